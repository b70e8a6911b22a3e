import { Order, ask, withOptions } from "../api";
import { Options, Row, Rows } from "../types";

/** Rows that are ticked, and copies that are typed. With no ticks, all that are in view print. */
export interface Choice {
  ticked: ReadonlyMap<number, number>;
  copies: ReadonlyMap<number, number>;
}

export const NO_CHOICE: Choice = { ticked: new Map(), copies: new Map() };

/** For a label that is wanted although it is on the shelf already. */
export const UNTRACKED: Options = { track: "" };

/** Enough for a picture of one label, without laying out a long list. */
export const FIRST_ROWS: Options = {
  ...UNTRACKED,
  rows: "1-50",
  "on-error": "skip",
  strict: "off",
};

export function toggled(choice: Choice, { row, labels }: Row): Choice {
  const ticked = new Map(choice.ticked);
  if (!ticked.delete(row)) ticked.set(row, labels);
  return { ...choice, ticked };
}

export function withCopies(choice: Choice, row: number, count: number | null): Choice {
  const copies = new Map(choice.copies);
  if (count === null) copies.delete(row);
  else copies.set(row, count);
  return { ...choice, copies };
}

/** Each row in view, with how many labels it has. */
export async function rowsInView(view: Order): Promise<Map<number, number>> {
  return new Map(
    (await ask<Rows>("/rows", withOptions(view, { numbers: "1", limit: "0" }))).numbers,
  );
}

export function labelsOf(rows: ReadonlyMap<number, number>, { copies }: Choice): number {
  return [...rows].reduce((sum, [row, labels]) => sum + (copies.get(row) ?? labels), 0);
}

/** The value of rows=, such as 2,5-9,12x3. */
export function rowsOption(rows: ReadonlyMap<number, number>, { copies }: Choice): string {
  const spans: { first: number; last: number; copies?: number }[] = [];

  for (const row of [...rows.keys()].sort((a, b) => a - b)) {
    const latest = spans[spans.length - 1];
    if (latest?.last === row - 1 && latest.copies === copies.get(row)) latest.last = row;
    else spans.push({ first: row, last: row, copies: copies.get(row) });
  }
  return spans
    .map((span) => `${span.first}-${span.last}${span.copies ? `x${span.copies}` : ""}`)
    .join(",");
}
