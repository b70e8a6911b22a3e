import { KeyboardEvent, PointerEvent, useRef, useState } from "react";
import { over } from "../parts/LabelPicture";
import { Box } from "../types";
import { Size, moved, resized } from "./boxes";

interface Props {
  box: Box;
  page: Size;
  number?: number;
  isShown: boolean;
  onShow: () => void;
  onCrop: (box: Box) => void;
  onRemove: () => void;
}

/** A label's part of the page, in millimetres. It moves, and its corner resizes it. */
export function CropBox(props: Props): JSX.Element {
  const { box, page, number, isShown, onShow, onCrop, onRemove } = props;
  const [dragged, setDragged] = useState<Box | null>(null);
  const start = useRef<{ x: number; y: number; scale: number; resizes: boolean } | null>(null);

  const name = number ? `Label ${number}` : "An empty box";

  function shifted(x: number, y: number, resizes: boolean): Box {
    return (resizes ? resized : moved)(box, x, y, page);
  }

  function grab(event: PointerEvent<HTMLElement>): void {
    const { currentTarget, clientX: x, clientY: y } = event;
    const scale = page.width / (currentTarget.parentElement?.clientWidth ?? 1);
    onShow();
    currentTarget.setPointerCapture(event.pointerId);
    start.current = { x, y, scale, resizes: event.target !== currentTarget };
  }

  /** Null until the pointer has gone further than it does in a click. */
  function boxAt({ clientX, clientY }: PointerEvent): Box | null {
    if (!start.current) return null;
    const { x, y, scale, resizes } = start.current;
    if (!dragged && Math.hypot(clientX - x, clientY - y) <= 4) return null;
    return shifted((clientX - x) * scale, (clientY - y) * scale, resizes);
  }

  function drop(event: PointerEvent): void {
    const last = boxAt(event);
    if (last) onCrop(last);
    start.current = null;
    setDragged(null);
  }

  function nudge(event: KeyboardEvent): void {
    const x = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const y = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (event.key === "Delete") onRemove();
    if (x === 0 && y === 0) return;
    event.preventDefault();
    onCrop(shifted(x, y, event.shiftKey));
  }

  return (
    <button
      className="crop"
      style={over(dragged ?? box, page)}
      aria-pressed={isShown}
      aria-label={`${name}: arrows move it, and with Shift resize it`}
      onFocus={onShow}
      onPointerDown={grab}
      onPointerMove={(event) => setDragged(boxAt(event))}
      onPointerUp={drop}
      onKeyDown={nudge}
    >
      <span className="number">{number ?? "empty"}</span>
      <span className="corner" />
    </button>
  );
}
