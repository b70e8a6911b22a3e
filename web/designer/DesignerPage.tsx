import { useEffect, useLayoutEffect, useRef, useState, useSyncExternalStore } from "react";
import { DesignBar } from "../designs/DesignBar";
import { OpenDesign, useDesign } from "../designs/useDesign";
import { useAction, useGet } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { DesignForm } from "../quick/DesignForm";
import { useShop } from "../shop";
import { ListSummary } from "../types";
import { DesignTrial, editDesign, tryDesign } from "./api";
import { Editor } from "./editor";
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

function Designer({ design }: { design: OpenDesign }): JSX.Element {
  const { target, version } = useShop();
  const editor = useEditor(design);
  const state = useSyncExternalStore(editor.subscribe, () => editor.state);
  const lists = useGet<{ lists: ListSummary[] }>("/lists").value?.lists ?? [];
  const [tried, setTried] = useTried(design.title, lists);
  const [isPrinting, setIsPrinting] = useState(false);
  const [shown, setShown] = useState<{ trial: DesignTrial; answer?: (saves: boolean) => void }>();
  const action = useAction();
  const subject = JSON.stringify({ ...tried, options: target });
  const { list } = tried;

  // Printing moves a counter on, and the picture shows its next number.
  useEffect(() => editor.drawWith(JSON.parse(subject)), [editor, subject, version, isPrinting]);

  async function tryEveryRow(): Promise<DesignTrial | undefined> {
    await editor.settle();
    const markup = editor.state.view?.markup ?? design.markup;
    return list === undefined ? undefined : tryDesign({ markup, list, options: target });
  }

  async function beforeSave(): Promise<boolean> {
    if (!(await editor.settle())) return false;
    const trial = await tryEveryRow();
    return !trial || isFlawless(trial) || new Promise((answer) => setShown({ trial, answer }));
  }

  function showTrial(): void {
    action.run(() => tryEveryRow().then((trial) => setShown(trial && { trial })));
  }

  function closeTrial(saves: boolean, row?: number): void {
    shown?.answer?.(saves);
    setShown(undefined);
    if (row) setTried({ list, row });
  }

  return (
    <div className="designer stack">
      <DesignBar design={design} beforeSave={beforeSave} drawnWith={{ list, options: target }}>
        <button onClick={() => editor.settle().then(setIsPrinting)}>Print…</button>
      </DesignBar>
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
          onShow={(row) => closeTrial(false, row)}
          onSave={shown.answer && (() => closeTrial(true))}
          onClose={() => closeTrial(false)}
        />
      )}
      {isPrinting && (
        <Dialog title="Print this design" wide onClose={() => setIsPrinting(false)}>
          <DesignForm name={design.name} markup={design.markup} />
        </Dialog>
      )}
    </div>
  );
}

export function DesignerPage({ name }: { name: string }): JSX.Element {
  const { design, problems } = useDesign(name);
  return design ? <Designer design={design} /> : <Problems all={problems} />;
}
