import { useEffect, useRef } from "react";
import { ask, diagnosticsOf, withOptions } from "../api";
import { lineOf } from "../messages/words";
import { newKey } from "../parts/printing";
import { useShop } from "../shop";
import { Job, List, Options, Rows } from "../types";
import { useKept } from "./kept";
import { Scan, heard, scanOf, verdictOn, withScan } from "./scans";
import { OpenList, fetchList, isConflict, orderOf } from "./useList";

export interface Scanning {
  scans: Scan[];
  add: (code: string) => void;
  retry: (scan: Scan) => void;
  dismiss: (scan: Scan) => void;
}

/** Looks in the worksheet that is shown, and then in the others. */
async function lookUp(code: string, shown: List, target: Options): Promise<Partial<Scan>> {
  for (const sheet of new Set([shown.worksheet, ...shown.worksheets])) {
    const list = await fetchList(shown.id, sheet);
    const order = withOptions(orderOf(list, target), { version: String(list.version) });
    const { rows, printable } = await ask<Rows>("/rows", withOptions(order, { code }));
    if (!printable && sheet === shown.worksheet)
      return { state: "failed", trouble: "The list has a problem to settle first." };
    if (rows.length === 0) continue;

    const verdict = verdictOn(rows, list);
    const { product } = verdict;
    if ("refusal" in verdict) return { state: "refused", product, trouble: verdict.refusal };
    const one = { rows: `${verdict.row.row}x1`, copies: "1", subject: product ?? list.name };
    return {
      product,
      trouble: verdict.trouble,
      order: withOptions(order, { ...one, "track-as-of": "0" }),
    };
  }
  return { state: "refused", trouble: "No product in this list has that code." };
}

/** A scanner types wherever the focus is: in a dialog, or into a price. */
function useScanner(add: (code: string) => void): void {
  const burst = useRef({ text: "", at: -Infinity });

  useEffect(() => {
    function listen(event: KeyboardEvent): void {
      const target = event.target as Element;
      const isInField = target.matches("textarea, input:not([type=checkbox], [type=file])");
      burst.current = heard(burst.current, event.key, event.timeStamp);
      if (event.key !== "Enter") return;
      const code = scanOf(burst.current, isInField);
      burst.current = { text: "", at: -Infinity };
      if (!code || target.matches("[data-takes-codes], [type=search]")) return;
      event.preventDefault();
      event.stopPropagation();
      // This has a field forget what was typed.
      target.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
      add(code);
    }
    addEventListener("keydown", listen, true);
    return () => removeEventListener("keydown", listen, true);
  });
}

/** Each scan is meant, so the same code may come twice. They print in their order. */
export function useScans(open: OpenList): Scanning {
  const { target, printer } = useShop();
  const [scans, update] = useKept<Scan[]>(`scans ${open.list.id}`, [], (all) =>
    all.map((each) =>
      each.state === "waiting" ? { ...each, state: "failed", trouble: "The page was left." } : each,
    ),
  );
  const queue = useRef(Promise.resolve());
  const note = ({ id }: Scan, news: Partial<Scan>) =>
    update((all) => all.map((each) => (each.id === id ? { ...each, ...news } : each)));

  async function print(scan: Scan, mayLookAgain: boolean): Promise<void> {
    let isLookedUp = scan.order !== undefined;
    try {
      const found = isLookedUp ? scan : await lookUp(scan.code, await open.saved(), target);
      isLookedUp = true;
      note(scan, found);
      if (found.order && !printer)
        note(scan, { state: "failed", order: undefined, trouble: "There is no printer yet." });
      else if (found.order)
        note(scan, { state: "sent", job: await ask<Job>("/jobs", found.order, scan.id) });
    } catch (error) {
      // Nothing has printed if the list had changed, and its row may be another by now.
      if (isConflict(error) && mayLookAgain) return print({ ...scan, order: undefined }, false);
      const problems = diagnosticsOf(error).filter(({ level }) => level === "error");
      const isUnsure = isLookedUp && problems.every(({ code }) => code === "system");
      const trouble = problems.map((each) => lineOf(each)).join(" ");
      note(scan, { state: "failed", trouble, ...(!isUnsure && { order: undefined }) });
    }
  }

  function start(scan: Scan): void {
    queue.current = queue.current.then(() => print(scan, true));
  }

  function add(code: string): void {
    const scan: Scan = { id: newKey(), code, state: "waiting" };
    update((all) => withScan(all, scan));
    start(scan);
  }

  useScanner(add);
  return {
    scans,
    add,
    retry(scan) {
      note(scan, { state: "waiting", trouble: undefined });
      start({ ...scan, state: "waiting", trouble: undefined });
    },
    dismiss: ({ id }) => update((all) => all.filter((each) => each.id !== id)),
  };
}
