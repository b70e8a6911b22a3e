#!/usr/bin/python3 -B
"""Fills the manual's reference tables from the built program. With --check, it only compares.

A table stands between the lines `<!-- table: MAKER ARGUMENT... -->` and `<!-- end -->`. MAKER is a
function below that is marked @maker, with hyphens for its underscores.
"""
import argparse
import difflib
import functools
import http.client
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

TOP = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("DOTSNAP_BUILD", TOP / "build/default"))
BLOCK = re.compile(r"^<!-- table: ([^\n]*) -->\n.*?^<!-- end -->$", re.M | re.S)

Json = dict[str, Any]
Maker = Callable[..., str]
MAKERS: dict[str, Maker] = {}


def maker(function: Maker) -> Maker:
    MAKERS[function.__name__.replace("_", "-")] = function
    return function


# What the tables are made from.

@functools.cache
def listing(command: str) -> Json:
    """What `dotsnap COMMAND --json` writes, without any templates or settings of this machine."""
    with tempfile.TemporaryDirectory() as folder:
        return json.loads(subprocess.check_output([BUILD / "dotsnap", command, "--json"],
                                                  env=without_shop(folder)))


@functools.cache
def answer(route: str) -> Json:
    """A new server's answer to a GET, such as that of /markup."""
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            [BUILD / "dotsnap", "serve", "--data", folder, "--listen", "127.0.0.1:0"],
            env=without_shop(folder), stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = urlsplit(server.stdout.readline().split()[-1]).netloc
            connection = http.client.HTTPConnection(address)
            connection.request("GET", f"/api/v1{route}")
            return json.load(connection.getresponse())
        finally:
            server.terminate()


def without_shop(folder: str) -> dict[str, str]:
    return dict(os.environ, HOME=folder, XDG_DATA_HOME=folder, CUPS_SERVERROOT=folder,
                CUPS_SERVER=f"{folder}/no-cups")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "|" + "|".join(" " + cell.replace("|", r"\|") + " " if cell else " "
                              for cell in cells) + "|\n"

    return line(headings) + "|---" * len(headings) + "|\n" + "".join(map(line, rows))


# Options and routes.

@maker
def options(group: str) -> str:
    def meaning(option: Json) -> str:
        return option["help"] + (f" (`{option['default']}`)" if option["default"] else "")

    return table(["Option", "Meaning (default)"],
                 [(f"`{each['name']}={each['form']}`", meaning(each))
                  for each in listing("options")["options"] if each["applies_to"] == group])


SUBJECTS = {"drawing": "Checking and drawing", "jobs": "Printing", "lists": "Stored lists",
            "printers": "Printers", "designs": "Templates", "design": "The designer",
            "doors": "Doors", "shop": "The shop", "templates": "Catalogues", "api": "Files"}


@maker
def routes() -> str:
    def route(path: str, operations: Json) -> str:
        return f"`{path}` ({', '.join(key.upper() for key in operations if key != 'parameters')})"

    def routes_in(part: str) -> str:
        paths = json.loads((TOP / f"server/openapi/{part}.json").read_text())["paths"]
        return ", ".join(route(*each) for each in paths.items())

    return table(["Subject", "Routes"],
                 [(subject, routes_in(part)) for part, subject in SUBJECTS.items()])


# The markup and the templates.

def quoted(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


@maker
def templates() -> str:
    def with_sample(name: str) -> str:
        sample = next((TOP / "samples").glob(f"{name}.[cj]s*"), None)
        return f"[`{name}`](../samples/{sample.name})" if sample else f"`{name}`"

    return table(["Template", "What it is"],
                 [(with_sample(each["name"]),
                   f"{each['description']}<br>![](pictures/template-{each['name']}.png)")
                  for each in listing("templates")["templates"]])


@maker
def settings() -> str:
    """Each setting once, beside the tags that take it."""
    def form(setting: Json) -> str:
        return setting["name"] + ("" if setting["flag"] else "=" + "|".join(setting["choices"]))

    # A symbology's name takes what `barcode` does.
    tags = [tag for tag in answer("/markup")["tags"]
            if tag["name"] == "barcode" or not tag["symbol"]]
    elements = [tag["name"] for tag in tags if tag["settings"] and tag["role"] != "other"]
    takers: dict[str, list[str]] = {}
    for tag in tags:
        for setting in tag["settings"]:
            takers.setdefault(form(setting), []).append(tag["name"])
    rows: dict[str, list[str]] = {}
    for written, names in sorted(takers.items(), key=lambda pair: -len(pair[1])):
        others = [name for name in names if name not in elements]
        who = (" and ".join(["any element", *(f"`{name}`" for name in others)])
               if set(elements) <= set(names) else quoted(names))
        rows.setdefault(who, []).append(written)
    return table(["Tags", "Settings"], [(who, quoted(forms)) for who, forms in rows.items()])


@maker
def fields() -> str:
    language = answer("/markup")
    groups = {group["title"]: [field["name"] for field in group["fields"]]
              for group in language["field_groups"]}
    grouped = {name for names in groups.values() for name in names}
    groups["Others"] = [name for name in language["field_titles"] if name not in grouped]
    derived = language["derived_fields"]
    return table(["Group", "Given", "Worked out"],
                 [(title, quoted(name for name in names if name not in derived),
                   quoted(name for name in names if name in derived))
                  for title, names in groups.items()])


# Models and rolls.

@maker
def model_families() -> str:
    families: dict[str, list[Json]] = {}
    for model in listing("models")["models"]:
        families.setdefault(model["language"], []).append(model)

    def row(language: str, models: list[Json]) -> tuple[str, str, str]:
        makers = dict.fromkeys(each["maker"] for each in models if each["maker"] != "Generic")
        generic = [f"`{each['name']}`" for each in models if each["maker"] == "Generic"]
        return language, ", ".join(makers), ", ".join(generic)

    rows = [row(*family) for family in families.items()]
    by_name_only = dict.fromkeys(makers for _, makers, generic in rows if not generic)
    return table(["Language", "Makers", "Generic models"],
                 [*(each for each in rows if each[2]), ("their own", ", ".join(by_name_only), "")])


@maker
def rolls(*models: str) -> str:
    def entry(roll: Json) -> str:
        size = "x".join(f"{roll[side]:.0f}" for side in ("width_mm", "length_mm") if roll[side])
        return f"`{roll['media']}`" + ("" if roll["media"] == f"{size}mm" else f" ({size})")

    makers = {each["name"]: each["maker"] for each in listing("models")["models"]}
    return table(["Maker", "Rolls (mm)"],
                 [(makers[name], ", ".join(map(entry, answer(f"/models/{name}/rolls")["rolls"])))
                  for name in models])


# The pages.

def filled(block: re.Match[str]) -> str:
    name, *arguments = block[1].split()
    return f"<!-- table: {block[1]} -->\n{MAKERS[name](*arguments)}<!-- end -->"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="show what differs, and fail if any")
    only_compares = parser.parse_args().check
    stale = False
    for page in sorted((TOP / "docs").glob("*.md")):
        old = page.read_text()
        new = BLOCK.sub(filled, old)
        if new != old and only_compares:
            stale = True
            sys.stdout.writelines(difflib.unified_diff(
                old.splitlines(True), new.splitlines(True), page.name, "the code", n=0))
        elif new != old:
            page.write_text(new)
    return int(stale)


if __name__ == "__main__":
    sys.exit(main())
