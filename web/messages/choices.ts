// Lists for the options whose values are codes. Each gives the titles by their values.
import { COUNTRIES, nameOf } from "../settings/countries";
import { Options } from "../types";
import { USUAL_SIZES, lookUp, sizeOf } from "../words";

export function localeTitle(locale: string): string {
  const [language = "", country] = locale.split(/[-_.]/);
  return nameOf("language", language) + (country ? ` (${nameOf("region", country)})` : "");
}

export function currencyTitle(code: string): string {
  return nameOf("currency", code);
}

function byTitle(codes: string[], titleOf: (code: string) => string): Options {
  const titled = codes.map((code) => [code, titleOf(code)] as const);
  return Object.fromEntries(titled.sort((a, b) => a[1].localeCompare(b[1])));
}

export const LOCALES = byTitle(
  COUNTRIES.flatMap(({ code, languages }) => languages.map((each) => `${each}_${code}`)),
  localeTitle,
);
export const CURRENCIES = byTitle(
  COUNTRIES.map((each) => each.currency),
  currencyTitle,
);

export const SIZES = Object.fromEntries(USUAL_SIZES.map((each) => [each, sizeOf(each)]));

export const ALPHABETS: Options = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  "windows-1258": "Vietnamese",
  gbk: "Chinese, simplified",
  big5: "Chinese, traditional",
  shift_jis: "Japanese",
  cp949: "Korean",
  cp850: "Western European, from an old till",
  macintosh: "Western European, from an old Mac",
};

/** A country's own code page goes by another name. */
export function alphabetTitle(encoding: string): string {
  const name = encoding.toLowerCase().replace(/^cp(125\d)$/, "windows-$1");
  return (
    lookUp(ALPHABETS, lookUp({ cp932: "shift_jis", gb18030: "gbk" }, name) ?? name) ?? "Another"
  );
}

export const BARCODE_KINDS: Options = {
  auto: "Whichever suits the number",
  ean13: "EAN-13 (shop products)",
  ean8: "EAN-8 (small products)",
  upca: "UPC-A (American products)",
  upce: "UPC-E (small American products)",
  code128: "Code 128 (codes of your own)",
  qr: "QR code",
  isbn: "ISBN (books)",
  issn: "ISSN (magazines)",
  ismn: "ISMN (sheet music)",
  "gs1-128": "GS1-128 (pallets and cases)",
  itf14: "ITF-14 (cartons)",
  itf: "Interleaved 2 of 5",
  code39: "Code 39",
  code93: "Code 93",
  codabar: "Codabar (libraries)",
  databar: "GS1 DataBar (loose produce)",
  "databar-expanded": "GS1 DataBar Expanded",
  datamatrix: "Data Matrix",
  "gs1-datamatrix": "GS1 Data Matrix",
  "gs1-link": "QR code for tills (GS1 Digital Link)",
  pdf417: "PDF417",
  aztec: "Aztec",
};

export const IN_STORE_KINDS: Options = {
  price: "With the price",
  weight: "With the weight",
  uk: "United Kingdom, with the price",
  us: "United States, with the price",
  "us-plain": "United States, with a longer price",
  "de-price": "Germany, with the price",
  "de-weight": "Germany, with the weight",
  "de-count": "Germany, with the count",
  "dk-price": "Denmark, with the price",
  "dk-weight": "Denmark, with the weight",
  "se-price": "Sweden, with the price",
  "se-weight": "Sweden, with the weight",
};
