import { CommitInput, Field } from "../parts/Field";
import { useShop } from "../shop";
import { fieldTitle } from "../words";
import { Condition, TESTS, conditionOf, settingsOf } from "./wording";

export function FieldChoices({ fields }: { fields: string[] }): JSX.Element {
  const { language } = useShop();

  return (
    <>
      {[...new Set(fields)]
        .map((name) => ({ name, title: fieldTitle(name, language) }))
        .sort((a, b) => a.title.localeCompare(b.title))
        .map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
    </>
  );
}

interface Props {
  settings: string;
  fields: string[];
  /** Only a list is chosen, with no test. */
  isList: boolean;
  onChange: (settings: string) => void;
}

export function ConditionFields({ settings, fields, isList, onChange }: Props): JSX.Element {
  const condition = conditionOf(settings);
  const { subject, test, value } = condition;
  const set = (change: Partial<Condition>) => onChange(settingsOf({ ...condition, ...change }));
  const others = isList ? ["items", "tax_by_rate"] : [...fields, "label-width", "label-height"];

  return (
    <div className="fields">
      <Field label={isList ? "List" : "Look at"}>
        <select value={subject} onChange={({ target }) => set({ subject: target.value })}>
          <FieldChoices fields={[subject, ...others]} />
        </select>
      </Field>
      {!isList && (
        <Field label="Test">
          <select value={test} onChange={({ target }) => set({ test: target.value })}>
            {Object.entries(TESTS).map(([each, title]) => (
              <option key={each} value={each}>
                {title}
              </option>
            ))}
          </select>
        </Field>
      )}
      {!["filled", "empty"].includes(test) && (
        <Field label="Value">
          <CommitInput value={value} onCommit={(to) => set({ value: to.trim() })} />
        </Field>
      )}
    </div>
  );
}
