"""What the app says of a tape printer's cassette and its faults."""
import pytest

from stand_in import StandIn


@pytest.fixture
def add(app, cups):
    queues = []

    def add_printer(model, *options):
        queues.append(cups.queue(model, *options, device=StandIn(model)))
        return queues[-1]

    yield add_printer
    app.run("localStorage.clear(); sessionStorage.clear()")
    for queue in queues:
        cups.run("lpadmin", "-x", queue.name)


def test_the_printers_page_follows_the_cassette_even_after_one_was_chosen(app, web, add):
    queue = add("brother-pt-p900w")

    def click(words):
        (card,) = app.until(lambda: app.all(f"section[aria-label='{queue.name}']"))
        app.settle()
        card.find_element("xpath", f".//button[.='{words}']").click()

    app.open(web.url + "#/printers")
    click("Change")
    app.click("9 mm tape")
    app.click("Save")
    app.until(lambda: web.get(f"/printers/{queue.name}")["roll"]["media"] == "9mm")
    queue.device.language.tape_mm = 24
    click("Ask the printer")
    app.see("24 mm")


def test_a_wrong_tape_and_an_open_cover_are_told_among_the_jobs(app, web, add):
    queue = add("brother-pt-p750w")
    app.open(web.url + "#/jobs")
    queue.device.fail("head")
    web.post("/jobs", "[text] A\n", printer=queue.name, status=None)
    app.see("The printer's cover is open. Close it, and print the rest again.")
    queue.device.mend()
    queue.device.language.tape_mm = 9
    web.post("/jobs", "[text] A\n", printer=queue.name, status=None)
    app.see("The tape has been changed to 9")


def test_a_refused_label_is_made_when_a_wider_tape_is_loaded(app, web, add):
    roll, queue = add("zpl-203", "PageSize=58x40mm"), add("brother-pt-p900w")
    app.open(web.url)
    app.choose("Printer", f"{roll.name} · 58 × 40 mm")
    app.click("Quick label")
    app.choose("Kind of label", "Food")
    app.choose("Printer", f"{queue.name} · 12 mm tape")
    app.type("Text", "a\nb\nc\nd\ne\nf", end="")
    app.see("12 mm tape has room for")
    queue.device.language.tape_mm = 24
    app.see("mm of tape")
    queue.device.fail("paper")
    app.click("Print 1 label")
    app.see("The printer is out of tape. Load tape")
    queue.device.mend()
    app.see("1 label came out")


def test_setting_up_refuses_a_bad_address_at_once_and_shows_the_loaded_tape(app, web, cups):
    cups.devices.append(device := StandIn("brother-pt-p900w"))
    device.language.tape_mm = 24
    cups.offer()
    app.open(web.url + "#/setup/printer")
    app.type("Or its address", "127.0.0.300")
    app.see("is no printer")
    app.type("Or its address", f"127.0.0.1:{device.address.getsockname()[1]}")
    app.type("The words on its case", "P900W", end="")
    app.click("Brother PT-P900W")
    app.type("A name", "strips", end="")
    app.click("Next")
    app.click("12 mm tape")
    app.click("Print a test label")
    app.see("The printer says that it has 24 mm tape")
    app.click("Yes, it looks right")
    app.run("localStorage.clear(); sessionStorage.clear()")
    cups.run("lpadmin", "-x", "strips")
