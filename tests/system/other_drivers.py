"""What drivers that are known to work send for a bitmap."""
import base64
import re
import struct
import subprocess

import numpy as np

import paper
import stock_driver
from npm_judges import node

FILTERS = "/usr/lib/cups/filter"


def cups_raster(dots, dpi, right_dots=0):
    """One page, with that much paper to the right of the dots."""
    rows, width = dots.shape
    box = [0, 0, width * 72 / dpi, rows * 72 / dpi]
    # A filter that rounds down must not lose a dot.
    page = [(width + right_dots + 0.25) * 72 / dpi, box[3]]
    header = bytearray(1796)
    struct.pack_into("<6I", header, 276, dpi, dpi, *map(round, box))
    struct.pack_into("<I", header, 340, 1)
    struct.pack_into("<2I", header, 352, *map(round, page))
    struct.pack_into("<8I", header, 372, width, rows, 0, 1, 1, (width + 7) // 8, 0, 3)
    struct.pack_into("<I7f", header, 420, 1, 1, *page, *box)
    return b"3SaR" + header + np.packbits(dots, axis=1).tobytes()


def run(words, data, **settings):
    return subprocess.run(words, input=data, capture_output=True, check=True, timeout=60,
                          **settings).stdout


def ptouch(dots, row_bytes, right_dots, transfer):
    return run([f"{FILTERS}/rastertoptch",
                f"QL BytesPerLine={row_bytes} PixelXfer={transfer} LabelPreamble SoftwareMirror"],
               cups_raster(dots, 300, right_dots))


def ptouch_tape(dots, dpi, row_bytes):
    """It puts the dots in the middle of the head."""
    return run([f"{FILTERS}/rastertoptch", f"PT BytesPerLine={row_bytes} PixelXfer=RLE "
                "LabelPreamble Align=Center SoftwareMirror AutoCut"], cups_raster(dots, dpi))


def dymo_ppd(model):
    return run(["/usr/lib/cups/driver/dymo", "cat", f"dymo:0/cups/model/{model}.ppd"], b"")


def dymo_rolls(model):
    """Each numbered roll, with its size and the box of its printable area, in points."""
    ppd = dymo_ppd(model).decode("latin-1")
    papers = dict(re.findall(r'PaperDimension (\S+)/[^:]*: "(.*)"', ppd))
    for page, name, title, area in re.findall(r'ImageableArea (w\S+)/(\d+) ([^:]*): "(.*)"', ppd):
        # That roll has labels of two sizes.
        if name == "99016":
            name += "-" + title.split()[-1].lower()
        yield name, [*map(float, papers[page].split())], [*map(float, area.split())]


def dymo(dots, model, folder):
    (folder / "dymo.ppd").write_bytes(dymo_ppd(model))
    # It waits on the back channel for a printer that is ready.
    (folder / "ready").write_bytes(b"\x03" * 4096)
    return run(["sh", "-c", f"exec {FILTERS}/raster2dymolw 1 user title 1 '' 3<ready"],
               cups_raster(dots, 300), cwd=folder, env={"PPD": "dymo.ppd"})


def labelmanager(dots, model, folder):
    (folder / "dymo.ppd").write_bytes(dymo_ppd(model))
    # It crashes without a device.
    return run([f"{FILTERS}/raster2dymolm", "1", "user", "title", "1", ""], cups_raster(dots, 180),
               cwd=folder, env={"PPD": "dymo.ppd", "DEVICE_URI": "file:///dev/null"})


def cpcl(dots):
    return run([f"{FILTERS}/rastertolabel", "1", "user", "title", "1", ""], cups_raster(dots, 203),
               env={"PPD": stock_driver.ppd().with_name("zebracpl.ppd")})


def star(dots, command):
    picture = base64.b64encode(paper.encoded(paper.picture(dots))).decode()
    return node("([page, printer]) => require('receiptline').transform(page, printer)",
                [f"|{{i:{picture}}}", {"command": command, "gradient": False}]).encode("latin-1")
