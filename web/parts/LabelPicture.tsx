import { CSSProperties, ReactNode } from "react";
import { Order, withOptions } from "../api";
import { Loaded, useAsk } from "../hooks";
import { useShop } from "../shop";
import { Box, Picture } from "../types";

export function useLabel(order: Order | null, version?: unknown): Loaded<Picture> {
  const shop = useShop();
  return useAsk("/preview", order && withOptions(order, { format: "json" }), [
    shop.version,
    version,
  ]);
}

/** Lays something over a part of a picture. */
export function over(box: Box, whole: { width: number; height: number }): CSSProperties {
  const share = (part: number, of: number) => `${(100 * part) / of}%`;
  return {
    left: share(box.x, whole.width),
    top: share(box.y, whole.height),
    width: share(box.width, whole.width),
    height: share(box.height, whole.height),
  };
}

function shapeOf({ width, height }: { width: number; height: number }): CSSProperties {
  return { "--shape": width / height } as CSSProperties;
}

export function LabelPicture({
  of,
  alt,
  empty = "No label",
  children,
}: {
  of: Pick<Loaded<Picture>, "value" | "isLoading">;
  alt: string;
  empty?: string;
  children?: ReactNode;
}): JSX.Element {
  const { value, isLoading } = of;
  const dots = (
    <>
      <img src={`data:image/png;base64,${value?.png}`} alt={alt} draggable={false} />
      {children}
    </>
  );
  return (
    <div className="stage" aria-busy={isLoading}>
      {value?.tape ? (
        <div className="paper tape" style={shapeOf(value.tape)}>
          <div style={{ width: `${(100 * value.width) / value.tape.width}%` }}>{dots}</div>
        </div>
      ) : value ? (
        <div className="paper" style={shapeOf(value)}>
          {dots}
        </div>
      ) : (
        <span className="muted">{isLoading ? "Drawing…" : empty}</span>
      )}
    </div>
  );
}

export function DotCount({ of }: { of?: Picture }): JSX.Element {
  return (
    <small className="caption">
      {of?.tape && `${Math.round(of.tape.width / of.dots_per_mm)} mm of tape. `}
      {of &&
        `The printer's own dots: ${of.width} × ${of.height}, ${of.dots_per_mm.toFixed(1)} ` +
          "to the millimetre"}
    </small>
  );
}
