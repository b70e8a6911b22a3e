import { PointerEvent, useRef, useState } from "react";
import { over } from "../parts/LabelPicture";
import { useShop } from "../shop";
import { Box, Picture } from "../types";
import { Place } from "./arrange";
import { Element } from "./markup";
import { elementTitle, summaryOf } from "./wording";

interface Props {
  picture: Picture;
  elements: Element[];
  chosen?: Element;
  onChoose: (element: Element) => void;
  onMove: (element: Element, place: Place) => void;
}

type Side = "left" | "right" | "top" | "bottom";

interface Landing {
  target: Element;
  side: Side;
}

function sideOf(element: Element, box: Box, x: number, y: number): Side {
  let holder = element.parent;
  while (holder?.name === "if") holder = holder.parent;
  if (holder?.name === "row") return x < box.x + box.width / 2 ? "left" : "right";
  return y < box.y + box.height / 2 ? "top" : "bottom";
}

/** The elements on the picture. A click picks one, and dragging puts it beside another. */
export function Spots({ picture, elements, chosen, onChoose, onMove }: Props): JSX.Element {
  const { language } = useShop();
  const dragged = useRef<Element | null>(null);
  const [landing, setLanding] = useState<Landing | null>(null);
  const spots = (picture.elements ?? []).flatMap(({ line, box }) => {
    const element = elements.find(({ index }) => index === line - 1);
    return element && element.name !== "label" ? { element, box } : [];
  });

  function landingAt({
    currentTarget,
    clientX,
    clientY,
  }: PointerEvent<HTMLElement>): Landing | null {
    const paper = currentTarget.parentElement?.getBoundingClientRect();
    if (!dragged.current || !paper) return null;
    const x = ((clientX - paper.x) * picture.width) / paper.width;
    const y = ((clientY - paper.y) * picture.height) / paper.height;
    // What is inside a block is drawn after it.
    const spot = spots
      .filter(
        ({ box }) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height,
      )
      .pop();
    if (!spot || spot.element.index === dragged.current.index) return null;
    return { target: spot.element, side: sideOf(spot.element, spot.box, x, y) };
  }

  function drop(event: PointerEvent<HTMLElement>): void {
    const last = landingAt(event);
    if (dragged.current && last)
      onMove(dragged.current, {
        target: last.target,
        isAfter: ["right", "bottom"].includes(last.side),
      });
    dragged.current = null;
    setLanding(null);
  }

  return (
    <>
      {spots.map(({ element, box }, index) => (
        <button
          key={index}
          tabIndex={-1}
          style={over(box, picture)}
          className={`spot ${landing?.target.index === element.index ? landing.side : ""}`}
          aria-label={`${elementTitle(element.name)} ${summaryOf(element, language)}`}
          aria-pressed={element === chosen}
          onPointerMove={(event) => setLanding(landingAt(event))}
          onPointerUp={drop}
          onPointerDown={(event) => {
            event.currentTarget.setPointerCapture(event.pointerId);
            dragged.current = element;
            onChoose(element);
          }}
        />
      ))}
    </>
  );
}
