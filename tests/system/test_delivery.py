"""Every label comes out once, and the record says which did: through a real cupsd."""
import json
import re
import signal
import time

import pytest

import pages
from accounts import NUMBERED, WINDOW, Station, doubted, side_by_side, span
from mortal_server import MortalServer
from product import EAN
from stand_in import StandIn
from stand_in_languages import CONFIRMING, MODELS, digests

DISCARDING = [name for name in MODELS if MODELS[name].language.discards]
DROPPING = ["zpl-203", "tspl-203"]
RUN = {"serial_start": "0001", "serial_count": 40}
SHORT = {"serial_start": "0001", "serial_count": 16}
PARCELS = "".join(f"^XA^FO10,10^A0N,20^FDParcel {n}^FS^PQ{1 + n % 2}^XZ\n" for n in range(20))


@pytest.fixture(scope="module")
def server():
    with MortalServer("DirtyCleanInterval 0") as cups:
        yield cups


@pytest.fixture
def cups(server):
    yield server
    server.run("cancel", "-a")
    server.kill_children()
    while server.devices:
        server.devices.pop().close()


def lingering(cups, model="zpl-203", after=15, **settings):
    return Station(cups, model, script={after: StandIn.linger}, **settings)


def outcome(account):
    return [account[key] for key in ("state", "sent", "printed", "unsure", "next")]


def all_done(count):
    return ["done", count, count, None, None]


def fault_names(account):
    return [each["fault"] for each in account["faults"]]


@side_by_side(MODELS)
def test_the_end_of_a_roll_loses_and_repeats_nothing(cups, model):
    station = Station(cups, model, roll=5)
    job = station.submit(**SHORT)
    held_up = station.wait_for(job, fault="paper-out")
    assert held_up["state"] == "printing" and (held_up["printed"] or 0) <= 5
    station.printer.mend()
    account = station.judge(job, planned := station.plan(**SHORT))
    assert station.numbers(planned) == span(1, 16)
    assert outcome(account) == (all_done(16) if model in CONFIRMING
                                else ["done", 16, None, [1, 16], None])
    (fault,) = account["faults"]
    assert fault["fault"] == "paper-out" and account["fault"] is None
    assert account["created"] <= fault["began"] <= fault["ended"] <= account["ended"]


@side_by_side(CONFIRMING)
def test_a_job_is_not_done_while_its_last_label_waits_for_paper(cups, model):
    station, options = Station(cups, model, roll=2), {"serial_count": 3}
    job = station.submit(**options)
    assert station.wait_for(job, fault="paper-out")["state"] == "printing"
    station.printer.mend()
    assert outcome(station.judge(job, station.plan(**options))) == all_done(3)


def test_a_restart_of_cupsd_goes_on_where_it_was_and_print_waits_for_that(cups):
    station = lingering(cups)
    with station.start_print(**RUN) as command:
        # A label that is on its way at that moment would be lost, and named.
        station.wait(lambda: station.printer.is_lingering and len(station.printer.held) == WINDOW)
        cups.restart()
        station.printer.mend()
        said, _ = command.communicate(timeout=60)
    (job,) = station.jobs()
    assert station.account(job)["state"] == "done", said
    account = station.judge(job, planned := station.plan(**RUN))
    assert station.numbers(planned) == span(1, 40) and len(doubted(account)) <= WINDOW
    assert (command.returncode, "doubt" in said) == ((3, True) if account["doubts"] else (0, False))


@pytest.mark.parametrize("ending", ["crash", "lose_power"])
def test_a_job_goes_on_after_cupsd_was_killed(cups, ending):
    station = lingering(cups)
    job = station.submit(**RUN)
    station.wait(lambda: station.printer.is_lingering)
    getattr(cups, ending)()
    station.printer.mend()
    account = station.judge(job, station.plan(**RUN))
    assert account["state"] == "done" and len(doubted(account)) <= WINDOW


def test_labels_side_by_side_are_counted_as_their_rows_come_out(cups):
    station = Station(cups, roll=4)
    job = station.submit(media="30x20mm", across=3, serial_count=50)
    assert station.wait_for(job, fault="paper-out", printed=12)
    cups.run("cancel", job)
    account = station.finish(job)
    assert (len(station.printer.out), account["printed"], account["next"]) == (4, 12, 13)


def test_a_job_whose_filter_was_killed_has_failed(cups):
    station = lingering(cups)
    job = station.submit(**RUN)
    station.wait(lambda: station.printer.is_lingering)
    cups.kill_filter(station.queue)
    station.printer.mend()
    account = station.judge(job, station.plan(**RUN))
    assert account["state"] == "failed" and len(doubted(account)) <= WINDOW


def pause_and_resume(station):
    station.wait(lambda: station.printer.is_lingering)
    station.cups.run("cupsdisable", station.queue.name)
    station.printer.mend()
    station.wait(station.printer.is_at_rest)
    station.cups.run("cupsenable", station.queue.name)


@side_by_side(MODELS)
def test_a_paused_queue_goes_on_where_it_was(cups, model):
    station = lingering(cups, model, after=2)
    job = station.submit(**SHORT)
    pause_and_resume(station)
    account = station.judge(job, planned := station.plan(**SHORT))
    assert account["state"] == "done" and station.numbers(planned) == span(1, 16)


@side_by_side(CONFIRMING)
def test_labels_from_before_a_pause_do_not_confirm_those_after_it(cups, model):
    station = Station(cups, model, roll=3, speed=10)
    job = station.submit(**RUN)
    station.wait_for(job, fault="paper-out")
    cups.run("cupsdisable", station.queue.name)
    station.wait(lambda: not station.printer.connection, job)
    cups.run("cupsenable", station.queue.name)
    station.wait(lambda: station.printer.connection, job)
    station.printer.mend(WINDOW + 2)
    station.wait(lambda: station.printer.fault, job)
    station.wait_for(job, fault="paper-out")
    cups.run("cancel", job)
    station.printer.lose_power()
    assert station.judge(job, station.plan(**RUN))["state"] == "cancelled"


@side_by_side(CONFIRMING)
def test_labels_of_a_cancelled_job_do_not_confirm_those_of_the_next(cups, model):
    station, others = Station(cups, model, roll=3, speed=10), {"serial_start": "B01"}
    cancelled = station.submit(serial_count=40, **others)
    station.wait_for(cancelled, fault="paper-out")
    cups.run("cancel", cancelled)
    station.wait_for(job := station.submit(**RUN), fault="paper-out")
    station.printer.mend(WINDOW + 2)
    station.wait(lambda: station.printer.fault, job)
    station.wait_for(job, fault="paper-out")
    cups.run("cancel", job)
    station.printer.lose_power()
    earlier = station.plan(serial_count=40, **others)
    station.printer.out[:] = [each for each in station.printer.out if each not in earlier]
    assert station.judge(job, station.plan(**RUN))["state"] == "cancelled"


def test_a_printer_that_is_still_busy_when_the_job_goes_on_confirms_the_rest(cups):
    stations = [lingering(cups, model, after=3) for model in CONFIRMING]
    jobs = [station.submit(**RUN) for station in stations]
    for station in stations:
        station.wait(lambda: station.printer.is_lingering)
    cups.restart()
    # As when a label waits to be taken.
    time.sleep(3)
    for station in stations:
        station.printer.mend()
    doubts = {station.model: doubted(station.judge(job, station.plan(**RUN)))
              for station, job in zip(stations, jobs)}
    assert [model for model, labels in doubts.items() if len(labels) > WINDOW] == []


def test_a_paused_job_keeps_its_numbers_from_a_counter(cups):
    station = lingering(cups)
    job = station.submit(counter="paused", **RUN)
    pause_and_resume(station)
    account = station.judge(job, planned := station.plan(**RUN))
    assert station.numbers(planned) == span(1, 40)
    assert account["serials"] == {"first": "0001", "last": "0040"}
    following = station.finish(station.submit(counter="paused"))
    assert following["serials"] == {"first": "0041", "last": "0041"}


def test_a_paused_job_keeps_the_numbers_that_its_design_gave_its_copies(cups):
    station = lingering(cups, after=5)
    design = "[label counter=own serial-start=0001 serial-each=copy]\n" + NUMBERED
    job = station.submit("-n", "16", data=design)
    pause_and_resume(station)
    station.judge(job, planned := station.plan(**SHORT))
    assert station.numbers(planned) == span(1, 16)
    assert station.finish(station.submit(data=design))["serials"]["first"] == "0017"


@side_by_side(CONFIRMING)
def test_after_a_dropped_connection_the_record_says_where_to_go_on(cups, model):
    station = Station(cups, model, script={3: StandIn.drop_connection})
    job = station.submit(**SHORT)
    account = station.judge(job, planned := station.plan(**SHORT))
    assert account["state"] == "failed" and len(doubted(account)) <= WINDOW
    before = station.numbers(planned)
    station.finish(station.reprint(job, labels=f"{account['next']}-"))
    assert station.numbers(planned) == before + span(account["next"], 16)
    assert station.account(job)["reprinted_by"] == station.jobs()[-1]
    assert b"dotsnap reprint" not in cups.dotsnap("jobs", job).stdout


def test_an_interrupted_command_says_that_its_job_goes_on(cups):
    station = Station(cups, roll=3)
    with station.start_print(**SHORT) as command:
        while "out of paper" not in command.stdout.readline():
            assert command.poll() is None
        command.send_signal(signal.SIGINT)
        assert f"`cancel {station.jobs()[0]}` stops it" in command.stdout.read()
    assert command.returncode == -signal.SIGINT


def test_print_fails_when_the_printer_loses_power_and_names_the_labels_to_look_for(cups):
    station = Station(cups, script={15: StandIn.lose_power})
    with station.start_print(**RUN) as command:
        said, _ = command.communicate(timeout=60)
    account = station.judge(*station.jobs(), station.plan(**RUN))
    assert (command.returncode, account["state"]) == (3, "failed")
    assert len(doubted(account)) <= WINDOW and "reprint" in said
    assert str(account["unsure"][0]) in re.findall(r"\d+", said)


def test_a_queue_that_stops_at_a_dropped_connection_goes_on_when_it_is_resumed(cups):
    station = Station(cups, policy="stop-printer", script={15: StandIn.lose_power})
    job = station.submit(**RUN)
    station.wait(lambda: "disabled" in cups.run("lpstat", "-p", station.queue.name), job)
    cups.run("cupsenable", station.queue.name)
    account = station.judge(job, station.plan(**RUN))
    assert account["next"] is None and 0 < len(doubted(account)) <= WINDOW


def test_a_printer_that_tells_nothing_is_not_said_to_have_printed(cups):
    station = lingering(cups, after=5, is_silent=True)
    with station.start_print(**SHORT) as command:
        said, _ = command.communicate(timeout=60)
    station.printer.lose_power()
    account = station.finish(*station.jobs())
    assert len(station.printer.out) == 5
    assert outcome(account) == ["done", 16, None, [1, 16], None]
    assert command.returncode == 0 and "confirm" in said and "confirm" in account["account"]


def test_a_cancel_has_an_effect_on_a_printer_that_tells_nothing(cups):
    station, options = Station(cups, is_silent=True, room=10000), {"serial_count": 2000}
    job = station.submit(**options)
    station.wait(lambda: len(station.printer.out) >= 5)
    cups.run("cancel", job)
    account = station.judge(job, station.plan(**options))
    assert account["state"] == "cancelled" and len(station.printer.out) == account["sent"] < 1000


def test_a_printer_that_falls_silent_gets_no_more_than_the_window(cups):
    station = Station(cups, script={15: StandIn.fall_silent})
    job = station.submit(**RUN)
    assert station.wait_for(job, fault="no-answer")["state"] == "printing"
    assert len(station.printer.out) <= 15 + WINDOW
    station.printer.mend()
    account = station.judge(job, planned := station.plan(**RUN))
    assert account["state"] == "done" and station.numbers(planned) == span(1, 40)
    # To the host, a printer that has dropped questions looks like one that was off meanwhile.
    assert len(doubted(account)) <= WINDOW and fault_names(account) == ["no-answer"]


def test_a_job_that_cups_has_lost_is_not_taken_for_the_next_with_its_number():
    with MortalServer("DirtyCleanInterval 3600") as cups:
        station = Station(cups)
        cups.run("cupsdisable", station.queue.name)
        cups.restart()
        with station.start_print(**RUN) as command:
            (lost,) = station.wait(station.jobs)
            station.wait(lambda: list((cups.root / "spool").glob("d*")))
            cups.crash()
            cups.run("cupsenable", station.queue.name)
            job = station.submit(serial_start="B1")
            said, _ = command.communicate(timeout=60)
        assert job == lost and command.returncode == 3, said
        assert outcome(station.judge(job, station.plan(serial_start="B1"))) == all_done(1)


@side_by_side([
    *((model, RUN) for model in CONFIRMING),
    *((model, {"copies": 300}) for model in ("zpl-203", "tspl-203", "epl2-203", "cpcl-203"))])
def test_a_cancel_stops_within_the_window(cups, case):
    model, options = case
    station = lingering(cups, model, after=5)
    job = station.submit(**options)
    station.wait(lambda: station.printer.is_lingering)
    cups.run("cancel", job)
    station.printer.mend()
    account = station.judge(job, station.plan(**options))
    assert account["state"] == "cancelled" and len(station.printer.out) <= 5 + WINDOW


def cancelled_without_paper(station, **options):
    job = station.submit(**options)
    station.wait_for(job, fault="paper-out")
    station.cups.run("cancel", job)
    station.wait(lambda: not station.printer.connection, job)
    station.printer.mend()
    return job


def test_a_job_that_is_cancelled_before_there_is_paper_prints_nothing(cups):
    station = Station(cups)
    station.printer.fail("paper")
    account = station.judge(cancelled_without_paper(station, **RUN), station.plan(**RUN))
    assert not station.printer.out and outcome(account) == ["cancelled", 0, 0, None, 1]


@side_by_side(CONFIRMING)
def test_a_cancel_at_the_end_of_a_roll_and_a_reprint_give_each_label_once(cups, model):
    station = Station(cups, model, roll=5)
    job = cancelled_without_paper(station, **SHORT)
    account = station.judge(job, planned := station.plan(**SHORT))
    assert account["state"] == "cancelled"
    if model in DROPPING + DISCARDING:
        assert station.numbers(planned) == span(1, 5)
    if model in ["zpl-203", *DISCARDING]:
        assert account["printed"] == 5
    if len(station.printer.out) < 16:
        station.finish(station.reprint(job, labels=f"{len(station.printer.out) + 1}-"))
    assert station.numbers(planned) == span(1, 16)


@side_by_side([{"room": WINDOW + 2}, {"answers_hs_in_fault": False}])
def test_the_end_of_a_roll_is_seen_with_a_small_buffer_or_without_an_answer_to_hs(cups, settings):
    station = Station(cups, roll=3, **settings)
    job = station.submit(**RUN)
    account = station.wait_for(job, fault="paper-out")
    assert 0 < account["holds"] <= WINDOW and "paper" in account["account"]
    station.printer.mend()
    assert outcome(station.judge(job, station.plan(**RUN))) == all_done(40)


def test_a_job_waits_for_a_printer_that_is_off(cups):
    station, options = Station(cups), {"serial_count": 3}
    station.printer.switch_off()
    with station.start_print(**options) as command:
        (job,) = station.wait(station.jobs)
        account = station.wait_for(job, fault="unreachable")
        assert account["state"] in ("waiting", "printing") and not account["sent"]
        assert command.poll() is None
        station.printer.switch_on()
        said, _ = command.communicate(timeout=60)
    assert command.returncode == 0, said
    assert outcome(station.judge(job, station.plan(**options))) == all_done(3)


def test_zpl_that_passes_through_waits_for_paper_and_is_counted(cups):
    station, planned = Station(cups, roll=4), digests("zpl-203", PARCELS.encode())
    job = station.queue.submit(data=PARCELS)
    assert station.wait_for(job, fault="paper-out", printed=4)["sent"] <= 4 + WINDOW
    station.printer.mend()
    assert outcome(station.judge(job, planned)) == all_done(30)
    station.finish(station.reprint(job, labels="3-5"))
    assert station.printer.out == planned + planned[2:5]


def test_zpl_that_is_cut_short_is_refused(cups):
    station = Station(cups)
    account = station.finish(station.queue.submit(data=PARCELS[:-10]))
    assert account["state"] == "failed" and account["message"] and not station.printer.out


def test_labels_counts_the_labels_of_a_sheet(cups):
    def sheet(number):
        def draw(canvas):
            for cell in range(3):
                canvas.drawString(8, 66 - 28 * cell, f"No. {3 * number + cell + 1}")

        return draw

    station = Station(cups)
    options = {"data": pages.pdf(map(sheet, range(4)), (70, 84)), "crop": "1x3"}
    planned = station.plan(**options)
    account = station.finish(station.submit(labels="5-", **options))
    assert station.numbers(planned) == span(5, 12) and outcome(account) == all_done(8)


@side_by_side(["true", "false"])
def test_labels_counts_copies(cups, collate):
    station, options = Station(cups), {"serial_count": 4, "copies": 3, "collate": collate}
    planned = station.plan(**options)
    account = station.finish(station.submit(labels="7-", **options))
    assert station.printer.out == planned[6:] and outcome(account) == all_done(6)


def test_labels_counts_each_label_across(cups):
    station, options = Station(cups), {"serial_count": 12, "across": 3}
    rows = station.plan(**options)
    account = station.finish(station.submit(labels="4-", **options))
    assert station.printer.out == rows[1:] and outcome(account) == all_done(9)


def test_a_reprint_has_the_same_numbers_and_takes_none_from_the_counter(cups):
    station = Station(cups)
    job = station.submit(counter="reprinted", **SHORT)
    assert station.finish(job)["serials"] == {"first": "0001", "last": "0016"}
    part = station.reprint(job, labels="3-6,12")
    assert outcome(station.finish(part)) == all_done(5)
    station.finish(station.reprint(part, labels="2,5"))
    assert station.numbers(station.plan(**SHORT)) == [*span(1, 16), 3, 4, 5, 6, 12, 4, 12]
    assert station.finish(station.submit(counter="reprinted"))["serials"]["first"] == "0017"


def test_a_reprint_of_labels_that_the_job_does_not_have_prints_nothing(cups):
    station = Station(cups)
    station.finish(job := station.submit(**SHORT))
    assert cups.dotsnap("reprint", job, "-o", "labels=17-", status=None).returncode != 0
    station.wait(station.printer.is_at_rest)
    assert len(station.printer.out) == 16


@side_by_side([False, True])
def test_a_restart_that_a_user_asks_for_prints_anew(cups, is_cancelled):
    station = lingering(cups, after=5)
    job = station.submit(**RUN)
    station.wait(lambda: station.printer.is_lingering)
    if is_cancelled:
        cups.run("cancel", job)
    station.printer.mend()
    station.judge(job, planned := station.plan(**RUN))
    station.printer.out.clear()
    cups.run("lp", "-i", job, "-H", "restart")
    assert outcome(station.judge(job, planned)) == all_done(40)


def submit_two_files(station):
    texts = {station.cups.root / f"{station.queue.name}{name}.label": f"[text] {name}{{serial}}\n"
             for name in "AB"}
    for file, text in texts.items():
        file.write_text(text)
    return (station.submit(*texts, **SHORT),
            [label for text in texts.values() for label in station.plan(text, **SHORT)])


def test_a_cancel_in_the_first_of_two_files_stops_both(cups):
    station = lingering(cups, after=2)
    job, planned = submit_two_files(station)
    station.wait(lambda: station.printer.is_lingering)
    cups.run("cancel", job)
    station.printer.mend()
    # CUPS leaves the backend waiting for the second file, so the connection stays open.
    station.wait(lambda: not cups.filters(station.queue) and not station.printer.held, job)
    account = station.account(job)
    assert account["state"] == "cancelled" and account["next"] <= 3 + WINDOW
    assert account["labels"] in (len(planned), None)
    assert station.numbers(planned) == span(1, account["next"] - 1)


@side_by_side([None, 5, 20])
def test_a_job_of_two_files_has_one_numbering_and_goes_on_in_either(cups, after):
    station = lingering(cups, after=after)
    job, planned = submit_two_files(station)
    if after:
        pause_and_resume(station)
    account = station.judge(job, planned)
    assert station.numbers(planned) == span(1, 32)
    assert (account["state"], account["labels"], account["sent"]) == ("done", 32, 32)


def test_the_record_outlives_cups_memory_of_the_job(cups):
    station = Station(cups, roll=2)
    job = cancelled_without_paper(station, **SHORT)
    before = station.finish(job)
    cups.run("cancel", "-a", "-x", station.queue.name)
    cups.restart()
    after = station.account(job)
    assert not station.jobs() and (outcome(after), after["uuid"]) == (outcome(before),
                                                                      before["uuid"])
    assert fault_names(after) == ["paper-out"]
    assert before["uuid"] in json.dumps(json.loads(cups.dotsnap("jobs", "--json").stdout))


def test_a_refusal_is_kept_with_its_reason(cups):
    station = Station(cups)
    account = station.finish(station.submit(data="\n", barcode=EAN[:-1] + "2", media="58x40mm"))
    assert account["state"] == "failed" and "check digit" in account["message"]
    assert not account["sent"] and not station.printer.out


def test_without_a_journal_jobs_print_and_say_so_but_tracked_ones_are_refused():
    with MortalServer() as cups:
        station, journal = Station(cups), cups.root / "etc/dotsnap/journal"
        paths = [journal, *journal.rglob("*")]
        for path in paths:
            path.chmod(0o555)
        with station.start_print(**SHORT) as command:
            said, _ = command.communicate(timeout=60)
        assert command.returncode == 0 and "journal" in said, said
        tracked = station.finish(station.submit(data=f"name,price,barcode\nTea,1.99,{EAN}\n",
                                                media="58x40mm", track="shelf"))
        assert tracked["state"] == "failed" and "journal" in tracked["message"]
        assert station.numbers(station.plan(**SHORT)) == span(1, 16)
        journal.chmod(0o755)


@side_by_side(["head", "seating", "hot", "cancelled"])
def test_a_550_is_waited_for_at_each_of_its_faults(cups, fault):
    station = Station(cups, "dymo-labelwriter-550", roll=2, ending=fault)
    job = station.submit(serial_count=4)
    station.wait(lambda: station.account(job)["fault"], job)
    station.printer.mend()
    account = station.judge(job, station.plan(serial_count=4))
    assert outcome(account) == all_done(4) and len(account["faults"]) == 1


@side_by_side(["in use", "other job"])
def test_a_550_that_has_another_hosts_job_is_left_alone(cups, fault):
    station = Station(cups, "dymo-labelwriter-550")
    station.printer.fail(fault)
    job = station.submit(**SHORT)
    station.wait(lambda: station.account(job)["fault"], job)
    cups.run("cancel", job)
    assert station.judge(job, station.plan(**SHORT))["sent"] == 0
