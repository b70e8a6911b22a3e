import { faultsOf } from "./placing";
import { groupsAround, toggled } from "./selection";
import { useStudio } from "./studio";
import { elementTitle, summaryOf, whenInBrief } from "./wording";

/** Every element, whether or not it prints with this row. */
export function Layers(): JSX.Element {
  const { editor, view, chosen, titles } = useStudio();
  const faults = faultsOf(view);

  return (
    <ul className="layers" aria-label="Elements">
      {view.elements.map((item) => {
        const { id, printed } = item;
        const when = whenInBrief(item, titles);
        return (
          <li key={id}>
            <button
              aria-pressed={chosen.includes(id)}
              className={faults.has(id) ? "blamed" : printed ? "" : "muted"}
              style={{ paddingLeft: 8 + 12 * groupsAround(item, view.elements).length }}
              onClick={({ shiftKey, ctrlKey, metaKey }) =>
                editor.choose(shiftKey || ctrlKey || metaKey ? toggled(chosen, id) : [id])
              }
            >
              <span>
                <b>{elementTitle(item.tag)}</b> {summaryOf(item, titles)}
              </span>
              {when && <small>{when}</small>}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
