import assert from "node:assert/strict";
import { test } from "node:test";
import { Language } from "../types";
import { Head, entriesOf, fillable, lacksIngredients, valueOf } from "./form";

const NAMES = ["name", "price", "was_price", "saving", "deposit", "origin", "lot", "serial"];
const language = {
  field_titles: Object.fromEntries(NAMES.map((name) => [name, name.toUpperCase()])),
  derived_fields: { saving: ["price", "was_price"] },
} as unknown as Language;
const head: Head = {
  questions: [{ name: "Lot", settings: { choices: "a| b", default: "a" } }],
  samples: { was_price: "2" },
  fields: ["deposit", "origin", "saving", "Name", "lot", "flavour", "serial"],
  repeats: false,
};

test("a field that is worked out stands for its sources, and the job's own are not asked", () => {
  assert.deepEqual(fillable(["Was-Price", "saving", "serial"], language), ["price", "was_price"]);
});

test("questions come first, then common fields, and rare ones fold away", () => {
  const entries = entriesOf(head, language);
  const titles = (isRare: boolean) =>
    entries.filter((each) => each.isRare === isRare).map(({ title }) => title);
  assert.deepEqual(titles(false), ["LOT", "NAME", "PRICE", "WAS_PRICE", "Flavour"]);
  assert.deepEqual(titles(true), ["DEPOSIT", "ORIGIN"]);
});

test("a remembered choice that is no longer offered gives way to the default", () => {
  const [lot] = entriesOf(head, language);
  assert.ok(lot);
  assert.equal(valueOf(lot, { Lot: "b" }), "b");
  assert.equal(valueOf(lot, { Lot: "c" }), "a");
});

test("a form with ingredients knows when it has none", () => {
  const food = entriesOf({ ...head, fields: ["name", "ingredients"] }, language);
  assert.ok(lacksIngredients(food, { name: "Pie", ingredients: " " }));
  assert.ok(!lacksIngredients(food, { ingredients: "Egg" }));
  assert.ok(!lacksIngredients(entriesOf(head, language), {}));
});
