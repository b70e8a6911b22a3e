// The work on one design: its edits go to the server in order, one request at a time, and each
// answer is a step to undo.
import { Refusal, diagnosticsOf } from "../api";
import { Diagnostic } from "../types";
import { Design, DesignOrder, Edit } from "./api";
import { Item, View, byLines, guessed, viewOf, withLastPicture } from "./view";

const MOST_STEPS = 200;

/** What a design is drawn with. */
export type Subject = Omit<DesignOrder, "markup" | "edits">;

export interface State {
  view?: View;
  chosen: number[];
  isBusy: boolean;
  canUndo: boolean;
  canRedo: boolean;
  /** Why the latest edit was not made. */
  refusal: Diagnostic[];
  /** The server did not answer, and the edits wait for another try. */
  isStalled: boolean;
}

interface Task {
  edits?: Edit[];
  markup?: string;
  travel?: number;
  /** Tasks of one run, such as a drag, are one step. */
  run?: string;
  /** Stands in for the element that the edits insert. */
  added?: Item;
  /** What the edits make is not chosen. */
  keepsChoice?: boolean;
}

interface Step {
  markup: string;
  /** The elements' ids, by their lines. */
  ids: Map<number, number>;
}

function kindOf({ run, edits = [] }: Task): string {
  return JSON.stringify([run, edits.map((each) => [each.op, "id" in each && each.id])]);
}

export class Editor {
  state: State = {
    chosen: [],
    isBusy: true,
    canUndo: false,
    canRedo: false,
    refusal: [],
    isStalled: false,
  };
  clipboard?: string;

  private subject: Subject = {};
  private answered?: View;
  private steps: Step[];
  private at = 0;
  private run?: string;
  /** While one is out, it is the first. */
  private tasks: Task[] = [];
  private working?: Promise<void>;
  private lastId = 0;
  private listeners = new Set<() => void>();

  constructor(
    markup: string,
    private send: (order: DesignOrder) => Promise<Design>,
  ) {
    this.steps = [{ markup, ids: new Map() }];
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  drawWith(subject: Subject): void {
    this.subject = subject;
    this.add({ run: "draw" });
  }

  edit(edits: Edit[], run?: string): void {
    if (edits.length > 0) this.add({ edits, run });
  }

  /** The new element can be chosen and typed into at once. Gives its id. */
  insert(edits: Edit[], standIn: Omit<Item, "id">): number {
    const id = ++this.lastId;
    this.add({ edits, added: { ...standIn, id } });
    this.choose([id]);
    return id;
  }

  /** Tidies up behind one who may be typing. */
  editAside(edits: Edit[]): void {
    this.add({ edits, keepsChoice: true });
  }

  write(markup: string, run?: string): void {
    this.add({ markup, run });
    this.choose([]);
  }

  undo = (): void => this.add({ travel: -1 });
  redo = (): void => this.add({ travel: 1 });

  choose(chosen: number[]): void {
    this.tell({ chosen });
  }

  /** Sends what waits. Gives whether the markup now has every edit. */
  settle = async (): Promise<boolean> => {
    if (this.tasks.length > 0) this.working ??= this.work();
    while (this.working) await this.working;
    return this.tasks.length === 0;
  };

  private add(task: Task): void {
    const last = this.tasks.length > (this.working ? 1 : 0) && this.tasks[this.tasks.length - 1];
    if (task.run && last && kindOf(last) === kindOf(task)) this.tasks.pop();
    this.tasks.push(task);
    this.tell({ refusal: [], isStalled: false });
    this.settle();
  }

  private async work(): Promise<void> {
    for (let task; (task = this.tasks[0]);) {
      let news: Partial<State>;
      try {
        news = await this.perform(task);
      } catch (error) {
        const refusal = diagnosticsOf(error);
        const isRefused = error instanceof Refusal && refusal[0]?.code !== "system";
        // Typed markup is the only copy of itself, so it is never dropped.
        news = { refusal, isStalled: !isRefused || task.markup !== undefined };
      }
      if (news.isStalled && this.tasks.slice(1).every((each) => each.markup === undefined)) {
        this.working = undefined;
        return this.tell(news);
      }
      this.tasks.shift();
      this.tell({ ...(this.state.isStalled && { refusal: [] }), ...news, isStalled: false });
    }
    this.working = undefined;
  }

  private async perform(task: Task): Promise<Partial<State>> {
    const at = this.at + (task.travel ?? 0);
    const from = this.steps[at];
    if (!from) return {};

    const edits = task.edits?.flatMap((each) => byLines(each, this.answered?.elements ?? []));
    const design = await this.send({ ...this.subject, markup: task.markup ?? from.markup, edits });
    const view = viewOf(design, ({ id, was }) => {
      if (task.added && id === design.made[0]) return task.added.id;
      return from.ids.get((edits?.length ? was : id) ?? 0) ?? ++this.lastId;
    });
    const step = { markup: view.markup, ids: new Map(view.elements.map((e) => [e.line, e.id])) };

    this.answered = withLastPicture(view, this.state.view);
    this.clipboard = design.clipboard ?? this.clipboard;
    if (task.travel) [this.at, this.run] = [at, undefined];
    if (step.markup === from.markup) this.steps[at] = step;
    else this.record(step, task.run);
    return view.made.length > 0 && !task.added && !task.keepsChoice ? { chosen: view.made } : {};
  }

  private record(step: Step, run?: string): void {
    const goesOn = run !== undefined && run === this.run;
    this.steps = [...this.steps.slice(0, this.at + (goesOn ? 0 : 1)).slice(-MOST_STEPS), step];
    this.at = this.steps.length - 1;
    this.run = run;
  }

  private tell(news: Partial<State>): void {
    const ahead = (view: View, { edits = [], added, markup = view.markup }: Task) =>
      edits.reduce(guessed, { ...view, markup, elements: view.elements.concat(added ?? []) });
    const isChanging = this.tasks.some(({ run, travel }) => !travel && run !== "draw");

    this.state = {
      ...this.state,
      ...news,
      view: this.answered && this.tasks.reduce(ahead, this.answered),
      isBusy: this.tasks.length > 0,
      canUndo: this.at > 0 || (isChanging && this.answered !== undefined),
      canRedo: this.at < this.steps.length - 1 && !isChanging,
    };
    this.listeners.forEach((listener) => listener());
  }
}
