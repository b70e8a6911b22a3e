import { MouseEvent, useCallback, useEffect, useRef, useState } from "react";
import { Order, ask, saveProof, withOptions } from "../api";
import { useAction } from "../hooks";
import { JobProgress } from "../jobs/JobProgress";
import { useShop } from "../shop";
import { Heading, Job } from "../types";
import { count } from "../words";
import { Dialog } from "./Dialog";
import { Problems } from "./Problems";

/** So soon after a job, the same one again is taken for a slip of the finger. */
const SLIP_MS = 1000;

export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

type Wanted = Order | (() => Promise<Order>);

export interface Printing {
  print: (wanted: Wanted) => Promise<void>;
  proof: (wanted: Wanted) => Promise<void>;
  isBusy: boolean;
  /** Whether the latest job was refused for having no label. */
  isEmpty: boolean;
  /** The latest job's progress, or the question that stopped it. */
  outcome: JSX.Element;
  /** Says that the page has gone on to another label than the latest job's. */
  moveOn: () => void;
  /** Only the question, for a page that shows the jobs itself. */
  question: JSX.Element | false;
}

/** An order keeps its key until it has been accepted, so that trying again prints once. */
export function usePrinting(headings?: Heading[], slipMs = SLIP_MS): Printing {
  const action = useAction();
  const [job, setJob] = useState<Job | null>(null);
  const [isPast, setIsPast] = useState(false);
  const attempt = useRef({ order: "", key: "", acceptedAt: Infinity });
  const moves = useRef(0);
  const moveOn = useCallback(() => {
    moves.current++;
    setIsPast(true);
  }, []);
  const latest = useRef<{ order: Order; send: (order: Order) => Promise<void> } | null>(null);

  async function submit(order: Order): Promise<void> {
    const text = JSON.stringify(order);
    if (attempt.current.order !== text || performance.now() - attempt.current.acceptedAt >= slipMs)
      attempt.current = { order: text, key: newKey(), acceptedAt: Infinity };
    const mine = attempt.current;
    const before = moves.current;
    setJob(await ask<Job>("/jobs", order, mine.key));
    setIsPast(moves.current !== before);
    mine.acceptedAt = Math.min(mine.acceptedAt, performance.now());
  }

  function start(wanted: Wanted, send: (order: Order) => Promise<void>): Promise<void> {
    return action.run(async () => {
      const order = typeof wanted === "function" ? await wanted() : wanted;
      latest.current = { order, send };
      await send(order);
    });
  }

  const print = (wanted: Wanted) => start(wanted, submit);

  function answer(option: string, value: string): void {
    if (latest.current)
      start(withOptions(latest.current.order, { [option]: value }), latest.current.send);
  }

  const question = action.problems.length > 0 && (
    <Dialog title="Before this can print" onClose={action.clear}>
      <Problems all={action.problems} headings={headings} onAnswer={answer} />
    </Dialog>
  );
  return {
    question,
    print,
    moveOn,
    proof: (wanted) => start(wanted, saveProof),
    isBusy: action.isBusy,
    isEmpty: action.problems[0]?.code === "empty-job",
    outcome: (
      <>
        {job && <JobProgress key={job.id} first={job} onPrint={print} isPast={isPast} />}
        {question}
      </>
    ),
  };
}

/** The second click of a double click does nothing. */
export function once(act: () => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail <= 1) act();
  };
}

export function PrintBar({
  wanted,
  labels,
  isReady,
  headings,
  whenEmpty,
  subject,
}: {
  wanted: Wanted;
  labels: number | null;
  isReady: boolean;
  headings?: Heading[];
  /** What it means if the job has no label, where that is no fault. */
  whenEmpty?: string;
  /** Stands for the label. When it changes, the news of the last one goes. */
  subject?: string;
}): JSX.Element {
  const { printer } = useShop();
  const { print, proof, isBusy, isEmpty, outcome, moveOn } = usePrinting(headings);
  // It is about the job that was asked for, whatever the page shows by now.
  const [emptyMeans, setEmptyMeans] = useState<string>();
  const press = (send: Printing["print"]) =>
    once(() => {
      setEmptyMeans(whenEmpty);
      send(wanted);
    });

  useEffect(moveOn, [moveOn, subject]);
  return (
    <div className="print-bar">
      <div className="row">
        <button
          className="primary grow"
          disabled={!isReady || !printer}
          aria-busy={isBusy}
          onClick={press(print)}
        >
          {labels ? `Print ${count(labels, "label")}` : "Print"}
        </button>
        <button disabled={!isReady} onClick={press(proof)}>
          Save a proof
        </button>
      </div>
      {isEmpty && emptyMeans ? (
        <p className="problem note" role="status">
          {emptyMeans}
        </p>
      ) : (
        outcome
      )}
    </div>
  );
}
