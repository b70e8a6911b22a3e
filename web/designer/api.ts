// The server parses, edits and draws a design, so the app neither reads nor writes markup.
import { call } from "../api";
import { Schema } from "../types";

export type Design = Schema<"Design">;
export type DesignOrder = Schema<"DesignOrder">;
export type DesignElement = Schema<"DesignElement">;
export type DesignTrial = Schema<"DesignTrial">;
export type Edit = Schema<"DesignEdit">;
export type Piece = Schema<"DesignPiece">;
export type Condition = Schema<"DesignCondition">;
export type Settings = Schema<"DesignSettings">;
export type Changes = Schema<"DesignChanges">;

/** Makes the edits, if there are any, and draws the result. An edit that cannot be made throws. */
export function editDesign(order: DesignOrder): Promise<Design> {
  return call<Design>("POST", "/design", { body: order });
}

export function tryDesign(order: DesignOrder & { list: number }): Promise<DesignTrial> {
  return call<DesignTrial>("POST", "/design/trial", { body: order });
}
