import { Diagnostic, Heading } from "../types";
import { columnInWords, titleOf } from "../words";
import { Field } from "./Field";
import { OptionFields } from "./OptionsForm";

const ANSWERS: Record<string, string> = {
  "on-error=skip": "Print the others",
  "strict=off": "Print it as it is",
  "hidden-rows=print": "Print the hidden rows",
  "landscape=on": "Turn the label",
  "input=table": "It is a list",
  "input=zpl": "Draw it for this printer",
  "barcode-fallback=sku": "Print their SKUs as barcodes",
  "template=address": "Print address labels",
  "template=receipt": "Print it as a receipt",
};

/** Problems with these options are settled by a value that only the user knows. */
const TYPED = ["currency", "locale", "encoding", "sheet"];

export function wantsColumn(problem: Diagnostic): boolean {
  return problem.level !== "note" && !problem.suggestions && /^column-/.test(problem.option ?? "");
}

function hasRemedy(problem: Diagnostic): boolean {
  const isTyped = problem.level === "error" && TYPED.includes(problem.option ?? "");
  return (problem.suggestions ?? []).length > 0 || wantsColumn(problem) || isTyped;
}

export function hasAnswers(problem: Diagnostic): boolean {
  return hasRemedy(problem) || problem.allow !== undefined;
}

function inWords(option: string, value: string, headings: Heading[]): string {
  if (!option.startsWith("column-"))
    return ANSWERS[`${option}=${value}`] ?? `${titleOf(option)}: ${value}`;
  if (value === "none") return `No ${titleOf(option.slice("column-".length)).toLowerCase()}`;
  const text = headings.find((each) => each.letter === value)?.text;
  return text ? `Use “${text}”` : `Use column ${value}`;
}

interface Props {
  problem: Diagnostic;
  headings: Heading[];
  onAnswer: (option: string, value: string) => void;
}

function Remedy({ problem, headings, onAnswer }: Props): JSX.Element {
  const { option = "", suggestions: values = [] } = problem;

  if (values.length > 0)
    return (
      <div className="row">
        {values.map((value) => (
          <button
            key={value}
            className={values.length === 1 ? "primary" : ""}
            onClick={() => onAnswer(option, value)}
          >
            {inWords(option, value, headings)}
          </button>
        ))}
      </div>
    );
  if (!wantsColumn(problem))
    return <OptionFields names={[option]} values={{}} onChange={onAnswer} />;
  return (
    <div className="row">
      <Field
        label={`Which column has the ${titleOf(option.slice("column-".length)).toLowerCase()}?`}
      >
        <select value="" onChange={(event) => onAnswer(option, event.target.value)}>
          <option value="" disabled>
            Choose a column
          </option>
          {headings.map((each) => (
            <option key={each.letter} value={each.letter}>
              {columnInWords(each)}
            </option>
          ))}
          <option value="none">None of them</option>
        </select>
      </Field>
    </div>
  );
}

export function Answers(props: Props): JSX.Element {
  const { allow } = props.problem;

  return (
    <>
      {hasRemedy(props.problem) && <Remedy {...props} />}
      {allow && (
        <div className="row">
          <button onClick={() => props.onAnswer("allow", allow)}>Print it even so</button>
        </div>
      )}
    </>
  );
}
