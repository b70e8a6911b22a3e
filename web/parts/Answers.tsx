import { useContext } from "react";
import { Answers as Offered, Button, Setting } from "../messages/answers";
import { ShopContext } from "../shop";
import { columnInWords, fieldTitle, inSentence } from "../words";
import { Field } from "./Field";
import { OptionFields } from "./OptionsForm";

export type OnAnswer = (option: string, value: string) => void;

function Question({
  option,
  setting: { headings, language },
  onAnswer,
}: {
  option: string;
  setting: Setting;
  onAnswer: OnAnswer;
}): JSX.Element {
  const field = /^column-(.+)/.exec(option)?.[1];

  if (!field) return <OptionFields names={[option]} values={{}} onChange={onAnswer} />;
  return (
    <div className="row">
      <Field label={`Which column has the ${inSentence(fieldTitle(field, language))}?`}>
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

export function Answers({
  buttons,
  asks,
  setting,
  onAnswer,
}: Offered & { setting: Setting; onAnswer?: OnAnswer }): JSX.Element {
  const shop = useContext(ShopContext);

  function press(button: Button): void {
    if ("printer" in button) shop?.choose(button.printer);
    else if ("opens" in button) location.hash = button.opens;
    else Object.entries(button.sets).forEach(([option, value]) => onAnswer?.(option, value));
  }

  return (
    <>
      {asks && onAnswer && <Question option={asks} setting={setting} onAnswer={onAnswer} />}
      <div className="row">
        {buttons
          .filter((each) => !("opens" in each && location.hash.startsWith(each.opens)))
          .map((each) => (
            <button key={each.title} type="button" onClick={() => press(each)}>
              {each.title}
            </button>
          ))}
      </div>
    </>
  );
}
