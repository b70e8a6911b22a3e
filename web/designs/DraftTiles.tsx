import { useState } from "react";
import { go } from "../hooks";
import { when } from "../words";
import { Draft, dropDraft, keepDraft, listDrafts, startOf } from "./drafts";
import { SamplePicture } from "./SamplePicture";

export function DraftTiles(): JSX.Element | null {
  const [drafts, setDrafts] = useState(listDrafts);

  /** A design opens with its latest draft, so the chosen one becomes that. */
  function resume(draft: Draft): void {
    const present = listDrafts().filter((each) => each.address === draft.address);
    const chosen = present.find(({ key }) => key === draft.key);
    if (chosen && chosen !== present[0]) keepDraft(chosen);
    go("design", draft.address);
  }

  function discard({ key, title }: Draft): void {
    if (confirm(`Discard the draft of “${title}”?`)) dropDraft(key);
    setDrafts(listDrafts());
  }

  if (drafts.length === 0) return null;
  return (
    <section className="stack" aria-label="Drafts">
      <h2>Not saved yet</h2>
      <div className="gallery">
        {drafts.map((draft) => (
          <div key={draft.key} className="draft">
            <button className="tile" onClick={() => resume(draft)}>
              <SamplePicture markup={draft.markup} />
              <strong>Draft: {draft.title}</strong>
              <small>
                {startOf(draft.address) ? "New" : "Changed"}, {when(draft.changed / 1000)}
              </small>
            </button>
            <button
              className="quiet"
              aria-label={`Discard the draft of ${draft.title}`}
              onClick={() => discard(draft)}
            >
              ✕
            </button>
          </div>
        ))}
      </div>
    </section>
  );
}
