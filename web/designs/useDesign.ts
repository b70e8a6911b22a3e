import { useCallback, useEffect, useRef, useState } from "react";
import { call } from "../api";
import { Edit, editDesign } from "../designer/api";
import { addressOf, useLoad } from "../hooks";
import { Shop, useShop } from "../shop";
import { Diagnostic } from "../types";
import { sizeOf, titleOf } from "../words";
import { Saved, Stored, designTitle, findDesign, pathOf } from "./api";
import { Draft, Work, dropDraft, dropIfUnchanged, keepDraft, listDrafts } from "./drafts";
import { newAddress, newDraftKey, startOf } from "./drafts";
import { freeTitle, stemOf } from "./titles";

const USUAL_MEDIA = "58x40mm";

export interface OpenDesign extends Work {
  /** Only once it has been saved. */
  name?: string;
  version?: string;
  isSaved: boolean;
  /** It is new, and nobody has given it a title. */
  isUntitled: boolean;
  /** The size that its template began at, if that is neither chosen nor the printer's. */
  ownSize?: string;
  /** When the draft that it was opened with was last changed, until that is saved. */
  resumed?: number;
  /** False if the browser could not keep the draft. */
  isKept: boolean;
  setMarkup: (markup: string) => void;
  setTitle: (title: string) => void;
  /** The work as it is at this moment, for one who has waited. */
  latest: () => Work;
  /** It has been saved, perhaps as another design, which then opens. */
  markSaved: (work: Work, saved: Saved) => void;
  /** Forgets the changes, and opens the design again. */
  discard: () => void;
  /** Keeps the work as a draft of its own, and opens the saved design of this name. */
  setAside: (name: string) => void;
}

interface Session {
  work: Work;
  /** The work is no draft as long as it equals this. */
  origin?: Work;
  name?: string;
  version?: string;
  resumed?: Draft;
  ownSize?: string;
}

function firstTitle(template = ""): string {
  return template ? titleOf(template) : "New label";
}

async function begin(template: string, size: string, shop: Shop): Promise<Session> {
  const media = size || (shop.printer?.media ?? USUAL_MEDIA);
  const edit: Edit = template
    ? { op: "plain", ...(size && { media: size }) }
    : { op: "label", settings: { canvas: true, media } };
  const source = template ? (await call<Stored>("GET", pathOf(template))).markup : "";
  const { markup, settings } = await editDesign({
    markup: source,
    edits: [edit],
    options: shop.target,
  });
  const work = { markup, title: freeTitle(firstTitle(template), shop.templates) };
  const begun = String(settings.media);
  return { work, origin: work, ownSize: sizeOf(begun) === sizeOf(media) ? undefined : begun };
}

async function open(address: string, shop: Shop): Promise<Session> {
  const start = startOf(address);
  const resumed = listDrafts().find((each) => each.address === address);
  const name = start ? undefined : address;

  if (resumed) {
    const stored = name === undefined ? undefined : await findDesign(name);
    const { title, markup, version } = resumed;
    const isCurrent = stored && stored.version === version;
    const origin = isCurrent ? { title: designTitle(stored), markup: stored.markup } : undefined;
    return { work: { title, markup }, origin, name, version, resumed };
  }
  if (start) return begin(start.template, start.media, shop);
  const stored = await call<Stored>("GET", pathOf(address));
  const work = { title: designTitle(stored), markup: stored.markup };
  return { work, origin: work, name, version: stored.version };
}

function isUnchanged({ work, origin }: Session): boolean {
  return work.title === origin?.title && work.markup === origin.markup;
}

/** `opened` is a saved design's name, or what `newAddress` gives. */
export function useDesign(opened: string): { design?: OpenDesign; problems: Diagnostic[] } {
  const shop = useShop();
  const [address, setAddress] = useState(opened);
  const [key] = useState(newDraftKey);
  const [session, setSession] = useState<Session>();
  const [isKept, setIsKept] = useState(true);
  const now = useRef<Session>();
  const isBuiltIn = shop.templates.some((each) => each.built_in && each.name === opened);
  const needsAddress = isBuiltIn || address === "+";
  const loaded = useLoad(needsAddress ? null : opened, async () => {
    now.current = await open(address, shop);
    setSession(now.current);
  });

  useEffect(() => {
    if (needsAddress) location.replace(addressOf("design", newAddress(isBuiltIn ? address : "")));
  }, [needsAddress, isBuiltIn, address]);
  useEffect(() => {
    const warn = (event: Event) => event.preventDefault();
    if (!isKept) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isKept]);

  const change = useCallback(
    (work: Partial<Work>, more: Partial<Session> = {}) => {
      if (!now.current) return;
      const { resumed } = now.current;
      const next = { ...now.current, ...more, work: { ...now.current.work, ...work } };
      const isSafe =
        isUnchanged(next) ||
        keepDraft({ ...next.work, key, address: next.name ?? address, version: next.version });

      if (isUnchanged(next)) dropDraft(key);
      if (resumed && isSafe) dropIfUnchanged(resumed);
      now.current = next;
      setIsKept(isSafe);
      setSession(next);
    },
    [address, key],
  );
  const setMarkup = useCallback((markup: string) => change({ markup }), [change]);

  if (!session) return { problems: loaded.problems };
  const latest = () => (now.current ?? session).work;

  function leaveFor(other: string): void {
    change({}, { origin: latest() });
    now.current = undefined;
    setSession(undefined);
    if (other === address) loaded.reload();
    else location.replace(addressOf("design", other));
  }

  function markSaved(work: Work, { name, version }: Saved): void {
    const { markup } = latest();
    const saved = { origin: work, name, version, resumed: undefined, ownSize: undefined };
    if (startOf(address) && location.hash === addressOf("design", address)) {
      // The page is not opened anew, so that its steps can still be undone.
      history.replaceState(history.state, "", addressOf("design", name));
      setAddress(name);
      return change({}, saved);
    }
    if (name === address) return change({}, saved);
    // What was done while the save was under way goes along.
    if (markup !== work.markup)
      keepDraft({ ...work, markup, key: newDraftKey(), address: name, version });
    leaveFor(name);
  }

  function setAside(name: string): void {
    if (keepDraft({ ...latest(), key: newDraftKey(), address: newAddress() })) leaveFor(name);
    else setIsKept(false);
  }

  const design = {
    ...session.work,
    name: session.name,
    version: session.version,
    isSaved: session.name !== undefined && isUnchanged(session),
    isUntitled:
      !session.name &&
      ["", firstTitle(startOf(address)?.template)].includes(stemOf(session.work.title.trim())),
    ownSize: session.ownSize,
    resumed: session.resumed?.changed,
    isKept,
    setMarkup,
    setTitle: (title: string) => change({ title }),
    latest,
    markSaved,
    discard: () => leaveFor(address),
    setAside,
  };
  return { design, problems: [] };
}
