// One diagnostic in a clerk's words.
import { Diagnostic, Language } from "../types";
import { capital, fieldTitle, inSentence, lookUp, sizeOf } from "../words";
import { Catalogue, Entry, Offer, Text, Tone, Wording } from "./catalogue";
import { BARCODES } from "./causes/barcodes";
import { CANVAS } from "./causes/canvas";
import { DESIGNS } from "./causes/designs";
import { DOCUMENTS } from "./causes/documents";
import { EDITS } from "./causes/edits";
import { FILES } from "./causes/files";
import { CELLS, COLUMNS, ROWS } from "./causes/lists";
import { PRINTING } from "./causes/printers";
import { OPTION_NAMES, optionTitle } from "./options";
import { asSentence, isPlain } from "./plain";

export const CATALOGUE: Catalogue = {
  ...FILES,
  ...COLUMNS,
  ...ROWS,
  ...CELLS,
  ...CANVAS,
  ...EDITS,
  ...DESIGNS,
  ...BARCODES,
  ...DOCUMENTS,
  ...PRINTING,
};

const UNKNOWN = {
  error: "This cannot be done.",
  warning: "This may not come out as you expect. | Look at the preview.",
  note: "",
};

export interface Words {
  /** What is so, and what to do about it, if anything. */
  what: string;
  todo: string;
  tone: Tone;
  /** The same for diagnostics that differ only in their values and places. */
  cause: string;
  buttons: string[];
  offers: Offer[];
}

const NAME = /\{(\w*)\}/g;

function worded<T extends Wording>(words: Text | T): T | Wording {
  return typeof words === "string" ? { say: words } : words;
}

/** A key of the catalogue as the server writes a form. */
export function formOf(key: string): string {
  return key.replace(NAME, "{}");
}

function bodyOf({ message, about = "" }: Diagnostic): string {
  return message.slice(about.length);
}

function columnsField({ option = "" }: Diagnostic): string | undefined {
  return /^column-(.+)/.exec(option)?.[1];
}

/** A value may be a quoted text, which may have a mark for inches in it, or a list of them. */
function curled(value: string): string {
  return value.replace(/(^|\s)"(.*?)"(?=$|(?:,| and| or) ")/g, "$1“$2”");
}

function filler(problem: Diagnostic, key: string, language?: Language): (text: Text) => string {
  const names = [...key.matchAll(NAME)].map((match) => match[1]);
  const field = (name: string) => inSentence(fieldTitle(name, language));
  const option = (name: string) => `“${optionTitle(name)}”`;
  const shapes: Record<string, (value: string) => string> = {
    field,
    option,
    size: sizeOf,
    words: (value) => value.replace(/_/g, " "),
    character: (hex) => `“${String.fromCodePoint(parseInt(hex, 16))}”`,
  };

  return (text) =>
    text.replace(/\{(?:(\w+):)?(\w+)\}/g, (_, shape: string | undefined, name: string) => {
      if (name === "field") return field(columnsField(problem) ?? problem.field ?? "value");
      if (name === "option") return option(problem.option ?? "");
      const value = problem.values?.[names.indexOf(name)] ?? "";
      return curled(shapes[shape ?? ""]?.(value) ?? value);
    });
}

/** Which setting or item it is about, where the message does not say. */
function subjectOf(problem: Diagnostic): string {
  const { about = "", code, option } = problem;
  if (code === "bad-option" && option && about) return `${optionTitle(option)}: `;
  // The till's setting is at fault, wherever that first shows.
  if (code === "escpos-characters") return "";
  // A single word is the name of a setting or a parameter.
  const isPhrase = /\S \S/.test(about) && isPlain(about);
  return isPhrase ? `${asSentence(about.replace(/[:,] $/, "")).slice(0, -1)}: ` : "";
}

/** For a cause that the catalogue lacks: the library's words if they are plain, and else those for
 * the code, with the first of the user's texts that the message quotes. */
function fallBack(problem: Diagnostic, general: string[]): string[] {
  const { hint = "", values = [] } = problem;
  const [what = "", todo = ""] = general;
  const quoted = /"[^"]+"/.exec(values.join(" "))?.[0];

  if (isPlain(bodyOf(problem)))
    return [asSentence(bodyOf(problem)), !hint ? "" : isPlain(hint) ? asSentence(hint) : todo];
  return [quoted && what ? `${what} ${asSentence(`it is about ${quoted}`)}` : what, todo];
}

export function wordsOf(problem: Diagnostic, language?: Language): Words {
  const { code, level } = problem;
  const entry: Entry = worded(lookUp(CATALOGUE, code) ?? UNKNOWN[level]);
  const form = problem.form ?? bodyOf(problem);
  const cause = Object.entries(entry.causes ?? {}).find(([key]) => form.startsWith(formOf(key)));
  const { say, tone, buttons = [], offers = [] } = { ...entry, ...(cause && worded(cause[1])) };
  const fill = filler(problem, cause?.[0] ?? "", language);
  const own = say.split(" | ").map(fill);
  const [what = "", todo = ""] = cause ? own.map(capital) : fallBack(problem, own);

  return {
    what: subjectOf(problem) + what,
    todo,
    tone: level === "error" ? level : !what ? "silent" : (tone ?? level),
    cause: `${code} ${cause?.[0] ?? form}`,
    buttons,
    offers: offers.map((offer) =>
      typeof offer === "string" || "opens" in offer
        ? offer
        : {
            title: fill(offer.title),
            sets: Object.fromEntries(Object.entries(offer.sets).map(([n, v]) => [n, fill(v)])),
          },
    ),
  };
}

/** Whoever writes markup is told of its tags and settings by their names. */
export function wordsForSource(problem: Diagnostic, language?: Language): Words {
  const { code, message, hint } = problem;
  const words = wordsOf(problem, language);

  return /^(markup-|unknown-(tag|setting)|bad-setting|empty-element)/.test(code)
    ? { ...words, what: asSentence(message), todo: hint ? asSentence(hint) : "" }
    : words;
}

const OF_A_FILE = /\bthe file\b|\bthe page sent\b/i;
const NEEDS_A_BROWSER = /\b(download|reload|preview)\b|\bask for .*PDF/i;
const TYPED = new RegExp(`\`|(^|\\s)(--[a-z]|(${OPTION_NAMES.join("|")})=)`);

/** What another program sent has no file to download and no page to reload. Whoever mends that
 * program needs the library's own reason, short of what must be typed on a command line. */
export function wordsForDoor(problem: Diagnostic, language?: Language): Words {
  const { code, hint = "", values = [] } = problem;
  const words = wordsOf(problem, language);
  const body = bodyOf(problem);
  const reason = subjectOf(problem) + asSentence(body);
  const remedy = hint && !TYPED.test(hint) ? asSentence(hint) : "";

  if (code === "wrong-language" && body.startsWith("the file is a job in"))
    return {
      ...words,
      what: `The program sent ${values[0]}, which this printer does not take.`,
      todo: values[0]?.startsWith("Star")
        ? "Set the till to an Epson printer."
        : "Set it to a Zebra for labels, or to an Epson printer for receipts.",
    };
  if (code === "address-list")
    return { ...words, todo: "Under Other programs, click Change and choose the design Address." };
  if (OF_A_FILE.test(words.what) && !TYPED.test(body))
    return { ...words, what: reason, todo: remedy };
  return NEEDS_A_BROWSER.test(words.todo) ? { ...words, todo: remedy } : words;
}

/** One short sentence, for a table's cell or the scan box. */
export function lineOf(problem: Diagnostic, language?: Language): string {
  return wordsOf(problem, language).what;
}

export function toneOf(problem: Diagnostic): Tone {
  return wordsOf(problem).tone;
}
