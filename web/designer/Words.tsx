import { CSSProperties, KeyboardEvent, useLayoutEffect, useRef } from "react";
import { Piece } from "./api";
import { FieldSelect } from "./FieldChoice";
import { useStudio } from "./studio";
import { Item } from "./view";
import { Titles } from "./wording";

function nodeOf(piece: Piece, titles: Titles): Node {
  if ("text" in piece) return document.createTextNode(piece.text);
  const chip = document.createElement("span");
  chip.className = "chip";
  chip.contentEditable = "false";
  chip.dataset.field = piece.field;
  chip.textContent = titles(piece.field);
  return chip;
}

function piecesOf(node: Node): Piece[] {
  if (!(node instanceof HTMLElement))
    return node.textContent ? [{ text: node.textContent.replace(/\u00a0/g, " ") }] : [];
  if (node.dataset.field) return [{ field: node.dataset.field }];
  const breaks = node.tagName === "BR" || (node.tagName === "DIV" && !node.matches(".words"));
  return [...(breaks ? [{ text: "\n" }] : []), ...[...node.childNodes].flatMap(piecesOf)];
}

/** Without the space at its ends, which the server drops, though a field may yet follow it. */
function gistOf(node: Node): string {
  const pieces = piecesOf(node).map((each) => ("text" in each ? each.text : `\0${each.field}\0`));
  return pieces.join("").trim() + node.textContent?.replace(/\s/g, "");
}

interface Props {
  item: Item;
  label: string;
  className?: string;
  style?: CSSProperties;
  /** With this it takes the focus, with its words selected, and says when the typing is over. */
  onDone?: () => void;
  offersFields?: boolean;
}

/** An element's words, with its fields as chips. Every key counts at once. */
export function Words({ item, label, className = "", style, onDone, offersFields }: Props) {
  const { act, titles } = useStudio();
  const box = useRef<HTMLDivElement>(null);
  const caret = useRef<Range>();
  const takesFocus = onDone !== undefined;
  const tell = () => box.current && act.say(item.id, piecesOf(box.current));

  // While it has the focus the browser keeps its nodes, and with them the caret.
  useLayoutEffect(() => {
    if (!box.current || document.activeElement === box.current) return;
    const wanted = document.createElement("span");
    wanted.append(...item.content.map((each) => nodeOf(each, titles)));
    if (gistOf(wanted) === gistOf(box.current)) return;
    box.current.replaceChildren(...wanted.childNodes);
    caret.current = undefined;
  });

  useLayoutEffect(() => {
    if (!takesFocus || !box.current) return;
    box.current.focus();
    getSelection()?.selectAllChildren(box.current);
  }, [takesFocus]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Enter" && item.tag === "text") document.execCommand("insertLineBreak");
    else onDone?.();
  }

  function onBlur(): void {
    const range = getSelection()?.rangeCount ? getSelection()?.getRangeAt(0) : undefined;
    const isHere = range && box.current?.contains(range.endContainer);
    caret.current = isHere ? range.cloneRange() : undefined;
  }

  function insert(field: string): void {
    const chip = nodeOf({ field }, titles);
    const endsInWord = /[\p{L}\p{N}:,]$/u.test(box.current?.textContent ?? "");
    caret.current?.deleteContents();
    if (caret.current) caret.current.insertNode(chip);
    else box.current?.append(...(endsInWord ? [" "] : []), chip);
    box.current?.focus();
    const after = new Range();
    after.setStartAfter(chip);
    getSelection()?.collapse(after.startContainer, after.startOffset);
    tell();
  }

  return (
    <>
      <div
        ref={box}
        className={`words ${className}`}
        style={style}
        role="textbox"
        aria-label={label}
        tabIndex={0}
        contentEditable
        spellCheck={false}
        onInput={tell}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
        onPointerDown={(event) => event.stopPropagation()}
        onDrop={(event) => event.preventDefault()}
        onPaste={(event) => {
          event.preventDefault();
          document.execCommand("insertText", false, event.clipboardData.getData("text/plain"));
        }}
      />
      {offersFields && <FieldSelect label="Insert a field" value="" onChoose={insert} />}
    </>
  );
}
