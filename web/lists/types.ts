import { Rows, Schema } from "../types";

export type Reason = Schema<"Reason">;
export type Correction = Schema<"Correction">;
export type ExportChanges = Schema<"ExportChanges">;
export type SheetChanges = ExportChanges["worksheets"][number];
export type Counts = Rows["counts"];
