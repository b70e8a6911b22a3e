import { RefObject, useEffect, useState } from "react";
import { ask, withOptions } from "../api";
import { useLast, useLoad } from "../hooks";
import { Row, Rows } from "../types";
import { STEP, firstFetched, scrollToShow } from "./grid";
import { ShownRows } from "./useRows";

/** `from` is the place that was chosen when these rows were asked for. */
type Page = Rows & { version: string; from: number };

function reveal(box: HTMLElement | null, place: number): void {
  if (box) box.scrollTop = scrollToShow(place, box.scrollTop, box.clientHeight);
}

interface Paging {
  rows: Row[];
  offset: number;
  isLoading: boolean;
  /** The place of the row that is chosen, and that row once it is at hand. */
  at: number;
  focused?: Row;
  choose: (place: number) => void;
  moveTo: (place: number) => void;
  onScroll: (scrollTop: number) => void;
}

export function usePage(shown: ShownRows, scroller: RefObject<HTMLElement>): Paging {
  const { inView, version } = shown;
  const [first, setFirst] = useState(0);
  const [wanted, setWanted] = useState(0);
  const [moved, setMoved] = useState<{ to: number } | null>(null);
  const asked = withOptions(inView, { offset: String(first), limit: String(3 * STEP) });
  const loaded = useLoad(JSON.stringify([asked, version]), load);
  const page = useLast(loaded.value);
  const { rows = [], offset = 0 } = page ?? {};
  const at = Math.max(0, Math.min(wanted, (page?.found.rows ?? 0) - 1));
  const focused = rows[at - offset];

  // A correction or a job may move the row that is chosen, and the choice must go with it.
  async function load(): Promise<Page> {
    const follow = page?.version !== version && focused?.row;
    const order = withOptions(asked, follow ? { follow: String(follow) } : {});
    return { ...(await ask<Rows>("/rows", order)), version, from: at };
  }
  const [seen, setSeen] = useState(page);
  if (page && page !== seen) {
    const { from, place = from } = page;
    setSeen(page);
    if (from === wanted && place !== from) {
      setWanted(place);
      setMoved({ to: place });
    }
  }
  useEffect(() => {
    if (moved) reveal(scroller.current, moved.to);
  }, [moved, scroller]);

  return {
    ...{ rows, offset, at, focused, isLoading: loaded.isLoading, choose: setWanted },
    moveTo(place) {
      setWanted(place);
      reveal(scroller.current, place);
    },
    onScroll: (scrollTop) => setFirst(firstFetched(scrollTop)),
  };
}
