import { Problems } from "../parts/Problems";
import { Diagnostic } from "../types";

/** Only whoever looks after the computer can mend a refusal by CUPS, so it is words to pass on. */
export function SetupProblems({ all }: { all: Diagnostic[] }): JSX.Element | null {
  const refusal = all.find(({ code, message }) => code === "forbidden" && /CUPS/.test(message));

  if (!refusal) return <Problems all={all} />;
  return (
    <div className="problem warning stack" role="alert">
      <p>
        <strong>dotsnap is not allowed to set up printers on this computer.</strong> Pass this on to
        whoever looks after it, and then try again:
      </p>
      <blockquote className="pass-on">
        {refusal.message}. Please {refusal.hint}.
      </blockquote>
    </div>
  );
}
