import { withOptions } from "../api";
import { LabelPicture, useLabel } from "../parts/LabelPicture";
import { Problems } from "../parts/Problems";
import { PrintBar } from "../parts/printing";
import { Row, Rows } from "../types";
import { count } from "../words";
import { ShownRows } from "./useRows";

interface Props {
  shown: ShownRows;
  table: Rows;
  row: Row | null;
  /** What must be settled before anything prints. */
  obstacle?: string;
}

export function PrintCard({ shown, table, row, obstacle }: Props): JSX.Element {
  const { order, version, labels, unseen, choice } = shown;
  const picture = useLabel(
    row?.labels ? withOptions(order, { row: String(row.row) }) : null,
    version,
  );
  const left = choice.ticked.length > 0 ? 0 : table.found.bad;

  return (
    <section className={`card stack preview ${row?.labels ? "" : "blank"}`} aria-label="Preview">
      <LabelPicture
        of={picture}
        alt={`The label of row ${row?.row}`}
        empty={row ? "This row has no label yet" : "No row is chosen"}
      />
      <Problems all={picture.problems} />
      {unseen > 0 && (
        <p className="problem note" role="status">
          This prints {count(unseen, "ticked row")} that you cannot see.
        </p>
      )}
      <PrintBar
        wanted={shown.wanted}
        labels={labels}
        headings={table.headings}
        isReady={table.printable && labels > 0 && !obstacle}
      />
      {obstacle && <small className="blamed">{obstacle}</small>}
      {!obstacle && left > 0 && (
        <small className="blamed">
          {count(left, "red row")} will not print until {left === 1 ? "it is" : "they are"}{" "}
          corrected.
        </small>
      )}
    </section>
  );
}
