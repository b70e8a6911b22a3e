import { ChangeEvent } from "react";
import { Field } from "../parts/Field";
import { Entry } from "./form";

const MOST_ROWS = 8;

interface Props {
  entry: Entry;
  value: string;
  isWrong?: boolean;
  onChange: (value: string) => void;
}

export function EntryField({ entry, value, isWrong, onChange }: Props): JSX.Element {
  const { title, choices, lines, isRequired } = entry;
  const shared = {
    value,
    required: isRequired,
    "aria-invalid": isWrong,
    onChange: (event: ChangeEvent<{ value: string }>) => onChange(event.target.value),
  };

  return (
    <Field label={isRequired ? `${title} (needed)` : title}>
      {choices.length > 0 ? (
        <select {...shared}>
          {!(isRequired && value) && <option value="">{isRequired ? "Choose…" : "None"}</option>}
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : lines > 0 ? (
        <textarea
          {...shared}
          rows={Math.min(MOST_ROWS, Math.max(lines, value.split("\n").length))}
        />
      ) : (
        <input {...shared} autoComplete="off" />
      )}
    </Field>
  );
}
