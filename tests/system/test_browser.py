"""The web app in Chromium, from a clerk's clicks to what a simulated printer receives."""
import datetime
import re
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image
from selenium.webdriver import ActionChains, Keys

import pages
import paper
from browser import DESK, PHONE, Browser
from cups_server import Device, Queue, Server
from judges import zbar
from product import BUILD, EAN, SAMPLES, TOP, dotsnap, label, labels
from tables import product_list
from test_printers import scan
from web_server import WebServer

sys.path.append(str(SAMPLES / "web"))
from stand_ins.languages import Zpl  # noqa: E402
from stand_ins.mechanism import Mechanism  # noqa: E402
from stand_ins.printer import Printer  # noqa: E402

CODES = product_list(4)[1]
SHELF = {"media": "58x40mm", "currency": "EUR"}


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("downloads")) as browser:
        yield browser


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")


@pytest.fixture
def web(cups, queue):
    with WebServer(cups) as server:
        yield server


@pytest.fixture
def app(chromium, web):
    chromium.resize(DESK)
    chromium.open(web.url)
    yield chromium
    chromium.open("about:blank")
    assert chromium.faults() == []


@pytest.fixture
def give(app, tmp_path):
    def give(data, name="prices.csv", button="Choose a file"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        app.give(button, tmp_path / name)
    return give


@pytest.fixture
def arrived(app, web, queue):
    """The labels of the next job that the app sends."""
    jobs = []

    def count_own():
        return sum(job["stored"] for job in web.get("/jobs")["jobs"])

    def arrived():
        jobs.append(app.until(lambda: count_own() > len(jobs), "a job"))
        return web.printed(queue)
    return arrived


def barcodes(printed):
    return [code for each in printed for code in zbar(each)]


def export(*prices):
    return "Product,Price,EAN\n" + "".join(
        f"Tea {n},{price},{code}\n" for n, (price, code) in enumerate(zip(prices, CODES)))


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


def crop_a_row_of_labels(app, give, count, crop):
    def draw(canvas):
        for at, code in enumerate(CODES[:count]):
            pages.draw_symbol(canvas, "ean13", code, 0.33, 82 + 164 * at, 56, 15)

    give(pages.pdf([draw], (164 * count, 113)), "row.pdf")
    app.click("Options")
    app.click("Pages")
    app.type("Find the Label", crop)
    app.click("Close")


def test_a_pages_symbol_is_marked_and_its_crop_box_moves(app, give, arrived):
    crop_a_row_of_labels(app, give, 2, "0,0,57,39")
    app.until(lambda: len(app.all(".repaired")) == 1 and CODES[1] not in app.text())
    app.see(f"Redrawn: ean13 {CODES[0]}")
    box = app.find("Label 1:")
    app.drag(box, box.size["width"], 0)
    app.see(f"Redrawn: ean13 {CODES[1]}")
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[1]]


def test_moving_one_box_of_a_sheet_keeps_the_other_labels(app, give, arrived):
    crop_a_row_of_labels(app, give, 3, "0,0,57,39;58,0,57,39")
    app.see("Label 1 of 2")
    box = app.find("Label 1:")
    app.drag(box, 2 * box.size["width"], 0)
    app.see(f"Redrawn: ean13 {CODES[2]}")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == [CODES[2], CODES[1]]


def test_zpl_is_shown_label_by_label_and_fitted_at_a_click(app, give, arrived):
    give("".join(f"^XA^FO{x},40^BY3^BCN,80^FDBOX{x}^FS^XZ\n" for x in (40, 300)), "parcels.zpl")
    app.see("Label 1 of 2")
    app.click("Next")
    app.see("Label 2 of 2")
    app.click("Draw it for this printer")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["BOX40", "BOX300"]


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


def test_a_quick_label_from_words_or_from_a_templates_form(app, arrived):
    app.click("Quick label")
    app.type("Words", "Fresh {bread}")
    app.type("Barcode", "4006381333932")
    app.see("wrong check digit")
    app.type("Barcode", EAN)
    app.click("Print 1 label")
    assert barcodes(arrived()) == [EAN]
    app.choose("Kind of label", "Shelf")
    for field, value in ("Name", "Tea"), ("Size", "250 g"), ("Price", "1.99"):
        app.type(field, value)
    app.click("Print 1 label")
    same_row = f"name,size,price,ean\nTea,250 g,1.99,{EAN}\n"
    assert np.array_equal(arrived(), labels(same_row, **SHELF))


def test_a_design_made_without_markup_keeps_comments_and_prints_from_lp(app, web, queue, give):
    web.call("PUT", "/templates/own", "[# keep me]\n[label]\n[text]   {name}\n[# and me]\n")
    app.open(web.url + "#/design/own")
    for button in "Text {name}", "Bold", "+ Barcode", "+ Price", "+ Line", "Undo", "+ Text":
        app.click(button)
    app.choose("From the list", "SKU")
    app.click("Move up")
    app.click("+ Only if")
    app.click("Whole label")
    give(paper.encoded(Image.new("L", (40, 40))), "logo.png", "+ Logo")
    app.find("Picture logo-", ".spot")
    app.settle()
    name, price = app.find("Text {name}", ".spot"), app.find("Price {price}", ".spot")
    app.drag(price, 0, name.rect["y"] + 3 - price.rect["y"] - price.rect["height"] // 2)
    app.click("Save")
    app.find("Saved", "button", disabled=True)
    markup = web.get("/templates/own")["markup"]
    logo = markup.split("18%] ")[1].split()[0]
    assert markup == ("[# keep me]\n[label]\n[price] {price}\n[text bold]   {name}\n"
                      "[barcode] {barcode}\n[if price]\n  [text] {sku}\n[end]\n"
                      f"[image height=18%] {logo}\n[# and me]\n")
    job = queue.lp(data=f"name,price,ean,sku\nTea,1,{EAN},7\n", template="own")
    assert barcodes(job.labels) == [EAN]

    app.click("Source")
    app.find("Markup", "textarea").send_keys("[text blod] a")
    app.see("Line 11: There is no setting")
    assert [each.text for each in app.all(".editing .error")] == ["11"]


def is_green(app):
    """Whether the newest job's verdict, under Print or in Jobs, is shown in green."""
    colours = app.run("""const style = getComputedStyle(
                             document.querySelector(".account, .job .tag"));
                         return [style.color, style.backgroundColor]""")
    shades = [[int(part) for part in re.findall(r"\d+", each)[:3]] for each in colours]
    return any(green > red + 12 and green > blue for red, green, blue in shades)


def test_a_job_is_cancelled_repeated_and_resumed(app, cups, queue, give, arrived):
    cups.run("cupsdisable", queue.name)
    give(export("1.00", "2.00", "3.00"))
    app.click("Print 3 labels")
    app.see("Queue paused")
    app.click("Cancel")
    app.see("Cancelled")
    assert not is_green(app)
    cups.run("cupsenable", queue.name)
    assert arrived() == []
    app.click("See jobs")
    app.click("Print again")
    assert barcodes(arrived()) == CODES[:3]
    app.until(lambda: is_green(app), "the job that came out")
    app.click("Resume from")
    app.click("Label 2")
    app.click("Print the rest: label 3")
    assert barcodes(arrived()) == CODES[2:3]


@pytest.fixture
def stand_in(app, cups, web, tmp_path):
    """The chosen printer is one of the demo's, with paper for three labels."""
    preview = [BUILD / "dotsnap", "preview", "--model", "zpl-203", "-o", "media=58x40mm"]
    (tmp_path / "tray").mkdir()
    printer = Printer(Mechanism("roll", preview, tmp_path / "tray", 3, 2000), Zpl)
    queue = cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR", device=printer)
    app.open(web.url)
    app.choose("Printer", f"{queue.name} · 58 × 40 mm")
    yield printer
    app.run("localStorage.clear()")
    cups.run("lpadmin", "-x", queue.name)


def on_roll(printer):
    return barcodes(map(paper.from_png, sorted(printer.mechanism.tray.iterdir())))


def test_a_job_waits_for_paper_and_is_green_only_when_all_is_out(app, give, stand_in):
    table, codes = product_list(6)
    give(table)
    app.click("Print 6 labels")
    app.see("Out of paper")
    app.see("3 of 6")
    assert not is_green(app)
    app.click("See jobs")
    app.see("Out of paper since")
    assert not is_green(app)
    stand_in.mechanism.set_paper(10)
    app.see("Out of paper from")
    app.until(lambda: is_green(app), "the job's end")
    assert on_roll(stand_in) == codes


def test_after_a_dropped_connection_the_pictures_lead_to_the_rest(app, give, stand_in):
    table, codes = product_list(15)
    give(table)
    app.click("Print 15 labels")
    app.see("3 of 15")
    stand_in.mechanism.set_paper(1)
    app.until(lambda: stand_in.mechanism.printed == 4)
    stand_in.cut_power()
    stand_in.mechanism.set_paper(20)
    app.see("Failed")
    assert not is_green(app)
    app.click("See jobs")
    app.click("Match the roll")
    assert not is_green(app)
    app.find("Print the rest", "button", disabled=True)
    for number in 4, 5:
        tile = app.find(f"Label {number}")
        assert zbar(app.picture(tile)) == [codes[number - 1]]
    app.click("Label 4")
    app.click("Print the rest: labels 5 to 15")
    app.until(lambda: is_green(app), "the rest")
    app.see("The rest has been sent since")
    assert "Match the roll" not in app.text()
    assert on_roll(stand_in) == codes


def test_jobs_from_lp_are_listed_without_buttons_and_filtered_and_paged(chromium):
    app = chromium
    with Server() as cups, WebServer(cups) as web:
        silent = cups.queue("zpl-203", "PageSize=58x40mm", "AskStatus=off")
        silent.lp("-t", "Refused one", barcode="4006381333932")
        silent.lp("-t", "Silent one", barcode=EAN)
        app.open(web.url + "#/jobs")
        app.see("Sent, not confirmed")
        assert not is_green(app) and app.all(".job button") == []
        app.choose("Which jobs", "Failed")
        app.until(lambda: "Silent one" not in app.text())
        app.see("wrong check digit")
        assert not is_green(app)
        for _ in range(20):
            silent.submit("-H", "hold")
        app.choose("Which jobs", "All jobs")
        app.click("Older")
        app.see("21 to 22 of 22")
        app.see("Silent one")


def test_the_size_currency_and_calibration_reach_the_printer(app, web, give, arrived):
    app.click("Printers")
    app.click("Print a test label")
    (dots,) = arrived()
    assert np.array_equal([dots], paper.printed(dotsnap("calibrate", "-m", "zpl-203", "-o",
                                                        "media=58x40mm").stdout))
    give(scan(dots, 8, (0.1, 0.1), 0, 1), "scan.png", "Calibrate from a scan")
    app.see("Calibrated.")
    app.settle()
    app.type("Label size", "50x30mm")
    app.see("50 × 30 mm")
    app.choose("Language of prices", "German (Germany)")
    app.until(lambda: web.get("/settings"))
    (printer,) = web.get("/printers")["printers"]
    assert float(printer["settings"]["bar-reduction"][:-2]) == pytest.approx(0.1, abs=0.02)
    app.open(web.url)
    give(export("1.50"))
    app.click("Print 1 label")
    assert np.array_equal(arrived(), [label(export("1.50"), currency="EUR", locale="de_DE",
                                            **printer["settings"])])


def test_with_a_password_and_no_printer_it_previews_and_then_adds_one(chromium):
    app = chromium
    with Server() as cups:
        web = WebServer(cups)
        web.command("--set-password", data="seven green teas\n")
        cups.devices.append(device := Device())
        with web:
            app.open(web.url + "#/quick")
            app.type("Password", "wrong")
            app.see("The password is wrong")
            app.type("Password", "seven green teas")
            app.type("Barcode", EAN)
            assert zbar(app.picture()) == [EAN]
            app.click("Add a printer")
            app.type("Name", "first", end="")
            app.type("Address", device.uri)
            app.see("Waiting for work")
            app.click("Quick label")
            app.type("Barcode", EAN)
            app.click("Print 1 label")
            app.see("Printed")
            assert barcodes(web.printed(Queue(cups, "first", device))) == [EAN]


def test_the_demo_shows_its_labels_and_goes_on_after_the_paper_was_out(chromium):
    with subprocess.Popen([TOP / "samples/demo.sh", "--web", "127.0.0.1:0"], text=True,
                          stdout=subprocess.PIPE) as demo:
        try:
            chromium.open(next(line.split()[-1] for line in demo.stdout if "http:" in line))
            for button in "Weekly prices", "Take the paper out", "Print 17 labels", "Print the oth":
                chromium.click(button)
            chromium.see("Out of paper")
            chromium.click("Load paper")
            chromium.until(lambda: chromium.all(".tray [alt='Printed label 2']"), "two labels")
            chromium.open("about:blank")
        finally:
            demo.terminate()
    first = paper.from_png(TOP / "build/demo/shelf-0001.png")
    assert zbar(first) == ["9520000010010"]


UNNAMED = """return [...document.querySelectorAll("input, select, textarea, button, a")]
    .filter((e) => !e.ariaLabel && !e.labels?.[0]?.textContent)
    .filter((e) => !e.matches("button, a") || !e.textContent)
    .map((e) => e.outerHTML)"""


def test_every_page_fits_a_phone_and_names_its_controls(app, web):
    web.post("/lists", SAMPLES / "web/weekly-prices.csv", status=201)
    upload = web.post("/uploads", SAMPLES / "page.ps", status=201).json["upload"]
    app.resize(PHONE)
    for page in ("", "lists/1", f"files/{upload}/page.ps", "quick", "design/shelf", "jobs",
                 "printers", "design"):
        app.open(f"{web.url}#/{page}")
        if page not in ("quick", "jobs", "printers"):
            app.picture()
        app.settle()
        assert app.run("return document.documentElement.scrollWidth") <= PHONE[0], page
        assert app.run(UNNAMED) == [], page
    app.until(lambda: len(app.all(".tile img")) == len(web.get("/templates")["templates"]),
              "a picture of each template")
