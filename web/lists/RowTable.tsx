import { CSSProperties, KeyboardEvent, useEffect, useRef, useState } from "react";
import { Order, ask, withOptions } from "../api";
import { useLoad } from "../hooks";
import { Heading, Row, Rows } from "../types";
import { capital, lookUp, titleOf } from "../words";
import { Choice } from "./choice";

const ROW_HEIGHT = 48;
/** Only the rows near those in sight are fetched and are in the page. */
const STEP = 40;

const WIDTHS = {
  other: "minmax(150px, 1fr)",
  name: "minmax(170px, 2.6fr)",
  barcode: "minmax(135px, 1.4fr)",
  brand: "minmax(116px, 1.3fr)",
  price: "minmax(96px, 1fr)",
  size: "minmax(96px, 1fr)",
};

interface Props {
  view: Order;
  version: unknown;
  table: Rows;
  choice: Choice;
  empty: string;
  /** The column that sorts, counted from 1, and negative if it descends. */
  order: number;
  onOrder: (order: number) => void;
  onToggle: (row: Row) => void;
  onToggleAll: () => void;
  onFocus: (row: Row | null) => void;
}

/** `from` is the place that was chosen when these rows were asked for. */
type Page = Rows & { version: unknown; from: number };

function reveal(box: HTMLElement | null, place: number): void {
  const top = place * ROW_HEIGHT;
  if (box)
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + 2 * ROW_HEIGHT - box.clientHeight));
}

function fieldOf(table: Rows, { letter }: Heading): string | undefined {
  return Object.keys(table.letters).find((field) => table.letters[field] === letter);
}

/** The name comes first, since a phone shows only the first columns. */
function columnsOf(table: Rows): Heading[] {
  const used = Object.values(table.letters).flatMap((letter) =>
    table.headings.filter((each) => each.letter === letter),
  );
  return used.length > 0 ? [...new Set(used)] : table.headings.slice(0, 30);
}

export function RowTable(props: Props): JSX.Element {
  const { view, version, table, choice, order, onOrder, onToggle, onToggleAll, onFocus } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);
  const [wanted, setWanted] = useState(0);
  const asked = withOptions(view, { offset: String(first), limit: String(3 * STEP) });
  const page = useLoad(JSON.stringify([asked, version]), load);
  const rows = page.value?.rows ?? [];
  const offset = page.value?.offset ?? 0;
  const total = table.found.rows;
  const at = Math.max(0, Math.min(wanted, total - 1));
  const focused = rows[at - offset];
  const columns = columnsOf(table);

  // A correction may move its row in a sorted list, and the choice must go with it.
  async function load(): Promise<Page> {
    const follow = order !== 0 && page.value?.version !== version && focused?.row;
    const answer = await ask<Rows>(
      "/rows",
      withOptions(asked, follow ? { follow: String(follow) } : {}),
    );
    return { ...answer, version, from: at };
  }
  const [seen, setSeen] = useState(page.value);
  const [moved, setMoved] = useState<{ to: number } | null>(null);
  if (page.value && page.value !== seen) {
    const { from, place = from } = page.value;
    setSeen(page.value);
    if (from === at && place !== at) {
      setWanted(place);
      setMoved({ to: place });
    }
  }
  useEffect(() => {
    if (moved) reveal(scroller.current, moved.to);
  }, [moved]);

  useEffect(() => {
    if (focused || total === 0) onFocus(focused ?? null);
  }, [focused, total, onFocus]);

  function moveTo(index: number): void {
    const place = Math.max(0, Math.min(index, total - 1));
    setWanted(place);
    reveal(scroller.current, place);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: 10,
      PageUp: -10,
      End: total,
      Home: -total,
    };
    const step = steps[event.key];
    if (event.target !== event.currentTarget) return;
    if (step !== undefined) moveTo(at + step);
    else if (event.key === " " && focused) onToggle(focused);
    else if (event.key === "Enter") document.querySelector<HTMLElement>(".editor input")?.focus();
    else return;
    event.preventDefault();
  }

  const widths = columns
    .map((each) => lookUp(WIDTHS, fieldOf(table, each) ?? "other") ?? "minmax(84px, 1fr)")
    .join(" ");
  return (
    <div
      ref={scroller}
      className="grid"
      role="grid"
      tabIndex={0}
      aria-rowcount={total + 1}
      aria-label="Rows: arrows move, Space ticks, Enter edits"
      onKeyDown={onKeyDown}
      aria-busy={page.isLoading}
      aria-activedescendant={focused && `row-${focused.row}`}
      style={
        {
          "--columns": `40px ${String(table.counts.rows).length > 3 ? 72 : 46}px ${widths}`,
        } as CSSProperties
      }
      onScroll={({ currentTarget }) =>
        setFirst(Math.max(0, Math.floor(currentTarget.scrollTop / ROW_HEIGHT / STEP - 1) * STEP))
      }
    >
      <div className="line head" role="row">
        <span role="columnheader">
          <input
            type="checkbox"
            aria-label="Tick all rows in view"
            onChange={onToggleAll}
            checked={choice.ticked.size > 0}
            ref={(box) => {
              if (box)
                box.indeterminate =
                  box.checked && choice.ticked.size < table.found.rows - table.found.bad;
            }}
          />
        </span>
        <span role="columnheader">Row</span>
        {columns.map((each) => {
          const sense = Math.abs(order) === each.index + 1 ? Math.sign(order) : 0;
          const field = fieldOf(table, each);
          return (
            <span
              key={each.letter}
              role="columnheader"
              aria-sort={sense === 0 ? "none" : sense > 0 ? "ascending" : "descending"}
            >
              <button onClick={() => onOrder(sense < 0 ? 0 : (each.index + 1) * (sense ? -1 : 1))}>
                {field ? titleOf(field) : each.text}
                {sense !== 0 && (sense > 0 ? " ↑" : " ↓")}
                <small>
                  {each.letter}
                  {field && each.text && ` · ${each.text}`}
                </small>
              </button>
            </span>
          );
        })}
      </div>
      <div className="lines" role="rowgroup" style={{ height: total * ROW_HEIGHT }}>
        {rows.slice(0, Math.max(0, total - offset)).map((row, index) => (
          <div
            key={row.row}
            id={`row-${row.row}`}
            role="row"
            tabIndex={-1}
            className={`line ${row.state}`}
            aria-selected={row === focused}
            aria-rowindex={offset + index + 2}
            style={{ top: (offset + index) * ROW_HEIGHT }}
            onFocus={() => {
              setWanted(offset + index);
              // A scroll now would take the tick box from under the pointer, and lose the click.
              scroller.current?.focus({ preventScroll: true });
            }}
          >
            <span role="gridcell">
              <input
                type="checkbox"
                tabIndex={-1}
                aria-label={`Print row ${row.row}`}
                checked={choice.ticked.has(row.row)}
                onChange={() => onToggle(row)}
              />
            </span>
            <span role="gridcell" className="muted">
              {row.row}
            </span>
            {columns.map((each, column) => (
              <span
                key={each.letter}
                role="gridcell"
                className={
                  row.diagnostics.some(({ field }) => field && table.letters[field] === each.letter)
                    ? "blamed"
                    : ""
                }
              >
                {column === 0 && choice.copies.has(row.row) && (
                  <span className="tag">× {choice.copies.get(row.row)}</span>
                )}
                {column === 0 && row.changed && <span className="tag">changed</span>}
                {(each.letter === table.letters.name && row.name) || row.cells[each.index]}
              </span>
            ))}
            {row.state === "left-out" && row.diagnostics.length === 0 && (
              <small role="gridcell" className="remark">
                {table.due ? "This row needs no new label" : "This row gives no label"}
              </small>
            )}
            {row.diagnostics[0] && (
              <small role="gridcell" className="remark">
                {capital(row.diagnostics[0].message)}
              </small>
            )}
          </div>
        ))}
      </div>
      {total === 0 && <p className="empty">{props.empty}</p>}
    </div>
  );
}
