import { useState } from "react";
import { OptionWords, choicesOf, lengthOf, valueInWords } from "../messages/options";
import { OptionSpec } from "../types";
import { CommitInput, Field } from "./Field";

const ANOTHER = "another";

interface Props {
  spec: OptionSpec;
  words: OptionWords;
  value: string;
  onChange: (value: string) => void;
}

function Choice({ spec, value, onChange }: Props): JSX.Element {
  const [isTyping, setIsTyping] = useState(false);
  const choices = choicesOf(spec);

  function choose(chosen: string): void {
    setIsTyping(chosen === ANOTHER);
    if (chosen !== ANOTHER) onChange(chosen);
  }

  if (isTyping)
    return (
      <CommitInput
        value=""
        placeholder="57 × 32 mm"
        onCommit={(text) => choose(text.replace(/\s/g, "").replace(/,/g, ".").replace("×", "x"))}
      />
    );
  // What is usual may be the printer's or the shop's setting, so the list does not name it.
  return (
    <select value={value} onChange={(event) => choose(event.target.value)}>
      <option value="">As usual</option>
      {value && !choices.some(([each]) => each === value) && (
        <option value={value}>{valueInWords(spec.name, value)}</option>
      )}
      {choices.map(([each, title]) => (
        <option key={each} value={each}>
          {title}
        </option>
      ))}
      {spec.name === "media" && <option value={ANOTHER}>Another size…</option>}
    </select>
  );
}

function Length({ spec, value, onChange }: Props): JSX.Element {
  const { number, unit, title } = lengthOf(value);

  function commit(text: string): void {
    const typed = text.replace(/\s/g, "").replace(",", ".");
    onChange(/^-?[\d.]+$/.test(typed) ? typed + unit : typed);
  }

  return (
    <div className="unit">
      <CommitInput
        value={number}
        placeholder={lengthOf(spec.default ?? "").number}
        onCommit={commit}
      />
      {title}
    </div>
  );
}

function Control(props: Props): JSX.Element {
  const { spec, words, value, onChange } = props;

  if (words.choices) return <Choice {...props} />;
  if (spec.type === "length") return <Length {...props} />;
  return (
    <CommitInput
      type={words.isDate ? "date" : "text"}
      inputMode={spec.type === "integer" ? "numeric" : undefined}
      value={value}
      placeholder={words.example ? `such as ${words.example}` : (spec.default ?? "")}
      onCommit={(text) => onChange(text.trim())}
    />
  );
}

export function OptionField(props: Props): JSX.Element {
  const { title, help, isAnswer, choices } = props.words;

  if (isAnswer && !choices)
    return (
      <div className="field">
        <span>{title}</span>
        <button type="button" onClick={() => props.onChange("")}>
          Ask me again
        </button>
        <small>{help}</small>
      </div>
    );
  return (
    <Field label={title} help={help}>
      <Control {...props} />
    </Field>
  );
}
