import { optionInWords } from "../messages/options";
import { OptionFields } from "../parts/OptionsForm";
import { Problems } from "../parts/Problems";
import { useShopSettings } from "./useShopSettings";

const WITH_CONTROLS = ["locale", "currency", "unit-price-per"];

/** Whatever else is in force for the whole shop, however it was set. */
export function OtherSettings(): JSX.Element {
  const { settings, change, action } = useShopSettings();
  const others = Object.entries(settings).filter(([name]) => !WITH_CONTROLS.includes(name));

  return (
    <div className="stack" aria-busy={action.isBusy}>
      {others.length > 0 && (
        <ul className="ruled" aria-label="Other settings">
          {others.map(([name, value]) => (
            <li key={name} className="spread small">
              {optionInWords(name, value)}
              <button onClick={() => change({ [name]: null })}>Remove</button>
            </li>
          ))}
        </ul>
      )}
      <details open={"unit-price-per" in settings || undefined}>
        <summary>Unit prices</summary>
        <OptionFields
          names={["unit-price-per"]}
          values={settings}
          onChange={(name, value) => change({ [name]: value || null })}
        />
      </details>
      <Problems all={action.problems} />
    </div>
  );
}
