import { call } from "../api";
import { go, useAction, useLoad } from "../hooks";
import { Field } from "../parts/Field";
import { SetupProblems } from "../printers/SetupProblems";
import { addressInWords, bareAddress, modelInWords } from "../printers/names";
import { Device } from "../printers/types";
import { useShop } from "../shop";
import { Question, StepProps } from "./Question";
import { withAddress, withFound } from "./draft";

function Found({ devices, draft, onChange }: StepProps & { devices: Device[] }): JSX.Element {
  const { printers } = useShop();

  return (
    <div className="options">
      {devices.map((each) => {
        const model = each.sure && each.models[0];
        const owner = printers.find(({ device }) => device === each.device);
        return (
          <button
            key={each.device}
            aria-pressed={each.device === draft.device}
            onClick={() => onChange(withFound(draft, each))}
          >
            <strong>{model ? modelInWords(model) : each.make_and_model || "A printer"}</strong>
            <small>{addressInWords(each.device)}</small>
            {owner && <small>Set up already, as “{owner.name}”</small>}
          </button>
        );
      })}
    </div>
  );
}

export function PrinterStep({ draft, onChange }: StepProps): JSX.Element {
  const search = useLoad("", () => call<{ devices: Device[] }>("POST", "/devices"));
  const devices = search.value?.devices ?? (draft.found ? [draft.found] : []);
  const likely = devices.filter(({ models }) => models.length > 0);
  const others = devices.filter(({ models }) => models.length === 0);
  const refusals = search.problems.filter(({ code }) => code === "forbidden");
  const typed = draft.found || /^(usb|dnssd):/.test(draft.device) ? "" : draft.device;
  const action = useAction();

  async function checkAndGo(): Promise<void> {
    if (typed && typed !== draft.stored?.device)
      await call("POST", "/devices/check", { body: { device: typed } });
    go("setup", "model");
  }

  const next = () => draft.device.trim() && action.run(checkAndGo);

  return (
    <Question
      title="Which printer is it?"
      problems={<SetupProblems all={action.problems} />}
      buttons={
        <button className="primary" disabled={!draft.device.trim()} onClick={next}>
          Next
        </button>
      }
    >
      <div className="spread small" aria-busy={search.isLoading}>
        <p className="muted" role="status">
          {search.isLoading
            ? "Looking for printers…"
            : !search.value
              ? "The search for printers did not work."
              : likely.length === 0
                ? "No label printer was found. Switch yours on and plug it in."
                : "These were found, by USB or on the network."}
        </p>
        <button className="fixed" disabled={search.isLoading} onClick={search.reload}>
          Look again
        </button>
      </div>
      <SetupProblems all={refusals} />
      {likely.length > 0 && <Found devices={likely} draft={draft} onChange={onChange} />}
      {others.length > 0 && (
        <details open={likely.length === 0}>
          <summary>Printers that dotsnap does not recognise</summary>
          <Found devices={others} draft={draft} onChange={onChange} />
        </details>
      )}
      <Field
        label="Or its address"
        help={
          "Like 192.168.1.50. Most printers print theirs on their settings label. " +
          "A serial or Bluetooth port is like /dev/ttyACM0 or /dev/rfcomm0."
        }
      >
        <input
          value={draft.device === draft.stored?.device ? bareAddress(typed) : typed}
          autoCapitalize="none"
          spellCheck={false}
          onChange={(event) => onChange(withAddress(draft, event.target.value))}
          onKeyDown={(event) => event.key === "Enter" && next()}
        />
      </Field>
    </Question>
  );
}
