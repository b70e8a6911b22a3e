import { useContext, useState } from "react";
import { Setting, answersOf } from "../messages/answers";
import { Case, Problem, Reader, gather } from "../messages/gather";
import { useWiderTape } from "../printers/tape";
import { ShopContext } from "../shop";
import { Diagnostic, Heading } from "../types";
import { count } from "../words";
import { Answers, OnAnswer } from "./Answers";

const MOST_SHOWN = 4;
const MOST_CASES = 20;

function Sentence({ place, words: { what, todo } }: Case): JSX.Element {
  return (
    <>
      <strong>
        {place && `${place}: `}
        {what}
      </strong>{" "}
      {todo}
    </>
  );
}

function Told({
  problem,
  setting,
  onAnswer,
}: {
  problem: Problem;
  setting: Setting;
  onAnswer?: OnAnswer;
}): JSX.Element {
  const { first, words, others, elsewhere } = problem;
  const answers = answersOf(first, words, setting);
  const isQuestion = answers.asks !== undefined || answers.buttons.some((each) => "sets" in each);

  return (
    <div className={`problem ${words.tone} ${isQuestion ? "question" : ""}`}>
      <p>
        <Sentence {...problem} />
      </p>
      {others.length > 0 && (
        <details>
          <summary>The same problem: {elsewhere}</summary>
          <ul>
            {others.slice(0, MOST_CASES).map(({ place, words: { what } }, index) => (
              <li key={index}>
                {place}: {what}
              </li>
            ))}
            {others.length > MOST_CASES && <li>And {others.length - MOST_CASES} more.</li>}
          </ul>
        </details>
      )}
      <Answers {...answers} setting={setting} onAnswer={onAnswer} />
    </div>
  );
}

interface Props extends Pick<Reader, "inSource" | "ofDoor"> {
  all: Diagnostic[];
  headings?: Heading[];
  /** With this, a problem that an option would settle has buttons. An empty value clears it. */
  onAnswer?: OnAnswer;
  /** False leaves out the notes that have no answer. */
  notes?: boolean;
}

export function Problems(props: Props): JSX.Element | null {
  const { all, headings = [], onAnswer, notes = true, inSource, ofDoor } = props;
  const withFiles = all.some((each) => each.among_files);
  // Signing in comes before the shop is known.
  const { language, printer, printers } = useContext(ShopContext) ?? {};
  const [showsAll, setShowsAll] = useState(false);
  const setting = { language, printer, printers, headings, takesAnswers: onAnswer !== undefined };
  const problems = gather(all, { language, withFiles, inSource, ofDoor }).filter(
    ({ words, first }) => notes || words.tone !== "note" || (onAnswer && first.suggestions),
  );
  const shown = showsAll ? problems : problems.slice(0, MOST_SHOWN);

  useWiderTape(all);
  if (problems.length === 0) return null;
  return (
    <div className="problems" role={problems[0]?.words.tone === "note" ? "status" : "alert"}>
      {shown.map((each, index) => (
        <Told key={index} problem={each} setting={setting} onAnswer={onAnswer} />
      ))}
      {shown.length < problems.length && (
        <button type="button" className="quiet" onClick={() => setShowsAll(true)}>
          Show {count(problems.length - shown.length, "more message")}
        </button>
      )}
    </div>
  );
}
