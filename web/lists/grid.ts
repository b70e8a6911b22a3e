// The geometry of the table of rows, whose lines are all of one height.
import { Heading, Rows } from "../types";
import { lookUp } from "../words";

export const ROW_HEIGHT = 48;
/** Only the rows near those in sight are fetched and are in the page. */
export const STEP = 40;

const WIDTHS = {
  name: "minmax(190px, 2.6fr)",
  barcode: "minmax(135px, 1.4fr)",
  price: "minmax(120px, 1fr)",
  size: "minmax(104px, 1fr)",
};

export interface Column extends Heading {
  /** Absent if the label has no use for it. */
  field?: string;
}

/** Every column. A phone shows only the first, so the name and the price lead. */
export function columnsOf({ headings, letters }: Pick<Rows, "headings" | "letters">): Column[] {
  const fields = ["name", "price", ...Object.keys(letters)];
  const rank = ({ letter }: Heading) => {
    const at = fields.findIndex((field) => letters[field] === letter);
    return at < 0 ? fields.length : at;
  };
  return [...headings]
    .sort((a, b) => rank(a) - rank(b))
    .map((each) => ({ ...each, field: fields[rank(each)] }));
}

export function titleOfColumn({ text, letter }: Heading): string {
  return text || `Column ${letter}`;
}

export function widthsOf(columns: Column[], rows: number): string {
  const widths = columns.map(({ field }) => lookUp(WIDTHS, field ?? "") ?? "minmax(120px, 1fr)");
  return ["40px", rows > 999 ? "66px" : "46px", ...widths].join(" ");
}

export function firstFetched(scrollTop: number): number {
  return Math.max(0, Math.floor(scrollTop / ROW_HEIGHT / STEP - 1) * STEP);
}

/** The least scrolling that shows a row, below the line of headings. */
export function scrollToShow(place: number, scrollTop: number, height: number): number {
  const top = place * ROW_HEIGHT;
  return Math.min(top, Math.max(scrollTop, top + 2 * ROW_HEIGHT - height));
}

export function placeAfterKey(key: string, place: number, total: number): number | undefined {
  const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: total, Home: -total };
  const step = lookUp(steps, key);
  return step === undefined ? undefined : Math.max(0, Math.min(place + step, total - 1));
}

/** A click on a heading sorts up, then down, and then not at all. */
export function nextOrder(order: number, column: number): number {
  return order === column ? -column : order === -column ? 0 : column;
}
