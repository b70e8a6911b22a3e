"""Watched folders: each file prints once, or feeds a list, whatever else happens."""
import itertools
import os
import random
import subprocess
import time

import pytest

from cups_server import wait_until
from doors import Door, codes
from judges import check_digit
from web_server import WebServer

SETTLE = 0.1
UNKNOWN_REST = 5 * SETTLE
numbers = itertools.count(1)


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")


def label(code):
    return f"[code128] {code}\n"


class Folder(Door):
    def __init__(self, web, queue, name, **settings):
        settings = settings or {"printer": queue.name}
        super().__init__(web, web.post("/doors", dict(
            kind="watch", folder=name, settle_seconds=SETTLE, **settings), status=201).json)
        self.queue, self.path = queue, web.cups.root / "dotsnap-folders" / name
        assert self.shown["addresses"] == [str(self.path)]

    def drop(self, name, data):
        (self.path / name).write_bytes(data.encode() if isinstance(data, str) else data)

    def names(self, part):
        return sorted(each.name for each in (self.path / part).glob("*")
                      if not each.name.endswith(".why.txt"))

    def wait(self, done=0, refused=0):
        wait_until(lambda: len(self.names("done")) + len(self.names("refused")) >= done + refused)
        assert (len(self.names("done")), len(self.names("refused"))) == (done, refused)

    def printed(self, done, refused=0):
        self.wait(done, refused)
        return codes(self.web, self.queue)

    def reason(self, name):
        wait_until((self.path / "refused" / name).exists)
        return (self.path / "refused" / f"{name}.why.txt").read_text()

    def last(self):
        return (self.now()["last"] or {}).get("message") or ""

    def claimed(self):
        return list((self.path / ".dotsnap-watch").glob("*/*"))

    def close(self):
        self.web.call("DELETE", f"/doors/{self.id}", status=None)


@pytest.fixture
def watch(web, queue):
    made = []

    def make(name=None, **settings):
        made.append(Folder(web, queue, name or f"in {next(numbers)}", **settings))
        return made[-1]

    yield make
    for each in made:
        each.close()


def kill(web):
    web.process.kill()
    web.process.wait()


def test_files_print_in_order_and_the_same_again_is_a_new_job(watch):
    folder = watch()
    for name in "zma":
        folder.drop(f"{name}.label", label(name * 3))
    assert folder.printed(3) == ["zzz", "mmm", "aaa"]
    for count in (4, 5):
        folder.drop("a.label", label("aaa"))
        assert folder.printed(count) == ["aaa"]
    odd = os.fsdecode(b"\xe9" + b"n" * 248 + b".label")
    folder.drop(odd, label("odd"))
    assert folder.printed(6) == ["odd"]
    assert not folder.claimed()


def test_slow_writers_are_waited_for_and_hold_up_nobody(watch):
    folder = watch()
    passed_over = [".hidden", "~$list.xlsx", ".~lock.list.csv#", "a.label.part", "b.crdownload",
                   "a.pdf:Zone.Identifier", "b.pdf\uf03aZone.Identifier", "done.flag", "Till.LNK"]
    for name in passed_over:
        folder.drop(name, label("part"))
    folder.drop("a.label", "")
    with open(folder.path / "slow.tmp", "w") as slow:
        print(label("one") + "[next]", file=slow, flush=True)
        os.rename(slow.name, folder.path / "slow.label")
        time.sleep(UNKNOWN_REST + 2 * SETTLE)
        folder.drop("quick.label", label("quick"))
        assert folder.printed(1) == ["quick"]
        slow.write(label("two"))
    os.rename(folder.path / "a.label.part", folder.path / "a.label")
    assert folder.printed(3) == ["one", "two", "part"]
    assert len([each for each in folder.path.iterdir() if each.name in passed_over]) == 8


def test_a_file_that_is_appended_to_prints_whole(watch):
    folder = watch()
    folder.change(settle_seconds=1)
    for part in ("[code128] a", "b", "c", "d\n"):
        with open(folder.path / "log.label", "a") as log:
            log.write(part)
        time.sleep(0.2)
    assert folder.printed(1) == ["abcd"]


def test_a_file_of_which_no_notice_comes_prints_too(cups, watch):
    """A hard link is made without opening, closing or renaming, as on a network share."""
    folder = watch()
    (cups.root / "far.label").write_text(label("far"))
    os.link(cups.root / "far.label", folder.path / "far.label")
    folder.drop("near.label", label("near"))
    assert folder.printed(2) == ["far", "near"]


def test_what_cannot_print_has_its_reason_and_nothing_is_followed(cups, watch):
    folder = watch()
    (cups.root / "private.label").write_text(label("private"))
    (folder.path / "inner").mkdir()
    folder.drop("inner/deep.label", label("deep"))
    folder.drop("empty.csv", "")
    (folder.path / "link.label").symlink_to(cups.root / "private.label")
    os.mkfifo(folder.path / "pipe")
    folder.drop("bad.label", "[ean13] 4006381333932\n")
    assert "check digit" in folder.reason("bad.label")
    folder.drop("bad.label", "[barcdoe] 1\n")
    assert "never followed" in folder.reason("link.label")
    assert "never followed" in folder.reason("pipe")
    assert "The file is empty" in folder.reason("empty.csv")
    assert folder.printed(0, refused=5) == []
    assert "check digit" in folder.reason("bad.label")
    assert [job["state"] for job in folder.jobs()] == ["failed"] * 5


def test_files_from_before_are_left_alone(web, cups, watch):
    path = cups.root / "dotsnap-folders/old"
    path.mkdir(parents=True)
    for name in ("kept", "moved"):
        (path / f"{name}.label").write_text(label(name))
    folder = watch("old")
    assert "before it was watched: 2" in folder.last()
    kill(web)
    folder.drop("meanwhile.label", label("meanwhile"))
    web.start()
    os.rename(path / "moved.label", cups.root / "moved.label")
    os.rename(cups.root / "moved.label", path / "moved.label")
    assert folder.printed(2) == ["meanwhile", "moved"]
    folder.close()
    folder.drop("unwatched.label", label("unwatched"))
    assert "before it was watched: 2" in watch("old").last()


def test_a_restored_folder_leaves_what_came_while_it_was_gone(web, watch):
    folder = watch()
    backup = web.call("GET", "/backup").data
    folder.close()
    folder.drop("unwatched.label", label("unwatched"))
    web.post("/restore", backup)
    assert "before it was watched: 1" in folder.last()


def test_a_reason_names_no_option_or_command(cups, watch):
    gone = cups.queue("zpl-203")
    folder = watch(printer=gone.name)
    cups.run("lpadmin", "-x", gone.name)
    folder.drop("a.label", label("lost"))
    assert "There is no printer" in folder.reason("a.label")
    assert "lpstat" not in folder.reason("a.label")
    folder = watch()
    folder.drop("a.csv", "Name,Price\nTea,1.234\n")
    assert "or thousands. Jobs" in folder.reason("a.csv") and "=" not in folder.reason("a.csv")


def test_a_file_that_has_printed_but_not_moved_on_does_not_print_again(web, cups, watch):
    folder = watch()
    (folder.path / "done").rmdir()
    (folder.path / "done").symlink_to(cups.root / "etc")
    folder.drop("a.label", label("once"))
    wait_until(lambda: "cannot move on" in folder.last())
    kill(web)
    (folder.path / "done").unlink()
    web.start()
    assert folder.printed(1) == ["once"]


def test_a_claim_of_another_server_is_not_printed_on_a_guess(watch):
    folder = watch()
    (folder.path / "claim").mkdir()
    folder.drop("claim/a.label", label("twice"))
    os.rename(folder.path / "claim", folder.path / f".dotsnap-watch/other_{int(time.time())}_1")
    assert "no record says whether it printed" in folder.reason("a.label")
    assert folder.printed(0, refused=1) == []


def test_each_prints_once_wherever_the_server_dies(web, watch):
    folder, chance = watch(), random.Random(25)
    sent = [f"n{number:02}" for number in range(16)]
    for code in sent:
        folder.drop(f"{code}.label", label(code))
    for _ in range(3):
        before = len(folder.names("done"))
        wait_until(lambda: len(folder.names("done")) > min(before, 15))
        time.sleep(chance.uniform(0, 0.02))
        kill(web)
        web.start()
    folder.wait(16)
    wait_until(lambda: all(job["state"] == "done" for job in folder.jobs(16)))
    # One that reached CUPS but not the database stays held, and never prints.
    web.cups.run("cancel", "-a", folder.queue.name)
    assert folder.printed(16) == sent


def test_files_wait_while_cups_is_down(cups, watch):
    folder = watch()
    cups.process.terminate()
    cups.process.wait()
    folder.drop("a.label", label("patient"))
    wait_until(lambda: "The files wait" in folder.last())
    cups.process = subprocess.Popen(cups.process.args)
    assert folder.printed(1) == ["patient"]


def test_a_folder_that_is_made_anew_is_watched_still(watch):
    folder = watch()
    subprocess.run(["rm", "-r", folder.path], check=True)
    folder.path.mkdir(exist_ok=True)
    folder.drop("a.label", label("anew"))
    assert folder.printed(1) == ["anew"]


def test_only_a_folder_of_its_own_can_be_watched(web, cups, queue, watch):
    taken = watch()
    (taken.path.parent / "link").symlink_to(cups.root / "cache")
    (taken.path.parent / "data").symlink_to(web.folder)
    for place, words in [(web.folder, "can only watch a folder in"), ("../etc", "can only watch"),
                         (f"{taken.path.name}/done", "can only watch"), ("link", "file or a link"),
                         ("data", "own files"), (taken.path, "watched already")]:
        answer = web.post("/doors", dict(kind="watch", printer=queue.name, folder=str(place)),
                          status=422)
        assert words in answer.json["diagnostics"][0]["message"]
    other = WebServer(cups)
    for place, words in [(taken.path, "watched already"), (taken.path / "done", "print twice"),
                         (cups.root / "etc/dotsnap", "own files"), (cups.root, "own files")]:
        said = other.command("--listen=127.0.0.1:0", f"--watch={queue.name}={place}", status=1)
        assert words in said.stderr


HEADER = ('%BTW% /AF="\\\\server\\labels\\{}.btw" /D="%Trigger File Name%" /PRN="x" /R=3 {} /DD\r\n'
          "%END%\r\n")


def test_a_header_for_bartender_chooses_the_design_and_the_copies(watch):
    folder = watch()
    folder.drop("a.bt", HEADER.format("Bin", "/C=2 /P") + "location,name\r\nA-1,Screws\r\n")
    folder.drop("b.dd", (HEADER.format("bin", "/P") + "location\r\nB-2\r\n").encode("utf-16"))
    folder.drop("c.txt", HEADER.format("Box", "/P") + "location\r\nC-3\r\n")
    assert folder.printed(2, refused=1) == ["A-1", "A-1", "B-2"]
    assert '"box"' in folder.reason("c.txt")


def export(count=10, price="1.99", headings="Name,EAN,Price"):
    stems = [f"9520000001{number:02}" for number in range(count)]
    return headings + "\n" + "".join(
        f"Tea {number},{code}{check_digit(code)},{price if number == 3 else '2.50'}\n"
        for number, code in enumerate(stems))


def test_an_export_makes_labels_due_and_a_doubtful_one_changes_nothing(web, queue, watch):
    shelf = web.post("/lists", export(), status=201, filename="till.csv").json
    web.post(f"/lists/{shelf['id']}/hanging", printer=queue.name)
    folder = watch(list=shelf["id"])
    for name, data, words in [("half.csv", export(5), "lacks 5 of the list's 10"),
                              ("cut.csv", export()[:-4], "middle of a line"),
                              ("headings.csv", export(0), "no rows"),
                              ("staff.csv", "Name,Street,Town\nA,1 High St,Ely\n", "lacks most"),
                              ("short.csv", export() + "New tea,95\n", "fewer cells"),
                              ("new.csv", export(11)[:-2], "middle of a line"),
                              ("zero.csv", export().replace("2.50", "0.00"), "price of zero"),
                              ("photo.png", b"\x89PNG\r\n\x1a\n", "stays as it was")]:
        folder.drop(name, data)
        assert words in folder.reason(name)
    assert web.get(f"/lists/{shelf['id']}")["version"] == shelf["version"]
    kill(web)
    web.start()
    (summary,) = web.get("/lists")["lists"]
    assert summary["refused_export"]["from"] == folder.now()["last"]["from"] == "photo.png"
    assert summary["folders"] == [folder.shown["name"]]
    folder.drop("till.csv", export(11, price="2.19").rstrip())
    assert folder.printed(1, refused=8) == []
    assert web.get(f"/lists/{shelf['id']}")["refused_export"] is None
    assert folder.last() == "The list took it: 1 changed, 1 new, 0 gone."
    due = web.post("/rows", list=shelf["id"], printer=queue.name, track=shelf["shelf"],
                   show="changed").json["rows"]
    assert [(row["title"], row["reason"]["now"]) for row in due] == [("Tea 3", "€2.19"),
                                                                     ("Tea 10", "€2.50")]
    folder.drop("half.csv", export(5))
    folder.wait(1, refused=9)
    taken = web.call("PUT", f"/lists/{shelf['id']}/file", export(5), filename="half.csv").json
    assert taken["refused_export"] is None


def test_a_cut_export_is_refused_though_its_encoding_and_its_price_change(web, watch):
    whole = ("Name;Price;EAN\nTea;1,99;9520000010010\nJam;4,50;9520000010027\n"
             "Käse;2,10;4006381333931")
    shelf = web.post("/lists", (whole + "\n").encode("cp1252"), status=201, filename="a.csv").json
    folder = watch(list=shelf["id"])
    for name, data in [("utf8.csv", whole[:-8].encode()),
                       ("utf16.csv", whole[:-8].encode("utf-16")),
                       ("dearer.csv", whole[:-8].replace("2,10", "2,20").encode("cp1252"))]:
        folder.drop(name, data)
        assert "middle of a line" in folder.reason(name)
