"""Brother, DYMO, Star, CPCL and Phomemo: their dots, their rolls and their settings."""
import re

import numpy as np
import pytest

import other_drivers
import paper
from judges import zbar
from product import EAN, SAMPLES, dotsnap, grade, label, labels, plan, refusal, render

QL, WIDE_QL = "brother-ql-800", "brother-ql-1100"
LW, LW550 = "dymo-labelwriter-450", "dymo-labelwriter-550"
MODELS = [QL, WIDE_QL, LW, "dymo-labelwriter-4xl", LW550, "dymo-labelwriter-5xl", "star-tsp100",
          "starprnt-80", "cpcl-203", "phomemo-m02", "phomemo-m110"]
MARKUP = f"[text bold] Crème brûlée\n[barcode] {EAN}\n"
TWO = "[text] Tea\n[next]\n[text] Milk\n"
# Its ink spans the printable area.
EDGES = "[label margin=0 shape=square]\n[rule]\n[space]\n[rule]\n"


@pytest.fixture
def previewed(tmp_path):
    def draw(model, media):
        dotsnap("preview", "-m", model, "-o", f"media={media}", "-", "--output", tmp_path / "a.png",
                data=MARKUP)
        return paper.from_png(tmp_path / "a.png")
    return draw


def agree(theirs, reader, model, media):
    """With us, and by our own reader too."""
    assert paper.same_ink(label(MARKUP, model, media=media), *reader(theirs))
    assert [symbol["data"] for symbol in grade(theirs)] == [EAN]


@pytest.mark.parametrize("model, media, row_bytes, right_dots, transfer", [
    (QL, "DK-11209", 90, 12, "ULP"), (QL, "DK-11201", 90, 6, "RLE"),
    (QL, "DK-22251", 90, 12, "ULP"),
    (QL, "DK-N55224", 90, 0, "RLE"), (WIDE_QL, "DK-11241", 162, 56, "ULP"),
    (WIDE_QL, "DK-22205", 162, 56, "RLE"), (WIDE_QL, "DK-22246", 162, 38, "RLE")])
def test_brother_has_the_rows_of_ptouch(previewed, model, media, row_bytes, right_dots, transfer):
    theirs = other_drivers.ptouch(previewed(model, media), row_bytes, right_dots, transfer)
    agree(theirs, paper.paper_more.brother, model, media)


@pytest.mark.parametrize("model, ppd, media", [
    (LW, "lw450", "99012"), (LW, "lw450", "11354"), ("dymo-labelwriter-4xl", "lw4xl", "1744907"),
    (LW550, "lw450", "99014")])
def test_dymo_has_the_rows_of_its_makers_driver(previewed, model, ppd, media, tmp_path):
    agree(other_drivers.dymo(previewed(model, media), ppd, tmp_path), paper.printed, model, media)


@pytest.mark.parametrize("model, command", [("star-tsp100", "stargraphic"),
                                            ("starprnt-80", "starsbcs")])
def test_star_has_the_rows_of_receiptline(previewed, model, command):
    agree(other_drivers.star(previewed(model, "80mm"), command), paper.paper_more.star, model,
          "80mm")


def test_cpcl_has_the_rows_of_cups(previewed):
    agree(other_drivers.cpcl(previewed("cpcl-203", "3x2in")), paper.printed, "cpcl-203", "3x2in")


@pytest.mark.parametrize("model, media", [("phomemo-m02", "53mm"), ("phomemo-m110", "40x30mm")])
def test_phomemo_has_the_rows_of_the_preview(previewed, model, media):
    assert np.array_equal(label(MARKUP, model, media=media), previewed(model, media))


@pytest.mark.parametrize("model", MODELS)
def test_every_kind_of_job_prints_on_the_models_own_media(model):
    page = paper.encoded(paper.picture(label(barcode=EAN, media="38x20mm", module_width="2dot")),
                         "PDF", resolution=203.2)
    for source in MARKUP, page, f"name,price,barcode\nTea,1.99,{EAN}\n":
        assert [zbar(each) for each in labels(source, model, copies=2)] == [[EAN]] * 2
    assert label("Plain words", model).any()
    assert paper.printed(dotsnap("calibrate", "-m", model).stdout)

    stream = render(model=model, barcode=EAN)
    (symbol,) = grade(stream)
    module_mm = 0.3387 if re.match("brother|dymo", model) else 0.25 if "m110" in model else 0.375
    assert (symbol["data"], symbol["module_mm"]) == (EAN, module_mm)
    assert render(stream, model) == stream
    assert "is a job in" in refusal(stream, "escpos-80")
    assert "inside a" in dotsnap("grade", "-", data=stream[:len(stream) // 2], status=1).stderr


def test_brothers_commands_are_those_of_its_manual():
    head = bytes(400) + bytes.fromhex("1B40 1B696101")
    assert render(TWO, QL, media="DK-11209").startswith(head + bytes.fromhex(
        "1B697A CE0B3E1D 0F010000 0000 1B694D40 1B694101 1B694B08 1B69640000 67005A"))
    assert render(TWO, QL, media="DK-22251x40mm", finish="tear").startswith(head + bytes.fromhex(
        "1B697A CE0A3E00 92010000 0000 1B694D00 1B694101 1B694B01 1B69642300 77015A"))
    assert render(TWO, "brother-ql-500", media="62mm").startswith(head[:402] + bytes.fromhex(
        "1B697A CE0A3E00 27010000 0000 1B69642300 67005A"))
    assert bytes.fromhex("CE0B6699") in render(TWO, WIDE_QL, media="4x6in")
    stream = render(TWO, QL, copies=2, cut_every=3)
    assert re.findall(rb"\x1biM(.)\x1biA", stream) == [b"\0", b"\0", b"@", b"@"]


@pytest.mark.parametrize("model, media, box", [
    (QL, "DK-11209", (12, 0, 708, 271)), (QL, "dk1209", (12, 0, 708, 271)),
    (QL, "62x29mm", (12, 0, 708, 271)), (QL, "DK-22205x29mm", (12, 0, 708, 273)),
    (QL, "62x50mm", (12, 0, 708, 521)), (QL, "DK-11219", (513, 0, 607, 94)),
    (WIDE_QL, "DK-11247", (58, 0, 1258, 1822)), (QL, "DK-11221", (442, 0, 678, 202)),
    (QL, "DK-11234", (24, 0, 696, 954)), (LW, "1976411", (0, 0, 271, 593)),
    (LW, "50x30mm", (0, 0, 561, 318))])
def test_a_roll_has_its_printable_area(model, media, box):
    assert paper.ink_box(label(EDGES, model, media=media)) == box


def test_every_roll_of_dymos_own_driver_is_known_and_has_its_area():
    rolls = {name: sizes for model in ("lw450", "lw4xl")
             for name, *sizes in other_drivers.dymo_rolls(model)}
    assert len(rolls) > 50
    for name, (size, (left, bottom, right, top)) in rolls.items():
        stream = render(EDGES, "dymo-labelwriter-4xl", media=name)
        (dots,) = paper.printed(stream)
        assert paper.ink_box(dots)[2:] == (round((right - left) * 300 / 72),
                                           round((top - bottom) * 300 / 72)), name
        # The printer is told the label's length, which is ours to the nearest millimetre.
        rows = int.from_bytes(re.search(rb"\x1bL(..)", stream, re.S)[1], "big")
        assert rows == pytest.approx(size[1] * 300 / 72, abs=6), name


@pytest.mark.parametrize("model, media, dots, command", [
    ("star-tsp100", "80mm", 576, [b"\0"]), ("star-tsp100", "58mm", 406, [b"\1"]),
    ("star-tsp650", "58mm", 406, [b"\1"]), ("star-tsp700", "58mm", 420, [b"\1"]),
    ("star-fvp10", "80mm", 576, [b"\0"]), ("star-tsp800", "112mm", 832, [])])
def test_a_star_is_told_its_print_width_as_by_its_makers_driver(model, media, dots, command):
    stream = render("[label margin=0]\n[rule]\n[next]\n[rule]\n", model, media=media)
    assert re.findall(rb"\x1b\x1eA(.)", stream[:stream.index(b"\x1b*rA")]) == command
    assert [paper.ink_box(each)[2] for each in paper.printed(stream)] == [dots] * 2


def test_the_m220_prints_at_the_right_of_its_head(previewed):
    dots = label(MARKUP, "phomemo-m220", media="40x30mm")
    assert np.array_equal(dots, np.pad(previewed("phomemo-m220", "40x30mm"), ((0, 0), (256, 0))))


@pytest.mark.parametrize("model", ["phomemo-m110", "phomemo-m220"])
def test_a_phomemo_gets_no_more_rows_than_it_prints(model):
    assert len(label(EDGES, model, media="40x150mm")) == 1200
    assert "is 150 mm" in refusal(EDGES, model, media="40x151mm")
    assert "is 150 mm" in refusal("[text] Tea\n[next]\n" + "[text] Tea\n" * 60, model, media="40mm")


def test_an_address_label_is_read_along_the_feed_unless_the_job_says_otherwise():
    def is_lengthwise(source="[text] Northfield Foods", **options):
        left, top, right, bottom = paper.ink_box(label(source, LW, media="99012", **options))
        return bottom - top > right - left

    assert is_lengthwise() and is_lengthwise("Northfield Foods") and is_lengthwise(landscape="on")
    assert not is_lengthwise(orientation_requested=3)
    assert not is_lengthwise("[label media=11354]\n[text] Northfield Foods")


def test_a_size_is_cut_from_the_queues_continuous_roll(cups):
    queue = cups.queue(QL, "PageSize=DK-22251")
    for media, same in ("62x29mm", "DK-22251x29mm"), ("62x297mm", "DK-22251"), ("DK-11209",) * 2:
        assert cups.dotsnap("render", "-d", queue.name, "-o", f"media={media}", "-",
                            data=TWO).stdout == render(TWO, QL, media=same)


@pytest.mark.parametrize("model, options, words", [
    (QL, {"media": "58x40mm"}, "no roll of 58x40mm"), (QL, {"media": "DK-99999"}, "no roll"),
    (QL, {"media": "DK-11241"}, "at most 62 mm"), (QL, {"media": "DK-11209x40mm"}, "die-cut"),
    (QL, {"media": "DK-22205x"}, "no length"), (QL, {"media": "62x10mm"}, "shorter than 19 mm"),
    ("brother-ql-700", {"media": "DK-22251"}, "red and black"), (LW, {"media": "99999"}, "no roll"),
    (LW, {"media": "5x5mm"}, "less than 4 mm"), (LW, {"media": "40x6mm"}, "less than 4 mm"),
    (QL, {"media": "DK-11221", "across": 2}, "one label across")])
def test_media_that_the_printer_has_not_is_refused(model, options, words):
    assert words in refusal(TWO, model, **options)


def test_a_label_longer_than_the_printer_takes_is_refused_before_the_first():
    source = "[text] Tea\n[next]\n" + "[text] Tea\n" * 300
    assert "limit is 1000 mm" in refusal(source, QL, media="DK-22205")
    assert plan(source, QL, status=1, media="DK-22205")["diagnostics"][0]["code"] == "limit"


@pytest.mark.parametrize("model, options, command", [
    (LW, {"print_darkness": 100}, b"\x1bh\x1bg"), (LW, {"media": "57mm"}, b"\x1bL\xff\xff"),
    (LW, {"media": "11354"}, b"\x1bL\x01\x7a"), (LW550, {"print_darkness": -100}, b"\x1bC\x46"),
    (LW550, {"media": "57mm"}, b"\x1bL\xff\xff"),
    ("star-tsp100", {"drawer": "pin5"}, b"\x1b*rD2\0"),
    ("star-tsp100", {"print_speed": "2ips"}, b"\x1b*rQ2\0"),
    ("starprnt-80", {"print_darkness": 100}, b"\x1b\x1ed0"),
    ("starprnt-80", {"drawer": "on"}, b"d3\x07"),
    ("cpcl-203", {"print_darkness": 50}, b"TONE 100\r\n"),
    ("cpcl-203", {"media_tracking": "mark"}, b"BAR-SENSE"),
    ("phomemo-m110", {"media": "40mm"}, b"\x1f\x11\x0b"),
    ("phomemo-m110", {"print_darkness": 100}, b"\x1bN\x04\x0f")])
def test_a_setting_has_its_command(model, options, command):
    stream = render(TWO, model, **options)
    assert command in stream and command not in render(TWO, model)
    assert len(paper.printed(stream)) == 2


def test_cpcl_feeds_to_an_edge_only_on_labels_and_counts_up_to_its_limit():
    assert b"FORM" in render(TWO, "cpcl-203")
    assert b"FORM" not in render(TWO, "cpcl-203", media="80mm")
    assert len(labels("Tea", "cpcl-203", media="2x1in", copies=2000)) == 2000


def test_a_star_receipt_is_cut_only_where_there_is_a_cutter():
    receipt = re.sub(r"media=\w+", "", (SAMPLES / "receipt.label").read_text())
    assert len(labels(receipt, "star-tsp100", copies=2)) == 2
    assert b"\x1b*rE13" not in render(TWO, "star-tsp100", finish="tear")
    assert b"\x1bd3" not in render(TWO, "starprnt-58")


@pytest.mark.parametrize("model, media, size, options, top_mm", [
    (QL, "DK-11209", (62, 29), {}, 3), (QL, "DK-11209", (62, 29), {"landscape": "on"}, 3),
    (LW, "99012", (36, 89), {}, 5.7)])
def test_a_page_of_the_labels_size_keeps_its_place_on_it(model, media, size, options, top_mm):
    page = (f"%!\n<</PageSize[{size[0] * 72 / 25.4} {size[1] * 72 / 25.4}]>>setpagedevice "
            f"72 25.4 div dup scale 10 {size[1] - 15} 20 5 rectfill showpage")
    _, top, _, bottom = paper.ink_box(label(page, model, media=media, **options))
    assert (top, bottom) == pytest.approx(
        [(mm - top_mm) * 300 / 25.4 for mm in (10, 15)], abs=2)


@pytest.mark.parametrize("model, typed, same", [
    (QL, "DK-22212", "DK-22205"), (QL, "DK-2113", "DK-22205"), (QL, "DK-4605", "DK-22205"),
    (QL, "DK-22211", "DK-22210"), (QL, "11209", "DK-11209"), (QL, "Brother DK-11209", "DK-11209"),
    (QL, "22205x40mm", "DK-22205x40mm"), (QL, "DK-22205 × 40mm", "DK-22205x40mm"),
    (LW, "Dymo 99012", "99012"), (LW, "DYMO LW-11354", "11354"), (LW, "30857", "30256")])
def test_a_roll_is_known_by_its_name_as_people_type_it(model, typed, same):
    assert render(TWO, model, media=typed) == render(TWO, model, media=same)


@pytest.mark.parametrize("model, media, roll", [
    (LW, "89x36mm", "99012"), (LW, "101x54mm", "99014"), (QL, "90x29mm", "DK-11201"),
    (QL, "2.4x3.9in", "DK-11202"), (QL, "1.1x3.5in", "DK-11201"), (QL, "2.4in", "DK-22205"),
    (WIDE_QL, "100x150mm", "DK-11241"), ("dymo-labelwriter-4xl", "6x4in", "1744907"),
    (QL, "4x6in", None), (QL, "58x40mm", None), (QL, "62x10mm", None), ("zpl-203", "6x4in", None)])
def test_a_refused_size_names_the_roll_that_it_may_mean(model, media, roll):
    named = re.findall(r"nearest roll is media=(\S+)", refusal(TWO, model, media=media))
    assert named == ([roll] if roll else [])
    assert plan(TWO, model, 1, media=media)["diagnostics"][0].get("suggestions", []) == named
    assert not roll or render(TWO, model, media=roll)


@pytest.mark.parametrize("model, roll, size", [(QL, "DK-11209", "29x62mm"),
                                               (LW, "11352", "54x25mm"), (LW, "99012", "89x36mm")])
def test_the_queues_own_label_may_have_its_sides_in_either_order(cups, model, roll, size):
    queue = cups.queue(model, f"PageSize={roll}")
    assert cups.dotsnap("render", "-d", queue.name, "-o", f"media={size}", "-",
                        data=TWO).stdout == render(TWO, model, media=roll)


@pytest.mark.parametrize("typed, model", [
    ("QL-800", QL), ("brother-ql800", QL), ("Brother QL-1100", WIDE_QL), ("LabelWriter 450", LW),
    ("DYMO LabelWriter 550", LW550), ("m110", "phomemo-m110")])
def test_a_model_is_known_by_the_words_on_its_case(typed, model):
    assert render(TWO, typed) == render(TWO, model)


@pytest.mark.parametrize("roll", ["30346", "99016-top"])
def test_a_dymo_roll_can_be_the_queues_own(cups, roll):
    queue = cups.queue(LW, f"PageSize={roll}")
    assert cups.dotsnap("render", "-d", queue.name, "-", data=TWO).stdout == render(TWO, LW,
                                                                                    media=roll)


@pytest.mark.parametrize("media, width_mm, length_mm, margin", [("DK-11219", 12, 12, 35),
                                                                ("54x29mm", 54, 29, 0)])
def test_brothers_odd_labels_are_die_cut_with_their_own_margin(media, width_mm, length_mm, margin):
    stream = render("A", QL, media=media)
    assert b"\x1biz\xce\x0b" + bytes([width_mm, length_mm]) in stream
    assert b"\x1bid" + bytes([margin, 0]) in stream
