"""A page of another site can use ePOS-Print and Labelary's routes only if it is allowed."""
import contextlib
import http.server
import threading

import pytest

import doors
import till
from labelary import LABEL
from web_server import WebServer

# What Epson's script adds makes the browser ask first. Odoo adds nothing.
EPSON = {"Content-Type": "text/xml; charset=utf-8", "SOAPAction": '""',
         "If-Modified-Since": "Thu, 01 Jan 1970 00:00:00 GMT"}

PRINT = """const [url, body, headers] = arguments;
return fetch(url, {method: "POST", body, headers}).then((answer) => answer.text())
    .then((text) => new DOMParser().parseFromString(text, "application/xml")
                                   .querySelector("response").getAttribute("success"))
    .catch(() => "blocked");"""

DRAW = """const [url, body] = arguments;
const picture = Object.assign(new Image(), {src: url + encodeURIComponent(body)});
return Promise.all([
    fetch(url, {method: "POST", body, headers: {"X-Rotation": "90"}})
        .then(async (answer) => [answer.headers.get("X-Total-Count"),
                                 (await createImageBitmap(await answer.blob())).width]),
    picture.decode().then(() => picture.naturalWidth)].map((each) => each.catch(() => "blocked")));
"""


class Page(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"<title>Till</title>")

    def log_message(self, *unused):
        pass


@contextlib.contextmanager
def site():
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Page) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="module")
def shop(cups):
    receipts = cups.queue("escpos-80", "AskStatus=off")
    with site() as allowed, site() as stranger, WebServer(
            cups, "--epos", f"{receipts.name}=127.0.0.1:0", "--allow-origin", allowed) as web:
        yield web, receipts, allowed, stranger


def test_only_an_allowed_till_prints(chromium, shop):
    web, receipts, allowed, stranger = shop
    (door,) = doors.flagged(web)

    def sell(page, code, headers):
        chromium.open(page)
        return chromium.run(PRINT, f"http://127.0.0.1:{door.port}{till.SERVICE}",
                            till.envelope(till.numbered(code)), headers)

    assert [sell(stranger, "NO1", {}), sell(stranger, "NO2", EPSON)] == ["blocked"] * 2
    assert [sell(allowed, "ODOO", {}), sell(allowed, "EPSON", EPSON)] == ["true"] * 2
    assert doors.codes(web, receipts) == ["ODOO", "EPSON"] and len(door.jobs()) == 2


def test_only_an_allowed_page_has_its_zpl_drawn_and_it_gets_no_more(chromium, shop):
    web, _, allowed, stranger = shop
    asked = f"{web.url}v1/printers/{LABEL}", doors.zpl("A").decode()
    chromium.open(stranger)
    assert chromium.run(DRAW, *asked) == ["blocked"] * 2
    chromium.open(allowed)
    assert chromium.run(DRAW, *asked) == [["1", 1218], 812]
    web.call("GET", "/jobs", status=403, headers={"Origin": allowed})
