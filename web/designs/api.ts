import { Refusal, call } from "../api";
import { Answer, Printer, Schema, Template } from "../types";
import { sidesOf, titleOf } from "../words";

export type Stored = Schema<"StoredTemplate">;
export type Saved = Schema<"SavedTemplate">;
export type History = Answer<"/templates/{name}/history", "get">;
export type Users = Answer<"/templates/{name}/users", "get">;
export type Deleted = Answer<"/deleted-templates", "get">;
export type Imported = Answer<"/template-imports", "post">;

export function pathOf(name: string, part = ""): string {
  return `/templates/${encodeURIComponent(name)}${part && `/${part}`}`;
}

export function isRefused(error: unknown, code: string): error is Refusal {
  return error instanceof Refusal && error.diagnostics.some((each) => each.code === code);
}

/** Nothing if there is no such design, or no longer. */
export function findDesign(name: string): Promise<Stored | undefined> {
  return call<Stored>("GET", pathOf(name)).catch((error) => {
    if (isRefused(error, "unknown-template")) return undefined;
    throw error;
  });
}

export function loadVersion(name: string, version: string): Promise<Stored> {
  return call<Stored>("GET", pathOf(name), { query: { version } });
}

export async function listDesigns(): Promise<Template[]> {
  return (await call<Answer<"/templates", "get">>("GET", "/templates")).templates;
}

/** With no version, the change is made only if there is no such design. */
export function onlyIf(version?: string): Record<string, string> {
  return version ? { "If-Match": `"${version}"` } : { "If-None-Match": "*" };
}

/** Many a template is of no use on a narrow tape. */
export function suits({ min_tape_mm = 0 }: Template, printer?: Printer): boolean {
  const [width = Infinity] = sidesOf(printer?.media ?? "") ?? [];
  return !printer?.model_facts?.tape || width >= min_tape_mm;
}

export function designTitle({ name, title }: { name: string; title?: string | null }): string {
  return title ?? titleOf(name);
}
