"""Documents, pictures and rasters: formats, size, crop, and the ink around the symbols."""
import io
import os
import re
import signal
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm

import judges
import pages
import paper
from cups_server import wait_until
from pages import draw_symbol, pdf
from product import BUILD, EAN, grade, job, label, labels, plan, refusal, render, warnings


def numbered(count, size=(288, 432)):
    return pdf([lambda canvas, n=n: draw_symbol(canvas, "code128", f"PAGE{n}", 0.35, 100, 60)
                for n in range(1, count + 1)], size)


def numbers(printed):
    return [int(judges.zbar(label)[0][4:]) for label in printed]


def ghostscript(document, device, *flags):
    return pages.run("gs", "-q", "-dSAFER", f"-sDEVICE={device}", *flags, "-o", "-", "-",
                     data=document)


EAN_PAGE = pdf([lambda canvas: draw_symbol(canvas, "ean13", EAN, 0.33, 144, 216)])


def ean_picture(kind, mode="RGB", **settings):
    image = Image.open(pages.io.BytesIO(ghostscript(EAN_PAGE, "png16m", "-r300")))
    return paper.encoded(image.convert(mode), kind, **settings)


def raster(device, space, bits):
    return ghostscript(EAN_PAGE, device, "-r300", f"-dcupsColorSpace={space}",
                       f"-dcupsBitsPerColor={bits}")


FORMATS = {
    "pdf": lambda: EAN_PAGE,
    "ps": lambda: ghostscript(EAN_PAGE, "ps2write"),
    "png": lambda: ean_picture("PNG", dpi=(300, 300)),
    "untagged png": lambda: ean_picture("PNG", "P"),
    "jpeg": lambda: ean_picture("JPEG", dpi=(300, 300), progressive=True),
    "cmyk jpeg": lambda: ean_picture("JPEG", "CMYK", dpi=(300, 300)),
    "gif": lambda: ean_picture("GIF"),
    "cups black 1": lambda: raster("cups", 3, 1),
    "cups grey 16": lambda: raster("cups", 0, 16),
    "cups rgb 8": lambda: raster("cups", 1, 8),
    "cups cmyk 8": lambda: raster("cups", 6, 8),
    "pwg": lambda: raster("pwgraster", 18, 8),
    "urf": lambda: raster("appleraster", 19, 8),
}


@pytest.mark.parametrize("name", FORMATS)
def test_format_prints_the_same_through_lp(cups, name):
    data = FORMATS[name]()
    (symbol,) = grade(render(data))
    assert symbol["data"] == EAN and symbol["on_grid"]
    assert cups.queue().lp("-n", 2, data=data).stream == render(data, copies=2)


def test_format_that_cups_filters_converts_is_repaired_and_copied_once(cups):
    job = cups.queue().lp("-n", 3, data=ean_picture("TIFF"))
    assert len(job.labels) == 3 and all(symbol["on_grid"] for symbol in grade(job.stream))


@pytest.mark.parametrize("words, expected", [
    (["-P", "2-3,5"], [2, 3, 5]),
    (["-P", "4-"], [4, 5]),
    (["-P", "1-2", "-n", 2], [1, 1, 2, 2]),
    (["-P", "1-2", "-n", 2, "-o", "collate=true"], [1, 2, 1, 2]),
    (["-o", "page-set=even", "-o", "outputorder=reverse"], [4, 2]),
])
def test_pages_come_in_the_order_asked_for(cups, words, expected):
    assert numbers(cups.queue().lp(*words, data=numbered(5)).labels) == expected


def test_number_up_puts_pages_on_one_label():
    assert [len(judges.zbar(label)) for label in labels(numbered(3), number_up=2)] == [2, 1]


@pytest.mark.parametrize("model, data", [("zpl-203", b"\n^XA^FO9,9^FDraw^FS^XZ"),
                                         ("escpos-80", b"\x1b@raw text\n\x1dV\0")])
def test_printers_own_commands_pass_untouched(cups, model, data):
    assert cups.queue(model).lp(data=data).stream == render(data, model) == data


def square(canvas):
    canvas.rect(10 * mm, 10 * mm, 20 * mm, 10 * mm, stroke=0, fill=1)


@pytest.mark.parametrize("size, media, options, box", [
    ((288, 432), "4x6in", {}, (80, 1059, 240, 1139)),
    ((432, 288), "4x6in", {}, (653, 979, 733, 1139)),
    ((58 * mm, 40 * mm), "58x40mm", {"orientation_requested": 4}, (80, 160, 240, 240)),
    ((58 * mm, 40 * mm), "58x40mm", {"orientation_requested": 6}, (224, 80, 384, 160)),
    ((29 * mm * 1.25, 25 * mm), "58x40mm", {"print_scaling": "fit"}, (128, 64, 384, 192)),
])
def test_page_keeps_its_size_and_is_turned_only_to_fit(size, media, options, box):
    printed = label(pdf([square], size), media=media, **options)
    assert paper.ink_box(printed) == pytest.approx(box, abs=1)


def test_white_at_the_end_of_a_receipt_is_not_fed():
    document = pdf([lambda canvas: canvas.drawString(20, 800, "Thank you")], (80 * mm, 297 * mm))
    printed = label(document, "escpos-80")
    assert len(printed) - paper.ink_box(printed)[3] <= 17


def test_hairlines_are_unbroken_and_fills_dithered_on_one_page():
    def draw(canvas):
        for i in range(40):
            canvas.setLineWidth(0.05 * (i % 4))
            canvas.setStrokeGray(0.5 * (i % 2))
            canvas.line(20, 420 - 3.13 * i, 260, 420 - 3.13 * i)
        canvas.setFillGray(0.5)
        canvas.rect(20, 100, 240, 100, stroke=0, fill=1)
        canvas.setFillGray(0.97)
        canvas.rect(20, 20, 240, 60, stroke=0, fill=1)

    printed = label(pdf([draw]))
    assert len(paper.runs(printed[:420, 100:700].all(1))) == 2 * 40 - 1
    assert printed[700:900, 100:700].mean() == pytest.approx(0.5, abs=0.05)
    assert not printed[960:].any()
    assert len(set(label(pdf([draw]), halftone="threshold")[700:900, 100:700].flat)) == 1


def shipping_label(canvas, x, y, data="SHIP1"):
    canvas.rect(x, y, 98 * mm, 148 * mm)
    canvas.drawString(x + 20, y + 380, "To: 1 Example Street")
    draw_symbol(canvas, "code128", data, 0.5, x + 49 * mm, y + 40 * mm)


def instructions(canvas, x, top):
    for i in range(14):
        canvas.drawString(x, top - 14 * i, "Fold this page, and stick the label on a parcel. " * 2)


def is_full_size(printed):
    left, top, right, bottom = paper.ink_box(printed)
    return (right - left, bottom - top) == pytest.approx((98 * 8, 148 * 8), abs=5)


def test_label_alone_on_an_office_page_prints_at_full_size():
    document = pdf([lambda canvas: shipping_label(canvas, 250, 300)], A4)
    assert is_full_size(label(document)) and warnings(document) == ""
    assert not is_full_size(label(document, crop="off"))
    assert is_full_size(label(document, crop="87,42,101,151"))


@pytest.mark.parametrize("dashes", [True, False])
def test_instructions_are_dropped_with_a_warning(dashes):
    def draw(canvas):
        canvas.saveState()
        canvas.rotate(90)
        shipping_label(canvas, 530, -500)
        canvas.restoreState()
        instructions(canvas, 20, 508 if dashes else 470)
        canvas.setDash(4, 3)
        canvas.line(0, 523, 595 * dashes, 523)

    assert is_full_size(label(pdf([draw], A4)))
    assert "crop=off prints the rest" in warnings(pdf([draw], A4))


@pytest.mark.parametrize("code", ["SHIP1", "RETURN7"])
def test_receipt_below_a_cut_line_is_dropped_unless_it_has_a_code_of_its_own(code):
    def draw(canvas):
        canvas.saveState()
        canvas.rotate(90)
        shipping_label(canvas, 530, -500)
        canvas.restoreState()
        instructions(canvas, 20, 470)
        draw_symbol(canvas, "code128", code, 0.5, 60 * mm, 60 * mm)
        canvas.setDash(4, 3)
        canvas.line(0, 510, 595, 510)

    told = plan(pdf([draw], A4))
    assert {each["data"] for piece in told["pages"] for each in piece["symbols"]} == {"SHIP1", code}
    assert ("not-label" in [part["kind"] for part in told["dropped"]]) == (code == "SHIP1")
    assert code != "SHIP1" or is_full_size(label(pdf([draw], A4)))


def test_two_labels_on_a_page_print_as_two():
    def draw(canvas):
        shipping_label(canvas, 30, 60, "PAGE1")
        shipping_label(canvas, 440, 60, "PAGE2")

    printed = labels(pdf([draw], A4[::-1]))
    assert numbers(printed) == [1, 2] and all(map(is_full_size, printed))


def label_sheet(first, count, columns=3):
    def draw(canvas):
        for i in range(count):
            x, y = (40 + i % columns * 65) * mm, (270 - i // columns * 38) * mm
            canvas.rect(x - 32.5 * mm, y - 22 * mm, 65 * mm, 38 * mm)
            draw_symbol(canvas, "code128", f"PAGE{first + i}", 0.33, x, y)
            canvas.drawCentredString(x, y - 16 * mm, "Shelf")
    return draw


def test_ruled_sheets_print_as_their_labels_even_when_part_empty():
    document = pdf([label_sheet(1, 21), label_sheet(22, 4)], A4)
    assert numbers(labels(document, media="70x40mm")) == list(range(1, 26))


def test_single_column_of_labels_is_split_with_or_without_being_told():
    document = pdf([label_sheet(1, 7, columns=1)], A4)
    for crop in "auto", "1x7":
        assert numbers(labels(document, media="70x40mm", crop=crop)) == list(range(1, 8))


def test_where_no_layout_is_sure_the_warning_names_a_crop_that_helps():
    def draw(canvas):
        for i in range(7):
            draw_symbol(canvas, "code128", f"PAGE{i + 1}", 0.33, 40 * mm, (270 - 40 * i) * mm,
                        height=8 + 3 * i)

    document = pdf([draw], A4)
    assert "crop=1x7" in warnings(document, media="70x40mm")
    assert numbers(labels(document, media="70x40mm", crop="1x7")) == list(range(1, 8))


def carrier_picture():
    image = Image.new("1", (800, 1200), 1)
    drawing = ImageDraw.Draw(image)
    drawing.rectangle((0, 0, 799, 1199), outline=0)
    for i in range(100):
        drawing.text((5 + i % 7, 4 + 11 * i), "A picture at the head's pitch. " * 4, 0)
    return image


def test_carriers_picture_is_turned_and_trimmed_but_never_resampled():
    image = carrier_picture()
    sideways = Image.new("1", (1400, 800), 1)
    sideways.paste(image.rotate(-90, expand=True))
    wrapped = pdf([lambda canvas: canvas.drawImage(pages.ImageReader(image.convert("L")), 1.3, 2.1,
                                                   800 * 72 / 203, 1200 * 72 / 203)])
    for data in paper.encoded(sideways, "GIF"), wrapped:
        printed = label(data)
        left, top, right, bottom = paper.ink_box(printed)
        assert np.array_equal(printed[top:bottom, left:right], ~np.array(image))


def test_transparent_black_is_paper():
    clear = paper.encoded(Image.new("RGBA", (99, 99), (0, 0, 0, 0)))
    assert not label(clear, allow="all-blank").any()


def with_width(data, width):
    return data[:376] + struct.pack("<I", width) + data[380:]


@pytest.mark.parametrize("make, words", [
    (lambda: numbered(3)[:1500], "cut short"),
    (lambda: b"%PDF-1.4\nnothing\n%%EOF\n", "page 1: the document is damaged"),
    (lambda: b"%!PS\nmisspelt\n", "undefined in misspelt"),
    (lambda: b"%!PS\n", "no pages"),
    (lambda: pdf([square], (14000, 14000)), "too large"),
    (lambda: ean_picture("JPEG")[:3000], "JPEG file is damaged"),
    (lambda: ean_picture("GIF")[:1500], "GIF file is damaged"),
    (lambda: raster("cups", 3, 8)[:9000], "page 1: the raster is cut short"),
    (lambda: with_width(raster("cups", 3, 8), 2**31), "absurd sizes|claims"),
], ids=range(9))
def test_bad_file_is_refused_with_the_cause(make, words):
    assert re.search(words, refusal(make()))


def test_broken_postscript_is_refused_though_sigchld_is_ignored():
    done = subprocess.run([BUILD / "dotsnap", "render", "-"], input=b"%!PS\nshowpage misspelt\n",
                          capture_output=True,
                          preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
    assert done.returncode == 1 and b"undefined in misspelt" in done.stderr


def test_ghostscript_has_its_limits_and_no_descriptor_of_ours():
    with open(os.devnull) as extra:
        process = subprocess.Popen([BUILD / "dotsnap", "render", "-"], stdin=subprocess.PIPE,
                                   stderr=subprocess.DEVNULL, pass_fds=[extra.fileno()])
    process.stdin.write(b"%!PS\n{} loop\n")
    process.stdin.close()
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    wait_until(lambda: children.read_text())
    child = Path("/proc", children.read_text().strip())
    try:
        wait_until(lambda: (child / "comm").read_text() == "gs\n")
        assert re.search(r"Max address space +2097152000", (child / "limits").read_text())
        assert os.devnull not in [os.readlink(each) for each in (child / "fd").iterdir()]
    finally:
        os.kill(int(child.name), signal.SIGKILL)
    assert process.wait() == 1


def test_running_out_of_memory_is_not_called_damage():
    message = refusal(b"%!PS\n/all 999 array def 0 1 998 {all exch 16000000 string put} for\n")
    assert "more memory" in message and "damaged" not in message


def test_a_picture_that_ghostscript_leaves_out_stops_the_job():
    document = ean_picture("PDF")
    assert warnings(document) == ""
    huge = re.sub(rb"/Width (\d+)\n/Height \d+",
                  lambda found: b"/Width 999999999/Height 9".ljust(len(found[0])), document)
    assert "may lack it" in job("render", huge, status=1).stderr
    assert "may lack it" in refusal(huge, strict="on")


def test_encrypted_document_is_refused(tmp_path):
    (tmp_path / "open.pdf").write_bytes(EAN_PAGE)
    pages.run("qpdf", "--encrypt", "a", "b", 256, "--", tmp_path / "open.pdf",
              tmp_path / "shut.pdf")
    assert "shut.pdf: the PDF is encrypted" in refusal(tmp_path / "shut.pdf")


def test_pages_before_a_damaged_one_are_whole_labels():
    document = numbered(3)
    at = document.rindex(b"\nstream\n") + 40
    done = job("render", document[:at] + b"A" * 20 + document[at + 20:], status=1)
    assert numbers(paper.printed(done.stdout)) == [1, 2] and "page 3" in done.stderr


def test_range_beyond_the_end_is_an_error():
    assert "page-ranges" in refusal(numbered(2), page_ranges="7-9")


@pytest.mark.parametrize("count, ranges, expected", [
    (200, "1-", range(200)), (450, "1-", range(450)), (450, "30-240,449", [*range(29, 240), 448])])
def test_a_long_pdf_loses_and_repeats_no_page(count, ranges, expected):
    def draw(canvas, number):
        for bit in range(10):
            if (number + 512) >> bit & 1:
                canvas.rect(4 + 6 * bit, 4, 4, 20, stroke=0, fill=1)

    document = pdf([lambda canvas, n=n: draw(canvas, n) for n in range(count)], (72, 28.35))
    printed = labels(document, media="25.4x10mm", page_ranges=ranges)
    assert [sum(int(each[40, round((6 + 6 * bit) * 203.2 / 72)]) << bit for bit in range(9))
            for each in printed] == list(expected)


def test_what_a_web_service_adds_after_the_end_does_no_harm():
    assert render(EAN_PAGE + b"<p>Thank you for your order.</p>\n" * 300) == render(EAN_PAGE)
    assert "cut short" in refusal(EAN_PAGE + b"9 0 obj\n<< /Length 9000 >> stream\n" + b"x" * 5000)


@pytest.mark.parametrize("colour, kind", [("white", "PNG"), ("#0000", "PNG"), ("white", "PDF")])
def test_a_document_that_is_all_blank_is_refused_unless_that_is_allowed(colour, kind):
    file = io.BytesIO()
    Image.new("RGB" if colour == "white" else "RGBA", (400, 300), colour).save(file, kind)
    refused = job("render", file.getvalue(), status=1)
    assert "would be blank" in refused.stderr and not refused.stdout
    assert not label(file.getvalue(), allow="all-blank").any()


def test_blank_pages_keep_their_places_among_others():
    white, black = (Image.new("L", (200, 100), shade) for shade in (255, 0))
    file = io.BytesIO()
    white.save(file, "PDF", save_all=True, append_images=[white, black, white])
    assert [each.any() for each in labels(file.getvalue())] == [False, False, True, False]
