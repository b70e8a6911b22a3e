import { useEffect, useRef, useState } from "react";
import { Dialog } from "../parts/Dialog";
import { useShop } from "../shop";
import { titleOf } from "../words";

const MOST_SHOWN = 120;

interface Props {
  onChoose: (name: string) => void;
  onClose: () => void;
}

export function IconDialog({ onChoose, onClose }: Props): JSX.Element {
  const { icons } = useShop().language;
  const [search, setSearch] = useState("");
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => box.current?.focus(), []);
  const wanted = search.trim().toLowerCase();
  const found = icons.filter(({ name, common }) =>
    wanted ? titleOf(name).toLowerCase().includes(wanted) : common,
  );

  return (
    <Dialog title="Choose an icon" wide onClose={onClose}>
      <input
        ref={box}
        type="search"
        aria-label="Search the icons"
        placeholder={`Search ${icons.length.toLocaleString("en")} icons`}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <div className="icons">
        {found.slice(0, MOST_SHOWN).map(({ name, text }) => (
          <button key={name} aria-label={titleOf(name)} onClick={() => onChoose(name)}>
            <span>{text}</span>
            <small>{titleOf(name)}</small>
          </button>
        ))}
      </div>
      {found.length === 0 && <p className="empty">No icon has that name.</p>}
      {found.length > MOST_SHOWN && <small>There are more. Type more of the name.</small>}
    </Dialog>
  );
}
