import assert from "node:assert/strict";
import { test } from "node:test";
import { freePlace, overlaps } from "./geometry";
import { itemAt, itemsIn, keepsRoom, movable, takenBy, withContents } from "./selection";
import { Item } from "./view";

function item(id: number, tag: string, [x, y, width, height]: number[], more = {}): Item {
  return {
    id,
    tag,
    parent: 0,
    printed: true,
    is_group: tag === "column",
    settings: {},
    box: { x, y, width, height },
    ...more,
  } as Item;
}

const ITEMS = [
  item(1, "column", [4, 4, 20, 20]),
  item(2, "text", [4, 4, 20, 5], { parent: 1 }),
  item(3, "text", [4, 10, 20, 5], { parent: 1, repeats: true }),
  item(4, "line", [30, 10, 20, 0.25]),
  item(5, "box", [1, 1, 56, 38]),
];
const at = (x: number, y: number, chosen: number[] = []) =>
  itemAt({ x, y }, ITEMS, chosen, 0.5)?.id;
const ids = (items: Item[]) => items.map(({ id }) => id);

test("a click takes the thing there, and a thin line from near it", () => {
  assert.deepEqual([at(10, 6), at(10, 20), at(40, 10.6), at(40, 12)], [2, 1, 4, undefined]);
});

test("what does not print with this row takes no click from what does", () => {
  const items = [...ITEMS, item(6, "text", [20, 5, 8, 2], { printed: false })];
  const found = [22, 27].map((x) => itemAt({ x, y: 6 }, items, [], 0.5)?.id);
  assert.deepEqual(found, [2, 6]);
});

test("a frame is taken by its edge, or from inside once it is chosen", () => {
  assert.deepEqual(
    [at(1.2, 30), at(40, 30), at(40, 30, [5]), at(10, 6, [5])],
    [5, undefined, 5, 2],
  );
});

test("a marquee takes whole groups, and not the frame that it is drawn in", () => {
  assert.deepEqual(itemsIn({ x: 20, y: 5, width: 15, height: 8 }, ITEMS), [1, 4]);
  assert.deepEqual(itemsIn({ x: 50, y: 30, width: 9, height: 5 }, ITEMS), [5]);
});

test("a group moves as one, and what cannot leave it takes it along", () => {
  assert.deepEqual(ids(movable([2, 1, 4], ITEMS)), [1, 4]);
  assert.deepEqual(ids(movable([2], ITEMS)), [2]);
  assert.deepEqual(ids(movable([3], ITEMS)), [1]);
  assert.deepEqual(ids(withContents([1], ITEMS)), [1, 2, 3]);
});

test("what is chosen wins, then what is on top, and an ellipse only at its line", () => {
  const items = [item(1, "image", [0, 0, 30, 30]), item(2, "ellipse", [10, 10, 20, 10])];
  const found = (x: number, chosen: number[]) => itemAt({ x, y: 15 }, items, chosen, 0.5)?.id;
  assert.deepEqual([found(10, [1]), found(10, []), found(20, []), found(20, [2])], [1, 2, 1, 1]);
});

test("a new element keeps off outlines, and off all the room of a group", () => {
  const room = { x: 1, y: 1, width: 56, height: 38 };
  const placeAmong = (items: Item[]) => freePlace([12, 5], [12, 5], room, takenBy(items));
  const place = placeAmong(ITEMS);
  assert.ok(!overlaps(place, { x: 4, y: 4, width: 20, height: 20 }));
  assert.ok(place.x > 1.5 && place.y > 1.5);

  const { x, y } = placeAmong([item(1, "ellipse", [1, 1, 56, 38])]);
  for (const dx of [0, 12])
    for (const dy of [0, 5]) assert.ok(Math.hypot((x + dx - 29) / 28, (y + dy - 20) / 19) < 1);
});

test("a group keeps room for what this row leaves out", () => {
  const absent = { parent: 1, printed: false, conditions: [{ subject: "lot" }] };
  const keepers = (items: Item[]) => ids(items.filter((each) => keepsRoom(each, items)));
  assert.deepEqual(keepers(ITEMS), []);
  assert.deepEqual(keepers([...ITEMS, item(6, "text", [], absent)]), [1]);
});
