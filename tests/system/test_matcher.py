"""Which column fills which field, judged by what the labels state."""
import re

import pytest

from product import EAN, SAMPLES, TOP, dotsnap, render
from stated import checked, errors, texts

OTHER = "9520000000011"
FIELDS = re.findall(r'^FIELD\(\w+, NULL, "(\w+)", "[^"]*", DS_(\w+), \w+(.*)\)$',
                    (TOP / "lib/fields/table.h").read_text(), re.M)
RIVALS = {"MONEY": ("1.10", "1.20"), "AMOUNT": ("1.10", "1.20"), "PERCENT": ("10%", "20%"),
          "MEASURE": ("100 g", "200 g"), "NUMBER_OF": ("2", "3"), "BARCODE": (EAN, OTHER),
          "DATE": ("2099-01-01", "2099-01-02"), "DURATION": ("2", "3"), "YES_OR_NO": ("yes", "no"),
          "ROW_KIND": ("simple", "variation")}
PLAIN = {"name": "Tea", "price": "9.00"}


@pytest.fixture
def showing(tmp_path):
    def template(*fields):
        path = tmp_path / "fields.label"
        path.write_text("".join(f"[text] {{{field}}}\n" for field in fields))
        return path
    return template


def test_the_table_of_fields_was_read():
    assert len(FIELDS) > 80


@pytest.mark.parametrize("field, kind", [(name, kind) for name, kind, traits in FIELDS
                                         if "JOINED" not in traits])
def test_two_columns_that_differ_are_a_question_for_every_field(field, kind, showing):
    one, other = RIVALS.get(kind, ("Alpha", "Beta"))
    rest = {name: cell for name, cell in PLAIN.items() if name != field}
    table = f"{field},{field},{','.join(rest)}\n{{}},{{}},{','.join(rest.values())}\n"
    options = {"template": showing(field), "input": "table"}

    (question,) = errors(table.format(one, other), **options)
    assert (question["code"], question["option"], question["suggestions"]) == (
        "ambiguous-column", f"column-{field}", ["A", "B"])
    agreed = dotsnap("check", "-o", f"template={options['template']}", "-o", "input=table", "-",
                     data=table.format(one, one), status=None)
    assert "could be the" not in agreed.stderr


@pytest.mark.parametrize("table, expected", [
    ("Produto;Valor\nCafé;3,50", "Café 3.50"),
    ("Descrição;Preço de custo;Preço de venda (R$)\nCafé;2,00;3,50", "Café 3.50"),
    ("Nazwa;Cena netto;Cena brutto\nKawa;2,85;3,50", "Kawa 3.50"),
    ("Ürün Adı;Alış Fiyatı;Satış Fiyatı\nKahve;2,00;3,50", "Kahve 3.50"),
    ("Benämning;Inköpspris;Pris\nKaffe;2,00;3,50", "Kaffe 3.50"),
    ("Nama Barang;Harga Beli;Harga Jual\nKopi;2000;3500", "Kopi 3,500.00"),
    ("Tên hàng;Giá vốn;Giá bán\nCà phê;2000;3500", "Cà phê 3,500.00"),
    ("Nr,,Price\n1,Green tea,3.50", "Green tea 3.50"),
    ("Xyz,Price\nGreen tea,3.50", "Green tea 3.50"),
    (f"{EAN},Green tea,3.50", "Green tea 3.50"),
    ("Nombre,Precio,Precio IVA\nCafé,10.00,11.20", "Café 11.20"),
    ("Nombres;Quoi;Prix\n0;Vin blanc;8", "Vin blanc 8.00"),
    ("Zeile1;Zeile2;Preis\nMilch;Bio;1,29", "Milch 1.29"),
    ("Fish counter - all prices per kg\nProduct,Price\nCod,22.00", "Cod 22.00/kg"),
    ("Sorte,Preis\nBergkäse,2.49", "Bergkäse 2.49"),
    ("Name,Price\nDrinks,Price\nTea,2.00", "Tea 2.00"),
    ("din-1,Narwhal,A very soft and cuddly narwhal,18.95", "Narwhal 18.95"),
    ("Artikel;statt;jetzt\nKaffee;6,99;4,99", "Kaffee 4.99"),
    ("Producto;Antes;Ahora\nJamón;12,95;9,95", "Jamón 9.95"),
    ("Description,Case Cost,RRP,POR%\nBeans,14.40,0.95,36", "Beans 0.95"),
    ("Produto;De;Por\nCafé;22,90;18,90", "Café 18.90"),
    ("Vara;Pris\nKaffe;59:90 kr", "Kaffe kr 59.90"),
    ("Item,Glass $\nGin,26", "Gin 26.00"),
    ("Name,Price\nComb,€4.49 incl. VAT", "Comb €4.49"),
])
def test_a_list_that_is_clear_at_a_glance_prints(table, expected, showing):
    (label,) = texts(table, template=showing("name", "price"), input="table")
    assert " ".join(label) == expected


@pytest.mark.parametrize("headings, cells, expected", [
    ("Price,Discount %", "20.00,10", "18.00"),
    ("Price,Discount", "20.00,25%", "15.00"),
    ("Price,Discount (€)", "12.50,4", "8.50"),
    ("Price,Discount type,Discount", "12.50,amount,4", "8.50"),
    ("Price,Discount %", "3.00,0", "3.00"),
    ("Price,Discount %,Sale ends", "20.00,10,2020-01-01", "20.00"),
    ("Price,Reduced to", "3.50,2.00", "2.00"),
    ("Price,Sold by", "2.80,les 100 g", "2.80/100 g"),
    ("Price,Notes", "2.80,500 g", "2.80"),
    ("Price,Surcharge", "10.00,5", "15.00"),
    ("Price,Xyzzy", "24.00,kg", "24.00/kg"),
    ("Price,PE,ME", "24.00,1,m2", "24.00/m2"),
    ("Price each,Price per kg", ",1.10", "1.10/kg"),
    ("Reg Mult,Reg Retail", "2,5.00", "2 for 5.00"),
    ("Price,Démarque", "10.00,-30%", "7.00"),
    ("Price,Unit", "24.00,KG", "24.00/kg"),
    ("Price,Size,Unit", "24.00,,kg", "24.00/kg"),
    ("Price,Size,Unit", "24.00,2,kg", "24.00"),
    ("Price,Unidade", "24.00,UN", "24.00"),
    ("Price,Sold by", "24.00,lb:.00", "24.00/lb"),
    ("Price,Sold by", "24.00,weight.kilogram", "24.00/kg"),
    ("Price,Price Qty", "5.00,2", "2 for 5.00"),
    ("Price,Sale price,Sale qty", "1.49,5.00,4", "4 for 5.00"),
])
def test_what_changes_a_price_is_applied(headings, cells, expected, showing):
    assert texts(f"Name,{headings}\nTea,{cells}\n", template=showing("price"), strict="on") == [
        [expected]]


@pytest.mark.parametrize("headings, cells, code", [
    ("Price,Discount", "20.00,10", "sale-unused"),
    ("Price,Discount %", "20.00,120", "ambiguous-price"),
    ("Price,Stock,Xyzzy", "20.00,1,-30%", "sale-unused"),
    ("Price,Colour surcharge", "20.00,2", "column-unused"),
    ("Price,Notes", "5.00,plus VAT", "column-unused"),
    ("Price,Bemerkung", "2.49,pro 100 g", "column-unused"),
    ("Price", "4.49 excl. VAT", "before-tax"),
    ("Price", "4\nJam,2\nAll prices exclude VAT,", "missing-column"),
    ("Price", "4\nJam,2\nIVA no incluido,", "missing-column"),
    ("Stock", "4", "no-price-column"),
])
def test_what_may_change_a_price_is_asked_about(headings, cells, code):
    assert errors(f"Name,{headings}\nTea,{cells}\n", input="table")[0]["code"] == code


@pytest.mark.parametrize("template, option", [("food", "column-use_by"),
                                              ("promo", "column-valid_until")])
def test_dates_under_an_unknown_heading_are_asked_about(template, option):
    (problem,) = errors("Name,Price,Xyzzy\nPie,2.00,2020-12-20\n", template=template)
    assert (problem["option"], problem["suggestions"]) == (option, ["C", "none"])


@pytest.mark.parametrize("today, is_on", [("2027-03-09", False), ("2027-03-10", True)])
def test_an_offer_is_left_off_until_its_first_day(today, is_on):
    (label,) = texts("Name,Price,Offer,Valid from\nPie,3.00,2 for 5.00,2027-03-10\n",
                     template="promo", media="58x40mm", today=today)
    assert ("2 for 5.00" in label) == is_on


def test_a_dose_gives_no_unit_price(showing):
    assert texts("Name,Price\nAmoxicillin 1 g,5.95\nTea 100 g,1.00\n",
                 template=showing("price", "unit_price")) == [["5.95"], ["1.00", "10.00/kg"]]


def test_multi_buys_under_an_unknown_heading_are_offers():
    (label,) = texts("Name,Price,Xyzzy\nPie,3.00,2 for 5.00\n", template="promo", media="58x40mm")
    assert "2 for 5.00" in label


def test_a_unit_price_is_of_one_of_a_multiple():
    (label,) = texts("Name,Size,Price,Price Qty\nBeans,13 oz,5.00,2\n", locale="en_US",
                     currency="USD", media="58x40mm")
    assert "2 for $5.00" in label and any("19.2¢" in text for text in label)


def test_naming_one_column_changes_nothing_else(showing):
    table = f"Item,Retail,Sale price,UPC\nSoda,1.49,0.99,{EAN}\n"
    for named in {}, {"column_price": "Retail"}, {"column_name": "A"}, {"column_barcode": "D"}:
        assert texts(table, template=showing("name", "price", "barcode"), **named) == [
            ["Soda", "0.99", EAN]]


def test_every_filled_column_is_used_or_listed():
    answer = checked("Name,Stock,Price,Empty,Supplier\nTea,4,1.00,,Acme\n")
    assert answer["unused"] == ["Stock", "Supplier"]


def test_a_column_of_item_numbers_gives_only_its_gtins_as_barcodes():
    rows = [f"P{i},1.00,{code},{own}" for i, (code, own) in enumerate(
        [(EAN, ""), (OTHER, ""), (EAN, ""), ("spoon", ""), (EAN, OTHER)])]
    each = checked("Name,Price,SKU,GTIN\n" + "\n".join(rows), media="58x40mm")["each"]
    assert [[symbol["data"] for symbol in label["symbols"]] for label in each] == [
        [EAN], [OTHER], [EAN], [], [OTHER]]


def test_a_marketplaces_price_is_no_price_of_a_millilitre():
    (label,) = texts("Nombre,Precio,Precio ML\nAnillo,22.00,42.00\n", media="58x40mm")
    assert not any("42" in text for text in label)


@pytest.mark.parametrize("heading", ["Colour", "Option 1 value", "Name 2"])
def test_namesakes_keep_what_tells_them_apart(heading):
    one, other = texts(f"Name,{heading},Price\nMug,Red,4.00\nMug,Blue,5.00\n", media="58x40mm")
    assert "Red" in one and "Blue" in other


def test_namesakes_that_differ_in_their_last_digit_are_told_apart():
    one, other = texts("Name,Vintage,Price\nMorgon,2021,14.50\nMorgon,2022,16.90\n",
                       media="58x40mm")
    assert "2021" in one and "2022" in other


def test_labels_that_cannot_be_told_apart_are_refused():
    table = "Name,Remark,Price\nMug,Chipped,4.00\nCup,,1.00\nMug,Perfect,5.00\n"
    (problem,) = errors(table, media="58x40mm")
    assert (problem["code"], problem["row"], problem["option"], problem["suggestions"]) == (
        "labels-alike", 4, "column-variant", ["B"])
    assert "Perfect" in texts(table, media="58x40mm", column_variant="B")[2]
    assert len(texts(table.replace("5.00", "4.00"), media="58x40mm")) == 3


TROUBLE = (f"name,price,barcode,ingredients,Kitchen traces,use by,valid until,sscc,street,floor\n"
           f"A,0,{EAN},Egg,nuts,2020-01-01,2020-01-01,095200000000001230,High St,3\n"
           f"A,2,{EAN},Egg,nuts,2099-01-01,2099-01-01,095200000000001230,High St,3\n")


@pytest.mark.parametrize("path", sorted((SAMPLES / "templates").glob("*.label")),
                         ids=lambda path: path.stem)
def test_a_templates_copy_gives_the_same_labels_and_messages(path, tmp_path):
    copy = tmp_path / "mine.label"
    copy.write_bytes(dotsnap("templates", "show", path.stem).stdout)
    sample = next(SAMPLES.glob(f"{path.stem}.[cj]s*"), SAMPLES / "products.csv")
    options = {"media": "100x150mm", "today": "2026-12-25", "serial_start": "09520000000000123"}

    def answer(source, template):
        found = checked(source, status=None, template=template, **options)
        for told in found["diagnostics"]:
            for place in "file", "line", "column":  # a user cannot open the built-in one
                told.pop(place, None)
        return found

    assert render(sample, template=copy, **options) == render(sample, template=path.stem, **options)
    for source in sample, TROUBLE:
        assert answer(source, copy) == answer(source, path.stem)
