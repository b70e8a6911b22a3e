import { Axis } from "./geometry";
import { GlyphName, Tool } from "./Glyph";
import { useStudio } from "./studio";

const ALIGNMENTS: [Axis, number, string][] = [
  ["x", 0, "Align left edges"],
  ["x", 0.5, "Centre across"],
  ["x", 1, "Align right edges"],
  ["y", 0, "Align tops"],
  ["y", 0.5, "Centre up and down"],
  ["y", 1, "Align bottoms"],
];

/** What can be done to any chosen elements. */
export function Toolbar(): JSX.Element {
  const { act } = useStudio();
  const tool = (glyph: GlyphName, title: string, onClick: () => void, least = 1) => (
    <Tool key={title} {...{ glyph, title, onClick }} disabled={act.items.length < least} />
  );

  return (
    <>
      <span className="set">
        {ALIGNMENTS.map(([axis, share, title]) =>
          tool(`${axis}${share}` as GlyphName, title, () => act.align(axis, share)),
        )}
        {tool("spacex", "Space evenly across", () => act.space("x"), 3)}
        {tool("spacey", "Space evenly down", () => act.space("y"), 3)}
      </span>
      <span className="set">
        {tool("front", "Bring to the front", () => act.order("front"))}
        {tool("back", "Send to the back", () => act.order("back"))}
        {tool("turn", "Turn", () => act.turn())}
        {tool("duplicate", "Make a copy", () => act.duplicate())}
        {tool("remove", "Remove", () => act.remove())}
      </span>
    </>
  );
}
