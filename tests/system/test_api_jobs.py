"""The API tells what became of each job, and prints its labels again as they were."""
import io
import sqlite3
import time
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from pathlib import Path

import numpy as np
import pytest

import paper
from cups_server import Server
from judges import zbar
from product import EAN, render
from tables import product_list
from web_server import WebServer

TABLE, CODES = product_list(3)
SERIAL = "[code128] {serial}\n"


@pytest.fixture
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")


def barcodes(printed):
    return [code for each in printed for code in zbar(each)]


def send(web, body=b"", **query):
    return web.post("/jobs", body, status=201, **query).json


def ended(web, job):
    return web.get(f"/jobs/{job['id']}", wait=60)


def shown(web, **query):
    return paper.from_png(io.BytesIO(web.post("/preview", **query).data))


def change_store(web, script):
    with sqlite3.connect(web.folder / "dotsnap.db") as database:
        database.executescript(script)


def test_a_job_gives_its_account_with_its_serial_numbers(web, queue):
    job = ended(web, send(web, SERIAL, printer=queue.name, counter="account", serial_start="0041",
                          serial_count=3))
    assert job.items() >= {"state": "done", "labels": 3, "sent": 3, "next": None, "stored": True,
                           "serials": {"first": "0041", "last": "0043"}}.items()
    assert job["uuid"].startswith("urn:uuid:") and not {"again", "user"} & set(job)
    assert web.get("/jobs", printer=queue.name) == {"total": 1, "jobs": [job]}


def test_a_job_from_lp_is_listed_and_cancelled_but_has_no_file(web, cups, queue):
    queue.lp("-t", "First", data=TABLE)
    queue.submit("-H", "hold", data=TABLE)
    held, done = web.get("/jobs", printer=queue.name)["jobs"]
    assert done.items() >= {"title": "First", "state": "done", "sent": 3, "stored": False}.items()
    assert web.get(f"/jobs/{done['id']}") == done
    assert web.post("/jobs", status=404, job=done["id"]).codes == ["not-found"]
    assert held["state"] == "held"
    assert web.call("DELETE", f"/jobs/{held['id']}").json["state"] == "cancelled"
    assert web.get("/jobs", printer=queue.name)["total"] == 2


def test_jobs_are_filtered_and_paged(web, cups, queue):
    def listed(**query):
        answer = web.get("/jobs", printer=queue.name, **query)
        return answer["total"], [job["id"] for job in answer["jobs"]]

    first = ended(web, send(web, printer=queue.name, barcode=EAN))
    cups.run("cupsdisable", queue.name)
    a, b, c = (send(web, printer=queue.name, barcode=EAN)["id"] for _ in range(3))
    web.call("DELETE", f"/jobs/{b}")
    assert listed() == listed(since=first["created"]) == (4, [c, b, a, first["id"]])
    assert listed(limit=2, offset=1) == (4, [b, a])
    assert listed(state="waiting") == (2, [c, a])
    assert listed(state="waiting", offset=1) == (2, [a])
    assert listed(state="done") == (1, [first["id"]]) and listed(state="cancelled") == (1, [b])
    assert listed(since=int(time.time()) + 60) == (0, [])


def test_those_who_wait_leave_room_for_others_and_learn_of_the_end(web, cups, queue):
    cups.run("cupsdisable", queue.name)
    path = f"/jobs/{send(web, printer=queue.name, barcode=EAN)['id']}"
    assert web.get(path, wait=1)["state"] == "waiting"
    with ThreadPoolExecutor(33) as clients:
        calls = [clients.submit(web.call, "GET", path, status=None, wait=60) for _ in range(33)]
        (refused,), others = wait(calls, return_when=FIRST_COMPLETED)
        assert refused.result().codes == ["busy"]
        assert web.post("/check", printer=queue.name, barcode=EAN).json["labels"] == 1
        cups.run("cupsenable", queue.name)
        assert [call.result(timeout=30).json["state"] for call in others] == ["done"] * 32


def test_a_wait_does_not_keep_the_server_from_stopping(cups, queue):
    cups.run("cupsdisable", queue.name)
    with WebServer(cups) as web:
        job = send(web, printer=queue.name, barcode=EAN)
        connection = web.connect()
        connection.request("GET", f"/api/v1/jobs/{job['id']}?wait=300")
        web.get("/jobs")
        began = time.monotonic()
    connection.close()
    assert time.monotonic() - began < 20


@pytest.mark.parametrize("body, options", [
    (TABLE, {"copies": 2}), (TABLE, {"copies": 2, "collate": "true", "output_order": "reverse"}),
    (None, {})], ids=["copies", "collated and reversed", "zpl"])
def test_labels_are_counted_as_they_left_the_printer(web, queue, body, options):
    body = body or render(TABLE, media="58x40mm", copies=2)
    job = send(web, body, printer=queue.name, **options)
    whole = barcodes(web.printed(queue))
    assert len(whole) == 6
    rest = send(web, job=job["id"], **{"from": 2})
    assert barcodes(web.printed(queue)) == whole[1:] and rest["labels"] == 5
    send(web, job=rest["id"], labels="1,4-")
    assert barcodes(web.printed(queue)) == [whole[1], *whole[4:]]
    assert barcodes(shown(web, job=rest["id"], labels=n) for n in range(1, 6)) == whole[1:]
    web.post("/preview", status=422, job=rest["id"], labels=6)
    web.post("/jobs", status=422, job=job["id"], **{"from": 7})


def test_picked_labels_keep_their_serial_numbers_and_a_bare_job_takes_new_ones(web, queue):
    job = send(web, SERIAL, printer=queue.name, counter="picked", serial_start="10", serial_count=3)
    first = web.printed(queue)
    assert barcodes(first) == ["10", "11", "12"]
    assert paper.same_ink(shown(web, job=job["id"], labels=2), first[1])
    whole = send(web, job=job["id"], **{"from": 1})
    assert np.array_equal(web.printed(queue), first)
    send(web, job=whole["id"], labels="3")
    assert barcodes(web.printed(queue)) == ["12"]
    send(web, job=whole["id"])
    assert barcodes(web.printed(queue)) == ["13", "14", "15"]


def test_another_job_with_the_same_number_is_not_released_cancelled_or_reported(cups, queue):
    name = queue.submit("-H", "hold", data=TABLE)
    with WebServer(cups) as web:
        cups.run("cupsdisable", queue.name)
        job = send(web, printer=queue.name, barcode=EAN)
    cups.run("cancel", job["cups_id"])
    change_store(web, f"UPDATE jobs SET released = 0, cups_id = {name.split('-')[-1]},"
                      " uuid = 'urn:uuid:00000000-0000-3000-8000-000000000000'")
    with web:
        assert web.call("DELETE", f"/jobs/{job['id']}", status=409).codes == ["conflict"]
        listed = web.get("/jobs", printer=queue.name)["jobs"]
        assert [each["state"] for each in listed if each["stored"]] == ["failed"]
    assert "job-hold-until-specified" in queue.details(name, "not-completed")


@pytest.mark.parametrize("age, state, total", [(0, "done", 3), (3600, "unknown", 4)],
                         ids=["its job waits", "the number has been given again"])
def test_a_database_of_format_1_is_taken_over(age, state, total):
    with Server() as cups:
        queue = cups.queue("zpl-203", "PageSize=58x40mm", name="old")
        queue.submit("-H", "hold")
        cups.run("cancel", "-a", "-x", queue.name)
        waiting = queue.submit("-H", "hold", barcode=CODES[0])
        web = WebServer(cups)
        change_store(web, (Path(__file__).parent / "released/server-1.sql").read_text() +
                     f"UPDATE jobs SET created = unixepoch() - {age}, released = (id = 1);")
        with web:
            assert web.get("/settings") == {"currency": "EUR"}
            assert web.get("/lists/1")["name"] == "Prices"
            repeat = web.post("/jobs", list=1, printer="old", copies=2,
                              headers={"Idempotency-Key": "week-52"}).json
            assert repeat.items() >= {"id": 1, "state": "done", "sent": 2, "printed": None,
                                      "unsure": [1, 2], "stored": True}.items()
            assert web.get("/jobs/2", wait=0 if age else 60)["state"] == state
            ended(web, send(web, job=1, labels="2"))
            assert web.get("/jobs")["total"] == total
            assert bool(queue.details(waiting, "not-completed")) == bool(age)
            assert barcodes(paper.printed(queue.device.take()))[-1] == EAN


def test_a_check_follows_the_shelfs_memory(web, queue):
    query = dict(printer=queue.name, track="aisle")
    assert web.post("/check", TABLE, **query).json["labels"] == 3
    job = ended(web, send(web, TABLE, **query))
    assert web.post("/check", TABLE, **query).json["labels"] == 0
    assert zbar(shown(web, job=job["id"], labels=2)) == [CODES[1]]


def test_a_listing_reads_only_the_journals_news_and_misses_none():
    def record(numbers, ended):
        with sqlite3.connect(next(cups.root.rglob("journal.db"))) as journal:
            journal.executemany(
                "INSERT INTO jobs (uuid, round, run, cups_id, printer, user, title, state, labels,"
                " sent, settled, created, ended) SELECT ?1, 0, run, ?1, printer, user, ?1, 'done',"
                " 1, 1, 1, created, unixepoch() + ?2 FROM jobs WHERE id = 1",
                [(number, ended) for number in numbers])

    with Server() as cups, WebServer(cups) as web:
        cups.queue().lp(barcode=EAN)
        # One job has a second file, far from its first.
        record([*range(100, 220), 100], -60)
        listed = web.get("/jobs", limit=500)
        assert sorted((job["title"], job["sent"]) for job in listed["jobs"][:-1]) == [
            (str(number), 1 + (number == 100)) for number in range(100, 220)]
        change_store(web, "DELETE FROM jobs WHERE title = '150'")
        record([300], 0)
        assert web.get("/jobs", limit=0)["total"] == listed["total"] == 121
