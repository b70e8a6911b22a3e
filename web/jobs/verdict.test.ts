import assert from "node:assert/strict";
import { test } from "node:test";
import { accountOf, titleOfJob } from "./verdict";

test("a piped job is not titled in CUPS's words", () => {
  assert.equal(titleOfJob({ title: "(stdin)" }), "A job without a name");
  assert.equal(titleOfJob({ title: "Prices" }), "Prices");
});

test("a till's job is counted in receipts, unless it prints on labels", () => {
  const bill = { kind: "escpos", account: "1 label sent, not confirmed." } as Job;
  assert.equal(accountOf(bill, true), "1 receipt sent, not confirmed.");
  assert.equal(accountOf(bill, false), bill.account);
  assert.equal(accountOf({ ...bill, kind: "zpl" }, true), bill.account);
});
