// The form that a design makes: its questions, and then its other fields.
import { Stored } from "../designs/api";
import { Language, Options } from "../types";
import { fieldTitle, lookUp } from "../words";

/** What a design says of itself. */
export type Head = Pick<
  Stored,
  "questions" | "samples" | "fields" | "repeats" | "counter" | "serial_start"
>;

export interface Entry {
  name: string;
  title: string;
  initial: string;
  choices: string[];
  isRequired: boolean;
  /** How high it is at first. With 0 it takes one line only. */
  lines: number;
  /** It is folded away while it is empty. */
  isRare: boolean;
}

/** The job fills these. */
const AUTOMATIC = /^(serial|index|count|items|port|gap_before|face_width|.*_word)$/;

/** These lists follow from what is typed. */
const WORKED_OUT = ["panel_ports", "cable_faces"];

const FIRST = ["name", "price", "size", "barcode"];

const LONG = ["ingredients", "note", "sender", "producer", "storage", "address"];

/** A form of up to this many fields folds none away. */
const MOST_UNFOLDED = 5;

export function bare(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

function distinct(names: string[]): string[] {
  return names.filter((name, index) => names.map(bare).indexOf(bare(name)) === index);
}

/** The table's spelling of one of its fields. */
function spelt(name: string, language: Language): string {
  return Object.keys(language.field_titles ?? {}).find((each) => bare(each) === bare(name)) ?? name;
}

/** Those that a person can fill. One such as the saving stands for those that it follows from. */
export function fillable(fields: string[], language: Language): string[] {
  const names = fields
    .map((name) => spelt(name, language))
    .flatMap((name) => {
      const sources = lookUp(language.derived_fields, name)?.filter(
        (each) => !AUTOMATIC.test(each),
      );
      return sources?.length ? sources : name;
    })
    .filter((name) => !AUTOMATIC.test(name));
  return distinct([...FIRST.filter((name) => names.includes(name)), ...names]);
}

export function needsOrder({ repeats, fields }: Head): boolean {
  return repeats && !fields.some((name) => WORKED_OUT.includes(name));
}

export function hasSerial({ fields }: Head): boolean {
  return fields.some((name) => ["serial", "sscc"].includes(bare(name)));
}

function entryOf({ name, settings }: Head["questions"][number], language: Language): Entry {
  const text = (key: string) => (typeof settings[key] === "string" ? String(settings[key]) : "");
  const lines = Number(text("lines"));
  return {
    name,
    title: text("title") || fieldTitle(spelt(name, language), language),
    initial: text("default"),
    choices: text("choices")
      .split("|")
      .map((each) => each.trim())
      .filter(Boolean),
    isRequired: Boolean(settings.required),
    lines: lines > 1 ? lines : 0,
    isRare: false,
  };
}

export function entriesOf(head: Head, language: Language): Entry[] {
  const asked = head.questions.map((each) => entryOf(each, language));
  const fields = fillable(head.fields, language).filter(
    (name) => !asked.some((each) => bare(each.name) === bare(name)),
  );
  const sampled = Object.keys(head.samples).map(bare);
  const others = fields.map((name) => {
    const isOwn = lookUp(language.field_titles ?? {}, name) === undefined;
    const isCommon = isOwn || FIRST.includes(name) || sampled.includes(bare(name));
    return {
      ...entryOf({ name, settings: {} }, language),
      lines: LONG.includes(name) ? 2 : Number(isOwn),
      isRare: fields.length > MOST_UNFOLDED && !isCommon,
    };
  });
  const all = [...asked, ...others];
  return all.every(({ isRare }) => isRare) ? all.map((each) => ({ ...each, isRare: false })) : all;
}

/** A design that is made around its ingredients, and has none. */
export function lacksIngredients(entries: Entry[], typed: Options): boolean {
  return entries.some(
    (each) => bare(each.name) === "ingredients" && !each.isRare && !valueOf(each, typed).trim(),
  );
}

/** What was typed, unless the design no longer offers that choice. */
export function valueOf({ name, initial, choices }: Entry, typed: Options): string {
  const value = lookUp(typed, name) ?? initial;
  return choices.length === 0 || value === "" || choices.includes(value) ? value : initial;
}
