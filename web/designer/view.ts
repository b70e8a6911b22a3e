// A design as the screen has it. The server numbers elements by their lines, which edits change,
// so here each has an id for life, and an edit shows before the server has answered.
import { Box } from "../types";
import { Changes, Design, DesignElement, Edit, Settings } from "./api";
import { shifted } from "./geometry";

export interface Item extends DesignElement {
  line: number;
}

export type Boxed = Item & { box: Box };

export interface View extends Design {
  elements: Item[];
  /** It could not be drawn, so the picture and the boxes are those from before. */
  isStale?: boolean;
}

export function hasBox(item: Item): item is Boxed {
  return item.box !== undefined;
}

export function viewOf(design: Design, idOf: (element: DesignElement) => number): View {
  const ids = new Map(design.elements.map((each) => [each.id, idOf(each)]));
  return {
    ...design,
    made: design.made.flatMap((line) => ids.get(line) ?? []),
    elements: design.elements.map((each) => ({
      ...each,
      line: each.id,
      id: ids.get(each.id) ?? 0,
      parent: ids.get(each.parent) ?? 0,
    })),
  };
}

/** A slip must not take the label away. */
export function withLastPicture(view: View, before?: View): View {
  if (view.picture || !before?.picture) return view;
  const boxOf = (id: number) => before.elements.find((each) => each.id === id)?.box;
  const elements = view.elements.map((each) => ({ ...each, box: each.box ?? boxOf(each.id) }));
  return { ...view, elements, label: before.label, picture: before.picture, isStale: true };
}

/** The edit in the server's terms; nothing, if its elements are gone. */
export function byLines(edit: Edit, items: Item[]): Edit[] {
  const lineOf = (id?: number) => items.find((each) => each.id === id)?.line;

  if ("id" in edit) {
    const id = lineOf(edit.id);
    return id ? [{ ...edit, id }] : [];
  }
  if (edit.op === "insert" && edit.parent) return [{ ...edit, parent: lineOf(edit.parent) }];
  if (!("ids" in edit)) return [edit];

  const ids = edit.ids.flatMap((id) => lineOf(id) ?? []);
  if (ids.length === 0) return [];
  return edit.op === "move"
    ? [{ ...edit, ids, parent: lineOf(edit.parent), before: lineOf(edit.before) }]
    : [{ ...edit, ids }];
}

export function withChanges(settings: Settings, changes: Changes = {}): Settings {
  const all = Object.entries({ ...settings, ...changes });
  return Object.fromEntries(all.filter(([, value]) => value)) as Settings;
}

function guessedItem(item: Item, edit: Edit): Item {
  if (edit.op === "set")
    return {
      ...item,
      tag: edit.tag ?? item.tag,
      settings: withChanges(item.settings, edit.settings),
    };
  if (edit.op === "content") return { ...item, content: edit.content };
  if (edit.op === "when")
    return {
      ...item,
      conditions: [...item.conditions.filter((each) => each.of_group), ...edit.conditions],
    };
  if (edit.op !== "place" || !item.box) return item;

  const { box: was, ink, symbol } = item;
  const { x, y, width = was.width, height = was.height } = edit;
  const follow = (box: Box) =>
    shifted(box, x - was.x + (width - was.width) / 2, y - was.y + (height - was.height) / 2);
  return {
    ...item,
    box: { x, y, width, height },
    ink: ink && shifted(ink, x - was.x, y - was.y),
    symbol: symbol && { ...symbol, area: follow(symbol.area), bars: follow(symbol.bars) },
  };
}

function guessedQuestions({ questions }: View, name: string, changes: Changes | null) {
  if (!changes) return questions.filter((each) => each.name !== name);
  const isNew = !questions.some((each) => each.name === name);
  return [...questions, ...(isNew ? [{ name, settings: {} }] : [])].map((each) =>
    each.name === name ? { name, settings: withChanges(each.settings, changes) } : each,
  );
}

/** What the server is likely to answer, as far as the outlines and the forms show it. */
export function guessed(view: View, edit: Edit): View {
  const { elements } = view;

  if ("id" in edit)
    return {
      ...view,
      elements: elements.map((each) => (each.id === edit.id ? guessedItem(each, edit) : each)),
    };
  if (edit.op === "remove")
    return { ...view, elements: elements.filter(({ id }) => !edit.ids.includes(id)) };
  if (edit.op === "label") return { ...view, settings: withChanges(view.settings, edit.settings) };
  if (edit.op === "ask")
    return { ...view, questions: guessedQuestions(view, edit.name, edit.settings) };
  if (edit.op === "sample")
    return { ...view, samples: { ...view.samples, [edit.name]: edit.value ?? "" } };
  return view;
}

/** A setting as text, which is empty if it is missing or only a name. */
export function textOf(settings: Settings, name: string): string {
  const value = settings[name];
  return typeof value === "string" ? value : "";
}

export function isOn(settings: Settings, name: string): boolean {
  return settings[name] === true || /^(on|true|yes)$/i.test(textOf(settings, name));
}
