import { ask, withOptions } from "../api";
import { useLoad } from "../hooks";
import { useShop } from "../shop";
import { ListSummary, Options, Rows } from "../types";
import { count } from "../words";
import { fetchList, orderOf } from "./useList";
import { targetOf } from "./useOwnPrinter";

/** A longer list would keep the page's pictures waiting. */
const MOST_ROWS = 3000;

/** How many labels are due in each of these worksheets. It says nothing where that costs time. */
export function useDueCounts(
  list: ListSummary,
  sheets: string[],
  target: Options,
): Map<string, number> | undefined {
  const isCheap = (list.rows ?? Infinity) <= MOST_ROWS && sheets.length > 0;
  const key = JSON.stringify([list.id, list.file, list.options, list.printed, sheets, target]);

  return useLoad(isCheap ? key : null, async () => {
    const counts = new Map<string, number>();
    for (const name of sheets) {
      const sheet = name === list.worksheet ? list : await fetchList(list.id, name);
      const rows = await ask<Rows>("/rows", withOptions(orderOf(sheet, target), { limit: "0" }));
      counts.set(name, rows.counts.changed ?? 0);
    }
    return counts;
  }).value;
}

/** For a list's entry on the first page. */
export function DueCount({ list }: { list: ListSummary }): JSX.Element | null {
  const sheets = list.worksheets.length > 1 ? list.worksheets : [list.worksheet];
  const counts = useDueCounts(list, sheets, targetOf(list, useShop()));
  const due = [...(counts?.values() ?? [])].reduce((sum, each) => sum + each, 0);

  return due ? <span className="tag due-count">{count(due, "label")} due</span> : null;
}
