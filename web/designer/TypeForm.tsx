import { useShop } from "../shop";
import { Changes } from "./api";
import { Setting } from "./controls";
import { GlyphName, Tool } from "./Glyph";
import { useStudio } from "./studio";
import { Item, isOn, textOf } from "./view";

const STYLES: [GlyphName, string][] = [
  ["bold", "Bold"],
  ["italic", "Italic"],
  ["underline", "Underlined"],
  ["strike", "Crossed out"],
  ["invert", "White on black"],
];

const PLACES: [string, GlyphName, string][] = [
  ["align", "left", "Words to the left"],
  ["align", "center", "Words in the centre"],
  ["align", "right", "Words to the right"],
  ["valign", "top", "Words at the top"],
  ["valign", "middle", "Words in the middle"],
  ["valign", "bottom", "Words at the bottom"],
];

/** The settings that this form shows. */
export const OF_TYPE = ["font", "size", "align", "valign", ...STYLES.map(([name]) => name)];

/** The look of one text or several; it shows the first one's. */
export function TypeForm({ items, has }: { items: Item[]; has: (name: string) => boolean }) {
  const { act } = useStudio();
  const { fonts } = useShop().language;
  const [{ settings = {}, type_pt = 0, is_placed = false } = {}] = items;
  const set = (changes: Changes) => act.set(changes, items);
  const choices = Object.fromEntries(fonts.map(({ name, title }) => [name, title]));
  const usual = `${is_placed ? "Fills" : "Fits"}${type_pt ? `: ${type_pt.toFixed(1)}` : ""}`;

  return (
    <>
      <div className="fields">
        <Setting name="font" of={settings} words={{ title: "Font", choices }} onChange={set} />
        <Setting
          name="size"
          of={settings}
          words={{ title: "Size", unit: "pt", usual }}
          onChange={set}
        />
      </div>
      <div className="row tight">
        {STYLES.filter(([name]) => has(name)).map(([name, title]) => (
          <Tool
            key={name}
            glyph={name}
            title={title}
            pressed={isOn(settings, name)}
            onClick={() => set({ [name]: !isOn(settings, name) })}
          />
        ))}
      </div>
      <div className="row tight">
        {PLACES.map(([name, value, title]) => (
          <Tool
            key={value}
            glyph={value}
            title={title}
            pressed={textOf(settings, name) === value}
            onClick={() => set({ [name]: textOf(settings, name) === value ? null : value })}
          />
        ))}
      </div>
    </>
  );
}
