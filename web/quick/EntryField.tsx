import { Field, TextBox } from "../parts/Field";
import { Entry } from "./form";

interface Props {
  entry: Entry;
  value: string;
  isWrong?: boolean;
  onChange: (value: string) => void;
}

export function EntryField({ entry, value, isWrong, onChange }: Props): JSX.Element {
  const { title, choices, lines, isRequired } = entry;
  const shared = { value, required: isRequired, "aria-invalid": isWrong };

  return (
    <Field label={isRequired ? `${title} (needed)` : title}>
      {choices.length > 0 ? (
        <select {...shared} onChange={({ target }) => onChange(target.value)}>
          {!(isRequired && value) && <option value="">{isRequired ? "Choose…" : "None"}</option>}
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <TextBox {...shared} lines={lines} autoComplete="off" onText={onChange} />
      )}
    </Field>
  );
}
