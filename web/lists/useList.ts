import { useEffect, useRef, useState } from "react";
import { Order, Refusal, call, diagnosticsOf } from "../api";
import { go, useEvery } from "../hooks";
import { newKey } from "../parts/printing";
import { Diagnostic, List, ListSummary, Options } from "../types";
import { Change, Patch, clashOf, refusal, withChange } from "./changes";
import { keep, useKept } from "./kept";
import { markSeen } from "./seen";

const REFRESH_MS = 3000;
const MOST_TRIES = 4;

export function isConflict(error: unknown): boolean {
  return diagnosticsOf(error)[0]?.code === "conflict";
}

export function fetchList(id: string | number, sheet: string): Promise<List> {
  return call<List>("GET", `/lists/${encodeURIComponent(id)}`, { query: { sheet } });
}

export function openList(id: number, sheet: string): void {
  keep(`sheet ${id}`, sheet || null);
  go("lists", id);
}

/** The app has no use for ranges of labels, since it has ticks. */
export function orderOf(list: ListSummary, target: Options): Order {
  return {
    source: { list: String(list.id) },
    options: {
      ...target,
      ...(list.worksheet && { sheet: list.worksheet }),
      ...(list.shelf && { track: list.shelf }),
      "page-ranges": "1-",
      "page-set": "all",
    },
  };
}

export interface OpenList {
  list: List;
  /** Those that are being sent, and those that have failed. */
  changes: Change[];
  /** With a doubt it is not sent, but waits among those that have failed. */
  change: (patch: Patch, words: string, doubt?: string) => void;
  retry: (change: Change) => void;
  discard: (change: Change) => void;
  /** The list once every change has been sent. It is refused if one has failed. */
  saved: () => Promise<List>;
  refresh: () => void;
  /** Has the list take another export, in its turn. */
  replace: (request: () => Promise<List>) => Promise<void>;
  showSheet: (name: string) => void;
}

/** Requests about the list go one after another, so that no answer overtakes a later one. */
export function useList(id: string): { open?: OpenList; problems: Diagnostic[] } {
  const [list, setList] = useState<List>();
  const [problems, setProblems] = useState<Diagnostic[]>([]);
  const [, updateSheet] = useKept<string | null>(`sheet ${id}`, null);
  const [changes, updateChanges] = useKept<Change[]>(`changes ${id}`, [], (all) =>
    all.map((each) => ({ failure: refusal("the page was left before it was saved"), ...each })),
  );
  const state = useRef({ list, queue: Promise.resolve(), waiting: 0 }).current;

  function inTurn(work: () => Promise<void>): Promise<void> {
    state.waiting++;
    return (state.queue = state.queue.then(work).finally(() => state.waiting--));
  }

  function adopt(fresh: List): void {
    if (JSON.stringify(fresh) !== JSON.stringify(state.list)) setList((state.list = fresh));
    setProblems([]);
  }

  async function load(): Promise<void> {
    const sheet = updateSheet((name) => name);
    try {
      const fresh = await (sheet === null
        ? call<List>("GET", `/lists/${encodeURIComponent(id)}`)
        : fetchList(id, sheet));
      if (sheet === null || fresh.worksheets.includes(sheet)) return adopt(fresh);
      updateSheet(() => null);
      await load();
    } catch (error) {
      setProblems(diagnosticsOf(error));
    }
  }

  async function send({ file, sheet, patch }: Change): Promise<void> {
    let seen = state.list?.worksheet === sheet ? state.list : await fetchList(id, sheet);
    for (let tries = 1; ; tries++) {
      try {
        const query = { sheet, version: String(seen.version) };
        const fresh = await call<List>("PATCH", `/lists/${id}`, {
          query,
          body: { ...patch, file },
        });
        return fresh.worksheet === state.list?.worksheet ? adopt(fresh) : await load();
      } catch (error) {
        if (!isConflict(error) || tries === MOST_TRIES) throw error;
        const fresh = await fetchList(id, sheet);
        const clash = clashOf(patch, { ...seen, file }, fresh);
        if (clash) await load();
        if (clash) throw new Refusal(refusal(clash));
        seen = fresh;
      }
    }
  }

  const discard = (change: Change) =>
    updateChanges((all) => all.filter((each) => each.id !== change.id));

  function submit(change: Change): void {
    updateChanges((all) => withChange(all, change));
    if (change.failure) return;
    inTurn(() =>
      send(change).then(
        () => void discard(change),
        (error) =>
          void updateChanges((all) =>
            all.map((each) =>
              each === change ? { ...each, failure: diagnosticsOf(error) } : each,
            ),
          ),
      ),
    );
  }

  async function saved(): Promise<List> {
    await state.queue;
    if (state.list && !updateChanges((all) => all).some(({ failure }) => failure))
      return state.list;
    throw new Refusal(refusal("a change to the list is not saved; settle that first"));
  }

  const refresh = useRef(() => void inTurn(load)).current;
  useEffect(refresh, [refresh]);
  useEvery(REFRESH_MS, useRef(() => state.waiting === 0 && refresh()).current);
  return {
    problems,
    open: list && {
      ...{ list, changes, discard, saved, refresh },
      change: (patch, words, doubt) =>
        submit({
          ...{ id: newKey(), file: list.file, sheet: list.worksheet, patch, words },
          ...(doubt && { failure: refusal(doubt) }),
        }),
      retry: (change) => submit({ ...change, failure: undefined }),
      replace: (request) =>
        new Promise((resolve, reject) =>
          inTurn(() => request().then(markSeen).then(resolve, reject).then(load)),
        ),
      showSheet(name) {
        updateSheet(() => name);
        refresh();
      },
    },
  };
}
