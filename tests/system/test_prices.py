"""A label states the price that the file means, or the job says why not."""
import pytest

from product import EAN, plan, refusal, render, warnings
from stated import assert_states

TODAY = {"today": "2026-12-25"}


def row(headings, cells):
    return f"Name;{headings}\nTea;{cells}\n"


@pytest.mark.parametrize("headings, cells, expected", [
    ("Price;Price incl. VAT", "10.00;12.00", "12.00"),
    ("Price;Price inc tax", "2.00;2.20", "2.20"),
    ("Price (exc VAT);Retail price", "10.00;12.00", "12.00"),
    ("Price (old);Selling price", "4.99;5.49", "5.49"),
    ("Price + VAT;Price (incl. 20% VAT)", "10;12", "12.00"),
    ("PriceExVAT;priceIncVat", "10;12", "12.00"),
    ("Cost;Price;MSRP", "1;2;3", "2.00"),
    ("Price;Retail price", "2;2.00", "2.00"),
    ("Price;Member price;Case price;Price type", "2;1.5;20;Fixed", "2.00"),
    ("Price;Price band", "2;high", "2.00"),
    ("Price;New price", "2;3", "3.00"),
    ("Price;New price", "2;", "2.00"),
    ("Sale price;Cost price", "3;1", "3.00"),
    ("Sale price;RRP", "3;4", "3.00"),
    ("standard_price;list_price", "1;2", "2.00"),
    ("price_unit", "2", "2.00"),
    ("Price [corner shop]", "2", "2.00"),
    ("Price (cents)", "499", "4.99"),
    ("price_in_pence", "5", "0.05"),
    ("Preis;Bruttoverkaufspreis;EK;UVP", "10;11,90;5;13", "11.90"),
    ("Preis (netto);VK inkl. MwSt.", "10;11,90", "11.90"),
    ("Preis ohne Pfand;Preis mit Pfand", "1;1,25", "1.00"),
    ("Prix;Prix TTC;Prix d'achat", "10;12;5", "12.00"),
    ("Precio sin IVA;Precio con IVA", "10;12,10", "12.10"),
    ("Prezzo;Prezzo IVA inclusa", "10;12,20", "12.20"),
    ("prezzodivendita", "2", "2.00"),
    ("Preço s/ IVA;Preço c/ IVA", "1;2", "2.00"),
    ("Price w/o tax;Price w/ tax", "1;2", "2.00"),
    ("Van prijs;Voor prijs", "3;2", "2.00"),
    ("Preis;Angebot", "2,00;1,50", "1.50"),
    ("Price;Promo", "2;1", "2.00"),
    ("Price;Offer", "2;three for two", "2.00"),
    ("Price;Qty;VAT;Total", "2;3;0.40;7.20", "2.00"),
    ("Price;Tax included", "2;TRUE", "2.00"),
    ("Prix", "2€50", "€2.50"),
    ("Preis;Einheit", "1,99;je 100 g", "1.99/100 g"),
    ("Prix;Unité de vente", "1,99;au kg", "1.99/kg"),
    ("Cost;Price [Route 98]", "1;2", "2.00"),
    ("Базовая цена;Акционная цена", "3;2", "2.00"),
    ("Maloprodajna cijena;MPC za vrijeme posebnog oblika prodaje;Sidrena cijena", "3;2;4", "2.00"),
    ("価格", "１．９９", "1.99"),
    ("Preço de custo;Preço de venda", "1;2", "2.00"),
    ("Prijs excl. btw;Verkoopprijs incl. btw", "10;12,10", "12.10"),
    ("Pris;Pris inkl. moms;Inköpspris", "8;10;4", "10.00"),
    ("Veroton hinta;Verollinen hinta", "8;10", "10.00"),
    ("Cena;Cena brutto", "10;12,30", "12.30"),
    ("Cena bez DPH;Cena s DPH", "10;12,10", "12.10"),
    ("Nettó ár;Bruttó ár", "100;127", "127.00"),
    ("Preț fără TVA;Preț cu TVA", "10;11,90", "11.90"),
    ("Fiyat (KDV hariç);Fiyat (KDV dahil)", "10;12", "12.00"),
    ("Цена без НДС;Цена с НДС;Закупочная цена", "10;12;5", "12.00"),
    ("Τιμή χωρίς ΦΠΑ;Τιμή με ΦΠΑ", "10;12,40", "12.40"),
    ('מחיר לפני מע"מ;מחיר כולל מע"מ', "10;11.80", "11.80"),
    ("価格(税抜);税込価格", "100;110", "110.00"),
    ("ราคาทุน;ราคาขาย", "10;20", "20.00"),
])
def test_qualifiers_decide_which_column_is_the_price(headings, cells, expected):
    assert_states(row(headings, cells), "{price}", expected)


@pytest.mark.parametrize("headings, cells", [
    ("Unit price;RRP inc VAT", "0.80;1.99"), ("Price;Retail price", "2;3"),
    ("Price;List price", "2;3"), ("Price;Price 2", "2;3"), ("Price;Price London", "2;3"),
    ("Price [north];Price [south]", "2;3"), ("Price;Price incl. VAT", "12;10"),
    ("Price;Unit price", "24;2"), ("Price (EUR);Price (CHF)", "2;3"),
    ("Current price;New price", "2;3"), ("Preis;Filialpreis", "2;3"),
])
def test_two_prices_that_differ_are_both_named(headings, cells):
    message = refusal(row(headings, cells))
    assert all(f'"{heading}"' in message for heading in headings.split(";"))
    assert "column-price=B or -o column-price=C" in message
    assert_states(row(headings, cells), "{price}", f"{float(cells.split(';')[1]):.2f}",
                  column_price="C")


def test_a_template_without_a_price_does_not_ask_which_it_is():
    assert_states(row("Price;Price 2", "2;3"), "{name}", "Tea")


@pytest.mark.parametrize("headings, cells, expected", [
    ("price;sale_price", "4.99 USD;2.99 USD", "$2.99 $4.99"),
    ("Price;Regular price", "2;3", "2.00 3.00"),
    ("Preis;Aktionspreis;Aktion bis", "3;2;25.12.2026", "2.00 3.00"),
    ("Preis;Aktionspreis;Gültig bis", "3;2;24.12.26", "3.00 "),
    ("Ordinarie pris;Kampanjpris", "3;2", "2.00 3.00"),
    ("Tarif régulier;Tarif promo;Date de fin de promo", "3;2;31/01/2026", "3.00 "),
    ("Price;Sale price;On sale", "3;2;No", "3.00 "),
    ("Price;Sale price", "3;3.00", "3.00 "),
    ("price;special_price;special_from_date", "3;2;2026-12-25 00:00:00", "2.00 3.00"),
    ("price;sale_price;sale_price_effective_date", "3;2;2026-02-24T13:00/2026-02-28T15:30",
     "3.00 "),
    ("price;sale_price;sale_price_effective_date", "3;2;2026-12-24/2027-02-28", "2.00 3.00"),
    *[("Regular price;Sale price", f"4.99;{none}", "4.99 ")
      for none in ("", "0", "0,00 €", "NULL", "N/A", "-")],
    *[("Date sale price starts;Date sale price ends;Sale price;Regular price", f"{dates};10;20",
       expected) for dates, expected in [
        ("2024-01-01;2024-01-07", "20.00 "), ("2027-11-01;2027-11-07", "20.00 "),
        ("2026-12-01;", "10.00 20.00"), ("0000-00-00;Jan 7, 2027", "10.00 20.00"),
        ("1/2/2024;3/4/2024", "20.00 ")]],
])
def test_a_sale_counts_if_it_is_one_and_is_on_today(headings, cells, expected):
    template = "[if was_price]\n[text] <{price} {was_price}>\n[else]\n[text] <{price} >\n[end]"
    assert_states(row(headings, cells), template, expected, **TODAY)


@pytest.mark.parametrize("term", ["sale_price", "discount_percent", "price_count"])
def test_an_option_that_would_change_the_price_is_not_passed_over(term):
    assert term in str(refusal(field_name="Tea", field_price="3.29", **{f"field-{term}": "2"}))


def test_a_sale_that_hangs_on_a_doubtful_date_is_refused():
    table = row("Price;Sale price;Sale ends", "3;2;1/12/2027")
    assert "locale=" in refusal(table, today="2027-06-01")
    assert_states(table, "{price}", "2.00", today="2027-06-01", locale="en_GB")
    assert_states(table, "{price}", "3.00", today="2027-06-01", locale="en_US")
    assert "cannot be read" in refusal(row("Price;Sale price;Sale ends", "3;2;soon"))
    assert "above the regular" in refusal(row("Price;Sale price", "1;2"))


@pytest.mark.parametrize("headings, cells, options, expected", [
    ("Price", "85p", {}, "£0.85"), ("Price", "99¢", {}, "$0.99"),
    ("Price", "4/$5", {}, "4 for $5.00"), ("Price", "1.99E+00", {}, "1.99"),
    ("Price", "1.299E+03", {}, "1,299.00"),
    ("Preis", "2 für 3,50 €", {"locale": "de"}, "2 für 3,50 €"),
    ("Price", "1.250", {"currency": "TND", "locale": "fr"}, "1,250 TND"),
    ("Price (KWD)", "1.250", {}, "KWD 1.250"),
    ("Price", "1,980", {"currency": "JPY"}, "¥1,980"),
    ("Price;Currency", "199;CZK", {}, "Kč 199.00"),
    ("Price;Currency", "$5;CAD", {"currency": "CAD"}, "$5.00"),
    ("Price (EUR);Price (CHF)", "2;3", {"currency": "CHF"}, "CHF 3.00"),
    ("Price", "$7.99 per lb", {}, "$7.99/lb"), ("Price", "1.50 each", {}, "1.50"),
    ("Preis (€/100g)", "1,99", {}, "1.99/100 g"), ("Kilopreis", "19,90", {}, "19.90/kilo"),
    ("Price;Price Unit", "7.99;lb", {}, "7.99/lb"),
    ("Price;Sold by weight", "32;Y", {}, "32.00 by weight"),
    ("Price;Sold by weight", "32;N", {}, "32.00"),
    ("Price;Sold by weight", "32;Y", {"locale": "en_GB"}, "32.00/kg"),
    ("Price;Sold by weight", "32;Y", {"locale": "en_US"}, "32.00/lb"),
    ("Price;Sold by weight", "3;Y", {"unit_price_per": "100g"}, "3.00/100g"),
])
def test_a_price_keeps_its_currency_and_its_terms(headings, cells, options, expected):
    assert_states(row(headings, cells), "{price}", expected, **options)


@pytest.mark.parametrize("headings, cells, options, words", [
    ("Price;Currency", "199;CZK", {"currency": "EUR"}, "says CZK"),
    ("Price;Currency", "$5;CAD", {"currency": "USD"}, "says CAD"),
    ("Price;Currency", "€5;GBP", {}, "says GBP"),
    ("Price (USD)", "5", {"currency": "EUR"}, "says USD"),
    ("Price", "85p", {"currency": "EUR"}, "not in the job's currency"),
    ("Price", "1,250", {"currency": "KWD", "locale": "en"}, "decimals or thousands"),
    ("Price (cents)", "4.99", {}, "no whole number"),
    ("Price", "3 for 2", {}, "not a price"),
    ("Price (net);Grundpreis", "1;2", {}, "no column has the shelf price"),
])
def test_a_price_that_may_be_wrong_is_refused(headings, cells, options, words):
    assert words in refusal(row(headings, cells), **options)


def test_a_price_of_zero_is_refused():
    assert "row 3: its price is zero" in refusal("name,price\na,1\nb,0")


@pytest.mark.parametrize("table", [
    f"name,barcode,price,note\nTV,{EAN},1,299.00,\nRadio,{EAN},49.00,\n",
    f"name,barcode,price,note\nTV,{EAN},1,299.00\nRadio,{EAN},49.00\nFan,{EAN},9.00",
    "name,stock,price,note\nTea, green,250,1.99,\nJam,3,2.49,\n",
    "name;stock;price;note\nTea; green;250;1,99;\nJam;3;2,49;\n",
    "name,price,note\nTea,1,99,\nJam,2,49,\n",
])
def test_a_row_that_a_separator_has_shifted_is_refused(table):
    first = next(d for d in plan(table, status=1)["diagnostics"] if d["level"] == "error")
    assert (first["code"], first["row"]) == ("shifted-row", 2)


def test_a_stray_separator_at_the_end_of_a_row_does_no_harm():
    assert render(f"name,price,barcode\na,1,{EAN},\nb,2,\n") == render(
        f"name,price,barcode\na,1,{EAN}\nb,2,\n")


def test_conditions_on_two_columns_must_both_hold_and_on_one_either():
    table = "name,aisle,brand\nA,2,X\nB,2,Y\nC,3,X\nD,4,X"
    assert_states(table, "{name}", "A", where="aisle:2\nbrand:X")
    assert_states(table, "{name}", "A | C", where="aisle:2\nbrand:X\naisle:3")


def test_an_empty_column_of_units_is_not_taken_for_the_price():
    assert '"Price (net)" is a cost' in refusal(row("Price (net);Price unit", "2.34;"))


def test_prices_under_headings_that_are_not_understood_are_asked_about():
    (error,) = plan(row("Coste;PrecioA;PrecioB", "1;3;2"), status=1, input="table")["diagnostics"]
    assert error["suggestions"] == ["C", "D", "none"]


def test_a_price_that_is_keyed_in_at_the_till_is_none():
    assert "1 without a price (row 2)" in warnings("name,price\nMisc,variable\nCola,2")


@pytest.mark.parametrize("headings, cells, options, expected", [
    ("Price;Bargain", "2;1", {"sale_price": "C"}, "1.00"),
    ("Price;Price 2", "2;1", {"sale_price": "C"}, "1.00"),
    ("Price;Sale price", "2;1", {"sale_price": "none"}, "2.00"),
    ("Price;Sale price;Last", "2;1;2026-01-31", {"sale_end": "Last"}, "2.00"),
    ("A1;A2;Valid until", "2;1;2026-01-31", {"price": "B", "sale_price": "C"}, "2.00"),
])
def test_the_columns_of_a_sale_can_be_chosen(headings, cells, options, expected):
    assert_states(row(headings, cells), "{price}", expected, **TODAY,
                  **{f"column_{name}": value for name, value in options.items()})


def test_a_sale_price_that_cannot_be_printed_is_asked_about():
    assert "column-sale_price=C" in refusal(row("VKPreis;AktionNetto", "2;1"))


@pytest.mark.parametrize("headings, cells, expected", [
    ("Einddatum", "31-01-2026", "2.00"), ("Dal;Al", "01/01/2026;31/01/2026", "2.00"),
    ("Promocja do", "2026-12-31", "1.50"), ("Best before", "2026-01-31", "1.50"),
    ("Leistung kW", "2", "1.50"),
    ("Aktionszeitraum", "01.03.-07.03.2026", "2.00"),
    ("Aktionszeitraum", "20.12.-07.01.2027", "1.50"),
])
def test_a_sales_dates_are_found_under_general_headings(headings, cells, expected):
    assert_states(row(f"Price;Sale price;{headings}", f"2;1.5;{cells}"), "{price}", expected,
                  locale="en_GB", **TODAY)


@pytest.mark.parametrize("table, words", [
    (row("Price;Sale price;Expires", "2;1.5;2026-01-31"), "column-sale_end=D"),
    (row("Price;Sale price;Week", "2;1.5;12"), "column-sale_period=D"),
    (row("Preis;Angebotspreis;Angebot KW", "2;1,5;KW 12"), "column-sale_period=D"),
    (row("Prix;Prix promo;Semaine", "2;1,5;S12"), "column-sale_period=D"),
    (row("Price;Offer", "2;0.20"), "column-sale_price=C"),
    (row("Preis;Preis ab 01.03.2026", "2;2,20"), "column-price=B or -o column-price=C"),
    (row("Precio;Precio + IVA", "2;2,42"), "column-price=B or -o column-price=C"),
    (row("Price;VAT;Total", "2;0.40;2.40"), "column-price=B or -o column-price=D"),
    (row("Price;Tax included", "2;FALSE"), "does not include tax"),
    ("Prices exclude VAT\n" + row("Price", "2"), "row 1 says that the prices are before tax"),
    ("Item,Price,Qty\nRaisins, 500,1.99\nJam,2.50,\nOil,3.10,7", "row 2: its price"),
    ("Item,Price,Notes\nTea,1,99\nJam,2.50,\nOil,3.10,", "row 2: its price"),
])
def test_signs_of_another_price_elsewhere_in_the_table_are_asked_about(table, words):
    assert words in refusal(table, input="table")


@pytest.mark.parametrize("table, expected", [
    ("Artikel;Preis;\n;netto;brutto\nTee;1,00;1,19", "1.19"),
    ("name;size;price\n;g;$\nTea;500;2", "2.00"),
    ("name,price,stock\nTea,1,99\nJam,2.50,3", "1.00 | 2.50"),
])
def test_a_second_row_of_headings_counts_and_a_whole_price_is_no_fault(table, expected):
    assert_states(table, "{price}", expected, input="table")
