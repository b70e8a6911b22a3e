import { FormEvent, useEffect, useState } from "react";
import { call } from "../api";
import { go, useAction, useGet } from "../hooks";
import { Tabs } from "../parts/Field";
import { DotCount, LabelPicture } from "../parts/LabelPicture";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Edit, insert, isCondition, move, nextPlace, remove, wrap } from "./arrange";
import { useHistory } from "./history";
import { Inspector } from "./Inspector";
import { parse } from "./markup";
import { Outline } from "./Outline";
import { Source } from "./Source";
import { Spots } from "./Spots";
import { useTrial } from "./trial";

/** No template can have this name. */
export const NEW = "+";

interface Stored {
  markup: string;
  built_in: boolean;
}

function Designer({ opened, stored }: { opened: string; stored: Stored }): JSX.Element {
  const { language, templates, refresh } = useShop();
  // Work that is not saved outlives a reload, or a visit to another page.
  const draftKey = `draft ${opened}`;
  const history = useHistory(sessionStorage.getItem(draftKey) ?? stored.markup);
  const isOwn = !stored.built_in;
  const [name, setName] = useState(isOwn ? opened : `my-${opened === NEW ? "label" : opened}`);
  const [saved, setSaved] = useState({ name: isOwn ? opened : "", text: stored.markup });
  const [tab, setTab] = useState<"elements" | "source">("elements");
  const [line, setLine] = useState(-1);
  const [showsAll, setShowsAll] = useState(false);
  const action = useAction();
  const { text } = history;
  const trial = useTrial(text, opened);
  const elements = parse(text, language);
  const chosen = elements.find(({ index }) => index === line);
  const isSaved = saved.text === text && saved.name === name;

  useEffect(() => {
    if (text === saved.text) sessionStorage.removeItem(draftKey);
    else sessionStorage.setItem(draftKey, text);
  }, [draftKey, text, saved.text]);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (
        !(event.ctrlKey || event.metaKey) ||
        event.key.toLowerCase() !== "z" ||
        event.target instanceof HTMLInputElement
      )
        return;
      event.preventDefault();
      (event.shiftKey ? history.redo : history.undo)?.();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  });

  function apply(edit: Edit | null): void {
    if (!edit) return;
    history.set(edit.text);
    setLine(edit.index);
  }

  function save(event: FormEvent): void {
    event.preventDefault();
    if (
      name !== saved.name &&
      templates.some((each) => each.name === name) &&
      !confirm(`Replace the template “${name}”?`)
    )
      return;
    action.run(async () => {
      await call("PUT", `/templates/${encodeURIComponent(name)}`, { body: text });
      setSaved({ name, text });
      refresh();
    });
  }

  function discard(): void {
    if (!confirm(`Delete the template “${saved.name}”?`)) return;
    action.run(async () => {
      await call("DELETE", `/templates/${encodeURIComponent(saved.name)}`);
      refresh();
      go("design");
    });
  }

  function add(lines: string[]): void {
    const [first = ""] = lines;
    const wraps = first.startsWith("[if ") && chosen && chosen.name !== "label";
    apply(wraps ? wrap(text, chosen, first) : insert(text, elements, chosen, lines));
  }

  const picture = trial.isDrawn ? trial.picture.value : undefined;
  const lit = new Set([...(picture?.elements ?? []), ...trial.problems].map((each) => each.line));
  const shown = elements.filter(
    (each) =>
      showsAll ||
      !picture ||
      each === chosen ||
      each.name === "label" ||
      (lit.has(each.index + 1) && !isCondition(each)),
  );
  return (
    <div className="stack">
      <form className="spread wrap" onSubmit={save}>
        <h1 className="grow">
          <input
            className="title"
            aria-label="The template's name"
            required
            value={name}
            onChange={(event) => setName(event.target.value.replace(/\s/g, "-"))}
          />
        </h1>
        <div className="row">
          <button type="button" disabled={!history.undo} onClick={history.undo}>
            Undo
          </button>
          <button type="button" disabled={!history.redo} onClick={history.redo}>
            Redo
          </button>
          {saved.name && (
            <button type="button" onClick={discard}>
              Delete
            </button>
          )}
          <button className="primary" disabled={isSaved}>
            {isSaved ? "Saved" : "Save"}
          </button>
        </div>
      </form>
      <Problems all={action.problems} />
      <div className={`studio ${tab}`}>
        <section className="card stack" aria-label="The design">
          <Tabs
            label="View"
            tabs={[
              ["elements", "Elements"],
              ["source", "Source"],
            ]}
            chosen={tab}
            onChoose={setTab}
          />
          {tab === "source" ? (
            <Source history={history} problems={trial.problems} />
          ) : (
            <>
              <Outline
                elements={shown}
                chosen={chosen}
                problems={trial.problems}
                onChoose={({ index }) => setLine(index)}
                onAdd={add}
              />
              <label className="check">
                <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} />
                Show conditions, and what this product does not use
              </label>
            </>
          )}
        </section>
        <section
          className={`card stack preview ${trial.isDrawn ? "" : "stale"}`}
          aria-label="Preview"
        >
          <LabelPicture of={trial.picture} alt="The label">
            {picture && (
              <Spots
                picture={picture}
                elements={elements}
                chosen={chosen}
                onChoose={({ index }) => setLine(index)}
                onMove={(element, place) => apply(move(text, elements, element, place))}
              />
            )}
          </LabelPicture>
          <DotCount of={picture} />
          <Problems all={trial.problems} inSource={tab === "source"} notes={false} />
          {trial.controls}
        </section>
        {tab === "elements" && (
          <section className="card stack inspector" aria-label="The chosen element">
            {chosen ? (
              <>
                <div className="row small">
                  {([-1, 1] as const).map((step) => {
                    const place = chosen.name !== "label" && nextPlace(shown, chosen, step);
                    return (
                      <button
                        key={step}
                        disabled={!place}
                        onClick={() => place && apply(move(text, elements, chosen, place))}
                      >
                        {step < 0 ? "Move up" : "Move down"}
                      </button>
                    );
                  })}
                  <button onClick={() => apply(remove(text, elements, chosen))}>Remove</button>
                </div>
                <Inspector key={line} element={chosen} history={history} fields={trial.fields} />
              </>
            ) : (
              <p className="empty">
                Click something on the label to change it, or drag it to another place.
              </p>
            )}
          </section>
        )}
      </div>
    </div>
  );
}

export function DesignerPage({ name }: { name: string }): JSX.Element {
  const { value, problems } = useGet<Stored>(
    name === NEW ? null : `/templates/${encodeURIComponent(name)}`,
  );
  const stored = name === NEW ? { markup: "[label]\n[text bold] {name}\n", built_in: true } : value;
  return stored ? <Designer opened={name} stored={stored} /> : <Problems all={problems} />;
}
