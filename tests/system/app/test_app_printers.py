"""Setting up printers in the app."""
import numpy as np
import pytest

import paper
from clerk import barcodes, export
from cups_server import Device, Queue, Server
from judges import zbar
from product import EAN, dotsnap, label
from test_printers import scan
from web_server import WebServer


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
