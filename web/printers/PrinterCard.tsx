import { useState } from "react";
import { useAction, useLast, useLoad } from "../hooks";
import { call } from "../api";
import { optionInWords } from "../messages/options";
import { plainParts } from "../messages/plain";
import { FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { once } from "../parts/printing";
import { useMayChange } from "../settings/role";
import { startCorrecting } from "../setup/useDraft";
import { useShop } from "../shop";
import { Printer } from "../types";
import { ResumeButton } from "./PrinterAlert";
import { PrinterSettings } from "./PrinterSettings";
import { RemoveDialog, RollDialog } from "./dialogs";
import { askStatus, measureScan, printTestLabel } from "./errands";
import { addressInWords, modelInWords, pathOf } from "./names";
import { rollInWords } from "./rolls";
import { stateInWords } from "./state";
import { PrinterDetails } from "./types";
import { useSettings } from "./useSettings";

function Fact(props: { title: string; words: string; onChange: () => void }): JSX.Element {
  const { title, words, onChange } = props;
  return (
    <div className="small">
      <span className="muted">{title}</span>
      <span>{words}</span>
      {useMayChange() && (
        <button aria-label={`Change the ${title.toLowerCase()}`} onClick={onChange}>
          Change
        </button>
      )}
    </div>
  );
}

export function PrinterCard({ printer }: { printer: Printer }): JSX.Element {
  const { name } = printer;
  const { refresh, printer: chosen } = useShop();
  const mayChange = useMayChange();
  const loaded = useLoad(`${printer.version} ${printer.settings.media}`, () =>
    call<PrinterDetails>("GET", pathOf(name)),
  );
  const details = useLast(loaded.value);
  const [settings, change] = useSettings(printer);
  const [dialog, setDialog] = useState<"roll" | "remove" | null>(null);
  const [said, setSaid] = useState("");
  const action = useAction();
  const close = () => setDialog(null);

  function act(work: () => Promise<string>): void {
    setSaid("");
    action.run(() => work().then(setSaid).finally(refresh));
  }

  async function test(): Promise<string> {
    return (await printTestLabel(name)).kind === "command"
      ? "The test label is on its way. To calibrate, scan it in grey at 600 dpi."
      : "A small test label is on its way. To calibrate, load larger labels.";
  }

  /** A tape becomes the queue's size, which follows the printer; a setting would insist on it.
   * Where CUPS does not let the server change a queue, a setting is all that it can store. */
  async function saveRoll(media: string): Promise<void> {
    if (!printer.model_facts.tape) return change({ media });
    await call("PATCH", pathOf(name), { body: { media } }).then(refresh, () => change({ media }));
  }

  async function calibrate(scan: File): Promise<string> {
    const options = await measureScan(scan);
    await change(options);
    return ["Calibrated", ...Object.entries(options).map((each) => optionInWords(...each))]
      .map((each) => `${each}.`)
      .join(" ");
  }

  return (
    <section className="card stack" aria-label={name} aria-busy={action.isBusy || loaded.isLoading}>
      <div className="spread wrap">
        <h2>{name}</h2>
        <p className="state">
          <span className={`lamp ${printer.state}`} />
          {stateInWords(printer)}
        </p>
      </div>
      <div className="facts">
        <Fact
          title="Roll"
          words={details?.roll ? rollInWords(details.roll) : details ? "Not known" : "…"}
          onChange={() => setDialog("roll")}
        />
        <Fact
          title="Model"
          words={modelInWords(printer.model_facts)}
          onChange={() => details && startCorrecting(details, "model")}
        />
        <Fact
          title="Address"
          words={addressInWords(printer.device)}
          onChange={() => details && startCorrecting(details, "printer")}
        />
      </div>
      {printer.problem && (
        <p className="problem error">
          It cannot print with its settings. {plainParts(printer.problem).join(" ")}
        </p>
      )}
      <div className="row">
        {printer.state === "paused" && name !== chosen?.name && (
          <ResumeButton printer={printer} onChange={refresh} />
        )}
        <button onClick={once(() => act(test))}>Print a test label</button>
        <button onClick={once(() => act(() => askStatus(name)))}>Ask the printer</button>
        {mayChange && (
          <>
            <FileButton accept="image/*" onFile={(scan) => act(() => calibrate(scan))}>
              Calibrate from a scan
            </FileButton>
            <button className="quiet last" onClick={() => setDialog("remove")}>
              Remove…
            </button>
          </>
        )}
      </div>
      {said && !action.isBusy && action.problems.length === 0 && (
        <p className="problem note" role="status">
          {said}
        </p>
      )}
      <Problems all={[...loaded.problems, ...action.problems]} />
      {mayChange && (
        <PrinterSettings
          model={printer.model}
          values={settings}
          onChange={(option, value) => act(() => change({ [option]: value }).then(() => "Saved."))}
        />
      )}
      {dialog === "roll" && details && (
        <RollDialog printer={details} save={saveRoll} onClose={close} />
      )}
      {dialog === "remove" && <RemoveDialog name={name} onClose={close} />}
    </section>
  );
}
