// What the label and each kind of element allow, and boxes as edits.
import { BARCODE_KINDS } from "../messages/choices";
import { Box } from "../types";
import { lookUp } from "../words";
import { Edit } from "./api";
import { Axis, SIDE, keptIn, overlaps, rounded, shared, turned } from "./geometry";
import { Handle, Limits } from "./snapping";
import { Boxed, Item, View, hasBox, textOf } from "./view";

const LONGEST_ROLL = 2000;
const EMPTY_TAPE = 60;

export interface Paper {
  whole: Box;
  /** What the print head reaches. */
  room: Box;
  /** Of that, what lies within the margins. */
  inner: Box;
}

/** The way in which the label is as long as its content, if it is. */
export function endlessAxis(label: View["label"]): Axis | undefined {
  if (!label?.is_roll) return undefined;
  return label.is_turned ? "x" : "y";
}

export function paperOf({ label, picture, elements }: View): Paper | undefined {
  if (!label || !picture) return undefined;
  const axis = endlessAxis(label);
  const width = axis === "x" && elements.length === 0 ? EMPTY_TAPE : label.width;
  const whole = { x: 0, y: 0, width, height: label.height };
  const endless = (box: Box) => (axis ? { ...box, [SIDE[axis]]: LONGEST_ROLL } : box);
  const room = endless(shared(whole, picture.box));
  return { whole, room, inner: shared(room, endless(label.inner)) };
}

export function turnsOf({ settings }: Item): number {
  return Number(textOf(settings, "rotate")) / 90;
}

/** A line has only its length: given both sides, it would slope. */
export function sidesOf({ tag, settings }: Item): Axis[] {
  if (tag === "rule") return ["x"];
  if (tag !== "line" || (settings.width && settings.height)) return ["x", "y"];
  return settings.height ? ["y"] : ["x"];
}

export function handlesOf(item: Item): Handle[] {
  const shares = (axis: Axis): Handle[Axis][] =>
    sidesOf(item).includes(axis) ? [0, 0.5, 1] : [0.5];
  return shares("y")
    .flatMap((y) => shares("x").map((x) => ({ x, y })))
    .filter(({ x, y }) => x !== 0.5 || y !== 0.5);
}

/** A symbol's length is a whole number of dots for each module. */
export function limitsOf(item: Item, handle: Handle, dotsPerMm: number): Limits {
  const { symbol, tag } = item;
  const isCorner = handle.x !== 0.5 && handle.y !== 0.5;
  if (!symbol) return { keepsShape: isCorner && ["image", "icon"].includes(tag) };

  const { modules, least_module_dots: least, most_module_dots: most, area } = symbol;
  const all = Array.from(
    { length: most - least + 1 },
    (_, index) => Math.ceil((100 * modules * (least + index)) / dotsPerMm) / 100,
  );
  return {
    lengths: { axis: turnsOf(item) % 2 ? "y" : "x", all },
    keepsShape: !symbol.is_linear && Math.abs(area.width - area.height) < 0.2,
  };
}

/** What words or a symbol use of a box that could be narrower with no change to the label. */
export function spareInkOf({ tag, settings, box, ink, symbol }: Boxed): Box | undefined {
  const used = symbol?.area ?? (["text", "price"].includes(tag) ? ink : undefined);
  const isFramed = settings.border || settings.invert;
  return used && !isFramed && used.width < box.width - 2 ? used : undefined;
}

export function placed(item: Boxed, box: Box): Edit & { op: "place" } {
  const sides = sidesOf(item);
  return {
    op: "place",
    id: item.id,
    x: rounded(Math.max(0, box.x)),
    y: rounded(Math.max(0, box.y)),
    ...(sides.includes("x") && { width: rounded(box.width) }),
    ...(sides.includes("y") && { height: rounded(box.height) }),
  };
}

/** One that has a place already keeps its size as it is written. */
export function movedTo(item: Boxed, box: Box): Edit & { op: "place" } {
  const edit = placed(item, box);
  return item.is_placed ? { ...edit, width: undefined, height: undefined } : edit;
}

/** Turned clockwise from how it is, about its middle. */
export function turnedBy(item: Boxed, turns: number, room: Box): Edit[] {
  const { id, tag, settings, box: was } = item;
  const box = keptIn(turns % 2 ? turned(was) : was, room);
  const sides = sidesOf(item);

  if (tag === "line" && sides.length === 1) {
    const isLevel = (sides[0] === "x") === (turns % 2 === 0);
    const lying = { ...item, settings: { [isLevel ? "width" : "height"]: true } };
    return [
      { op: "set", id, settings: { [isLevel ? "height" : "width"]: null } },
      placed(lying, box),
    ];
  }

  const degrees = 90 * ((turnsOf(item) + turns) % 4);
  const set: Edit = { op: "set", id, settings: { rotate: degrees ? String(degrees) : null } };
  return settings.at ? [set, placed(item, box)] : [set];
}

export function isSymbol({ tag, symbol }: Item): boolean {
  return symbol !== undefined || tag === "barcode" || lookUp(BARCODE_KINDS, tag) !== undefined;
}

/** One that could not be drawn is known only by its name. */
export function isLinear(item: Item): boolean {
  const kind = textOf(item.settings, "symbology") || item.tag;
  return item.symbol?.is_linear ?? (isSymbol(item) && !/qr|matrix|link|pdf|aztec/.test(kind));
}

export type Fault = "covered" | "error";

/** Those whose words lie on other words. */
export function overprinting({ elements, diagnostics }: View): Item[] {
  const found = diagnostics.filter((e) => e.code === "overlap" && /other words/.test(e.message));
  return elements.filter((item) => found.some(({ line }) => line === item.line));
}

/** By id. The server blames one of two elements that collide, but it is the symbol that suffers. */
export function faultsOf(view: View): Map<number, Fault> {
  const { elements, diagnostics } = view;
  const onWords = overprinting(view);
  const errors = diagnostics.filter(({ level }) => level === "error");
  const blamed = (code?: string) =>
    elements.filter((item) =>
      errors.some((e) => e.line === item.line && e.code === (code ?? e.code)),
    );
  const colliding = blamed("overlap")
    .filter(hasBox)
    .filter((each) => !onWords.includes(each));
  const covered = elements
    .filter(hasBox)
    .filter((each) => each.symbol || (isSymbol(each) && each.is_placed))
    .filter(({ symbol, box }) => colliding.some((each) => overlaps(each.box, symbol?.area ?? box)));

  const covering = elements
    .filter(hasBox)
    .filter(({ tag, printed }) => printed && ["text", "price"].includes(tag))
    .filter(({ box, ink }) => covered.some((e) => overlaps(ink ?? box, e.symbol?.area ?? e.box)));

  return new Map([
    ...[...blamed(), ...covering].map(({ id }) => [id, "error"] as const),
    ...covered.map(({ id }) => [id, "covered"] as const),
  ]);
}
