"""ESC/POS as tills write it."""
import struct

import numpy as np

import paper

RESET, CUT, DRAWER = b"\x1b@", b"\x1dVB\0", b"\x1bp\0\x19\xfa"
CENTRE = b"\x1ba\1"
LOGO = np.random.default_rng(1).random((24, 40)) < 0.5


def words(*numbers):
    return struct.pack(f"<{len(numbers)}H", *numbers)


def rows(dots):
    return np.packbits(dots, axis=1).tobytes()


def function(name, body):
    return name + words(len(body)) + body


def graphics(body):
    return function(b"\x1d(L", b"0" + body)


def raster(dots, mode=0):
    return b"\x1dv0" + bytes([mode]) + words((dots.shape[1] + 7) // 8, len(dots)) + rows(dots)


def barcode(letter, data, module=2):
    return b"\x1dh\x50\x1dw" + bytes([module]) + b"\x1dk" + letter + bytes([len(data)]) + data


def matrix(kind, data, *settings):
    return b"".join(function(b"\x1d(k", kind + each) for each in [*settings, b"P0" + data, b"Q0"])


def page(area, direction, content):
    return b"\x1bL\x1bW" + words(*area) + b"\x1bT" + bytes([direction]) + content + b"\f"


SIZE = words(40, 24)
PICTURES = {
    "GS v 0": raster(LOGO),
    "GS Q 0": b"\x1dQ0\0" + words(40, 3) + rows(LOGO.T),
    "ESC *": b"\x1b*!" + words(40) + rows(LOGO.T) + b"\n",
    "rows": graphics(b"p0\1\0011" + SIZE + rows(LOGO)) + graphics(b"2"),
    "columns": graphics(b"q0\1\0011" + SIZE + rows(LOGO.T)) + graphics(b"2"),
    "GS 8 L": b"\x1d8L" + words(130, 0) + b"0p0\1\0011" + SIZE + rows(LOGO) + graphics(b"2"),
    "two colours": b"".join(graphics(b"p0\1\1" + colour + SIZE + rows(LOGO & half))
                            for colour, half in [(b"1", np.arange(40) < 9),
                                                 (b"2", np.arange(40) >= 9)]) + graphics(b"2"),
    "stored": graphics(b"C0AB\1" + SIZE + b"1" + rows(LOGO)) + RESET + graphics(b"EAB\1\1"),
    "downloaded": graphics(b"T0AB\1" + SIZE + b"1" + rows(LOGO.T)) + graphics(b"UAB\1\1"),
    "BMP": b"\x1dD0C0AB01" + paper.encoded(paper.picture(LOGO).convert("1"), "BMP")
           + graphics(b"EAB\1\1"),
    "GS *": b"\x1d*\5\3" + rows(LOGO.T) + b"\x1d/\0",
    "FS q": b"\x1cq\1" + words(5, 3) + rows(LOGO.T) + b"\x1cp\1\0",
    "own characters": b"\x1b&\3AD" + b"".join(
        bytes([part.shape[1]]) + rows(part.T) for part in np.hsplit(LOGO, [12, 24, 36]))
    + b"\x1b%\1ABCD\n",
    "page": page((0, 0, 100, 24), 0, raster(LOGO)),
}

GTIN = "09501234567891"
# Each with what zxing reads, which gives a UPC as its EAN-13.
SYMBOLS = {
    "upca": (barcode(b"A", b"03600029145"), "0036000291452"),
    "upce": (barcode(b"B", b"01230000045"), "0012300000451"),
    "upce-short": (barcode(b"B", b"01234531"), "0012300000451"),
    "ean13": (b"\x1dk\x02400638133393\0", "4006381333931"),
    "ean8": (barcode(b"D", b"96385074"), "96385074"),
    "code39": (barcode(b"E", b"*TEA-42*"), "TEA-42"),
    "itf": (barcode(b"F", b"12345678"), "12345678"),
    "codabar": (barcode(b"G", b"A40156B"), "A40156B"),
    "code93": (barcode(b"H", b"Tea 42"), "Tea 42"),
    "code128": (barcode(b"I", b"{BNo{{{C\x0c\x22{AX{Sy"), "No{1234Xy"),
    "code128-auto": (barcode(b"O", b"Order 123456"), "Order 123456"),
    "gs1-128": (barcode(b"J", b"(01)0950123456789* {1(10)A1"), f"01{GTIN}\x1d10A1"),
    "databar": (barcode(b"K", GTIN[:13].encode()), "01" + GTIN),
    "databar-truncated": (barcode(b"L", GTIN[:13].encode()), "01" + GTIN),
    "databar-limited": (barcode(b"M", GTIN[:13].encode()), "01" + GTIN),
    "databar-expanded": (barcode(b"N", f"(01){GTIN}(10)A1".encode()), f"01{GTIN}10A1"),
    "pdf417": (matrix(b"0", b"Boarding 17", b"E02", b"C\2"), "Boarding 17"),
    "pdf417-truncated": (matrix(b"0", b"Boarding 17", b"F\1", b"A\2"), "Boarding 17"),
    "qr": (matrix(b"1", "https://example.com/é".encode(), b"A2\0", b"C\5", b"E1"),
           "https://example.com/é"),
    "micro-qr": (matrix(b"1", b"12345", b"A3\0", b"C\6"), "12345"),
    "clone-qr": (b"\x1bZ\0M\5" + words(3) + b"Tea", "Tea"),
    "maxicode": (matrix(b"2", b"Parcel 9", b"A4"), "Parcel 9"),
    "maxicode-2": (matrix(b"2", b"152382802\x1d840\x1d001\x1d1Z9"),
                   "152382802\x1d840\x1d001\x1d1Z9"),
    "databar-stacked": (matrix(b"3", b"I" + GTIN[:13].encode(), b"C\3"), "01" + GTIN),
    "composite": (function(b"\x1d(k", b"4P01A(10)A1") + matrix(b"4", b"0B400638133393"),
                  "4006381333931"),
    "aztec": (matrix(b"5", b"Ticket 7", b"C\5"), "Ticket 7"),
    "datamatrix": (matrix(b"6", b"\x1b110A1\x1b121B", b"C\6"), "10A1\x1d21B"),
}

EVERYTHING = [
    *PICTURES.values(),
    b"\x1b!\xb9\x1b \2\x1bD\4\x09\0a\tb\x1dB\1\x1d!\x21c\x1bV\1d\x1b{\1\n\x1b$\x20\0e\x1b\\\xf0\xff"
    b"f\x1bJ\x10\x1be\1\x1dL\x10\0\x1dW\0\1\x1ba\2\x1dP\x65\x65\x1b3\x10g ---- h\x1bd\2\x1dV\0",
    b"\x1bR\2[\x1bt\1\x95\xb1\x1bt\x15\xa1\xd4\x1bt4e\xec\x1cC1\x93\xfa\x1cC0\x1bR\x0d\x1c&"
    b"\x1cS\1\1\x1c!\x8c\xc7\xd1\x1c.\x1c(C\2\0000\2\xc3\xa9\n\x1c2\xfe\xa1" + bytes(range(72)),
    page((8, 8, 300, 200), 1, b"\x1d$\x40\0Tea\n\x1d\\\x60\0\x1b$\x10\0\x1dH\3"
         + barcode(b"D", b"9638507")
         + function(b"\x1d(Q", b"1" + words(0, 0, 190, 250) + b"\1\00200\1") + b"\x1b\f\x18"),
    DRAWER + b"\x1d:Tea\n\x1d:\x1d^\2\0\0\x1b=\2Hello\x1b=\1\x1bB\1\1\x10\4\1" + CUT
    + b"\x10\x14\1\1\1",
]
