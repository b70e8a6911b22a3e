import { useEffect, useRef, useState } from "react";
import { Dialog } from "../parts/Dialog";
import { Field } from "../parts/Field";

interface Props {
  heading: string;
  title: string;
  onSave: (title: string) => void;
  onClose: () => void;
}

export function TitleDialog({ heading, title, onSave, onClose }: Props): JSX.Element {
  const [typed, setTyped] = useState(title);
  const input = useRef<HTMLInputElement>(null);

  useEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  return (
    <Dialog title={heading} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSave(typed.trim());
        }}
      >
        <Field label="Call it">
          <input
            ref={input}
            maxLength={100}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </Field>
        <div className="row">
          <button className="primary" type="submit" disabled={!typed.trim()}>
            Save the design
          </button>
        </div>
      </form>
    </Dialog>
  );
}
