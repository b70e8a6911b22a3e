// Columns that are switched off, which changes every label of a list.
import { Diagnostic, Options } from "../types";

function fieldOf(option = ""): string | undefined {
  return /^column-(.+)/.exec(option)?.[1];
}

/** The field that this answer leaves out, if it does. */
export function fieldLeftOut(option: string, value: string): string | undefined {
  return /^(none|off)$/i.test(value) ? fieldOf(option) : undefined;
}

/** By the list's own choice, or by an answer that is remembered for its headings. */
export function fieldsLeftOut(options: Options, diagnostics: Diagnostic[] = []): string[] {
  const own = Object.entries(options).map(([name, value]) => fieldLeftOut(name, value));
  const remembered = diagnostics
    .filter(({ code, message }) => code === "remembered-answer" && message.startsWith("no column"))
    .map(({ option }) => fieldOf(option));
  return [...new Set([...own, ...remembered].flatMap((field) => field ?? []))];
}

export function isOfSale(field: string): boolean {
  return /^(sale_|discount|on_sale)/.test(field);
}

/** One row's problem is mended in that row, and not by changing what all the labels say. */
export function forItsRow(problem: Diagnostic): Diagnostic {
  const field = fieldOf(problem.option);
  return field && field !== "copies" ? { ...problem, suggestions: [] } : problem;
}
