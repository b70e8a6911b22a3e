// Work that is not saved. It is kept in the browser, and outlives its tab. Each tab writes under a
// key of its own, so that two tabs on one design cannot wipe out each other's work.

export interface Work {
  title: string;
  markup: string;
}

export interface Draft extends Work {
  key: string;
  /** The design's name, or the address of one that was never saved. */
  address: string;
  /** The saved version that the work began from. */
  version?: string;
  /** In milliseconds since 1970. */
  changed: number;
}

const PREFIX = "draft of a design ";

function unique(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((each) => each.toString(36)).join("");
}

export function newDraftKey(): string {
  return PREFIX + unique();
}

/** Each start has an address of its own, so no earlier draft can turn up under it. */
export function newAddress(template = "", media = ""): string {
  return `+${template}~${media}~${unique()}`;
}

/** What a design that was never saved begins as. Nothing for a saved one. */
export function startOf(address: string): { template: string; media: string } | undefined {
  const [template = "", media = ""] = address.slice(1).split("~");
  return address.startsWith("+") ? { template, media } : undefined;
}

function read(key: string): Draft[] {
  try {
    const draft = JSON.parse(localStorage.getItem(key) ?? "");
    return [draft.address, draft.title, draft.markup].every((each) => typeof each === "string")
      ? [{ ...draft, key }]
      : [];
  } catch {
    return [];
  }
}

/** The latest first. */
export function listDrafts(): Draft[] {
  return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? "")
    .filter((key) => key.startsWith(PREFIX))
    .flatMap(read)
    .sort((a, b) => b.changed - a.changed);
}

/** False if the browser has no room for it. */
export function keepDraft(draft: Omit<Draft, "changed">): boolean {
  try {
    localStorage.setItem(draft.key, JSON.stringify({ ...draft, changed: Date.now() }));
    return true;
  } catch {
    return false;
  }
}

export function dropDraft(key: string): void {
  localStorage.removeItem(key);
}

/** Drops one that has been taken up, unless its own tab has gone on with it since. */
export function dropIfUnchanged({ key, changed }: Draft): void {
  if (read(key)[0]?.changed === changed) dropDraft(key);
}
