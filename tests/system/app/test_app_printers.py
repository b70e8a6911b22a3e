"""Setting up printers in the app."""
import numpy as np
import pytest

import paper
from browser import DESK, PHONE
from clerk import barcodes, export
from cups_server import Device, Queue, Server, switched_off
from devices import CLONE, LASER, ZEBRA, administered
from product import EAN, dotsnap, label
from test_printers import scan
from web_server import WebServer


@pytest.fixture
def shop(chromium):
    """One that has nothing yet."""
    with Server() as cups, WebServer(cups) as web:
        chromium.resize(DESK)
        yield web
        chromium.run("localStorage.clear(); sessionStorage.clear()")
        chromium.open("about:blank")
        assert chromium.faults() == []


@pytest.fixture
def wrong_address():
    with switched_off() as address:
        yield address


def calibration(model, media):
    return paper.printed(dotsnap("calibrate", "-m", model, "-o", f"media={media}").stdout)


def in_card(app, name, selector):
    return app.until(lambda: app.all(f".card[aria-label={name}] {selector}"), selector)[0]


def fits(app):
    return app.run("return document.documentElement.scrollWidth <= innerWidth")


def test_the_first_run_leads_from_the_country_to_a_true_test_label(chromium, shop):
    app, cups = chromium, shop.cups
    cups.devices.append(device := Device())
    cups.offer(LASER, CLONE, (device.uri, *ZEBRA[1:]))
    app.open(shop.url + "#/setup")
    app.choose("Country", "Germany")
    app.click("Next: the printer")
    app.click("Printer Thermal Printer")
    assert "LaserJet" not in app.text()
    app.click("Next")
    app.see("Rollo X1038")
    app.find("Next", "button", disabled=True)
    app.driver.back()
    app.click("Zebra ZD220")
    app.click("Next")
    app.see("has told us its model")
    app.type("A name", "Joe's shelf", end="")
    app.click("Next")
    app.find("Print a test label", "button", disabled=True)
    app.click("4 × 6 in")
    app.driver.refresh()
    app.click("Print a test label")
    app.see("1 label came out")
    queue = Queue(cups, "Joes-shelf", device)
    assert np.array_equal(shop.printed(queue), calibration("zebra-zd220", "4x6in"))

    app.click("It is cut off")
    app.click("Another size")
    app.type("Width", "2,25", end="")
    app.type("Length", "3", end="")
    app.see("Is it in inches?")
    app.choose("Measured in", "inches")
    app.click("Print a test label")
    app.see("1 label came out")
    (printed,) = shop.printed(queue)
    assert np.array_equal([printed], calibration("zebra-zd220", "2.25x3in"))
    assert np.array_equal(app.picture(), printed)
    app.driver.refresh()
    app.click("Yes, it looks right")
    app.see("Joes-shelf · 2.25 × 3 in")
    assert shop.get("/jobs")["total"] == 2
    assert np.array_equal(queue.lp(data=export("1.50")).labels, [label(
        export("1.50"), currency="EUR", locale="de_DE", media="2.25x3in")])


def test_on_a_phone_a_wrong_address_is_put_right_and_the_new_printer_is_chosen(
        chromium, shop, wrong_address):
    app, cups = chromium, shop.cups
    cups.queue(name="Labels")
    cups.devices.append(device := Device())
    app.resize(PHONE)
    app.open(shop.url + "#/printers")
    app.click("Add a printer")
    app.see("The search for printers did not work")
    app.type("Or its address", wrong_address)
    app.type("The words on its case", "zebra zd 421", end="")
    app.click("Zebra ZD421 300 dpi")
    assert fits(app)
    app.click("Next")
    app.click("58 × 40 mm")
    assert fits(app)
    app.click("Print a test label")
    app.see("cannot be reached")
    assert fits(app)
    app.click("Nothing came out")
    app.type("Or its address", f"127.0.0.1:{device.listener.getsockname()[1]}")
    app.click("Next")
    app.click("Print a test label")
    app.see("came out.")
    assert np.array_equal(shop.printed(Queue(cups, "Labels-2", device)),
                          calibration("zebra-zd421-300", "58x40mm"))
    assert app.find("Printer", "select").get_property("value") == "Labels-2"


def test_a_roll_too_small_for_the_calibration_label_still_gets_a_test(chromium, shop):
    app, queue = chromium, shop.cups.queue("zpl-203", "PageSize=25x25mm")
    app.open(shop.url + "#/printers")
    app.click("Print a test label")
    app.see("A small test label")
    (printed,) = shop.printed(queue)
    assert printed.shape == (200, 200) and printed.any()


def test_a_correction_does_not_overwrite_another_persons(chromium, shop):
    app, queue = chromium, shop.cups.queue("zpl-203", "PageSize=58x40mm", name="shelf")
    app.open(shop.url + "#/printers")
    app.see("127.0.0.1:")

    def choose_rollo():
        app.settle()
        app.click("Change the model")
        app.type("The words on its case", "rolo", end="")
        app.click("Rollo X1038")
        app.click("Next")

    choose_rollo()
    shop.call("PATCH", "/printers/shelf", {"media": "50x30mm"})
    app.click("Save")
    app.see("Someone else has just changed this printer")
    app.click("Printers")
    choose_rollo()
    app.click("Save")
    app.see("Rollo X1038\nChange")
    printer = shop.get("/printers/shelf")
    assert [printer[key] for key in ("model", "media", "device")] == [
        "rollo-x1038", "50x30mm", queue.device.uri]


def test_removing_asks_first_and_cancels_only_the_jobs_that_it_named(chromium, shop):
    app, queue = chromium, shop.cups.queue(name="old")
    shop.cups.run("cupsdisable", "old")
    queue.submit("-t", "Bread", barcode=EAN)
    app.open(shop.url + "#/printers")
    app.click("Remove")
    app.see("This cancels 1 waiting job:\nBread")
    app.click("Keep it")
    app.click("Resume printing")
    assert barcodes(shop.printed(queue)) == [EAN]
    app.click("Remove")
    app.find("Remove the printer")
    queue.submit("-H", "hold", "-t", "Apples")
    app.click("Remove the printer")
    app.see("This cancels 1 waiting job:\nApples")
    app.click("Remove the printer")
    app.until(lambda: not app.all(".card"), "the card to go")
    assert shop.get("/printers")["printers"] == []


def test_each_card_has_its_own_models_settings_and_no_change_undoes_another(chromium, shop):
    app, cups = chromium, shop.cups
    cups.queue(name="a")
    cups.queue("escpos-80", name="b")
    app.open(shop.url + "#/printers")
    app.until(lambda: len(app.all(".card details")) == 4, "both forms")
    app.run("document.querySelectorAll('details').forEach((each) => each.open = true)")
    assert ["drawer" in in_card(app, name, "details").text for name in "ab"] == [False, True]

    # The first change is the slowest, and the last fails.
    app.run("""const real = fetch, waits = [600, 0, 0];
               window.fetch = async (url, how) => {
                   const wait = how.method === "PATCH" ? waits.shift() : 0;
                   if (wait === undefined) throw new Error("offline");
                   await new Promise((done) => setTimeout(done, wait));
                   return real(url, how);
               }""")
    for name, value in ("Move right", "1"), ("Move down", "3"), ("Move right", "2"):
        app.type(name, value)
    app.see("Saved.")
    settings = {"offset-x": "2mm", "offset-y": "3mm"}
    assert [each["settings"] for each in shop.get("/printers")["printers"]] == [settings, {}]
    app.type("Move right", "4")
    app.see("does not answer")
    assert "Saved." not in app.text()
    assert app.find("Move right", "input").get_property("value") == "2"


def test_a_clerk_is_given_words_to_pass_on_if_the_server_may_not_set_up(chromium):
    with administered() as web:
        chromium.open(web.url + "#/setup/printer")
        chromium.see("Pass this on")
        chromium.see("user nobody")
        chromium.open("about:blank")


def test_the_size_and_calibration_reach_the_printer_also_from_lp(app, web, queue, give, arrived):
    app.click("Printers")
    app.click("Print a test label")
    (dots,) = arrived()
    assert np.array_equal([dots], calibration("zpl-203", "58x40mm"))
    give(scan(dots, 8, (0.1, 0.1), 0, 1), "scan.png", "Calibrate from a scan")
    app.see("Calibrated.")
    app.settle()
    app.click("Change the roll")
    app.click("50 × 30 mm")
    app.click("Save")
    app.see("Roll\n50 × 30 mm")
    settings = web.get(f"/printers/{queue.name}/settings")
    assert float(settings["bar-reduction"][:-2]) == pytest.approx(0.1, abs=0.02)
    assert np.array_equal(queue.lp(data=export("1.50")).labels, [label(
        export("1.50"), **{**settings, "currency": "EUR", "media": "50x30mm"})])


def test_with_a_password_and_no_printer_it_previews(chromium):
    app = chromium
    with Server() as cups:
        web = WebServer(cups)
        web.command("--set-password", data="seven green teas\n")
        with web:
            app.open(web.url + "#/quick")
            app.type("Password", "wrong")
            app.see("The password is wrong")
            app.type("Password", "seven green teas")
            app.type("Barcode", EAN)
            assert barcodes([app.picture()]) == [EAN]
            app.click("Set up a printer")
            app.see("Where is your shop?")
