import { useRef, useState } from "react";
import { call } from "../api";
import { useShop } from "../shop";
import { Options, Printer } from "../types";
import { changed } from "../words";
import { pathOf } from "./names";

const patched = (settings: Options, patch: Options) =>
  Object.entries(patch).reduce((all, [name, value]) => changed(all, name, value), settings);

/** A printer's settings, with the changes that are on their way. Each change names only its own
 * settings, of which an empty one is removed, and waits for the one before. */
export function useSettings(printer: Printer): [Options, (patch: Options) => Promise<void>] {
  const { refresh } = useShop();
  const [pending, setPending] = useState<Options[]>([]);
  const [answer, setAnswer] = useState<{ newerThan?: Printer; settings: Options } | null>(null);
  const line = useRef<Promise<unknown>>(Promise.resolve());

  // The answer stands until the list of printers has been loaded again.
  if (answer && !answer.newerThan) setAnswer({ ...answer, newerThan: printer });

  async function send(patch: Options): Promise<void> {
    const body = Object.fromEntries(Object.entries(patch).map(([name, to]) => [name, to || null]));
    try {
      const settings = await call<Options>("PATCH", `${pathOf(printer.name)}/settings`, { body });
      setAnswer({ settings });
    } finally {
      setPending((all) => all.slice(1));
      refresh();
    }
  }

  function change(patch: Options): Promise<void> {
    const sent = line.current.then(() => send(patch));
    setPending((all) => [...all, patch]);
    line.current = sent.catch(() => undefined);
    return sent;
  }

  const stored = answer?.newerThan === printer ? answer.settings : printer.settings;
  return [pending.reduce(patched, stored), change];
}
