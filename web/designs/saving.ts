import { call } from "../api";
import { DesignOrder, editDesign } from "../designer/api";
import { Diagnostic } from "../types";
import { Saved, Stored, findDesign, isRefused, listDesigns, onlyIf, pathOf } from "./api";
import { Work } from "./drafts";
import { holderOf } from "./titles";

/** What a design is tried with. */
export type DrawnWith = Pick<DesignOrder, "list" | "row" | "options">;

/** With no name it becomes a new design, and with no version it takes one that is free. */
export interface Place {
  name?: string;
  version?: string;
}

/** Why a design was not saved. */
export type Obstacle =
  | { kind: "changed" | "taken"; theirs: Stored }
  | { kind: "deleted" }
  | { kind: "faulty"; problems: Diagnostic[] };

function errorsOf(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ level }) => level === "error");
}

/** A bad row of a list spoils the saved design too, and is not held against the new one. */
export function newErrors(mine: Diagnostic[], saved: Diagnostic[]): Diagnostic[] {
  const known = errorsOf(saved).map(({ code }) => code);
  return errorsOf(mine).filter(({ code }) => !known.includes(code));
}

async function findHolder(title: string, error: unknown): Promise<Stored> {
  const holder = holderOf(title, await listDesigns());
  const theirs = holder && (await findDesign(holder.name));
  if (!theirs) throw error;
  return theirs;
}

function obstacleOf(present?: Stored): Obstacle {
  return present?.version ? { kind: "changed", theirs: present } : { kind: "deleted" };
}

export async function saveDesign(
  { title, markup }: Work,
  { name, version }: Place,
  drawnWith: DrawnWith,
): Promise<Saved | Obstacle> {
  const edits = [{ op: "label" as const, settings: { title } }];
  const mine = await editDesign({ ...drawnWith, markup, edits });

  if (name && version && errorsOf(mine.diagnostics).length > 0) {
    const present = await findDesign(name);
    if (present?.version !== version) return obstacleOf(present);
    const saved = await editDesign({ ...drawnWith, markup: present.markup });
    const problems = newErrors(mine.diagnostics, saved.diagnostics);
    if (problems.length > 0) return { kind: "faulty", problems };
  }
  try {
    return await (name
      ? call<Saved>("PUT", pathOf(name), { body: mine.markup, headers: onlyIf(version) })
      : call<Saved>("POST", "/templates", { body: mine.markup }));
  } catch (error) {
    if (name && isRefused(error, "stale")) return obstacleOf(await findDesign(name));
    if (!isRefused(error, "conflict")) throw error;
    return { kind: "taken", theirs: await findHolder(title, error) };
  }
}
