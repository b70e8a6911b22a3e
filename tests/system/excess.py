"""Jobs that go past the limits in docs/limits.md, and small ones that try to grow."""
import base64
import io
import resource
import struct
import subprocess
import zipfile
import zlib
from collections import namedtuple

import numpy as np

import pages
import paper
from product import BUILD, EAN, flags, label
from tables import zipped

CAP = 512 << 20
Excess = namedtuple("Excess", "words make options command", defaults=[lambda: None, {}, "render"])


def png(width, height):
    """White, and small however large."""
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    rows = (b"\0" + b"\xff" * (width + 7 >> 3)) * min(height, 10000)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIB4x", width, height, 1))
            + chunk(b"IDAT" + zlib.compress(rows)) + chunk(b"IEND"))


def jpeg_of_scans():
    data = paper.encoded(paper.picture(np.eye(64, dtype=bool)), "JPEG", progressive=True)
    first = data.index(b"\xff\xda")
    return data[:first] + data[first:data.index(b"\xff\xc4", first)] * 300 + data[first:]


def raster(width, height, dpi=203):
    header = bytearray(1796)
    struct.pack_into(">2I", header, 276, dpi, dpi)
    struct.pack_into(">8I", header, 372, width, height, 0, 8, 8, width, 0, 3)
    return b"RaS2" + header + (b"\xff" + b"\x7f\0" * (width // 128 % 1000)) * (height // 256 % 1000)


def page_of_symbols():
    one = label(barcode="1", symbology="datamatrix", media="5x5mm", module_width="2dot")
    return paper.encoded(paper.picture(np.tile(one, (32, 32))), dpi=(203.2, 203.2))


def ods(rows):
    heading = "".join(f"<table-cell><p>{name}</p></table-cell>" for name in ("name", "price"))
    return zipped("content.xml", f"<table><table-row>{heading}</table-row>{rows}</table>")


def ods_row(text, rows=1, columns=1):
    return (f'<table-row number-rows-repeated="{rows}"><table-cell '
            f'number-columns-repeated="{columns}"><p>{text}</p></table-cell></table-row>')


def xlsx(string, rows):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", '<sheet id="1"/>')
        archive.writestr("xl/_rels/workbook.xml.rels", '<Relationship Id="1" Target="s"/>')
        archive.writestr("xl/sharedStrings.xml", f"<si><t>{string}</t></si>")
        archive.writestr("xl/s", "<s>" + '<row><c t="s"><v>0</v></c></row>' * rows + "</s>")
    return file.getvalue()


ONE = {"barcode": EAN}
ZPL = {"input": "zpl"}
EXCESSES = {
    "a billion copies": Excess("9999", options={**ONE, "copies": 10 ** 9}),
    "a billion copies of a row": Excess("9999", lambda: f"name,price,copies\nTea,1,{10 ** 9}"),
    "a billion serial numbers": Excess("1000000", options={"serial_count": 10 ** 9}),
    "copies of a serial run": Excess("1000000", options={"serial_count": 10 ** 6, "copies": 1000}),
    "a serial run of many labels": Excess("1000000", lambda: "[text] {serial}\n[next]\n" * 1000,
                                          {"serial_count": 10 ** 6}),
    "a serial run for each row": Excess("1000000", lambda: "name,price\n" + "Tea,1\n" * 1000,
                                        {"serial_count": 10 ** 6}),
    "one label too many": Excess("1000000", lambda: "name,price\n" + "Tea,1\n" * 1000001),
    "too many rows": Excess("1100000", lambda: "name,price\n" + "Tea,1\n" * 1100001),
    "too many columns": Excess("1024", lambda: "name,price\n" + "a," * 2000),
    "a long row": Excess("4 MB", lambda: "name,price\n" + "a" * 5000000 + ",1"),
    "a kilometre of media": Excess("100 m", options={**ONE, "media": "58x1000000mm"}),
    "fifty metres of media": Excess("limit", options={**ONE, "media": "58x50000mm"}),
    "a kilometre of label": Excess("limit", lambda: "[column]\n" + "[space size=99000mm]\n" * 10
                                   + "[rule]\n[end]", {"media": "58mm"}),
    "a kilometre of page": Excess("too large",
                                  lambda: "%!\n<</PageSize[288 2834645]>>setpagedevice showpage"),
    "a page of 25 square metres": Excess("too large", lambda: pages.pdf([lambda canvas: None],
                                                                        (14400, 14400))),
    "PostScript that never ends": Excess("10000 pages", lambda: "%!\n{showpage} loop"),
    "too many page ranges": Excess("100", options={**ONE, "page_ranges": "1," * 101 + "1"}),
    "too many options": Excess("2000", options={f"field_{n}": 1 for n in range(2001)}),
    "too many symbols": Excess("1000", page_of_symbols),
    "a wide picture": Excess("65535", lambda: png(70000, 1)),
    "a picture of 4 gigapixels": Excess("100 megapixels", lambda: png(65535, 65535)),
    "a large image in markup": Excess("25 megapixels", lambda: "[image] data:image/png;base64,"
                                      + base64.b64encode(png(9999, 9999)).decode()),
    "a JPEG of many scans": Excess("JPEG", jpeg_of_scans),
    "a raster of 4 gigapixels": Excess("100 megapixels", lambda: raster(65280, 65280)),
    "a raster of 70 square metres": Excess("too large", lambda: raster(9984, 9984, 30)),
    "a long line of text": Excess("65536", lambda: "word " * 10 ** 6),
    "a long line of markup": Excess("65536", lambda: "[text] " + "word " * 10 ** 6),
    "a long tag": Excess("65536", lambda: "[text" + " bold" * 10 ** 6 + "] base64,"),
    "a text disguised as an image": Excess("65536", lambda: "[text] base64," + "a " * 5000000),
    "a field that multiplies": Excess("limit", lambda: "[text] " + "{name}" * 9000
                                      + "\n[data]\nname\n" + "a " * 2000000),
    "fields that multiply": Excess("limit", lambda: "[text] {name}\n" * 9000
                                   + "[data]\nname\n" + "a " * 30000),
    "too much text": Excess("10 MB", lambda: ("[text] " + "word " * 10000 + "\n") * 300),
    "too many labels across": Excess("10", options={**ONE, "across": 11}),
    "too many cells": Excess("50", options={**ONE, "crop": "51x1"}),
    "a long feed": Excess("500 mm", options={**ONE, "feed": "501mm"}),
    "a long stream": Excess("256 MB", lambda: b"SIZE 58 mm,40 mm\r\nCLS\r\n" + b" " * (257 << 20),
                            command="grade"),
    "a long ESC/POS line": Excess("16 MB", lambda: b"\x1b@" + b" " * (33 << 20), command="grade"),
    "a long ZPL command": Excess("64 MB", lambda: b"^XA" + b" " * (65 << 20), command="grade"),
    "too many graphics": Excess("1000", lambda: "".join(f"~DG{n},1,1,00" for n in range(1001)),
                                command="grade"),
    "graphics of a gigabyte": Excess(
        "128 MB", lambda: "".join(f"~DG{n},99999999,4000,," for n in range(10)), ZPL),
    "a billion ZPL labels": Excess("1000000", lambda: "^XA^FDa^PQ99999999^XZ" * 9, ZPL),
    "a long ZPL serial run": Excess("100000", lambda: "^XA^SN1^PQ999999^XZ", ZPL),
    "too many ZPL fields": Excess("10000", lambda: "^XA" + "^FDa^FS" * 10001 + "^XZ", ZPL),
    "too many ZPL symbols": Excess("1000", lambda: "^XA" + "^BC^FDa^FS" * 1001 + "^XZ", ZPL),
    "a long ZPL field": Excess("8192", lambda: f"^XA^FD{'a' * 8193}^XZ", ZPL),
    "a format that recalls itself": Excess("8 deep", lambda: "^XA^DFA^XFA^XZ^XA^XFA^XZ", ZPL),
    "formats that multiply": Excess("64 MB", lambda: "^XA^DF0^FS^XZ" + "".join(
        f"^XA^DF{n + 1}{f'^XF{n}' * 99}^XZ" for n in range(6)) + "^XA^XF6^XZ", ZPL),
    "huge ZPL letters": Excess("million dots", lambda: f"^XA^A0N,32000^FD{'W' * 99}^XZ", ZPL),
    "ZPL boxes upon boxes": Excess("million dots",
                                   lambda: "^XA" + "^FR^GB800,32000,400^FS" * 9999 + "^XZ", ZPL),
    "ZPL words that never end": Excess(
        "million dots", lambda: "^XA" + f"^FB9,1^FD{'a' * 8000}^FS" * 999 + "^XZ", ZPL),
    "deep nesting": Excess("32", lambda: "[row]\n" * 5000),
    "too many elements": Excess("10000", lambda: "[text] a\n" * 10001),
    "too large a template": Excess("50000", lambda: "[text] a\n[next]\n" * 30000,
                                   {"serial_count": 2}),
    "too many styles": Excess("32", lambda: "".join(f"[text font=f{n}] a\n" for n in range(33))),
    "a zip bomb": Excess("unpacks", lambda: zipped("content.xml", b"<a>" + b" " * 20000000)),
    "deep XML": Excess("100 deep", lambda: zipped("content.xml", "<a>" * 100000)),
    "XML entities": Excess("document type", lambda: zipped(
        "content.xml", '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><a>&c;</a>')),
    "a billion repeated rows": Excess("1100000", lambda: ods(ods_row("Tea", rows=10 ** 9))),
    "a billion repeated cells": Excess("1024", lambda: ods(ods_row("Tea", columns=10 ** 9))),
    "terabytes of repeated cells": Excess("unpacks",
                                          lambda: ods(ods_row("a" * 200, 300, 1000) * 3000)),
    "terabytes of a shared text": Excess("unpacks", lambda: xlsx("a" * 4000000, 400000)),
    "a text of escapes": Excess("unpacks", lambda: xlsx("_x0041_" * 590000, 400000)),
    "a stream with a huge graphic": Excess(
        "too large", lambda: "^XA^FO32000,32000^GFA,1,32000,32000,,^XZ", command="grade"),
}


def run(excess, path, capped):
    """Give `capped` as False for a sanitizer, which reserves terabytes."""
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
        resource.setrlimit(resource.RLIMIT_FSIZE, (CAP, CAP))

    words = [BUILD / "dotsnap", excess.command, *flags(excess.options), *filter(None, [path])]
    return subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, timeout=120,
                          preexec_fn=cap if capped else None)


def write(excess, path):
    """The path, or None for a job of options alone."""
    data = excess.make()
    if data is not None:
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path
