import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ROW_HEIGHT,
  STEP,
  columnsOf,
  firstFetched,
  nextOrder,
  placeAfterKey,
  scrollToShow,
} from "./grid";

test("every column is shown once, with the name and the price first and the unused last", () => {
  const headings = [..."ABCD"].map((letter, index) => ({ index, letter, text: "", example: "" }));
  const letters = { barcode: "B", name: "D", size: "D", price: "C" };
  assert.deepEqual(
    columnsOf({ headings, letters }).map(({ letter, field }) => `${letter} ${field}`),
    ["D name", "C price", "B barcode", "A undefined"],
  );
});

test("the rows that are fetched reach a step beyond those in sight", () => {
  for (const place of [0, 39, 40, 85, 99999]) {
    const first = firstFetched(place * ROW_HEIGHT);
    assert.ok(first <= Math.max(0, place - STEP) && place + STEP <= first + 3 * STEP);
  }
});

test("a row in sight needs no scrolling, and others the least", () => {
  assert.deepEqual(
    [2, 12, 30].map((place) => scrollToShow(place, 480, 480) / ROW_HEIGHT),
    [2, 10, 22],
  );
});

test("keys stop at the ends", () => {
  assert.deepEqual(
    ["ArrowUp", "PageDown", "End", "x"].map((key) => placeAfterKey(key, 0, 5)),
    [0, 4, 4, undefined],
  );
});

test("a heading sorts up, down and not at all", () => {
  assert.deepEqual([nextOrder(-1, 3), nextOrder(3, 3), nextOrder(-3, 3)], [3, -3, 0]);
});
