// Scanned codes: hearing them among the keys, and what each one is to print.
import { Order } from "../api";
import { lineOf } from "../messages/words";
import { Job, List, Row } from "../types";

export interface Scan {
  /** It serves as the job's key, so that sending it again prints once. */
  id: string;
  code: string;
  /** "failed" may work if it is tried again, and "refused" will not. */
  state: "waiting" | "sent" | "refused" | "failed";
  /** The product, once it is known, and what is wrong with it or with the attempt. */
  product?: string;
  trouble?: string;
  order?: Order;
  job?: Job;
}

export const UNSETTLED = "First say which is right, the export or the correction.";

const MOST_SENT_SHOWN = 3;

/** The latest come first. One that has not printed stays until it is dismissed, or, if it was
 * refused, until its code is scanned again. */
export function withScan(scans: Scan[], scan: Scan): Scan[] {
  const sent = scans.filter(({ state }) => state === "sent").slice(MOST_SENT_SHOWN - 1);
  const isRepeated = ({ state, code }: Scan) => state === "refused" && code === scan.code;
  return [scan, ...scans.filter((each) => !sent.includes(each) && !isRepeated(each))];
}

function hasCode({ diagnostics }: Row, code: string): boolean {
  return diagnostics.some((each) => each.code === code);
}

export type Verdict = { product?: string } & ({ row: Row; trouble?: string } | { refusal: string });

/** Of the rows that have a scanned code. Twins that would print alike are one product. */
export function verdictOn(rows: Row[], list: Pick<List, "unsettled">): Verdict {
  const printing = rows.filter((each) => each.state !== "left-out");
  const candidates =
    printing.length > 0 ? printing : rows.filter((each) => hasCode(each, "no-copies"));
  const row = candidates[0] ?? rows[0];
  if (!row) return { refusal: "No product in this list has that code." };

  const nameOf = (each: Row) =>
    [each.title || `Row ${each.row}`, each.price].filter(Boolean).join(" · ");
  const product = nameOf(row);
  const problem = row.diagnostics.find(({ level }) => level !== "note");
  if (candidates.length === 0) return { product, refusal: "Its row is left out of the list." };
  if (candidates.some((each) => nameOf(each) !== product))
    return { refusal: "Several products have that code. Find them, and tick the right one." };
  if (list.unsettled.some(({ cell }) => cell?.replace(/\D/g, "") === String(row.row)))
    return { product: nameOf({ ...row, price: undefined }), refusal: UNSETTLED };
  if (hasCode(row, "no-price")) return { product, refusal: "There is no price." };
  if (row.state === "bad") return { product, refusal: problem ? lineOf(problem) : "" };
  return { product, row, trouble: problem && lineOf(problem) };
}

/** A scanner is far quicker, but a slow phone may hear its keys late. */
const LONGEST_GAP_MS = 1000;

export interface Burst {
  text: string;
  at: number;
}

export function heard(burst: Burst, key: string, at: number): Burst {
  if (key === "Shift") return burst;
  const before = at - burst.at <= LONGEST_GAP_MS ? burst.text : "";
  return { text: key === "Enter" ? before : key.trim().length === 1 ? before + key : "", at };
}

function isGtin(text: string): boolean {
  const sum = [...text]
    .reverse()
    .reduce((all, digit, at) => all + Number(digit) * (at % 2 ? 3 : 1), 0);
  return /^(\d{8}|\d{12,14})$/.test(text) && sum % 10 === 0;
}

/** The code that has been scanned, if any. In a field that is being typed in, only a product's
 * barcode is taken for one. */
export function scanOf({ text }: Burst, isInField: boolean): string | undefined {
  const digits = /\d*$/.exec(text)?.[0] ?? "";
  if (isInField) return isGtin(digits) ? digits : undefined;
  return text.length >= 4 ? text : undefined;
}
