"""Whole parcel labels in ZPL, on other printers and at other resolutions."""
import json
import math
import subprocess

import numpy as np
import pytest
from PIL import ImageFilter

import carriers
import judges
import paper
import zpl_judges
from product import SAMPLES, dotsnap, grade, job, label, labels, plan, refusal, render, warnings

SAMPLE = SAMPLES / "shipping.zpl"
PARCELS = {carrier.__name__: carrier(42) for carrier in carriers.CARRIERS}
DRAWN = {"input": "zpl", "media": "4x6in"}
TRACKING = "1Z12345E0300004567"


def codes(zpl, model="zpl-203", **options):
    return [each["code"] for each in plan(zpl, model, **options)["diagnostics"]
            if each["level"] != "note"]


@pytest.fixture(scope="module")
def drawn():
    return {dpi: {name: label(zpl, f"zpl-{dpi}", strict="on", **DRAWN)
                  for name, (zpl, _) in PARCELS.items()} for dpi in (203, 300)}


@pytest.mark.parametrize("dpi", [203, 300])
def test_every_symbol_reads(drawn, dpi):
    # The reader finds a MaxiCode only where it is alone.
    maxicode = drawn[dpi]["ground"][350 * dpi // 203:585 * dpi // 203, :255 * dpi // 203]
    *found, extra = zpl_judges.texts([*drawn[dpi].values(), maxicode])
    found[0] = sorted(found[0] + extra)
    assert found == [sorted(texts) for _, texts in PARCELS.values()]


@pytest.mark.parametrize("name, row, left, modules", [
    ("ground", 850, 0, {203: 3, 300: 4}), ("postal", 900, 20, {203: 3, 300: 4}),
    ("european", 900, 0, {203: 3, 300: 4}), ("pictured", 380, 0, {203: 3, 300: 4}),
    ("pictured", 780, 0, {203: 4, 300: 6})])
def test_bars_are_whole_dots_even_if_they_came_as_a_picture(drawn, name, row, left, modules):
    for dpi, module in modules.items():
        widths = paper.runs(drawn[dpi][name][row * dpi // 203, left:-left or None])
        assert len(widths) > 50 and math.gcd(*widths) == module


def near(one, other):
    """The share of one's ink that has the other's within three dots."""
    grown = np.array(paper.picture(other).filter(ImageFilter.MinFilter(7))) < 128
    rows, columns = np.minimum(one.shape, grown.shape)
    return (one[:rows, :columns] & grown[:rows, :columns]).sum() / one.sum()


def test_a_second_renderer_puts_the_ink_in_the_same_places(drawn):
    """It ignores ^POI, and gets the fourth carrier's >5 and ^FT before ^XG wrong."""
    names = ["ground", "express", "postal", "depot", "pictured"]
    theirs = zpl_judges.second_opinion([PARCELS[name][0] for name in names])
    for name, other in zip(names, theirs, strict=True):
        ours = drawn[203][name][::-1, ::-1] if name == "express" else drawn[203][name]
        assert min(near(ours, other), near(other, ours)) > 0.96, name
    assert zpl_judges.texts(theirs[1:]) == [sorted(PARCELS[name][1]) for name in names[1:]]


def test_a_label_keeps_its_size_in_millimetres(drawn):
    for name in PARCELS:
        coarse, fine = (np.array(paper.ink_box(drawn[dpi][name])) / dpi for dpi in (203, 300))
        assert abs(coarse - fine).max() < (0.2 if name == "pictured" else 0.06), name


@pytest.mark.parametrize("model, media", [
    ("tspl-203", "4x6in"), ("epl2-203", "4x6in"), ("cpcl-203", "4x6in"), ("escpos-80", "80mm"),
    ("brother-ql-1100", "DK-11241"), ("dymo-labelwriter-4xl", "4x6in")])
def test_other_printers_draw_it_with_no_option(model, media):
    assert TRACKING in judges.zbar(label(SAMPLE, model, media=media))


def test_lp_draws_it_or_passes_it_on_as_the_queue_needs(cups):
    zpl = PARCELS["european"][0].encode()
    assert cups.queue("tspl-203").lp(data=zpl, media="4x6in").stream == render(
        zpl, "tspl-203", media="4x6in")
    queue = cups.queue("zpl-300")
    assert queue.lp(data=zpl).stream == zpl
    assert queue.lp(data=zpl, **DRAWN).stream == render(zpl, "zpl-300", **DRAWN)
    cut = queue.lp(data=zpl + zpl[:-60])
    assert cut.failed and cut.stream == b"" and "cut short" in cut.status


@pytest.mark.parametrize("name", ["ground", "express", "postal", "european", "depot"])
def test_passing_through_warns_only_of_another_resolution(name):
    zpl = PARCELS[name][0]
    assert warnings(zpl, media="4x6in") == ""
    done = job("render", zpl, "zpl-300", media="4x6in")
    assert done.stdout == zpl.encode()
    assert "written for 203 dpi" in done.stderr and "input=zpl" in done.stderr


def test_the_resolution_shows_without_a_stated_width():
    corners = "^XA^FO30,30^FDa^FS^FO{},{}^FDb^FS^XZ"
    assert "written for 203 dpi" in warnings(corners.format(650, 1050), "zpl-300", media="4x6in")
    assert warnings(corners.format(650, 1600), "zpl-300", media="4x6in") == ""
    assert warnings(corners.format(650, 300), "zpl-300", media="4x6in") == ""


FINE = ("^XA^PW1200^LL1800^FO30,30^GB1140,1740,6^FS^FO90,90^BD4^FDFINE^FS"
        "^FO150,900^BY6^BCN,300^FDFINE^FS^XZ")


def test_zpl_for_300_dpi_is_known_by_its_size():
    assert codes(FINE, "tspl-203", media="4x6in") == ["zpl-resolution"]
    assert codes(FINE, "tspl-203", media="4x6in", zpl_dpi=300) == []
    assert render(FINE, **DRAWN) == render(FINE, zpl_dpi=300, **DRAWN)
    assert math.gcd(*paper.runs(label(FINE, **DRAWN)[700, 50:-50])) == 4
    assert "written for 300 dpi" in warnings(FINE, media="4x6in")
    assert warnings(FINE, "zpl-300", media="4x6in") == ""


def test_a_long_label_is_shrunk_and_a_wide_one_is_turned():
    long = "^XA^FO20,20^GB760,1580,4^FS^FO100,1400^BY4^BCN,120^FDLONG^FS^XZ"
    wide = "^XA^PW1218^FO20,20^GB1170,760,4^FS^FO800,100^BY3^BCN,120^FDWIDE^FS^XZ"
    assert codes(long, **DRAWN) == ["page-scaled"] and codes(wide, **DRAWN) == []
    assert judges.zbar(label(long, **DRAWN)) == ["LONG"]
    left, top, right, bottom = paper.ink_box(label(wide, **DRAWN))
    assert (right - left, bottom - top) == (760, 1170)


def test_a_rule_that_overshoots_does_not_shrink_the_label():
    dots = label("^XA^FO20,20^GB1000,0,2^FS^FO20,100^GB50,50,50^FS^XZ", **DRAWN)
    assert paper.ink_box(dots) == (20, 20, 813, 150)


def test_a_maxicode_that_must_shrink_is_warned_of():
    assert "maxicode-resized" in codes(SAMPLE, "escpos-80")


def test_bar_reduction_applies():
    plain, thinned = (paper.runs(label(SAMPLE, bar_reduction=amount, **DRAWN)[850])
                      for amount in (0, "1dot"))
    assert thinned[::2] == [width - 1 for width in plain[::2]]


def test_nothing_that_sets_up_a_printer_is_passed_on():
    harmful = "~JR^XA^JUF^KP1234^MD30^PR14^IDE:*.*^XZ~DGE:A.GRF,1,1,FF^XA^DFE:B.ZPL^FDa^XZ~SD30"
    assert render(harmful + SAMPLE.read_text(), **DRAWN) == render(SAMPLE, **DRAWN)
    assert "no label to draw" in refusal(harmful, **DRAWN)


def test_preview_shows_what_passes_through_as_a_picture_or_a_pdf(tmp_path, drawn):
    zpl = PARCELS["depot"][0]
    for name in "a.png", "a.pdf":
        assert dotsnap("preview", "-o", "media=4x6in", "--output", tmp_path / name, "-",
                       data=zpl).stderr == ""
    assert paper.same_ink(paper.from_png(tmp_path / "a.png"), drawn[203]["depot"])
    subprocess.run(["pdftoppm", "-r", "406", "-png", "-singlefile", "a.pdf", "b"], cwd=tmp_path,
                   check=True)
    assert set(judges.zbar(paper.from_png(tmp_path / "b.png"))) == set(PARCELS["depot"][1])


def test_check_and_grade_list_the_symbols():
    planned = plan(SAMPLE, "tspl-203", media="4x6in", copies=2)
    assert (planned["kind"], planned["labels"]) == ("zpl", 2)
    assert TRACKING in json.dumps(planned["pages"])
    assert {TRACKING, "42097201"} <= {symbol["data"] for symbol in grade(SAMPLE.read_bytes())}


def test_check_finds_faults_in_what_passes_through_but_never_refuses_it():
    zpl = "^XA\n^FO9,9^QQ1^FS\n^FO9,50^BT^FD123456,SERIAL^FS^XZ"
    assert codes(zpl) == ["zpl-command", "zpl-symbology"]
    assert job("render", zpl).stdout == zpl.encode()


def test_labels_can_be_chosen_and_shared():
    batch = "".join(carriers.ground(number)[0] for number in (1, 2, 3))
    chosen = labels(batch, page_ranges="2-", **DRAWN)
    assert [judges.zbar(each)[0][-1] for each in chosen] == ["2", "3"]
    assert len(labels(batch, number_up=2, **DRAWN)) == 2
