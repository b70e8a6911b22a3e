// What dotsnap can answer as, in the words of someone who looks at the other program's settings.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true }] */
import { Schema } from "../types";

export type Door = Schema<"Door">;

export interface Offer {
  kind: string;
  /** Of a hook. */
  program?: string;
  title: string;
  who: string;
  /** The name of a new one. */
  name: string;
  /** The usual one, if it listens. */
  port?: number;
  /** Its programs always run on this computer, and can choose among the printers. */
  isLocal?: boolean;
  /** Its programs are web pages, so none can print until one is allowed. */
  isForPages?: boolean;
  takesTls?: boolean;
  /** It takes files in any printer's language. */
  passesJobs?: boolean;
  /** The options of jobs that it is worth asking for. */
  options: string[];
  /** What to do with its address. */
  advice: string;
  /** The same, if it listens on another port than the usual one. */
  adviceElsewhere?: string;
}

const HOOK = { kind: "hook", port: 8632, takesTls: true, options: ["copies"] };

export const OFFERS: Offer[] = [
  {
    kind: "raw",
    title: "A printer on the network",
    who: "Tills and warehouse programs that ask for the IP address of a Zebra or of a receipt printer.",
    name: "Network printer",
    port: 9100,
    passesJobs: true,
    options: ["zpl-dpi", "escpos-width"],
    advice:
      "Give the other program this as its printer’s address. If it asks for the port by itself, that is the number after the colon.",
  },
  {
    kind: "browser-print",
    title: "Zebra Browser Print",
    who: "Web shops and carriers’ sites that ask you to install Browser Print.",
    name: "Browser Print",
    port: 9100,
    isLocal: true,
    takesTls: true,
    isForPages: true,
    passesJobs: true,
    options: ["zpl-dpi"],
    advice:
      "There is nothing to type: a web page that is open on this computer looks here by itself, and finds your label printers.",
    adviceElsewhere:
      "Web pages look for Browser Print on port 9100. Only a page that you can give this address will find it here.",
  },
  {
    kind: "epos",
    title: "An Epson ePOS printer",
    who: "Tills that run in a browser, such as Odoo’s.",
    name: "Till",
    port: 8008,
    isForPages: true,
    takesTls: true,
    options: [],
    advice:
      "Give the till this as its Epson printer’s IP address, with the number after the colon.",
  },
  {
    kind: "watch",
    title: "A folder",
    who: "Any program that can save a file. Each one prints, or brings a list up to date.",
    name: "Folder",
    options: ["copies"],
    advice:
      "Have the other program save its files in this folder. Each then moves into “done”, or into “refused” with the reason beside it.",
  },
  {
    ...HOOK,
    program: "grocy",
    title: "Grocy",
    who: "Labels for stock, chores and batteries.",
    name: "Grocy",
    advice:
      "In Grocy’s config.php, set FEATURE_FLAG_LABEL_PRINTER to true, and LABEL_PRINTER_WEBHOOK to this address. Whoever knows it can print.",
  },
  {
    ...HOOK,
    program: "homebox",
    title: "Homebox",
    who: "Labels for items and locations.",
    name: "Homebox",
    advice:
      "To have dotsnap draw the labels, set Homebox’s HBOX_LABEL_MAKER_LABEL_SERVICE_URL to this address. Whoever knows it can print.",
  },
  {
    ...HOOK,
    program: "other",
    title: "A webhook",
    who: "Home Assistant, and others that can send values to a web address. They fill one of your designs.",
    name: "Webhook",
    advice: "Have the other program post its values to this address. Whoever knows it can print.",
  },
];

export function adviceFor(door: Door): string | undefined {
  const offer = offerOf(door);
  return door.port === offer?.port ? offer?.advice : (offer?.adviceElsewhere ?? offer?.advice);
}

export function offerOf({ kind, program }: Door): Offer | undefined {
  return OFFERS.find((each) => each.kind === kind && each.program === program);
}
