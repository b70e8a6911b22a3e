"""Each built-in template on several media, and the words and figures that it states."""
import subprocess
import unicodedata
from pathlib import Path

import numpy as np
import pytest

import judges
import paper
from product import EAN, SAMPLES, dotsnap, label, labels, refusal, warnings
from stated import assert_states

SHELVES = ["38x25mm", "58x40mm", "76x32mm", "100x50mm"]
FIRST = "9520000000011"
SSCC = "095200000000001230"
USES = {  # the sample, its media, and what the symbols of its first label hold
    "promo": ("promo.csv", SHELVES[1:], [FIRST]),
    "food": ("food.csv", ["58x40mm", "58x60mm", "76x50mm"], ["2001111807777"]),
    "clothing": ("clothing.csv", ["38x50mm", "50x75mm", "58x40mm"], [FIRST]),
    "fnsku": ("fnsku.csv", ["50x25mm", "58x32mm", "66x25mm"], ["X001ABCDEF"]),
    "pallet": ("pallet.csv", ["100x150mm", "4x6in", "100x200mm"],
               [f"00{SSCC}", "02095200000000283748", "1530063010L2041"]),
    "bin": ("bin.csv", SHELVES, ["A-01-03"]),
    "address": ("address.csv", ["89x28mm", "89x36mm", "62x29mm"], []),
}


def read(dots):
    picture = paper.encoded(paper.picture(np.pad(dots, 20)))
    text = subprocess.check_output(["env", "OMP_THREAD_LIMIT=1", "tesseract", "-", "-", "--psm",
                                    "6"], input=picture, stderr=subprocess.DEVNULL).decode()
    return " ".join(text.split())


def test_every_template_is_tried_here():
    listed = {line.split()[0] for line in dotsnap("templates").stdout.decode().splitlines()}
    assert listed == {*USES, "shelf", "sale", "product", "shelf-2d", "barcode-only", "jewellery",
                      "receipt", "line", "cable-flag", "cable-wrap", "patch-panel"}  # or on tape


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300"])
@pytest.mark.parametrize("name", USES)
def test_a_template_prints_its_sample_with_no_warning(name, model):
    sample, all_media, symbols = USES[name]
    extra = {"in_store": "uk"} if name == "food" else {}
    for media in all_media:
        first = labels(SAMPLES / sample, model, template=name, media=media, currency="GBP",
                       locale="en_GB", strict="on", **extra)[0]
        assert judges.zbar(first) == symbols, media


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300"])
@pytest.mark.parametrize("name", ["shelf", "sale", "product", "barcode-only"])
def test_a_shelf_template_suits_every_size(name, model):
    table = f"name,brand,size,price,was,barcode\nOat drink barista,Field,1 l,1.99,2.49,{EAN}\n"
    for media in SHELVES:
        assert judges.zbar(label(table, model, template=name, media=media, strict="on")) == [EAN]


@pytest.mark.parametrize("media", ["56x13mm", "72x10mm"])
def test_a_jewellery_tag_leaves_its_neck_empty(media):
    dots = label(SAMPLES / "jewellery.csv", "zpl-300", template="jewellery", media=media,
                 strict="on")
    left, _, right, _ = paper.ink_box(dots)
    middle = round(int(media[:2]) * 300 / 25.4 / 2)
    assert left < middle < right and not dots[:, middle - 50:middle + 50].any()
    assert judges.zxing(dots[:, middle:]).text == "R-100234"


@pytest.mark.parametrize("path", sorted((Path(__file__).parent / "released").glob("*.label")),
                         ids=lambda path: path.stem)
def test_a_template_that_a_user_saved_from_the_first_release_still_prints(path):
    table = f"name,size,price,was,barcode\nOat drink,1 l,1.99,2.49,{EAN}\n"
    assert EAN in judges.zbar(label(table, template=path, media="100x50mm", strict="on"))


def test_the_price_keeps_its_place_and_size_through_a_batch():
    table = ("name,size,price\nTea,,1.99\nA name that is so long that it needs two lines,1 l,1.99\n"
             "X,200 sheets,21.99\n")
    cents = [dots[130:, -90:] for dots in labels(table, media="56x40mm")]
    assert cents[0].any() and all((cents[0] == other).all() for other in cents)


@pytest.mark.parametrize("options, expected", [
    ({"locale": "en_GB", "currency": "GBP"}, "£2.98 per kg | 4.1p each"),
    ({"locale": "de", "currency": "EUR"}, "1 kg = 2,98\u00a0€ | 1 Stück = 0,041\u00a0€")])
def test_a_unit_price_is_worded_as_its_market_does(options, expected):
    assert_states("name,size,price\nA,500 g,1.49\nB,80 pcs,3.25\n", "{unit_price_text}", expected,
                  **options)


@pytest.mark.parametrize("locale, currency, written", [("en_GB", "GBP", "99p"),
                                                       ("en_US", "USD", "99¢")])
def test_a_shelf_price_under_one_unit_is_in_pence_or_cents(locale, currency, written):
    text = read(label("[price shelf cents=level size=20pt] 0.99", locale=locale, currency=currency))
    assert text == written


def test_a_saving_counts_from_the_lowest_price_of_30_days():
    table = ("name,price,was,lowest price 30 days\n"
             "A,1.49,1.99,1.79\nB,1.49,1.99,\nC,1.49,1.99,1.39\n")
    assert_states(table, "{former_price}/{saving}/{saving_percent}",
                  "1.79/0.30/16 | 1.99/0.50/25 | //")


def test_a_promotion_shows_both_prices_and_its_end():
    table = "name,price,member price,offer,valid until\nTea,4.50,3.25,Buy 2 get 1 free,2099-03-14\n"
    dots = label(table, "zpl-300", template="promo", media="76x50mm", locale="de")
    assert all(words in read(dots) for words in ("4,50", "14.03.2099"))
    assert (dots != label(table.replace("3.25", "3.26"), "zpl-300", template="promo",
                          media="76x50mm", locale="de")).any()


def test_an_offer_that_has_ended_is_refused():
    table = f"name,price,barcode,valid until\nTea,4.50,{EAN},2027-03-14\n"
    assert "ended" in refusal(table, template="promo", today="2027-03-15")
    assert warnings(table, template="promo", today="2027-03-14") == ""


def test_an_address_follows_its_country():
    table = ("name,street,house number,zip,city,country\n"
             "A,High Street,7,ZZ9 9ZZ,Testville,UK\nB,Musterweg,12,01234,Musterstadt,Germany\n")
    assert_states(table, "{street_line}, {town_line}",
                  "7 High Street, Testville ZZ9 9ZZ | Musterweg 12, 01234 Musterstadt")


def test_a_list_of_addresses_is_pointed_to_their_template():
    rest = "Street,City,State,Zip\n{}1 High St,Reno,NV,89501\n"
    advice = "-o template=address"
    assert advice in refusal("Name," + rest.format("Ann Lee,"), input="table")
    assert advice in refusal("First name,Last name," + rest.format("Ann,Lee,"), input="table")
    assert advice not in warnings("Name,Price," + rest.format("Tea,1.00,"), input="table")


def test_an_address_is_never_cut_or_left_without_its_street():
    long = "name,street,zip,city\nA," + "Very long road " * 30 + ",1,B\n"
    assert "must print whole" in refusal(long, template="address", media="50x25mm")
    assert "no street" in refusal("name,street,zip,city\nA,,1,B\nA,Road,1,B\n", template="address")


@pytest.mark.parametrize("model", ["escpos-58", "escpos-80"])
def test_a_receipt_adds_up_an_order(model):
    text = read(label(SAMPLES / "receipt.json", model, template="receipt", strict="on"))
    assert all(words in text for words in ("3.98", "3.60", "Subtotal 11.78", "Total 11.28"))


PLAIN_ADDRESS = ("recipient,address,address2,city,region,zip,country\n"
                 "Ann,2 Elm St,Apt 4,Bay,MA,02134,US\n")


@pytest.mark.parametrize("export", [
    "Name (Billing),Address 1 (Billing),City (Billing),Company (Billing),Full name (Shipping),"
    "Address 1 (Shipping),Address 2 (Shipping),City (Shipping),State Code (Shipping),"
    "Postcode (Shipping),Country Code (Shipping)\n"
    "Bob,1 Home Rd,Hull,Acme,Ann,2 Elm St,Apt 4,Bay,MA,2134,US\n",
    "buyer-name\trecipient-name\tship-address-1\tship-address-2\tship-city\tship-state\t"
    "ship-postal-code\tship-country\nBob\tAnn\t2 Elm St\tApt 4\tBay\tMA\t02134\tUS\n",
    "Name,Financial Status,Lineitem name,Billing Name,Shipping Name,Shipping Street,"
    "Shipping Address1,Shipping Address2,Shipping City,Shipping Zip,Shipping Province,"
    "Shipping Country\n#1,paid,Mug,Bob,Ann,\"2 Elm St, Apt 4\",2 Elm St,Apt 4,Bay,'02134,MA,US\n"
    "#1,,Cup,,,,,,,,,\n"], ids=["brackets", "prefixes", "items"])
def test_an_export_of_orders_prints_the_shipping_address(export):
    options = {"template": "address", "media": "89x36mm", "strict": "on"}
    assert (label(export, **options) == label(PLAIN_ADDRESS, **options)).all()


def test_a_part_of_an_address_that_does_not_print_is_asked_about():
    assert '"floor"' in refusal("name,street,floor,zip,city\nA,B,3,1,C\n", template="address")
    assert "has no city" in refusal("name,street,place\nA,B,C\n", template="address")


@pytest.mark.parametrize("heading, cell", [("Member price", "1.50"), ("Offer", "3 for 4.00")])
def test_an_offer_that_is_no_cheaper_is_refused_once(heading, cell):
    table = f"name,price,{heading}\nTea,1.00,{cell}\n"
    assert refusal(table, template="promo").count("no cheaper") == 1


def test_the_lowest_price_is_found_however_it_is_headed():
    assert_states("Artikel;Preis;Streichpreis;Tiefstpreis 30 Tage\nA;12,99;17,99;11,99\n",
                  "{saving_percent}", "")


def test_a_code_that_must_be_unique_is_not_repeated():
    table = f"name,sscc,copies\nA,{SSCC},2\nB,{SSCC},1\n"
    assert "row 3" in refusal(table, template="pallet")
    assert "SSCCs of its own" in refusal(table, template="pallet", serial_each="copy")
    assert "row 2 too" in refusal("aisle,bin\n1,B\n2,B\n", template="bin")


def test_a_pallet_has_its_use_by_date_in_its_barcode():
    dots = label(f"sscc,use by\n{SSCC},03.02.2027\n", template="pallet", media="100x150mm")
    assert "17270203" in judges.zbar(dots)


def test_a_pallet_with_a_mistyped_gtin_is_refused():
    assert "row 2" in refusal(f"sscc,gtin,cases\n{SSCC},09520000000029,4\n", template="pallet")


def test_accents_print_alike_however_they_are_stored():
    table = "name,ingredients,allergens\nCrème brûlée,Œufs et crème,crème\n"
    assert (label(unicodedata.normalize("NFD", table), template="food")
            == label(table, template="food")).all()


def test_a_date_against_the_order_of_the_locale_is_refused():
    table = "name,price,valid until\nA,1,03/07/2099\nB,1,03/14/2099\n"
    assert "row 3" in refusal(table, template="promo", locale="en_GB")
    assert len(labels(table, template="promo", locale="en_US")) == 2


def test_a_date_that_a_gs1_barcode_would_put_in_another_century_is_refused():
    table = f"sscc,best before\n{SSCC},{{}}-06-30\n"
    options = {"template": "pallet", "media": "100x150mm", "today": "2027-01-01"}
    assert "15770630" in judges.zbar(label(table.format(2077), **options))
    assert "another century" in refusal(table.format(2078), **options)


def test_a_sample_shows_the_name_of_a_field_that_it_lacks():
    assert (label("[text] {room}\n", sample="on") == label("[text] room\n")).all()
    assert "did you mean" in refusal("[text] {prise}\n", sample="on")
