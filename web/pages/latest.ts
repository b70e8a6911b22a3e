// The documents that this tab opened last, with their boxes, so that leaving loses nothing.
const KEY = "latest documents";

export interface Latest {
  name: string;
  address: string;
}

export function keepLatest(latest: Latest): void {
  sessionStorage.setItem(KEY, JSON.stringify(latest));
}

export function latestDocuments(): Latest | null {
  return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
}
