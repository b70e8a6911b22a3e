import { useContext, useState } from "react";
import { PasswordChange, PasswordDialog } from "./PasswordDialog";
import { AccessContext } from "./role";

function Entry({
  kind,
  title,
  help,
  isSet,
  mayRemove,
  onChoose,
}: {
  kind: PasswordChange["kind"];
  title: string;
  help: string;
  isSet: boolean;
  mayRemove: boolean;
  onChoose: (change: PasswordChange) => void;
}): JSX.Element {
  const verbs: PasswordChange["verb"][] = !isSet
    ? ["Set"]
    : mayRemove
      ? ["Change", "Remove"]
      : ["Change"];

  return (
    <li className="spread small">
      <div>
        <strong>Password {title}</strong>
        <p className="muted">{help}</p>
      </div>
      <div className="row">
        {verbs.map((verb) => {
          const heading = `${verb} the password ${title}`;
          return (
            <button
              key={verb}
              aria-label={heading}
              onClick={() => onChoose({ kind, verb, heading })}
            >
              {verb}
            </button>
          );
        })}
      </div>
    </li>
  );
}

export function PasswordsCard(): JSX.Element {
  const { access, reload } = useContext(AccessContext);
  const [change, setChange] = useState<PasswordChange>();
  const [done, setDone] = useState("");

  function choose(chosen: PasswordChange): void {
    setDone("");
    setChange(chosen);
  }

  function finish(): void {
    setDone(change?.verb === "Remove" ? "The password is removed." : "The password is saved.");
    setChange(undefined);
    reload();
  }

  return (
    <section className="card stack">
      <h2>Passwords</h2>
      <ul className="ruled">
        <Entry
          kind="full"
          title="for everything"
          help={
            access?.password
              ? "Whoever has it can print, and change prices, designs and settings."
              : "There is none, so anyone at this computer can print and change things."
          }
          isSet={access?.password === true}
          mayRemove={!access?.needs_password}
          onChoose={choose}
        />
        {access?.password && (
          <Entry
            kind="print"
            title="for printing only"
            help="For staff who may print, but not change your lists, designs or settings."
            isSet={access.print_password === true}
            mayRemove
            onChoose={choose}
          />
        )}
      </ul>
      <p className="saved" role="status">
        {done}
      </p>
      {change && (
        <PasswordDialog change={change} onDone={finish} onClose={() => setChange(undefined)} />
      )}
    </section>
  );
}
