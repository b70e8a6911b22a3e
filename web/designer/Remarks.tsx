import { Problems } from "../parts/Problems";
import { State } from "./editor";
import { isLinear, overprinting } from "./placing";
import { keepsRoom } from "./selection";
import { useStudio } from "./studio";
import { Item, View } from "./view";

/** A barcode of a web address, whether or not it fits: no phone reads one. */
function wantsQr(item: Item, { diagnostics, samples }: View): boolean {
  const words = item.content.map((each) => ("text" in each ? each.text : samples[each.field]));
  const quoted = diagnostics
    .filter(({ line }) => line === item.line)
    .flatMap((e) => e.values ?? []);
  return (
    isLinear(item) && [words.join(""), ...quoted].some((each) => /^"?(https?:|www\.)/i.test(each))
  );
}

/** What is wrong with the label, or with the latest edit. */
export function Remarks({ state, inSource }: { state: State; inSource: boolean }): JSX.Element {
  const { editor, view, act } = useStudio();
  const address = view.elements.find((each) => wantsQr(each, view));
  const runsOff = view.diagnostics.some(({ code }) => code === "off-label");
  const onWords = overprinting(view);
  const isRoomKept = view.elements.some((each) => keepsRoom(each, view.elements));

  return (
    <div className="remarks-of-design small">
      {address && (
        <p className="problem spread">
          A phone reads a web address from a QR code, but not from bars.
          <button onClick={() => act.makeQr(address)}>Make it a QR code</button>
        </p>
      )}
      <div className="spread">
        <Problems all={[...state.refusal, ...view.diagnostics]} inSource={inSource} notes={false} />
        {state.isStalled && <button onClick={editor.settle}>Try again</button>}
        {runsOff && <button onClick={() => act.shrinkToFit()}>Shrink it all to fit</button>}
        {onWords.length > 0 && (
          <button onClick={() => act.set({ over: "black" }, onWords)}>Let them overlap</button>
        )}
      </div>
      {isRoomKept && view.diagnostics.every(({ level }) => level === "note") && (
        <p className="muted">
          The dashed group keeps room for things that print only sometimes, so all of its box is
          taken.
        </p>
      )}
    </div>
  );
}
