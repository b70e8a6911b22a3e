import { FormEvent, useState } from "react";
import { Order, ask, withOptions } from "../api";
import { useAction } from "../hooks";
import { Problems } from "../parts/Problems";
import { usePrinting } from "../parts/printing";
import { useShop } from "../shop";
import { Row, Rows } from "../types";
import { UNTRACKED } from "./choice";

function hasNoCopies({ diagnostics }: Row): boolean {
  return diagnostics.some(({ code }) => code === "no-copies");
}

/** A scanner types the code and Enter. Each scan is meant, so the same code may come twice. */
export function ScanBox({
  list,
  isTracked,
  onSearch,
}: {
  list: Order;
  isTracked: boolean;
  onSearch: (text: string) => void;
}): JSX.Element {
  const { printer } = useShop();
  const [typed, setTyped] = useState("");
  const [said, setSaid] = useState("");
  const action = useAction();
  const { print, outcome } = usePrinting(undefined, 0);

  async function reprint(code: string): Promise<void> {
    const find = (order: Order) => ask<Rows>("/rows", withOptions(order, { code }));
    const { rows } = await find(withOptions(list, UNTRACKED));
    const printing = rows.filter((each) => each.state !== "left-out");
    const [row, other] = printing.length > 0 ? printing : rows.filter(hasNoCopies);

    if (!row && rows[0])
      return setSaid(`Row ${rows[0].row} has the code ${code}, but is left out.`);
    if (!row) return setSaid(`No product in this list has the code ${code}.`);
    if (!other && printer) {
      // The shelf's memory must learn of a new label, and would hold back one that it has.
      const isNew = isTracked && (await find(list)).rows.some((each) => each.changed);
      return print(
        withOptions(list, { ...(!isNew && UNTRACKED), rows: `${row.row}x1`, copies: "1" }),
      );
    }
    if (other) setSaid(`Several rows have the code ${code}. Tick the one that you mean.`);
    onSearch(code.replace(/^0+/, ""));
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    setSaid("");
    setTyped("");
    action.run(() => reprint(typed.trim()));
  }

  return (
    <div className="card stack">
      <form className="row" onSubmit={submit}>
        <input
          className="grow"
          aria-label="Scan or type a barcode to reprint its label"
          required
          placeholder="Scan or type a barcode"
          value={typed}
          autoComplete="off"
          onChange={(event) => setTyped(event.target.value)}
        />
        <button>Reprint one</button>
      </form>
      {said && (
        <p className="problem warning" role="alert">
          {said}
        </p>
      )}
      <Problems all={action.problems} />
      {outcome}
    </div>
  );
}
