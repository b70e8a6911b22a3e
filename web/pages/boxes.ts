// The boxes that a user has drawn, as the option "crop" holds them. Each belongs to one page.
import type { Box, Piece } from "../types";

export interface PagePlace {
  /** Only in a job of several files. */
  file?: number;
  page: number;
}

export interface ShownBox {
  box: Box;
  /** A box with nothing in it has no label. */
  label?: number;
}

export interface Size {
  width: number;
  height: number;
}

const SAME_PLACE_MM = 1;
const LEAST_MM = 5;

export function isOn(place: PagePlace): (each: PagePlace) => boolean {
  return ({ file, page }) => file === place.file && page === place.page;
}

function prefixOf({ file, page }: PagePlace): string {
  return file ? `${file}/${page}:` : `${page}:`;
}

/** Undefined if the page's labels are still found automatically. */
export function ownBoxes(crop: string, place: PagePlace): Box[] | undefined {
  const entries = crop.split(";").filter((each) => each.startsWith(prefixOf(place)));
  if (entries.length === 0) return undefined;
  return entries.flatMap((each) => {
    const [x = 0, y = 0, width = 0, height] = (each.split(":")[1] ?? "").split(",").map(Number);
    return height ? { x, y, width, height } : [];
  });
}

/** With undefined, the page's labels are found automatically again. */
export function withBoxes(crop: string, place: PagePlace, boxes: Box[] | undefined): string {
  const prefix = prefixOf(place);
  const others = crop.split(";").filter((each) => each.includes(":") && !each.startsWith(prefix));
  const own = boxes?.map(({ x, y, width, height }) => [x, y, width, height].join(",")) ?? [];
  return [...others, ...(boxes?.length === 0 ? ["none"] : own).map((each) => prefix + each)].join(
    ";",
  );
}

/** A grid for every page cannot stand beside a page's own boxes, so it becomes boxes first. */
export function asBoxes(crop: string, pieces: Piece[]): string {
  if (crop === "" || crop.includes(":")) return crop;
  return pieces.map((each) => withBoxes("", each, [each.box])).join(";");
}

export function boxesToShow(crop: string, place: PagePlace, pieces: Piece[]): ShownBox[] {
  const left = pieces.filter(isOn(place));
  const takeLabelAt = ({ x, y }: Box) => {
    const at = left.findIndex(({ box }) => Math.hypot(box.x - x, box.y - y) < SAME_PLACE_MM);
    return at < 0 ? undefined : left.splice(at, 1)[0]?.label;
  };
  return ownBoxes(crop, place)?.map((box) => ({ box, label: takeLabelAt(box) })) ?? left;
}

function clamp(value: number, least: number, most: number): number {
  return Math.round(10 * Math.max(least, Math.min(value, most))) / 10;
}

export function moved(box: Box, x: number, y: number, page: Size): Box {
  return {
    ...box,
    x: clamp(box.x + x, 0, page.width - box.width),
    y: clamp(box.y + y, 0, page.height - box.height),
  };
}

export function resized(box: Box, x: number, y: number, page: Size): Box {
  return {
    ...box,
    width: clamp(box.width + x, LEAST_MM, page.width - box.x),
    height: clamp(box.height + y, LEAST_MM, page.height - box.y),
  };
}

/** A new box starts on the largest part that is left off, or else in the page's middle. */
export function newBox(leftOff: Box[], page: Size): Box {
  const area = ({ width, height }: Box) => width * height;
  const middle = {
    x: page.width / 4,
    y: page.height / 4,
    width: page.width / 2,
    height: page.height / 2,
  };
  const largest = [...leftOff].sort((a, b) => area(b) - area(a))[0];
  return resized(moved(largest ?? middle, 0, 0, page), 0, 0, page);
}
