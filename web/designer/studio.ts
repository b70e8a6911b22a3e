import { createContext, useContext } from "react";
import { Commands } from "./commands";
import { Editor } from "./editor";
import { View } from "./view";
import { Titles } from "./wording";

/** What every part of the designer knows. */
export interface Studio {
  editor: Editor;
  view: View;
  chosen: number[];
  act: Commands;
  titles: Titles;
  /** The element whose words are being typed on the label. */
  typing?: number;
  startTyping: (id: number) => void;
  stopTyping: () => void;
}

export const StudioContext = createContext<Studio | null>(null);

export function useStudio(): Studio {
  const studio = useContext(StudioContext);
  if (!studio) throw new Error("a part of the designer is outside it");
  return studio;
}
