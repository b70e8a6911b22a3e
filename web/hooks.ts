import { useCallback, useEffect, useRef, useState } from "react";
import { Order, ask, call, diagnosticsOf, isSilence } from "./api";
import { Diagnostic } from "./types";

const RETRY_MS = 3000;

export interface Loaded<T> {
  /** The latest answer, which stays while the next one is on its way. */
  value?: T;
  problems: Diagnostic[];
  isLoading: boolean;
  reload: () => void;
}

/** Loads again whenever the key changes. One request is out at a time, so that fast typing skips
 * the steps between and never queues work on the server. A null key loads nothing. */
export function useLoad<T>(key: string | null, load: () => Promise<T>): Loaded<T> {
  const [round, setRound] = useState(0);
  const [done, setDone] = useState<{ key?: string; value?: T; problems: Diagnostic[] }>({
    problems: [],
  });
  const isOut = useRef(false);
  const wanted = key === null ? null : `${round} ${key}`;

  useEffect(() => {
    if (wanted === null || wanted === done.key || isOut.current) return;
    isOut.current = true;
    load()
      .then(
        (value) => ({ value, problems: [] }),
        (error) => ({ problems: diagnosticsOf(error) }),
      )
      .then((outcome) => {
        isOut.current = false;
        setDone({ key: wanted, ...outcome });
      });
  });
  const reload = useCallback(() => setRound((count) => count + 1), []);

  const isUnanswered = done.problems.some(isSilence);
  useEffect(() => {
    const timer = isUnanswered ? setTimeout(reload, RETRY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isUnanswered, done, reload]);
  if (wanted === null) return { problems: [], isLoading: false, reload };
  return { value: done.value, problems: done.problems, isLoading: wanted !== done.key, reload };
}

export function useGet<T>(path: string | null): Loaded<T> {
  return useLoad(path, () => call<T>("GET", path ?? ""));
}

/** `version` is anything else that the answer depends on. */
export function useAsk<T>(path: string, order: Order | null, version?: unknown): Loaded<T> {
  return useLoad(order && JSON.stringify([path, order, version]), () =>
    ask<T>(path, order ?? { options: {} }),
  );
}

/** The value, or while there is none, the last that there was. */
export function useLast<T>(value: T | undefined): T | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}

export function useEvery(milliseconds: number, act: () => void): void {
  useEffect(() => {
    const timer = setInterval(() => {
      if (!document.hidden) act();
    }, milliseconds);
    return () => clearInterval(timer);
  }, [milliseconds, act]);
}

export interface Action {
  run: (work: () => Promise<unknown>) => Promise<void>;
  isBusy: boolean;
  problems: Diagnostic[];
  clear: () => void;
}

/** Something that the user sets off, which may be refused. */
export function useAction(): Action {
  const [running, setRunning] = useState(0);
  const [problems, setProblems] = useState<Diagnostic[]>([]);

  async function run(work: () => Promise<unknown>): Promise<void> {
    setRunning((count) => count + 1);
    setProblems([]);
    await work().catch((error) => setProblems(diagnosticsOf(error)));
    setRunning((count) => count - 1);
  }
  return { run, isBusy: running > 0, problems, clear: () => setProblems([]) };
}

/** The parts of the address after #/. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);

  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  try {
    return hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}

export function addressOf(...parts: (string | number)[]): string {
  return `#/${parts.map(encodeURIComponent).join("/")}`;
}

export function go(...parts: (string | number)[]): void {
  location.hash = addressOf(...parts);
}
