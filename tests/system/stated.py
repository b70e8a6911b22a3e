"""What a table's labels state, judged by their dots or by `check --each`."""
import json
import tempfile
from pathlib import Path

import paper
from product import dotsnap, flags, job, labels

STOCK = {"media": "100x15mm"}


def printed(table, template, status=0, **options):
    """The job that prints one line of text for each row."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "line.label")
        path.write_text(template if template.startswith("[") else f"[text] <{template}>")
        return job("render", table, status=status, template=path, **STOCK, **options)


def lines(texts):
    return labels("\n[next]\n".join(f"[text] <{text}>" for text in texts), **STOCK)


def assert_states(table, template, expected, **options):
    """`expected` has the rows' texts, parted by " | "."""
    texts = expected.split(" | ")
    got = paper.printed(printed(table, template, **options).stdout)
    assert len(got) == len(texts)
    assert [text for text, one, other in zip(texts, got, lines(texts))
            if not (one == other).all()] == []


def checked(source, status=0, model="zpl-203", **options):
    """The whole answer of `check --json --each`. The source is a Path, or a table's text."""
    is_file = isinstance(source, Path)
    return json.loads(dotsnap("check", "--json", "--each", "-m", model, *flags(options),
                              source if is_file else "-", data=b"" if is_file else source,
                              status=status).stdout)


def texts(source, **options):
    """Each label's texts."""
    return [label["texts"] for label in checked(source, **options)["each"]]


def errors(source, **options):
    return [each for each in checked(source, status=1, **options)["diagnostics"]
            if each["level"] == "error"]
