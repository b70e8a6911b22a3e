// What a mouse, a pen or a finger does on the label.
import { PointerEvent, RefObject, useRef, useState } from "react";
import { Box } from "../types";
import { Point, around, between, shifted } from "./geometry";
import { limitsOf, movedTo, placed, spareInkOf, turnedBy } from "./placing";
import { itemAt, itemsIn, movable, toggled, withContents } from "./selection";
import {
  Guide,
  Handle,
  Surroundings,
  moved,
  resized,
  slid,
  squareIn,
  turnsBetween,
} from "./snapping";
import { useStudio } from "./studio";
import { Boxed, hasBox } from "./view";

/** In pixels: how far a press may slip and still be a click, how far it may miss, and from how
 * far edges attract. */
const SLIP = { mouse: 3, touch: 8 };
const REACH = { mouse: 6, touch: 12 };
const ATTRACTION = 6;

interface Gesture {
  drag: (to: Point, by: Point, event: PointerEvent) => void;
  click?: () => void;
}

export interface Gestures {
  guides: Guide[];
  marquee?: Box;
  isDragging: boolean;
  press: (event: PointerEvent) => void;
  pressHandle: (event: PointerEvent, item: Boxed, handle: Handle | "turn") => void;
  follow: (event: PointerEvent) => void;
  release: (event: PointerEvent) => void;
}

const deviceOf = ({ pointerType }: PointerEvent) => (pointerType === "touch" ? "touch" : "mouse");

/** `scale` is in pixels to the millimetre. */
export function useGestures(paper: RefObject<HTMLElement>, scale: number): Gestures {
  const { editor, view, chosen, act, startTyping, stopTyping } = useStudio();
  const [shown, setShown] = useState<{ guides: Guide[]; marquee?: Box }>();
  const held = useRef<Gesture & { from: Point; pointer: number; isDrag?: boolean }>();
  const { elements } = view;

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left = 0, top = 0 } = paper.current?.getBoundingClientRect() ?? {};
    return { x: (clientX - left) / scale, y: (clientY - top) / scale };
  }

  function surroundings(moving: Boxed[], event: PointerEvent): Surroundings {
    const ids = moving.map(({ id }) => id);
    const own = withContents(ids, elements);
    const others = elements.filter(hasBox).filter((each) => !own.includes(each));
    const { room, inner } = act.paper;
    const boxes = event.altKey ? [] : [inner, ...others.map(({ box }) => box)];
    return { room, others: boxes, reach: ATTRACTION / scale };
  }

  function hold(event: PointerEvent, gesture: Gesture): void {
    held.current = { ...gesture, from: pointOf(event), pointer: event.pointerId };
    paper.current?.setPointerCapture(event.pointerId);
  }

  /** A box that is left counts what was typed in it, so it is left before the choice changes. */
  function begins(event: PointerEvent): boolean {
    if (event.button !== 0 || !event.isPrimary) return false;
    event.preventDefault();
    event.stopPropagation();
    paper.current?.focus({ preventScroll: true });
    stopTyping();
    return true;
  }

  function moving(ids: number[], run: string): Gesture["drag"] {
    const items = movable(ids, elements);
    const from = around(items.map(({ box }) => box));
    const [first] = items;
    const ink = items.length === 1 && first && spareInkOf(first);

    if (ink)
      return (_, by, event) => {
        const { box, guides } = slid(from, ink, by, surroundings(items, event));
        editor.edit([placed(first, box)], run);
        setShown({ guides });
      };
    return (_, by, event) => {
      const { box, guides } = moved(from, by, surroundings(items, event));
      const to = (item: Boxed) => shifted(item.box, box.x - from.x, box.y - from.y);
      editor.edit(
        items.map((each) => movedTo(each, to(each))),
        run,
      );
      setShown({ guides });
    };
  }

  function press(event: PointerEvent): void {
    if (!begins(event)) return;
    const from = pointOf(event);
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    const reach = REACH[deviceOf(event)] / scale;
    const hit = itemAt(from, elements, chosen, reach);

    if (!hit) {
      const kept = adds ? chosen : [];
      editor.choose(kept);
      return hold(event, {
        drag: (to) => {
          const marquee = between(from, to);
          editor.choose([...new Set([...kept, ...itemsIn(marquee, elements)])]);
          setShown({ guides: [], marquee });
        },
      });
    }

    const isChosen = withContents(chosen, elements).includes(hit);
    const ids = isChosen ? chosen : [...(adds ? chosen : []), hit.id];
    editor.choose(ids);
    hold(event, {
      drag: moving(ids, `move ${event.timeStamp}`),
      click: () => {
        // A drag takes what is chosen, but a click must reach what lies on it.
        const top = (hit.printed && itemAt(from, elements, [], reach)) || hit;
        if (adds) editor.choose(toggled(chosen, top.id));
        else if (act.only === top) startTyping(top.id);
        else editor.choose([top.id]);
      },
    });
  }

  function pressHandle(event: PointerEvent, item: Boxed, handle: Handle | "turn"): void {
    if (!begins(event)) return;
    const [from, run] = [pointOf(event), `handle ${event.timeStamp}`];

    if (handle === "turn")
      return hold(event, {
        drag: (to) =>
          editor.edit(turnedBy(item, turnsBetween(item.box, from, to), act.paper.room), run),
        click: () => act.turn(),
      });

    const limits = limitsOf(item, handle, view.picture?.dots_per_mm ?? 1);
    const start = limits.keepsShape && item.symbol ? squareIn(item.box, handle) : item.box;
    // A size of its own would hold a symbol there.
    const own = { "module-width": null, magnification: null, "bar-height": null, max: null };
    const freed = item.symbol ? [{ op: "set" as const, id: item.id, settings: own }] : [];
    hold(event, {
      drag: (_, by, latest) => {
        const { box, guides } = resized(start, handle, by, surroundings([item], latest), limits);
        editor.edit([...freed, placed(item, box)], run);
        setShown({ guides });
      },
      // On a small element, a finger cannot help but touch a handle.
      click: () => startTyping(item.id),
    });
  }

  function follow(event: PointerEvent): void {
    const gesture = held.current;
    if (gesture?.pointer !== event.pointerId) return;
    const to = pointOf(event);
    const by = { x: to.x - gesture.from.x, y: to.y - gesture.from.y };

    gesture.isDrag ||= Math.hypot(by.x, by.y) * scale > SLIP[deviceOf(event)];
    if (gesture.isDrag) gesture.drag(to, by, event);
  }

  function release(event: PointerEvent): void {
    const gesture = held.current;
    if (gesture?.pointer !== event.pointerId) return;
    held.current = undefined;
    setShown(undefined);
    if (!gesture.isDrag && event.type === "pointerup") gesture.click?.();
  }

  return { guides: [], ...shown, isDragging: Boolean(shown), press, pressHandle, follow, release };
}
