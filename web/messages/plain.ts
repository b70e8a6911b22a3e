// Whether words that were written for the command line can be shown to a clerk as they are.
import { capital } from "../words";
import { OPTION_NAMES } from "./options";

const SYNTAX = [
  /\w=|=\w/, // an option
  /`|(^|\s)--?[a-z]/, // a command or a flag
  /[[\]{}]|[\^~][A-Z]/, // markup, JSON or ZPL
  /[a-z]_[a-z]/i, // an inner name
  /(^|\s)\/\w|:\/\/[A-Z]/, // a path
  /\b(CUPS|PPD|XML|UTF-8|ICU|IPP|Idempotency|Ghostscript|SIGCHLD)\b/,
  /\b(sudo|lp|lpadmin|queues?|spool\w*|package|symbology|locale|markup|modules?|raster|route)\b/,
  /\b(code128|ean13|upca|gs1-datamatrix|token)\b/,
  new RegExp(
    `\\b(${OPTION_NAMES.filter((name) => name.includes("-") && name !== "in-store").join("|")})\\b`,
  ),
];

/** A quoted text may end in a mark for inches. */
const QUOTED = /"([^"]*"?)"/g;

/** What stands in quotes is the user's own, and may be anything. */
export function isPlain(text: string): boolean {
  const ours = text.replace(QUOTED, '""');
  return !SYNTAX.some((pattern) => pattern.test(ours));
}

export function asSentence(text: string): string {
  const curly = text.replace(QUOTED, "“$1”");
  return (/^dotsnap\b/.test(curly) ? curly : capital(curly)) + (/[.?!]$/.test(text) ? "" : ".");
}

/** CUPS keeps one line about a job, in which bars part the messages. Gives those that are plain,
 * each with its advice if that is plain too. */
export function plainParts(line: string): string[] {
  return line
    .split(" | ")
    .map((message) => message.match(/(?:"[^"]*"|[^;])+/g)?.map((each) => each.trim()) ?? [])
    .filter(([what]) => what && isPlain(what))
    .map((clauses) => clauses.filter(isPlain).map(asSentence).join(" "));
}
