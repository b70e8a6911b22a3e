// What a printer can be asked to do.
import { call } from "../api";
import { newKey } from "../parts/printing";
import { Answer, Job, Options } from "../types";
import { pathOf } from "./names";

export const TEST_LABEL = "#CUPS-COMMAND\nPrintSelfTestPage\n";

export function printTestLabel(printer: string): Promise<Job> {
  return call<Job>("POST", "/jobs", {
    query: { printer, title: "Test label" },
    key: newKey(),
    body: TEST_LABEL,
  });
}

const ANSWERS: Options = {
  ready: "The printer says that it is ready.",
  printing: "It is printing.",
  "no-answer": "The printer takes jobs, but does not answer questions.",
  fault: "The printer reports a fault.",
  paused: "Printing is paused, so it cannot be asked.",
  unreachable: "The printer cannot be reached. See that it is on and plugged in.",
};

export async function askStatus(printer: string): Promise<string> {
  type Status = Answer<"/printers/{name}/status", "post">;
  const { state } = await call<Status>("POST", `${pathOf(printer)}/status`);

  return ANSWERS[state] ?? "The printer could not be asked.";
}

export async function measureScan(scan: File): Promise<Options> {
  return (await call<{ options: Options }>("POST", "/calibration", { body: scan })).options;
}
