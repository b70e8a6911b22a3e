// Which elements a click or a marquee means, and what goes with them.
import { Box } from "../types";
import { Point, areaOf, contains, grown, overlaps, shared } from "./geometry";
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

/** The smallest element there, so that none is out of reach under another, but one that can be seen
 * before one that cannot. A frame is taken by its edge until it is chosen. */
export function itemAt(
  point: Point,
  items: Item[],
  chosen: number[],
  reach: number,
): Boxed | undefined {
  const isInHollow = (item: Boxed) =>
    item.tag === "box" && isHollow(item) && contains(grown(item.box, -reach), point);
  const isThin = ({ box }: Boxed) => Math.min(box.width, box.height) < 2 * reach;
  const rank = ({ id, is_group, printed }: Boxed) =>
    is_group ? 2 : printed || chosen.includes(id) ? 0 : 1;
  const hits = (margin: (item: Boxed) => number) =>
    items
      .filter(hasBox)
      .filter((each) => contains(grown(each.box, margin(each)), point))
      .filter((each) => chosen.includes(each.id) || !isInHollow(each))
      .reverse()
      .sort((a, b) => rank(a) - rank(b) || areaOf(a.box) - areaOf(b.box));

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
