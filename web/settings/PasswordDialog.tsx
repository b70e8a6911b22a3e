import { FormEvent, useEffect, useRef, useState } from "react";
import { call } from "../api";
import { useAction } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Field } from "../parts/Field";
import { Problems } from "../parts/Problems";

export interface PasswordChange {
  kind: "full" | "print";
  verb: "Set" | "Change" | "Remove";
  heading: string;
}

const AFTER_REMOVAL = {
  full: "Anyone at this computer will then be able to print and change things.",
  print: "Those who signed in with it will be signed out.",
};

export function PasswordDialog({
  change: { kind, verb, heading },
  onDone,
  onClose,
}: {
  change: PasswordChange;
  onDone: () => void;
  onClose: () => void;
}): JSX.Element {
  const [typed, setTyped] = useState({ present: "", password: "", again: "" });
  const action = useAction();
  const form = useRef<HTMLFormElement>(null);
  const removes = verb === "Remove";

  useEffect(() => form.current?.querySelector("input")?.focus(), []);

  function save(event: FormEvent): void {
    const body = { present: typed.present, password: removes ? null : typed.password };
    event.preventDefault();
    action.run(async () => {
      if (typed.password !== typed.again) throw new Error("the two new passwords are not the same");
      await call("PUT", `/passwords/${kind}`, { body });
      onDone();
    });
  }

  const field = (name: keyof typeof typed, label: string, help?: string) => (
    <Field label={label} help={help}>
      <input
        type="password"
        autoComplete={name === "present" ? "current-password" : "new-password"}
        required
        value={typed[name]}
        onChange={(event) => setTyped({ ...typed, [name]: event.target.value })}
      />
    </Field>
  );
  return (
    <Dialog title={heading} onClose={onClose}>
      <form ref={form} className="stack" onSubmit={save}>
        {removes && <p>{AFTER_REMOVAL[kind]}</p>}
        {verb === "Change" && <p>Others who signed in with the old one will be signed out.</p>}
        {kind === "full" && verb !== "Set" && field("present", "Present password")}
        {!removes && field("password", "New password", "At least 8 characters.")}
        {!removes && field("again", "New password, again")}
        <Problems all={action.problems} />
        <button className="primary" disabled={action.isBusy}>
          {removes ? "Remove it" : "Save"}
        </button>
      </form>
    </Dialog>
  );
}
