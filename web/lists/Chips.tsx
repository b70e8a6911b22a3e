import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { Rows } from "../types";
import { count, fieldTitle } from "../words";
import { titleOfColumn } from "./grid";
import { inForce } from "./inForce";
import { OpenList } from "./useList";
import { ShownRows } from "./useRows";
import { withFilter } from "./view";

function Chip({ words, onRemove }: { words: string; onRemove?: () => void }): JSX.Element {
  return (
    <button className="chip" title="Take this off" disabled={!onRemove} onClick={onRemove}>
      <span>{words}</span>
      {onRemove && <span aria-hidden>×</span>}
    </button>
  );
}

/** What narrows or multiplies the job, or keeps a column off its labels. The search and the tab
 * show themselves. */
export function Chips(props: { open: OpenList; shown: ShownRows; table: Rows }): JSX.Element {
  const { open, shown, table } = props;
  const { view } = shown;
  const mayChange = useMayChange();
  const { language } = useShop();
  const { options } = open.list;

  const leftOut = shown.leftOut.map((field): [string, string] => [
    `column-${field}`,
    `Left out: ${fieldTitle(field, language)}`,
  ]);

  // The copies may be the printer's or the shop's, which the list can only overrule.
  function takeOff(name: string, words: string): void {
    const value = name === "copies" && !options.copies ? "1" : null;
    open.change({ options: { [name]: value } }, `Taking off “${words}”`);
  }

  return (
    <div className="chips toolbar">
      {[...leftOut, ...inForce({ copies: String(table.copies), ...options })].map(
        ([name, words]) => (
          <Chip
            key={name}
            words={words}
            onRemove={mayChange ? () => takeOff(name, words) : undefined}
          />
        ),
      )}
      {Object.entries(view.filters).map(([number, texts]) => {
        const column = table.headings.find(({ index }) => index + 1 === Number(number));
        const values = texts.map((text) => text || "empty").join(" or ");
        return (
          <Chip
            key={number}
            words={`${column ? titleOfColumn(column) : "A column"}: ${values}`}
            onRemove={() => shown.setView((now) => withFilter(now, Number(number), []))}
          />
        );
      })}
    </div>
  );
}

/** These lie below the rows, which thus hold still under a tick. */
export function ChoiceChips({ shown: { choice, setChoice } }: { shown: ShownRows }): JSX.Element {
  const typed = Object.keys(choice.copies).length;

  return (
    <div className="chips">
      {choice.ticked.length > 0 && (
        <Chip
          words={`Only ${count(choice.ticked.length, "ticked row")}`}
          onRemove={() => setChoice((now) => ({ ...now, ticked: [] }))}
        />
      )}
      {typed > 0 && (
        <Chip
          words={`Copies typed for ${count(typed, "row")}`}
          onRemove={() => setChoice((now) => ({ ...now, copies: {} }))}
        />
      )}
    </div>
  );
}
