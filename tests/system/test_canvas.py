"""On a canvas, things go where they are put. The head has 8 dots a millimetre."""
import numpy as np
import pytest

import paper
from judges import zbar, zxing
from product import EAN, label, labels, plan, refusal, warnings

LINK = "https://example.com/products/oat-drink?size=1"
BARCODE = f"[barcode at=10mm,10mm width=40mm height=20mm] {EAN}"


def canvas(*lines, head="media=58x40mm"):
    return "\n".join([f"[label canvas {head}]", *lines])


def codes(source, status=0, **options):
    return [each["code"] for each in plan(source, status=status, **options)["diagnostics"]
            if each["code"] != "symbol"]


@pytest.mark.parametrize("element", [
    "box", "box invert", "box border=9mm", "box rotate=90", "ellipse", "ellipse invert",
    "line size=1mm", "line rising", "row border", "text border rotate=270"])
def test_a_shape_is_the_size_that_it_is_given(element):
    lines = [f"[{element} at=30mm,5mm width=25mm height=12mm]"]
    if element.startswith("row"):
        lines += ["[text] A", "[end]"]
    assert paper.ink_box(label(canvas(*lines))) == (240, 40, 440, 136)


def test_an_ellipse_is_one():
    dots = label(canvas("[ellipse invert at=0mm,0mm width=50mm height=30mm]"))
    assert dots.sum() == pytest.approx(np.pi * 200 * 120, rel=0.005)


@pytest.mark.parametrize("width, height", [(30, 30), (40, 10), (5, 30)])
def test_a_line_is_as_thick_at_any_slope(width, height):
    dots = label(canvas(f"[line at=2mm,2mm width={width}mm height={height}mm size=2mm]"))
    length = 8 * np.hypot(width - 2, height - 2)
    assert (dots.sum() - np.pi * 64) / length == pytest.approx(16, abs=1)


def test_a_place_counts_from_the_paper_where_the_head_is_narrower():
    dots = label(canvas("[box at=10mm,2mm width=5mm height=5mm]", head="media=112x20mm"),
                 "zebra-gk420d")
    assert dots.shape[1] == 832 and paper.ink_box(dots)[:2] == (80 - 32, 16)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize("element, content", [("text", "Tea"), ("price", "1.99"), ("icon", "leaf")])
def test_content_grows_to_its_box_and_stays_in_it(element, content, turn):
    left, top, right, bottom = paper.ink_box(label(canvas(
        f"[{element} at=20mm,5mm width=30mm height=20mm rotate={turn}] {content}")))
    assert left >= 160 and top >= 40 and right <= 400 and bottom <= 200
    assert right - left > 0.8 * 240 or bottom - top > 0.8 * 160


def test_a_text_with_a_size_shrinks_rather_than_be_cut():
    source = canvas("[text at=2mm,2mm width=30mm height=6mm size=30pt] Wholemeal spaghetti")
    assert codes(source) == [] and paper.ink_box(label(source))[2] <= 256


@pytest.mark.parametrize("width, module", [(30, 2), (42, 2), (45, 3), (57, 4)])
def test_a_barcode_takes_the_largest_module_and_fills_the_height(width, module):
    dots = label(canvas(f"[barcode digits=off at=1mm,2mm width={width}mm height=35mm] {EAN}"),
                 module_width="0.25mm", bar_height="8mm")
    left, top, right, bottom = paper.ink_box(dots)
    assert (right - left, top, bottom) == (95 * module, 16, 296) and zbar(dots) == [EAN]


def test_a_turned_barcode_keeps_its_box():
    dots = label(canvas(f"[barcode digits=off rotate=90 at=5mm,2mm width=12mm height=36mm] {EAN}"))
    assert paper.ink_box(dots)[::2] == (40, 136) and zbar(dots) == [EAN]


def test_things_may_overlap_and_a_barcode_clears_a_shape_under_it():
    source = canvas("[box invert at=0mm,0mm width=58mm height=40mm]", BARCODE,
                    "[text over=white at=2mm,1mm width=40mm height=8mm] Tea",
                    "[ellipse over=white at=1mm,1mm width=30mm height=8mm]",
                    "[box over=white at=2mm,2mm width=54mm height=36mm]")
    dots = label(source)
    assert codes(source) == [] and zbar(dots) == [EAN] and not dots[16:64, 16:100].all()


@pytest.mark.parametrize("lines", [
    [BARCODE, "[text at=16mm,15mm] i"], ["[text at=16mm,15mm] i", BARCODE], [BARCODE, BARCODE],
    [BARCODE, "[line at=0mm,20mm width=18mm]"], ["[text size=40pt] Tea", BARCODE],
    ["[column at=12mm,12mm width=20mm height=9mm rotate=180]", "[text] Tea", "[end]", BARCODE],
    [BARCODE, "[box border=0mm over=cleared at=20mm,15mm width=5mm height=5mm]"]])
def test_nothing_shares_a_symbols_ground(lines):
    assert codes(canvas(*lines), status=1) == ["overlap"]


NAME = "[text at=2mm,2mm width=54mm height=14mm size=14pt] "
PRICE = "[price at=38mm,2mm width=18mm height=6mm] 12.90"
PIE = "Chicken and mushroom pie"


@pytest.mark.parametrize("lines", [
    [NAME + PIE, PRICE], [PRICE, NAME + PIE], ["[text size=14pt] " + PIE, PRICE],
    [NAME + "{name}", "[text at=20mm,2mm] New"], [NAME + PIE, "[text at=20mm,2mm] {name}"],
    ["[column at=2mm,2mm width=54mm height=30mm]", "[text size=14pt] {name}", "[end]", PRICE],
    ["[column]", "[price at=5mm,0mm] 1.99", "[text] {name}", "[end]"],
    ["[text at=40mm,1mm width=6mm height=38mm rotate=90] {name}", PRICE],
    [NAME + "{name}", "[icon at=30mm,1mm width=8mm height=8mm] star"],
    [NAME.replace("text", "text over") + PIE, PRICE]])
def test_a_price_or_a_field_never_shares_its_ground_with_other_words(lines):
    assert codes(canvas(*lines), status=1, field_name=PIE) == ["overlap"]


@pytest.mark.parametrize("lines", [
    [NAME + "Tea", PRICE], [NAME + PIE, PRICE.replace("price", "price over")],
    [NAME + PIE, "[text at=20mm,2mm] New"],
    [NAME + "Chicken and mushroom{newline}pie", PRICE.replace(",2mm", ",8mm")]])
def test_boxes_may_overlap_and_so_may_words_that_are_meant_to(lines):
    assert codes(canvas(*lines)) == []


@pytest.mark.parametrize("line", [
    "[text at=45mm,5mm width=30mm height=10mm] Wholemeal", "[text at=70mm,5mm] Tea",
    "[icon at=50mm,35mm width=10mm height=10mm] star",
    f"[barcode at=25mm,5mm width=40mm height=20mm] {EAN}"])
def test_what_says_something_is_never_cut_by_the_edge(line):
    assert codes(canvas(line), status=1) == ["off-label"]


def test_the_corners_of_a_round_label_are_off_it():
    head = "media=40x40mm shape=round"
    assert "runs off" in refusal(canvas("[text at=1mm,1mm] Tea", head=head))
    assert codes(canvas("[text at=1mm,18mm] Tea", head=head)) == []


def test_a_shape_is_cut_with_a_warning_and_white_may_hang_over():
    assert "is cut" in warnings(canvas("[ellipse at=50mm,30mm width=20mm height=20mm]"))
    assert codes(canvas("[text at=40mm,5mm width=40mm height=5mm] Tea")) == []


def test_a_roll_is_as_long_as_what_is_placed_on_it():
    dots = label(canvas("[box at=5mm,90mm width=10mm height=10mm]", head="media=58mm"))
    assert paper.ink_box(dots) == (40, 720, 120, 800)
    turned = label(canvas("[box at=90mm,5mm width=10mm height=10mm]", head="media=58mm rotate=90"))
    assert paper.ink_box(turned) == (464 - 120, 720, 464 - 40, 800)


def test_an_icon_has_the_fonts_name_or_a_shops():
    one, other, third = (label(canvas(f"[icon at=2mm,2mm width=9mm height=9mm] {name}"))
                         for name in ("Snowflake", "ac_unit", "fragile"))
    assert np.array_equal(one, other) and not np.array_equal(one, third)
    assert codes(canvas("[icon] snowflakes"), status=1) == ["unknown-icon"]


def test_the_app_is_offered_icons_that_print_and_fields_in_groups(web):
    language = web.get("/markup")
    names = [icon["name"] for icon in language["icons"]]
    assert len(names) == len(set(names)) > 2000
    assert plan("\n[next]\n".join(f"[icon] {name}" for name in names))["labels"] == len(names)
    food = next(group for group in language["field_groups"] if group["title"] == "Food")
    assert {"Ingredients", "Allergens"} <= {field["title"] for field in food["fields"]}
    fonts = [font["name"] for font in language["fonts"]]
    assert "Liberation Serif" in fonts and not {"Material Icons", "D050000L"} & set(fonts)
    assert web.call("GET", "/icons.ttf").data.startswith(b"\0\1\0\0")


@pytest.mark.parametrize("source, options", [
    (None, {"barcode": LINK}), (None, {"barcode": LINK + "x" * 200}),
    (None, {"barcode": LINK, "label_shape": "round"}),
    (f"[text] Tea\n[barcode] {LINK}", {}), (f"name,price,barcode\nTea,1.99,{LINK}\n", {}),
    (canvas(f"[barcode at=5mm,5mm width=25mm height=25mm] {LINK}"), {}),
    ("[column width=40%]\n[barcode] www.a.example\n[end]", {})])
def test_a_web_address_that_does_not_fit_becomes_a_qr_code(source, options):
    found = zxing(label(source, media="58x40mm", **options))
    assert "QR" in str(found.format) and found.text in f"{source}{options}"
    assert codes(source, media="58x40mm", **options).count("link-as-qr") == 1


def test_a_web_address_stays_code_128_if_that_fits_or_was_named():
    (dots,) = labels("[barcode] www.a.example", media="58x40mm")
    assert "128" in str(zxing(dots).format)
    assert codes(f"[code128] {LINK}", 1, media="58x40mm") == ["barcode-too-large"]
