import CodeMirror from "codemirror";
import { useEffect, useRef } from "react";
import { gather } from "../messages/gather";
import { useShop } from "../shop";
import { useStudio } from "./studio";

/** A pause in typing this long, in milliseconds, ends a step to undo. */
const PAUSE = 1000;

// Only colours: what the markup means is for the server to say.
CodeMirror.defineMode("label", () => ({
  token(stream: CodeMirror.StringStream): string | null {
    if (stream.match(/^\[#.*/)) return "comment";
    if (stream.match(/^(\[\[|\{\{)/)) return null;
    if (stream.match(/^\[[^\]]*\]?/)) return "tag";
    if (stream.match(/^\{[^}]*\}+/)) return "variable-2";
    stream.next();
    return null;
  },
}));

export function Source(): JSX.Element {
  const { editor, view } = useStudio();
  const { language } = useShop();
  const holder = useRef<HTMLDivElement>(null);
  const mirror = useRef<CodeMirror.Editor>();

  useEffect(() => {
    if (!holder.current) return;
    const { undo, redo } = editor;
    const made = CodeMirror(holder.current, {
      value: editor.state.view?.markup,
      mode: "label",
      lineNumbers: true,
      lineWrapping: true,
      undoDepth: 0,
      screenReaderLabel: "Markup",
      extraKeys: {
        ...{ "Ctrl-Z": undo, "Cmd-Z": undo, "Ctrl-Y": redo },
        ...{ "Shift-Ctrl-Z": redo, "Shift-Cmd-Z": redo, Tab: false, "Shift-Tab": false },
      },
    });
    let [since, last] = [0, 0];

    made.on("changes", (_, [change]) => {
      if (change?.origin === "setValue") return;
      if (Date.now() - last > PAUSE) since = Date.now();
      last = Date.now();
      editor.write(made.getValue(), `source ${since}`);
    });
    mirror.current = made;
    return () => made.getWrapperElement().remove();
  }, [editor]);

  useEffect(() => {
    const made = mirror.current;
    const markup = editor.state.view?.markup.replace(/\r\n?/g, "\n") ?? "";
    if (!made || made.getValue() === markup) return;
    const [cursor, { top }] = [made.getCursor(), made.getScrollInfo()];
    made.setValue(markup);
    made.setCursor(cursor);
    made.scrollTo(0, top);
  }, [editor, view.markup]);

  useEffect(() => {
    const made = mirror.current;
    const widgets = view.diagnostics.flatMap((each) => {
      const [problem] = gather([each], { language, inSource: true });
      if (!made || !problem || !each.line || each.line > made.lineCount() || each.level === "note")
        return [];
      const note = document.createElement("div");
      note.className = `at-line ${each.level}`;
      note.textContent = `${problem.words.what} ${problem.words.todo ?? ""}`;
      return made.addLineWidget(each.line - 1, note);
    });
    return () => widgets.forEach((each) => each.clear());
  }, [view.diagnostics, language]);

  return <div className="source" ref={holder} />;
}
