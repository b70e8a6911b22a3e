import { Schema } from "../types";

export type Device = Schema<"Device">;
export type Roll = Schema<"Roll">;
export type PrinterDetails = Schema<"PrinterDetails">;
