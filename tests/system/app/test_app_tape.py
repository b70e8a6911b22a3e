"""The app with a tape printer, which is the demo's stand-in."""
import sys

import numpy as np
import pytest

import paper
from product import BUILD, SAMPLES
from studio import Studio

sys.path.append(str(SAMPLES / "web"))
from stand_ins.languages import PTouch  # noqa: E402
from stand_ins.mechanism import Mechanism  # noqa: E402
from stand_ins.printer import Printer  # noqa: E402

MODEL = "brother-pt-p750w"


@pytest.fixture
def tray(app, cups, web, tmp_path):
    preview = [BUILD / "dotsnap", "preview", "--model", MODEL]
    queue = cups.queue(MODEL, device=Printer(Mechanism("tape", preview, tmp_path, 9, 2000), PTouch))
    app.open(web.url)
    app.choose("Printer", f"{queue.name} · 12 mm tape")
    yield tmp_path
    app.run("localStorage.clear(); sessionStorage.clear()")
    cups.run("lpadmin", "-x", queue.name)


def printed(app, tray):
    app.see("1 label came out")
    return paper.from_png(sorted(tray.iterdir())[-1])


def test_the_quick_label_is_a_line_of_words_at_its_true_length(app, tray):
    app.click("Quick label")
    app.type("Text", "Flour", end="")
    app.see("29 mm of tape")
    shown = app.picture()
    app.click("Print 1 label")
    assert shown.shape[1] > shown.shape[0] == 70
    assert np.count_nonzero(shown) == np.count_nonzero(printed(app, tray))
    app.type("Text", "Flour\n\nSugar", end="")
    app.see("Print 2 labels")
    app.choose("Kind of label", "Patch panel")
    app.type("From port to port", "16")
    app.see("388 mm of tape")
    assert "Gap before" not in app.text() and "an order" not in app.text()


def test_a_list_is_asked_for_what_no_column_has(app, tray, tmp_path_factory):
    ports = tmp_path_factory.mktemp("list") / "ports.csv"
    ports.write_text("Port,Name\n1,Office\n2,Till\n")
    app.give("Choose a file", ports)
    app.click("Label design")
    app.see("Asks a question first")
    app.click("Patch panel")
    app.type("From port to port", "16")
    app.click("Print 1 label")
    assert max(printed(app, tray).shape) == round(32 * 180 / 25.4)
    assert "port_names" not in app.text()


def test_a_first_row_in_doubt_is_asked_about(app, tray, tmp_path_factory):
    rooms = tmp_path_factory.mktemp("list") / "rooms.csv"
    rooms.write_text("Patch Panel A\nKitchen\nOffice\n")
    app.give("Choose a file", rooms)
    app.click("Label design")
    app.click("Patch panel")
    app.click("It is a heading")
    app.type("From port to port", "16")
    app.click("Print 1 label")
    assert max(printed(app, tray).shape) == round(32 * 180 / 25.4)


def test_one_click_leaves_off_the_heading_of_a_single_column(app, tray, tmp_path_factory):
    spices = tmp_path_factory.mktemp("list") / "spices.csv"
    spices.write_text("Épices\nCumin\nThym\n")
    app.give("Choose a file", spices)
    app.see("Print 3 labels")
    app.click("The first row is a heading")
    app.see("Print 2 labels")


def test_a_design_is_as_long_as_its_content_or_as_it_is_told(app, web, tray):
    def length():
        app.settle()
        return app.run("return document.querySelector('.sheet img').naturalWidth")

    app.open(web.url + "#/design")
    app.click("Start from nothing")
    studio = Studio(app)
    lengths = []
    for kind, words in ("Text", "Drill"), ("QR code", "abc"), ("Text", "bits"):
        studio.add(kind, words)
        lengths.append(length())
    assert min(np.diff(lengths)) > 50
    row = "[row gap=5mm]\n  [text] Drill\n  [qr height=100%] abc\n  [text] bits\n"
    assert row in studio.markup()
    app.click("Label settings")
    app.type("Length (mm)", "90")
    dots = round(90 * 180 / 25.4) - 28
    app.until(lambda: length() == dots, "the fixed length")
    studio.print()
    assert max(printed(app, tray).shape) == dots
