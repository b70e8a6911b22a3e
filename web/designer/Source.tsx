import { wordsForSource } from "../messages/words";
import { Diagnostic } from "../types";
import { History } from "./history";

export function Source({
  history,
  problems,
}: {
  history: History;
  problems: Diagnostic[];
}): JSX.Element {
  const lines = history.text.split("\n");

  return (
    <div className="editing">
      <ol aria-hidden>
        {lines.map((_, index) => {
          const problem = problems.find(
            ({ line, level }) => line === index + 1 && level !== "note",
          );
          return (
            <li
              key={index}
              className={problem?.level}
              title={problem && wordsForSource(problem).what}
            >
              {index + 1}
            </li>
          );
        })}
      </ol>
      <textarea
        aria-label="Markup"
        wrap="off"
        spellCheck={false}
        rows={lines.length + 1}
        value={history.text}
        onChange={({ target: { value, selectionStart } }) =>
          history.set(value, `line ${value.slice(0, selectionStart).split("\n").length}`)
        }
      />
    </div>
  );
}
