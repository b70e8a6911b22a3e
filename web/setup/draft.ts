import { freeName } from "../printers/names";
import { Device, PrinterDetails, Roll } from "../printers/types";
import { Model, Options, Printer } from "../types";

/** What has been answered so far about one printer. */
export interface Draft {
  device: string;
  /** What it says that it is, if it was found. */
  found: Device | null;
  model: Model | null;
  roll: Roll | null;
  /** As it was typed, if it was. */
  name: string | null;
  /** The printer as the server has it, once it is there. */
  stored: PrinterDetails | null;
  /** A correction of an older printer ends without a test. */
  isCorrection: boolean;
  testJob: number | null;
}

export const BLANK: Draft = {
  device: "",
  found: null,
  model: null,
  roll: null,
  name: null,
  stored: null,
  isCorrection: false,
  testJob: null,
};

export const STEPS = ["printer", "model", "roll", "test"] as const;
export type Step = (typeof STEPS)[number];

/** An address may name a step whose earlier questions have no answer. */
export function stepFor(wanted: string | undefined, draft: Draft): Step {
  const open = !draft.device ? 0 : !draft.model ? 1 : !draft.stored ? 2 : 3;
  return STEPS[Math.min(open, Math.max(0, STEPS.indexOf(wanted as Step)))] ?? "printer";
}

/** A roll that suits one model may not suit another. */
export function withModel(draft: Draft, model: Model | null): Draft {
  const isSame = model?.name === draft.model?.name;
  const suits =
    model !== null &&
    draft.roll?.names.length === 0 &&
    draft.roll.width_mm <= model.widest_paper_mm &&
    model.receipts === draft.model?.receipts;

  return { ...draft, model, roll: isSame || suits ? draft.roll : null };
}

/** Only a printer that gave its very name has its model chosen for it. */
export function withFound(draft: Draft, found: Device): Draft {
  const model = (found.sure && found.models[0]) || null;

  if (found.device === draft.device) return { ...draft, found };
  return { ...withModel(draft, model), found, device: found.device };
}

export function withAddress(draft: Draft, address: string): Draft {
  return { ...(draft.found ? withModel(draft, null) : draft), found: null, device: address };
}

export function typedName({ name, model }: Draft, others: Printer[]): string {
  return name ?? freeName(model?.receipts ? "Receipts" : "Labels", others);
}

/** What differs from the printer that the server has. */
export function changesOf({ device, model, roll, stored }: Draft): Options {
  const pairs = [
    ["device", device, stored?.device],
    ["model", model?.name, stored?.model],
    ["media", roll?.media, stored?.roll?.media],
  ];
  return Object.fromEntries(pairs.filter(([, now, before]) => now && now !== before));
}
