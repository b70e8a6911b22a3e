import { useRef, useState } from "react";
import { call } from "../api";
import { Action, useAction } from "../hooks";
import { useShop } from "../shop";
import { Options, Schema } from "../types";

export type Patch = Schema<"SettingsPatch">;

interface ShopSettings {
  /** With the changes that are on their way, but never with one that has failed. */
  settings: Options;
  change: (patch: Patch) => Promise<void>;
  action: Action;
  isSaved: boolean;
}

function patched(settings: Options, patch: Patch): Options {
  const entries = Object.entries({ ...settings, ...patch });
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as Options;
}

/** Changes go one at a time and name only their own keys, so that none undoes another. */
export function useShopSettings(onSaved?: () => void): ShopSettings {
  const shop = useShop();
  const action = useAction();
  const [waiting, setWaiting] = useState<Patch[]>([]);
  const [saved, setSaved] = useState<{ over: Options; settings: Options }>();
  const last = useRef<Promise<unknown>>(Promise.resolve());

  function change(patch: Patch): Promise<void> {
    const send = async () => {
      const settings = await call<Options>("PATCH", "/settings", { body: patch });
      setSaved({ over: shop.settings, settings });
      shop.refresh();
      onSaved?.();
    };
    const sent = last.current
      .then(send)
      .finally(() => setWaiting((all) => all.filter((each) => each !== patch)));
    last.current = sent.catch(() => undefined);
    setWaiting((all) => [...all, patch]);
    return action.run(() => sent);
  }

  const known = saved?.over === shop.settings ? saved.settings : shop.settings;
  return {
    settings: waiting.reduce(patched, known),
    change,
    action,
    isSaved: saved !== undefined && !action.isBusy && action.problems.length === 0,
  };
}
