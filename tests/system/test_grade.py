"""dotsnap grade."""
import subprocess

import numpy as np
import pytest
from PIL import Image

import paper
import stock_driver
from product import EAN, dotsnap, grade, label, render


@pytest.mark.parametrize("number, kind, identifier, meaning", [
    (EAN, "EAN-13", "]E0", "GS1 Germany"),
    ("9780306406157+52495", "EAN-13", "]E3", "book"),
    ("9790230671187", "EAN-13", "]E0", "music"),
    ("9912345678909", "EAN-13", "]E0", "coupon"),
    ("212345928752", "UPC-A", "]E0", "in-store"),
    ("300450449108", "UPC-A", "]E0", "drug"),
    ("96385074", "EAN-8", "]E4", "Global Office"),
    ("04252614", "UPC-E", "]E0", "GS1 US"),
])
def test_symbol_is_named_and_explained(number, kind, identifier, meaning):
    (symbol,) = grade(render(barcode=number))
    assert (symbol["data"], symbol["type"], symbol["identifier"]) == (number, kind, identifier)
    assert meaning in symbol["prefix"]


def test_report_says_what_it_is_not():
    report = dotsnap("grade", "-", data=render(model="zpl-300", barcode=EAN)).stdout.decode()
    assert "not a verifier's grade" in report and "0.339 mm" in report and "103 %" in report


def test_decodability_follows_the_reference_formula():
    (plain,) = grade(render(barcode=EAN))
    (reduced,) = grade(render(barcode=EAN, bar_reduction="1dot"))
    assert plain["decodability"] == reduced["decodability"] == 0.87
    assert reduced["decodability_as_drawn"] == 0.29


@pytest.mark.parametrize("method", [Image.NEAREST, Image.BILINEAR])
def test_rescaled_picture_is_off_the_grid(method):
    image = paper.picture(label(barcode=EAN, media="58x40mm")).resize((580, 400), method)
    (symbol,) = grade(paper.encoded(image), "--dpi", 203)
    assert not symbol["on_grid"] and symbol["module_dots"] == pytest.approx(3.75, abs=0.02)


def test_one_displaced_edge_is_off_the_grid():
    printed = label(barcode=EAN, digits="off", module_width="4dot")
    edge = np.flatnonzero(np.diff(printed[600]))[20]
    printed[:, edge] = printed[:, edge + 1]
    (symbol,) = grade(paper.encoded(paper.picture(printed)))
    assert not symbol["on_grid"] and symbol["decodability"] < 0.6


def test_ink_in_a_quiet_zone_is_noticed():
    printed = label(barcode=EAN, digits="off")
    printed[:, paper.ink_box(printed)[0] - 16] = True
    (symbol,) = grade(paper.encoded(paper.picture(printed)))
    assert symbol["quiet_left"] == 5 and not symbol["quiet_ok"]


def test_stock_drivers_stream_is_read(tmp_path):
    subprocess.run(["zint", "-b", "EANX", "-d", EAN, "--scale", "3", "-o", tmp_path / "ean.png"],
                   check=True)
    (symbol,) = grade(stock_driver.stream(tmp_path / "ean.png"))
    assert symbol["data"] == EAN and not symbol["on_grid"]


@pytest.mark.parametrize("data, words", [
    (b"hello", "nor a printer stream"),
    (b"^XA^FO0,0^BHN^FD12345^FS^XZ", "cannot draw the kind of barcode"),
    (b"^XA^FO0,0^GFA,8,8,2,FFFF^FS^XZ", "a graphic is cut short"),
    (render(barcode=EAN)[:300], "cut short"),
    (render(barcode=EAN, model="escpos-80")[:300], "ends inside a command"),
    (paper.encoded(Image.new("L", (99, 99), 255)), "no barcode"),
    (paper.encoded(paper.picture(label(barcode=EAN)))[:200], "damaged"),
], ids=range(7))
def test_what_cannot_be_graded_is_explained(data, words):
    assert words in dotsnap("grade", "-", data=data, status=1).stderr
