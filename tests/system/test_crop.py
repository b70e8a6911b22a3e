"""Which parts of a page are labels, and what is said of the rest."""
import random

import pytest
from reportlab.lib.pagesizes import A4, letter
from reportlab.lib.units import mm

import judges
import label_sheets
import mixed_sheets
import paper
import single_labels
from label_sheets import Design, Sheet, put_cut_line, put_label, put_prose, text
from pages import draw_symbol, pdf
from product import labels, plan, refusal, warnings


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300", "escpos-80"])
def test_every_label_of_a_generated_sheet_is_whole_and_by_itself(model):
    sheets, document = label_sheets.make(model, 30)
    pieces = plan(document, model)["pages"]
    assert [(number, sheet.name, fault) for number, sheet in enumerate(sheets, 1)
            for fault in label_sheets.faults(sheet, [p for p in pieces if p["page"] == number],
                                             model != "escpos-80")] == []


@pytest.mark.parametrize("model", ["zpl-203", "escpos-80"])
def test_one_label_stays_one_whole_label_at_any_scale_margin_and_turn(model):
    sheets, document = single_labels.make(model, 36)
    told = plan(document, model)
    assert [sheets[piece["page"] - 1].name for piece in told["pages"]] == [s.name for s in sheets]
    assert [sheets[part["page"] - 1].name for part in told["dropped"]
            if part["kind"] != "cut-line"] == []


@pytest.mark.parametrize("layout", mixed_sheets.LAYOUTS)
def test_neighbours_of_a_label_print_and_lists_stay_whole_without_advice(layout):
    sheets, document = mixed_sheets.make(layout, 8)
    told = plan(document)
    assert [(number, fault) for number, sheet in enumerate(sheets, 1)
            for fault in label_sheets.faults(
                sheet, [p for p in told["pages"] if p["page"] == number], True)] == []
    assert "crop-suggested" not in [each["code"] for each in told["diagnostics"]]


def test_dashed_frames_side_by_side_go_with_all_their_sides():
    printed = labels(mixed_sheets.make(mixed_sheets.dashed_frames, 2)[1])
    heights = [paper.ink_box(each)[3] - paper.ink_box(each)[1] for each in printed]
    assert len(heights) >= 4 and max(heights) < 116 * 8


def test_framed_receipt_among_instructions_beyond_a_cut_line_is_no_form():
    def build(sheet, rng):
        put_label(sheet, rng, Design(98, 145, "solid", True, True, ""), 30, 15, sideways=True)
        put_cut_line(sheet, rng, 135)
        put_prose(sheet, rng, 15, 160, 85, 14)
        put_prose(sheet, rng, 115, 160, 45, 8)
        sheet.drawings.append(lambda canvas: canvas.rect(110 * mm, -150 * mm, 85 * mm, -85 * mm))

    assert plan(sheet_of(build))["labels"] == 1


@pytest.mark.parametrize("cut_line", [True, False])
@pytest.mark.parametrize("width, height", [(74, 52), (105, 120), (190, 125)])
def test_customs_form_of_any_size_prints_though_it_is_full_of_small_print(width, height, cut_line):
    def build(sheet, rng):
        put_label(sheet, rng, Design(98, 145, "none", True, True, ""), 30, 15, sideways=True)
        if cut_line:
            put_cut_line(sheet, rng, 135)
        for y in range(0, height - 12, 13):
            put_prose(sheet, rng, 12, 155 + y, width - 6, 2)
            sheet.drawings.append(
                lambda canvas, y=y: canvas.rect(10 * mm, -(150 + y) * mm, width * mm, -13 * mm))

    told = plan(sheet_of(build))
    assert [piece["box"]["y"] > 140 for piece in told["pages"]] == [False, True]
    assert {part["kind"] for part in told["dropped"]} <= {"cut-line"}


def test_address_between_the_instructions_and_the_codes_prints():
    def build(sheet, rng):
        put_prose(sheet, rng, 8, 30, 95, 20)
        mixed_sheets.put(sheet, 108, 40, lambda canvas: mixed_sheets.write(
            canvas, 0, 0, mixed_sheets.address(rng, "Deliver to:")))
        put_label(sheet, rng, Design(92, 125, "none", False, False, ""), 180, 30)

    (piece,) = plan(sheet_of(build, A4[::-1]))["pages"]
    assert piece["box"]["x"] < 109


def sheet_of(build, size=A4):
    sheet = Sheet("", size)
    build(sheet, random.Random(1))
    return pdf([sheet.draw])


def test_dropped_parts_are_in_the_plan_with_their_boxes_and_are_told():
    def build(sheet, rng):
        put_label(sheet, rng, Design(98, 145, "solid", True, True, ""), 30, 15, sideways=True)
        put_cut_line(sheet, rng, 135)
        put_prose(sheet, rng, 15, 160, 180, 10)

    dropped = {part["kind"]: part["box"] for part in plan(sheet_of(build))["dropped"]}
    assert dropped.keys() == {"cut-line", "not-label"}
    assert dropped["cut-line"]["y"] == pytest.approx(133, abs=2)
    assert dropped["not-label"]["y"] == pytest.approx(157, abs=1)
    assert dropped["not-label"]["height"] == pytest.approx(48, abs=1)
    told = warnings(sheet_of(build))
    assert "a cut line (" in told and "(15mm,157mm," in told


def two_codes(canvas):
    for y, words in (330, "Test Recipient, 22 Example Street"), (110, "Tracking number"):
        canvas.drawString(20, y + 85, words)
        draw_symbol(canvas, "code128", f"CODE{y}", 0.6, 144, y, height=55)


@pytest.mark.parametrize("size", [(288, 432), A4])
@pytest.mark.parametrize("model, options", [("escpos-80", {}), ("escpos-58", {}), ("zpl-203", {}),
                                            ("zpl-203", {"media": "76x127mm"})])
def test_one_label_with_two_like_halves_is_never_split(size, model, options):
    told = plan(pdf([two_codes], size), model, **options)
    assert told["labels"] == 1
    assert "crop-suggested" not in [each["code"] for each in told["diagnostics"]]


def avery(cells, symbols=True, title=False):
    def draw(canvas):
        canvas.translate(0, letter[1])
        if title:
            text(canvas, 70, 8, "Stock labels of week 12, page 1")
        for cell in cells:
            x, y = 8 + cell % 3 * 69.85, 18 + cell // 3 * 25.4
            text(canvas, x, y, f"Customer {'n' * (cell % 7)} {cell}")
            text(canvas, x, y + 14, f"{cell} Example Street")
            if symbols:
                draw_symbol(canvas, "code128", f"CELL{cell:02}", 0.3, (x + 20) * mm,
                            -(y + 6) * mm, 8)
            else:
                text(canvas, x, y + 4.7, "Accounts department")
                text(canvas, x, y + 9.4, "Unit 4")

    return pdf([draw], letter)


@pytest.mark.parametrize("cells, title", [(range(30), False), (range(30), True), ([0, 1], False),
                                          ([4, 5, 6, 7, 14, 29], False)])
def test_sheet_of_small_labels_skips_its_empty_cells(cells, title):
    printed = labels(avery(cells, title=title), media="66x25mm")
    assert [judges.zbar(each) for each in printed] == [[f"CELL{cell:02}"] for cell in cells]
    heights = {paper.ink_box(each)[3] - paper.ink_box(each)[1] for each in printed}
    assert max(heights) - min(heights) <= 2 and min(heights) > 16 * 8
    assert ("page-cropped" in str(plan(avery(cells, title=title), media="66x25mm"))) == title


def test_addresses_without_symbols_are_split_only_for_stock_of_their_size():
    assert plan(avery(range(30), symbols=False), media="66x25mm")["labels"] == 30
    assert plan(avery(range(30), symbols=False))["labels"] == 1


def test_page_of_prose_is_shrunk_whole():
    def build(sheet, rng):
        for x in 12, 110:
            put_prose(sheet, rng, x, 20, 85, 22)
            put_prose(sheet, rng, x, 165, 85, 22)

    told = plan(sheet_of(build))
    assert (told["labels"], told["dropped"]) == (1, [])


def row_of_codes(*codes):
    return lambda canvas: [draw_symbol(canvas, "code128", code, 0.3, (30 + 60 * at) * mm,
                                       canvas._pagesize[1] - 20 * mm, 10)
                           for at, code in enumerate(codes)]


def test_several_boxes_print_in_their_order_and_empty_ones_are_skipped():
    document = pdf([row_of_codes("A1", "B1"), row_of_codes("A2")], (120 * mm, 40 * mm))
    printed = labels(document, media="58x40mm", crop="61,0,58,40; 1,0,58,40")
    assert [judges.zbar(each) for each in printed] == [["B1"], ["A1"], ["A2"]]
    assert "outside the page" in refusal(document, crop="1,0,58,40;200,0,58,40")
    assert "up to 1000 boxes" in refusal(document, crop=";".join(["1,0,58,40"] * 1001))


@pytest.mark.parametrize("crop, printed, dropped_on", [
    ("1:61,0,58,40", "B1 A2 B2 C2", [1]),
    ("1:61,0,58,40;1: 1,0,58,40", "B1 A1 A2 B2 C2", []),
    ("1:none", "A2 B2 C2", [1]),
    ("2:121,0,58,40;1,0,58,40", "A1 C2", [1, 2]),
    ("61,0,58,40", "B1 B2", [1, 2, 2])])
def test_a_box_with_a_page_number_leaves_the_other_pages_alone(crop, printed, dropped_on):
    document = pdf([row_of_codes("A1", "B1"), row_of_codes("A2", "B2", "C2")], (180 * mm, 130 * mm))
    told = plan(document, media="58x40mm", crop=crop)
    assert [judges.zbar(each)[0]
            for each in labels(document, media="58x40mm", crop=crop)] == printed.split()
    assert [part["page"] for part in told["dropped"]] == dropped_on


def test_ink_that_a_box_cuts_off_is_in_the_plan():
    document = pdf([lambda canvas: canvas.rect(10 * mm, 10 * mm, 80 * mm, 20 * mm, 0, 1)],
                   (100 * mm, 40 * mm))
    (part,) = plan(document, crop="0,0,60,40")["dropped"]
    assert part["box"] == pytest.approx({"x": 60, "y": 10, "width": 30, "height": 20}, abs=0.2)
    for crop in "0:1,1,9,9", "x:none", "1:", "1:2:1,1,9,9":
        assert "2:none" in refusal(document, crop=crop)
