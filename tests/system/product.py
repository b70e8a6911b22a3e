"""Runs the dotsnap that was built."""
import json
import os
import re
import subprocess
from pathlib import Path

import paper

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DOTSNAP_BUILD", TOP / "build/default"))
SAMPLES = TOP / "samples"
EAN = "4006381333931"


def flags(options):
    """Turns bar_height="8mm" into -o bar-height=8mm."""
    return [word for name, value in options.items()
            for word in ("-o", f"{name.replace('_', '-')}={value}")]


def dotsnap(*words, data=b"", status=0, env=None, cwd=None):
    done = subprocess.run([BUILD / "dotsnap", *map(str, words)], capture_output=True, timeout=300,
                          input=data.encode() if isinstance(data, str) else data, env=env, cwd=cwd)
    done.stderr = done.stderr.decode()
    assert status is None or done.returncode == status, done.stderr
    return done


def job(command, source=None, model="zpl-203", status=0, **options):
    """The source is a Path, or the text or bytes for standard input."""
    if source is None or isinstance(source, Path):
        return dotsnap(command, "-m", model, *flags(options), *filter(None, [source]),
                       status=status)
    return dotsnap(command, "-m", model, *flags(options), "-", data=source, status=status)


def render(source=None, model="zpl-203", **options):
    return job("render", source, model, **options).stdout


def labels(source=None, model="zpl-203", **options):
    return paper.printed(render(source, model, **options))


def label(source=None, model="zpl-203", **options):
    (only,) = labels(source, model, **options)
    return only


def warnings(source=None, model="zpl-203", **options):
    return job("render", source, model, **options).stderr


def refusal(source=None, model="zpl-203", **options):
    done = job("render", source, model, status=1, **options)
    assert done.stdout == b""
    return done.stderr


def plan(source=None, model="zpl-203", status=0, **options):
    words = [source] if isinstance(source, Path) else [] if source is None else ["-"]
    data = source if words == ["-"] else b""
    return json.loads(dotsnap("check", "--json", "-m", model, *flags(options), *words, data=data,
                              status=status).stdout)


def grade(data, *words):
    return json.loads(dotsnap("grade", "--json", *words, "-", data=data).stdout)["symbols"]


def listed_codes(heading="## Codes"):
    """Those in the first column of the manual's tables, under a heading and its subheadings."""
    level = heading.split()[0]
    text = (TOP / "docs/messages.md").read_text().split(f"\n{heading}\n")[1].split(f"\n{level} ")[0]
    return re.findall(r"`([a-z0-9-]+)`", " ".join(re.findall(r"^\| ([^|]+)", text, re.M)))
