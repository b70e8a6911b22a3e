import { call } from "../api";
import { go, useAction } from "../hooks";
import { RollChoice } from "../printers/RollChoice";
import { SetupProblems } from "../printers/SetupProblems";
import { printTestLabel } from "../printers/errands";
import { nameFrom, pathOf } from "../printers/names";
import { PrinterDetails } from "../printers/types";
import { useShop } from "../shop";
import { Model } from "../types";
import { Question, StepProps } from "./Question";
import { Draft, changesOf, typedName } from "./draft";
import { forgetDraft } from "./useDraft";

async function store(draft: Draft, name: string): Promise<PrinterDetails> {
  const { stored } = draft;

  if (stored)
    return call("PATCH", pathOf(stored.name), {
      body: { ...changesOf(draft), version: stored.version },
    });
  await call("POST", "/printers", { body: { ...changesOf(draft), name } });
  return call("GET", pathOf(name));
}

export function RollStep({ draft, onChange, model }: StepProps & { model: Model }): JSX.Element {
  const { printers, choose, refresh } = useShop();
  const action = useAction();

  async function save(): Promise<void> {
    const stored = await store(draft, nameFrom(typedName(draft, printers)));
    const saved = { ...draft, stored, device: stored.device, testJob: null };

    onChange(saved);
    refresh();
    if (draft.isCorrection) {
      forgetDraft();
      return go("printers");
    }
    choose(stored.name);
    // The printer is there now, so a test that fails is for the next step to tell of.
    const test = await printTestLabel(stored.name).catch(() => null);
    onChange({ ...saved, testJob: test?.id ?? null });
    go("setup", "test");
  }

  return (
    <Question
      title={
        model.receipts
          ? "How wide is its paper?"
          : model.tape
            ? "Which tape is in it?"
            : "Which roll is in it?"
      }
      problems={<SetupProblems all={action.problems} />}
      buttons={
        <>
          <button
            className="primary"
            disabled={!draft.roll || action.isBusy}
            aria-busy={action.isBusy}
            onClick={() => action.run(save)}
          >
            {draft.isCorrection ? "Save" : "Print a test label"}
          </button>
          <button onClick={() => go("setup", "model")}>Back</button>
        </>
      }
    >
      <RollChoice
        model={model}
        chosen={draft.roll}
        onChoose={(roll) => onChange({ ...draft, roll })}
      />
    </Question>
  );
}
