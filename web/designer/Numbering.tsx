import { useEvery, useGet, useLast } from "../hooks";
import { CommitInput, Field } from "../parts/Field";
import { Answer } from "../types";
import { Changes } from "./api";
import { Check } from "./controls";
import { numberingFrom } from "./kinds";
import { useStudio } from "./studio";
import { textOf } from "./view";

export function Numbering(): JSX.Element {
  const { editor, view } = useStudio();
  const { settings } = view;
  const loaded = useGet<Answer<"/counters", "get">>("/counters");
  const counter = useLast(loaded.value)?.counters.find(({ name }) => name === settings.counter);
  const next = counter?.next ?? (textOf(settings, "serial-start") || "1");
  const set = (changes: Changes) => editor.edit([{ op: "label", settings: changes }]);

  function startAt(typed: string): void {
    const start = typed.trim();
    const goesBack = counter && start.localeCompare(next, "en", { numeric: true }) < 0;
    const warning = `The numbers before ${next} may be on labels already. Start at ${start}?`;
    if (start && (!goesBack || confirm(warning))) set(numberingFrom(start));
  }

  useEvery(4000, loaded.reload);
  return (
    <>
      <div className="fields">
        <Field label="Next number">
          <CommitInput value={next} onCommit={startAt} />
        </Field>
        <Field label="Goes up by">
          <CommitInput
            inputMode="numeric"
            value={textOf(settings, "serial-step")}
            placeholder="1"
            onCommit={(step) => set({ "serial-step": step.trim() || null })}
          />
        </Field>
      </div>
      <Check
        title="Every copy gets a number of its own"
        isOn={settings["serial-each"] === "copy"}
        onChange={(isOn) => set({ "serial-each": isOn ? "copy" : "label" })}
      />
      {settings.counter ? (
        <small>The numbers go on from one job to the next.</small>
      ) : (
        <button onClick={() => set(numberingFrom(next))}>Go on from job to job</button>
      )}
    </>
  );
}
