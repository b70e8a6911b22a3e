import { FormEvent, useState } from "react";
import { useEvery, useGet, useLast } from "../hooks";
import { isActive, verdictOf } from "../jobs/verdict";
import { useWordsOf } from "../printers/tape";
import { Job } from "../types";
import { Scan, UNSETTLED } from "./scans";
import { Scanning } from "./useScans";

/** Green is only for a label that is whole, and that the printer has confirmed. */
function Sent({ scan, first }: { scan: Scan; first: Job }): JSX.Element {
  const { value, reload } = useGet<Job>(`/jobs/${first.id}`);
  const job = useLast(value) ?? first;
  const { tone, title } = verdictOf(job);
  const inWords = useWordsOf(job.printer);

  useEvery(isActive(job) ? 500 : 60_000, reload);
  return (
    <li className={`problem ${scan.trouble && tone !== "error" ? "warning" : tone}`}>
      <p>
        <strong>{inWords(title)}:</strong> {scan.product}
        {scan.trouble && `. ${scan.trouble}`}
      </p>
    </li>
  );
}

interface Props {
  scanning: Scanning;
  /** No correction is in question. */
  isSettled: boolean;
  onFind: (code: string) => void;
}

function Unsent({ scan, scanning, isSettled, onFind }: Props & { scan: Scan }): JSX.Element {
  const { state, code, product = code, trouble, order } = scan;

  if (state === "waiting") return <li className="problem note">{product}…</li>;
  if (trouble === UNSETTLED && isSettled)
    return (
      <li className="problem note">
        <p>{product} is settled, and can be printed now.</p>
        <div className="row small">
          <button onClick={() => scanning.retry(scan)}>Print its label</button>
          <button onClick={() => scanning.dismiss(scan)}>Dismiss</button>
        </div>
      </li>
    );
  return (
    <li className="problem error" role="alert">
      <p>
        <strong>{order ? "Perhaps not printed" : "Not printed"}:</strong> {product}. {trouble}
      </p>
      <div className="row small">
        <button onClick={() => scanning.retry(scan)}>Try again</button>
        {state === "refused" && (
          <button onClick={() => onFind(code.replace(/^0+(?=\d{8})/, ""))}>Find it</button>
        )}
        <button onClick={() => scanning.dismiss(scan)}>Dismiss</button>
      </div>
    </li>
  );
}

export function ScanBox(props: Props): JSX.Element {
  const { scans, add } = props.scanning;
  const [typed, setTyped] = useState("");

  function submit(event: FormEvent): void {
    event.preventDefault();
    setTyped("");
    if (typed.trim()) add(typed.trim());
  }

  return (
    <section className="card scan" aria-label="Scans">
      <form className="row" onSubmit={submit}>
        <input
          className="grow"
          aria-label="Scan or type a barcode to print its label"
          placeholder="Scan or type a barcode"
          required
          autoComplete="off"
          autoCapitalize="off"
          data-takes-codes
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <button>Print one</button>
      </form>
      <ul aria-live="polite">
        {scans.map((scan) =>
          scan.job ? (
            <Sent key={scan.id} scan={scan} first={scan.job} />
          ) : (
            <Unsent key={scan.id} scan={scan} {...props} />
          ),
        )}
      </ul>
    </section>
  );
}
