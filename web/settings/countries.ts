import { Options } from "../types";

/** Each country's currency, and the languages that its shops label in, the commonest first. */
const TABLE = `
  AE AED en ar; AR ARS es; AT EUR de; AU AUD en; BE EUR nl fr de; BG EUR bg; BR BRL pt;
  CA CAD en fr; CH CHF de fr it; CL CLP es; CN CNY zh; CO COP es; CY EUR el en; CZ CZK cs;
  DE EUR de; DK DKK da; EE EUR et; EG EGP ar en; ES EUR es; FI EUR fi sv; FR EUR fr; GB GBP en;
  GR EUR el; HK HKD en zh; HR EUR hr; HU HUF hu; ID IDR id; IE EUR en; IL ILS he en; IN INR en hi;
  IS ISK is; IT EUR it; JP JPY ja; KE KES en; KR KRW ko; LT EUR lt; LU EUR fr de; LV EUR lv;
  MT EUR en; MX MXN es; MY MYR en; NG NGN en; NL EUR nl; NO NOK nb; NZ NZD en; PE PEN es;
  PH PHP en; PL PLN pl; PT EUR pt; RO RON ro; RU RUB ru; SA SAR ar en; SE SEK sv; SG SGD en;
  SI EUR sl; SK EUR sk; TH THB th; TR TRY tr; TW TWD zh; UA UAH uk; US USD en es; VN VND vi;
  ZA ZAR en`;

export interface Country {
  code: string;
  name: string;
  currency: string;
  languages: string[];
}

export function nameOf(type: "region" | "language" | "currency", code: string): string {
  try {
    return new Intl.DisplayNames("en", { type }).of(code) ?? code;
  } catch {
    return code;
  }
}

export const COUNTRIES: Country[] = TABLE.split(";")
  .map((row) => row.trim().split(" "))
  .map(([code = "", currency = "", ...languages]) => ({
    code,
    name: nameOf("region", code),
    currency,
    languages,
  }))
  .sort((a, b) => a.name.localeCompare(b.name));

export function partsOf(locale = ""): { language: string; country?: Country } {
  const [language = "", code = ""] = locale.split(/[-_.]/);
  return { language, country: COUNTRIES.find((each) => each.code === code.toUpperCase()) };
}

export function settingsFor(country: Country): Options {
  return { locale: `${country.languages[0]}_${country.code}`, currency: country.currency };
}

/** The country's own first, and then the others by name. */
export function choicesOf(type: "language" | "currency", own: string[]): string[] {
  const all = COUNTRIES.flatMap((each) => (type === "language" ? each.languages : each.currency));
  all.sort((a, b) => nameOf(type, a).localeCompare(nameOf(type, b)));
  return [...new Set([...own.filter(Boolean), ...all])];
}
