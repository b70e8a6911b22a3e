import { plainParts } from "../messages/plain";
import { useWordsOf } from "../printers/tape";
import { useShop } from "../shop";
import { Job } from "../types";
import { timeOf } from "../words";
import { accountOf, faultInWords, isActive } from "./verdict";

/** Solid for what came out, and hatched for what the printer holds or may have lost. */
function Bar({ job: { labels, printed, sent, holds } }: { job: Job }): JSX.Element | null {
  if (!labels) return null;
  const width = (part: number) => ({ width: `${(100 * part) / labels}%` });
  return (
    <div className="bar" aria-hidden>
      <span style={width(printed ?? 0)} />
      <span className="unsure" style={width(printed === null ? sent : holds)} />
    </div>
  );
}

/** What came out, what the printer still holds, and what to do. */
export function Account({ job }: { job: Job }): JSX.Element {
  const inWords = useWordsOf(job.printer);
  const printer = useShop().printers.find(({ name }) => name === job.printer);

  return (
    <>
      <p>{inWords(accountOf(job, printer?.model_facts?.receipts))}</p>
      {isActive(job) && <Bar job={job} />}
    </>
  );
}

/** A job's status in CUPS is one line, in which bars part the messages. */
export function Remarks({ job }: { job: Job }): JSX.Element | null {
  const isNews = (text: string) =>
    text &&
    !/^Sent /.test(text) &&
    !job.account.toLowerCase().includes(text.toLowerCase().slice(0, -1));
  const [first, ...others] = plainParts(job.message).filter(isNews);

  // The account says the same of a lost printer, without the commands to type.
  if (!first || job.code === "printer-lost") return null;
  // A door's warnings are shown in full.
  if (job.state === "done" && job.door?.warnings?.length) return null;
  if (others.length === 0) return <small>{first}</small>;
  return (
    <details className="remarks">
      <summary>
        <small>{first}</small>
      </summary>
      {others.map((each, index) => (
        <small key={index}>{each}</small>
      ))}
    </details>
  );
}

export function Particulars({ job }: { job: Job }): JSX.Element {
  const { serials, faults } = job;
  const inWords = useWordsOf(job.printer);

  return (
    <div>
      {serials && (
        <small>
          {serials.first === serials.last
            ? `Serial number ${serials.first}`
            : `Serial numbers ${serials.first} to ${serials.last}`}
        </small>
      )}
      {faults.map(({ fault, began, ended }, index) => (
        <small key={index}>
          {inWords(faultInWords(fault))} {ended ? "from" : isActive(job) ? "since" : "at"}{" "}
          {timeOf(began)}
          {ended && ` to ${timeOf(ended)}`}
        </small>
      ))}
      <Remarks job={job} />
    </div>
  );
}
