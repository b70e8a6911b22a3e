import { call } from "../api";
import { addressOf, useEvery, useLast, useLoad } from "../hooks";
import { Remarks } from "../jobs/Account";
import { isActive, senderInWords, tagOf, titleOfJob } from "../jobs/verdict";
import { Problems } from "../parts/Problems";
import { useWordsOf } from "../printers/tape";
import { Job } from "../types";
import { when } from "../words";
import { Door } from "./offers";

function Outcome({ id }: { id: number }): JSX.Element | null {
  const { value, reload } = useLoad(String(id), () => call<Job>("GET", `/jobs/${id}`));
  const job = useLast(value);
  const inWords = useWordsOf(job?.printer ?? "");

  useEvery(job && isActive(job) ? 700 : 10_000, reload);
  if (!job) return null;

  const { tone, title } = tagOf(job);
  return (
    <>
      <p className={`job ${tone}`}>
        <a href={addressOf("jobs", job.id)}>{titleOfJob(job)}</a>{" "}
        <span className="tag">{inWords(title)}</span>
      </p>
      {!job.diagnostics && tone !== "good" && <Remarks job={job} />}
      <Problems all={job.diagnostics ?? job.door?.warnings ?? []} ofDoor />
    </>
  );
}

/** What last came through. */
export function News({ last }: Pick<Door, "last">): JSX.Element {
  if (!last) return <p className="muted">Nothing has come through yet.</p>;
  return (
    <div className="last-through stack">
      <small>
        Last: {when(last.time)}
        {last.from && `, from ${senderInWords(last.from)}`}
      </small>
      {last.message && <p className={last.refused ? "problem error" : ""}>{last.message}</p>}
      {last.job !== null && <Outcome id={last.job} />}
    </div>
  );
}
