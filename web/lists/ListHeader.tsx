import { useState } from "react";
import { call } from "../api";
import { useAction } from "../hooks";
import { CommitInput, FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { List } from "../types";
import { when } from "../words";
import { useDueCounts } from "./DueCount";
import { ListSettings } from "./ListSettings";
import { MergeOffer } from "./MergeOffer";
import { NewerExport } from "./NewerExport";
import { RefusedExport } from "./RefusedExport";
import { OpenList } from "./useList";
import { ShownRows } from "./useRows";

interface Props {
  open: OpenList;
  shown: ShownRows;
  /** 0 if no row with a label is chosen. */
  sampleRow: number;
  onOption: (name: string, value: string) => void;
}

function Worksheets({ open: { list, showSheet }, shown }: Props): JSX.Element | null {
  const others = list.worksheets.filter((name) => name !== list.worksheet);
  const counts = useDueCounts(list, others, useShop().target);
  const dueOf = (name: string) =>
    name === list.worksheet ? shown.table?.counts.changed : counts?.get(name);

  if (list.worksheets.length < 2) return null;
  return (
    <div className="worksheets" role="group" aria-label="Worksheets">
      {list.worksheets.map((name) => (
        <button key={name} aria-pressed={name === list.worksheet} onClick={() => showSheet(name)}>
          {name} {Boolean(dueOf(name)) && <span className="tag">{dueOf(name)} due</span>}
        </button>
      ))}
    </div>
  );
}

export function ListHeader(props: Props): JSX.Element {
  const { open } = props;
  const { list } = open;
  const mayChange = useMayChange();
  const [newer, setNewer] = useState<File | null>(null);
  const action = useAction();
  const isNamedApart = list.older_filename && list.older_filename !== list.filename;
  const older = isNamedApart ? `“${list.older_filename}”` : "the export before";

  function goBack(): void {
    const query = { version: String(list.version) };
    if (confirm(`Go back to ${older}? It gets its corrections back, and this export is dropped.`))
      action.run(() => open.replace(() => call<List>("POST", `/lists/${list.id}/undo`, { query })));
  }

  return (
    <div className="list-head">
      <div className="spread wrap">
        <h1 className="grow">
          <CommitInput
            className="title"
            aria-label="The list's name"
            value={list.name}
            readOnly={!mayChange}
            onCommit={(name) => open.change({ name: name.trim() || list.name }, "The list's name")}
          />
        </h1>
        {mayChange && (
          <div className="row tools">
            <ListSettings {...props} />
            <FileButton onFile={setNewer}>Newer export</FileButton>
          </div>
        )}
      </div>
      <small className="loaded">
        {list.filename ? `From “${list.filename}”, loaded` : "Loaded"} {when(list.updated)}.{" "}
        {mayChange && list.has_older && <button onClick={goBack}>Go back to {older}</button>}
      </small>
      <RefusedExport list={list} />
      <Problems all={action.problems} />
      {mayChange && <MergeOffer open={open} />}
      <Worksheets {...props} />
      {newer && (
        <NewerExport
          id={list.id}
          file={newer}
          filename={newer.name}
          choice={props.shown.choice}
          onTake={open.replace}
          onClose={() => setNewer(null)}
        />
      )}
    </div>
  );
}
