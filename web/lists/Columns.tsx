import { Stored, pathOf } from "../designs/api";
import { useGet } from "../hooks";
import { Field } from "../parts/Field";
import { fillable } from "../quick/form";
import { useShop } from "../shop";
import { Options, Rows } from "../types";
import { columnInWords, fieldTitle } from "../words";

export function Columns({
  table,
  options,
  onChange,
}: {
  table: Rows;
  options: Options;
  onChange: (name: string, value: string) => void;
}): JSX.Element {
  const { language } = useShop();
  const template = useGet<Stored>(options.template ? pathOf(options.template) : null);
  const fields = new Set([
    ...language.fields,
    ...Object.keys(table.letters),
    ...fillable(template.value?.fields ?? [], language),
    ...Object.keys(options).flatMap((name) => /^column-(.*)/.exec(name)?.[1] ?? []),
  ]);

  function describe(letter?: string): string {
    const heading = table.headings.find((each) => each.letter === letter);
    return heading ? columnInWords(heading) : "None found";
  }

  return (
    <div className="fields">
      {[...fields].map((field) => (
        <Field key={field} label={fieldTitle(field, language)}>
          <select
            value={options[`column-${field}`] ?? ""}
            onChange={(event) => onChange(`column-${field}`, event.target.value)}
          >
            <option value="">
              {options[`column-${field}`] ? "Automatic" : describe(table.letters[field])}
            </option>
            <optgroup label="Always use">
              {table.headings.map(({ letter }) => (
                <option key={letter} value={letter}>
                  {describe(letter)}
                </option>
              ))}
            </optgroup>
            <option value="none">Leave it out</option>
          </select>
        </Field>
      ))}
    </div>
  );
}
