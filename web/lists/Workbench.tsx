import { ReactNode, useState } from "react";
import { optionTitle } from "../messages/options";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { Diagnostic, Options, Row } from "../types";
import { fieldTitle, inSentence } from "../words";
import { DesignQuestions } from "./DesignQuestions";
import { fieldLeftOut } from "./leftOut";
import { ListHeader } from "./ListHeader";
import { OtherPrinter, Unsaved, Unsettled } from "./Notices";
import { PrintCard } from "./PrintCard";
import { RowEditor } from "./RowEditor";
import { RowsCard } from "./RowsCard";
import { ScanBox } from "./ScanBox";
import { UNSETTLED } from "./scans";
import { ShelfNews } from "./ShelfNews";
import { OpenList } from "./useList";
import { useRows } from "./useRows";
import { Scanning } from "./useScans";
import { narrowed } from "./view";

const NO_ROW_PRINTS: Diagnostic = {
  level: "error",
  code: "conflict",
  message: "no row can be printed yet",
  hint: "click a row to see why",
};

function obstacleOf({ list, changes }: OpenList, isReplaced: boolean): string | undefined {
  if (isReplaced) return "The list has another export now. Look at it first.";
  if (changes.some(({ failure }) => failure)) return "A change is not saved. Settle that first.";
  return list.unsettled.some(({ state }) => state === "asks") ? UNSETTLED : undefined;
}

/** Its prices have no sign, and nothing says where the shop is. */
function NoCountry({ open, row }: { open: OpenList; row: Row | null }): JSX.Element | null {
  const { locale, currency }: Options = { ...useShop().settings, ...open.list.options };
  if (locale || currency || !row?.labels || !/^[\d.,\s]+$/.test(row.price ?? "")) return null;
  return (
    <p className="problem note">
      The labels are in English and their prices have no currency, since the shop has no country
      yet. <a href="#/settings">Choose the country</a>
    </p>
  );
}

interface Props {
  open: OpenList;
  scanning: Scanning;
  /** The notice that somebody else has loaded an export, if they have. */
  replaced: ReactNode;
  problems: Diagnostic[];
}

/** One worksheet of one export. */
export function Workbench({ open, scanning, replaced, problems }: Props): JSX.Element {
  const shown = useRows(open);
  const { table, summary } = shown;
  const [row, setRow] = useState<Row | null>(null);
  const mayChange = useMayChange();
  const { language } = useShop();

  function setOption(name: string, value: string): void {
    const field = fieldLeftOut(name, value);
    const what = field && table?.letters[field] && inSentence(fieldTitle(field, language));
    if (what && !confirm(`Leave out the ${what} for every row of this list?`)) return;
    open.change(
      { options: { [name]: value || null } },
      optionTitle(name.replace(/^column-.*/, "column-NAME")),
    );
  }

  const onAnswer = mayChange ? setOption : undefined;
  const general = table?.diagnostics.map((each) =>
    each.code === "bad-rows" ? NO_ROW_PRINTS : each,
  );

  return (
    <div className="list-page">
      <div className="main">
        <ListHeader
          {...{ open, shown, onOption: setOption }}
          sampleRow={row?.labels ? row.row : 0}
        />
        <div className="notices">
          {replaced}
          <Unsaved open={open} />
          <Unsettled open={open} />
          <OtherPrinter list={open.list} />
          <Problems
            all={[...problems, ...summary.problems, ...(general ?? [])]}
            headings={table?.headings}
            onAnswer={onAnswer}
          />
          {mayChange && (table || !summary.isLoading) && (
            <DesignQuestions options={open.list.options} table={table} onOption={setOption} />
          )}
          <NoCountry open={open} row={row} />
          {table && <ShelfNews open={open} table={table} />}
        </div>
        {table && <RowsCard {...{ open, shown, table }} onFocus={setRow} />}
        {!table && summary.isLoading && (
          <p className="empty" role="status" aria-busy>
            Checking every row…
          </p>
        )}
        {!table && !summary.isLoading && <button onClick={summary.reload}>Try again</button>}
      </div>
      <div className="side">
        <ScanBox
          scanning={scanning}
          isSettled={!open.list.unsettled.some(({ state }) => state === "asks")}
          onFind={(code) =>
            shown.setView((now) => narrowed(now, { show: "all", search: code, filters: {} }))
          }
        />
        {table && (
          <PrintCard {...{ shown, table, row }} obstacle={obstacleOf(open, Boolean(replaced))} />
        )}
        {table && row && <RowEditor {...{ open, shown, table, row, onAnswer }} />}
      </div>
    </div>
  );
}
