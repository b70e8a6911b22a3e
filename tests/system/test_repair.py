"""What repair does around a symbol, and what it leaves alone."""
import io

import numpy as np
import pytest
from PIL import Image, ImageOps
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader

import judges
import pages
import paper
from pages import draw_symbol, pdf
from product import EAN, grade, job, label, plan, render, warnings


def zint_picture(kind, data, *flags):
    return Image.open(io.BytesIO(pages.run("zint", "-b", kind, "-d", data, "--direct",
                                           "--filetype", "png", *flags))).convert("L")


def test_neighbours_keep_every_dot():
    def draw(canvas):
        draw_symbol(canvas, "code128", "TIGHT-42", 0.3, 144, 216)
        canvas.rect(144 - 24 * mm, 216 - 9.4 * mm, 48 * mm, 18.8 * mm)
        canvas.drawString(80, 216 + 9.8 * mm, "EVERY DOT OF THIS STAYS")

    repaired, plain = label(pdf([draw])), label(pdf([draw]), repair="off")
    left, top, right, bottom = paper.ink_box(repaired ^ plain)
    assert judges.zbar(repaired) == ["TIGHT-42"]
    assert bottom - top <= 18 * 8 + 2 and right - left <= 38 * 8


@pytest.mark.parametrize("room_mm, dots", [(60, 3), (44, 2)])
def test_symbol_grows_only_into_white_paper(room_mm, dots):
    def draw(canvas):
        draw_symbol(canvas, "code128", "ROOM", 0.32, 144, 216)
        canvas.rect(144 - (room_mm - 12) / 2 * mm, 170, (room_mm - 12) * mm, 92)

    assert grade(render(pdf([draw])))[0]["module_dots"] == dots


@pytest.mark.parametrize("module", [0.29, 0.35])
def test_text_level_with_the_digits_stays(module):
    def draw(canvas):
        draw_symbol(canvas, "ean13", EAN, module, 100, 216)
        canvas.setFont("Helvetica", 9)
        canvas.drawString(100 + (47.5 * module + 2.6) * mm, 216 - 9 * mm, "Price 4.99 EUR")

    text = round((100 / mm + 47.5 * module + 2.6) * 8)
    repaired, plain = label(pdf([draw])), label(pdf([draw]), repair="off")
    assert np.array_equal(repaired[:, text:], plain[:, text:])
    assert grade(render(pdf([draw])))[0]["on_grid"]


@pytest.mark.parametrize("gap", [12, 18])
def test_eans_side_by_side_keep_their_digits_and_quiet_zones(gap):
    def draw(canvas):
        for x in 80, 80 + (95 + gap) * 0.33 * mm:
            draw_symbol(canvas, "ean13", EAN, 0.33, x, 216)

    printed = label(pdf([draw]))
    _, top, _, bottom = paper.ink_box(printed)
    bars = np.flatnonzero(printed[top + 20])
    second = bars[np.diff(bars).argmax() + 1]
    between = printed[top:bottom, second - np.diff(bars).max() + 1:second].any(axis=0)
    assert len(paper.runs(between)) == 1 and between[-24:].sum() == between.sum()
    assert [(s["on_grid"], s["quiet_ok"]) for s in grade(render(pdf([draw])))] == [(True, True)] * 2


@pytest.mark.parametrize("gap", [1.6, 1.9, 2.2])
def test_a_symbol_that_grew_survives_its_neighbours_repair(gap):
    def draw(canvas):
        draw_symbol(canvas, "code128", "GROWN-42", 0.2, 144, 230, height=8)
        draw_symbol(canvas, "qr", "beside", 0.5, 144 - (123 * 0.25 / 2 + gap + 5.25) * mm, 216)

    assert "GROWN-42" in judges.zbar(label(pdf([draw])))


def test_fitted_picture_keeps_quiet_zones():
    picture = zint_picture("CODE128", "ABC123456", "--scale", 5, "--quietzones")
    (symbol,) = grade(render(paper.encoded(picture), media="58x40mm"))
    assert symbol["on_grid"] and symbol["quiet_ok"]


def test_growing_inside_a_bearer_box_gives_a_warning():
    picture = zint_picture("ITF14", "1540014128876", "--scale", 1.5)
    assert "too cramped" in warnings(paper.encoded(picture), media="32x25mm")


@pytest.mark.parametrize("data, degrees", [(EAN, -2), ("9781565812314+52250", -3)])
def test_no_strip_of_an_askew_ean_is_redrawn(data, degrees):
    picture = zint_picture("EANX_CHK", data, "--scale", 2, "--quietzones")
    askew = picture.rotate(degrees, Image.BICUBIC, True, fillcolor=255)
    # The ruled page around it is straight, so the picture is not straightened.
    page = Image.new("L", (1100, 1500), 255)
    page.paste(askew, (200, 600))
    for y in *range(50, 550, 50), *range(1000, 1500, 50):
        page.paste(0, (50, y, 1050, y + 3))
    file = paper.encoded(page, dpi=(300, 300))
    assert "lies askew" in warnings(file)
    assert np.array_equal(label(file), label(file, repair="off"))


def test_equal_symbols_are_each_repaired_with_the_reduction_for_their_direction():
    def draw(canvas):
        for y in 380, 300:
            draw_symbol(canvas, "ean13", EAN, 0.4, 144, y)
        canvas.rotate(90)
        draw_symbol(canvas, "ean13", EAN, 0.4, 120, -144)

    symbols = grade(render(pdf([draw]), bar_reduction="1dot", ladder_reduction=0))
    assert [(s["data"], s["on_grid"], s["reduction_dots"]) for s in symbols] == [
        (EAN, True, 1), (EAN, True, 1), (EAN, True, 0)]


def test_function_characters_and_code_sets_survive():
    data = "[01]09506000134352[10]A1[21]9"
    picture = zint_picture("GS1_128", data, "--notext", "--quietzones")
    printed = label(paper.encoded(picture, dpi=(150, 150)))
    assert paper.runs(printed[610]) == [3 * w for w in judges.zint_elements("GS1_128", data)]


@pytest.mark.parametrize("shade", [0, 1])
def test_word_across_the_bars_stays(shade):
    def draw(canvas):
        draw_symbol(canvas, "code128", "OVERPRINT-1", 0.42, 144, 216, height=30)
        canvas.setFillGray(shade)
        canvas.setFont("Helvetica-Bold", 40)
        canvas.drawCentredString(144, 202, "SAMPLE")

    def word(printed):
        clean = printed[paper.ink_box(printed)[1] + 10]
        return (printed[520:700] != clean).sum()

    repaired, plain = label(pdf([draw])), label(pdf([draw]), repair="off")
    assert grade(render(pdf([draw])))[0]["on_grid"]
    assert 0.75 < word(repaired) / word(plain) < 1.05


def test_logo_in_a_qr_code_stays():
    def draw(canvas):
        draw_symbol(canvas, "qr", "https://example.com/" + "x" * 60, 0.8, 144, 216)
        canvas.setFillGray(1)
        canvas.circle(144, 216, 8, stroke=0, fill=1)
        canvas.setLineWidth(0.5)
        canvas.circle(144, 216, 6)

    printed = label(pdf([draw]))
    assert judges.zxing(printed).text.endswith("xxx")
    assert any(0 < width < 4 for width in paper.runs(printed[610, 380:432]))


@pytest.mark.parametrize("kind", ["QRCODE", "DATAMATRIX", "AZTEC"])
def test_stretched_matrix_symbol_becomes_square(kind):
    picture = ImageReader(zint_picture(kind, "stretched to fill a box", "--scale", 4, "--square"))
    (symbol,) = grade(render(pdf([lambda canvas: canvas.drawImage(picture, 99, 200, 52, 40)])))
    assert symbol["on_grid"] and symbol["width"] == symbol["height"]


def test_symbol_on_a_grey_fill_gets_white_quiet_zones():
    def draw(canvas):
        canvas.setFillGray(0.8)
        canvas.rect(20, 150, 248, 130, stroke=0, fill=1)
        canvas.setFillGray(0)
        draw_symbol(canvas, "code128", "ON GREY", 0.35, 144, 216)

    (symbol,) = grade(render(pdf([draw])))
    assert symbol["on_grid"] and symbol["quiet_ok"]


def test_what_is_no_symbol_is_left_alone():
    def draw(canvas):
        canvas.grid(range(10, 280, 7), range(330, 420, 9))
        for i in range(60):
            canvas.rect(10 + 4.4 * i, 280, 1 + i * 7 % 3, 40, stroke=0, fill=1)
        for i in range(8):
            canvas.drawString(10, 260 - 12 * i, "Illinois lilliput ||| 111 IIlII mimimi HHH il1Il1")
        for i, width in enumerate(judges.zint_elements("CODE128", "damaged")):
            canvas.rect(0, 60, width + (i == 20), 40, stroke=0, fill=i % 2 == 0)
            canvas.translate(width + (i == 20), 0)

    assert render(pdf([draw])) == render(pdf([draw]), repair="off")


def speckles(printed, picture):
    """Lone dots that the picture lacks. MaxiCode does have pinholes between its hexagons."""
    left, top, right, bottom = paper.ink_box(printed)
    dots = printed[top:bottom, left:right]
    grey = picture.crop(paper.ink_box(np.array(picture) < 128)).resize(dots.shape[::-1], Image.BOX)
    lone = dots[1:-1, 1:-1] != dots[:-2, 1:-1]
    for other in dots[2:, 1:-1], dots[1:-1, :-2], dots[1:-1, 2:]:
        lone &= dots[1:-1, 1:-1] != other
    pinholes = ~dots & (np.array(grey) > picture.getextrema()[0] + 32)
    return (lone & ~pinholes[1:-1, 1:-1]).sum()


@pytest.mark.parametrize("kind, data", [("MAXICODE", "12345"), ("RM4SCC", "W1J0TR01")])
def test_symbol_without_a_grid_is_thresholded(kind, data):
    picture = zint_picture(kind, data, "--scale", 1.1 if kind == "MAXICODE" else 3, "--fg",
                           "203060", "--quietzones")
    file = paper.encoded(picture, "JPEG", dpi=(330, 330), quality=80)
    printed = label(file)
    assert speckles(printed, picture) < printed.sum() / 500
    assert speckles(label(file, halftone="dither"), picture) > printed.sum() / 50


def test_label_is_turned_before_a_module_gets_one_dot():
    document = pdf([lambda canvas: draw_symbol(canvas, "code128", "LONG" * 11, 0.18, 144, 216)])
    assert [(s["data"], s["module_dots"]) for s in grade(render(document))] == [("LONG" * 11, 2)]
    assert "too fine for this head" in warnings(document, print_scaling="none")


def test_too_fine_or_askew_gives_a_warning():
    def fine(canvas):
        draw_symbol(canvas, "code128", "LONG" * 14, 0.15, 144, 216)

    def askew(canvas):
        canvas.rotate(8)
        draw_symbol(canvas, "code128", "ASKEW", 0.4, 144, 216)

    assert "too fine for this head" in warnings(pdf([fine]))
    assert warnings(pdf([askew])).count("lies askew") == 1
    assert np.array_equal(label(pdf([askew])), label(pdf([askew]), repair="off"))


def test_check_lists_sizes_before_and_after():
    document = pdf([lambda canvas: draw_symbol(canvas, "ean13", EAN, 0.33, 144, 216)])
    assert (f'page 1: EAN-13 "{EAN}": module 2.64 dots (0.330 mm), now 3 (0.375 mm)'
            in job("check", document).stdout.decode())


def on_page(picture, module_mm, turns=0):
    """The picture has 10 pixels a module."""
    def draw(canvas):
        width, height = (side / 10 * module_mm * mm for side in picture.size)
        canvas.translate(144, 216)
        canvas.rotate(90 * turns)
        canvas.drawImage(ImageReader(picture), -width / 2, -height / 2, width, height)

    return pdf([draw])


@pytest.mark.parametrize("turns", range(4))
@pytest.mark.parametrize("kind, data, read", [
    ("DBAR_OMN", "0950110153001", "0109501101530010"),
    ("DBAR_EXP", "[01]09501101530010", "0109501101530010"),
    ("DBAR_EXP", "[01]09501101530010[3103]001750", "01095011015300103103001750"),
    ("DBAR_EXP", "[01]09501101530010[10]AB12", "010950110153001010AB12"),
    ("DBAR_EXP", "[10]1", "101"),
])
def test_databar_is_redrawn_with_its_own_elements(kind, data, read, turns):
    page = on_page(zint_picture(kind, data, "--scale", 5, "--notext"), 0.34, turns)
    printed = np.rot90(label(page), -turns)
    left, top, right, bottom = paper.ink_box(printed)
    assert judges.zbar(printed) == [read]
    assert paper.runs(printed[(top + bottom) // 2]) == [
        3 * width for width in judges.zint_elements(kind, data)]


@pytest.mark.parametrize("margin", [0, 60])
@pytest.mark.parametrize("kind, data", [("CODE128", "WHITE-42"), ("EANX_CHK", EAN),
                                        ("QRCODE", "white"), ("DATAMATRIX", "white on black")])
def test_white_symbol_on_black_is_repaired_and_stays_white(kind, data, margin):
    picture = ImageOps.expand(zint_picture(kind, data, "--scale", 5, "--quietzones"), margin, 255)
    page = on_page(ImageOps.invert(picture), 0.42)
    printed = label(page)
    left, top, right, bottom = paper.ink_box(printed)
    negative = ~printed[top:bottom, left:right]
    assert judges.zxing(negative).text == data
    assert {width % 3 for width in paper.runs(negative[(bottom - top) // 2])} == {0}
    assert [symbol["module_dots"] for symbol in plan(page)["pages"][0]["symbols"]] == [3]


def test_thin_rule_gives_way_before_a_module_gets_one_dot():
    def draw(canvas):
        draw_symbol(canvas, "code128", "BETWEEN-RULES", 0.2, 144, 216)
        for x in -20, 20:
            canvas.line(144 + x * mm, 100, 144 + x * mm, 332)

    printed = label(pdf([draw]))
    assert grade(render(pdf([draw])))[0]["module_dots"] == 2
    assert judges.zbar(printed) == ["BETWEEN-RULES"] and len(paper.runs(printed[400])) == 3


@pytest.mark.parametrize("module, degrees, sides", [(0.33, 0, [-1]), (0.29, 90, [1]),
                                                    (0.34, 180, [-1, 1])])
def test_outer_bars_that_are_longer_move_whole(module, degrees, sides):
    row = np.array(zint_picture("CODE128", "LBL42", "--notext", "--scale", "0.5"))[0] < 128
    bars = np.flatnonzero(np.diff(row, prepend=False, append=False)).reshape(-1, 2) * module * mm

    def draw(canvas):
        canvas.translate(144, 216)
        canvas.rotate(degrees)
        for left, right in bars:
            canvas.rect(left - 50, -20, right - left, 40, stroke=0, fill=1)
        for left, right in bars[[0, -1]]:
            for side in sides:
                canvas.rect(left - 50, 0, right - left, 30 * side, stroke=0, fill=1)

    dots = np.rot90(label(pdf([draw])), degrees // 90)
    left, top, right, bottom = paper.ink_box(dots)
    middle = dots[(top + bottom) // 2]
    ends = [row for row in dots[top:bottom] if (row != middle).any()]
    size = round(module * 8)
    assert judges.zbar(dots) == ["LBL42"] and right - left == len(row) * size
    assert abs(len(ends) - 28 * len(sides)) <= 2
    for end in ends:
        assert list(np.flatnonzero(end)) == [*range(left, left + 2 * size),
                                             *range(right - 2 * size, right)]
