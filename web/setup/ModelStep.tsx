import { useState } from "react";
import { call } from "../api";
import { go, useLoad } from "../hooks";
import { Field } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { freeName, modelInWords, nameFrom } from "../printers/names";
import { useShop } from "../shop";
import { Model, Printer } from "../types";
import { Question, StepProps } from "./Question";
import { typedName, withModel } from "./draft";

function Models({ models, draft, onChange }: StepProps & { models: Model[] }): JSX.Element {
  return (
    <div className="options">
      {models.map((model) => (
        <button
          key={model.name}
          aria-pressed={model.name === draft.model?.name}
          onClick={() => onChange(withModel(draft, model))}
        >
          <strong>{modelInWords(model)}</strong>
          <small>
            {model.receipts ? "Receipts" : "Labels"} up to {model.widest_paper_mm} mm wide
            {!model.title.includes("dpi") && ` · ${Math.round(model.dpi)} dpi`}
            {model.basis === "assumed" && " · Its print width is assumed"}
            {model.maker === "Generic" && ` · Its manual says ${model.title}`}
          </small>
        </button>
      ))}
    </div>
  );
}

/** What is wrong with a name, or what becomes of it. */
function remarkOn(typed: string, others: Printer[]): { isGood: boolean; help: string } {
  const name = nameFrom(typed);

  if (!name) return { isGood: false, help: "Use the letters A to Z, or digits." };
  if (freeName(name, others) !== name)
    return { isGood: false, help: "Another printer has that name." };
  return {
    isGood: true,
    help: name === typed ? "Such as Shelf or Parcels" : `It will be called “${name}”.`,
  };
}

export function ModelStep({ draft, onChange }: StepProps): JSX.Element {
  const { found, model } = draft;
  const { printers } = useShop();
  const name = typedName(draft, printers);
  const remark = draft.stored ? null : remarkOn(name, printers);
  const [words, setWords] = useState("");
  const search = (text: string) =>
    call<{ models: Model[] }>("GET", "/models", { query: { search: text } });
  const results = useLoad(words.trim() || null, () => search(words));
  const generic = useLoad("", () => search("Generic"));
  const listed = words.trim() ? (results.value?.models ?? []) : (found?.models ?? []);
  const isListed = !model || listed.some((each) => each.name === model.name);
  const shown = isListed ? listed : [model, ...listed];

  return (
    <Question
      title="Which model is it?"
      buttons={
        <>
          <button
            className="primary"
            disabled={!model || remark?.isGood === false}
            onClick={() => go("setup", "roll")}
          >
            Next
          </button>
          <button onClick={() => go("setup", "printer")}>Back</button>
        </>
      }
    >
      {found && found.models.length > 0 && (
        <p className="muted">
          {found.sure
            ? "The printer has told us its model. See that the case says the same."
            : "The printer does not say exactly what it is. Look at its case: is it one of these?"}
        </p>
      )}
      <Field label="The words on its case" help="Such as Zebra ZD421, Rollo or Brother QL-800">
        <input
          type="search"
          value={words}
          spellCheck={false}
          aria-busy={results.isLoading}
          onChange={(event) => setWords(event.target.value)}
        />
      </Field>
      <Problems all={[...results.problems, ...generic.problems]} />
      {results.value?.models.length === 0 && !results.isLoading && (
        <p className="muted">dotsnap knows no model by those words. Try the maker’s name alone.</p>
      )}
      <Models models={shown} draft={draft} onChange={onChange} />
      <details>
        <summary>Mine is not there</summary>
        <div className="stack">
          <p className="muted">
            Choose what is most like yours. Few printers have fine print. The test label will tell,
            and you can come back.
          </p>
          <Models models={generic.value?.models ?? []} draft={draft} onChange={onChange} />
        </div>
      </details>
      {model && remark && (
        <Field label="A name for the printer" help={remark.help}>
          <input
            value={name}
            aria-invalid={!remark.isGood}
            onChange={(event) => onChange({ ...draft, name: event.target.value })}
          />
        </Field>
      )}
    </Question>
  );
}
