"""Jobs through a real cupsd and its socket backend."""
import subprocess

import pytest

import judges
import stock_driver
from cups_server import Server
from product import BUILD, EAN, SAMPLES, grade, render


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300", "escpos-58", "epson-tm-t88v"])
def test_lp_sends_what_render_writes(cups, model):
    job = cups.queue(model).lp(barcode=EAN)
    assert job.stream == render(model=model, barcode=EAN)
    assert [judges.zbar(label) for label in job.labels] == [[EAN]]


@pytest.mark.parametrize("model", ["zpl-203", "escpos-80"])
def test_copies_come_out_exactly(cups, model):
    assert len(cups.queue(model).lp("-n", 3, barcode=EAN).labels) == 3


@pytest.mark.parametrize("words, options", [
    (["-o", "media=Custom.58x40mm"], {"media": "58x40mm"}),
    (["-o", "media=61x33mm"], {"media": "61x33mm"}),
    (["-o", "PageSize=50x30mm"], {"media": "50x30mm"}),
    (["-o", "landscape"], {"orientation_requested": 4}),
    (["-o", "orientation-requested=6"], {"orientation_requested": 6}),
    (["-o", "ModuleWidth=4dot BarReduction=Custom.0.12mm Digits=Auto Collate=True"],
     {"module_width": "4dot", "bar_reduction": "1dot"}),
])
def test_options_survive_cups(cups, words, options):
    assert cups.queue().lp(*words, barcode=EAN).stream == render(barcode=EAN, **options)


@pytest.mark.parametrize("defaults", [
    ["ModuleWidth=4dot", "BarReduction=1dot", "PageSize=80x50mm"],
    ["module-width-default=4dot", "bar-reduction-default=1dot", "media-default=80x50mm"],
    ["ModuleWidth=Custom.0.5mm", "BarReduction=0.125mm", "PageSize=Custom.80x50mm"],
])
def test_queue_defaults_apply_until_the_job_says_otherwise(cups, defaults):
    queue = cups.queue("zpl-203", *defaults)
    expected = render(barcode=EAN, module_width="4dot", bar_reduction="1dot", media="80x50mm")
    job = queue.lp(barcode=EAN)
    assert job.stream == expected, job.status
    assert cups.dotsnap("render", "-d", queue.name, "-o", f"barcode={EAN}").stdout == expected
    assert queue.lp(barcode=EAN, magnification=100, BarReduction=0,
                    PageSize="4x6").stream == render(barcode=EAN)


@pytest.mark.parametrize("options, words", [
    ({"barcode": "4006381333932"}, "found 2, expected 1"),
    ({"barcode": "40063813339X", "symbology": "ean13"}, "only digits"),
    ({"barcode": EAN, "media": "25x25mm"}, "needs a width of 29.9 mm"),
    ({"barcode": EAN, "bar_height": "tall"}, "option bar-height"),
    ({"barcode": "4 006381 333931"}, "split a value at a space"),
    ({"barcod": EAN}, "did you mean barcode?"),
    ({}, "empty"),
])
def test_refusal_shows_in_lpstat_and_the_next_job_prints(cups, options, words):
    queue = cups.queue()
    job = queue.lp(**options)
    assert job.failed and job.stream == b""
    assert len(queue.lp(barcode=EAN).labels) == 1
    assert words in queue.details(job.name, "not-completed")


def test_warning_outlives_the_job(cups):
    job = cups.queue().lp(barcode=EAN, module_width="9dot", bar_reduction="4dot")
    assert not job.failed and "outside" in job.status and "under half" in job.status


def test_refused_jobs_do_not_fill_the_server():
    with Server("MaxJobs 14") as server:
        queue = server.queue()
        for _ in range(20):
            job = queue.lp(barcode="4006381333932")
        assert "expected 1" in queue.details(job.name, "not-completed")
        assert len(server.run("lpstat", "-o").splitlines()) == 10
        assert len(queue.lp(barcode=EAN).labels) == 1


def test_print_checks_submits_and_waits(cups):
    queue = cups.queue("escpos-80")
    done = cups.dotsnap("print", "-d", queue.name, "-o", "barcode=4 006381 333931", "-n", 2)
    assert b"was sent" in done.stdout
    assert [symbol["data"] for symbol in grade(queue.device.take())] == [EAN, EAN]

    done = cups.dotsnap("print", "-d", queue.name, "-o", "barcode=4006381333932", status=1)
    assert "expected 1" in done.stderr and cups.run("lpstat", "-o", queue.name) == ""


def test_print_does_not_hang_on_a_paused_queue(cups):
    queue = cups.queue()
    cups.run("cupsdisable", queue.name)
    done = cups.dotsnap("print", "-d", queue.name, "-o", f"barcode={EAN}", status=3)
    assert "cupsenable" in done.stderr


def test_other_queues_work_as_before(cups):
    queue = cups.queue(ppd=stock_driver.ppd())
    assert b"~DG" in queue.lp(data="plain text\n").stream
    assert b"~DG" in queue.lp(SAMPLES / "products.csv").stream
    assert b"~DG" in queue.lp(SAMPLES / "book.label").stream
    utf16 = "text".encode("utf-16")
    assert queue.lp(data=utf16).stream == utf16
    assert queue.lp(data=b"\x1b@Tea\n").stream == b"\x1b@Tea\n"
    assert "another driver" in cups.dotsnap("check", "-d", queue.name, status=2).stderr


def test_ppds_pass_cupstestppd():
    ppds = list(BUILD.glob("ppds/*.ppd"))
    done = subprocess.run(["cupstestppd", "-I", "filters", *ppds], capture_output=True, text=True)
    assert done.stdout.count(": PASS") == len(ppds) > 0, done.stdout
