import { useEffect, useLayoutEffect, useRef, useState, useSyncExternalStore } from "react";
import { DesignBar } from "../designs/DesignBar";
import { OpenDesign, useDesign } from "../designs/useDesign";
import { useAction, useGet } from "../hooks";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { ListSummary } from "../types";
import { sizeOf } from "../words";
import { DesignTrial, editDesign, tryDesign } from "./api";
import { Editor } from "./editor";
import { PrintDialog, openListWith } from "./PrintDialog";
import { TrialDialog, isFlawless } from "./TrialDialog";
import { Tried, TryWith } from "./TryWith";
import { Workshop } from "./Workshop";

/** Each follows the other's markup: the design's changes when a version is brought back. */
function useEditor({ markup, setMarkup }: OpenDesign): Editor {
  const [editor] = useState(() => new Editor(markup, editDesign));
  const known = useRef(markup);

  useLayoutEffect(() => {
    if (markup === known.current) return;
    known.current = markup;
    editor.write(markup);
  }, [editor, markup]);

  useLayoutEffect(
    () =>
      editor.subscribe(() => {
        const edited = editor.state.view?.markup ?? known.current;
        if (edited !== known.current) setMarkup((known.current = edited));
      }),
    [editor, setMarkup],
  );
  return editor;
}

/** The choice outlives a reload, and the first save. */
function useTried(title: string, lists: ListSummary[]): [Tried, (tried: Tried) => void] {
  const key = `tried ${title}`;
  const [tried, setTried] = useState<Tried>(() => JSON.parse(sessionStorage.getItem(key) ?? "{}"));

  useEffect(() => sessionStorage.setItem(key, JSON.stringify(tried)), [key, tried]);
  return [lists.some(({ id }) => id === tried.list) ? tried : {}, setTried];
}

interface Shown {
  trial: DesignTrial;
  of: ListSummary;
  /** A save waits for this. */
  answer?: (saves: boolean) => void;
}

function Designer({ design }: { design: OpenDesign }): JSX.Element {
  const { target, version, printer } = useShop();
  const editor = useEditor(design);
  const state = useSyncExternalStore(editor.subscribe, () => editor.state);
  const lists = useGet<{ lists: ListSummary[] }>("/lists").value?.lists ?? [];
  const [tried, setTried] = useTried(design.title, lists);
  const [isPrinting, setIsPrinting] = useState(false);
  const [shown, setShown] = useState<Shown>();
  const action = useAction();
  const subject = JSON.stringify({ ...tried, options: target });
  const { list } = tried;
  const chosen = lists.find(({ id }) => id === list);
  const { ownSize } = design;

  // Printing moves a counter on, and the picture shows its next number.
  useEffect(() => editor.drawWith(JSON.parse(subject)), [editor, subject, version, isPrinting]);

  async function tryEveryRow({ id }: ListSummary): Promise<DesignTrial> {
    await editor.settle();
    const markup = editor.state.view?.markup ?? design.markup;
    return tryDesign({ markup, list: id, options: target });
  }

  async function beforeSave(): Promise<boolean> {
    if (!(await editor.settle())) return false;
    const users = lists.filter(({ options }) => design.name && options.template === design.name);
    for (const of of new Set([...(chosen ? [chosen] : []), ...users])) {
      const trial = await tryEveryRow(of);
      const saves = isFlawless(trial) || new Promise((answer) => setShown({ trial, of, answer }));
      if (!(await saves)) return false;
    }
    return true;
  }

  function showTrial(): void {
    if (chosen) action.run(async () => setShown({ trial: await tryEveryRow(chosen), of: chosen }));
  }

  function closeTrial(saves: boolean, row?: number): void {
    shown?.answer?.(saves);
    setShown(undefined);
    if (row) setTried({ list: shown?.of.id, row });
  }

  return (
    <div className="designer stack">
      <DesignBar design={design} beforeSave={beforeSave} drawnWith={{ list, options: target }}>
        {(saveThen) => (
          <>
            <button onClick={() => editor.settle().then(setIsPrinting)}>Print…</button>
            {isPrinting && (
              <PrintDialog
                design={design}
                list={chosen}
                onList={(to) => {
                  setIsPrinting(false);
                  saveThen((name) => openListWith(to, name));
                }}
                onClose={() => setIsPrinting(false)}
              />
            )}
          </>
        )}
      </DesignBar>
      {ownSize && printer?.media && ownSize === state.view?.settings.media && (
        <small role="status">
          This template starts at {sizeOf(ownSize)}, the size that its sample is made for. The
          printer’s labels are {sizeOf(printer.media)}; you can choose that under Size.
        </small>
      )}
      <Problems all={[...action.problems, ...(state.view ? [] : state.refusal)]} />
      {state.view ? (
        <Workshop editor={editor} state={state} view={state.view}>
          <TryWith lists={lists} tried={tried} onChange={setTried} onTrial={showTrial} />
        </Workshop>
      ) : state.refusal.length > 0 ? (
        <button onClick={() => editor.drawWith(JSON.parse(subject))}>Try again</button>
      ) : (
        <p className="empty" aria-busy="true">
          Drawing…
        </p>
      )}
      {shown && (
        <TrialDialog
          trial={shown.trial}
          listName={shown.of.name}
          onShow={(row) => closeTrial(false, row)}
          onSave={shown.answer && (() => closeTrial(true))}
          onClose={() => closeTrial(false)}
        />
      )}
    </div>
  );
}

export function DesignerPage({ name }: { name: string }): JSX.Element {
  const { design, problems } = useDesign(name);
  return design ? <Designer design={design} /> : <Problems all={problems} />;
}
