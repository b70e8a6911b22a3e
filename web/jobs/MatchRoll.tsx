import { useState } from "react";
import { Order } from "../api";
import { Dialog } from "../parts/Dialog";
import { Field } from "../parts/Field";
import { LabelPicture, useLabel } from "../parts/LabelPicture";
import { Job, Options, Span } from "../types";
import { gapsOf, labelsOption, missingOf, spansInWords } from "./verdict";

/** The last sure label and a whole window of doubt. */
const MOST_SHOWN = 11;

function labelsOf(job: Job, target: Options, labels: string): Order {
  return { source: { job: String(job.id) }, options: { ...target, labels } };
}

function Candidate(props: {
  job: Job;
  target: Options;
  number: number;
  words: string;
  isChosen: boolean;
  onChoose: () => void;
}): JSX.Element {
  const { job, target, number, words, isChosen, onChoose } = props;
  const picture = useLabel(number > 0 ? labelsOf(job, target, String(number)) : null);

  return (
    <button className="tile" aria-pressed={isChosen} onClick={onChoose}>
      <LabelPicture of={picture} alt="" empty={number > 0 ? "No picture" : "Nothing"} />
      <strong>{number > 0 ? `Label ${number}` : "None came out"}</strong>
      <small>{words}</small>
    </button>
  );
}

function Gap(props: {
  job: Job;
  target: Options;
  span: Span;
  chosen?: number;
  onChoose: (last: number | undefined) => void;
}): JSX.Element {
  const { job, target, span, chosen, onChoose } = props;
  const [first, last] = span;
  const [end, setEnd] = useState(last);
  const start = Math.max(first - 1, end - MOST_SHOWN + 1);
  const numbers = Array.from({ length: end - start + 1 }, (_, at) => start + at);
  const showUpTo = (number: number) =>
    setEnd(Math.min(last, Math.max(number, first + MOST_SHOWN - 2)));

  function wordsFor(number: number): string {
    if (number === chosen) return number > 0 ? "The last that came out" : "";
    if (chosen !== undefined) return number > chosen ? "To print" : number > 0 ? "Came out" : "";
    return number < first ? (number > 0 ? "Surely came out" : "") : job.unsure ? "In doubt" : "";
  }

  function type(text: string): void {
    const isGood = /^\d+$/.test(text) && Number(text) >= first - 1 && Number(text) <= last;
    onChoose(isGood ? Number(text) : undefined);
    if (isGood) showUpTo(Number(text) + 2);
  }

  return (
    <section className="stack">
      {last - first >= MOST_SHOWN - 1 && (
        <div className="row bottom">
          <Field label="Its number, if you know it">
            <input
              type="number"
              min={first - 1}
              max={last}
              onChange={(event) => type(event.target.value)}
            />
          </Field>
          <button disabled={start < first} onClick={() => showUpTo(start - 1)}>
            Earlier
          </button>
          <button disabled={end === last} onClick={() => showUpTo(end + MOST_SHOWN)}>
            Later
          </button>
        </div>
      )}
      <div className="gallery roll">
        {numbers.map((number) => (
          <Candidate
            key={number}
            target={target}
            job={job}
            number={number}
            words={wordsFor(number)}
            isChosen={number === chosen}
            onChoose={() => onChoose(number)}
          />
        ))}
      </div>
    </section>
  );
}

/** Only a person can tell which of the labels in doubt came out, by looking at the roll. */
export function MatchRoll(props: {
  job: Job;
  /** Empty for the printer that the job went to. */
  target: Options;
  onPrint: (order: Order) => void;
  onClose: () => void;
}): JSX.Element {
  const { job, target, onPrint, onClose } = props;
  const gaps = gapsOf(job);
  const [lasts, setLasts] = useState(
    gaps.map(([first, last]) => (first > last ? last : undefined)),
  );
  const known = lasts.filter((each): each is number => each !== undefined);
  const missing = known.length === gaps.length ? missingOf(job, known) : null;

  return (
    <Dialog title={`Go on with “${job.title}”`} wide onClose={onClose}>
      <p>
        {gaps.every(([first, last]) => first > last)
          ? "No label is in doubt. The roll should end like this."
          : gaps.some(([, last]) => last < job.sent)
            ? "The job broke off and then went on. Find that place on the roll, and click the " +
              "last of these labels that came out whole."
            : "Look at the roll, and click the last label that came out whole."}
        {gaps.length > 1 && " The job was interrupted more than once, so do this for each place."}
      </p>
      {gaps.map((span, at) => (
        <Gap
          key={at}
          target={target}
          job={job}
          span={span}
          chosen={lasts[at]}
          onChoose={(last) => setLasts(lasts.map((each, index) => (index === at ? last : each)))}
        />
      ))}
      <div className="row verdict">
        {missing?.length === 0 ? (
          <p role="status">Then every label came out, and there is nothing to print.</p>
        ) : (
          <button
            className="primary"
            disabled={!missing}
            onClick={() => {
              onClose();
              onPrint(labelsOf(job, target, labelsOption(missing ?? [])));
            }}
          >
            Print the rest{missing && `: ${spansInWords(missing)}`}
          </button>
        )}
      </div>
    </Dialog>
  );
}
