import { ChangeEvent, InputHTMLAttributes, ReactNode, useState } from "react";

export function Field({
  label,
  help,
  children,
}: {
  label: string;
  help?: string;
  children: ReactNode;
}): JSX.Element {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
      {help && <small>{help}</small>}
    </label>
  );
}

const MOST_ROWS = 8;

interface BoxProps extends InputHTMLAttributes<HTMLElement> {
  value: string;
  /** How high it is at least. With 0 it has one line, unless its text has more. */
  lines?: number;
  onText: (text: string) => void;
  /** In a box of several lines, Enter begins another instead. */
  onEnter?: () => void;
  onEscape?: () => void;
}

/** An <input> drops line breaks, so a text that has any gets a <textarea>. That stays, since the
 * focus would go with it. */
export function TextBox({ lines = 0, onText, onEnter, onEscape, ...rest }: BoxProps): JSX.Element {
  const count = rest.value.split(/\r\n?|\n/).length;
  const [hadBreaks, setHadBreaks] = useState(false);
  if (count > 1 && !hadBreaks) setHadBreaks(true);
  const isTall = lines > 0 || hadBreaks;
  const Box = isTall ? "textarea" : "input";

  return (
    <Box
      {...rest}
      rows={isTall ? Math.min(MOST_ROWS, Math.max(lines, count)) : undefined}
      onChange={(event: ChangeEvent<{ value: string }>) => onText(event.target.value)}
      onKeyDown={({ key }) => {
        if (key === "Enter" && !isTall) onEnter?.();
        if (key === "Escape") onEscape?.();
      }}
    />
  );
}

interface CommitProps extends InputHTMLAttributes<HTMLElement> {
  value: string;
  onCommit: (value: string) => void;
}

/** A text that counts once it is left or Enter is pressed, since half a value is often an error. */
export function CommitInput({ value, onCommit, ...rest }: CommitProps): JSX.Element {
  const [draft, setDraft] = useState<{ of: string; text: string; isSent?: boolean } | null>(null);
  const typed = draft?.of === value ? draft : null;
  if (draft && !typed) setDraft(null);

  function commit(): void {
    if (!typed || typed.isSent || typed.text === value) return;
    setDraft({ ...typed, isSent: true });
    onCommit(typed.text);
  }
  return (
    <TextBox
      {...rest}
      value={typed?.text ?? value}
      onBlur={commit}
      onText={(text) => setDraft({ of: value, text })}
      onEnter={commit}
      onEscape={() => setDraft(null)}
    />
  );
}

export function FileButton({
  children,
  accept,
  className = "",
  onFile,
}: {
  children: ReactNode;
  accept?: string;
  className?: string;
  onFile: (file: File) => void;
}): JSX.Element {
  return (
    <label className={`button ${className}`}>
      {children}
      <input
        type="file"
        className="unseen"
        accept={accept}
        onChange={(event) => {
          const file = event.target.files?.[0];
          if (file) onFile(file);
          event.target.value = "";
        }}
      />
    </label>
  );
}

export function Tabs<T extends string>({
  label,
  tabs,
  chosen,
  onChoose,
}: {
  label: string;
  tabs: [T, string][];
  chosen: T;
  onChoose: (tab: T) => void;
}): JSX.Element {
  return (
    <div className="tabs" role="group" aria-label={label}>
      {tabs.map(([tab, title]) => (
        <button key={tab} aria-pressed={tab === chosen} onClick={() => onChoose(tab)}>
          {title}
        </button>
      ))}
    </div>
  );
}
