import { withOptions } from "../api";
import { useAsk } from "../hooks";
import { LabelPicture, useLabel } from "../parts/LabelPicture";
import { Problems } from "../parts/Problems";
import { PrintBar } from "../parts/printing";
import { useShop } from "../shop";
import { Row, Rows } from "../types";
import { count } from "../words";
import { choiceInWords } from "./choice";
import { ShownRows } from "./useRows";

const MOST_NAMED = 3;

/** Says in words what the button prints, since the picture is only the row that was clicked. */
function WhatPrints({ shown: { order, version, choice } }: { shown: ShownRows }): JSX.Element {
  const { ticked } = choice;
  const { printer, printers } = useShop();
  // No row passes a filter that has no texts, but for those that are kept.
  const terms = { filter: JSON.stringify({ 1: [] }), keep: ticked.join(",") };
  const isFew = ticked.length > 0 && ticked.length <= MOST_NAMED;
  const named = useAsk<Rows>("/rows", isFew ? withOptions(order, terms) : null, version);
  const rows = named.value?.rows.filter(({ row }) => ticked.includes(row)) ?? [];

  return (
    <p className="what-prints">
      {printers.length > 1 ? `“${printer?.name}” prints` : "This prints"}{" "}
      <strong>
        {choiceInWords(
          choice,
          rows.map(({ title }) => title ?? ""),
        )}
      </strong>
      .
    </p>
  );
}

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
  const isLeftOut =
    Boolean(row?.labels) && choice.ticked.length > 0 && !choice.ticked.includes(row?.row ?? 0);
  const left = choice.ticked.length > 0 ? 0 : table.found.bad;

  return (
    <section className={`card stack preview ${row?.labels ? "" : "blank"}`} aria-label="Preview">
      <div className={isLeftOut ? "not-printed" : ""}>
        <LabelPicture
          of={picture}
          alt={`The label of row ${row?.row}`}
          empty={row ? "This row has no label yet" : "No row is chosen"}
        />
        {isLeftOut && <strong>Not ticked: this label will not print</strong>}
      </div>
      <Problems all={picture.problems} />
      {unseen > 0 && (
        <p className="problem note" role="status">
          This prints {count(unseen, "ticked row")} that you cannot see.
        </p>
      )}
      <WhatPrints shown={shown} />
      <PrintBar
        wanted={shown.wanted}
        labels={labels}
        headings={table.headings}
        whenEmpty={
          shown.isOnlyDue
            ? "Somebody has just printed these labels, so they are no longer due."
            : undefined
        }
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
