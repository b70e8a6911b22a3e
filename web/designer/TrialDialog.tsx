import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { Diagnostic } from "../types";
import { count } from "../words";
import { DesignTrial } from "./api";

export function isFlawless({ warned, refused, diagnostics }: DesignTrial): boolean {
  return warned + refused === 0 && diagnostics.every(({ level }) => level !== "error");
}

function verdictOf(trial: DesignTrial): string {
  const { rows, warned, refused } = trial;
  const parts = [
    refused > 0 && `${refused.toLocaleString("en")} would not print`,
    warned > 0 && `${warned.toLocaleString("en")} would print with a flaw`,
  ].filter(Boolean);

  if (isFlawless(trial)) return `It prints well with ${count(rows, "row")}, which is all of them.`;
  if (parts.length === 0) return "It cannot be printed with this list.";
  return `Of ${count(rows, "row")}, ${parts.join(", and ")}.`;
}

/** The trial goes on past a row that is refused, so it gives the reason as a warning. */
function asError(problem: Diagnostic): Diagnostic {
  return problem.level === "warning" ? { ...problem, level: "error" } : problem;
}

interface Props {
  trial: DesignTrial;
  listName: string;
  onShow: (row: number) => void;
  onSave?: () => void;
  onClose: () => void;
}

/** The worst rows of a list. */
export function TrialDialog({ trial, listName, onShow, onSave, onClose }: Props): JSX.Element {
  return (
    <Dialog title={`Tried on every row of “${listName}”`} onClose={onClose}>
      <p>{verdictOf(trial)}</p>
      <Problems all={trial.diagnostics} notes={false} />
      <ul className="entries worst">
        {trial.worst.map(({ row, name, prints, problems }) => (
          <li key={row} className="stack">
            <div className="spread small">
              <strong>{name || `Row ${row}`}</strong>
              <button aria-label={`Show row ${row}`} onClick={() => onShow(row)}>
                Show it
              </button>
            </div>
            <Problems all={prints ? problems : problems.map(asError)} notes={false} />
          </li>
        ))}
      </ul>
      {onSave && (
        <div className="row">
          <button className="primary" onClick={onClose}>
            Keep designing
          </button>
          <button onClick={onSave}>Save anyway</button>
        </div>
      )}
    </Dialog>
  );
}
