import { createContext, useContext } from "react";
import { Schema } from "../types";

export type Access = Schema<"Access">;

/** How this browser was let in, and a way to ask again. */
export const AccessContext = createContext<{ access?: Access; reload: () => void }>({
  reload: () => undefined,
});

/** False for one who has signed in with the password that may only print. */
export function useMayChange(): boolean {
  return useContext(AccessContext).access?.only_prints !== true;
}
