// The draft is kept for as long as the tab, so that Back and a reload lose no answer.
import { useState } from "react";
import { go } from "../hooks";
import { PrinterDetails } from "../printers/types";
import { BLANK, Draft, Step } from "./draft";

const KEY = "printer-draft";

function keep(draft: Draft): void {
  sessionStorage.setItem(KEY, JSON.stringify(draft));
}

export function forgetDraft(): void {
  sessionStorage.removeItem(KEY);
}

export function useDraft(): [Draft, (draft: Draft) => void] {
  const [draft, setDraft] = useState<Draft>(() => ({
    ...BLANK,
    ...JSON.parse(sessionStorage.getItem(KEY) ?? "{}"),
  }));

  function change(next: Draft): void {
    keep(next);
    setDraft(next);
  }
  return [draft, change];
}

export function startAdding(): void {
  forgetDraft();
  go("setup", "printer");
}

export function startCorrecting(stored: PrinterDetails, step: Step): void {
  const { device, model_facts: model, roll } = stored;

  keep({ ...BLANK, device, model, roll, stored, isCorrection: true });
  go("setup", step);
}
