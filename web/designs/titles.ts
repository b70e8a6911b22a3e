import { Template } from "../types";
import { designTitle } from "./api";

function bare(title: string): string {
  return title.toLowerCase().replace(/[\s_-]/g, "");
}

/** The shop's own design that has this title. One that is built in stands in nobody's way. */
export function holderOf(title: string, templates: Template[]): Template | undefined {
  return templates.find((each) => !each.built_in && bare(designTitle(each)) === bare(title));
}

/** Without the number that made it free. */
export function stemOf(title: string): string {
  return title.replace(/ \(\d+\)$/, "");
}

/** The title itself if it is free, and else with the first number that is. */
export function freeTitle(title: string, templates: Template[]): string {
  const stem = stemOf(title);
  let free = title;
  for (let number = 2; holderOf(free, templates); number++) free = `${stem} (${number})`;
  return free;
}

export function titleOfName(name: string, templates: Template[]): string {
  return designTitle(templates.find((each) => each.name === name) ?? { name });
}
