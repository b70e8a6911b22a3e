"""Documents in the app, from a seller's clicks to what a simulated printer receives."""
import pages
from clerk import CODES, barcodes


def crop_a_row_of_labels(app, give, count, crop):
    def draw(canvas):
        for at, code in enumerate(CODES[:count]):
            pages.draw_symbol(canvas, "ean13", code, 0.33, 82 + 164 * at, 56, 15)

    give(pages.pdf([draw], (164 * count, 113)), "row.pdf")
    app.click("Options")
    app.click("Pages")
    app.type("Find the Label", crop)
    app.click("Close")


def test_a_pages_symbol_is_marked_and_its_crop_box_moves(app, give, arrived):
    crop_a_row_of_labels(app, give, 2, "0,0,57,39")
    app.until(lambda: len(app.all(".repaired")) == 1 and CODES[1] not in app.text())
    app.see(f"Redrawn: ean13 {CODES[0]}")
    box = app.find("Label 1:")
    app.drag(box, box.size["width"], 0)
    app.see(f"Redrawn: ean13 {CODES[1]}")
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[1]]


def test_moving_one_box_of_a_sheet_keeps_the_other_labels(app, give, arrived):
    crop_a_row_of_labels(app, give, 3, "0,0,57,39;58,0,57,39")
    app.see("Label 1 of 2")
    box = app.find("Label 1:")
    app.drag(box, 2 * box.size["width"], 0)
    app.see(f"Redrawn: ean13 {CODES[2]}")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == [CODES[2], CODES[1]]


def test_zpl_is_shown_label_by_label_and_fitted_at_a_click(app, give, arrived):
    give("".join(f"^XA^FO{x},40^BY3^BCN,80^FDBOX{x}^FS^XZ\n" for x in (40, 300)), "parcels.zpl")
    app.see("Label 1 of 2")
    app.click("Next")
    app.see("Label 2 of 2")
    app.click("Draw it for this printer")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["BOX40", "BOX300"]
