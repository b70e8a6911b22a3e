// What a printer can be asked to do.
import { call } from "../api";
import { newKey } from "../parts/printing";
import { Answer, Job, Options, Plan } from "../types";
import { pathOf } from "./names";
import { PrinterDetails } from "./types";

const CALIBRATION = "#CUPS-COMMAND\nPrintSelfTestPage\n";
const SMALL_TEST = "[text bold border align=center valign=middle size=fit lines=1] OK\n";

/** The file to print. A tape, like many a roll, is too small for the label that calibrates. */
export async function testLabelFor(printer: string): Promise<string> {
  if ((await call<PrinterDetails>("GET", pathOf(printer))).model_facts?.tape) return SMALL_TEST;

  const plan = await call<Plan>("POST", "/check", { query: { printer }, body: CALIBRATION });

  return plan.diagnostics.some(({ code }) => code === "no-room") ? SMALL_TEST : CALIBRATION;
}

export async function printTestLabel(printer: string): Promise<Job> {
  return call<Job>("POST", "/jobs", {
    query: { printer, title: "Test label" },
    key: newKey(),
    body: await testLabelFor(printer),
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
