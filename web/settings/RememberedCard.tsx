import { call } from "../api";
import { useAction, useLoad } from "../hooks";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Answer } from "../types";
import { answerInWords } from "./inWords";

export function RememberedCard(): JSX.Element {
  const { language, refresh, version } = useShop();
  const loaded = useLoad(version, () => call<Answer<"/answers", "get">>("GET", "/answers"));
  const action = useAction();
  const exports = loaded.value?.answers ?? [];
  const forget = (id: string) =>
    action.run(() => call("DELETE", `/answers/${id}`).finally(refresh));

  return (
    <section className="card stack" aria-busy={loaded.isLoading || action.isBusy}>
      <h2>Remembered answers</h2>
      <p className="muted">
        When you say what a column is, dotsnap uses that for the next file with the same headings.
        {loaded.value && exports.length === 0 && " Nothing is remembered yet."}
      </p>
      {exports.length > 0 && (
        <ul className="ruled">
          {exports.map(({ id, name, headings, options }) => (
            <li key={id} className="spread small">
              <div>
                <strong>{name}</strong>
                <small className="headings">{headings.join(" · ")}</small>
                {Object.entries(options).map(([option, value]) => (
                  <p key={option}>{answerInWords(option, value, language)}</p>
                ))}
              </div>
              <button aria-label={`Forget the answers for ${name}`} onClick={() => forget(id)}>
                Forget
              </button>
            </li>
          ))}
        </ul>
      )}
      <Problems all={[...loaded.problems, ...action.problems]} />
    </section>
  );
}
