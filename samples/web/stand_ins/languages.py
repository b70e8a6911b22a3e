"""As much of ZPL, ESC/POS and P-touch as it takes to part labels and to answer questions."""
import re
from typing import Callable

from .mechanism import BUFFER_FORMATS, Format, Mechanism


class Reader:
    """Reads one connection."""

    def __init__(self, mechanism: Mechanism, reply: Callable[[bytes], None]):
        self.mechanism, self.reply = mechanism, reply
        self.unread = b""

    def feed(self, data: bytes) -> None:
        raise NotImplementedError

    def end(self) -> None:
        pass


class Zpl(Reader):
    COMMAND = re.compile(rb"~HS|~HQES|~JA|\^XZ", re.I)

    # Downloads and stored formats, which later labels may call for.
    memory = b""

    def feed(self, data: bytes) -> None:
        self.unread += data
        while found := self.COMMAND.search(self.unread):
            command = found[0].upper()
            before, after = self.unread[:found.start()], self.unread[found.end():]
            # A command with a tilde is obeyed at once, even inside a format.
            self.unread = before + after if command.startswith(b"~") else after
            if command == b"^XZ":
                self.take_format(before + command)
            elif command == b"~JA":
                self.unread = after
                self.mechanism.drop_all()
            else:
                self.reply(self.host_status() if command == b"~HS" else self.errors())

    def take_format(self, data: bytes) -> None:
        if re.search(rb"\^DF", data, re.I) or not re.search(rb"\^(F[DV]|G[A-Z]|X[FG])", data, re.I):
            self.memory += data
            return
        quantity = re.search(rb"\^PQ(\d+)", data, re.I)
        one = re.sub(rb"(?i)\^PQ[^^~]*", b"", data)
        self.mechanism.add(Format(self.memory + one, max(1, int(quantity[1])) if quantity else 1))
        self.memory += b"".join(re.findall(rb"(?i)~DG[^^~]*", data))

    def host_status(self) -> bytes:
        formats, labels = self.mechanism.counts()
        is_out, is_full = not self.mechanism.left, formats >= BUFFER_FORMATS
        return (f"\x02030,{is_out:d},0,0320,{formats:03},{is_full:d},0,0,000,0,0,0\x03\r\n"
                f"\x02000,0,0,0,0,2,4,0,{labels:08},1,000\x03\r\n\x021234,0\x03\r\n").encode()

    def errors(self) -> bytes:
        is_out = not self.mechanism.left
        return (f"\x02\r\n  PRINTER STATUS\r\n   ERRORS:         {is_out:d} 00000000 {is_out:08x}"
                "\r\n   WARNINGS:       0 00000000 00000000\r\n\x03").encode()


def escpos_length(data: bytes) -> int:
    """Of the command that opens `data`. While its head is cut short, more than there is."""
    head = data[:8].ljust(8, b"\0")

    def word(at: int) -> int:
        return head[at] | head[at + 1] << 8

    if head.startswith(b"\x1dv"):
        return 8 + word(4) * word(6)
    if head.startswith((b"\x1d(", b"\x1c(")):
        return 5 + word(3)
    if head.startswith(b"\x1b*"):
        return 5 + word(3) * (3 if head[2] >= 32 else 1)
    if head.startswith(b"\x1dV"):
        return 4 if head[2] >= 65 else 3
    if head[0] not in b"\x10\x1b\x1c\x1d":
        return 1
    return {b"\x1b@": 2, b"\x1d\x0c": 2, b"\x1bp": 5}.get(head[:2], 3)


class EscPos(Reader):
    PICTURES = (b"\x1dv", b"\x1d(L", b"\x1b*")

    receipt = b""
    has_picture = False

    def feed(self, data: bytes) -> None:
        self.unread += data
        while self.unread and (length := escpos_length(self.unread)) <= len(self.unread):
            command, self.unread = self.unread[:length], self.unread[length:]
            if command.startswith(b"\x10\x04"):
                bits = 0 if self.mechanism.left else {1: 0x08, 2: 0x20, 4: 0x6C}.get(command[2])
                self.reply(bytes([0x12 | (bits or 0)]))
            elif command.startswith(b"\x1dr"):
                # Unlike DLE EOT, this waits its turn behind what is to be printed.
                self.end()
                self.mechanism.add(Format(then=lambda: self.reply(b"\0")))
            else:
                self.receipt += command
                self.has_picture |= command.startswith(self.PICTURES)
                if command.startswith(b"\x1dV"):
                    self.end()

    def end(self) -> None:
        if self.has_picture:
            self.mechanism.add(Format(b"\x1b@" + self.receipt, 1))
        self.receipt, self.has_picture = b"", False


def ptouch_length(data: bytes) -> int:
    """Of the command that opens `data`. While its head is cut short, more than there is."""
    head = data[:3].ljust(3, b"\0")
    if head.startswith(b"G"):
        return 3 + head[1] + (head[2] << 8)
    if head.startswith(b"\x1bi"):
        return {b"S": 3, b"z": 13, b"d": 5}.get(head[2:], 4)
    return 2 if head[0] in b"\x1bM" else 1


class PTouch(Reader):
    TAPE_MM = 12
    ANSWER, PRINTED = 0, 1

    page = b""

    def feed(self, data: bytes) -> None:
        self.unread += data
        while self.unread and (length := ptouch_length(self.unread)) <= len(self.unread):
            command, self.unread = self.unread[:length], self.unread[length:]
            if command == b"\x1biS":
                self.tell(self.ANSWER, has_tape=bool(self.mechanism.left))
            elif command in (b"\x0c", b"\x1a"):
                job = bytes(200) + b"\x1b@" + self.page + b"\x1a"
                self.mechanism.add(Format(job, 1, then=lambda: self.tell(self.PRINTED)))
                self.page = b""
            elif command not in (b"\0", b"\x1b@"):
                self.page += command

    def tell(self, kind: int, has_tape: bool = True) -> None:
        block = bytearray(b"\x80\x20B0".ljust(32, b"\0"))
        block[8], block[10], block[11], block[18] = not has_tape, self.TAPE_MM, 1, kind
        self.reply(bytes(block))
