"""For tests/bench: what a long list costs the server to open, to correct, and to show."""
import os
import statistics
from pathlib import Path

from cups_server import Server
from tables import product_list, xlsx
from web_server import WebServer

ROWS = 100000


def cpu_seconds(web, act):
    """Of the server and its workers."""
    def spent():
        stats = [Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
                 for pid in (web.process.pid, *web.workers())]
        return sum(int(each[11]) + int(each[12]) for each in stats) / os.sysconf("SC_CLK_TCK")

    before = spent()
    act()
    return spent() - before


def measure(web, printer, kind, data):
    """Each step asks what the app asks: for the rows that are due, and for one row's label."""
    order = {}

    def show(row):
        counts = web.post("/rows", show="changed", **order).json["counts"]
        web.post("/preview", row=row, **order)
        return counts

    def open_list():
        added = web.post("/lists", data, status=201, printer=printer).json
        order.update(list=added["id"], track=added["shelf"], printer=printer)
        assert show(2)["changed"] == ROWS

    def correct(turn):
        row = 2 + turn * 7919
        web.call("PATCH", f"/lists/{order['list']}", {"mends": {f"C{row}": "77.77"}})
        assert show(row)["changed"] == turn

    opening = cpu_seconds(web, open_list)
    web.post(f"/lists/{order['list']}/hanging", printer=printer)
    after_printing = cpu_seconds(web, lambda: show(2))
    took = statistics.median(cpu_seconds(web, lambda: correct(turn)) for turn in range(1, 6))
    print(f"{ROWS:,} rows as {kind}: {opening:.1f} s of CPU to open, {took:.2f} s to correct; "
          f"{took / opening:.3f} times  target 0.1: {'met' if took <= opening / 10 else 'MISSED'}")
    print(f"  {after_printing:.2f} s to compare it with the shelf again")


def correction():
    table = product_list(ROWS)[0]
    with Server() as cups, WebServer(cups) as web:
        printer = cups.queue("zpl-203", "PageSize=58x40mm").name
        measure(web, printer, "CSV", table)
        measure(web, printer, "XLSX", xlsx(Prices=[line.split(",") for line in table.splitlines()]))
