import { useState } from "react";
import { withOptions } from "../api";
import { titleOfName } from "../designs/titles";
import { Dialog } from "../parts/Dialog";
import { OptionsForm } from "../parts/OptionsForm";
import { TemplateGallery } from "../parts/TemplateGallery";
import { useShop } from "../shop";
import { FIRST_ROWS } from "./choice";
import { Columns } from "./Columns";
import { OpenList } from "./useList";
import { ShownRows } from "./useRows";

/** These would drop labels that the table shows and the button counts. Ticks do their work. */
const UNCOUNTED = ["page-ranges", "page-set"];

interface Props {
  open: OpenList;
  shown: ShownRows;
  sampleRow: number;
  onOption: (name: string, value: string) => void;
}

export function ListSettings({ open, shown, sampleRow, onOption }: Props): JSX.Element {
  const { templates } = useShop();
  const { options } = open.list;
  const { table, order } = shown;
  const [dialog, setDialog] = useState<"design" | "columns" | "options" | null>(null);
  const close = () => setDialog(null);

  return (
    <>
      <button onClick={() => setDialog("design")}>
        {options.template ? `Design: ${titleOfName(options.template, templates)}` : "Label design"}
      </button>
      <button onClick={() => setDialog("columns")} disabled={!table}>
        Columns
      </button>
      <button onClick={() => setDialog("options")}>Options</button>
      {dialog === "design" && (
        <Dialog title="Choose a design" wide onClose={close}>
          <TemplateGallery
            chosen={options.template}
            useSample={() =>
              withOptions(order, {
                ...FIRST_ROWS,
                ...(sampleRow > 0 && { rows: `${sampleRow}x1` }),
              })
            }
            onChoose={(name) => {
              onOption("template", name);
              close();
            }}
          />
        </Dialog>
      )}
      {dialog === "columns" && table && (
        <Dialog title="Which column holds what" onClose={close}>
          <p className="muted">Your choices are remembered for files with these headings.</p>
          <Columns table={table} options={options} onChange={onOption} />
        </Dialog>
      )}
      {dialog === "options" && (
        <Dialog title="Options for this list" onClose={close}>
          <OptionsForm
            scopes={["labels", "symbols", "tables", "job", "printer", "input"]}
            without={UNCOUNTED}
            values={Object.fromEntries(
              Object.entries(options).filter(([name]) => !UNCOUNTED.includes(name)),
            )}
            onChange={onOption}
          />
        </Dialog>
      )}
    </>
  );
}
