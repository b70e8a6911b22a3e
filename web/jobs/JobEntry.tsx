import { useState } from "react";
import { Order } from "../api";
import { Problems } from "../parts/Problems";
import { once } from "../parts/printing";
import { useWordsOf } from "../printers/tape";
import { Job, Options } from "../types";
import { when } from "../words";
import { Account, Particulars } from "./Account";
import { MatchRoll } from "./MatchRoll";
import { useReprint } from "./Reprint";
import { isActive, needsMatching, senderInWords, tagOf, titleOfJob } from "./verdict";

interface Props {
  job: Job;
  onPrint: (order: Order) => void;
  onCancel: () => void;
}

function Repeats({ job, onPrint }: Omit<Props, "onCancel">): JSX.Element {
  const [target, setTarget] = useState<Options | null>(null);
  const { start, asks } = useReprint(job.id);
  const isShort = needsMatching(job);
  const isOpen = isShort && job.resumed_by === null;

  return (
    <>
      {isOpen && <button onClick={() => start(setTarget)}>Match the roll and go on</button>}
      <button
        onClick={once(() =>
          start((options) => onPrint({ source: { job: String(job.part_of ?? job.id) }, options })),
        )}
      >
        {isShort || job.part_of !== null ? "Print all again" : "Print again"}
      </button>
      {!isOpen && job.sent > 1 && <button onClick={() => start(setTarget)}>Resume from…</button>}
      {asks}
      {target && <MatchRoll {...{ job, target, onPrint }} onClose={() => setTarget(null)} />}
    </>
  );
}

export function JobEntry({ job, onPrint, onCancel }: Props): JSX.Element {
  const { tone, title } = tagOf(job);
  const inWords = useWordsOf(job.printer);

  return (
    <li className={`job stack ${tone}`}>
      <div>
        <strong>{titleOfJob(job)}</strong> <span className="tag">{inWords(title)}</span>
        <small>
          {when(job.created)}
          {job.printer && ` · ${job.printer}`}
          {job.door && ` · through “${job.door.name}”`}
          {job.door?.from && job.door.from !== job.title && ` from ${senderInWords(job.door.from)}`}
          {!job.stored && !job.door && " · from another program or device"}
          {job.part_of !== null && " · part of an earlier job"}
        </small>
      </div>
      <Account job={job} />
      {needsMatching(job) && job.resumed_by !== null && (
        <p>The rest has been sent since, as a job of its own.</p>
      )}
      {job.diagnostics ? (
        <Problems all={job.diagnostics} ofDoor={Boolean(job.door)} />
      ) : (
        <Particulars job={job} />
      )}
      <Problems all={job.door?.warnings ?? []} ofDoor />
      <div className="actions">
        {isActive(job) && <button onClick={onCancel}>Cancel</button>}
        {job.stored && !isActive(job) && !job.door?.only_drawer && (
          <Repeats job={job} onPrint={onPrint} />
        )}
      </div>
    </li>
  );
}
