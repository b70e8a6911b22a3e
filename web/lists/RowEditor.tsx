import { titleOfName } from "../designs/titles";
import { Field } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { Options, Row, Rows } from "../types";
import { CellInput } from "./CellInput";
import { mendsShown } from "./changes";
import { withCopies } from "./choice";
import { Column, columnsOf, titleOfColumn } from "./grid";
import { forItsRow } from "./leftOut";
import { OpenList } from "./useList";
import { ShownRows } from "./useRows";
import { afterCorrecting } from "./view";

interface Props {
  open: OpenList;
  shown: ShownRows;
  table: Rows;
  row: Row;
  onAnswer?: (option: string, value: string) => void;
}

function Copies({ shown, table, row }: Props): JSX.Element | null {
  const typed = shown.choice.copies[row.row];
  if (row.labels === 0 && typed === undefined) return null;
  return (
    <Field label={table.letters.copies ? "Copies this time" : "Copies"}>
      <input
        type="number"
        min={1}
        max={9999}
        value={typed ?? ""}
        placeholder={table.letters.copies ? "As in the list" : String(table.copies)}
        onChange={({ target }) => {
          const copies = target.value && target.validity.valid ? target.valueAsNumber : null;
          shown.setChoice((now) => withCopies(now, row.row, copies));
        }}
      />
    </Field>
  );
}

/** The table strikes the regular price out, and the usual design does not show it at all. */
function FormerPrice({ options }: { options: Options }): JSX.Element | null {
  const { settings, templates } = useShop();
  const { template = "shelf" }: Options = { ...settings, ...options };
  if (template !== "shelf") return null;
  return (
    <small>
      This label has the sale price alone. To show the former price too, choose “
      {titleOfName("sale", templates)}” as the design.
    </small>
  );
}

export function RowEditor(props: Props): JSX.Element {
  const { open, shown, table, row, onAnswer } = props;
  const mayChange = useMayChange();
  const mends = mendsShown(open.list, open.changes);
  const title = row.title || `Row ${row.row}`;
  const problems = row.diagnostics.filter(({ level }) => level !== "note");
  const blamed = problems.map(({ field }) => table.letters[field ?? ""]);
  const columns = columnsOf(table);
  const mended = columns.filter(({ letter }) => typeof mends[letter + row.row] === "string");
  const exported = ({ letter, index }: Column) => row.originals?.[letter] ?? row.cells[index] ?? "";

  function correct(texts: [Column, string | null][], words: string, doubt?: string): void {
    const cells = texts.map(([{ letter }, text]) => [letter + row.row, text]);
    shown.setView((now) => afterCorrecting(now, row));
    open.change({ mends: Object.fromEntries(cells) }, `${title}: ${words}`, doubt);
  }

  const cell = (column: Column) => (
    <Field
      key={column.letter + row.row}
      label={titleOfColumn(column)}
      help={mended.includes(column) ? `The export says “${exported(column)}”.` : undefined}
    >
      <CellInput
        className={mended.includes(column) ? "mended" : ""}
        value={mends[column.letter + row.row] ?? exported(column)}
        disabled={!mayChange}
        aria-invalid={row.state === "bad" && blamed.includes(column.letter)}
        data-takes-codes={/^(barcode|sku|$)/.test(column.field ?? "") || undefined}
        onCommit={(text, doubt) =>
          correct(
            [[column, text === exported(column) ? null : text]],
            `${titleOfColumn(column)} “${text}”`,
            doubt,
          )
        }
      />
    </Field>
  );
  // Where no field is to blame, the fault may lie in any cell.
  const showsAll = !table.printable || (row.state === "bad" && !blamed.some(Boolean));
  const isUsed = (each: Column) => showsAll || each.field !== undefined;
  const isFirst = (each: Column) => each.field === "price";

  return (
    <section className="card stack editor" aria-label={`Row ${row.row}`}>
      <div className="spread">
        <h2>
          {title} {row.title && <small>Row {row.row}</small>}
        </h2>
        {mayChange && mended.length > 0 && (
          <button
            className="quiet"
            onClick={() =>
              correct(
                mended.map((each) => [each, null]),
                "undoing the corrections",
              )
            }
          >
            Undo corrections
          </button>
        )}
      </div>
      <Problems
        headings={table.headings}
        onAnswer={onAnswer}
        all={problems.map((each) => ({
          ...forItsRow(each),
          row: undefined,
          level: row.state === "bad" ? "error" : each.level,
        }))}
      />
      {onAnswer && row.state === "bad" && problems.some(({ allow }) => allow) && (
        <small>
          “Print it anyway” counts for every row with this kind of problem, until the next export.
        </small>
      )}
      {!mayChange && <small>Your password only prints, so you cannot correct this row.</small>}
      <div className="fields">
        {columns.filter(isFirst).map(cell)}
        <Copies {...props} />
        {columns.filter((each) => isUsed(each) && !isFirst(each)).map(cell)}
      </div>
      {mayChange && row.on_sale && <FormerPrice options={open.list.options} />}
      {!columns.every(isUsed) && (
        <details>
          <summary>Columns that are not printed</summary>
          <div className="fields">{columns.filter((each) => !isUsed(each)).map(cell)}</div>
        </details>
      )}
    </section>
  );
}
