import { useState } from "react";
import { call } from "../api";
import { go, useGet } from "../hooks";
import { FileButton } from "../parts/Field";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Template } from "../types";
import { USUAL_SIZES, sizeOf } from "../words";
import { Deleted, Imported, designTitle, loadVersion, suits } from "./api";
import { newAddress } from "./drafts";
import { DraftTiles } from "./DraftTiles";
import { SamplePicture } from "./SamplePicture";
import { useSaving } from "./useSaving";

function Tile({ template, onClick }: { template: Template; onClick: () => void }): JSX.Element {
  return (
    <button className="tile" onClick={onClick}>
      <SamplePicture name={template.name} />
      <strong>{designTitle(template)}</strong>
      <small>{template.description}</small>
    </button>
  );
}

export function GalleryPage(): JSX.Element {
  const { templates, printer } = useShop();
  const [media, setMedia] = useState("");
  const deleted = useGet<Deleted>("/deleted-templates");
  const openSaved = (name: string) => go("design", name);
  const { save, action, question } = useSaving({
    onSaved: (_, { name }) => openSaved(name),
    onOpenTheirs: openSaved,
  });
  const own = templates
    .filter((each) => !each.built_in)
    .sort((a, b) => designTitle(a).localeCompare(designTitle(b)));

  async function importFile(file: File): Promise<void> {
    const { title, markup } = await call<Imported>("POST", "/template-imports", { body: file });
    await save({ title: title ?? file.name.replace(/\.\w+$/, ""), markup }, {});
  }

  async function bringBack(name: string, version: string): Promise<void> {
    const last = await loadVersion(name, version);
    await save({ title: designTitle(last), markup: last.markup }, { name });
  }

  return (
    <div className="stack designs">
      <div className="spread wrap">
        <h1>Design a label</h1>
        <div className="row">
          <FileButton
            accept=".dotsnap,.label"
            onFile={(file) => action.run(() => importFile(file))}
          >
            Import a design
          </FileButton>
          <button className="primary" onClick={() => go("design", newAddress("", media))}>
            Start from nothing
          </button>
        </div>
      </div>
      <Problems all={[...action.problems, ...deleted.problems]} />
      {question}
      <DraftTiles />
      {own.length > 0 && (
        <section className="stack" aria-label="Your designs">
          <h2>Your designs</h2>
          <div className="gallery">
            {own.map((each) => (
              <Tile key={each.name} template={each} onClick={() => openSaved(each.name)} />
            ))}
          </div>
        </section>
      )}
      <section className="stack" aria-label="Templates">
        <div className="spread wrap">
          <h2>Start from a template</h2>
          <select
            aria-label="Size of a new design"
            value={media}
            onChange={(event) => setMedia(event.target.value)}
          >
            <option value="">
              {printer ? "For the printer's labels" : "For the usual labels"}
            </option>
            {USUAL_SIZES.map((size) => (
              <option key={size} value={size}>
                For {sizeOf(size)}
              </option>
            ))}
          </select>
        </div>
        <div className="gallery">
          {templates
            .filter((each) => each.built_in && (media || suits(each, printer)))
            .map((each) => (
              <Tile
                key={each.name}
                template={each}
                onClick={() => go("design", newAddress(each.name, media))}
              />
            ))}
        </div>
      </section>
      {deleted.value && deleted.value.templates.length > 0 && (
        <details>
          <summary>Deleted designs</summary>
          <ul className="entries">
            {deleted.value.templates.map((each) => (
              <li key={each.name} className="spread">
                {designTitle(each)}
                <button
                  aria-label={`Bring back ${designTitle(each)}`}
                  onClick={() => action.run(() => bringBack(each.name, each.version))}
                >
                  Bring back
                </button>
              </li>
            ))}
          </ul>
          <small>They are kept for {deleted.value.days} days.</small>
        </details>
      )}
    </div>
  );
}
