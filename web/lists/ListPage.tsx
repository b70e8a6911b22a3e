import { useEffect, useState } from "react";
import { Problems } from "../parts/Problems";
import { Diagnostic } from "../types";
import { Replaced } from "./Notices";
import { hasSeen, markSeen } from "./seen";
import { OpenList, useList } from "./useList";
import { useOwnPrinter } from "./useOwnPrinter";
import { useScans } from "./useScans";
import { Workbench } from "./Workbench";

function Opened({ open, problems }: { open: OpenList; problems: Diagnostic[] }): JSX.Element {
  const { list } = open;
  const scanning = useScans(open);
  const [, setGoneOn] = useState("");
  const isSeen = hasSeen(list);

  useOwnPrinter(list);
  useEffect(() => {
    if (isSeen) markSeen(list);
  }, [isSeen, list]);

  function goOn(): void {
    markSeen(list);
    setGoneOn(String(list.version));
  }

  return (
    <Workbench
      key={`${list.file} ${list.worksheet}`}
      {...{ open, scanning, problems }}
      replaced={!isSeen && <Replaced list={list} onSeen={goOn} />}
    />
  );
}

export function ListPage({ id }: { id: string }): JSX.Element {
  const { open, problems } = useList(id);
  return open ? <Opened open={open} problems={problems} /> : <Problems all={problems} />;
}
