"""The quick label and the designer."""
import numpy as np
from PIL import Image

import paper
from clerk import SHELF, barcodes
from product import EAN, labels


def test_a_quick_label_from_words_or_from_a_templates_form(app, arrived):
    app.click("Quick label")
    app.type("Words", "Fresh {bread}")
    app.type("Barcode", "4006381333932")
    app.see("has a mistyped digit")
    app.type("Barcode", EAN)
    app.click("Print 1 label")
    assert barcodes(arrived()) == [EAN]
    app.choose("Kind of label", "Shelf")
    for field, value in ("Name", "Tea"), ("Size", "250 g"), ("Price", "1.99"):
        app.type(field, value)
    app.click("Print 1 label")
    same_row = f"name,size,price,ean\nTea,250 g,1.99,{EAN}\n"
    assert np.array_equal(arrived(), labels(same_row, **SHELF))


def test_a_design_made_without_markup_keeps_comments_and_prints_from_lp(app, web, queue, give):
    web.call("PUT", "/templates/own", "[# keep me]\n[label]\n[text]   {name}\n[# and me]\n")
    app.open(web.url + "#/design/own")
    for button in "Text ‹Name›", "Bold", "+ Barcode", "+ Price", "+ Line", "Undo", "+ Text":
        app.click(button)
    app.choose("From the list", "Brand")
    app.click("Move up")
    app.click("+ Only if")
    app.click("Whole label")
    give(paper.encoded(Image.new("L", (40, 40))), "logo.png", "+ Logo")
    app.find("Picture logo-", ".spot")
    app.settle()
    name, price = app.find("Text ‹Name›", ".spot"), app.find("Price ‹Price›", ".spot")
    app.drag(price, 0, name.rect["y"] + 3 - price.rect["y"] - price.rect["height"] // 2)
    app.click("Save")
    app.find("Saved", "button", disabled=True)
    markup = web.get("/templates/own")["markup"]
    logo = markup.split("18%] ")[1].split()[0]
    assert markup == ("[# keep me]\n[label]\n[price] {price}\n[text bold]   {name}\n"
                      "[barcode] {barcode}\n[if price]\n  [text] {brand}\n[end]\n"
                      f"[image height=18%] {logo}\n[# and me]\n")
    job = queue.lp(data=f"name,price,ean,brand\nTea,1,{EAN},7\n", template="own")
    assert barcodes(job.labels) == [EAN]

    app.click("Source")
    app.find("Markup", "textarea").send_keys("[text blod] a")
    app.see("Line 11: There is no setting")
    assert [each.text for each in app.all(".editing .error")] == ["11"]
