"""A whole shop goes into one file, and comes back whole or not at all."""
import io
import json
import sqlite3
import zipfile

import numpy
import pytest
from PIL import Image

import paper
from cups_server import Server
from product import TOP
from web_server import WebServer

PRICES = "sku,name,price\nT1,Tea,1.50\nJ1,Jam,2.00\n"
DELI = "[text] {name} {price}\n[image height=3mm] logo.png\n"


def counters(web):
    return {each["name"]: each["next"] for each in web.get("/counters")["counters"]}


def due(web, data=PRICES):
    return web.post("/check", data, track="front", printer="till", template="deli").json["labels"]


def state_of(web):
    folder = web.store.parent
    return (web.get("/lists"), counters(web), web.cups.run("lpstat", "-v", check=False),
            {path: path.read_bytes() for path in [*folder.iterdir(), *folder.glob("shelves/*")]
             if path.is_file()})


@pytest.fixture(scope="module")
def old(cups, tmp_path_factory):
    """A shop that has been at work, with its backup and the labels of its list."""
    queue = cups.queue("zpl-203", "PageSize=50x30mm", "PrintDarkness=30", "digits-default=off",
                       name="till")
    with WebServer(cups) as web:
        web.call("PATCH", "/settings", {"currency": "EUR", "locale": "de_DE"})
        web.call("PATCH", "/printers/till/settings", {"offset-x": "1mm"})
        web.call("PUT", "/pictures/logo.png", paper.encoded(Image.new("L", (9, 9))))
        web.call("PUT", "/templates/deli", DELI)
        web.post("/lists", PRICES, status=201, title="Week")
        web.call("PATCH", "/lists/1", {"options": {"template": "deli", "column-name": "name"},
                                       "mends": {"C2": "1.75"}})
        web.post("/uploads", "a private address", status=None)
        web.post("/jobs", PRICES, status=201, printer="till", track="front", template="deli")
        web.printed(queue)
        web.stream = web.post("/render", list=1, printer="till").data
        for name, number in ("tags", "0041"), ("lots", "A-0100"), ("bins", "7"):
            cups.dotsnap("counters", "set", name, number)
        web.token = web.command("--new-token", "till").stdout.strip()
        web.file, web.queue = tmp_path_factory.mktemp("backup") / "shop.zip", queue
        cups.dotsnap("backup", web.file, web.folder)
        yield web


@pytest.fixture
def new():
    with Server() as cups, WebServer(cups) as web:
        yield web


def test_a_shop_moves_to_another_machine(old, new):
    shown = new.cups.dotsnap("restore", old.file, new.folder).stdout.decode()
    assert "lists: 1" in shown and '"till": added' in shown
    assert new.post("/render", list=1, printer="till").data == old.stream
    assert (new.get("/answers"), counters(new)) == (old.get("/answers"), counters(old))
    assert due(new) == 0
    new.cups.run("lp", "-d", "till", "-o", "template=deli", data=PRICES.encode())
    assert numpy.array_equal(new.printed(old.queue),
                             old.queue.lp(data=PRICES, template="deli").labels)


def test_a_backup_has_no_secret_and_no_file_of_a_job(old):
    with sqlite3.connect(old.folder / "dotsnap.db") as database:
        ((hashed,),) = database.execute("SELECT hash FROM secrets")
    for data in old.file.read_bytes(), old.call("GET", "/backup").data:
        archive = zipfile.ZipFile(io.BytesIO(data))
        whole = b"".join(archive.read(name) for name in archive.namelist())
        assert PRICES.encode() in whole
        assert not any(each in whole for each in (old.token, hashed.encode(), b"private address"))
    assert old.file.stat().st_mode & 0o077 == 0


def test_what_has_been_printed_since_is_not_forgotten(old, new):
    new.post("/restore", old.file)
    dearer = PRICES.replace("1.50", "1.60")
    new.post("/jobs", dearer, status=201, printer="till", track="front", template="deli")
    new.printed(old.queue)
    for name, number in ("tags", "100"), ("lots", "A-0099"), ("bins", "B-1"):
        new.cups.dotsnap("counters", "set", name, number)
    new.post("/lists", dearer, status=201, title="Later")
    new.call("PATCH", "/settings", {"currency": "GBP"})

    before = state_of(new)
    trial = new.post("/restore/check", old.file).json
    assert state_of(new) == before
    assert (trial["lists"], trial["replaced_lists"], trial["printers"][0]["fate"]) == (
        ["Week"], 2, "kept")
    version = new.get("/lists/1")["version"]
    done = new.post("/restore", old.file).json
    assert new.get("/lists/1")["version"] != version
    assert counters(new) == {"tags": "100", "lots": "A-0100", "bins": "B-1"}
    assert counters(new) == {each["name"]: each["next"] for each in trial["counters"]}
    assert (due(new), due(new, dearer), len(new.get("/lists")["lists"])) == (1, 0, 1)
    new.cups.dotsnap("restore", done["earlier_shop"], new.folder)
    assert (new.get("/settings")["currency"], len(new.get("/lists")["lists"])) == ("GBP", 2)


def rewritten(path, change=lambda manifest: None, sql="", **entries):
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(files["backup.json"])
    change(manifest)
    database = sqlite3.connect(":memory:")
    database.deserialize(files["lists.db"])
    database.executescript(sql)
    files |= {"backup.json": json.dumps(manifest), "lists.db": database.serialize(), **entries}
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def test_a_damaged_or_later_backup_changes_nothing(old, new):
    sound, before = rewritten(old.file), state_of(new)
    new.post("/restore/check", sound)
    for data in [
            b"", PRICES, sound[:len(sound) // 2], sound.replace(b"{price}", b"{pryce}"),
            sound.replace(b"templates/deli", b"templates/dely"),
            rewritten(old.file, lambda m: m.update({"dotsnap backup": 2})),
            rewritten(old.file, lambda m: m["shop"].update({"dotsnap shop": 2})),
            rewritten(old.file, lambda m: m["templates"].append("../outside"),
                      **{"templates/../outside": "x"}),
            rewritten(old.file, lambda m: m["counters"].append({"name": "../x", "next": "1"})),
            rewritten(old.file, lambda m: m["printers"][0].update(model="zpl-9000")),
            rewritten(old.file, lambda m: m["printers"][0]["options"].update({"field-a b": "c"})),
            rewritten(old.file, sql="PRAGMA user_version = 99"),
            rewritten(old.file, sql="DROP TABLE lists; CREATE VIEW lists AS SELECT 1 AS name"),
            rewritten(old.file, **{"shelves/front.db": "no database" * 100})]:
        assert new.post("/restore", data, status=422).codes == ["bad-backup"]
    huge = rewritten(old.file, lambda m: m.update(padding=" " * (17 << 20)))
    assert new.post("/restore", huge, status=422).codes == ["limit"]
    assert state_of(new) == before


def test_the_lists_of_an_earlier_format_are_migrated(old, new):
    database = sqlite3.connect(":memory:")
    database.executescript((TOP / "tests/system/released/server-1.sql").read_text())
    new.post("/restore", rewritten(old.file, **{"lists.db": database.serialize()}))
    assert new.get("/lists/1")["name"] == "Prices" and new.post("/check", list=1).json["labels"]


def test_a_restore_that_fails_half_way_is_taken_back(old, new):
    new.call("PUT", "/templates/deli", "[text] mine\n")
    new.post("/lists", PRICES, status=201, title="Mine")
    before = state_of(new)
    in_the_way = rewritten(old.file, lambda m: (m["templates"].append("shelves"),
                                                m["counters"].clear()),
                           **{"templates/shelves": "x"})
    new.post("/restore", in_the_way, status=500)
    bad_printer = rewritten(old.file, lambda m: m["printers"].append(
        m["printers"][0] | {"name": "wide", "options": {"media": "none"}}))
    new.post("/restore", bad_printer, status=422)
    assert state_of(new) == before


def test_the_app_makes_no_printer_of_a_path_and_mends_a_damaged_store(old, new, tmp_path):
    new.store.write_text("{")
    on_file = rewritten(old.file, lambda m: m["printers"][0].update(device=f"file://{tmp_path}/x"))
    assert new.post("/restore", on_file).json["printers"][0]["fate"] == "by-hand"
    assert (new.get("/printers")["printers"], new.get("/settings")) == ([], old.get("/settings"))


def test_a_backup_that_fails_leaves_the_earlier_one(new, tmp_path):
    (tmp_path / "shop.zip").write_text("earlier")
    new.store.write_text("{")
    failed = new.cups.dotsnap("backup", tmp_path / "shop.zip", new.folder, status=3)
    assert "shop.json" in failed.stderr
    failed = new.cups.dotsnap("backup", tmp_path / "shop.zip", tmp_path, status=3)
    assert "no server has kept its lists" in failed.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
