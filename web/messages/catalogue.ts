// The app's words for the messages of the server and the library.
import { Options } from "../types";

/** Red will not print, amber is true but poorer, a note is quiet, and the rest is not shown. */
export type Tone = "error" | "warning" | "note" | "silent";

/** A button. It sets options, opens a page, or chooses a printer with larger labels. */
export type Offer = { title: string; sets: Options } | { title: string; opens: string } | "larger";

/**
 * What is so, and after a bar what to do. {name} is a value that the cause names, and {field:name}
 * or {size:name} its title. {field} and {option} are the titles of those that the message is about.
 */
export type Text = string;

export interface Wording {
  say: Text;
  /** In place of a warning's or a note's. An error is always red. */
  tone?: "note" | "silent";
  /** For the values that the message suggests, in their order. */
  buttons?: string[];
  offers?: Offer[];
}

export interface Entry extends Wording {
  /**
   * Each key is the opening of a message's form, with names for its values. It must reach as far as
   * the last value that it uses, so a message that changes stops matching and cannot be misread.
   * The first that matches is taken, and the empty key matches all.
   */
  causes?: Record<string, Text | Wording>;
  isBroad?: boolean;
}

export type Catalogue = Record<string, Text | Entry>;

/** For a code that has only one message. A test fails once it has a second. */
export function always(say: Text, more: Omit<Entry, "say"> = {}): Entry {
  return { say, ...more, causes: { ...more.causes, "": say } };
}

/** For words that are as broad as the code, and so true of any message that it has or gains. */
export function broadly(say: Text, more: Omit<Entry, "say"> = {}): Entry {
  return { ...always(say, more), isBroad: true };
}

export const SETTINGS = { title: "Open Settings", opens: "#/settings" };
export const PRINTERS = { title: "Open Printers", opens: "#/printers" };
export const ASK_FOR_HELP = "Ask whoever looks after this computer.";
