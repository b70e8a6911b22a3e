// Which rows print, and how often.
import { Options } from "../types";
import { count } from "../words";

/** By their numbers: rows that are ticked, and copies that are typed. With no ticks, all the rows
 * that are in view print. */
export interface Choice {
  ticked: number[];
  copies: Record<number, number>;
}

export const NO_CHOICE: Choice = { ticked: [], copies: {} };

/** For a label that is wanted although it is on the shelf already. */
export const UNTRACKED: Options = { track: "" };

/** Enough for a picture of one label, without laying out a long list. */
export const FIRST_ROWS: Options = {
  ...UNTRACKED,
  rows: "1-50",
  "on-error": "skip",
  strict: "off",
};

export function toggled(choice: Choice, row: number): Choice {
  const others = choice.ticked.filter((each) => each !== row);
  return { ...choice, ticked: others.length < choice.ticked.length ? others : [...others, row] };
}

export function withCopies(choice: Choice, row: number, typed: number | null): Choice {
  const copies = { ...choice.copies };
  if (typed === null) delete copies[row];
  else copies[row] = typed;
  return { ...choice, copies };
}

export interface Chosen {
  row: number;
  labels: number;
  /** Absent if the row prints as often as it says itself. */
  copies?: number;
}

/** `numbers` has each printable row with its labels and its own copies, and `ofEach` is how many of
 * every label the settings ask for. Copies that are typed are all that their row gets. */
export function chosenOf(numbers: number[][], choice: Choice, ofEach: number): Chosen[] {
  const ticked = new Set(choice.ticked);
  return numbers
    .filter(([row = 0]) => ticked.size === 0 || ticked.has(row))
    .map(([row = 0, labels = 0, own = 1]) => {
      const copies = choice.copies[row] ?? own * ofEach;
      return { row, labels: (labels / own) * copies, ...(copies !== own && { copies }) };
    });
}

export function labelsOf(chosen: Chosen[]): number {
  return chosen.reduce((sum, { labels }) => sum + labels, 0);
}

/** `titles` are those of the rows that print, if there are few and they are known. */
export function choiceInWords({ ticked }: Choice, titles: string[]): string {
  if (ticked.length === 0) return "every row in view";
  const isNamed = titles.length === ticked.length && titles.every(Boolean);
  return `only ${isNamed ? titles.join(", ") : count(ticked.length, "ticked row")}`;
}

/** The value of rows=, such as 2-2,5-9,12-12x3. */
export function rowsOption(chosen: Chosen[]): string {
  const spans: { first: number; last: number; copies?: number }[] = [];

  for (const { row, copies } of [...chosen].sort((a, b) => a.row - b.row)) {
    const latest = spans[spans.length - 1];
    if (latest?.last === row - 1 && latest.copies === copies) latest.last = row;
    else spans.push({ first: row, last: row, copies });
  }
  return spans
    .map((span) => `${span.first}-${span.last}${span.copies ? `x${span.copies}` : ""}`)
    .join(",");
}
