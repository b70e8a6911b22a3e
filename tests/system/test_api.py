"""The HTTP API gives the command's dots, and prints each job once."""
import base64
import io
import json
import re
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

import paper
import web_load
from cups_server import Device
from judges import zbar
from product import BUILD, EAN, SAMPLES, TOP, dotsnap, label, labels, plan, render
from scripted_printer import ScriptedPrinter
from tables import product_list
from web_server import OPENAPI, WebServer

SHELF = {"media": "58x40mm", "currency": "EUR"}
CODES = product_list(6)[1]
WRONG = "4006381333932"


@pytest.fixture
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")


def barcodes(printed):
    return [code for each in printed for code in zbar(each)]


def add_list(web, text, **query):
    return web.post("/lists", text, status=201, **query).json["id"]


@pytest.mark.parametrize("name, model, options", [
    ("products.csv", "zpl-203", SHELF), ("products.xlsx", "tspl-300", SHELF),
    ("page.ps", "zpl-203", {"media": "58x40mm"}), ("receipt.label", "escpos-80", {}),
    ("food.csv", "brother-ql-800", {"template": "food", "media": "62mm", "today": "2026-03-01"})])
def test_the_api_gives_what_the_command_gives(web, name, model, options):
    path = SAMPLES / name
    query = dict(options, model=model, filename=path)
    assert web.post("/render", path, **query).data == render(path, model, **options)
    assert web.post("/check", path, **query).json == plan(path, model, **options)


def test_a_preview_has_the_dots_that_print(web):
    path = SAMPLES / "products.csv"
    printed = labels(path, **SHELF)
    shown = paper.from_png(io.BytesIO(web.post("/preview", path, label=3, **SHELF).data))
    assert paper.same_ink(shown, printed[2])
    proof = web.post("/preview", path, **SHELF).data
    facts = subprocess.check_output(["pdfinfo", "-"], input=proof)
    assert re.search(rb"Pages: +(\d+)", facts)[1] == b"%d" % len(printed)


def test_the_original_of_a_page_is_drawn_at_the_heads_pitch(web):
    stored = web.post("/uploads", SAMPLES / "page.ps", status=201).json
    picture = Image.open(io.BytesIO(web.post("/original", **stored).data))
    assert picture.size == pytest.approx((58 * 8, 40 * 8), abs=4)
    assert zbar(np.array(picture) < 128) == zbar(label(SAMPLES / "page.ps")) != []


def test_a_file_in_the_printers_language_goes_through_untouched(web, queue):
    stream = render(barcode=EAN, media="58x40mm")
    assert web.post("/lists", stream, status=422, filename="a.zpl").codes == ["not-a-list"]
    web.post("/jobs", stream, status=201, printer=queue.name, filename="a.zpl")
    assert np.array_equal(web.printed(queue), paper.printed(stream))


def test_zpl_that_passes_through_is_checked_as_by_the_command_and_shown_label_by_label(web):
    zpl = b"".join(b"^XA^FO40,40^BY3^BCN,80^FDBOX%d^FS^XZ\n" % n for n in range(3))
    zpl += b"^XA^FO780,50^A0N,40^FDedge^FS^XZ"
    options = {"model": "zpl-203", "media": "4x6in"}
    told = plan(zpl, media="4x6in")["diagnostics"]
    shown = web.post("/preview", zpl, label=3, format="json", **options).json
    picture = Image.open(io.BytesIO(base64.b64decode(shown["png"]))).convert("L")
    assert zbar(np.array(picture) < 128) == ["BOX2"] and shown["last"] == 4
    answered = web.post("/check", zpl, **options).json["diagnostics"]
    assert sorted(each["message"] for each in answered) == sorted(each["message"] for each in told)
    assert "ink-cut-off" in [each["code"] for each in answered]


def test_bad_input_is_refused_with_its_place_and_prints_nothing(web, queue):
    table = f"name,price,ean\nTea,1.00,{EAN}\nJam,2.00,{WRONG}\n"
    assert web.post("/check", table).codes == ["check-digit"]
    for route in "/preview", "/render", "/jobs":
        first = web.post(route, table, status=422, printer=queue.name).json["diagnostics"][0]
        assert (first["code"], first["row"], first["field"]) == ("check-digit", 3, "barcode")
    assert web.printed(queue) == []


def test_a_job_takes_the_queues_defaults_then_the_servers_settings_then_its_own(web, queue):
    text = "[price] 1.99\n"
    web.call("PUT", f"/printers/{queue.name}/settings", {"media": "50x30mm", "locale": "fr"})
    job = web.post("/jobs", text, status=201, printer=queue.name, locale="de").json
    (printed,) = web.printed(queue)
    assert np.array_equal(printed, label(text, media="50x30mm", currency="EUR", locale="de"))
    assert web.get(f"/jobs/{job['id']}", wait=30).items() >= {"state": "done", "sent": 1}.items()
    assert web.get("/jobs")["jobs"][0]["id"] == job["id"]


def test_requests_with_one_key_print_once(web, queue):
    def send(code):
        return web.post("/jobs", status=None, headers={"Idempotency-Key": "order 7"},
                        printer=queue.name, barcode=code)

    with ThreadPoolExecutor(6) as clients:
        answers = list(clients.map(send, [EAN] * 6))
    assert sorted(each.status for each in answers) == [200] * 5 + [201]
    assert len({each.json["id"] for each in answers}) == 1
    assert send(CODES[0]).codes == ["conflict"]
    assert barcodes(web.printed(queue)) == [EAN]


def test_a_job_is_cancelled_repeated_and_resumed(web, cups, queue):
    def again(job, **query):
        return web.post("/jobs", status=201, job=job["id"], **query).json

    cups.run("cupsdisable", queue.name)
    job = web.post("/jobs", product_list(6)[0], status=201, printer=queue.name).json
    assert web.call("DELETE", f"/jobs/{job['id']}").json["state"] == "cancelled"
    cups.run("cupsenable", queue.name)
    again(job)
    assert barcodes(web.printed(queue)) == CODES
    resumed = again(job, **{"from": 3})
    assert barcodes(web.printed(queue)) == CODES[2:]
    again(resumed, **{"from": 2})
    assert barcodes(web.printed(queue)) == CODES[3:]
    again(job, page_ranges="1,3-4,6", **{"from": 3})
    assert barcodes(web.printed(queue)) == [CODES[3], CODES[5]]
    again(job, output_order="reverse", **{"from": 5})
    assert barcodes(web.printed(queue)) == [CODES[1], CODES[0]]


def test_a_preview_follows_a_counter_and_does_not_use_it_up(web, queue):
    def shown():
        return zbar(paper.from_png(io.BytesIO(web.post("/preview", text, label=1, **query).data)))

    text, query = "[code128] {serial}\n", dict(printer=queue.name, counter="web", serial_start="41")
    assert shown() == shown() == ["41"]
    web.post("/jobs", text, status=201, **query)
    assert barcodes(web.printed(queue)) == ["41"]
    assert shown() == ["42"]
    assert {"name": "web", "next": "42"} in web.get("/counters")["counters"]


def test_rows_are_searched_sorted_and_found_by_their_code(web):
    def numbers(**query):
        return [row["row"] for row in web.post("/rows", list=list_id, **query).json["rows"]]

    list_id = add_list(web, "Name;Price;EAN;SKU\nGreen TEA;10,50;036000291452;A1\n"
                       f"Jam;9,99;{WRONG};A2\nBlack tea;1.200,00;{EAN};A3\n", **SHELF)
    assert numbers(search="tea") == [2, 4]
    assert numbers(order=2) == [3, 2, 4] and numbers(order=-1) == [3, 2, 4]
    assert numbers(show="problems") == [3]
    assert numbers(code="0036000291452") == [2] and numbers(code="A3") == [4]
    assert numbers(offset=1, limit=1) == [3]


def test_rows_are_bad_even_if_none_is_good(web):
    table = web.post("/rows", f"name,ean\nTea,{WRONG}\nJam,{WRONG}\n").json
    assert (table["printable"], table["counts"]["bad"]) == (False, 2)


def test_a_variant_is_found_by_the_name_on_its_label(web):
    shop = ("Handle,Title,Option1 Value,Variant Price\n"
            "a,Shirt,S,10.00\na,,M,11.00\nb,Sock,S,2.00\n")
    rows = web.post("/rows", shop, search="shirt").json["rows"]
    assert [(row["row"], row.get("name")) for row in rows] == [(2, None), (3, "Shirt")]


def test_a_mended_cell_prints_and_a_newer_export_shows_its_changes(web, queue):
    def export(*prices):
        return "Item,Cost each,EAN\n" + "".join(
            f"Tea {n},{price},{code}\n" for n, (price, code) in enumerate(zip(prices, CODES)))

    list_id = add_list(web, export("1.00", "2.00", "3.00"))
    web.call("PATCH", f"/lists/{list_id}", {"options": {"column-price": "B"}, "mends": {"C3": EAN}})
    web.post("/jobs", status=201, list=list_id, printer=queue.name)
    assert barcodes(web.printed(queue)) == [CODES[0], EAN, CODES[2]]

    for _ in range(2):
        web.call("PUT", f"/lists/{list_id}/file", export("1.00", "2.00", "3.50", "4.00"))
    changed = web.post("/rows", list=list_id, show="changed", printer=queue.name).json["rows"]
    assert [row["row"] for row in changed] == [3, 4, 5]
    later = web.post("/check", list=add_list(web, export("9.00")), printer=queue.name).json
    assert later["columns"]["price"] == "Cost each"
    assert "remembered-answer" in [each["code"] for each in later["diagnostics"]]
    web.call("DELETE", f"/lists/{list_id}")
    assert list_id not in [each["id"] for each in web.get("/lists")["lists"]]


def test_a_saved_template_and_its_logo_print_from_lp(web, queue):
    logo = paper.encoded(Image.new("L", (40, 40), 0))
    markup = "[# ours]\n[image height=5mm] mark.png\n[barcode] {barcode}\n"
    web.call("PUT", "/pictures/mark.png", logo)
    web.call("PUT", "/templates/ours", markup)
    refusal = web.call("PUT", "/templates/ours", "[text] a\n[text blod] b\n", 422).json
    assert refusal["diagnostics"][0]["line"] == 2
    assert web.get("/templates/ours")["markup"] == markup
    (printed,) = queue.lp(data=f"barcode\n{EAN}\n", template="ours").labels
    assert zbar(printed) == [EAN] and printed[20:50, 20:50].all()
    web.call("DELETE", "/templates/ours")
    assert "ours" not in [each["name"] for each in web.get("/templates")["templates"]]


def test_a_printer_is_added_once_and_only_with_a_devices_address(web, cups, tmp_path):
    cups.devices.append(device := Device())
    printer = {"name": "till", "device": device.uri, "model": "tspl-203", "media": "50x30mm"}
    web.post("/printers", dict(printer, device=f"file://{tmp_path}/out"), status=422)
    web.post("/printers", dict(printer, model="none"), status=422)
    web.post("/printers", printer, status=201)
    web.post("/printers", printer, status=409)
    (listed,) = [each for each in web.get("/printers")["printers"] if each["name"] == "till"]
    assert (listed["model"], listed["media"], listed["state"]) == ("tspl-203", "50x30mm", "idle")


def test_a_printer_without_paper_says_so(web, cups):
    queue = cups.queue(device=ScriptedPrinter())
    assert web.post(f"/printers/{queue.name}/status").json["state"] == "ready"
    queue.device.fault = "paper"
    assert web.post(f"/printers/{queue.name}/status").json["faults"] == ["paper-out"]


@pytest.mark.parametrize("path, query, words, status", [
    ("/models", {}, ["models"], 200), ("/options", {}, ["options"], 200),
    ("/options", {"model": "tspl-203"}, ["options", "-m", "tspl-203"], 200),
    ("/options", {"model": "none"}, ["options", "-m", "none"], 422),
    ("/templates", {}, ["templates"], 200), ("/counters", {}, ["counters"], 200),
    ("/templates/shelf", {}, ["templates", "show", "shelf"], 200),
    ("/templates/none", {}, ["templates", "show", "none"], 404)])
def test_the_catalogue_is_the_commands(web, path, query, words, status):
    said = subprocess.run([BUILD / "dotsnap", *words, "--json"], env=web.env, capture_output=True)
    assert web.get(path, status=status, **query) == json.loads(said.stdout)


def test_a_scan_is_measured_as_the_command_measures_it(web):
    (dots,) = paper.printed(dotsnap("calibrate", "-m", "zpl-203", "-o", "media=58x40mm").stdout)
    scan = paper.encoded(paper.picture(dots.repeat(3, 0).repeat(3, 1)), dpi=(610, 610))
    answer = web.post("/calibration", scan).json
    assert answer["options"]
    assert answer == json.loads(dotsnap("calibrate", "--json", "-", data=scan).stdout)


def test_the_server_holds_no_code_that_parses_a_users_file():
    names = subprocess.check_output(["nm", BUILD / "dotsnap-server"], text=True).split()
    assert "queue_add" in names
    assert not {"ds_job_open", "ds_content_open", "ds_picture_read", "ds_markup_next"} & set(names)


def test_kill_9_loses_nothing_that_was_confirmed(cups, queue):
    def send(status):
        return web.post("/jobs", status=status, headers={"Idempotency-Key": "k"}, list=list_id,
                        printer=queue.name).json["id"]

    with WebServer(cups) as web:
        list_id = add_list(web, f"name,ean,price\nTea,{WRONG},1\n")
        web.call("PATCH", f"/lists/{list_id}", {"mends": {"B2": EAN}})
        web.call("PUT", "/settings", {"locale": "de"})
        job = send(201)
        web.process.kill()
        web.process.wait()
        web.start()
        assert web.get(f"/lists/{list_id}")["mends"] == {"B2": EAN}
        assert web.get("/settings") == {"locale": "de"}
        assert send(200) == job
        assert barcodes(web.printed(queue)) == [EAN]


def test_a_job_that_was_recorded_but_not_yet_released_prints_after_a_restart(cups, queue):
    cups.run("cupsdisable", queue.name)
    with WebServer(cups) as web:
        job = web.post("/jobs", status=201, printer=queue.name, barcode=EAN).json
    cups.run("lp", "-i", job["cups_id"], "-H", "hold")
    with sqlite3.connect(web.folder / "dotsnap.db") as database:
        database.execute("UPDATE jobs SET released = 0")
    cups.run("cupsenable", queue.name)
    with web:
        assert barcodes(web.printed(queue)) == [EAN]


def test_eight_clients_lose_and_double_no_label(web):
    outcomes, _ = web_load.run(web, 30)
    assert outcomes["good jobs"] == 24


def test_the_description_has_exactly_the_routes_that_there_are(web):
    routes = [route for path in (TOP / "server").glob("*.c")
              for route in re.findall(r'\{"([A-Z]+)", "(/[^"]*)"', path.read_text())]
    described = {(method.upper(), re.sub(r"\{\w+\}", "*", path))
                 for path, operations in web.get("/openapi.json")["paths"].items()
                 for method in operations if method != "parameters"}
    assert described == {*routes, ("GET", "/openapi.json"), ("GET", "/icons.ttf")}
    manual = (TOP / "docs/api.md").read_text()
    assert [path for path in OPENAPI["paths"] if f"`{path}`" not in manual] == []
    assert "zpl-203" in [each["name"] for each in web.get("/models")["models"]]
    assert "copies" in [each["name"] for each in web.get("/options", model="zpl-203")["options"]]
    assert "price" in web.get("/markup")["derived_fields"]["saving"]


def test_the_programmers_guide_prints_its_label_in_three_ways(cups, tmp_path):
    guide = (TOP / "docs/programmer.md").read_text()
    (tmp_path / "order.json").write_text(re.search(r"```json\n(.*?)```", guide, re.S)[1])
    queue = cups.queue("zpl-203", "PageSize=58x40mm")
    with WebServer(cups) as web:
        script = ("".join(re.findall(r"```sh\n(.*?)```", guide, re.S)).replace("labels", queue.name)
                  .replace("8631", str(web.port)).replace("curl ", "curl -fsS --noproxy '*' "))
        subprocess.run(["sh", "-ec", script], cwd=tmp_path, check=True,
                       env=dict(web.env, PATH=f"{BUILD}:{web.env['PATH']}"))
        assert zbar(paper.from_png(tmp_path / "label.png")) == [EAN]
        assert barcodes(web.printed(queue)) == [EAN] * 3


def test_the_manuals_examples_work(cups, tmp_path):
    queue = cups.queue("zpl-203", "PageSize=58x40mm", name="labels")
    script = "".join(re.findall(r"```sh\n(api=.*?|curl.*?)```", (TOP / "docs/api.md").read_text(),
                                re.S))
    (tmp_path / "prices.csv").write_text(product_list(6)[0])
    with WebServer(cups) as web:
        script = script.replace("8631", str(web.port)).replace("curl ", "curl -fsS --noproxy '*' ")
        said = subprocess.check_output(["sh", "-ec", script], cwd=tmp_path, text=True)
        assert json.JSONDecoder().raw_decode(said)[0]["labels"] == 6
        assert zbar(paper.from_png(tmp_path / "label.png")) == [CODES[1]]
        assert barcodes(web.printed(queue)) == [*CODES, EAN, EAN, CODES[0], CODES[2], CODES[2]]
