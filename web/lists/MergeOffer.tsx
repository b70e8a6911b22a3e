import { useState } from "react";
import { addressOf } from "../hooks";
import { useKept } from "./kept";
import { NewerExport } from "./NewerExport";
import { markSeen } from "./seen";
import { OpenList } from "./useList";

/** For how long a new list is offered as the newer export of another. */
const FRESH_SECONDS = 600;

export function MergeOffer({ open }: { open: OpenList }): JSX.Element | null {
  const { list } = open;
  const [isOwnList, setIsOwnList] = useKept(`own list ${list.id}`, false);
  const [isAsking, setIsAsking] = useState(false);
  const [isFresh] = useState(() => Date.now() / 1000 - list.updated < FRESH_SECONDS);
  const earlier = list.same_headings.find(({ id }) => id < list.id);

  if (!earlier || !isFresh || list.has_older || isOwnList) return null;
  return (
    <div className="problem note question spread wrap">
      <p>
        <strong>Is this a newer export of “{earlier.name}”?</strong>
      </p>
      <div className="row">
        <button onClick={() => setIsAsking(true)}>Yes, show what changed</button>
        <button onClick={() => setIsOwnList(() => true)}>No, keep both</button>
      </div>
      {isAsking && (
        <NewerExport
          id={earlier.id}
          file={list}
          filename={list.filename ?? list.name}
          onTake={async (request) => {
            await open.saved();
            markSeen(await request());
            // Back must not lead to a list that is no more.
            location.replace(addressOf("lists", earlier.id));
          }}
          onClose={() => setIsAsking(false)}
        />
      )}
    </div>
  );
}
