import { useCallback, useRef, useState } from "react";

/** A browser may refuse to store, and the page then only forgets sooner. */
export function keep(key: string, value: unknown): void {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    sessionStorage.removeItem(key);
  }
}

type Update<T> = (change: (now: T) => T) => T;

/** State that outlives a reload and Back, in this tab alone. Its key must not change. An update
 * counts at once, even after the page has been left, and gives the new value. */
export function useKept<T>(key: string, first: T, revive = (kept: T) => kept): [T, Update<T>] {
  const [value, setValue] = useState<T>(() => {
    const text = sessionStorage.getItem(key);
    return text === null ? first : revive(JSON.parse(text));
  });
  const latest = useRef(value);
  const update: Update<T> = useCallback(
    (change) => {
      latest.current = change(latest.current);
      keep(key, latest.current);
      setValue(latest.current);
      return latest.current;
    },
    [key],
  );
  return [value, update];
}
