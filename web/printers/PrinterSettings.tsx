import { call } from "../api";
import { useLoad } from "../hooks";
import { optionInWords } from "../messages/options";
import { OptionsForm } from "../parts/OptionsForm";
import { Problems } from "../parts/Problems";
import { ShopContext, useShop } from "../shop";
import { OptionSpec, Options } from "../types";

const SCOPES = ["printer", "symbols"];

/** The form of the printer's own model, whichever printer is chosen. */
export function PrinterSettings(props: {
  model: string;
  values: Options;
  onChange: (name: string, value: string) => void;
}): JSX.Element {
  const { model, values, onChange } = props;
  const shop = useShop();
  const { value, problems } = useLoad(model, () =>
    call<{ options: OptionSpec[] }>("GET", "/options", { query: { model } }),
  );
  const hasField = (name: string) =>
    value?.options.some((spec) => spec.name === name && SCOPES.includes(spec.applies_to));
  const others = Object.entries(values).filter(([name]) => name !== "media" && !hasField(name));

  if (!value) return <Problems all={problems} />;
  return (
    <ShopContext.Provider value={{ ...shop, specs: value.options }}>
      {others.map(([name, text]) => (
        <div key={name} className="spread small">
          {optionInWords(name, text)}
          <button onClick={() => onChange(name, "")}>Clear</button>
        </div>
      ))}
      <OptionsForm scopes={SCOPES} values={values} onChange={onChange} />
    </ShopContext.Provider>
  );
}
