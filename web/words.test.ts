import assert from "node:assert/strict";
import { test } from "node:test";
import { changed, count, sizeOf } from "./words";

test("a count has its plural and its thousands", () => {
  assert.equal(count(1, "label"), "1 label");
  assert.equal(count(1200, "label"), "1,200 labels");
});

test("an empty value removes its option", () => {
  assert.deepEqual(changed({ copies: "2", sort: "name" }, "copies", ""), { sort: "name" });
});

test("a size is named as it is sold", () => {
  const sizes = [
    "101.6x152.4mm",
    "57.15x31.75mm",
    "4x6in",
    "58x40mm",
    "89x127mm",
    "80mm",
    "DK-11209",
  ];
  assert.deepEqual(sizes.map(sizeOf), [
    "4 × 6 in",
    "2.25 × 1.25 in",
    "4 × 6 in",
    "58 × 40 mm",
    "89 × 127 mm",
    "80 mm roll",
    "DK-11209",
  ]);
});
