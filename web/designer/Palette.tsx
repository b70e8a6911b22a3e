import { useState } from "react";
import { call } from "../api";
import { useAction } from "../hooks";
import { FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { FieldDialog } from "./FieldChoice";
import { Glyph, GlyphName } from "./Glyph";
import { IconDialog } from "./IconDialog";
import { KINDS, Kind, fieldKind, iconKind, pictureKind } from "./kinds";
import { useStudio } from "./studio";

export const PICTURE_TYPES = "image/png,image/jpeg,image/gif,image/svg+xml";

const BUTTONS: [GlyphName, string][] = [
  ["text", "Text"],
  ["field", "Field"],
  ["price", "Price"],
  ["barcode", "Barcode"],
  ["qr", "QR code"],
  ["date", "Date"],
  ["serial", "Serial number"],
  ["ingredients", "Ingredients"],
  ["picture", "Picture"],
  ["icon", "Icon"],
  ["line", "Line"],
  ["frame", "Frame"],
  ["ellipse", "Ellipse"],
];

const TYPED_AT_ONCE = ["text", "price", "barcode", "qr"];

/** Gives the name that the server keeps it by. */
export async function installPicture(file: File): Promise<string> {
  const details = { query: { name: file.name }, body: file };
  return (await call<{ name: string }>("POST", "/pictures", details)).name;
}

export function Palette(): JSX.Element {
  const { act, view, startTyping } = useStudio();
  const [asks, setAsks] = useState<GlyphName>();
  const action = useAction();
  const close = () => setAsks(undefined);

  function add(kind: Kind): void {
    close();
    act.add(kind);
  }

  async function addPicture(file: File): Promise<void> {
    const name = await installPicture(file);
    act.latest.add(pictureKind(name));
  }

  function press(name: GlyphName): void {
    const kind = KINDS[name];
    if (!kind) return setAsks(name);

    // A symbol on a numbered tag is for its number.
    const isTag = ["barcode", "qr"].includes(name) && view.fields.includes("serial");
    const id = act.add(isTag ? { ...kind, content: [{ field: "serial" }] } : kind);
    if (TYPED_AT_ONCE.includes(name)) startTyping(id);
  }

  return (
    <>
      <div className="palette" role="group" aria-label="Add">
        {BUTTONS.map(([name, title]) =>
          name === "picture" ? (
            <FileButton
              key={name}
              accept={PICTURE_TYPES}
              onFile={(file) => action.run(() => addPicture(file))}
            >
              <Glyph name={name} />
              {title}
            </FileButton>
          ) : (
            <button key={name} onClick={() => press(name)}>
              <Glyph name={name} />
              {title}
            </button>
          ),
        )}
      </div>
      <Problems all={action.problems} />
      {asks === "field" && (
        <FieldDialog onChoose={(name) => add(fieldKind(name))} onClose={close} />
      )}
      {asks === "icon" && <IconDialog onChoose={(name) => add(iconKind(name))} onClose={close} />}
    </>
  );
}
