import { useEffect } from "react";
import { lookUp } from "../words";
import { Studio } from "./studio";

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** In millimetres, without Shift and with it. */
const STEPS = [0.25, 2] as const;

const TEXT_BOXES = "input:not([type=checkbox]), textarea, [contenteditable]";

function actionOf(event: KeyboardEvent, studio: Studio): (() => unknown) | undefined {
  const { editor, act, view, startTyping } = studio;
  const { key, shiftKey } = event;
  const withControl = event.ctrlKey || event.metaKey;
  const arrow = lookUp(ARROWS, key);
  const step = STEPS[shiftKey ? 1 : 0];
  const onLabel = event.target instanceof Element && event.target.closest(".sheet") !== null;

  const always = {
    z: shiftKey ? editor.redo : editor.undo,
    y: editor.redo,
    v: () => act.paste(),
    a: () => editor.choose(view.elements.filter((e) => e.parent === 0).map(({ id }) => id)),
  };
  const controlled = {
    c: () => act.copy(),
    x: () => act.copy(true),
    d: () => act.duplicate(),
    g: () => (shiftKey ? act.ungroup() : act.canGroup && act.group("column")),
  };
  const plain = {
    Delete: () => act.remove(),
    Backspace: () => act.remove(),
    Escape: () => editor.choose([]),
    F2: () => act.only && startTyping(act.only.id),
  };

  if (withControl && lookUp(always, key.toLowerCase())) return lookUp(always, key.toLowerCase());
  if (act.items.length === 0) return undefined;
  if (arrow) return () => act.nudge(step * arrow[0], step * arrow[1], withControl);
  if (withControl) return lookUp<() => unknown>(controlled, key.toLowerCase());
  return lookUp<() => unknown>(plain, key === "Enter" && onLabel ? "F2" : key);
}

/** The keys act on the chosen elements wherever the focus is, but where one types. */
export function useKeys(studio: Studio): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const boxes = event.ctrlKey || event.metaKey ? TEXT_BOXES : `${TEXT_BOXES}, select`;
      const isTyping = event.target instanceof Element && event.target.closest(boxes);
      const isAway = isTyping || document.querySelector("dialog[open]");
      const action = isAway ? undefined : actionOf(event, studio);

      if (!action) return;
      event.preventDefault();
      action();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [studio]);
}
