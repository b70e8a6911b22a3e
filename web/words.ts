import { Heading, Options } from "./types";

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
  media: "Label size",
  symbology: "Kind of barcode",
  "page-ranges": "Only these pages or labels",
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

/** An option's or a field's name, as a form shows it. */
export function titleOf(name: string): string {
  return lookUp(TITLES, name) ?? capital(name.replace(/[-_]/g, " "));
}

export function columnInWords({ letter, text, example }: Heading): string {
  return [letter, text || example.slice(0, 30)].filter(Boolean).join(" · ");
}

export function sizeOf(media: string): string {
  return (
    media
      .replace("101.6x152.4mm", "4x6in")
      .replace("x", " × ")
      .replace(/(mm|in)$/, " $1") + (/x/.test(media) ? "" : " roll")
  );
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
