import { ListSummary } from "../types";
import { when } from "../words";

/** Nobody is there when a nightly export is refused, and the list then looks as it did. */
export function RefusedExport({ list }: { list: ListSummary }): JSX.Element | null {
  const refused = list.refused_export;

  if (!refused) return null;
  return (
    <p className="problem error" role="alert">
      <strong>“{list.name}” may be out of date.</strong> Its folder refused “{refused.from}” (
      {when(refused.time)}). {refused.message} The file is in the folder’s “refused”.
    </p>
  );
}
