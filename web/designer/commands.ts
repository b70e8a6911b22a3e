// What buttons and keys do to the chosen elements.
import { Box } from "../types";
import { Changes, Edit, Piece } from "./api";
import { Editor } from "./editor";
import { Axis, SIDE, aligned, along, around, freePlace, keptIn } from "./geometry";
import { overlaps, rounded, shifted, spaced, squeezed } from "./geometry";
import { Kind, numberingFor, standInFor, standInOnTape } from "./kinds";
import { Paper, endlessAxis, movedTo, paperOf, placed, turnedBy } from "./placing";
import { movable, outermost, takenBy, withContents } from "./selection";
import { Boxed, Item, View, hasBox } from "./view";

const COPY_OFFSET = 2;
const LEAST_TAPE_GAP = 2;
const LEAST_QR = 14;
const NOWHERE = { x: 0, y: 0, width: 50, height: 30 };

export class Commands {
  readonly items: Item[];
  readonly paper: Paper;
  private ids: number[];
  private boxed: Boxed[];

  constructor(
    readonly editor: Editor,
    readonly view: View,
    chosen: number[],
  ) {
    this.items = outermost(chosen, view.elements);
    this.ids = this.items.map(({ id }) => id);
    this.boxed = movable(chosen, view.elements);
    this.paper = paperOf(view) ?? { whole: NOWHERE, room: NOWHERE, inner: NOWHERE };
  }

  /** The chosen element, if there is just one. */
  get only(): Item | undefined {
    return this.items.length === 1 ? this.items[0] : undefined;
  }

  /** For one who has waited, while the design may have changed. */
  get latest(): Commands {
    const { view = this.view, chosen } = this.editor.state;
    return new Commands(this.editor, view, chosen);
  }

  get canGroup(): boolean {
    return this.items.length > 1 && this.items.every((e) => e.parent === this.items[0]?.parent);
  }

  private get taken(): Box[] {
    return takenBy(this.view.elements);
  }

  /** On a tape with no end, things stand in a row and push each other along. */
  private addToRow(kind: Kind): number {
    const { inner, whole } = this.paper;
    const flowing = this.view.elements.filter((each) => each.parent === 0 && !each.is_placed);
    const row = flowing.find(({ tag }) => tag === "row");
    const x = flowing.length > 0 ? whole.width : inner.x;
    const box = {
      x,
      y: inner.y,
      width: Math.min(kind.size[0], (kind.size[0] * inner.height) / kind.size[1]),
      height: inner.height,
    };
    const standIn = { ...standInOnTape(kind, box), parent: row?.id ?? 0 };
    const { tag, settings, content } = standIn;
    const id = this.editor.insert(
      [
        ...numberingFor(content, this.view),
        { op: "insert", tag, settings, content, parent: row?.id },
      ],
      standIn,
    );

    // Words as high as the tape need more than a space between them.
    const gap = `${Math.max(LEAST_TAPE_GAP, Math.round(inner.height / 2))}mm`;

    if (!row && flowing.length === 1)
      this.editor.editAside([
        {
          op: "group",
          ids: [...flowing.map((each) => each.id), id],
          tag: "row",
          settings: { gap },
        },
      ]);
    return id;
  }

  add(kind: Kind): number {
    const { label, elements } = this.view;
    if (label?.is_tape && label.is_roll && !elements.some((each) => each.is_placed))
      return this.addToRow(kind);

    const box = freePlace(kind.size, kind.least, this.paper.inner, this.taken);
    // Paper that a stack leaves free is taken by the next, longer row, so such a label stacks on.
    const stacks = this.view.elements.some(
      (each) => each.parent === 0 && !each.is_placed && each.box,
    );
    const standIn = standInFor(kind, box, stacks);
    const { tag, settings, content } = standIn;
    const canvas: Edit[] =
      stacks || this.view.settings.canvas ? [] : [{ op: "label", settings: { canvas: true } }];

    return this.editor.insert(
      [...canvas, ...numberingFor(content, this.view), { op: "insert", tag, settings, content }],
      standIn,
    );
  }

  say(id: number, content: Piece[]): void {
    const edits: Edit[] = [...numberingFor(content, this.view), { op: "content", id, content }];
    this.editor.edit(edits, `content ${id}`);
  }

  set(settings: Changes, items = this.items): void {
    this.editor.edit(items.map(({ id }) => ({ op: "set", id, settings })));
  }

  /** Its box becomes a square where it stood. */
  makeQr(item: Item): void {
    const settings = { symbology: null, digits: null, "bar-height": null, "module-width": null };
    const edits: Edit[] = [{ op: "set", id: item.id, tag: "qr", settings }];

    if (hasBox(item) && item.is_placed) {
      const side = Math.max(LEAST_QR, Math.min(item.box.width, item.box.height));
      edits.push(placed(item, keptIn({ ...item.box, width: side, height: side }, this.paper.room)));
    }
    this.editor.edit(edits);
  }

  private place(boxes: Box[], run?: string, as = movedTo): void {
    this.editor.edit(
      this.boxed.map((each, index) => as(each, boxes[index] ?? each.box)),
      run,
    );
  }

  private get boxes(): Box[] {
    return this.boxed.map(({ box }) => box);
  }

  /** The keys' moves: of the place, or with `resizes` of the size. */
  nudge(dx: number, dy: number, resizes: boolean): void {
    const { room } = this.paper;
    const whole = around(this.boxes);
    const to = keptIn(shifted(whole, dx, dy), room);
    const stretched = (box: Box) => ({
      ...box,
      width: Math.max(1, Math.min(box.width + dx, along(room, "x", 1) - box.x)),
      height: Math.max(1, Math.min(box.height + dy, along(room, "y", 1) - box.y)),
    });
    const moved = (box: Box) => shifted(box, to.x - whole.x, to.y - whole.y);

    if (resizes) this.place(this.boxes.map(stretched), `stretch ${this.ids}`, placed);
    else this.place(this.boxes.map(moved), `nudge ${this.ids}`);
  }

  /** Several are aligned with each other, and one with the label. */
  align(axis: Axis, share: number): void {
    const { inner, whole } = this.paper;
    const endless = endlessAxis(this.view.label);
    const label = endless
      ? { ...inner, [endless]: 0, [SIDE[endless]]: whole[SIDE[endless]] }
      : inner;
    const to = this.boxes.length > 1 ? around(this.boxes) : label;
    this.place(this.boxes.map((box) => aligned(box, to, axis, share)));
  }

  /** After the label has become smaller, everything keeps its share of it. */
  shrinkToFit(): void {
    const all = this.view.elements.filter(hasBox).filter((each) => each.is_placed);
    const from = around(all.map(({ box }) => box));
    this.editor.edit(all.map((each) => placed(each, squeezed(each.box, from, this.paper.inner))));
  }

  space(axis: Axis): void {
    this.place(spaced(this.boxes, axis));
  }

  turn(): void {
    this.editor.edit(this.boxed.flatMap((each) => turnedBy(each, 1, this.paper.room)));
  }

  /** One step among its own, or all the way. Later is on top, or further along a stack or row. */
  order(way: "front" | "back" | "later" | "earlier"): void {
    const [{ id = 0, parent = 0 } = {}] = this.items;
    const own = this.view.elements.filter((each) => each.parent === parent);
    const ids = own.map((each) => each.id).filter((each) => this.ids.includes(each));
    const others = own.filter((each) => !ids.includes(each.id));
    const at = own.findIndex((each) => each.id === id);
    const to = { front: others.length, back: 0, later: at + 1, earlier: Math.max(0, at - 1) }[way];

    this.editor.edit([{ op: "move", ids, parent, before: others[to]?.id }]);
  }

  group(tag: "row" | "column"): void {
    const axis = tag === "row" ? "x" : "y";
    const inOrder = [...this.items].sort((a, b) => (a.box?.[axis] ?? 0) - (b.box?.[axis] ?? 0));
    this.editor.edit([{ op: "group", ids: inOrder.map(({ id }) => id), tag }]);
  }

  ungroup(): void {
    const groups = this.items.filter((each) => each.is_group);
    this.editor.edit(groups.map(({ id }) => ({ op: "ungroup", id })));
  }

  remove(): void {
    const ids = withContents(this.ids, this.view.elements).map(({ id }) => id);
    if (ids.length > 0) this.editor.edit([{ op: "remove", ids }]);
  }

  /** A copy goes on free paper if there is any, and else a little aside. */
  private offsetFor(box?: Box): { dx: number; dy: number } {
    if (!box) return { dx: 0, dy: 0 };
    const size: [number, number] = [box.width, box.height];
    const isFree = (place: Box) => !this.taken.some((each) => overlaps(each, place));
    const aside = keptIn(shifted(box, COPY_OFFSET, COPY_OFFSET), this.paper.room);
    const below = keptIn(shifted(box, 0, box.height + COPY_OFFSET), this.paper.room);
    const elsewhere = freePlace(size, size, this.paper.inner, this.taken);
    const { x, y } = [aside, below, elsewhere].find(isFree) ?? aside;
    return { dx: rounded(x - box.x), dy: rounded(y - box.y) };
  }

  private get bounds(): Box | undefined {
    return this.boxes.length > 0 ? around(this.boxes) : undefined;
  }

  duplicate(): void {
    this.editor.edit([{ op: "duplicate", ids: this.ids, ...this.offsetFor(this.bounds) }]);
  }

  /** The clipboard is the browser's own store, so that it serves another design or tab too. */
  async copy(cuts = false): Promise<void> {
    if (this.ids.length === 0) return;
    this.editor.edit([{ op: "copy", ids: this.ids }]);
    if (cuts) this.remove();
    if (await this.editor.settle())
      localStorage.setItem("clipboard", JSON.stringify([this.editor.clipboard, this.bounds]));
  }

  async paste(): Promise<void> {
    await this.editor.settle();
    const [clipboard, box] = JSON.parse(localStorage.getItem("clipboard") ?? "[]");
    if (clipboard)
      this.editor.edit([{ op: "paste", clipboard, ...this.latest.offsetFor(box ?? undefined) }]);
  }
}
