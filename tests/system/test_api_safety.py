"""The server lets in only whom it should, and outlives what it is sent."""
import os
import signal
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image

import paper
from cups_server import wait_until
from product import EAN, render
from web_server import WebServer

PASSWORD = "seven green teas"
ENDLESS = "%!PS\n{} loop\n"


@pytest.mark.parametrize("headers", [
    {"Host": "other.example"}, {"Host": "localhost.other.example"}, {"Origin": "null"},
    {"Origin": "http://other.example"}, {"Origin": "http://127.0.0.1"},
    {"Sec-Fetch-Site": "cross-site"}, {"X-Forwarded-For": "127.0.0.1"}])
def test_another_site_is_refused(web, headers):
    assert web.post("/check", status=403, headers=headers, barcode=EAN).codes == ["forbidden"]


def test_the_apps_own_page_is_let_in_under_a_strict_policy(web):
    answer = web.post("/check", headers={"Origin": web.url.rstrip("/")}, barcode=EAN)
    policy = answer.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "Access-Control-Allow-Origin" not in answer.headers


# The second is loopback in fact, but not by its form, so a failure here would open nothing.
@pytest.mark.parametrize("flags", [("--listen", "127.0.0.1:0", "--host", "shop.example"),
                                   ("--listen", "[::ffff:127.0.0.1]:0")])
def test_serving_other_machines_needs_a_password(cups, flags):
    assert "--set-password" in WebServer(cups).command(*flags, status=2).stderr


def test_a_password_admits_browsers_and_tokens_admit_programs(cups):
    web = WebServer(cups, "--host", "shop.example")
    web.command("--set-password", data="short\n", status=1)
    web.command("--set-password", data=PASSWORD + "\n")
    token = web.command("--new-token", "till").stdout.decode().strip()
    bearer = {"Authorization": f"Bearer {token}", "Host": "shop.example"}
    with web:
        web.call("GET", "/lists", status=401)
        web.call("GET", "/lists", status=401, headers={"Authorization": "Bearer wrong"})
        web.call("GET", "/lists", headers=bearer)
        cookie = web.post("/access", {"password": PASSWORD}).headers["Set-Cookie"]
        assert "HttpOnly" in cookie and "SameSite=Strict" in cookie
        signed_in = {"Cookie": cookie.split(";")[0]}
        stored = b"".join(path.read_bytes() for path in web.folder.iterdir())
        assert b"$argon2id$" in stored
        assert not any(secret.encode() in stored for secret in (PASSWORD, token, cookie[8:40]))

        for _ in range(5):
            web.post("/access", {"password": "wrong"}, status=401)
        web.post("/access", {"password": PASSWORD}, status=429)
        assert web.get("/access", headers=signed_in)["allowed"]
        web.call("DELETE", "/access", headers=signed_in)
        web.call("GET", "/lists", status=401, headers=signed_in)
        web.command("--revoke-token", "till")
        web.call("GET", "/lists", status=401, headers=bearer)


def test_a_given_certificate_is_used(cups, tmp_path):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=test",
                    "-addext", "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key],
                   check=True, capture_output=True)
    with WebServer(cups, "--certificate", certificate, "--key", key) as web:
        web.trust(certificate)
        assert web.post("/render", barcode=EAN).data == render(barcode=EAN)


def test_a_request_cannot_name_a_path(web, cups, tmp_path):
    (tmp_path / "own.label").write_text("[text] private\n")
    (tmp_path / "old.csv").write_text("name,price\nTea,1\n")
    (tmp_path / "logo.png").write_bytes(paper.encoded(Image.new("L", (9, 9))))
    for folder in tmp_path, os.path.relpath(tmp_path, cups.root / "etc/dotsnap"):
        for body, query, code in [
                ("name,price\nJam,2\n", {"template": f"{folder}/own.label"}, "unknown-template"),
                ("name,price\nJam,2\n", {"changed_since": f"{folder}/old.csv"}, "file-not-found"),
                (f"[image] {folder}/logo.png\n", {}, "file-not-found"),
                ("", {"filename": f"{folder}/own.label"}, "empty-job")]:
            assert web.post("/render", body, status=422, **query).codes == [code]
    for name in "..", ".hidden", "a%20b", "a%5Cb":
        web.call("PUT", f"/templates/{name}", "[text] a\n", 422)
    web.call("PUT", "/pictures/script.png", "[text] no picture\n", 422)


def test_a_name_is_only_text_to_the_database(web):
    name = "x'); DELETE FROM lists; --"
    first = web.post("/lists", "name,price\nTea,1\n", status=201, title=name).json["id"]
    web.call("PATCH", f"/lists/{first}", {"options": {"field-it's": name}})
    web.call("GET", "/lists/0%20OR%201=1", status=404)
    stored = web.get(f"/lists/{first}")
    assert (stored["name"], stored["options"]) == (name, {"field-it's": name})


@pytest.mark.parametrize("method, path, body, query, status", [
    ("PUT", "/settings", "[1]", {}, 400), ("PUT", "/settings", {"copies": 2}, {}, 400),
    ("PUT", "/settings", {"curency": "EUR"}, {}, 422), ("POST", "/jobs", "a", {}, 400),
    ("POST", "/preview", "a", {"label": "x"}, 422), ("POST", "/preview", "a", {"label": 2}, 422),
    ("POST", "/rows", "a", {"limit": 501}, 422), ("POST", "/check", "", {"list": 999}, 404),
    ("POST", "/check", "", {"barcode": b"\xff"}, 400), ("POST", "/lists", b"\0\1\2", {}, 422),
    ("GET", "/jobs", "", {"state": "lost"}, 422), ("GET", "/jobs", "", {"since": "May"}, 422),
    ("GET", "/jobs", "", {"limit": 501}, 422), ("GET", "/jobs/1", "", {"wait": -1}, 422),
    ("POST", "/check", "a", {"from": 2, "labels": 3}, 422),
    ("POST", "/preview", "a", {"labels": 2}, 422),
    ("POST", "/calibration", "no picture", {}, 422), ("POST", "/original", "a", {}, 422)])
def test_a_malformed_request_gets_a_reason(web, method, path, body, query, status):
    assert web.call(method, path, body, status, **query).codes


def test_a_huge_body_is_refused_before_it_is_sent(web):
    answer = web.post("/check", None, status=413, headers={"Content-Length": str(65 << 20)})
    assert "64 MB" in answer.json["diagnostics"][0]["message"]


def children(process):
    with open(f"/proc/{process}/task/{process}/children") as listed:
        return listed.read().split()


def test_a_crash_costs_one_request(cups):
    with WebServer(cups) as web, ThreadPoolExecutor() as clients:
        doomed = clients.submit(web.post, "/check", ENDLESS, status=500)
        (worker,) = wait_until(lambda: [each for each in web.workers() if children(each)])
        assert web.post("/render", barcode=EAN).data == render(barcode=EAN)
        os.kill(worker, signal.SIGKILL)
        assert doomed.result().codes == ["system"]
        assert web.post("/check", barcode=EAN).json["labels"] == 1


def test_endless_work_is_ended_at_the_time_limit(cups):
    with WebServer(cups, "--time-limit", "1") as web:
        assert web.post("/check", ENDLESS, status=422).codes == ["limit"]
        assert web.workers() == []


def test_the_work_of_an_abandoned_request_stops(cups):
    with WebServer(cups) as web:
        connection = web.connect()
        connection.request("POST", "/api/v1/check", ENDLESS)
        wait_until(lambda: [each for each in web.workers() if children(each)])
        connection.close()
        wait_until(lambda: web.workers() == [], seconds=20)


def test_a_cupsd_that_hangs_costs_seconds_and_is_used_again_afterwards(cups):
    queue = cups.queue()
    with WebServer(cups) as web, ThreadPoolExecutor() as clients:
        cups.process.send_signal(signal.SIGSTOP)
        try:
            calls = [clients.submit(web.get, "/printers", status=500),
                     clients.submit(web.post, "/jobs", status=500, printer=queue.name, barcode=EAN),
                     clients.submit(cups.dotsnap, "check", "-d", queue.name, "-o", f"barcode={EAN}",
                                    status=3)]
            for call in calls:
                call.result(timeout=25)
        finally:
            cups.process.send_signal(signal.SIGCONT)
        web.post("/jobs", status=201, printer=queue.name, barcode=EAN)
        assert len(web.printed(queue)) == 1


def test_a_database_of_a_later_format_is_left_alone(cups):
    web = WebServer(cups)
    web.command("--new-token", "a")
    with sqlite3.connect(web.folder / "dotsnap.db") as database:
        (present,) = database.execute("PRAGMA user_version").fetchone()
        database.execute(f"PRAGMA user_version = {present + 1}")
    assert "later dotsnap" in web.command("--new-token", "b", status=3).stderr
