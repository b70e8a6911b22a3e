"""Following jobs in the app, and going on after a fault."""
import re
import subprocess
import sys

import pytest

import paper
from clerk import CODES, barcodes, export
from cups_server import Server
from judges import zbar
from product import BUILD, EAN, SAMPLES, TOP
from tables import product_list
from web_server import WebServer

sys.path.append(str(SAMPLES / "web"))
from stand_ins.languages import Zpl  # noqa: E402
from stand_ins.mechanism import Mechanism  # noqa: E402
from stand_ins.printer import Printer  # noqa: E402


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
    app.see("Printing paused")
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
    app.until(lambda: is_green(app) and "part of an earlier job" in app.text(), "the rest")
    app.click("Print all again")
    assert barcodes(arrived()) == CODES[:3]
    assert all(f"· {queue.name}" in row.text for row in app.all(".job"))


def test_a_list_keeps_its_printer_and_a_reprint_asks_about_old_prices_and_a_lost_printer(
        app, cups, web, queue, give, arrived, request):
    request.addfinalizer(lambda: app.run("localStorage.clear()"))
    other = cups.queue("zpl-203", "PageSize=4x6", "currency-default=EUR")
    app.open(web.url)
    app.choose("Printer", f"{queue.name} · 58 × 40 mm")
    give(export("1.00", "2.00"))
    app.click("Print 2 labels")
    assert barcodes(arrived()) == CODES[:2]
    app.click("See jobs")
    web.call("PUT", "/lists/1/file", export("1.50", "2.00"))
    app.run("localStorage.setItem('printer', arguments[0])", other.name)
    app.driver.refresh()
    app.click("Print again")
    app.see("These labels may have old prices")
    app.click("Open the list as it is now")
    app.see("€1.00 → €1.50")
    app.see(f"“{queue.name}” prints every row in view")
    app.click("Jobs")
    app.until(lambda: app.find("Printer", "select").get_attribute("value") == other.name)

    job = web.post("/jobs", status=201, printer=other.name, barcode=EAN).json
    assert web.get(f"/jobs/{job['id']}", wait=60)["state"] == "done" and arrived() == []
    cups.run("lpadmin", "-x", other.name)
    app.driver.refresh()
    app.click("Print again")
    app.click(f"Print on {queue.name}")
    assert barcodes(arrived()) == [EAN]


@pytest.fixture
def stand_in(app, cups, web, tmp_path):
    """The chosen printer is one of the demo's, with paper for three labels."""
    preview = [BUILD / "dotsnap", "preview", "--model", "zpl-203", "-o", "media=58x40mm"]
    (tmp_path / "tray").mkdir()
    printer = Printer(Mechanism("roll", preview, tmp_path / "tray", 3, 2000), Zpl)
    queue = cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR",
                       "printer-error-policy=abort-job", device=printer)
    app.open(web.url)
    app.choose("Printer", f"{queue.name} · 58 × 40 mm")
    printer.queue_name = queue.name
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


def test_out_of_paper_goes_once_the_roll_is_changed_with_no_job_under_way(app, web, stand_in):
    stand_in.mechanism.set_paper(0)
    web.post(f"/printers/{stand_in.queue_name}/status")
    app.click("Jobs")
    app.see("The printer is out of paper")
    jobs = web.get("/jobs")["total"]
    stand_in.mechanism.set_paper(3)
    app.until(lambda: "The printer is out of paper" not in app.text(), "the fault to go")
    assert web.get("/jobs")["total"] == jobs and on_roll(stand_in) == []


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


def test_the_demo_shows_its_labels_and_goes_on_after_the_paper_was_out(chromium):
    with subprocess.Popen([TOP / "samples/demo.sh", "--web", "127.0.0.1:0"], text=True,
                          stdout=subprocess.PIPE) as demo:
        try:
            chromium.open(next(line.split()[-1] for line in demo.stdout if "http:" in line))
            for button in "Weekly prices", "Take the paper out", "Print 17 labels":
                chromium.click(button)
            chromium.see("Out of paper")
            chromium.click("Load paper")
            chromium.until(lambda: chromium.all(".tray [alt='Printed label 2']"), "two labels")
            chromium.choose("Printer", "tape · 12 mm tape")
            chromium.click("Quick label")
            chromium.type("Text", "Flour", end="")
            chromium.click("Print 1 label")
            chromium.until(lambda: chromium.all(".tray svg[aria-label='Printed label 1']"), "tape")
            chromium.open("about:blank")
        finally:
            demo.terminate()
    first = paper.from_png(TOP / "build/demo/shelf-0001.png")
    assert zbar(first) == ["9520000010010"]
