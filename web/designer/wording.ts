// A design in the words of someone who has never seen markup.
import { BARCODE_KINDS } from "../messages/choices";
import { Language, Options } from "../types";
import { fieldTitle, inSentence, lookUp, titleOf } from "../words";
import { Condition, Piece } from "./api";
import { UNITS, dateOf } from "./dates";
import { Item, View, textOf } from "./view";

const ELEMENTS: Options = {
  rule: "Line",
  box: "Frame",
  row: "Row",
  column: "Stack",
  cells: "Row of a table",
  image: "Picture",
  each: "For each item",
  next: "Next label",
  drawer: "Open the cash drawer",
};

const SUBJECTS: Options = {
  "label-width": "The label's width",
  "label-height": "The label's height",
  "label-ratio": "The label's width over its height",
  roll: "The roll's length",
  other_allergens: "Other allergens",
};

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

const OPPOSITES: Options = { "=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };

/** A field that is a caption, in the label's language. */
const CAPTION = /_word$/;

export type Titles = (field: string) => string;

export function elementTitle(tag: string): string {
  return lookUp(ELEMENTS, tag) ?? lookUp(BARCODE_KINDS, tag)?.split(" (")[0] ?? titleOf(tag);
}

function captionOf(field: string): string {
  return titleOf(field.replace(CAPTION, ""));
}

/** That a figure comes with its unit matters only to one who chooses a field. */
function shortTitle(field: string, titles: Titles): string {
  return titles(field).replace(/ with its unit$/, "");
}

/** A question's own title wins over a column's heading, and that over the usual one. */
export function titlesOf({ questions, columns = [] }: View, language: Language): Titles {
  function title(field: string): string {
    const date = dateOf(field);
    if (date?.offset.startsWith("{")) return `Today + ${title(date.offset.slice(1, -1))}`;
    if (date?.offset) {
      const [sign, number] = [
        date.offset.startsWith("-") ? "−" : "+",
        date.offset.replace("-", ""),
      ];
      const unit = UNITS[date.unit]?.slice(0, number === "1" ? -1 : undefined);
      return `Today ${sign} ${number} ${unit}`;
    }

    const [name = ""] = field.split(":");
    const asked = textOf(questions.find((each) => each.name === name)?.settings ?? {}, "title");
    const known = lookUp(SUBJECTS, name) ?? lookUp(language.field_titles ?? {}, name);
    const heading = columns.find((each) => each.field === name)?.title;
    const caption = CAPTION.test(name) && `Caption “${captionOf(name)}”`;
    return asked || known || heading || caption || fieldTitle(name);
  }
  return title;
}

export function contentInWords(content: Piece[], titles: Titles): string {
  const named = (field: string) =>
    CAPTION.test(field) ? captionOf(field) : `‹${shortTitle(field, titles)}›`;
  return content.map((each) => ("text" in each ? each.text : named(each.field))).join("");
}

export function summaryOf({ tag, content }: Item, titles: Titles): string {
  const words = contentInWords(content, titles).slice(0, 80);
  return tag === "icon" ? titleOf(words) : words;
}

export function nameOf(item: Item, titles: Titles): string {
  return `${elementTitle(item.tag)} ${summaryOf(item, titles)}`.trim();
}

/** Its key in TESTS. */
export function testOf({ relation, negated }: Condition): string {
  if (!relation) return negated ? "empty" : "filled";
  return (negated && OPPOSITES[relation]) || relation;
}

export function conditionOf(subject: string, test: string, value: string): Condition {
  return test in OPPOSITES
    ? { subject, relation: test as Condition["relation"], value }
    : { subject, negated: test === "empty" };
}

const PAPERS = { roll: "a continuous roll", tape: "a tape" };

export function whenInWords(conditions: Condition[], titles: Titles): string {
  const named = (field: string) => inSentence(shortTitle(field, titles));
  const clauses = conditions.map((each) =>
    lookUp(PAPERS, each.subject)
      ? `the paper is ${each.negated ? "not " : ""}${lookUp(PAPERS, each.subject)}`
      : `${named(each.subject)} ${TESTS[testOf(each)]} ${each.value ?? ""}`.trim(),
  );
  return clauses.length > 0 ? `Only when ${clauses.join(" and ")}` : "";
}

/** Whether it asks only that a field which the element shows is filled. */
export function isOwnField({ subject, relation, negated }: Condition, { content }: Item): boolean {
  const shown = content.flatMap((each) => ("field" in each ? each.field : []));
  return !relation && !negated && [subject, `${subject}_text`].some((each) => shown.includes(each));
}

/** Its own conditions, for the list of elements. */
export function whenInBrief(item: Item, titles: Titles): string {
  const own = item.conditions.filter((each) => !each.of_group);
  const isPlain = own.length > 0 && own.every((each) => isOwnField(each, item));
  return isPlain ? "Left out when empty" : whenInWords(own, titles);
}

/** A name for the field of a new question, which no other field has. */
export function fieldNameFor(title: string, taken: string[]): string {
  const words = title.toLowerCase().match(/[a-z][a-z0-9]*/g) ?? [];
  const stem = ["ask", ...words].join("_").slice(0, 24);
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}_${number}`;
  return name;
}
