import { call } from "../api";
import { useAction, useEvery, useLast, useLoad } from "../hooks";
import { Problems } from "../parts/Problems";
import { Options, Printer } from "../types";
import { capital, count } from "../words";

interface State {
  paper: number;
  holds: number;
  labels: { number: number; png: string }[];
}

async function ask(query: Options): Promise<State | null> {
  return (await call<{ stand_in: State | null }>("POST", "/demo", { query })).stand_in;
}

/** A tape leaves the printer end first, and is read on its side. */
function Strip({ png, alt }: { png: string; alt: string }): JSX.Element {
  const head = new DataView(Uint8Array.from(atob(png.slice(0, 32)), (c) => c.charCodeAt(0)).buffer);
  const [across, along] = [head.getUint32(16), head.getUint32(20)];

  return (
    <svg role="img" aria-label={alt} viewBox={`0 0 ${along} ${across}`} width={along / 2}>
      <image
        href={`data:image/png;base64,${png}`}
        transform={`translate(0 ${across}) rotate(-90)`}
      />
    </svg>
  );
}

function Bench(props: { printer: Printer; state: State; reload: () => void }): JSX.Element {
  const { printer, state, reload } = props;
  const { name } = printer;
  const action = useAction();
  const isTape = printer.model_facts?.tape;
  const stock = isTape ? "tape" : "paper";
  const act = (what: string) => action.run(() => ask({ printer: name, action: what }));

  useEvery(250, reload);
  return (
    <aside className="stand-in" aria-label="The demo's printer">
      <div className="stack">
        <div>
          <strong>The demo’s printer “{name}”</strong>
          <small className={state.paper ? "" : "blamed"}>
            {state.paper ? `${capital(stock)} for ${count(state.paper, "label")}` : `No ${stock}`}
            {state.holds > 0 && ` · ${state.holds} in its buffer`}
          </small>
        </div>
        <div className="row small">
          <button onClick={() => act(state.paper ? "take-paper" : "load-paper")}>
            {state.paper ? `Take the ${stock} out` : `Load ${stock}`}
          </button>
          <button onClick={() => act("cut-power")}>Switch off and on</button>
        </div>
        <Problems all={action.problems} />
      </div>
      <div className="tray">
        {state.labels.length === 0 && <small>Labels come out here.</small>}
        {[...state.labels]
          .reverse()
          .map(({ number, png }) =>
            isTape ? (
              <Strip key={number} png={png} alt={`Printed label ${number}`} />
            ) : (
              <img
                key={number}
                src={`data:image/png;base64,${png}`}
                alt={`Printed label ${number}`}
              />
            ),
          )}
      </div>
    </aside>
  );
}

/** Outside the demo, this asks once and shows nothing. */
export function StandIn({ printer }: { printer: Printer }): JSX.Element | null {
  const { value, reload } = useLoad(printer.name, () => ask({ printer: printer.name }));
  const state = useLast(value);
  return state ? <Bench printer={printer} state={state} reload={reload} /> : null;
}
