import { call } from "../api";
import { useAction } from "../hooks";
import { Problems } from "../parts/Problems";
import { useMayChange } from "../settings/role";
import { useShop } from "../shop";
import { count } from "../words";

interface Props {
  found: number;
  chosen?: string;
  onChoose: (slips: string) => void;
}

/** Where the job's packing slips go. */
export function Slips({ found, chosen, onChoose }: Props): JSX.Element {
  const { printer, printers, offices, settings, refresh } = useShop();
  const action = useAction();
  const mayChange = useMayChange();
  const usual = printer?.settings.slips ?? settings.slips ?? "print";
  const value = chosen ?? usual;
  const wide = printers.filter((each) => !each.model_facts?.tape);
  const names = [...offices, ...wide].map(({ name }) => name);
  const queues = [...new Set([...names, value])].filter(
    (name) => ![printer?.name, "print", "skip"].includes(name),
  );
  const keep = () => call("PATCH", "/settings", { body: { slips: value } }).then(refresh);

  return (
    <div className="slips">
      <label className="row wrap">
        <span>{count(found, "packing slip")}:</span>
        <select
          aria-label="Packing slips"
          value={value}
          onChange={(event) => onChoose(event.target.value)}
        >
          <option value="print">Print on labels</option>
          <option value="skip">Leave out</option>
          {queues.map((name) => (
            <option key={name} value={name}>
              Send to {name}
            </option>
          ))}
        </select>
      </label>
      {value !== usual && mayChange && (
        <button className="quiet" onClick={() => action.run(keep)}>
          Do this every time
        </button>
      )}
      <Problems all={action.problems} />
    </div>
  );
}
