import { RefObject, useLayoutEffect, useRef, useState } from "react";
import { around, clamp } from "./geometry";
import { Tool } from "./Glyph";
import { Outlines, scaled } from "./Outlines";
import { endlessAxis } from "./placing";
import { Ruler } from "./Ruler";
import { movable } from "./selection";
import { useStudio } from "./studio";
import { Typing } from "./Typing";
import { useGestures } from "./useGestures";

/** In pixels, for the rulers and the handles. */
const SURROUND = { width: 64, height: 84 };
const ZOOM_STEP = 1.5;
const MOST_ZOOM = 5;
/** In millimetres: the view of a tape widens by so much at a time. */
const LENGTH_STEP = 50;

function useSize(element: RefObject<HTMLElement>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });

  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => setSize({ width: target.offsetWidth, height: target.offsetHeight });
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** The label in the printer's own dots, with its rulers and the outlines of its elements. */
export function Canvas(): JSX.Element {
  const { view, chosen, act } = useStudio();
  const [desk, sheet] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [zoom, setZoom] = useState(1);
  const size = useSize(desk);
  const { label, picture } = view;
  const { whole, room } = act.paper;

  // A roll's length follows its content, and the scale must not change under the pointer.
  const endless = endlessAxis(label);
  const height = endless === "y" ? whole.width : whole.height;
  const steps = Math.max(2, Math.ceil(whole.width / LENGTH_STEP));
  const width = endless === "x" ? steps * LENGTH_STEP : whole.width;
  const across = (size.width - SURROUND.width) / width;
  const scale = zoom * Math.max(1, Math.min(across, (size.height - SURROUND.height) / height));
  const gestures = useGestures(sheet, scale);
  const boxes = movable(chosen, view.elements).map(({ box }) => box);
  const ruled = { whole, scale, chosen: boxes.length > 0 ? around(boxes) : undefined };
  const looks = [label?.is_round && "round", endless === "y" && "roll", label?.is_tape && "tape"];
  const zoomBy = (factor: number) => () => setZoom(clamp(zoom * factor, 1, MOST_ZOOM));

  return (
    <div className="desk" ref={desk}>
      <div
        className="scroller"
        onPointerDown={gestures.press}
        onPointerMove={gestures.follow}
        onPointerUp={gestures.release}
        onPointerCancel={gestures.release}
      >
        {picture ? (
          <div
            ref={sheet}
            className={["sheet", ...looks.filter(Boolean)].join(" ")}
            style={{
              width: whole.width * scale,
              height: whole.height * scale,
              marginLeft: endless === "x" ? 0 : undefined,
              touchAction: zoom === 1 && !label?.is_roll ? "none" : "auto",
            }}
            role="group"
            aria-label="The label"
            tabIndex={-1}
          >
            <Ruler axis="x" {...ruled} />
            <Ruler axis="y" {...ruled} />
            <div className={`paper ${view.isStale ? "stale" : ""}`}>
              <img
                src={`data:image/png;base64,${picture.png}`}
                alt="The label's dots"
                draggable={false}
                className={scale >= 2 * picture.dots_per_mm ? "dots" : ""}
                style={scaled(picture.box, scale)}
              />
            </div>
            {view.elements.length === 0 && (
              <p className="invitation">
                {endless === "x"
                  ? "Add text, a barcode or a picture."
                  : "Add text, a barcode or a picture, and drag it into place."}
              </p>
            )}
            <Outlines scale={scale} gestures={gestures} />
            <Typing scale={scale} onDone={() => sheet.current?.focus({ preventScroll: true })} />
          </div>
        ) : (
          <p className="empty">The label cannot be drawn.</p>
        )}
      </div>
      <div className="zoom">
        {(endless === "x" ? whole.height - room.height : whole.width - room.width) > 1 && (
          <small>The printer cannot reach the shaded edges.</small>
        )}
        <Tool glyph="less" title="Zoom out" disabled={zoom === 1} onClick={zoomBy(1 / ZOOM_STEP)} />
        <Tool
          glyph="more"
          title="Zoom in"
          disabled={zoom === MOST_ZOOM}
          onClick={zoomBy(ZOOM_STEP)}
        />
      </div>
    </div>
  );
}
