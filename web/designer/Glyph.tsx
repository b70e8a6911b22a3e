/** The designer's small pictures, each a stroke on a square of 20. */
const PATHS = {
  text: "M4 6V4h12v2M10 4v12M7.5 16h5",
  field: "M3 4h14v12H3zM3 8h14M3 12h14M8 4v12",
  price: "M3 3h7l7 7-7 7-7-7zM7 7h.01",
  barcode: "M3 4v12M6 4v12M7 4v12M10 4v12M13 4v12M14 4v12M17 4v12",
  qr: "M3 3h5v5H3zM12 3h5v5h-5zM3 12h5v5H3zM12 12h2v2h-2zM17 12v.01M12 17h.01M16 16h1v1h-1z",
  date: "M3 5h14v12H3zM3 9h14M7 3v3M13 3v3",
  serial: "M8 3 6 17M14 3l-2 14M4 7.5h13M3 12.5h13",
  ingredients: "M3 5h14M3 8.5h14M3 12h14M3 15.5h8",
  picture: "M3 4h14v12H3zM3 14l4.5-4.5L12 14l2-2 3 3M13 7.5h.01",
  icon: "m10 3 2.2 4.6 5 .7-3.7 3.5.9 5-4.4-2.4-4.4 2.4.9-5L2.8 8.3l5-.7z",
  line: "M3 10h14",
  frame: "M3 5h14v10H3z",
  ellipse: "M2.5 10a7.5 5.5 0 1 0 15 0 7.5 5.5 0 1 0-15 0",
  undo: "M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9",
  redo: "m13 4 4 4-4 4M17 8H8a4 4 0 0 0 0 8h3",
  turn: "M16 10a6 6 0 1 1-2-4.5L16 7M16 3v4h-4",
  duplicate: "M7 7h10v10H7zM13 4V3H3v10h1",
  remove: "M4 6h12M8 6V3.5h4V6M5.5 6l.8 11h7.4l.8-11",
  front: "M10 16V7M6 10l4-4 4 4M4 3h12",
  back: "M10 4v9M6 10l4 4 4-4M4 17h12",
  x0: "M3 3v14M6 5h11v3H6zM6 12h6v3H6z",
  "x0.5": "M10 2v16M4 5h12v3H4zM6.5 12h7v3h-7z",
  x1: "M17 3v14M3 5h11v3H3zM8 12h6v3H8z",
  y0: "M3 3h14M5 6h3v11H5zM12 6h3v6h-3z",
  "y0.5": "M2 10h16M5 4h3v12H5zM12 6.5h3v7h-3z",
  y1: "M3 17h14M5 3h3v11H5zM12 8h3v6h-3z",
  spacex: "M3 3v14M17 3v14M8 6h4v8H8z",
  spacey: "M3 3h14M3 17h14M6 8h8v4H6z",
  left: "M3 5h14M3 10h8M3 15h11",
  center: "M3 5h14M6 10h8M4.5 15h11",
  right: "M3 5h14M9 10h8M6 15h11",
  top: "M3 3h14M6 7h8M6 10.5h8",
  middle: "M3 3h14M6 8.5h8M6 11.5h8M3 17h14",
  bottom: "M3 17h14M6 13h8M6 9.5h8",
  bold: "M6 4v12h5a3 3 0 0 0 0-6H6h4.5a3 3 0 0 0 0-6zM7 4v12",
  italic: "M8 4h7M5 16h7M11.5 4l-3 12",
  underline: "M6 3v6a4 4 0 0 0 8 0V3M4 17h12",
  strike: "M3 10h14M14 6c-1-3-8-3-8 .5 0 4 8 2.5 8 7 0 3.5-7.5 3.5-8.5.5",
  invert: "M3 3h14v14H3zM17 3 3 17M17 7 7 17M17 11l-6 6",
  more: "M10 4v12M4 10h12",
  less: "M4 10h12",
  previous: "m12 4-6 6 6 6",
  next: "m8 4 6 6-6 6",
};

export type GlyphName = keyof typeof PATHS;

export function Glyph({ name }: { name: GlyphName }): JSX.Element {
  return (
    <svg className="glyph" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ToolProps {
  glyph: GlyphName;
  title: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick: () => void;
}

export function Tool({ glyph, title, pressed, ...rest }: ToolProps): JSX.Element {
  return (
    <button className="tool" aria-label={title} title={title} aria-pressed={pressed} {...rest}>
      <Glyph name={glyph} />
    </button>
  );
}
