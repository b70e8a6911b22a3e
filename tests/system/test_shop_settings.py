"""One store of settings and answers, which the app, dotsnap and lp all obey."""
import hashlib
import json
import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

import paper
from product import EAN, TOP, flags, label
from web_server import WebServer

TEA = "name,price\nTea,1.50\n"
TWO_PRICES = "Name,Price,Retail price,Aisle\nTea,1.00,2.00,3\n"


@pytest.fixture
def web(cups):
    with WebServer(cups) as server:
        yield server


def same(printed, expected):
    return numpy.array_equal(printed, expected)


def by_each_door(web, queue, data):
    web.post("/jobs", data, status=201, printer=queue.name)
    yield from web.printed(queue)
    web.cups.dotsnap("print", "-d", queue.name, "-", data=data)
    yield from paper.printed(queue.device.take())
    yield from queue.lp(data=data).labels


def test_what_is_set_in_the_app_reaches_dotsnap_and_lp(web, cups):
    queue = cups.queue("zpl-203", "PageSize=4x6", "currency-default=USD")
    web.call("PATCH", "/settings", {"currency": "EUR", "locale": "de_DE", "media": "40x30mm"})
    web.call("PATCH", f"/printers/{queue.name}/settings", {"media": "58x40mm"})
    expected = label(TEA, currency="EUR", locale="de_DE", media="58x40mm")
    assert [same(each, expected) for each in by_each_door(web, queue, TEA)] == [True] * 3


def test_a_printers_size_becomes_the_one_that_print_dialogs_offer(web, cups):
    queue = cups.queue("zpl-203", "PageSize=4x6")
    ppd = cups.root / f"etc/ppd/{queue.name}.ppd"
    web.call("PATCH", f"/printers/{queue.name}/settings", {"media": "58x40mm"})
    assert "*DefaultPageSize: 58x40mm" in ppd.read_text()
    cups.dotsnap("settings", "-d", queue.name, "-o", "media=50x30mm")
    assert "*DefaultPageSize: 50x30mm" in ppd.read_text()


def test_a_jobs_own_option_wins_but_a_default_that_a_client_repeats_does_not(web, cups):
    queue = cups.queue("zpl-203", "PageSize=4x6")
    cups.dotsnap("settings", "-o", "media=58x40mm", "-o", "print-darkness=30")
    dialog = queue.lp(barcode=EAN, PageSize="4x6", PrintDarkness="Auto")
    assert same(dialog.labels[0], label(barcode=EAN, media="58x40mm"))
    assert dialog.stream == queue.lp(barcode=EAN, media="58x40mm", print_darkness=30).stream
    for own in {"media": "4x6in"}, {"PageSize": "Custom.4x6in"}:
        assert same(queue.lp(barcode=EAN, **own).labels[0], label(barcode=EAN, media="4x6in"))
    phone = queue.lp("-o", "media-col={media-size={x-dimension=10000 y-dimension=15000}}",
                     barcode=EAN)
    assert same(phone.labels[0], label(barcode=EAN, media="100x150mm"))


def test_a_shared_queues_stand_in_page_is_the_size_that_the_shop_has_set(web, cups):
    queue = cups.queue()
    cups.dotsnap("add-printer", queue.name, queue.device.uri, "-m", "zpl-203", "--share")
    cups.dotsnap("settings", "-o", "media=58x40mm")
    (printed,) = queue.lp(barcode=EAN, media="Fitted").labels
    assert same(printed, label(barcode=EAN, media="58x40mm"))


def test_a_job_may_set_by_one_name_what_the_shop_sets_by_another(web, cups):
    cups.dotsnap("settings", "-o", "magnification=100")
    assert web.post("/check", barcode=EAN, module_width="0.25mm").json["labels"] == 1
    cups.dotsnap("check", "-o", f"barcode={EAN}", "-o", "module-width=0.25mm")
    assert web.call("PATCH", "/settings", {"module-width": "0.3mm"}).json == {
        "module-width": "0.3mm"}


def test_the_command_shows_sets_and_unsets(web, cups):
    queue = cups.queue()
    cups.dotsnap("settings", "-o", "currency=EUR")
    shown = cups.dotsnap("settings", "-d", queue.name.upper(), "-o", "finish=tear").stdout
    assert b"  currency=EUR\n" in shown and b"  finish=tear\n" in shown
    assert web.get(f"/printers/{queue.name}/settings") == {"finish": "tear"}
    for words in ["-o", "curency=EUR"], ["-o", "finish=fold"], ["unset", "locale"], ["forget", "1"]:
        cups.dotsnap("settings", *words, status=1)
    cups.dotsnap("settings", "-d", "nowhere", "-o", "finish=tear", status=2)
    cups.dotsnap("settings", "unset", "currency")
    shown = json.loads(cups.dotsnap("settings", "--json").stdout)
    assert (shown["settings"], shown["printers"]) == ({}, {queue.name: {"finish": "tear"}})


def test_changes_at_the_same_time_all_hold_and_a_stale_one_is_refused(web, cups):
    first = web.call("GET", "/settings").headers["ETag"]
    changes = {f"field-n{i}": str(i) for i in range(16)}

    def change(name):
        if int(changes[name]) % 2:
            web.call("PATCH", "/settings", {name: changes[name]})
        else:
            cups.dotsnap("settings", "-o", f"{name}={changes[name]}")

    with ThreadPoolExecutor(8) as clients:
        list(clients.map(change, changes))
    for method in "PUT", "PATCH":
        assert web.call(method, "/settings", {}, 412, {"If-Match": first}).codes == ["stale"]
    now = web.call("GET", "/settings")
    assert now.json == changes
    assert web.call("PUT", "/settings", {"currency": "EUR"},
                    headers={"If-Match": now.headers["ETag"]}).json == {"currency": "EUR"}
    assert web.call("PATCH", "/settings", {"currency": None}).headers["ETag"] == first


@pytest.mark.parametrize("spoil", [
    lambda text: text[:len(text) // 2], lambda text: "",
    lambda text: text.replace('shop": 1', 'shop": 2'),
    lambda text: text.replace("currency", "money")])
def test_a_damaged_or_later_store_refuses_jobs_and_is_left_alone(web, cups, spoil):
    queue = cups.queue()
    web.call("PUT", "/settings", {"currency": "EUR"})
    web.store.write_text(spoilt := spoil(web.store.read_text()))
    job = queue.lp(barcode=EAN)
    assert job.failed and "shop.json" in job.status and job.stream == b""
    assert "shop.json" in cups.dotsnap("render", "-o", f"barcode={EAN}", status=3).stderr
    assert web.post("/render", status=500, barcode=EAN).codes == ["bad-settings"]
    web.call("PATCH", "/settings", {"locale": "de"}, 500)
    assert web.store.read_text() == spoilt


def answer(web, data, **options):
    """As a clerk does: opens a list, and then answers."""
    stored = web.post("/lists", data, status=201, filename="week.csv").json
    web.call("PATCH", f"/lists/{stored['id']}",
             {"options": {name.replace("_", "-"): value for name, value in options.items()}})
    return stored["id"]


def checked(web, data, **options):
    """The name and the price of each label, and the codes that bear on answers."""
    plan = json.loads(web.cups.dotsnap("check", "--json", "--each", *flags(options), "-", data=data,
                                       status=None).stdout)
    codes = [each["code"] for each in plan["diagnostics"]
             if each["level"] == "error" or each["code"] == "remembered-answer"]
    return [text for each in plan.get("each", []) for text in each["texts"][:2]], codes


def test_an_answer_in_the_app_serves_dotsnap_and_lp_until_it_is_forgotten(web, cups):
    queue = cups.queue("zpl-203", "PageSize=58x40mm")
    assert queue.lp(data=TWO_PRICES).failed
    cups.run("cancel", "-a", queue.name)
    answer(web, TWO_PRICES, column_price="C")
    expected = label(TWO_PRICES, column_price="C", media="58x40mm")
    assert [same(each, expected) for each in by_each_door(web, queue, TWO_PRICES)] == [True] * 3
    assert checked(web, TWO_PRICES) == (["Tea", "2.00"], ["remembered-answer"])
    assert checked(web, TWO_PRICES, column_price="B") == (["Tea", "1.00"], [])
    (export,) = web.get("/answers")["answers"]
    assert (export["name"], export["options"]) == ("week.csv", {"column-price": "Retail price"})
    web.call("DELETE", f"/answers/{export['id']}")
    assert checked(web, TWO_PRICES) == ([], ["ambiguous-column"])


def test_an_answer_follows_its_heading_and_never_serves_a_file_that_only_looks_alike(web):
    answer(web, TWO_PRICES, column_price="C")
    for data in ["Aisle,retail_price,Name,Price\n3,2.00,Tea,1.00\n",
                 "Supplier,Name,Price,Retail price,Aisle\nAcme,Tea,1.00,2.00,3\n"]:
        assert checked(web, data) == (["Tea", "2.00"], ["remembered-answer"])
    for data in ["Name,Price,Retail price\nTea,1.00,2.00\n",
                 "Name,Price,Retail price,Aisle,Supplier,Stock\nTea,1.00,2.00,3,Acme,4\n",
                 "Name,Price,Retail price,Aisle,Selling price\nTea,1.00,2.00,3,2.50\n",
                 "Name,Price,Retail price,Aisle,Retail price\nTea,1.00,2.00,3,2.50\n"]:
        assert checked(web, data) == ([], ["ambiguous-column"])
    assert "remembered-answer" not in checked(web, TWO_PRICES.replace("2.00", "ask us"))[1]


def test_no_column_is_no_answer_about_one_that_is_new(web):
    data = "Name,Price,Aisle,Supplier\nTea,2.00,3,Acme\n"
    answer(web, data, column_sale_price="none")
    assert checked(web, data)[1] == ["remembered-answer"]
    on_sale = "Name,Price,Aisle,Supplier,Sale price\nTea,2.00,3,Acme,1.50\n"
    assert checked(web, on_sale) == ([], ["ambiguous-column"])


def test_what_is_true_of_one_file_alone_is_not_remembered(web):
    answer(web, TWO_PRICES, where="aisle:3", copies="2", today="2030-01-01", allow="no-price")
    answer(web, "Column1,Column2,Column3\nTea,4,1.00\n", column_name="Column1",
           column_price="Column3")
    assert web.get("/answers")["answers"] == []


def test_the_settings_and_choices_of_database_1_move_into_the_store(cups):
    queue, web = cups.queue(), WebServer(cups)
    headings = json.dumps(dict(zip("ABCD", TWO_PRICES.split("\n")[0].split(","))),
                          separators=",:")
    with sqlite3.connect(web.folder / "dotsnap.db") as database:
        database.executescript((TOP / "tests/system/released/server-1.sql").read_text())
        database.executemany("REPLACE INTO settings VALUES (?, ?)", [
            ("", '{"currency":"EUR"}'), (queue.name, '{"media":"50x30mm"}')])
        database.execute("INSERT INTO choices VALUES (?, ?)", (
            hashlib.blake2b(headings.encode(), digest_size=24).hexdigest(),
            '{"column-price":"C","template":"product","sheet":"Wine"}'))
    with web:
        assert same(queue.lp(data=TEA).labels[0], label(TEA, currency="EUR", media="50x30mm"))
        assert web.post("/lists", TWO_PRICES, status=201).json["options"] == {"template": "product"}
        assert checked(web, TWO_PRICES)[0] == ["Tea", "€2.00"]
        web.call("PUT", "/settings", {})
        web.process.terminate()
        web.process.wait()
        web.start()
        assert web.get("/settings") == {}


def test_the_app_offers_no_country_whose_language_or_currency_is_refused(web):
    table = re.search(r"TABLE = `(.*?)`", (TOP / "web/settings/countries.ts").read_text(), re.S)[1]
    for country, currency, *languages in map(str.split, table.split(";")):
        for language in languages:
            web.call("PUT", "/settings", {"locale": f"{language}_{country}", "currency": currency})
