import { InputHTMLAttributes, useEffect, useRef, useState } from "react";
import { TextBox } from "../parts/Field";

interface Props extends InputHTMLAttributes<HTMLElement> {
  value: string;
  /** With a doubt, the clerk must be asked before the text counts. */
  onCommit: (text: string, doubt?: string) => void;
}

/** `of` is what the cell had when the typing began. */
type Draft = { of: string; text: string } | null;

/** A text counts once it is left or Enter is pressed. Half a price must not be saved, and none may
 * be lost, so one that is interrupted becomes a question. */
export function CellInput({ value, onCommit, ...rest }: Props): JSX.Element {
  const [shown, setShown] = useState<Draft>(null);
  const draft = useRef(shown);
  const setDraft = (next: Draft) => setShown((draft.current = next));

  function end(doubt?: string): void {
    const typed = draft.current;
    setDraft(null);
    if (!typed || typed.text === typed.of || typed.text === value) return;
    onCommit(typed.text, typed.of === value ? doubt : `somebody else has just made it “${value}”`);
  }

  const latestEnd = useRef(end);
  useEffect(() => {
    latestEnd.current = end;
  });
  useEffect(() => {
    const interrupt = () => latestEnd.current("it was typed, but not entered");
    addEventListener("pagehide", interrupt);
    return () => {
      removeEventListener("pagehide", interrupt);
      interrupt();
    };
  }, []);

  return (
    <>
      <TextBox
        {...rest}
        value={shown?.text ?? value}
        onBlur={() => end()}
        onText={(text) => setDraft({ of: draft.current?.of ?? value, text })}
        onEnter={() => end()}
        onEscape={() => setDraft(null)}
      />
      {shown && shown.of !== value && (
        <small className="blamed" role="alert">
          Somebody else has just made it “{value}”.
        </small>
      )}
    </>
  );
}
