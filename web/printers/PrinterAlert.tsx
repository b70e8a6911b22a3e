import { useCallback, useRef } from "react";
import { call } from "../api";
import { useAction, useEvery } from "../hooks";
import { useMayChange } from "../settings/role";
import { Printer } from "../types";
import { SetupProblems } from "./SetupProblems";
import { pathOf } from "./names";
import { stateInWords } from "./state";

const ASK_AGAIN_MS = 5000;

/** CUPS keeps a fault until a job hears otherwise, so a printer that has one is asked again. */
function useRecovery(printers: Printer[], onChange: () => void): void {
  const asked = useRef(new Set<string>());
  const faulty = printers.filter(({ state }) => state === "fault").map(({ name }) => name);
  const names = faulty.join(" ");
  const askAll = useCallback(() => {
    for (const name of names.split(" ").filter((each) => each && !asked.current.has(each))) {
      asked.current.add(name);
      call("POST", `${pathOf(name)}/status`)
        .then(onChange, () => undefined)
        .finally(() => asked.current.delete(name));
    }
  }, [names, onChange]);

  useEvery(ASK_AGAIN_MS, askAll);
}

export function ResumeButton(props: { printer: Printer; onChange: () => void }): JSX.Element {
  const action = useAction();
  const resume = () => call("POST", `${pathOf(props.printer.name)}/resume`).then(props.onChange);

  return (
    <>
      {useMayChange() && <button onClick={() => action.run(resume)}>Resume printing</button>}
      <SetupProblems all={action.problems} />
    </>
  );
}

/** Above every page: what keeps the chosen printer from printing. */
export function PrinterAlert(props: {
  printers: Printer[];
  printer: Printer;
  onChange: () => void;
}): JSX.Element | null {
  const { printers, printer, onChange } = props;

  useRecovery(printers, onChange);
  if (!["fault", "paused"].includes(printer.state)) return null;
  return (
    <div className="problem warning spread wrap small" role="status">
      {printer.name}: {stateInWords(printer)}
      {printer.state === "paused" && <ResumeButton printer={printer} onChange={onChange} />}
    </div>
  );
}
