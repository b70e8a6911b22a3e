import { useState } from "react";
import { Order, withOptions } from "../api";
import { useAsk, useGet, useLast } from "../hooks";
import { UNTRACKED } from "../lists/choice";
import { SIZES } from "../messages/choices";
import { Field } from "../parts/Field";
import { useLabel } from "../parts/LabelPicture";
import { OptionField } from "../parts/OptionField";
import { useShop } from "../shop";
import { Diagnostic, ListSummary, Picture, Plan, Rows } from "../types";
import { fieldsOf } from "./markup";
import { hasOwnSample, useSample } from "./sample";

const ON_THIS_SIZE = { title: "On this size", help: "", choices: SIZES };

export interface Trial {
  /** The latest that could be drawn, so that a slip does not take the label away. */
  picture: { value?: Picture; isLoading: boolean };
  /** Whether that is of the present markup, or soon will be. */
  isDrawn: boolean;
  problems: Diagnostic[];
  /** Those that the products have. */
  fields: string[];
  controls: JSX.Element;
}

/** Draws a design with one row of a list, on a size of label that the user picks. */
export function useTrial(markup: string, template: string): Trial {
  const shop = useShop();
  const lists = useGet<{ lists: ListSummary[] }>("/lists").value?.lists;
  const samples = useSample(template);
  const [chosen, setChosen] = useState<string | null>(null);
  const [offset, setOffset] = useState(0);
  const [media, setMedia] = useState("");
  const list = chosen ?? (hasOwnSample(template) ? "" : String(lists?.[0]?.id ?? ""));

  const products: Order | null = list
    ? { source: { list }, options: { ...shop.target, ...UNTRACKED } }
    : samples;
  const table = useAsk<Rows>(
    "/rows",
    lists && products
      ? withOptions(products, { ...(media && { media }), offset: String(offset), limit: "1" })
      : null,
  ).value;
  const row = table?.rows[0];
  const headed =
    table?.headings
      .map(({ text }) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "_"))
      .filter((name) => /^\p{L}/u.test(name)) ?? [];

  const order =
    products && row
      ? withOptions(products, {
          markup,
          rows: `${row.row}x1`,
          ...(media && { media }),
        })
      : null;
  const plan = useAsk<Plan>("/check", order, shop.version);
  const drawn = useLabel(order);
  const picture = { value: useLast(drawn.value), isLoading: drawn.isLoading };

  const mediaSpec = shop.specs.find(({ name }) => name === "media");
  const controls = (
    <div className="fields">
      <Field label="Try it with">
        <select
          value={list}
          onChange={(event) => {
            setChosen(event.target.value);
            setOffset(0);
          }}
        >
          {lists?.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
          <option value="">Sample products</option>
        </select>
      </Field>
      {mediaSpec && (
        <OptionField spec={mediaSpec} words={ON_THIS_SIZE} value={media} onChange={setMedia} />
      )}
      <button disabled={offset === 0} onClick={() => setOffset(offset - 1)}>
        Previous product
      </button>
      <button
        disabled={offset + 1 >= (table?.found.rows ?? 0)}
        onClick={() => setOffset(offset + 1)}
      >
        Next product
      </button>
    </div>
  );
  return {
    picture,
    isDrawn: drawn.value !== undefined,
    controls,
    problems: plan.value?.diagnostics ?? plan.problems,
    fields: [
      ...new Set([
        ...shop.language.fields,
        ...Object.keys(shop.language.derived_fields),
        "today",
        "serial",
        ...fieldsOf(markup, shop.language),
        ...headed,
      ]),
    ],
  };
}
