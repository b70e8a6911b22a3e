"""The shelf's memory, and older lists: the labels that a new list or a new day calls for."""
import contextlib
import itertools
import json
import os
import re
import sqlite3
import subprocess
import sys

import pytest

import judges
import paper
from accounts import Station
from cups_server import Server, SilentDevice, wait_until
from mortal_server import MortalServer
from product import BUILD, dotsnap, flags, plan
from scripted_printer import ScriptedPrinter

HEADINGS = "Name,Price,Sale price,Sale starts,Sale ends,Barcode\n"
TEA = "Green tea,2.49,1.99,2026-12-21,2026-12-27,TEA\n"
COFFEE = "Coffee,4.99,3.99,2026-12-28,2027-01-03,COFFEE\n"
WEEK_52 = HEADINGS + TEA + COFFEE + "Rice,1.29,,,,RICE\n"
WEEK_53 = HEADINGS + TEA + COFFEE + "Rice,1.39,,,,RICE\n"
DAY_MS = 86400000
names = (f"shop{number}" for number in itertools.count())


def prices(rows):
    """Turns "A1 B2" into a list in which A costs 1.00 and B 2.00."""
    return "name,barcode,price\n" + "".join(
        f"Jam {row[0]},{row[0]},{row[1:]}.00\n" for row in rows.split())


def codes(labels):
    return " ".join(code for label in labels for code in judges.zbar(label))


class Shelf:
    def __init__(self, cups, queue):
        self.cups, self.queue, self.name = cups, queue, next(names)
        self.file = cups.root / f"etc/dotsnap/shelves/{self.name}.db"

    def job(self, table, **options):
        return self.queue.lp("-o", "document-format=text/csv", data=table,
                             **{"track": self.name, **options})

    def print(self, table, **options):
        return codes(self.job(table, **options).labels)

    def run(self, *words, table, status=0, **options):
        return dotsnap(*words, *flags({"track": self.name, **options}), "-", data=table,
                       env=self.cups.env, status=status)

    def check(self, table, status=0, **options):
        return json.loads(self.run("check", "--json", "--each", table=table, status=status,
                                   **options).stdout)

    def rows(self, table, **options):
        """Those that would print."""
        return [label["row"] for label in self.check(table, **options)["each"]]

    def sql(self, script):
        with contextlib.closing(sqlite3.connect(self.file)) as database:
            database.executescript(script)

    def mark(self):
        with contextlib.closing(sqlite3.connect(self.file)) as database:
            return database.execute("SELECT latest FROM marks").fetchone()[0]

    def age(self, days):
        ms = days * DAY_MS
        self.sql(f"UPDATE marks SET oldest = oldest - {ms}, latest = latest - {ms};"
                 f"UPDATE labels SET printed = printed - {ms}, replaced = replaced - {ms},"
                 f" last_listed = last_listed - {ms}")


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue(device=ScriptedPrinter())


@pytest.fixture
def shelf(cups, queue):
    return Shelf(cups, queue)


def test_sales_that_begin_and_end_get_their_labels_once(shelf):
    assert shelf.print(WEEK_52, today="2026-12-21") == "TEA COFFEE RICE"
    assert shelf.print(WEEK_52, today="2026-12-27") == ""
    assert shelf.print(WEEK_53, today="2026-12-28") == "TEA COFFEE RICE"
    assert shelf.print(WEEK_53, today="2026-12-29") == ""
    assert shelf.print(WEEK_53, today="2027-06-01") == "COFFEE"


@pytest.mark.parametrize("story", [
    "A1 B1 > A B | A2 B1 > A | A1 B1 > A | B1 A1 >",
    "A1 B1 > A B | A1 > | A1 B1 > B | A1 B1 >",
    "A1 A1 > A A | A1 A1 > | A1 A1 A1 > A | A2 A2 > A A | A1 > A",
    "A1 A2 > A A | A2 A1 > | A2 A1 A3 > A | A2 A1 A3 >",
    "A1 A2 > A A | A3 A2 > A | A1 A2 > A | A1 > | A2 > A | A2 >"],
    ids=["corrected", "left-and-returned", "twins", "reordered", "two-prices"])
def test_each_list_prints_what_differs_from_the_last_label(shelf, story):
    for step in story.split("|"):
        rows, expected = step.split(">")
        assert shelf.print(prices(rows), allow="labels-alike") == expected.strip(), step


def test_a_product_is_known_by_its_barcode_or_its_sku_or_its_name_and_variant(shelf):
    table = ("name,variant,sku,barcode,price\n"
             "Jam,,J1,JAM,1\nTea,,T1,,2\nSock,red,,,3\nSock,blue,,,3\n")
    assert len(shelf.job(table).labels) == 4
    assert shelf.rows(table.replace("blue,,,3", "blue,,,4")) == [5]
    other = shelf.check(prices("A1"))
    assert {each["key"]: each["price"] for each in other["gone"]} == {
        "JAM": "1.00", "T1": "2.00", "Sock, red": "3.00", "Sock, blue": "3.00"}
    assert b"Jam" not in shelf.file.read_bytes()


def test_addresses_are_never_remembered(shelf):
    table = "name,street,postcode,city\nAnn Smith,1 High St,AB1 2CD,Leeds\n"
    assert len(shelf.job(table, template="address").labels) == 1
    again = shelf.check(table, template="address")
    assert again["labels"] == 1 and "untracked" in [each["code"] for each in again["diagnostics"]]
    assert b"Smith" not in shelf.file.read_bytes()


def test_a_shelf_life_is_a_change_and_the_day_is_not(shelf):
    markup = "[text] {name} {today} {use_by}\n[data]\nname,shelf life\nSoup,%d\n"
    assert len(shelf.queue.lp(data=markup % 3, track=shelf.name, today="2027-01-01").labels) == 1
    assert shelf.rows(markup % 3, today="2027-01-02") == []
    assert shelf.check(markup % 2, today="2027-01-02")["labels"] == 1


def test_a_column_that_only_an_if_tests_counts_when_it_turns_the_if(shelf):
    markup = ("[text] {name}\n[if stock<3]\n[text] Only {stock} left\n[end]\n"
              "[data]\nname,stock\nJam,%d\nTea,%d\nRice,%d\n")
    assert len(shelf.queue.lp(data=markup % (9, 9, 2), track=shelf.name).labels) == 3
    assert [label["texts"] for label in shelf.check(markup % (8, 2, 1))["each"]] == [
        ["Tea", "Only 2 left"], ["Rice", "Only 1 left"]]


@pytest.mark.parametrize("options, printed, left", [
    ({"labels": "2-3"}, "B C", "A D"),
    ({"labels": "3-6", "copies": 2, "collate": "false"}, "B B C C", "A D"),
    ({"labels": "4-5", "copies": 2, "collate": "true"}, "D A", "B C D"),
    ({"labels": "1-3", "copies": 2, "collate": "false"}, "A A B", "B C D"),
    ({"labels": "1", "outputorder": "reverse"}, "D", "A B C"),
    ({"labels": "2", "page_ranges": "1,3-4"}, "C", "A B D"),
    ({"labels": "1-2", "sort": "-name"}, "D C", "A B"),
    ({"rows": "2x3", "labels": "1"}, "A", "A B C D"),
    ({"rows": "2x2,4", "labels": "3"}, "C", "A B D"),
    ({"where": "barcode:B"}, "B", "A C D")])
def test_only_the_rows_that_came_out_are_remembered(shelf, options, printed, left):
    assert shelf.print(prices("A1 B1 C1 D1"), **options) == printed
    assert shelf.print(prices("A1 B1 C1 D1")) == left


def test_a_bad_row_is_neither_remembered_nor_gone(shelf):
    shelf.print(prices("A1 B1 C1"))
    spoilt = prices("A2 B0 C2")
    assert shelf.job(spoilt).failed
    assert shelf.check(spoilt, on_error="skip")["gone"] == []
    assert shelf.print(spoilt, on_error="skip", outputorder="reverse", labels="1-2") == "C"
    assert shelf.print(prices("A2 B2 C2")) == "A B"


def test_labels_warns_that_it_counts_among_those_that_are_due(shelf):
    shelf.print(prices("A1 B1 C1"), labels="1")
    found = shelf.check(prices("A1 B1 C1"), labels="2-")
    assert "labels-due" in [each["code"] for each in found["diagnostics"]]


LETTERS = list("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
LONG_LIST = prices(" ".join(f"{letter}1" for letter in LETTERS))


def start_until_the_paper_ends(cups):
    shelf = Shelf(cups, cups.queue(device=ScriptedPrinter({12000: "paper"})))
    job = shelf.queue.submit("-o", "document-format=text/csv", data=LONG_LIST, track=shelf.name)
    wait_until(lambda: "media-empty" in cups.run("lpstat", "-l", "-p", shelf.queue.name))
    return shelf, job


def test_a_cancelled_job_leaves_the_rest_due(cups):
    shelf, job = start_until_the_paper_ends(cups)
    cups.run("cancel", job)
    sent = paper.printed(shelf.queue.finish(job).stream)
    shelf.queue.device.fault = None
    rest = shelf.print(LONG_LIST).split()
    assert 0 < len(rest) < len(LETTERS) and rest == LETTERS[-len(rest):]
    assert len(sent) + len(rest) >= len(LETTERS)
    assert shelf.print(LONG_LIST) == ""


def test_a_price_that_is_taken_back_replaces_every_label_that_may_have_come_out():
    with MortalServer() as cups:
        station = Station(cups, "tspl-203")
        shelf = Shelf(cups, station.queue)
        table = {"media": "58x40mm", "document_format": "text/csv", "track": shelf.name}
        station.finish(station.submit(data=LONG_LIST, **table))
        station.printer.mend(8)
        job = station.submit(data=LONG_LIST.replace("1.00", "2.00"), **table)
        station.wait_for(job, fault="paper-out")
        cups.run("cancel", job)
        sent = station.finish(job)["sent"]
        due = shelf.rows(LONG_LIST, media="58x40mm", model="tspl-203")
        assert sent >= 8 and due == list(range(2, sent + 2))


def test_a_job_that_starts_again_goes_on_with_the_same_rows(cups):
    shelf, job = start_until_the_paper_ends(cups)
    cups.run("cupsdisable", shelf.queue.name)
    wait_until(lambda: "now printing" not in cups.run("lpstat", "-p", shelf.queue.name))
    assert 0 < len(shelf.rows(LONG_LIST)) < len(LETTERS)
    shelf.queue.device.fault = None
    cups.run("cupsenable", shelf.queue.name)
    stream = re.sub(rb"~J[AX]\n", b"", shelf.queue.finish(job).stream)
    assert codes(paper.printed(stream)).split() == LETTERS
    assert shelf.rows(LONG_LIST) == []


def test_a_reprint_gives_the_rows_of_its_job(shelf):
    shelf.print(prices("A1 B1 C1"))
    number = shelf.job(prices("A1 B2 C2")).name.split("-")[-1]
    shelf.cups.dotsnap("reprint", number, "-o", "labels=2")
    assert codes(paper.printed(shelf.queue.device.take())) == "C"
    assert shelf.rows(prices("A1 B2 C2")) == []


def test_a_reprint_of_an_old_list_does_not_take_later_products_for_gone(shelf):
    number = shelf.job(prices("A1")).name.split("-")[-1]
    shelf.print(prices("A1 B1"))
    shelf.cups.dotsnap("reprint", number)
    assert codes(paper.printed(shelf.queue.device.take())) == "A"
    assert shelf.rows(prices("A1 B1")) == []


def test_a_printer_that_tells_nothing_is_taken_at_what_it_was_sent(cups):
    shelf = Shelf(cups, cups.queue(device=SilentDevice()))
    assert shelf.print(prices("A1 B1")) == "A B"
    assert shelf.rows(prices("A1 B2")) == [3]


def test_a_job_is_refused_without_the_journal():
    with Server() as cups:
        (cups.root / "etc/dotsnap/journal").chmod(0o500)
        job = Shelf(cups, cups.queue()).job(prices("A1"))
        assert job.failed and "needs the journal" in job.status and not paper.printed(job.stream)


def test_check_preview_and_render_write_nothing(shelf, tmp_path):
    assert shelf.rows(prices("A1")) == [2] and not shelf.file.exists()
    shelf.print(prices("A1 B1"))
    before = shelf.file.read_bytes()
    shelf.run("preview", "--output", tmp_path / "labels.pdf", table=prices("A1 B2"))
    assert codes(paper.printed(shelf.run("render", table=prices("A1 B2")).stdout)) == "B"
    assert shelf.rows(prices("A1 B2")) == [3]
    assert shelf.file.read_bytes() == before


def test_the_command_prints_the_changes_and_then_nothing(shelf):
    shelf.run("print", "-d", shelf.queue.name, table=prices("A1 B1"))
    assert codes(paper.printed(shelf.queue.device.take())) == "A B"
    done = shelf.run("print", "-d", shelf.queue.name, table=prices("A1 B1"),
                     track=shelf.name.upper())
    assert b"nothing to print" in done.stdout


def test_check_tells_what_falls_due_and_what_has_left(shelf):
    shelf.print(WEEK_52, today="2026-12-21")
    table = HEADINGS + COFFEE + TEA
    found = shelf.check(table, today="2026-12-21")
    assert found["due"] == [
        {"day": "2026-12-28", "row": 2, "key": "COFFEE", "name": "Coffee", "price": "3.99"},
        {"day": "2026-12-28", "row": 3, "key": "TEA", "name": "Green tea", "price": "2.49"},
        {"day": "2027-01-04", "row": 2, "key": "COFFEE", "name": "Coffee", "price": "4.99"}]
    assert (found["labels"], found["gone"]) == (0, [{"key": "RICE", "price": "1.29"}])
    assert shelf.check(table, today="2026-12-20")["due_count"] == 3
    picked = shelf.check(table, today="2026-12-21", where="barcode:TEA")
    assert (picked["due_count"], picked["gone_count"]) == (1, 1)
    words = shelf.run("check", table=table, today="2026-12-21").stdout.decode()
    assert "due on 2027-01-04: row 2, Coffee, at 4.99\nleft the list: RICE, at 1.29\n" in words


def test_a_long_list_of_due_labels_is_cut_and_counted(shelf):
    table = HEADINGS + "".join(f"Tea {n},2,1,2027-01-02,,T{n}\n" for n in range(1001))
    found = json.loads(shelf.run("check", "--json", table=table, today="2027-01-01").stdout)
    assert (len(found["due"]), found["due_count"]) == (1000, 1001)


def test_an_earlier_state_gives_the_same_rows_and_they_are_then_the_last_printed(shelf):
    shelf.print(prices("A1 B1 C1"))
    mark = shelf.mark()
    assert shelf.print(prices("A1 B2 C2")) == "B C"
    assert shelf.print(prices("A2 B3 C2")) == "A B"
    assert shelf.print(prices("A1 B2 C2"), track_as_of=mark) == "B C"
    assert shelf.print(prices("A2 B3 C2")) == "B"
    assert shelf.print(prices("A2 B3 C2"), track_as_of=0) == "A B C"


def test_history_and_products_that_left_are_kept_for_90_days(shelf):
    shelf.print(prices("A1 B1 C1"))
    mark = shelf.mark()
    shelf.print(prices("A2 B1"))
    shelf.age(89)
    shelf.print(prices("A2 B1"))
    assert shelf.rows(prices("A2 B1"), track_as_of=mark - 89 * DAY_MS) == [2]
    assert shelf.check(prices("A2 B1"))["gone_count"] == 1
    shelf.age(2)
    assert shelf.print(prices("A2 B1")) == ""
    assert shelf.rows(prices("A2 B1 C1")) == [4]
    late = shelf.check(prices("A2 B1"), status=1, track_as_of=mark - 91 * DAY_MS)
    assert late["diagnostics"][-1]["code"] == "shelf-forgotten"


@pytest.mark.parametrize("spoil, words", [
    (lambda shelf: shelf.file.write_bytes(b"not a database" * 100), "is damaged"),
    (lambda shelf: shelf.sql("PRAGMA user_version = 2"), "later dotsnap"),
    (lambda shelf: shelf.file.chmod(0o000), "cannot read the shelf"),
    (lambda shelf: shelf.file.chmod(0o444), "cannot write the shelf")],
    ids=["damaged", "later", "unreadable", "unwritable"])
def test_a_memory_that_cannot_be_used_stops_the_job_before_its_first_label(shelf, spoil, words):
    shelf.print(prices("A1"))
    spoil(shelf)
    job = shelf.job(prices("A2"))
    assert job.failed and words in job.status and not paper.printed(job.stream)
    shelf.cups.run("cancel", "-a")


@pytest.mark.parametrize("options, code", [
    ({"track": "../counters/x"}, "bad-value"),
    ({"track_as_of": "-1"}, "bad-value"),
    ({"track_as_of": "5"}, "shelf-forgotten")])
def test_wrong_options_are_refused(shelf, options, code):
    assert shelf.check(prices("A1"), status=1, **options)["diagnostics"][-1]["code"] == code


DIE_WHILE_WRITING = """
import os, sqlite3, sys
database = sqlite3.connect(sys.argv[1])
database.executescript('''PRAGMA cache_size = 1; BEGIN; DELETE FROM labels;
                          CREATE TABLE filler AS SELECT zeroblob(1000000)''')
os._exit(0)
"""


@pytest.mark.skipif(os.getuid() != 0, reason="only root can run a command as another user")
def test_any_user_can_read_the_memory_even_after_a_crash(shelf):
    def labels_for_nobody():
        done = subprocess.run([program, "check", "-o", f"track={shelf.name}", "-"], user="nobody",
                              group="nogroup", extra_groups=[], env=shelf.cups.env,
                              input=prices("A1 B2"), capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return re.search(r"(\d+) labels? would print", done.stdout)[1]

    program = shelf.cups.root / "dotsnap"
    shelf.cups.run("install", "-m", "755", BUILD / "dotsnap", program)
    shelf.print(prices("A1 B1"))
    assert labels_for_nobody() == "1"
    subprocess.run([sys.executable, "-c", DIE_WHILE_WRITING, shelf.file], check=True)
    assert shelf.file.with_suffix(".db-journal").exists()
    assert labels_for_nobody() == "1"
    assert shelf.print(prices("A1 B2")) == "B"


@pytest.mark.parametrize("old, new, today, count", [
    (WEEK_52, WEEK_53, "2026-12-28", 3),
    (WEEK_52, WEEK_53, "2026-12-20", 1),
    (HEADINGS + TEA, HEADINGS + TEA, "2027-01-27", 1),
    (HEADINGS + TEA, HEADINGS + TEA, "2027-01-28", 0),
    (HEADINGS + TEA, HEADINGS + "Green tea,2.49,,,,TEA\n", "2026-12-28", 1)],
    ids=["next-week", "before-the-sales", "31-days-on", "32-days-on", "sale-removed"])
def test_an_older_list_also_gives_what_a_sale_has_changed_of_late(tmp_path, old, new, today, count):
    (tmp_path / "old.csv").write_text(old)
    assert plan(new, changed_since=tmp_path / "old.csv", today=today)["labels"] == count
