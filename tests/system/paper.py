"""What a printer would put on paper, worked out without any of dotsnap's own code.

A label is an array that is True where the head burns. Anything unexpected in a stream fails.
"""
import base64
import binascii
import io
import re
import zlib

import numpy as np
from PIL import Image

import paper_more


def bits(data, row_bytes):
    return np.unpackbits(np.frombuffer(data, np.uint8).reshape(-1, row_bytes), axis=1) > 0


def put(label, x, y, part):
    visible = part[:, :label.shape[1] - x]
    assert visible.sum() == part.sum(), "ink beyond the label"
    label[y:y + part.shape[0], x:x + visible.shape[1]] |= visible


def zpl_graphic(text, row_bytes):
    if text.startswith(":Z64:"):
        packed, crc = text[5:].split(":")
        assert binascii.crc_hqx(packed.encode(), 0) == int(crc, 16)
        return zlib.decompress(base64.b64decode(packed))
    rows, row = [], ""
    for counts, digit in re.findall(r"([G-Yg-z]*)(.)", text):
        if digit == ":":
            assert not row
            row = rows[-1]
        elif digit == ",":
            row = row.ljust(2 * row_bytes, "0")
        else:
            row += digit * (sum("GHIJKLMNOPQRSTUVWXY".find(c) + 1
                                + 20 * ("ghijklmnopqrstuvwxyz".find(c) + 1) for c in counts) or 1)
        assert len(row) <= 2 * row_bytes
        if len(row) == 2 * row_bytes:
            rows.append(row)
            row = ""
    assert not row
    return bytes.fromhex("".join(rows))


ZPL_FORMAT = re.compile(
    r"\n*\^XA(?:\^MUd,200,200\^JMA\^MCY\^LH0,0\^LS0\^PON\^PMN\^LRN)?"
    r"(?:\^(?:M[NTM][A-Z]|MD-?\d+|PR\d+|XB)|~TA\d{3})*"
    r"(?:\^PW(\d+)\^LL(\d+)(?:\^FXdotsnap pitch \d+\^FS)?\n"
    r"((?:\^FO[^\n]*\n)+)\^PQ(\d+)(?:,\d+,0,Y)?)?\^XZ\n")
# What the labels that are left out of a job had set. It prints nothing.
ZPL_SETTINGS = re.compile(r"\^XA(?:\^(?:MU|JM|MC|LH|LS|PO|PM|LR|PW|LL|FX|FS)[^^~\n]*)+\^XZ")
ZPL_FIELD = re.compile(r"\^FO(\d+),(\d+)\^GFA,(\d+),\3,(\d+),([^^~]*)\^FS")


def zpl(stream):
    text, at = stream.decode("ascii"), 0
    while at < len(text):
        found = ZPL_FORMAT.match(text, at) or ZPL_SETTINGS.match(text, at)
        assert found, text[at:at + 200]
        at = found.end()
        if not found.lastindex:
            continue
        label = np.zeros((int(found[2]), int(found[1])), bool)
        for line in found[3].splitlines():
            *numbers, packed = ZPL_FIELD.fullmatch(line).groups()
            x, y, total, row_bytes = map(int, numbers)
            data = zpl_graphic(packed, row_bytes)
            assert len(data) == total <= 99999
            put(label, x, y, bits(data, row_bytes))
        yield from [label] * int(found[4])


def line_language(stream, settings, picture, go):
    """TSPL and EPL2 are lines of text, with inverted picture bytes between them."""
    parts, at = [], 0
    while at < len(stream):
        if found := re.compile(picture).match(stream, at):
            x, y, row_bytes, rows = map(int, found.groups())
            at = found.end() + row_bytes * rows
            assert at < len(stream)
            parts.append((x, y, ~bits(stream[found.end():at], row_bytes)))
            continue
        found = re.compile(rb"(?:%s(\d+)|%s|)\r?\n" % (go, settings)).match(stream, at)
        assert found, stream[at:at + 80]
        at = found.end()
        if found[1]:
            label = np.zeros((max((y + len(part) for _, y, part in parts), default=1),
                              max((x + part.shape[1] for x, _, part in parts), default=1)), bool)
            for part in parts:
                put(label, *part)
            yield from [label] * int(found[1])
            parts = []
    assert not parts


def tspl(stream):
    return line_language(
        stream, rb"CLS|(?:SIZE|GAP|BLINE|DIRECTION|REFERENCE|DENSITY|SPEED|OFFSET|SET|CASHDRAWER)"
        rb" [\w ,.]+", rb"BITMAP (\d+),(\d+),(\d+),(\d+),1,", rb"PRINT 1,")


def epl2(stream):
    return line_language(stream, rb"[NC]|ZT|[DSq]\d+|O[DP,]*|Q\d+,[B\d+]+",
                         rb"GW(\d+),(\d+),(\d+),(\d+)\n", rb"P")


def stack(bands):
    width = max(band.shape[1] for band in bands)
    return np.vstack([np.pad(band, ((0, 0), (0, width - band.shape[1]))) for band in bands])


def torn_off(bands):
    """Without a cutter, a receipt ends in 15 mm of white that bring it to the tear bar."""
    start = 0
    for index, band in enumerate(bands):
        if band.shape == (120, 8) and not band.any():
            yield stack(bands[start:index])
            start = index + 1
    assert start == len(bands)


def escpos(stream):
    bands, at = [], 0
    while at < len(stream):
        if stream.startswith(b"\x1dv0\0", at):
            row_bytes, rows = np.frombuffer(stream, "<u2", 2, at + 4).tolist()
            assert 0 < rows < 256 and rows % 48
            data = stream[at + 8:at + 8 + row_bytes * rows]
            assert len(data) == row_bytes * rows and not re.search(b"\x10[\x04\x05\x14]", data)
            bands.append(bits(data, row_bytes))
            at += 8 + len(data)
        elif stream.startswith(b"\x1d(", at):
            size = int.from_bytes(stream[at + 3:at + 5], "little")
            body = stream[at + 5:at + 5 + size]
            assert len(body) == size
            if body.startswith(b"0p"):
                bands.append(bits(body[10:], (int.from_bytes(body[6:8], "little") + 7) // 8))
            at += 5 + size
        elif stream.startswith(b"\x1b*!", at):
            size = 3 * int.from_bytes(stream[at + 3:at + 5], "little")
            bands.append(bits(stream[at + 5:at + 5 + size], 3).T)
            assert stream[at + 5 + size] == ord("\n")
            at += 6 + size
        elif stream.startswith(b"\x1dVB\0", at):
            yield stack(bands)
            bands = []
            at += 4
        else:
            at += {b"\x1b@": 2, b"\x1b3": 3, b"\x1bp": 5, b"\x1dr": 3}[stream[at:at + 2]]
    yield from torn_off(bands)


def printed(stream):
    """Every label, with each copy counted."""
    # A ZPL job that asks nothing opens with an empty line.
    if re.match(rb"\n*\^XA", stream):
        return list(zpl(stream))
    reader = {b"\r": tspl, b"\n": epl2}.get(stream[:1]) or paper_more.reader_for(stream)
    return list((reader or escpos)(stream))


def same_ink(one, other):
    """Not every language tells how much white lies right of the ink and below it."""
    return one.any() and np.array_equal(np.argwhere(one), np.argwhere(other))


def picture(label):
    return Image.fromarray(~label).convert("L")


def encoded(image, kind="PNG", **settings):
    file = io.BytesIO()
    image.save(file, kind, **settings)
    return file.getvalue()


def from_png(path):
    return np.array(Image.open(path).convert("L")) < 128


def ink_box(label):
    """left, top, right, bottom"""
    columns, rows = np.flatnonzero(label.any(0)), np.flatnonzero(label.any(1))
    return columns[0], rows[0], columns[-1] + 1, rows[-1] + 1


def runs(row):
    """The widths from the first bar to the last."""
    return np.diff(np.flatnonzero(np.diff(np.pad(row, 1)))).tolist()
