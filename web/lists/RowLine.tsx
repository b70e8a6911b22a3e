import { lineOf } from "../messages/words";
import { useShop } from "../shop";
import { Language, Options, Row } from "../types";
import { Column, ROW_HEIGHT } from "./grid";
import { reasonInWords } from "./reasons";

interface Props {
  row: Row;
  place: number;
  columns: Column[];
  letters: Options;
  isFocused: boolean;
  isTicked: boolean;
  copies?: number;
  /** Where all rows are shown, a new list would say it of each. */
  saysNew: boolean;
  isSaleLeftOut: boolean;
  onToggle: () => void;
  onFocus: () => void;
}

function Remark({
  row,
  saysNew,
  isSaleLeftOut,
  language,
}: Pick<Props, "row" | "saysNew" | "isSaleLeftOut"> & { language: Language }) {
  const { reason, state, diagnostics } = row;
  const problem = diagnostics.find(({ level }) => level !== "note" || state === "left-out");
  const isTold = reason && (reason.kind !== "new" || (saysNew && !problem));
  const why = isTold ? reasonInWords(reason, isSaleLeftOut) : "";
  const trouble = problem
    ? lineOf(problem, language)
    : state === "left-out" && "It gives no label.";

  if (!why && !trouble) return null;
  return (
    <small role="gridcell" className="remark">
      {why && <span className={`reason ${reason?.kind}`}>{why}</span>}
      {why && trouble && " · "}
      {trouble}
    </small>
  );
}

export function RowLine(props: Props): JSX.Element {
  const { row, place, columns, letters, copies } = props;
  const { language } = useShop();
  const blamed = row.diagnostics
    .filter(({ level }) => level !== "note")
    .map(({ field }) => letters[field ?? ""]);

  return (
    <div
      id={`row-${row.row}`}
      role="row"
      tabIndex={-1}
      className={`line ${row.state}`}
      aria-selected={props.isFocused}
      aria-rowindex={place + 2}
      style={{ top: place * ROW_HEIGHT }}
      onFocus={props.onFocus}
    >
      <span role="gridcell">
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Print row ${row.row}`}
          checked={props.isTicked}
          onChange={props.onToggle}
        />
      </span>
      <span role="gridcell" className="muted">
        {row.row}
      </span>
      {columns.map(({ letter, index, field }, column) => {
        const original = row.originals?.[letter];
        const isUndercut = row.on_sale && letter === letters.price;
        const text =
          (letter === letters.name && row.name) ||
          (letter === letters.price && !isUndercut && row.price) ||
          row.cells[index];
        return (
          <span
            key={letter}
            role="gridcell"
            className={blamed.includes(letter) ? "at-fault" : field ? "" : "muted"}
          >
            {column === 0 && copies && <span className="tag">× {copies}</span>}
            {isUndercut && <span className="sale">{row.price} </span>}
            {original === undefined ? (
              isUndercut ? (
                <s title="The price without the sale">{text}</s>
              ) : (
                text
              )
            ) : (
              <mark title={`Corrected. The export says “${original}”.`}>{text || "empty"}</mark>
            )}
          </span>
        );
      })}
      <Remark {...props} language={language} />
    </div>
  );
}
