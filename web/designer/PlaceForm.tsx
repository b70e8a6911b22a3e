import { CommitInput, Field } from "../parts/Field";
import { Box } from "../types";
import { SIDE, rounded } from "./geometry";
import { placed, sidesOf } from "./placing";
import { useStudio } from "./studio";
import { Item, hasBox } from "./view";
import { elementTitle } from "./wording";

const TITLES = { x: "Left", y: "Top", width: "Width", height: "Height" };

export function PlaceForm({ item }: { item: Item }): JSX.Element {
  const { editor, view, act } = useStudio();
  const parent = view.elements.find(({ id }) => id === item.parent);
  const group = parent ? elementTitle(parent.tag).toLowerCase() : "label's own stack";
  const parts: (keyof Box)[] = ["x", "y", ...sidesOf(item).map((axis) => SIDE[axis])];

  function set(part: keyof Box, text: string): void {
    const mm = parseFloat(text.replace(",", "."));
    if (hasBox(item) && mm >= 0) editor.edit([placed(item, { ...item.box, [part]: mm })]);
  }

  return (
    <section className="stack">
      <h3>{item.is_placed ? "Place (mm)" : "Place"}</h3>
      {item.is_placed && item.box ? (
        <div className="fields four">
          {parts.map((part) => (
            <Field key={part} label={TITLES[part]}>
              <CommitInput
                inputMode="decimal"
                value={String(rounded(item.box?.[part] ?? 0))}
                onCommit={(text) => set(part, text)}
              />
            </Field>
          ))}
        </div>
      ) : (
        <>
          <p className="muted">
            It shares the room of the {group}.{!item.repeats && " Drag it to take it out."}
          </p>
          {!view.settings.canvas && !view.label?.is_roll && (
            <button onClick={() => editor.edit([{ op: "plain" }])}>
              Give everything a fixed place
            </button>
          )}
          <div className="row small">
            <button onClick={() => act.order("earlier")}>Earlier</button>
            <button onClick={() => act.order("later")}>Later</button>
            {parent && (
              <button onClick={() => editor.choose([parent.id])}>Choose the {group}</button>
            )}
          </div>
        </>
      )}
    </section>
  );
}
