import assert from "node:assert/strict";
import { test } from "node:test";
import { titleOfJob } from "./verdict";

test("a piped job is not titled in CUPS's words", () => {
  assert.equal(titleOfJob({ title: "(stdin)" }), "A job without a name");
  assert.equal(titleOfJob({ title: "Prices" }), "Prices");
});
