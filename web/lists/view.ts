// Which rows of a list are in view.
import { Options, Row, Rows } from "../types";
import { Counts } from "./types";

export type Show = "changed" | "all" | "problems" | "sale" | "mended";

export interface View {
  show: Show;
  search: string;
  /** The texts that a column may have, by its number from 1. */
  filters: Record<number, string[]>;
  /** The column that sorts, counted from 1, and negative if it descends. */
  order: number;
  /** Rows that stay in view although a correction has taken them out of the search. */
  kept: number[];
}

export const FIRST_VIEW: View = { show: "changed", search: "", filters: {}, order: 0, kept: [] };

export function narrowed(view: View, change: Partial<View>): View {
  return { ...view, ...change, kept: [] };
}

export function withFilter(view: View, column: number, texts: string[]): View {
  const filters = { ...view.filters, [column]: texts };
  if (texts.length === 0) delete filters[column];
  return narrowed(view, { filters });
}

function isSearched({ search, filters }: View): boolean {
  return search !== "" || Object.keys(filters).length > 0;
}

/** A row that was about to print still does. A bad one was not, and makes way for the next. */
export function afterCorrecting(view: View, { row, state }: Row): View {
  const mayLeave = isSearched(view) || ["problems", "sale"].includes(view.show);
  const makesWay = view.show === "problems" && state === "bad";
  return mayLeave && !makesWay && !view.kept.includes(row)
    ? { ...view, kept: [...view.kept, row] }
    : view;
}

export function termsOf({ show, search, filters, order, kept }: View): Options {
  return {
    show,
    search,
    filter: JSON.stringify(filters),
    order: String(order),
    keep: kept.join(","),
  };
}

/** A tab with nothing in it is not offered, but for the two that every shelf has. */
export function tabsOf(counts: Counts): [Show, string][] {
  const tabs: [Show, string, number | null][] = [
    ["changed", "Due", counts.changed],
    ["all", "All", counts.rows],
    ["problems", "Problems", counts.bad + counts.warning || null],
    ["sale", "On sale", counts.sale || null],
    ["mended", "Corrected", counts.mended || null],
  ];
  return tabs.flatMap(([show, title, rows]): [Show, string][] =>
    rows === null ? [] : [[show, `${title} ${rows.toLocaleString("en")}`]],
  );
}

/** The tab that is wanted, or else the first that there is. */
export function tabInForce(wanted: Show, counts?: Counts): Show {
  const tabs = counts ? tabsOf(counts).map(([show]) => show) : [wanted];
  return tabs.includes(wanted) ? wanted : (tabs[0] ?? "all");
}

export function whyEmpty({ printable, counts }: Rows, view: View): string {
  if (!printable && counts.rows === 0) return "The rows appear once the problem above is settled.";
  if (isSearched(view))
    return view.show === "all" ? "No row matches." : "No row of this tab matches.";
  return view.show === "changed"
    ? "Nothing is due. Every label is as it was last printed."
    : "The list has no rows.";
}
