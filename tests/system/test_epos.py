"""A till that speaks ePOS-Print prints on any printer, and is never told a falsehood."""
import contextlib
import http.client
import ssl
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import doors
import paper
import till
import zpl_judges
from accounts import try_each
from cups_server import wait_until
from product import labels
from stand_in import StandIn
from till import SERVICE, Response, send
from web_server import Answer, WebServer

PRINTED, OFFLINE, COVER_OPEN, NO_PAPER = 2, 8, 32, 131072 + 524288
HELLO = "<text>Hello&#10;</text>" + till.CUT
SOON = SERVICE + "&timeout=1000"


def opened(web, queue):
    return doors.opened(web, "epos", printer=queue.name, listen="127.0.0.1:0")


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("escpos-80", "AskStatus=off")


@pytest.fixture(scope="module")
def door(web, queue):
    with opened(web, queue) as each:
        yield each


def cropped(dots):
    rows, columns = np.nonzero(dots)
    return dots[rows.min():rows.max() + 1, columns.min():columns.max() + 1]


def test_a_picture_comes_out_dot_for_dot_however_its_rows_are_packed(web, queue, door):
    # Printers obey certain bytes even in a picture, which black on either side of them rules out.
    dots = (np.random.default_rng(1).random((41, 301)) < 0.5) | (np.arange(301) % 4 == 0)
    dots[:, -5:] = True
    odoo = np.packbits(dots).tobytes()
    older_odoo = odoo[:-1] + bytes([odoo[-1] >> -dots.size % 8])
    epson = np.packbits(dots, axis=1).tobytes()
    assert send(door, "".join(till.receipt(dots, each) for each in (odoo, older_odoo, epson))) == (
        Response(True, "", PRINTED))
    printed = web.printed(queue)
    assert [np.array_equal(cropped(each), dots) for each in printed] == [True] * 3
    assert np.nonzero(printed[0])[1].min() == (576 - 301) // 2


def test_every_symbol_reads_back(web, queue, door):
    assert send(door, '<text align="center"/>' + "".join(
        each + till.CUT for each in till.SYMBOLS)).success
    assert zpl_judges.texts(web.printed(queue)) == [[text] for text in till.SYMBOLS.values()]


@pytest.mark.parametrize("elements, commands", [
    ('<text align="right" em="true" width="2" height="3"/><text>A&#10;</text><text>B</text>',
     b"\x1ba\2\x1bE\1\x1d!\x12A\nB\n"),
    ('<text dw="true" ul="1">A</text><text dh="true" x="99" font="font_b">B</text><feed line="3"/>'
     '<text reverse="true">C</text>',
     b"\x1d!\x10\x1b-\1A\x1d!\x11\x1bM\1\x1b$c\0B\x1bd\3\x1dB\1C\n"),
    ('<text color="color_2">A</text><text>B</text><text color="color_1">C</text>',
     b"\x1dB\1AB\x1dB\0C\n"),
    ("<text>Пя&#13;\x7f&#10;</text><command>1b7402 82 0A</command>",
     b"\x1bt\x11\x8f\xef\n\x1bt\2\x82\n")])
def test_text_is_set_as_the_same_commands_would_be(web, queue, door, elements, commands):
    assert send(door, elements + till.CUT).success
    (expected,) = labels(b"\x1b@" + commands + b"\x1dVB\0", "escpos-80", input="escpos")
    assert paper.same_ink(*web.printed(queue), expected)


def test_joined_and_right_to_left_scripts_are_shaped_and_keep_their_columns(web, queue, door):
    texts = ["ש", "ן", "שן", "بب", "ب ب", "abcd      1", "שלום      1", "चाय       1"]
    assert send(door, "".join(f"<text>{each}</text><cut/>" for each in texts)).success
    shin, nun, both, joined, apart, *rows = web.printed(queue)
    assert np.array_equal(cropped(cropped(both)[:, -cropped(shin).shape[1]:]), cropped(shin))
    assert not np.array_equal(cropped(shin), cropped(nun))
    assert cropped(joined).any(axis=0).all() and not cropped(apart).any(axis=0).all()
    assert len({np.nonzero(row)[1].max() for row in rows}) == 1


def test_every_element_is_taken_and_a_bare_pulse_only_opens_the_drawer(web, queue, door):
    assert send(door, till.EVERYTHING).success
    assert len(web.printed(queue)) == 1
    assert send(door, "<pulse/>") == Response(True, "", PRINTED)
    wait_until(lambda: b"\x1bp\0" in queue.device.received)
    assert web.printed(queue) == []
    assert door.jobs()[-1]["title"] == "Cash drawer"


@pytest.mark.parametrize("body, words", [
    ("", "not XML"), (till.envelope(HELLO)[:-9], "cut short"), ("<html/>", "no element epos-print"),
    ('<!DOCTYPE a [<!ENTITY e "x">]>' + till.envelope("<text>&e;</text>"), "document type"),
    (till.envelope("<text>&#27;p</text>"), "not XML"),
    (till.envelope("<command>1b70</command><text>000</text>"), "inside a command"),
    (till.envelope("<command>1b4</command>"), "hexadecimal"),
    (till.envelope(HELLO + "<hologram/>"), "hologram"),
    (till.envelope("<text><text>a</text></text>"), "text"),
    (till.envelope("lost words"), "outside"),
    (till.envelope('<text width="9">a</text>'), "width of the element text"),
    (till.envelope('<image width="64" height="64">AAAA</image>'), "64 by 64"),
    (till.envelope("<barcode>1</barcode>"), "no type"),
    (till.envelope('<barcode type="ean13">tea</barcode>'), "tea"),
    (till.envelope('<logo key1="32" key2="32"/>' + HELLO), "logo")])
def test_a_refusal_is_told_and_shows_in_jobs(queue, door, body, words):
    assert till.response(door.request("POST", SERVICE, body)) == Response(False, "SchemaError", 0)
    job = door.jobs()[-1]
    assert job["state"] == "failed" and words in job["message"]
    assert not queue.device.take()


def test_a_prefix_can_name_only_the_doors_own_printer(cups, web, queue, door):
    assert send(door, HELLO, path=f"/p/{cups.queue().name}{SERVICE}").code == "DeviceNotFound"
    assert send(door, HELLO, path=f"/p/{queue.name}{SERVICE}").success
    assert len(web.printed(queue)) == 1


def test_a_job_can_be_asked_after_by_its_id_and_printed_again(web, queue, door):
    assert send(door, "", "a&lt;1") == Response(False, "JobNotFound", 0, "a<1")
    assert send(door, HELLO, "a&lt;1") == send(door, "", "a&lt;1") == (True, "", PRINTED, "a<1")
    web.post("/jobs", job=door.jobs()[-1]["id"], status=201)
    first, again = web.printed(queue)
    assert np.array_equal(first, again)


@contextlib.contextmanager
def station(web, **settings):
    printer = StandIn("escpos-80", **settings)
    queue = web.cups.queue("escpos-80", device=printer)
    with opened(web, queue) as door:
        yield printer, queue, door


def mend_and_count(cups, printer, queue):
    """How many receipts have come out, once all is well again and CUPS has no more to do."""
    printer.mend()
    if not printer.listener:
        printer.switch_on()
    cups.run("cupsenable", queue.name)
    wait_until(lambda: not cups.run("lpstat", "-o", queue.name) and printer.is_at_rest())
    return len(printer.out)


def test_a_job_that_was_reported_as_failed_never_prints(cups, web):
    def check(case):
        spoil, path, code, status = case
        with station(web) as (printer, queue, door):
            spoil(printer, queue)
            assert send(door, HELLO, "1", path) == (False, code, status, "1")
            assert not send(door, "", "1").success
            assert mend_and_count(cups, printer, queue) == 0
            assert send(door, HELLO) == Response(True, "", PRINTED)
            assert len(printer.out) == 1
            assert [job["sent"] for job in door.jobs(2)] == [0, 1]
            assert "again from the" in door.jobs()[0]["message"]

    try_each(check, [
        (lambda printer, _: printer.fail("paper"), SERVICE, "EPTR_REC_EMPTY", OFFLINE + NO_PAPER),
        (lambda printer, _: printer.fail("head"), SERVICE, "EPTR_COVER_OPEN", OFFLINE + COVER_OPEN),
        (lambda printer, _: printer.switch_off(), SERVICE, "EX_BADPORT", 1),
        (lambda _, queue: cups.run("cupsdisable", queue.name), SERVICE, "EX_SPOOLER", OFFLINE)], 4)


def test_a_receipt_whose_turn_does_not_come_in_time_never_prints(cups, web):
    with station(web) as (printer, queue, door):
        printer.begin_label = printer.linger
        assert send(door, HELLO, path=SOON) == Response(True, "", 0)
        assert send(door, HELLO, path=SOON) == Response(False, "EX_TIMEOUT", 1)
        del printer.begin_label
        assert mend_and_count(cups, printer, queue) == 1


def test_a_till_is_answered_though_its_door_is_removed_meanwhile(cups, web):
    with station(web) as (printer, queue, first), ThreadPoolExecutor() as pool:
        printer.begin_label = printer.linger
        assert send(first, HELLO, path=SOON).success
        with doors.opened(web, "epos", printer=queue.name, listen="127.0.0.1:0") as door:
            answer = pool.submit(send, door, HELLO, path=SERVICE + "&timeout=60000")
            door.jobs(1)
        assert not answer.result().success
        del printer.begin_label
        assert mend_and_count(cups, printer, queue) == 1


def test_a_receipt_that_the_printer_holds_is_no_failure(cups, web):
    with station(web, roll=0) as (printer, queue, door):
        assert send(door, HELLO, "1") == (True, "", OFFLINE + NO_PAPER, "1")
        assert send(door, "", "1").code == "Printing"
        assert send(door, HELLO) == Response(False, "EPTR_REC_EMPTY", OFFLINE + NO_PAPER)
        assert mend_and_count(cups, printer, queue) == 1


def test_an_empty_request_tells_the_status_and_makes_no_job(web):
    def check(case):
        with station(web) as (printer, _, door):
            printer.fail(case[0])
            wait_until(lambda: send(door) == case[1])
            assert door.jobs() == [] and printer.out == []

    try_each(check, [(None, Response(True, "", 0)),
                     ("head", Response(False, "EPTR_COVER_OPEN", OFFLINE + COVER_OPEN))], 2)


def leave_waiting(door):
    link = http.client.HTTPConnection("127.0.0.1", door.port)
    link.request("POST", SERVICE + "&timeout=60000", till.envelope(HELLO))
    wait_until(lambda: [job for job in door.jobs() if job["state"] == "printing"])
    return link


def test_nothing_prints_once_the_till_has_left(cups, web):
    with station(web) as (printer, queue, door):
        printer.switch_off()
        leave_waiting(door).close()
        wait_until(lambda: door.jobs()[0]["state"] == "cancelled")
        assert "withdrawn" in door.jobs()[0]["message"]
        assert mend_and_count(cups, printer, queue) == 0


def test_a_drawer_never_opens_later(cups, web):
    with station(web) as (printer, queue, door):
        obeyed, obey = [], printer.language.read
        printer.language.read = lambda data: obeyed.append(data) or obey(data)
        printer.switch_off()
        assert not send(door, "<pulse/>", path=SOON).success
        mend_and_count(cups, printer, queue)
        assert send(door, "<pulse/>").success
        assert b"".join(obeyed).count(b"\x1bp") == 1


def test_nothing_prints_once_the_server_has_died(cups):
    printer = StandIn("escpos-80")
    queue = cups.queue("escpos-80", device=printer)
    printer.switch_off()
    with WebServer(cups, "--epos", f"{queue.name}=127.0.0.1:0") as web:
        link = leave_waiting(*doors.flagged(web))
        web.process.kill()
        web.process.wait()
        with pytest.raises(ConnectionError):
            link.getresponse()
        web.start()
        assert mend_and_count(cups, printer, queue) == 0
        (job,) = web.get("/jobs", printer=queue.name)["jobs"]
        assert (job["state"], job["code"], job["sent"]) == ("failed", "not-in-time", 0)


def test_the_filter_itself_keeps_to_the_time(cups):
    """As it must when the server is on another machine."""
    queue = cups.queue("zpl-203")
    cups.run("cupsdisable", queue.name)
    for seconds in 0, 60:
        queue.submit(data=doors.zpl(f"S{seconds}"), **{"x-awaited": f"{seconds}_1_elsewhere"})
    time.sleep(1)
    cups.run("cupsenable", queue.name)
    wait_until(lambda: not cups.run("lpstat", "-o", queue.name))
    assert [b"S0" in queue.device.received, b"S60" in queue.device.received] == [False, True]


def test_an_https_till_is_served_with_tls(web, queue):
    with doors.opened(web, "epos", printer=queue.name, listen="127.0.0.1:0", tls=True) as door:
        trust = ssl.create_default_context(
            cadata=ssl.get_server_certificate(("127.0.0.1", door.port)))
        link = http.client.HTTPSConnection("127.0.0.1", door.port, context=trust)
        link.request("GET", "/")
        assert b"ready" in link.getresponse().read()
        link.request("POST", SERVICE, till.envelope(HELLO))
        assert till.response(Answer(link.getresponse())).success
        link.close()
    assert len(web.printed(queue)) == 1


def test_the_same_door_takes_zebras_pstprnt(web, queue, door):
    assert door.request("POST", "/pstprnt", doors.zpl("Z1")).status == 200
    assert doors.codes(web, queue) == ["Z1"]


def test_a_vertical_line_runs_beside_what_is_printed_until_it_ends(web, queue, door):
    line = "<text>Tea&#10;</text>"
    assert send(door, f'{line}<vline-begin x="200"/><vline-begin x="300" style="medium_double"/>'
                      f'{line * 2}<vline-end x="200"/>{line}{till.CUT}{line * 4}{till.CUT}'
                ).success
    first, second = web.printed(queue)
    expected = np.zeros_like(first[:, 100:])
    expected[30:90, 100] = expected[30:120, [200, 201, 204, 205]] = True
    assert np.array_equal(first[:, 100:], expected)
    assert second[:120, 300].all() and not second[:, 200].any()


def test_a_rotated_part_is_upside_down_as_a_whole(web, queue, door):
    part = ('<text>One&#10;Two&#10;</text><symbol type="qrcode_model_2" width="4">Tea</symbol>'
            '<feed unit="20"/>')
    assert send(door, f"{part}{till.CUT}<rotate-begin/>{part}<rotate-end/>{HELLO}{HELLO}").success
    plain, turned, after = web.printed(queue)
    rows = np.nonzero(plain)[0].max() + 1 + 20
    assert np.array_equal(turned[:rows], plain[:rows][::-1, ::-1])
    assert paper.same_ink(turned[rows:], after)
