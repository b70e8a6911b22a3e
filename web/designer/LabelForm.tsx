import { SIZES } from "../messages/choices";
import { CommitInput, Field } from "../parts/Field";
import { OptionField } from "../parts/OptionField";
import { useShop } from "../shop";
import { lookUp, sidesOf } from "../words";
import { Changes } from "./api";
import { LiveField, Setting } from "./controls";
import { Numbering } from "./Numbering";
import { Questions } from "./Questions";
import { useStudio } from "./studio";
import { textOf } from "./view";

const SIZE = { title: "Size", help: "", choices: SIZES };
const SHAPE = { title: "Shape", choices: { square: "Rectangular", round: "Round" } };
const DIRECTION = {
  title: "Direction",
  usual: "As it comes out",
  choices: { 90: "Sideways", 180: "Upside down", 270: "Sideways, the other way" },
};
const SELF_FILLING = /^(today|serial|index|count|port|gap_before|face_width|.*_word)$/;

function TapeLength({ onChange }: { onChange: (media: string) => void }): JSX.Element {
  const { settings, label } = useStudio().view;
  const [width = Math.round(label?.height ?? 0), length = Infinity] =
    sidesOf(textOf(settings, "media")) ?? [];

  function commit(text: string): void {
    const mm = parseFloat(text.replace(",", "."));
    onChange(mm > 0 ? `${width}x${mm}mm` : `${width}mm`);
  }

  return (
    <Field label="Length (mm)">
      <CommitInput
        inputMode="decimal"
        placeholder="As needed"
        value={length < Infinity ? String(length) : ""}
        onCommit={commit}
      />
    </Field>
  );
}

export function LabelForm(): JSX.Element {
  const { editor, view, titles } = useStudio();
  const { specs, language } = useShop();
  const { settings, samples, elements, label } = view;
  const media = specs.find(({ name }) => name === "media");
  const set = (changes: Changes) => editor.edit([{ op: "label", settings: changes }]);
  const sources = view.fields.flatMap((name) => lookUp(language.derived_fields, name) ?? name);
  const open = [...new Set(sources)].filter((name) => !SELF_FILLING.test(name));

  return (
    <>
      <h2>The label</h2>
      <div className="fields">
        {media && (
          <OptionField
            spec={media}
            words={SIZE}
            value={textOf(settings, "media")}
            onChange={(to) => set({ media: to || null })}
          />
        )}
        {label?.is_tape ? (
          <TapeLength onChange={(to) => set({ media: to })} />
        ) : (
          <>
            <Setting name="shape" of={settings} words={SHAPE} onChange={set} />
            <Setting name="rotate" of={settings} words={DIRECTION} onChange={set} />
          </>
        )}
      </div>
      {!settings.canvas && elements.length > 0 && !(label?.is_tape && label.is_roll) && (
        <>
          <p className="muted">This design arranges itself to suit any size of label.</p>
          <button onClick={() => editor.edit([{ op: "plain" }])}>
            Give everything a fixed place
          </button>
        </>
      )}
      {view.fields.includes("serial") && (
        <section className="stack">
          <h3>Serial numbers</h3>
          <Numbering />
        </section>
      )}
      <Questions open={open} />
      {open.length > 0 && (
        <section className="stack">
          <h3>Sample</h3>
          <p className="muted">These are shown while you design, and are never printed.</p>
          <div className="fields">
            {[...new Set([...open, ...Object.keys(samples)])].map((name) => (
              <LiveField
                key={name}
                label={titles(name)}
                placeholder="Type an example"
                lines={lookUp(samples, name)?.includes("\n") ? 3 : undefined}
                value={lookUp(samples, name) ?? ""}
                onChange={(value) =>
                  editor.edit([{ op: "sample", name, value: value || null }], `sample ${name}`)
                }
              />
            ))}
          </div>
        </section>
      )}
    </>
  );
}
