"""The two passwords, the limit on guesses, and the server's own certificate."""
import hashlib
import http.client
import re
import ssl

import pytest

from product import EAN
from web_server import OPENAPI, WebServer

FULL, PRINT = "seven green teas", "only to print"

FOR_PRINTING = """
    GET /access, POST /access, GET /openapi.json, GET /settings, GET /printers/{name}/settings,
    POST /check, POST /preview, POST /original, POST /render, POST /rows, POST /uploads,
    POST /design, POST /design/trial,
    POST /jobs, GET /jobs, GET /jobs/{id}, DELETE /jobs/{id}, POST /demo,
    GET /printers, POST /printers/{name}/status, GET /counters, GET /models, GET /options,
    GET /markup, GET /templates, GET /templates/{name}, GET /lists, GET /lists/{id},
    POST /lists/{id}/taken-down, GET /printers/{name}, GET /models/{name}/rolls, GET /icons.ttf
"""


@pytest.fixture
def web(cups):
    with WebServer(cups) as server:
        yield server


def cookie_of(answer):
    return {"Cookie": answer.headers["Set-Cookie"].split(";")[0]}


def sign_in(web, password):
    return cookie_of(web.post("/access", {"password": password}))


def set_password(web, kind, password, headers=None, status=200, **more):
    return web.call("PUT", f"/passwords/{kind}", {"password": password, **more}, status, headers)


def test_a_password_is_set_changed_and_removed(web):
    set_password(web, "print", PRINT, status=409)
    set_password(web, "full", "short", status=422)
    owner = cookie_of(set_password(web, "full", FULL))
    web.call("GET", "/lists", status=401)
    other = sign_in(web, FULL)
    set_password(web, "print", FULL, owner, 422)
    set_password(web, "print", PRINT, owner)
    clerk = sign_in(web, PRINT)

    set_password(web, "full", "another one", owner, 403)
    set_password(web, "full", "another one", owner, 403, present=PRINT)
    set_password(web, "full", PRINT, owner, 422, present=FULL)
    owner = cookie_of(set_password(web, "full", "another one", owner, present=FULL))
    assert [web.get("/access", headers=each)["allowed"] for each in (owner, other, clerk)] == [
        True, False, True]

    set_password(web, "full", None, {**owner, "X-Forwarded-For": "192.0.2.1"}, 409,
                 present="another one")
    set_password(web, "full", None, owner, present="another one")
    assert web.get("/access").items() >= {"allowed": True, "print_password": False}.items()
    set_password(web, "full", FULL)
    web.call("GET", "/lists", status=401, headers=clerk)


def test_a_server_that_others_can_reach_keeps_its_password(cups):
    web = WebServer(cups, "--host", "shop.example")
    web.command("--set-password", data=FULL)
    with web:
        set_password(web, "full", None, sign_in(web, FULL), 409, present=FULL)


def test_the_second_password_may_print_and_nothing_else(web, cups):
    queue = cups.queue()
    owner = cookie_of(set_password(web, "full", FULL))
    set_password(web, "print", PRINT, owner)
    clerk = sign_in(web, PRINT)
    assert web.get("/access", headers=clerk)["only_prints"]
    web.post("/jobs", status=201, headers=clerk, printer=queue.name, barcode=EAN)
    assert len(web.printed(queue)) == 1

    let_in = {f"{method.upper()} {path}" for path, operations in OPENAPI["paths"].items()
              for method in operations.keys() - {"parameters"}
              if (method, path) != ("delete", "/access") and web.call(
                  method.upper(), re.sub(r"\{\w+\}", "0", path), status=None,
                  headers=clerk).status != 403}
    assert let_in == {each.strip() for each in FOR_PRINTING.split(",")}
    set_password(web, "print", None, owner)
    web.call("GET", "/lists", status=401, headers=clerk)


@pytest.mark.parametrize("by_proxy", [False, True])
def test_wrong_passwords_slow_only_their_own_address(web, by_proxy):
    def try_from(address, password, status):
        web.connect = lambda: http.client.HTTPConnection(
            "127.0.0.1", web.port, source_address=("127.0.0.1" if by_proxy else address, 0))
        web.post("/access", {"password": password}, status=status,
                 headers={"X-Forwarded-For": f"{len(password)}, {address}"} if by_proxy else {})

    set_password(web, "full", FULL)
    for length in range(5):
        try_from("127.0.0.2", "x" * length, 401)
    try_from("127.0.0.2", FULL, 429)
    for _ in range(6):
        try_from("127.0.0.3", FULL, 200)


def test_the_server_makes_a_certificate_and_keeps_it(cups):
    web = WebServer(cups, "--tls")
    web.command("--set-password", data=FULL)
    own = web.folder / "own-certificate.pem"

    def visit(name="localhost"):
        with web:
            web.trust(own)
            assert web.url.startswith("https://")
            assert "Secure" in web.post("/access", {"password": FULL}).headers["Set-Cookie"]
            connection = web.connect()
            connection.connect()
            with connection.sock as tls:
                assert ("DNS", name) in tls.getpeercert()["subjectAltName"]
                return hashlib.sha256(tls.getpeercert(True)).digest()

    first = visit()
    assert first == visit() == hashlib.sha256(ssl.PEM_cert_to_DER_cert(own.read_text())).digest()
    assert (web.folder / "own-key.pem").stat().st_mode & 0o077 == 0
    web.flags += "--host", "shop.example"
    assert visit("shop.example") != first
    web.command("--tls", "--plain-http", status=2)
