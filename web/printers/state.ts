import { Printer } from "../types";
import { sidesOf } from "../words";

type Kind = Partial<Pick<Printer, "model_facts">>;

/** CUPS has one word for whatever a printer runs out of. */
export function inWordsOf(printer: Kind | undefined, text: string): string {
  const model = printer?.model_facts;
  // Some narrow printers take labels of a fixed length instead.
  const takesTape = model?.tape && sidesOf(model.media)?.[1] === Infinity;

  return takesTape ? text.replace(/\b(out of|load) paper\b/gi, "$1 tape") : text;
}

export function stateInWords(printer: Pick<Printer, "state" | "faults"> & Kind): string {
  const { state, faults } = printer;

  return {
    idle: "Waiting for work",
    printing: "Printing",
    connecting: "Connecting. If this stays, see that it is on and plugged in",
    paused: "Printing is paused, so jobs wait",
    fault: inWordsOf(printer, `The printer is ${faults.join(" and ")}`),
  }[state];
}
