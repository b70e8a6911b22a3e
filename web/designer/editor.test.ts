import assert from "node:assert/strict";
import { test } from "node:test";
import { Refusal } from "../api";
import { Design, DesignOrder, Edit } from "./api";
import { Editor } from "./editor";
import { Item } from "./view";

/** A server whose markup is a word on each line, and which inserts at the top. */
function answerTo({ markup, edits = [] }: DesignOrder): Design {
  let lines = markup.split("\n").map((text, index) => ({ text, was: index + 1 }));

  for (const edit of edits) {
    if (edit.op === "insert") lines.unshift({ text: "new", was: 0 });
    if (edit.op === "remove") lines = lines.filter(({ was }) => !edit.ids.includes(was));
    if (edit.op === "content")
      lines = lines.map((each) => (each.was === edit.id ? { ...each, ...edit.content[0] } : each));
  }
  return {
    markup: lines.map(({ text }) => text).join("\n"),
    elements: lines.map(({ text, was }, index) => ({ id: index + 1, was, content: [{ text }] })),
    made: lines[0]?.was ? [] : [1],
  } as Design;
}

async function opened(markup: string) {
  const link: { orders: DesignOrder[]; failure?: Error } = { orders: [] };
  const editor = new Editor(markup, async (order) => {
    link.orders.push(order);
    if (link.failure) throw link.failure;
    return answerTo(order);
  });
  const settled = async () => (await editor.settle()) && editor.state.view?.markup;

  editor.drawWith({});
  await editor.settle();
  return { editor, link, settled };
}

const say = (id: number, text: string): Edit[] => [{ op: "content", id, content: [{ text }] }];
const refusal = (code: string) => new Refusal([{ level: "error", code, message: "no" }]);

test("keys that wait for a request show at once, go as one, and are one step", async () => {
  const { editor, link, settled } = await opened("a\nb");
  for (const text of ["t", "te", "tea", "teas"]) editor.edit(say(2, text), "typing");

  assert.deepEqual(editor.state.view?.elements[1]?.content, [{ text: "teas" }]);
  assert.equal(await settled(), "a\nteas");
  assert.equal(link.orders.length, 3);
  editor.undo();
  assert.equal(await settled(), "a\nb");
  editor.redo();
  assert.equal(await settled(), "a\nteas");
});

test("edits that wait find their elements, though the lines have moved or are new", async () => {
  const { editor, settled } = await opened("a\nb");
  const id = editor.insert([{ op: "insert", tag: "text" }], { content: [] } as unknown as Item);
  editor.edit(say(id, "first"));
  editor.edit([{ op: "remove", ids: [1] }]);
  editor.edit(say(1, "gone"));
  editor.edit(say(2, "last"));

  assert.equal(await settled(), "first\nlast");
  assert.deepEqual(editor.state.chosen, [id]);
});

test("edits outlast a server that does not answer, and a refused one is dropped", async () => {
  const { editor, link, settled } = await opened("a");
  link.failure = refusal("system");
  editor.edit(say(1, "kept"));
  assert.equal(await settled(), false);
  link.failure = undefined;
  assert.equal(await settled(), "kept");
  assert.deepEqual(editor.state.refusal, []);

  link.failure = refusal("bad-edit");
  editor.edit(say(1, "refused"));
  assert.equal(await settled(), "kept");
  assert.equal(editor.state.refusal.length, 1);
});

test("typed markup and edits share their steps", async () => {
  const { editor, settled } = await opened("a");
  editor.edit(say(1, "b"));
  editor.write("c\nd");
  editor.undo();
  assert.equal(await settled(), "b");
});
