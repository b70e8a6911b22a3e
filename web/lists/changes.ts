// A change to a list, on its way to the server.
import { Diagnostic, List } from "../types";

/** Null removes an option or a correction. */
export interface Patch {
  name?: string;
  options?: Record<string, string | null>;
  mends?: Record<string, string | null>;
  forget_waiting?: boolean;
}

export interface Change {
  id: string;
  /** The export and the worksheet that were on the screen. */
  file: string;
  sheet: string;
  patch: Patch;
  words: string;
  /** Absent while it is being sent. */
  failure?: Diagnostic[];
}

export function refusal(message: string): Diagnostic[] {
  return [{ level: "error", code: "conflict", message }];
}

/** For each thing that the patch sets: what it wants, and what the list has. */
function pairs({ name, options = {}, mends = {} }: Patch, list: List): (string | null)[][] {
  return [
    ...(name === undefined ? [] : [[name, list.name]]),
    ...Object.entries(options).map(([key, text]) => [text, list.options[key] ?? null]),
    ...Object.entries(mends).map(([cell, text]) => [text, list.mends[cell] ?? null]),
  ];
}

/** Why a patch that was made for `seen` must not be sent for `fresh` without asking, if it must
 * not. Somebody else's change to another cell is no reason. */
export function clashOf(patch: Patch, seen: List, fresh: List): string | undefined {
  if (fresh.file !== seen.file) return "somebody has loaded another export meanwhile";
  const before = pairs(patch, seen);
  const theirs = pairs(patch, fresh).find(
    ([mine, now], at) => now !== mine && now !== before[at]?.[1],
  );
  if (!theirs) return undefined;
  return patch.mends && theirs[1] !== null
    ? `somebody else has just made it “${theirs[1]}”`
    : "somebody else has just changed the same thing";
}

/** A later change of the same cell or option takes the place of one that has failed. */
export function withChange(changes: Change[], change: Change): Change[] {
  const subject = ({ file, sheet, patch }: Change) =>
    JSON.stringify([file, sheet, Object.keys({ ...patch, ...patch.options, ...patch.mends })]);
  return [...changes.filter((each) => !each.failure || subject(each) !== subject(change)), change];
}

/** The list's corrections with those that are not saved yet. */
export function mendsShown(list: List, changes: Change[]): Record<string, string | null> {
  return Object.assign(
    { ...list.mends },
    ...changes
      .filter(({ file, sheet }) => file === list.file && sheet === list.worksheet)
      .map(({ patch }) => patch.mends),
  );
}
