// Markup in the words of someone who has never seen it, and those words as markup again.
import { BARCODE_KINDS } from "../messages/choices";
import { Language, Options } from "../types";
import { fieldTitle, lookUp, titleOf } from "../words";
import { Element } from "./markup";

const ELEMENTS: Options = {
  "": "Text",
  label: "Whole label",
  rule: "Line",
  line: "Diagonal",
  row: "Side by side",
  column: "Stack",
  if: "Only if",
  else: "Otherwise",
  image: "Picture",
  each: "For each",
  next: "Next label",
  drawer: "Open the cash drawer",
};

export function elementTitle(name: string): string {
  return lookUp(ELEMENTS, name) ?? lookUp(BARCODE_KINDS, name)?.split(" (")[0] ?? titleOf(name);
}

interface SettingWords {
  title: string;
  example?: string;
  choices?: Options;
}

/** A choice that is not here is another spelling of one that is. */
export const SETTINGS: Record<string, SettingWords> = {
  size: { title: "Size", example: "12pt, 10% or fit" },
  max: { title: "At most", example: "14pt or 20%" },
  min: { title: "At least", example: "6pt" },
  lines: { title: "Most lines", example: "2" },
  font: {
    title: "Font",
    choices: { sans: "Plain", condensed: "Narrow", serif: "Like a book", mono: "Typewriter" },
  },
  bold: { title: "Bold" },
  italic: { title: "Italic" },
  strike: { title: "Crossed out" },
  underline: { title: "Underlined" },
  invert: { title: "White on black" },
  rich: { title: "Allergens in bold" },
  "bold-words": { title: "Words in bold", example: "milk, egg" },
  whole: { title: "Never cut short" },
  balanced: { title: "Even lines" },
  ellipsis: { title: "If too long, cut", choices: { end: "The end", middle: "The middle" } },
  "x-height": { title: "Least height of small letters", example: "1.2mm" },
  cents: { title: "Cents", choices: { raised: "Small and raised", level: "Full size" } },
  shelf: { title: "Short, as in 99p" },
  steady: { title: "Same size on every label" },
  rising: { title: "Rising" },
  halftone: {
    title: "Greys",
    choices: { auto: "Whichever suits", threshold: "Black or white", dither: "Shaded with dots" },
  },
  align: { title: "Across", choices: { left: "Left", center: "Centre", right: "Right" } },
  valign: { title: "Up and down", choices: { top: "Top", middle: "Middle", bottom: "Bottom" } },
  gap: { title: "Gap between parts", example: "1mm" },
  at: { title: "Exact place, from left and top", example: "5mm,8mm" },
  width: { title: "Width", example: "30mm or 50%" },
  height: { title: "Height", example: "10mm or 25%" },
  rotate: {
    title: "Turn",
    choices: { 0: "Upright", 90: "To the right", 180: "Upside down", 270: "To the left" },
  },
  border: { title: "Border", example: "0.25mm" },
  padding: { title: "Room inside the border", example: "1mm" },
  radius: { title: "Round the corners by", example: "2mm" },
  over: {
    title: "On top of other parts",
    choices: { black: "In black", white: "In white", cleared: "On a white patch" },
  },
  media: { title: "Always on this size", example: "58x40mm" },
  shape: { title: "Shape", choices: { square: "Rectangular", round: "Round" } },
  canvas: { title: "Place things freely" },
  title: { title: "Title" },
  "sample-media": { title: "Show it on this size", example: "58x40mm" },
  counter: { title: "Name of a counter", example: "pallets" },
  "serial-start": { title: "First serial number", example: "0001" },
  "serial-step": { title: "Serial numbers go up by", example: "1" },
  "serial-each": {
    title: "Serial numbers of copies",
    choices: { label: "Copies share one", copy: "Each copy has its own" },
  },
  default: { title: "Usual answer" },
  choices: { title: "Answers to choose from" },
  required: { title: "Must be answered" },
  margin: { title: "Margin", example: "2mm" },
};

const FIELD = /\{\{|\{([\p{L}_][\p{L}\p{N}_ -]*)((?:[^{}]|\{[^{}]*\})*)\}/gu;

/** A field reads as its title, such as ‹Former price›, with any offset or format after a bar. */
export function shown(content: string, language: Language): string {
  return content.replace(FIELD, (all, name?: string, rest?: string) =>
    name ? `‹${fieldTitle(name, language)}${rest && `|${rest}`}›` : all,
  );
}

/** The reverse, for the fields that the content had and those in `fields`. */
export function written(text: string, was: string, fields: string[], language: Language): string {
  const names = [...[...was.matchAll(FIELD)].flatMap((each) => each[1] ?? []), ...fields];

  return text.replace(/‹([^‹›|]+)(?:\|([^‹›]*))?›/g, (all, title: string, rest = "") => {
    const name = names.find((each) => fieldTitle(each, language) === title);
    return name ? `{${name}${rest}}` : all;
  });
}

export const TESTS: Options = {
  filled: "is filled",
  empty: "is empty",
  "=": "is",
  "!=": "is not",
  "<": "is under",
  "<=": "is at most",
  ">": "is over",
  ">=": "is at least",
};

export interface Condition {
  subject: string;
  test: string;
  value: string;
}

export function conditionOf(settings: string): Condition {
  const [, not, subject = "", relation, value = ""] =
    /^\s*(not\s+)?([^!<>=]*?)\s*(?:(!=|<=|>=|[=<>])\s*(.*?))?\s*$/i.exec(settings) ?? [];
  const opposite: Options = { "=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };
  const bare = (text: string) => text.replace(/^"(.*)"$/, "$1");
  const test = relation ? ((not && opposite[relation]) ?? relation) : not ? "empty" : "filled";

  return { subject: bare(subject), test, value: bare(value) };
}

export function settingsOf({ subject, test, value }: Condition): string {
  const quoted = (text: string) => (/^[^\s\]]+$/.test(text) ? text : `"${text}"`);
  if (test === "filled") return ` ${quoted(subject)}`;
  return test === "empty"
    ? ` not ${quoted(subject)}`
    : ` ${quoted(subject)}${test}${quoted(value)}`;
}

/** What follows an element's title in a list of them. */
export function summaryOf({ name, settings, content }: Element, language: Language): string {
  if (name === "each") return fieldTitle(settings.trim(), language);
  if (name !== "if") return shown(content, language).slice(0, 80);

  const { subject, test, value } = conditionOf(settings);
  return `${fieldTitle(subject, language)} ${TESTS[test]} ${value}`.trim();
}
