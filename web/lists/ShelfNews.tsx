import { ReactNode } from "react";
import { call } from "../api";
import { useAction } from "../hooks";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { Rows, ShelfLabel } from "../types";
import { count, lookUp } from "../words";
import { OpenList } from "./useList";

function dayInWords(day: string): string {
  return new Date(`${day}T12:00`).toLocaleDateString(undefined, {
    weekday: "short",
    day: "numeric",
    month: "short",
  });
}

function News(props: {
  title: string;
  labels: ShelfLabel[];
  total: number;
  children?: ReactNode;
}): JSX.Element | null {
  const { title, labels, total, children } = props;
  if (total === 0) return null;
  return (
    <details className="news">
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
      {children}
    </details>
  );
}

/** What the shelf needs besides the labels that are due. */
export function ShelfNews({ open, table }: { open: OpenList; table: Rows }): JSX.Element {
  const { list } = open;
  const { due = [], due_count: dues = 0, gone = [], gone_count: gones = 0 } = table;
  const { target } = useShop();
  const mayChange = useMayChange();
  const action = useAction();
  const theirs = gones > 1 ? "their labels" : "its label";

  function tell(fact: "hanging" | "taken-down"): void {
    action.run(async () => {
      const version = String((await open.saved()).version);
      const query = { ...target, sheet: list.worksheet, version };
      await call("POST", `/lists/${list.id}/${fact}`, { query }).finally(open.refresh);
    });
  }

  return (
    <>
      <Problems all={action.problems} />
      <News
        title={`${count(gones, "product")} left the list: take ${theirs} down`}
        labels={gone.map((each) => ({
          ...each,
          name: lookUp(list.gone_names ?? {}, each.key ?? ""),
        }))}
        total={gones}
      >
        <button onClick={() => tell("taken-down")}>Done, they are down</button>
      </News>
      <News
        title={`${count(dues, "label")} will be due in the next two weeks`}
        labels={due}
        total={dues}
      />
      {mayChange && list.printed === null && Boolean(table.counts.changed) && (
        <details className="news">
          <summary>Are these labels on the shelf already?</summary>
          <p>If every one is up and right, only later changes need to print.</p>
          <button aria-busy={action.isBusy} onClick={() => tell("hanging")}>
            Yes, count them as printed
          </button>
        </details>
      )}
    </>
  );
}
