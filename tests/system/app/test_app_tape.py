"""The app with a tape printer, which is the demo's stand-in."""
import sys

import pytest

import judges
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
    app.choose("Printer", f"{queue.name} · 12 mm roll")
    yield tmp_path
    app.run("localStorage.clear(); sessionStorage.clear()")
    cups.run("lpadmin", "-x", queue.name)


def test_a_line_of_words_and_a_design_are_as_long_as_their_content(app, web, tray):
    def shot(n): app.settle(); app.driver.save_screenshot(f"/tmp/tl/s{n}.png")
    app.click("Quick label")
    app.type("Text", "Flour", end="")
    app.see("30 mm of tape")
    shot(1)
    shown = app.picture()
    app.click("Print 1 label")
    app.see("1 label came out")
    (printed,) = map(paper.from_png, tray.iterdir())
    print(shown.shape, printed.shape)
    app.choose("Kind of label", "Patch panel")
    app.type("From the middle", "16")
    app.see("mm of tape")
    shot(2)

    app.open(web.url + "#/design")
    shot(3)
    app.click("Start from nothing")
    studio = Studio(app)
    shot(4)
    studio.add("Text", "Drill")
    studio.add("QR code")
    studio.add("Text", "and bits")
    shot(5)
    print(studio.markup())
    app.find("Label settings").click()
    app.type("Length (mm)", "90")
    shot(6)
    print(studio.markup())
    app.open(web.url + "#/design/cable-flag")
    Studio(app)
    shot(7)
    app.open(web.url + "#/design/line")
    Studio(app)
    shot(8)
