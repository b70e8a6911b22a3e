// Which export of each list this tab has been shown, so that it can tell of somebody else's.
import { ListSummary } from "../types";

type Export = Pick<ListSummary, "id" | "file">;

export function hasSeen({ id, file }: Export): boolean {
  return (sessionStorage.getItem(`seen ${id}`) ?? file) === file;
}

export function markSeen({ id, file }: Export): void {
  sessionStorage.setItem(`seen ${id}`, file);
}
