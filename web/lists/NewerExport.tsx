import { useState } from "react";
import { ask, call, upload } from "../api";
import { useAction, useLoad } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { List, Options } from "../types";
import { count } from "../words";
import { ChangesTold } from "./ChangesTold";
import { Choice, NO_CHOICE } from "./choice";
import { endsWithItsExport, inForce } from "./inForce";
import { ExportChanges } from "./types";

interface Props {
  /** The list that is to take it. */
  id: number;
  /** A list that was made of the file brings its corrections and its design. */
  file: File | List;
  filename: string;
  /** What has been ticked and typed for the rows as they are. */
  choice?: Choice;
  onTake: (request: () => Promise<List>) => Promise<void>;
  onClose: () => void;
}

export function NewerExport(props: Props): JSX.Element {
  const { id, file, filename, choice = NO_CHOICE, onTake, onClose } = props;
  const { target } = useShop();
  const [answers, setAnswers] = useState<Options>({});
  const action = useAction();
  const isList = !(file instanceof File);

  const told = useLoad(JSON.stringify(answers), async () => {
    const source = { upload: isList ? file.file : await upload(file) };
    const list = await call<List>("GET", `/lists/${id}`);
    const ending = inForce(list.options)
      .filter(endsWithItsExport)
      .filter(([name]) => !isList || !(name in file.options));
    const options: Options = {
      ...target,
      ...Object.fromEntries(ending.map(([name]) => [name, ""])),
      ...(isList && { merges: String(file.id) }),
      ...answers,
      filename,
    };
    const changes = await ask<ExportChanges>(`/lists/${id}/changes`, { source, options });
    return { source, options, changes, ending, name: list.name };
  });
  const { value } = told;

  function take(): void {
    if (!value) return;
    const body = { ...value.options, version: String(value.changes.version) };
    action.run(() =>
      onTake(() => call<List>("PUT", `/lists/${id}/file`, { query: value.source, body })).then(
        onClose,
        (error) => {
          told.reload();
          throw error;
        },
      ),
    );
  }

  const { is_same: isSame, is_other_kind: isOtherKind } = value?.changes ?? {};
  const typed = Object.keys(choice.copies).length;
  const ending = [
    ...(value?.ending.map(([, words]) => words) ?? []),
    ...(typed > 0 ? [`Copies typed for ${count(typed, "row")}`] : []),
    ...(choice.ticked.length > 0 ? [count(choice.ticked.length, "tick")] : []),
  ];
  return (
    <Dialog title={`What “${filename}” will change`} onClose={onClose}>
      <Problems
        all={[...action.problems, ...told.problems]}
        onAnswer={(option, text) => setAnswers({ ...answers, [option]: text })}
      />
      {told.isLoading && (
        <p className="empty" role="status" aria-busy>
          Comparing…
        </p>
      )}
      {value && !told.isLoading && (
        <>
          {isOtherKind && (
            <p className="problem warning" role="alert">
              <strong>This looks like another kind of list than “{value.name}”.</strong> It has
              other columns, or none of the same products. To keep both, open it from the first
              page.
            </p>
          )}
          {isSame && <p>The list has this very file already.</p>}
          {!isSame && !isOtherKind && <ChangesTold of={value.changes} />}
          {!isSame && ending.length > 0 && (
            <p>These end with the old export: {ending.join("; ")}.</p>
          )}
          {isList && <small>What you have just corrected and chosen here comes along.</small>}
          <div className="row">
            {(!isSame || isList) && (
              <button
                className={isOtherKind ? "" : "primary"}
                disabled={action.isBusy}
                onClick={take}
              >
                {isOtherKind ? "Replace the list anyway" : "Use this export"}
              </button>
            )}
            <button className={isOtherKind ? "primary" : ""} onClick={onClose}>
              Keep the list as it is
            </button>
          </div>
        </>
      )}
    </Dialog>
  );
}
