import { Stored, designTitle, pathOf } from "../designs/api";
import { useGet } from "../hooks";
import { Field } from "../parts/Field";
import { fillable } from "../quick/form";
import { useShop } from "../shop";
import { Options } from "../types";
import { changed, fieldTitle } from "../words";

export function DesignChoice(props: {
  value: string;
  /** What it means to choose none. */
  usual: string;
  onChange: (name: string) => void;
}): JSX.Element {
  const { value, usual, onChange } = props;
  const { templates } = useShop();

  return (
    <Field label="Design">
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        <option value="">{usual}</option>
        {value && !templates.some(({ name }) => name === value) && <option>{value}</option>}
        {templates.map((each) => (
          <option key={each.name} value={each.name}>
            {designTitle(each)}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** Which of the other program's values fills which field of a design. */
export function Mapping(props: {
  design: string;
  fields: Options;
  onChange: (fields: Options) => void;
}): JSX.Element | null {
  const { design, fields, onChange } = props;
  const { language } = useShop();
  const used = useGet<Stored>(pathOf(design)).value?.fields ?? [];
  const names = [
    ...new Set([...(language ? fillable(used, language) : []), ...Object.keys(fields)]),
  ];

  if (names.length === 0) return null;
  return (
    <details open={Object.keys(fields).length > 0 || undefined}>
      <summary>Which value fills which field</summary>
      <p className="muted">
        Values are recognised by their names, as a spreadsheet’s columns are. Where one is not, type
        its name, with dots for one that lies inside another, such as product.price.
      </p>
      <div className="fields">
        {names.map((name) => (
          <Field key={name} label={fieldTitle(name, language)}>
            <input
              value={fields[name] ?? ""}
              placeholder={name}
              autoCapitalize="none"
              onChange={(event) => onChange(changed(fields, name, event.target.value))}
            />
          </Field>
        ))}
      </div>
    </details>
  );
}
