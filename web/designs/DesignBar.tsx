import { ReactNode, useEffect, useRef, useState } from "react";
import { download } from "../api";
import { Problems } from "../parts/Problems";
import { when } from "../words";
import { findDesign, pathOf } from "./api";
import { DeleteDialog } from "./DeleteDialog";
import { HistoryDialog } from "./HistoryDialog";
import { DrawnWith } from "./saving";
import { TitleDialog } from "./TitleDialog";
import { OpenDesign } from "./useDesign";
import { useSaving } from "./useSaving";

/** What follows a save, with the name that the design then has. */
type Sequel = (name: string) => Promise<void>;

interface Props {
  design: OpenDesign;
  /** False stops the save. */
  beforeSave?: (markup: string) => Promise<boolean>;
  drawnWith?: DrawnWith;
  /** More buttons. */
  children?: (saveThen: (sequel: Sequel) => void) => ReactNode;
}

export function DesignBar({ design, beforeSave, drawnWith, children }: Props): JSX.Element {
  const { name, version, title, isSaved } = design;
  const [dialog, setDialog] = useState<"history" | "delete" | "title">();
  const sequel = useRef<Sequel>();
  const menu = useRef<HTMLDetailsElement>(null);
  const { save, saveCopy, action, question } = useSaving({
    drawnWith,
    onSaved: (work, saved) => {
      design.markSaved(work, saved);
      return sequel.current?.(saved.name);
    },
    onOpenTheirs: design.setAside,
  });

  function titled() {
    design.setTitle(design.latest().title.trim() || "New label");
    return design.latest();
  }

  function tryAndSave(): void {
    action.run(async () => {
      if ((await beforeSave?.(design.markup)) !== false) await save(titled(), { name, version });
    });
  }

  function onSave(then?: Sequel): void {
    if (action.isBusy || question || dialog) return;
    sequel.current = then;
    if (isSaved) action.run(async () => name && then?.(name));
    else if (design.isUntitled) setDialog("title");
    else tryAndSave();
  }

  function saveAs(newTitle: string): void {
    setDialog(undefined);
    design.setTitle(newTitle);
    if (!isSaved || newTitle !== title) tryAndSave();
  }

  async function duplicate(): Promise<void> {
    const warning =
      "The copy will share this design’s serial numbers, until you give it a " +
      "“Next number” of its own. Go on?";
    if (!(await findDesign(name ?? ""))?.counter || confirm(warning)) await saveCopy(titled());
  }

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key === "Escape") menu.current?.removeAttribute("open");
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
      event.preventDefault();
      onSave();
    }
    function onClick({ target }: Event): void {
      if (target !== menu.current?.firstChild) menu.current?.removeAttribute("open");
    }
    addEventListener("keydown", onKeyDown);
    addEventListener("click", onClick);
    return () => {
      removeEventListener("keydown", onKeyDown);
      removeEventListener("click", onClick);
    };
  });

  const exportIt = () => download("GET", pathOf(name ?? "", "export"), {}, `${title}.dotsnap`);
  const discard = () => confirm("Discard all that is not saved?") && design.discard();
  return (
    <>
      <div className="spread wrap design-bar">
        <h1 className="grow">
          <input
            className="title"
            aria-label="Title"
            maxLength={100}
            value={title}
            onChange={(event) => design.setTitle(event.target.value)}
            onKeyDown={(event) => event.key === "Enter" && onSave()}
          />
        </h1>
        <div className="row">
          {children?.(onSave)}
          <details className="more" ref={menu}>
            <summary className="button">More</summary>
            <div onClickCapture={() => (sequel.current = undefined)}>
              <button onClick={() => setDialog("title")}>Rename</button>
              <button disabled={!name} onClick={() => action.run(duplicate)}>
                Duplicate
              </button>
              <button disabled={!name} onClick={() => setDialog("history")}>
                History
              </button>
              <button disabled={!isSaved} onClick={() => action.run(exportIt)}>
                {isSaved ? "Export" : "Export (save it first)"}
              </button>
              <button disabled={isSaved} onClick={discard}>
                Discard changes
              </button>
              <button disabled={!name} onClick={() => setDialog("delete")}>
                Delete this design
              </button>
            </div>
          </details>
          <button
            className="primary"
            disabled={isSaved}
            aria-busy={action.isBusy}
            onClick={() => onSave()}
          >
            {isSaved ? "Saved" : "Save"}
          </button>
        </div>
      </div>
      {design.resumed && !isSaved && (
        <small role="status">
          This is your draft of {when(design.resumed / 1000)}, which is not saved yet.
        </small>
      )}
      {!design.isKept && (
        <p className="problem warning" role="alert">
          This browser has no room for a draft. Save before you leave the page.
        </p>
      )}
      <Problems all={action.problems} />
      {question}
      {dialog === "title" && (
        <TitleDialog
          heading={name ? "Rename this design" : "Give this design a title"}
          title={title}
          onSave={saveAs}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog === "history" && name && (
        <HistoryDialog name={name} design={design} onClose={() => setDialog(undefined)} />
      )}
      {dialog === "delete" && name && (
        <DeleteDialog name={name} design={design} onClose={() => setDialog(undefined)} />
      )}
    </>
  );
}
