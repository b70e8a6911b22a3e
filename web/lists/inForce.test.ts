import assert from "node:assert/strict";
import { test } from "node:test";
import { endsWithItsExport, inForce } from "./inForce";

test("what narrows or multiplies is named, and a label's look is not", () => {
  const options = { copies: "2", where: "aisle:3", template: "sale", "field-price": "1.00" };
  assert.deepEqual(
    inForce(options).map(([, words]) => words),
    ["2 copies of each label", "Only rows with “aisle 3”", "Price is “1.00” for all"],
  );
  assert.deepEqual(inForce({ copies: "1", where: "" }), []);
});

test("a day, a filter, copies and an allowance end with their export", () => {
  const options = { today: "2027-01-01", where: "a:1", copies: "2", allow: "x", sort: "name" };
  assert.deepEqual(
    inForce(options)
      .filter(endsWithItsExport)
      .map(([name]) => name),
    ["today", "where", "copies", "allow"],
  );
});
