"""Documents in the app, from a seller's clicks to what a simulated printer receives."""
import base64
import io
import zipfile

import pytest

import pages
import parcels
import tills
from browser import PHONE
from clerk import CODES, barcodes

DROP = """
const files = new DataTransfer();
for (const [name, data] of arguments[0])
    files.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
document.body.dispatchEvent(
    new DragEvent("drop", {dataTransfer: files, bubbles: true, cancelable: true}));
"""


def drop(app, **files):
    app.settle()
    app.run(DROP, [(name.replace("_", "."), base64.b64encode(data).decode())
                   for name, data in files.items()])


def sheet(codes):
    def draw(canvas):
        for at, code in enumerate(codes):
            pages.draw_symbol(canvas, "ean13", code, 0.33, 82 + 164 * at, 56, 15)
    return draw


def shows(app, code):
    return barcodes([app.picture(app.all("[aria-label=Preview]")[0])]) == [code]


def open_with_boxes(app, give, sheets, crop):
    give(pages.pdf([sheet(each) for each in sheets], (164 * 4, 113)), "row.pdf")
    app.see("Label 1 of")
    app.open(f"{app.driver.current_url}/crop%3D{crop}")


def test_a_dragged_box_is_followed_and_leaves_the_other_pages_alone(app, give, arrived):
    boxes = [f"{page}:{58 * at},0,57,39" for page, count in ((1, 2), (2, 4)) for at in range(count)]
    open_with_boxes(app, give, [CODES, CODES], ";".join(boxes))
    app.see("Label 1 of 6")
    app.until(lambda: app.all(".dropped"), "hatching")
    box = app.find("Label 2:")
    app.drag(box, 2 * (box.size["width"] - 4), 0)
    app.see("Label 2 of 6")
    app.until(lambda: shows(app, CODES[3]), "the dragged box's label")
    app.click("Print 6 labels")
    assert barcodes(arrived()) == [CODES[0], CODES[3], *CODES]


def test_boxes_are_added_and_removed_and_outlive_reload_and_back(app, give, arrived):
    open_with_boxes(app, give, [CODES[:2]], "1:0,0,57,39")
    app.click("Add a box")
    app.see("Label 2 of 2")
    app.click("Label 1:")
    app.click("Remove this box")
    app.see("Label 1 of 1")
    app.driver.refresh()
    app.see("Your own boxes")
    app.click("Jobs")
    app.driver.back()
    app.see("Your own boxes")
    app.click("dotsnap")
    app.click("Go on with row.pdf")
    app.click("Print 1 label")
    assert barcodes(arrived()) == [CODES[1]]


@pytest.fixture
def parcel_roll(web, queue):
    path = f"/printers/{queue.name}/settings"
    web.call("PUT", path, {"media": "4x6in"})
    yield
    web.call("PUT", path, {"media": "58x40mm"})


@pytest.mark.parametrize("size", [(1280, 800), PHONE])
def test_files_dropped_anywhere_are_one_job_whose_slips_may_be_left_out(
        parcel_roll, app, arrived, size):
    app.resize(size)
    app.click("Jobs")
    drop(app, a_pdf=parcels.pdf(parcels.label("A1"), parcels.slip(1)), b_zpl=parcels.zpl("B1"))
    app.see("a.pdf and 1 more")
    app.see("Label 1 of 3")
    app.choose("Packing slips", "Leave out")
    app.see("Label 1 of 2")
    app.click("Next")
    app.see("This page is a packing slip")
    button = app.find("Print 2 labels")
    assert size == PHONE or button.rect["y"] + button.rect["height"] <= size[1]
    assert app.run("return document.documentElement.scrollWidth") <= size[0]
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["A1", "B1"]
    app.click("Save a proof")
    app.until((app.downloads / "a.pdf and 1 more, proof.pdf").exists, "the proof")


def test_zpl_is_shown_label_by_label_and_fitted_at_a_click(app, give, arrived):
    give("".join(f"^XA^FO{x},40^BY3^BCN,80^FDBOX{x}^FS^XZ\n" for x in (40, 300)), "parcels.zpl")
    app.see("Label 1 of 2")
    app.click("Next")
    app.see("Label 2 of 2")
    app.click("Shrink it to fit")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["BOX40", "BOX300"]


def test_a_tills_receipts_are_shown_and_printed_on_labels(app, give, arrived):
    give(b"".join(tills.RESET + b"Order\n" + tills.barcode(b"O", code) + tills.CUT
                  for code in (b"A1", b"B1")), "till.bin")
    app.see("Label 1 of 2")
    app.click("Next")
    app.until(lambda: shows(app, "B1"), "the second receipt")
    app.click("Print 2 labels")
    assert barcodes(arrived()) == ["A1", "B1"]


def test_a_page_comes_back_by_itself_when_the_server_does(app, give):
    give(parcels.zpl("A1") + parcels.zpl("B1"), "two.zpl")
    app.see("Label 1 of 2")
    app.settle()
    app.run("window.kept = fetch; fetch = () => Promise.reject(new TypeError())")
    app.click("Next")
    app.see("does not answer")
    app.run("fetch = window.kept")
    app.until(lambda: "does not answer" not in app.text() and shows(app, "B1"), "the label")


def test_a_stranger_in_a_zip_is_asked_about_once(app, give):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("a.pdf", pages.pdf([sheet(CODES[:1])], (164, 113)))
        archive.writestr("manifest.bin", b"\0\1\2")
    give(file.getvalue(), "day.zip")
    app.click("Print it anyway")
    app.see("Print 1 label")
