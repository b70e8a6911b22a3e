import { useEffect } from "react";
import { designTitle, suits } from "../designs/api";
import { useShop } from "../shop";
import { DesignForm } from "./DesignForm";
import { Head } from "./form";
import { LabelForm } from "./LabelForm";
import { useRemembered } from "./memory";

/** What is typed fills fields, so that it never becomes markup. */
const WORDS_AND_BARCODE = `[label align=center valign=middle]
[if words]
  [text bold size=fit max=30%] {words}
[end]
[if barcode]
  [barcode max=40%] {barcode}
[end]
`;

const FOR_TAPES = "line";

const ITS_HEAD: Head = {
  questions: [{ name: "words", settings: { lines: "3" } }],
  samples: {},
  fields: ["words", "barcode"],
  repeats: false,
};

export function QuickPage(): JSX.Element {
  const { templates, printer } = useShop();
  const isTape = printer?.model_facts?.tape;
  const [chosen, remember] = useRemembered("quick label", { name: "" });
  const offered = templates.filter(
    (each) => suits(each, printer) && !(isTape && each.name === FOR_TAPES),
  );
  const name = offered.some((each) => each.name === chosen.name) ? chosen.name : "";

  // Or else it would come back with a wider tape, in place of what has been typed since.
  useEffect(() => {
    if (isTape && name !== chosen.name) remember({ name });
  });

  function group(label: string, builtIn: boolean): JSX.Element | false {
    const members = offered.filter((each) => each.built_in === builtIn);
    return (
      members.length > 0 && (
        <optgroup label={label}>
          {members.map((each) => (
            <option key={each.name} value={each.name}>
              {designTitle(each)}
            </option>
          ))}
        </optgroup>
      )
    );
  }

  return (
    <div className="stack">
      <div className="row quick-head">
        <h1>Quick label</h1>
        <select
          aria-label="Kind of label"
          value={name}
          onChange={(event) => remember({ name: event.target.value })}
        >
          <option value="">{isTape ? "A line of words" : "A few words and a barcode"}</option>
          {group("Your designs", false)}
          {group("Templates", true)}
        </select>
      </div>
      {name || isTape ? (
        <DesignForm name={name || FOR_TAPES} />
      ) : (
        <LabelForm name="" head={ITS_HEAD} design={{ options: { markup: WORDS_AND_BARCODE } }} />
      )}
    </div>
  );
}
