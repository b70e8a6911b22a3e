// Where a box that is dragged or resized comes to rest.
import { Box } from "../types";
import { AXES, Axis, Point, SIDE, along, clamp, keptIn, shared, shifted } from "./geometry";

const LEAST_SIDE = 1;
/** Of the room beside a box's ink, this much is never given up. */
const KEPT = 1;
const SHARES = [0, 0.5, 1];

export interface Guide {
  axis: Axis;
  at: number;
}

export interface Surroundings {
  /** Nothing is moved out of this. */
  room: Box;
  /** The edges and middles of these attract. */
  others: Box[];
  /** From how far they do. */
  reach: number;
}

export interface Snapped {
  box: Box;
  guides: Guide[];
}

/** For each axis, the edge that a handle moves: the start, neither, or the end. */
export type Handle = Record<Axis, 0 | 0.5 | 1>;

export interface Limits {
  /** The only lengths that one side may have. */
  lengths?: { axis: Axis; all: number[] };
  keepsShape?: boolean;
}

function nearest(values: number[], to: number): number | undefined {
  return [...values].sort((a, b) => Math.abs(a - to) - Math.abs(b - to))[0];
}

function stopsOf({ others }: Surroundings, axis: Axis): number[] {
  return others.flatMap((box) => SHARES.map((share) => along(box, axis, share)));
}

/** How far to move so that one of the edges meets a stop, or else lies on a tenth. */
function pull(edges: number[], axis: Axis, near: Surroundings): number {
  const [first = 0] = edges;
  const ways = stopsOf(near, axis).flatMap((stop) => edges.map((edge) => stop - edge));
  const way = nearest(ways, 0) ?? Infinity;
  return Math.abs(way) <= near.reach ? way : Math.round(10 * first) / 10 - first;
}

function guidesOf(box: Box, shares: (axis: Axis) => number[], near: Surroundings): Guide[] {
  return AXES.flatMap((axis) =>
    shares(axis)
      .map((share) => ({ axis, at: along(box, axis, share) }))
      .filter(({ at }) => stopsOf(near, axis).some((stop) => Math.abs(stop - at) < 0.01)),
  );
}

export function moved(from: Box, by: Point, near: Surroundings): Snapped {
  const free = shifted(from, by.x, by.y);
  const edges = (axis: Axis) => SHARES.map((share) => along(free, axis, share));
  const pulled = shifted(free, pull(edges("x"), "x", near), pull(edges("y"), "y", near));
  const box = keptIn(pulled, near.room);
  return { box, guides: guidesOf(box, () => SHARES, near) };
}

/** A box that is wider than its ink gives up the spare room at the label's edge, so that the ink
 * can be dragged all the way there. */
export function slid(from: Box, ink: Box, by: Point, near: Surroundings): Snapped {
  const spare = (share: number) => Math.abs(along(from, "x", share) - along(ink, "x", share));
  const [left, right] = [Math.max(0, spare(0) - KEPT), Math.max(0, spare(1) - KEPT)];
  const { room } = near;
  const wider = { ...room, x: room.x - left, width: room.width + left + right };
  const { box, guides } = moved(from, by, { ...near, room: wider });
  const within = shared(box, room);
  const cut = box.width - within.width;
  const isCentred = Math.abs(left - right) < KEPT;

  return {
    box: isCentred
      ? { ...box, x: box.x + cut, width: box.width - 2 * cut }
      : { ...box, x: within.x, width: within.width },
    guides,
  };
}

/** The largest square of a box, in the corner that the handle leaves where it is. */
export function squareIn(box: Box, handle: Handle): Box {
  const side = Math.min(box.width, box.height);
  const start = (axis: Axis) => (handle[axis] === 0 ? along(box, axis, 1) - side : box[axis]);
  return { x: start("x"), y: start("y"), width: side, height: side };
}

export function resized(
  from: Box,
  handle: Handle,
  by: Point,
  near: Surroundings,
  { lengths, keepsShape }: Limits = {},
): Snapped {
  const anchor = (axis: Axis) => (handle[axis] === 0 ? 1 : 0);
  const most = (axis: Axis) =>
    Math.abs(along(near.room, axis, 1 - anchor(axis)) - along(from, axis, anchor(axis)));

  function dragged(axis: Axis): number {
    if (handle[axis] === 0.5) return from[SIDE[axis]];
    const edge = along(from, axis, handle[axis]) + by[axis];
    const way = edge + pull([edge], axis, near) - along(from, axis, anchor(axis));
    return clamp(anchor(axis) ? -way : way, LEAST_SIDE, most(axis));
  }

  const size = { x: dragged("x"), y: dragged("y") };
  if (keepsShape) {
    const moving = AXES.filter((axis) => handle[axis] !== 0.5);
    const wanted = Math.max(...moving.map((axis) => size[axis] / from[SIDE[axis]]));
    const scale = Math.min(wanted, most("x") / from.width, most("y") / from.height);
    [size.x, size.y] = [scale * from.width, scale * from.height];
  }
  if (lengths && (keepsShape || handle[lengths.axis] !== 0.5)) {
    const { axis, all } = lengths;
    const fitting = all.filter((each, index) => index === 0 || each <= most(axis));
    const length = nearest(fitting, size[axis]) ?? size[axis];
    const scale = length / size[axis];
    for (const each of keepsShape ? AXES : [axis]) size[each] *= scale;
  }

  const start = (axis: Axis) => along(from, axis, anchor(axis)) - anchor(axis) * size[axis];
  const box = keptIn({ x: start("x"), y: start("y"), width: size.x, height: size.y }, near.room);
  const edges = (axis: Axis) => (handle[axis] === 0.5 ? [] : [handle[axis]]);
  return { box, guides: guidesOf(box, edges, near) };
}

/** The quarter turns, clockwise, of a drag about a box's middle. */
export function turnsBetween(box: Box, from: Point, to: Point): number {
  const angle = ({ x, y }: Point) => Math.atan2(y - along(box, "y", 0.5), x - along(box, "x", 0.5));
  return (Math.round((angle(to) - angle(from)) / (Math.PI / 2)) + 4) % 4;
}
