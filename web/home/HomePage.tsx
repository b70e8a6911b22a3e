import { useEffect } from "react";
import { call } from "../api";
import { useAction, useEvery, useGet, useLast } from "../hooks";
import { FIRST_ROWS } from "../lists/choice";
import { DueCount } from "../lists/DueCount";
import { RefusedExport } from "../lists/RefusedExport";
import { targetOf } from "../lists/useOwnPrinter";
import { latestDocuments } from "../pages/latest";
import { LabelPicture, useLabel } from "../parts/LabelPicture";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { ListSummary } from "../types";
import { when } from "../words";
import { useOpen } from "./opening";

const MOST_PICTURES = 8;
const REFRESH_MS = 60_000;

function FirstLabel({ list }: { list: ListSummary }): JSX.Element {
  const options = { ...targetOf(list, useShop()), ...FIRST_ROWS, label: "1" };
  return (
    <LabelPicture of={useLabel({ source: { list: String(list.id) }, options })} alt="" empty="" />
  );
}

export function HomePage(): JSX.Element {
  const open = useOpen();
  const latest = latestDocuments();
  const mayChange = useMayChange();
  const lists = useGet<{ lists: ListSummary[] }>("/lists");
  const all = useLast(lists.value)?.lists;
  const action = useAction();

  // A shop leaves this page open overnight, when its folders take their exports.
  useEvery(REFRESH_MS, lists.reload);
  useEffect(() => {
    function paste({ clipboardData }: ClipboardEvent): void {
      const text = clipboardData?.getData("text/plain");
      if (text) open([new File([text], "Pasted cells")], { input: "table" });
      else open(Array.from(clipboardData?.files ?? []));
    }
    document.addEventListener("paste", paste);
    return () => document.removeEventListener("paste", paste);
  });

  function remove(list: ListSummary): void {
    const question = [
      `Delete “${list.name}”, with its corrections and what it remembers of the shelf?`,
      ...(list.folders ?? []).map(
        (name) => `“${name}”, under Other programs, updates it and will stop working.`,
      ),
    ];
    if (confirm(question.join(" ")))
      action.run(() =>
        call("DELETE", `/lists/${list.id}`, { query: { version: String(list.version) } }).finally(
          lists.reload,
        ),
      );
  }

  return (
    <div className="stack medium">
      <section className="drop">
        <svg viewBox="0 0 24 24" aria-hidden>
          <path d="M12 15V4M7.5 8.5 12 4l4.5 4.5M4 14v4a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-4" />
        </svg>
        <h1>What would you like to print?</h1>
        <p>Drop a spreadsheet, or a whole day's PDFs and pictures. You can paste cells too.</p>
        <div className="row">
          <label className="button primary">
            Choose a file, or many
            <input
              type="file"
              className="unseen"
              multiple
              onChange={(event) => {
                open(Array.from(event.target.files ?? []));
                event.target.value = "";
              }}
            />
          </label>
          <a className="button" href="#/quick">
            Type a quick label
          </a>
        </div>
      </section>
      <Problems all={[...action.problems, ...lists.problems]} />
      {latest && <a href={latest.address}>Go on with {latest.name}</a>}
      <h2>Your lists</h2>
      {all?.map((list) => (
        <RefusedExport key={list.id} list={list} />
      ))}
      {!mayChange && (
        <p className="muted">
          Your password only prints, so a spreadsheet that you open is not kept as a list.
        </p>
      )}
      {mayChange && all?.length === 0 && (
        <p className="empty">
          A spreadsheet that you open stays here, so that you can reprint a label or print only what
          has changed.
        </p>
      )}
      <ul className="entries">
        {all?.map((list, index) => (
          <li key={list.id} className="spread opens">
            {index < MOST_PICTURES && <FirstLabel list={list} />}
            <a className="grow" href={`#/lists/${list.id}`}>
              <strong>{list.name}</strong> {index < MOST_PICTURES && <DueCount list={list} />}
              <small>Updated {when(list.updated)}</small>
            </a>
            {mayChange && (
              <button
                className="quiet"
                aria-label={`Delete ${list.name}`}
                onClick={() => remove(list)}
              >
                Delete
              </button>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
