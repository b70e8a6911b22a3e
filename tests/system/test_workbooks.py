"""Workbooks print what their program shows."""
import datetime
import io
import struct
import zipfile

import pytest
import xlwt

import judges
from product import EAN, SAMPLES, labels, plan, refusal, render, warnings
from stated import assert_states
from tables import xls, xlsx, zipped

KINDS = pytest.mark.parametrize("save", [xlsx, xls])
NOON = 46085.604166666664


@KINDS
def test_cells_show_their_formats(save):
    cases = [(42, '"A"00000', "A00042"), (12345, r"000\-000", "012-345"),
             (NOON, "h:mm", "14:30"), (NOON, "h:mm AM/PM", "2:30 PM"),
             (46539, "mm/yyyy", "06/2027"),
             (NOON, "dddd, d. mmmm yyyy", "Mittwoch, 4. März 2026"), (1.5, "[h]:mm", "36:00"),
             (0.5, "# ?/?", "1/2"), (1234.5, "#,##0.00", "1.234,50"), (0.19, "0%", "19%"),
             (2.675, "0.00", "2,68"), (-2, "0.0;(0.0)", "(2,0)"), (1.25, "General", "1,25")]
    book = save({f"B{i + 2}": code for i, (_, code, _) in enumerate(cases)},
                A=[["name", "ref"], *[["a", value] for value, _, _ in cases]])
    assert_states(book, "{ref}", " | ".join(shown for _, _, shown in cases), locale="de")


@pytest.mark.parametrize("built_in", [b"14", b"31"])
def test_the_short_date_is_the_locales(built_in):
    saved = xlsx({"B2": "mm-dd-yy"}, A=[["name", "ref"], ["a", 46100]])
    source, file = zipfile.ZipFile(io.BytesIO(saved)), io.BytesIO()
    with zipfile.ZipFile(file, "w") as book:
        for name in source.namelist():
            book.writestr(name, source.read(name).replace(b'Id="14"', b'Id="%s"' % built_in))
    assert_states(file.getvalue(), "{ref}", "19.03.2026", locale="de")
    assert_states(file.getvalue(), "{ref}", "03/19/2026", locale="en_US")


@KINDS
@pytest.mark.parametrize("value, code, expected", [
    (199, '0"."00', "1.99 7.96/kg"), (19.9, '0.00" €/kg"', "€19.90/kg €19.90/kg"),
    (1299, "#,##0", "1,299.00 5,196.00/kg"), (1.99, "0", "1.99 7.96/kg"),
    (8000, "#,##0.#0", "8,000.00 32,000.00/kg"),
    (2, '_-[$£-809]* #,##0.00_-;\\-[$£-809]* #,##0.00_-', "£2.00 £8.00/kg")])
def test_a_prices_format_is_part_of_its_meaning(save, value, code, expected):
    book = save({"B2": code}, A=[["name", "price", "size"], ["Tea", value, "250 g"]])
    assert_states(book, "{price} {unit_price}", expected)


@KINDS
def test_a_number_in_any_column_is_never_ambiguous(save, tmp_path):
    (tmp_path / "member.label").write_text("[price] {member}")
    book = save(A=[["name", "member"], ["Fuel", 1.299]])
    assert render(book, template=tmp_path / "member.label", locale="de") == render(
        "[price] 1,30", locale="de")


@KINDS
def test_a_sales_dates_are_read_whatever_their_format(save):
    book = save({"D2": "mm/dd/yy"}, A=[["name", "Price", "Sale price", "Sale ends"],
                                       ["a", 3, 2, datetime.date(2027, 1, 12)]])
    assert_states(book, "{price}", "3.00", today="2027-06-01", locale="en_GB")


@KINDS
def test_a_code_scans_as_it_is_shown(save):
    book = save({"B2": '"A"00000', "B3": "0.00E+00", "B4": "#,##0"},
                A=[["name", "barcode"], ["a", 42], ["b", int(EAN)], ["c", int(EAN)]])
    assert [judges.zbar(each) for each in labels(book, template="barcode-only")] == [
        ["A00042"], [EAN], [EAN]]


ROWS = [["name", "Price", "Shelf price"], ["Tea", 0.8, 1.99], ["Gone", 0.1, 0.5]]


def ods_with_hidden_parts():
    def cell(value):
        number = f' office:value-type="float" office:value="{value}"'
        kind = "" if isinstance(value, str) else number
        return f"<table:table-cell{kind}><text:p>{value}</text:p></table:table-cell>"

    rows = "".join(f'<table:table-row table:visibility="{visibility}">{"".join(map(cell, row))}'
                   "</table:table-row>"
                   for row, visibility in zip(ROWS, ["visible"] * 2 + ["filter"]))
    return zipped("content.xml", '<table:table table:name="A"><table:table-column/>'
                  f'<table:table-column table:visibility="collapse"/>{rows}</table:table>')


@pytest.mark.parametrize("book", [xlsx(hidden=["B", 3], A=ROWS), xls(hidden=["B", 3], A=ROWS),
                                  ods_with_hidden_parts()], ids=["xlsx", "xls", "ods"])
def test_hidden_rows_are_left_out_and_counted(book):
    assert_states(book, "{name} {price}", "Tea 1.99")
    assert "1 left out as hidden (row 3)" in warnings(book)
    assert_states(book, "{name}", "Tea | Gone", hidden_rows="print")


@KINDS
def test_a_hidden_column_loses_where_nothing_else_decides(save):
    rows = [["name", "Price", "Price", "EAN", "Barcode"], ["Tea", 0.8, 1.99, "96385074", EAN]]
    assert plan(save(A=rows), status=1)["diagnostics"][0]["code"] == "ambiguous-column"
    assert_states(save(hidden="BE", A=rows), "{price} {barcode}", "1.99 96385074")


def test_an_old_workbook_prints_as_a_new_one_does(cups):
    sheets = {"Cover": [["Spring list"]], "Prices": [["name", "price", "barcode"], *[
        [f"Crème {i} Łódź" * (1 + i % 3), i + 0.99, int(EAN)] for i in range(400)]]}
    assert render(xls(**sheets), media="58x40mm") == render(xlsx(**sheets), media="58x40mm")
    assert cups.queue().lp(data=xls(**sheets), media="58x40mm", page_ranges="7").stream == render(
        xlsx(**sheets), media="58x40mm", page_ranges="7")


def test_an_old_workbooks_formula_prints_its_stored_result():
    book = xls(A=[["name", "Price", "Sale price"], ["a", 3, xlwt.Formula("B2-1")]])
    no_result = struct.pack("<Q", 0xFFFF000000000003)
    assert book.count(no_result) == 1
    assert_states(book.replace(no_result, struct.pack("<d", 2)), "{price}", "2.00")


def test_an_old_workbooks_texts_may_run_on_through_records():
    rows = [["name", "price", "notes"], *[[f"Tea {n}", 1, f"{n} {word}" * 500]
                                          for n, word in enumerate(["plain ", "Łódź "] * 6)]]
    assert render(xls(A=rows), media="58x40mm") == render(xlsx(A=rows), media="58x40mm")
    book = xls(A=[["name", "price"], ["Tea", 1]])
    assert book.count(b"\x03\x00\x00Tea") == 1
    assert "save it" in refusal(book.replace(b"\x03\x00\x00Tea", b"\xff\xff\x0dTea"))


@pytest.mark.parametrize("code_page", [1200, 1251, 1252, 10000])
def test_an_old_workbooks_texts_are_unicode_whatever_its_code_page(code_page):
    book = xls(Größen=[["name", "price"], ["Crème", 1], ["Чай", 2]])
    named = struct.pack("<3H", 0x42, 2, 1200)
    assert book.count(named) == 1
    assert_states(book.replace(named, struct.pack("<3H", 0x42, 2, code_page)), "{name}",
                  "Crème | Чай", sheet="Größen")


def test_an_old_workbook_has_texts_in_several_fonts_truths_and_dates_from_1904():
    book, file = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = True
    sheet = book.add_sheet("A")
    sheet.write_rich_text(1, 0, ["Green ", ("tea", xlwt.easyfont("italic on"))])
    for x, (heading, value) in enumerate({"name": None, "ref": True, "day": 0}.items()):
        sheet.write(0, x, heading)
        if x:
            sheet.write(1, x, value, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    book.save(file)
    assert_states(file.getvalue(), "{name} {ref} {day}", "Green tea TRUE 1904-01-01")


def test_a_damaged_old_workbook_is_refused():
    book = xls(A=ROWS)
    for size in 600, len(book) // 2:
        assert "save it" in refusal(book[:size])


def test_the_sample_workbook_prints_as_the_sample_list_does():
    assert render(SAMPLES / "products.xlsx", currency="EUR") == render(SAMPLES / "products.csv",
                                                                       currency="EUR")
