// The things that one can put on a label.
import { Box } from "../types";
import { Edit, Piece, Settings } from "./api";
import { rounded } from "./geometry";
import { Item, View } from "./view";

export interface Kind {
  tag: string;
  settings?: Settings;
  content?: Piece[];
  /** Its width and height where there is room, and the least that is of use. */
  size: [number, number];
  least: [number, number];
}

const WORDS = { tag: "text", size: [32, 6], least: [14, 3.5] } as Kind;
const SHAPE = { settings: { border: "0.4mm" }, size: [20, 12], least: [8, 6] } as Omit<Kind, "tag">;

export function fieldKind(field: string): Kind {
  return { ...WORDS, content: [{ field }] };
}

export function iconKind(name: string): Kind {
  return { tag: "icon", content: [{ text: name }], size: [9, 9], least: [5, 5] };
}

export function pictureKind(name: string): Kind {
  return { tag: "image", content: [{ text: name }], size: [16, 16], least: [6, 6] };
}

export const KINDS = {
  text: { ...WORDS, content: [{ text: "Text" }] },
  price: {
    tag: "price",
    settings: { bold: true },
    content: [{ field: "price" }],
    size: [24, 10],
    least: [14, 5],
  },
  barcode: { tag: "barcode", content: [{ field: "barcode" }], size: [44, 14], least: [30, 10] },
  qr: { tag: "qr", content: [{ field: "barcode" }], size: [18, 18], least: [13, 13] },
  date: { ...fieldKind("today"), size: [24, 4.5] },
  serial: { ...fieldKind("serial"), size: [20, 6] },
  ingredients: {
    ...fieldKind("ingredients"),
    settings: { rich: true, size: "7pt" },
    size: [54, 14],
    least: [30, 9],
  },
  line: { tag: "line", settings: { size: "0.4mm" }, size: [30, 0.4], least: [10, 0.4] },
  frame: { tag: "box", ...SHAPE },
  ellipse: { tag: "ellipse", ...SHAPE },
} as Record<string, Kind>;

/** In a stack, these find their own size. */
const SELF_SIZING = ["text", "price", "barcode", "qr"];

export function standInFor(kind: Kind, box: Box, inStack: boolean): Omit<Item, "id"> {
  const { tag, settings, content = [] } = kind;
  const mm = (length: number) => `${rounded(length)}mm`;
  const size = { width: mm(box.width), ...(tag !== "line" && { height: mm(box.height) }) };

  return {
    line: 0,
    parent: 0,
    tag,
    settings: {
      ...(!inStack && { at: `${mm(box.x)},${mm(box.y)}` }),
      ...(!(inStack && SELF_SIZING.includes(tag)) && size),
      ...settings,
    },
    content,
    conditions: [],
    is_group: false,
    is_placed: !inStack,
    repeats: false,
    printed: true,
    box,
  };
}

/** What can be as high as the tape is so. */
export function standInOnTape(kind: Kind, box: Box): Omit<Item, "id"> {
  const standIn = standInFor(kind, box, true);
  const fills = ["qr", "image", "icon"].includes(kind.tag);
  return fills ? { ...standIn, settings: { height: "100%", ...kind.settings } } : standIn;
}

/** A counter never goes back, so numbering that starts anew takes a new one. */
export function numberingFrom(start: string): Settings {
  const [mark = 0] = crypto.getRandomValues(new Uint32Array(1));
  return { counter: `design-${mark.toString(36)}`, "serial-start": start };
}

/** A serial number counts on for every copy and from job to job, unless the design says how. */
export function numberingFor(content: Piece[], { settings }: View): Edit[] {
  const hasSerial = content.some((each) => "field" in each && each.field === "serial");
  if (!hasSerial || settings.counter || settings["serial-start"]) return [];
  return [{ op: "label", settings: { ...numberingFrom("0001"), "serial-each": "copy" } }];
}
