"""Finding, adding, correcting and removing printers, by the command and through the API."""
import json
import re

import pytest

from cups_server import Device, Server, switched_off, wait_until
from devices import CLONE, LASER, ZEBRA, administered
from judges import zbar
from product import EAN
from tables import product_list
from web_server import WebServer


@pytest.fixture(scope="module")
def shop():
    with Server() as server:
        yield server


@pytest.fixture(scope="module")
def web(shop):
    with WebServer(shop) as server:
        yield server


def test_a_private_server_cannot_search_until_it_has_the_tests_backend():
    with Server("LogLevel debug") as server:
        assert "could not search" in server.dotsnap("find-printers", status=3).stderr
        server.offer()
        assert b"found no printer" in server.dotsnap("find-printers").stdout
        log = (server.root / "error_log").read_text()
        assert re.findall(r"Started backend (\S+)", log) == [f"{server.root}/finder/backend/listed"]


def test_found_printers_come_with_their_models_and_ports_are_left_out(shop):
    shop.offer(LASER, ("socket", "Unknown", ""), ZEBRA, ("serial:/dev/ttyS0", "Unknown", ""), CLONE)
    found = json.loads(shop.dotsnap("find-printers", "--json").stdout)["devices"]
    assert [(each["device"], each["sure"], [model["name"] for model in each["models"]])
            for each in found] == [(ZEBRA[0], True, ["zebra-zd220"]),
                                   (CLONE[0], False, ["rollo-x1038", "tspl-203", "tspl-300"]),
                                   (LASER[0], False, [])]
    said = shop.dotsnap("find-printers").stdout.decode()
    assert f"address: '{ZEBRA[0]}'\n  model:   zebra-zd220\n" in said
    assert "perhaps rollo-x1038 or tspl-203" in said and "none that dotsnap knows" in said


@pytest.mark.parametrize("address, uri", [
    ("localhost", "socket://localhost:9100"), (" 127.0.0.1:6101 ", "socket://127.0.0.1:6101"),
    ("127.000.000.010", "socket://127.0.0.10:9100"), ("::1", "socket://[::1]:9100"),
    ("[::1]:9101", "socket://[::1]:9101"), ("socket://127.0.0.1", "socket://127.0.0.1")])
def test_a_bare_address_is_a_network_printer(shop, address, uri):
    shop.dotsnap("add-printer", "bare", address, "--model", "zpl-203")
    assert shop.run("lpstat", "-v", "bare").split()[-1] == uri


@pytest.mark.parametrize("address", ["", "127.0.0", "127.0.0.300", "localhost:", "localhost:99999",
                                     "my printer", "/dev/usb/lp0"])
def test_what_is_no_address_is_refused(shop, address):
    done = shop.dotsnap("add-printer", "none", address, "--model", "zpl-203", status=2)
    assert "is no printer's address" in done.stderr


@pytest.mark.parametrize("command", [["add-printer", "x", "localhost"], ["check"], ["options"]])
def test_an_unknown_model_gets_suggestions(shop, command):
    said = shop.dotsnap(*command, "--model", "Zebra ZD 421d", status=2).stderr
    assert "you may mean zebra-zd421-203 or zebra-zd421-300" in said


def test_a_correction_keeps_all_else_and_reaches_lp(shop, web):
    queue = shop.queue("zpl-203", "PageSize=58x40mm", "PrintSpeed=3ips", "copies-default=2")
    path = f"/printers/{queue.name}"
    shop.run("cupsdisable", queue.name)
    first = web.get(path)
    queue.device = Device()
    shop.devices.append(queue.device)
    now = web.call("PATCH", path, {"device": queue.device.uri, "model": "zpl-300",
                                   "version": first["version"]}).json
    assert (now["state"], now["device"], now["media"]) == ("paused", queue.device.uri, "58x40mm")
    stale = {"model": "tspl-203", "version": first["version"]}
    assert web.call("PATCH", path, stale, status=409).codes == ["conflict"]
    web.post(f"{path}/resume")
    done = queue.lp(barcode=EAN)
    assert [each.shape for each in done.labels] == [(472, 685)] * 2 and b"^PR3" in done.stream


@pytest.mark.parametrize("is_paused", [False, True])
@pytest.mark.parametrize("way", ["address", "roll", "add-printer"])
def test_a_correction_does_not_bring_a_cancelled_job_back(shop, web, way, is_paused):
    queue = shop.queue()
    with switched_off() as address:
        shop.run("lpadmin", "-p", queue.name, "-v", f"socket://{address}/?snmp=false")
        job = queue.submit(barcode=EAN)
        wait_until(lambda: "unavailable" in queue.details(job))
        shop.run("cancel", job)
        if is_paused:
            shop.run("cupsdisable", queue.name)
        if way == "add-printer":
            shop.dotsnap("add-printer", queue.name, queue.device.uri, "--model", "zpl-203")
        else:
            web.call("PATCH", f"/printers/{queue.name}",
                     {"device": queue.device.uri} if way == "address" else {"media": "50x30mm"})
    assert "job-canceled" in queue.details(job, "completed")


def test_the_latest_size_wins_wherever_it_was_set(shop, web):
    queue = shop.queue("zpl-203", "PageSize=58x40mm")
    path = f"/printers/{queue.name}"
    for change, shape in [
            (lambda: web.call("PATCH", f"{path}/settings", {"media": "50x30mm"}), (240, 400)),
            (lambda: web.call("PATCH", path, {"media": "61x33mm"}), (264, 488)),
            (lambda: web.call("PATCH", f"{path}/settings", {"media": "60x40mm"}), (320, 480)),
            (lambda: web.call("PATCH", path, {"model": "zebra-zd220"}), (320, 480)),
            (lambda: shop.dotsnap("add-printer", queue.name, queue.device.uri, "--model", "zpl-203",
                                  "--media", "58x30mm"), (240, 464))]:
        change()
        assert queue.lp(barcode=EAN).labels[0].shape == shape


def test_adding_again_keeps_a_printers_settings_but_a_new_one_starts_with_none(shop, web):
    queue = shop.queue()
    path = f"/printers/{queue.name}/settings"
    web.call("PATCH", path, {"print-darkness": "30"})
    shop.dotsnap("add-printer", queue.name, "localhost", "--model", "zpl-203")
    assert web.get(path) == {"print-darkness": "30"}
    shop.run("lpadmin", "-x", queue.name)
    shop.dotsnap("add-printer", queue.name, "localhost", "--model", "zpl-203")
    assert web.get(path) == {}


def test_a_shared_queue_stays_one_when_its_roll_changes(shop, web):
    shop.dotsnap("add-printer", "phones", "localhost", "--model", "brother-ql-800", "--share")
    roll = web.call("PATCH", "/printers/phones", {"media": "DK-2251"}).json["roll"]
    assert roll == {"media": "DK-22251", "width_mm": 62, "length_mm": 0,
                    "names": ["DK-22251", "DK-2251"]}
    ppd = (shop.root / "etc/ppd/phones.ppd").read_text()
    assert re.findall(r"^\*PageSize (.*?)/", ppd, re.M) == ["DK-22251", "Fitted"]


@pytest.mark.parametrize("change", [
    {"device": "file:///tmp/out"}, {"device": "serial:/dev/ttyS0"}, {"device": "two words"},
    {"model": "toaster"}, {"media": "300x40mm"}, {"media": "big"}, {"model": "escpos-58"}])
def test_a_bad_correction_changes_nothing(shop, web, change):
    path = f"/printers/{shop.queue().name}"
    before = web.get(path)
    assert web.call("PATCH", path, {"device": "localhost", **change}, status=422).codes == [
        "bad-value"]
    assert web.get(path) == before


def test_another_drivers_queue_is_out_of_reach(shop, web):
    shop.run("lpadmin", "-p", "office", "-E", "-v", "socket://127.0.0.1:9")
    assert web.get("/printers")["others"] == [{"name": "office", "description": "office"}]
    web.call("PATCH", "/printers/office", {"model": "zpl-203"}, status=404)
    web.call("DELETE", "/printers/office", status=404)
    web.post("/printers", {"name": "Office", "device": "localhost", "model": "zpl-203"}, status=409)


def test_a_printer_goes_with_its_settings_and_only_the_jobs_that_were_named(shop, web):
    queue = shop.queue()
    path = f"/printers/{queue.name}"
    web.call("PATCH", f"{path}/settings", {"print-darkness": "30"})
    queue.submit("-H", "hold", "-t", "Bread")
    (seen,) = web.get(path)["waiting"]
    queue.submit("-H", "hold", "-t", "Apples")
    assert b"Apples" in web.call("DELETE", path, status=409, cancel_up_to=seen["cups_id"]).data
    web.call("DELETE", path, cancel_up_to=seen["cups_id"] + 1)
    web.call("GET", path, status=404)
    shop.queue(name=queue.name)
    assert web.get(path)["settings"] == {}


def test_a_server_that_may_not_administer_cups_says_whom_to_allow():
    with administered() as web:
        path = f"/printers/{web.cups.queue().name}"
        new = {"name": "new", "device": "localhost", "model": "zpl-203"}
        for call in [("POST", "/devices"), ("POST", "/printers", new), ("DELETE", path),
                     ("PATCH", path, {"media": "58x40mm"}), ("POST", f"{path}/resume")]:
            (refusal,) = web.call(*call, status=403).json["diagnostics"]
            assert "user nobody" in refusal["message"] and "lpadmin" in refusal["hint"]


def test_a_reprint_is_known_both_to_the_command_and_to_the_api(shop, web):
    queue = shop.queue()

    def printed(**query):
        job = web.post("/jobs", status=201, **query).json
        return web.get(f"/jobs/{job['id']}", wait=30)

    first = printed(printer=queue.name, barcode=EAN, copies=4)
    name = f"{queue.name}-{first['cups_id']}"
    rest = printed(job=first["id"], labels="2-")
    assert [first["part_of"], rest["part_of"], printed(job=rest["id"], labels="2")["part_of"]] == [
        None, first["id"], first["id"]]
    assert json.loads(shop.dotsnap("jobs", name, "--json").stdout)["reprinted_by"] == (
        f"{queue.name}-{rest['cups_id']}")
    shop.dotsnap("reprint", name, "-o", "labels=4")
    newest = web.get("/jobs", printer=queue.name)["jobs"][0]
    assert not newest["stored"] and web.get(f"/jobs/{first['id']}")["resumed_by"] == newest["id"]


def test_a_shelfs_job_prints_again_though_its_rows_are_no_longer_due(shop, web):
    queue = shop.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")
    table, codes = product_list(3)
    for rows in table[:table.rindex(codes[1])].rpartition("\n")[0], table:
        job = web.post("/jobs", rows, status=201, printer=queue.name, track="aisle").json
        first = web.printed(queue)
    for _ in range(2):
        job = web.post("/jobs", status=201, job=job["id"]).json
        assert [zbar(each) for each in web.printed(queue)] == [codes[1:2], codes[2:]]
    assert len(first) == 2


def test_a_question_about_the_status_leaves_no_job_behind(shop, web):
    queue = shop.queue()
    assert web.post(f"/printers/{queue.name}/status").json["state"] == "ready"
    shop.dotsnap("status", "-d", queue.name)
    assert shop.run("lpstat", "-W", "all", "-o", queue.name) == ""
