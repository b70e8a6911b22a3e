"""No word of the command line reaches the screen, whatever is wrong."""
import pytest

from app_words import command_line_words, in_app
from judges import zbar
from pages import pdf
from product import EAN, SAMPLES
from tables import xlsx

# Folded parts, closed lists, hints and what a screen reader says count too.
ALL_WORDS = """
document.querySelectorAll("details").forEach((each) => each.open = true);
const of = (selector, read) => [...document.querySelectorAll(selector)].map(read);
return [document.body.innerText, ...of("option", (each) => each.textContent),
        ...of("input:not([type=file], [type=radio], [type=checkbox])", (each) => each.value),
        ...["placeholder", "title", "aria-label"].flatMap(
            (name) => of(`[${name}]`, (each) => each.getAttribute(name)))].join("\\n");
"""


@pytest.fixture
def unfit(app, web):
    options = [each["name"] for each in web.get("/options")["options"]]

    def unfit():
        app.settle()
        return command_line_words(app.run(ALL_WORDS), options)
    return unfit


def parcel(canvas):
    canvas.rect(8, 8, 272, 416)
    canvas.setFont("Helvetica", 18)
    canvas.drawString(30, 380, "Ship to Anna")


BAD_FILES = [
    ("rows.csv", f"Product,Price,EAN,Size\nTea,1.99,{EAN},big\nMilk,0,4006381333932,1 l\n"
     "Jam,$3,4.00638E+12,\nKäse,cheap,40063813339O1,\n".encode("cp1252"), "in place of a digit"),
    ("columns.csv", "Product,Price,Price,Discount\nTea,1.99,2.99,5\n", "Use column C, Price"),
    ("sheets.xlsx", xlsx(Tea=[["Product", "Cost"], ["Tea", 2]], Wine=[["Name"], ["Rioja"]]),
     "No column has the shelf price"),
    ("parcels.pdf", pdf([parcel] * 3, (288, 432)), "Pages 1–3: Printed at"),
    ("damaged.pdf", pdf([parcel], (288, 432))[:600], "damaged"),
    ("shipping.zpl", (SAMPLES / "shipping.zpl").read_bytes(), "Shrink it to fit"),
    ("noise.bin", bytes(range(1, 256)) * 3 + b"\0", "cannot be printed"),
]


def test_bad_files_are_explained_in_a_clerks_words(app, web, unfit, tmp_path):
    for name, data, words in BAD_FILES:
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        app.open(web.url)
        app.give("Choose", tmp_path / name)
        app.see(words)
        assert unfit() == [], name


def test_a_lists_questions_and_options_are_in_a_clerks_words(app, give, unfit):
    give(f"Product,Price,EAN\nKäse,1.99,{EAN}\n".encode("cp1252"), button="Choose")
    app.click("Yes, that is right")
    app.until(lambda: not app.all(".problem.warning"), "the question to go")
    app.click("Options")
    app.see("Prices, dates and numbers")
    assert unfit() == []


def test_every_page_with_all_its_options_is_in_a_clerks_words(app, web, unfit):
    for page in "", "quick", "design", "jobs", "printers", "settings":
        app.run("location.hash = arguments[0]", f"#/{page}")
        assert unfit() == [], page
    app.open(web.url + "#/design/food")
    app.picture()
    assert unfit() == []
    for element in "Text", "Barcode", "Price":
        app.until(lambda: app.find(element, ".layers button").click() or True)
        assert unfit() == [], element


def test_a_long_text_is_offered_a_qr_code_which_the_next_label_does_not_inherit(app, unfit):
    text = "Ask at the counter for the key to the store"
    app.click("Quick label")
    app.type("Barcode", text)
    app.find("Use a QR code")
    assert unfit() == []
    app.click("Use a QR code")
    assert zbar(app.picture()) == [text]
    app.find("Kind of barcode: QR code")
    app.choose("Kind of label", "Shelf")
    app.until(lambda: not app.all("[title='Clear this']"), "the choice to go")


def test_a_page_that_is_shrunk_says_so_once_and_offers_a_larger_one(app, web, cups, queue, give):
    large = cups.queue("zpl-203", "PageSize=4x6")
    app.open(web.url)
    app.choose("Printer", f"{queue.name} · 58 × 40 mm")
    give(pdf([parcel] * 3, (288, 432)), "parcels.pdf", "Choose")
    app.see("Printed at")
    app.settle()
    assert app.text().count("Printed at") == 1
    app.click(f"Choose a larger printer: {large.name}, 4 × 6 in")
    app.until(lambda: "Printed at" not in app.text(), "the label at its own size")
    assert app.all(".problem.warning, .problem.error") == []


def test_the_designer_words_every_setting_and_choice(web):
    tags = web.get("/markup")["tags"]
    settings = {each["name"]: each for tag in tags for each in tag["settings"]
                if tag["role"] != "other"}
    words = in_app('import { SETTINGS as answer } from "./designer/settings";')
    with_own_controls = {"at", "width", "height", "rotate", "font", "size", "align", "valign",
                         "bold", "italic", "underline", "strike"}
    assert set(words) - {"thickness"} == set(settings) - with_own_controls
    for name in set(words) & set(settings):
        assert set(settings[name]["choices"]) <= set(words[name].get("choices", ()))
