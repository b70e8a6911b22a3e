// The settings of elements, as the forms show them.
import { Options } from "../types";

export interface SettingWords {
  title: string;
  /** What a bare number is in. */
  unit?: "mm" | "pt";
  /** What holds while it is not set. */
  usual?: string;
  /** One that is not here is another spelling of one that is. */
  choices?: Options;
}

export const SETTINGS: Record<string, SettingWords> = {
  thickness: { title: "Thickness", unit: "mm" },
  max: { title: "Largest size", unit: "pt" },
  min: { title: "Smallest size", unit: "pt", usual: "6" },
  lines: { title: "Most lines" },
  rich: { title: "Allergens in bold" },
  "bold-words": { title: "Words in bold" },
  whole: { title: "Never cut short" },
  balanced: { title: "Even lines" },
  ellipsis: { title: "If too long, cut", choices: { end: "The end", middle: "The middle" } },
  "x-height": { title: "Least height of small letters", unit: "mm" },
  cents: { title: "Cents", choices: { raised: "Small and raised", level: "Full size" } },
  shelf: { title: "Short, as in 99p" },
  steady: { title: "Same size on every label" },
  rising: { title: "Rising" },
  invert: { title: "Filled with black" },
  halftone: {
    title: "Greys",
    choices: { auto: "Whichever suits", threshold: "Black or white", dither: "Shaded with dots" },
  },
  gap: { title: "Gap between parts", unit: "mm" },
  border: { title: "Border", unit: "mm" },
  padding: { title: "Room inside", unit: "mm" },
  radius: { title: "Round corners", unit: "mm" },
  over: {
    title: "On top of others",
    choices: { black: "In black", white: "In white", cleared: "On a white patch" },
  },
};

/** Those that an element's form shows at once. The rest are under More. */
export const FOREMOST: Record<string, string[]> = {
  price: ["cents"],
  image: ["halftone"],
  line: ["size"],
  rule: ["size"],
  space: ["size"],
  box: ["border", "radius", "invert"],
  ellipse: ["border", "invert"],
  row: ["gap"],
  column: ["gap"],
  table: ["gap", "border"],
};

export function shownValue(value: string, unit?: string): string {
  if (value === "fit") return "";
  return unit && value.endsWith(unit) ? value.slice(0, -unit.length) : value;
}

export function writtenValue(text: string, unit?: string): string | null {
  if (!unit) return text.trim() || null;
  const typed = text.replace(/\s/g, "").replace(",", ".");
  return /^[\d.]+$/.test(typed) ? typed + unit : typed || null;
}
