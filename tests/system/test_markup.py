"""Markup and plain text."""
import base64
import random
import re
import subprocess

import numpy as np
import pytest
from PIL import Image

import judges
import paper
from product import EAN, SAMPLES, grade, job, label, labels, refusal, render, warnings

SMALL = {"media": "58x40mm"}
SIMPLE = f"[text bold font=\"Liberation Serif\"] Crème brûlée\n[barcode] {EAN}\n"


def filled(text, **options):
    """What a QR code of the text says."""
    printed = label(f"[qr] {text}", **options)
    return judges.zxing(printed[:400, :400]).text


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.label")), ids=lambda path: path.stem)
def test_sample_prints_through_lp_as_it_previews(cups, path):
    printed = cups.queue().lp(path, today="2026-03-01")
    assert printed.stream == render(path, today="2026-03-01") and printed.status == ""
    assert all(symbol["on_grid"] and symbol["quiet_ok"] for symbol in grade(printed.stream))


@pytest.mark.parametrize("data", [
    SIMPLE.encode("utf-8-sig"), SIMPLE.encode("utf-16"), SIMPLE.encode("utf-16-be"),
    SIMPLE.encode("cp1252"), SIMPLE.replace("\n", "\r\n").encode(),
    SIMPLE.replace("\n", "\r").encode(), SIMPLE.replace("] ", "]\t").replace("[", "\t[").encode(),
    SIMPLE.replace('="', "=“").replace('"', "”").encode("cp1252"),
    SIMPLE.replace("text bold", "TEXT Bold").replace("\n", " \n\n[# a note]\n").encode(),
], ids=range(9))
def test_file_as_people_save_it_prints_the_same(cups, data):
    assert cups.queue().lp(data=data, **SMALL).stream == render(SIMPLE, **SMALL)


def test_an_assumed_code_page_is_named_with_a_word_in_it():
    text = "[text] 1 l\n[text] Молоко свежее"
    for options, words in [({}, 'windows-1252, which gives "Ìîëîêî"'),
                           ({"locale": "ru"}, 'windows-1251, which gives "Молоко"')]:
        message = warnings(text.encode("cp1251"), **options)
        assert "line 2: " in message and words in message and "encoding=" in message
    assert render(text.encode("cp1251"), locale="ru") == render(text)
    for data in text.encode("cp1251"), text:
        named = job("render", data, encoding="windows-1251")
        assert (named.stdout, named.stderr) == (render(text), "")


def test_random_layouts_keep_symbols_whole_and_clear():
    rng = random.Random(4)

    def element(depth):
        kind = rng.choice(["text", "text", "price", "symbol", "rule"] + ["row", "column"] * depth)
        frame = rng.choice(["", "", "", "border", "invert", "rotate=90", "align=right"])
        if kind in ("row", "column"):
            return f"[{kind} {frame}]\n{element(depth - 1)}{element(depth - 1)}[end]\n"
        return {"text": f"[text size={rng.choice(['fit', '8pt'])} {frame}] "
                        + "Some words here " * rng.randint(1, 6),
                "price": f"[price size=fit {frame}] 12.99", "rule": "[rule]",
                "symbol": f"[{rng.choice(['ean13', 'code128', 'qr'])} {frame}] {EAN}"}[kind] + "\n"

    for _ in range(40):
        markup = f"[barcode] {EAN}\n{element(2)}{element(1)}"
        symbols = grade(render(markup, media="104x200mm"))
        assert len(symbols) == markup.count(EAN), markup
        assert all(symbol["on_grid"] and symbol["quiet_ok"] for symbol in symbols), markup


def test_fit_takes_the_largest_size_and_long_text_is_cut_with_a_warning():
    left, _, right, _ = paper.ink_box(label("[text size=fit] WIDE", **SMALL))
    assert right - left > 400
    markup = "[text lines=1] " + "long " * 40
    assert "ellipsis" in warnings(markup, **SMALL)
    assert paper.ink_box(label(markup, **SMALL))[2] <= 464 - 16


def test_symbols_get_their_room_before_text():
    markup = "[text size=12pt] " + "words " * 60 + f"\n[barcode] {EAN}"
    (symbol,) = grade(render(markup, **SMALL))
    assert symbol["module_dots"] == 3 and symbol["height_mm"] >= 7


def test_plain_text_flows_on_and_a_roll_follows_its_content():
    text = "".join(f"Line {i}\n" for i in range(40))
    assert len(labels(text, **SMALL)) == 5
    assert len(labels("[rule]\n" + text, **SMALL)) > 3
    short, long = (len(label(text * n, "escpos-80")) for n in (1, 5))
    assert long == pytest.approx(5 * short, rel=0.05)


def test_right_to_left_text_is_joined_and_starts_at_the_right():
    joined, apart = (paper.ink_box(label(f"[text] {word}", **SMALL))
                     for word in ("سسس", "\u200c".join("سسس")))
    assert joined[2] > 430 and joined[2] - joined[0] < apart[2] - apart[0]
    assert render("[text align=left] אב") == render("[text align=left] \u202dבא\u202c")


def test_scripts_have_fonts_and_a_missing_glyph_names_a_package():
    assert warnings("[text] é Ω Ж ب א ก 牛 우") == ""
    assert "install the package fonts-" in refusal("[text] \U00011F10")


@pytest.mark.parametrize("text, options, expected", [
    ("{today+90}", {}, "2026-05-01"),
    ("{today+1m:%d.%m.%y} {today-1w}", {"locale": "de_DE"}, "28.02.26 24.01.2026"),
    ("{Lot No}", {"field_lot_no": "[cut] {today} ^XZ"}, "[cut] {today} ^XZ"),
    ('{"a":{"b":1}} {{x}} [[y]', {}, '{"a":{"b":1}} {x} [y]'),
    ("{barcode}", {"barcode": "42"}, "42"),
])
def test_fields_are_filled_after_parsing(text, options, expected):
    assert filled(text, today="2026-01-31", **options) == expected


@pytest.mark.parametrize("markup, options, expected", [
    ("[code128] A{serial}", {"serial_start": "0098", "serial_step": 2}, ["A0098", "A0100"]),
    ("[ean13] 952000000{serial}", {"serial_start": "001"}, ["9520000000011", "9520000000028"]),
    ("[barcode] {serial}", {"serial_start": "9520000000011"}, ["9520000000011", "9520000000028"]),
    ("\n", {"serial_start": "9520000000011"}, ["9520000000011", "9520000000028"]),
])
def test_serial_run(markup, options, expected):
    assert [judges.zbar(one)[0] for one in labels(markup, serial_count=2, **options)] == expected


@pytest.mark.parametrize("condition, shown", [("a", True), ("b", False), ("not b", True),
                                              ("a>1.5", True), ("a=3", False),
                                              ("a=2.00", True), ("a!=2,0", False),
                                              ("label-width<60mm", True), ("roll", False)])
def test_conditions(condition, shown):
    markup = f"[if {condition}]\n[qr] yes\n[else]\n[qr] no\n[end]"
    assert judges.zbar(label(markup, field_a=2, **SMALL)) == ["yes" if shown else "no"]


def test_shares_of_a_row_leave_room_for_its_gaps():
    markup = "[row gap=2mm]\n" + "[text width=50% invert] a\n" * 2 + "[end]"
    left, _, right, _ = paper.ink_box(label(markup, **SMALL))
    assert (left, right) == (16, 448)


@pytest.mark.parametrize("valign, spaced", [("middle", "[space]\n[text] b\n[space]"),
                                            ("bottom", "[space]\n[text] b")])
def test_valign_moves_an_element_through_the_spare_room(valign, spaced):
    moved, expected = (paper.ink_box(label("[text] a\n" + markup, **SMALL))
                       for markup in (f"[text valign={valign}] b", spaced))
    assert moved == pytest.approx(expected, abs=1)


@pytest.mark.parametrize("settings, dots", [("width=25mm", 6), ("height=25mm", 6),
                                            ("width=25mm module-width=3dot", 3)])
def test_2d_code_fills_its_given_size(settings, dots):
    done = job("render", f"[qr {settings}] hello", **SMALL)
    assert done.stderr == "" and grade(done.stdout)[0]["module_dots"] == dots


def test_landscape_is_suggested_where_it_helps():
    assert "-o landscape" in refusal(SIMPLE, media="25x60mm")
    assert judges.zbar(label(SIMPLE, media="25x60mm", landscape="on")) == [EAN]
    assert "landscape" not in refusal(SIMPLE, media="25x25mm")


def test_split_word_is_warned_of():
    assert "is split" in warnings("[text size=20pt] Kaffeevollautomat", **SMALL)
    assert warnings("[text size=fit] Kaffeevollautomat", **SMALL) == ""


def test_at_counts_from_the_labels_corner():
    printed = label("[rule at=1mm,5mm width=10mm height=2mm]", **SMALL)
    assert paper.ink_box(printed) == (8, 40, 88, 56)


def test_images_travel_in_the_job_and_the_filter_opens_no_path(cups, tmp_path):
    logo = paper.encoded(Image.new("L", (40, 20), 0))
    (tmp_path / "logo.png").write_bytes(logo)
    (tmp_path / "a.label").write_text("[image width=10mm] logo.png")
    inline = render("[image width=10mm] data:image/png;base64," + base64.b64encode(logo).decode())
    assert paper.printed(inline)[0].sum() == 80 * 40

    queue = cups.queue()
    cups.dotsnap("print", "-d", queue.name, tmp_path / "a.label")
    assert queue.device.take() == inline
    (cups.root / "secret.png").write_bytes(logo)
    for path in cups.root / "secret.png", "../../secret.png":
        assert "not installed" in queue.lp(data=f"[image] {path}").status


def test_cut_and_drawer_end_a_receipt():
    stream = render("[text] a\n[cut]\n[drawer]\n[text] b", "escpos-80")
    assert len(paper.printed(stream)) == 2 and stream.count(b"\x1dVB\0\x1bp") == 1


@pytest.mark.parametrize("model", ["zpl-203", "tspl-203", "epl2-203", "escpos-80"])
def test_commands_in_a_text_print_as_text(model, tmp_path):
    text = "note ^XZ ~JR PRINT 12"
    stream = render(text + "\n", model, media="72x40mm")
    (printed,) = paper.printed(stream)
    paper.picture(np.pad(printed, 20)).save(tmp_path / "label.png")
    read = subprocess.check_output(["tesseract", "--psm", "7", tmp_path / "label.png", "-"],
                                   text=True, stderr=subprocess.DEVNULL)
    assert re.fullmatch(r"note .XZ .JR PRINT 12", read.strip())
    assert b"~JR" not in stream and b"PRINT 12" not in stream and stream.count(b"^XZ") <= 1


@pytest.mark.parametrize("text", ["{a}} {{b} [[c]", "}} {", "[x] {today}"])
def test_plain_text_beside_a_barcode_keeps_every_character(text):
    markup = "[text] {line}\n[barcode] {barcode}"
    assert render(text, barcode=EAN, input="text") == render(markup, barcode=EAN, field_line=text)


@pytest.mark.parametrize("symbology, options", [
    ("code128", {"offset_x": "-18mm"}), ("code39", {"offset_x": "18mm"}),
    ("qr", {"offset_y": "-17mm"}), ("datamatrix", {"offset_x": "27mm", "upside_down": "on"}),
    ("code128", {"offset_y": "30mm"})])
def test_a_symbol_that_an_offset_pushes_off_the_label_is_refused(symbology, options):
    assert "does not read back" in refusal(barcode="ABC-123", symbology=symbology, **SMALL,
                                           **options)


def test_an_offset_that_only_shortens_the_bars_is_a_warning():
    done = job("render", "[code128] ABC-123", offset_y="-4mm", **SMALL)
    assert "moves ink off" in done.stderr
    assert judges.zbar(paper.printed(done.stdout)[0]) == ["ABC-123"]


def test_an_offset_that_cuts_words_is_refused():
    assert "allow=ink-cut-off" in refusal("[text] 12.99", offset_x="-4mm", **SMALL)


@pytest.mark.parametrize("markup, words", [
    ("[text] a\n  [barcdoe] 1", "line 2, column 3: there is no tag [barcdoe]; did you mean "
                                "[barcode]"),
    ("[text blod] a", 'line 1, column 7: there is no setting "blod"; did you mean bold'),
    ("[text size=big] a", "line 1, column 7: size:"),
    ("[text] a {nmae}", "line 1, column 10: there is no field {nmae}"),
    ("[text] a\n[next]\n[ean13] 4006381333932", "line 3, column 9:"),
    ("[text bold a", "not closed"),
    ("[row]\n[text] a", "line 1, column 1: this tag is never closed"),
    ("[text] a\n[end]", "no [row], [column] or [if]"),
    ("[row]\n" * 40, "nested over 32"),
    ("[text] " + "a" * 70000, "limit of 65536"),
    ("[label version=2]\n[text] a", "install a later one"),
    (f"[barcode] {EAN}\n[text at=3mm,9mm] a", "over another one or its quiet zone"),
    (f"[row height=8mm]\n[barcode] {EAN}\n[barcode] {EAN}\n[end]", "width of at least"),
    ("[price width=5mm] 1234.50", "smallest type"),
    ("[price] 1,299", "locale="),
], ids=range(15))
def test_error_gives_the_place_and_the_fix(markup, words):
    assert words in refusal(markup, **SMALL)


def test_plain_text_is_never_interpreted():
    assert job("render", "[INFO] {started}\n[section]\n").stderr == ""
    assert render("[barcode] 1", input="text") != render("[barcode] 1")
