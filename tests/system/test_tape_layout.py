"""What lies on a tape, measured on the label as it is read."""
import io
import json
import math

import numpy as np
import openpyxl
import pytest
from PIL import Image, ImageDraw

import judges
import paper
from product import EAN, SAMPLES, dotsnap, flags, label, refusal, render, warnings

PTOUCH = "brother-pt-p750w"
DOTS_A_MM = 180 / 25.4


@pytest.fixture
def strips(tmp_path_factory):
    def strips(source=None, model=PTOUCH, **options):
        folder = tmp_path_factory.mktemp("strips")
        is_data = isinstance(source, (str, bytes))
        files = ["-" if is_data else source] * bool(source)
        dotsnap("preview", "-m", model, *flags(options), *files,
                "--output", folder / "label.png", data=source if is_data else b"")
        return [paper.from_png(each) for each in sorted(folder.iterdir())]
    return strips


def starts(has_ink):
    """Where each run of ink begins."""
    return np.flatnonzero(np.diff(has_ink.astype(int), prepend=0) == 1)


def white_at_ends(dots):
    left, _, right, _ = paper.ink_box(dots)
    return left, dots.shape[1] - right


@pytest.mark.parametrize("media, height", [("3.5mm", 24), ("12mm", 70), ("24mm", 128)])
def test_words_fill_the_tape_and_decide_its_length(strips, media, height):
    short, long = strips("Hg\n\nHg Hg Hg Hg\n", media=media)
    for dots in short, long:
        _, top, _, bottom = paper.ink_box(dots)
        assert len(dots) == height and bottom - top >= 0.85 * (height - 4)
        assert max(white_at_ends(dots)) <= height / 5
    assert long.shape[1] > 3.5 * short.shape[1]


@pytest.mark.parametrize("words", ["jÅÉgyǺf", "ÀÇ\nỆį\nÑp"])
def test_no_accent_or_descender_touches_an_edge(strips, words):
    for media in "12mm", "18mm", "12x30mm":
        (dots,) = strips(words, media=media)
        assert dots.any() and not (dots[[0, -1]].any() or dots[:, [0, -1]].any()), media


def test_a_fixed_length_is_kept_and_its_words_are_centred(strips):
    short, long = strips("HH\n\nWords that take two lines at this length\n", media="12x50mm")
    assert short.shape == long.shape == (70, round(50 * DOTS_A_MM) - 28)
    assert abs(np.subtract(*white_at_ends(short))) <= 2
    assert len(starts(long.any(axis=1))) == 2


def test_a_small_label_that_is_read_along_the_feed_is_a_piece_of_tape(strips):
    (dots,) = strips("Hg", "niimbot-d110")
    _, top, _, bottom = paper.ink_box(dots)
    assert dots.shape == (96, 320) and top >= 4 and 74 <= bottom - top <= 88


def test_too_many_lines_are_pointed_to_a_label_each():
    assert "-o template=line" in refusal("a\n" * 9, PTOUCH)


def test_turned_text_on_a_roll_is_as_long_as_its_longest_line():
    dots = label("HH\nHHHH\n", media="29mm", landscape="on")
    before, after = white_at_ends(dots.T)
    assert len(dots) < 130 and abs(before - after) <= 2


def test_a_column_is_no_longer_than_what_its_shared_height_lets_it_be(strips):
    (dots,) = strips("[row]\n[column]\n[text] HHHHHHHH\n[text] H\n[end]\n[text] H\n[end]")
    gaps = np.diff(np.flatnonzero(dots.any(axis=0)))
    assert max(*white_at_ends(dots), gaps.max()) < 3 * DOTS_A_MM


def test_symbols_scan_or_the_tape_is_called_too_narrow(strips):
    assert judges.zbar(*strips(barcode=EAN)) == judges.zbar(*strips("Tea", barcode=EAN)) == [EAN]
    (dots,) = strips(template="line", field_qr="https://example.org")
    left, top, right, bottom = paper.ink_box(dots)
    assert judges.zxing(dots).text == "https://example.org"
    assert right - left == bottom - top == 2 * 25 and min(top, 70 - bottom) >= 2 * 4
    assert "wider tape" in refusal(None, PTOUCH, template="line", field_qr="https://example.org",
                                   media="9mm")
    assert "wider tape" in refusal(None, PTOUCH, barcode=EAN, media="6mm")


@pytest.mark.parametrize("table, words", [
    ("Flour\nPrice\nSalt, coarse\n12345\n", ["Flour", "Price", "Salt, coarse", "12345"]),
    ("Books\nName\n", ["Books", "Name"]),
    ("Label\nA, b\nC\n", ["A, b", "C"]),
    ("Room;Name\n1;Ann\n2;Bo\n", ["1\nAnn", "2\nBo"]),
    ("Name,Best before\nPlum jam,Aug 2097\nSalt,\n", ["Plum jam\nBest before Aug 2097", "Salt"]),
    ("Jar,Best before\nPlum jam,Aug 2097\n", ["Plum jam\nBest before Aug 2097"]),
    ("Text,Shelf,Copies\nTea,Top,2\n", ["Tea\nTop"])])
def test_each_row_of_a_list_is_a_label_of_its_own_length(strips, table, words):
    rows, alone = strips(table, input="table"), strips("\n\n".join(words))
    assert len(rows) == len(words) and all(map(np.array_equal, rows, alone))


def test_a_list_that_would_lose_something_is_asked_about():
    assert "column-text=" in refusal("Name,Jar,Shelf,Lid\nCumin,1,2,red\n", PTOUCH, input="table")
    assert "column-text=" in refusal("Name,Price,Offer\nTea,2,1\n", PTOUCH, template="line")
    assert "column-text=" in refusal("Label,To\nC1,SW1\n", PTOUCH, template="cable-wrap")
    assert "nothing to fill it" in refusal(None, PTOUCH, template="line")


def test_a_template_for_large_labels_names_one_for_tapes(strips):
    assert "-o template=line" in refusal(SAMPLES / "products.csv", PTOUCH, template="shelf")
    (dots,) = strips(f"name,price,barcode\nTea,1.99,{EAN}\n", template="product", strict="on")
    assert judges.zbar(dots) == [EAN]


def test_a_picture_lies_along_the_tape_without_its_blank_length(strips):
    picture = Image.new("L", (2000, 1000), 255)
    ImageDraw.Draw(picture).polygon([(300, 400), (1100, 550), (1100, 600), (300, 600)], 0)
    (dots,) = strips(paper.encoded(picture))
    left, top, right, bottom = paper.ink_box(dots)
    assert bottom - top >= 66 and 3.8 < (right - left) / (bottom - top) < 4.2
    assert max(white_at_ends(dots)) <= 3
    assert dots[top + 8, left + 4] and not dots[top + 8, right - 20]


def test_a_line_on_office_paper_keeps_its_size_and_its_barcode(strips):
    (dots,) = strips("%!PS\n72 700 144 18 rectfill showpage\n")
    left, top, right, bottom = paper.ink_box(dots)
    assert (right - left, bottom - top) == (360, 45) and dots.shape[1] <= 364
    assert judges.zbar(*strips(SAMPLES / "page.ps", media="24mm")) == [EAN]


@pytest.mark.parametrize("heading, cell, mm", [("Diameter", "6", 6), ("Diameter (in)", "0.5", 12.7),
                                               ("Diameter", '"3,5 mm"', 3.5)])
def test_a_flag_has_the_cables_girth_between_two_like_halves(strips, heading, cell, mm):
    (dots,) = strips(f"Text,{heading}\nHH,{cell}\n", template="cable-flag")
    marks = starts(dots.any(axis=0))
    assert len(marks) == 6 and abs(marks[3] - marks[2] - 1 - math.pi * mm * DOTS_A_MM) <= 0.5
    assert paper.same_ink(dots[:, marks[0]:marks[2]], dots[:, marks[4]:])
    assert marks[2] == dots.shape[1] - 1 - marks[3]


@pytest.mark.parametrize("mm", [3, 6, 11])
def test_a_wrap_goes_around_and_its_overlap_lies_on_the_same_words(strips, mm):
    (dots,) = strips(template="cable-wrap", field_text="HH", field_cable_diameter=mm)
    places, girth = starts(dots.any(axis=0)), math.pi * mm * DOTS_A_MM
    assert np.ptp(np.diff(places)) <= 1 and np.diff(places).max() < 5 * DOTS_A_MM
    assert np.abs(places - places[0] - girth).min() <= 1
    assert dots.shape[1] >= girth + 8 * DOTS_A_MM


@pytest.mark.parametrize("model, dpi", [(PTOUCH, 180), ("brother-pt-p900w", 360)])
@pytest.mark.parametrize("ports, gap", [(24, 0), (48, 7.3)])
def test_every_port_is_within_half_a_dot_of_its_place(strips, model, dpi, ports, gap):
    (dots,) = strips(None, model, template="patch-panel", field_port_pitch=15.88, field_ports=ports,
                     field_group_ports=6, field_group_gap=gap)
    walls = np.flatnonzero(dots.all(axis=0))
    wanted = [(15.88 * port + gap * (port // 6)) * dpi / 25.4 for port in range(ports)]
    assert len(walls) == 2 * ports and np.abs(walls[::2] - wanted).max() <= 0.5


def test_ports_are_numbered_or_named(strips):
    panel = {"template": "patch-panel", "field_port_pitch": 16}
    assert np.array_equal(strips(**panel, field_ports=3, field_first_port="A09"),
                          strips(**panel, field_port_names="A09, A10, A11"))
    assert np.array_equal(strips("\nHall\n\nTill, left\n", **panel, first_row="label"),
                          strips(**panel, field_port_names=";Hall;;Till, left"))
    assert "3 names for 2 ports" in refusal(None, PTOUCH, **panel, field_ports=2,
                                            field_port_names="a,b,c")
    assert "no length" in refusal(None, PTOUCH, template="patch-panel", field_port_pitch="wide")


@pytest.mark.parametrize("name", ["line", "cable-flag", "cable-wrap", "patch-panel"])
def test_a_template_prints_its_sample_with_no_warning(strips, name):
    for model, media in (PTOUCH, "12mm"), ("dymo-labelmanager-pnp", "12mm"), ("zpl-203", "25mm"):
        assert strips(SAMPLES / f"{name}.csv", model, template=name, media=media, strict="on")


PANEL = {"template": "patch-panel", "field_port_pitch": 16, "input": "table"}


@pytest.mark.parametrize("table, options", [
    ("Port,Name\n1,Office\n2,Till\n5,Store\n", {}),
    ("Room;Port no.\nStore;05\n\nOffice;01\nTill;02\n", {}),
    ("Port,Room\nA29,Store\nA25,Office\nA26,Till\n", {"field_first_port": "A25"}),
    ("Hole,Room,Floor\n1,Office,a\n2,Till,b\n5,Store,c\n",
     {"column_port": "Hole", "column_port_names": "Room"})])
def test_names_lie_over_their_ports(table, options):
    by_rows = render("Office\nTill\n\n\nStore\n", PTOUCH, **PANEL, first_row="label")
    assert render(table, PTOUCH, **PANEL, **options) == by_rows


@pytest.mark.parametrize("table, words", [
    ("Port,Name\n1,A\n2,B\n1,C\n", "also in row 2"), ("Port,Name\n1,A\n,B\n", "no port's number"),
    ("Port,Name\nA1,A\nB2,B\n", "another panel"), ("Port,Name\n0,A\n", "starts at port 1"),
    ("Port,Name\n26,A\n25,B\n", "field-first_port=25"),
    ("Port,Name\n13,A\n15,B\n", "field-first_port=13"),
    ("Panel,Port,Name\nA,1,a\nB,13,b\n", "field-first_port=13"),
    ("Panel,Port,Name\nA,1,a\nA,48,b\nB,26,c\n", "field-first_port=26"),
    ("Feld,Port,Name\nA,1,a\nB,1,b\n", "column-panel=A"),
    ("Port,Name,Rack\n1,A,R1\n2,B,R2\n", "column-panel=C"),
    ("Patch Panel A\n1.01\n1.02\n", "first-row=heading"),
    ("Server\n1.02\n1.03\n", "first-row=label"), ("Room\nHall\nTill\n", "first-row=heading"),
    ("Hole,Name\n1,A\n5,B\n", "column-port=A")])
def test_ports_in_doubt_are_refused(table, words):
    assert words in refusal(table, PTOUCH, **PANEL)


BARE_PANEL = {"template": "patch-panel", "input": "table"}


@pytest.mark.parametrize("table, options", [
    ("Port,Name,Pitch\n2,Till,16\n1,Office,16\n", {}),
    ("Port,Name,Port pitch (cm)\n1,Office,1.6\n2,Till,\n", {}),
    ("Pitch,First port,Port,Room\n16,25,25,Office\n16,25,26,Till\n", {}),
    ("Port,Name,Pitch\n1,Office,16\n1,Till,18\n", {"mend": "A3:2\nC3:16"}),
    ("Port,Name,Pitch\n1,Hall,9\n2,Till,9\n", {"mend": "B2:Office\nC1:16"}),
    ("Port names,Pitch\nOffice,16\nTill,16\n", {}),
    ("Name,Pitch\nOffice,16\nTill,16\n", {"column_port_names": "A"}),
    ("Ports,Name,Pitch\n1,Office,16\n2,Till,16\n", {"column_port": "A"}),
    ('Names,Pitch\n"Office, Till",16\n', {"column_port_names": "A"})])
def test_a_row_for_each_port_may_have_the_measures(table, options):
    assert render(table, PTOUCH, **BARE_PANEL, **options) == \
        render("Office\nTill\n", PTOUCH, **PANEL, first_row="label")


@pytest.mark.parametrize("table, options", [
    ('Port names,Pitch\n"A,B",16\n"C,D",16\n', {}), ("Panel,Ports,Pitch\nA,2,16\nB,2,16\n", {}),
    ('Port names,Ports,Pitch\n"A,B",2,16\nC,2,16\n', {}),
    ("Name,Ports,Pitch\nA,2,16\nB,2,16\n", {"column_port_names": "none"})])
def test_a_row_for_each_panel_gives_a_strip_each(strips, table, options):
    assert len(strips(table, PTOUCH, **BARE_PANEL, **options)) == 2


@pytest.mark.parametrize("table, words", [
    ("Name,Pitch\nOffice,16\nTill,16\n", "column-port_names=A"),
    ('Port names,Pitch\nOffice,16\n"Till, left",16\n', "column-port=none"),
    ("Hole,Name,Pitch\n1,A,16\n5,B,16\n", "column-port_names=B"),
    ("Port,Name,Pitch\n1,A,16\n2,B,18\n", "differs from the rows above")])
def test_rows_that_may_be_ports_or_panels_are_a_question(table, words):
    assert words in refusal(table, PTOUCH, **BARE_PANEL)


def test_names_that_the_design_never_shows_are_told_of():
    table = "Name,Text\nOffice,Fuse\nTill,%s\n"
    flag = {"template": "cable-flag", "column_text": "B"}
    assert 'the rows differ in "Name"' in warnings(table % "Fuse", PTOUCH, **flag)
    assert not warnings(table % "Lamp", PTOUCH, **flag)


def test_a_diameter_may_be_a_fraction_of_an_inch():
    flag = {"template": "cable-flag", "field_text": "W1"}
    for typed, mm in ('1/4"', 6.35), ("¼”", 6.35), ("1 1/2 in", 38.1), ("1⅛ inch", 28.575):
        assert render(None, PTOUCH, **flag, field_cable_diameter=typed) == \
            render(None, PTOUCH, **flag, field_cable_diameter=mm)
    for typed, words in ("0", "diameter of the cable is 0 mm"), ("1 1/4", "no length"), \
            ('1/0"', "no length"):
        assert words in refusal(None, PTOUCH, **flag, field_cable_diameter=typed)


def test_a_page_that_would_shrink_past_reading_is_refused():
    parcel = SAMPLES / "shipping.zpl"
    assert "allow=too-small" in refusal(parcel, PTOUCH)
    assert "too small to read" in warnings(parcel, PTOUCH, allow="too-small")
    page = b"%%!PS\n/Helvetica findfont %d scalefont setfont 100 150 600 {50 exch moveto " \
           b"8 {(Hill Hill ) show} repeat} for showpage\n"
    assert "too small to read" in refusal(page % 12, PTOUCH, media="24mm")
    assert "too small to read" not in warnings(page % 130, PTOUCH, media="24mm")


def test_a_picture_keeps_off_the_ends_of_a_narrow_label(strips):
    picture = Image.new("L", (2000, 300), 255)
    ImageDraw.Draw(picture).ellipse((0, 0, 1999, 299), 0)
    (dots,) = strips(paper.encoded(picture), "niimbot-d110", media="12x40mm")
    assert min(white_at_ends(dots)) >= 8


def test_templates_suit_the_shortest_and_the_widest_tape(strips):
    assert not warnings(None, "niimbot-d110", media="12x40mm", template="cable-flag",
                        field_text="Router")
    (dots,) = strips(f"name,size,price,barcode\nOrganic oat milk,1 l,1.99,{EAN}\n",
                     "brother-pt-p900w", media="36mm", template="product")
    assert judges.zbar(dots) == [EAN] and dots.shape[1] < 100 * 2 * DOTS_A_MM


@pytest.mark.parametrize("name", ["cable-flag", "cable-wrap"])
def test_a_cables_words_come_from_the_column_that_is_left(name):
    table = "%s,Diameter\nL1,8\nCAT6,5.5\n"
    assert render(table % "Cable", PTOUCH, template=name) == \
        render(table % "Text", PTOUCH, template=name)


def test_a_flag_never_splits_a_word():
    flag = {"template": "cable-flag", "field_text": "L1 Kitchen", "field_cable_diameter": 8}
    assert "use a larger label" in refusal(None, "niimbot-d11", media="12x40mm", **flag)
    assert not warnings(None, "niimbot-d11", media="12x75mm", **flag)


def test_cables_are_numbered_by_a_list(strips):
    assert "seq -f W%02g" in refusal(None, PTOUCH, template="cable-flag", field_text="W{serial}",
                                     serial_count=2)
    assert len(strips("W01\nW02\n", template="cable-flag")) == 2


@pytest.mark.parametrize("table", ["Cumin\nBay leaves\n", "Name\nRice\n"])
def test_a_list_of_words_is_pointed_to_the_line(strips, table):
    assert "template=line" in refusal(table, "niimbot-b21", input="table")
    assert strips(table, "niimbot-b21", input="table", template="line")


def test_a_few_words_fill_a_niimbots_label_and_no_other(strips):
    def height(model, text="Tomato soup\n"):
        _, top, _, bottom = paper.ink_box(*strips(text, model, media="50x30mm"))
        return bottom - top

    assert height("niimbot-b1", "Christmas lights\nLoft box 3\n") > 90
    assert height("niimbot-b21") > 100 and height("zpl-203") < 40


def test_an_empty_line_starts_the_next_label_of_a_niimbot(strips):
    def printed(text):
        return [each.tobytes() for each in strips(text, "niimbot-b1")]

    assert printed("One\r\n \r\nTwo\n\n") == printed("One\n") + printed("Two\n")
    assert len(printed("A note of many words. " * 5 + "\n\nAnn\n")) == 1


@pytest.mark.parametrize("heading", ["Allergens", "May contain"])
def test_words_do_not_lose_their_allergens(strips, heading):
    table = f"Name,Ingredients,Shelf life,{heading}\nFlapjack,Oats,3 days,"
    chosen = {"input": "table", "column_text": "A"}
    assert f'allergens in "{heading}"' in refusal(table + "egg\n", PTOUCH, **chosen)
    assert strips(table + "egg\n", allow="column-unused", **chosen)
    assert strips(table + "\n", **chosen)
    assert strips(f"Name,{heading}\nFlapjack,egg\n", input="table")


def test_a_list_with_qr_codes_is_sent_to_a_template_that_prints_them():
    said = refusal("Name,Asset,QR\nPC,IT-4,https://example.com/4\n", "zpl-203", input="table")
    assert "template=line" in said
    assert "only words" not in said and "column-price" not in said


def stated(table, model=PTOUCH, **options):
    checked = dotsnap("check", "--json", "--each", "-m", model,
                      *flags({"input": "table", **options}), "-", data=table)
    return [[text.strip("\u2060") for text in each["texts"]]
            + [symbol["data"] for symbol in each["symbols"]]
            for each in json.loads(checked.stdout)["each"]]


@pytest.mark.parametrize("table, options, labels", [
    ("Outlet\n1.01\n1.10\n", PANEL, [["1.01", "1.10"]]),
    ("Description\nDesk 1\nDesk 2\n", PANEL, [["Desk 1", "Desk 2"]]),
    ("Desk 1\nTill\nDesk 2\n", PANEL, [["Desk 1", "Till", "Desk 2"]]),
    ("Patch Panel A\nHall\n", {**PANEL, "first_row": "heading"}, [["Hall"]]),
    ("Cable ID\nC-001\n", {"template": "cable-flag"}, [["C-001"] * 2]),
    ("Hostname\nsw-core-01\nsw-acc-02\n", {}, [["sw-core-01"], ["sw-acc-02"]]),
    ("Outlet\n1.01\n", {}, [["1.01"]]),
    ("Name\nRice\n", {"first_row": "label"}, [["Name"], ["Rice"]]),
    ("Cable\nNails\n", {}, [["Cable"], ["Nails"]]),
    ("Sugar\nFlour 1 kg\nRice 2 kg\n", {}, [["Sugar"], ["Flour 1 kg"], ["Rice 2 kg"]])])
def test_a_first_row_is_a_heading_or_a_label(table, options, labels):
    assert stated(table, **options) == labels


@pytest.mark.parametrize("table", [
    "Router\nsw1\nsw2\n", "Gewürz;Land\nKümmel;Ägypten\nZimt;Ceylon\n",
    "Herbst,\nGewürz,Land\nKümmel,Ägypten\nZimt,Ceylon\n", "Lab 2,\nDell,Hall\nHP,Hall\n"])
def test_a_first_row_unlike_the_others_is_a_question(table):
    assert "first-row=label" in refusal(table, PTOUCH, input="table")


def workbook(table):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for line in table.splitlines():
        book.active.append(line.split(","))
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("title", ["Room 12 laptops\n", "Labels,\nMay 2026,\n,\n"])
@pytest.mark.parametrize("table, options", [
    ("Asset tag,Model\nIT-1,HP 440\nIT-2,HP 450\n", {}), ("Name,Room\nPC,Hall\nTV,Lab\n", {}),
    ("Hostname,Room\nsw-core-01,Hall\nsw-core-02,Lab\n", {}),
    ("Gewürz,Land\nKümmel,Ägypten\nZimt,Ceylon\n", {"first_row": "heading"})])
def test_a_title_changes_nothing(title, table, options):
    clean = stated(table, **options)
    assert len(clean) == 2
    assert stated(title + table, **options) == stated(workbook(title + table), **options) == clean


def test_words_with_commas_have_no_title():
    words = ["Cumin", "Flour, plain", "Rice, 2 kg"]
    assert stated("\n".join(words)) == [[each] for each in words]


def test_a_check_says_that_the_first_row_prints():
    said = dotsnap("check", "-m", PTOUCH, "-o", "input=table", "-", data="Épices\nCumin\n")
    assert "so is the first" in said.stdout.decode() + said.stderr


def test_a_spreadsheets_unicode_text_is_a_list():
    table = "Name,Raum\r\nBeamer,1.10\r\nPC,2.20\r\n"
    assert stated(table.replace(",", "\t").encode("utf-16"), input="auto") == stated(table)
    assert stated("Jam\t2026\n\nFig\t2027\n", input="auto") == [["Jam 2026"], ["Fig 2027"]]
    assert len(stated("Tea\t2.00\nBun\t1.50\n", "zpl-203", input="auto")) == 1


@pytest.mark.parametrize("model", [PTOUCH, "niimbot-d110"])
@pytest.mark.parametrize("table", [
    "Asset,Description,QR\nIT-0041,Dell laptop,IT-0041\nIT-0042,Monitor,IT-0042\n",
    "Name, Use by\nPesto, 03/02/2096\n", "Jar;Best before\nJam;Aug 2097\n",
    "First name,Last name,Department\nAnna,Müller,Sales\nRaj,Patel,IT\n"])
def test_piped_rows_below_a_heading_are_a_list(model, table):
    labels = stated(table, model, input="auto")
    assert labels == stated(table, model) and len(labels) == table.count("\n") - 1


@pytest.mark.parametrize("words", ["Smith, John\nRoom 4, left", "Cable, red\nCable, blue",
                                   "Size 1,5\nSize 2,5", "Name,Use by\nPesto"])
def test_other_words_with_commas_stay_text(words):
    assert stated(words, input="auto") == stated(words, input="text")


@pytest.mark.parametrize("heading, cell, date", [
    ("Use by", "2027-09-01", "01.09.2027"), ("MHD", "3 days", "04.12.2026"),
    ("Sell by", "see lid", "see lid"), ("Made on", "2026-11-30", "30.11.2026"),
    ("Expires", "2027-09-01", "01.09.2027")])
def test_a_date_has_its_caption_and_the_locales_form(heading, cell, date):
    assert stated(f"Name,{heading}\nPesto,{cell}\n", today="2026-12-01", locale="de_DE") == \
        [[f"Pesto\n{heading} {date}"]]


@pytest.mark.parametrize("model", [PTOUCH, "niimbot-d110", "niimbot-b1"])
def test_a_date_is_neither_past_nor_left_off(model):
    dated = "Name,Use by\nPesto,{}\n"
    assert "has passed" in refusal(dated.format("03/02/2020"), model, template="line")
    assert "row 2" in refusal(dated.format("31/02/2096"), model, template="line")
    priced = "Name,Price,Best before\nBrownie,2.50,15/01/2097\n"
    assert "template=line" in refusal(priced, model)
    assert stated(priced, model, template="line") == [["Brownie\n2.50\nBest before 15/01/2097"]]
    assert stated(priced, model, column_best_before="none") == \
        stated("Name,Price\nBrownie,2.50\n", model)


@pytest.mark.parametrize("name", ["line", "cable-flag", "cable-wrap"])
def test_a_run_without_words_prints_its_numbers(name):
    assert render(None, PTOUCH, template=name, serial_start="CB-0099", serial_count=2) == \
        render("CB-0099\nCB-0100\n", PTOUCH, template=name)


def test_an_empty_line_parts_a_fields_words():
    assert render(None, PTOUCH, field_text="Tea\n\nFig\nJam") == render("Tea\n\nFig\nJam\n", PTOUCH)


def test_a_list_of_large_codes_needs_a_wider_tape_and_no_correction():
    table = "Name,QR\nA,https://it.school.example/a/1\nB,https://it.school.example/a/2\n"
    said = refusal(table, "brother-pt-p900w", input="table", media="9mm")
    assert "load a wider tape" in said and "correct" not in said


@pytest.mark.parametrize("table, options, labels", [
    ("Panel,Port,Room\nA,1,a\nB,2,c\nA,2,b\n", {}, [["a", "b"], ["", "c"]]),
    ("Panel,Name\nA,a\n,b\n\nB,c\n", {}, [["a", "b"], ["c"]]),
    ("Panel,Port,Name\nA,1,a\nA,6,b\nB,7,c\n", {}, [["a", "", "", "", "", "b"], ["c"]]),
    ("Panel,Port,Name\nA,1,a\nB,26,b\nC,241,c\n", {}, [["a"], ["", "b"], ["c"]]),
    ("Panel,Port,Name\nA,1,a\nB,25,b\n", {"field_first_port": 1}, [["a"], ["b"]]),
    ("Panel,Port,Name\nA,1,a\nB,13,b\nC,26,c\n", {"field_first_port": 13},
     [["a"], ["b"], ["", "c"]]),
    ("Patchfeld;Port;Raum\nA;1;a\nB;1;b\n", {}, [["a"], ["b"]]),
    ("Panel,Port,Name\nA,1,a\nB,1,b\n", {"mend": "C2:x\nC4:y"}, [["x"], ["y"]])])
def test_each_panel_has_a_strip(table, options, labels):
    assert stated(table, **PANEL, **options) == labels


def test_a_cables_columns_print_or_are_asked_about():
    flag = {"template": "cable-flag", "input": "table"}
    assert stated("Label,From,To\nC1,SW1,PP1\n", **flag) == [["C1\nSW1\nPP1"] * 2]
    table = "Text,%s\nPower,11\n"
    assert render(table % "OD", PTOUCH, **flag) == render(table % "Diameter", PTOUCH, **flag)
    assert "column-cable_diameter=B" in refusal(table % "Thickness", PTOUCH, **flag)


def test_the_usual_template_follows_the_list():
    prices = "Item,Price\nJam,4.5\n"
    assert stated(prices, "niimbot-d110") == stated(prices) == [["Jam", "4.50"]]
    assert stated(prices, template="line") == [["Jam\n4.5"]]
    assert "column-deposit=none" in refusal("Name,Price,Deposit\nCola,1,0.25\n", PTOUCH)
    assert stated("Name,QR\nPay,abc\n", "niimbot-b21") == [["Pay", "abc"]]


def test_qr_codes_are_never_left_off_in_silence():
    table = "Name,Price,QR\nJam,4.50,abc\n"
    assert "has QR codes" in refusal(table, "niimbot-b21")
    assert "has QR codes" in warnings(table, "zpl-203")
    assert stated(table, "niimbot-b21", template="line") == [["Jam\n4.50", "abc"]]
    assert stated(table, "niimbot-b21", column_qr="none") == [["Jam", "4.50"]]


def test_typed_lines_stay_whole(strips):
    _, dots = strips("Tea\n\nFig Jam\nMade 13 Oct\n", "niimbot-b21")
    assert len(starts(dots.any(axis=1))) == 2
