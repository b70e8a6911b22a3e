// The options of a list that narrow or multiply its jobs, or let a doubtful label print.
import { optionInWords } from "../messages/options";
import { Options } from "../types";
import { lookUp, titleOf } from "../words";

/** These were chosen with one export in mind, and end with it. */
const PASSING: Record<string, (value: string) => string> = {
  copies: (value) => `${value} copies of each label`,
  where: (value) => `Only rows with “${value.replace(/[:=]/g, " ")}”`,
  rows: () => "Only some rows",
  today: (value) => `As if today were ${value}`,
  allow: () => "Printing in spite of a problem",
  "first-row": (value) => optionInWords("first-row", value),
  "hidden-rows": (value) => optionInWords("hidden-rows", value),
};

const LASTING = ["serial-count", "serial-ranges", "changed-since", "sort"];

/** Each such option with its words. */
export function inForce(options: Options): [string, string][] {
  return Object.entries(options).flatMap(([name, value]): [string, string][] => {
    const words = lookUp(PASSING, name)?.(value);
    if (value === "" || (name === "copies" && value === "1")) return [];
    if (words) return [[name, words]];
    if (name.startsWith("field-"))
      return [[name, `${titleOf(name.slice("field-".length))} is “${value}” for all`]];
    return LASTING.includes(name) ? [[name, optionInWords(name, value)]] : [];
  });
}

export function endsWithItsExport([name]: [string, string]): boolean {
  return lookUp(PASSING, name) !== undefined;
}
