// What differs for a printer of tapes.
import { useCallback, useContext, useRef } from "react";
import { call } from "../api";
import { useEvery } from "../hooks";
import { ShopContext, useShop } from "../shop";
import { Diagnostic } from "../types";
import { pathOf } from "./names";
import { inWordsOf } from "./state";

const OF_WIDTH = ["narrow-tape", "no-room", "barcode-too-large", "text-not-whole", "too-small"];
const ASK_AGAIN_MS = 2000;

/** A refused job never reaches the printer, so that is asked whether it has a wider tape by now. */
export function useWiderTape(problems: Diagnostic[]): void {
  const shop = useContext(ShopContext);
  const isAsking = useRef(false);
  const isNarrow =
    shop?.printer?.model_facts?.tape && problems.some(({ code }) => OF_WIDTH.includes(code));
  const { name, media } = (isNarrow && shop.printer) || {};
  const refresh = shop?.refresh;
  const ask = useCallback(() => {
    if (!name || isAsking.current) return;
    isAsking.current = true;
    call("POST", `${pathOf(name)}/status`)
      .then(() => call<{ media?: string }>("GET", pathOf(name)))
      .then((now) => now.media !== media && refresh?.())
      .catch(() => undefined)
      .finally(() => (isAsking.current = false));
  }, [name, media, refresh]);

  useEvery(name ? ASK_AGAIN_MS : 60_000, ask);
}

export function useWordsOf(name: string): (text: string) => string {
  const printer = useShop().printers.find((each) => each.name === name);
  return (text) => inWordsOf(printer, text);
}
