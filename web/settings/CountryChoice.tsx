import { Field } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { COUNTRIES, choicesOf, nameOf, partsOf, settingsFor } from "./countries";
import { useShopSettings } from "./useShopSettings";

function Named({
  label,
  type,
  own,
  value,
  onChange,
}: {
  label: string;
  type: "language" | "currency";
  own: string[];
  value: string;
  onChange: (value: string) => void;
}): JSX.Element {
  return (
    <Field label={label}>
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        {!value && <option value="">Not set</option>}
        {choicesOf(type, [...own, value]).map((code) => (
          <option key={code} value={code}>
            {nameOf(type, code)}
          </option>
        ))}
      </select>
    </Field>
  );
}

const ELSEWHERE = "elsewhere";

/** The shop's country, which gives its currency and the language of labels. It saves by itself. */
export function CountryChoice({ onSaved }: { onSaved?: () => void }): JSX.Element {
  const { settings, change, action, isSaved } = useShopSettings(onSaved);
  const { language, country } = partsOf(settings.locale);
  const isSet = Boolean(settings.locale ?? settings.currency);

  function choose(code: string): void {
    const chosen = COUNTRIES.find((each) => each.code === code);
    change(chosen ? settingsFor(chosen) : { locale: language || "en", currency: null });
  }

  return (
    <div className="country stack" aria-busy={action.isBusy}>
      <div className="fields">
        <Field label="Country">
          <select
            value={country?.code ?? (settings.locale ? ELSEWHERE : "")}
            onChange={(event) => choose(event.target.value)}
          >
            {!settings.locale && <option value="">Choose a country</option>}
            {COUNTRIES.map(({ code, name }) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
            <option value={ELSEWHERE}>Somewhere else</option>
          </select>
        </Field>
        {isSet && (
          <>
            <Named
              label="Language of labels"
              type="language"
              own={country?.languages ?? []}
              value={language}
              onChange={(code) => change({ locale: country ? `${code}_${country.code}` : code })}
            />
            <Named
              label="Currency"
              type="currency"
              own={[country?.currency ?? ""]}
              value={settings.currency ?? ""}
              onChange={(currency) => change({ currency })}
            />
          </>
        )}
      </div>
      <Problems all={action.problems} />
      <p className="saved" role="status">
        {action.isBusy ? "Saving…" : isSaved && "Saved."}
      </p>
    </div>
  );
}
