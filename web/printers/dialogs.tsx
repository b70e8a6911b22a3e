import { useState } from "react";
import { call } from "../api";
import { useAction, useGet } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { count } from "../words";
import { RollChoice } from "./RollChoice";
import { SetupProblems } from "./SetupProblems";
import { pathOf } from "./names";
import { PrinterDetails } from "./types";

const MOST_NAMED = 8;

export function RollDialog(props: {
  printer: PrinterDetails;
  save: (media: string) => Promise<void>;
  onClose: () => void;
}): JSX.Element {
  const { printer, save, onClose } = props;
  const [roll, setRoll] = useState(printer.roll);
  const action = useAction();

  return (
    <Dialog title={`Which roll is in “${printer.name}”?`} onClose={onClose}>
      <RollChoice model={printer.model_facts} chosen={roll} onChoose={setRoll} />
      <div className="stack verdict">
        <Problems all={action.problems} />
        <button
          className="primary"
          disabled={!roll || action.isBusy}
          onClick={() => roll && action.run(() => save(roll.media).then(onClose))}
        >
          Save
        </button>
      </div>
    </Dialog>
  );
}

/** The server cancels only the jobs that were named here. */
export function RemoveDialog(props: { name: string; onClose: () => void }): JSX.Element {
  const { name, onClose } = props;
  const { refresh } = useShop();
  const { value, problems, reload, isLoading } = useGet<PrinterDetails>(pathOf(name));
  const waiting = value?.waiting ?? [];
  const action = useAction();

  async function remove(): Promise<void> {
    const last = Math.max(0, ...waiting.map((job) => job.cups_id));
    try {
      await call("DELETE", pathOf(name), { query: { "cancel-up-to": String(last) } });
    } catch (error) {
      reload();
      throw error;
    }
    onClose();
    refresh();
  }

  return (
    <Dialog title={`Remove “${name}”?`} onClose={onClose}>
      <p>
        Nobody will be able to print to it, and its settings will be forgotten. Your lists and
        designs stay.
      </p>
      {waiting.length > 0 && (
        <div className="problem warning">
          <strong>This cancels {count(waiting.length, "waiting job")}:</strong>
          <ul className="named">
            {waiting.slice(0, MOST_NAMED).map((job) => (
              <li key={job.cups_id}>{job.title || "Someone else’s job"}</li>
            ))}
            {waiting.length > MOST_NAMED && <li>and {waiting.length - MOST_NAMED} more</li>}
          </ul>
        </div>
      )}
      <SetupProblems all={[...problems, ...action.problems]} />
      <div className="row">
        <button
          className="destroys"
          disabled={!value || isLoading || action.isBusy}
          onClick={() => action.run(remove)}
        >
          Remove the printer
        </button>
        <button onClick={onClose}>Keep it</button>
      </div>
    </Dialog>
  );
}
