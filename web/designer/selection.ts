// Which elements a click or a marquee means, and what goes with them.
import { Box } from "../types";
import { Point, along, areaOf, between, contains, grown, overlaps, shared } from "./geometry";
import { Boxed, Item, hasBox, isOn } from "./view";

/** The innermost comes first. */
export function groupsAround(item: Item, items: Item[]): Item[] {
  const parent = items.find(({ id }) => id === item.parent);
  return parent ? [parent, ...groupsAround(parent, items)] : [];
}

function isWithin(item: Item, ids: number[], items: Item[]): boolean {
  return groupsAround(item, items).some(({ id }) => ids.includes(id));
}

/** The chosen ones, without those that another of them holds. */
export function outermost(ids: number[], items: Item[]): Item[] {
  return items.filter((each) => ids.includes(each.id) && !isWithin(each, ids, items));
}

/** The chosen ones, with all that they hold. */
export function withContents(ids: number[], items: Item[]): Item[] {
  return items.filter((each) => ids.includes(each.id) || isWithin(each, ids, items));
}

/** What cannot leave its group takes the group along. */
export function movable(ids: number[], items: Item[]): Boxed[] {
  const free = outermost(ids, items).flatMap(
    (each) => [each, ...groupsAround(each, items)].find(({ repeats }) => !repeats)?.id ?? [],
  );
  return outermost(free, items).filter(hasBox);
}

export function isHollow({ tag, settings }: Item): boolean {
  return ["box", "ellipse"].includes(tag) && !isOn(settings, "invert");
}

const PIECES_OF_AN_ELLIPSE = 24;

/** Boxes that hold the line of a frame or an ellipse. */
function lineOf({ tag, box }: Boxed): Box[] {
  const at = (x: number, y: number) => ({ x: along(box, "x", x), y: along(box, "y", y) });
  const points =
    tag === "box"
      ? [at(0, 0), at(1, 0), at(1, 1), at(0, 1)]
      : Array.from({ length: PIECES_OF_AN_ELLIPSE }, (_, index) => {
          const angle = (2 * Math.PI * index) / PIECES_OF_AN_ELLIPSE;
          return at((1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2);
        });
  return points.map((each, index) => between(each, points[(index + 1) % points.length] ?? each));
}

/** What a new element keeps off. A group's whole box counts, since another row may fill it. */
export function takenBy(items: Item[]): Box[] {
  return items
    .filter(hasBox)
    .filter(({ tag }) => tag !== "space")
    .flatMap((each) => (isHollow(each) ? lineOf(each).map((box) => grown(box, 0.5)) : each.box));
}

/** Whether it is an outermost group with something in it that this row leaves out. */
export function keepsRoom(item: Item, items: Item[]): boolean {
  return (
    item.is_group &&
    item.parent === 0 &&
    withContents([item.id], items).some(
      (each) => each !== item && !each.printed && each.conditions.length > 0,
    )
  );
}

/** What is chosen wins, and then what is on top, but ink comes before empty room. A frame is taken
 * by its edge until it is chosen. */
export function itemAt(
  point: Point,
  items: Item[],
  chosen: number[],
  reach: number,
): Boxed | undefined {
  const isNear = (box: Box) => contains(grown(box, reach), point);
  const isInHollow = (item: Boxed) => isHollow(item) && !lineOf(item).some(isNear);
  const isThin = ({ box }: Boxed) => Math.min(box.width, box.height) < 2 * reach;
  const hits = (margin: (item: Boxed) => number) =>
    items
      .filter(hasBox)
      .filter((each) => contains(grown(each.box, margin(each)), point))
      .filter((each) => chosen.includes(each.id) || each.tag !== "box" || !isInHollow(each))
      .reverse()
      .sort((a, b) => rank(a) - rank(b));

  function rank(item: Boxed): number {
    if (item.is_group) return 5;
    if (isInHollow(item)) return 4;
    if (chosen.includes(item.id)) return 0;
    if (!item.printed || item.tag === "space") return 3;
    return ["text", "price"].includes(item.tag) && !isNear(item.ink ?? item.box) ? 2 : 1;
  }
  return hits((each) => (isThin(each) ? reach : 0))[0] ?? hits(() => reach)[0];
}

/** Those that a marquee touches, but for a frame that it is drawn inside. */
export function itemsIn(marquee: Box, items: Item[]): number[] {
  const isInside = (box: Box) => areaOf(shared(box, marquee)) > 0.999 * areaOf(marquee);
  return items
    .filter(hasBox)
    .filter((each) => each.parent === 0 && overlaps(each.box, marquee))
    .filter((each) => !(isHollow(each) && isInside(each.box)))
    .map(({ id }) => id);
}

export function toggled(chosen: number[], id: number): number[] {
  return chosen.includes(id) ? chosen.filter((each) => each !== id) : [...chosen, id];
}
