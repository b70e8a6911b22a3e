"""python3 -m stand_ins SOCKET TRAY: prints each stand-in's name, model, size and address, and then
answers `dotsnap serve --stand-ins SOCKET`. The labels land in the folder TRAY."""
import contextlib
import json
import signal
import socket
import sys
from pathlib import Path

from .languages import EscPos, PTouch, Zpl
from .mechanism import Mechanism
from .printer import Printer

# Slow printers with short rolls, so that there is time to watch, and a roll soon ends.
MM_PER_SECOND = 100
PRINTERS = [("shelf", "zpl-203", "58x40mm", Zpl, 30),
            ("parcels", "zpl-203", "", Zpl, 20),
            ("till", "escpos-80", "", EscPos, 20),
            ("tape", "brother-pt-p750w", "", PTouch, 20)]


def answer(printers: dict[str, Printer], asked: dict[str, str]) -> dict[str, object]:
    printer = printers.get(asked.get("printer", ""))
    if printer and asked.get("action") == "take-paper":
        printer.mechanism.set_paper(0)
    elif printer and asked.get("action") == "load-paper":
        printer.mechanism.set_paper(printer.mechanism.roll)
    elif printer and asked.get("action") == "cut-power":
        printer.cut_power()
    return {"stand_in": printer and printer.mechanism.state()}


def main(path: str, tray: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    listener = socket.create_server(path, family=socket.AF_UNIX)
    printers = {}
    for name, model, size, language, roll in PRINTERS:
        preview = ["dotsnap", "preview", "--model", model, *["-o", f"media={size}"] * bool(size)]
        printers[name] = Printer(Mechanism(name, preview, tray, roll, MM_PER_SECOND), language)
        print(name, model, printers[name].uri, size)
    print("ready", flush=True)
    while True:
        connection, _ = listener.accept()
        with connection, contextlib.suppress(OSError, ValueError):
            asked = json.loads(connection.makefile("rb").read())
            connection.sendall(json.dumps(answer(printers, asked)).encode())


main(sys.argv[1], Path(sys.argv[2]))
