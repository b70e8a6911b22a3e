import { useState } from "react";
import { Action, useAction } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Saved, designTitle, listDesigns } from "./api";
import { Work } from "./drafts";
import { SamplePicture } from "./SamplePicture";
import { DrawnWith, Obstacle, Place, saveDesign } from "./saving";
import { freeTitle } from "./titles";

interface Wishes {
  drawnWith?: DrawnWith;
  onSaved: (work: Work, saved: Saved) => Promise<void> | void;
  onOpenTheirs: (name: string) => void;
}

interface Saving {
  /** These two are run within the action. */
  save: (work: Work, place: Place) => Promise<void>;
  saveCopy: (work: Work, place?: Place) => Promise<void>;
  action: Action;
  /** What stands in the way of a save, with the ways round it. */
  question: JSX.Element | undefined;
}

const HEADINGS = {
  changed: "Someone else has changed this design",
  taken: "Another design has this title",
  deleted: "Someone has deleted this design",
  faulty: "This would spoil the saved design",
};

export function useSaving({ drawnWith, onSaved, onOpenTheirs }: Wishes): Saving {
  const shop = useShop();
  const action = useAction();
  const [held, setHeld] = useState<{ work: Work; place: Place; obstacle: Obstacle }>();
  const close = () => setHeld(undefined);

  async function save(work: Work, place: Place): Promise<void> {
    const outcome = await saveDesign(work, place, { options: shop.target, ...drawnWith });
    if ("kind" in outcome) return setHeld({ work, place, obstacle: outcome });
    shop.refresh();
    await onSaved(work, outcome);
  }

  async function saveCopy(work: Work, place: Place = {}): Promise<void> {
    await save({ ...work, title: freeTitle(work.title, await listDesigns()) }, place);
  }

  function choice(words: string, act: () => Promise<void> | void, className = ""): JSX.Element {
    const onClick = () => {
      close();
      action.run(async () => act());
    };
    return <button {...{ className, onClick }}>{words}</button>;
  }

  function ask({ work, place, obstacle }: NonNullable<typeof held>): JSX.Element {
    if (obstacle.kind === "deleted")
      return (
        <div className="row">
          {choice("Save it again", () => save(work, { name: place.name }), "primary")}
        </div>
      );
    if (obstacle.kind === "faulty")
      return (
        <>
          <p>The saved design prints, and this would not. Your changes stay here as a draft.</p>
          <Problems all={obstacle.problems} />
          <div className="row">
            {choice("Go on editing", close, "primary")}
            {choice("Save as a copy", () => saveCopy(work))}
          </div>
        </>
      );
    const { kind, theirs } = obstacle;
    // A saved design that takes another's title would leave its own lists behind.
    const isRenamed = kind === "taken" && place.version !== undefined;
    return (
      <>
        <div className="compared">
          <figure>
            <SamplePicture markup={theirs.markup} />
            <figcaption>Theirs: {designTitle(theirs)}</figcaption>
          </figure>
          <figure>
            <SamplePicture markup={work.markup} />
            <figcaption>Yours</figcaption>
          </figure>
        </div>
        <div className="row">
          {choice("Keep both", () => saveCopy(work, kind === "taken" ? place : {}), "primary")}
          {!isRenamed && choice("Replace theirs", () => save(work, theirs))}
          {choice("Open theirs", () => onOpenTheirs(theirs.name))}
        </div>
        <small>A design that is replaced can be brought back from its history.</small>
      </>
    );
  }

  const question = held && (
    <Dialog title={HEADINGS[held.obstacle.kind]} onClose={close}>
      {ask(held)}
    </Dialog>
  );
  return { save, saveCopy, action, question };
}
