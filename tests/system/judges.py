"""Encoders and decoders that others wrote."""
import subprocess

import numpy as np
import zxingcpp
from pyzbar import pyzbar
from pyzbar.pyzbar import ZBarSymbol

import paper

ZBAR_KINDS = [ZBarSymbol[name] for name in
              "EAN13 EAN8 UPCA UPCE EAN2 EAN5 CODE128 CODE39 CODE93 CODABAR I25 QRCODE DATABAR "
              "DATABAR_EXP".split()]


def zbar(label, kinds=ZBAR_KINDS):
    found = pyzbar.decode(paper.picture(np.pad(label, 30)), kinds)
    return sorted(symbol.data.decode() for symbol in found)


def zxing(label):
    """One symbol. Its other ways of searching abort on an assertion in version 1.4."""
    found = zxingcpp.read_barcode(np.array(paper.picture(np.pad(label, 30))), try_downscale=False,
                                  binarizer=zxingcpp.Binarizer.FixedThreshold)
    return found if found and found.valid else None


def zint_rows(kind, data, *flags):
    dump = subprocess.run(["zint", "-b", kind, "-d", data, "--dump", *flags], check=True,
                          capture_output=True, text=True).stdout
    return ["".join(f"{int(digit, 16):04b}" for digit in line.replace(" ", ""))
            for line in dump.splitlines()]


def zint_elements(kind, data, *flags):
    return paper.runs(np.array([bit == "1" for bit in zint_rows(kind, data, *flags)[0]]))


def check_digit(digits):
    return str(-sum(int(d) * (3, 1)[i % 2] for i, d in enumerate(reversed(digits))) % 10)
