import assert from "node:assert/strict";
import { test } from "node:test";
import { answersOf } from "../messages/answers";
import { wordsOf } from "../messages/words";
import { Diagnostic } from "../types";
import { fieldsLeftOut, forItsRow } from "./leftOut";

test("a column is left out by the list or by a remembered answer", () => {
  const note = { level: "note", code: "remembered-answer" } as const;
  const options = { "column-sale_price": "none", "column-price": "C", cut: "none" };
  assert.deepEqual(
    fieldsLeftOut(options, [
      { ...note, option: "column-deposit", message: "no column is the deposit" },
      { ...note, option: "column-name", message: '"Title" is the name' },
    ]),
    ["sale_price", "deposit"],
  );
});

test("a row's problem neither leaves a column out nor asks for another", () => {
  for (const suggestions of [["none"], undefined]) {
    const problem = forItsRow({
      ...{ level: "error", code: "ambiguous-price", message: "it is so" },
      ...{ option: "column-sale_price", suggestions },
    } as Diagnostic);
    const headings = [{ letter: "A", index: 0, text: "Sale" }];
    assert.deepEqual(answersOf(problem, wordsOf(problem), { takesAnswers: true, headings }), {
      buttons: [],
      asks: undefined,
    });
  }
});
