// A date field in the parts that its form shows.
import { Options } from "../types";

export interface DateField {
  /** A number, a field in braces, or empty. */
  offset: string;
  unit: string;
  format: string;
}

export const UNITS: Options = { "": "days", h: "hours", w: "weeks", m: "months", y: "years" };

export const FORMATS: Options = {
  "": "As usual here",
  "%d/%m/%Y": "31/12/2027",
  "%m/%d/%Y": "12/31/2027",
  "%d.%m.%Y": "31.12.2027",
  "%d.%m.%y": "31.12.27",
  "%Y-%m-%d": "2027-12-31",
  "%d %b %Y": "31 Dec 2027",
  "%a %d %b": "Fri 31 Dec",
  "%m/%Y": "12/2027",
  "%d/%m %H:%M": "31/12 14:30",
  "%H:%M": "14:30",
};

export function dateOf(field: string): DateField | undefined {
  const found = /^today(?:\+?(-?\d+|\{[^{}]+\})([dhwmy]?))?(?::(.*))?$/.exec(field);
  const [, offset = "", unit = "", format = ""] = found ?? [];
  return found ? { offset, unit: unit.replace("d", ""), format } : undefined;
}

export function fieldOfDate({ offset, unit, format }: DateField): string {
  const shift = offset && `${offset.startsWith("-") ? "" : "+"}${offset}${unit}`;
  return `today${shift}${format && `:${format}`}`;
}
