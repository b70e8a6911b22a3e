import { FormEvent, useState } from "react";
import { useShop } from "../shop";
import { Changes, Design } from "./api";
import { Check, LiveField } from "./controls";
import { fieldKind } from "./kinds";
import { useStudio } from "./studio";
import { isOn, textOf } from "./view";
import { fieldNameFor } from "./wording";

function Question({ name, settings }: Design["questions"][number]): JSX.Element {
  const { editor, view, act, titles } = useStudio();
  const set = (changes: Changes | null, run?: string) =>
    editor.edit([{ op: "ask", name, settings: changes }], run && `ask ${name} ${run}`);
  const text = (setting: string, label: string) => (
    <LiveField
      label={label}
      value={textOf(settings, setting)}
      onChange={(to) => set({ [setting]: to.trim() || null }, setting)}
    />
  );

  function setChoices(lines: string): void {
    const choices = lines.split("\n").flatMap((each) => each.trim() || []);
    set({ choices: choices.join("|") || null }, "choices");
  }

  return (
    <details>
      <summary>{titles(name)}</summary>
      <div className="stack">
        {text("title", "Question")}
        {text("default", "Usual answer")}
        <LiveField
          label="Choices"
          help="One on each line. With none, any answer can be typed."
          lines={3}
          value={textOf(settings, "choices").replace(/\|/g, "\n")}
          onChange={setChoices}
        />
        <Check
          title="Must be answered"
          isOn={isOn(settings, "required")}
          onChange={(required) => set({ required })}
        />
        <Check
          title="Takes several lines"
          isOn={Number(settings.lines) > 1}
          onChange={(several) => set({ lines: several ? "3" : null })}
        />
        {view.fields.includes(name) ? (
          <small>To remove the question, first take its field off the label.</small>
        ) : (
          <div className="row small">
            <button onClick={() => act.add(fieldKind(name))}>Put it on the label</button>
            <button onClick={() => set(null)}>Remove the question</button>
          </div>
        )}
      </div>
    </details>
  );
}

/** `open` are the design's fields that could be asked for. */
export function Questions({ open }: { open: string[] }): JSX.Element {
  const { editor, view, act, titles } = useStudio();
  const { language } = useShop();
  const [title, setTitle] = useState("");
  const asked = view.questions.map(({ name }) => name);
  const unasked = open.filter((name) => !asked.includes(name));
  const ask = (name: string, words: string) =>
    editor.edit([{ op: "ask", name, settings: { title: words } }]);

  function add(event: FormEvent): void {
    event.preventDefault();
    const name = fieldNameFor(title, [...asked, ...view.fields, ...language.fields]);
    ask(name, title.trim());
    act.add(fieldKind(name));
    editor.choose([]);
    setTitle("");
  }

  return (
    <section className="stack">
      <h3>Questions for the person who prints</h3>
      {asked.length > 0 && (
        <div>
          {view.questions.map((each) => (
            <Question key={each.name} {...each} />
          ))}
        </div>
      )}
      <form className="unit" onSubmit={add}>
        <input
          aria-label="A new question"
          placeholder="such as Made by"
          value={title}
          onChange={(event) => setTitle(event.target.value)}
        />
        <button aria-label="Add the question" disabled={!title.trim()}>
          Add
        </button>
      </form>
      {unasked.length > 0 && (
        <select
          aria-label="Ask for a field"
          value=""
          onChange={({ target }) => ask(target.value, titles(target.value))}
        >
          <option value="">Ask for a field of the label…</option>
          {unasked.map((name) => (
            <option key={name} value={name}>
              {titles(name)}
            </option>
          ))}
        </select>
      )}
    </section>
  );
}
