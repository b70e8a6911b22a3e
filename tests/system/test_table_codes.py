"""Which column is the barcode, and what its cells mean."""
import pytest

import judges
from product import EAN, labels, plan, refusal

OTHER = "9520000000011"


def scanned(table, **options):
    return [code for label in labels(table, media="100x50mm", column_price="none", **options)
            for code in judges.zbar(label)]


@pytest.mark.parametrize("table, expected", [
    (f"Code,Name,EAN-Nr. Stück\n1001,Tea,{EAN}", [EAN]),
    (f"Name,Barcode (case),Unit barcode\nTea,{OTHER},{EAN}", [EAN]),
    (f"Name,EAN Karton,EAN\nTea,{OTHER},{EAN}", [EAN]),
    (f"Name,Barcode,Supplier barcode,Barcode type\nTea,{EAN},{OTHER},ean13", [EAN]),
    (f"Name,UPC,EAN\nTea,036000291452,\nJam,,{EAN}\nOil,036000291452,0036000291452",
     ["036000291452", EAN, "036000291452"]),
    ("title,isbn\na,0306406152\nb,3161484061\nc,0-8044-2957-X\nd,306406152\ne,9780306406157",
     ["9780306406157", "9783161484063", "9780804429573", "9780306406157", "9780306406157"]),
    ("title,ISBN-10,ISBN-13\na,0306406152,9780306406157", ["9780306406157"]),
    (f"name,barcode\na,{EAN}\nb,SHOP-17\nc,{OTHER}", [EAN, "SHOP-17", OTHER]),
    ("name,barcode\na,front door\nb,back door", ["front door", "back door"]),
])
def test_the_barcode_is_the_single_items(table, expected):
    assert scanned(table) == expected


@pytest.mark.parametrize("table, words", [
    (f"Name,Barcode,EAN\nTea,{EAN},{OTHER}", "column-barcode=B or -o column-barcode=C"),
    ("title,isbn\na,0306406153", "wrong check digit"),
    ('name,"GTIN, UPC, EAN, or ISBN"\na,3161484061', "both as an ISBN and as a UPC"),
])
def test_a_doubtful_barcode_is_refused(table, words):
    assert words in refusal(table)


def test_odd_cells_among_gtins_are_reported_by_row():
    odd = [f"{EAN},{OTHER}", "no barcode", "95200000000I1", f"{EAN} (old)", f"{EAN} {OTHER}"]
    table = "name,barcode,price\n" + "".join(f'a{i},"{cell}",1\n' for i, cell in enumerate(odd))
    errors = [each for each in plan(table, status=1)["diagnostics"] if each["level"] == "error"]
    assert [(each["row"], each["field"]) for each in errors] == [
        (row, "barcode") for row in range(2, 7)]
    assert scanned(table, symbology="code128") == odd


def test_a_damaged_code_in_the_second_column_is_not_passed_over():
    assert "row 3" in refusal(f"name,UPC,EAN\na,{EAN},\nb,,2.1E+11")
