import { createContext, useContext } from "react";
import { Language, OptionSpec, Options, Printer, Template } from "./types";

/** What every page knows. */
export interface Shop {
  printers: Printer[];
  /** The queues that are not dotsnap's. */
  offices: { name: string }[];
  /** The one that is chosen, if there is any. */
  printer?: Printer;
  /** The options that name it. */
  target: Options;
  /** Changes whenever a picture that is on show may be out of date. */
  version: string;
  specs: OptionSpec[];
  templates: Template[];
  language: Language;
  settings: Options;
  choose: (printer: string) => void;
  refresh: () => void;
}

export const ShopContext = createContext<Shop | null>(null);

export function useShop(): Shop {
  const shop = useContext(ShopContext);
  if (!shop) throw new Error("a page is outside the app");
  return shop;
}
