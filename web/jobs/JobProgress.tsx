import { useEffect, useRef, useState } from "react";
import { Order, call } from "../api";
import { useAction, useEvery, useGet, useLast } from "../hooks";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { useWordsOf } from "../printers/tape";
import { Job, Options } from "../types";
import { Account, Remarks } from "./Account";
import { MatchRoll } from "./MatchRoll";
import { useReprint } from "./Reprint";
import { isActive, needsMatching, verdictOf } from "./verdict";

interface Props {
  first: Job;
  onPrint: (order: Order) => void;
  /** The page shows another label by now, so only a job that is under way or in trouble is told. */
  isPast?: boolean;
}

/** The line under a Print button. */
export function JobProgress({ first, onPrint, isPast }: Props): JSX.Element | null {
  const path = `/jobs/${first.id}`;
  const { value, problems, reload } = useGet<Job>(path);
  const job = useLast(value) ?? first;
  const [target, setTarget] = useState<Options | null>(null);
  const { start, asks } = useReprint(first.id);
  const action = useAction();
  const { tone, title } = verdictOf(job);
  const inWords = useWordsOf(job.printer);
  const { refresh } = useShop();
  const hasRefreshed = useRef(false);

  // A job moves counters and the shelf's memory on, and the page shows what comes next.
  useEffect(() => {
    if (isActive(job) || hasRefreshed.current) return;
    hasRefreshed.current = true;
    refresh();
  });
  useEvery(isActive(job) ? 500 : 60_000, reload);
  if (isPast && !isActive(job) && !["error", "warning"].includes(tone)) return null;
  return (
    <>
      <div className={`problem account ${tone}`}>
        <div role="status" className="stack">
          <strong>{inWords(title)}</strong>
          <Account job={job} />
          {job.state === "failed" && <Remarks job={job} />}
        </div>
        <div className="row small">
          {isActive(job) && (
            <button onClick={() => action.run(() => call("DELETE", path).then(reload))}>
              Cancel
            </button>
          )}
          {needsMatching(job) && (
            <button onClick={() => start(setTarget)}>Match the roll and go on</button>
          )}
          <a href="#/jobs">See jobs</a>
        </div>
      </div>
      <Problems all={[...action.problems, ...(isActive(job) ? problems : [])]} />
      {asks}
      {target && <MatchRoll {...{ job, target, onPrint }} onClose={() => setTarget(null)} />}
    </>
  );
}
