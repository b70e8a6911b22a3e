import { useState } from "react";
import { useAction } from "../hooks";
import { CommitInput, Field, FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { Options } from "../types";
import { DateField, FORMATS, UNITS, dateOf, fieldOfDate } from "./dates";
import { IconDialog } from "./IconDialog";
import { Numbering } from "./Numbering";
import { PICTURE_TYPES, installPicture } from "./Palette";
import { useStudio } from "./studio";
import { Item } from "./view";
import { Words } from "./Words";

function DateForm({ date, onChange }: { date: DateField; onChange: (to: DateField) => void }) {
  const { titles } = useStudio();
  const { offset } = date;
  const choice = (part: "unit" | "format", label: string, all: Options) => (
    <Field label={label}>
      <select
        value={date[part]}
        onChange={({ target }) =>
          onChange({
            ...date,
            offset: offset || (part === "unit" ? "1" : ""),
            [part]: target.value,
          })
        }
      >
        {Object.entries({ [date[part]]: "As in the source", ...all }).map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </Field>
  );

  return (
    <div className="fields">
      <Field label="Today, plus">
        <CommitInput
          type="number"
          value={offset.startsWith("{") ? "" : offset}
          placeholder={offset.startsWith("{") ? titles(offset.slice(1, -1)) : "0"}
          onCommit={(text) => onChange({ ...date, offset: String(parseInt(text) || "") })}
        />
      </Field>
      {choice("unit", "Counted in", UNITS)}
      {choice("format", "Written as", FORMATS)}
    </div>
  );
}

/** What an element shows: its words, its icon or its picture. */
export function ContentForm({ item }: { item: Item }): JSX.Element {
  const { act } = useStudio();
  const [asksIcon, setAsksIcon] = useState(false);
  const action = useAction();
  const { id, tag, content } = item;
  const show = (text: string) => act.say(id, [{ text }]);

  if (tag === "icon")
    return (
      <>
        <button onClick={() => setAsksIcon(true)}>Choose another icon</button>
        {asksIcon && (
          <IconDialog
            onClose={() => setAsksIcon(false)}
            onChoose={(name) => {
              setAsksIcon(false);
              show(name);
            }}
          />
        )}
      </>
    );
  if (tag === "image")
    return (
      <>
        <FileButton
          accept={PICTURE_TYPES}
          onFile={(file) => action.run(async () => show(await installPicture(file)))}
        >
          Choose another picture
        </FileButton>
        <Problems all={action.problems} />
      </>
    );
  return (
    <>
      <Words item={item} label="Shows" className="boxed" offersFields />
      {content.map((piece, index) => {
        const date = "field" in piece && dateOf(piece.field);
        const change = (to: DateField) =>
          act.say(
            id,
            content.map((each) => (each === piece ? { field: fieldOfDate(to) } : each)),
          );
        return date && <DateForm key={index} date={date} onChange={change} />;
      })}
      {content.some((each) => "field" in each && each.field === "serial") && <Numbering />}
    </>
  );
}
