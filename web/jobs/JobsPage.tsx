import { useState } from "react";
import { call } from "../api";
import { go, useAction, useEvery, useLast, useLoad } from "../hooks";
import { Problems } from "../parts/Problems";
import { usePrinting } from "../parts/printing";
import { useShop } from "../shop";
import { Job, Options } from "../types";
import { changed } from "../words";
import { JobEntry } from "./JobEntry";
import { isActive } from "./verdict";

const PAGE = 20;

const STATES = {
  "": "All jobs",
  printing: "Printing",
  waiting: "Waiting",
  held: "On hold",
  done: "Finished",
  failed: "Failed",
  cancelled: "Cancelled",
};

function Filter(props: { filter: Options; onChange: (filter: Options) => void }): JSX.Element {
  const { filter, onChange } = props;
  const printers = useShop().printers.map(({ name }) => [name, name]);
  const choice = (name: string, title: string, choices: string[][]) => (
    <select
      aria-label={title}
      value={filter[name] ?? ""}
      onChange={(event) => onChange(changed(filter, name, event.target.value))}
    >
      {choices.map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </select>
  );

  return (
    <div className="row">
      {choice("state", "Which jobs", Object.entries(STATES))}
      {printers.length > 1 &&
        choice("printer", "Of which printer", [["", "All printers"], ...printers])}
    </div>
  );
}

async function loadJobs(query: Options, only?: string): Promise<{ jobs: Job[]; total: number }> {
  if (!only) return call("GET", "/jobs", { query });
  return { jobs: [await call("GET", `/jobs/${encodeURIComponent(only)}`)], total: 1 };
}

/** `only` is the id of the one job to show. */
export function JobsPage({ only }: { only?: string }): JSX.Element {
  const [{ filter, offset }, setView] = useState({ filter: {} as Options, offset: 0 });
  const query = { ...filter, limit: String(PAGE), offset: String(offset) };
  const { value, problems, reload } = useLoad(JSON.stringify(query), () => loadJobs(query, only));
  const { jobs, total } = useLast(value) ?? { total: 0 };
  const action = useAction();
  const { print, question } = usePrinting();
  const turnTo = (offset: number) => setView({ filter, offset });

  function showNewest(): void {
    setView({ filter: {}, offset: 0 });
    reload();
    go("jobs");
    scrollTo(0, 0);
  }

  useEvery(jobs?.some(isActive) ? 700 : 4000, reload);
  return (
    <div className="stack medium">
      <div className="spread wrap">
        <h1>Jobs</h1>
        {only ? (
          <a href="#/jobs">Show all jobs</a>
        ) : (
          <Filter filter={filter} onChange={(filter) => setView({ filter, offset: 0 })} />
        )}
      </div>
      <Problems all={[...problems, ...action.problems]} />
      {question}
      {!jobs?.length && problems.length === 0 && (
        <p className="empty" role="status">
          {!jobs ? "Loading…" : "There are no jobs to show."}
        </p>
      )}
      <ul className="entries">
        {jobs?.map((job) => (
          <JobEntry
            key={job.id}
            job={job}
            onPrint={(order) => print(order).then(showNewest)}
            onCancel={() => action.run(() => call("DELETE", `/jobs/${job.id}`).then(reload))}
          />
        ))}
      </ul>
      {(total > PAGE || offset > 0) && (
        <div className="spread">
          <button disabled={offset === 0} onClick={() => turnTo(offset - PAGE)}>
            Newer
          </button>
          <small>
            {Math.min(total, offset + 1)} to {Math.min(total, offset + PAGE)} of {total}
          </small>
          <button disabled={offset + PAGE >= total} onClick={() => turnTo(offset + PAGE)}>
            Older
          </button>
        </div>
      )}
    </div>
  );
}
