import { SetOptions } from "../parts/SetOptions";
import { Options } from "../types";

/** These have a control of their own on the page. */
const SHOWN_ELSEWHERE = ["copies", "slips"];

const WORDS = { crop: "Your own boxes", allow: "Printing in spite of a problem" };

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
  return <SetOptions values={Object.fromEntries(shown)} words={WORDS} onClear={onRemove} />;
}
