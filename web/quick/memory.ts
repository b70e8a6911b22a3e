import { useState } from "react";

/** State that outlives a reload, or a visit to another page. The key must not change. */
export function useRemembered<T extends object>(
  key: string,
  initial: T,
): [T, (change: Partial<T>) => void] {
  const [value, setValue] = useState<T>(() => ({
    ...initial,
    ...JSON.parse(sessionStorage.getItem(key) ?? "{}"),
  }));

  function remember(change: Partial<T>): void {
    setValue((latest) => {
      const next = { ...latest, ...change };
      sessionStorage.setItem(key, JSON.stringify(next));
      return next;
    });
  }
  return [value, remember];
}
