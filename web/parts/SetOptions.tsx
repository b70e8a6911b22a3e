import { optionInWords } from "../messages/options";
import { Options } from "../types";

/** Options that are in force, each with a way to clear it. */
export function SetOptions({
  values,
  words = {},
  onClear,
}: {
  values: Options;
  /** For options that this page puts in its own way. */
  words?: Options;
  onClear: (name: string) => void;
}): JSX.Element {
  return (
    <div className="row small">
      {Object.entries(values).map(([name, value]) => (
        <button key={name} aria-pressed title="Clear this" onClick={() => onClear(name)}>
          {words[name] ?? optionInWords(name, value)} ✕
        </button>
      ))}
    </div>
  );
}
