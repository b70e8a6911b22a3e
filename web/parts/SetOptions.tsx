import { optionInWords } from "../messages/options";
import { Options } from "../types";

/** Options that are in force, each with a way to clear it. */
export function SetOptions({
  values,
  onClear,
}: {
  values: Options;
  onClear: (name: string) => void;
}): JSX.Element {
  return (
    <div className="row small">
      {Object.entries(values).map(([name, value]) => (
        <button key={name} aria-pressed title="Clear this" onClick={() => onClear(name)}>
          {optionInWords(name, value)} ✕
        </button>
      ))}
    </div>
  );
}
