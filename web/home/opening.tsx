import { ReactNode, createContext, useContext, useEffect, useState } from "react";
import { ask, diagnosticsOf, upload } from "../api";
import { go, useAction } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { List, Options } from "../types";

type Open = (files: File[], options?: Options) => void;

const OpenContext = createContext<Open>(() => undefined);

/** Opens files as a list or as a document, whichever they are. */
export function useOpen(): Open {
  return useContext(OpenContext);
}

async function show(
  files: File[],
  target: Options,
  options: Options,
  mayKeep: boolean,
): Promise<void> {
  const [first] = files;
  if (!first) return;
  const source = { upload: await upload(...files) };
  if (files.length > 1)
    return go("files", source.upload, `${first.name} and ${files.length - 1} more`);
  if (!mayKeep) {
    const query = new URLSearchParams(options.input ? { input: options.input } : {});
    return go("files", source.upload, first.name, `${query}`);
  }
  // The engine tells a list from a page, but these need not be drawn just to learn that.
  if (/^(application\/pdf|image\/)/.test(first.type)) return go("files", source.upload, first.name);
  try {
    const list = await ask<List>("/lists", {
      source,
      options: { ...target, ...options, filename: first.name },
    });
    go("lists", list.id);
  } catch (error) {
    if (diagnosticsOf(error)[0]?.code !== "not-a-list") throw error;
    // What has been answered on the way is not asked again.
    go("files", source.upload, first.name, `${new URLSearchParams(options)}`);
  }
}

/** Gives whether files are being dragged over the window. A page may take a drop for itself. */
function useDrop(open: Open): boolean {
  const [isOver, setIsOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: "dragover" | "dragleave" | "drop", act: (event: DragEvent) => void) =>
      addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && act(event), {
        signal: listening.signal,
      });
    listen("dragover", (event) => {
      event.preventDefault();
      setIsOver(true);
    });
    listen("dragleave", () => setIsOver(false));
    listen("drop", (event) => {
      setIsOver(false);
      if (!event.defaultPrevented) open(Array.from(event.dataTransfer?.files ?? []));
      event.preventDefault();
    });
    return () => listening.abort();
  });
  return isOver;
}

/** Files may be dropped anywhere in the app. */
export function Opening({ children }: { children: ReactNode }): JSX.Element {
  const { target } = useShop();
  const mayChange = useMayChange();
  const action = useAction();
  const [latest, setLatest] = useState<{ files: File[]; options: Options }>();

  const open: Open = (files, options = {}) => {
    setLatest({ files, options });
    action.run(() => show(files, target, options, mayChange));
  };
  const isOver = useDrop(open);

  return (
    <OpenContext.Provider value={open}>
      {children}
      {(isOver || action.isBusy) && (
        <div className="veil" role="status" aria-busy={action.isBusy}>
          <strong>{action.isBusy ? "Reading…" : "Drop the files to open them"}</strong>
        </div>
      )}
      {latest && action.problems.length > 0 && (
        <Dialog title="Before this can open" onClose={action.clear}>
          <Problems
            all={action.problems}
            onAnswer={(option, value) => open(latest.files, { ...latest.options, [option]: value })}
          />
        </Dialog>
      )}
    </OpenContext.Provider>
  );
}
