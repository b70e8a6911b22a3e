import { useState } from "react";
import { Dialog } from "../parts/Dialog";
import { useShop } from "../shop";
import { useStudio } from "./studio";

interface Group {
  title: string;
  fields: string[];
}

function useGroups(): Group[] {
  const { view } = useStudio();
  const known = useShop().language.field_groups.map(({ title, fields }) => ({
    title,
    fields: fields.map(({ name }) => name),
  }));
  const groups = [
    { title: "Columns of your list", fields: view.columns?.map(({ field }) => field) ?? [] },
    { title: "Asked when printing", fields: view.questions.map(({ name }) => name) },
    ...known,
  ];
  const others = view.fields.filter((name) => !groups.some(({ fields }) => fields.includes(name)));

  return [...groups, { title: "Others in this design", fields: others }].filter(
    ({ fields }) => fields.length > 0,
  );
}

interface Props {
  label: string;
  value: string;
  onChoose: (field: string) => void;
}

export function FieldSelect({ label, value, onChoose }: Props): JSX.Element {
  const { titles } = useStudio();
  const groups = useGroups();

  return (
    <select aria-label={label} value={value} onChange={(event) => onChoose(event.target.value)}>
      {!groups.some(({ fields }) => fields.includes(value)) && (
        <option value={value}>{value ? titles(value) : `${label}…`}</option>
      )}
      {groups.map(({ title, fields }) => (
        <optgroup key={title} label={title}>
          {fields.map((field) => (
            <option key={field} value={field}>
              {titles(field)}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

export function FieldDialog({
  onChoose,
  onClose,
}: Pick<Props, "onChoose"> & { onClose: () => void }) {
  const { titles } = useStudio();
  const [search, setSearch] = useState("");
  const matches = (field: string) => titles(field).toLowerCase().includes(search.toLowerCase());
  const groups = useGroups().filter(({ fields }) => fields.some(matches));

  return (
    <Dialog title="Add a field" wide onClose={onClose}>
      <p className="muted">
        A field is filled from a column of your list, or typed in by the person who prints.
      </p>
      <input
        type="search"
        aria-label="Search the fields"
        placeholder="Search"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {groups.map(({ title, fields }) => (
        <section key={title} className="choices small">
          <h3>{title}</h3>
          <div className="row">
            {fields.filter(matches).map((field) => (
              <button key={field} onClick={() => onChoose(field)}>
                {titles(field)}
              </button>
            ))}
          </div>
        </section>
      ))}
      {groups.length === 0 && (
        <p className="empty">No field has that name. Add a question to make one of your own.</p>
      )}
    </Dialog>
  );
}
