"""The page on which other programs are set up, and their jobs in Jobs."""
import json
import pathlib
import socket

import pytest

import doors
from browser import PHONE

PAGE = "https://shop.example"
LABEL = {"title": {"text": "Tea"}, "price": "2.50", "code": "4006381333931"}


@pytest.fixture
def programs(app, web):
    app.open(web.url + "#/programs")
    app.settle()
    return app


def turn_on(app, web, port="0"):
    app.click("More")
    app.type("Port", port, end="")
    app.click("Turn it on")
    app.until(lambda: not app.all("dialog"), "the dialog to close")
    return doors.Door(web, web.get("/doors")["doors"][-1])


def test_a_webhook_is_set_up_allowed_followed_and_removed(programs, web, queue):
    app = programs
    app.click("A webhook")
    app.choose("Design", "Shelf")
    app.click("Which value fills which field")
    for field, path in ("Name", "title.text"), ("Price", "price"), ("Barcode", "code"):
        app.run("return [...document.querySelectorAll('details label')].find((e) => e.firstChild"
                ".textContent === arguments[0]).control", field).send_keys(path)
    assert "Unit price in words" not in app.text()
    app.click("Which value fills which field")
    door = turn_on(app, web)
    (address,) = door.shown["addresses"]
    app.see(address)
    app.see("Nothing has come through yet.")
    app.click("Copy")
    app.see("Copied")

    def send(**changes):
        return door.request("POST", address.split(str(door.port), 1)[1],
                            json.dumps({**LABEL, **changes}), {"Origin": PAGE}).status

    assert send() == 403
    app.see(f"The web page {PAGE} was turned away")
    app.click(f"Allow {PAGE}")
    app.see(f"Web pages: {PAGE}.")
    assert "turned away" not in app.text()
    assert send() in (201, 202)
    app.see("Printed")
    assert doors.codes(web, queue) == [LABEL["code"]]

    send(code="4006381333932")
    app.see("Refused")
    app.resize(PHONE)
    assert app.run("return document.documentElement.scrollWidth") <= PHONE[0]
    app.click("Tea")
    app.see("through “Webhook” from this computer")
    app.see("“4006381333932”")
    assert len(app.all(".entries > li")) == 1

    app.open(web.url + "#/programs")
    app.click("Remove…")
    app.click("Remove it")
    app.until(lambda: not app.all(".program"), "its card to go")
    assert web.get("/doors")["doors"] == []


def test_a_warning_shows_on_the_card_and_in_jobs(programs, web, queue):
    app = programs
    app.click("Zebra Browser Print")
    app.choose("Prints on", queue.name)
    door = turn_on(app, web)
    label = "^XA^FO400,20^A0N,60^FDFar too long a line^FS^XZ"
    assert door.request("POST", "/write", json.dumps({"data": label})).status == 200
    for page in ("programs", "jobs"):
        app.open(f"{web.url}#/{page}")
        app.see("Printed, with warnings")
        app.see("cut off")
    assert "Match the roll" not in app.text()
    door.close()


def test_mistakes_are_told_in_the_form_and_a_change_keeps_the_address(programs, web):
    app = programs
    app.click("Grocy")
    app.click("More")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        app.type("Port", str(taken.getsockname()[1]), end="")
        app.click("Turn it on")
        app.see("Its port cannot be used: Address already in use.")
    app.click("More")
    door = turn_on(app, web)
    app.click("Change")
    app.type("Name", "Pantry", end="")
    app.click("More")
    app.type("Web pages that may print", "*", end="")
    app.click("Save")
    app.see("is no web page’s address")
    app.type("Web pages that may print", "Pantry.example/stock?id=1", end="")
    app.click("Save")
    app.see("Web pages: https://pantry.example.")
    assert (door.now()["name"], door.now()["addresses"]) == ("Pantry", door.shown["addresses"])


def test_a_refused_export_shows_where_the_list_does(programs, web):
    app = programs
    shelf = web.post("/lists", "Name,Price\nTea,1.99\n", status=201, filename="till.csv").json
    app.run("location.reload()")
    app.click("A folder")
    app.choose("What to do with each file", "Update the list “till.csv”")
    app.type("Folder", "C:\\Labels", end="")
    app.click("Turn it on")
    app.see("without a drive or slashes")
    app.type("Folder", "nightly", end="")
    app.click("More")
    app.type("Seconds that a file must rest", "0,1", end="")
    app.click("Turn it on")
    app.see("Nothing has come through yet.")
    (door,) = web.get("/doors")["doors"][-1:]
    pathlib.Path(door["addresses"][0], "staff.csv").write_text("Street,Town\n1 High St,Ely\n")
    app.see("from staff.csv")
    for page in ("#/", f"#/lists/{shelf['id']}"):
        app.open(web.url + page)
        app.see("“till.csv” may be out of date. Its folder refused “staff.csv”")
    web.call("DELETE", f"/lists/{shelf['id']}")
    app.open(web.url + "#/programs")
    app.see("Its list has been deleted")
