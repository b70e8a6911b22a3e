import { optionInWords } from "../messages/options";
import { Options } from "../types";

/** These have a control of their own on the page. */
const SHOWN_ELSEWHERE = ["copies", "slips"];

function wordsFor(option: string, value: string): string {
  if (option === "crop") return "Your own boxes";
  return option === "allow" ? "Printing in spite of a problem" : optionInWords(option, value);
}

/** Whatever else changes the job is on the screen, and goes at a click. */
export function InForce({
  options,
  onRemove,
}: {
  options: Options;
  onRemove: (option: string) => void;
}): JSX.Element | null {
  const shown = Object.entries(options).filter(([option]) => !SHOWN_ELSEWHERE.includes(option));
  if (shown.length === 0) return null;
  return (
    <div className="row wrap">
      {shown.map(([option, value]) => (
        <button
          key={option}
          className="chip"
          title="Take this off"
          onClick={() => onRemove(option)}
        >
          {wordsFor(option, value)} <span aria-hidden>×</span>
        </button>
      ))}
    </div>
  );
}
