import { useState } from "react";
import { call, upload } from "../api";
import { go, useAction, useEvery, useGet, useLast, useLoad } from "../hooks";
import { Account, Remarks } from "../jobs/Account";
import { isActive, verdictOf } from "../jobs/verdict";
import { LabelPicture, useLabel } from "../parts/LabelPicture";
import { Problems } from "../parts/Problems";
import { once } from "../parts/printing";
import { printTestLabel, testLabelFor } from "../printers/errands";
import { useShop } from "../shop";
import { Job } from "../types";
import { sizeOf } from "../words";
import { Question, StepProps } from "./Question";
import { Step } from "./draft";
import { forgetDraft } from "./useDraft";

const MISHAPS: [string, string, Step][] = [
  ["Nothing came out", "See that it is on and shut. Then check its address and model.", "printer"],
  [
    "Nonsense or blank labels came out",
    "If the roll is the right way up, try another model.",
    "model",
  ],
  ["It is too large or too small", "The model has another number of dots to the inch.", "model"],
  ["It is cut off, or runs over a gap", "The roll has another size.", "roll"],
];

export function TestStep({ draft, onChange, name }: StepProps & { name: string }): JSX.Element {
  const path = draft.testJob === null ? null : `/jobs/${draft.testJob}`;
  const followed = useGet<Job>(path);
  const job = useLast(followed.value);
  const file = useLoad("", async () => upload(new Blob([await testLabelFor(name)])));
  const picture = useLabel(
    file.value ? { source: { upload: file.value }, options: { printer: name } } : null,
  );
  const action = useAction();
  const [heardOf, setHeardOf] = useState<number>();
  const { printer, refresh } = useShop();
  const tape = printer?.name === name && printer.model_facts?.tape ? printer.media : undefined;

  /** A test that is still waiting would come out later, unasked. */
  function then(act: () => unknown): void {
    action.run(async () => {
      if (path && isActive(await call<Job>("GET", path))) await call("DELETE", path);
      await act();
    });
  }

  function finish(): void {
    forgetDraft();
    go("");
  }

  const again = async () => onChange({ ...draft, testJob: (await printTestLabel(name)).id });

  useEvery(job && isActive(job) ? 500 : 60_000, followed.reload);
  // The test label is made for the tape that the printer tells of, and the queue then follows.
  useEvery(tape && job && !isActive(job) && heardOf !== job.id ? 700 : 600_000, () => {
    setHeardOf(job?.id);
    refresh();
  });
  return (
    <Question
      title="Did it come out like this?"
      problems={
        <Problems
          all={[...file.problems, ...picture.problems, ...followed.problems, ...action.problems]}
        />
      }
      buttons={
        <>
          <button className="primary" onClick={finish}>
            Yes, it looks right
          </button>
          <button disabled={action.isBusy} onClick={once(() => then(again))}>
            Print it again
          </button>
        </>
      }
    >
      <LabelPicture of={picture} alt="The test label" />
      {tape && draft.roll && sizeOf(tape) !== sizeOf(draft.roll.media) && (
        <p className="problem note">
          The printer says that it has {sizeOf(tape)}, so that is used.
        </p>
      )}
      {!path && <p className="problem warning">The test label could not be printed.</p>}
      {job && (
        <div className={`problem account ${verdictOf(job).tone}`}>
          <div className="stack" role="status">
            <Account job={job} />
            {job.state === "failed" && <Remarks job={job} />}
          </div>
        </div>
      )}
      <p className="muted">If not, what happened?</p>
      <div className="options">
        {MISHAPS.map(([what, why, step]) => (
          <button key={what} onClick={() => then(() => go("setup", step))}>
            <strong>{what}</strong>
            <small>{why}</small>
          </button>
        ))}
      </div>
    </Question>
  );
}
