"""CUPS's own Zebra driver, to compare with."""
import functools
import re
import subprocess
import tempfile
from pathlib import Path

import paper

folder = tempfile.TemporaryDirectory()


@functools.cache
def ppd():
    subprocess.run(["ppdc", "-d", folder.name, "/usr/share/cups/drv/sample.drv"], check=True)
    return Path(folder.name) / "zebra.ppd"


def command(path, size="w288h432", dpi=203):
    return ["/usr/sbin/cupsfilter", "-e", "-p", ppd(), "-m", "printer/zebra",
            "-o", f"PageSize={size}", "-o", f"Resolution={dpi}dpi", path]


def stream(path, size="w288h432", dpi=203):
    return subprocess.run(command(path, size, dpi), check=True, capture_output=True).stdout


def labels(path, size="w288h432", dpi=203):
    graphics = re.findall(r"~DG[^,]*,\d+,(\d+),\s*([^^]*)", stream(path, size, dpi).decode())
    return [paper.bits(paper.zpl_graphic(text, int(size)), int(size)) for size, text in graphics]
