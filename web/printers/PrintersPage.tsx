import { useMayChange } from "../settings/role";
import { startAdding } from "../setup/useDraft";
import { useShop } from "../shop";
import { PrinterCard } from "./PrinterCard";

export function PrintersPage(): JSX.Element {
  const { printers } = useShop();
  const mayChange = useMayChange();

  return (
    <div className="stack medium">
      <div className="spread">
        <h1>Printers</h1>
        {mayChange && (
          <button className={printers.length === 0 ? "primary" : ""} onClick={startAdding}>
            Add a printer
          </button>
        )}
      </div>
      {printers.length === 0 && <p className="empty">There is no printer yet.</p>}
      {printers.map((printer) => (
        <PrinterCard key={printer.name} printer={printer} />
      ))}
      {mayChange && printers.length > 0 && (
        <p className="muted">
          A till or a web shop can print on these too: see <a href="#/programs">Other programs</a>.
        </p>
      )}
    </div>
  );
}
