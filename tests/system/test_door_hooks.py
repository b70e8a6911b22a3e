"""Hooks, with requests as Grocy's and Homebox's sources make them."""
import http.client
import io
import json
import os
import signal
from urllib.parse import urlencode, urlsplit

import numpy as np
import pytest
from PIL import Image

from cups_server import wait_until
from doors import Door
from judges import zbar, zxing
from paper import same_ink
from product import EAN, label
from web_server import Answer

FORM = {"Content-Type": "application/x-www-form-urlencoded"}
STOCK = {"product": "Crème [cut] {today}", "grocycode": "grcy:p:13:60bf8b5244b04",
         "details": {"product": {"id": 13}, "product_barcodes": [{"barcode": "04006381333931"}]},
         "stock_entry": {"amount": 1.5, "note": None}, "font_family": "Source Sans Pro (Regular)",
         "due_date": "DD: 2027-06-09"}
ITEM = dict(Width=526, Height=200, QrSize=136, Margin=32, ComponentPadding=32, TitleText="Drill",
            TitleFontSize="32.000000", DescriptionText="\nLocation: Garage", Dpi="72.000000",
            URL="https://homebox.example/item/0b1c5f0e-8d7a-4c2e-9b1a-3f5d6e7a8b9c",
            DescriptionFontSize="25.600000", DynamicLength="true")


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm")


class Hook:
    def __init__(self, web, queue, **settings):
        self.web, self.queue = web, queue
        self.door = web.post("/doors", dict(kind="hook", printer=queue.name, **settings),
                             status=201).json
        self.url = urlsplit(self.door["addresses"][0])

    def call(self, body=b"", method="POST", headers=None, path=None, **query):
        connection = http.client.HTTPConnection(self.url.hostname, self.url.port)
        body = json.dumps(body) if isinstance(body, dict) else body
        connection.request(method, f"{path or self.url.path}?{urlencode(query)}", body,
                           headers or {})
        answer = Answer(connection.getresponse())
        connection.close()
        return answer

    def send(self, *words, **settings):
        """A busy machine may answer before it is a job."""
        before = self.last_job().get("id")
        answer = self.call(*words, **settings)
        assert answer.status in (201, 202), answer.data
        wait_until(lambda: self.last_job().get("id") != before)

    def last_job(self):
        return (self.web.get("/jobs")["jobs"] or [{}])[0]

    def printed(self):
        return [zxing(each).text for each in self.web.printed(self.queue)]


@pytest.fixture
def hook(web, queue):
    return lambda **settings: Hook(web, queue, **settings)


def test_grocy_prints_each_request_with_a_code_that_reads_back(web, hook):
    grocy = hook(program="grocy")
    for body in (STOCK, STOCK, {**STOCK, "due_date": "DD: 2027-06-08"}):
        grocy.send(body)
    for kind in ("chore", "battery", "recipe"):
        grocy.send(urlencode({kind: "A & B", "grocycode": f"grcy:{kind[0]}:4",
                              "details[0][name]": "x"}), headers=FORM)
    labels = web.printed(grocy.queue)
    assert [zxing(each).text for each in labels] == [STOCK["grocycode"]] * 3 + [
        "grcy:c:4", "grcy:b:4", "grcy:r:4"]
    assert same_ink(labels[0], labels[1]) and not same_ink(labels[0], labels[2])


def test_grocy_prints_any_name(hook):
    own, chosen = hook(program="grocy"), hook(program="grocy", options={"template": "product"})
    for grocy, name in [(chosen, "Tea"), (own, "Total"), (own, "name"), (own, "Pie \U000F0000")]:
        grocy.send({"recipe": name, "grocycode": "grcy:r:4"})
    assert own.printed() == ["grcy:r:4"] * 4


def test_grocy_is_not_broken_off_by_a_refusal_or_a_slow_cups(cups, hook):
    grocy = hook(program="grocy")
    assert grocy.call({"product": "Tea"}).status == 200
    assert grocy.last_job()["state"] == "failed" and "grocycode" in grocy.last_job()["message"]
    os.kill(cups.process.pid, signal.SIGSTOP)
    try:
        assert grocy.call(STOCK).status == 202
    finally:
        os.kill(cups.process.pid, signal.SIGCONT)
    grocy.send({"chore": "Sweep", "grocycode": "grcy:c:1"})
    wait_until(lambda: grocy.last_job()["title"] == "Sweep")
    assert grocy.printed() == [STOCK["grocycode"], "grcy:c:1"]


def test_only_an_allowed_page_may_post(hook):
    grocy = hook(program="grocy", allow_origins=["https://grocy.example"], listen="127.0.0.1:0")
    asked = grocy.call(method="OPTIONS", headers={
        "Origin": "https://grocy.example", "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "content-type"})
    assert asked.headers["Access-Control-Allow-Origin"] == "https://grocy.example"
    assert grocy.call(STOCK, headers={"Origin": "https://other.example"}).status == 403
    assert grocy.call({}, headers={"Origin": "https://grocy.example"}).status == 422
    assert grocy.call(STOCK, path="/hooks/" + "0" * 32).status == 404
    grocy.send(STOCK, headers={"Origin": "https://grocy.example"})
    assert grocy.printed() == [STOCK["grocycode"]]


def test_fields_follow_their_paths_and_stay_text(web, hook):
    mapped = hook(options={"template": "bin"},
                  fields={"location": "bins.0.code|place", "name": "item.name?"})
    mapped.send('{"bins": [{"code": 12345678901234.10}], "item": {"name": "a \\"1\\" 2"}}')
    mapped.send("item[name]=%5Bcut%5D+%7Bserial%7D&place=A-1&template=food&copies=2")
    mapped.send(place="B-2", printer="other")
    for body, words in [({"bins": []}, "no value at"), ({"place": None}, "no value at"),
                        ({"place": {"a": 1}}, "several values"), ('{"place": ', "faulty"),
                        ("[1]", "is a list"), (b"place=%FF", "UTF-8")]:
        assert mapped.call(body).status in (400, 422)
        assert mapped.last_job()["state"] == "failed" and words in mapped.last_job()["message"]
    assert mapped.call(method="GET", place="C-3").status == 400
    hook(options={"template": "bin"}).send({"location": "D-4", "other": [1], "copies": 2})
    assert hook(options={"template": "product"}).call({"title": "Jam", "name": ""}).status == 422
    stated = [("12345678901234.10", 'a "1" 2'), *[("A-1", "[cut] {serial}")] * 2, ("B-2", ""),
              ("D-4", ""), ("D-4", "")]
    for printed, (place, name) in zip(web.printed(mapped.queue), stated, strict=True):
        assert zbar(printed) == [place]
        assert same_ink(printed, label(template="bin", media="58x40mm", field_location=place,
                                       field_name=name))


def test_a_request_prints_as_the_same_table_does(web, hook):
    plain = hook(options={"template": "shelf"})
    hook(options={"template": "shelf"}, fields={"name": "what"}).send(
        {"what": "Tea", "name": "Other", "price": "0.99", "barcode": EAN})
    plain.send({"title": "Tea", "price": 0.99, "ean": EAN, "brand": None})
    plain.send({"name": "Tea", "price": "1.29", "sale_price": "0.99", "barcode": EAN})
    for body, came in [({"name": "Tea", "prize": "4.20"}, '"name", "prize"'),
                       ({"name": "Tea", "price": None}, '"price" (empty)'),
                       ({"foo": "X", "price": "1.10"}, '"foo", "price"'),
                       ({"item": {"title": "Tea", "tags": ["a"]}}, '"item.title", "item.tags.0"'),
                       ("{'name': 'x'}", "{'name': 'x'}")]:
        assert plain.call(body).status in (202, 400, 422)
        wait_until(lambda: came in plain.last_job().get("diagnostics", [{}])[-1].get("message", ""))
    hook(options={"template": "bin"}).call({"shelf_code_x": "D-4"})
    wait_until(lambda: "no column fills" in plain.last_job()["message"])
    tables = [f"name,price,barcode\nTea,0.99,{EAN}\n"] * 2 + [
        f"name,price,sale_price,barcode\nTea,1.29,0.99,{EAN}\n"]
    for printed, table in zip(web.printed(plain.queue), tables, strict=True):
        assert same_ink(printed, label(table, template="shelf", media="58x40mm"))


def test_a_wrong_value_is_refused_without_a_list_of_what_came(web, hook):
    shelf = hook(options={"template": "shelf"})
    before = shelf.last_job().get("id")
    answer = shelf.call({"name": "Tea", "price": "1.10", "barcode": "4006381333932"})
    wait_until(lambda: shelf.last_job().get("id") != before)
    told = answer.data.decode() + json.dumps(shelf.last_job())
    assert "check digit" in told and "request had" not in told


def test_a_warning_shows_in_the_job_that_the_card_names(web, hook):
    grocy = hook(program="grocy")
    grocy.send({"recipe": "Pie \U000F0000", "grocycode": "grcy:r:4"})
    assert grocy.printed() == ["grcy:r:4"]
    job = web.get(f"/jobs/{Door(web, grocy.door).now()['last']['job']}")
    assert [each["code"] for each in job["door"]["warnings"]] == ["missing-glyph"]
    assert "diagnostics" not in job and grocy.last_job()["door"] == job["door"]


def test_what_was_accepted_prints_once_though_the_server_is_killed(web, cups, hook):
    grocy = hook(program="grocy")
    os.kill(cups.process.pid, signal.SIGSTOP)
    try:
        assert grocy.call({"chore": "Dust", "grocycode": "grcy:c:7"}).status == 202
        web.process.kill()
        web.process.wait()
    finally:
        os.kill(cups.process.pid, signal.SIGCONT)
    web.start()
    wait_until(lambda: grocy.last_job().get("title") == "Dust")
    assert grocy.printed() == ["grcy:c:7"]


def test_a_wrong_address_shows_on_the_card_and_a_closing_slash_is_none(web, hook):
    own, shared = hook(program="grocy", listen="127.0.0.1:0"), hook(program="grocy")
    assert own.call(STOCK, path=own.url.path[:-1]).status == 404
    assert "wrong or former address" in Door(web, own.door).now()["last"]["message"]
    for each in (own, shared):
        each.send(STOCK, path=each.url.path + "/")
    assert len(own.printed()) == 2


def test_the_secret_is_the_servers_and_can_be_replaced(web, hook):
    grocy = hook(program="grocy", secret="a" * 32)
    secret, path = grocy.url.path.split("/")[-1], f"/doors/{grocy.door['id']}"
    assert secret != "a" * 32
    assert web.call("PATCH", path, {"name": "Pantry"}).json["addresses"] == grocy.door["addresses"]
    grocy.send(STOCK)
    assert secret not in json.dumps(web.get("/jobs")) + (web.cups.root / "error_log").read_text()
    (address,) = web.call("PATCH", path, {"secret": None}).json["addresses"]
    assert grocy.call(STOCK).status == 404
    grocy.send(STOCK, path=urlsplit(address).path)
    assert len(grocy.printed()) == 2


def test_homebox_gets_its_picture_and_prints_only_when_it_sends_that(hook):
    homebox = hook(program="homebox")
    before = homebox.last_job().get("id")
    for size in [(1201, 507), (333, 401), (526, 200)]:
        answer = homebox.call(method="GET", **{**ITEM, "Width": size[0], "Height": size[1]})
        picture = Image.open(io.BytesIO(answer.data))
        assert (answer.headers["Content-Type"], picture.size) == ("image/png", size)
        assert zbar(~np.array(picture.convert("1"))) == [ITEM["URL"]]
    assert homebox.last_job().get("id") == before
    homebox.send(answer.data, headers=FORM)
    assert homebox.printed() == [ITEM["URL"]]


@pytest.mark.parametrize("size", [(526, 200), (333, 401)])
def test_homeboxs_additional_information_is_on_its_label(hook, size):
    homebox = hook(program="homebox")
    item = {**ITEM, "Width": size[0], "Height": size[1], "DescriptionText": "Cordless, 18 V " * 4}
    plain, fuller = (np.array(Image.open(io.BytesIO(homebox.call(method="GET", **each).data)))
                     for each in (item, {**item, "AdditionalInformation": "Property of Elm Farm"}))
    assert not np.array_equal(plain, fuller)


def test_a_labels_words_name_its_job_in_the_app_but_reach_neither_cups_nor_the_journal(web, hook):
    grocy = hook(program="grocy")
    grocy.send({"chore": "Ms Private", "grocycode": "grcy:c:1"})
    web.post("/jobs", job=grocy.last_job()["id"], status=201)
    web.post("/jobs", "Ms Private", printer=grocy.queue.name, subject="Ms Private", status=201)
    assert len(web.printed(grocy.queue)) == 3
    assert [job["title"] for job in web.get("/jobs", limit=3)["jobs"]] == ["Ms Private"] * 3
    recorded = json.loads(web.cups.dotsnap("jobs", "--json").stdout)["jobs"]
    assert [job["title"] for job in recorded[:3]] == ["Labels", "1 label", "1 label"]
    assert "Private" not in json.dumps(recorded)
