// The way through a job by Back and Next: every label, and every page that gives none.
import type { Plan } from "../types";
import { PagePlace, boxesToShow, isOn } from "./boxes";

export interface Stop {
  place?: PagePlace;
  /** Which of the page's boxes it is. */
  box: number;
  label?: number;
}

function labelsAlone(first: number, count: number): Stop[] {
  return Array.from({ length: count }, (_, index) => ({
    box: first + index,
    label: first + index,
  }));
}

function stopsOfPages(plan: Plan, crop: string, file?: number): Stop[] {
  const pieces = (plan.pages ?? []).filter((each) => each.file === file);
  const dropped = (plan.dropped ?? []).filter((each) => each.file === file);
  const pages = [...new Set([...pieces, ...dropped].map(({ page }) => page))].sort((a, b) => a - b);

  return pages.flatMap((page): Stop[] => {
    const place = { file, page };
    const boxes = boxesToShow(crop, place, pieces);
    if (boxes.length === 0) return [{ place, box: 0 }];
    return boxes.map(({ label }, box) => ({ place, box, label }));
  });
}

/** `count` serves for a file whose plan has no pages. */
export function stopsOf(plan: Plan, crop: string, count: number): Stop[] {
  if (!plan.files)
    return plan.kind === "document" ? stopsOfPages(plan, crop) : labelsAlone(1, count);
  let next = 1;
  return plan.files.flatMap(({ kind, labels }, index) => {
    next += labels;
    return kind === "document"
      ? stopsOfPages(plan, crop, index + 1)
      : labelsAlone(next - labels, labels);
  });
}

/** Labels are renumbered when a box comes or goes, so a stop is known by its page and its box. */
export function findStop(stops: Stop[], wanted?: Stop): number {
  const alike = stops.filter(({ place }) =>
    wanted?.place ? place && isOn(wanted.place)(place) : !place,
  );
  const found = alike.find(({ box }) => box === wanted?.box) ?? alike[alike.length - 1];
  return wanted && found ? stops.indexOf(found) : 0;
}
