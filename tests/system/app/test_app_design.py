"""The designer, judged by what the printer receives."""
import numpy as np
import pytest
from PIL import Image
from pytest import approx
from selenium.webdriver.common.keys import Keys

import paper
from browser import PHONE
from clerk import barcodes
from product import EAN
from studio import Studio, ink

ADDRESS = "https://example.com/a"
CANVAS = "[label canvas media=58x40mm]\n"


@pytest.fixture
def blank(app, web):
    app.open(web.url + "#/design")
    app.click("Start from nothing")
    return Studio(app)


@pytest.fixture
def opened(app, web):
    def opened(markup):
        web.call("PUT", "/templates/own", markup)
        app.open(web.url + "#/design/own")
        return Studio(app)
    return opened


def test_a_label_built_by_pointer_prints_where_things_were_put(app, blank, arrived):
    blank.add("QR code", ADDRESS)
    blank.move("QR code", 38, 2)
    blank.add("Barcode", EAN)
    blank.move("Barcode", 7, 24)
    blank.add("Frame")
    left, top, width, _ = blank.box("Frame")
    blank.stroke((left + width / 4, top), (5 + width / 4, 12))
    blank.pull("se", 30, 20)
    blank.add("Text")
    app.press("Hill [farm] {1}")
    blank.stroke((2, 30))  # a click elsewhere keeps the words
    blank.move("Text Hill [farm] {1}", 5, 3)
    on_screen = app.picture()

    blank.print()
    [label] = arrived()
    assert np.array_equal(label, on_screen)
    assert sorted(barcodes([label])) == [EAN, ADDRESS]
    assert ink(label, 0, 11, 36, 22) == approx((5, 12, 30, 20), abs=1)
    assert ink(label, 0, 0, 38, 11)[0] == approx(5, abs=1)
    left, top, right, bottom = ink(label, 38, 0, 58, 22)
    assert ((left + right) / 2, (top + bottom) / 2) == approx((47, 11), abs=1)
    assert ink(label, 0, 22, 58, 40)[1] == approx(24, abs=1)


def test_ten_asset_tags_count_on_and_the_next_job_goes_on_from_them(app, blank, arrived):
    blank.add("Serial number")
    app.type("Next number", "A-0098")
    app.settle()
    blank.add("QR code")
    app.click("Save")
    app.type("Call it", "Asset tags")
    app.find("Saved", "button", disabled=True)
    assert app.find("Undo").is_enabled() and app.driver.current_url.endswith("/asset-tags")
    Studio(app).print("Print 10 labels", copies=10)
    assert barcodes(arrived()) == [f"A-{number:04}" for number in range(98, 108)]

    app.driver.refresh()
    studio = Studio(app)
    assert barcodes([app.picture()]) == ["A-0108"]
    app.until(lambda: app.find("Next number").get_property("value") == "A-0108", "the number")
    studio.print("Print 2 labels", copies=2)
    assert barcodes(arrived()) == ["A-0108", "A-0109"]


def test_a_finger_moves_and_resizes_on_a_phone(app, opened, arrived):
    app.resize(PHONE)
    studio = opened(CANVAS + "[box invert at=3mm,3mm width=14mm height=10mm]\n")
    studio.move("Frame", 20, 8, finger=True)
    studio.pull("se", 48, 32, finger=True)
    assert app.run("return document.documentElement.scrollWidth") <= PHONE[0]
    studio.print()
    assert ink(arrived()[0], 0, 0, 58, 40) == approx((20, 8, 48, 32), abs=1)


def test_keys_alone_add_move_copy_delete_and_undo(app, blank):
    app.tab_to("Text")
    app.press(Keys.ENTER, "Flour", Keys.ENTER, "1 kg", Keys.ESCAPE)
    app.settle()
    left, top, width, height = blank.box("Text Flour")
    blank.chord(Keys.SHIFT, Keys.RIGHT * 3 + Keys.DOWN)
    app.press(Keys.DOWN * 4)
    blank.chord(Keys.CONTROL, Keys.LEFT * 4)
    assert blank.box("Text Flour") == approx((left + 6, top + 3, width - 1, height), abs=0.05)
    one = blank.markup()

    app.tab_to("Text Flour")
    app.press(Keys.SPACE)
    blank.chord(Keys.CONTROL, "cv")
    app.until(lambda: len(app.all(".item")) == 2, "the copy")
    blank.chord(Keys.CONTROL, "a")
    app.press(Keys.DELETE)
    app.see("drag it into place")
    blank.chord(Keys.CONTROL, "zz")
    assert blank.markup() == one


def test_several_are_aligned_spaced_turned_and_grouped(app, opened):
    studio = opened(CANVAS + "".join(f"[text at={at} width=12mm height=4mm] {words}\n" for at, words
                                     in [("8mm,4mm", "a"), ("20mm,10mm", "b"), ("14mm,30mm", "c")]))
    studio.stroke((4, 2), (40, 16))
    studio.click("Text c", shift=True)
    for tool in "Align left edges", "Space evenly down":
        app.click(tool)
    app.settle()
    assert studio.box("Text b") == approx((8, 17, 12, 4), abs=0.05)

    app.click("Make a stack")
    app.settle()
    assert studio.box("Stack") == approx((8, 4, 12, 30), abs=0.2)
    app.click("Ungroup")
    app.settle()
    studio.move("Text b", 36, 20)
    studio.stroke(studio.middle(app.all(".turner")[0]), (25, 22))
    _, _, width, height = studio.box("Text b")
    assert "rotate=90" in studio.markup() and width < height


def test_a_barcode_takes_whole_dots_and_says_when_it_is_covered(app, opened):
    studio = opened(CANVAS + f"[barcode at=2mm,20mm width=50mm height=15mm] {EAN}\n"
                    "[text at=2mm,2mm width=10mm height=5mm] Tea\n")
    studio.click("Barcode")
    studio.pull("e", 47, 27)
    assert studio.box("Barcode")[2] == approx(113 * 3 / 8, abs=0.1)
    assert studio.mm(app.all(".quiet-zone")[0])[::2] == approx(studio.box("Barcode")[::2], abs=0.15)
    studio.move("Text Tea", 20, 22)
    assert "Covered" in app.find("Barcode", ".item.faulty").text
    app.click("Undo")
    app.until(lambda: not app.all(".faulty"), "no fault")


def test_a_stacked_design_stacks_on_and_its_words_can_be_dragged_to_the_right(app, opened):
    studio = opened("[label media=58x40mm]\n[text size=12pt] Tea\n")
    studio.add("Text", "Jam")
    assert studio.markup().endswith("Tea\n[text] Jam\n")
    left, top, _, height = studio.box("Text Tea")
    studio.stroke((left + 3, top + height / 2), (47, 33 + height / 2))
    assert ink(app.picture(), 0, 25, 58, 40)[0] == approx(44, abs=1)


def test_a_design_is_shrunk_to_a_smaller_label(app, opened):
    opened(CANVAS + f"[qr at=30mm,12mm width=26mm height=26mm] {ADDRESS}\n"
           "[text at=2mm,2mm width=26mm height=8mm] Tea\n")
    app.choose("Size", "38 × 25 mm")
    app.click("Shrink it all to fit")
    app.settle()
    assert app.all(".problem") == []
    assert app.picture().shape == (200, 304) and barcodes([app.picture()]) == [ADDRESS]


def test_a_web_address_as_bars_offers_a_qr_code_for_that_element_only(app, opened):
    opened(CANVAS + f"[code128 at=2mm,2mm width=50mm height=18mm] {ADDRESS}\n"
           f"[barcode at=2mm,22mm width=50mm height=15mm] {EAN}\n")
    app.click("Make it a QR code")
    app.settle()
    assert sorted(barcodes([app.picture()])) == [EAN, ADDRESS]
    assert app.find("QR code", ".item") and app.find("Barcode", ".item")


def test_conditions_show_and_take_nothing_in_and_saving_tries_every_row(app, web, queue, opened):
    web.post("/lists", f"name,price,was,ean\nTea,1,,{EAN}\nJam,2,3,{'X' * 60}\n".encode(),
             status=201, title="Prices")
    studio = opened(CANVAS + "[# keep me]\n[barcode at=2mm,22mm width=50mm height=15mm] {barcode}\n"
                    "[if was_price]\n  [text at=2mm,2mm width=20mm height=6mm] Sale\n[end]\n")
    app.choose("Try it with", "Prices")
    app.see("1 of 2")
    studio.click("Text Sale")
    app.see("is filled. It does not print on this one.")
    studio.add("Price")
    app.click("Save")
    app.see("Of 2 rows, 1 would not print")
    app.click("Show row 3")
    app.see("2 of 2")
    assert "[price" not in web.get("/templates/own")["markup"]

    app.click("Previous product")
    app.click("Save")
    app.click("Save anyway")
    app.find("Saved", "button", disabled=True)
    markup = web.get("/templates/own")["markup"]
    assert "[# keep me]" in markup and markup.index("[end]") < markup.index("[price")
    assert barcodes(queue.lp(data=f"name,price,ean\nTea,1,{EAN}\n", template="own").labels) == [EAN]


def test_the_list_that_is_tried_can_be_printed_and_is_then_tried_at_each_save(app, web, opened):
    table = b"name,price\nTea,1\nChicken and mushroom pie,12.90\n"
    products = web.post("/lists", table, status=201, title="Pies").json["id"]
    studio = opened(CANVAS + "[text at=2mm,2mm width=54mm height=7mm size=14pt] {name}\n"
                    "[price at=38mm,20mm width=18mm height=6mm] {price}\n")
    app.choose("Try it with", "Pies")
    studio.move("Price", 38, 12)
    studio.stroke(studio.middle(app.all(".remarks-of-design")[0]))
    assert not app.all(".handles")
    app.click("Print…")
    app.click("Print from the list")
    app.until(lambda: app.driver.current_url.endswith(f"/lists/{products}"), "the list")
    assert web.get(f"/lists/{products}")["options"]["template"] == "own"

    app.driver.back()
    app.choose("Try it with", "The sample")
    Studio(app).move("Price", 38, 2)
    app.click("Save")
    app.see("Of 2 rows, 1 would not print")
    app.click("Show row 3")
    app.see("2 of 2")
    app.click("Let them overlap")
    app.click("Save")
    app.find("Saved", "button", disabled=True)
    assert "over=black" in web.get("/templates/own")["markup"]


def test_every_button_adds_something_that_prints(app, opened, give):
    studio = opened("[label canvas media=58x90mm]\n")
    for kind in "Ingredients", "Line", "Ellipse", "Date":
        studio.add(kind)
    app.type("Today, plus", "3")
    for kind, choice in ("Field", "Brand"), ("Icon", ""):
        app.find(kind, ".palette button").click()
        app.find(choice, ".choices button, .icons button").click()
    give(paper.encoded(Image.new("L", (40, 40))), "our logo.png", "Picture")
    app.find("Picture", ".item")
    app.click("Label settings")
    app.type("A new question", "Made by")
    app.click("Made by")
    app.type("Usual answer", "Ann", end="")
    app.settle()

    label = app.picture()
    assert app.all(".problem") == [] and len(app.all(".item")) == 8
    for item in app.all(".item"):
        left, top, width, height = (round(8 * each) for each in studio.mm(item))
        assert label[top:top + height, left:left + width].any(), item.accessible_name
    assert "{" not in app.text() and "{today+3}" in studio.markup()


def test_the_source_marks_errors_and_shares_undo_with_the_canvas(app, opened):
    first = CANVAS + "[text at=2mm,2mm width=20mm height=6mm] Tea\n"
    studio = opened(first)
    studio.move("Text Tea", 20, 20)
    app.click("Source")
    app.all(".CodeMirror")[0].click()
    app.press("[text blod] a")
    app.until(lambda: "blod" in "".join(each.text for each in app.all(".at-line")), "the error")
    app.until(lambda: studio.chord(Keys.CONTROL, "z") or "blod" not in app.text(), "the undoing")
    app.until(lambda: studio.chord(Keys.CONTROL, "z") or "at=2mm,2mm" in app.text(), "the move")
    assert studio.markup() == first


def test_a_qr_code_is_resized_about_its_far_corner(blank):
    blank.add("QR code", "abc")
    blank.move("QR code abc", 15, 10)
    blank.pull("se", 37, 32)
    assert blank.box("QR code abc") == pytest.approx((15, 10, 21.75, 21.75), abs=0.1)
