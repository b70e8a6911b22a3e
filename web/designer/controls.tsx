import { useState } from "react";
import { CommitInput, Field, TextBox } from "../parts/Field";
import { capital, lookUp } from "../words";
import { Changes, Settings } from "./api";
import { SETTINGS, SettingWords, shownValue, writtenValue } from "./settings";
import { isOn, textOf } from "./view";

interface LiveProps {
  label: string;
  value: string;
  help?: string;
  placeholder?: string;
  lines?: number;
  onChange: (value: string) => void;
}

/** Every key counts at once, and what the server tidies does not move the caret. */
export function LiveField({
  label,
  value,
  help,
  placeholder,
  lines,
  onChange,
}: LiveProps): JSX.Element {
  const [typed, setTyped] = useState<string>();

  return (
    <Field label={label} help={help}>
      <TextBox
        value={typed ?? value}
        lines={lines}
        placeholder={placeholder}
        onBlur={() => setTyped(undefined)}
        onText={(text) => {
          setTyped(text);
          onChange(text);
        }}
      />
    </Field>
  );
}

export function Check(props: { title: string; isOn: boolean; onChange: (to: boolean) => void }) {
  return (
    <label className="check">
      <input type="checkbox" checked={props.isOn} onChange={() => props.onChange(!props.isOn)} />
      {props.title}
    </label>
  );
}

interface SettingProps {
  name: string;
  of: Settings;
  isFlag?: boolean;
  words?: SettingWords;
  onChange: (changes: Changes) => void;
}

export function Setting(props: SettingProps): JSX.Element | null {
  const { name, of, isFlag, words = lookUp(SETTINGS, name), onChange } = props;
  if (!words) return null;

  const { title, unit, usual, choices } = words;
  const value = textOf(of, name);
  const set = (to: string | boolean | null) => onChange({ [name]: to || null });

  if (isFlag && !unit && !choices)
    return <Check title={title} isOn={isOn(of, name)} onChange={set} />;
  return (
    <Field label={unit ? `${title} (${unit})` : title}>
      {choices ? (
        <select value={value} onChange={(event) => set(event.target.value)}>
          <option value="">{usual ?? "As usual"}</option>
          {value && !lookUp(choices, value) && <option value={value}>{capital(value)}</option>}
          {Object.entries(choices).map(([each, its]) => (
            <option key={each} value={each}>
              {its}
            </option>
          ))}
        </select>
      ) : (
        <CommitInput
          value={shownValue(value, unit)}
          inputMode={unit && "decimal"}
          placeholder={of[name] === true ? "Thin" : usual}
          onCommit={(text) => set(writtenValue(text, unit))}
        />
      )}
    </Field>
  );
}
