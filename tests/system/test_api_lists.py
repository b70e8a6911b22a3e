"""Stored lists: what is due, corrections that follow their products, versions, and deleting."""
import contextlib
import json
import random
import sqlite3
from pathlib import Path

import pytest

from judges import zbar
from product import EAN
from tables import ods, product_list, xls, xlsx
from web_server import WebServer

CODES = product_list(6)[1]
HEADINGS = "Name,Price,EAN"
TEA, JAM, RICE = (f"{name},{price},{code}" for name, price, code in zip(
    ("Tea", "Jam", "Rice"), ("1.99", "2.00", "3.00"), CODES))
ADDRESSES = "Recipient,Street,Postcode,City\nAnn Smith,1 High St,AB1 2CD,Leeds\n"


def export(*rows, headings=HEADINGS):
    return "\n".join([headings, *rows]) + "\n"


def query_store(web, sql):
    with contextlib.closing(sqlite3.connect(web.folder / "dotsnap.db")) as database:
        with database:
            return database.execute(sql).fetchall()


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")


class Stored:
    def __init__(self, web, queue, table, **query):
        self.web, self.queue = web, queue
        self.id = web.post("/lists", table, status=201, **query).json["id"]
        self.path = f"/lists/{self.id}"

    def get(self, **query):
        return self.web.get(self.path, **query)

    def mend(self, cells, **query):
        return self.web.call("PATCH", self.path, {"mends": cells}, **query)

    def take(self, table, **query):
        return self.web.call("PUT", self.path + "/file", table, **query).json

    def changes(self, table, **query):
        return self.web.post(self.path + "/changes", table, **query).json

    def order(self, **query):
        shelf = self.get(**{name: query[name] for name in query.keys() & {"sheet"}})["shelf"]
        return dict(list=self.id, printer=self.queue.name, track=shelf, **query)

    def rows(self, **query):
        return self.web.post("/rows", **self.order(**query)).json

    def prices(self, **query):
        return {row["title"]: row["price"] for row in self.rows(**query)["rows"]}

    def due(self, **query):
        return {row["title"]: row["reason"] for row in self.rows(show="changed", **query)["rows"]}

    def print(self, **query):
        job = self.web.post("/jobs", status=201, **self.order(**query)).json
        assert self.web.get(f"/jobs/{job['id']}", wait=60)["state"] == "done"
        return [code for label in self.web.printed(self.queue) for code in zbar(label)]


@pytest.fixture
def store(web, queue):
    return lambda table, **query: Stored(web, queue, table, **query)


def test_each_due_label_has_its_reason(store):
    def table(jam, rice):
        return export(f"Tea,2.49,1.99,2027-01-03,{CODES[0]}", f"Jam,{jam},,,{CODES[1]}",
                      f"{rice},3.00,,,{CODES[2]}", headings="Name,Price,Sale price,Sale ends,EAN")

    shelf = store(table("2.00", "Rice"))
    assert shelf.due(today="2027-01-01")["Tea"] == {"kind": "new", "was": "", "now": "€1.99"}
    assert shelf.print(today="2027-01-01") == CODES[:3]
    assert shelf.due(today="2027-01-01") == {}
    assert shelf.rows(today="2027-01-01")["counts"] == {
        "rows": 3, "bad": 0, "warning": 0, "sale": 1, "mended": 0, "changed": 0}
    shelf.take(table("2.20", "Wild rice"))
    assert shelf.due(today="2027-01-04") == {
        "Tea": {"kind": "changed", "was": "€1.99", "now": "€2.49", "sale": "ended"},
        "Jam": {"kind": "changed", "was": "€2.00", "now": "€2.20"},
        "Wild rice": {"kind": "changed", "was": "€3.00", "now": "€3.00"}}


@pytest.mark.parametrize("headings, days", [("Sale starts,Sale ends", "2027-01-10,2027-01-20"),
                                            ("Sale price effective date", "2027-01-10/2027-01-20")])
def test_a_sale_that_was_printed_ahead_has_not_ended(store, headings, days):
    shelf = store(export(f"{TEA},1.50,{days}", headings=f"{HEADINGS},Sale price,{headings}"))
    shelf.web.post(shelf.path + "/hanging", printer=shelf.queue.name, today="2027-01-12")
    assert [shelf.due(today=f"2027-01-{day}").get("Tea", {}).get("sale")
            for day in ("09", "10", "21")] == ["ahead", None, "ended"]


def test_prices_are_not_compared_while_a_sale_is_in_question(store):
    shelf = store(export(TEA + ",1.50", headings=HEADINGS + ",Sale price"))
    assert [shelf.changes(export(TEA + ",1.40", headings=f"{HEADINGS},{heading}"))[
        "worksheets"][0]["is_compared"] for heading in ("Sale price", "Discount")] == [True, False]


@pytest.mark.parametrize("others", [0, 2000])
def test_one_barcode_with_two_prices_is_told_of_until_it_is_corrected(store, others):
    shelf = store(export(TEA, f"Mint tea,1.99,{CODES[0]}", JAM,
                         *(f"No. {i},1.00,{code}" for i, code in enumerate(
                             product_list(others + 6)[1][6:]))))

    def told():
        return [(row["row"], each["code"]) for row in shelf.rows(show="problems")["rows"]
                for each in row["diagnostics"] if each["level"] == "warning"]

    assert told() == []
    for mend, rows in ({"B2": "2.10"}, [3]), ({"C4": CODES[0]}, [3, 4]), ({"C2": EAN}, [4]):
        shelf.mend(mend)
        assert told() == [(row, "barcode-shared") for row in rows]


def test_a_label_that_is_printed_although_it_is_not_due_is_remembered_too(store):
    shelf = store(export(TEA, JAM))
    assert shelf.print(rows="2", track_as_of=0) == shelf.print(rows="2", track_as_of=0) == CODES[:1]
    assert list(shelf.due()) == ["Jam"]


def test_a_product_that_left_is_due_when_it_returns_though_nothing_was_printed_between(store):
    shelf = store(export(TEA, JAM, RICE))
    shelf.web.post(shelf.path + "/hanging", printer=shelf.queue.name)
    assert shelf.due() == {}
    assert shelf.take(export(TEA, RICE))["gone_names"] == {CODES[1]: "Jam"}
    assert shelf.rows()["gone"] == [{"key": CODES[1], "price": "€2.00"}]
    shelf.take(export(TEA, JAM, RICE))
    assert shelf.due() == {"Jam": {"kind": "returned", "was": "€2.00", "now": "€2.00"}}
    assert shelf.print() == [CODES[1]] and shelf.due() == {}
    shelf.take(export(TEA, RICE))
    shelf.web.post(shelf.path + "/taken-down", printer=shelf.queue.name)
    assert shelf.rows()["gone_count"] == 0


@pytest.mark.parametrize("newer, price, state", [
    (export(RICE, JAM, TEA), "€2.49", "kept"),
    (export(f"{CODES[1]},x,2.00,Jam", f"{CODES[0]},y,1.99,Tea", headings="EAN,Note,Price,Name"),
     "€2.49", "kept"),
    (export(JAM, TEA.replace("1.99", "2.49")), "€2.49", "agreed"),
    (export(JAM, TEA.replace("1.99", "2.29")), "€2.29", "asks"),
    (export(JAM, TEA.replace(CODES[0], CODES[5])), "€1.99", "asks"),
    (export(JAM.replace("2.00", "1.99"), RICE), None, "waits")],
    ids=["rows move", "columns move", "the export agrees", "it has a third price",
         "another product of that name", "the product has left"])
def test_a_correction_follows_its_product_and_going_back_restores_it(store, newer, price, state):
    shelf = store(export(TEA, JAM), filename="week-1.csv")
    shelf.mend({"B2": "2.49"})
    (change,) = shelf.changes(newer)["worksheets"]
    assert [(each["state"], each["name"], each["column"], each["was"])
            for each in change["corrections"]] == [(state, "Tea", "Price", "1.99")]
    taken = shelf.take(newer, filename="week-2.csv")
    assert (taken["filename"], taken["older_filename"]) == ("week-2.csv", "week-1.csv")
    assert [each["state"] for each in taken["unsettled"]] == [state] * (state in ("asks", "waits"))
    prices = shelf.prices()
    assert prices.pop("Tea", None) == price and "€2.49" not in prices.values()

    back = shelf.web.post(shelf.path + "/undo").json
    assert (back["filename"], back["mends"]) == ("week-1.csv", {"B2": "2.49"})
    assert back["unsettled"] == []
    assert shelf.rows()["rows"][0]["originals"] == {"B": "1.99"}
    shelf.web.post(shelf.path + "/undo", status=409)


@pytest.mark.parametrize("answer, waits", [(None, []), ("1.75", []), ("6.49", ["6.49"])])
def test_going_back_restores_a_correction_however_its_question_was_answered(store, answer, waits):
    shelf = store(export(TEA, JAM))
    shelf.mend({"B2": "1.75"})
    (asking,) = shelf.take(export(f"Hose,5.99,{CODES[0]}"))["unsettled"]
    shelf.mend({asking["cell"]: answer})
    back = shelf.web.post(shelf.path + "/undo").json
    assert back["mends"] == {"B2": "1.75"} and shelf.prices()["Tea"] == "€1.75"
    assert [(each["state"], each["text"]) for each in back["unsettled"]] == [
        ("waits", text) for text in waits]


def test_going_back_keeps_a_later_correction_of_the_same_product(store):
    shelf = store(export(TEA, JAM))
    shelf.mend({"B2": "1.75"})
    shelf.take(export(JAM, TEA))
    shelf.mend({"B3": "1.80"})
    assert shelf.web.post(shelf.path + "/undo").json["mends"] == {"B2": "1.80"}


@pytest.mark.parametrize("typed, exported, state", [
    ("€1.89", "1.89", "agreed"), ("1,90 €", "1.9", "agreed"), ("1.89", "€1.89", "agreed"),
    ("€1.89", "£1.89", "asks"), ("89¢", "89", "asks"), ("€1.89", "1.98", "asks")])
def test_equal_amounts_agree(store, typed, exported, state):
    shelf = store(export(TEA, JAM))
    shelf.mend({"B2": typed})
    (change,) = shelf.changes(export(TEA.replace("1.99", exported), JAM))["worksheets"]
    assert [each["state"] for each in change["corrections"]] == [state]


def test_a_job_tells_whether_its_list_has_changed_and_the_list_keeps_its_printer(web, queue, store):
    shelf = store(export(TEA, JAM))
    before = shelf.get()
    shelf.print()
    assert before["printer"] is None
    assert shelf.get().items() >= {"printer": queue.name, "version": before["version"]}.items()
    job = web.get("/jobs")["jobs"][0]["id"]

    def state():
        return web.get(f"/jobs/{job}")["list"]["state"]

    web.call("PATCH", shelf.path, {"name": "Another name"})
    assert state() == "same"
    shelf.mend({"B2": "2.49"})
    assert state() == "changed"
    shelf.mend({"B2": None})
    assert state() == "same"
    shelf.take(export(JAM, TEA))
    again = web.post("/jobs", status=201, job=job).json
    assert again["list"] == {"id": shelf.id, "worksheet": "", "state": "changed"}
    assert [code for label in web.printed(queue) for code in zbar(label)] == CODES[:2]
    web.call("DELETE", shelf.path)
    assert state() == "gone"


def test_a_correction_ends_once_the_export_has_agreed_and_waits_for_a_product_that_is_away(store):
    shelf = store(export(TEA, JAM, RICE))
    shelf.mend({"B2": "2.49", "B3": "2.10", "C3": CODES[4]})
    shelf.take(export(TEA.replace("1.99", "2.49"), RICE))
    shelf.take(export(RICE, JAM.replace(CODES[1], CODES[4]), TEA))
    assert shelf.prices() == {"Rice": "€3.00", "Jam": "€2.10", "Tea": "€1.99"}
    assert shelf.get()["mends"] == {"B3": "2.10"}


@pytest.mark.parametrize("headings, more", [
    ([], ""), (["Wat,Hoeveel"], ""), (["Wat,Prijs"], ",9.00")],
    ids=["no headings", "unknown headings", "a question arises"])
def test_a_correction_follows_a_product_whose_name_has_no_known_heading(store, headings, more):
    rows = ["Green tea,1.99", "Plum jam,2.00", "Wild rice,3.00"]
    shelf = store("\n".join(headings + rows), filename="a.csv")
    shelf.mend({f"B{1 + len(headings)}": "2.49"})
    newer = [each + ",Prijs" * bool(more) for each in headings]
    newer += [each + more for each in reversed(rows)]
    assert shelf.take("\n".join(newer))["mends"] == {f"B{3 + len(headings)}": "2.49"}


def test_a_correction_is_not_given_to_another_product_with_the_same_code(store):
    whisky = TEA.replace("Tea", "Whisky")
    shelf = store(export(TEA, whisky))
    shelf.mend({"B2": "0.50"})
    (asked,) = shelf.take(export(whisky))["unsettled"]
    assert (asked["name"], asked["name_now"]) == ("Tea", "Whisky")
    assert shelf.prices() == {"Whisky": "€1.99"}
    assert shelf.mend({asked["cell"]: None}).json["unsettled"] == []


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_worksheets_have_their_own_corrections_columns_and_shelves(store, write):
    food = [["Name", "Price", "Cost"], ["Bread", "2.50", "1.00"]]
    drink = [["Name", "Cost", "Price"], ["Whisky", "20.00", "34.00"]]
    shelf = store(write(Food=food, Empty=[], **{"1": drink}))
    assert (shelf.get()["worksheet"], shelf.get()["worksheets"]) == ("Food", ["Food", "1"])
    shelf.web.call("PATCH", shelf.path, {"mends": {"B2": "2.99"}, "options": {"column-price": "B"}})
    assert shelf.prices(sheet="food") == {"Bread": "€2.99"}
    assert shelf.prices(sheet="1") == shelf.prices(sheet="3") == {"Whisky": "€34.00"}
    shelf.print()
    assert shelf.due() == {} and list(shelf.due(sheet="1")) == ["Whisky"]
    assert shelf.rows(sheet="1")["gone_count"] == 0

    shelf.web.call("PATCH", shelf.path, {"options": {"sheet": "1"}})
    assert shelf.prices() == {"Whisky": "€34.00"} and shelf.get()["mends"] == {}
    assert store(write(First=drink, **{"1": drink})).get()["worksheet"] == "First"
    shelf.take(write(Drink=drink, Food=food))
    assert shelf.prices() == {"Whisky": "€34.00"}
    assert shelf.prices(sheet="Food") == {"Bread": "€2.99"}


def test_going_back_from_another_kind_of_list_restores_every_worksheet(store):
    shelf = store(xlsx(Food=[["Name", "Price"], ["Bread", "2.50"]],
                       Drink=[["Name", "Price"], ["Whisky", "34.00"]]))
    shelf.mend({"B2": "2.99"})
    shelf.mend({"B2": "30.00"}, sheet="Drink")
    shelf.take(ADDRESSES)
    assert [each["worksheet"] for each in shelf.changes(ADDRESSES + "\n")["worksheets"]] == [""]
    shelf.web.post(shelf.path + "/undo")
    assert (shelf.prices(), shelf.prices(sheet="Drink")) == (
        {"Bread": "€2.99"}, {"Whisky": "€30.00"})


def test_a_worksheet_that_is_named_after_the_day_keeps_its_corrections_and_its_shelf(store):
    rows = [["Name", "Price"], ["Bread", "2.50"]]
    shelf = store(xlsx(Monday=rows))
    shelf.mend({"B2": "2.99"})
    shelf.print()
    shelf.take(xlsx(Tuesday=rows))
    assert shelf.prices() == {"Bread": "€2.99"} and shelf.due() == {}


def test_an_added_column_loses_no_answer_and_no_option(store):
    shelf = store("Item,Price A,Price B\nTea,1.00,2.00\n")
    shelf.web.call("PATCH", shelf.path, {"options": {"column-price": "C", "currency": "GBP"}})
    shelf.take("Item,Aisle,Price A,Price B\nTea,7,1.00,2.50\n")
    assert shelf.prices() == {"Tea": "£2.50"}


def test_a_newer_export_is_told_before_it_is_taken_and_another_kind_is_known(store):
    shelf = store(export(TEA, JAM))
    before = shelf.get()
    told = shelf.changes(export(TEA.replace("1.99", "2.49"), RICE))
    (change,) = told["worksheets"]
    assert [change[fate]["first"] for fate in ("changed", "added", "removed")] == [
        [{"key": CODES[0], "name": "Tea", "was": "1.99", "now": "2.49"}],
        [{"key": CODES[2], "name": "Rice", "now": "3.00"}],
        [{"key": CODES[1], "name": "Jam", "was": "2.00"}]]
    assert not told["is_other_kind"] and shelf.get() == before
    assert shelf.changes(ADDRESSES)["is_other_kind"]
    assert shelf.changes(export(RICE))["is_other_kind"]


def test_a_list_that_is_merged_into_another_brings_its_corrections_and_its_template(web, store):
    shelf, dropped = store(export(TEA, JAM)), store(export(JAM, TEA, RICE))
    shelf.mend({"B2": "2.49"})
    web.call("PATCH", dropped.path, {"mends": {"B4": "3.33"}, "options": {"template": "product"}})
    taken = shelf.take("", upload=dropped.get()["file"], merges=dropped.id)
    assert taken["mends"] == {"B3": "2.49", "B4": "3.33"}
    assert taken["options"]["template"] == "product"
    web.call("GET", dropped.path, status=404)
    web.call("PATCH", shelf.path, {"options": {"template": None}})


def test_whatever_was_made_for_an_earlier_version_is_refused(web, store):
    shelf = store(export(TEA, JAM))
    seen = shelf.get()["version"]
    shelf.take(export(JAM, TEA), version=seen)
    web.post("/jobs", status=409, **shelf.order(rows="2", version=seen))
    shelf.mend({"B2": "9.99"}, status=409, version=seen)
    shelf.take(export(RICE), status=409, version=seen)
    web.post(shelf.path + "/undo", status=409, version=seen)
    web.call("DELETE", shelf.path, status=409, version=seen)
    assert shelf.print(rows="2", version=shelf.get()["version"]) == [CODES[1]]


@pytest.mark.parametrize("table", ["", "\n \n", "\ufeff", ",,\n,,\n", HEADINGS + "\n"])
def test_an_empty_file_is_refused_as_empty(web, store, table):
    assert web.post("/lists", table, status=422, filename="a.csv").codes == ["empty-job"]
    shelf = store(export(TEA))
    assert web.call("PUT", shelf.path + "/file", table, status=422).codes == ["empty-job"]


def test_rows_are_filtered_by_the_values_of_any_column_and_a_short_number_is_no_part(store):
    shelf = store(export(TEA + ",3", JAM + ",13", "Rice,1.30,,3", "Salt,3.10,,",
                         headings=HEADINGS + ",Aisle"))
    assert shelf.rows(values=4)["values"] == [
        {"text": "3", "rows": 2}, {"text": "13", "rows": 1}, {"text": "", "rows": 1}]
    assert list(shelf.prices(filter='{"4": ["3"]}')) == list(shelf.prices(search="3")) == [
        "Tea", "Rice"]
    assert list(shelf.prices(filter='{"4": ["13", ""], "1": ["Salt"]}')) == ["Salt"]
    assert list(shelf.prices(search=CODES[1][-4:])) == ["Jam"]
    for bad in ("[", '{"0": []}', '{"1": [2]}', '{"1": "a"}'):
        shelf.web.post("/rows", status=400, **shelf.order(filter=bad))


def test_deleting_a_list_frees_what_no_job_and_no_other_list_needs(cups, queue):
    def files():
        return len(query_store(web, "SELECT hash FROM files"))

    with WebServer(cups) as web:
        shelf, twin = Stored(web, queue, export(TEA)), Stored(web, queue, export(TEA))
        shelf.take(export(TEA, JAM))
        shelf.print()
        shelf.take(export(TEA, JAM, RICE))
        memory = cups.root / f"etc/dotsnap/shelves/{shelf.get()['shelf']}.db"
        web.call("DELETE", shelf.path)
        assert files() == 2 and memory.exists()
        (job,) = query_store(web, "SELECT id FROM jobs WHERE file NOT NULL")
        web.post("/jobs", status=201, job=job[0], labels=2)
        assert [zbar(label) for label in web.printed(queue)] == [[CODES[1]]]

        query_store(web, "DELETE FROM jobs")
        web.call("DELETE", twin.path)
        assert files() == 1 and not memory.exists()


def test_the_lists_of_format_1_open_whole(cups, queue):
    food, drink = [["Name", "Price"], ["Bread", "2.50"]], [["Name", "Price"], ["Whisky", "34.00"]]
    files = {"new": export(JAM, TEA).encode(), "old": export(TEA).encode(),
             "book": xlsx(Food=food, Drink=drink)}
    web = WebServer(cups)
    with contextlib.closing(sqlite3.connect(web.folder / "dotsnap.db")) as database, database:
        database.executescript((Path(__file__).parent / "released/server-1.sql").read_text())
        database.executemany("INSERT INTO files VALUES (?, 0, ?)", files.items())
        database.executemany("INSERT INTO lists VALUES (?, 'Old', ?, ?, ?, 'x', ?, ?, 5)", [
            (7, "a.csv", "new", "old", '{"column-price": "B", "copies": "2"}', '{"B3": "2.49"}'),
            (8, "b.xlsx", "book", None, '{"sheet": "2"}', '{"B2": "30.00"}')])
    with web:
        def prices(id, **query):
            return [row["price"] for row in web.post("/rows", list=id, **query).json["rows"]]

        assert prices(7) == ["€2.00", "€2.49"] and prices(8) == ["€30.00"]
        web.post("/rows", list=8, sheet="Food", status=409)
        assert web.get("/lists/7").items() >= {
            "options": {"column-price": "B", "copies": "2"}, "mends": {"B3": "2.49"},
            "has_older": True, "updated": 5, "filename": "a.csv"}.items()
        assert web.post("/lists/7/undo").json["mends"] == {"B2": "2.49"}
        assert web.get("/lists/8")["mends"] == {"B2": "30.00"}
        assert prices(8) == ["€30.00"] and prices(8, sheet="Food") == ["€2.50"]


def long_list(rng):
    """Plain products, and some with variants that have their names from the first."""
    lines = ["Handle,Title,Option1 Value,Variant Price,Variant Barcode"]
    for number, code in enumerate(product_list(2100)[1]):
        is_variant = number % 10 == 1
        lines.append(f"h{number - is_variant},{'' if is_variant else f'Item {number}'},"
                     f"{'SL'[is_variant]},{rng.randint(1, 9)}.50,{code}")
    return "\n".join(lines) + "\n"


def test_a_long_list_that_is_checked_in_part_reads_as_if_it_were_checked_whole(web, store):
    def seen(**query):
        answer = shelf.rows(limit=30, **query)
        picture = web.post("/preview", status=None, **shelf.order(row=row, **query))
        return [answer[key] for key in ("counts", "found", "rows", "gone")], (
            picture.data if picture.status == 200 else picture.status), answer["diagnostics"]

    rng = random.Random(23)
    shelf = store(long_list(rng))
    web.post(shelf.path + "/hanging", printer=shelf.queue.name)
    texts = {"B": ["Item 2", "Item 10", "Other", ""], "D": ["7.77", "x", "", "1,5"],
             "E": [CODES[0], CODES[3], "4006381333932", ""], "C": ["S", "XL"]}
    in_part = 0
    steps = [("B", 6, "Item 2"), ("B", 4, "Other"), ("B", 4, None), ("B", 2, "Shirt")] + [
        (column, rng.randint(2, 14), rng.choice(texts[column] + [None]))
        for column in rng.choices("BCDDEE", k=14)]
    for turn, (column, row, text) in enumerate(steps):
        shelf.mend({f"{column}{row}": text})
        *quick, diagnostics = seen()
        # Under another name it is another job, which is planned from the start.
        *whole, _ = seen(filename=f"{turn}.csv")
        assert json.dumps(quick[0]) == json.dumps(whole[0]).replace(f', "file": "{turn}.csv"', "")
        assert quick[1] == whole[1], (column, row, text)
        in_part += "summary" not in [each["code"] for each in diagnostics]
    assert in_part >= len(steps) // 2


@pytest.mark.parametrize("heading, field", [("Sale price", "sale_price"), ("Deposit", "deposit")])
def test_money_that_is_left_out_is_asked_about_in_the_next_file(web, queue, heading, field):
    def week(cell):
        return export(f"{TEA},{cell}", headings=f"{HEADINGS},{heading}")

    def questions():
        return [(each["option"], each["suggestions"]) for each in shelf.rows()["diagnostics"]
                if each["code"] == "ambiguous-column"]

    option = f"column-{field}"
    shelf = Stored(web, queue, week("0.50"))
    web.call("PATCH", shelf.path, {"options": {option: "none"}})
    assert (shelf.prices(), questions()) == ({"Tea": "€1.99"}, [])
    shelf.take(week("0.25"))
    assert questions() == [(option, ["D", "none"])] and not shelf.rows()["printable"]
    assert queue.lp(data=week("0.25")).failed
    web.cups.run("cancel", "-a", queue.name)
    shelf.take(week(""))
    assert (shelf.prices(), questions()) == ({"Tea": "€1.99"}, [])
    web.call("PATCH", shelf.path, {"options": {option: None}})
    shelf.take(week("0.25"))
    assert shelf.rows()["printable"]


def test_the_changes_tell_a_row_that_will_not_print_from_one_with_no_price(web, queue):
    shelf = Stored(web, queue, export(TEA, JAM, RICE))
    newer = export(TEA.replace("1.99", "") + ",", f"{JAM},1.50", f"{RICE},3.50",
                   headings=f"{HEADINGS},Sale price")
    changed = shelf.changes(newer)["worksheets"][0]["changed"]["first"]
    assert {each["name"]: (each["now"], "is_bad" in each) for each in changed} == {
        "Tea": ("", False), "Jam": ("1.50", False), "Rice": ("", True)}
