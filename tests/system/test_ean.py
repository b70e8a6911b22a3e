"""EAN/UPC, as read from the bytes that are sent."""
import random

import numpy as np
import pytest

import judges
import paper
from product import EAN, grade, job, label, refusal, render, warnings

HEADS = {"epson-tm-t88v": 180, "zpl-203": 203.2, "escpos-80": 203.2, "zpl-300": 300, "zpl-600": 600}
ZINT = {"ean13": "EANX_CHK", "ean8": "EANX_CHK", "upca": "UPCA_CHK", "upce": "UPCE_CHK"}


def scan_line(upright):
    """The widths on the lowest row that crosses all the bars."""
    rows = [paper.runs(row) for row in upright]
    steady = [runs for runs, lower in zip(rows, rows[12:]) if runs == lower]
    return max(steady, key=len)


@pytest.mark.parametrize("symbology, typed, kind, digits", [
    ("ean13", "400638133393", "ean13", EAN),
    ("ean13", "4 006381 333931", "ean13", EAN),
    ("ean13", "007567816412", "ean13", "0075678164125"),
    ("ean8", "9638507", "ean8", "96385074"),
    ("upca", "03600029145+86104", "upca", "036000291452+86104"),
    ("upce", "012345000058", "upce", "01234558"),
    ("upce", "045670000080", "upce", "04567840"),
    ("upce", "034000005673", "upce", "03456703"),
    ("upce", "09840000075", "upce", "09847531"),
    ("upce", "654321", "upce", "06543217"),
    ("upce", "0123455+01", "upce", "01234558+01"),
    ("isbn", "0-8044-2957-x+90000", "ean13", "9780804429573+90000"),
    ("isbn", "ISBN 979-10-90636-07-1", "ean13", "9791090636071"),
    ("issn", "2434-561X+05", "ean13", "9772434561006+05"),
    ("ismn", "M-2306-7118-7", "ean13", "9790230671187"),
    ("auto", "036000291452", "upca", "036000291452"),
    ("auto", "00036000291452", "upca", "036000291452"),
    ("auto", "0" + EAN, "ean13", EAN),
    ("auto", "0000096385074", "ean8", "96385074"),
    ("auto", "04252614", "upce", "04252614"),
])
def test_typed_number_gives_zints_modules(symbology, typed, kind, digits):
    widths = scan_line(label(barcode=typed, symbology=symbology))
    assert widths == [3 * modules for modules in judges.zint_elements(ZINT[kind], digits)]


@pytest.mark.parametrize("symbology, typed, words", [
    ("auto", "4006381333932", "found 2, expected 1"),
    ("auto", "400638133393", "use symbology=ean13"),
    ("auto", "01234565", "eight-digits=ean8 or eight-digits=upce"),
    ("ean13", "40063813339", "has 11 digits"),
    ("ean13", "40063813339A", 'has "A"'),
    ("ean13", "40063813339310", "has 14 digits"),
    ("ean8", "2012345+12", "EAN-8 takes none"),
    ("upca", "01234567890+123", "2 or 5"),
    ("upca", "01234567890+", "2 or 5"),
    ("upce", "012345678905", "no UPC-E form"),
    ("upce", "012345000041", "no UPC-E form"),
    ("upce", "1123456", "starts with 0"),
    ("upce", "0120453", "is written 0120450"),
    ("upce", "0123405", "is written 0123454"),
    ("upce", "06543210", "expected 7"),
    ("isbn", "0-306-40615-3", "expected 2"),
    ("isbn", "306406152", "old SBN"),
    ("isbn", "9770317847001", "978 or 979"),
    ("issn", "0317-8472", "expected 1"),
])
def test_bad_number_is_refused_with_the_reason(symbology, typed, words):
    assert words in refusal(barcode=typed, symbology=symbology)


def random_number(rng, kind):
    digits = "".join(rng.choices("0123456789", k=12))
    if kind == "upce":
        gtin = "0" + digits[:4] + rng.choice("123456789") + "0000" + rng.choice("56789")
        number = gtin[:6] + gtin[-1] + judges.check_digit(gtin)
    else:
        number = {"ean13": rng.choice("123456789") + digits[:11], "upca": digits[:11],
                  "ean8": digits[:7]}[kind]
        number += judges.check_digit(number)
    return [number] + ([] if kind == "ean8" else rng.choice([[], [], [digits[:2]], [digits[:5]]]))


@pytest.mark.parametrize("model", HEADS)
@pytest.mark.parametrize("kind", ZINT)
def test_any_size_reduction_and_turn_is_exact(model, kind):
    rng = random.Random(model + kind)
    for orientation, turns_back in (3, 0), (4, -1), (5, 1), (6, 2):
        for _ in range(3):
            parts = random_number(rng, kind)
            reduction = rng.choice([0, 0.04, 0.08, 0.13, 0.3])
            stream = render(model=model, barcode="+".join(parts), symbology=kind, media="80mm",
                            magnification=rng.randint(76, 200), orientation_requested=orientation,
                            **{"ladder_reduction" if turns_back % 2 else "bar_reduction":
                               f"{reduction}mm"})
            (printed,) = paper.printed(stream)
            widths = scan_line(np.rot90(printed, turns_back))
            modules = judges.zint_elements(ZINT[kind], "+".join(parts))
            dots = (widths[0] + widths[1]) // 2
            cut = min(round(reduction * HEADS[model] / 25.4), (dots - 1) // 2)

            assert 0.249 <= dots * 25.4 / HEADS[model] <= 0.66
            assert widths[0] == dots - cut
            assert [round(width / dots + (cut if i % 2 == 0 else -cut) / dots)
                    for i, width in enumerate(widths)] == modules
            for start in character_starts(kind, parts):
                for i in range(start, start + 3):
                    assert widths[i] + widths[i + 1] == dots * (modules[i] + modules[i + 1])
            assert judges.zbar(printed) == sorted(parts), (parts, dots, cut)

            (graded,) = grade(stream, "-m", model)
            assert (graded["data"], graded["on_grid"], graded["reduction_dots"],
                    graded["quiet_ok"]) == ("+".join(parts), True, cut, True)


def character_starts(kind, parts):
    half = 4 if kind == "ean8" else 6
    starts = [3 + 4 * i for i in range(half)]
    if kind != "upce":
        starts += [8 + 4 * (half + i) for i in range(half)]
    first = 37 if kind == "upce" else 63
    return starts + [first + 6 * i for i in range(len("".join(parts[1:])))]


def test_fine_head_gets_the_thirteenth_correction():
    widths = scan_line(label(model="zpl-600", barcode="012345678905", module_width="7dot"))
    assert widths[7:11] == [16, 12, 16, 5]


@pytest.mark.parametrize("model, least_dots, height_dots", [("zpl-203", 239, 147),
                                                            ("zpl-300", 353, 216)])
def test_smallest_size_keeps_the_width_and_height_of_80_percent(model, least_dots, height_dots):
    def media(dots):
        return f"{dots * 25.4 / HEADS[model]:.3f}x40mm"

    assert grade(render(model=model, barcode=EAN, media=media(least_dots)))[0][
        "height"] == height_dots
    message = refusal(model=model, barcode=EAN, media=media(least_dots - 1))
    assert "needs a width of 29.9 mm" in message and "orientation-requested=4" in message


def test_bars_are_cut_to_fit_a_low_label():
    (graded,) = grade(render(barcode=EAN, media="50x15mm"))
    assert graded["module_dots"] == 3 and not graded["full_height"]


def test_guards_run_five_modules_further():
    printed = label(barcode=EAN, digits="off")
    assert sorted(set(printed.sum(0))) == [0, 208, 208 + 15]


def test_marks_stand_at_the_ends_of_the_quiet_zones():
    left, _, right, _ = paper.ink_box(label(barcode="96385074"))
    assert right - left == 81 * 3


def test_book_has_a_caption_above_its_bars():
    with_caption = paper.ink_box(label(barcode="9780306406157", symbology="isbn"))
    without = paper.ink_box(label(barcode="9780306406157"))
    assert (with_caption[3] - with_caption[1]) - (without[3] - without[1]) >= 15


@pytest.mark.parametrize("options, words", [
    ({"module_width": "6dot"}, "outside the 0.249 to 0.660 mm"),
    ({"module_width": "5dot", "media": "58x40mm"}, "no room"),
    ({"bar_reduction": "2dot"}, "under half"),
    ({"bar_height": "50mm", "media": "58x40mm"}, "do not fit"),
])
def test_what_cannot_be_honoured_gives_a_warning(options, words):
    assert words in warnings(barcode=EAN, **options)


def test_added_check_digit_is_reported():
    assert b"added the check digit 4" in job("check", barcode="9638507", symbology="ean8").stdout
