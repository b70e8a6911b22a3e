"""Pages from a browser: its header and footer, and receipts that it broke over pages."""
import subprocess

import numpy as np
import pytest
from reportlab.lib.units import mm

import judges
import paper
from pages import draw_symbol, pdf
from product import label, labels, plan, render, warnings

CUT = b"\x1dV"


def printed_by_chromium(tmp_path, body):
    (tmp_path / "page.html").write_text(f"<title>Order 1001</title>{body}")
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--disable-gpu",
                    "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
                    f"--user-data-dir={tmp_path}/profile", "--print-to-pdf=page.pdf", "page.html"],
                   cwd=tmp_path, check=True, capture_output=True, timeout=120)
    return tmp_path / "page.pdf"


@pytest.mark.parametrize("model, width, height", [("zpl-203", 98, 148), ("escpos-80", 70, 90)])
def test_browsers_header_and_footer_do_not_shrink_the_page(tmp_path, model, width, height):
    page = printed_by_chromium(
        tmp_path, f"<div style='box-sizing:border-box; border:1px solid; width:{width}mm;"
                  f"height:{height}mm'>Test Recipient<br>22 Example Street</div>")
    left, top, right, bottom = paper.ink_box(label(page, model))
    assert (right - left, bottom - top) == pytest.approx((width * 8, height * 8), abs=4)
    assert [part["kind"] for part in plan(page, model)["dropped"]] == ["header-or-footer"] * 2
    assert "a browser's header or footer" in warnings(page, model)


def test_small_print_at_the_edges_of_a_receipt_is_no_header():
    def draw(canvas):
        canvas.setFont("Helvetica", 8)
        for y in range(10, 200, 12):
            canvas.drawString(10, y, "Article of the day")
            canvas.drawRightString(80 * mm - 10, y, "12.99")

    document = pdf([draw], (80 * mm, 206))
    assert plan(document, "escpos-80")["dropped"] == []
    assert len(paper.runs(np.any(label(document, "escpos-80"), axis=1))) == 2 * 16 - 1


def lines_on(printed):
    return (len(paper.runs(np.any(printed, axis=1))) + 1) // 2


@pytest.mark.parametrize("size, margin", [("58x40mm", "10mm"), ("100x150mm", "20mm 2mm")])
def test_header_and_footer_go_from_a_page_of_the_labels_size(tmp_path, size, margin):
    page = printed_by_chromium(
        tmp_path, f"<style>@page {{size: {size.replace('x', 'mm ')}; margin: {margin}}}</style>"
                  "<body style='font-size: 8pt'>Oat drink<br>1.99")
    with_them = label(page, media=size, crop="off")
    with_them[:75] = with_them[-75:] = False
    for options in {}, {"landscape": "on"} if size == "58x40mm" else {}:
        printed = label(page, media=size, **options)
        assert paper.ink_box(printed) == pytest.approx(paper.ink_box(with_them), abs=2)
    assert [part["kind"] for part in plan(page, media=size)["dropped"]] == ["header-or-footer"] * 2


@pytest.mark.parametrize("model", ["zpl-203", "escpos-80"])
def test_small_first_and_last_lines_of_a_label_print(model):
    def page(margin):
        def draw(canvas):
            canvas.setFont("Helvetica", 8)
            for y in margin, 50, 100 - margin - 2:
                canvas.drawString(margin * mm, y * mm, "31/12/26 Order 1001")
                canvas.drawRightString((70 - margin) * mm, y * mm, "1/2")
        return draw

    document = pdf([page(margin) for margin in range(2, 14)], (70 * mm, 100 * mm))
    assert [lines_on(each) for each in labels(document, model, media="70x100mm")] == [3] * 12


def receipt(rows):
    return ("<div style='break-after: page; font: 12px/2 sans-serif'><h2 align=center>CORNER</h2>"
            "<table width=100% style='font: inherit'>"
            + "".join(f"<tr><td>ITEM {i}<td align=right>{i}.99" for i in range(rows))
            + "</table></div>")


@pytest.mark.parametrize("size", ["letter", "80mm 200mm"])
def test_receipts_print_across_the_roll_with_a_cut_after_each(tmp_path, size):
    page = printed_by_chromium(
        tmp_path, f"<style>@page {{size: {size}}}</style>" + receipt(70) + receipt(3) + receipt(3))
    sent = render(page, "escpos-80")
    assert [lines_on(each) for each in paper.printed(sent)] == [71, 4, 4]
    assert sent.count(CUT) == 3
    told = plan(page, "escpos-80")
    assert (told["labels"], [piece["scale"] for piece in told["pages"]]) == (3, [1, 1, 1])


def till_page(first_line, last_y=6):
    def draw(canvas):
        canvas.drawString(10, 195 * mm, first_line)
        for y in range(189, last_y, -6):
            canvas.drawString(10, y * mm, f"ITEM {y:03}")
            canvas.drawRightString(70 * mm, y * mm, "2.00")
    return draw


@pytest.mark.parametrize("pages, cuts", [
    ([till_page("CORNER SHOP"), till_page("NOTE", 100)], 1),
    ([till_page("RECEIPT 9"), till_page("RECEIPT 10")], 2),
    ([till_page("CORNER SHOP", 40), till_page("NOTE")], 2)])
def test_only_a_full_page_runs_on_and_only_into_one_without_its_heading(pages, cuts):
    document = pdf(pages, (80 * mm, 200 * mm))
    assert render(document, "escpos-80").count(CUT) == cuts
    assert render(document, "escpos-80", copies=2).count(CUT) == 2 * cuts


def test_total_under_a_dashed_line_is_no_caption_of_a_cut_line():
    def draw(canvas):
        canvas.drawString(10 * mm, 280 * mm, "ITEM")
        canvas.drawRightString(200 * mm, 280 * mm, "1.99")
        canvas.drawRightString(200 * mm, 268 * mm, "TOTAL 1.99")
        canvas.setDash(3, 2)
        canvas.line(10 * mm, 273 * mm, 200 * mm, 273 * mm)

    document = pdf([draw], (210 * mm, 297 * mm))
    assert lines_on(label(document, "escpos-80")) == 3
    assert plan(document)["dropped"] == []


def test_receipt_from_office_paper_keeps_its_code_and_its_accents():
    def draw(canvas):
        canvas.drawString(10 * mm, 280 * mm, "APFEL \u00c4")
        canvas.drawRightString(200 * mm, 280 * mm, "1.99")
        draw_symbol(canvas, "code128", "TILL0042", 0.375, 105 * mm, 265 * mm, 10)

    printed = label(pdf([draw], (210 * mm, 297 * mm)), "escpos-80")
    assert judges.zbar(printed) == ["TILL0042"]
    assert np.flatnonzero(printed[np.any(printed, axis=1)][0]) == pytest.approx(120, abs=15)
