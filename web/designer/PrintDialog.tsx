import { useState } from "react";
import { call } from "../api";
import { OpenDesign } from "../designs/useDesign";
import { fetchList, openList } from "../lists/useList";
import { Dialog } from "../parts/Dialog";
import { DesignForm } from "../quick/DesignForm";
import { ListSummary } from "../types";

/** Gives a list a saved design, and goes there. */
export async function openListWith({ id, worksheet }: ListSummary, name: string): Promise<void> {
  const { version, options } = await fetchList(id, worksheet);
  if (options.template !== name)
    await call("PATCH", `/lists/${id}`, {
      query: { sheet: worksheet, version: String(version) },
      body: { options: { template: name } },
    });
  openList(id, worksheet);
}

interface Props {
  design: OpenDesign;
  /** The one that it is being tried with. */
  list?: ListSummary;
  onList: (list: ListSummary) => void;
  onClose: () => void;
}

export function PrintDialog({ design, list, onList, onClose }: Props): JSX.Element {
  const [isTyped, setIsTyped] = useState(false);

  if (!list || isTyped)
    return (
      <Dialog key="form" title="Print this design" wide onClose={onClose}>
        <DesignForm name={design.name} markup={design.markup} />
      </Dialog>
    );
  return (
    <Dialog key="choice" title="Print this design" onClose={onClose}>
      <p>
        {design.isSaved ? "This" : "This is saved, and"} becomes the design of “{list.name}”. The
        list then opens, and you choose which rows to print.
      </p>
      <div className="row wrap">
        <button className="primary" onClick={() => onList(list)}>
          Print from the list
        </button>
        <button onClick={() => setIsTyped(true)}>Type a label instead</button>
      </div>
    </Dialog>
  );
}
