import assert from "node:assert/strict";
import { test } from "node:test";
import { correctionInWords, differenceInWords, reasonInWords, withNewCodes } from "./reasons";
import { Reason } from "./types";

const REASONS: [Reason, string][] = [
  [{ kind: "changed", was: "1.99", now: "2.49", sale: "ended" }, "1.99 → 2.49, the sale has ended"],
  [{ kind: "changed", was: "2.49", now: "1.99", sale: "began" }, "2.49 → 1.99, the sale has begun"],
  [{ kind: "changed", was: "1", now: "2", sale: "ahead" }, "1 → 2, the sale has not begun yet"],
  [{ kind: "changed", was: "", now: "1.00" }, "No price → 1.00"],
  [{ kind: "changed", was: "1.00", now: "1.00" }, "The words or the design have changed"],
  [{ kind: "returned", was: "1.00", now: "1.00" }, "It is back in the list"],
  [{ kind: "new", was: "", now: "1.00" }, "No label has been printed yet"],
];

for (const [reason, words] of REASONS)
  test(words, () => assert.equal(reasonInWords(reason), words));

test("a sale that is switched off has not ended", () => {
  const reason: Reason = { kind: "changed", was: "1.99", now: "2.49", sale: "ended" };
  assert.equal(reasonInWords(reason, true), "1.99 → 2.49, a column of the sale is left out");
});

test("a row that will not print is not said to have no price", () => {
  assert.match(differenceInWords({ was: "5.99", now: "", is_bad: true }), /^its row has a problem/);
  assert.equal(differenceInWords({ was: "5.99", now: "" }), "5.99 → no price");
  assert.equal(differenceInWords({ now: "1.00" }), "1.00");
});

test("a question about a correction says what has become different", () => {
  const asks = { state: "asks", name: "Tea", column: "Price", text: "2", was: "1" } as const;
  assert.match(correctionInWords({ ...asks, name_now: "Tea", now: "3" }), /from “1” to “3”/);
  assert.match(correctionInWords({ ...asks, name_now: "Gin", now: "1" }), /is now “Gin”/);
  assert.match(correctionInWords({ ...asks, name_now: "Tea", now: "1" }), /another code/);
});

test("a product with a new code neither leaves nor arrives", () => {
  const gin = { key: "3", name: "Gin", now: "9" };
  const added = { count: 2, first: [{ key: "2", name: "Tea", now: "1.20" }, gin] };
  const removed = { count: 1, first: [{ key: "1", name: "Tea", was: "1.00" }] };
  assert.deepEqual(withNewCodes({ added, removed }), {
    recoded: ["Tea: 1 → 2, 1.00 → 1.20"],
    added: { count: 1, first: [gin] },
    removed: { count: 0, first: [] },
  });
});
