"""A queue keeps ZPL's formats and graphics, whichever way they come."""
import json
import random
import re
import socket
import sqlite3

import pytest

import doors
import paper
from cups_server import wait_until
from judges import zbar
from product import render

SEED, STEPS = 1, 12
LOGO = b"~DGE:BAR.GRF,2,1,\r\nFF\r\nFF\r\n"


def form(x=30):
    return b"^XA^DFE:SHIP.ZPL^FS\n^FO20,20^XGE:BAR.GRF,8,8^FS\n^FO%d,80^BCN,80^FN2^FS^XZ" % x


def recall(code="A1"):
    return b"^XA^XFE:SHIP.ZPL^FS^FN2^FD%s^FS^XZ" % code.encode()


def bars_at(label):
    """Which form it was drawn from."""
    assert label[:50].sum() == 64 * 16, "the logo"
    return label[100].argmax()


@pytest.fixture
def queue(cups):
    return cups.queue("tspl-203", doors.MEDIA, "AskStatus=off")


def memory_of(queue):
    return queue.server.root / f"etc/dotsnap/formats/{queue.name}.db"


def run(queue, command, data, *words, status=0):
    return queue.server.dotsnap(command, "-d", queue.name, *words, "-", data=data, status=status)


def account(queue, name):
    return json.loads(queue.server.dotsnap("jobs", name, "--json").stdout)


def test_what_lp_stores_prints_nothing_and_serves_every_way_in(web, queue):
    stored = queue.lp(data=LOGO + form())
    assert (stored.failed, stored.stream) == (False, b"")
    assert "only stored" in account(queue, stored.name)["account"]
    (label,) = queue.lp(data=recall()).labels
    assert zbar(label) == ["A1"] and bars_at(label) == 30

    run(queue, "print", recall("B2"))
    web.post("/jobs", recall("C3"), printer=queue.name, status=201)
    with doors.opened(web, "raw", printer=queue.name, listen="127.0.0.1:0") as door:
        assert door.request("POST", "/pstprnt", recall("D4")).status == 200
        assert doors.codes(web, queue) == ["B2", "C3", "D4"]
        assert door.request("POST", "/pstprnt", b"^XA^LH0,9^XZ" + form(60)).status == 200
        assert list(map(bars_at, queue.lp(data=recall()).labels)) == [60]
        assert b"only stores" in run(queue, "print", b"^XA^IDE:*.ZPL^XZ").stdout
        assert door.request("POST", "/pstprnt", recall()).codes == ["zpl-missing"]


def test_a_check_sees_what_is_stored_and_stores_nothing(web, queue):
    def refusals():
        return web.post("/check", recall(), printer=queue.name, status=None).codes

    assert json.loads(run(queue, "check", LOGO + form(), "--json").stdout)["stores"]
    assert web.post("/check", LOGO + form(), printer=queue.name).json["labels"] == 0
    run(queue, "render", LOGO + form())
    assert refusals() == ["zpl-missing"] and not memory_of(queue).exists()
    queue.lp(data=LOGO + form())
    assert refusals() == []
    assert "line 2" in run(queue, "check", recall() + b"\n^XA^BE^FDx^FS^XZ", status=1).stderr


def test_the_servers_jobs_keep_their_order_while_they_wait(web, queue):
    queue.lp(data=LOGO + form(20))
    queue.server.run("cupsdisable", queue.name)
    queue.submit(data=form(40))
    web.post("/jobs", recall(), printer=queue.name, status=201)
    queue.server.run("cupsenable", queue.name)
    assert list(map(bars_at, web.printed(queue))) == [40]

    queue.server.run("cupsdisable", queue.name)
    for data in form(60), recall(), form(30), recall():
        web.post("/jobs", data, printer=queue.name, status=201)
    queue.server.run("cupsenable", queue.name)
    assert list(map(bars_at, web.printed(queue))) == [60, 30]


class Ways:
    """Each way in returns once CUPS has the job, and none waits for it to print."""

    def __init__(self, web, queue, door):
        self.web, self.queue, self.door = web, queue, door

    def lp(self, data):
        self.queue.submit(data=data)

    def api(self, data):
        self.web.post("/jobs", data, printer=self.queue.name, status=201)

    def raw(self, data):
        with self.door.connect() as link:
            link.sendall(data)
            link.shutdown(socket.SHUT_WR)
            link.recv(1)

    def pause(self):
        self.queue.server.run("cupsdisable", self.queue.name)

    def waiting(self):
        return re.findall(rf"^{self.queue.name}-\d+", self.queue.server.run("lpstat", "-o"), re.M)

    def cancel_last(self):
        self.queue.server.run("cancel", self.waiting()[-1])

    def printed(self):
        """Resumes, and gives each label's form and code."""
        self.queue.server.run("cupsenable", self.queue.name)
        wait_until(lambda: not self.waiting())
        stream = self.queue.device.take()
        if stream.startswith(b"^XA"):
            stream = render(stream, input="zpl", media="58x40mm")
        return [sorted(zbar(each)) for each in paper.printed(stream)] if stream else []


def named(name):
    return b"^XA^DFE:SHIP.ZPL^FO30,20^BCN,60^FD%s^FS^FO30,160^BCN,60^FN2^FS^XZ" % name.encode()


@pytest.fixture(params=["tspl-203", "zpl-203"])
def ways(request, web, cups):
    queue = cups.queue(request.param, doors.MEDIA, "AskStatus=off")
    with doors.opened(web, "raw", printer=queue.name, listen="127.0.0.1:0") as door:
        yield Ways(web, queue, door)


def test_a_recall_gets_what_the_jobs_before_it_stored_whichever_way_each_came(ways):
    rng = random.Random(SEED)
    every = [ways.lp, ways.api, ways.raw]
    stored = "F0"
    ways.raw(named(stored))
    for is_paused in True, False:
        wanted = []
        if is_paused:
            ways.pause()
        for n in range(STEPS):
            name, code = f"F{is_paused:d}{n}", f"R{n}"
            stores, recalls = rng.choice([(True, False), (False, True), (True, True)])
            way = rng.choice(every)
            way(named(name) * stores + recall(code) * recalls)
            is_cancelled = is_paused and rng.random() < 0.4
            if is_cancelled:
                ways.cancel_last()
            if stores and (way == ways.raw or not is_cancelled):
                stored = name
            wanted += [[stored, code]] * (recalls and not is_cancelled)
        assert ways.printed() == wanted


def test_what_came_through_a_door_outlasts_its_job_and_keeps_its_place(web, ways):
    cups, queue = ways.queue.server, ways.queue
    ways.pause()
    ways.raw(named("F1") + recall("R1"))
    ways.raw(named("F2") + recall("R2"))
    cups.run("cancel", "-a", queue.name)
    ways.lp(recall("R3"))
    assert ways.printed() == [["F2", "R3"]]

    ways.pause()
    web.post("/jobs", job=ways.door.jobs()[0]["id"], status=201)
    ways.raw(recall("R4"))
    ways.lp(named("F3"))
    ways.raw(named("F2"))
    ways.cancel_last()
    ways.raw(recall("R5"))
    assert ways.printed() == [["F1", "R1"], ["F2", "R4"], ["F2", "R5"]]

    ways.pause()
    ways.raw(named("F4") + recall("R6"))
    (held,) = ways.waiting()
    cups.run("lp", "-i", held, "-H", "hold")
    ways.raw(recall("R7") + named("F5"))
    cups.run("cupsenable", queue.name)
    wait_until(lambda: ways.waiting() == [held])
    cups.run("lp", "-i", held, "-H", "resume")
    ways.raw(recall("R8"))
    assert ways.printed() == [["F4", "R7"], ["F4", "R6"], ["F5", "R8"]]

    ways.pause()
    ways.raw(b"^XA^IDE:*.*^XZ")
    ways.cancel_last()
    cups.run("cupsenable", queue.name)
    assert queue.lp(data=recall("R9")).stream in (b"", recall("R9"))


def test_a_format_holds_though_the_queue_was_rejecting_jobs(ways):
    def rejected(data):
        ways.queue.server.run("cupsreject", ways.queue.name)
        ways.raw(data)
        ways.queue.server.run("cupsaccept", ways.queue.name)

    ways.pause()
    ways.raw(named("F1"))
    ways.raw(recall("R1"))
    rejected(named("F2") + recall("R2"))
    ways.raw(recall("R3"))
    assert ways.printed() == [["F1", "R1"], ["F2", "R3"]]
    rejected(named("F3"))
    ways.lp(recall("R4"))
    assert ways.printed() == [["F3", "R4"]]


def test_a_doors_job_prints_again_only_as_it_first_did(web, ways):
    ways.api(named("F1"))
    ways.pause()
    ways.lp(named("F2"))
    ways.raw(recall("R1"))
    assert ways.printed() == [["F2", "R1"]]
    first = ways.door.jobs()[0]["id"]
    web.post("/jobs", job=first, status=201)
    ways.api(named("F3"))
    assert ways.printed() == [["F2", "R1"]]
    assert web.post("/jobs", job=first, status=422).codes == ["zpl-changed"]


def test_a_recall_that_never_printed_is_not_said_to_have(web, ways):
    ways.api(named("F1"))
    ways.pause()
    ways.raw(recall("R1"))
    ways.cancel_last()
    ways.api(named("F2") + recall("R2"))
    assert ways.printed() == [["F2", "R2"]]
    refusal = web.post("/jobs", job=ways.door.jobs()[0]["id"], status=422)
    assert refusal.codes == ["zpl-changed"] and b"since the job was sent" in refusal.data


def test_checks_foresee_what_waits_and_forget_what_is_cancelled(web, queue):
    with doors.opened(web, "raw", printer=queue.name, listen="127.0.0.1:0") as door:
        ways = Ways(web, queue, door)
        ways.pause()
        ways.api(named("F1"))
        ways.api(b"^XA^IDE:*.*^XZ")
        run(queue, "check", recall(), status=1)
        ways.cancel_last()
        run(queue, "check", recall())
        ways.api(recall("R1"))
        ways.raw(named("F2") + b"^XA^XFNONE^XZ" + recall("R2"))
        assert ways.printed() == [["F1", "R1"], ["F2", "R2"]]


def test_a_watched_folder_stores_and_recalls(web, queue):
    with doors.opened(web, "watch", printer=queue.name, folder="erp", settle_seconds=0.1):
        folder = web.cups.root / "dotsnap-folders/erp"
        for name, data in ("1.zpl", LOGO + form()), ("2.zpl", recall()):
            (folder / name).write_bytes(data)
            wait_until((folder / "done" / name).exists)
    assert doors.codes(web, queue) == ["A1"]


def test_no_job_prints_again_with_another_format_or_brings_an_old_one_back(web, queue):
    def restarted(job):
        queue.server.run("lp", "-i", job.name, "-H", "restart")
        return queue.finish(job.name)

    old = queue.lp(data=LOGO + form())
    first = queue.lp(data=recall())
    posted = web.post("/jobs", recall(), printer=queue.name, status=201).json
    queue.server.dotsnap("reprint", first.name)
    assert list(map(bars_at, web.printed(queue))) == [30, 30]

    queue.lp(data=form(60))
    assert "has been changed" in queue.server.dotsnap("reprint", first.name, status=3).stderr
    assert web.post("/jobs", job=posted["id"], status=422).codes == ["zpl-changed"]
    assert not restarted(old).failed
    again = restarted(first)
    assert "after the job was sent" in again.status and not again.stream
    assert list(map(bars_at, queue.lp(data=recall()).labels)) == [60]


def test_files_of_one_job_store_for_each_other(queue, tmp_path):
    for name, data in ("a.zpl", LOGO), ("b.zpl", form()), ("c.zpl", recall()):
        (tmp_path / name).write_bytes(data)
    queue.server.dotsnap("print", "-d", queue.name, *sorted(tmp_path.iterdir()))
    assert list(map(bars_at, paper.printed(queue.device.take()))) == [30]
    assert len(queue.lp(data=recall()).labels) == 1


def test_a_zebra_gets_the_file_as_it_is_after_what_it_recalls(cups):
    zebra = cups.queue("zpl-203", doors.MEDIA, "AskStatus=off")
    assert zebra.lp(data=recall()).stream == recall()
    assert zebra.lp(data=LOGO + form()).stream == LOGO + form()
    files = (form() + LOGO).replace(b"\r", b"").replace(b"\n", b"") + b"^XA^XZ"
    assert zebra.lp(data=recall()).stream == (files + recall()).replace(b"E:", b"R:")
    assert zebra.lp(data=recall()[:-3] + b"^PQ5^XZ", labels="3-5").stream.endswith(b"^PQ3^XZ")
    assert zebra.lp(data=recall(), input="raw").stream == recall()

    zebra.lp(data=b"^XA^DFE:SHIP.ZPL^FO9,9^FD! U1 do^FS^FO30,80^BCN,80^FN2^FS^XZ")
    drawn = zebra.lp(data=recall())
    assert b"! U1" not in drawn.stream and zbar(*drawn.labels) == ["A1"]


def test_too_much_to_keep_refuses_only_a_job_that_has_no_label(queue):
    many = b"".join(b"~DGE:G%d,1,1,FF" % n for n in range(600))
    assert not queue.lp(data=many).failed
    more = many.replace(b":G", b":H")
    assert "at most 1000" in run(queue, "check", more, status=1).stderr
    assert len(queue.lp(data=more + b"^XA^FO9,9^XGE:H599,9,9^FS^XZ").labels) == 1
    with sqlite3.connect(memory_of(queue)) as kept:
        assert kept.execute("SELECT count(*) FROM files").fetchone() == (1000,)


def test_a_removed_queue_forgets(web, queue):
    queue.lp(data=LOGO + form())
    web.call("DELETE", f"/printers/{queue.name}")
    anew = queue.server.queue("tspl-203", doors.MEDIA, name=queue.name)
    assert "is not stored" in run(anew, "check", recall(), status=1).stderr
