"""What the app says of a tape printer's cassette and its faults."""
import pytest

from stand_in import StandIn


@pytest.fixture
def add(app, cups):
    queues = []

    def add_printer(model):
        queues.append(cups.queue(model, device=StandIn(model)))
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
    app.see("but the printer has 9")
