import { call } from "../api";
import { useAction } from "../hooks";
import { FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Diagnostic, Options, Tag } from "../types";
import { lookUp } from "../words";
import { Element } from "./markup";
import { elementTitle, summaryOf } from "./wording";

/** Where the tag alone would show nothing. */
const OPENINGS: Options = {
  if: "[if price]",
  each: "[each items]",
  box: "[box border width=100% height=4mm]",
  line: "[line height=4mm]",
  space: "[space size=2mm]",
};

function linesOf({ name, role }: Tag, fields: string[]): string[] {
  const opening = lookUp(OPENINGS, name) ?? `[${name}]`;
  if (role === "block") return [opening, "[end]"];
  if (role === "filler") return [opening];
  return [`${opening} ${fields.includes(name) ? `{${name}}` : "Your words"}`];
}

function depthIn(shown: Element[], { parent }: Element): number {
  return parent ? depthIn(shown, parent) + Number(shown.includes(parent)) : 0;
}

/** The name has a hash in it, so that a new logo never replaces another template's. */
async function installPicture(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 16777619) >>> 0, 2166136261);
  const name = `logo-${hash.toString(16)}.${/(jpeg|gif|svg)/.exec(file.type)?.[1] ?? "png"}`;
  await call("PUT", `/pictures/${name}`, { body: file });
  return name;
}

interface Props {
  elements: Element[];
  chosen?: Element;
  problems: Diagnostic[];
  onChoose: (element: Element) => void;
  onAdd: (lines: string[]) => void;
}

export function Outline({ elements, chosen, problems, onChoose, onAdd }: Props): JSX.Element {
  const { language } = useShop();
  const action = useAction();

  return (
    <>
      <div className="palette small" role="group" aria-label="Add">
        {language.tags
          .filter(({ role, name }) => role !== "other" && name !== "image")
          .map((tag) => (
            <button key={tag.name} onClick={() => onAdd(linesOf(tag, language.fields))}>
              + {elementTitle(tag.name)}
            </button>
          ))}
        <FileButton
          accept="image/png,image/jpeg,image/gif,image/svg+xml"
          onFile={(file) =>
            action.run(async () => onAdd([`[image height=18%] ${await installPicture(file)}`]))
          }
        >
          + Logo
        </FileButton>
      </div>
      <Problems all={action.problems} />
      <ul className="outline" aria-label="Elements">
        {elements.map((each) => (
          <li key={each.index}>
            <button
              aria-pressed={each === chosen}
              onClick={() => onChoose(each)}
              className={
                problems.some(({ line, level }) => line === each.index + 1 && level === "error")
                  ? "blamed"
                  : ""
              }
              style={{ paddingLeft: 8 + 14 * depthIn(elements, each) }}
            >
              <strong>{elementTitle(each.name)}</strong>{" "}
              <span className="muted">{summaryOf(each, language)}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
