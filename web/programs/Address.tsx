import { useRef, useState } from "react";

export function Address({ text }: { text: string }): JSX.Element {
  const shown = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState("");

  // The newer way to copy is only for pages that came over TLS or from this computer.
  function copy(): void {
    if (shown.current) getSelection()?.selectAllChildren(shown.current);
    if (document.execCommand("copy")) setCopied(text);
  }
  return (
    <div className="address spread small">
      <code ref={shown}>{text}</code>
      <button onClick={copy} onBlur={() => setCopied("")}>
        {copied === text ? "Copied" : "Copy"}
      </button>
    </div>
  );
}
