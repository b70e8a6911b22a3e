import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostic, Row } from "../types";
import { Scan, heard, scanOf, verdictOn, withScan } from "./scans";

const LIST = { unsettled: [] };
const warning = (code: string): Diagnostic => ({ level: "warning", code, message: "it is so" });
const tea = (more: Partial<Row> = {}): Row => ({
  ...{ row: 2, state: "ready", labels: 1, changed: false, cells: [], diagnostics: [] },
  ...{ title: "Tea", price: "1.99", ...more },
});

test("a scan names its product, and twins are one", () => {
  assert.deepEqual(verdictOn([tea(), tea({ row: 9 })], LIST), {
    product: "Tea · 1.99",
    row: tea(),
    trouble: undefined,
  });
});

const REFUSED: [string, Row[]][] = [
  ["no row", []],
  ["two prices", [tea(), tea({ price: "2.49" })]],
  ["no price", [tea({ state: "warning", price: "", diagnostics: [warning("no-price")] })]],
  ["a bad row", [tea({ state: "bad", diagnostics: [warning("check-digit")] })]],
  ["a row that is left out", [tea({ state: "left-out" })]],
];
for (const [what, rows] of REFUSED)
  test(`${what} prints nothing`, () => assert.ok("refusal" in verdictOn(rows, LIST)));

test("neither does a row whose correction is in question", () => {
  const unsettled = [{ state: "asks" as const, text: "2.49", cell: "B2" }];
  assert.ok("refusal" in verdictOn([tea()], { unsettled }));
  assert.ok("row" in verdictOn([tea({ row: 22 })], { unsettled }));
});

test("only scans that have printed make way for new ones", () => {
  const scans = ["sent", "sent", "refused", "sent", "waiting"].map(
    (state, id) => ({ id: String(id), code: String(id), state }) as Scan,
  );
  assert.equal(
    withScan(scans, { id: "n" } as Scan)
      .map(({ id }) => id)
      .join(""),
    "n0124",
  );
});

function typed(text: string, gap: number) {
  return [...text, "Enter"].reduce((burst, key, at) => heard(burst, key, at * gap), {
    text: "",
    at: -Infinity,
  });
}

test("a run of keys is a scan, and in a field only if it is a barcode", () => {
  assert.equal(scanOf(typed("SKU-1", 10), false), "SKU-1");
  assert.equal(scanOf(typed("Tea96385074", 200), true), "96385074");
  assert.equal(scanOf(typed("96385074", 2000), false), undefined);
  for (const text of ["12.50", "96385075", "SKU-1"])
    assert.equal(scanOf(typed(text, 10), true), undefined);
});

test("scanning a code again replaces its refusal, but not a scan that may have printed", () => {
  const before: Scan[] = [
    { id: "a", code: "1", state: "refused" },
    { id: "b", code: "2", state: "refused" },
    { id: "c", code: "1", state: "failed" },
  ];
  assert.deepEqual(
    withScan(before, { id: "d", code: "1", state: "waiting" }).map(({ id }) => id),
    ["d", "b", "c"],
  );
});
