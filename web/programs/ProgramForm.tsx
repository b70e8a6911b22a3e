import { useState } from "react";
import { useAction } from "../hooks";
import { Field } from "../parts/Field";
import { OptionFields } from "../parts/OptionsForm";
import { Problems } from "../parts/Problems";
import { SetOptions } from "../parts/SetOptions";
import { useShop } from "../shop";
import { ListSummary } from "../types";
import { changed } from "../words";
import { DesignChoice, Mapping } from "./Mapping";
import { Draft, EVERYWHERE, HERE, settingsOf } from "./draft";
import { Offer } from "./offers";

interface Part {
  offer: Offer;
  draft: Draft;
  set: (patch: Partial<Draft>) => void;
}

const IF_UNSURE =
  "If you are not sure, leave it empty and try to print. You are then asked here whom to allow.";

type TextKey = "name" | "folder" | "restSeconds" | "keepDays" | "port" | "machines" | "pages";

function Text(
  props: Part & { of: TextKey; label: string; help?: string; like?: string },
): JSX.Element {
  const { draft, set, of, label, help, like } = props;
  return (
    <Field {...{ label, help }}>
      <input
        value={draft[of]}
        placeholder={like}
        autoCapitalize="none"
        spellCheck={false}
        onChange={(event) => set({ [of]: event.target.value })}
      />
    </Field>
  );
}

function Target({ offer, draft, set, lists }: Part & { lists: ListSummary[] }): JSX.Element {
  const printers = useShop().printers.map(({ name }) => name);
  const isFolder = offer.kind === "watch";
  const choices = [
    ...(offer.isLocal ? [["printer ", "The first label printer"]] : []),
    ...printers.map((name) => [`printer ${name}`, isFolder ? `Print it on ${name}` : name]),
    ...(isFolder ? lists : []).map(({ id, name }) => [`list ${id}`, `Update the list “${name}”`]),
  ];
  const chosen = draft.list ? `list ${draft.list}` : `printer ${draft.printer}`;

  function choose(value: string): void {
    const [what, which = ""] = value.split(" ");
    set(what === "list" ? { list: which } : { list: "", printer: which });
  }
  return (
    <Field
      label={isFolder ? "What to do with each file" : "Prints on"}
      help={offer.isLocal ? "A page may let you choose another label printer." : undefined}
    >
      <select value={chosen} onChange={(event) => choose(event.target.value)}>
        {!choices.some(([value]) => value === chosen) && <option value={chosen}>Choose…</option>}
        {choices.map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </Field>
  );
}

function Pages(part: Part): JSX.Element {
  return (
    <Text
      {...part}
      of="pages"
      label="Web pages that may print"
      like="https://shop.example.com"
      help={IF_UNSURE}
    />
  );
}

function Place(part: Part): JSX.Element {
  const { host } = part.draft;
  return (
    <>
      <Field label="Where the other program runs">
        <select value={host} onChange={(event) => part.set({ host: event.target.value })}>
          <option value={HERE}>On the same computer as dotsnap</option>
          <option value={EVERYWHERE}>On another computer, or in a container</option>
          {![HERE, EVERYWHERE].includes(host) && <option>{host}</option>}
        </select>
      </Field>
      {host !== HERE && (
        <Text
          {...part}
          of="machines"
          label="Computers that may print"
          like="192.168.1.20, 192.168.2.0/24"
          help={`They need no password. ${IF_UNSURE}`}
        />
      )}
    </>
  );
}

function FolderTimes(part: Part): JSX.Element {
  return (
    <>
      <Text
        {...part}
        of="restSeconds"
        label="Seconds that a file must rest"
        like={part.draft.list ? "10" : "3"}
        help="Raise it if the other program pauses while it writes a file."
      />
      <Text
        {...part}
        of="keepDays"
        label="Days to keep files in “done”"
        help="They are then deleted. If this is empty, they stay."
      />
    </>
  );
}

function More(part: Part): JSX.Element {
  const { offer, draft, set } = part;
  const setOption = (name: string, value: string) =>
    set({ options: changed(draft.options, name, value) });
  const others = Object.entries(draft.options).filter(
    ([name, value]) =>
      ![...offer.options, "template"].includes(name) && `${name}=${value}` !== "input=auto",
  );

  return (
    <details>
      <summary>More</summary>
      <div className="stack">
        {offer.port && <Text {...part} of="port" label="Port" help="Each needs one of its own." />}
        {offer.port && !offer.isForPages && <Pages {...part} />}
        {offer.takesTls && (
          <label className="check">
            <input
              type="checkbox"
              checked={draft.tls}
              onChange={(event) => set({ tls: event.target.checked })}
            />
            Use a secure connection (https). Open the address once in the other program’s browser,
            and accept its certificate.
          </label>
        )}
        {offer.passesJobs && (
          <label className="check">
            <input
              type="checkbox"
              checked={draft.options.input === "auto"}
              onChange={(event) => setOption("input", event.target.checked ? "auto" : "")}
            />
            Let jobs in EPL, TSPL and other printers’ own languages through as they are. They can
            change the printer’s settings.
          </label>
        )}
        {offer.kind === "watch" && <FolderTimes {...part} />}
        <OptionFields
          names={draft.list ? [] : offer.options}
          values={draft.options}
          onChange={setOption}
        />
        <SetOptions values={Object.fromEntries(others)} onClear={(name) => setOption(name, "")} />
      </div>
    </details>
  );
}

interface Props {
  offer: Offer;
  lists: ListSummary[];
  first: Draft;
  verb: string;
  save: (settings: object) => Promise<unknown>;
}

export function ProgramForm({ offer, lists, first, verb, save }: Props): JSX.Element {
  const [draft, setDraft] = useState(first);
  const action = useAction();
  const set = (patch: Partial<Draft>) => setDraft({ ...draft, ...patch });
  const part = { offer, draft, set };
  const { program, kind } = offer;
  const design = draft.options.template ?? "";

  return (
    <div className="stack program-form">
      <Text {...part} of="name" label="Name" help="Jobs shows it beside what comes this way." />
      {kind === "watch" && (
        <Text
          {...part}
          of="folder"
          label="Folder"
          help="A plain name. The folder is made for you."
        />
      )}
      <Target {...part} lists={lists} />
      {(program || (kind === "watch" && !draft.list)) && (
        <DesignChoice
          value={design}
          usual={
            !program
              ? "The usual one for products"
              : program === "other"
                ? "Choose…"
                : `The one for ${offer.title}`
          }
          onChange={(name) => set({ options: changed(draft.options, "template", name) })}
        />
      )}
      {program && design && (
        <Mapping design={design} fields={draft.fields} onChange={(fields) => set({ fields })} />
      )}
      {offer.port && !offer.isLocal && <Place {...part} />}
      {offer.isForPages && <Pages {...part} />}
      <More {...part} />
      <div className="stack verdict">
        <Problems all={action.problems} />
        <button
          className="primary"
          disabled={action.isBusy}
          onClick={() => action.run(() => save(settingsOf(offer, draft)))}
        >
          {verb}
        </button>
      </div>
    </div>
  );
}
