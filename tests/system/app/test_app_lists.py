"""Lists in the app, from a clerk's clicks to what a simulated printer receives."""
import datetime
import subprocess

import numpy as np
import pytest
from selenium.webdriver import ActionChains, Keys

import paper
from browser import PHONE
from clerk import CODES, SHELF, barcodes, export
from product import EAN, SAMPLES, labels
from tables import product_list


def test_a_workbook_prints_the_dots_on_the_screen_once_for_a_double_click(app, arrived):
    expected = labels(SAMPLES / "products.xlsx", **SHELF)
    app.give("Choose a file", SAMPLES / "products.xlsx")
    assert paper.same_ink(app.picture(), expected[0])
    ActionChains(app.driver, 0).double_click(app.find(f"Print {len(expected)} labels")).perform()
    app.see("Printed")
    assert np.array_equal(arrived(), expected)
    app.click("Save a proof")
    app.until((app.downloads / "proof.pdf").exists)
    assert b"Pages:           %d" % len(expected) in subprocess.check_output(
        ["pdfinfo", app.downloads / "proof.pdf"])


def test_a_bad_row_is_mended_in_place_and_the_click_on_print_keeps_the_mend(app, give, arrived):
    give(export("1.00", "2.00").replace(CODES[1], "4006381333932"))
    app.see("wrong check digit")
    app.click("Problems 1")
    app.see("Row 3")
    app.type("EAN", EAN)
    app.see("No row has a problem")
    app.click("All 2")
    app.see("Row 2")
    app.type("Price", "7.77", end="")
    app.click("Print 2 labels")
    assert np.array_equal(arrived(), labels(export("7.77", "2.00").replace(CODES[1], EAN), **SHELF))


def test_a_doubt_is_a_question_whose_answer_is_remembered(app, web, give, arrived):
    table = f"Name,Price A,Price B,EAN\nTea,1.00,2.00,{EAN}\n"
    give(table)
    app.click("Use “Price B”")
    app.click("Template")
    app.click("Product")
    app.see("Template: Product")
    app.open(web.url)
    give(table.replace("2.00", "3.00"), "next.csv")
    app.click("Print 1 label")
    assert np.array_equal(arrived(), labels(f"name,price,ean\nTea,3.00,{EAN}\n", template="product",
                                            **SHELF))


def test_a_table_without_headings_asks_for_its_columns(app, give, arrived):
    give(f"0,80;Tea;1,99;{EAN}\n1,10;Jam;2,49;{CODES[0]}\n")
    app.click("Use column C")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == [EAN, CODES[0]]


def test_rows_print_as_they_are_searched_sorted_ticked_and_copied(app, give, arrived):
    give(export("3.00", "1.00", "10.00", "2.00"))
    app.click("PriceB")
    app.click("Print 4 labels")
    assert barcodes(arrived()) == [CODES[1], CODES[3], CODES[0], CODES[2]]
    app.type("Search", "10.00")
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[2]]
    app.click("Print row 4")
    app.type("Copies", "3")
    app.click("Print 3 labels")
    assert barcodes(arrived()) == [CODES[2]] * 3


def test_a_row_found_by_a_search_prints_after_its_words_are_corrected(app, give, arrived):
    give(export("1.00", "1.00", "3.00"))
    app.type("Search", "1.00")
    app.see("2 rows in view")
    app.type("Price", "7.77", end="")
    app.click("Print 2 labels")
    assert np.array_equal(arrived(), labels(export("7.77", "1.00"), **SHELF))
    app.type("Search", "3.00")
    app.see("1 row in view")


@pytest.mark.parametrize("count", [3, 300])
def test_a_row_stays_chosen_when_a_correction_sorts_it_elsewhere(app, give, count):
    give("Name,Price\n" + "".join(f"Tea {n},{count - n}.00\n" for n in range(count)))
    app.click("PriceB")
    app.see(f"Row {count + 1}")
    app.type("Price", "999.00")
    app.until(lambda: any("999.00" in each.text for each in app.all("[aria-selected=true]")))
    app.see(f"Row {count + 1}")
    app.click("Undo my corrections")
    app.until(lambda: app.all("[aria-selected=true][aria-rowindex='2']"))


def test_no_unseen_option_drops_half_of_a_list(app, web, give, arrived):
    earlier = web.post("/lists", export("1.00"), status=201).json["id"]
    web.call("PATCH", f"/lists/{earlier}", {"options": {"page-set": "even"}})
    give(export("1.00", "2.00"))
    app.click("Options")
    app.click("The job")
    app.see("Output order")
    assert "Page set" not in app.text() and "Only these pages" not in app.text()
    app.click("Close")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == CODES[:2]


def test_a_scan_prints_a_product_with_no_copies(app, give, arrived):
    give(f"Name,Price,EAN,Copies\nTea,1.00,{CODES[0]},2\nJam,2.00,{EAN},0\n")
    app.type("Scan or type", EAN)
    assert barcodes(arrived()) == [EAN]


def test_typed_copies_are_offered_only_where_they_print(app, give, arrived):
    give(f"Name,Price,EAN,Copies\nJam,2.00,{EAN},0\n"
         f"Tea,1.00,{CODES[0]},1\n")
    app.see("Row 2")
    assert app.all(".editor input[type=number]") == []
    app.type("Copies", "1")
    app.type("Copies this time", "3")
    app.click("Print 4 labels")
    assert barcodes(arrived()) == [EAN] * 3 + [CODES[0]]


def test_a_settled_warning_does_not_lose_its_label(app, give, arrived):
    give(export("", "", "3.00", "4.00"))
    app.click("Problems 2")
    app.see("2 rows in view")
    app.type("Price", "7.77", end="")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == CODES[:2]


def test_a_ticked_row_that_is_out_of_view_is_announced(app, give, arrived):
    give(export("1.00", "2.00", "3.00"))
    app.click("Print row 2")
    app.type("Search", "3.00")
    app.see("This prints 1 ticked row that you cannot see")
    app.click("Clear the ticks")
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[2]]


@pytest.mark.parametrize("size", [(1360, 600), PHONE])
def test_the_page_holds_still_under_a_click_on_a_tick(app, web, give, size):
    web.post("/lists", export("1.00"), status=201)
    app.resize(size)
    give(export("1.00", "2.00", "3.00", "4.00"))
    app.see("Is this a newer export")
    app.picture()
    app.settle()
    box = app.find("Print row 2")
    app.run("arguments[0].scrollIntoView({block: 'nearest'})", box)
    before = app.run("return scrollY")
    ActionChains(app.driver, 0).click_and_hold(box).pause(0.1).release().perform()
    assert (app.run("return scrollY"), box.is_selected()) == (before, True)


def test_a_newer_export_prints_its_changes_and_a_scan_prints_one_label(app, give, arrived):
    give(export("1.00", "2.00", "3.00"))
    give(export("1.00", "2.50", "3.00", "4.00"), "newer.csv", "Newer export")
    app.see("Changed 2")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == [CODES[1], CODES[3]]
    app.type("Scan or type", CODES[2])
    assert barcodes(arrived()) == [CODES[2]]


def test_a_tracked_list_prints_what_differs_from_the_shelf_and_tells_what_has_left(
        app, web, give, arrived):
    give(export("1.00", "2.00", "3.00"))
    app.click("Only what has changed")
    app.see("Changed 3")
    app.click("Print 3 labels")
    assert barcodes(arrived()) == CODES[:3]
    app.see("Changed 0")
    app.type("Scan or type", CODES[2])
    assert barcodes(arrived()) == [CODES[2]]

    last_day = datetime.date.today() + datetime.timedelta(3)
    give(f"Product,Price,EAN,Sale price,Sale ends\nTea 0,1.00,{CODES[0]},,\n"
         f"Tea 1,2.00,{CODES[1]},1.50,{last_day}\n", "newer.csv", "Newer export")
    app.click("1 product left the list")
    app.see(CODES[2])
    app.click("1 label will be due")
    app.see(": Tea 1")
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[1]]
    give(export("1.00", "x"), "bad.csv", "Newer export")
    app.see("No changed row can be printed yet")
    app.see("Changed 1")
    assert "track" not in web.post("/lists", export("1.00"), status=201).json["options"]


def test_pasted_cells_stay_text_and_print_by_keyboard_on_a_phone(app, arrived):
    name = "<img src=x onerror=alert(1)>[cut]"
    cells = f"name\tprice\tbarcode\nTea\t1.00\t{CODES[0]}\n{name}\t2.00\t{EAN}\n"
    app.resize(PHONE)
    app.see("What would you like to print?")
    app.run("""const clipboardData = new DataTransfer();
               clipboardData.setData("text/plain", arguments[0]);
               document.dispatchEvent(new ClipboardEvent("paste", {clipboardData}))""", cells)
    app.see(name)
    app.tab_to("Rows:")
    app.press(Keys.DOWN, Keys.SPACE)
    app.tab_to("Print 1 label")
    app.press(Keys.ENTER)
    assert np.array_equal(arrived(), labels(cells, **SHELF)[1:])


def test_a_long_list_keeps_few_rows_in_the_page(app, give, arrived):
    table, codes = product_list(5000)
    give(table)
    app.see("All 5,000")
    app.tab_to("Rows:")
    app.press(Keys.END)
    app.click("Print row 5001")
    assert len(app.all("[role=row]")) < 150
    app.click("Print 1 label")
    assert barcodes(arrived()) == codes[-1:]


def test_a_column_that_may_hold_allergens_is_taken_at_a_click(app, give, arrived):
    table = "Name,Price,Ingredients,Kitchen traces\nScone,1.00,Nut flour,Nut\n"
    give(table)
    app.click("Template")
    app.click("Food")
    app.click("Use “Kitchen traces”")
    app.until(lambda: "does not print" not in app.text())
    app.click("Print 1 label")
    assert np.array_equal(arrived(), labels(table, template="food", **SHELF,
                                            **{"column-may_contain": "D"}))
