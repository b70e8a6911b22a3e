"""Hostile text, jobs past the limits, and a busy queue."""
import io
import random
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import paper
from cups_server import wait_until
from judges import check_digit, zbar
from product import EAN, refusal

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


def zip_bomb():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet",
                         zipfile.ZIP_STORED)
        archive.writestr("content.xml", b"<a>" + b" " * 20_000_000)
    return file.getvalue()


@pytest.mark.parametrize("source, options, words", [
    (zip_bomb, {}, "unpack"), (lambda: "[row]\n" * 5000, {}, "32"),
    (lambda: None, {"barcode": EAN, "media": "58x1000000mm"}, "media"),
    (lambda: None, {"barcode": EAN, "copies": 10 ** 9}, "9999"),
])
def test_a_job_past_a_limit_is_refused(source, options, words):
    assert words in refusal(source(), **options)


def test_every_good_label_of_a_mixed_load_arrives_once(cups):
    queue = cups.queue("zpl-203", "PageSize=58x40mm", "AskStatus=off")
    kinds = ["good"] * 32 + ["bad"] * 4 + ["cancelled"] * 4
    random.Random(1).shuffle(kinds)
    codes = [f"400638133{n:03}" for n in range(len(kinds))]
    codes = [code + check_digit(code) for code in codes]

    def send(n):
        code = codes[n][:-1] + str((int(codes[n][-1]) + (kinds[n] == "bad")) % 10)
        forms = f"[barcode] {code}\n", f"name,price,ean\nTea,1.99,{code}\n"
        name = queue.submit(data=forms[n % 2])
        if kinds[n] == "cancelled":
            cups.run("cancel", name, check=False)

    with ThreadPoolExecutor(4) as clients:
        list(clients.map(send, range(len(kinds))))
    last = queue.lp(barcode=EAN)
    wait_until(lambda: "is idle" in cups.run("lpstat", "-p", queue.name))
    printed = [code for each in paper.printed(last.stream) for code in zbar(each)]
    for code, kind in zip(codes, kinds):
        assert printed.count(code) in {"good": [1], "bad": [0], "cancelled": [0, 1]}[kind], kind
    assert printed[-1] == EAN
