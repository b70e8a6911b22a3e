"""The quick label is a design's form."""
import numpy as np

import paper
from clerk import SHELF, barcodes
from product import EAN, labels

TAGS = """[label title="Asset tags" counter=assets serial-start=1001 serial-each=copy]
[ask room title="Room" choices="Shop|Store" default=Shop]
[ask owner title="Kept by" required]
[qr] {serial} {room} {owner}
"""


def test_a_design_asks_its_questions_and_counts_on(app, web, arrived):
    web.call("PUT", "/templates/tags", TAGS)
    app.open(web.url + "#/quick")
    app.choose("Kind of label", "Asset tags")
    app.see("The next serial number is 1001")
    app.find("Print", "button", disabled=True)
    app.type("Kept by", "Ann")
    app.type("Copies", "2")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["1001 Shop Ann", "1002 Shop Ann"]
    app.see("The next serial number is 1003")
    app.choose("Room", "Store")
    app.click("Jobs")
    app.driver.back()
    app.driver.refresh()
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["1003 Store Ann", "1004 Store Ann"]


def test_words_take_lines_and_nothing_leaks_into_the_next_design(app, web, arrived):
    app.click("Quick label")
    app.type("Words", "I\nI")
    app.type("Copies", "3")
    app.click("Print 3 labels")
    first, *others = arrived()
    assert len(others) == 2
    assert np.count_nonzero(np.diff(first.any(axis=1).astype(int)) == 1) == 2
    app.choose("Kind of label", "Shelf")
    for field, value in ("Name", "Tea"), ("Price", "1.99"), ("Barcode", EAN):
        app.type(field, value)
    app.click("Print 1 label")
    assert barcodes(arrived()) == [EAN]
    app.choose("Kind of label", "A few words and a barcode")
    app.find("Print 3 labels")
    assert app.find("Barcode").get_property("value") == ""
    assert paper.same_ink(app.picture(), first)


def test_the_news_of_a_label_goes_when_the_label_changes(app, arrived):
    app.click("Quick label")
    for words in "Soup", "Stew":
        app.type("Words", words)
        app.find("Print 1 label")
        assert "See jobs" not in app.text()
        app.click("Print 1 label")
        arrived()
        app.see("1 label came out.")
        app.click("Clear the form")


def test_a_quick_label_from_words_or_from_a_templates_form(app, arrived):
    app.click("Quick label")
    app.type("Words", "Fresh {bread}")
    app.type("Barcode", "4006381333932")
    app.see("has a mistyped digit")
    app.type("Barcode", EAN)
    app.click("Print 1 label")
    assert barcodes(arrived()) == [EAN]
    app.choose("Kind of label", "Shelf")
    for field, value in ("Name", "Tea"), ("Size", "250 g"), ("Price", "1.99"), ("Barcode", EAN):
        app.type(field, value)
    app.click("Print 1 label")
    same_row = f"name,size,price,ean\nTea,250 g,1.99,{EAN}\n"
    assert np.array_equal(arrived(), labels(same_row, **SHELF))
