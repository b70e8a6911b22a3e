import { useState } from "react";
import { go, useRoute } from "../hooks";
import { CountryChoice } from "../settings/CountryChoice";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { ModelStep } from "./ModelStep";
import { PrinterStep } from "./PrinterStep";
import { Question, StepProps } from "./Question";
import { RollStep } from "./RollStep";
import { TestStep } from "./TestStep";
import { STEPS, Step, stepFor } from "./draft";
import { startAdding, useDraft } from "./useDraft";

const TITLES = { printer: "Printer", model: "Model", roll: "Roll", test: "Test" };

function Welcome(): JSX.Element {
  const { settings, printers } = useShop();
  const [needsPrinter] = useState(printers.length === 0);

  return (
    <>
      <h1>Welcome to dotsnap</h1>
      <Question
        title="Where is your shop?"
        buttons={
          <button
            className="primary"
            disabled={!settings.locale}
            onClick={needsPrinter ? startAdding : () => go("")}
          >
            {needsPrinter ? "Next: the printer" : "Start printing"}
          </button>
        }
      >
        <p className="muted">Its country gives your labels their currency and their language.</p>
        <CountryChoice />
      </Question>
    </>
  );
}

function Asked({ step, ...props }: StepProps & { step: Step }): JSX.Element {
  const { model, stored } = props.draft;

  if (step === "test" && stored) return <TestStep {...props} name={stored.name} />;
  if (step === "roll" && model) return <RollStep {...props} model={model} />;
  return step === "model" ? <ModelStep {...props} /> : <PrinterStep {...props} />;
}

function PrinterSetup({ wanted }: { wanted: string }): JSX.Element {
  const [draft, setDraft] = useDraft();
  const step = stepFor(wanted, draft);

  return (
    <>
      <div className="spread wrap">
        <h1>{draft.isCorrection ? `Change “${draft.stored?.name}”` : "Set up a printer"}</h1>
        <ol className="steps">
          {STEPS.filter((each) => each !== "test" || !draft.isCorrection).map((each) => (
            <li key={each} aria-current={each === step && "step"}>
              {TITLES[each]}
            </li>
          ))}
        </ol>
      </div>
      <Asked step={step} draft={draft} onChange={setDraft} />
    </>
  );
}

/** The country, and then a printer. A printer is added or corrected later by the same steps. */
export function FirstRun(): JSX.Element {
  const [, wanted] = useRoute();

  if (!useMayChange())
    return <p className="empty">Setting up needs the password that may do everything.</p>;
  return (
    <div className="stack medium">{wanted ? <PrinterSetup wanted={wanted} /> : <Welcome />}</div>
  );
}
