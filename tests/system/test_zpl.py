"""ZPL's commands one by one. The expected values come from Zebra's programming guide, or where
that is silent from what a ZD621 draws."""
import numpy as np
import pytest

import carriers
import judges
import paper
import zpl_judges
from product import label, labels, plan, refusal, warnings

DRAWN = {"input": "zpl", "media": "100x50mm"}
BLOCK = "^GB40,20,20^FS"


def draw(fields, model="zpl-203", **options):
    return label(f"^XA{fields}^XZ", model, **DRAWN, **options)


def box(fields):
    return paper.ink_box(draw(fields))


def same(one, other):
    return paper.same_ink(draw(one), draw(other))


@pytest.mark.parametrize("fields, expected", [
    (f"^FO10,30{BLOCK}", (10, 30, 50, 50)),
    (f"^FT10,30{BLOCK}", (10, 11, 50, 31)),
    (f"^FO100,30,1{BLOCK}", (60, 30, 100, 50)),
    (f"^LH5,7^FO10,30{BLOCK}", (15, 37, 55, 57)),
    (f"^LS4^LT6^FO10,30{BLOCK}", (6, 36, 46, 56)),
    (f"^fo10.64, 30.5junk\r\n{BLOCK} prose", (10, 30, 50, 50)),
    (f"^POI^FO10,30{BLOCK}", (750, 350, 790, 370)),
    (f"^PMY^FO10,30{BLOCK}", (750, 30, 790, 50)),
    (f"^PW400^FO10,30{BLOCK}", (210, 30, 250, 50)),
    (f"^JMB^FO10,30{BLOCK}", (20, 60, 100, 100)),
    ("^MUm^FO1,2^GB5,0.35,0.35^FS", (8, 16, 48, 19)),
    ("^CC+~CD;+FO10;30+GB40;20;20+FS+CC^", (10, 30, 50, 50)),
    ("^FO10,30^GB0,50,3^FS", (10, 30, 13, 80)),
    ("^FO10,30^GC60,2^FS", (10, 31, 71, 90)),
    ("^FO10,30^GE60,20,2^FS", (11, 31, 70, 50)),
    ("^FT10,90^BY2^BCN,50,N^FDA^FS", (10, 41, 102, 91)),
    ("^FO10,30^BY2^BCR,50,N^FDA^FS", (10, 30, 60, 122)),
    ("^FO10,30^BY2,3,10^BQN,2,4^FDQA,A^FS", (10, 39, 94, 123)),
    ("^FO10,30^BXN,5,200,24,24^FDA^FS", (10, 30, 130, 150)),
    ("^FO10,30^BY2,3,100^BXN,0,200^FDA^FS", (10, 30, 110, 130)),
    ("^FO10,30^BY2^B7N,6,0,3,10^FDA^FS", (10, 30, 250, 90)),
])
def test_a_field_lands_on_its_dots(fields, expected):
    assert box(fields) == expected


def test_shapes():
    frame = draw("^FO10,10^GB100,60,5^FS")
    assert frame.sum() == 100 * 60 - 90 * 50
    assert abs(draw("^FO10,10^GC100,50^FS").sum() / (np.pi * 50 ** 2) - 1) < 0.01
    assert draw("^FO10,10^GB100,60,30,B,8^FS").sum() == 5160
    assert draw("^FO10,10^GD80,80,4,B,L^FS")[10, 11] and draw("^FO10,10^GD80,80,4^FS")[89, 10]


def test_reversal_depends_on_the_order():
    assert draw(f"^FO10,10{BLOCK}^FO30,10^FR{BLOCK}").sum() == 800
    assert draw(f"^FO30,10^FR{BLOCK}^FO10,10{BLOCK}").sum() == 1200
    assert draw(f"^LRY^FO10,10{BLOCK}^FO30,10{BLOCK}").sum() == 800
    assert draw(f"^FO10,10{BLOCK}^FO30,10^GB40,20,20,W^FS").sum() == 400


@pytest.mark.parametrize("font, advance", [
    ("AN", 6), ("AN,27,15", 18), ("AN,20", 12), ("BN", 9), ("DN", 12), ("EN", 20), ("FN", 16),
    ("GN", 48), ("HN", 19), ("0N,50,50", 24), ("0N,50,25", 12), ("0N,,50", 24)])
def test_fonts_have_zebras_advances(font, advance):
    one, eleven = (box(f"^FO10,10^A{font}^FD{'0' * count}^FS")[2] for count in (1, 11))
    assert abs(eleven - one - 10 * advance) <= 1


def test_capitals_hang_from_fo_and_stand_on_ft():
    assert box("^FO10,20^A0N,80^FDH^FS")[1::2] == (20, 80)
    assert box("^FT10,200^A0N,80^FDH^FS")[1::2] == (140, 200)


@pytest.mark.parametrize("letter, turns", [("R", 1), ("I", 2), ("B", 3)])
def test_text_turns_about_the_start_of_its_baseline(letter, turns):
    upright, turned = (draw(f"^FT200,200^A0{each},40^FDTurn^FS")[:, :400] for each in ("N", letter))
    assert paper.same_ink(np.rot90(upright, -turns), turned)


@pytest.mark.parametrize("fields, plainly", [
    ("^CF0,30^FWR^FO9,9^FDa^FS", "^FO9,9^A0R,30,30^FDa^FS"),
    ("^FO9,9^A0N,30^FWB^FDab^FS", "^FO9,9^A0B,30^FDab^FS"),
    ("^FO9,9^A0N,30^FDa^FS^FO9,50^FDb^FS", "^FO9,9^A0N,30^FDa^FS^FO9,50^AAN,9,5^FDb^FS"),
    ("^CFD^FT9,50^FDab^FS^FT^FDcd^FS", "^CFD^FT9,50^FDabcd^FS"),
    ("^FO9,9^ABN^FVab^FS", "^FO9,9^ABN^FDAB^FS"),
    ("^FO9,9^FH^FD_41^FS^FO9,50^FD_41^FS", "^FO9,9^FDA^FS^FO9,50^FH#^FD#5F41^FS"),
    ("^CFD,18^FO9,9^FB70,3,2,L,12^FDab cd ef\\&g^FS",
     "^CFD,18^FO9,9^FDab cd^FS^FO21,29^FDef^FS^FO21,49^FDg^FS"),
    ("^CFD,18^FO0,9^FB120,1,0,R^FDab^FS", "^CFD,18^FO96,9^FDab^FS"),
    ("^CFD,18^FO0,9^FB120,1,0,C^FDab\\&^FS", "^CFD,18^FO48,9^FDab^FS"),
    ("^CFD,18^FO0,9^FB120,1,0,C^FDab^FS", "^CFD,18^FO42,9^FDab^FS"),
    ("^CFD,18^FO0,9^FB72,2,0,J^FDa b cdef^FS", "^CFD,18^FO0,9^FDa    b^FS^FO0,27^FDcdef^FS"),
    ("^CFD,18^FT9,90^FB99,3^FDa^FS", "^CFD,18^FT9,54^FDa^FS"),
    ("^CFD,18^FO9,9^FB30,1^FDab cd^FS", "^CFD,18^FO9,9^FDab^FS^FO9,9^FDcd^FS"),
    ("^CFD,18^FO9,9^TBN,200,40^FDa<<>b^FS", "^CFD,18^FO9,9^FDa<b^FS"),
    ("^CFD,18^FO300,9,1^TBN,200,40^FDab^FS", "^CFD,18^FO276,9^FDab^FS"),
    ("^FO9,9^FN1^FS^FO9,50^FN1^FS^FN1^FDa^FS", "^FO9,9^FDa^FS^FO9,50^FDa^FS"),
    ("^CFA,48^FO9,9^GS^FDB^FS", "^FO9,9^GSN,48,48^FDB^FS"),
])
def test_two_ways_of_writing_it_draw_the_same(fields, plainly):
    assert same(fields, plainly)


@pytest.mark.parametrize("number, written, text", [
    (0, "_81_9B", "üø"), (13, "_5C", "\\"), (6, "[{", "Ää"), (27, "_80_FC", "€ü"),
    (31, "_A3_F8", "Łř"), (33, "_C6", "Ж"), (29, "_01_41", "Ł"), ("0,21,36", "$", "€")])
def test_code_pages(number, written, text):
    assert same(f"^CI{number}^FO9,9^A0N,40^FH^FD{written}^FS", f"^CI28^FO9,9^A0N,40^FD{text}^FS")


def test_every_packing_of_a_graphic_gives_its_dots():
    dots = carriers.logo()
    rows = np.packbits(dots, axis=1).tobytes()
    for zpl in (f"^XA^FO0,0{carriers.graphic(dots)}^XZ",
                f"^XA^FO0,0{carriers.graphic(dots, carriers.z64)}^XZ",
                f"^XA^FO0,0^GFA,1152,,{carriers.z64(dots)[5:-5]}^XZ",
                f"~DGR:A.GRF,{carriers.hexadecimal(dots)}^XA^FO0,0^XGA^FS^XZ",
                f"~DYE:A,A,G,{carriers.z64(dots)}^XA^FO0,0^IME:A.GRF^FS^XZ",
                b"^XA^FO0,0^GFB,1152,1152,12," + rows + b"^FS^XZ"):
        assert paper.same_ink(label(zpl, **DRAWN), dots)
    assert same("^FO0,0^GFA,4,4,2,:JF^FS", "^FO0,1^GB16,1,1^FS")
    assert same("^FO0,0^GFA,8,8,2,JF8,:!^DN", "^FO0,0^GFA,8,8,2,FFFF80008000FFFF^FS")
    assert paper.same_ink(draw(f"~DGA,{carriers.z64(dots)}^FO0,0^XGA,3,2^FS"),
                          dots.repeat(2, 0).repeat(3, 1))


SYMBOLS = {
    "^BC^FD>:Ab>5123456>6c>0><>=": ("]C0", "Ab123456c>^~"),
    "^BC^FD>952375152": ("]C0", "TEST"),
    "^BCN,,Y,N,Y^FD>;>80012345123451234512": ("]C1", "00123451234512345120"),
    "^BCN,,Y,N,N,U^FD0012345": ("]C1", "00123450000000000007"),
    "^BCN,,Y,N,N,A^FDab1234567": ("]C0", "ab1234567"),
    "^BCN,,Y,N,N,D^FD(01)04006381333930(10)A>8(21) 7": ("]C1", "010400638133393110A\x1d217"),
    "^B3N,N^FDAB-12": ("]A0", "AB-12"),
    "^B2N,,Y,N,Y^FD1234567": ("]I1", "12345670"),
    "^BA^FDAB)C": ("]G0", "ABc"),
    "^BKN,N,,Y,N,B,C^FD123456": ("]F0", "B123456C"),
    "^BE^FD400638133393": ("]E0", "4006381333931"),
    "^B8^FD9638507": ("]E4", "96385074"),
    "^BU^FD3600029145": ("]E0", "0036000291452"),
    "^B9^FD1230000045": ("]E0", "0012300000451"),
    "^BQN,2,4^FDHM,B0003a,b": ("]Q1", "a,b"),
    "^BQN,2,4^FDLM,N0123": ("]Q1", "0123"),
    "^BXN,5,200,,,,#^FD#110AB#12199": ("]d2", "10AB\x1d2199"),
    "^BXN,5,200^FDa_b~d029c": ("]d1", "a_b\x1dc"),
    "^BXN,5,200,32,8^FDoblong": ("]d1", "oblong"),
    "^B7N,6,2^FDone\\&two": ("]L2", "one\r\ntwo"),
    "^B7N,6,2,4,,Y^FDtruncated": ("]L2", "truncated"),
    "^B0N,4^FDaztec": ("]z0", "aztec"),
    "^BOR,4,N,203^FDaztec": ("]z0", "aztec"),
    "^BD3^FD066826SW1A1Ahello": ("]U1", "SW1A1A\x1d826\x1d066\x1dhello"),
    "^BD4^FDhello": ("]U0", "hello"),
}


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300"])
def test_each_symbology_holds_its_data(model):
    zpl = "".join(f"^XA^BY2,3,90^FO60,40{field}^FS^XZ" for field in SYMBOLS)
    found = zpl_judges.symbols(labels(zpl, model, strict="on", **DRAWN))
    assert {field: [(each["kind"], each["text"]) for each in symbols]
            for field, symbols in zip(SYMBOLS, found)} == {
                field: [expected] for field, expected in SYMBOLS.items()}


def test_code_128_keeps_the_programs_subsets():
    widths = [box(f"^FO0,0^BY1^BCN,20,N,N,N,{field}^FS")[2]
              for field in ("N^FD12345678", "N^FD>;12345678", "A^FD12345678")]
    assert widths == [35 + 11 * 8, 35 + 11 * 4, 35 + 11 * 4]


def test_two_widths_keep_their_ratio():
    for model, widths in ("zpl-203", {2, 5}), ("zpl-300", {3, 8}):
        assert set(paper.runs(draw("^FO50,0^BY2,2.5^B3N,N,90^FDAB^FS", model)[40])) == widths


def test_a_pdf417_would_be_twice_as_wide_as_high_with_usual_rows():
    _, _, width, height = box(f"^FO0,0^BY2^B7N,6^FD{'A' * 130}^FS")
    assert ((width // 2 - 69) // 17, height // 6) == (3, 23)


def test_a_module_is_not_rounded_up_into_its_neighbour():
    bars = "^FO40,20^BY4^BCN,90,N^FD>;123456789012^FS"
    alone, hemmed = (draw(bars + rest, "zpl-300", zpl_dpi=216)
                     for rest in ("", "^FO0,0^GB10,200,10^FS^FO470,0^GB10,200,10^FS"))
    assert [min(paper.runs(dots[80, 20:645])) for dots in (alone, hemmed)] == [6, 5]


@pytest.mark.parametrize("data, quantity, expected", [
    ("^FDA", "3", ["A"] * 3),
    ("^FDA", "0", ["A"]),
    ("^SNA098B,1,Y", "3", ["A098B", "A099B", "A100B"]),
    ("^SN010,-2,N", "4,0,2", [" 10", " 10", "  8", "  8"]),
    ("^FDAZ9^SFAAd,1", "2", ["AZ9", "BA0"])])
def test_quantities_and_serial_numbers(data, quantity, expected):
    zpl = f"^XA^FO40,40^BCN,60,N{data}^FS^PQ{quantity}^XZ"
    assert [text for each in labels(zpl, **DRAWN) for text in judges.zbar(each)] == expected
    assert plan(zpl, copies=2, serial_each="copy", **DRAWN)["labels"] == 2 * len(expected)


def test_settings_and_stored_formats_outlive_a_label():
    zpl = ("^XA^LH20,20^CF0,40^XZ^XA^DFR:F.ZPL^FO0,0^FN1^FS^XZ"
           "^XA^XFF^FN1^FDone^FS^XZ^XA^XFR:F.ZPL^FN1^FDtwo^FS^XZ")
    for dots, word in zip(labels(zpl, **DRAWN), ["one", "two"], strict=True):
        assert paper.same_ink(dots, draw(f"^FO20,20^A0N,40^FD{word}^FS"))


def test_mcn_keeps_all_but_variable_fields():
    zpl = f"^XA^MCN^FO0,0{BLOCK}^FO0,50^FVa^FS^XZ^XA^MCY^FO0,90^FVb^FS^XZ^XA^FO0,0^FDc^FS^XZ"
    _, second, third = labels(zpl, **DRAWN)
    assert paper.same_ink(second, draw(f"^FO0,0{BLOCK}^FO0,90^FDb^FS"))
    assert paper.same_ink(third, draw("^FO0,0^FDc^FS"))


def faults(fields, status=0):
    planned = plan(f"^XA^FO0,0{BLOCK}\n{fields}\n^XZ", status=status, **DRAWN)
    return [(each["level"], each["code"], each["line"]) for each in planned["diagnostics"]
            if each["level"] != "note"]


@pytest.mark.parametrize("fields, code", [
    ("^QQ1", "zpl-command"),
    ("^FO40,50^B3^FDa1^FS", "zpl-data"),
    ("^FO40,50^BEN,50^FD4 006381 333931^FS", "zpl-data"),
    ("^SL,4^FO9,50^FC^FD%B^FS", "zpl-command"),
    ("^FO20,50,1^A0N,40^FDedge^FS", "ink-cut-off"),
    ("^FO9,50^A@N,30,30,E:ARIAL.TTF^FDa^FS", "zpl-font"),
    ("^FO9,50^GS^FDD^FS", "zpl-font"),
    ("^FO9,50^FDMüller^FS", "zpl-characters"),
    ("^CI28^FO9,50^FH^FDM_FCller^FS", "zpl-characters"),
    ("^FO9,50^FB20,1^FDab cd^FS", "zpl-overflow"),
    ("^FO780,50^A0N,40^FDedge^FS", "ink-cut-off"),
    ("^FO9,50^GFA,8,8,2,FFFF^FS", "zpl-data"),
    ("^FO9,50^GFB,16,16,2,^FS^FO9,9^FDa^FS^FS", "zpl-data"),
    ("^FO40,50^BY5^BCN,50,N^FDMUCH TOO WIDE^FS", "barcode-resized"),
    ("^FO40,50^BCN,50^FDCOVERED^FS^FO90,40^GB40,90,40^FS", "zpl-symbol-spoilt")])
def test_what_may_print_wrongly_is_a_warning_with_its_line(fields, code):
    assert faults(fields) == [("warning", code, 2)]


@pytest.mark.parametrize("fields, code", [
    ("^FO9,50^BBN,9,Y,9,2,A^FD12345^FS", "zpl-symbology"),
    ("^FO9,50^BT^FD123456,SERIAL^FS", "zpl-symbology"),
    ("^FO9,50^B3^FD{é}^FS", "barcode-data"),
    ("^FO9,50^BRN,6^FD10A[11]1^FS", "barcode-data"),
    ("^FO9,50^BRN,12^FD10|21A^FS", "barcode-data"),
    ("^ST2,30,2026^FO9,50^FC^FD%d^FS", "zpl-data"),
    ("^FO9,50^BE^FDnone^FS", "barcode-data"),
    ("^FO40,50^B3^FDA{1}^FS", "barcode-data"),
    ("^FO40,50^BSN,50^FD123456^FS", "barcode-data"),
    ("^FO40,50^BEN,50^FD4006381333932^FS", "barcode-data"),
    ("^FO40,50^BCN,50^FD>;123^FS", "barcode-data"),
    ("^FO40,50^BQN,2,4^FDno switches^FS", "barcode-data"),
    ("^FO40,50^BQN,2,4^FDMM,12345^FS", "barcode-data"),
    ("^FO40,50^BXN,4,200,,,,_^FD_5009a^FS", "barcode-data"),
    ("^FO40,50^BEN,80^FD12AB^FS", "barcode-data"),
    ("^FO40,50^B2N,80^FD12O456^FS", "barcode-data"),
    ("^FO40,50^BCN,80,,,,U^FD12AB^FS", "barcode-data"),
    ("^FO9,50^B9^FD1234567890^FS", "barcode-data"),
    ("^FO9,50^BXN,4,200,10,10^FDmore than fits^FS", "barcode-data"),
    ("^FO9,50^BD2^FD001840ABCDEFGHIhello^FS", "barcode-data"),
    ("^FO9,50^XGR:LOGO.GRF^FS", "zpl-missing"),
    ("^XFR:GONE.ZPL", "zpl-missing"),
    ("^FO9,50^GFA,,,2,FFFF^FS", "unreadable-stream"),
    ("^FO9,50^GFA,8,8,2,:Z64:AAAA:0000^FS", "unreadable-stream")])
def test_what_cannot_be_drawn_is_an_error_with_its_line(fields, code):
    assert faults(fields, status=1)[-1] == ("error", code, 2)


def test_a_fault_in_the_last_label_prints_nothing():
    good = f"^XA^FO0,0{BLOCK}^XZ\n"
    assert "line 3" in refusal(good * 2 + "^XA^FO0,0^BE^FDx^FS^XZ", **DRAWN)
    assert "ends inside a label" in refusal(good + good[:-5], **DRAWN)


def test_a_label_of_nothing_but_what_a_printer_has_stored_names_that():
    assert '"LOGO"' in refusal("^XA^FO0,0^XGR:LOGO.GRF^FS^XZ", **DRAWN)


def test_a_batch_tells_each_fault_once():
    assert warnings(f"^XA^QQ^FO0,0{BLOCK}^XZ" * 5, **DRAWN).count("^QQ") == 1


def test_a_saved_label_is_the_background_of_later_ones():
    fixed = f"^FO10,10{BLOCK}^FO60,40^BCN,50^FDFIXED^FS"
    zpl = (f"^XA{fixed}^ISR:BACK.GRF,N^XZ^XA^ILR:BACK.GRF^FS^FO9,200^FDa^FS^XZ"
           "^XA^FO20,30^XGBACK^FS^XZ^XA^IDR:BACK.GRF^XZ")
    first, moved = labels(zpl, "zpl-300", strict="on", **DRAWN)
    assert paper.same_ink(first, draw(f"{fixed}^FO9,200^FDa^FS", "zpl-300"))
    assert paper.ink_box(moved) == paper.ink_box(draw(f"^LH20,30{fixed}", "zpl-300"))
    assert len(labels(f"^XA{fixed}^ISR:BACK.GRF^XZ^XA^ILBACK^XZ", **DRAWN)) == 2
    assert len(labels(f"^ISR:BACK.GRF,N^XA{fixed}^XZ", **DRAWN)) == 1
    assert '"BACK"' in refusal(zpl + "^XA^ILBACK^FDa^FS^XZ", **DRAWN)


def test_a_saved_label_cannot_grow_without_end():
    assert "use fewer" in refusal("^XA^FDa^ISA,N^XZ" + "^XA^ILA^ILA^ISA,N^XZ" * 40, **DRAWN)


def test_a_line_that_is_spaced_off_the_label_does_not_shrink_it():
    zpl = "^XA^CFD,18^FO30,1100^FB40,2,1000^FDab cd^FS^XZ"
    parcel = {**DRAWN, "media": "4x6in"}
    assert paper.ink_box(label(zpl, **parcel)) == paper.ink_box(
        label("^XA^CFD,18^FO30,1100^FDab^FS^XZ", **parcel))
    assert "is left out" in warnings(zpl, **parcel)
    flowing = "^XA^CFD,18^FO30,1190^FB40,4^FDab cd ef gh^FS^FO30,0^FDtop^FS^XZ"
    assert "is left out" not in warnings(flowing, **parcel)


def test_the_data_of_an_rfid_tag_is_not_printed():
    tag = "^RS8^RFW,H^FD3034ABCD^FS"
    assert same(f"{tag}^FO9,50^FDa^FS", "^FO9,50^FDa^FS")
    assert faults(tag) == [("warning", "zpl-command", 2)]


@pytest.mark.parametrize("field", ["^BC^FD", "^BC^FD>:", "^BC^FD>;", "^BQ^FDLA,", "^BQ^FDMM,A"])
def test_an_empty_value_in_a_template_does_not_stop_the_job(field):
    assert faults(f"^FO40,50{field}^FS") == [("warning", "zpl-data", 2)]


def test_fp_spaces_the_letters_of_one_field():
    spaced = "^CFD,18^FPH,12^FT9,50^FDabc^FS^FT9,90^FDabc^FS"
    assert same(spaced, "^CFD,18^FT9,50^FDa b c^FS^FT9,90^FDabc^FS")
    assert faults(spaced) == faults("^CFD,18^FPH,12^FO9,50^FB60,1^FDabc^FS") == []


@pytest.mark.parametrize("font", ["0N,40", "FN"])
def test_accents_join_their_letters_and_invisible_characters_stay_so(font):
    field = f"^CI28^FO9,9^A{font}^FD{{}}^FS"
    assert same(field.format("Re\u0301u\u00adni\u200bon \u202a12\u202c"),
                field.format("R\u00e9union 12"))
