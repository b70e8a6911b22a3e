import { Stored, pathOf } from "../designs/api";
import { useGet } from "../hooks";
import { CommitInput, Field } from "../parts/Field";
import { EntryField } from "../quick/EntryField";
import { bare, entriesOf } from "../quick/form";
import { useShop } from "../shop";
import { Options, Rows } from "../types";

interface Props {
  options: Options;
  table?: Rows;
  onOption: (name: string, value: string) => void;
}

/** What the design asks for and no column has. The answers count for every row. */
export function DesignQuestions({ options, table, onOption }: Props): JSX.Element | null {
  const { settings, language } = useShop();
  const { template }: Options = { ...settings, ...options };
  const { value: design } = useGet<Stored>(template ? pathOf(template) : null);
  if (!template || !design) return null;

  const open = entriesOf(design, language)
    .slice(0, design.questions.length)
    .filter(
      ({ name }) =>
        !Object.keys(table?.letters ?? {})
          .map(bare)
          .includes(bare(name)),
    );

  return (
    <div className="fields asked" role="group" aria-label="For every row">
      {open.map((entry) => {
        const option = `field-${entry.name}`;
        const value = options[option] ?? entry.initial;
        const answer = (text: string) => onOption(option, text.trim());

        return entry.choices.length > 0 ? (
          <EntryField key={option} entry={entry} value={value} onChange={answer} />
        ) : (
          <Field key={option} label={entry.isRequired ? `${entry.title} (needed)` : entry.title}>
            <CommitInput value={value} onCommit={answer} autoComplete="off" />
          </Field>
        );
      })}
    </div>
  );
}
