import { useState } from "react";
import { Order, isGood, withOptions } from "../api";
import { useAsk, useEvery, useGet } from "../hooks";
import { Field } from "../parts/Field";
import { DotCount, LabelPicture, useLabel } from "../parts/LabelPicture";
import { OptionsForm } from "../parts/OptionsForm";
import { Problems } from "../parts/Problems";
import { PrintBar } from "../parts/printing";
import { SetOptions } from "../parts/SetOptions";
import { useShop } from "../shop";
import { Answer, Options, Plan } from "../types";
import { changed } from "../words";
import { EntryField } from "./EntryField";
import { Entry, Head, entriesOf, hasSerial, lacksIngredients, needsOrder, valueOf } from "./form";
import { useRemembered } from "./memory";

interface Props {
  /** What is typed is remembered under this, and is never another design's. */
  name: string;
  head: Head;
  /** The design, with nothing filled in. */
  design: Order;
}

/** It follows every job that takes numbers, whoever prints it. */
function useNextNumber(counter?: string): string | undefined {
  const { value, reload } = useGet<Answer<"/counters", "get">>(counter ? "/counters" : null);

  useEvery(1500, reload);
  return value && (value.counters.find(({ name }) => name === counter)?.next ?? "");
}

export function LabelForm({ name, head, design }: Props): JSX.Element {
  const shop = useShop();
  const [{ typed, options }, remember] = useRemembered(`quick label ${name}`, {
    typed: {} as Options,
    options: {} as Options,
  });
  const { copies = "", ...others } = options;
  const entries = entriesOf(head, shop.language);
  const filled = entries.filter((each) => valueOf(each, typed).trim());
  const missing = entries.find((each) => each.isRequired && !filled.includes(each));
  const isBlank = entries.length > 0 && filled.length === 0;
  const rare = entries.filter((each) => each.isRare);
  const [opensRare] = useState(rare.some((each) => filled.includes(each)));
  const counter = hasSerial(head) ? (options.counter ?? head.counter) : undefined;
  const next = useNextNumber(counter);
  const first = options["serial-start"] ?? head.serial_start ?? "1";
  const setOption = (option: string, value: string) =>
    remember({ options: changed(options, option, value) });
  // An answer is about what was typed, and must not decide for the next label.
  const unanswered = changed(options, "allow", "");

  const order = withOptions(design, {
    ...shop.target,
    ...options,
    ...Object.fromEntries(
      entries.map((each) => [`field-${each.name}`, valueOf(each, typed).trim()]),
    ),
    title: "Quick label",
    subject: (filled[0] && valueOf(filled[0], typed).trim().split("\n")[0]) ?? "Quick label",
  });
  const checked = useAsk<Plan>("/check", isBlank || missing ? null : order, [shop.version, next]);
  const plan = checked.value;
  const isReady = isGood(plan) && !checked.isLoading;
  const picture = useLabel(isGood(plan) ? order : null, next);

  const fieldOf = (entry: Entry) => (
    <EntryField
      key={entry.name}
      entry={entry}
      value={valueOf(entry, typed)}
      isWrong={plan?.diagnostics.some(
        ({ field, level }) => field === entry.name && level === "error",
      )}
      onChange={(value) =>
        remember({ typed: { ...typed, [entry.name]: value }, options: unanswered })
      }
    />
  );
  return (
    <div className="halves quick">
      <section className="card stack">
        {needsOrder(head) && (
          <p className="problem note">
            This one lists the items of an order. Drop the order’s file on the Print page.
          </p>
        )}
        <div className="fields">{entries.filter((each) => !each.isRare).map(fieldOf)}</div>
        <div className="fields">
          <Field label="Copies">
            <input
              inputMode="numeric"
              placeholder="1"
              value={copies}
              onChange={(event) => setOption("copies", event.target.value.trim())}
            />
          </Field>
        </div>
        {next !== undefined && (
          <p role="status">
            The next serial number is <strong>{next || first}</strong>.
          </p>
        )}
        {hasSerial(head) && !counter && (
          <p className="problem warning">
            This design does not count on from its last label: its numbers begin at {first} each
            time.
          </p>
        )}
        <SetOptions values={others} onClear={(option) => setOption(option, "")} />
        <div>
          {rare.length > 0 && (
            <details open={opensRare}>
              <summary>More fields</summary>
              <div className="fields">{rare.map(fieldOf)}</div>
            </details>
          )}
          <details>
            <summary>More options</summary>
            <OptionsForm
              scopes={["symbols", "labels", "job", "printer"]}
              without={["copies"]}
              values={others}
              onChange={setOption}
            />
          </details>
        </div>
        {Object.keys({ ...typed, ...options }).length > 0 && (
          <div className="row small">
            <button onClick={() => remember({ typed: {}, options: {} })}>Clear the form</button>
          </div>
        )}
      </section>
      <section className="card stack preview" aria-label="Preview">
        <LabelPicture
          of={picture}
          alt="The label"
          empty={
            missing
              ? `Fill in “${missing.title}”, and the label appears here`
              : isBlank
                ? "Type something, and the label appears here"
                : "No label yet"
          }
        />
        <DotCount of={picture.value} />
        <Problems onAnswer={setOption} all={[...checked.problems, ...(plan?.diagnostics ?? [])]} />
        {isGood(plan) && lacksIngredients(entries, typed) && (
          <p className="problem warning">
            This label lists no ingredients. Fill them in, unless this food needs none.
          </p>
        )}
        <PrintBar
          wanted={order}
          subject={JSON.stringify(order)}
          labels={isReady ? (plan?.labels ?? null) : null}
          isReady={isReady}
        />
      </section>
    </div>
  );
}
