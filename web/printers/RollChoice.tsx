import { useEffect, useRef, useState } from "react";
import { useGet } from "../hooks";
import { Field } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { Model } from "../types";
import { Measures, measuresOf, rollOf, rollsToOffer, sizeOfRoll } from "./rolls";
import { Roll } from "./types";

interface Props {
  model: Model;
  chosen: Roll | null;
  onChoose: (roll: Roll | null) => void;
}

/** To one scale, as it leaves the printer. */
function Shape({ roll }: { roll: Roll }): JSX.Element {
  const length = Math.min(roll.length_mm || 160, 160);
  return (
    <svg viewBox="0 0 120 164" aria-hidden>
      <rect
        x={60 - roll.width_mm / 2}
        y={82 - length / 2}
        width={roll.width_mm}
        height={length}
        rx={roll.length_mm ? 6 : 0}
      />
    </svg>
  );
}

function Ruler({ model, chosen, onChoose }: Props): JSX.Element {
  const [measures, setMeasures] = useState(measuresOf(chosen));
  const outcome = rollOf(measures, model.widest_paper_mm);
  const width = useRef<HTMLInputElement>(null);

  // On a phone it opens below the fold.
  useEffect(() => {
    if (!width.current?.value) width.current?.focus();
  }, []);

  function change(more: Partial<Measures>): void {
    const roll = rollOf({ ...measures, ...more }, model.widest_paper_mm);
    setMeasures({ ...measures, ...more });
    onChoose(typeof roll === "string" ? null : roll);
  }
  const side = (name: "width" | "length") => (
    <input
      inputMode="decimal"
      ref={name === "width" ? width : null}
      value={measures[name]}
      disabled={name === "length" && measures.isEndless}
      onChange={(event) => change({ [name]: event.target.value })}
    />
  );

  return (
    <div className="stack">
      <div className="ruler">
        <Field label="Width" help="Across the roll, without the backing">
          {side("width")}
        </Field>
        <Field label="Length" help="Of one label, without the gap">
          {side("length")}
        </Field>
        <Field label="Measured in">
          <select
            value={measures.unit}
            onChange={(event) => change({ unit: event.target.value as Measures["unit"] })}
          >
            <option value="mm">mm</option>
            <option value="in">inches</option>
          </select>
        </Field>
      </div>
      <label className="check">
        <input
          type="checkbox"
          checked={measures.isEndless}
          onChange={(event) => change({ isEndless: event.target.checked })}
        />
        The roll is one long strip, with no gaps
      </label>
      {outcome && typeof outcome === "string" && <p className="problem warning">{outcome}</p>}
    </div>
  );
}

export function RollChoice({ model, chosen, onChoose }: Props): JSX.Element {
  const { value, problems, isLoading } = useGet<{ rolls: Roll[] }>(`/models/${model.name}/rolls`);
  const [wantsRuler, setWantsRuler] = useState(false);
  const offered = rollsToOffer(model, value?.rolls ?? []);
  const isCassette = model.tape && offered.every((roll) => roll.length_mm === 0);
  const isMeasured =
    wantsRuler || (chosen !== null && !offered.some(({ media }) => media === chosen.media));

  function choose(roll: Roll | null): void {
    setWantsRuler(roll === null);
    onChoose(roll);
  }

  if (isLoading) return <p className="empty" aria-busy />;
  return (
    <div className="stack">
      <p className="muted">
        {isCassette
          ? "Its width is on the cassette. Each label will be as long as what is on it."
          : offered.some(({ names }) => names.length > 0)
            ? "Look for its number on the box or on the spool."
            : model.receipts
              ? "Measure the paper from edge to edge."
              : "The box gives one label's size. The width, across the roll, comes first here."}
      </p>
      <Problems all={problems} />
      <div className="options rolls">
        {offered.map((roll) => (
          <button
            key={roll.media}
            aria-pressed={!isMeasured && roll.media === chosen?.media}
            onClick={() => choose(roll)}
          >
            <Shape roll={roll} />
            <strong>{roll.names[0] ?? sizeOfRoll(roll)}</strong>
            {roll.names.length > 0 && <small>{sizeOfRoll(roll)}</small>}
            {roll.names.length > 1 && <small>Also {roll.names.slice(1, 4).join(", ")}</small>}
          </button>
        ))}
        <button aria-pressed={isMeasured} onClick={() => isMeasured || choose(null)}>
          <strong>{isCassette ? "A fixed length" : "Another size"}</strong>
        </button>
      </div>
      {isMeasured && (
        <Ruler
          model={model}
          chosen={chosen}
          onChoose={(roll) => {
            setWantsRuler(true);
            onChoose(roll);
          }}
        />
      )}
    </div>
  );
}
