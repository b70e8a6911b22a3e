import { useState } from "react";
import { useGet, useLoad } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { when } from "../words";
import { History, designTitle, loadVersion, pathOf } from "./api";
import { SamplePicture } from "./SamplePicture";
import { OpenDesign } from "./useDesign";

interface Props {
  name: string;
  design: OpenDesign;
  onClose: () => void;
}

export function HistoryDialog({ name, design, onClose }: Props): JSX.Element {
  const history = useGet<History>(pathOf(name, "history"));
  const versions = history.value?.versions ?? [];
  const [place, setPlace] = useState<number>();
  const chosen = versions[place ?? Math.min(1, versions.length - 1)];
  const shown = useLoad(chosen?.version ?? null, () => loadVersion(name, chosen?.version ?? ""));

  function bringBack(): void {
    if (!shown.value) return;
    if (!design.isSaved && !confirm("This takes the place of your unsaved changes. Go on?")) return;
    design.setMarkup(shown.value.markup);
    onClose();
  }

  return (
    <Dialog title="History" onClose={onClose}>
      <Problems all={[...history.problems, ...shown.problems]} />
      <SamplePicture markup={shown.value?.markup} />
      <div className="versions">
        {versions.map((each, index) => (
          <button key={index} aria-pressed={each === chosen} onClick={() => setPlace(index)}>
            <span>
              {when(each.saved)}
              {index === 0 && " (the latest)"}
            </span>
            <small>{designTitle({ name, ...each })}</small>
          </button>
        ))}
      </div>
      <div className="row">
        <button className="primary" disabled={!shown.value || shown.isLoading} onClick={bringBack}>
          Bring this back
        </button>
        {history.value && (
          <small className="grow">
            It opens for you to save. The last {history.value.most} versions are kept.
          </small>
        )}
      </div>
    </Dialog>
  );
}
