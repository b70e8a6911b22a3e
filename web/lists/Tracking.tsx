import { Plan, ShelfLabel } from "../types";
import { count } from "../words";

function dayInWords(day: string): string {
  return new Date(`${day}T12:00`).toLocaleDateString(undefined, {
    weekday: "short",
    day: "numeric",
    month: "short",
  });
}

function News(props: { title: string; labels: ShelfLabel[]; total: number }): JSX.Element | null {
  const { title, labels, total } = props;
  if (total === 0) return null;
  return (
    <details>
      <summary>{title}</summary>
      <ul>
        {labels.map(({ day, name, key, price }, index) => (
          <li key={index}>
            {day && <strong>{dayInWords(day)}: </strong>}
            {[name ?? key, price].filter(Boolean).join(" · ")}
          </li>
        ))}
        {total > labels.length && <li>And {count(total - labels.length, "other")}.</li>}
      </ul>
    </details>
  );
}

/** A label that is printed with this off is not remembered, so each start has a new name. */
export function Tracking(props: {
  name?: string;
  plan?: Plan;
  onChange: (name: string) => void;
}): JSX.Element {
  const { name, plan, onChange } = props;
  const { due = [], due_count: dues = 0, gone = [], gone_count: gones = 0 } = plan ?? {};

  return (
    <div className="tracking">
      <label className="check">
        <input
          type="checkbox"
          checked={Boolean(name)}
          onChange={({ target }) =>
            onChange(target.checked ? `list-${Date.now().toString(36)}` : "")
          }
        />
        <span>Only what has changed since it was last printed</span>
      </label>
      <News
        title={`${count(dues, "label")} will be due in the coming days`}
        labels={due}
        total={dues}
      />
      <News
        title={`${count(gones, "product")} left the list, and may still have a label up`}
        labels={gone}
        total={gones}
      />
    </div>
  );
}
