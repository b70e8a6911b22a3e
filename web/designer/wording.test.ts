import assert from "node:assert/strict";
import { test } from "node:test";
import { Language } from "../types";
import { conditionOf, settingsOf, shown, written } from "./wording";

const language = { field_titles: { was_price: "Former price" } } as unknown as Language;

test("fields read as their titles, and come back as they were", () => {
  const content = "Was {was_price} {{not} {my_note} until {today+{days}:%d.%m}";
  const text = shown(content, language);
  assert.equal(text, "Was ‹Former price› {{not} ‹My note› until ‹Today|+{days}:%d.%m›");
  assert.equal(written(text, content, [], language), content);
});

test("a title that is no field's stays text", () => {
  assert.equal(written("‹Name› ‹oui›", "", ["name"], language), "{name} ‹oui›");
});

test("a condition is taken apart and put together again", () => {
  for (const each of [" price", " not sku", " price>=10", ' "shelf mark"!="top left"', ' aisle=""'])
    assert.equal(settingsOf(conditionOf(each)), each);
  assert.deepEqual(conditionOf(" label-width < 50mm "), {
    subject: "label-width",
    test: "<",
    value: "50mm",
  });
});
