"""What a phone or a driverless client sees of a shared queue, and what becomes of its jobs."""
import io
import re
import socket
import subprocess

import numpy as np
import pytest
from PIL import Image
from reportlab.graphics.barcode import createBarcodeDrawing
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

import paper
from cups_server import Device, Queue, Server, wait_until
from judges import zbar
from product import EAN

REQUEST = """{
OPERATION %s
GROUP operation-attributes-tag
ATTR charset attributes-charset utf-8
ATTR language attributes-natural-language en
ATTR uri printer-uri $uri
%s
STATUS successful-ok
}"""
# As a phone sends it: the file's type, and the size that it was offered.
JOB = """ATTR mimeMediaType document-format $filetype
GROUP job-attributes-tag
ATTR collection media-col { MEMBER collection media-size {
    MEMBER integer x-dimension %d MEMBER integer y-dimension %d } }
FILE $filename"""
PHOTO = "oe_photo-l_3.5x5in"


@pytest.fixture(scope="module")
def shop():
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    with Server(f"Listen {address}") as server:
        server.address = address
        yield server


def share(server, name, model, media):
    queue = Queue(server, name, Device())
    queue.uri = f"ipp://{server.address}/printers/{name}"
    server.devices.append(queue.device)
    server.dotsnap("add-printer", name, queue.device.uri, "--model", model, "--media", media,
                   "--share")
    return queue


@pytest.fixture(scope="module")
def labels(shop):
    return share(shop, "labels", "zpl-203", "58x40mm")


def ipptool(queue, operation, rest, *words):
    (queue.server.root / "request.test").write_text(REQUEST % (operation, rest))
    return queue.server.run("ipptool", "-tv", *words, queue.uri, queue.server.root / "request.test")


def attribute(queue, name):
    answer = ipptool(queue, "Get-Printer-Attributes", f"ATTR keyword requested-attributes {name}")
    return re.search(rf" {name} \(.*?\) = (.*)", answer)[1]


def ready_sizes(queue):
    sizes = re.findall(r"x-dimension=(\d+) y-dimension=(\d+)", attribute(queue, "media-col-ready"))
    return [(int(x), int(y)) for x, y in sizes]


def test_each_shared_queue_has_its_own_label_ready_and_a_page_that_clients_know(shop, labels):
    others = [share(shop, "odd", "zpl-203", "61x33mm"),
              share(shop, "ql", "brother-ql-800", "DK-11209"),
              share(shop, "till", "escpos-80", "80mm"), share(shop, "twin", "tspl-203", "58x40mm"),
              share(shop, "parcel", "zpl-203", "100x150mm"),
              share(shop, "known", "zpl-203", "4x6in")]
    photo, index = (8890, 12700), (10160, 15240)
    assert [ready_sizes(queue) for queue in (labels, *others)] == [
        [(5800, 4000), photo], [(6100, 3300), photo], [(6200, 2900), photo], [(8000, 29700), index],
        [(5800, 4000), photo], [(10000, 15000), index], [index]]
    assert attribute(labels, "media-ready") == attribute(labels, "media-default") + "," + PHOTO
    assert attribute(others[2], "media-ready").endswith(",na_index-4x6_4x6in")
    configuration = (shop.root / "etc/cupsd.conf").read_text()
    assert configuration.count("58x40mm") == configuration.count("Fitted") == 1


def test_other_queues_keep_the_sizes_that_were_ready(shop, labels):
    queue = shop.queue("zpl-203", "printer-is-shared=true")
    queue.uri = f"ipp://{shop.address}/printers/{queue.name}"
    assert {(10500, 14800), (10160, 15240)} <= set(ready_sizes(queue))


def test_rasters_are_asked_for_finer_than_the_head(labels):
    assert "RS609" in attribute(labels, "urf-supported")
    assert attribute(labels, "pwg-raster-document-resolution-supported") == "609dpi"


def pdf():
    """Its bars are 0.36 mm, which is no whole number of dots."""
    file = io.BytesIO()
    page = Canvas(file, (58 * mm, 40 * mm))
    page.drawString(5 * mm, 33 * mm, "Oat drink")
    symbol = createBarcodeDrawing("EAN13", value=EAN[:12], barWidth=0.36 * mm, barHeight=20 * mm)
    symbol.drawOn(page, 8 * mm, 6 * mm)
    page.save()
    return file.getvalue()


def apple_raster():
    words = "gs -q -sDEVICE=appleraster -r609 -dcupsColorSpace=18 -dcupsBitsPerColor=8 -o - -"
    return subprocess.run(words.split(), input=pdf(), capture_output=True, check=True).stdout


def photograph():
    """From black on the left to white on the right, as a camera saves it."""
    picture = Image.linear_gradient("L").rotate(90).resize((2320, 1600)).convert("RGB")
    return paper.encoded(picture, "JPEG", dpi=(72, 72))


FILES = {"page.pdf": pdf, "page.urf": apple_raster, "photo.jpg": photograph}


def check_arrival(queue, name):
    wait_until(lambda: queue.device.received, 30)
    wait_until(lambda: not queue.server.run("lpstat", "-o"), 30)
    (printed,) = paper.printed(queue.device.take())
    assert printed.shape == (320, 464)
    if name == "photo.jpg":
        shares = [part.mean() for part in np.array_split(printed[40:280, 32:432], 4, axis=1)]
        assert shares == sorted(shares, reverse=True) and shares[0] > 0.6 > 0.3 > shares[3] > 0.01
        return
    widths = paper.runs(printed[200])
    assert zbar(printed) == [EAN] and len(widths) == 59 and set(widths) <= {3, 6, 9, 12}
    assert paper.ink_box(printed[:80])[:2] == pytest.approx((40, 31), abs=4)


@pytest.mark.parametrize("name", FILES)
def test_a_file_arrives_through_ipp(labels, name, tmp_path):
    (tmp_path / name).write_bytes(FILES[name]())
    ipptool(labels, "Print-Job", JOB % ready_sizes(labels)[0], "-f", tmp_path / name)
    check_arrival(labels, name)


@pytest.mark.parametrize("name", FILES)
def test_a_file_arrives_through_a_driverless_queue(cups, labels, name, tmp_path):
    (tmp_path / name).write_bytes(FILES[name]())
    cups.run("lpadmin", "-p", name, "-E", "-v", labels.uri, "-m", "everywhere")
    wait_until(lambda: (cups.root / f"cache/{name}.data").exists(), 30)
    cups.run("lp", "-d", name, tmp_path / name)
    check_arrival(labels, name)


def test_a_refused_job_without_options_stays_listed_as_one_with_them_does(shop, tmp_path):
    queue = share(shop, "bare", "zpl-203", "58x40mm")
    (tmp_path / "wrong.txt").write_text("[barcode] 4006381333932\n")
    ipptool(queue, "Print-Job", "FILE $filename", "-f", tmp_path / "wrong.txt")
    wait_until(lambda: "job-completed-with-errors" in shop.run("lpstat", "-l", "-o", "bare"))


def test_the_page_that_stands_for_a_roll_prints_as_the_roll(shop, tmp_path):
    queue = share(shop, "roll", "zpl-203", "58mm")
    (tmp_path / "page.pdf").write_bytes(pdf())
    ipptool(queue, "Print-Job", JOB % ready_sizes(queue)[0], "-f", tmp_path / "page.pdf")
    wait_until(lambda: b"^XZ" in queue.device.received, 30)
    assert len(paper.printed(queue.device.take())[0]) <= 320


def known_page():
    """As a client lays the label out on the page that it knows."""
    file = io.BytesIO()
    page = Canvas(file, (88.9 * mm, 127 * mm))
    page.drawString(5 * mm, 116 * mm, "Oat drink")
    symbol = createBarcodeDrawing("EAN13", value=EAN[:12], barWidth=0.36 * mm, barHeight=20 * mm)
    symbol.drawOn(page, 5 * mm, 90 * mm)
    page.save()
    return file.getvalue()


@pytest.mark.parametrize("job", [
    JOB % (8890, 12700), re.sub("ATTR coll[^}]*} }", f"ATTR keyword media {PHOTO}", JOB)],
    ids=["by size", "by name"])
def test_a_job_in_the_page_that_clients_know_prints_on_the_real_roll(shop, labels, job, tmp_path):
    (tmp_path / "page.pdf").write_bytes(known_page())
    said = ipptool(labels, "Print-Job", job, "-f", tmp_path / "page.pdf")
    name = "labels-" + re.search(r"job-id \(integer\) = (\d+)", said)[1]
    (printed,) = labels.finish(name).labels
    assert printed.shape == (320, 464) and zbar(printed) == [EAN]
    shop.dotsnap("reprint", name)
    assert np.array_equal(paper.printed(labels.device.take()), [printed])


def test_a_job_that_names_that_size_in_its_own_words_still_gets_it(labels):
    assert labels.lp(barcode=EAN, media="3.5x5in").labels[0].shape == (1016, 711)
