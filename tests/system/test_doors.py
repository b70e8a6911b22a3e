"""What all doors share: setting up, the guard, refusals, and a CUPS that is full or away."""
import contextlib
import http.client
import json
import socket
import sqlite3
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import doors
from cups_server import wait_until
from mortal_server import MortalServer
from product import EAN
from web_server import WebServer

ANYWHERE = "127.0.0.1:0"
PAGE = "https://shop.example"


@pytest.fixture(scope="module")
def cups():
    with MortalServer("MaxJobs 3") as server:
        yield server


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("zpl-203", doors.MEDIA, "AskStatus=off")


def hook(queue, **more):
    return dict(printer=queue.name, listen=ANYWHERE, options={"template": "shelf"}, **more)


def path_of(door):
    return "/hooks/" + door.shown["secret"]


def label(code=EAN):
    return json.dumps({"name": "Tea", "price": "2.50", "barcode": code})


def send(door, code=EAN, **headers):
    return door.request("POST", path_of(door), label(code), headers)


@pytest.mark.parametrize("change, status, words", [
    ({"kind": "fax"}, 400, "no kind of door"), ({"colour": "red"}, 400, "no setting"),
    ({"printer": None}, 400, "no printer is named"), ({"printer": "gone"}, 422, "no queue"),
    ({"listen": "9100"}, 422, "no address and port"), ({"tls": "yes"}, 400, "true or false"),
    ({"options": {"template": "shelf", "list": "1"}}, 400, "no option"),
    ({"options": {"template": "shelf", "copies": "many"}}, 422, "many"),
    ({"allow_from": ["10.0.0.0/33"]}, 422, "no machine"), ({"allow_from": "all"}, 400, "array"),
    ({"allow_origins": ["null"]}, 422, "no web page"), ({"allow_origins": ["*"]}, 422, "no web")])
def test_bad_settings_open_nothing(web, queue, change, status, words):
    answer = web.post("/doors", {"kind": "hook", **hook(queue), **change}, status=status)
    assert words in answer.json["diagnostics"][0]["message"]
    assert web.get("/doors")["doors"] == []


def test_a_change_that_fails_leaves_the_door_as_it_was(web, queue):
    with doors.opened(web, "hook", **hook(queue)) as door:
        with socket.create_server(("127.0.0.1", 0)) as taken:
            door.change(500, name="Other", listen=f"127.0.0.1:{taken.getsockname()[1]}")
        assert [door.now()[key] for key in ("name", "addresses")] == [
            f"Hook for {queue.name}", door.shown["addresses"]]
        assert send(door, Origin=PAGE).status == 403
    with pytest.raises(ConnectionRefusedError):
        door.connect()


def test_only_a_name_that_nobody_chose_follows_the_printer(web, cups, queue):
    other = cups.queue("zpl-203")
    with doors.opened(web, "hook", **hook(queue)) as door:
        assert door.change(printer=other.name).json["name"] == f"Hook for {other.name}"
        door.change(name="Stock")
        assert door.change(printer=queue.name).json["name"] == "Stock"


def test_only_an_allowed_page_may_print_or_read_the_answer(web, queue):
    with doors.opened(web, "hook", **hook(queue)) as door:
        for headers in ({"Origin": PAGE}, {"Origin": "null"}, {"Sec-Fetch-Site": "cross-site"},
                        {"Host": "rebound.example"}):
            answer = send(door, **headers)
            assert (answer.status, answer.headers["Access-Control-Allow-Origin"]) == (403, None)
        assert [(each["setting"], each["value"]) for each in door.now()["strangers"]] == [
            ("allow_origins", PAGE)]
        assert door.jobs() == []

        changed = door.change(allow_origins=[" HTTPS://Shop.Example:443/till?x=1"]).json
        assert (changed["allow_origins"], changed["strangers"]) == ([PAGE], [])
        asked = door.request("OPTIONS", path_of(door), headers={
            "Origin": PAGE, "Access-Control-Request-Headers": "content-type"})
        assert [asked.headers[f"Access-Control-Allow-{each}"] for each in ("Origin", "Headers")
                ] == [PAGE, "content-type"]
        assert send(door, Origin=PAGE + ".evil.example").status == 403
        assert send(door, Origin=PAGE, Host="labels.local").status in (201, 202)
        door.jobs(1)
        assert doors.codes(web, queue) == [EAN]
        for number in range(20):
            send(door, Origin=f"https://{number}.example")
        assert len(door.now()["strangers"]) == 5


def test_another_machine_is_turned_away_until_its_network_is_allowed(web, queue):
    """The request stays on loopback, and comes from another address of this machine."""
    own = [each for each in subprocess.check_output(["hostname", "-I"], text=True).split()
           if "." in each]
    if not own:
        pytest.skip("this machine has no address but loopback")

    def ask(door):
        with contextlib.closing(http.client.HTTPConnection(
                "127.0.0.1", door.port, source_address=(own[0], 0))) as link:
            link.request("OPTIONS", "/")
            return link.getresponse().status

    *network, last = own[0].split(".")
    with doors.opened(web, "hook", **hook(queue, allow_from=[
            ".".join([*network, str(int(last) ^ 2)]) + "/31", "::/0"])) as door:
        with pytest.raises(ConnectionError):
            ask(door)
        assert [each["value"] for each in door.now()["strangers"]] == own[:1]
        door.change(allow_from=[".".join([*network, str(int(last) ^ 2)]) + "/30"])
        assert ask(door) == 200


def test_what_is_refused_shows_in_jobs_with_its_reason(web, cups):
    queue = cups.queue("zpl-203", doors.MEDIA)
    with doors.opened(web, "hook", **hook(queue, name="Pantry")) as door:
        send(door, "4006381333932")
        door.jobs(1)
        for count, length in enumerate((33 << 20, 100), 2):
            with door.connect() as link:
                link.sendall(f"POST {path_of(door)} HTTP/1.1\r\nHost: localhost\r\n"
                             f"Content-Length: {length}\r\n\r\n{{".encode())
                link.shutdown(socket.SHUT_WR)
                door.jobs(count)
        cups.run("lpadmin", "-x", queue.name)
        send(door)
        jobs = door.jobs(4)
        assert [job["diagnostics"][0]["code"] for job in jobs] == [
            "check-digit", "too-large", "damaged-file", "usage"]
        assert {(job["state"], job["sent"], job["door"]["name"], job["door"]["from"])
                for job in jobs} == {("failed", 0, "Pantry", "127.0.0.1")}
        assert [door.now()["last"][key] for key in ("job", "refused")] == [jobs[-1]["id"], True]
        assert web.get("/jobs", printer=queue.name, state="failed")["total"] == 4
        web.call("DELETE", f"/jobs/{jobs[0]['id']}", status=409)


def test_a_flood_of_refusals_keeps_only_the_latest(web, queue):
    with doors.opened(web, "hook", **hook(queue)) as door:
        for _ in range(205):
            door.request("POST", path_of(door), "[")
        jobs = door.jobs()
        assert (len(jobs), jobs[-1]["id"]) == (200, door.now()["last"]["job"])


def test_jobs_wait_in_order_while_cups_is_full_or_away(web, cups, queue):
    codes = [f"N{number}" for number in range(5)]
    with doors.opened(web, "hook", **hook(queue)) as door:
        cups.run("cupsdisable", queue.name)
        for code in codes:
            send(door, code)
        wait_until(lambda: len(door.jobs()) == 3 and door.now()["last"]["message"])
        web.post("/jobs", "Tea", status=503, printer=queue.name)
        cups.restart()
        cups.run("cupsenable", queue.name)
        assert "failed" not in [job["state"] for job in door.jobs(5)]
        assert doors.codes(web, queue) == codes


def test_a_door_outlasts_a_restart_a_taken_port_and_a_backup(cups, queue):
    with WebServer(cups) as web:
        door = doors.Door(web, web.post("/doors", {"kind": "hook", **hook(queue)}, status=201).json)
        send(door, "4006381333932")
        (refused,) = door.jobs(1)
        backup = web.call("GET", "/backup").data
        with door.connect():
            web.process.terminate()
            assert web.process.wait() == 0
        with socket.create_server(("127.0.0.1", door.port)):
            web.start()
            assert "in use" in door.now()["problem"]["message"]
        assert "is closed" in (web.folder / "log").read_text()
        (web.folder / "log").write_text("")
        assert door.now()["last"]["job"] == refused["id"]
        door.close()
        assert web.post("/restore", backup).json["doors"] == [door.shown["name"]]
        assert (door.now()["problem"], door.now()["addresses"]) == (None, door.shown["addresses"])
        assert send(door, Origin=PAGE).status == 403


def test_a_job_that_a_killed_server_had_only_held_is_cancelled(cups, queue):
    """A lock on the database stops the server between CUPS and its record."""
    with WebServer(cups) as web, ThreadPoolExecutor() as client:
        other = queue.submit("-H", "hold", data="Tea")
        with contextlib.closing(sqlite3.connect(web.folder / "dotsnap.db")) as database:
            database.execute("BEGIN IMMEDIATE")
            client.submit(web.post, "/jobs", "Coffee", printer=queue.name, title="Coffee")
            wait_until(lambda: len(cups.run("lpstat", "-o", queue.name).splitlines()) == 2)
            web.process.kill()
            web.process.wait()
        web.start()
        assert cups.run("lpstat", "-o", queue.name).split()[::8] == [other]
        assert [job["state"] for job in web.get("/jobs")["jobs"] if job["title"] == "Coffee"] == [
            "cancelled"]
        cups.run("cancel", other)


@pytest.mark.parametrize("flags, words", [
    (["--allow-from", "the-till"], "no machine's address"),
    (["--allow-origin", "shop.example"], "no web page's address"),
    (["--watch", "labels"], "--watch takes QUEUE=FOLDER"),
    (["--watch", "gone=/tmp/none"], "there is no queue")])
def test_a_bad_flag_stops_the_server(web, flags, words):
    assert words in web.command("--listen", ANYWHERE, *flags, status=2).stderr


def test_flags_open_doors_that_no_route_can_change(cups, queue):
    with WebServer(cups, "--raw", f"{queue.name}={ANYWHERE}", "--allow-origin", PAGE + "/") as web:
        (door,) = doors.flagged(web)
        door.change(409, name="Other")
        assert web.get("/doors")["allow_origins"] == [PAGE]
        asked = door.request("OPTIONS", "/pstprnt", headers={"Origin": PAGE})
        assert asked.headers["Access-Control-Allow-Origin"] == PAGE


def test_a_form_may_repeat_what_a_query_may(web):
    def form(*fields):
        parts = "".join(f'--BB\r\nContent-Disposition: form-data; name="{name}"{more}\r\n\r\n'
                        f"{value}\r\n" for name, more, value in (
                            ("file", '; filename="a.csv"', "Name,Price\nA,1\nB,2\nC,3\n"), *fields))
        return web.post("/check", parts + "--BB--\r\n", status=None, currency="EUR",
                        headers={"Content-Type": "multipart/form-data; boundary=BB"})

    plan = form(("where", "", "Price>1"), ("where", "", "Price<3")).json
    assert plan["labels"] == 1, plan["diagnostics"]
    assert form(("copies", "", "1"), ("copies", "", "2")).codes == ["conflicting-options"]


def test_a_client_can_only_print(web, cups):
    queue = cups.queue("tspl-203", doors.MEDIA, "AskStatus=off")
    own_language = b'SIZE 58 mm,40 mm\r\nSET TEAR OFF\r\nCLS\r\nBAR 1,1,9,9\r\nPRINT 1\r\n'
    sent = [(b"#CUPS-COMMAND\nPrintSelfTestPage\n", "a command"),
            (b"[label counter=pallets serial-start=1]\n[text] {serial}\n", "the counter"),
            (own_language, "in TSPL"), (b"[label]\n[image] /etc/hostname\n", "/etc/hostname")]
    with doors.opened(web, "raw", printer=queue.name, listen=ANYWHERE) as door:
        def arrive(data, count):
            with door.connect() as link:
                link.sendall(data)
            return door.jobs(count)[-1]

        for count, (data, words) in enumerate(sent, 1):
            job = arrive(data, count)
            assert (job["cups_id"], words in job["message"]) == (0, True), job["message"]
        assert (queue.device.take(), web.get("/counters")["counters"]) == (b"", [])
        door.change(options={"input": "auto"})
        web.get(f"/jobs/{arrive(own_language, len(sent) + 1)['id']}", wait=60)
        assert queue.device.take() == own_language


def test_polling_for_the_status_asks_the_printer_now_and_then(web, cups):
    queue = cups.queue("zpl-203", doors.MEDIA)
    with doors.opened(web, "raw", printer=queue.name, listen=ANYWHERE) as door:
        with door.connect() as link:
            start = time.monotonic()
            for _ in range(50):
                link.sendall(b"~HQES")
                assert b"ERRORS" in link.recv(1000)
            seconds = time.monotonic() - start
        wait_until(lambda: b"~HS" in queue.device.received)
        assert queue.device.received.count(b"~HS") <= 2 + seconds / 2
        assert web.get("/jobs", printer=queue.name)["total"] == 0


def test_a_hooks_waiting_jobs_outlast_a_change_and_fail_in_jobs_if_it_is_removed(web, cups, queue):
    codes = [f"K{number}" for number in range(5)]
    with doors.opened(web, "hook", **hook(queue)) as door:
        cups.run("cupsdisable", queue.name)
        for code in codes:
            send(door, code)
        door.change(options={"template": "shelf", "copies": "1"})
        cups.run("cupsenable", queue.name)
        assert "failed" not in [job["state"] for job in door.jobs(5)]
        assert doors.codes(web, queue) == codes
        cups.run("cupsdisable", queue.name)
        for code in codes[:4]:
            send(door, code)
        door.jobs(8)
    cups.run("cupsenable", queue.name)
    assert "closed while it waited" in door.jobs(9)[-1]["message"]
    assert doors.codes(web, queue) == codes[:3]


def test_what_comes_on_a_connection_that_a_change_has_ended_shows_in_jobs(web, queue):
    with (doors.opened(web, "raw", printer=queue.name, listen=ANYWHERE,
                       options={"input": "zpl"}) as door,
          door.connect() as leaves, door.connect() as link):
        link.sendall(doors.zpl("A"))
        door.jobs(1)
        door.change(options={"copies": "1"})
        leaves.close()
        link.sendall(doors.zpl("B"))
        printed, lost = door.jobs(2)
        assert lost["state"] == "failed" and "connection that had ended" in lost["message"]
        assert doors.codes(web, queue) == ["A"]
