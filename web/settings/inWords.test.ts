import assert from "node:assert/strict";
import { test } from "node:test";
import { COUNTRIES, choicesOf, partsOf, settingsFor } from "./countries";
import { BackupContents, answerInWords, contentsInWords, lossInWords } from "./inWords";

test("each country's settings lead back to it, and its own language comes first", () => {
  for (const country of COUNTRIES) {
    assert.notEqual(country.name, country.code);
    assert.equal(partsOf(settingsFor(country).locale).country, country);
  }
  const swiss = partsOf("fr-ch.UTF-8").country;
  assert.deepEqual(swiss && settingsFor(swiss), { locale: "de_CH", currency: "CHF" });
  assert.deepEqual(choicesOf("language", swiss?.languages ?? []).slice(0, 3), ["de", "fr", "it"]);
});

test("an answer names its field and its column", () => {
  assert.equal(answerInWords("column-price", "VK 2"), "Price: the column “VK 2”");
  assert.equal(answerInWords("column-sale_price", "none"), "Sale price: no column");
});

test("a backup tells only what it has, and what it will replace", () => {
  const backup: BackupContents = {
    made: "2030-01-01T00:00:00Z",
    settings: { currency: "EUR" },
    answers: 0,
    lists: [..."ABCDEFGH"],
    doors: ["Till"],
    templates: ["deli.label", "logo.png"],
    counters: [],
    shelves: 0,
    printers: [],
    replaced_lists: 2,
  };
  assert.deepEqual(Object.fromEntries(contentsInWords(backup)), {
    Shop: "Euro",
    Lists: "A, B, C, D, E, F and 2 more",
    Designs: "deli",
    Pictures: "logo.png",
    "Other programs": "Till",
  });
  assert.match(lossInWords(backup), /your 2 lists.*programs are turned on/);
});
