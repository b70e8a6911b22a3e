import { optionInWords } from "../messages/options";
import { Language, Schema } from "../types";
import { capital, count, fieldTitle } from "../words";
import { nameOf, partsOf } from "./countries";

export type BackupContents = Schema<"BackupContents">;

export function answerInWords(option: string, value: string, language?: Language): string {
  if (option === "template") return `Design: ${capital(value)}`;
  if (!option.startsWith("column-")) return optionInWords(option, value);
  const field = fieldTitle(option.slice("column-".length), language);
  return value === "none" ? `${field}: no column` : `${field}: the column “${value}”`;
}

function some(names: string[]): string {
  const SHOWN = 6;
  const more = names.length > SHOWN ? ` and ${names.length - SHOWN} more` : "";
  return names.slice(0, SHOWN).join(", ") + more;
}

const FATES = {
  added: "will be set up",
  kept: "is here already",
  "by-hand": "must be set up again by hand",
};

/** What a backup holds, as titles with their texts. What it has none of is left out. */
export function contentsInWords(backup: BackupContents): [string, string][] {
  const { locale, currency } = backup.settings;
  const shop = [partsOf(locale).country?.name, currency && nameOf("currency", currency)];
  const designs = backup.templates.filter((name) => name.endsWith(".label"));
  const rows: [string, string][] = [
    ["Shop", shop.filter(Boolean).join(", ")],
    ["Lists", some(backup.lists)],
    ["Designs", some(designs.map((name) => name.slice(0, -".label".length)))],
    ["Pictures", some(backup.templates.filter((name) => !designs.includes(name)))],
    ["Answers", backup.answers ? `For ${count(backup.answers, "kind")} of file` : ""],
    ["Counters", some(backup.counters.map(({ name, next }) => `${name} goes on at ${next}`))],
    ["Printers", backup.printers.map(({ name, fate }) => `${name} ${FATES[fate]}`).join(", ")],
    ["Other programs", some(backup.doors)],
  ];
  return rows.filter(([, text]) => text);
}

export function lossInWords({ replaced_lists: lists, doors }: BackupContents): string {
  const lost = lists ? `your settings and your ${count(lists, "list")}` : "your settings";
  const programs = doors.length
    ? "The backup’s other programs are turned on at once, and any others are removed."
    : "Any other programs that you have set up are removed.";
  return `This replaces ${lost}, and any design of the same name. ${programs}`;
}
