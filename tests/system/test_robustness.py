"""Hostile text, jobs past the limits, what the fuzzers found, and a busy queue."""
import os
import subprocess
import sys

import pytest

import excess
import mixed_load
from judges import zbar
from product import BUILD, EAN, TOP, render, warnings

HOSTILE = "^XZ~JR\x1b@\x10\x14\x01\nSTATE: +media-jam-error\rPRINT 9\nPAGE: total 99"


@pytest.mark.parametrize("model", ["zpl-203", "tspl-203", "epl2-203", "escpos-80"])
def test_users_text_becomes_no_command_and_no_status_line(cups, model):
    queue = cups.queue(model)
    text = HOSTILE.translate({0x1b: None, 0x10: None, 0x14: None, 0x01: None})
    done = queue.lp("-t", HOSTILE, "-U", "STATE: +media-jam-error", media="58x40mm",
                    data=f'name,price,barcode\n"{text}",1.99,{EAN}\n', note=f"'{text}'")
    assert [zbar(each) for each in done.labels] == [[EAN]]
    assert queue.lp(barcode=f"'{HOSTILE}'", symbology="ean13").failed
    assert "Alerts: none" in cups.run("lpstat", "-l", "-p", queue.name)


@pytest.mark.parametrize("name", excess.EXCESSES)
def test_a_job_past_a_limit_is_refused_in_little_memory(name, tmp_path):
    job = excess.EXCESSES[name]
    done = excess.run(job, excess.write(job, tmp_path / "job"), "ASAN_OPTIONS" not in os.environ)
    assert (done.returncode, done.stdout) == (1, b""), done.stderr
    assert job.words in done.stderr.decode().splitlines()[-1].replace(str(tmp_path), "")


def test_only_labels_that_print_count_towards_the_limit():
    assert render(serial_count=2000, copies=1000, page_ranges="7-9").count(b"^PQ1000") == 3
    rows = f"Tea,1,9999,{EAN}\n" * 100 + "Tea,1,9999,4006381333932\n"
    assert "999900 labels" in warnings("name,price,copies,ean\n" + rows, on_error="skip")


def test_a_cell_of_megabytes_is_cut_with_a_warning():
    assert "ends in an ellipsis" in warnings("name,price\n" + "ไทย" * 400000 + ",1\n")


@pytest.fixture(scope="module")
def fuzz_seeds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seeds")
    subprocess.run([sys.executable, "-B", TOP / "tests/fuzz/seeds.py", folder], check=True)
    return folder


@pytest.mark.parametrize("kind", ["options", "markup", "tables", "workbooks", "rasters", "repair",
                                  "streams", "status", "zpl", "epos", "edits", "escpos", "port"])
def test_the_fuzzers_seeds_and_finds_do_no_harm(kind, fuzz_seeds):
    files = [*(fuzz_seeds / kind).iterdir(), *(TOP / "tests/fuzz/kept").glob(f"{kind}/*")]
    done = subprocess.run([BUILD / "fuzz-replay", *files], env=dict(os.environ, FUZZ_KIND=kind),
                          capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr
    assert len(done.stdout.splitlines()) == len(files)


def test_every_good_label_of_a_mixed_load_arrives_once(cups):
    mixed_load.run(cups, 60)
