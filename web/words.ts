import { Heading, Language, Options } from "./types";

export function count(number: number, thing: string): string {
  return `${number.toLocaleString("en")} ${thing}${number === 1 ? "" : "s"}`;
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A sentence that opens with an option, such as crop=off, keeps its spelling. */
export function sentence(text: string): string {
  return /^[a-z-]+=/.test(text) ? text : capital(text);
}

const TITLES: Options = {
  sku: "SKU",
  fnsku: "FNSKU",
  sscc: "SSCC",
  gtin: "GTIN",
  "shelf-2d": "Shelf with QR code",
};

export const USUAL_SIZES = [
  "38x25mm",
  "50x30mm",
  "58x40mm",
  "60x60mm",
  "100x50mm",
  "4x6in",
  "80mm",
];

/** Names come from users' files, and one may be "constructor". */
export function lookUp<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.keys(table).includes(name) ? table[name] : undefined;
}

/** The name of a template or of a part of one, as people read it. */
export function titleOf(name: string): string {
  return lookUp(TITLES, name) ?? capital(name.replace(/[-_]/g, " "));
}

export function columnInWords({ letter, text, example }: Heading): string {
  return [letter, text || example.slice(0, 30)].filter(Boolean).join(" · ");
}

export function fieldTitle(name: string, language?: Language): string {
  return lookUp(language?.field_titles ?? {}, name) ?? titleOf(name);
}

/** A title in the middle of a sentence. One such as SSCC keeps its capitals. */
export function inSentence(title: string): string {
  return title.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
}

const MM_AN_INCH = 25.4;
const WIDEST_TAPE = 36;

/** The width and the length in millimetres. A continuous roll has no end. */
export function sidesOf(media: string): [number, number] | undefined {
  const [, width, length, unit] = /^([\d.]+)(?:x([\d.]+))?(mm|in)$/.exec(media) ?? [];
  const scale = unit === "in" ? MM_AN_INCH : 1;
  return unit ? [Number(width) * scale, Number(length ?? Infinity) * scale] : undefined;
}

/** Labels that are sold in inches are named in inches, however they were given. */
export function sizeOf(media: string): string {
  const sides = sidesOf(media)?.filter(Number.isFinite);
  if (!sides) return media.replace(/x([\d.]+)(mm|in)$/, ", cut at $1 $2");

  const inches = sides.map((mm) => Math.round((8 * mm) / MM_AN_INCH) / 8);
  const isInInches =
    media.endsWith("in") ||
    (!sides.every(Number.isInteger) &&
      sides.every((mm, index) => Math.abs(mm - (inches[index] ?? 0) * MM_AN_INCH) < 0.06));
  const numbers = sides.map((mm) => Number((isInInches ? mm / MM_AN_INCH : mm).toFixed(3)));
  const named = media.endsWith("mm") && isInInches ? inches : numbers;
  const kind = sides.length > 1 ? "" : sides.every((mm) => mm <= WIDEST_TAPE) ? " tape" : " roll";
  return `${named.join(" × ")} ${isInInches ? "in" : "mm"}${kind}`;
}

export function when(seconds: number): string {
  return new Date(1000 * seconds).toLocaleString(undefined, {
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
  });
}

export function timeOf(seconds: number): string {
  return new Date(1000 * seconds).toLocaleTimeString(undefined, {
    hour: "2-digit",
    minute: "2-digit",
  });
}

/** An empty value removes the option. */
export function changed(options: Options, name: string, value: string): Options {
  return Object.fromEntries(
    Object.entries({ ...options, [name]: value }).filter(([, each]) => each !== ""),
  );
}
