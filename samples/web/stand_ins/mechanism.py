"""What every printer has: a buffer, a head that takes its time, and a roll that ends."""
import base64
import shutil
import struct
import subprocess
import tempfile
import threading
from collections import deque
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

BUFFER_FORMATS = 64
DOTS_PER_MM = 8
SHOWN_LABELS = 12


@dataclass
class Format:
    """Something that waits in the buffer. `then` is called when all its copies are out."""
    data: bytes = b""
    copies: int = 0
    then: Callable[[], None] = lambda: None


class Mechanism:
    """`preview` is the command that turns a format into a picture, which lands in `tray`."""

    def __init__(self, name: str, preview: list[str], tray: Path, roll: int, mm_per_second: float):
        self.name, self.preview, self.tray = name, preview, tray
        self.roll = self.left = roll
        self.mm_per_second = mm_per_second
        self.buffer: deque[Format] = deque()
        self.batch: Format | None = None
        self.printed = 0
        self.latest: deque[dict[str, object]] = deque(maxlen=SHOWN_LABELS)
        self.changed = threading.Condition()
        threading.Thread(target=self.run, daemon=True).start()

    def add(self, waiting: Format) -> None:
        with self.changed:
            self.buffer.append(waiting)
            self.changed.notify_all()

    def wait_for_room(self) -> None:
        with self.changed:
            self.changed.wait_for(lambda: len(self.buffer) < BUFFER_FORMATS)

    def set_paper(self, labels: int) -> None:
        with self.changed:
            self.left = labels
            self.changed.notify_all()

    def drop_all(self) -> None:
        with self.changed:
            self.buffer.clear()
            self.batch = None
            self.changed.notify_all()

    def counts(self) -> tuple[int, int]:
        """The formats that wait, and the labels that are left of the one at the head."""
        with self.changed:
            return len(self.buffer), self.batch.copies if self.batch else 0

    def state(self) -> dict[str, object]:
        with self.changed:
            holds = sum(each.copies for each in self.buffer) + self.counts()[1]
            return {"name": self.name, "paper": self.left, "holds": holds,
                    "labels": list(self.latest)}

    def run(self) -> None:
        while True:
            with self.changed:
                self.changed.wait_for(lambda: self.buffer)
                batch = self.batch = self.buffer.popleft()
                self.changed.notify_all()
            png = self.draw(batch.data) if batch.copies else None
            while png and batch.copies and self.print_one(batch, png):
                pass
            with self.changed:
                was_dropped, self.batch = self.batch is not batch, None
            if not was_dropped:
                batch.then()

    def draw(self, data: bytes) -> bytes | None:
        folder = Path(tempfile.mkdtemp())
        try:
            subprocess.run([*self.preview, "--output", folder / "label.png", "-"], input=data,
                           capture_output=True)
            return next((each.read_bytes() for each in sorted(folder.iterdir())), None)
        finally:
            shutil.rmtree(folder)

    def print_one(self, batch: Format, png: bytes) -> bool:
        """False if the batch has been dropped. A label that the paper cuts short is begun again."""
        (rows,) = struct.unpack_from(">I", png, 20)
        seconds = rows / DOTS_PER_MM / self.mm_per_second
        with self.changed:
            self.changed.wait_for(lambda: self.left or self.batch is not batch)
            if self.changed.wait_for(lambda: not self.left or self.batch is not batch, seconds):
                return self.batch is batch
            self.left -= 1
            self.printed += 1
            batch.copies -= 1
            (self.tray / f"{self.name}-{self.printed:04}.png").write_bytes(png)
            self.latest.append({"number": self.printed, "png": base64.b64encode(png).decode()})
        return True
