import { useState } from "react";
import { Order, Refusal, ask, withOptions } from "../api";
import { Loaded, useAsk, useLast, useLoad } from "../hooks";
import { useShop } from "../shop";
import { Rows } from "../types";
import { Choice, NO_CHOICE, UNTRACKED, chosenOf, labelsOf, rowsOption } from "./choice";
import { useKept } from "./kept";
import { fieldsLeftOut } from "./leftOut";
import { Counts } from "./types";
import { OpenList, orderOf } from "./useList";
import { FIRST_VIEW, View, narrowed, tabInForce, termsOf } from "./view";

/** Each row that matches and has a label, with how many labels and copies. */
export async function numbersOf(order: Order): Promise<number[][]> {
  return (await ask<Rows>("/rows", withOptions(order, { numbers: "2", limit: "0" }))).numbers ?? [];
}

export interface ShownRows {
  /** The whole worksheet, and the rows that are in view. */
  order: Order;
  inView: Order;
  /** Changes whenever the rows may have. */
  version: string;
  summary: Loaded<Rows>;
  table?: Rows;
  /** The fields whose columns are switched off. */
  leftOut: string[];
  view: View;
  setView: (change: (view: View) => View) => void;
  choice: Choice;
  setChoice: (change: (choice: Choice) => Choice) => void;
  /** What Print would give: how many labels, and how many ticked rows that are out of view. */
  labels: number;
  unseen: number;
  /** If two people print what is due, the shelf's memory sees that it comes out once. */
  isOnlyDue: boolean;
  wanted: () => Promise<Order>;
}

/** For one worksheet of one export. Row numbers mean nothing in another, so neither may change. */
export function useRows({ list, saved, refresh }: OpenList): ShownRows {
  const shop = useShop();
  const key = `${list.id} ${list.file} ${list.worksheet}`;
  const [asked, setView] = useKept(`view ${key}`, FIRST_VIEW);
  const [choice, setChoice] = useKept(`choice ${key}`, NO_CHOICE);
  const [counts, setCounts] = useState<Counts>();
  const show = tabInForce(asked.show, counts);
  const view = show === asked.show ? asked : narrowed(asked, { show });

  const version = `${list.version} ${list.printed} ${shop.version}`;
  const order = orderOf(list, shop.target);
  const inView = withOptions(order, termsOf(view));
  const summary = useAsk<Rows>("/rows", withOptions(inView, { limit: "0" }), version);
  const table = useLast(summary.value);
  if (table && table.counts !== counts) setCounts(table.counts);

  // The numbers of all rows are fetched only when ticks or copies make them matter.
  const hasTicks = choice.ticked.length > 0;
  const counted = hasTicks ? order : inView;
  const numbers = useLoad(
    hasTicks || Object.keys(choice.copies).length > 0 ? JSON.stringify([counted, version]) : null,
    () => numbersOf(counted),
  ).value;
  const seen = useLoad(hasTicks ? JSON.stringify([inView, version]) : null, () =>
    numbersOf(inView),
  ).value;
  const ofEach = table?.copies ?? 1;
  const chosen = numbers && chosenOf(numbers, choice, ofEach);
  const isOnlyDue = show === "changed" && !hasTicks && view.kept.length === 0;

  async function wanted(): Promise<Order> {
    // The click on Print may itself have ended a correction, which must be on the label.
    const now = await saved();
    const isAsSeen = now.file === list.file && now.worksheet === list.worksheet;
    const stamp = { version: String(isAsSeen ? now.version : list.version) };
    const rows = chosenOf(
      await numbersOf(withOptions(counted, stamp)).finally(refresh),
      choice,
      ofEach,
    );
    const column = table?.headings.find(({ index }) => index + 1 === Math.abs(view.order));

    if (rows.length === 0) {
      const code = isOnlyDue && now.version === list.version ? "empty-job" : "conflict";
      throw new Refusal([
        { level: "error", code, message: "none of these rows has a label to print" },
      ]);
    }
    return withOptions(order, {
      ...stamp,
      ...(counts?.changed === null ? UNTRACKED : !isOnlyDue && { "track-as-of": "0" }),
      ...(column && { sort: (view.order < 0 ? "-" : "") + column.letter }),
      rows: rowsOption(rows),
      copies: "1",
      title: list.name,
    });
  }

  return {
    ...{ order, inView, version, summary, table, view, choice, setChoice, isOnlyDue, wanted },
    leftOut: fieldsLeftOut(list.options, table?.diagnostics),
    setView: (change) => setView(() => change(view)),
    labels: chosen ? labelsOf(chosen) : hasTicks ? 0 : (table?.found.labels ?? 0) * ofEach,
    unseen: chosen && seen ? Math.max(0, chosen.length - chosenOf(seen, choice, 1).length) : 0,
  };
}
