"""The code and the manual agree."""
import graphlib
import re
import subprocess

from product import BUILD, TOP, dotsnap, listed_codes

PAGES = [TOP / "README.md", TOP / "CHANGELOG.md", *sorted((TOP / "docs").glob("*.md"))]
SOURCES = [path
           for folder in ("lib", "queue", "journal", "filter", "json", "cli", "ppd", "worker",
                          "server", "backend")
           for path in sorted((TOP / folder).rglob("*")) if path.suffix in (".c", ".cpp", ".h")]


def test_a_folder_uses_only_what_the_architecture_page_says():
    rows = re.findall(r"^\| `((?:lib/)?[a-z]+)` \|[^|]*\|([^|]*)\|$",
                      (TOP / "docs/architecture.md").read_text(), re.M)
    assert set(dict(rows)) >= {f"lib/{each.name}" for each in (TOP / "lib").iterdir()}
    above = set()
    for folder, uses in rows:
        allowed, own = set(re.findall(r"\w+", uses)), folder.removeprefix("lib/")
        used = {name for path in (TOP / folder).rglob("*.[ch]*")
                for name in re.findall(r'#include "(\w+)/', path.read_text())}
        assert used - {"base", own} == allowed <= above, folder
        above.add(own)


def module(path):
    return str(path.relative_to(TOP).with_suffix("")).removeprefix("lib/")


def test_no_modules_use_each_other_in_a_circle():
    """A module is a source file with its header. It uses what it includes, and what it links to."""
    uses = {module(path): set() for path in SOURCES}
    for path in SOURCES:
        uses[module(path)] |= set(re.findall(r'#include "(\w+/\w+)\.h"', path.read_text()))
    owners, wanted = {}, []
    for path in SOURCES:
        if path.suffix != ".h":
            compiled = (BUILD / path.relative_to(TOP)).with_suffix(".o")
            for line in subprocess.check_output(["nm", "-g", compiled], text=True).splitlines():
                *_, kind, name = line.split()
                if kind == "U":
                    wanted.append((module(path), name))
                elif kind != "W":
                    owners[name] = module(path)
    for user, name in wanted:
        uses[user].add(owners.get(name, user))
    assert "scan/qr" in uses["scan/matrix"] and "layout/item_text" in uses["layout/bind"]
    graphlib.TopologicalSorter({name: used - {name} for name, used in uses.items()}).prepare()


def test_no_failure_hides_in_a_condition():
    assert [path.name for path in SOURCES
            if re.search(r"(\|\||&&)[\s!(]*ds_fail", path.read_text())] == []


def strings(path):
    code = re.sub(r"'.'|/\*.*?\*/", "", path.read_text(), flags=re.S)
    return re.findall(r'"((?:[^"\\\n]|\\.)*)"', code)


def test_the_librarys_messages_name_no_flag_or_command_of_a_front_end():
    """Ghostscript's own flag is no message."""
    assert [text for path in (TOP / "lib").glob("*/*.c") for text in strings(path)
            if re.search(r"-o |`dotsnap|--(?!permit-file-read=)[a-z]", text)] == []


def test_the_manual_lists_exactly_the_codes_that_there_are():
    places = (r"ds_(?:fail|fail_option|refuse|warn|warn_option|warn_suggesting|note)\([^,]+,",
              r"ds_(?:error_set|say)\([^,]+,[^,]+,", r"code =", r"\{DS_(?:WARNING|NOTE),")
    codes = {code for path in SOURCES for place in places
             for code in re.findall(place + r'\s*"([a-z0-9-]+)"', path.read_text())}
    assert sorted(listed_codes()) == sorted(codes)


def test_the_manuals_links_lead_somewhere():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), (page, name)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-")
                                  for each in headings], (page, anchor)


def test_the_manual_names_every_option():
    manual = "".join(page.read_text() for page in PAGES)
    names = re.findall(r"^  -o ([a-z-]+)", dotsnap("--help").stdout.decode(), re.M)
    assert len(names) > 50
    assert [name for name in names if f"`{name}" not in manual] == []


def test_the_manuals_tables_are_the_codes_own():
    """If this fails, run scripts/manual-tables.py."""
    done = subprocess.run([TOP / "scripts/manual-tables.py", "--check"], capture_output=True,
                          text=True)
    assert (done.stdout, done.stderr, done.returncode) == ("", "", 0)
