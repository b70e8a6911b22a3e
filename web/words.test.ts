import assert from "node:assert/strict";
import { test } from "node:test";
import { changed, count } from "./words";

test("a count has its plural and its thousands", () => {
  assert.equal(count(1, "label"), "1 label");
  assert.equal(count(1200, "label"), "1,200 labels");
});

test("an empty value removes its option", () => {
  assert.deepEqual(changed({ copies: "2", sort: "name" }, "copies", ""), { sort: "name" });
});
