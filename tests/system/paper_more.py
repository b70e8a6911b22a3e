"""As paper.py, for Brother, DYMO, Star, CPCL and Phomemo. It reads other drivers' streams too.

A language is a table of commands: a pattern, and the size of the data that follows it.
"""
import re

import numpy as np


def number(data):
    return int.from_bytes(data, "little")


def area(found):
    return number(found[1]) * number(found[2])


BROTHER = {
    "question": rb"\x1biS", "flush": rb"\0", "reset": rb"\x1b@", "media": rb"\x1biz(.{10})",
    "setting": rb"\x1bi[aMAK].|\x1bid..", "packing": rb"M(.)", "white": rb"Z",
    "row": (rb"(g\0|w\x01|w\x02)(.)", lambda found: found[2][0]), "print": rb"[\x0c\x1a]"}
PTOUCH = {
    "question": rb"\x1biS", "flush": rb"\0", "reset": rb"\x1b@", "media": rb"\x1biz(.{10})",
    "setting": rb"\x1bi[aMAK].|\x1bid..", "packing": rb"M(.)", "white": rb"Z",
    "row": (rb"(G)(..)", lambda found: number(found[2])), "print": rb"[\x0c\x1a]"}
LABELMANAGER = {
    "question": rb"\x1bA", "flush": rb"\0+", "colour": rb"\x1bC\0", "left": rb"\x1bB(.)",
    "width": rb"\x1bD(.)", "cut": rb"\x1bE", "row": rb"\x16"}
DYMO = {
    "question": rb"\x1bA", "resync": rb"\x1b(?=\x1b)", "setting": rb"\x1b(?:[cdegh]|[QL]..)",
    "left": rb"\x1bB(.)", "width": rb"\x1bD(.)", "skip": rb"\x1bf\x01(.)", "feed": rb"\x1b[GE]",
    "row": rb"\x16", "runs": rb"\x17"}
DYMO_550 = {
    "question": rb"\x1bA([\0-\2])", "start": rb"\x1bs....", "end": rb"\x1bE\x1bQ|\x1bQ",
    "setting": rb"\x1b(?:C.|h|M\0{8}|L..)", "index": rb"\x1bn(..)", "feed": rb"\x1bG",
    "picture": (rb"\x1bD\x01\x02(....)(....)", lambda found: area(found) // 8)}
STAR = {
    "question": rb"\x1b\x06\x01", "enter": rb"\x1b\*rA", "leave": rb"\x1b\*rB",
    "ending": rb"\x1b\*rE(\d+)\0", "cut": rb"\x1bd3|\x1b\x0c\0",
    "setting": rb"\x1b(?:[@05F]|\x1e..|\*rR|\*r[PQD]\d\0|[- lQz].|[is]..|\x1da.|\x1d\x03...)"
               rb"|[\x07\x12\x1a]",
    "row": (rb"b(..)", lambda found: number(found[1])),
    "band": (rb"\x1b\x1dS\x01(..)(..)\0", area)}
CPCL = {
    "question": rb"\x1bh", "start": rb"! 0 20[03] 20[03] (\d+) (\d+)\r\n", "print": rb"PRINT\r\n",
    "width": rb"PAGE-WIDTH (\d+)\r\n",
    "setting": rb"(?:FORM|...-SENSE|(?:TONE|SPEED|PAGE-HEIGHT|PRESENT-AT) [-\d ]+|)\r\n",
    "graphic": (rb"CG (\d+) (\d+) (\d+) (\d+) ", lambda found: int(found[1]) * int(found[2]))}
PHOMEMO = {
    "question": rb"\x1f\x11\x11", "feed": rb"\x1bd\x02\x1bd\x02|\x1f\xf0\x05\0\x1f\xf0\x03\0",
    "setting": rb"\x1b@|\x1ba\x01|\x1bN[\x04\x0d].|\x1f\x11(?:\x02.|[\x0a\x0b\x26])",
    "band": (rb"\x1dv0\0(..)(..)", area)}


class Commands:
    """Takes a stream in pieces, and yields (name, match, data) for each command that is whole."""

    def __init__(self, table):
        rules = {name: rule if isinstance(rule, tuple) else (rule, lambda _: 0)
                 for name, rule in table.items()}
        self.rules = [(name, re.compile(pattern, re.S), size)
                      for name, (pattern, size) in rules.items()]
        self.is_dymo, self.row_bytes, self.rest = table in (DYMO, LABELMANAGER), 84, b""

    def dymo_size(self, name, found):
        if name == "width":
            self.row_bytes = found[1][0]
        if name != "runs":
            return self.row_bytes if name == "row" else 0
        runs = np.frombuffer(found.string[found.end():found.end() + 8 * self.row_bytes], np.uint8)
        return int(np.searchsorted(np.cumsum(runs % 128 + 1), 8 * self.row_bytes)) + 1

    def feed(self, data):
        stream, at = self.rest + data, 0
        while True:
            name, found, size = next(((name, found, size) for name, pattern, size in self.rules
                                      if (found := pattern.match(stream, at))), (None,) * 3)
            if not found:
                break
            end = found.end() + (self.dymo_size(name, found) if self.is_dymo else size(found))
            if end > len(stream):
                break
            yield name, found, stream[found.end():end]
            at = end
        self.rest = stream[at:]


def commands(table, stream):
    reader = Commands(table)
    yield from reader.feed(stream)
    assert not reader.rest, reader.rest[:40]


def bits(data, rows=1):
    return np.unpackbits(np.frombuffer(data, np.uint8)).reshape(rows, -1) > 0


def stack(parts):
    label = np.zeros((sum(map(len, parts)), max(part.shape[1] for part in parts)), bool)
    y = 0
    for part in parts:
        label[y:y + len(part), :part.shape[1]] = part
        y += len(part)
    return label


def unpack_bits(data):
    row = b""
    while data:
        taken = data[0] + 2 if data[0] < 128 else 2
        row += data[1:taken] * (1 if data[0] < 128 else 257 - data[0])
        data = data[taken:]
    return row


def brother(stream, table=BROTHER):
    """A label is as wide as the head."""
    rows, packed, count = [], False, None
    for name, found, data in commands(table, stream):
        if name == "packing":
            packed = found[1] == b"\x02"
        elif name == "media":
            count = number(found[1][4:8])
        elif name == "row" and found[1] == b"w\x02":
            assert not any(data)
        elif name in ("row", "white"):
            rows.append(bits(unpack_bits(data) if packed else data)[:, ::-1])
        elif name == "print":
            assert count in (None, len(rows))
            yield stack(rows)
            rows = []
    assert not rows and stream.rstrip(b"\x1biS").endswith(b"\x1a")


def ptouch(stream):
    return brother(stream, PTOUCH)


def labelmanager_tape(stream):
    """All the tape that passed the head, and how many rows of it had at each cut."""
    rows, left, cuts = [], 0, []
    for name, found, data in commands(LABELMANAGER, stream):
        if name == "left":
            left = found[1][0]
        elif name == "row":
            rows.append((bytes(left) + data).ljust(16, b"\0"))
        elif name == "cut":
            cuts.append(len(rows))
    return bits(b"".join(rows), len(rows)), cuts


def labelmanager(stream):
    """The pieces with ink between the cuts and the dashed lines."""
    tape, cuts = labelmanager_tape(stream)
    dashed = np.flatnonzero((tape[:, :64] == bits(b"\x99" * 8)).all(axis=1))
    tape[dashed] = False
    return (piece for piece in np.split(tape, sorted([*dashed, *cuts])) if piece.any())


def dymo(stream):
    rows, left, last = [], 0, None
    for name, found, data in commands(DYMO, stream):
        if name == "left":
            left = 8 * found[1][0]
        elif name == "skip":
            rows.append(np.zeros((found[1][0], 1), bool))
        elif name in ("row", "runs"):
            row = bits(data) if name == "row" else np.array(
                [[run > 127 for run in data for _ in range(run % 128 + 1)]])
            rows.append(np.pad(row, ((0, 0), (left, 0))))
        elif name == "feed":
            yield from [stack(rows)] if rows else []
            rows, last = [], found[0]
    assert not rows and last == b"\x1bE"


def dymo_550(stream):
    """The printer must be claimed, asked after each label, and released."""
    steps = ""
    for name, found, data in commands(DYMO_550, stream):
        steps += str(found[1][0]) if name == "question" else name[0] * (name != "setting")
        if name == "picture":
            yield bits(data, number(found[1]))
    assert re.fullmatch(r"(0*1+(s(ipf2+)+)?e)+0*", steps), steps


def star(stream):
    parts, in_raster, cuts = [], False, True
    for name, found, data in commands(STAR, stream):
        assert in_raster if name in ("row", "leave") else not (in_raster and name == "question")
        if name in ("enter", "leave"):
            in_raster = name == "enter"
        # Without a cutter, a receipt ends in 15 mm of white.
        is_torn = name == "band" and data == bytes(120) and number(found[1]) == 1
        if name == "ending":
            cuts = found[1] != b"1"
        elif name == "row" or name == "band" and not is_torn:
            parts.append(bits(data, number(found[2]) if name == "band" else 1))
        elif parts and (is_torn or name == "cut" or name == "leave" and cuts):
            yield stack(parts)
            parts = []
    assert not parts and not in_raster


def cpcl(stream):
    label = None
    for name, found, data in commands(CPCL, stream):
        assert label is None or name not in ("start", "question")
        if name == "start":
            label, copies = np.zeros((int(found[1]), 840), bool), int(found[2])
            assert copies <= 1024
        elif name == "width":
            width = int(found[1])
        elif name == "graphic":
            part, x, y = bits(data, int(found[2])), int(found[3]), int(found[4])
            label[y:y + len(part), x:x + part.shape[1]] |= part
        elif name == "print":
            assert not label[:, width:].any()
            yield from [label[:, :width]] * copies
            label = None
    assert label is None


def phomemo(stream):
    parts = []
    for name, found, data in commands(PHOMEMO, stream):
        if name == "band":
            parts.append(bits(data, number(found[2])))
        elif name == "feed":
            assert len(parts) == 1 if found[0][0] == 0x1F else max(map(len, parts)) < 256
            yield stack(parts)
            parts = []
    assert not parts


NIIMBOT_ROWS = 0x83, 0x84, 0x85


def niimbot_frame(code, data):
    body = bytes([code, len(data), *data])
    return b"UU" + body + bytes([np.bitwise_xor.reduce(list(body))]) + b"\xaa\xaa"


def niimbot_packets(stream):
    """The whole packets, and the bytes after them."""
    packets, at = [], 0
    while True:
        start = at + (stream[at:at + 1] == b"\3")
        if len(stream) < start + 7 or len(stream) < (end := start + 7 + stream[start + 3]):
            return packets, stream[at:]
        packets.append((stream[start + 2], stream[start + 4:end - 3]))
        assert stream[start:end] == niimbot_frame(*packets[-1])
        at = end


def niimbot_page(packets):
    """Each copy of the page whose packets these are, from its size on."""
    size = np.frombuffer(packets[0][1][:6], ">u2").tolist()
    height, width, copies = size + [None, 96, 1][len(size):]
    rows = []
    for code, data in packets:
        if code == 0x15:
            copies = int.from_bytes(data, "big")
        if code not in NIIMBOT_ROWS:
            continue
        assert int.from_bytes(data[:2], "big") == len(rows)
        row = bits(data[6:])[0] if code == 0x85 else np.zeros(width, bool)
        if code == 0x83:
            assert len(data) <= 6 + 2 * 6, "that switches the printer off"
            row[np.frombuffer(data[6:], ">u2")] = True
        rows += [row] * data[2 if code == 0x84 else 5]
    assert len(rows) == height
    return [np.array(rows)] * copies


def niimbot(stream):
    packets, rest = niimbot_packets(stream)
    assert not rest and 0xF3 in dict(packets[-2:])
    for at, (code, _) in enumerate(packets):
        if code == 0x13:
            start = at
        elif code == 0xE3:
            yield from niimbot_page(packets[start:at])


# How a job starts, with or without its first question.
OPENINGS = [(rb"(?s)(\x1biS)*\0+\x1b@\x1bia\x01\x1biz[\x80\x84]\0", ptouch),
            (rb"(\x1bA|\x1bC\0)*\0{8,16}\x1bC", labelmanager),
            (rb"\0|\x1biS", brother), (rb"\x1bA[\0\1]", dymo_550), (rb"\x1b[\x1bA]", dymo),
            (rb"\x1b\x06|\x1b@(\x1b[\x1e*]|[\x07\x1a])", star), (rb"! |\x1bh", cpcl),
            (rb"\x1f|\x1bN|\x1b@\x1ba", phomemo), (rb"UU", niimbot)]


def reader_for(stream):
    return next((reader for opening, reader in OPENINGS if re.match(opening, stream)), None)
