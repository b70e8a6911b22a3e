import { Fragment, useState } from "react";
import { call, download } from "../api";
import { useAction } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { BackupContents, contentsInWords, lossInWords } from "./inWords";

interface Offer {
  file: File;
  contents: BackupContents;
}

function RestoreDialog({
  offer: { file, contents },
  onDone,
  onClose,
}: {
  offer: Offer;
  onDone: () => void;
  onClose: () => void;
}): JSX.Element {
  const action = useAction();
  const restore = () => action.run(() => call("POST", "/restore", { body: file }).then(onDone));
  const made = new Date(contents.made).toLocaleString("en-GB", {
    dateStyle: "long",
    timeStyle: "short",
  });

  return (
    <Dialog title="Restore this backup?" onClose={onClose}>
      <dl className="contents">
        {[["Made on", made], ...contentsInWords(contents)].map(([title, text]) => (
          <Fragment key={title}>
            <dt>{title}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
      </dl>
      <p className="problem warning">{lossInWords(contents)}</p>
      <Problems all={action.problems} />
      <div className="row">
        <button className="primary" disabled={action.isBusy} onClick={restore}>
          {action.isBusy ? "Restoring…" : "Restore it"}
        </button>
        <button disabled={action.isBusy} onClick={onClose}>
          Keep what I have
        </button>
      </div>
    </Dialog>
  );
}

/** It needs nothing of the shop, so it serves when that is too damaged to load. */
export function BackupCard({ onRestored }: { onRestored: () => void }): JSX.Element {
  const action = useAction();
  const [offer, setOffer] = useState<Offer>();
  const [done, setDone] = useState("");

  function save(): void {
    const today = new Date().toLocaleDateString("sv");
    setDone("");
    action.run(async () => {
      await download("GET", "/backup", {}, `dotsnap backup ${today}.zip`);
      setDone("The backup is in your downloads. Keep a copy away from this computer.");
    });
  }

  function look(file: File): void {
    setDone("");
    action.run(async () => {
      setOffer({ file, contents: await call("POST", "/restore/check", { body: file }) });
    });
  }

  function finish(): void {
    setOffer(undefined);
    setDone("Your shop is restored.");
    onRestored();
  }

  return (
    <section className="settings card stack" aria-busy={action.isBusy}>
      <h2>Backup</h2>
      <p className="muted">
        One file holds your settings, lists, designs and printers, to keep them safe or to move them
        to another computer. Passwords are not in it.
      </p>
      <div className="row">
        <button disabled={action.isBusy} onClick={save}>
          Download a backup
        </button>
        <FileButton accept=".zip" onFile={look}>
          Restore a backup
        </FileButton>
      </div>
      <Problems all={action.problems} />
      <p className="saved" role="status">
        {action.isBusy ? "Working…" : done}
      </p>
      {offer && <RestoreDialog offer={offer} onDone={finish} onClose={() => setOffer(undefined)} />}
    </section>
  );
}
