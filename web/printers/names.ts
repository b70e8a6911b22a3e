import { Model, Printer } from "../types";
import { lookUp } from "../words";

export function pathOf(name: string): string {
  return `/printers/${encodeURIComponent(name)}`;
}

/** By the language that they speak. */
const KINDS = {
  TSPL: "shipping-label printer",
  ZPL: "label printer like a Zebra",
  EPL2: "label printer like an older Zebra",
  CPCL: "portable label printer",
  "ESC/POS": "receipt printer",
  StarPRNT: "receipt printer like a Star",
};
const FINENESS = { "203 dpi": "", "300 dpi": ", fine print", "600 dpi": ", very fine print" };

export function modelInWords({ maker, title }: Pick<Model, "maker" | "title">): string {
  const [, language = "", measure = ""] = /^(\S+) (.*)/.exec(title) ?? [];
  const kind = lookUp(KINDS, language) ?? `${language} printer`;

  if (maker !== "Generic") return `${maker} ${title}`;
  return `Another ${kind}${lookUp(FINENESS, measure) ?? `, ${measure}`}`;
}

/** What CUPS can take of a name as it was typed. */
export function nameFrom(typed: string): string {
  return typed
    .normalize("NFD")
    .replace(/[\u0300-\u036f'’]/g, "")
    .replace(/ß/g, "ss")
    .replace(/[^A-Za-z0-9_]+/g, "-")
    .replace(/^[-_]+|-$/g, "")
    .slice(0, 100);
}

export function freeName(wanted: string, taken: Pick<Printer, "name">[]): string {
  const isTaken = (name: string) =>
    taken.some((each) => each.name.toLowerCase() === name.toLowerCase());
  let name = wanted;

  for (let number = 2; isTaken(name); number++) name = `${wanted}-${number}`;
  return name;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const SERIAL = /^(?:dotsnap-)?serial:(\/dev\/(?:ttyACM|ttyUSB|rfcomm|serial\/)[^?]*)$/;

/** As it would be typed. */
export function bareAddress(device: string): string {
  return device.replace(/^socket:\/\/([^/]*?)(:9100)?$/, "$1").replace(SERIAL, "$1");
}

export function addressInWords(device: string): string {
  const [, scheme, host = ""] = /^(\w+):\/\/([^/?]*)/.exec(device) ?? [];
  const serial = /[?&]serial=([^&?]+)/.exec(device)?.[1];
  const port = /^(?:(?:dotsnap-)?serial:)?(\/dev\/[^?]*)/.exec(device)?.[1];
  const niimbot = /usb-NIIMBOT_.*_([^_]+)-if\d+$/.exec(device)?.[1];

  if (niimbot) return `USB, serial number ${niimbot}`;
  if (port) return `${port}, ${port.includes("rfcomm") ? "by Bluetooth" : "a serial port"}`;
  if (scheme === "usb") return serial ? `USB, serial number ${unescaped(serial)}` : "USB";
  if (host.includes("._tcp")) return `${unescaped(host.replace(/\._.*/, ""))}, on the network`;
  if (host) return `${host.replace(/:9100$/, "")}, on the network`;
  return device.includes(":/") ? unescaped(device) : `${device}, on the network`;
}
