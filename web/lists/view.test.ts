import assert from "node:assert/strict";
import { test } from "node:test";
import { Row } from "../types";
import { FIRST_VIEW, afterCorrecting, narrowed, tabInForce, tabsOf, withFilter } from "./view";

const COUNTS = { rows: 1200, bad: 0, warning: 0, sale: 2, mended: 0, changed: 0 };
const row = (state: Row["state"]) => ({ row: 7, state }) as Row;

test("due and all are always offered, and other tabs only with rows", () => {
  assert.deepEqual(
    tabsOf(COUNTS).map(([, title]) => title),
    ["Due 0", "All 1,200", "On sale 2"],
  );
});

test("after the last problem the view is the first tab", () => {
  assert.equal(tabInForce("problems", { ...COUNTS, bad: 1 }), "problems");
  assert.equal(tabInForce("problems", COUNTS), "changed");
  assert.equal(tabInForce("changed", { ...COUNTS, changed: null }), "all");
});

test("a corrected row stays in a search until the next one", () => {
  const view = afterCorrecting(narrowed(FIRST_VIEW, { search: "tea" }), row("ready"));
  assert.deepEqual(view.kept, [7]);
  assert.deepEqual(withFilter(view, 3, ["x"]).kept, []);
});

test("a row that is no longer due, or no longer bad, makes way", () => {
  const problems = narrowed(FIRST_VIEW, { show: "problems" });
  assert.deepEqual(afterCorrecting(FIRST_VIEW, row("ready")).kept, []);
  assert.deepEqual(afterCorrecting(problems, row("bad")).kept, []);
  assert.deepEqual(afterCorrecting(problems, row("warning")).kept, [7]);
});

test("a filter with no texts is none", () => {
  assert.deepEqual(withFilter(withFilter(FIRST_VIEW, 3, ["x"]), 3, []), FIRST_VIEW);
});
