import { Printer } from "../types";

export function stateInWords({ state, faults }: Pick<Printer, "state" | "faults">): string {
  return {
    idle: "Waiting for work",
    printing: "Printing",
    connecting: "Connecting. If this stays, see that it is on and plugged in",
    paused: "Printing is paused, so jobs wait",
    fault: `The printer is ${faults.join(" and ")}`,
  }[state];
}
