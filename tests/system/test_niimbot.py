"""Niimbot: its packets against niimbluelib's, and a stand-in on a pseudo-terminal under cupsd."""
import json
import os
import re
import select
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import niimbot_stand_in as stand_in
import npm_judges
import paper
from accounts import NUMBERED, Station, hold_to_paper, side_by_side
from cups_server import Server
from judges import zbar, zxing
from mortal_server import MortalServer
from niimbot_stand_in import Niimbot
from paper_more import niimbot_frame, niimbot_packets
from product import BUILD, EAN, dotsnap, flags, grade, label, labels, refusal, render

B1, D110 = "niimbot-b1", "niimbot-d110"
# What each says of itself: its id, and the protocol as niimbluelib numbers them.
IDENTITIES = {"b1": (4096, 3), "b1-pro": (4097, 5), "b21": (768, 0), "b21-c2b": (771, 3),
              "b21s": (777, 0), "b21-pro": (785, 5), "d11": (512, 1), "d11s": (514, 0),
              "d11-h": (528, 5), "d110": (2304, 1), "d110-m": (2320, 3), "d110-m-v4": (2320, 4)}
# Its own print tasks choose the sequence and make the packets, for a printer that is done at once.
NIIMBLUELIB = """async (jobs) => {
  const folder = process.cwd() + "/node_modules/@mmote/niimbluelib/dist/cjs/";
  require.cache[folder + "client/index.js"] = { exports: {}, loaded: true };
  const lib = require(folder + "index.js"), streams = [];
  for (const { id, protocol, rows, copies, density, labelType } of jobs) {
    const model = lib.getPrinterMetaById(id), sent = [];
    const pageIndex = { command: 0xe0, data: Uint8Array.of(0, copies) };
    const client = { emit() {}, off() {}, getModelMetadata: () => model,
      on: (_, hear) => setTimeout(hear, 0, { packet: pageIndex }),
      async sendPacketWaitResponse(packet) {
        sent.push(Buffer.from(packet.toBytes()).toString("hex"));
        return new lib.NiimbotPacket(0, packet.command == 0xa3 ? [0, copies, 100, 100] : [1]);
      } };
    const source = { width: rows[0].length, height: rows.length,
      getPixelColor: (x, y) => (rows[y][x] == "1" ? 0 : 0xffffff) };
    const name = lib.findPrintTask(model.model, protocol);
    const task = new lib.Abstraction(client).newPrintTask(name, { totalPages: copies, labelType,
      density: model[density], statusPollIntervalMs: 1 });
    await task.printInit();
    await task.printPage(lib.ImageEncoder.encode(source, 0, "top"), copies);
    await task.waitForFinished();
    if (name != "B21_V1") await task.printEnd();
    streams.push(sent.join(""));
  }
  return streams;
}"""


def test_the_packets_are_those_of_niimbluelib(tmp_path):
    """The picture has rows of every kind: white, of 1 to 9 dots, black, and long runs."""
    dots = np.zeros((450, 96), bool)
    for count in range(1, 10):
        dots[3 * count, np.random.default_rng(count).choice(96, count, replace=False)] = True
    dots[60:90] = np.random.default_rng(0).random((30, 96)) < 0.5
    dots[100:103] = dots[150:430, 20:50] = True
    ours, jobs, sums = [], [], set()
    for name, (number, protocol) in IDENTITIES.items():
        narrow = name[0] == "d"
        source = paper.encoded(paper.picture(np.tile(dots, (1, 1 if narrow else 4))))
        (tmp_path / "dots.png").write_bytes(source)
        for copies, density, stock, settings in [
                (1, "densityDefault", 1, []),
                (3, "densityMax", 3,
                 flags({"print-darkness": 100, "media-tracking": "continuous"}))]:
            words = ["-m", f"niimbot-{name}", "-o", f"media={12 if narrow else 50}x60mm", *settings,
                     tmp_path / "dots.png"]
            dotsnap("preview", *words, "--output", tmp_path / "label.png")
            # A narrow label is previewed as it is read.
            shown = np.rot90(paper.from_png(tmp_path / "label.png"), -narrow)
            sums |= set(shown.sum(axis=1))
            ours.append(dotsnap("render", *words, "-o", f"copies={copies}").stdout.hex())
            jobs.append({"id": number, "protocol": protocol, "copies": copies, "density": density,
                         "labelType": stock,
                         "rows": [row.tobytes().decode() for row in shown.astype(np.uint8) + 48]})
    assert sums >= {0, 1, 6, 7}
    assert {code for stream in ours for code, _ in
            niimbot_packets(bytes.fromhex(stream))[0]} >= {0x83, 0x84, 0x85, 0x86}
    for job, mine, theirs in zip(jobs, ours, npm_judges.node(NIIMBLUELIB, jobs), strict=True):
        assert mine == theirs, (job["id"], job["copies"])


@pytest.mark.parametrize("model", [B1, "niimbot-b21", "niimbot-d11s", "niimbot-d11-h"])
def test_a_job_reads_back_and_a_spoilt_one_is_refused(model):
    stream = render(model=model, barcode=EAN)
    assert [zbar(each) for each in labels(model=model, barcode=EAN, copies=7)] == [[EAN]] * 7
    assert [symbol["data"] for symbol in grade(stream)] == [EAN]
    assert render(stream, model) == stream
    assert "is a job in" in refusal(stream, "escpos-80")
    assert "inside a" in refusal(stream[:len(stream) // 2], model)
    assert "damaged" in refusal(stream[:99] + bytes([stream[99] ^ 1]) + stream[100:], model)


def test_rows_outside_the_page_or_the_head_are_refused():
    size, end = niimbot_frame(0x13, b"\0\2\0\x08"), niimbot_frame(0xE3, b"\1")
    for row in [(0x85, b"\0\1\0\0\0\2\xff"), (0x85, b"\0\0\0\0\0\1\0\1"),
                (0x83, bytes(6) + b"\0\x08")]:
        assert "damaged" in refusal(size + niimbot_frame(*row) + end, B1)
    assert "wider head" in refusal(render("Tea", B1), D110)


def test_a_narrow_label_is_read_along_the_feed_whichever_side_is_named_first():
    words = label("Basmati rice", D110)
    rows, columns = np.nonzero(words)
    assert words.shape == (320, 96) and np.ptp(rows) > 3 * np.ptp(columns) / 2
    assert np.array_equal(label("Basmati rice", D110, media="40x12mm"), words)
    assert "at most 15 mm" in refusal("Rice", D110, media="50x30mm")


def last_band(dots):
    """The height of the lowest run of rows with ink."""
    edges = np.flatnonzero(np.diff(dots.any(axis=1), prepend=False, append=False))
    return edges[-1] - edges[-2]


@pytest.mark.parametrize("media, least_mm", [("50x30mm", 4), ("40x30mm", 3.2), ("40x20mm", 3),
                                             ("30x20mm", 2.4)])
def test_words_keep_their_share_of_a_label_with_a_qr_code(media, least_mm):
    """The right quarter of one label, and the top of the other, have only the capitals."""
    link = "https://example.org/menu"
    beside = label(None, B1, media=media, template="line", field_text="MENU", field_qr=link)
    above = label(f"[text bold size=fit max=30%] MENU\n[barcode] {link}\n", B1, media=media)
    assert zxing(beside).text == zxing(above).text == link
    for words in beside[:, -beside.shape[1] // 4:], above[::-1]:
        assert least_mm <= last_band(words) / 8 < 9


def test_the_app_is_offered_the_sizes_that_are_sold(web):
    for model, size in (B1, "50x30mm"), (D110, "12.5x109mm"):
        assert size in [roll["media"] for roll in web.get(f"/models/{model}/rolls")["rolls"]]


@pytest.fixture(scope="module")
def cups():
    with MortalServer("DirtyCleanInterval 0") as server:
        programs = subprocess.check_output(["cups-config", "--serverbin"], text=True).strip()
        shutil.copy(f"{programs}/backend/serial", server.root / "bin/backend")
        yield server


class Desk(Station):
    """A queue that is set up as a user would, perhaps for another model than the printer is."""

    def __init__(self, cups, model=B1, named=None, **printer):
        self.cups, self.model = cups, named or model
        self.media = "12x22mm" if "-d" in self.model else "30x15mm"
        self.printer = Niimbot(model, cups.root / f"port{next(cups.numbers)}", **printer)
        self.queue = cups.queue(self.model, device=self.printer)
        cups.dotsnap("add-printer", self.queue.name, self.printer.uri, "--model", self.model)

    def plan(self, data=NUMBERED, **options):
        return [each.tobytes() for each in labels(data, self.model, media=self.media, **options)]

    def judge(self, job, planned, is_left_clean=True):
        self.wait(lambda: self.is_over(job) and not self.cups.filters(self.queue), job)
        account = self.account(job)
        assert not self.printer.complaints
        hold_to_paper(account, planned, [each.tobytes() for each in self.printer.out])
        assert not is_left_clean or not self.printer.in_job
        return account

    def status(self):
        done = self.cups.dotsnap("status", "-d", self.queue.name, "--json", status=None)
        return json.loads(done.stdout)

    def run(self, data=NUMBERED, **options):
        return self.judge(self.submit(data=data, **options), self.plan(data, **options))


def run_of(count):
    return {"serial_start": "0001", "serial_count": count}


def outcome(account):
    return account["state"], account["printed"], account["unsure"]


def breaks(fault):
    return lambda printer: setattr(printer, "fault", fault)


SEQUENCES = [(B1, "niimbot-b21"), ("niimbot-b21", B1), ("niimbot-b21-pro", None),
             ("niimbot-d11", "niimbot-d11s"), ("niimbot-d11s", "niimbot-d11"),
             ("niimbot-d110-m", D110), ("niimbot-d110-m-v4", D110), ("niimbot-b21s", B1)]


@side_by_side(SEQUENCES)
def test_each_printer_gets_its_own_sequence_whatever_its_box_says(cups, case):
    desk = Desk(cups, *case)
    desk.media = "12x30mm"
    assert outcome(desk.run(copies=6, **run_of(2))) == ("done", 12, None)


FAULTS = {stand_in.COVER: "head-open", stand_in.PAPER: "paper-out", stand_in.BATTERY: "battery",
          stand_in.HOT: "hot", stand_in.WRONG_PAPER: "wrong-roll", stand_in.TAG: "wrong-roll"}


def a_fault_between_labels_is_waited_out(cups, fault):
    desk = Desk(cups, D110 if fault == stand_in.COVER else B1, script={2: breaks(fault)})
    job = desk.submit(**run_of(4))
    waiting = desk.wait_for(job, fault=FAULTS[fault])
    assert waiting["sent"] == 2 and "goes on" in waiting["account"]
    desk.printer.fault = 0
    account = desk.judge(job, desk.plan(**run_of(4)))
    assert outcome(account) == ("done", 4, None) and account["fault"] is None


def copies_that_a_fault_cuts_short_are_named(cups):
    desk = Desk(cups, script={3: breaks(stand_in.PAPER)})
    job = desk.submit(copies=7, **run_of(1))
    desk.wait_for(job, fault="paper-out")
    desk.printer.fault = 0
    account = desk.judge(job, desk.plan(copies=7, **run_of(1)))
    assert account["state"] == "done" and account["unsure"][1] == 5 and len(desk.printer.out) == 5


def a_fault_that_is_told_too_late_does_not_eat_the_job(cups):
    account = Desk(cups, fault=stand_in.TAG, tells_late=True).run(**run_of(9))
    assert outcome(account) == ("failed", 0, [1, 2]) and "label after label" in account["message"]


def a_label_that_is_refused_fails_the_job(cups):
    account = Desk(cups, fault=stand_in.BAD_DATA).run(**run_of(2))
    assert (account["sent"], account["code"]) == (0, "printer-fault")


def a_printer_that_never_answers_is_sent_no_label(cups):
    account = Desk(cups, is_on=False).run(ask_status="off", **run_of(2))
    assert (account["state"], account["sent"]) == ("failed", 0)
    assert "does not answer" in account["message"]


def a_printer_that_never_answers_cannot_be_reached(cups):
    assert Desk(cups, is_on=False).status()["state"] == "unreachable"


def a_printer_that_is_switched_off_leaves_its_label_in_doubt(cups, model):
    desk = Desk(cups, model, script={2: lambda printer: printer.switch_off()})
    desk.media = "8x8mm"
    account = desk.run("[text] {serial}\n", serial_start=1, serial_count=4)
    assert outcome(account) == ("failed", 1, [2, 2]) and account["next"] == 3
    assert account["code"] == "printer-lost"
    assert "switch it on, and then see whether all up to label 2 have" in account["message"]
    assert "line" not in account["message"]


def a_printer_that_is_unplugged_is_lost(cups):
    desk = Desk(cups, script={2: Niimbot.unplug})
    job = desk.submit(**run_of(4))
    account = desk.judge(job, desk.plan(**run_of(4)), is_left_clean=False)
    assert outcome(account) == ("failed", 1, [2, 2]) and account["code"] == "printer-lost"
    rest = desk.submit(labels="3-", **run_of(4))
    desk.wait_for(rest, fault="unreachable")
    desk.printer.plug()
    desk.wait_for(rest, state="done")
    assert [each.tobytes() for each in desk.printer.out] == desk.plan(**run_of(4))


def backends(desk):
    return [each for each in desk.cups.children() if not each.has_ended()
            and each.queue == desk.printer.uri]


def a_job_waits_until_the_printer_is_on(cups):
    desk = Desk(cups, is_plugged=False)
    job = desk.submit(**run_of(3))
    assert desk.wait_for(job, fault="unreachable")["sent"] == 0
    assert desk.status()["state"] == "unreachable"
    (backend,) = backends(desk)
    status = Path(f"/proc/{backend.number}/status").read_text()
    assert not re.search(r"^(Uid|Gid|Groups):.*\b0\b", status, re.M)
    desk.printer.plug()
    assert outcome(desk.judge(job, desk.plan(**run_of(3)))) == ("done", 3, None)


def a_cancel_ends_the_wait_for_the_port(cups):
    desk = Desk(cups, is_plugged=False)
    job = desk.submit(**run_of(3))
    desk.wait_for(job, fault="unreachable")
    cups.run("cancel", job)
    account = desk.judge(job, desk.plan(**run_of(3)))
    assert (account["state"], account["sent"]) == ("cancelled", 0)
    desk.wait(lambda: not backends(desk))
    desk.printer.plug()
    assert outcome(desk.run(**run_of(1))) == ("done", 1, None)


def a_refused_job_does_not_wait_for_the_port(cups):
    desk = Desk(cups, is_plugged=False)
    job = desk.submit(data="[nonsense] 1", input="markup")
    assert desk.judge(job, [])["state"] == "failed"


def a_cancel_lets_the_label_in_hand_come_out(cups):
    desk = Desk(cups)
    job = desk.submit(**run_of(200))
    desk.wait(lambda: desk.printer.out)
    cups.run("cancel", job)
    account = desk.judge(job, desk.plan(**run_of(200)))
    assert outcome(account) == ("cancelled", len(desk.printer.out), None)


def a_cancel_ends_the_wait_for_a_fault(cups):
    desk = Desk(cups, fault=stand_in.COVER)
    job = desk.submit(**run_of(2))
    desk.wait_for(job, fault="head-open")
    cups.run("cancel", job)
    assert desk.judge(job, desk.plan(**run_of(2)))["sent"] == 0


def a_paused_job_goes_on_where_it_was(cups):
    desk = Desk(cups)
    job = desk.submit(**run_of(25))
    desk.wait(lambda: desk.printer.out)
    cups.run("cupsdisable", desk.queue.name)
    desk.wait(lambda: not cups.filters(desk.queue))
    assert len(desk.printer.out) < 25
    cups.run("cupsenable", desk.queue.name)
    assert outcome(desk.judge(job, desk.plan(**run_of(25)))) == ("done", 25, None)


def a_printer_that_was_left_inside_a_job_is_brought_out(cups):
    desk = Desk(cups, "niimbot-b21-pro")
    desk.printer.in_job, desk.printer.page = True, []
    assert outcome(desk.run(**run_of(1))) == ("done", 1, None)


def a_printer_with_other_dots_is_refused_by_name(cups):
    account = Desk(cups, "niimbot-d11-h", "niimbot-d11").run(**run_of(1))
    assert (account["code"], account["sent"]) == ("wrong-model", 0)
    assert "niimbot-d11-h" in account["message"]


def an_unknown_model_prints_only_on_request(cups):
    desk = Desk(cups, "stranger", B1)
    assert "4098" in desk.run(**run_of(1))["message"] and not desk.printer.out
    assert outcome(desk.run(ask_status="off", **run_of(1))) == ("done", 1, None)


def a_document_and_a_rendered_job_go_in_lockstep_too(cups):
    page = paper.encoded(paper.picture(label(barcode=EAN, media="38x20mm", module_width="2dot")),
                         "PDF", resolution=203.2)
    desk = Desk(cups)
    desk.media = "40x30mm"
    for source in page, render(page, "niimbot-b21", media=desk.media):
        job = desk.submit("-n", 2, data=source)
        assert desk.wait_for(job, state="done")["printed"] == 2
    assert [zbar(each) for each in desk.printer.out] == [[EAN]] * 4 and not desk.printer.complaints


def the_status_is_told(cups):
    desk = Desk(cups)
    for desk.printer.fault, faults in (stand_in.PAPER, ["paper-out"]), (0, []):
        said = desk.status()
        assert (said["state"], said["faults"]) == ("fault" if faults else "ready", faults)


@side_by_side([
    (a_printer_that_is_switched_off_leaves_its_label_in_doubt, B1),
    (a_printer_that_is_switched_off_leaves_its_label_in_doubt, "niimbot-b21"),
    *((a_fault_between_labels_is_waited_out, fault) for fault in FAULTS),
    *zip([a_printer_that_never_answers_is_sent_no_label, copies_that_a_fault_cuts_short_are_named,
          a_fault_that_is_told_too_late_does_not_eat_the_job, a_label_that_is_refused_fails_the_job,
          a_printer_that_is_unplugged_is_lost, a_job_waits_until_the_printer_is_on,
          a_cancel_ends_the_wait_for_the_port, a_refused_job_does_not_wait_for_the_port,
          a_cancel_lets_the_label_in_hand_come_out, a_cancel_ends_the_wait_for_a_fault,
          a_paused_job_goes_on_where_it_was, a_printer_that_was_left_inside_a_job_is_brought_out,
          a_printer_with_other_dots_is_refused_by_name, an_unknown_model_prints_only_on_request,
          a_printer_that_never_answers_cannot_be_reached,
          a_document_and_a_rendered_job_go_in_lockstep_too, the_status_is_told])])
def test_every_label_comes_once_or_is_named(cups, case):
    case[0](cups, *case[1:])


def elsewhere(uri):
    return SimpleNamespace(uri=uri, take=bytes, close=lambda: None)


def test_nothing_but_a_terminal_is_written_to(cups):
    file = cups.root / "file"
    file.touch()
    file.chmod(0o666)
    for path in file, "/dev/null":
        desk = Desk(cups, is_plugged=False)
        desk.printer.path.symlink_to(path)
        account = desk.run(**run_of(1))
        assert (account["state"], account["sent"]) == ("failed", 0)
        assert "port cannot be opened" in account["message"]
    assert file.read_bytes() == b""


@pytest.mark.parametrize("scheme", ["serial", "dotsnap-serial"])
def test_another_printer_gets_every_byte_and_copy_through_either_backend(cups, scheme):
    line, port = os.openpty()
    os.chmod(port, 0o666)
    (cups.root / "raw").write_bytes(data := bytes(range(256)) * 99)
    queue = cups.queue("escpos-58", device=elsewhere(f"{scheme}:{os.ttyname(port)}"))
    job = queue.submit("-n", 2, "-o", "raw", cups.root / "raw")
    received = b""
    with open(line, "rb", buffering=0) as printer, open(port, "rb"):
        while len(received) < 2 * len(data) and select.select([printer], [], [], 30)[0]:
            received += printer.read(len(data))
        assert not queue.finish(job).failed and received == 2 * data


def test_the_search_finds_a_niimbot_by_its_lasting_name(cups):
    folder = cups.root / "made-up/dev/serial/by-id"
    folder.mkdir(parents=True)
    names = ["usb-NIIMBOT_B1_LABEL_PRINTER_B1-G3-if00", "usb-NIIMBOT_D11_H_LABEL_PRINTER_H5-if00"]
    for name in *names, "usb-Arduino_Uno_7-if00":
        (folder / name).touch()
    listed = subprocess.check_output([BUILD / "dotsnap-serial", cups.root / "made-up"], text=True)
    with Server() as finder:
        finder.offer(*re.findall(r'^direct (\S+) "(.*?)" ".*?" "(.*?)"', listed, re.M))
        found = json.loads(finder.dotsnap("find-printers", "--json").stdout)["devices"]
    assert [(each["device"], each["models"][0]["name"]) for each in found] == [
        (f"dotsnap-serial:/dev/serial/by-id/{name}", model)
        for name, model in zip(names, [B1, "niimbot-d11-h"])]


def test_an_address_without_answers_is_refused(cups):
    said = cups.dotsnap("add-printer", "deaf", "bluetooth://AABBCCDDEEFF/spp", "--model", B1,
                        status=2)
    assert "/dev/rfcomm0" in said.stderr
    for uri in "file:///dev/null", f"serial:{Desk(cups).printer.path}":
        done = cups.queue(B1, device=elsewhere(uri)).lp(data="Tea")
        assert done.failed and "loses them" in done.status


@pytest.mark.parametrize("address, model, uri", [
    ("/dev/ttyACM0", B1, "dotsnap-serial:/dev/ttyACM0"),
    ("serial:/dev/rfcomm0?baud=9600", D110, "dotsnap-serial:/dev/rfcomm0"),
    ("/dev/serial/by-id/usb-NIIMBOT_B1-if00", B1,
     "dotsnap-serial:/dev/serial/by-id/usb-NIIMBOT_B1-if00"),
    ("/dev/rfcomm1", "escpos-58", "dotsnap-serial:/dev/rfcomm1"),
    ("serial:/dev/ttyUSB0?baud=9600", "escpos-58", "serial:/dev/ttyUSB0?baud=9600")])
def test_a_port_is_an_address_for_the_command_and_the_app(cups, web, address, model, uri):
    cups.dotsnap("add-printer", "typed", address, "--model", model)
    web.post("/printers", {"name": "clicked", "device": address, "model": model}, status=201)
    assert [web.get(f"/printers/{name}")["device"] for name in ("typed", "clicked")] == [uri] * 2
    web.call("DELETE", "/printers/clicked")


def test_a_port_is_set_for_a_model_that_is_chosen_later(web):
    web.post("/printers", {"name": "later", "device": "/dev/ttyUSB0", "model": "phomemo-m110"},
             status=201)
    assert web.call("PATCH", "/printers/later", {"model": B1}).json["device"].startswith("dotsnap-")


@pytest.mark.parametrize("address", [
    "serial:/dev/sda", "/dev/serial/by-id/../../sda", "serial:/dev/serial/by-id/%2E%2E",
    "serial:/dev/ttyACM0/../sda", "dotsnap-serial:/dev/tty1", "dotsnap-serial:/etc/passwd"])
def test_the_app_takes_no_other_device(web, address):
    web.post("/printers", {"name": "other", "device": address, "model": B1}, status=422)


@pytest.mark.parametrize("model, advice",
                         [(B1, "dotsnap calibrate"), ("brother-pt-p710bt", "echo")])
def test_a_new_printer_is_told_a_test_that_fits_it(cups, model, advice):
    said = cups.dotsnap("add-printer", "new", f"serial:{cups.root}/gone", "--model", model)
    assert f"Try: {advice}" in str(said)
