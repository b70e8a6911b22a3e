"""The dotsnap command."""
import re

import numpy as np
import pytest

import paper
from product import EAN, dotsnap, label, labels, refusal, render, warnings

MODELS = [line.split()[0] for line in dotsnap("models").stdout.decode().splitlines()[1:]
          # An EAN is too high for a tape, and test_tape_printers.py has their dots.
          if not re.search("P-touch|DYMO-D1", line)]


@pytest.mark.parametrize("model", MODELS)
def test_preview_has_the_dots_that_are_sent(model, tmp_path):
    stream = render(model=model, barcode=EAN)
    dotsnap("preview", "-m", model, "-o", f"barcode={EAN}", "--output", tmp_path / "job.png")
    dotsnap("preview", "-m", model, "-", "--output", tmp_path / "stream.png", data=stream)
    (printed,) = paper.printed(stream)
    # Brother's rows span the head. These are where its two usual rolls start.
    left = 76 if "ql-1" in model else 408 if "-ql-" in model else 0
    # So do the M220's, whose roll lies at the right.
    left = 256 if model == "phomemo-m220" else left
    shown = paper.from_png(tmp_path / "job.png")
    # A narrow Niimbot's label is shown as it is read.
    shown = np.rot90(shown, -1) if model.startswith("niimbot-d") else shown
    assert paper.same_ink(np.pad(shown, ((0, 0), (left, 0))), printed)
    assert paper.same_ink(paper.from_png(tmp_path / "stream.png"), printed)


@pytest.mark.parametrize("model", ["zpl-203", "escpos-58"])
def test_copies_are_exact(model):
    assert len(labels(model=model, barcode=EAN, copies=7)) == 7


@pytest.mark.parametrize("media, shape", [
    ("58x40mm", (320, 464)), ("Custom.58x40mm", (320, 464)), ("58 X 40 MM", (320, 464)),
    ("5,8x4cm", (320, 464)), ("om_small_58x40mm", (320, 464)), ("Custom.164x113", (319, 463)),
    ("na_index-4x6_4x6in", (1219, 813)), ("w288h432", (1219, 813)), ("2.25x1.25", (254, 457)),
    ("A6", (1184, 832)),
])
def test_media_is_read_as_people_and_cups_write_it(media, shape):
    assert label(barcode=EAN, media=media).shape == shape


@pytest.mark.parametrize("options, words", [
    ({"symbology": "ean14"}, "use auto, ean13, ean8"),
    ({"module_width": "0.33"}, "mm, in, mil, pt or dot"),
    ({"bar_reduction": "-1dot"}, "negative"),
    ({"digits": "maybe"}, "on or off"),
    ({"media": "58x40"}, "as in 58x40mm"),
    ({"media": "A4"}, "takes at most 118 mm"),
    ({"media": "100x1000000mm"}, "over 100 m"),
    ({"copies": "1000000000"}, "1 to 9999"),
    ({"bar_hieght": "8mm"}, "did you mean bar-height?"),
    ({"module_width": "3dot", "magnification": 100}, "only one"),
])
def test_bad_option_is_refused_with_the_fix(options, words):
    assert words in refusal(barcode=EAN, **options)


def test_unknown_option_is_mentioned_and_those_of_cups_are_not():
    assert "no option" in warnings(barcode=EAN, flavour="mint")
    assert warnings(barcode=EAN, finishings=3, sides="one-sided", job_priority=50) == ""


@pytest.mark.parametrize("words", [[], ["draw"], ["render", "--json"], ["render", "-m", "zpl-9"],
                                   ["preview", "-o", f"barcode={EAN}"], ["grade", "a", "b"]])
def test_wrong_usage_has_its_own_status(words):
    assert dotsnap(*words, status=2).stderr.startswith("dotsnap: ")


def test_message_stays_one_line():
    assert refusal(barcode="1\nSTATE: paused\x1b[2J", symbology="ean13").count("\n") == 1
