"""Writes the fuzzers' first inputs into corpus/KIND."""
import io
import sys
import zipfile
from pathlib import Path

import openpyxl

sys.path.insert(0, str(Path(__file__).parents[1] / "system"))
import paper  # noqa: E402
from product import EAN, SAMPLES, label, render  # noqa: E402
from scripted_printer import answer  # noqa: E402


def stored(parts):
    """Uncompressed, so that a changed byte reaches the XML."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in parts:
            archive.writestr(name, data)
    return file.getvalue()


def workbooks():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in ["name", "price", "ean"], ["Tea", 1.99, int(EAN)]:
        book.active.append(row)
    book.save(file)
    packed = zipfile.ZipFile(file)
    yield stored((name, packed.read(name)) for name in packed.namelist() if "theme" not in name)
    cell = '<table-cell value="2" number-columns-repeated="2"><p>2</p></table-cell>'
    yield stored([("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
                  ("content.xml", f"<d><table><table-row>{cell}</table-row></table></d>")])


def rasters():
    for kind in "auto", "code128", "qr", "datamatrix":
        picture = paper.picture(label(barcode=EAN, symbology=kind, media="40x20mm")).convert("1")
        yield from (paper.encoded(picture, form) for form in ("PNG", "GIF"))


SEEDS = {
    "options": [f"barcode={data}\n{more}".encode() for data, more in [
        (EAN, "module-width=0.33mm\nbar-height=8mm\noffset-x=-1mm\nprint-speed=4ips"),
        ("978-0-201-37962-4+52250", "symbology=isbn\npage-ranges=1-2\nacross=2\ncopies=2"),
        (f"(01)0{EAN}(17)260301", "symbology=gs1-128\nmedia=4x2in\nhead-pitch=12dpmm")]],
    "markup": [path.read_bytes() for path in SAMPLES.rglob("*.label")],
    "tables": [(SAMPLES / "products.csv").read_bytes(),
               'Name;Preis;Inhalt\r\n"Käse";"1.234,50 €";2 x 250 g\r\n'.encode("utf-16")],
    "workbooks": workbooks(),
    "rasters": rasters(),
    "streams": [render(model=model, barcode="A", media="20x10mm", raster_format=form)
                for model, form in [("zpl-203", "auto"), ("zpl-203", "z64"), ("tspl-203", "auto"),
                                    ("epl2-203", "auto"), ("escpos-58", "gs-v"),
                                    ("escpos-58", "gs-l"), ("escpos-58", "esc-star")]],
    "status": [*(answer(question, "paper") for question in (b"~HS", b"\x10", b"\x1b", b"\n")),
               b"ERRORS: 1 00000000 00000005\r\n"],
}

for kind, seeds in SEEDS.items():
    folder = Path("corpus", kind)
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)
