"""What the programming guide leaves open. The rules are those of a Zebra ZD621's own previews."""
import base64
import io
import zlib

import numpy as np
import pytest
from PIL import Image

import carriers
import paper
import zpl_judges
from product import label, labels, plan, refusal, render, warnings

DRAWN = {"input": "zpl", "media": "100x50mm"}


def draw_each(cases, model="zpl-203", **options):
    zpl = "".join(f"^XA^LS0^BY2,2,80^CFD,18^FWN{fields}^FS^XZ" for fields in cases)
    return dict(zip(cases, labels(zpl, model, **DRAWN, **options), strict=True))


def assert_alike(pairs, **options):
    drawn = draw_each([*dict.fromkeys([*pairs, *pairs.values()])], **options)
    assert [one for one, other in pairs.items()
            if not np.array_equal(drawn[one], drawn[other]) or not drawn[one].any()] == []


BOXES = {
    # Below a QR code at ^FT its rows are filled up to a multiple of 8, less a dot.
    "^FT20,200^BQN,2,4^FDLA,A": (20, 105, 104, 189),
    "^FT20,200^BQN,2,4^FDHA,12345678901234567890": (20, 73, 120, 173),
    "^BQN,2,3^FS^FO20,20^BCN,40,N^FDA": (20, 20, 158, 60),
    "^FO40,20^BEN,50,N^FD400638133393": (40, 20, 230, 83),
    "^BY4^FO40,20^B8N,50,N^FD9638507": (40, 20, 308, 83),
    "^BY3,2.3^FO20,20^B3N,N,40,N^FDA": (20, 20, 134, 60),
    "^FT200,300^BCB,50,N^FDA": (151, 208, 201, 300),
    "^LS50^FO20,20^GB40,20,20": (0, 20, 40, 40),
    "^FT20,5^GB40,20,20": (20, 0, 60, 20),
    "^LS50^FO20,20^BCN,40,N^FDA": (0, 20, 92, 60),
    "^FO-20,-30^GB40,20,20": (20, 30, 60, 50),
    "^FO20,20^BSN,40,N^FD12": (20, 20, 60, 60),
    "^FO20,20^BRN,1,2^FD1": (22, 20, 212, 86),
    "^FO20,20^BRN,2,2^FD1": (22, 20, 212, 46),
    "^FO20,20^BRN,3,2,2^FD1": (20, 20, 120, 48),
    "^FO20,20^BRN,4,2^FD1": (20, 20, 120, 158),
    "^FO20,20^BRN,5,2^FD1": (22, 20, 168, 40),
    "^FO20,20^BRN,9,2^FD400638133393": (34, 20, 224, 168),
    "^FO20,20^BRN,11,2,1,30^FD0104006381333931|10A": (40, 20, 330, 94),
    "^FO20,20^B4N,10^FDAB": (20, 20, 182, 66),
    "^FO20,20^BBN,10,Y,6^FDABCDEFG": (20, 20, 266, 42),
    "^FO20,20^BFN,4,0^FDA": (20, 20, 96, 64),
    "^BY3^FO20,20^BZN,40^FD12345": (20, 20, 240, 60),
    "^FO20,20^BD4^FDa message": (21, 21, 230, 220),
}


def test_each_field_has_the_printers_place_and_size():
    assert {fields: paper.ink_box(dots) for fields, dots in draw_each(BOXES).items()} == BOXES


def test_curves_step_as_the_printers_do():
    def insets(dots):
        return [int(row.argmax()) - 20 for row in dots[20:30] if row.any()]

    shapes = {"^FO20,20^GC80,3": [33, 29, 26, 23, 21, 19, 18, 16, 15],
              "^FO20,20^GE120,60,3": [54, 43, 37, 33, 29, 26, 23, 21, 19],
              "^FO20,20^GB100,60,4,B,4": [15, 11, 8, 6, 5, 4, 3, 2, 1, 1],
              "^FO20,20^GD100,40,1,B,L": [2, 5, 7, 10, 12, 15, 17, 20, 22, 25]}
    assert {shape: insets(dots) for shape, dots in draw_each(shapes).items()} == shapes
    wide, tall = draw_each(["^FO20,20^GE120,60,3", "^FO20,20^GE60,120,3"]).values()
    assert np.array_equal(wide[:200, :200], tall[:200, :200].T)


def test_other_ways_of_writing_it_draw_the_same():
    assert_alike({
        "^FO20,20^GC50,1": "^FO20,20^GC50,2",
        "^FO20,20^BAN,40^FDHello93!": "^FO20,20^BAN,40^FDHELLO93",
        "^FO20,20^B3N,N,40^FD{0}a": "^FO20,20^B3N,N,40^FD0A",
        "^FO20,20^A0N,60^B3N,N,40^FDA": "^FO20,20^B3N,N,40^FDA",
        "^FO20,60^BSN,40^FD7": "^FO20,60^BSN,40,Y,Y^FD07",
        "^FO20,20^BTN,2,2,40^FD123456": "^FO20,20^B3N,N,40,N^FD123456",
        "^FO20,20^B5N,40,N^FD12345678901": "^FO20,20^BZN,40,N,N,1^FD12345678901",
        "^CFA,45^CFA^FO20,20^FDab": "^FO20,20^AAN,9,5^FDab",
        "^CF0,45^CF0^FO20,20^FDab": "^FO20,20^A0N,45^FDab",
        "^FO20,20^AAN,200^FDa": "^FO20,20^AAN,90^FDa",
        "^LS50^FO20,20^FDab": "^FO0,20^FDab",
        "^FT20,3^FDHE": "^FO20,0^FDHE",
        "^FO20,20^FB0,3^FDabc": "^FO20,20^FDa^FS^FO20,38^FDb^FS^FO20,56^FDc",
        "^FO20,20^FB36,2^FDabcd": "^CI27^FO20,20^FH^FDab_AD^FS^FO20,38^FDcd",
        "^FO20,20^FPV,9^FDabc": "^FO20,20^FDa^FS^FO20,38^FDb^FS^FO20,56^FDc",
        "^FO200,20^FPR^FDabc": "^FO176,20^FDcba",
        "^FO200,20^FPR^FB40,2^FDab cd": "^FO176,20^FDba^FS^FO176,38^FDdc",
        "^FO20,20^A0N,40^TBN,60,90^FDab cd": "^FO20,20^A0N,40^FDab^FS^FO20,70^A0N,40^FDcd",
        "^FO20,20^A0N,40^FD ^FH^FD_41": "^FO20,20^A0N,40^FDA"}, allow="barcode-data")


def test_the_clock_fills_in_dates():
    assert_alike({
        "^FO9,9^FC^FD%a %d %b %Y %H:%M %I%p %j %w %U %W %q 5%":
            "^FO9,9^FDSun 01 Mar 2026 14:05 02PM 060 0 09 08 %q 5%",
        "^SO2,0,-1^SO3,1^FO9,9^FC#,{,}^FD#d {d.{m }B %d": "^FO9,9^FD01 28.02 April %d",
        "^FO9,9^FC^FN1^FS^FN1^FD%y": "^FO9,9^FD26",
        "^ST12,24,2031,5,0,0,P^FO9,9^FC^FD%Y %H": "^FO9,9^FD2031 17"}, today="2026-03-01T14:05")


def test_older_symbologies_have_their_bars():
    # With a ratio of 3, by their published patterns: start, data, check characters, stop.
    expected = {"^B1N,Y,40,N^FD0": "11331" "1" "11115" "1" "11115" "1" "11331",
                "^BIN,40,N^FD1": "313111" "3111111131" "31113",
                "^BJN,40,N^FD1": "1111" "3111111131" "311",
                "^BMN,B,40,N^FD1": "31" "13131331" "31131313" "131",
                "^BPN,N,40,N^FD0": "31311331" + "13" * 12 + "431311313"}
    drawn = draw_each([f"^BY2,3^FO40,20{field}" for field in expected]).values()
    assert ["".join(str(run // 2) for run in paper.runs(dots[30]))
            for dots in drawn] == [*expected.values()]


def test_postal_bars_have_their_heights():
    postnet, mail = draw_each(["^FO20,20^BZN,30^FD12345",
                               "^FO20,20^BZN,30,N,N,3^FD01234567094987654321"]).values()
    assert "".join(".|"[int(tall)] for tall in postnet[37, 20:180:5]) == (
        "|" "...||" "..|.|" "..||." ".|..|" ".|.|." ".|.|." "|")
    # The first example of the postal service's specification, USPS-B-3200.
    assert "".join("TADF"[up + 2 * down] for up, down in mail[[29, 40], 20:345:5].T) == (
        "ATTFATTDTTADTAATTDTDTATTDAFDDFADFDFTFFFFFTATFAAAATDFFTDAADFTFDTDT")


GTIN = "0109520000000011"
SYMBOLS = {
    "^BRN,1,3^FD0952000000001": GTIN,
    "^BRN,3,3^FD0952000000001": GTIN,
    "^BRN,4,3^FD09520000000011": GTIN,
    "^BRN,5,3^FD0952000000001": GTIN,
    f"^BRN,6,2^FD{GTIN}10AB#2199": f"{GTIN}10AB\x1d2199",
    f"^BRN,6,2,1,,4^FD{GTIN}10AB#2199": f"{GTIN}10AB\x1d2199",
    "^BRN,7,2^FD03600029145": "0036000291452",
    "^BRN,8,2^FD04210000526|10A": "0042100005264",
    "^BRN,9,2^FD952000000001|17261231": "9520000000011",
    "^BRN,10,2^FD9638507|10A": "96385074",
    f"^BRN,11,2^FD{GTIN}": GTIN,
    "^BLN,60^FDLOG": "LOGI",
}


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300"])
def test_databar_and_its_kin_hold_their_data(model):
    drawn = draw_each([f"^FO60,40{field}" for field in SYMBOLS], model, strict="on")
    found = [[text.translate({ord("("): None, ord(")"): None}) for text in texts]
             for texts in zpl_judges.texts(drawn.values())]
    assert dict(zip(SYMBOLS, found)) == {field: [text] for field, text in SYMBOLS.items()}


@pytest.mark.parametrize("book, way", [
    ("^FO60,40^BEN,90,N^FD978020137962^FS^FO372,40^BSN,90,N^FD51234", 1),
    ("^FO228,40^BEI,90,N^FD978020137962^FS^FO60,40^BSI,90,N^FD51234", -1)])
def test_an_add_on_keeps_its_distance_when_the_module_is_rounded(book, way):
    (dots,) = draw_each(["^BY3" + book], "zpl-300").values()
    runs = paper.runs(dots[120, ::way])
    assert (min(runs), round(runs[59] / 4), len(runs)) == (4, 9, 59 + 1 + 31)


def png(dots):
    file = io.BytesIO()
    Image.fromarray(np.where(dots, 40, 230).astype("uint8")).convert("RGB").save(file, "PNG")
    return file.getvalue()


def test_a_png_is_read_however_it_is_sent():
    dots = carriers.logo()[:, :-3]
    file = png(dots)
    size, shown = len(file), b"^XA^FO0,0^XGE:A.PNG^FS^XZ"
    b64, z64 = (base64.b64encode(each) for each in (file, zlib.compress(file)))
    zpl = b"".join([b"~DYE:A,P,P,%d,,:B64:%s:0000" % (size, b64), shown,
                    b"~DYE:A,P,P,%d,,:Z64:%s:0000" % (size, z64), shown,
                    b"~DYE:A,P,P,%d,,%s" % (size, file.hex().encode()), shown,
                    b"~DYE:A,P,P,%d,,%s" % (size, file), shown,
                    b"~DYE:A,B,P,%d,,%s" % (size, file), b"^XA^IDE:*.GRF^FO0,0^IME:A.PNG^FS^XZ",
                    b"^XA^FO0,0^GFA,%d,%d,12,:B64:%s:0000^FS^XZ" % (size, size, b64)])
    assert [paper.same_ink(each, dots) for each in labels(zpl, **DRAWN)] == [True] * 6
    assert "line 1" in refusal(b"~DYE:A,P,P,60,,%s" % file[:60].hex().encode() + shown, **DRAWN)


def test_packed_data_may_be_longer_or_shorter_than_it_says():
    def graphic(rows):
        return (f"^XA^FO9,9^GFA,21,21,2,:Z64:"
                f"{base64.b64encode(zlib.compress(bytes([255, 255] * rows))).decode()}:0000^FS^XZ")

    assert [each.sum() for each in labels(graphic(12) + graphic(4), **DRAWN)] == [160, 64]
    assert warnings(graphic(12), **DRAWN) == "" and "cut short" in warnings(graphic(4), **DRAWN)


def test_a_file_that_ends_inside_a_download_is_refused():
    first = "^XA^FO9,9^FDa^FS^XZ\n"
    for download in (f"~DGA,{carriers.z64(carriers.logo())}", "~DGA,8,2,JF:8,::",
                     "~DYA,B,T,9,,123456789"):
        assert render(first + download).endswith(download.encode())
        assert "line 2" in refusal(first + download[:-6])
    assert "cut short" in refusal(first + "~DGA,8,2,JF", **DRAWN)


def test_stx_etx_and_si_stand_for_their_commands():
    plain = "^XA^FO9,9^A0N,40^FDone^FS^FO9,60^FDtwo^FS^XZ"
    short = "\x02\n^FO9,9^A0N,40^FDone\x0f^FO9,60^FDtwo\x03"
    expected = label(plain, "tspl-203")
    assert [np.array_equal(each, expected)
            for each in labels(f"{short}\x02{plain}\x03{short}", "tspl-203")] == [True] * 3
    assert plan(short * 2)["labels"] == 2 and short.encode() in render(short)
    assert "cut short" in refusal(short[:-1])
    # In a file that does not use them so, they are data.
    assert plan("^XA^FO40,40^BXN,4,200^FDa\x03\x0fb^FS^XZ", **DRAWN)["pages"][0]["symbols"][0][
        "data"] == "a\x03\x0fb"


def test_a_label_lacks_its_barcode_only_if_that_is_allowed():
    zpl = "^XA^FO9,9^GB40,20,20^FS^FO9,50^BBN,9,Y,9,2,A^FD1^FS^FO9,150^BE^FDnone^FS^XZ"
    said = refusal(zpl, **DRAWN)
    assert "allow=zpl-symbology" in said and "allow=barcode-data" in said
    assert label(zpl, allow="zpl-symbology,barcode-data", **DRAWN).sum() == 800
