"""The unit tests of the app's logic, which lie beside it as *.test.ts."""
import os
import subprocess

import pytest

from product import TOP

WEB = TOP / "web"


@pytest.mark.parametrize("name", sorted(
    str(path.relative_to(WEB)) for pattern in ("*.test.ts", "*/*.test.ts")
    for path in WEB.glob(pattern)))
def test_unit(name):
    bundle = subprocess.check_output(
        ["esbuild", name, "--bundle", "--platform=node", "--external:node:*", "--jsx=automatic",
         "--tsconfig=bundle.json"], cwd=WEB, env={**os.environ, "NODE_PATH": "/usr/share/nodejs"})
    ran = subprocess.run(["node"], input=bundle, capture_output=True)
    assert ran.returncode == 0, (ran.stdout + ran.stderr).decode()
