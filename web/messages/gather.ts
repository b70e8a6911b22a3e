// Diagnostics as a screen lists them: each problem once, with its places, the worst first.
import { Diagnostic, Language } from "../types";
import { Words, wordsForDoor, wordsForSource, wordsOf } from "./words";

export interface Case {
  /** Such as "Rows 2–5 and 9", or empty. */
  place: string;
  words: Words;
}

export interface Problem extends Case {
  first: Diagnostic;
  /** The same problem with other values, and all the places of those. */
  others: Case[];
  elsewhere: string;
}

export interface Reader {
  language?: Language;
  /** The job has several files, so a place names its file. */
  withFiles?: boolean;
  /** The reader has a design's markup before them. */
  inSource?: boolean;
  /** The job came from another program, through a door. */
  ofDoor?: boolean;
}

const MOST_RUNS = 6;
const MOST_FILES = 3;
const ORDER = ["error", "warning", "note"];

/** For other codes a line is one of a design, which its user may never have seen. */
const OF_A_FILES_LINE = /^(markup-|unknown-(tag|setting)|bad-(json|encoding)|open-quote)/;

function inRuns(numbers: number[]): string {
  const runs: number[][] = [];

  for (const number of numbers) {
    const last = runs[runs.length - 1];
    if (last && last[last.length - 1] === number - 1) last.push(number);
    else runs.push([number]);
  }

  const more = runs.slice(MOST_RUNS).flat().length;
  const parts = runs
    .slice(0, MOST_RUNS)
    .flatMap((run) => (run.length > 2 ? [`${run[0]}–${run[run.length - 1]}`] : run.map(String)))
    .concat(more ? [`${more.toLocaleString("en")} more`] : []);
  return [parts.slice(0, -1).join(", "), ...parts.slice(-1)].filter(Boolean).join(" and ");
}

function placeInFile(all: Diagnostic[], inSource = false): string {
  const hasLine = (each: Diagnostic) => inSource || OF_A_FILES_LINE.test(each.code);
  const kinds = {
    Row: all.map((each) => each.row),
    Page: all.map((each) => each.page),
    Line: all.filter(hasLine).map((each) => each.line),
  };

  for (const [kind, given] of Object.entries(kinds)) {
    const numbers = [...new Set(given.flatMap((each) => each ?? []))].sort((a, b) => a - b);
    if (numbers.length > 0) return `${kind}${numbers.length > 1 ? "s" : ""} ${inRuns(numbers)}`;
  }
  return "";
}

function grouped<T>(all: T[], keyOf: (each: T) => unknown[]): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();

  for (const each of all) {
    const key = JSON.stringify(keyOf(each));
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  return [...groups.values()];
}

function placeOf(all: Diagnostic[], { withFiles, inSource }: Reader): string {
  if (!withFiles) return placeInFile(all, inSource);

  const files = grouped(all, (each) => [each.file]);
  if (files.length > MOST_FILES) return `${files[0]?.[0].file} and ${files.length - 1} more files`;
  return files
    .map((some) => [some[0].file, placeInFile(some).toLowerCase()].filter(Boolean).join(", "))
    .join("; ");
}

export function gather(all: Diagnostic[], reader: Reader = {}): Problem[] {
  const word = reader.inSource ? wordsForSource : reader.ofDoor ? wordsForDoor : wordsOf;
  const told = all
    .map((problem) => ({ problem, words: word(problem, reader.language) }))
    .filter(({ words }) => words.tone !== "silent");
  const placeOfAll = (some: typeof told) =>
    placeOf(
      some.map((each) => each.problem),
      reader,
    );

  // Problems that have different answers, or no place to tell them apart by, stay apart.
  return grouped(told, ({ problem: { option, suggestions, row, page }, words }) => [
    words.cause,
    words.tone,
    words.offers,
    option,
    suggestions,
    row || page ? "" : words.what,
  ])
    .map((group) => {
      const { problem: first, words } = group[0];
      const [same = [], ...rest] = grouped(group, (each) => [each.words.what, each.words.todo]);
      return {
        first,
        words,
        place: placeOfAll(same),
        others: rest.map((some) => ({ place: placeOfAll(some), words: some[0].words })),
        elsewhere: placeOfAll(rest.flat()),
      };
    })
    .sort((a, b) => ORDER.indexOf(a.words.tone) - ORDER.indexOf(b.words.tone));
}
