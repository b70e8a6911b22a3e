"""No warning stands for a false label, and a label has what inspectors look for."""
import json
import re

import pytest
from PIL import Image

import paper
from parcels import zipped, zpl
from product import EAN, TOP, dotsnap, listed_codes, refusal
from stated import checked, errors, texts

SHELF = {"media": "76x40mm", "today": "2026-12-25"}
FOOD = {"template": "food", "media": "58x60mm", "locale": "en_GB", "today": "2026-12-25"}
SSCC = "095200000000001230"

FALSE_LABELS = {
    "address-incomplete": ("name,street\nA,High St\n", {"template": "address"}),
    "address-list": ("Name,Street,City\nAnn,High St,Reno\n", {"input": "table"}),
    "all-blank": (paper.encoded(Image.new("L", (200, 100), 255)), {}),
    "allergens-unknown": ('name,ingredients\nChleb,"mąka pszenna, mleko, jaja, sól"\n', FOOD),
    "bad-price": ("name,price,deposit\nA,1,-0.25\n", {}),
    "barcode-data": ("^XA^FO9,9^BY2^BKN,N,40^FDxyz^FS^FO9,90^A0,30^FDA^FS^XZ", {"input": "zpl"}),
    "by-weight": ("name,price,size,sold by weight\nHam,2,250 g,yes\n", {}),
    "code-repeated": (f"name,sscc\nA,{SSCC}\nB,{SSCC}\n", {"template": "pallet"}),
    "column-unused": ("name,ingredients,Kitchen traces\nA,Egg,nuts\n", FOOD),
    "date-passed": ("name,use by\nA,2026-12-24\n", FOOD),
    "escpos-characters": (b"Tea\x1bt\x63\xe9\n", {"input": "escpos"}),
    "escpos-command": (b"Tea\n\x1bLMilk", {"input": "escpos"}),
    "escpos-missing": (b"Tea\n\x1cp\1\0", {"input": "escpos"}),
    "file-left-out": (zipped({"a.zpl": zpl("A1"), "notes.txt": "Hello"}), {}),
    "ink-cut-off": ("[text] 12.99", {"offset_x": "-4mm"}),
    "labels-alike": ("name,price\nA,1\nA,2\n", {}),
    "missing-glyph": ("[text] \U00011F10", {}),
    "no-price": ("name,price,sku\nA,1,a\nB,,b\nC,,c\n", {}),
    "no-price-column": (f"name,barcode\nA,{EAN}\n", {}),
    "no-serial": ("[text] a", {"serial_count": 2}),
    "offer-dearer": ("name,price,member price\nA,1,2\n", {"template": "promo"}),
    "offer-ended": ("name,price,valid until\nA,1,2020-01-01\n", {"template": "promo"}),
    "sale-unused": ("name,price,discount\nA,20,10\n", {}),
    "text-cut": ("[text lines=1] {lot}", {"field_lot": "L1 " * 80}),
    "too-small": ("^XA^PW800^LL1200^FO0,0^GB800,1200,9^FS^XZ",
                  {"input": "zpl", "media": "20x20mm"}),
    "total-differs": ('{"items": [{"name": "A", "price": 1}], "total": 9}',
                      {"template": "receipt"}),
    "word-not-found": ("[text bold-words={w}] Flour\n[data]\nw\nmilk", {}),
    "zero-price": ("name,price\nA,0\n", {}),
    "zpl-missing": ("^XA^FO9,9^XGLOGO^FS^FO9,90^A0,30^FDA^FS^XZ", {"input": "zpl"}),
    "zpl-symbology": ("^XA^FO9,9^BHN^FD1^FS^FO9,90^A0,30^FDA^FS^XZ", {"input": "zpl"}),
    "zpl-unended": ("^XA^FO9,9^A0,30^FDA^FS^XA^FO9,90^A0,30^FDB^FS^XZ", {"input": "zpl"}),
}


def test_the_manual_marks_exactly_the_codes_that_allow_takes():
    marked = listed_codes("### Refusals that you can allow")
    taken = re.search(r"allowable\[\] =(.*?);", (TOP / "lib/options/allow.c").read_text(), re.S)
    assert sorted(marked) == re.findall(r"[a-z-]+", taken[1])
    assert set(marked) - set(FALSE_LABELS) == {"picture-lost"}, "which test_pages.py has"


@pytest.mark.parametrize("code", FALSE_LABELS)
def test_a_false_label_is_refused_unless_it_is_allowed(code):
    source, options = FALSE_LABELS[code]
    assert f"print it even so with -o allow={code}" in refusal(source, **options)
    assert {(each["code"], each["allow"]) for each in errors(source, **options)} == {(code, code)}
    told = checked(source, allow=code, **options)["diagnostics"]
    assert (code, "warning") in [(each["code"], each["level"]) for each in told]


@pytest.mark.parametrize("table, template, code", [
    ("name,best before\nA,Nov 2026\n", "food", "date-passed"),
    ("name,best before\nA,20 Dec 26\n", "food", "date-passed"),
    ("name,made on,use by\nA,2026-12-20,J+3\n", "food", "date-passed"),
    ("name,price,offer\nA,1.00,Any 3 for £4\n", "promo", "offer-dearer"),
])
def test_a_check_reads_what_a_shopper_would(table, template, code):
    assert errors(table, template=template, today="2026-12-25")[0]["code"] == code


def test_allow_lifts_only_what_it_names():
    (problem,) = errors("name,price\nA,0\n", allow="date-passed")
    assert problem["allow"] == "date-passed,zero-price"
    assert "zero-price" in refusal("name,price\nA,1\n", allow="check-digit")


def test_strict_passes_what_the_file_plainly_says():
    table = (f"Name,Size,Price,Sale price,Barcode,Copies\nTea,100 g,2.49,1.99,{EAN},1\n"
             f"Jam,1 kg,3.00,,{EAN},0\nTotal,,5.49,,,\n")
    assert [label[0] for label in texts(table, strict="on", **SHELF)] == ["Tea"]


def test_lp_prints_nothing_of_a_false_label_and_says_how(cups):
    queue = cups.queue()
    refused = queue.lp(data="name,price\nA,0\n")
    assert refused.stream == b"" and "zero" in refused.status
    assert queue.lp(data="name,price\nA,0\n", allow="zero-price").stream != b""


@pytest.mark.parametrize("locale, ingredients, bold", [
    ("en_GB", "Wheat flour, almonds, butter, coconut milk, nutmeg, eggplant, gluten-free oats",
     ["Wheat", "almonds", "butter", "oats"]),
    ("en_US", "Sugar, half-and-half", ["half-and-half"]),
    ("de_DE", "Hartweizengrieß, Vollei, Kakaobutter, Buchweizen, Eisbergsalat, Sahne",
     ["Hartweizengrieß", "Vollei", "Sahne"]),
    ("fr_FR", "Farine de blé, beurre, noix de coco, œufs, sel", ["blé", "beurre", "œufs"]),
])
def test_food_makes_allergens_bold_by_itself(locale, ingredients, bold):
    (label,) = texts(f'name,ingredients\nA,"{ingredients}"\n', **FOOD | {"locale": locale})
    assert re.findall(r"\*\*(.*?)\*\*", label[1]) == bold


@pytest.mark.parametrize("note", ["May contain peanuts", "Contains nuts", "Peut contenir du lait"])
def test_a_note_about_allergens_is_not_left_off(note):
    table = f"Name,Ingredients,Notes\nFlapjack,Oats,{note}\n"
    assert errors(table, template="food", locale="en_GB")[0]["code"] == "column-unused"


def test_a_deposit_is_not_counted_twice():
    table = "Artikel;Preis inkl. Pfand;Pfand\nCola;1,24;0,25\n"
    assert errors(table, column_price="B")[0]["option"] == "column-deposit"


def test_a_declared_allergen_never_vanishes():
    (label,) = texts('name,ingredients,allergens\nA,"Eggplant, oil",Egg\n', **FOOD)
    assert label[1:3] == ["Ingredients: Eggplant, oil", "Contains: Egg"]


def test_a_template_with_ingredients_may_not_leave_off_the_allergens(tmp_path):
    (tmp_path / "mine.label").write_text("[text] {name}\n[text rich] {ingredients}\n")
    (problem,) = errors("name,ingredients,may contain\nA,Oil,nuts\n",
                        template=tmp_path / "mine.label")
    assert "{may_contain}" in problem["hint"]


@pytest.mark.parametrize("heading, cell", [("Best before", "3 days"), ("Best before", "+3"),
                                           ("Best before (days)", "3")])
def test_food_has_a_best_before_date_from_days_and_its_maker(heading, cell):
    (label,) = texts(f'Name,{heading},Producer,Origin\nA,{cell},"Mill, 1 High St",Wales\n', **FOOD)
    stated = " ".join(label)
    assert "28/12/2026" in stated and "Mill, 1 High St" in stated and "Wales" in stated


@pytest.mark.parametrize("table, locale, words", [
    ("Artikel;Preis;Pfand;Pfandart\nBier;0,99;0,08;MW", "de_DE", ["MEHRWEG", "0,08"]),
    ("Artikel;Preis;Herkunft;Klasse\nÄpfel;1,99;Italien;I", "de_DE", ["Italien", "Klasse I"]),
    ("Article;Prix;Éco-participation\nLampe;19,90;0,30", "fr_FR", ["éco-part", "0,30"]),
    ("Item,Price,PLU\nBananas,0.59/lb,4011", "en_US", ["4011"]),
])
def test_a_shelf_label_has_what_inspectors_look_for(table, locale, words):
    (label,) = texts(table, locale=locale, **SHELF)
    assert [word for word in words if word.lower() not in " ".join(label).lower()] == []


def test_one_commodity_has_one_unit_in_the_us():
    labels = texts("Item,Size,Price\nRice,12 oz,1.20\nRice,2 lb,3.20\n", locale="en_US", **SHELF)
    assert [sum("oz" in text and "Unit" in text.title() for text in label)
            for label in labels] == [1, 1]


def receipt(locale="de_DE", currency="EUR", **order):
    return checked(json.dumps(order), model="escpos-80", template="receipt", locale=locale,
                   currency=currency)


def stated(answer):
    return "|".join(answer["each"][0]["texts"]).replace("\u00a0", " ").replace("\u202f", " ")


MILK = {"name": "Milch", "quantity": 2, "price": 1.79, "vat_rate": 7}
BEER = {"name": "Bier", "price": 13.99, "vat_rate": "19 %"}


def test_a_receipt_has_all_that_a_till_hands_out():
    answer = receipt(items=[MILK, BEER, {"name": "Äpfel", "quantity": 1.234, "price": 1,
                                         "vat_rate": 0.07}],
                     vat_id="DE1", cashier="Kim", date="2026-12-31T10:15:00+01:00",
                     payment_method="Bar", qr="V0;1", barcode="2026000123")
    for words in ("DE1", "Kim", "31.12.2026 10:15", "1,234 ×", "Summe|18,80 €", "Zahlart|Bar",
                  "7 %|4,50 €|0,31 €|4,81 €|19 %|11,76 €|2,23 €|13,99 €"):
        assert words in stated(answer)
    assert [symbol["data"] for symbol in answer["each"][0]["symbols"]] == ["V0;1", "2026000123"]
    assert [each for each in answer["diagnostics"] if each["level"] != "note"] == []


@pytest.mark.parametrize("order, lines", [
    ({"items": [MILK, BEER], "discount": 1.00},
     "7 %|3,16 €|0,22 €|3,38 €|19 %|11,08 €|2,11 €|13,19 €"),
    ({"items": [BEER], "discount": "10%"}, "19 %|10,58 €|2,01 €|12,59 €"),
    ({"items": [{"name": "A", "price": 6, "vat": 20}], "total": 6}, "20 %|5,00 €|1,00 €|6,00 €"),
    ({"items": [BEER], "total": 16.65}, "19 %|13,99 €|2,66 €|16,65 €"),
    ({"items": [BEER, {"name": "Leergut", "price": -3.1}]}, "13,99 €|Ohne Satz|−3,10 €"),
    ({"items": [BEER], "tip": 1}, "13,99 €|Ohne Satz|1,00 €"),
])
def test_the_tax_by_rate_adds_up_to_the_order(order, lines):
    assert stated(receipt(**order)).endswith(lines)


@pytest.mark.parametrize("order, options, code", [
    ({"items": [BEER], "total": 13.99, "tax": 0.92}, {"locale": "de_DE"}, "total-differs"),
    ({"items": [BEER], "paid": 20, "change": 7.01}, {"locale": "de_DE"}, "total-differs"),
    ({"items": [BEER]}, {"locale": "en_US"}, "total-unknown"),
])
def test_a_sum_in_doubt_is_refused(order, options, code):
    assert errors(json.dumps(order), template="receipt", **options)[0]["code"] == code


def test_each_tells_a_labels_row_texts_symbols_and_serial():
    (label,) = checked(f"[text] {{name}} {{serial}}\n[barcode] {EAN}\n[data]\nname\nTea\n",
                       serial_start="0041")["each"]
    assert {key: label[key] for key in ("label", "texts", "symbols", "serial")} == {
        "label": 1, "texts": ["Tea 0041"], "symbols": [{"symbology": "ean13", "data": EAN}],
        "serial": "0041"}
    said = dotsnap("check", "--each", "-", data="name,price\nTea,1").stdout
    assert b"label 1: Tea | 1.00" in said
