import { Model } from "../types";
import { sizeOf } from "../words";
import { Roll } from "./types";

const POPULAR = [
  ...["4 × 6 in", "100 × 150 mm", "100 × 50 mm", "58 × 40 mm"],
  ...["2.25 × 1.25 in", "2 × 1 in", "50 × 30 mm", "40 × 30 mm"],
];

function mediaOf(widthMm: number, lengthMm: number): string {
  return `${widthMm}${lengthMm ? `x${lengthMm}` : ""}mm`;
}

export function sizeOfRoll(roll: Roll): string {
  return sizeOf(mediaOf(roll.width_mm, roll.length_mm));
}

export function rollInWords(roll: Roll): string {
  return [sizeOfRoll(roll), ...roll.names.slice(0, 1)].join(", ");
}

/** Tapes by their width, all of a maker's own rolls, a receipt printer's papers, or else the sizes
 * that most shops have. */
export function rollsToOffer(model: Pick<Model, "receipts" | "tape">, rolls: Roll[]): Roll[] {
  const endless = rolls.filter((roll) => roll.length_mm === 0);

  if (model.tape) return endless.length > 0 ? endless : rolls;
  if (rolls.some(({ names }) => names.length > 0))
    return [...rolls].sort((a, b) => (a.names[0] ?? "Z").localeCompare(b.names[0] ?? "Z"));
  if (model.receipts) return endless;

  const popular = POPULAR.flatMap((size) => rolls.filter((roll) => sizeOfRoll(roll) === size));
  // A small printer takes hardly any of those, and has few sizes in all.
  return popular.length > 2 ? popular : rolls;
}

export interface Measures {
  width: string;
  length: string;
  unit: "mm" | "in";
  isEndless: boolean;
}

export function measuresOf(roll: Roll | null): Measures {
  const size = roll ? sizeOfRoll(roll) : "";
  const [width = "", length = ""] = size.match(/[\d.]+/g) ?? [];

  return { width, length, unit: / in/.test(size) ? "in" : "mm", isEndless: roll?.length_mm === 0 };
}

/** The roll, or what is wrong with the measures; that is empty while one is still missing. */
export function rollOf(measures: Measures, widestMm: number): Roll | string {
  const texts = measures.isEndless ? [measures.width] : [measures.width, measures.length];
  const figures = texts.map((text) => text.trim().replace(",", "."));
  const scale = measures.unit === "in" ? 25.4 : 1;
  const [width = 0, length = 0] = figures.map((each) => Number((scale * Number(each)).toFixed(3)));

  if (figures.includes("")) return "";
  if (!figures.every((each) => /^\d*\.?\d*$/.test(each) && Number(each) > 0))
    return "Write each measure as a number, such as 58 or 2.25.";
  if (figures.some((each) => scale * Number(each) < Math.min(8, widestMm / 8)))
    return "That is too small for a label. Is it in inches?";
  if (width > widestMm + 0.5)
    return `This printer takes rolls up to ${widestMm} mm wide. Measure the width across the roll.`;

  return { media: mediaOf(width, length), width_mm: width, length_mm: length, names: [] };
}
