import { CommitInput } from "../parts/Field";
import { Condition } from "./api";
import { FieldSelect } from "./FieldChoice";
import { Tool } from "./Glyph";
import { useStudio } from "./studio";
import { Item } from "./view";
import { TESTS, conditionOf, testOf, whenInWords } from "./wording";

function Test({ of, onChange }: { of: Condition; onChange: (to?: Condition) => void }) {
  const { subject, value = "" } = of;
  const test = testOf(of);

  return (
    <div className="test">
      <FieldSelect
        label="Field to test"
        value={subject}
        onChoose={(field) => onChange({ ...of, subject: field })}
      />
      <Tool glyph="remove" title="Remove this condition" onClick={() => onChange()} />
      <div className="fields">
        <select
          aria-label="Test"
          value={test}
          onChange={({ target }) => onChange(conditionOf(subject, target.value, value || "1"))}
        >
          {Object.entries(TESTS).map(([each, title]) => (
            <option key={each} value={each}>
              {title}
            </option>
          ))}
        </select>
        {of.relation && (
          <CommitInput
            aria-label="Value"
            value={value}
            onCommit={(to) => onChange(conditionOf(subject, test, to.trim()))}
          />
        )}
      </div>
    </div>
  );
}

export function WhenForm({ item }: { item: Item }): JSX.Element {
  const { editor, titles } = useStudio();
  const own = item.conditions.filter((each) => !each.of_group);
  const set = (conditions: Condition[]) => editor.edit([{ op: "when", id: item.id, conditions }]);

  return (
    <section className="stack">
      <h3>When it prints</h3>
      <p className="muted">
        {whenInWords(item.conditions, titles) || "On every label"}.
        {!item.printed && " It does not print on this one."}
      </p>
      {own.map((condition, index) => (
        <Test
          key={index}
          of={condition}
          onChange={(to) => set(own.flatMap((each) => (each === condition ? (to ?? []) : each)))}
        />
      ))}
      <FieldSelect
        label={own.length > 0 ? "And only with" : "Print it only with"}
        value=""
        onChoose={(subject) => set([...own, { subject }])}
      />
    </section>
  );
}
