"""Scans, photographs, screenshots and colours."""
import io
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader

import judges
import label_sheets
import pages
import paper
import photographs
from pages import pdf
from photographs import CODE, FONT, on_a_table, paper_with_label
from product import BUILD, grade, job, label, plan, render, warnings


def scanned(degrees, shade=0.93):
    rng = np.random.default_rng(1)
    page = ImageOps.expand(paper_with_label(), (0, 150, 0, -150), 255)
    page = page.rotate(degrees, Image.BICUBIC, fillcolor=255).filter(ImageFilter.GaussianBlur(0.6))
    pixels = 25 + np.array(page) * (shade - 0.1) + rng.normal(0, 4, page.size[::-1])
    for y, x in rng.integers((1500, 0), page.size[::-1], (60, 2)):
        pixels[y:y + 2, x:x + 2] = 40
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def words_on(printed, mode=6):
    png = paper.encoded(paper.picture(np.pad(printed, 20)).convert("L"))
    return pages.run("env", "OMP_THREAD_LIMIT=1", "tesseract", "-", "-", "--psm", mode,
                     data=png).decode()


def assert_is_the_clean_label(data, slack=8):
    stream = render(data)
    (printed,) = paper.printed(stream)
    left, top, right, bottom = paper.ink_box(printed)
    assert (right - left, bottom - top) == pytest.approx((96 * 8, 140 * 8), abs=slack)
    assert judges.zbar(printed) == [CODE, "Q7"]
    assert [symbol["on_grid"] for symbol in grade(stream)] == [True, True]
    assert not printed[top + 470:top + 780, left + 30:right - 30].any()


@pytest.mark.parametrize("degrees", [0, 0.7, -2.5, 5])
def test_scan_is_whitened_despeckled_straightened_and_repaired(degrees):
    assert_is_the_clean_label(paper.encoded(scanned(degrees), "JPEG", dpi=(200, 200)))


@pytest.mark.parametrize("picture", [
    lambda: scanned(1.5, 0.88),
    lambda: paper_with_label().rotate(-1, Image.BICUBIC, fillcolor=255).point(
        lambda v: v // 128 * 255),
], ids=["grey", "black and white"])
def test_scan_inside_a_pdf_is_cleaned_too(picture):
    assert_is_the_clean_label(
        pdf([lambda canvas: canvas.drawImage(ImageReader(picture()), 0, 0, *A4)], A4))


def test_cleaning_is_told_and_repair_off_leaves_the_scan_alone():
    file = paper.encoded(scanned(2), "JPEG", dpi=(200, 200))
    assert "whitened, despeckled, straightened by 2.0°" in job("check", file).stdout.decode()
    assert plan(file, repair="off")["pages"][0]["scale"] < 0.6


def test_photograph_loses_its_table_and_its_shadow():
    sheet = paper_with_label((108 * mm, 152 * mm), 300)
    photo = Image.new("L", (1700, 2200), 80)
    photo.paste(sheet, (200, 180))
    pixels = np.array(photo.rotate(-3, Image.BICUBIC, fillcolor=80)) * np.linspace(0.85, 0.6, 1700)
    pixels += np.random.default_rng(2).normal(12, 3, pixels.shape)
    assert_is_the_clean_label(paper.encoded(Image.fromarray(pixels.astype(np.uint8)), "JPEG"), 100)


@pytest.mark.parametrize("table, softness, depth", [(80, 3, 0.47), (120, 25, 0.47), (225, 10, 0.6)])
def test_address_under_the_shadow_of_a_hand_prints(table, softness, depth):
    photo = on_a_table(table, light=photographs.hand(softness, depth))
    assert_is_the_clean_label(photo)
    assert "61750 Sampletown" in words_on(label(photo))


@pytest.mark.parametrize("table", [140, 170, 255])
def test_light_table_leaves_no_edge(table):
    assert_is_the_clean_label(on_a_table(table))


@pytest.mark.parametrize("table", [12, 90, 160])
def test_black_banner_at_the_edge_is_not_taken_for_the_table(table):
    printed = label(on_a_table(table, photographs.with_banner()))
    left, top, right, _ = paper.ink_box(printed)
    banner = printed[top + 20:top + 150, left + 20:right - 20]
    assert banner[:, -250:].mean() > 0.98 and words_on(~banner, 7).strip() == "EXPRESS"


@pytest.mark.parametrize("ink, shade", [(130, 230), (160, 230), (160, 258)])
def test_faded_scan_is_made_black(ink, shade):
    assert_is_the_clean_label(photographs.faded(ink, shade))


@pytest.mark.parametrize("degrees", [3, -4.5])
def test_scan_with_little_ink_is_straightened(degrees):
    assert [(symbol["data"], symbol["on_grid"])
            for symbol in grade(render(photographs.sparse(degrees)))] == [(CODE, True)]


@pytest.mark.parametrize("shade, caption", [(110, ""), (170, ""), (150, "Strawberry jam " * 3)])
def test_product_on_a_light_backdrop_is_not_hollowed_out(shade, caption):
    printed = label(photographs.product(shade, caption))
    rows, columns = printed.shape
    middle = printed[rows // 2:rows // 2 + 150, columns // 2 - 50:columns // 2 + 50]
    assert middle.mean() == pytest.approx(1 - (shade + 25) / 255, abs=0.12)


@pytest.mark.parametrize("size", [(600, 600), (900, 600)])
def test_white_logo_on_navy_is_no_screenshot(size):
    assert render(photographs.logo(size)) == render(photographs.logo(size), repair="off")


def test_photograph_of_something_else_keeps_its_shades():
    rng = np.random.default_rng(3)
    clouds = Image.fromarray(rng.integers(30, 230, (12, 9), np.uint8)).resize((800, 1200),
                                                                              Image.BICUBIC)
    assert render(paper.encoded(clouds)) == render(paper.encoded(clouds), repair="off")


def test_clean_page_never_loads_leptonica():
    def loads(data):
        done = subprocess.run([BUILD / "dotsnap", "render", "-"], input=data, capture_output=True,
                              env={"LD_DEBUG": "files"})
        return b"liblept" in done.stderr

    assert not loads(label_sheets.make(1, 3)[1]) and not loads(paper.encoded(paper_with_label()))
    assert loads(paper.encoded(scanned(0)))


@pytest.mark.parametrize("background, ink", [(18, 240), (255, 0)])
def test_screenshot_prints_dark_on_white_with_its_return_number(background, ink):
    screen = Image.new("L", (1170, 2532), background)
    drawing = ImageDraw.Draw(screen)
    drawing.rounded_rectangle((235, 550, 935, 1250), 30, 255)
    code = pages.run("zint", "-b", "QRCODE", "-d", "RET-4711", "--direct", "--filetype", "png",
                     "--scale", 12)
    screen.paste(Image.open(io.BytesIO(code)), (333, 648))
    for y, words in (300, "Show this code"), (1350, "RET-4711"), (2300, "Add to wallet"):
        drawing.text((330, y), words, ink, ImageFont.truetype(FONT, 72))
    printed = label(paper.encoded(screen, dpi=(144, 144)))
    assert printed.mean() < 0.1 and judges.zbar(printed) == ["RET-4711"]
    assert "RET-4711" in words_on(printed, 11)


@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_picture_is_upright_as_its_exif_says(kind, orientation):
    stored = Image.new("L", (96, 64), 255)
    stored.paste(0, (0, 0, 48, 16))
    stored.paste(0, (88, 56, 96, 64))
    exif = Image.Exif()
    exif[0x112] = orientation
    file = paper.encoded(stored, kind, exif=exif.tobytes(), quality=100)
    upright = paper.encoded(ImageOps.exif_transpose(Image.open(io.BytesIO(file))).point(
        lambda v: v // 128 * 255), exif=b"")
    assert paper.same_ink(label(file), label(upright))


def test_picture_in_markup_is_upright_too(tmp_path):
    exif = Image.Exif()
    exif[0x112] = 6
    (tmp_path / "logo.jpg").write_bytes(paper.encoded(Image.new("L", (200, 40)), "JPEG", exif=exif))
    (tmp_path / "logo.label").write_text("[image] logo.jpg\n")
    left, top, right, bottom = paper.ink_box(label(tmp_path / "logo.label"))
    assert bottom - top == pytest.approx(5 * (right - left), rel=0.05)


def ups_like(length):
    picture = Image.new("L", (1400, 800), 255)
    ImageDraw.Draw(picture).rectangle((0, 0, length - 1, 790), outline=0, width=3)
    maxicode = pages.run("zint", "-b", "MAXICODE", "-d", "12345", "--direct", "--filetype", "png")
    picture.paste(Image.open(io.BytesIO(maxicode)).convert("L").resize((204, 203)), (300, 100))
    return paper.encoded(picture.point(lambda v: v // 128 * 255), "GIF")


@pytest.mark.parametrize("length", [1200, 1330])
def test_carriers_untagged_picture_has_one_size_on_every_head(length):
    def millimetres(model, dots):
        left, top, right, bottom = paper.ink_box(label(ups_like(length), model))
        return (right - left) / dots, (bottom - top) / dots

    assert millimetres("zpl-300", 300 / 25.4) == pytest.approx(millimetres("zpl-203", 8), abs=0.5)
    assert millimetres("zpl-203", 8)[1] == pytest.approx(150, abs=1)


def test_maxicode_keeps_its_size_or_is_warned_of():
    assert warnings(ups_like(1200), "zpl-300") == ""
    assert "a MaxiCode prints at about 9" in warnings(ups_like(1330))


@pytest.mark.parametrize("ink, fill", [
    ("#ffcc00", "#ffffff"), ("#cccccc", "#ffffff"), ("#00ff00", "#ffffff"), ("#ffff00", "#ffffff"),
    ("#ffffff", "#ff0000"), ("#ffffff", "#008000"), ("#ffff00", "#ff0000"), ("#ffffff", "#ff9900"),
    ("#000000", "#ff0000"), ("#000000", "#808080")])
def test_coloured_type_is_legible(ink, fill):
    def draw(canvas):
        canvas.setFillColor(HexColor(fill))
        canvas.rect(0, 0, 58 * mm, 20 * mm, stroke=0, fill=1)
        canvas.setFillColor(HexColor(ink))
        canvas.drawString(10, 24, "Now only 14.99")

    printed = label(pdf([draw], (58 * mm, 20 * mm)), media="58x20mm")[8:-8, 8:-8]
    assert words_on(printed ^ (printed.mean() > 0.5), 7).strip() == "Now only 14.99"


@pytest.mark.parametrize("size", [24, 40, 90])
def test_large_pale_bold_type_prints_as_black_type_does(size):
    def printed(ink):
        def draw(canvas):
            canvas.setFillColor(HexColor(ink))
            canvas.setFont("Helvetica-Bold", size)
            canvas.drawString(10, 200, "Sale 1.")

        return label(pdf([draw]))

    black = printed("#000000")
    assert (printed("#cccccc") ^ black).sum() < 0.06 * black.sum()


@pytest.mark.parametrize("word, grey", [("O", 0.75), ("D", 0.55), ("B", 0.8)])
def test_watermark_over_type_is_an_even_grey(word, grey):
    def printed(type_grey, mark_grey):
        def draw(canvas):
            canvas.setFillGray(type_grey)
            for line in range(20):
                canvas.drawString(15, 400 - 16 * line, "Test Receiver, 1 Sample Road, Exampleton")
            canvas.setFillGray(mark_grey)
            canvas.setFont("Helvetica-Bold", 160)
            canvas.rotate(30)
            canvas.drawString(190, 100, word)

        return label(pdf([draw]))

    def shades(dots):
        return dots[:1216, :812].reshape(304, 4, 203, 4).mean((1, 3))

    inside = shades(printed(1, 0)) == 1
    error = abs(shades(printed(0, grey))[inside] - (1 - grey))
    assert inside.sum() > 1000 and (error > 0.15).mean() < 0.01
