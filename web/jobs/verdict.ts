import { Job, Span } from "../types";
import { lookUp } from "../words";

const FAULTS = {
  "paper-out": "Out of paper",
  "head-open": "Cover open",
  "ribbon-out": "Out of ribbon",
  paused: "Printer paused",
  jammed: "Jammed",
  "wrong-roll": "Wrong roll",
  "in-use": "In use by another computer",
  battery: "Battery low",
  hot: "Too hot",
  "no-answer": "No answer",
  unreachable: "Cannot be reached",
  "queue-paused": "Printing paused",
};

export function faultInWords(fault: string): string {
  return lookUp(FAULTS, fault) ?? "Printer fault";
}

/** CUPS has a name of its own for a job that was piped to it. */
export function titleOfJob({ title }: Pick<Job, "title">): string {
  return ["", "(stdin)"].includes(title) ? "A job without a name" : title;
}

/** On labels a receipt may take several, so there it is the labels that are counted. */
export function accountOf(job: Job, takesReceipts = false): string {
  const isFromTill = job.kind === "escpos" || (job.door && job.title === "Receipt");
  return takesReceipts && isFromTill
    ? job.account.replace(/\blabel(?=s?\b)/g, "receipt").replace(/\bLabel(?=s?\b)/g, "Receipt")
    : job.account;
}

export function senderInWords(from: string): string {
  return /^(127\.[\d.]+|::1)$/.test(from) ? "this computer" : from;
}

/** To print the rest of a failed job that CUPS will try again would print it twice. */
export function isActive(job: Job): boolean {
  return ["waiting", "held", "printing"].includes(job.state) || job.retries === true;
}

/** The names of the styles of .problem. */
type Tone = "good" | "neutral" | "note" | "warning" | "error";

/** Only a job whose every label the printer has confirmed is good. */
export function verdictOf(job: Job): { tone: Tone; title: string } {
  if (job.door && job.cups_id === 0) return { tone: "error", title: "Refused" };
  if (job.state === "failed") return { tone: "error", title: "Failed" };
  if (job.state === "cancelled") return { tone: "warning", title: "Cancelled" };
  if (job.state === "unknown") return { tone: "warning", title: "Not known" };
  if (isActive(job) && job.fault) return { tone: "warning", title: faultInWords(job.fault) };
  if (job.state === "held") return { tone: "warning", title: "On hold" };
  if (job.state === "waiting") return { tone: "note", title: "Waiting" };
  if (job.state === "printing") return { tone: "note", title: "Printing" };
  if (job.printed === null) return { tone: "neutral", title: "Sent, not confirmed" };
  if (job.unsure || job.printed < (job.labels ?? 0))
    return { tone: "warning", title: "Check the roll" };
  return { tone: "good", title: "Printed" };
}

/** A door's client shows no warnings, so its job must not look as if all were well. */
export function tagOf(job: Job): { tone: Tone; title: string } {
  const { tone, title } = verdictOf(job);
  const warnings = job.door?.warnings?.length ?? 0;

  if (!["good", "neutral"].includes(tone)) return { tone, title };
  if (warnings === 0)
    return job.door?.only_drawer ? { tone: "neutral", title: "Sent" } : { tone, title };
  return { tone: "warning", title: `${title}, with ${warnings === 1 ? "a warning" : "warnings"}` };
}

/** Whether a job that has ended may have left some of its labels unprinted, but not all. */
export function needsMatching(job: Job): boolean {
  return !isActive(job) && job.sent > 0 && ["warning", "error"].includes(verdictOf(job).tone);
}

/** The places on the roll that a person must look at. One that ends before it begins has no label
 * in doubt, and is where the job stopped. A job that seems whole may have jammed anywhere. */
export function gapsOf(job: Job): Span[] {
  if (job.doubts?.length) return job.doubts;
  if (job.unsure) return [job.unsure];
  return job.next ? [[job.next, job.next - 1]] : [[1, job.labels ?? job.sent]];
}

/** What is left to print, given the last label that came out at each gap. */
export function missingOf(job: Job, lasts: number[]): Span[] {
  const spans = gapsOf(job).map(([, last], at): Span => [(lasts[at] ?? last) + 1, last]);
  const missing: Span[] = [];

  if (job.next) spans.push([job.next, job.labels ?? Infinity]);
  for (const [first, last] of spans.filter(([first, last]) => first <= last)) {
    const latest = missing[missing.length - 1];
    if (latest && first <= latest[1] + 1) latest[1] = last;
    else missing.push([first, last]);
  }
  return missing;
}

export function labelsOption(spans: Span[]): string {
  return spans.map(([first, last]) => `${first}-${last === Infinity ? "" : last}`).join(",");
}

export function spansInWords(spans: Span[]): string {
  const isOne = spans.length === 1 && spans[0]?.[0] === spans[0]?.[1];
  const each = spans.map(([first, last]) =>
    first === last ? first : `${first} to ${last === Infinity ? "the end" : last}`,
  );
  return `${isOne ? "label" : "labels"} ${each.join(" and ")}`;
}
