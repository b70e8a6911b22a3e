import { call } from "../api";
import { go, useAction, useGet } from "../hooks";
import { Dialog } from "../parts/Dialog";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Users, onlyIf, pathOf } from "./api";
import { OpenDesign } from "./useDesign";

interface Props {
  name: string;
  design: OpenDesign;
  onClose: () => void;
}

function inWords({ lists, exports, printers, shop }: Users): string[] {
  return [
    ...lists.map((name) => `The list “${name}”`),
    ...exports.map((name) => `New lists that are like “${name}”`),
    ...printers.map((name) => `The settings of the printer “${name}”`),
    ...(shop ? ["The shop's settings"] : []),
  ];
}

export function DeleteDialog({ name, design, onClose }: Props): JSX.Element {
  const { refresh } = useShop();
  const found = useGet<Users>(pathOf(name, "users"));
  const users = found.value ? inWords(found.value) : [];
  const action = useAction();

  async function remove(): Promise<void> {
    await call("DELETE", pathOf(name), { headers: onlyIf(design.version) });
    refresh();
    go("design");
  }

  return (
    <Dialog title={`Delete “${design.title}”?`} onClose={onClose}>
      {users.length > 0 && (
        <div className="problem warning">
          <strong>These use it, and will need another design:</strong>
          <ul>
            {users.map((words, index) => (
              <li key={index}>{words}</li>
            ))}
          </ul>
        </div>
      )}
      {found.value && (
        <p>
          {users.length === 0 && "No list uses it. "}You can bring it back from “Deleted designs”.
        </p>
      )}
      <Problems all={[...found.problems, ...action.problems]} />
      <div className="row">
        <button disabled={!found.value || action.isBusy} onClick={() => action.run(remove)}>
          Delete
        </button>
        <button onClick={onClose}>Keep it</button>
      </div>
    </Dialog>
  );
}
