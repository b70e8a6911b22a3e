// What the clerk must settle before the list prints.
import { lineOf } from "../messages/words";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { List } from "../types";
import { count, when } from "../words";
import { correctionInWords } from "./reasons";
import { OpenList } from "./useList";
import { ownPrinter } from "./useOwnPrinter";

const MOST_QUESTIONS = 3;

export function Unsaved({ open }: { open: OpenList }): JSX.Element {
  return (
    <>
      {open.changes.map(
        (change) =>
          change.failure && (
            <div key={change.id} className="problem error spread wrap" role="alert">
              <p className="grow">
                <strong>Not saved: {change.words}.</strong>{" "}
                {change.failure.map((each) => lineOf(each)).join(" ")}
              </p>
              <div className="row">
                {change.file === open.list.file && (
                  <button onClick={() => open.retry(change)}>Save it now</button>
                )}
                <button onClick={() => open.discard(change)}>Discard it</button>
              </div>
            </div>
          ),
      )}
    </>
  );
}

export function Replaced({ list, onSeen }: { list: List; onSeen: () => void }): JSX.Element {
  return (
    <div className="problem warning spread wrap" role="alert">
      <p className="grow">
        <strong>
          Somebody has loaded another export{list.filename && `, “${list.filename}”`} (
          {when(list.updated)}).
        </strong>{" "}
        The rows are its rows now, so your ticks and copies are cleared.
      </p>
      <button onClick={onSeen}>Go on with it</button>
    </div>
  );
}

export function OtherPrinter({ list }: { list: List }): JSX.Element | null {
  const shop = useShop();
  const own = ownPrinter(list, shop);

  if (!own || own === shop.printer?.name) return null;
  return (
    <div className="problem warning spread wrap" role="status">
      <p className="grow">
        This list last printed on “{own}”. If you print now, it moves to “{shop.printer?.name}”.
      </p>
      <button onClick={() => shop.choose(own)}>Stay with “{own}”</button>
    </div>
  );
}

export function Unsettled({ open }: { open: OpenList }): JSX.Element {
  const mayChange = useMayChange();
  const asking = open.list.unsettled.filter(({ state }) => state === "asks");
  const waiting = open.list.unsettled.filter(({ state }) => state === "waits");

  return (
    <>
      {asking.slice(0, MOST_QUESTIONS).map((each) => {
        const { cell = "", text, now } = each;
        const settle = (to: string | null) =>
          open.change({ mends: { [cell]: to } }, `${each.name_now}: “${to ?? now}”`);
        return (
          <div key={cell} className="problem warning question" role="alert">
            <p>
              {correctionInWords(each)} <strong>Which is right?</strong>
            </p>
            {mayChange && (
              <div className="row">
                <button onClick={() => settle(null)}>The export's “{now}”</button>
                <button onClick={() => settle(text)}>The correction, “{text}”</button>
              </div>
            )}
          </div>
        );
      })}
      {asking.length > MOST_QUESTIONS && (
        <small>{count(asking.length - MOST_QUESTIONS, "more question")} will follow.</small>
      )}
      {waiting.length > 0 && (
        <details className="news">
          <summary>
            {count(waiting.length, "correction")} not in use, until the product returns
          </summary>
          <ul>
            {waiting.map((each, index) => (
              <li key={index}>{correctionInWords(each)}</li>
            ))}
          </ul>
          {mayChange && (
            <button onClick={() => open.change({ forget_waiting: true }, "Forgetting corrections")}>
              Forget them
            </button>
          )}
        </details>
      )}
    </>
  );
}
