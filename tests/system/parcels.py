"""A seller's downloads: shipping labels, packing slips and customs forms."""
import io
import zipfile

from reportlab.graphics.barcode import code128
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import inch, mm
from reportlab.pdfgen.canvas import Canvas

from judges import zbar

LABEL = (4 * inch, 6 * inch)
ITEMS = [f"{n} x Blue mug, 350 ml, hand thrown and glazed" for n in range(1, 5)]


def page(lines, code=None, bars=25, size=A4):
    def draw(canvas):
        canvas.setPageSize(size)
        canvas.setFont("Helvetica", 11)
        for n, line in enumerate(lines):
            canvas.drawString(8 * mm, size[1] - (12 + 6 * n) * mm, line)
        if code:
            code128.Code128(code, barWidth=0.4 * mm, barHeight=bars * mm).drawOn(
                canvas, 4 * mm, size[1] - (20 + 6 * len(lines) + bars) * mm)
    return draw


def label(code):
    return page(["EXAMPLE POST", "Ship to: A Buyer", "1 Some Street", "Order 7, Qty 1"], code,
                size=LABEL)


def slip(number, **more):
    return page([f"Packing slip {number}", *ITEMS], **more)


def pdf(*pages):
    out = io.BytesIO()
    canvas = Canvas(out, invariant=True)
    for draw in pages:
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def zpl(code):
    return f"^XA^FO50,50^BY3^BCN,150^FD{code}^FS^XZ".encode()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def codes(printed):
    """A label without one has an empty text."""
    return ["".join(zbar(each)) for each in printed]
