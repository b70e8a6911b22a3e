import assert from "node:assert/strict";
import { test } from "node:test";
import { List } from "../types";
import { Change, clashOf, mendsShown, refusal, withChange } from "./changes";

const SEEN = { file: "a", worksheet: "", name: "Prices", options: {}, mends: {} } as List;
const MINE = { mends: { B2: "2.49" } };
const change = (more: Partial<Change>): Change => ({
  ...{ id: "1", file: "a", sheet: "", patch: MINE, words: "" },
  ...more,
});

test("another cell, or the same text, is no clash", () => {
  assert.equal(clashOf(MINE, SEEN, { ...SEEN, mends: { B3: "1" } }), undefined);
  assert.equal(clashOf(MINE, SEEN, { ...SEEN, mends: { B2: "2.49" } }), undefined);
});

test("the same cell or option is one, and so is another export", () => {
  assert.match(clashOf(MINE, SEEN, { ...SEEN, mends: { B2: "3" } }) ?? "", /“3”/);
  assert.ok(clashOf({ options: { a: "1" } }, SEEN, { ...SEEN, options: { a: "2" } }));
  assert.match(clashOf(MINE, SEEN, { ...SEEN, file: "b" }) ?? "", /another export/);
});

test("typing a cell again replaces its failed change, and no other", () => {
  const failure = refusal("no");
  const failed = [change({ failure }), change({ id: "2", failure, patch: { mends: { B3: "1" } } })];
  assert.deepEqual(
    withChange(failed, change({ id: "3" })).map(({ id }) => id),
    ["2", "3"],
  );
});

test("an unsaved correction shows only in its own export and worksheet", () => {
  assert.deepEqual(mendsShown(SEEN, [change({})]), MINE.mends);
  assert.deepEqual(mendsShown(SEEN, [change({ file: "b" }), change({ sheet: "Drink" })]), {});
});
