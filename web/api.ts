import { Diagnostic, Options, Plan } from "./types";

export class Refusal extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map((each) => each.message).join(" "));
  }
}

export function diagnosticsOf(error: unknown): Diagnostic[] {
  return error instanceof Refusal
    ? error.diagnostics
    : [
        {
          level: "error",
          code: "system",
          message: error instanceof Error ? error.message : String(error),
        },
      ];
}

const SILENCE = "dotsnap's server does not answer";

export function isSilence({ message }: Diagnostic): boolean {
  return message === SILENCE;
}

export function isGood(plan?: Plan): boolean {
  return plan !== undefined && !plan.diagnostics.some(({ level }) => level === "error");
}

interface Call {
  query?: Options;
  body?: Blob | string | object;
  key?: string;
  headers?: Record<string, string>;
}

async function send(method: string, path: string, details: Call): Promise<Response> {
  const { query, body, key, headers } = details;
  const isRaw =
    body instanceof Blob ||
    body instanceof FormData ||
    typeof body === "string" ||
    body === undefined;
  const response = await fetch(`api/v1${path}?${new URLSearchParams(query)}`, {
    method,
    body: isRaw ? body : JSON.stringify(body),
    headers: { ...headers, ...(key && { "Idempotency-Key": key }) },
  }).catch(() => {
    throw new Refusal([
      {
        level: "error",
        code: "system",
        message: SILENCE,
        hint: "check the connection, and try again",
      },
    ]);
  });
  if (response.ok) return response;
  if (response.status === 401 && path !== "/access") dispatchEvent(new Event("signed-out"));
  const refusal: Plan | null = await response.json().catch(() => null);
  throw new Refusal(
    refusal?.diagnostics ?? [
      { level: "error", code: "system", message: `the server answered ${response.status}` },
    ],
  );
}

export async function call<T>(method: string, path: string, details: Call = {}): Promise<T> {
  return (await send(method, path, details)).json();
}

/** What to draw: a stored file, or none, and the options for it. */
export interface Order {
  source?: { list: string } | { upload: string } | { job: string };
  options: Options;
}

function callOf({ source, options }: Order): Call {
  return source ? { query: source, body: options } : { query: options };
}

export function withOptions(order: Order, more: Options): Order {
  return { source: order.source, options: { ...order.options, ...more } };
}

export function ask<T>(path: string, order: Order, key?: string): Promise<T> {
  return call<T>("POST", path, { ...callOf(order), key });
}

/** Several files become one job. */
export async function upload(...files: Blob[]): Promise<string> {
  const form = new FormData();
  files.forEach((file) => form.append("file", file));
  const body = files.length > 1 ? form : files[0];
  return (await call<{ upload: string }>("POST", "/uploads", { body })).upload;
}

export async function download(
  method: string,
  path: string,
  details: Call,
  name: string,
): Promise<void> {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await send(method, path, details)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveProof(order: Order): Promise<void> {
  const name = order.options.title ?? order.options.filename?.replace(/\.\w+$/, "") ?? "Labels";
  return download("POST", "/preview", callOf(order), `${name}, proof.pdf`);
}
