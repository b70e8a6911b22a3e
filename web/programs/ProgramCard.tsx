import { useState } from "react";
import { call } from "../api";
import { useAction } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { ListSummary } from "../types";
import { timeOf } from "../words";
import { Address } from "./Address";
import { News } from "./News";
import { ProgramForm } from "./ProgramForm";
import { HERE, draftOf, hostOf } from "./draft";
import { adviceFor, Door, offerOf } from "./offers";

type Allowed = Pick<Door, "allow_from" | "allow_origins">;

interface Props {
  door: Door;
  /** Whom the server's flags allow at every door. */
  forAll: Allowed;
  /** Undefined until they are known. */
  lists?: ListSummary[];
  onChange: () => void;
}

const QUESTIONS = {
  remove: {
    title: "Remove",
    warns: "The other program will no longer be able to print. Jobs that it has sent stay.",
    send: (path: string) => call("DELETE", path),
  },
  renew: {
    title: "Replace the address of",
    warns: "The present address stops working at once, so the other program needs the new one.",
    send: (path: string) => call("PATCH", path, { body: { secret: null } }),
  },
};

function whoMay(door: Door, forAll: Allowed): string {
  const both = (key: keyof Allowed) => [...(door[key] ?? []), ...(forAll[key] ?? [])];
  const machines = [
    "this computer",
    ...(door.listen && hostOf(door) === HERE ? [] : both("allow_from")),
  ];
  const pages = both("allow_origins").join(", ") || "none";
  return `Computers that may print: ${machines.join(", ")}. Web pages: ${pages}.`;
}

function Strangers(props: { door: Door; onAllow: (patch: object) => void }): JSX.Element {
  const { door, onAllow } = props;
  return (
    <>
      {door.strangers.map(({ setting, value, time }) => (
        <div key={value} className="problem warning stranger spread wrap small">
          <p className="grow">
            <strong>
              The {setting === "allow_from" ? "computer" : "web page"} {value} was turned away
            </strong>{" "}
            at {timeOf(time)}. {door.stored && "If you know it, allow it and print again."}
          </p>
          {door.stored && (
            <button
              aria-label={`Allow ${value}`}
              onClick={() => onAllow({ [setting]: [...(door[setting] ?? []), value] })}
            >
              Allow
            </button>
          )}
        </div>
      ))}
    </>
  );
}

export function ProgramCard({ door, forAll, lists, onChange }: Props): JSX.Element {
  const { printers } = useShop();
  const [dialog, setDialog] = useState<"edit" | keyof typeof QUESTIONS | null>(null);
  const action = useAction();
  const offer = offerOf(door);
  const path = `/doors/${door.id}`;
  const list = lists?.find(({ id }) => id === door.list);
  const lacksList = door.list !== undefined && lists && !list;
  const isGone =
    door.printer &&
    !printers.some(({ name }) => name.toLowerCase() === door.printer?.toLowerCase());
  const isBroken = door.problem || isGone || lacksList;
  const question = dialog && dialog !== "edit" && QUESTIONS[dialog];
  const close = () => setDialog(null);

  function act(work: () => Promise<unknown>): void {
    close();
    action.run(() => work().finally(onChange));
  }

  return (
    <section className="card stack program" aria-label={door.name} aria-busy={action.isBusy}>
      <div className="spread wrap">
        <div>
          <h2>{door.name}</h2>
          <small>
            {[
              offer?.title !== door.name && offer?.title,
              door.printer && `Prints on ${door.printer}`,
              list && `Updates the list “${list.name}”`,
            ]
              .filter(Boolean)
              .join(" · ")}
          </small>
        </div>
        <p className="state">
          <span className={`lamp ${isBroken ? "fault" : "idle"}`} />
          {isBroken ? "Not working" : "On"}
        </p>
      </div>
      <Problems all={[...(door.problem ? [door.problem] : []), ...action.problems]} />
      {isGone && (
        <p className="problem error">
          The printer “{door.printer}” is no longer there, so jobs are refused. Choose another.
        </p>
      )}
      {lacksList && (
        <p className="problem error">
          Its list has been deleted, so its files are refused. Choose another under Change.
        </p>
      )}
      {!door.problem && <p>{adviceFor(door)}</p>}
      {door.addresses.map((text) => (
        <Address key={text} text={text} />
      ))}
      {door.program === "homebox" && door.addresses[0] && (
        <>
          <p>Set HBOX_LABEL_MAKER_PRINT_COMMAND to this.</p>
          <Address text={`wget -qO- --post-file={{.FileName}} ${door.addresses[0]}`} />
        </>
      )}
      {door.allow_from && <small>{whoMay(door, forAll)}</small>}
      <Strangers door={door} onAllow={(body) => act(() => call("PATCH", path, { body }))} />
      <News last={door.last} />
      {door.stored ? (
        <div className="row">
          {offer && <button onClick={() => setDialog("edit")}>Change</button>}
          {door.program && <button onClick={() => setDialog("renew")}>New address…</button>}
          <button className="quiet last" onClick={() => setDialog("remove")}>
            Remove…
          </button>
        </div>
      ) : (
        <small>Whoever started dotsnap set this up, so it cannot be changed here.</small>
      )}
      {dialog === "edit" && offer && (
        <Dialog title={`Change “${door.name}”`} onClose={close}>
          <p className="muted">
            Any change but a new name or allowing more interrupts what the program is sending.
          </p>
          <ProgramForm
            offer={offer}
            lists={lists ?? []}
            first={draftOf(door)}
            verb="Save"
            save={(body) => call("PATCH", path, { body }).then(close).finally(onChange)}
          />
        </Dialog>
      )}
      {question && (
        <Dialog title={`${question.title} “${door.name}”?`} onClose={close}>
          <p>{question.warns}</p>
          <div className="row">
            <button className="destroys" onClick={() => act(() => question.send(path))}>
              {question.title.split(" ")[0]} it
            </button>
            <button onClick={close}>Keep it</button>
          </div>
        </Dialog>
      )}
    </section>
  );
}
