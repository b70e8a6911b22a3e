import { PointerEvent, ReactNode, useState } from "react";
import { Tabs } from "../parts/Field";
import { useShop } from "../shop";
import { Canvas } from "./Canvas";
import { Commands } from "./commands";
import { Editor, State } from "./editor";
import { Tool } from "./Glyph";
import { Inspector } from "./Inspector";
import { Layers } from "./Layers";
import { Palette } from "./Palette";
import { isSymbol } from "./placing";
import { Remarks } from "./Remarks";
import { Source } from "./Source";
import { Studio, StudioContext } from "./studio";
import { Toolbar } from "./Toolbar";
import { useKeys } from "./useKeys";
import { View } from "./view";
import { titlesOf } from "./wording";

interface Props {
  editor: Editor;
  state: State;
  view: View;
  /** It goes under the label. */
  children: ReactNode;
}

function useStudioOf({ editor, state: { chosen }, view }: Props): Studio {
  const { language } = useShop();
  const [typedIn, setTypedIn] = useState<number>();
  const find = (id?: number) => editor.state.view?.elements.find((each) => each.id === id);

  function startTyping(id: number): void {
    const item = find(id);
    if (item && (isSymbol(item) || ["text", "price", "cells"].includes(item.tag))) setTypedIn(id);
  }

  /** A text that is left with no words would be a thing that nobody can see. */
  function stopTyping(): void {
    const item = find(typedIn);
    if (item?.tag === "text" && item.content.every((each) => "text" in each && !each.text.trim()))
      editor.edit([{ op: "remove", ids: [item.id] }], `content ${item.id}`);
    setTypedIn(undefined);
  }

  return {
    editor,
    view,
    chosen,
    act: new Commands(editor, view, chosen),
    titles: titlesOf(view, language),
    typing: chosen.length === 1 && chosen[0] === typedIn ? typedIn : undefined,
    startTyping,
    stopTyping,
  };
}

export function Workshop(props: Props): JSX.Element {
  const { editor, state, children } = props;
  const studio = useStudioOf(props);
  const [tab, setTab] = useState<"design" | "source">("design");
  const inSource = tab === "source";

  /** The grey goes on below the canvas. */
  function pressBeside({ target }: PointerEvent): void {
    if (
      !(target instanceof Element) ||
      target.closest(".scroller, .toolbar, .footing, .problem, button")
    )
      return;
    studio.stopTyping();
    editor.choose([]);
  }

  useKeys(studio);
  return (
    <StudioContext.Provider value={studio}>
      <div
        className={`workshop in-${tab}`}
        aria-busy={state.isBusy && !state.isStalled}
        onFocus={({ target }) => {
          if (studio.typing !== undefined && !target.closest(".sheet")) studio.stopTyping();
        }}
      >
        {inSource ? (
          <Source />
        ) : (
          <section className="supplies" aria-label="Elements">
            <Palette />
            <Layers />
          </section>
        )}
        <section className="easel" aria-label="Preview" onPointerDown={pressBeside}>
          <div className="toolbar">
            <span className="set">
              <Tool glyph="undo" title="Undo" disabled={!state.canUndo} onClick={editor.undo} />
              <Tool glyph="redo" title="Redo" disabled={!state.canRedo} onClick={editor.redo} />
            </span>
            {!inSource && <Toolbar />}
          </div>
          <Canvas />
          <Remarks state={state} inSource={inSource} />
          <div className="footing">
            {children}
            <Tabs
              label="View"
              tabs={[
                ["design", "Canvas"],
                ["source", "Source"],
              ]}
              chosen={tab}
              onChoose={setTab}
            />
          </div>
        </section>
        {!inSource && (
          <section className="inspector stack" aria-label="Settings">
            <Inspector />
          </section>
        )}
      </div>
    </StudioContext.Provider>
  );
}
