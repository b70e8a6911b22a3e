"""Runs each cmocka test by itself, so that each is counted and reported."""
import re
import subprocess

import pytest

from product import BUILD, TOP

NAMES = [name for path in sorted((TOP / "tests/unit").glob("*.c"))
         for name in re.findall(r"^TEST\((\w+)\)", path.read_text(), re.M)]


@pytest.mark.parametrize("name", NAMES)
def test_unit(name):
    done = subprocess.run([BUILD / "unit-tests", name], capture_output=True, text=True)
    assert done.returncode == 0 and f"OK ] {name}" in done.stdout, done.stdout + done.stderr
