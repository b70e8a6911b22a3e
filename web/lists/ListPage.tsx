import { useRef, useState } from "react";
import { Order, call, withOptions } from "../api";
import { useAction, useAsk, useGet, useLoad } from "../hooks";
import { Tabs } from "../parts/Field";
import { DotCount, LabelPicture, useLabel } from "../parts/LabelPicture";
import { Problems } from "../parts/Problems";
import { PrintBar } from "../parts/printing";
import { useShop } from "../shop";
import { List, Row, Rows } from "../types";
import { count } from "../words";
import { NO_CHOICE, labelsOf, rowsInView, rowsOption, toggled, withCopies } from "./choice";
import { ListHeader } from "./ListHeader";
import { RowEditor } from "./RowEditor";
import { RowTable } from "./RowTable";
import { ScanBox } from "./ScanBox";
import { Tracking } from "./Tracking";

type Show = "all" | "problems" | "changed";

interface Filter {
  search: string;
  show: Show;
  kept: number[];
}

/** A longer list takes a noticeable time to check after each change. */
const SLOW_ROWS = 5000;

const EMPTY = {
  all: "The list has no rows.",
  problems: "No row has a problem.",
  changed: "No label has changed since the export before this one.",
};

function whyEmpty(
  { printable, counts }: Rows,
  search: string,
  show: Show,
  isTracked: boolean,
): string {
  if (!printable && counts.rows === 0) return "The rows appear once the problem above is settled.";
  if (search) return "No row has those words.";
  return isTracked && show === "changed" ? "Every label is as it was last printed." : EMPTY[show];
}

function whyNoLabel(row: Row | null, isTracked: boolean): string {
  if (!row) return "No row is chosen";
  return isTracked && row.state === "left-out"
    ? "This row needs no new label"
    : "This row has no label yet";
}

function tabsOf({ counts }: Rows): [Show, string][] {
  const tabs: [Show, string][] = [
    ["all", `All ${counts.rows.toLocaleString("en")}`],
    ["problems", `Problems ${(counts.bad + counts.warning).toLocaleString("en")}`],
  ];
  if (counts.changed !== null)
    tabs.push(["changed", `Changed ${counts.changed.toLocaleString("en")}`]);
  return tabs;
}

function OpenList({ list, reload }: { list: List; reload: () => void }): JSX.Element {
  const shop = useShop();
  const isTracked = Boolean(list.options.track);
  // A row that is corrected stays in view, though the search or the tab may no longer take it.
  const [{ search, show, kept }, setFilter] = useState<Filter>({
    search: "",
    show: list.has_older || isTracked ? "changed" : "all",
    kept: [],
  });
  const setSearch = (search: string) => setFilter((now) => ({ ...now, search, kept: [] }));
  const setShow = (show: Show) => setFilter((now) => ({ ...now, show, kept: [] }));
  const [sort, setSort] = useState(0);
  const [choice, setChoice] = useState(NO_CHOICE);
  const [row, setRow] = useState<Row | null>(null);
  const action = useAction();
  const saving = useRef<Promise<unknown>>(Promise.resolve());

  const version = JSON.stringify([list.options, list.mends, shop.version]);
  const order: Order = { source: { list: String(list.id) }, options: shop.target };
  const view = withOptions(order, { search, keep: kept.join(","), show, order: String(sort) });
  const summary = useAsk<Rows>("/rows", withOptions(view, { limit: "0" }), version);
  const table = summary.value;
  if (show === "changed" && table?.counts.changed === null && table.printable) setShow("all");
  const picture = useLabel(
    row?.labels ? withOptions(order, { row: String(row.row) }) : null,
    version,
  );

  // The numbers of all rows are fetched only when ticks or copies make them matter.
  const isNarrowed = search !== "" || show !== "all";
  const needsNumbers = choice.copies.size > 0 || choice.ticked.size > 0;
  const counted = choice.ticked.size > 0 ? withOptions(order, { show: "all" }) : view;
  const numbers = useLoad(needsNumbers ? JSON.stringify([counted, version]) : null, () =>
    rowsInView(counted),
  );
  const ticked = new Map(
    [...choice.ticked].map(([number, labels]) => [number, numbers.value?.get(number) ?? labels]),
  );
  const inView = useLoad(
    isNarrowed && ticked.size > 0 ? JSON.stringify([view, version]) : null,
    () => rowsInView(view),
  ).value;
  const unseen = [...ticked].filter(
    ([number, labels]) => labels > 0 && inView?.has(number) === false,
  ).length;
  const chosen = ticked.size > 0 ? ticked : numbers.value;
  const labels =
    (chosen ? labelsOf(chosen, choice) : (table?.found.labels ?? 0)) *
    Number(list.options.copies ?? 1);

  async function wanted(): Promise<Order> {
    // The click on Print may itself have ended a correction, which must be on the label.
    await saving.current.finally(() => (saving.current = Promise.resolve()));
    const column = table?.headings.find(({ index }) => index + 1 === Math.abs(sort));
    const sorted = withOptions(
      order,
      column ? { sort: (sort < 0 ? "-" : "") + column.letter } : {},
    );
    if (!isNarrowed && !needsNumbers) return sorted;
    const rows = rowsOption(ticked.size > 0 ? ticked : await rowsInView(view), choice);
    if (!rows) throw new Error("no row in view can be printed");
    return withOptions(sorted, { rows });
  }

  function change(patch: object): void {
    const save = () => call("PATCH", `/lists/${list.id}`, { body: { ...patch, file: list.file } });
    saving.current = saving.current.then(save, save);
    action.run(() => saving.current.finally(reload));
  }
  const setOption = (name: string, value: string) => change({ options: { [name]: value || null } });

  function mend({ row: number, state }: Row, cell: string, text: string | null): void {
    // A bad row was not about to print, and makes way for the next problem.
    const makesWay = show === "problems" && state === "bad";
    if (isNarrowed && !makesWay && !kept.includes(number))
      setFilter({ search, show, kept: [...kept, number] });
    change({ mends: { [cell]: text } });
  }

  function toggleAll(): void {
    if (choice.ticked.size > 0) setChoice({ ...choice, ticked: new Map() });
    else action.run(async () => setChoice({ ...choice, ticked: await rowsInView(view) }));
  }

  const general =
    table?.diagnostics.map((each) =>
      each.code !== "bad-rows"
        ? each
        : {
            ...each,
            level: "error" as const,
            message: `no ${isTracked ? "changed " : ""}row can be printed yet`,
            hint: "click a row to see why",
          },
    ) ?? [];
  return (
    <div className="stack">
      <ListHeader
        list={list}
        order={order}
        table={table}
        onOption={setOption}
        onReplaced={reload}
        sampleRow={row?.labels ? row.row : undefined}
        onRename={(name) => change({ name })}
      />
      <Tracking
        name={list.options.track}
        plan={table}
        onChange={(name) => setOption("track", name)}
      />
      <Problems
        all={[...action.problems, ...summary.problems, ...general]}
        headings={table?.headings}
        onAnswer={setOption}
      />
      {!table ? (
        summary.isLoading && (
          <p className="empty" role="status">
            Checking every row…
          </p>
        )
      ) : (
        <div className="workbench">
          <section className="card flush rows" aria-label="Rows" aria-busy={summary.isLoading}>
            <div className="toolbar">
              <input
                type="search"
                className="grow"
                aria-label="Search"
                placeholder="Search"
                value={search}
                onChange={(event) => setSearch(event.target.value)}
              />
              <Tabs label="Show" tabs={tabsOf(table)} chosen={show} onChoose={setShow} />
            </div>
            <RowTable
              key={`${search} ${show}`}
              view={view}
              version={version}
              table={table}
              empty={whyEmpty(table, search, show, isTracked)}
              choice={choice}
              order={sort}
              onOrder={setSort}
              onFocus={setRow}
              onToggle={(each) => setChoice(toggled(choice, each))}
              onToggleAll={toggleAll}
            />
            <small className="toolbar" role="status">
              {summary.isLoading && table.counts.rows > SLOW_ROWS && "Checking every row… "}
              {ticked.size > 0
                ? `${count(ticked.size, "row")} ticked.`
                : `${count(table.found.rows, "row")} in view. Tick some to print only those.`}
              {table.found.bad > 0 && ` ${count(table.found.bad, "row")} cannot be printed yet.`}
            </small>
          </section>
          <section className={`card stack preview ${row?.state ?? ""}`} aria-label="Preview">
            <LabelPicture
              of={picture}
              alt={`The label of row ${row?.row}`}
              empty={whyNoLabel(row, isTracked)}
            />
            <DotCount of={picture.value} />
            <Problems all={picture.problems} />
            {unseen > 0 && (
              <div className="problem note spread wrap" role="status">
                <p>This prints {count(unseen, "ticked row")} that you cannot see.</p>
                <button onClick={toggleAll}>Clear the ticks</button>
              </div>
            )}
            <PrintBar
              wanted={wanted}
              labels={labels}
              headings={table.headings}
              isReady={table.printable && labels > 0}
            />
          </section>
          <div className="stack side">
            <ScanBox
              list={order}
              isTracked={isTracked}
              onSearch={(text) => {
                setShow("all");
                setSearch(text);
              }}
            />
            {row && (
              <RowEditor
                row={row}
                table={table}
                mends={list.mends}
                onAnswer={setOption}
                copies={choice.copies.get(row.row)}
                onCopies={(copies) => setChoice(withCopies(choice, row.row, copies))}
                onMend={(cell, text) => mend(row, cell, text)}
              />
            )}
          </div>
        </div>
      )}
    </div>
  );
}

export function ListPage({ id }: { id: string }): JSX.Element {
  const { value, problems, reload } = useGet<List>(`/lists/${encodeURIComponent(id)}`);
  return value ? (
    <OpenList key={value.file} list={value} reload={reload} />
  ) : (
    <Problems all={problems} />
  );
}
