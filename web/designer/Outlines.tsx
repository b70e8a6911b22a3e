import { CSSProperties } from "react";
import { Box } from "../types";
import { around, rounded } from "./geometry";
import { Glyph } from "./Glyph";
import { Fault, faultsOf, handlesOf } from "./placing";
import { keepsRoom, movable } from "./selection";
import { useStudio } from "./studio";
import { Gestures } from "./useGestures";
import { Boxed, hasBox } from "./view";
import { isOwnField, nameOf, whenInWords } from "./wording";

/** In pixels. A box with a shorter side has handles only at its corners. */
const SHORTEST_SIDE = 26;

export function scaled({ x, y, width, height }: Box, scale: number): CSSProperties {
  return { left: x * scale, top: y * scale, width: width * scale, height: height * scale };
}

/** That a field is left out when it is empty needs no mark. */
function isChancy(item: Boxed): boolean {
  return item.conditions.some((each) => !each.of_group && !isOwnField(each, item));
}

function Outline({ item, fault, scale }: { item: Boxed; fault?: Fault; scale: number }) {
  const { editor, view, chosen, titles } = useStudio();
  const { id, symbol, printed, conditions } = item;
  const isChosen = chosen.includes(id);
  const when = whenInWords(conditions, titles);
  const isSometimes = isChancy(item) || keepsRoom(item, view.elements);
  const marks = [fault && "faulty", !printed && "absent", isSometimes && "sometimes"];
  const choose = () => editor.choose([id]);

  return (
    <>
      {symbol && (isChosen || fault === "covered") && (
        <div className={`quiet-zone ${fault ?? ""}`} style={scaled(symbol.area, scale)}>
          <div
            style={scaled(
              {
                ...symbol.bars,
                x: symbol.bars.x - symbol.area.x,
                y: symbol.bars.y - symbol.area.y,
              },
              scale,
            )}
          />
        </div>
      )}
      <button
        className={["item", item.is_group && "group", ...marks].filter(Boolean).join(" ")}
        style={scaled(item.box, scale)}
        aria-label={nameOf(item, titles)}
        aria-pressed={isChosen}
        title={when || undefined}
        onFocus={({ target }) => target.matches(":focus-visible") && choose()}
        onClick={({ detail }) => detail === 0 && choose()}
      >
        {!printed && !item.is_group && <span className="ghost">{nameOf(item, titles)}</span>}
        {fault === "covered" ? (
          <span className="flag">Covered, so it would not scan</span>
        ) : (
          when && isChosen && <span className="flag">{when}</span>
        )}
      </button>
    </>
  );
}

function Handles({ item, scale, gestures }: { item: Boxed; scale: number; gestures: Gestures }) {
  const { width, height } = item.box;
  const all = handlesOf(item);
  const hasRoom = Math.min(width, height) * scale > SHORTEST_SIDE;

  return (
    <div className="handles" style={scaled(item.box, scale)}>
      {all
        .filter(({ x, y }) => all.length === 2 || hasRoom || (x !== 0.5 && y !== 0.5))
        .map((handle) => {
          const name = ["n", "", "s"][2 * handle.y] + (["w", "", "e"][2 * handle.x] ?? "");
          return (
            <div
              key={name}
              className={`handle ${name}`}
              style={{
                left: `${100 * handle.x}%`,
                top: `${100 * handle.y}%`,
                cursor: `${name}-resize`,
              }}
              onPointerDown={(event) => gestures.pressHandle(event, item, handle)}
            />
          );
        })}
      <div
        className="turner"
        title="Turn"
        onPointerDown={(event) => gestures.pressHandle(event, item, "turn")}
      >
        <Glyph name="turn" />
      </div>
    </div>
  );
}

/** All that lies over the label's picture. */
export function Outlines({ scale, gestures }: { scale: number; gestures: Gestures }): JSX.Element {
  const { view, chosen, typing } = useStudio();
  const faults = faultsOf(view);
  const moving = movable(chosen, view.elements);
  const [first] = moving;
  const whole = around(moving.map(({ box }) => box));
  const { guides, marquee, isDragging } = gestures;
  const figures = [whole.x, whole.y, whole.width, whole.height].map((mm) => rounded(mm).toFixed(1));

  return (
    <>
      {view.elements.filter(hasBox).map((item) => (
        <Outline key={item.id} item={item} fault={faults.get(item.id)} scale={scale} />
      ))}
      {moving.length > 1 && <div className="bounds" style={scaled(whole, scale)} />}
      {first && moving.length === 1 && !marquee && typing === undefined && (
        <Handles item={first} scale={scale} gestures={gestures} />
      )}
      {guides.map(({ axis, at }, index) => (
        <div
          key={index}
          className={`guide ${axis}`}
          style={axis === "x" ? { left: at * scale } : { top: at * scale }}
        />
      ))}
      {marquee && <div className="marquee" style={scaled(marquee, scale)} />}
      {first && isDragging && !marquee && (
        <div className="readout">
          {figures[2]} × {figures[3]} mm, at {figures[0]}, {figures[1]}
        </div>
      )}
    </>
  );
}
