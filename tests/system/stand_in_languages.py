"""How each kind of printer reads its commands and answers them, after the makers' manuals."""
import hashlib
import re
from collections import namedtuple
from dataclasses import dataclass

import paper_more
from paper_more import area, number

Command = namedtuple("Command", "name text")


@dataclass
class Format:
    """A picture, known by a digest of its bytes, and how many of it are still to print."""
    digest: bytes
    copies: int


class Language:
    """`drawing` names the commands that make up a picture, and `printing` those that print it.
    The commands in `at_once` are obeyed when they are read, and those in `in_turn` when all
    that came before has printed."""
    table = {}
    drawing = printing = at_once = in_turn = ()
    confirms = True
    discards = False
    needs_reset = False

    def __init__(self, printer=None):
        self.printer = printer
        self.begin()

    def begin(self):
        self.commands, self.picture = paper_more.Commands(self.table), []

    def read(self, data):
        for name, found, body in self.commands.feed(data):
            yield from self.understand(name, found, body)

    def understand(self, name, found, body):
        if name in self.drawing:
            self.picture += found[0], body
        elif name in self.printing and self.picture:
            yield Format(hashlib.md5(b"".join(self.picture)).digest(), self.copies(found))
            self.picture = []
        elif name in self.at_once or name in self.in_turn:
            yield Command(name, found[0])

    def copies(self, found):
        return 1

    def flags(self, **values):
        """The value for the printer's fault, or for "busy"."""
        return values.get(self.printer.fault or "busy" * bool(self.printer.held), 0)

    def tell(self, event):
        """What is sent unasked when a label has "begun", is "printed" or has "failed"."""
        return b""


class Zpl(Language):
    table = {"status": rb"~HS", "errors": rb"~HQES", "drop": rb"~JA", "format": rb"\^XA.*?\^XZ",
             "setting": rb"\s+|~SD\d\d|~JX"}
    at_once = "status", "errors", "drop"

    def understand(self, name, found, body):
        if name != "format":
            yield from super().understand(name, found, body)
            return
        fields = b"".join(re.findall(rb"\^F[OT].*?\^FS", found[0], re.S))
        quantity = re.search(rb"\^PQ(\d+)", found[0])
        yield Format(hashlib.md5(fields).digest(),
                     0 if not fields else int(quantity[1]) if quantity else 1)

    def obey(self, command):
        if command.name == "drop":
            return self.printer.drop_held()
        if command.name == "errors":
            bits = self.flags(paper=1, head=4)
            return (f"\x02\r\n  PRINTER STATUS\r\n   ERRORS:         {bits > 0:d} 00000000 "
                    f"{bits:08X}\r\n   WARNINGS:       0 00000000 00000000\r\n\x03").encode()
        if self.printer.fault and not self.printer.answers_hs_in_fault:
            return b""
        # The batch that is printing has left the receive buffer.
        batch, *waiting = self.printer.held or [Format(b"", 0)]
        return (f"\x02030,{self.flags(paper=1)},0,0080,{len(waiting):03},"
                f"{self.printer.is_full():d},0,0,000,0,0,0\x03\r\n"
                f"\x02000,0,{self.flags(head=1)},0,0,2,4,0,{batch.copies:08},1,000\x03\r\n"
                "\x021234,0\x03\r\n").encode()


class Tspl(Language):
    table = {"status": rb"\x1b!\?", "drop": rb"\x1b!\.", "print": rb"PRINT (\d+),(\d+)\r\n",
             "bitmap": (rb"BITMAP \d+,\d+,(\d+),(\d+),1,", lambda at: int(at[1]) * int(at[2])),
             "setting": rb"(?:[A-Z][\w ,.-]*)?\r\n"}
    drawing, printing, at_once = ("bitmap",), ("print",), ("status", "drop")

    def copies(self, found):
        return int(found[1]) * int(found[2])

    def obey(self, command):
        if command.name == "drop":
            return self.printer.drop_held()
        return bytes([self.flags(head=0x01, paper=0x04, busy=0x20)])


class Epl2(Language):
    table = {"status": rb"\^ee\n", "print": rb"P(\d+)\n",
             "graphic": (rb"GW\d+,\d+,(\d+),(\d+)\n", lambda at: int(at[1]) * int(at[2])),
             "setting": rb"(?:[A-Zq][\w,+]*)?\n"}
    drawing, printing, at_once = ("graphic",), ("print",), ("status",)

    def copies(self, found):
        return int(found[1])

    def obey(self, command):
        return b"%02d\r\n" % self.flags(paper=7, head=11, busy=50)


class Cpcl(Language):
    table = paper_more.CPCL
    drawing, printing, at_once = ("graphic",), ("print",), ("question",)

    def understand(self, name, found, body):
        if name == "start":
            self.quantity = int(found[2])
        return super().understand(name, found, body)

    def copies(self, found):
        return self.quantity

    def obey(self, command):
        return bytes([self.flags(busy=0x01, paper=0x02, head=0x04)])


class EscPos(Language):
    table = {"status": rb"\x10\x04[\1-\4]", "sensors": rb"\x1dr[\x011]", "cut": rb"\x1dVB\0",
             "drop": rb"\x10\x14\x08\x01\x03\x14\x01\x06\x02\x08", "setting": rb"\x1b@",
             "band": (rb"\x1dv0\0(..)(..)", area), "name": rb"\x1dI[\x011BC]"}
    drawing, printing = ("band",), ("cut",)
    at_once, in_turn = ("status", "drop"), ("sensors", "name")

    def obey(self, command):
        if command.name == "drop":
            self.printer.drop_held()
            return b"\x37\x25\0"
        if command.name == "sensors":
            return b"\0"
        if command.name == "name":
            return {b"B": b"_EPSON\0", b"C": b"_TM-T20III\0"}.get(command.text[2:], b"\x20")
        return bytes([0x12 | {1: self.flags(paper=0x08, head=0x08), 3: 0, 4: self.flags(paper=0x6C),
                              2: self.flags(paper=0x20, head=0x04)}[command.text[2]]])


class Brother(Language):
    """After an error it discards all that it has and gets, until it is initialised."""
    table = paper_more.BROTHER
    drawing, printing, at_once = ("row", "white"), ("print",), ("question", "reset")
    discards = needs_reset = True

    def begin(self):
        super().begin()
        self.has_begun = False

    def block(self, kind, is_printing):
        block = bytearray(b"\x80\x20\x42".ljust(32, b"\0"))
        block[8], block[9] = self.flags(paper=0x02), self.flags(head=0x10)
        block[10], block[11], block[18], block[19] = 62, 0x4A, kind, is_printing
        return bytes(block)

    def obey(self, command):
        if command.name == "reset":
            self.printer.is_discarding = self.has_begun = False
            return b""
        if self.printer.held and self.has_begun:
            self.printer.complaints.append("asked for its status while it printed")
        return self.block(0, bool(self.printer.held))

    def understand(self, name, found, body):
        if name == "reset":
            self.picture = []
        return super().understand(name, found, body)

    def tell(self, event):
        if event == "begun":
            self.has_begun = self.printer.holds_only_this_connection()
            return self.block(6, True)
        return self.block(2, True) if event == "failed" else self.block(1, True) + self.block(6, 0)


class PTouch(Brother):
    """A page of nothing but white only feeds the tape. `is_inside` says whether the latest label
    is still short of the cutter."""
    table = paper_more.PTOUCH
    tape_mm, model_code, is_inside = 12, 0, False

    def block(self, kind, is_printing):
        block = bytearray(super().block(kind, is_printing))
        has_tape = self.printer.fault != "paper"
        block[4] = self.model_code
        block[8] = self.flags(paper=0x01, battery=0x08)
        block[9] = self.flags(head=0x10, width=0x01)
        block[10], block[11] = self.tape_mm * has_tape, has_tape
        return bytes(block)

    def understand(self, name, found, body):
        if name == "media" and self.printer and found[1][0] & 4 and found[1][2] != self.tape_mm:
            self.printer.fault = self.printer.fault or "width"
        if name == "print":
            self.is_inside = found[0] == b"\x0c"
            if set(self.picture) == {b"Z", b""}:
                self.picture = []
                self.printer.say(self.tell("printed"))
        return super().understand(name, found, body)


class UnaskedPTouch(PTouch):
    def obey(self, command):
        if command.name == "question":
            self.printer.complaints.append("asked for its status, which it does not know")
            return b""
        return super().obey(command)


class LabelManager(Language):
    """It knows only rows. Here a label ends with 14 blank ones, so its own gaps must be narrower.
    `troubles` has a fault, or None, for each of the next questions."""
    table = paper_more.LABELMANAGER
    in_turn = ("question",)
    discards = True
    tape_mm, fed, most_unasked, troubles = 12, 0, 0, ()

    def begin(self):
        super().begin()
        self.white = self.unasked = 0

    @property
    def is_inside(self):
        return self.fed < 14 + 58

    def understand(self, name, found, body):
        self.unasked = 0 if name == "question" else self.unasked + (name == "row")
        if name == "flush" or body == b"\x99" * 8:
            self.picture = []
        elif name == "row":
            self.fed = self.white = 0 if any(body) else self.white + 1
            self.picture += [body] * bool(self.picture or any(body))
            if self.picture and self.white == 14:
                yield Format(hashlib.md5(b"".join(self.picture)).digest(), 1)
                self.picture = []
        elif name == "question":
            yield Command(name, found[0])
        self.most_unasked = max(self.unasked, self.most_unasked)

    def obey(self, command):
        if self.troubles and (trouble := self.troubles.pop(0)):
            self.printer.fail(trouble)
        state = {"paper": 0, "hot": 0x48, "jam": 0x50}.get(self.printer.fault, 0x40)
        return bytes([state, [0, 6, 9, 12].index(self.tape_mm)]).ljust(8, b"\0")


class Dymo(Language):
    """It prints as it reads, so it comes to a question after the label before it."""
    table = paper_more.DYMO
    drawing, printing, in_turn = ("row", "runs", "skip"), ("feed",), ("question",)
    discards = True

    def obey(self, command):
        return bytes([self.flags(paper=0xA0, jam=0xC0) or 0x03])


class Dymo550(Language):
    table = {**paper_more.DYMO_550, "tear": rb"\x1bE"}
    drawing, printing, in_turn = ("picture",), ("feed",), ("question", "start", "end")
    discards = True

    def begin(self):
        super().begin()
        self.job = 0

    def obey(self, command):
        fault = self.printer.fault
        if command.name == "end" and fault in ("in use", "other job"):
            self.printer.complaints.append("told to end a job that is another host's")
        if command.name != "question":
            self.job = number(command.text[2:]) if command.name == "start" else 0
            return b""
        block = bytearray(32)
        block[0] = {"in use": 5, "cancelled": 3, "paper": 2 * bool(self.job)}.get(fault,
                                                                                  bool(self.job))
        block[1:5] = (77 if fault == "other job" else self.job).to_bytes(4, "little")
        block[8], block[10] = fault == "hot", self.flags(head=1, seating=3, paper=5, jam=9) or 8
        block[11:19] = b"S0722540"
        return bytes(block)


class Star(Language):
    table = paper_more.STAR
    drawing, printing, at_once = ("row", "band"), ("cut", "leave"), ("question",)
    confirms = False

    def obey(self, command):
        return bytes([0x23, 0x06, self.flags(head=0x20), 0, 0, self.flags(paper=0x0C), 0, 0, 0])


class Phomemo(Language):
    table = paper_more.PHOMEMO
    drawing, printing, at_once = ("band",), ("feed",), ("question",)
    confirms = False

    def obey(self, command):
        return bytes([0x1A, 0x06, self.flags(paper=0x88) or 0x89])


Model = namedtuple("Model", "language media")
MODELS = {
    "zpl-203": Model(Zpl, "25x10mm"), "tspl-203": Model(Tspl, "25x10mm"),
    "epl2-203": Model(Epl2, "25x10mm"), "cpcl-203": Model(Cpcl, "25x10mm"),
    "escpos-80": Model(EscPos, "25x10mm"), "brother-ql-800": Model(Brother, "62x20mm"),
    "dymo-labelwriter-450": Model(Dymo, "25x10mm"),
    "dymo-labelwriter-550": Model(Dymo550, "11354"),
    "star-tsp100": Model(Star, "25x10mm"), "phomemo-m110": Model(Phomemo, "25x10mm")}
# These have their own tests, and join the others in the long runs.
TAPES = {"brother-pt-p900w": Model(PTouch, "12mm"), "brother-pt-p710bt": Model(PTouch, "12mm"),
         "brother-pt-p750w": Model(UnaskedPTouch, "12mm"),
         "dymo-labelmanager-pnp": Model(LabelManager, "12mm")}
ALL_MODELS = {**MODELS, **TAPES}
CONFIRMING = [name for name, model in MODELS.items() if model.language.confirms]


def digests(model, stream):
    """Of every label in a whole stream, with each copy counted."""
    language = ALL_MODELS[model].language()
    formats = [each for each in language.read(stream) if isinstance(each, Format)]
    assert not language.commands.rest, language.commands.rest[:40]
    return [each.digest for each in formats for _ in range(each.copies)]
