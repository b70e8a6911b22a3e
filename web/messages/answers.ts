// What can be done about a problem, as buttons in a clerk's words.
import { Diagnostic, Heading, Language, Options, Printer } from "../types";
import { fieldTitle, inSentence, lookUp, sidesOf, sizeOf } from "../words";
import { SETTINGS } from "./catalogue";
import { optionInWords } from "./options";
import { Words } from "./words";

export type Button = { title: string } & (
  { sets: Options } | { opens: string } | { printer: string }
);

export interface Answers {
  buttons: Button[];
  /** An option whose value only the user knows. */
  asks?: string;
}

export interface Setting {
  /** Whether the page can set options. */
  takesAnswers: boolean;
  headings: Heading[];
  language?: Language;
  printer?: Printer;
  printers?: Printer[];
}

const TITLES: Options = {
  "on-error=skip": "Print the others",
  "hidden-rows=print": "Print the hidden rows",
  "first-row=heading": "It is a heading",
  "first-row=label": "Print it too",
  "landscape=on": "Turn the label",
  "orientation-requested=3": "Turn the label",
  "orientation-requested=4": "Turn the label",
  "input=table": "It is a list",
  "barcode-fallback=sku": "Print their item numbers as barcodes",
  "template=address": "Print address labels",
  "template=receipt": "Print it as a receipt",
  "column-price=none": "Print no price",
};
const OF_THE_SHOP = ["currency", "locale"];

function titleOf(option: string, value: string, { headings, language }: Setting): string {
  const known = lookUp(TITLES, `${option}=${value}`);
  const field = /^column-(.+)/.exec(option)?.[1];
  const heading = headings.find((each) => each.letter === value)?.text;

  if (known) return known;
  if (option === "media") return `Use ${sizeOf(value)}`;
  if (!field) return optionInWords(option, value);
  if (value === "none") return `Leave off the ${inSentence(fieldTitle(field, language))}`;
  return `Use column ${value}${heading ? `, ${heading}` : ""}`;
}

/**
 * Of those whose labels are no smaller either way, the one with the largest. Never one for tapes,
 * whose width does not tell how much of it is printed.
 */
export function largerPrinter({ printer, printers = [] }: Setting): Printer | undefined {
  const sides = (each?: Printer) => sidesOf(each?.media ?? "")?.sort((a, b) => a - b) ?? [0, 0];
  const [short = 0, long = 0] = sides(printer);
  const width = (each: Printer) => sides(each)[0] ?? 0;

  return printers
    .filter((each) => !each.model_facts?.tape)
    .filter((each) => short > 0 && width(each) > short && (sides(each)[1] ?? 0) >= long)
    .sort((a, b) => width(b) - width(a))[0];
}

/** One row's barcode must not change the kind of all the others, and a till that expects a
 * product's bars may not read a QR code. A document's barcodes are not ours to change,
 * and a QR code is one already. */
function spoilsBarcodes({ row, page, values = [] }: Diagnostic, { symbology }: Options): boolean {
  const isNumber = values.some((each) => /^"\d{8,14}"$/.test(each));
  const isQr = values.some((each) => /^QR\b/.test(each));
  return (
    symbology !== undefined && (Boolean(row ?? page) || (symbology === "qr" && (isNumber || isQr)))
  );
}

function offered(problem: Diagnostic, words: Words, setting: Setting): Button[] {
  const larger = words.tone === "note" ? undefined : largerPrinter(setting);

  return words.offers.flatMap((offer): Button[] => {
    if (offer === "larger") {
      const title = `Choose a larger printer: ${larger?.name}, ${sizeOf(larger?.media ?? "")}`;
      return larger ? [{ title, printer: larger.name }] : [];
    }
    return "sets" in offer && spoilsBarcodes(problem, offer.sets) ? [] : [offer];
  });
}

function questionOf({ option = "", level, suggestions }: Diagnostic, setting: Setting) {
  if (level === "note" || suggestions) return undefined;
  if (option.startsWith("column-")) return setting.headings.length > 0 ? option : undefined;
  return [...OF_THE_SHOP, "encoding"].includes(option) ? option : undefined;
}

export function answersOf(problem: Diagnostic, words: Words, setting: Setting): Answers {
  const { option = "", suggestions = [], allow, level } = problem;
  const buttons: Button[] = [
    ...suggestions.map((value, index) => ({
      title: words.buttons[index] ?? titleOf(option, value, setting),
      sets: { [option]: value },
    })),
    ...offered(problem, words, setting),
    ...(OF_THE_SHOP.includes(option) ? [SETTINGS] : []),
    ...(allow && level === "error" ? [{ title: "Print it anyway", sets: { allow } }] : []),
  ];

  return setting.takesAnswers
    ? { buttons, asks: questionOf(problem, setting) }
    : { buttons: buttons.filter((each) => !("sets" in each)) };
}
