// The form of a program's settings, and what the server is sent for it.
import { Options } from "../types";
import { Door, Offer } from "./offers";

export const HERE = "127.0.0.1";
export const EVERYWHERE = "0.0.0.0";

/** For a secure Browser Print. The plain one shares its port with a network printer. */
const KEPT_FREE = 9101;

export interface Draft {
  name: string;
  printer: string;
  /** A list's id, in place of a printer. */
  list: string;
  folder: string;
  /** Empty for the usual rest, and to keep files for ever. */
  restSeconds: string;
  keepDays: string;
  host: string;
  /** Empty for a hook on the app's own port. */
  port: string;
  tls: boolean;
  machines: string;
  pages: string;
  options: Options;
  fields: Options;
}

function freePort({ port, isLocal }: Offer, doors: Door[]): string {
  const rivals = doors.filter(({ kind }) => kind !== "browser-print");
  const taken = [KEPT_FREE, ...rivals.map((each) => each.port)];
  let free = port;
  while (free && !isLocal && taken.includes(free)) free++;
  return String(free ?? "");
}

export function newDraft(offer: Offer, printer: string, doors: Door[]): Draft {
  const namesakes = doors.filter(({ name }) => name.startsWith(offer.name)).length;
  return {
    name: namesakes > 0 ? `${offer.name} ${namesakes + 1}` : offer.name,
    printer: offer.isLocal ? "" : printer,
    list: "",
    folder: "labels",
    restSeconds: "",
    keepDays: "",
    host: HERE,
    port: freePort(offer, doors),
    tls: false,
    machines: "",
    pages: "",
    options: {},
    fields: {},
  };
}

/** What is no number goes as it is, so that the server refuses it. */
function numberOf(typed: string): number | string | null {
  return typed.trim() ? Number(typed.replace(",", ".")) || typed : null;
}

export function hostOf({ listen }: Door): string {
  return listen?.replace(/:\d+$/, "") ?? HERE;
}

export function draftOf(door: Door): Draft {
  return {
    name: door.name,
    printer: door.printer ?? "",
    list: String(door.list ?? ""),
    folder: door.folder ?? "",
    restSeconds: String(door.settle_seconds ?? ""),
    keepDays: String(door.keep_days ?? ""),
    host: hostOf(door),
    port: String(door.port ?? /\d+$/.exec(door.listen ?? "")?.[0] ?? ""),
    tls: door.tls ?? false,
    machines: door.allow_from?.join(", ") ?? "",
    pages: door.allow_origins?.join(", ") ?? "",
    options: door.options ?? {},
    fields: door.fields ?? {},
  };
}

function entries(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** A site of the internet is taken to be secure. One at home or in the shop seldom is. */
function originsOf(page: string): string[] {
  const host = page.split(/[/?#]/)[0] ?? "";
  const isLocal =
    /^([\w-]+|[\d.]+|\[.*\]|.*\.(local|localhost|lan|internal|home|home\.arpa))$|:\d+$/i;

  if (page.includes("://")) return [page];
  return [...(isLocal.test(host) ? [`http://${page}`] : []), `https://${page}`];
}

/** Null removes a setting. */
export function settingsOf(offer: Offer, draft: Draft): object {
  const { kind, program } = offer;
  const { name, printer, list, folder, host, options, fields } = draft;
  const port = draft.port || (host !== HERE || !program ? offer.port : undefined);

  if (kind === "watch")
    return {
      ...{ kind, name, folder },
      ...(list
        ? { list: Number(list), printer: null, options: {} }
        : { list: null, printer, options }),
      settle_seconds: numberOf(draft.restSeconds),
      keep_days: numberOf(draft.keepDays),
    };
  return {
    kind,
    name,
    options,
    listen: port ? `${host}:${port}` : null,
    allow_from: entries(draft.machines),
    allow_origins: entries(draft.pages).flatMap(originsOf),
    printer: printer || null,
    ...(offer.takesTls && { tls: draft.tls }),
    ...(program && { program, fields: Object.keys(fields).length > 0 ? fields : null }),
  };
}
