import { FormEvent, useEffect, useRef, useState } from "react";
import { App } from "./App";
import { call } from "./api";
import { useAction, useGet, useLast } from "./hooks";
import { Field } from "./parts/Field";
import { Problems } from "./parts/Problems";
import { Access, AccessContext } from "./settings/role";

/** Shows the app, after asking for the password if there is one. */
export function Gate(): JSX.Element {
  const { value: latest, problems, reload } = useGet<Access>("/access");
  const value = useLast(latest);
  const field = useRef<HTMLInputElement>(null);
  const [password, setPassword] = useState("");
  const action = useAction();

  useEffect(() => {
    addEventListener("signed-out", reload);
    return () => removeEventListener("signed-out", reload);
  }, [reload]);
  useEffect(() => field.current?.focus(), [value, action.problems]);

  function signIn(event: FormEvent): void {
    event.preventDefault();
    action.run(() => call("POST", "/access", { body: { password } }).then(reload));
    setPassword("");
  }

  if (!value)
    return (
      <main className="narrow">
        <Problems all={problems} />
      </main>
    );
  if (value.allowed) {
    const signOut = () => action.run(() => call("DELETE", "/access").then(reload));
    return (
      <AccessContext.Provider value={{ access: value, reload }}>
        <App signOut={value.password ? signOut : undefined} />
      </AccessContext.Provider>
    );
  }
  return (
    <main className="narrow">
      <form className="card stack" onSubmit={signIn}>
        <h1>Sign in to dotsnap</h1>
        <Field label="Password">
          <input
            ref={field}
            type="password"
            autoComplete="current-password"
            required
            value={password}
            onChange={(event) => setPassword(event.target.value)}
          />
        </Field>
        <Problems all={action.problems} />
        <button className="primary" disabled={action.isBusy}>
          Sign in
        </button>
      </form>
    </main>
  );
}
