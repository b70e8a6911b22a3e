import { Box } from "../types";
import { Axis, SIDE } from "./geometry";

const BREADTH = 18;

interface Props {
  axis: Axis;
  whole: Box;
  scale: number;
  /** Its extent is marked. */
  chosen?: Box;
}

/** Millimetres along one edge of the label. */
export function Ruler({ axis, whole, scale, chosen }: Props): JSX.Element {
  const length = whole[SIDE[axis]];
  const [tick, numbered] = scale >= 4 ? [1, 10] : [5, 20];
  const marks = Array.from({ length: Math.floor(length / tick) + 1 }, (_, index) => index * tick);
  const depth = (mm: number) => (mm % 10 === 0 ? 8 : mm % 5 === 0 ? 6 : 3);
  const at = (along: number, across: number) =>
    axis === "x" ? `${along * scale} ${across}` : `${across} ${along * scale}`;
  const size = axis === "x" ? [length * scale, BREADTH] : [BREADTH, length * scale];

  return (
    <svg className={`ruler ${axis}`} width={size[0]} height={size[1]} aria-hidden="true">
      {chosen && (
        <path
          className="extent"
          d={`M${at(chosen[axis], 14)}L${at(chosen[axis] + chosen[SIDE[axis]], 14)}`}
        />
      )}
      <path d={marks.map((mm) => `M${at(mm, BREADTH)}L${at(mm, BREADTH - depth(mm))}`).join("")} />
      {marks
        .filter((mm) => mm % numbered === 0)
        .map((mm) => (
          <text key={mm} transform={`translate(${at(mm, 7)}) rotate(${axis === "x" ? 0 : -90})`}>
            {mm || "mm"}
          </text>
        ))}
    </svg>
  );
}
