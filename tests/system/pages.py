"""Pages with one barcode each, drawn by other programs, and a judge of how they printed."""
import io
import math
import random
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter, ImageOps
from reportlab.graphics import renderPDF
from reportlab.graphics.barcode import code39, code93, code128, common, eanbc, qr
from reportlab.graphics.shapes import Drawing
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

import judges
import paper

WIDTH, HEIGHT = 288, 432
GRIDS = {"qr", "datamatrix", "pdf417", "aztec"}
TWO_WIDTHS = {"code39", "itf", "codabar"}
ZINT = {"ean13": "EANX_CHK", "ean8": "EANX_CHK", "upca": "UPCA_CHK", "upce": "UPCE_CHK",
        "isbn": "EANX_CHK", "code128": "CODE128", "gs1-128": "GS1_128", "itf": "C25INTER",
        "code39": "CODE39", "code93": "CODE93", "codabar": "CODABAR", "qr": "QRCODE",
        "datamatrix": "DATAMATRIX", "pdf417": "PDF417", "aztec": "AZTEC"}
COLOURS = [(0, 0, 0), (0, 0, 0), (0, 0, 110), (0, 80, 30), (90, 40, 10)]


@dataclass
class Case:
    kind: str
    data: str
    module: float  # in mm
    turns: int
    colour: tuple
    note: str = ""


def random_data(rng, kind):
    def digits(count):
        return "".join(rng.choices("0123456789", k=count))

    def gtin(body):
        return body + judges.check_digit(body)

    letters = "".join(rng.choices("ABCDEFGHJKLMNPQRSTUVWXYZ0123456789", k=90))
    if kind == "upce":
        full = gtin("0" + digits(4) + "30000" + rng.choice("56789"))
        return full[:6] + full[-2:]
    return {"ean13": gtin("4" + digits(11)), "ean8": gtin("9" + digits(6)),
            "upca": gtin(digits(11)), "isbn": gtin("978" + digits(9)) + "+5" + digits(4),
            "code128": letters[:5] + digits(6), "gs1-128": "01" + gtin("1" + digits(12)),
            "itf": digits(12), "code39": letters[:6], "code93": letters[:8],
            "codabar": "A" + digits(8) + "B"}.get(kind, letters[:rng.randint(12, 90)])


def cases(seed, kinds, count):
    rng = random.Random(seed)
    return [Case(kind, random_data(rng, kind), round(rng.uniform(0.25, 0.5), 3), rng.randrange(4),
                 rng.choice(COLOURS)) for kind in (kinds * count)[:count]]


def run(*words, data=None):
    return subprocess.run(list(map(str, words)), input=data, check=True, capture_output=True).stdout


def zint(case, *flags):
    data = f"[01]{case.data[2:]}" if case.kind == "gs1-128" else case.data
    return run("zint", "-b", ZINT[case.kind], "-d", data, "--direct",
               *(["--cols", 3] if case.kind == "pdf417" else []), *flags)


def postscript_to_pdf(prologue, batch, body):
    """body(case) draws a symbol around the origin."""
    text = f"%!PS\n{prologue}\n<</PageSize[{WIDTH} {HEIGHT}]>>setpagedevice\n"
    for case in batch:
        text += (f"/Helvetica findfont 9 scalefont setfont 20 415 moveto (Article {case.kind}) show"
                 f" save /showpage {{}} def {WIDTH / 2} {HEIGHT / 2} translate"
                 f" {90 * case.turns} rotate\n{body(case)}\nrestore showpage\n")
    return run("gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-dAutoRotatePages=/None", "-o", "-",
               "-", data=text.encode("latin-1"))


def centred_eps(eps, scale):
    box = [float(n) for n in re.search(r"BoundingBox: ([-\d. ]+)", eps)[1].split()]
    return f"{scale} dup scale {-(box[0] + box[2]) / 2} {-(box[1] + box[3]) / 2} translate\n{eps}"


def by_zint(seed, count):
    def body(case):
        eps = zint(case, "--filetype", "eps", "--fg", "%02x%02x%02x" % case.colour).decode()
        return centred_eps(eps, case.module * mm / 2)

    batch = cases(seed, list(ZINT), count)
    return batch, postscript_to_pdf("", batch, body)


def by_gnu_barcode(seed, count):
    names = {"ean13": "ean", "upca": "upc", "code128": "128b", "code39": "39", "itf": "i25",
             "code93": "93"}

    def body(case):
        retail = case.kind in ("ean13", "upca")
        eps = run("barcode", "-E", "-e", names[case.kind], "-b", case.data[:-1 if retail else None],
                  *(["-c"] if case.kind in TWO_WIDTHS else [])).decode()
        return centred_eps(eps, case.module * mm)

    batch = cases(seed, list(names), count)
    return batch, postscript_to_pdf("", batch, body)


def by_bwipp(seed, count):
    names = {"isbn": "ean13", "itf": "interleaved2of5", "codabar": "rationalizedCodabar",
             "qr": "qrcode", "aztec": "azteccode"}

    def body(case):
        data = f"(01){case.data[2:]}" if case.kind == "gs1-128" else case.data.replace("+", " ")
        options = "" if case.kind in GRIDS else "includetext height=0.6"
        options += " columns=3" * (case.kind == "pdf417")
        options += " includecheck" * (case.kind == "code93")
        scale = case.module * mm / (2 if case.kind in GRIDS - {"pdf417"} else 1)
        return (f"{' '.join(str(c / 255) for c in case.colour)} setrgbcolor"
                f" -125 -50 translate {scale} dup scale 0 0 moveto ({data}) ({options})"
                f" /{names.get(case.kind, case.kind)} /uk.co.terryburton.bwipp findresource exec")

    batch = cases(seed, list(ZINT), count)
    library = Path("/usr/share/libpostscriptbarcode/barcode.ps").read_text("latin-1")
    return batch, postscript_to_pdf(library, batch, body)


def by_barcode_font(seed, count):
    """A Type 3 font whose glyphs are Code 39 characters, as zint draws them."""
    def body(case):
        font = ""
        for character in set(case.data + "*"):
            widths = judges.zint_elements("CODE39", character.replace("*", "0"))
            widths = [(1, 2.5)[w - 1] for w in (widths[:9] if character == "*" else widths[10:19])]
            font += f"{ord(character)} {{" + "".join(
                f" {sum(widths[:i])} 0 {widths[i]} 40 rectfill" for i in range(0, 9, 2)) + "}"
        size = case.module * mm
        return (f"/Bars <</FontType 3/FontMatrix[1 0 0 1 0 0]/FontBBox[0 0 14.5 40]"
                f"/Encoding StandardEncoding/Shapes <<{font}>>/BuildChar{{14.5 0 0 0 14.5 40"
                f" setcachedevice exch/Shapes get exch get exec}}>>definefont {size} scalefont"
                f" setfont {-58 * size} -20 moveto (*{case.data}*) show")

    batch = cases(seed, ["code39"], count)
    return batch, postscript_to_pdf("", batch, body)


def pdf(draw_pages, size=(WIDTH, HEIGHT)):
    """Each function draws a page."""
    file = io.BytesIO()
    canvas = Canvas(file, size)
    for draw in draw_pages:
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def reportlab_pdf(batch, draw):
    def page(canvas, case):
        canvas.drawString(20, 415, f"Article {case.kind}")
        canvas.translate(WIDTH / 2, HEIGHT / 2)
        canvas.rotate(90 * case.turns)
        draw(canvas, case)

    return pdf([lambda canvas, case=case: page(canvas, case) for case in batch])


def draw_symbol(canvas, kind, data, module, x=0, y=0, height=18, **settings):
    """Around the point (x, y). The module and the height are in mm."""
    size = dict(barWidth=module * mm, barHeight=height * mm, **settings)
    if kind in ("ean13", "ean8", "qr"):
        if kind == "qr":
            widget = qr.QrCodeWidget(data, barBorder=0)
            widget.getBounds()
            widget.barWidth = widget.barHeight = widget.qr.getModuleCount() * module * mm
        else:
            widget = {"ean13": eanbc.Ean13BarcodeWidget, "ean8": eanbc.Ean8BarcodeWidget}[kind](
                data[:-1], fontSize=module * 28, **size)
        _, _, width, tall = widget.getBounds()
        renderPDF.draw(Drawing(width, tall, widget), canvas, x - width / 2, y - tall / 2)
        return
    code = {"code128": lambda: code128.Code128(data, quiet=0, **size),
            "code39": lambda: code39.Standard39(data, checksum=0, quiet=0, **size),
            "code93": lambda: code93.Standard93(data, quiet=0, **size),
            "itf": lambda: common.I2of5(data, checksum=0, bearers=3, **size)}[kind]()
    code.drawOn(canvas, x - code.width / 2, y - code.height / 2)


def by_reportlab(seed, count):
    def draw(canvas, case):
        canvas.setFillColorRGB(*(c / 255 for c in case.colour))
        draw_symbol(canvas, case.kind, case.data, case.module)

    batch = cases(seed, ["ean13", "ean8", "code128", "code39", "code93", "itf", "qr"], count)
    return batch, reportlab_pdf(batch, draw)


def as_pictures(seed, count):
    rng = random.Random(seed)

    def draw(canvas, case):
        pixels = rng.choice([2.5, 2.5, rng.uniform(2.5, 3), rng.uniform(3, 5)])
        flaw = rng.choice(["hard", "smooth", "blurred", "JPEG"])
        case.note = f"{flaw}, {pixels:.2f} pixels a module"
        large = Image.open(io.BytesIO(zint(case, "--filetype", "png", "--scale", 5))).convert("L")
        large = ImageOps.expand(large, rng.randint(40, 60), 255)
        size = [round(side * pixels / 10) for side in large.size]
        image = large.resize(size, Image.NEAREST if flaw == "hard" else Image.BOX)
        if flaw == "blurred":
            image = image.filter(ImageFilter.GaussianBlur(0.3 * pixels))
        image = ImageOps.colorize(image, case.colour, "white")
        if flaw == "JPEG":
            image = io.BytesIO(paper.encoded(image, "JPEG", quality=50))
        width, height = (side / 10 * case.module * mm for side in large.size)
        canvas.drawImage(ImageReader(image), -width / 2, -height / 2, width, height)

    batch = cases(seed, list(ZINT), count)
    return batch, reportlab_pdf(batch, draw)


PROGRAMS = {by_zint: 75, by_bwipp: 75, by_gnu_barcode: 30, by_reportlab: 42, by_barcode_font: 8,
            as_pictures: 120}


def upright_symbol(case, label):
    """Without the heading."""
    part = np.rot90(label[label.shape[0] // 15:], -case.turns)
    left, top, right, bottom = paper.ink_box(part)
    return part[top:bottom, left:right]


def read(case, label):
    """What an outside decoder makes of it, written as the case's data is, or None."""
    symbol = upright_symbol(case, label)
    if case.kind in GRIDS:
        found = judges.zxing(symbol)
        return found and found.text
    texts = sorted(judges.zbar(np.pad(symbol, 40)), key=len, reverse=True)
    return "+".join(texts) or None


def is_on_grid(case, label):
    symbol = upright_symbol(case, label)
    if case.kind in GRIDS:
        widths = {w for row in symbol for w in paper.runs(row)}
        heights = {h for column in symbol.T for h in paper.runs(column)}
        return math.gcd(*widths) >= 2 and math.gcd(*heights) >= 2
    rows = [tuple(paper.runs(row)) for row in symbol]
    widths = max(set(rows), key=rows.count)
    if rows.count(widths) < len(rows) / 3:
        return False
    if case.kind in TWO_WIDTHS:
        return len(set(widths)) == 2 and min(widths) >= 2
    return math.gcd(*widths) >= 2
