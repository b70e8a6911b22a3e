import { useEffect, useState } from "react";
import { Order, isGood } from "../api";
import { fieldsOf } from "../designer/markup";
import { useAsk, useGet } from "../hooks";
import { Field } from "../parts/Field";
import { DotCount, LabelPicture, useLabel } from "../parts/LabelPicture";
import { OptionsForm } from "../parts/OptionsForm";
import { Problems } from "../parts/Problems";
import { PrintBar } from "../parts/printing";
import { SetOptions } from "../parts/SetOptions";
import { useShop } from "../shop";
import { Options, Plan } from "../types";
import { changed, fieldTitle, titleOf } from "../words";

/** What is typed fills fields, so that it never becomes markup. */
const WORDS_AND_BARCODE = `[label align=center valign=middle]
[if words]
  [text bold size=fit max=30%] {words}
[end]
[if barcode]
  [barcode max=40%] {barcode}
[end]
`;

interface Draft {
  template: string;
  values: Options;
  options: Options;
}

/** What was typed outlives a reload, or a visit to another page. */
function useDraft(): [Draft, (change: Partial<Draft>) => void] {
  const [draft, setDraft] = useState<Draft>(() => ({
    template: "",
    values: {},
    options: {},
    ...JSON.parse(sessionStorage.getItem("quick") ?? "{}"),
  }));

  useEffect(() => sessionStorage.setItem("quick", JSON.stringify(draft)), [draft]);
  return [draft, (change) => setDraft((latest) => ({ ...latest, ...change }))];
}

export function QuickPage(): JSX.Element {
  const shop = useShop();
  const [{ template, values, options }, change] = useDraft();
  const { copies = "", ...others } = options;
  const stored = useGet<{ markup: string }>(
    template ? `/templates/${encodeURIComponent(template)}` : null,
  );
  const fields = template
    ? fieldsOf(stored.value?.markup ?? "", shop.language)
    : ["words", "barcode"];
  const isEmpty = fields.length > 0 && !fields.some((field) => values[field]?.trim());
  const setOption = (name: string, value: string) =>
    change({ options: changed(options, name, value) });
  // An answer is about what was typed, and must not decide for the next label.
  const unanswered = changed(options, "allow", "");

  const order: Order = {
    options: {
      ...shop.target,
      ...options,
      ...(template ? { template } : { markup: WORDS_AND_BARCODE }),
      ...Object.fromEntries(fields.map((field) => [`field-${field}`, values[field]?.trim() ?? ""])),
      title: fields.map((field) => values[field]).find(Boolean) ?? "Quick label",
    },
  };
  const checked = useAsk<Plan>("/check", isEmpty ? null : order, shop.version);
  const plan = checked.value;
  const isReady = isGood(plan);
  const picture = useLabel(isReady ? order : null);

  return (
    <div className="stack">
      <h1>Quick label</h1>
      <div className="halves quick">
        <section className="card stack">
          <Field label="Kind of label">
            <select
              value={template}
              onChange={(event) =>
                change({
                  template: event.target.value,
                  options: changed(unanswered, "symbology", ""),
                })
              }
            >
              <option value="">A few words and a barcode</option>
              {shop.templates.map(({ name }) => (
                <option key={name} value={name}>
                  {titleOf(name)}
                </option>
              ))}
            </select>
          </Field>
          {/\[\s*each\b/i.test(stored.value?.markup ?? "") && (
            <p className="problem note">
              This one lists the items of an order. Drop the order’s file on the Print page.
            </p>
          )}
          <div className="fields">
            {fields.map((field) => (
              <Field key={field} label={fieldTitle(field, shop.language)}>
                <input
                  value={values[field] ?? ""}
                  autoComplete="off"
                  aria-invalid={plan?.diagnostics.some(
                    (each) => each.field === field && each.level === "error",
                  )}
                  onChange={(event) =>
                    change({
                      values: { ...values, [field]: event.target.value },
                      options: unanswered,
                    })
                  }
                />
              </Field>
            ))}
          </div>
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
          <SetOptions values={others} onClear={(name) => setOption(name, "")} />
          <details>
            <summary>More options</summary>
            <OptionsForm
              scopes={["symbols", "labels", "job", "printer"]}
              without={["copies"]}
              values={others}
              onChange={setOption}
            />
          </details>
        </section>
        <section className="card stack preview" aria-label="Preview">
          <LabelPicture
            of={picture}
            alt="The label"
            empty={isEmpty ? "Type something, and the label appears here" : "No label yet"}
          />
          <DotCount of={picture.value} />
          <Problems
            onAnswer={setOption}
            all={[...stored.problems, ...checked.problems, ...(plan?.diagnostics ?? [])]}
          />
          <PrintBar
            wanted={order}
            labels={plan?.labels ?? null}
            isReady={isReady && !checked.isLoading}
          />
        </section>
      </div>
    </div>
  );
}
