"""Lists in the app, from a clerk's clicks to what a simulated printer receives."""
import contextlib
import datetime
import subprocess

import numpy as np
import pytest
from selenium.webdriver import ActionChains, Keys

import paper
from app_words import command_line_words
from browser import PHONE, Browser
from clerk import CODES, SHELF, barcodes, export
from product import EAN, SAMPLES, labels
from tables import product_list, xlsx

LAPTOP = (1280, 800)


@contextlib.contextmanager
def link(app, latency=0, offline=False):
    def emulate(**conditions):
        app.driver.execute_cdp_cmd("Network.enable", {})
        app.driver.execute_cdp_cmd("Network.emulateNetworkConditions", dict(
            downloadThroughput=-1, uploadThroughput=-1, **conditions))

    emulate(latency=latency, offline=offline)
    try:
        yield
    finally:
        emulate(latency=0, offline=False)


def take(app, give, table, name="newer.csv"):
    give(table, name, "Newer export")
    app.click("Use this export")
    app.see(f"From “{name}”")


def hang(app):
    app.click("Are these labels on the shelf already?")
    app.click("Yes, count them as printed")
    app.see("Due 0")


def test_a_workbook_prints_the_dots_on_the_screen_once_for_a_double_click(app, arrived):
    expected = labels(SAMPLES / "products.xlsx", **SHELF)
    app.give("Choose a file", SAMPLES / "products.xlsx")
    assert paper.same_ink(app.picture(), expected[0])
    ActionChains(app.driver, 0).double_click(app.find(f"Print {len(expected)} labels")).perform()
    app.see("Printed")
    assert np.array_equal(arrived(), expected)
    app.click("All ")
    app.click("Save a proof")
    app.until((app.downloads / "products.xlsx, proof.pdf").exists)
    assert b"Pages:           %d" % len(expected) in subprocess.check_output(
        ["pdfinfo", app.downloads / "products.xlsx, proof.pdf"])


def test_a_bad_row_is_mended_in_place_and_the_click_on_print_keeps_the_mend(app, give, arrived):
    give(export("1.00", "2.00").replace(CODES[1], "4006381333932"))
    app.see("has a mistyped digit")
    app.click("Problems 1")
    app.see("Row 3")
    app.type("EAN", EAN)
    app.until(lambda: "Problems" not in app.text())
    assert app.all(".tabs [aria-pressed=true]")[0].text == "Due 2"
    assert [each.text for each in app.all("mark")] == [EAN]
    app.click("All 2")
    app.see("Row 2")
    app.type("Price", "7.77", end="")
    app.click("Print 2 labels")
    assert np.array_equal(arrived(), labels(export("7.77", "2.00").replace(CODES[1], EAN), **SHELF))


def test_a_doubt_is_a_question_whose_answer_is_remembered(app, web, give, arrived):
    table = f"Name,Price A,Price B,EAN\nTea,1.00,2.00,{EAN}\n"
    give(table)
    app.click("Use column C, Price B")
    app.click("Label design")
    app.click("Product")
    app.see("Design: Product")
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
    app.click("Sort by Price")
    app.click("Print 4 labels")
    assert barcodes(arrived()) == [CODES[1], CODES[3], CODES[0], CODES[2]]
    app.see("Due 0")
    app.click("All 4")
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
    app.click("Sort by Price")
    app.see(f"Row {count + 1}")
    app.type("Price", "999.00")
    app.until(lambda: any("999.00" in each.text for each in app.all("[aria-selected=true]")))
    app.see(f"Row {count + 1}")
    app.click("Undo corrections")
    app.until(lambda: app.all("[aria-selected=true][aria-rowindex='2']"))


def test_no_unseen_option_drops_half_of_a_list(app, web, give, arrived):
    earlier = web.post("/lists", export("1.00"), status=201).json["id"]
    web.call("PATCH", f"/lists/{earlier}", {"options": {"page-set": "even"}})
    give(export("1.00", "2.00"))
    app.click("Options")
    app.click("Size, copies and order")
    app.see("Backwards suits")
    assert "Odd or even" not in app.text() and "Only these pages" not in app.text()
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
    app.click("All 2")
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
    app.see("Not ticked: this label will not print")
    app.see("prints only Tea 0.")
    app.click("Only 1 ticked row")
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


def test_what_is_due_has_its_reason_and_prints_with_one_button(app, web, give, arrived):
    def on_sale(last_day):
        return (f"Product,Price,EAN,Sale price,Sale ends\nTea 0,1.00,{CODES[0]},,\n"
                f"Tea 1,2.49,{CODES[1]},1.99,{last_day}\n")

    today = datetime.date.today()
    app.resize(LAPTOP)
    give(export("1.00", "2.49", "3.00"))
    app.click("Print 3 labels")
    assert barcodes(arrived()) == CODES[:3]
    app.see("Nothing is due")

    give(on_sale(today + datetime.timedelta(3)), "sale.csv", "Newer export")
    app.see("Tea 1: €2.49 → €1.99")
    app.click("Use this export")
    app.see("€2.49 → €1.99, the sale has begun")
    assert [each.text for each in app.all(".line .sale, .line s")] == ["€1.99", "2.49"]
    app.click("1 product left the list")
    app.see("Tea 2 · €3.00")
    app.click("1 label will be due")
    app.see(": Tea 1 · €2.49")
    assert "Problems" not in app.text() and command_line_words(app.text()) == []
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[1]]
    app.see("Due 0")

    take(app, give, on_sale(today - datetime.timedelta(1)))
    app.see("€1.99 → €2.49, the sale has ended")
    for name in "Price", "Copies":
        assert app.run("return arguments[0].getBoundingClientRect().bottom",
                       app.find(name, "input")) < LAPTOP[1]


def test_a_correction_lasts_until_the_clerk_is_asked_and_an_export_can_be_undone(
        app, give, arrived):
    give(export("1.00", "2.00"))
    app.type("Price", "1.50")
    app.see("The export says “1.00”")
    hang(app)
    take(app, give, export("1.20", "2.00"))
    app.see("The export has changed it from “1.00” to “1.20”")
    app.find("Print 1 label", disabled=True)
    app.click("The correction, “1.50”")
    app.see("Due 0")

    give("Recipient,Street,City\nAnn,1 High St,Leeds\n", "post.csv", "Newer export")
    app.see("This looks like another kind of list")
    app.click("Replace the list anyway")
    app.click("Go back to “newer.csv”")
    app.driver.switch_to.alert.accept()
    app.see("From “newer.csv”")
    app.see("Due 0")
    app.click("Corrected 1")
    app.click("Print 1 label")
    assert np.array_equal(arrived(), labels(export("1.50"), **SHELF))


def test_a_corrected_cell_keeps_its_line_breaks(app, give, arrived):
    give('Name,Price\n"Green\r\ntea",1.00\n')
    app.find("Name", "textarea").send_keys(Keys.ENTER, "bags", Keys.TAB)
    app.see("Corrected 1")
    app.driver.refresh()
    assert app.find("Name", "textarea").get_property("value") == "Green\ntea\nbags"
    take(app, give, 'Name,Price\n"Green\r\ntea",1.10\n')
    app.click("Print 1 label")
    assert np.array_equal(arrived(), labels('Name,Price\n"Green\ntea\nbags",1.10\n', **SHELF))


def test_worksheets_are_tabs_that_share_no_correction_tick_or_copies(app, give, arrived):
    drink = [["Name", "Price"], ["Gin", "20.00"], ["Whisky", "34.00"]]
    give(xlsx(Food=[["Name", "Price"], ["Bread", "2.50"], ["Milk", "1.00"]], Drink=drink), "a.xlsx")
    app.click("Print row 2")
    app.type("Copies", "3")
    with link(app, latency=300):
        app.type("Price", "2.99", end="")
        app.click("Drink")
        app.see("Whisky")
    app.driver.refresh()
    app.click("Print 2 labels")
    assert np.array_equal(arrived(), labels(xlsx(Drink=drink), **SHELF))
    app.click("Food")
    app.see("Only 1 ticked row")
    app.click("Print 3 labels")
    assert np.array_equal(arrived(), labels("Name,Price\nBread,2.99\n", copies=3, **SHELF))
    app.click("Drink")
    app.until(lambda: [each.text.split() for each in app.all(".worksheets button")]
              == [["Food", "1", "due"], ["Drink"]])
    app.type("Search", "Gin")
    app.type("Price", "21.00")
    app.see("Due 1")
    app.click("dotsnap")
    app.see("2 labels due")


def test_what_narrows_or_multiplies_is_a_chip_that_ends_with_its_export(app, web, give, arrived):
    table = "Name,Price,EAN,Buyer\n" + "".join(
        f"Tea {n},1.00,{code},{buyer}\n" for n, (code, buyer) in enumerate(zip(CODES, "ABAA")))
    give(table)
    app.see("Due 4")
    web.call("PATCH", "/lists/1", {"options": {"copies": "2", "where": "name!=Tea 3"}})
    app.see("2 copies of each label")
    app.see("Only rows with")
    app.click("Filter by Buyer")
    app.click("A")
    app.click("Done")
    app.see("2 rows in view")
    app.type("Copies", "3")
    app.click("Jobs")
    app.driver.back()
    app.see("Buyer: A")
    app.click("Print 5 labels")
    assert barcodes(arrived()) == [CODES[0]] * 3 + [CODES[2]] * 2
    app.see("Due 1")
    take(app, give, table.replace("1.00", "1.10"))
    app.find("Print 4 labels")
    assert app.all(".chip") == []


def test_ticks_never_print_the_rows_of_an_export_that_somebody_else_has_loaded(
        app, web, give, arrived, tmp_path):
    give(f"Name,Price,EAN\nBread,1.00,{CODES[0]}\n")
    app.click("Print row 2")
    app.find("Print 1 label")
    # A hidden page does not refresh, so this one is still as it was when Print is clicked.
    app.run("Object.defineProperty(document, 'hidden', {value: true})")
    (tmp_path / "b.csv").write_text(f"Name,Price,EAN\nApples,2.00,{EAN}\nBread,1.00,{CODES[0]}\n")
    with Browser(tmp_path) as other:
        other.open(web.url + "#/lists/1")
        other.give("Newer export", tmp_path / "b.csv")
        other.click("Use this export")
        other.see("Due 2")
        assert "Somebody" not in other.text()
    app.click("Print 1 label")
    app.see("Somebody has loaded another export, “b.csv”")
    app.find("Print 2 labels", disabled=True)
    assert not any(job["stored"] for job in web.get("/jobs")["jobs"])
    app.click("Go on with it")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == [EAN, CODES[0]]


def test_a_correction_that_is_not_saved_says_so_outlives_a_reload_and_stops_the_printing(
        app, web, give, arrived):
    give(export("1.00", "2.00"))
    app.picture()
    with link(app, offline=True):
        app.type("Price", "7.77")
        app.see("Not saved: Tea 0: Price “7.77”")
    app.driver.refresh()
    app.find("Print 2 labels", disabled=True)
    app.run("Object.defineProperty(document, 'hidden', {value: true})")
    web.call("PATCH", "/lists/1", {"mends": {"B3": "2.22"}})
    app.click("Save it now")
    app.see("Corrected 2")
    web.call("PATCH", "/lists/1", {"mends": {"B2": "5.55"}})
    app.type("Price", "6.66")
    app.see("Somebody else has just made it “5.55”")
    app.click("Discard it")
    app.click("Print 2 labels")
    assert np.array_equal(arrived(), labels(export("5.55", "2.22"), **SHELF))


def test_a_price_that_is_still_being_typed_is_neither_lost_nor_saved_unasked(app, web, give):
    give(export("1.00", "2.00"))
    app.type("Price", "7.77", end="")
    app.driver.back()
    app.click("prices.csv")
    app.see("Not saved: Tea 0: Price “7.77”")
    app.click("Discard it")
    app.type("Price", "7.88", end="")
    app.driver.refresh()
    app.see("Not saved: Tea 0: Price “7.88”")
    app.click("Discard it")

    app.type("Price", "8.00", end="")
    web.call("PATCH", "/lists/1", {"mends": {"B2": "6.50"}})
    app.see("Somebody else has just made it “6.50”")
    app.press(Keys.ENTER)
    app.see("Not saved: Tea 0: Price “8.00”")
    assert web.get("/lists/1")["mends"] == {"B2": "6.50"}
    app.click("Save it now")
    app.until(lambda: web.get("/lists/1")["mends"] == {"B2": "8.00"})


def test_the_second_to_print_what_is_due_is_told_of_the_first(app, web, queue, give, arrived):
    give(export("1.00"))
    app.find("Print 1 label")
    app.run("Object.defineProperty(document, 'hidden', {value: true})")
    web.post("/jobs", status=201, list=1, printer=queue.name, track=web.get("/lists/1")["shelf"])
    assert barcodes(arrived()) == CODES[:1]
    app.click("Print 1 label")
    app.see("Somebody has just printed these labels")
    app.click("All 1")
    app.find("Print 1 label")
    assert app.all("dialog, .problem.error") == []


def test_a_dropped_export_joins_its_list_with_what_was_just_corrected_and_chosen(
        app, web, give, arrived):
    web.post("/lists", export("1.00"), status=201, title="Teas")
    give(export("1.00", "2.00"), "next.csv")
    app.type("Price", "1.11")
    app.click("Label design")
    app.click("Product")
    app.click("Yes, show what changed")
    app.click("Use this export")
    app.see("Go back to")
    app.click("Print 2 labels")
    assert np.array_equal(arrived(), labels(export("1.11", "2.00"), template="product", **SHELF))
    assert [each["name"] for each in web.get("/lists")["lists"]] == ["Teas"]


def test_on_a_phone_scans_come_first_are_named_and_are_never_lost(app, web, queue, give):
    app.resize(PHONE)
    give(export("1.00", "", "3.00", "4.00"))
    app.picture()
    assert app.find("Scan or type").rect["y"] < app.find("The list's name").rect["y"]
    with link(app, latency=200):
        app.type("Scan or type", CODES[1])
        app.type("Price", CODES[2])
        app.click("Options")
        app.press(CODES[0], Keys.ENTER)
        app.click("Close")
    app.until(lambda: len(app.all(".scan li:not(.error, .note)")) == 2)
    with link(app, offline=True):
        app.type("Scan or type", CODES[3])
        app.see(f"Not printed: {CODES[3]}")
    app.driver.refresh()
    app.click("Try again")
    app.until(lambda: len(app.all(".scan li:not(.error, .note)")) == 3)
    app.see("Not printed: Tea 1. There is no price.")
    app.see(": Tea 2 · €3.00")
    assert barcodes(web.printed(queue)) == [CODES[2], CODES[0], CODES[3]]
    assert web.get("/lists/1")["mends"] == {}
    app.see("Due 1")


def test_a_shop_with_no_country_is_pointed_to_its_settings(app, cups, give, request):
    cups.queue("zpl-203", "PageSize=58x40mm", name="plain")
    request.addfinalizer(lambda: cups.run("lpadmin", "-x", "plain"))
    app.run("localStorage.setItem('printer', 'plain')")
    app.driver.refresh()
    give("", "empty.csv")
    app.see("empty")
    assert "#/files" not in app.driver.current_url
    app.click("Close")
    give("Artikel;Preis\nTee;1,99\n")
    app.click("Choose the country")
    assert app.driver.current_url.endswith("#/settings")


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
    app.click("Label design")
    app.click("Food")
    app.click("Use column D, Kitchen traces")
    app.until(lambda: "does not print" not in app.text())
    app.click("Print 1 label")
    assert np.array_equal(arrived(), labels(table, template="food", **SHELF,
                                            **{"column-may_contain": "D"}))


def test_one_rows_sale_price_does_not_switch_off_the_others_and_what_is_off_is_a_chip(app, give):
    table = "Product,Price,Sale price\nWine,5.99,6.29\nMilk,1.49,{}\n"
    give(table.format("0.99"))
    app.click("All ")
    app.see("Correct one of them")
    assert "Leave out" not in app.text()
    app.click("Columns")
    app.run("window.confirm = (words) => (window.asked = words)")
    app.choose("Sale price", "Leave it out")
    app.see("Left out: Sale price")
    assert "every row" in app.run("return window.asked")
    app.driver.refresh()
    take(app, give, "Product,Price,Sale price\nWine,5.99,\nMilk,1.49,\n")
    app.see("Left out: Sale price")
    take(app, give, table.format("0.89"), "third.csv")
    app.see("was left out of an earlier file")
    app.click("Use column C")
    app.see("On sale 1")
    app.resize(PHONE)
    assert app.run("return document.querySelector('.list-head small').offsetHeight") < 60


def test_a_list_of_words_is_offered_as_words(app, give):
    give("Name\nRice\nLentils\n")
    app.click("Print just the words")
    app.see("Print 2 labels")
