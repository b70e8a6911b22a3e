import { CommitInput, Field } from "../parts/Field";
import { OptionFields } from "../parts/OptionsForm";
import { useShop } from "../shop";
import { Tag } from "../types";
import { capital, lookUp } from "../words";
import { ConditionFields, FieldChoices } from "./ConditionFields";
import { History } from "./history";
import { Element, rewrite, settingOf, withSetting } from "./markup";
import { SETTINGS, elementTitle, shown, written } from "./wording";

const COMMON = [
  "size",
  "max",
  "font",
  "bold",
  "italic",
  "strike",
  "invert",
  "align",
  "width",
  "height",
  "gap",
  "margin",
];

interface Props {
  element: Element;
  history: History;
  fields: string[];
}

function Setting({
  setting: { name, flag },
  element,
  history,
}: Omit<Props, "fields"> & { setting: Tag["settings"][number] }): JSX.Element | null {
  const value = settingOf(element, name);
  const set = (to: string | true) => history.set(withSetting(history.text, element, name, to));
  const words = lookUp(SETTINGS, name);
  const isOn = /^(on|true|yes)$/i.test(value);

  if (!words) return null;
  const { title, example, choices } = words;
  if (flag)
    return (
      <button aria-pressed={isOn} onClick={() => set(isOn ? "" : true)}>
        {title}
      </button>
    );
  return (
    <Field label={title}>
      {choices ? (
        <select value={value} onChange={(event) => set(event.target.value)}>
          <option value="">As usual</option>
          {value && !lookUp(choices, value) && <option value={value}>{capital(value)}</option>}
          {Object.entries(choices).map(([each, its]) => (
            <option key={each} value={each}>
              {its}
            </option>
          ))}
        </select>
      ) : (
        <CommitInput value={value} placeholder={example} onCommit={(to) => set(to.trim())} />
      )}
    </Field>
  );
}

export function Inspector({ element, history, fields }: Props): JSX.Element {
  const { specs, language } = useShop();
  const { tag, content } = element;
  const symbolOptions = specs
    .filter((spec) => spec.applies_to === "symbols")
    .map(({ name }) => name);
  const settings = (flags: boolean, common: boolean) =>
    tag?.settings
      .filter(({ name, flag }) => flag === flags && COMMON.includes(name) === common)
      .map((each) => (
        <Setting key={each.name} setting={each} element={element} history={history} />
      ));
  const setContent = (to: string) => history.set(rewrite(history.text, element, { content: to }));
  const symbolFields = (names: string[]) => (
    <OptionFields
      names={names}
      values={Object.fromEntries(names.map((name) => [name, settingOf(element, name)]))}
      onChange={(name, to) => history.set(withSetting(history.text, element, name, to))}
    />
  );

  return (
    <>
      <h2>{elementTitle(element.name)}</h2>
      {(!tag || tag.role === "content") && (
        <div className="fields">
          <Field label="Shows">
            <CommitInput
              value={shown(content, language)}
              onCommit={(to) => setContent(written(to, content, fields, language))}
            />
          </Field>
          <Field label="From the list">
            <select
              value={/^\{([^{}]*)\}$/.exec(content)?.[1] ?? ""}
              onChange={({ target }) => setContent(`{${target.value}}`)}
            >
              <option value="" disabled>
                Choose a field
              </option>
              <FieldChoices fields={fields} />
            </select>
          </Field>
        </div>
      )}
      {["if", "each"].includes(element.name) && (
        <ConditionFields
          settings={element.settings}
          fields={fields}
          isList={element.name === "each"}
          onChange={(to) => history.set(rewrite(history.text, element, { settings: to }))}
        />
      )}
      <div className="row small">{settings(true, true)}</div>
      <div className="fields">{settings(false, true)}</div>
      {tag?.symbol && symbolFields(["symbology", "digits"])}
      {(tag?.settings.length ?? 0) > 0 && (
        <details>
          <summary>More settings</summary>
          <div className="stack">
            <div className="row small">{settings(true, false)}</div>
            <div className="fields">{settings(false, false)}</div>
            {tag?.symbol &&
              symbolFields(symbolOptions.filter((name) => !["symbology", "digits"].includes(name)))}
          </div>
        </details>
      )}
    </>
  );
}
