// The app's words for the job options. A test holds these tables to the server's.
import { OptionSpec, Options } from "../types";
import { capital, lookUp, sizeOf } from "../words";
import {
  ALPHABETS,
  BARCODE_KINDS,
  CURRENCIES,
  IN_STORE_KINDS,
  LOCALES,
  SIZES,
  alphabetTitle,
  currencyTitle,
  localeTitle,
} from "./choices";

export interface OptionWords {
  title: string;
  help: string;
  /** Titles by their values, or "server" if the server's own serve. Without them it is typed. */
  choices?: Options | "server";
  /** For a text. Lengths and numbers follow from the server's type. */
  example?: string;
  isDate?: boolean;
  /** It is set by answering a question, and is shown only then, so that it can be taken back. */
  isAnswer?: boolean;
}

const YES_NO = { on: "Yes", off: "No" };

type Row = [title: string, help: string, more?: Omit<OptionWords, "title" | "help">];

const SHOWN: Record<string, Row> = {
  symbology: ["Kind of barcode", "Usually the number itself decides.", { choices: BARCODE_KINDS }],
  "eight-digits": [
    "Barcodes of eight digits",
    "For the few numbers that could be either kind.",
    { choices: { ean8: "European (EAN-8)", upce: "American (UPC-E)" }, isAnswer: true },
  ],
  "module-width": [
    "Thinnest bar",
    "Wider bars scan more easily, and take more room.",
    { choices: "server" },
  ],
  magnification: [
    "Barcode size",
    "Another way to set the thinnest bar. 100% is the standard size.",
    { choices: "server" },
  ],
  "bar-height": ["Height of the bars", "Taller bars are easier to aim at."],
  digits: [
    "Digits under the barcode",
    "A cashier types them if it does not scan.",
    { choices: YES_NO },
  ],
  "bar-reduction": ["Thin the bars by", "Makes up for print that spreads."],
  "ladder-reduction": ["Thin sideways bars by", "The same, for barcodes that are turned."],
  "error-correction": [
    "Toughness of QR codes",
    "A tougher one survives scratches, and is larger.",
    { choices: { L: "Low", M: "Medium", Q: "High", H: "Highest" } },
  ],
  "link-domain": [
    "Website in QR codes for tills",
    "Where a shopper's phone is taken.",
    { example: "https://example.com" },
  ],
  "in-store": [
    "In-store barcode",
    "Puts the price or weight into the barcode, as your till expects it.",
    { choices: IN_STORE_KINDS },
  ],
  amount: [
    "Amount in an in-store barcode",
    "The price or the weight.",
    { example: "2.39 or 870g" },
  ],

  input: [
    "Read the file as",
    "Only if it was taken for something else.",
    {
      choices: {
        auto: "Whatever it seems to be",
        table: "A list",
        document: "A PDF or a picture",
        text: "Plain text",
        markup: "A label design",
        zpl: "A Zebra label, fitted to this printer",
        escpos: "A till receipt, drawn for this printer",
        raw: "Made for this printer, sent as it is",
      },
    },
  ],
  "escpos-width": [
    "Till receipt was made for",
    "Only if its lines break in the wrong place, or it comes out too small.",
    {
      choices: {
        384: "58 mm paper, 32 letters a line",
        512: "80 mm paper, 42 letters a line",
        576: "80 mm paper, 48 letters a line",
      },
    },
  ],
  "zpl-dpi": [
    "Zebra label was made for",
    "Only if it comes out too large or too small.",
    {
      choices: {
        203: "A printer of 203 dpi",
        300: "A printer of 300 dpi",
        600: "A printer of 600 dpi",
      },
    },
  ],
  encoding: [
    "Alphabet of the file",
    "Only if accents or letters come out wrong.",
    { choices: ALPHABETS },
  ],
  strict: ["Stop at warnings", "Prints nothing while anything is amber.", { choices: YES_NO }],
  allow: ["Printing in spite of a problem", "You chose “Print it anyway”.", { isAnswer: true }],

  "serial-start": [
    "First serial number",
    "For a design that shows one.",
    { example: "0001 or PAL-0001" },
  ],
  "serial-step": ["Serial numbers go up by", "From one label to the next."],
  "serial-count": ["How many serial numbers", "Each gets a label."],
  "serial-ranges": [
    "Ranges of serial numbers",
    "For bays and shelves: every letter with every number.",
    { example: "A..C-01..12" },
  ],
  "serial-each": [
    "Serial numbers of copies",
    "When there are several copies of a label.",
    { choices: { label: "Copies share one", copy: "Each copy has its own" } },
  ],
  counter: [
    "Name of a counter",
    "Serial numbers go on from the last job with this name.",
    { example: "pallets" },
  ],
  "allergen-words": [
    "More allergens",
    "Words to print in bold in ingredients, with commas between.",
    { example: "spelt, ghee" },
  ],
  "x-height": ["Least height of small letters", "Food law often asks for 1.2 mm."],
  "label-shape": [
    "Shape of the labels",
    "On round ones, everything stays inside the circle.",
    { choices: { auto: "As the roll says", square: "Rectangular", round: "Round" } },
  ],
  today: ["Print as if it were", "For labels that go up on another day.", { isDate: true }],
  currency: ["Currency", "For prices that do not name one.", { choices: CURRENCIES }],
  locale: [
    "Language and country",
    "How prices, dates and the words on labels are written.",
    { choices: LOCALES },
  ],
  "unit-price-per": [
    "Unit prices are per",
    "Usually your country's custom decides.",
    {
      choices: {
        kg: "Kilogram",
        "100g": "100 g",
        l: "Litre",
        "100ml": "100 ml",
        lb: "Pound",
        oz: "Ounce",
      },
    },
  ],

  sort: ["Print in the order of", "The heading of a column.", { example: "Aisle" }],
  "barcode-fallback": [
    "Products with no barcode",
    "Your till must know what is printed instead.",
    { choices: { sku: "Print the item number as one" } },
  ],
  "first-row": [
    "First row",
    "Whether a list starts with a heading.",
    { choices: { auto: "Work it out", heading: "It is a heading", label: "It prints" } },
  ],
  "hidden-rows": [
    "Hidden rows",
    "Those that the workbook hides or filters out.",
    { choices: { skip: "Leave them out", print: "Print them" } },
  ],

  repair: [
    "Sharpen barcodes and scans",
    "Barcodes are redrawn so that they scan.",
    { choices: YES_NO },
  ],
  halftone: [
    "Greys and photographs",
    "The printer has only black and white.",
    {
      choices: {
        auto: "Whichever suits each part",
        threshold: "Solid black or white",
        dither: "Shaded with dots",
      },
    },
  ],
  "print-scaling": [
    "Size on the label",
    "How a page is fitted.",
    {
      choices: {
        auto: "Shrink it if it is too large",
        fit: "As large as fits",
        fill: "Fill the label, and cut off the rest",
        none: "Its true size",
      },
    },
  ],
  "number-up": ["Pages on each label", "Several pages are shrunk onto one.", { choices: "server" }],

  "print-darkness": [
    "Darkness",
    "Darker if print is faint, lighter if bars run together.",
    { choices: "server" },
  ],
  "print-speed": ["Speed", "Slower is sharper.", { choices: "server" }],
  "media-tracking": [
    "Between the labels",
    "How the printer finds where a label starts.",
    {
      choices: {
        gap: "A gap",
        mark: "A black mark on the back",
        continuous: "Nothing: one long strip",
      },
    },
  ],
  "print-method": [
    "Ribbon",
    "Thermal paper darkens if you scratch it, and needs none.",
    { choices: { direct: "No ribbon", ribbon: "With a ribbon" } },
  ],
  finish: [
    "After printing",
    "What the printer does with a label.",
    { choices: { tear: "Feed it out to tear off", peel: "Peel it off", cut: "Cut it" } },
  ],
  "cut-every": ["Cut after", "For a printer that cuts.", { choices: "server" }],
  feed: ["Extra paper at the end", "Before it is cut or torn off."],
  drawer: [
    "Cash drawer",
    "For one that is plugged into the printer.",
    {
      choices: {
        off: "Leave it shut",
        on: "Open it after printing",
        pin5: "Open the second drawer",
      },
    },
  ],
  "offset-x": ["Move right", "A minus moves the print left."],
  "offset-y": ["Move down", "A minus moves the print up."],
  "upside-down": ["Upside down", "Turns every label round.", { choices: YES_NO }],
  "ask-status": [
    "Ask the printer how it is",
    "Shows when it is out of paper. Turn it off if printing hangs.",
    { choices: YES_NO },
  ],
  "error-label": [
    "Print problems on a label",
    "For jobs from other programs, which cannot show them.",
    { choices: YES_NO },
  ],

  media: ["Label size", "Only if it differs from the printer's.", { choices: SIZES }],
  across: ["Labels side by side", "For a roll with several across."],
  "across-gap": ["Gap between them", "From one label's edge to the next."],
  copies: ["Copies", "Of each label."],
  collate: [
    "Order of copies",
    "When there are several copies of several labels.",
    { choices: { off: "1, 1, 2, 2", on: "1, 2, 1, 2" } },
  ],
  "page-ranges": [
    "Only these pages",
    "Or these labels, counted from the first.",
    { example: "1-4,7" },
  ],
  "page-set": [
    "Odd or even pages",
    "Leaves out every other one.",
    { choices: { all: "All", odd: "Only odd ones", even: "Only even ones" } },
  ],
  "output-order": [
    "Order",
    "Backwards suits a roll that is wound up again.",
    { choices: { normal: "First label first", reverse: "Last label first" } },
  ],
  "orientation-requested": [
    "Turn the print",
    "On every label.",
    { choices: { 3: "Upright", 4: "To the left", 5: "To the right", 6: "Upside down" } },
  ],
  landscape: [
    "Turned sideways",
    "You chose “Turn the label”.",
    { choices: YES_NO, isAnswer: true },
  ],
};

/** The app has controls of its own for these, or no use for them. A message may still name them. */
export const LEFT_OUT: Options = {
  barcode: "Barcode",
  template: "Design",
  sample: "The sample of a design",
  "field-NAME": "What the label says",
  "column-NAME": "Columns",
  sheet: "Worksheet",
  where: "Filter",
  rows: "Ticked rows",
  mend: "Corrections",
  "changed-since": "Comparing with an older list",
  track: "Printing what is due",
  "track-as-of": "Printing a job again",
  "on-error": "Leaving out rows with problems",
  crop: "Boxes on the page",
  slips: "Packing slips",
  labels: "Chosen labels",
  "fit-to-page": "Fit to the label",
  "multiple-document-handling": "Order of copies",
  "raster-format": "How pictures are sent",
  "head-pitch": "The printer's resolution",
};

export const OPTION_NAMES = [...Object.keys(SHOWN), ...Object.keys(LEFT_OUT)];

export function optionWords(name: string): OptionWords | undefined {
  const row = lookUp(SHOWN, name);
  return row && { title: row[0], help: row[1], ...row[2] };
}

export function optionTitle(name: string): string {
  return optionWords(name)?.title ?? lookUp(LEFT_OUT, name) ?? "A setting";
}

/** Values with their titles. Of a closed choice, only those that the printer has. */
export function choicesOf({ name, type, choices }: OptionSpec): [string, string][] {
  const own = optionWords(name)?.choices ?? {};
  const isOffered = (value: string) =>
    type !== "choice" || choices.some((each) => each.value === value);

  if (own !== "server") return Object.entries(own).filter(([value]) => isOffered(value));
  return choices.map(({ value, title }) => [
    value,
    capital(title.toLowerCase()).replace(" in per s", " inches a second"),
  ]);
}

const UNITS: Options = { "": "mm", dot: "dots", mil: "thousandths of an inch" };

/** A length as its number, the unit that goes with it, and that unit's title. */
export function lengthOf(value: string): { number: string; unit: string; title: string } {
  const [, number = value, unit = ""] = /^(-?[\d.]+)([a-z]*)$/.exec(value) ?? [];
  return { number, unit: unit || "mm", title: lookUp(UNITS, unit) ?? unit };
}

export function valueInWords(name: string, value: string): string {
  const choices = optionWords(name)?.choices;
  const title = lookUp(
    { media: sizeOf, locale: localeTitle, currency: currencyTitle, encoding: alphabetTitle },
    name,
  );
  if (title) return title(value);
  return (typeof choices === "object" && lookUp(choices, value)) || value;
}

/** An option that is set, as for a chip. */
export function optionInWords(name: string, value: string): string {
  const words = optionWords(name);
  const hasOnlyCodes = !words || (words.isAnswer && !words.choices);
  return optionTitle(name) + (hasOnlyCodes ? "" : `: ${valueInWords(name, value)}`);
}
