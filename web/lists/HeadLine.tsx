import { useShop } from "../shop";
import { Rows } from "../types";
import { fieldTitle } from "../words";
import { Column, nextOrder, titleOfColumn } from "./grid";
import { ShownRows } from "./useRows";

interface Props {
  shown: ShownRows;
  table: Rows;
  columns: Column[];
  onFilter: (column: Column) => void;
  onToggleAll: () => void;
}

export function HeadLine({ shown, table, columns, onFilter, onToggleAll }: Props): JSX.Element {
  const { language } = useShop();
  const { order, filters } = shown.view;
  const ticks = shown.choice.ticked.length;

  return (
    <div className="line head" role="row">
      <span role="columnheader">
        <input
          type="checkbox"
          aria-label="Tick all rows in view"
          onChange={onToggleAll}
          checked={ticks > 0}
          ref={(box) => {
            if (box) box.indeterminate = ticks > 0 && ticks < table.found.rows - table.found.bad;
          }}
        />
      </span>
      <span role="columnheader">Row</span>
      {columns.map((each) => {
        const number = each.index + 1;
        const sense = order === number ? "ascending" : order === -number ? "descending" : "none";
        const title = titleOfColumn(each);
        const use = each.field ? fieldTitle(each.field, language) : "Not printed";
        return (
          <span key={each.letter} role="columnheader" className="heading" aria-sort={sense}>
            <button
              aria-label={`Sort by ${title}`}
              title={title}
              onClick={() => shown.setView((now) => ({ ...now, order: nextOrder(order, number) }))}
            >
              {{ ascending: "↑ ", descending: "↓ ", none: "" }[sense]}
              {title}
              <small>{table.printable ? use : each.letter}</small>
            </button>
            <button
              className="funnel"
              aria-label={`Filter by ${title}`}
              title="Filter"
              aria-pressed={number in filters}
              onClick={() => onFilter(each)}
            >
              <svg viewBox="0 0 16 16" aria-hidden>
                <path d="M2 4h12M4.5 8h7M7 12h2" />
              </svg>
            </button>
          </span>
        );
      })}
    </div>
  );
}
