import { optionWords } from "../messages/options";
import { useShop } from "../shop";
import { Options } from "../types";
import { OptionField } from "./OptionField";

const HEADINGS: Options = {
  symbols: "Barcodes",
  input: "The file",
  labels: "Prices, dates and numbers",
  tables: "Rows",
  documents: "Pages",
  printer: "The printer",
  job: "Size, copies and order",
};

interface Props {
  values: Options;
  onChange: (name: string, value: string) => void;
}

/** Those of the options that the chosen printer takes and that the app has words for. */
export function OptionFields({
  names,
  values,
  onChange,
}: Props & { names: string[] }): JSX.Element {
  return (
    <div className="fields">
      {useShop().specs.map((spec) => {
        const words = names.includes(spec.name) && optionWords(spec.name);
        const value = values[spec.name] ?? "";
        return (
          words &&
          (value || !words.isAnswer) && (
            <OptionField
              key={spec.name}
              spec={spec}
              words={words}
              value={value}
              onChange={(to) => onChange(spec.name, to)}
            />
          )
        );
      })}
    </div>
  );
}

/** Every option of these scopes. Those `without` are shown only while they are set, so that they
 * can be cleared. */
export function OptionsForm({
  scopes,
  without = [],
  ...rest
}: Props & { scopes: string[]; without?: string[] }): JSX.Element {
  const specs = useShop().specs.filter(
    ({ name }) => optionWords(name) && (!without.includes(name) || name in rest.values),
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
