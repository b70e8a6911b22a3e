import { count } from "../words";
import { correctionInWords, differenceInWords, withNewCodes } from "./reasons";
import { ExportChanges, SheetChanges } from "./types";

/** A group of no more is open at first. */
const FEW = 6;

function Group(props: { title: string; lines: string[]; total: number }): JSX.Element | null {
  const { title, lines, total } = props;
  if (total === 0) return null;
  return (
    <details className="told" open={total <= FEW}>
      <summary>{title}</summary>
      <ul>
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
        {total > lines.length && <li>And {count(total - lines.length, "other")}.</li>}
      </ul>
    </details>
  );
}

function Products({ of }: { of: SheetChanges }): JSX.Element {
  const { changed } = of;
  const { recoded, added, removed } = withNewCodes(of);
  const line = (name: string, more?: string) =>
    [name || "A row with no name", more].filter(Boolean).join(": ");

  return (
    <>
      <Group
        title={`${count(changed.count, "product")} changed`}
        total={changed.count}
        lines={changed.first.map((each) => line(each.name || each.key, differenceInWords(each)))}
      />
      <Group
        title={`${count(recoded.length, "product")} with a new code: take the old label down`}
        total={recoded.length}
        lines={recoded}
      />
      <Group
        title={count(added.count, "new product")}
        total={added.count}
        lines={added.first.map((each) => line(each.name || each.key, differenceInWords(each)))}
      />
      <Group
        title={`${count(removed.count, "product")} no longer in the list`}
        total={removed.count}
        lines={removed.first.map(({ name, key, was }) => line(name || key, was))}
      />
    </>
  );
}

function Sheet({ of }: { of: SheetChanges }): JSX.Element {
  const { corrections, same } = of;
  const asks = corrections.filter(({ state }) => state === "asks").length;

  return (
    <div>
      {of.is_compared && <Products of={of} />}
      <Group
        title={count(corrections.length, "correction") + (asks ? `, ${asks} to settle next` : "")}
        total={corrections.length}
        lines={corrections.map(correctionInWords)}
      />
      <p className="muted told">
        {of.is_compared
          ? `${count(same, "product")} unchanged.`
          : "The products cannot be compared yet, since there is a question about the columns."}
      </p>
    </div>
  );
}

export function ChangesTold({ of: { worksheets } }: { of: ExportChanges }): JSX.Element {
  return (
    <>
      {worksheets.map((each) => (
        <section key={each.worksheet}>
          {worksheets.length > 1 && <h3>{each.worksheet}</h3>}
          <Sheet of={each} />
        </section>
      ))}
    </>
  );
}
