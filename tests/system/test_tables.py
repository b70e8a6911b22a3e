"""Shelf labels from spreadsheets."""
import csv
import io
import subprocess

import pytest

import judges
import paper
from product import EAN, SAMPLES, TOP, dotsnap, grade, job, labels, refusal, render, warnings
from tables import ods, product_list, xlsx, zipped

SMALL = {"media": "58x40mm"}
ROWS = [["name", "size", "price", "barcode"], ["Crème, fraîche", "200 g", 1299.5, int(EAN)],
        ['12" pizza', "2 x 350 g", 0.99, 96385074]]


def text(rows=ROWS, separator=",", money=str):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(
        [money(cell) if isinstance(cell, float) else cell for cell in row] for row in rows)
    return file.getvalue()


def codes(source, **options):
    return [" ".join(judges.zbar(label))
            for label in labels(source, allow="no-price-column", **SMALL, **options)]


def shown(field, table, **options):
    """The field of each row, as a QR code of it says."""
    return codes(f"[qr] <{{{field}}}>\n[data]\n{table}", **options)


def german(amount):
    return f"{amount:,.2f}".translate(str.maketrans(",.", ".,"))


FORMS = {
    "semicolons": text(separator=";", money=german).encode("cp1252"),
    "unicode text": text(separator="\t").encode("utf-16"),
    "sep line": ("sep=|\n" + text(separator="|")).encode("utf-8-sig"),
    "thousands": text(money="{:,.2f}".format).encode(),
    "title and total": text([["Price list"], [], *ROWS, [""] * 4, ["Total", "", 1300.49]]).encode(),
    "other headings": text([["Bezeichnung", "INHALT", "Preis (€)", "EAN-Code"],
                            *ROWS[1:]]).encode(),
    "guarded codes": text([ROWS[0], ROWS[1][:3] + [f'="{EAN}"'],
                           ROWS[2][:3] + ["96385074.0"]]).encode(),
    "xlsx": xlsx(Cover=[["Spring list"]], Prices=ROWS),
    "ods": ods(Empty=[], Prices=[["Title"], *ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_table_as_people_save_it_prints_the_same(cups, form):
    assert cups.queue().lp(data=FORMS[form], **SMALL).stream == render(text(), **SMALL)


@pytest.mark.parametrize("name, data", [("a.XLSX", xlsx(A=ROWS)), ("a.ods", ods(A=ROWS)),
                                        ("a.csv", text().encode())], ids=range(3))
def test_named_file_reaches_the_filter(cups, tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    assert cups.queue().lp(tmp_path / name, **SMALL).stream == render(text(), **SMALL)


@pytest.mark.parametrize("data, words", [
    (b"\xd0\xcf\x11\xe0" + bytes(600), "Save As"), (b"\x07\0\0\x01" * 99, "input=raw"),
    (xlsx(A=ROWS)[:2000], "damaged"), (zipped("content.xml", " " * 60_000_000), "over the limit"),
], ids=range(4))
def test_no_file_reaches_the_printer_raw(cups, data, words):
    refused = cups.queue().lp(data=data)
    assert refused.stream == b"" and words in refused.status


@pytest.mark.parametrize("template", ["shelf", "sale", "product", "barcode-only", "shelf-2d"])
@pytest.mark.parametrize("model, media", [
    ("zpl-203", "38x25mm"), ("zpl-300", "50x30mm"), ("zpl-203", "57x32mm"), ("zpl-203", "58x40mm"),
    ("zpl-300", "100x50mm"), ("escpos-58", "58mm"), ("epson-tm-t88v", "80mm")])
def test_template_adapts_to_its_media(template, model, media):
    done = job("render", SAMPLES / "products.csv", model, template=template, media=media,
               currency="EUR")
    assert done.stderr == "" and len(paper.printed(done.stdout)) == 5
    symbols = grade(done.stdout, "-m", model)
    assert {s["label"] for s in symbols} == {1, 2, 3, 4, 5}
    assert all(s["on_grid"] and s["quiet_ok"] for s in symbols)


@pytest.mark.parametrize("table, options, expected", [
    ("name;price\na;1,299\nb;2,50", {}, "1.30"),
    ("name;price\na;1,299\nb;2.50", {}, "1,299.00"),
    ("name;price\na;1,299", {"locale": "en"}, "1,299.00"),
])
def test_ambiguous_price_is_settled_by_its_column_or_the_locale(table, options, expected):
    assert (labels(table, **options)[0] == labels(f"name;price\na;{expected}")[0]).all()


def test_workbook_numbers_keep_their_meaning():
    book = xlsx({"C2": "000000000000"}, A=[["name", "price", "barcode"], ["a", 1.299, 123457]])
    assert render(book, currency="KWD") == render("name;price;barcode\na;1.2990;000000123457",
                                                  currency="KWD")


def test_lost_zeros_come_back_only_if_all_agree():
    table = "name,barcode\na,36000291452\nb,"
    assert codes(table + "12345678905") == ["036000291452", "012345678905"]
    assert "leading zeros" in warnings(table + "12345678905", column_price="none")
    assert codes(table + "12345678901") == ["36000291452", "12345678901"]


BAD = (f'name,price,barcode\nok,1,{EAN}\n"two\nlines",2,4.00638E+12\n\nc,free,\nd,"1,299",\n'
       "e,1,99,96385074\nf,3,\ng,4,#N/A\n")


def test_every_bad_row_is_reported_before_anything_prints(cups):
    message = refusal(BAD)
    for words in ("row 3: the barcode", "has lost digits", 'row 5: "free" is not a price',
                  "row 6: the price", "row 7: it has 4 cells", "row 9: a cell shows"):
        assert words in message
    refused = cups.queue().lp(data=BAD)
    assert refused.stream == b"" and "rows 3, 5-7, 9" in refused.status


def test_skip_prints_the_rest_and_accounts_for_each_row(cups):
    printed = cups.queue().lp(data=BAD, on_error="skip", **SMALL)
    assert [judges.zbar(label) for label in printed.labels] == [[EAN], [], []]
    assert (printed.labels[2] == labels("NOT PRINTED: rows 3, 5-7, 9", **SMALL)[0]).all()
    assert "5 left out as bad (rows 3, 5-7, 9); 1 without a barcode (row 8)" in printed.status


@pytest.mark.parametrize("table, words", [
    ("name,EAN,UPC\na,1,2", "column-barcode=B or -o column-barcode=C"),
    ("name,Price tax excl.,Cost\na,1,2", "column-price=B"),
    ("7;Milk;1,09\n8;Tea;2,00", "no row of headings"),
    ('name,price\n"open,1\nb,2', "row 2: a quote is opened"),
    ("name,price\n", "no rows below"),
    ("name,price,copies\na,1,2.5", "not a whole number"),
    ("name,price\na,$1\nb,-2", "row 3: the price"),
])
def test_table_that_needs_a_decision_names_it(table, words):
    assert words in refusal(table, input="table")


def test_an_export_without_rows_is_not_blamed_for_its_columns():
    assert "no rows below" in refusal("Name,Street,Postcode,City\n", input="table").splitlines()[0]


@pytest.mark.parametrize("code", ["", "38080095200118", "4006477719005", "4.00648E+12"])
def test_only_a_closing_total_is_left_out_and_it_is_said(code):
    table = f"name,price,barcode\nTotal,2,\na,1,{EAN}\nSum,1,\nb,1,96385074\nSumme,5,{code}\nEnd"
    assert shown("name", table) == ["<Total>", "<a>", "<Sum>", "<b>"]
    assert "1 left out as a closing total (row 6)" in warnings(table)


def test_last_row_named_total_prints_if_it_has_its_own_barcode():
    assert codes(f"name,barcode\na,96385074\nTotal,{EAN}") == ["96385074", EAN]


def test_labels_column_is_not_copies_and_bad_copies_name_their_column():
    assert shown("name", "name,Labels\na,Halal") == ["<a>"]
    message = refusal("name,price,Kopien\na,1,Halal")
    assert 'column "Kopien"' in message and "column-copies=none" in message


def test_sku_loses_its_decimal_unless_the_column_uses_them():
    assert shown("sku", "name,sku\na,10231.0\nb,X7") == ["<10231>", "<X7>"]
    assert shown("sku", "name,sku\na,12.0\nb,12.1") == ["<12.0>", "<12.1>"]


def test_advice_suits_the_file():
    rows = [["name", "barcode"], ["a", "4.00638E+12"]]
    assert "XLSX" in refusal(text(rows)) and "XLSX" not in refusal(xlsx(A=rows))
    assert "not in the job's currency" in refusal("name,price\na,$2", currency="EUR")


def test_sku_keeps_clear_of_a_upcs_last_digit():
    row = "name,price,barcode,sku\na,1,036000291452,"
    with_digits = TOP / "tests/system/released/shelf.label"
    bare, full = (labels(row + sku, template=with_digits, **SMALL)[0][-40:]
                  for sku in ("", "l" * 50))
    edge = paper.ink_box(bare)[2]
    assert full[:, edge:].any() and not full[:, edge:edge + 12].any()


def test_columns_by_letter_need_no_headings():
    expected = render("name,price\nMilk,1.09")
    assert render("7;Milk;1,09", column_name="B", column_price="C") == expected


def test_variants_inherit_their_products_name():
    table = ("Handle,Title,Option1 Value,Variant Price,Variant Barcode\n"
             "w,Wax,Small,1,'0036000291452\nw,,Large,2,\nw,,,,\n")
    assert shown("name}/{variant", table) == ["<Wax/Small>", "<Wax/Large>"]


def test_drained_weight_and_unreadable_size():
    table = "name,price,size,drained weight\na,1.20,400 g,240 g\nb,1,a few,\n"
    assert shown("unit_price", table)[1] == "<>"
    assert labels(f"[text] {{unit_price}}\n[data]\n{table}")[0].tolist() == labels(
        "[text] 5.00/kg")[0].tolist()
    assert "row 3: the unit price is left off" in warnings(table)


STOCK = "name,aisle,quantity,copies,barcode\na,1,9,2,A\nb,2,9,0,B\nc,1,9,3,C\n"


@pytest.mark.parametrize("options, expected", [
    ({}, "AACCC"), ({"page_ranges": "2-3"}, "AC"), ({"where": "Name:C"}, "CCC"),
    ({"column_copies": "aisle"}, "ABBC"), ({"copies": 2, "collate": "on"}, "AACCCAACCC")])
def test_copies_ranges_and_picking(options, expected):
    assert "".join(codes(STOCK, **options)) == expected


@pytest.mark.parametrize("where, names", [("city:łódź", "a"), ("CITY:ŁÓDŹ", "a"), ("price:2", "b"),
                                          ("aisle:7", "b"), ("größe:s", "a")])
def test_where_ignores_case_in_any_script_and_compares_amounts(where, names):
    table = "name,price,city,aisle,GRÖSSE\na,1.00,Łódź,007,S\nb,2.00,Lodz,7,M\n"
    assert shown("name", table, where=where) == [f"<{name}>" for name in names]


@pytest.mark.parametrize("options, expected", [
    ({}, "AAABBB-"), ({"collate": "on"}, "ABABAB-"),
    ({"collate": "on", "output_order": "reverse"}, "-BABABA")])
def test_the_list_of_rows_left_out_prints_once(options, expected):
    table = "name,price,barcode\na,1,A\nb,free,X\nc,2,B\n"
    printed = codes(table, on_error="skip", copies=3, **options)
    assert "".join(code or "-" for code in printed) == expected


def test_labels_across_share_a_sheet():
    printed = labels(STOCK, media="32x25mm", across=3, across_gap="2mm", template="barcode-only")
    assert [len(grade(paper.encoded(paper.picture(sheet)))) for sheet in printed] == [3, 2]
    assert printed[0].shape == (200, 800)


def test_changed_since_prints_only_what_differs(cups, tmp_path):
    (tmp_path / "old.xlsx").write_bytes(xlsx(A=[["name", "price", "barcode", "stock"],
                                                ["a", 1.5, "A", 1], ["b", 2, "B", 1]]))
    (tmp_path / "new.csv").write_text("name;price;barcode;stock\nc;3;C;0\nb;2,10;B;1\na;1,50;A;7\n")
    queue = cups.queue()
    cups.dotsnap("print", "-d", queue.name, "--changed-since", "old.xlsx", "new.csv", cwd=tmp_path)
    assert [judges.zbar(label) for label in paper.printed(queue.device.take())] == [["C"], ["B"]]


def test_own_template_by_path_and_installed(cups, tmp_path):
    (tmp_path / "mine.label").write_text("[qr] {Aisle}-{name}")
    queue = cups.queue()
    cups.dotsnap("print", "-d", queue.name, "-o", f"template={tmp_path}/mine.label", data=STOCK)
    by_path = queue.device.take()
    assert judges.zbar(paper.printed(by_path)[0]) == ["1-a"]
    assert queue.lp(data=STOCK, template=tmp_path / "mine.label").failed

    env = dict(cups.env, CUPS_SERVERROOT=str(cups.root / "etc"))
    dotsnap("templates", "install", tmp_path / "mine.label", env=env)
    assert b"mine" in dotsnap("templates", env=env).stdout
    assert queue.lp(data=STOCK, template="mine").stream == by_path


def test_pdf_proof_has_a_true_size_page_for_each_label(tmp_path):
    dotsnap("preview", "-o", "media=58x40mm", SAMPLES / "products.csv", "--output",
            tmp_path / "proof.pdf")
    subprocess.run(["qpdf", "--check", tmp_path / "proof.pdf"], check=True, capture_output=True)
    info = subprocess.check_output(["pdfinfo", tmp_path / "proof.pdf"], text=True).split()
    assert info[info.index("Pages:") + 1] == "5" and "164.409" in info
    assert codes(tmp_path / "proof.pdf") == codes(SAMPLES / "products.csv")


def test_5000_rows_come_out_in_order(cups):
    table, expected = product_list(5000)
    printed = cups.queue().lp(data=table, **SMALL)
    assert [judges.zbar(label[-65:-55], [judges.ZBarSymbol.EAN13])[0]
            for label in paper.zpl(printed.stream)] == expected
