import { CSSProperties, KeyboardEvent, useEffect, useRef } from "react";
import { Row, Rows } from "../types";
import { toggled } from "./choice";
import { Column, ROW_HEIGHT, columnsOf, placeAfterKey, widthsOf } from "./grid";
import { HeadLine } from "./HeadLine";
import { isOfSale } from "./leftOut";
import { RowLine } from "./RowLine";
import { usePage } from "./usePage";
import { ShownRows } from "./useRows";
import { narrowed, whyEmpty } from "./view";

interface Props {
  shown: ShownRows;
  table: Rows;
  onFocus: (row: Row | null) => void;
  onFilter: (column: Column) => void;
  onToggleAll: () => void;
}

export function RowTable({ shown, table, onFocus, onFilter, onToggleAll }: Props): JSX.Element {
  const { view, choice } = shown;
  const scroller = useRef<HTMLDivElement>(null);
  const page = usePage(shown, scroller);
  const { offset, focused } = page;
  const total = table.found.rows;
  const columns = columnsOf(table);
  const ticked = new Set(choice.ticked);
  const toggle = ({ row }: Row) => shown.setChoice((now) => toggled(now, row));

  useEffect(() => {
    if (focused || total === 0) onFocus(total > 0 && focused ? focused : null);
  }, [focused, total, onFocus]);

  function onKeyDown(event: KeyboardEvent): void {
    const place = placeAfterKey(event.key, page.at, total);
    if (event.target !== event.currentTarget) return;
    if (place !== undefined) page.moveTo(place);
    else if (event.key === " " && focused) toggle(focused);
    else if (event.key === "Enter")
      document.querySelector<HTMLElement>(".editor :is(input, textarea)")?.focus();
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={scroller}
      className="grid"
      role="grid"
      tabIndex={0}
      aria-rowcount={total + 1}
      aria-label="Rows: arrows move, Space ticks, Enter edits"
      aria-busy={page.isLoading}
      aria-activedescendant={focused && `row-${focused.row}`}
      style={{ "--columns": widthsOf(columns, table.counts.rows) } as CSSProperties}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => page.onScroll(currentTarget.scrollTop)}
    >
      <HeadLine {...{ shown, table, columns, onFilter, onToggleAll }} />
      <div className="lines" role="rowgroup" style={{ height: total * ROW_HEIGHT }}>
        {page.rows.slice(0, Math.max(0, total - offset)).map((row, index) => (
          <RowLine
            key={row.row}
            {...{ row, columns, letters: table.letters }}
            place={offset + index}
            isFocused={row === focused}
            isTicked={ticked.has(row.row)}
            copies={choice.copies[row.row]}
            saysNew={view.show === "changed"}
            isSaleLeftOut={shown.leftOut.some(isOfSale)}
            onToggle={() => toggle(row)}
            onFocus={() => {
              page.choose(offset + index);
              // A scroll now would take the tick box from under the pointer, and lose the click.
              scroller.current?.focus({ preventScroll: true });
            }}
          />
        ))}
      </div>
      {total === 0 && !shown.summary.isLoading && (
        <div className="empty stack">
          <p>{whyEmpty(table, view)}</p>
          {view.show !== "all" && (
            <button onClick={() => shown.setView((now) => narrowed(now, { show: "all" }))}>
              Look at all rows
            </button>
          )}
        </div>
      )}
    </div>
  );
}
