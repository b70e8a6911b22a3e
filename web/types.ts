// What the API answers. `schema` is generated from its OpenAPI description, which explains it.
import type { components, paths } from "./schema";

export type Schema<Name extends keyof components["schemas"]> = components["schemas"][Name];

/** The answer of a route that succeeds. */
export type Answer<
  Path extends keyof paths,
  Method extends keyof paths[Path],
> = paths[Path][Method] extends { responses: { 200: { content: { "application/json": infer T } } } }
  ? T
  : never;

export type Options = Schema<"Options">;
export type Diagnostic = Schema<"Diagnostic">;
export type Box = Schema<"Box">;
export type Plan = Schema<"Plan">;
export type Piece = NonNullable<Plan["pages"]>[number];
export type ShelfLabel = NonNullable<Plan["due"]>[number];
export type Picture = Schema<"Picture">;
export type Rows = Schema<"Rows">;
export type Row = Rows["rows"][number];
export type Heading = Rows["headings"][number];
export type ListSummary = Schema<"ListSummary">;
export type List = Schema<"List">;
export type Printer = Schema<"Printer">;
export type Job = Schema<"Job">;
export type Span = Schema<"LabelSpan">;
export type Model = Answer<"/models", "get">["models"][number];
export type OptionSpec = Answer<"/options", "get">["options"][number];
export type Template = Answer<"/templates", "get">["templates"][number];
export type Language = Answer<"/markup", "get">;
export type Tag = Language["tags"][number];
