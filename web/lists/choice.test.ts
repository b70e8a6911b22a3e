import assert from "node:assert/strict";
import { test } from "node:test";
import {
  NO_CHOICE,
  choiceInWords,
  chosenOf,
  labelsOf,
  rowsOption,
  toggled,
  withCopies,
} from "./choice";

const NUMBERS = [
  [5, 1, 1],
  [2, 1, 1],
  [3, 1, 1],
  [4, 6, 3],
];

test("with no ticks every row prints as it says", () => {
  const chosen = chosenOf(NUMBERS, NO_CHOICE, 1);
  assert.deepEqual([rowsOption(chosen), labelsOf(chosen)], ["2-5", 9]);
});

test("typed copies are not multiplied by those of the settings", () => {
  const chosen = chosenOf(NUMBERS, withCopies(NO_CHOICE, 3, 3), 2);
  assert.deepEqual([rowsOption(chosen), labelsOf(chosen)], ["2-2x2,3-3x3,4-4x6,5-5x2", 19]);
});

test("a ticked row that has no label does not bring the others in", () => {
  assert.deepEqual(chosenOf(NUMBERS, toggled(NO_CHOICE, 9), 1), []);
});

test("a tick and copies can be taken back", () => {
  const choice = withCopies(toggled(NO_CHOICE, 2), 2, 4);
  assert.deepEqual(withCopies(toggled(choice, 2), 2, null), NO_CHOICE);
});

test("ticked rows are named only if all of them can be", () => {
  const two = { ...NO_CHOICE, ticked: [2, 5] };
  assert.equal(choiceInWords(NO_CHOICE, []), "every row in view");
  assert.equal(choiceInWords(two, ["Honey", "Tea"]), "only Honey, Tea");
  assert.equal(choiceInWords(two, ["Honey"]), "only 2 ticked rows");
  assert.equal(choiceInWords(two, ["Honey", ""]), "only 2 ticked rows");
});
