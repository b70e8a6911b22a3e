"""The code and the manual agree."""
import re

from product import TOP, dotsnap

PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]


def test_a_folder_uses_only_what_the_architecture_page_says():
    rows = re.findall(r"^\| `((?:lib/)?[a-z]+)` \|[^|]*\|([^|]*)\|$",
                      (TOP / "docs/architecture.md").read_text(), re.M)
    assert set(dict(rows)) >= {f"lib/{each.name}" for each in (TOP / "lib").iterdir()}
    above = set()
    for folder, uses in rows:
        allowed, own = set(re.findall(r"\w+", uses)), folder.removeprefix("lib/")
        used = {name for path in (TOP / folder).iterdir()
                for name in re.findall(r'#include "(\w+)/', path.read_text())}
        assert used - {"base", own} == allowed <= above, folder
        above.add(own)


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
