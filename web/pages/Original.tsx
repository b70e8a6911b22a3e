import { Order, withOptions } from "../api";
import { useAsk } from "../hooks";
import { LabelPicture, over } from "../parts/LabelPicture";
import { Box, Picture, Plan } from "../types";
import { PagePlace, asBoxes, boxesToShow, isOn, newBox, ownBoxes, withBoxes } from "./boxes";
import { CropBox } from "./CropBox";

interface Props {
  order: Order;
  plan: Plan;
  place: PagePlace;
  chosen: number;
  onChoose: (box: number) => void;
  onCrop: (crop: string) => void;
}

/** A page as it came, with a numbered box on each label and hatching on what is left off. */
export function Original({ order, plan, place, chosen, onChoose, onCrop }: Props): JSX.Element {
  const crop = order.options.crop ?? "";
  const original = useAsk<Picture>(
    "/original",
    withOptions(order, { file: String(place.file ?? 1), page: String(place.page), format: "json" }),
  );
  const page = original.value && {
    width: original.value.width / original.value.dots_per_mm,
    height: original.value.height / original.value.dots_per_mm,
  };
  const shown = boxesToShow(crop, place, plan.pages ?? []);
  const boxes = shown.map(({ box }) => box);
  const leftOff = (plan.dropped ?? []).filter(isOn(place));
  const isSkippedSlip = leftOff.some(({ kind }) => kind === "packing-slip");
  const file = place.file && plan.files?.[place.file - 1]?.name;

  const set = (own?: Box[]) => onCrop(withBoxes(asBoxes(crop, plan.pages ?? []), place, own));
  const remove = (index: number) => set(boxes.filter((_, at) => at !== index));

  function add(): void {
    if (!page) return;
    set([
      ...boxes,
      newBox(
        leftOff.map(({ box }) => box),
        page,
      ),
    ]);
    onChoose(boxes.length);
  }

  return (
    <section className="card stack" aria-label="The original">
      <h2 className="one-line">
        {file ? `${file}, page` : "The original, page"} {place.page}
      </h2>
      <LabelPicture of={original} alt="The page as it came">
        {page &&
          leftOff.map(({ box }, index) => (
            <span key={index} className="dropped" style={over(box, page)} />
          ))}
        {page &&
          shown.map(({ label, box }, index) => (
            <CropBox
              key={index}
              box={box}
              page={page}
              number={label}
              isShown={index === chosen}
              onShow={() => onChoose(index)}
              onCrop={(now) => set(boxes.map((each, at) => (at === index ? now : each)))}
              onRemove={() => remove(index)}
            />
          ))}
      </LabelPicture>
      <small className="caption">
        {isSkippedSlip
          ? "This page is a packing slip, and stays off the labels."
          : "Each box is one label. Drag it or its corner. What is hatched is left off."}
      </small>
      {!isSkippedSlip && (
        <div className="row wrap">
          <button disabled={!page} onClick={add}>
            Add a box
          </button>
          <button disabled={!boxes[chosen]} onClick={() => remove(chosen)}>
            Remove this box
          </button>
          {ownBoxes(crop, place) && (
            <button className="quiet" onClick={() => set(undefined)}>
              Find this page's labels again
            </button>
          )}
        </div>
      )}
    </section>
  );
}
