import { ReactNode, useState } from "react";
import { call } from "../api";
import { useAction } from "../hooks";
import { openList } from "../lists/useList";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Job, Options } from "../types";
import { sizeOf } from "../words";

interface Asking {
  job: Job;
  /** It gets the options that name another printer, if one was chosen. */
  act: (target: Options) => void;
  takesOldLabels?: boolean;
}

function OldLabels({ job, onTake }: { job: Job; onTake: () => void }): JSX.Element {
  const list = job.list?.state === "changed" && job.list;

  return (
    <>
      <p className="problem warning" role="alert">
        <strong>These labels may have old prices.</strong> Since that job, their list has{" "}
        {list
          ? "had another export, a correction or other choices"
          : "been deleted or joined to another"}
        .
      </p>
      <div className="row">
        <button
          className="primary"
          onClick={() => (list ? openList(list.id, list.worksheet) : (location.hash = "#/"))}
        >
          {list ? "Open the list as it is now" : "See your lists"}
        </button>
        <button onClick={onTake}>Print the old labels</button>
      </div>
    </>
  );
}

function OtherPrinter({ job, act }: Asking): JSX.Element {
  const { printers } = useShop();

  return (
    <>
      <p>
        The printer “{job.printer}” is no longer there.{" "}
        {printers.length === 0 && <a href="#/setup">Set up a printer</a>}
      </p>
      <div className="row">
        {printers.map(({ name, media }) => (
          <button key={name} onClick={() => act({ printer: name })}>
            Print on {name}
            {media && ` · ${sizeOf(media)}`}
          </button>
        ))}
      </div>
    </>
  );
}

/** Before any of a job's labels print again, this asks about a list that has changed since, and
 * about a printer that is gone. */
export function useReprint(id: number): { start: (act: Asking["act"]) => void; asks: ReactNode } {
  const { printers } = useShop();
  const [asking, setAsking] = useState<Asking | null>(null);
  const action = useAction();
  const isOld = ({ job, takesOldLabels }: Asking) =>
    job.list !== null && job.list.state !== "same" && !takesOldLabels;

  function goOn(next: Asking, target?: Options): void {
    const isThere = printers.some(
      ({ name }) => name.toLowerCase() === next.job.printer.toLowerCase(),
    );
    const isSettled = !isOld(next) && (isThere || target);
    setAsking(isSettled ? null : next);
    if (isSettled) next.act(target ?? {});
  }

  return {
    // The job on the screen may be older than the last change to its list.
    start: (act) =>
      void action.run(async () => goOn({ job: await call<Job>("GET", `/jobs/${id}`), act })),
    asks: (
      <>
        <Problems all={action.problems} />
        {asking && (
          <Dialog title="Before this prints again" onClose={() => setAsking(null)}>
            {isOld(asking) ? (
              <OldLabels
                job={asking.job}
                onTake={() => goOn({ ...asking, takesOldLabels: true })}
              />
            ) : (
              <OtherPrinter job={asking.job} act={(target) => goOn(asking, target)} />
            )}
          </Dialog>
        )}
      </>
    ),
  };
}
