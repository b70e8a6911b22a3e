// A list stays with the printer that it last printed on.
import { useLayoutEffect, useRef } from "react";
import { Shop, useShop } from "../shop";
import { ListSummary, Options } from "../types";

/** Undefined if the list has never printed, or that printer is gone. */
export function ownPrinter({ printer }: ListSummary, { printers }: Shop): string | undefined {
  return printers.find(({ name }) => name.toLowerCase() === printer?.toLowerCase())?.name;
}

export function targetOf(list: ListSummary, shop: Shop): Options {
  const printer = ownPrinter(list, shop);
  return printer ? { printer } : shop.target;
}

/** Chooses it while the list is open. The other pages then get theirs back, unless the clerk has
 * chosen another meanwhile. */
export function useOwnPrinter(list: ListSummary): void {
  const shop = useShop();
  const { own, before, choose } = useRef({
    own: ownPrinter(list, shop),
    before: shop.printer?.name,
    choose: shop.choose,
  }).current;
  const isKept = useRef(true);

  useLayoutEffect(() => {
    isKept.current = shop.printer?.name === own;
  });
  useLayoutEffect(() => {
    if (!own || !before || own === before) return;
    choose(own);
    return () => void (isKept.current && choose(before));
  }, [own, before, choose]);
}
