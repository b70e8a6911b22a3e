import assert from "node:assert/strict";
import { test } from "node:test";
import { aligned, around, freePlace, keptIn, overlaps, spaced, squeezed, turned } from "./geometry";

const box = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
const ROOM = box(2, 2, 54, 36);

test("a box is kept in its room by the shortest move", () => {
  assert.deepEqual(keptIn(box(50, -3, 10, 5), ROOM), box(46, 2, 10, 5));
  assert.deepEqual(keptIn(box(9, 9, 80, 5), ROOM), box(2, 9, 80, 5));
});

test("a design that is too wide is squeezed across, and keeps its heights", () => {
  assert.deepEqual(squeezed(box(58, 9, 20, 5), box(4, 4, 108, 30), ROOM), box(29, 9, 10, 5));
});

test("a turn keeps the middle", () => {
  assert.deepEqual(turned(box(10, 10, 20, 4)), box(18, 2, 4, 20));
});

test("boxes are aligned, and spaced between the outer two", () => {
  const boxes = [box(40, 0, 10, 2), box(0, 5, 10, 2), box(12, 9, 20, 2)];
  assert.deepEqual(aligned(box(12, 9, 20, 2), around(boxes), "x", 1), box(30, 9, 20, 2));
  assert.deepEqual(
    spaced(boxes, "x").map(({ x }) => x),
    [40, 0, 15],
  );
});

test("new boxes land on free paper, smaller once they must be, until it is full", () => {
  const taken = [];
  for (let count = 0; count < 10; count++) {
    const place = freePlace([32, 6], [14, 3.5], ROOM, taken);
    assert.deepEqual(keptIn(place, ROOM), place);
    assert.ok(!taken.some((each) => overlaps(each, place)));
    taken.push(place);
  }
  assert.deepEqual(taken.slice(0, 2), [box(2, 2, 32, 6), box(2, 9, 32, 6)]);
  assert.deepEqual(freePlace([32, 6], [14, 3.5], ROOM, [ROOM]), box(2, 2, 14, 3.5));
});
