// What the API answers. openapi.json says what each member means.

export type Options = Record<string, string>;

export interface Diagnostic {
  level: "error" | "warning" | "note";
  code: string;
  message: string;
  hint?: string;
  option?: string;
  suggestions?: string[];
  allow?: string;
  page?: number;
  row?: number;
  line?: number;
  field?: string;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Piece {
  label: number;
  page: number;
  box: Box;
  symbols: { symbology: string; data: string; repaired: boolean }[];
}

export interface ShelfLabel {
  key: string | null;
  price: string | null;
  name?: string | null;
  day?: string;
}

export interface Plan {
  kind: string | null;
  labels: number | null;
  diagnostics: Diagnostic[];
  pages?: Piece[];
  dropped?: { page: number; box: Box }[];
  due?: ShelfLabel[];
  due_count?: number;
  gone?: ShelfLabel[];
  gone_count?: number;
}

export interface Picture {
  png: string;
  width: number;
  height: number;
  dots_per_mm: number;
  last?: number;
  symbols?: Box[];
  elements?: { line: number; box: Box }[];
}

export interface Heading {
  index: number;
  letter: string;
  example: string;
  text: string;
}

export interface Row {
  row: number;
  state: "ready" | "warning" | "bad" | "left-out" | "unchecked";
  labels: number;
  changed: boolean;
  cells: string[];
  name?: string;
  diagnostics: Diagnostic[];
}

export interface Rows extends Plan {
  printable: boolean;
  offset: number;
  headings: Heading[];
  letters: Options;
  counts: { rows: number; bad: number; warning: number; changed: number | null };
  found: { rows: number; labels: number; bad: number };
  rows: Row[];
  place?: number;
  numbers?: [row: number, labels: number][];
}

export interface ListSummary {
  id: number;
  name: string;
  updated: number;
}

export interface List extends ListSummary {
  file: string;
  has_older: boolean;
  options: Options;
  mends: Options;
  same_headings: { id: number; name: string }[];
}

export interface Printer {
  name: string;
  default: boolean;
  state: "idle" | "printing" | "connecting" | "paused" | "fault";
  faults: string[];
  model: string;
  media?: string;
  problem?: string;
  settings: Options;
}

export interface Model {
  name: string;
  maker: string;
  title: string;
  media: string;
}

/** Labels of a job, numbered as they leave the printer. */
export type Span = [first: number, last: number];

export interface Job {
  id: number;
  stored: boolean;
  resumed_by: number | null;
  printer: string;
  title: string;
  created: number;
  state: "waiting" | "held" | "printing" | "done" | "failed" | "cancelled" | "unknown";
  labels: number | null;
  sent: number;
  printed: number | null;
  unsure: Span | null;
  doubts: Span[] | null;
  next: number | null;
  holds: number;
  serials: { first: string; last: string } | null;
  faults: { fault: string; began: number; ended: number | null }[];
  fault: string | null;
  code?: string | null;
  retries?: boolean;
  message: string;
  account: string;
}

export interface OptionSpec {
  name: string;
  applies_to: string;
  type: string;
  form: string;
  help: string;
  title: string | null;
  default: string | null;
  choices: { value: string; title: string }[];
}

export interface Template {
  name: string;
  built_in: boolean;
  description?: string;
}

export interface Tag {
  name: string;
  role: "content" | "filler" | "block" | "other";
  symbol: boolean;
  settings: { name: string; flag: boolean; choices: string[] }[];
}

export interface Language {
  tags: Tag[];
  fields: string[];
  derived_fields: Record<string, string[]>;
}
