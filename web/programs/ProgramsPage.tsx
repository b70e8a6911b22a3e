import { useState } from "react";
import { call } from "../api";
import { useEvery, useGet, useLast } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { Answer } from "../types";
import { Address } from "./Address";
import { ProgramCard } from "./ProgramCard";
import { ProgramForm } from "./ProgramForm";
import { newDraft } from "./draft";
import { OFFERS, Offer } from "./offers";

function Labelary(): JSX.Element {
  return (
    <section className="card stack" aria-label="Labelary">
      <h2>Previews, in place of Labelary</h2>
      <p>
        If a program has Labelary draw its labels, give it this in place of http://api.labelary.com,
        and your customers’ addresses stay with you. It is always on, and prints nothing. Once
        dotsnap has a password, the program needs a token.
      </p>
      <Address text={location.origin} />
    </section>
  );
}

function Programs(): JSX.Element {
  const { printer } = useShop();
  const { value, problems, reload } = useGet<Answer<"/doors", "get">>("/doors");
  const { doors, ...forAll } = useLast(value) ?? {};
  const lists = useGet<Answer<"/lists", "get">>("/lists").value?.lists;
  const [offer, setOffer] = useState<Offer | null>(null);
  const close = () => setOffer(null);

  useEvery(2000, reload);
  return (
    <div className="stack" aria-busy={!doors && problems.length === 0}>
      <p className="muted">
        A till, a web shop or a warehouse program can print on your printers as it is. dotsnap
        answers it as the printer that it expects, and what it prints shows under Jobs.
      </p>
      <Problems all={problems} />
      {doors?.map((door) => (
        <ProgramCard key={door.id} {...{ door, forAll, lists }} onChange={reload} />
      ))}
      <section className="card stack">
        <h2>Add a program: what does it print to?</h2>
        <div className="options">
          {OFFERS.map((each) => (
            <button key={each.title} disabled={!doors || !printer} onClick={() => setOffer(each)}>
              <strong>{each.title}</strong>
              <small>{each.who}</small>
            </button>
          ))}
        </div>
      </section>
      <Labelary />
      {offer && (
        <Dialog title={offer.title} onClose={close}>
          <ProgramForm
            offer={offer}
            lists={lists ?? []}
            first={newDraft(offer, printer?.name ?? "", doors ?? [])}
            verb="Turn it on"
            save={(body) => call("POST", "/doors", { body }).then(close).then(reload)}
          />
        </Dialog>
      )}
    </div>
  );
}

export function ProgramsPage(): JSX.Element {
  return (
    <div className="stack medium">
      <h1>Other programs</h1>
      {useMayChange() ? (
        <Programs />
      ) : (
        <p className="card">
          Your password is for printing only. To set up other programs, sign out and use the other
          one.
        </p>
      )}
    </div>
  );
}
