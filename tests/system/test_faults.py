"""Status, faults and cancelling, through a real cupsd."""
import json
import os
import re
import select
import subprocess
import time

import pytest

import paper
from cups_server import SilentDevice, wait_until
from judges import zbar
from product import BUILD, EAN, dotsnap, labels
from scripted_printer import DIALECTS, ParsingPrinter, ScriptedPrinter

LANGUAGES = ["zpl-203", "tspl-203", "epl2-203", "escpos-80"]
REASONS = {"paper": ("media-empty", "out of paper"), "head": ("cover-open", "open"),
           "ribbon": ("marker-supply-empty", "out of ribbon"), "pause": ("paused", "paused")}


def table(rows):
    return "name,price,barcode\n" + "".join(f"Item {n},1.99,{EAN}\n" for n in range(rows))


def alerts(queue):
    return re.search("Alerts:.*", queue.server.run("lpstat", "-l", "-p", queue.name))[0]


@pytest.mark.parametrize("model, fault", [
    *(("zpl-203", fault) for fault in REASONS), ("tspl-203", "ribbon"), ("epl2-203", "paper"),
    ("escpos-80", "head")])
def test_a_fault_is_reported_and_clears(cups, model, fault):
    queue = cups.queue(model, device=ScriptedPrinter())
    reason, words = REASONS[fault]
    queue.device.fault = fault
    assert words in cups.dotsnap("status", "-d", queue.name, status=3).stderr
    assert reason in alerts(queue)
    told = json.loads(cups.dotsnap("status", "--json", "-d", queue.name, status=3).stdout)
    assert (told["queue"], told["state"], len(told["faults"])) == (queue.name, "fault", 1)
    assert told["faults"][0].startswith(fault) and told["diagnostics"][0]["code"] == "printer-fault"
    queue.device.fault = None
    assert b'"state": "ready"' in cups.dotsnap("status", "--json", "-d", queue.name).stdout
    assert b"ready" in cups.dotsnap("status", "-d", queue.name).stdout
    assert reason not in alerts(queue)


def test_a_silent_printer_is_no_error(cups):
    queue = cups.queue(device=SilentDevice())
    assert len(queue.lp(barcode=EAN).labels) == 1
    assert b"ready" not in cups.dotsnap("status", "-d", queue.name).stdout


@pytest.mark.parametrize("line", [b"Cmd error: \x1b!?\r\n", b"SSSGETPRINTING:DOING\r\n"])
def test_a_tspl_clone_that_sends_text_gets_the_whole_job_and_no_more_questions(cups, line):
    queue = cups.queue("tspl-203", device=ScriptedPrinter(answer=lambda *_: line))
    name = queue.submit(data=table(60), media="58x40mm")
    wait_until(lambda: queue.device.received.count(b"PRINT 1,1") == 60)
    assert queue.device.received.count(b"\x1b!?\r\n") == 1
    assert len(queue.finish(name).labels) == 60 and "error" not in alerts(queue)


def test_a_fault_that_is_told_late_still_holds_a_short_job(cups):
    queue = cups.queue(device=ScriptedPrinter(delay=0.45))
    queue.device.fault = "paper"
    name = queue.submit(barcode=EAN)
    wait_until(lambda: "media-empty" in alerts(queue), 20)
    assert queue.details(name, "not-completed")
    queue.device.fault = None
    assert len(queue.finish(name).labels) == 1


def test_a_printer_that_waits_for_a_label_to_be_taken_is_not_lost(cups):
    queue = cups.queue(device=ScriptedPrinter({100: "stall"}))
    name = queue.submit(data=table(2), media="58x40mm")
    wait_until(lambda: "let it finish" in queue.details(name))
    queue.device.reading.set()
    done = queue.finish(name)
    assert len(done.labels) == 2 and "page-ranges" not in done.status


@pytest.mark.parametrize("is_busy", [False, True])
def test_a_printer_that_cannot_be_reached_is_not_ready(cups, is_busy):
    queue = cups.queue("phomemo-pm-241-bt")
    cups.devices.pop().close()
    if is_busy:
        queue.submit(barcode=EAN)
        wait_until(lambda: "unavailable" in cups.run("lpstat", "-p", queue.name), 20)
    told = json.loads(cups.dotsnap("status", "--json", "-d", queue.name, status=3).stdout)
    cups.run("cancel", "-a", queue.name)
    assert told["state"] == "unreachable"


@pytest.mark.parametrize("model, options, first", [
    ("zpl-203", "", b"~HS~HQES\n"), ("zpl-203", "ask-status=off", b"\n"),
    ("escpos-80", "ask-status=off", b"\x1b@"), ("munbyn-rw403b", "", b"\r\n")])
def test_the_backends_first_block_is_whole_commands(model, options, first):
    """A cancel can end CUPS's socket backend after that block, however late it is read."""
    env = dict(os.environ, PPD=BUILD / f"ppds/dotsnap-{model}.ppd", DEVICE_URI="socket://")
    with subprocess.Popen([BUILD / "dotsnap-filter", "1", "user", "title", "1",
                           f"barcode={EAN} {options}"], env=env, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        select.select([process.stdout], [], [])
        time.sleep(0.5)
        assert os.read(process.stdout.fileno(), 1024) == first
        assert len(paper.printed(process.stdout.read())) == 1


def test_a_batch_waits_for_paper_and_loses_nothing(cups):
    queue = cups.queue(device=ScriptedPrinter({20000: "paper"}))
    name = queue.submit(data=table(60), media="58x40mm")
    wait_until(lambda: "media-empty" in alerts(queue))
    assert queue.details(name, "not-completed")
    queue.device.fault = None
    printed, expected = queue.finish(name).labels, labels(table(60), media="58x40mm")
    assert len(printed) == 60 and all(map(paper.same_ink, printed, expected))
    assert "media-empty" not in alerts(queue)


def test_a_stall_loses_nothing(cups):
    queue = cups.queue(device=ScriptedPrinter({20000: "stall"}))
    name = queue.submit(data=table(100), media="58x40mm")
    wait_until(lambda: not queue.device.reading.is_set())
    assert queue.details(name, "not-completed")
    queue.device.reading.set()
    assert len(queue.finish(name).labels) == 100


@pytest.mark.parametrize("model", LANGUAGES)
def test_a_cancel_ends_on_a_whole_command(cups, model):
    queue = cups.queue(model, device=ScriptedPrinter({30011: "stall"}))
    name = queue.submit(data=table(2000), media="58x40mm")
    wait_until(lambda: not queue.device.reading.is_set())
    cups.run("cancel", name)
    queue.device.reading.set()
    printed = paper.printed(queue.lp(barcode="9780201379624", media="58x40mm").stream)
    assert 1 < len(printed) < 2000
    assert [zbar(each) for each in printed[-2:]] == [[EAN], ["9780201379624"]]


def test_a_refused_job_prints_its_reason(cups):
    done = cups.queue("zpl-203", "ErrorLabel=on").lp(barcode="4006381333932")
    assert done.failed and len(paper.printed(done.stream)) == 1


def test_the_reason_for_refusing_a_size_prints_at_the_queues_size(cups):
    queue = cups.queue("zpl-203", "ErrorLabel=on", "PageSize=58x40mm")
    done = queue.lp(barcode="1", media="200x100mm")
    assert [each.shape for each in paper.printed(done.stream)] == [(320, 464)]


def test_the_self_test_page_is_the_calibration_label(cups):
    (printed,) = cups.queue().lp(data="#CUPS-COMMAND\nPrintSelfTestPage\n").labels
    assert paper.same_ink(printed, *paper.printed(dotsnap("calibrate", "-m", "zpl-203").stdout))


# Those that discard a label at a fault are in test_delivery.py.
@pytest.mark.parametrize("model", [name for name in DIALECTS if not re.match("brother|dymo", name)])
def test_a_printer_that_keeps_its_labels_waits_for_paper_and_loses_nothing(cups, model):
    queue = cups.queue(model, device=ParsingPrinter(model, {20000: "paper"}))
    name = queue.submit(data=table(12))
    wait_until(lambda: "media-empty" in alerts(queue), 30)
    assert queue.details(name, "not-completed")
    queue.device.fault = None
    printed, expected = queue.finish(name).labels, labels(table(12), model)
    assert len(printed) == 12 and all(map(paper.same_ink, printed, expected))
    assert b"ready" in cups.dotsnap("status", "-d", queue.name).stdout


@pytest.mark.parametrize("model", DIALECTS)
def test_in_every_language_a_cancel_ends_the_job_properly(cups, model):
    queue = cups.queue(model, device=ParsingPrinter(model, {30011: "stall"}))
    name = queue.submit(data=table(2000))
    wait_until(lambda: not queue.device.reading.is_set())
    cups.run("cancel", name)
    queue.device.reading.set()
    printed = queue.lp(barcode="9780201379624").labels
    assert 1 < len(printed) < 2000
    assert [zbar(each) for each in printed[-2:]] == [[EAN], ["9780201379624"]]


@pytest.mark.parametrize("model, loaded, name", [
    ("brother-ql-800", {"roll": (62, 29)}, "DK-11209"),
    ("brother-ql-800", {"roll": (62, 0)}, "DK-22205"),
    ("brother-ql-800", {"roll": (62, 0), "is_red": True}, "DK-22251"),
    ("dymo-labelwriter-550", {"roll": b"S0722540"}, "11354")])
def test_a_job_for_another_roll_says_which_is_loaded(cups, model, loaded, name):
    queue = cups.queue(model, device=ParsingPrinter(model, **loaded))
    done = queue.lp(barcode=EAN, **({"media": "DK-22205"} if "is_red" in loaded else {}))
    assert done.failed and f"print with media={name}" in done.status
    assert done.stream in (b"\x1biS", b"\x1bA\x01\x1bQ")
    assert len(queue.lp(barcode=EAN, media=name).labels) == 1


@pytest.mark.parametrize("fault, reason, had_lock", [("in use", "in-use", False),
                                                     ("counterfeit", "media-needed", True)])
def test_a_550_that_is_waited_for_in_vain_is_let_go_if_it_was_had(cups, fault, reason, had_lock):
    queue = cups.queue("dymo-labelwriter-550", device=ParsingPrinter("dymo-labelwriter-550"))
    queue.device.fault = fault
    name = queue.submit(barcode=EAN)
    wait_until(lambda: reason in alerts(queue), 30)
    cups.run("cancel", name)
    assert queue.finish(name).stream.replace(b"\x1bA\x01", b"") == (b"\x1bQ" if had_lock else b"")


def test_a_550_is_claimed_again_for_the_error_label(cups):
    model = "dymo-labelwriter-550"
    queue = cups.queue(model, "ErrorLabel=on", device=ParsingPrinter(model))
    done = queue.lp(data="%!\n10 10 50 50 rectfill showpage nonsense")
    assert done.failed and len(paper.printed(done.stream)) == 2
