import { upload } from "../api";
import { useLoad } from "../hooks";
import { LabelPicture, useLabel } from "../parts/LabelPicture";
import { useShop } from "../shop";

/** A design with its own sample: the saved one of this name, or else this markup. */
export function SamplePicture({ name, markup }: { name?: string; markup?: string }): JSX.Element {
  const { target } = useShop();
  const options = { ...target, sample: "on", label: "1" };
  const sent = useLoad(markup || null, () => upload(new Blob([markup ?? ""])));
  const picture = useLabel(
    name
      ? { options: { ...options, template: name } }
      : sent.value
        ? { source: { upload: sent.value }, options: { ...options, filename: "design.label" } }
        : null,
  );

  return (
    <LabelPicture
      of={{ ...picture, isLoading: picture.isLoading || sent.isLoading }}
      alt=""
      empty="No picture"
    />
  );
}
