import { useId } from "react";
import { useShop } from "../shop";
import { OptionSpec, Options } from "../types";
import { USUAL_SIZES, sentence, sizeOf, titleOf } from "../words";
import { CommitInput, Field } from "./Field";

const HEADINGS: Options = {
  symbols: "Barcodes",
  input: "The file",
  labels: "Prices, dates and numbers",
  tables: "Rows",
  documents: "Pages",
  printer: "The printer",
  job: "The job",
};

/** The app has better controls of its own for these. */
const ELSEWHERE = [
  "template",
  "barcode",
  "changed-since",
  "track",
  "track-as-of",
  "rows",
  "mend",
  "on-error",
  "multiple-document-handling",
];

export function OptionField({
  spec,
  value,
  onChange,
}: {
  spec: OptionSpec;
  value: string;
  onChange: (value: string) => void;
}): JSX.Element {
  const listId = useId();
  const isClosed = ["choice", "switch"].includes(spec.type) && spec.choices.length > 0;
  const sizes =
    spec.name === "media" ? USUAL_SIZES.map((value) => ({ value, title: sizeOf(value) })) : [];
  const choices = [...spec.choices, ...sizes].map((each) => (
    <option key={each.value} value={each.value}>
      {each.title}
    </option>
  ));

  return (
    <Field label={spec.title ?? titleOf(spec.name)} help={sentence(spec.help)}>
      {isClosed ? (
        <select value={value} onChange={(event) => onChange(event.target.value)}>
          <option value="">As usual</option>
          {value && !spec.choices.some((each) => each.value === value) && <option>{value}</option>}
          {choices}
        </select>
      ) : (
        <>
          <CommitInput
            value={value}
            onCommit={(text) => onChange(text.trim())}
            list={listId}
            placeholder={spec.default ?? ""}
          />
          <datalist id={listId}>{choices}</datalist>
        </>
      )}
    </Field>
  );
}

interface Props {
  values: Options;
  onChange: (name: string, value: string) => void;
}

export function OptionFields({
  names,
  values,
  onChange,
}: Props & { names: string[] }): JSX.Element {
  return (
    <div className="fields">
      {useShop()
        .specs.filter((spec) => names.includes(spec.name))
        .map((spec) => (
          <OptionField
            key={spec.name}
            spec={spec}
            value={values[spec.name] ?? ""}
            onChange={(value) => onChange(spec.name, value)}
          />
        ))}
    </div>
  );
}

/** Every option of these scopes that the chosen printer takes. Those `without` are shown only
 * while they are set, so that they can be cleared. */
export function OptionsForm({
  scopes,
  without = [],
  ...rest
}: Props & { scopes: string[]; without?: string[] }): JSX.Element {
  const specs = useShop().specs.filter(
    ({ name }) =>
      !name.endsWith("NAME") &&
      !ELSEWHERE.includes(name) &&
      (!without.includes(name) || name in rest.values),
  );

  return (
    <div>
      {scopes.map((scope) => {
        const names = specs.filter((spec) => spec.applies_to === scope).map((spec) => spec.name);
        const set = names.filter((name) => name in rest.values).length;
        return (
          <details key={scope}>
            <summary>
              {HEADINGS[scope]} {set > 0 && <span className="tag">{set} set</span>}
            </summary>
            <OptionFields names={names} {...rest} />
          </details>
        );
      })}
    </div>
  );
}
