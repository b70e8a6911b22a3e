"""Designs are kept: no save overwrites another unasked, and what was there can come back."""
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from PIL import Image

import paper
from cups_server import Server
from judges import zbar
from web_server import WebServer

DRAWN = {"model": "zpl-203", "media": "58x40mm"}


def design(title, words="Tea"):
    return f'[label title="{title}"]\n[text] {words}\n'


def add(web, markup):
    return web.post("/templates", markup, status=201).json


def matching(saved):
    return {"If-Match": f'"{saved["version"]}"'}


def history(web, name):
    return [web.get(f"/templates/{name}", version=each["version"])["markup"]
            for each in web.get(f"/templates/{name}/history")["versions"]]


@pytest.fixture(scope="module")
def other():
    with Server() as cups, WebServer(cups) as web:
        yield web


@pytest.mark.parametrize("title, name", [
    ("Joe's deli", "joes-deli"), ("Käse/Wurst", "kase-wurst"), ("Shelf", "my-shelf"),
    ("Joe's deli!", "joes-deli-2"), ("../値札", "label")])
def test_a_safe_name_follows_from_any_title(web, title, name):
    assert add(web, design(title))["name"] == name
    assert web.get(f"/templates/{name}")["title"] == title
    assert web.get("/templates/shelf")["built_in"]
    assert f'as "{title}"' in web.cups.dotsnap("templates").stdout.decode()


def test_a_title_that_is_taken_is_refused(web):
    add(web, design("Jam jars"))
    second = add(web, design("Honey jars"))
    web.post("/templates", design("JAM JARS", "other"), status=409)
    web.call("PUT", "/templates/honey-jars", design("Jam jars"), 409, matching(second))
    assert history(web, "jam-jars") == [design("Jam jars")]


def test_of_saves_from_one_version_only_one_is_taken(web):
    first = add(web, design("Race"))
    assert web.call("GET", "/templates/race").headers["ETag"] == matching(first)["If-Match"]
    with ThreadPoolExecutor() as pool:
        statuses = list(pool.map(lambda n: web.call(
            "PUT", "/templates/race", design("Race", n), None, matching(first)).status, range(4)))
    assert sorted(statuses) == [200, 412, 412, 412]
    web.call("DELETE", "/templates/race", status=412, headers=matching(first))
    web.call("PUT", "/templates/race", design("Race"), 412, {"If-None-Match": "*"})
    web.call("PUT", "/templates/race", "[text blod] a\n", 422)
    assert history(web, "race") == [design("Race", statuses.index(200)), design("Race")]


def test_lists_and_numbers_follow_a_rename_and_a_copy_shares_the_counter(web):
    queue = web.cups.queue("zpl-203", "PageSize=58x40mm")
    tags = '[label title="{}" counter=tags serial-start=1001]\n[qr] {{serial}}\n'
    add(web, tags.format("Tags"))
    number = web.post("/lists", "name,price\nTea,1\n", status=201, title="Week").json["id"]
    web.call("PATCH", f"/lists/{number}", {"options": {"template": "tags"}})
    web.post("/jobs", status=201, list=number, printer=queue.name)
    web.call("PUT", "/templates/tags", tags.format("Assets").replace("] {", "] A{"))
    web.post("/jobs", status=201, list=number, printer=queue.name)
    copy = add(web, tags.format("Tags"))["name"]
    web.post("/jobs", status=201, template=copy, printer=queue.name)
    assert [zbar(each) for each in web.printed(queue)] == [["1001"], ["A1002"], ["1003"]]
    assert web.get("/templates/tags/users")["lists"] == ["Week"]
    assert web.get(f"/templates/{copy}/users")["lists"] == []


def test_the_history_has_what_the_command_installed_and_keeps_fifty(web, tmp_path):
    (tmp_path / "long.label").write_text("[text] by hand\n")
    web.cups.dotsnap("templates", "install", tmp_path / "long.label")
    web.call("PUT", "/templates/long", "[text] 0\n")
    assert history(web, "long") == ["[text] 0\n", "[text] by hand\n"]
    for number in range(1, 51):
        web.call("PUT", "/templates/long", f"[text] {number}\n")
    assert history(web, "long") == [f"[text] {number}\n" for number in range(50, 0, -1)]


def test_a_deleted_design_comes_back_even_from_a_backup(web, other, tmp_path):
    saved = add(web, design("Gone"))
    web.call("DELETE", "/templates/gone", headers=matching(saved))
    web.call("PUT", "/templates/gone", design("Gone"), 412, matching(saved))
    assert add(web, design("Gone", "another"))["name"] == "gone-2"
    web.call("DELETE", "/templates/gone-2")
    web.cups.dotsnap("backup", tmp_path / "shop.zip", web.folder)
    other.cups.dotsnap("restore", tmp_path / "shop.zip", other.folder)
    for shop in web, other:
        assert "gone" in [each["name"] for each in shop.get("/deleted-templates")["templates"]]
        shop.call("PUT", "/templates/gone", history(shop, "gone")[0], 200, {"If-None-Match": "*"})
        assert shop.get("/templates/gone")["markup"] == design("Gone")
        assert [each["name"] for each in shop.get("/deleted-templates")["templates"]] == ["gone-2"]


def test_an_export_prints_alike_in_a_shop_whose_files_have_its_names(web, other):
    fonts = sorted(Path("/usr/share/fonts").rglob("LiberationSerif-*.ttf"))
    for shop, width, font in (web, 40, fonts[0]), (other, 9, fonts[1]):
        logo = paper.encoded(Image.new("L", (width, 20)))
        assert shop.post("/pictures", logo, status=201, name="Logo.PNG").json["name"] == "logo.png"
        shop.post("/pictures", font, status=201, name="own.ttf")
    markup = '[label title="Moved"]\n[image] logo.png\n[text font=own.ttf] logo.png\n'
    add(web, markup)
    theirs = other.post("/render", markup, **DRAWN).data
    export = web.call("GET", "/templates/moved/export").data
    assert web.post("/template-imports", export).json["markup"] == markup
    add(other, other.post("/template-imports", export).json["markup"])
    assert (other.post("/render", template="moved", **DRAWN).data
            == web.post("/render", template="moved", **DRAWN).data != theirs)
    assert other.post("/render", markup, **DRAWN).data == theirs


@pytest.mark.parametrize("export", [
    b"", b"\xff\xd8", {"dotsnap design": 2, "markup": "a", "files": {}}, "[text blod] a",
    {"dotsnap design": 1, "markup": "a", "files": {"a.png": "AAAA"}},
    {"dotsnap design": 1, "markup": "a", "files": {"shelf.label": "YQ=="}}])
def test_a_bad_import_leaves_nothing(web, export):
    before = sorted(web.store.parent.glob("*"))
    web.post("/template-imports", export, status=422)
    assert sorted(web.store.parent.glob("*")) == before
