"""What a door tells its clients of the printer, and its owner of the clients."""
import contextlib
import json
import socket
import ssl
import sys
import time

import pytest

import doors
import till
from accounts import Station, try_each
from cups_server import Server, wait_until
from doors import zpl
from web_server import WebServer

ANY = "127.0.0.1:0"
# Far quicker than lp.
EMPTY_JOBS = """import ctypes, sys
cups = ctypes.CDLL("libcups.so.2")
for _ in range(int(sys.argv[2])):
    assert cups.cupsCreateJob(None, sys.argv[1].encode(), b"", 0, None)"""
FRESH_S = 2.5
PULSE = b"\x1bp\0\x19\xfa"


def opened(web, kind, queue, **settings):
    return doors.opened(web, kind, printer=queue.name, listen=ANY, **settings)


def ask(door, data):
    with door.connect() as link, contextlib.suppress(ConnectionError):
        link.sendall(data)
        link.shutdown(socket.SHUT_WR)
        return link.makefile("rb").read()


def has_errors(door):
    return ask(door, b"~HQES").split(b"ERRORS:")[1].split()[0] == b"1"


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("tspl-203", doors.MEDIA, "AskStatus=off")


def test_a_job_keeps_its_warnings_and_is_titled_by_what_it_is(web, queue):
    with opened(web, "raw", queue) as door:
        ask(door, zpl(1) + zpl(2))
        ask(door, b"^XA^FO400,20^A0N,60^FDFar too long a line^FS^XZ")
        sound, cut = door.jobs(2)
        assert [sound["title"], cut["title"]] == ['2 labels, first "1"', "1 label"]
        assert sound["door"]["warnings"] == []
        assert {each["level"] for each in cut["door"]["warnings"]} == {"warning"}
        door.change(options={"on-error": "skip", "currency": "EUR"})
        ask(door, b"Name,Price,Barcode\nTea,1.50,4006381333931\nJam,2.50,4006381333932\n")
        assert "check-digit" in [each["code"] for each in door.jobs(3)[2]["door"]["warnings"]]


@pytest.mark.parametrize("kind, data, words", [
    ("epos", zpl(1), "“A printer on the network”"),
    ("browser-print", b"\x1b@Tea\n", "“A printer on the network”"),
    ("browser-print", ("POST", "/pstprnt"), "“A printer on the network”"),
    ("raw", ("POST", till.SERVICE), "“An Epson ePOS printer”"),
    ("browser-print", ("POST", till.SERVICE), "“An Epson ePOS printer”"),
    ("epos", ("GET", "/available"), "“Zebra Browser Print”"),
    ("raw", ("POST", "/ipp/print"), "POST /ipp/print"),
    ("epos", b"\x16\x03\x01\x02\x00\x01", "asked for a secure")])
def test_the_wrong_kind_of_door_says_what_came(web, queue, kind, data, words):
    with opened(web, kind, queue) as door:
        door.connect().close()
        door.request("GET", "/favicon.ico")
        assert door.now()["last"] is None
        if isinstance(data, tuple):
            assert door.request(*data).status == 404
        else:
            with contextlib.suppress(OSError):
                ask(door, data)
        wait_until(lambda: door.now()["last"])
        assert words in door.now()["last"]["message"] and door.now()["last"]["refused"]


def test_a_secure_door_says_that_a_plain_client_came(web, queue):
    with opened(web, "browser-print", queue, tls=True) as door:
        with pytest.raises(ConnectionError):
            door.request("GET", "/available")
        assert "without a secure" in door.now()["last"]["message"]
        trusting = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        trusting.check_hostname, trusting.verify_mode = False, ssl.CERT_NONE
        with trusting.wrap_socket(door.connect()) as link:
            link.sendall(b"GET /config HTTP/1.0\r\n\r\n")
            assert b" 200 " in link.recv(100)


def test_a_printer_that_is_off_is_never_said_to_be_ready(web, cups):
    def check(case):
        was_on, is_silent = case
        real = Station(cups, is_silent=is_silent)
        with opened(web, "raw", real.queue) as door:
            if was_on:
                assert not has_errors(door)
                wait_until(lambda: not cups.run("lpstat", "-o", real.queue.name))
            if is_silent:
                time.sleep(FRESH_S)
                assert not has_errors(door)
                assert not cups.run("lpstat", "-o", real.queue.name)
            real.printer.switch_off()
            if was_on:
                time.sleep(FRESH_S)
            assert has_errors(door) and ask(door, b"\x10\x04\x01") == b"\x1a"
            cups.run("cancel", "-a", real.queue.name)

    try_each(check, [(False, False), (True, False), (True, True)], 3)


def test_a_roll_on_which_the_doors_jobs_would_fail_is_a_fault(web, cups):
    real = Station(cups, "brother-ql-800")
    real.queue.configure("media=DK-11201")
    with opened(web, "raw", real.queue) as door:
        wait_until(lambda: has_errors(door))
        door.change(options={"media": "62x30mm"})
        assert not has_errors(door)
    with opened(web, "epos", real.queue) as door:
        assert till.send(door).code == "EPTR_REC_EMPTY"


def test_browser_print_offers_a_receipt_printer_only_if_it_was_chosen():
    def offered():
        default = door.request("GET", "/default?type=printer").data
        return (default and json.loads(default)["uid"],
                [each["uid"] for each in door.request("GET", "/available").json["printer"]])

    with Server() as cups, WebServer(cups) as web:
        cups.queue("escpos-80", name="a-till")
        cups.run("lpadmin", "-d", "a-till")
        with doors.opened(web, "browser-print", listen=ANY) as door:
            assert offered() == (b"", [])
            cups.queue("brother-pt-p710bt", name="b-tape")
            cups.queue(name="c-labels")
            assert offered() == ("c-labels", ["c-labels", "b-tape"])
            door.change(printer="a-till")
            assert offered() == ("a-till", ["a-till", "c-labels", "b-tape"])
            cups.run("lpadmin", "-x", "a-till")
            assert offered()[0] == b""


@pytest.mark.parametrize("kind", ["raw", "epos"])
def test_a_reprint_keeps_the_drawer_shut(web, cups, kind):
    queue = cups.queue("escpos-80", "AskStatus=off")

    def printed():
        wait_until(lambda: not cups.run("lpstat", "-o", queue.name))
        return queue.device.take()

    with opened(web, kind, queue) as door:
        if kind == "raw":
            ask(door, PULSE)
            ask(door, b"\x1b@Tea\n" + PULSE + b"\x1dV\0")
        else:
            till.send(door, "<pulse/>")
            till.send(door, "<text>Tea&#10;</text><pulse/>" + till.CUT)
        assert printed().count(PULSE[:3]) == 2
        pulse, receipt = door.jobs(2)
    assert [pulse["title"], receipt["title"]] == ["Cash drawer", "Receipt"]
    assert pulse["account"] == "The printer was told to open the cash drawer."
    web.post("/jobs", job=receipt["id"], status=201)
    again = printed()
    assert b"\x1dV" in again and PULSE[:3] not in again
    cups.dotsnap("reprint", f"{queue.name}-{receipt['cups_id']}")
    assert printed() == again


def test_a_reprint_ignores_a_designs_drawer_and_the_option_too(web, cups):
    queue = cups.queue("escpos-80", "AskStatus=off")
    counts = []
    job = web.post("/jobs", "[text] Tea\n[drawer]\n", printer=queue.name, drawer="on", status=201)
    for again in ({}, {"drawer": "on"}, None):
        wait_until(lambda: not cups.run("lpstat", "-o", queue.name))
        counts.append(queue.device.take().count(PULSE[:3]))
        if again is not None:
            web.post("/jobs", job=job.json["id"], status=201, **again)
    assert counts == [2, 0, 2]


def test_a_backlog_makes_a_job_wait_and_allowing_more_disturbs_nothing(web, cups):
    queue = cups.queue("tspl-203", doors.MEDIA, "AskStatus=off")
    cups.run("cupsdisable", queue.name)
    other = queue.submit(data="Tea")
    cups.run(sys.executable, "-c", EMPTY_JOBS, queue.name, 198)
    with opened(web, "raw", queue) as door, door.connect() as link:
        ask(door, zpl(200))
        assert door.now()["last"]["job"]
        link.sendall(zpl(201))
        wait_until(lambda: "waiting" in (door.now()["last"]["message"] or ""))
        door.change(name="Other", allow_from=["192.0.2.1"], allow_origins=["https://shop.example"])
        assert door.now()["last"]["job"] is None and door.now()["allow_from"] == ["192.0.2.1"]
        cups.run("cancel", other)
        wait_until(lambda: door.now()["last"]["job"])
        job = web.get(f"/jobs/{door.now()['last']['job']}")
        assert (job["state"], job["door"]["name"]) == ("waiting", "Other")
        link.sendall(b"~HI")
        assert b"dotsnap" in link.recv(100)
        door.change(allow_from=[])
        assert link.recv(100) == b""
    cups.run("cancel", "-a", "-x", queue.name)


def test_a_connection_beyond_the_limit_waits_for_a_place(web, queue):
    with opened(web, "raw", queue) as door, contextlib.ExitStack() as stack:
        *served, last = links = [stack.enter_context(door.connect()) for _ in range(33)]
        for link in links:
            link.sendall(b"~HI")
        assert all(b"dotsnap" in link.recv(100) for link in served)
        last.settimeout(0.3)
        with pytest.raises(TimeoutError):
            last.recv(100)
        served[0].close()
        last.settimeout(60)
        assert b"dotsnap" in last.recv(100)
