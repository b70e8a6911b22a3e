import { useEffect, useState } from "react";
import { Order, ask, isGood, withOptions } from "../api";
import { addressOf, go, useAction, useAsk, useLast } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { useLabel } from "../parts/LabelPicture";
import { OptionFields, OptionsForm } from "../parts/OptionsForm";
import { Problems } from "../parts/Problems";
import { PrintBar } from "../parts/printing";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { List, Options, Plan } from "../types";
import { changed } from "../words";
import { InForce } from "./InForce";
import { keepLatest } from "./latest";
import { Original } from "./Original";
import { Preview } from "./Preview";
import { Slips } from "./Slips";
import { Stop, findStop, stopsOf } from "./stops";

/** They choose among the labels or multiply them, and the pictures show each label once. */
const OF_PRINTING = ["copies", "page-ranges", "labels"];

interface Props {
  upload: string;
  name: string;
  /** The options, as a query. They are in the address, so that reload and Back keep them. */
  query: string;
}

/** Any files that are no list: PDFs, pictures, ZPL, markup or text. */
export function DocumentPage({ upload, name, query }: Props): JSX.Element {
  const shop = useShop();
  const mayChange = useMayChange();
  const [options, setOptions] = useState<Options>(Object.fromEntries(new URLSearchParams(query)));
  const [wanted, setWanted] = useState<Stop>();
  const [showsOptions, setShowsOptions] = useState(false);
  const action = useAction();

  function setOption(option: string, value: string): void {
    const next = changed(options, option, value);
    setOptions(next);
    history.replaceState(
      null,
      "",
      addressOf("files", upload, name, `${new URLSearchParams(next)}`),
    );
  }

  useEffect(() => keepLatest({ name, address: location.hash }), [name, options]);

  const order: Order = {
    source: { upload },
    options: { ...shop.target, ...options, filename: name },
  };
  const whole: Order = {
    ...order,
    options: OF_PRINTING.reduce((rest, each) => changed(rest, each, ""), order.options),
  };
  const isWhole = OF_PRINTING.every((each) => !options[each]);
  const checked = useAsk<Plan>("/check", whole, shop.version);
  const narrowed = useAsk<Plan>("/check", isWhole ? null : order, shop.version);
  const toPrint = isWhole ? checked : narrowed;
  const plan = checked.value;
  const said = toPrint.value?.diagnostics ?? [];

  // A file that passes through has no count in its plan, so its pictures bring one.
  const [pictures, setPictures] = useState(1);
  const stops = plan ? stopsOf(plan, options.crop ?? "", plan.labels ?? pictures) : [];
  const at = findStop(stops, wanted);
  const { place, label, box = 0 } = stops[at] ?? {};
  const picture = useLabel(
    isGood(plan) && !checked.isLoading && label ? withOptions(whole, { label: `${label}` }) : null,
  );
  if (picture.value?.last && picture.value.last !== pictures) setPictures(picture.value.last);

  const lastPicture = useLast(picture.value);
  const last = stops.reduce((most, each) => Math.max(most, each.label ?? 0), 0);
  const piece = plan?.pages?.find((each) => each.label === label);
  const hasDoubt = said.some(
    ({ code, page }) => code === "barcode-unreadable" && (!page || page === piece?.page),
  );
  const step = (to: number) => stops[to] && (() => setWanted(stops[to]));
  const slips = useLast(plan?.slips?.length || undefined);

  const openAsList = async () =>
    go("lists", (await ask<List>("/lists", withOptions(order, { input: "table" }))).id);

  return (
    <div className="stack document">
      <div className="spread wrap">
        <h1 className="one-line">{name}</h1>
        <div className="row wrap">
          {slips && (
            <Slips
              found={slips}
              chosen={options.slips}
              onChoose={(value) => setOption("slips", value)}
            />
          )}
          {mayChange && plan?.kind === "text" && (
            <button onClick={() => action.run(openAsList)}>Open it as a list</button>
          )}
          <button onClick={() => setShowsOptions(true)}>Options</button>
        </div>
      </div>
      <InForce options={options} onRemove={(option) => setOption(option, "")} />
      <Problems
        all={[
          ...action.problems,
          ...toPrint.problems,
          ...said.filter(({ level }) => level === "error"),
        ]}
        onAnswer={setOption}
      />
      {!plan && checked.isLoading && (
        <p className="empty" role="status">
          Reading the pages…
        </p>
      )}
      {plan && stops.length > 0 && (
        <div className="halves tall" aria-busy={toPrint.isLoading}>
          {place && (
            <Original
              key={`${place.file} ${place.page}`}
              order={whole}
              plan={plan}
              place={place}
              chosen={box}
              onChoose={(chosen) => setWanted({ place, box: chosen })}
              onCrop={(crop) => setOption("crop", crop)}
            />
          )}
          <Preview
            title={label ? `Label ${label} of ${last}` : "Left off"}
            picture={
              checked.isLoading ? { ...picture, value: lastPicture, isLoading: true } : picture
            }
            redrawn={hasDoubt ? 0 : (piece?.symbols.filter(({ repaired }) => repaired).length ?? 0)}
            onBack={step(at - 1)}
            onNext={step(at + 1)}
          >
            <Problems
              all={[
                ...(plan.kind === "raw" ? [] : picture.problems),
                ...said.filter(({ level, code }) => level !== "error" && code !== "packing-slip"),
              ]}
              onAnswer={setOption}
            />
            <div className="print-row">
              <OptionFields names={["copies"]} values={options} onChange={setOption} />
              <PrintBar
                wanted={order}
                labels={toPrint.value?.labels ?? null}
                isReady={isGood(toPrint.value) && !toPrint.isLoading}
              />
            </div>
          </Preview>
        </div>
      )}
      {showsOptions && (
        <Dialog title="Options for this job" onClose={() => setShowsOptions(false)}>
          <OptionsForm
            scopes={["documents", "job", "symbols", "labels", "printer", "input"]}
            values={options}
            onChange={setOption}
          />
        </Dialog>
      )}
    </div>
  );
}
