// Why a label is due, and what has become of a correction, in a clerk's words.
import { capital } from "../words";
import { Correction, Reason, SheetChanges } from "./types";

function priceChange(was = "", now = ""): string {
  return was === now ? "" : `${was || "no price"} → ${now || "no price"}`;
}

/** What a newer export makes of a product. A row that does not print has no price to tell. */
export function differenceInWords(of: { was?: string; now?: string; is_bad?: boolean }): string {
  if (of.is_bad) return "its row has a problem, and will not print until you correct it";
  if (of.was === undefined) return of.now ?? "";
  return priceChange(of.was, of.now) || "other words, at the same price";
}

/** A product is known by its code, so one whose code changes seems both to leave and to arrive. */
export function withNewCodes({ added, removed }: Pick<SheetChanges, "added" | "removed">) {
  const named = ({ first }: typeof added, name: string) =>
    first.filter((each) => each.name === name);
  const pairs = added.first.flatMap((now) => {
    const [was, ...others] = named(removed, now.name);
    const isSure = was && now.name && others.length === 0 && named(added, now.name).length === 1;
    return isSure && !now.is_bad ? [{ was, now }] : [];
  });
  const rest = ({ count, first }: typeof added) => ({
    count: count - pairs.length,
    first: first.filter((each) => !pairs.some(({ now }) => now.name === each.name)),
  });
  const code = ({ key, name }: { key: string; name: string }) => (key === name ? "no code" : key);
  const recoded = pairs.map(({ was, now }) =>
    [`${now.name}: ${code(was)} → ${code(now)}`, priceChange(was.was, now.now)]
      .filter(Boolean)
      .join(", "),
  );
  return { recoded, added: rest(added), removed: rest(removed) };
}

export function reasonInWords({ kind, was, now, sale }: Reason, isSaleLeftOut = false): string {
  if (kind === "new") return "No label has been printed yet";
  const ended = isSaleLeftOut ? "a column of the sale is left out" : "the sale has ended";
  const turns = { began: "the sale has begun", ahead: "the sale has not begun yet", ended };
  const parts = [
    priceChange(was, now),
    sale && turns[sale],
    kind === "returned" && "it is back in the list",
  ].filter(Boolean);
  return capital(parts.join(", ") || "the words or the design have changed");
}

function quoted(text = ""): string {
  return text ? `“${text}”` : "nothing";
}

export function correctionInWords(correction: Correction): string {
  const { state, name, column, text, was, now, name_now: nameNow } = correction;
  const own = `${name || "A row"}: ${column || "a cell"} was corrected to ${quoted(text)}`;

  if (state === "kept") return `${own}, and that stays. The export still says ${quoted(was)}.`;
  if (state === "agreed") return `${own}, and the export now agrees.`;
  if (state === "waits") return `${own}, but the export lacks that product or that column.`;
  if (nameNow !== name)
    return `${own}. The nearest row is now ${quoted(nameNow)}, which has ${quoted(now)}.`;
  return now === was
    ? `${own}. The row of that name has another code or size now, and still has ${quoted(now)}.`
    : `${own}. The export has changed it from ${quoted(was)} to ${quoted(now)}.`;
}
