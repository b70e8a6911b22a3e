// Boxes on a label, in millimetres.
import { Box } from "../types";

export interface Point {
  x: number;
  y: number;
}

export type Axis = "x" | "y";

export const AXES: Axis[] = ["x", "y"];
export const SIDE = { x: "width", y: "height" } as const;

/** Boxes that share less than this only touch. */
const TOUCHING = 0.05;

export function rounded(mm: number): number {
  return Math.round(100 * mm) / 100;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** A place along a box: 0 is its start, and 1 its end. */
export function along(box: Box, axis: Axis, share: number): number {
  return box[axis] + share * box[SIDE[axis]];
}

export function shifted(box: Box, dx: number, dy: number): Box {
  return { ...box, x: box.x + dx, y: box.y + dy };
}

export function grown({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function areaOf({ width, height }: Box): number {
  return width * height;
}

export function between(a: Point, b: Point): Box {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return { x, y, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function around(boxes: Box[]): Box {
  const least = (axis: Axis) => Math.min(...boxes.map((each) => each[axis]));
  const most = (axis: Axis) => Math.max(...boxes.map((each) => along(each, axis, 1)));
  return between({ x: least("x"), y: least("y") }, { x: most("x"), y: most("y") });
}

export function shared(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const end = (axis: Axis) => Math.min(along(a, axis, 1), along(b, axis, 1));
  return { x, y, width: Math.max(0, end("x") - x), height: Math.max(0, end("y") - y) };
}

export function overlaps(a: Box, b: Box): boolean {
  const { width, height } = shared(a, b);
  return width > TOUCHING && height > TOUCHING;
}

export function contains(box: Box, point: Point): boolean {
  return AXES.every((axis) => point[axis] >= box[axis] && point[axis] <= along(box, axis, 1));
}

/** Moved the least that brings it inside. One that is too large starts where the room does. */
export function keptIn(box: Box, room: Box): Box {
  const start = (axis: Axis) =>
    clamp(box[axis], room[axis], along(room, axis, 1) - box[SIDE[axis]]);
  return { ...box, x: start("x"), y: start("y") };
}

/** Where a part of `whole` lies once that has been moved, and if need be shrunk, into the room. */
export function squeezed(box: Box, whole: Box, room: Box): Box {
  const sx = Math.min(1, room.width / whole.width);
  const sy = Math.min(1, room.height / whole.height);
  const to = keptIn({ ...whole, width: sx * whole.width, height: sy * whole.height }, room);
  const [x, y] = [to.x + sx * (box.x - whole.x), to.y + sy * (box.y - whole.y)];
  return { x, y, width: sx * box.width, height: sy * box.height };
}

/** After a quarter turn about its middle. */
export function turned({ x, y, width, height }: Box): Box {
  return { x: x + (width - height) / 2, y: y + (height - width) / 2, width: height, height: width };
}

export function aligned(box: Box, to: Box, axis: Axis, share: number): Box {
  return { ...box, [axis]: along(to, axis, share) - share * box[SIDE[axis]] };
}

/** With equal gaps from the first to the last. They come back in the order given. */
export function spaced(boxes: Box[], axis: Axis): Box[] {
  const whole = around(boxes);
  const lengthOf = (some: Box[]) => some.reduce((sum, each) => sum + each[SIDE[axis]], 0);
  const gap = (whole[SIDE[axis]] - lengthOf(boxes)) / (boxes.length - 1);
  const inOrder = [...boxes].sort((a, b) => along(a, axis, 0.5) - along(b, axis, 0.5));

  return boxes.map((box) => {
    const before = inOrder.slice(0, inOrder.indexOf(box));
    return { ...box, [axis]: whole[axis] + lengthOf(before) + gap * before.length };
  });
}

const GAP = 1;

/** The first place, in reading order, where a box of this size lies clear of the others. It is made
 * smaller if it must, down to `least`. On a full label, it covers as little as it can. */
export function freePlace(
  wanted: [number, number],
  least: [number, number],
  room: Box,
  taken: Box[],
): Box {
  const starts = (axis: Axis) =>
    [room[axis], ...taken.map((each) => along(each, axis, 1) + GAP)].sort((a, b) => a - b);
  const covered = (box: Box) => taken.reduce((sum, each) => sum + areaOf(shared(box, each)), 0);
  const places = [1, 0.75, 0.5, 0.25, 0].flatMap((share) => {
    const width = Math.min(room.width, least[0] + share * (wanted[0] - least[0]));
    const height = Math.min(room.height, least[1] + share * (wanted[1] - least[1]));
    return starts("y").flatMap((y) =>
      starts("x").map((x) => keptIn({ x, y, width, height }, room)),
    );
  });

  return places.reduce((best, each) => (covered(each) < covered(best) ? each : best));
}
