import { ListSummary } from "../types";
import { Tool } from "./Glyph";
import { useStudio } from "./studio";

/** A row of a list; with no list, the design's sample. */
export interface Tried {
  list?: number;
  row?: number;
}

interface Props {
  lists: ListSummary[];
  tried: Tried;
  onChange: (tried: Tried) => void;
  onTrial: () => void;
}

export function TryWith({ lists, tried: { list }, onChange, onTrial }: Props): JSX.Element {
  const { row } = useStudio().view;
  const step = (glyph: "previous" | "next", title: string) => (
    <Tool
      glyph={glyph}
      title={title}
      disabled={!row?.[glyph]}
      onClick={() => onChange({ list, row: row?.[glyph] })}
    />
  );

  return (
    <div className="try-with row small">
      <label className="unit">
        <span>Try it with</span>
        <select
          value={list ?? ""}
          onChange={({ target }) => onChange(target.value ? { list: Number(target.value) } : {})}
        >
          <option value="">The sample</option>
          {lists.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {list !== undefined && row && (
        <>
          {step("previous", "Previous product")}
          <span className="muted">
            {row.place} of {row.count}
          </span>
          {step("next", "Next product")}
          <button onClick={onTrial}>Try every row</button>
        </>
      )}
    </div>
  );
}
