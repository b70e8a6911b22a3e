import { OptionFields } from "../parts/OptionsForm";
import { useShop } from "../shop";
import { Language, Tag } from "../types";
import { lookUp } from "../words";
import { Changes } from "./api";
import { ContentForm } from "./ContentForm";
import { Setting } from "./controls";
import { LabelForm } from "./LabelForm";
import { PlaceForm } from "./PlaceForm";
import { isLinear, isSymbol } from "./placing";
import { FOREMOST, SETTINGS } from "./settings";
import { useStudio } from "./studio";
import { OF_TYPE, TypeForm } from "./TypeForm";
import { Item, textOf } from "./view";
import { WhenForm } from "./WhenForm";
import { elementTitle } from "./wording";

function tagOf(item: Item, { tags }: Language): Tag | undefined {
  return tags.find(({ name }) => name === (isSymbol(item) ? "barcode" : item.tag));
}

function takes(item: Item, setting: string, language: Language): boolean {
  return tagOf(item, language)?.settings.some(({ name }) => name === setting) ?? false;
}

function SymbolForm({ item, names }: { item: Item; names: string[] }): JSX.Element {
  const { editor } = useStudio();
  const values = Object.fromEntries(names.map((name) => [name, textOf(item.settings, name)]));

  // A symbology's name may be the tag itself, and then it would win over the setting.
  function set(name: string, value: string): void {
    const tag = name === "symbology" ? "barcode" : undefined;
    editor.edit([{ op: "set", id: item.id, tag, settings: { [name]: value || null } }]);
  }

  if (item.tag !== "barcode") values.symbology = item.tag;
  return <OptionFields names={names} values={values} onChange={set} />;
}

function ElementForm({ item }: { item: Item }): JSX.Element {
  const { act } = useStudio();
  const { language, specs } = useShop();
  const tag = tagOf(item, language);
  const has = (name: string) => takes(item, name, language);
  const foremost = lookUp(FOREMOST, item.tag) ?? [];
  const shown = [...foremost, ...(has("font") ? OF_TYPE : []), ...(tag?.symbol ? ["max"] : [])];
  const ofSymbol = ["symbology", ...(isLinear(item) ? ["digits"] : [])];
  const moreOfSymbol = specs
    .filter(({ applies_to, name }) => applies_to === "symbols" && !ofSymbol.includes(name))
    .map(({ name }) => name);
  const settings = (isWanted: (name: string) => boolean) => (
    <div className="fields">
      {tag?.settings
        .filter(({ name }) => isWanted(name))
        .sort((a, b) => Number(a.flag) - Number(b.flag))
        .map(({ name, flag }) => (
          <Setting
            key={name}
            name={name}
            of={item.settings}
            isFlag={flag}
            words={name === "size" ? SETTINGS.thickness : undefined}
            onChange={(changes: Changes) => act.set(changes)}
          />
        ))}
    </div>
  );

  return (
    <>
      {(!tag || tag.role === "content") && <ContentForm item={item} />}
      {has("font") && <TypeForm items={[item]} has={has} />}
      {tag?.symbol && <SymbolForm item={item} names={ofSymbol} />}
      {settings((name) => foremost.includes(name))}
      {item.is_group && <button onClick={() => act.ungroup()}>Ungroup</button>}
      <PlaceForm item={item} />
      <WhenForm item={item} />
      <details>
        <summary>More settings</summary>
        {settings((name) => !shown.includes(name))}
        {tag?.symbol && <SymbolForm item={item} names={moreOfSymbol} />}
      </details>
    </>
  );
}

function SeveralForm(): JSX.Element {
  const { act } = useStudio();
  const { language } = useShop();
  const texts = act.items.filter((each) => takes(each, "font", language));
  const has = (name: string) => texts.every((each) => takes(each, name, language));

  return (
    <>
      {texts.length > 0 && <TypeForm items={texts} has={has} />}
      {act.canGroup && (
        <section className="stack">
          <h3>Group</h3>
          <p className="muted">
            In a stack or a row they share their room, so a long name pushes the others along.
          </p>
          <div className="row small">
            <button onClick={() => act.group("column")}>Make a stack</button>
            <button onClick={() => act.group("row")}>Make a row</button>
          </div>
        </section>
      )}
    </>
  );
}

/** The form of what is chosen, or with nothing chosen the label's own. */
export function Inspector(): JSX.Element {
  const { editor, act } = useStudio();
  const { only, items } = act;

  if (items.length === 0) return <LabelForm />;
  return (
    <>
      <div className="spread small">
        <h2>{only ? elementTitle(only.tag) : `${items.length} elements`}</h2>
        <button className="quiet" onClick={() => editor.choose([])}>
          Label settings
        </button>
      </div>
      {only ? <ElementForm key={only.id} item={only} /> : <SeveralForm />}
    </>
  );
}
