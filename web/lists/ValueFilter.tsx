import { useState } from "react";
import { withOptions } from "../api";
import { useAsk } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { Rows } from "../types";
import { count } from "../words";
import { Column, titleOfColumn } from "./grid";
import { ShownRows } from "./useRows";
import { termsOf, withFilter } from "./view";

/** So many are taken in at a glance. */
const FEW_VALUES = 10;

export function ValueFilter(props: {
  shown: ShownRows;
  column: Column;
  onClose: () => void;
}): JSX.Element {
  const { shown, column, onClose } = props;
  const [like, setLike] = useState("");
  const number = column.index + 1;
  const chosen = shown.view.filters[number] ?? [];
  const terms = { ...termsOf(withFilter(shown.view, number, [])), values: String(number), like };
  const { value, problems, isLoading } = useAsk<Rows>(
    "/rows",
    withOptions(shown.order, { ...terms, limit: "0" }),
    shown.version,
  );
  const { values = [], value_count: total = 0 } = value ?? {};
  const choose = (texts: string[]) => shown.setView((now) => withFilter(now, number, texts));

  return (
    <Dialog title={`Show only rows by ${titleOfColumn(column)}`} onClose={onClose}>
      <Problems all={problems} />
      {(like || total > FEW_VALUES) && (
        <input
          type="search"
          aria-label="Find a value"
          placeholder="Find a value"
          value={like}
          onChange={(event) => setLike(event.target.value)}
        />
      )}
      <div className="values" aria-busy={isLoading}>
        {values.map(({ text, rows }) => (
          <label key={text}>
            <input
              type="checkbox"
              checked={chosen.includes(text)}
              onChange={({ target }) =>
                choose(target.checked ? [...chosen, text] : chosen.filter((each) => each !== text))
              }
            />
            <span className="grow">{text || "(empty)"}</span>
            <small>{count(rows, "row")}</small>
          </label>
        ))}
        {value && total === 0 && <p className="empty">No row in view has such a value.</p>}
      </div>
      {total > values.length && (
        <small>And {count(total - values.length, "other")}. Type above to find them.</small>
      )}
      <div className="row">
        <button className="primary" onClick={onClose}>
          Done
        </button>
        {chosen.length > 0 && <button onClick={() => choose([])}>Clear</button>}
      </div>
    </Dialog>
  );
}
