import { useState } from "react";
import { useAction } from "../hooks";
import { Tabs } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { Row, Rows } from "../types";
import { count } from "../words";
import { Chips, ChoiceChips } from "./Chips";
import { Column } from "./grid";
import { RowTable } from "./RowTable";
import { OpenList } from "./useList";
import { ShownRows, numbersOf } from "./useRows";
import { ValueFilter } from "./ValueFilter";
import { narrowed, tabsOf } from "./view";

/** A longer list may take a noticeable time to check. */
const SLOW_ROWS = 5000;

interface Props {
  open: OpenList;
  shown: ShownRows;
  table: Rows;
  onFocus: (row: Row | null) => void;
}

export function RowsCard({ open, shown, table, onFocus }: Props): JSX.Element {
  const { view, setView, choice, setChoice, summary } = shown;
  const [filtering, setFiltering] = useState<Column | null>(null);
  const action = useAction();

  function search(text: string): void {
    // With nothing due, the clerk can only be looking for another row.
    const show = view.show === "changed" && table.counts.changed === 0 ? "all" : view.show;
    setView((now) => narrowed(now, { search: text, show }));
  }

  function toggleAll(): void {
    action.run(async () => {
      const numbers = choice.ticked.length > 0 ? [] : await numbersOf(shown.inView);
      setChoice((now) => ({ ...now, ticked: numbers.map(([row = 0]) => row) }));
    });
  }

  return (
    <section className="card flush rows" aria-label="Rows" aria-busy={summary.isLoading}>
      <div className="toolbar">
        <Tabs
          label="Show"
          tabs={tabsOf(table.counts)}
          chosen={view.show}
          onChoose={(show) => setView((now) => narrowed(now, { show }))}
        />
        <input
          type="search"
          className="grow"
          aria-label="Search"
          placeholder="Search"
          value={view.search}
          onChange={(event) => search(event.target.value)}
        />
      </div>
      <Chips {...{ open, shown, table }} />
      <RowTable
        key={JSON.stringify([view.search, view.show, view.filters])}
        {...{ shown, table, onFocus }}
        onFilter={setFiltering}
        onToggleAll={toggleAll}
      />
      <div className="toolbar foot">
        <ChoiceChips shown={shown} />
        <small role="status">
          {summary.isLoading && table.counts.rows > SLOW_ROWS && "Checking… "}
          {count(table.found.rows, "row")} in view.
          {choice.ticked.length === 0 && table.found.rows > 1 && " Tick some to print only those."}
        </small>
        <Problems all={action.problems} />
      </div>
      {filtering && (
        <ValueFilter shown={shown} column={filtering} onClose={() => setFiltering(null)} />
      )}
    </section>
  );
}
