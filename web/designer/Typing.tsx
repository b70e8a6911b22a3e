import { CSSProperties } from "react";
import { lookUp } from "../words";
import { along } from "./geometry";
import { scaled } from "./Outlines";
import { turnsOf } from "./placing";
import { useStudio } from "./studio";
import { hasBox, isOn, textOf } from "./view";
import { Words } from "./Words";

const MM_A_POINT = 25.4 / 72;
const BUBBLE_PIXELS = 240;

/** The nearest that a browser has to the label's fonts. */
const FAMILIES: Record<string, string> = {
  condensed: "'PT Sans Narrow', 'Arial Narrow'",
  serif: "'Liberation Serif', 'Times New Roman'",
  mono: "'Liberation Mono', 'Courier New'",
};

/** Plain words are typed where they stand. Anything else is typed just below, where its dots can be
 * seen to follow. */
export function Typing({ scale, onDone }: { scale: number; onDone: () => void }) {
  const { view, act, typing, stopTyping } = useStudio();
  const item = view.elements.filter(hasBox).find(({ id }) => id === typing);
  if (!item) return null;

  const { box, settings, content } = item;
  const isPlain = item.tag === "text" && !turnsOf(item) && content.every((each) => "text" in each);
  const font = textOf(settings, "font");
  // A tape grows with its words, which the browser draws a little wider and a key sooner.
  const grows = view.label?.is_tape && view.label.is_roll && !item.is_placed && !settings.width;
  const inPlace: CSSProperties = {
    ...scaled(box, scale),
    height: undefined,
    ...(grows && { width: "max-content", minWidth: box.width * scale, whiteSpace: "pre" }),
    minHeight: box.height * scale,
    fontFamily: `${lookUp(FAMILIES, font) ?? JSON.stringify(font)}, 'Liberation Sans', Arial`,
    fontSize: scale * (item.type_pt ? item.type_pt * MM_A_POINT : 0.8 * box.height),
    fontWeight: isOn(settings, "bold") ? 700 : 400,
    fontStyle: isOn(settings, "italic") ? "italic" : "normal",
    textAlign: textOf(settings, "align") as CSSProperties["textAlign"],
  };
  const below: CSSProperties = {
    left: Math.max(0, Math.min(box.x * scale, act.paper.whole.width * scale - BUBBLE_PIXELS)),
    top: along(box, "y", 1) * scale + 8,
    width: BUBBLE_PIXELS,
  };

  return (
    <Words
      key={item.id}
      item={item}
      label="Words on the label"
      className={isPlain ? "in-place" : "bubble"}
      style={isPlain ? inPlace : below}
      onDone={() => {
        onDone();
        stopTyping();
      }}
    />
  );
}
