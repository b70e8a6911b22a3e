import assert from "node:assert/strict";
import { test } from "node:test";
import { Language } from "../types";
import { dateOf, fieldOfDate } from "./dates";
import { Item, View } from "./view";
import { contentInWords, fieldNameFor, titlesOf, whenInBrief, whenInWords } from "./wording";

const titles = titlesOf(
  { questions: [{ name: "ask_by", settings: { title: "Made by" } }] } as unknown as View,
  { field_titles: { was_price: "Former price" } } as unknown as Language,
);

test("fields read as their titles", () => {
  const fields = ["was_price", "ask_by", "today+1w:%d.%m", "today-3", "today+{days}", "my_note"];
  assert.equal(
    contentInWords(
      fields.map((field) => ({ field })),
      titles,
    ),
    "‹Former price›‹Made by›‹Today + 1 week›‹Today − 3 days›‹Today + Days›‹My note›",
  );
});

test("a date field is taken apart and put together again", () => {
  for (const field of ["today", "today+3", "today-2w", "today+{days}:%d.%m", "today:%H:%M"]) {
    const date = dateOf(field);
    assert.equal(date && fieldOfDate(date), field);
  }
  assert.equal(dateOf("todays_soup"), undefined);
});

test("conditions read as a sentence", () => {
  assert.equal(
    whenInWords(
      [{ subject: "was_price" }, { subject: "price", relation: "<", value: "10", negated: true }],
      titles,
    ),
    "Only when former price is filled and price is at least 10",
  );
});

test("a new question's field is unlike any other, in any script", () => {
  assert.equal(fieldNameFor("Made by", ["ask_made_by"]), "ask_made_by_2");
  assert.equal(fieldNameFor("Имя", []), "ask");
});

test("a caption reads as its word, and a field that may be empty says just that", () => {
  const content = [{ field: "contains_word" }, { text: ": " }, { field: "other_allergens" }];
  const when = (subject: string) =>
    whenInBrief({ content, conditions: [{ subject }] } as Item, titles);
  assert.equal(contentInWords(content, titles), "Contains: ‹Other allergens›");
  assert.equal(when("other_allergens"), "Left out when empty");
  assert.equal(when("was_price"), "Only when former price is filled");
});
