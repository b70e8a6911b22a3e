"""Brother's P-touch and DYMO's LabelManager: their rows, their chains and their faults."""
import re

import numpy as np
import pytest

import doors
import other_drivers
import paper
import paper_more
from accounts import Station, side_by_side, span
from judges import zbar
from mortal_server import MortalServer
from product import dotsnap, grade, label, labels, refusal, render
from stand_in import StandIn
from web_server import WebServer

P710, P750, P900 = "brother-pt-p710bt", "brother-pt-p750w", "brother-pt-p900w"
PNP, DUO = "dymo-labelmanager-pnp", "dymo-labelwriter-450-duo-tape"
TAPE_MODELS = re.findall(r"^(\S+) +(?:P-touch|DYMO-D1)", dotsnap("models").stdout.decode(), re.M)
WORDS = "[label margin=0]\n[text] Fuse 7\n"
THREE = "[text] A\n[next]\n[text] B\n[next]\n[text] C\n"
# The stand-in LabelManager takes a wide gap for the end of a label.
CLOSE_SET = "[text size=3mm] {serial}\n"
SIX = {"serial_start": "0002", "serial_count": 6}


def inked(dots):
    """The rows from the first that has ink to the last."""
    rows = np.flatnonzero(dots.any(axis=1))
    return dots[rows[0]:rows[-1] + 1]


@pytest.fixture
def previewed(tmp_path):
    """As the sheet lies under the head."""
    def draw(model, mm):
        dotsnap("preview", "-m", model, "-o", f"media={mm}mm", "-", "--output", tmp_path / "a.png",
                data=WORDS)
        return np.rot90(paper.from_png(tmp_path / "a.png"), -1)
    return draw


@pytest.mark.parametrize("model, mm, dots", [
    *((P750, mm, dots) for mm, dots in {3.5: 24, 6: 32, 9: 50, 12: 70, 18: 112, 24: 128}.items()),
    (P900, 3.5, 48), (P900, 12, 150), (P900, 36, 454)])
def test_a_ptouch_has_the_rows_of_debians_driver(previewed, model, mm, dots):
    sheet = previewed(model, mm)
    theirs = other_drivers.ptouch_tape(sheet, *((360, 70) if model == P900 else (180, 16)))
    (their_rows,) = paper_more.ptouch(theirs)
    # Brother's own driver has the tape 8 pins from the middle of the wide head.
    ours = np.roll(label(WORDS, model, media=f"{mm}mm"), 8 * (model == P900), axis=1)
    assert sheet.shape[1] == dots and np.array_equal(inked(ours), inked(their_rows))


@pytest.mark.parametrize("model, ppd, mm", [
    (PNP, "lmpnp", 6), (PNP, "lmpnp", 9), (PNP, "lmpnp", 12), (DUO, "lw450dt", 19),
    (DUO, "lw450dt", 24), ("dymo-labelmanager-pc", "lmpc", 12)])
def test_a_labelmanager_has_the_rows_of_dymos_driver(previewed, model, ppd, mm, tmp_path):
    (theirs,) = paper.printed(other_drivers.labelmanager(previewed(model, mm), ppd, tmp_path))
    assert np.array_equal(inked(label(WORDS, model, media=f"{mm}mm")), inked(theirs))


@pytest.mark.parametrize("model", TAPE_MODELS)
def test_every_model_sends_the_dots_of_its_preview(previewed, model):
    sent, shown = (np.argwhere(dots) for dots in (label(WORDS, model), previewed(model, 12)))
    assert np.array_equal(sent - sent.min(axis=0), shown - shown.min(axis=0))


@pytest.mark.parametrize("model, top_is_first_bit", [(P750, True), (P900, True), (PNP, False)])
def test_words_are_neither_mirrored_nor_upside_down(model, top_is_first_bit):
    """The first row is the left end, so an L starts with its stem and goes on with its foot."""
    rows = inked(label("[text] L\n", model))
    bits = rows[:, ::-1] if top_is_first_bit else rows
    stem, foot = (np.flatnonzero(row) for row in (bits[1], bits[-2]))
    assert len(stem) > 3 * len(foot)
    assert (foot.mean() > stem.mean()) == top_is_first_bit


@pytest.mark.parametrize("model", [P750, P900, PNP])
def test_both_readers_find_the_symbol_and_the_job_passes_as_it_is(model):
    stream = render("[barcode symbology=code128] RACK-12\n", model, copies=2)
    assert [zbar(each) for each in paper.printed(stream)] == [["RACK-12"]] * 2
    assert [symbol["data"] for symbol in grade(stream)] == ["RACK-12"] * 2
    assert render(stream, model) == stream
    assert "is a job in" in refusal(stream, "brother-ql-800")
    assert "is a job in" in refusal(render(WORDS, "brother-ql-800"), model)


def test_a_single_label_has_the_commands_of_brothers_own_driver():
    assert re.match(rb"(?s)\0{200}\x1b@\x1bia\x01\x1biz\x84\0\x0c\0..\0\0\x02\0\x1biM@\x1biA\x01"
                    rb"\x1biK\x0c\x1bid\x1c\0M\x02[GZ]", render(WORDS, P900))
    assert b"\x1biz\x84\0\x04\0" in render(WORDS, P710, media="3.5mm")


def pages(stream):
    """Each as its number, C if it is cut, H if half, and ! if it is fed out; | is a reset."""
    story = ""
    for name, found, _ in paper_more.commands(paper_more.PTOUCH, stream):
        story += str(found[1][8]) if name == "media" else {
            b"\x1b@": "|", b"\x1biM@": "C", b"\x1biK\x0c": "H", b"\x0c": " ", b"\x1a": "!"
        }.get(found[0], "")
    return story


@pytest.mark.parametrize("model, options, story", [
    (P750, {}, "|0H 1H 1H!"), (P900, {}, "|0H 1H 2H!"), (P710, {}, "|0C 1C 1C!"),
    (P750, {"finish": "cut"}, "|0C 1C 1C!"), (P750, {"finish": "tear"}, "|0 1 1!"),
    (P750, {"cut_every": 2}, "|0H 1H!|0CH!"), (P750, {"labels": "1-2"}, "|0H 1H!"),
    (P750, {"copies": 2}, "|0H 1H 1H 1H 1H 1H!")])
def test_a_ptouch_chains_its_labels_and_feeds_out_the_last(model, options, story):
    assert pages(render(THREE, model, **options)) == story


def test_a_labelmanager_marks_where_to_cut_and_feeds_the_last_label_to_the_cutter():
    stream = render(THREE, PNP, media="12x30mm")
    tape, cuts = paper_more.labelmanager_tape(stream)
    dashed = np.flatnonzero((tape[:, :64] == paper_more.bits(b"\x99" * 8)).all(axis=1))
    # 30 mm is 213 rows, and the cutter is 58 rows after the head.
    assert ([*dashed], len(tape), cuts) == ([0, 213, 426], 639 + 58, [])
    tape, cuts = paper_more.labelmanager_tape(render(THREE, DUO))
    assert len(cuts) == 3 and cuts[-1] == len(tape) and len(labels(THREE, DUO)) == 3
    assert not any(tape[cut - 2 * 61:cut].any() for cut in cuts)


def test_a_piece_has_its_length_whichever_side_is_given_first():
    assert len(label(WORDS, P750, media="12x50mm")) + 2 * 14 == 354
    assert render(WORDS, P750, media="50x12mm") == render(WORDS, P750, media="12x50mm")


@pytest.mark.parametrize("name, mm", [("TZe-231", 12), ("Brother TZe-S651", 24), ("tze-FX221", 9),
                                      ("TZe-N201", 3.5)])
def test_a_brother_tape_is_known_by_the_number_on_its_box(name, mm):
    assert render(WORDS, P750, media=name) == render(WORDS, P750, media=f"{mm}mm")


@pytest.mark.parametrize("model, media, words", [
    (P750, "36mm", "tapes of 3.5, 6, 9, 12, 18, 24 mm, and none of 36"),
    (PNP, "19mm", "tapes of 6, 9, 12 mm"), (P900, "58x40mm", "none of 58"),
    (P750, "12x1100mm", "limit")])
def test_a_tape_that_the_printer_cannot_take_is_refused(model, media, words):
    assert words in refusal(WORDS, model, media=media)


@pytest.fixture(scope="module")
def cups():
    with MortalServer() as server:
        yield server


def all_came_out(station, job, **options):
    account = station.judge(job, planned := station.plan(CLOSE_SET, **SIX, **options))
    assert station.numbers(planned) == span(1, 6) and not station.printer.language.is_inside
    return account


@side_by_side([(P900, "paper", "paper-out"), (P710, "head", "head-open"),
               (PNP, "paper", "paper-out"), (PNP, "hot", "hot"), (P710, "battery", "battery")])
def test_a_chain_waits_at_a_fault_and_loses_nothing(cups, case):
    model, ending, fault = case
    station = Station(cups, model, roll=3, ending=ending)
    job = station.submit(data=CLOSE_SET, **SIX)
    assert station.wait_for(job, fault=fault)["printed"] == 3
    station.printer.mend()
    assert all_came_out(station, job)["printed"] == 6


@side_by_side([P900, P750, PNP])
def test_a_cancel_feeds_out_the_labels_that_were_printed(cups, model):
    station = Station(cups, model, script={2: StandIn.linger})
    job = station.submit(data=CLOSE_SET, **SIX)
    station.wait(lambda: station.printer.is_lingering and station.printer.held)
    cups.run("cancel", job)
    station.printer.mend()
    account = station.judge(job, station.plan(CLOSE_SET, **SIX))
    assert account["state"] == "cancelled" and account["printed"] == len(station.printer.out) < 6
    assert not station.printer.language.is_inside


@side_by_side([("paper", "has no tape"), ("head", "cover is open")])
def test_a_ptouch_that_cannot_be_asked_is_heard_and_its_job_says_where_to_go_on(cups, case):
    station = Station(cups, P750, roll=3, ending=case[0])
    with station.start_print(CLOSE_SET, **SIX) as command:
        said, _ = command.communicate(timeout=60)
    (job,) = station.jobs()
    account = station.judge(job, station.plan(CLOSE_SET, **SIX))
    assert command.returncode and case[1] in said and "goes on" not in said, said
    assert (account["state"], account["printed"], account["next"]) == ("failed", 3, 4)
    station.printer.mend()
    station.finish(station.reprint(job, labels="4-"))
    assert station.numbers(station.plan(CLOSE_SET, **SIX)) == span(1, 6)


def with_tape(cups, model, mm):
    station = Station(cups, model)
    station.printer.language.tape_mm = mm
    return station


@side_by_side([P900, P750, PNP])
def test_a_job_for_another_tape_prints_nothing_and_names_both(cups, model):
    station = with_tape(cups, model, 9)
    account = station.finish(station.submit(data=CLOSE_SET, **SIX))
    assert "the job is for 12mm, but the printer has 9mm" in account["message"]
    assert (account["state"], account["sent"], station.printer.out) == ("failed", 0, [])


@side_by_side([P710, PNP])
def test_a_job_without_a_size_takes_the_tape_that_is_loaded(cups, model):
    station = with_tape(cups, model, 9)
    all_came_out(station, station.queue.submit(data=CLOSE_SET, **SIX), media="9mm")
    previewed = cups.dotsnap("render", "-d", station.queue.name, "-", data=WORDS).stdout
    assert previewed == render(WORDS, model, media="9mm")


def test_a_job_too_high_for_the_old_tape_has_the_printer_asked(cups):
    station = with_tape(cups, P900, 24)
    cups.dotsnap("print", "-d", station.queue.name, "-", data="a\nb\nc\nd\ne\nf\n")
    assert len(station.printer.out) == 1


def test_the_api_and_a_door_ask_for_the_tape_before_they_refuse_a_job(cups):
    tall = b"a\nb\nc\nd\ne\nf\n"
    narrow, checked, printed, behind_door = (with_tape(cups, P900, mm) for mm in (12, 24, 24, 24))
    with WebServer(cups) as web:
        assert "narrow-tape" in web.post("/jobs", tall, printer=narrow.queue.name, status=422).codes
        checked.wait(lambda: web.post("/check", tall, printer=checked.queue.name).json["labels"])
        web.post("/jobs", tall, printer=printed.queue.name, status=201)
        with doors.opened(web, "raw", printer=behind_door.queue.name, listen="127.0.0.1:0") as door:
            with door.connect() as link:
                link.sendall(tall)
            assert door.jobs(1)[0]["labels"] == 1
        printed.wait(lambda: printed.printer.out and behind_door.printer.out)
    assert not narrow.printer.out and not checked.printer.out


def test_a_ptouch_that_cannot_be_asked_says_that_its_tape_has_changed(cups):
    station = with_tape(cups, P750, 24)
    account = station.finish(station.queue.submit(data=CLOSE_SET, **SIX))
    assert "the tape has been changed to 24mm" in account["message"]


@side_by_side([(0x6F, "with the model brother-pt-p900w"), (0x67, None), (0x01, None)])
def test_a_ptouch_with_another_head_is_refused(cups, case):
    station = Station(cups, P710)
    station.printer.language.model_code, words = case
    account = station.finish(station.submit(data=CLOSE_SET, **SIX))
    assert len(station.printer.out) == (0 if words else 6) and (words or "") in account["message"]


def test_the_app_follows_the_tape_when_it_asks_for_the_status(cups):
    station = with_tape(cups, P900, 24)
    path = f"/printers/{station.queue.name}"
    with WebServer(cups) as web:
        assert web.post(f"{path}/status").json["state"] == "ready"
        station.wait(lambda: web.get(path)["roll"]["media"] == "24mm")


@side_by_side([P900, P750, PNP])
def test_a_printer_that_never_answers_gets_the_whole_chain_and_confirms_nothing(cups, model):
    station = Station(cups, model, is_silent=True)
    account = all_came_out(station, station.submit(data=CLOSE_SET, **SIX))
    assert account["printed"] is None and "not confirmed" in account["account"]


def test_a_labelmanager_is_asked_within_a_long_label_and_starts_a_spoilt_one_again(cups):
    station, long = Station(cups, PNP), "[text size=3mm] " + "0" * 40 + "\n"
    station.printer.language.troubles = [None, None, "jam"]
    job = station.submit(data=long)
    assert station.wait_for(job, fault="jammed")["sent"] == 0
    station.printer.mend()
    assert station.judge(job, station.plan(long))["printed"] == 1
    assert station.printer.language.most_unasked == 64
