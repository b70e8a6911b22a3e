"""Labelary's routes draw ZPL dot for dot, at the size asked for."""
import io
import re
import subprocess
from urllib.parse import quote

import numpy as np
import pytest
from PIL import Image

import carriers
import paper
import zpl_judges
from judges import zbar
from labelary import LABEL, ask
from web_server import WebServer

BOX = "^XA^FO10,20^GB30,40,30^FS^XZ"
PDF = {"Accept": "application/pdf"}
THREE = "".join(f"^XA^BY3^FO40,40^BCN,100,N^FDBOX{n}^FS^XZ" for n in range(3))


def dots(answer):
    assert answer.headers["Content-Type"] == "image/png"
    return paper.from_png(io.BytesIO(answer.data))


def ink(label):
    """Left, top, right and bottom."""
    rows, columns = np.nonzero(label)
    return columns.min(), rows.min(), columns.max() + 1, rows.max() + 1


def pages(answer, dpi):
    """As Ghostscript draws them."""
    drawn = subprocess.run(["gs", "-q", "-dPDFSTOPONERROR", "-sDEVICE=pbmraw", f"-r{dpi}", "-o-",
                            "-"], input=answer.data, stdout=subprocess.PIPE, check=True).stdout
    return [~np.array(Image.open(io.BytesIO(b"P4\n#" + each)))
            for each in drawn.split(b"P4\n#")[1:]]


@pytest.mark.parametrize("path, shape", [
    ("6dpmm/labels/4x6/0/", (912, 608)), ("8dpmm/labels/4x6/0", (1218, 812)),
    ("12dpmm/labels/2.25x1.25/0/", (380, 684)), ("24dpmm/labels/1x.5/0/", (304, 609))])
def test_a_dot_is_a_pixel_at_every_density(web, path, shape):
    label = dots(ask(web, BOX, path))
    assert (label.shape, ink(label), label.sum()) == (shape, (10, 20, 40, 60), 1200)


def test_nothing_is_fitted_or_turned(web):
    wide = dots(ask(web, "^XA^PW1200^LL100^FO100,10^GB1000,500,500^FS^XZ", "8dpmm/labels/1x2/0/"))
    assert (wide.shape, ink(wide)) == ((406, 203), (100, 10, 203, 406))
    assert ink(dots(ask(web, BOX.replace("^FO", "^PW412^FO")))) == (210, 20, 240, 60)
    assert ink(dots(ask(web, BOX.replace("^FO", "^POI^FO")))) == (772, 1158, 802, 1198)


def test_carriers_labels_read_back(web):
    made = [carrier(7) for carrier in carriers.CARRIERS[1:]]
    assert zpl_judges.texts([dots(ask(web, zpl)) for zpl, _ in made]) == [
        sorted(texts) for _, texts in made]


def test_every_way_of_sending_gives_the_same_picture(web):
    zpl = b"^XA^CI27^FO20,20^A0,40^FD1+1 / 50%41 caf\xe9 a&b=c^FS^BY2^FO20,99^BCN,60^FD+/%41^FS^XZ"
    body = ask(web, zpl, headers={"Content-Type": "application/x-www-form-urlencoded"})
    assert zbar(dots(body)) == ["+/%41"]
    assert ask(web, None, LABEL + quote(zpl, safe="/+")).data == body.data

    def form(disposition, data):
        return ask(web, b"--cut\r\nContent-Disposition: form-data; %s\r\n\r\n%s\r\n--cut--\r\n" % (
            disposition, data), headers={"Content-Type": "multipart/form-data; boundary=cut"})

    assert form(b'name="file"; filename="a.zpl"', zpl).data == body.data
    short = web.call("POST", "/jobs", b"--x--\r\n", 400,
                     headers={"Content-Type": "multipart/form-data; boundary=x"})
    assert b"at least two letters" in short.data
    assert form(b'name="file"', BOX.encode()).data == ask(web, BOX).data
    assert ask(web, None, f"{LABEL}?{quote(BOX)}").data == ask(web, BOX).data


def test_labels_are_counted_with_their_copies_and_chosen_by_index(web):
    zpl = THREE + "^XA^BY3^FO40,40^BCN,100,N^SNBOX7,1^FS^PQ2^XZ"
    answers = [ask(web, zpl, f"8dpmm/labels/4x1/{n}/") for n in range(5)]
    assert {each.headers["X-Total-Count"] for each in answers} == {"5"}
    assert [zbar(dots(each)) for each in answers] == [
        [f"BOX{n}"] for n in (0, 1, 2, 7, 8)]


def test_rotation_and_quality(web):
    upright = dots(ask(web, THREE))
    for turns in range(4):
        assert np.array_equal(dots(ask(web, THREE, headers={"X-Rotation": 90 * turns})),
                              np.rot90(upright, -turns))
    for quality, mode in ("Grayscale", "L"), ("BITONAL", "1"):
        picture = Image.open(io.BytesIO(ask(web, THREE, headers={"X-Quality": quality}).data))
        assert picture.mode == mode
        assert np.array_equal(np.array(picture.convert("L")), 255 * ~upright)


def test_a_pdf_has_every_label_or_the_one_named(web):
    drawn = pages(ask(web, THREE, "8dpmm/labels/4x1/", PDF), 203)
    assert len(drawn) == 3
    for n, page in enumerate(drawn):
        assert np.array_equal(page, dots(ask(web, THREE, f"8dpmm/labels/4x1/{n}")))
    (second,) = pages(ask(web, THREE, "8dpmm/labels/4x1/1", PDF), 203)
    assert np.array_equal(second, drawn[1])


@pytest.mark.parametrize("headers, shape, boxes", [
    ({"Layout": "2x1"}, (100, 400), [(0, 0, 400, 100), (0, 0, 200, 100)]),
    ({"Size": "Letter", "Layout": "1x3"}, (1100, 850), [(325, 200, 525, 900)]),
    ({"Size": "Legal", "Orientation": "Landscape", "Layout": "2x2", "Align": "Right",
      "Vertical-Align": "Top"}, (850, 1400), [(1000, 0, 1400, 200)]),
    ({"Size": "A4", "Layout": "3x1", "Align": "Center", "Vertical-Align": "Bottom"}, (1169, 827),
     [(113, 1069, 713, 1169)]),
    ({"Size": "A6", "Layout": "3x1", "Vertical-Align": "Top"}, (583, 413), [(0, 0, 413, 69)])])
def test_labels_are_laid_out_on_pages(web, headers, shape, boxes):
    headers = {f"X-Page-{name}": value for name, value in headers.items()}
    drawn = pages(ask(web, "^XA^FO0,0^GB406,203,203^FS^PQ3^XZ", "8dpmm/labels/2x1/",
                      {**PDF, **headers, "X-Label-Border": "None"}), 100)
    assert {page.shape for page in drawn} == {shape}
    assert len(drawn) == len(boxes) and np.allclose([ink(page) for page in drawn], boxes, atol=1)


def test_borders(web):
    def top_edge(**headers):
        (page,) = pages(ask(web, BOX, LABEL, {**PDF, "X-Page-Size": "Letter", **headers}), 100)
        return page[248:252, 230:620].any(axis=0).mean()

    assert 0.4 < top_edge() < 0.8
    assert [top_edge(**{"X-Label-Border": each}) for each in ("Solid", "None")] == [1, 0]


def test_json_lists_the_fields(web):
    zpl = '^XA^CI28^FO5,6^FDCafé "1"^FS^FO1,1^GB9,9^FS^FT7,90^BCN^SN08,1,Y^FS^PQ2^XZ'
    assert ask(web, zpl, "8dpmm/labels/4x6/", {"Accept": "application/json"}).json == {"labels": [
        {"fields": [{"x": 5, "y": 6, "data": 'Café "1"'}, {"x": 7, "y": 90, "data": serial}]}
        for serial in ("08", "09")]}


@pytest.mark.parametrize("accept, kind", [
    ("*/*", "image/png"), ("image/avif,image/*,*/*;q=0.8", "image/png"),
    ("text/html, image/gif, *; q=.2, */*; q=.2", "image/png"),
    ("*/*, Application/PDF", "application/pdf"),
    ("image/png;q=0.5, application/json", "application/json")])
def test_the_best_liked_type_is_given(web, accept, kind):
    assert ask(web, BOX, headers={"Accept": accept}).headers["Content-Type"] == kind


def test_the_linter_names_the_bytes_and_keeps_the_zpl_out_of_the_header(web):
    zpl = ("^XA^FX" + "." * 5000 + "^qq1,2^FO10,10^BCN,50^FH^FDa|b_0D_0AX-Evil: 1^FS"
           "^FO60,10^GB90,90,90^FS^XZ")
    assert "X-Warnings" not in ask(web, zpl).headers
    answer = ask(web, zpl, headers={"X-Linter": "ON"})
    fields = answer.headers["X-Warnings"].split("|")
    assert len(fields) == 10 and "X-Evil" not in answer.headers
    assert fields[:4] == ["5006", "6", "^QQ", ""] and "does not know" in fields[4]
    assert zpl[int(fields[5]):].startswith(fields[7]) and "does not read back" in fields[9]
    assert answer.data == ask(web, zpl).data


@pytest.mark.parametrize("zpl, path, headers, status, words", [
    (BOX, "7dpmm/labels/4x6/0/", {}, 400, "8dpmm"),
    (BOX, "8dpmm/labels/100x150/0/", {}, 400, "inches"),
    (BOX, "8dpmm/labels/4x0/0/", {}, 400, "inches"),
    (BOX, "8dpmm/labels/4x6/", {}, 400, "/0/"),
    (BOX, "8dpmm/labels/4x6/1/", {}, 404, "has 1"),
    (BOX, "8dpmm/labels/4x6/99999999999/", {}, 400, "99999999999"),
    (BOX, "8dpmm/lables/4x6/0/", {}, 404, "write it like"),
    ("", LABEL, {}, 404, "Requested 1st label but ZPL generated no labels"),
    ("^XA^MCY^XZ", "8dpmm/labels/4x6/", PDF, 404, "generated no labels"),
    ("^XA^FO1,1^FDcut", LABEL, {}, 400, "line 1: the ZPL is cut short"),
    (BOX, LABEL, {"Accept": "application/epl"}, 406, "only as image/png"),
    (BOX, LABEL, {"X-Rotation": "45"}, 400, "X-Rotation"),
    (BOX, LABEL, {**PDF, "X-Page-Layout": "0x2"}, 400, "X-Page-Layout"),
    (BOX.replace("^XZ", "^PQ10001^XZ"), "8dpmm/labels/4x6/", PDF, 413, "10000 labels"),
    (BOX, LABEL, {"Content-Length": 17 << 20}, 413, "16 MB"),
    (BOX, LABEL, {"Origin": "http://shop.example"}, 403, "another site"),
    (BOX, LABEL, {"Sec-Fetch-Site": "cross-site"}, 403, "another site"),
    (BOX, LABEL, {"Host": "shop.example"}, 403, "--host")])
def test_an_error_is_plain_text(web, zpl, path, headers, status, words):
    answer = ask(web, zpl, path, headers, status)
    assert answer.headers["Content-Type"].startswith("text/plain")
    assert re.fullmatch(f"ERROR: .*{words}.*", answer.data.decode())


def test_a_password_guards_it_and_nothing_prints(cups):
    with WebServer(cups) as web:
        token = web.command("--new-token", "shop").stdout.decode().split()[-1]
        web.call("PUT", "/passwords/full", {"password": "seven green teas"})
        ask(web, BOX, status=401)
        signed = {"Authorization": f"Bearer {token}"}
        ask(web, BOX, headers=signed)
        assert web.get("/jobs", headers=signed)["jobs"] == []
