import { withOptions } from "../api";
import { useAsk } from "../hooks";
import { useShop } from "../shop";
import { ListSummary, Rows } from "../types";
import { count } from "../words";
import { orderOf } from "./useList";

/** A longer list would keep the first page's other pictures waiting. */
const MOST_ROWS = 3000;

/** For a list's entry on the first page. It says nothing where that would cost time. */
export function DueCount({ list }: { list: ListSummary }): JSX.Element | null {
  const isCheap = (list.rows ?? Infinity) <= MOST_ROWS && list.worksheets.length < 2;
  const order = withOptions(orderOf(list, useShop().target), { limit: "0" });
  const due = useAsk<Rows>("/rows", isCheap ? order : null, list.printed).value?.counts.changed;

  return due ? <span className="tag due-count">{count(due, "label")} due</span> : null;
}
