"""Throws faults at jobs in mid-print, and holds each job's record against what came out."""
import random
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from accounts import NUMBERED, WINDOW, Station, doubted, hold_to_paper
from mortal_server import MortalServer
from stand_in_languages import MODELS, TAPES
from web_server import WebServer

FAULTS = ["paper", "power", "connection", "cancel", "pause", "cupsd restarted", "cupsd killed",
          "computer off", "filter killed", "web server killed"]
MOST_IN_A_JOB = 3
# A job that cannot wait for new tape ends, which a trial takes for a failure.
ASKED_TAPES = [name for name in TAPES if name != "brother-pt-p750w"]


class Trial:
    """One job. The seed decides its faults and their places, but not the races between them."""

    def __init__(self, station, web, faults, rng):
        self.station, self.web, self.faults, self.rng = station, web, faults, rng
        self.cups, self.printer = station.cups, station.printer
        self.options = {"serial_start": f"{rng.randrange(10000):04}", "copies": rng.choice([1, 3])}
        self.options["serial_count"] = rng.randint(12, 18) * len(faults) // self.options["copies"]
        self.options["collate"] = rng.choice(["true", "false"])
        self.key = {"Idempotency-Key": f"{rng.random()}"}
        self.thrown = []

    def post(self):
        return self.web.post("/jobs", NUMBERED, status=None, headers=self.key,
                             printer=self.station.queue.name, media=self.station.media,
                             **self.options).json

    def run(self):
        planned = self.station.plan(**self.options)
        self.printer.out.clear()
        self.printer.speed = self.rng.choice([60, 200, 1000])
        self.printer.delay = self.rng.choice([0, 0.002, 0.01])
        places = sorted(self.rng.sample(range(1, len(planned) - 1), len(self.faults)))
        self.printer.script = {place: type(self.printer).linger for place in places}
        if "web server killed" in self.faults:
            self.posted = self.post()
            self.job = self.station.jobs()[-1]
        else:
            self.job = self.station.submit(**self.options)
        for fault in self.faults:
            self.station.wait(self.can_go_on, self.job)
            if self.printer.is_lingering:
                self.throw(fault)
                self.thrown.append(fault)
        self.printer.script = {}
        self.printer.mend()
        self.station.wait(self.can_go_on, self.job)
        return self.judge(planned)

    def can_go_on(self):
        """Resumes a queue that has stopped, as its owner would."""
        if self.printer.is_lingering:
            return True
        if "disabled" in self.cups.run("lpstat", "-p", self.station.queue.name):
            self.cups.run("cupsenable", self.station.queue.name)
        return self.printer.is_at_rest() and self.station.is_over(self.job)

    def throw(self, fault):
        if fault == "paper":
            return self.run_out()
        # Half of the faults strike a printer that is moving.
        is_moving = self.rng.random() < 0.5
        if is_moving:
            self.printer.mend()
        time.sleep(self.rng.uniform(0, 0.02))
        {"power": self.printer.lose_power, "connection": self.printer.drop_connection,
         "cancel": lambda: self.cups.run("cancel", self.job, check=False),
         "pause": lambda: self.cups.run("cupsdisable", self.station.queue.name),
         "cupsd restarted": self.cups.restart, "cupsd killed": self.cups.crash,
         "computer off": self.cups.lose_power,
         "filter killed": lambda: self.cups.kill_filter(self.station.queue),
         "web server killed": self.kill_web_server}[fault]()
        if not is_moving:
            self.printer.mend()

    def run_out(self):
        """The roll is changed after a while, or else the next fault strikes first."""
        self.printer.end_roll()
        time.sleep(self.rng.uniform(0.1, 0.4))
        if self.rng.random() < 0.5:
            self.printer.mend()
        else:
            self.printer.linger()

    def kill_web_server(self):
        self.web.process.kill()
        self.web.process.wait()
        self.web.start()
        assert self.post()["id"] == self.posted["id"]

    def judge(self, planned):
        account, confirms = self.station.finish(self.job), self.printer.language.confirms
        self.cups.run("cancel", "-a", self.station.queue.name)
        hold_to_paper(account, planned, self.printer.out, confirms)
        assert not self.printer.complaints, self.printer.complaints
        harmful = [each for each in self.thrown if each not in ("paper", "web server killed")]
        assert harmful or account["state"] == "done" and self.printer.out == planned, account
        assert not confirms or len(doubted(account)) <= WINDOW * len(harmful), account
        return Counter({**Counter(self.thrown), f"jobs {account['state']}": 1,
                        "labels out": len(self.printer.out),
                        "labels in doubt": len(doubted(account)) * confirms})


def run(cups, web, model, faults, seed):
    """Throws each of the faults. One that comes after its job has ended is thrown at the next."""
    rng, outcomes = random.Random(f"{model} {seed}"), Counter()
    stations = [Station(cups, model, policy) for policy in ("abort-job", "stop-printer")]
    waiting = rng.sample(faults, len(faults))
    while waiting:
        trial = Trial(rng.choice(stations), web, waiting[:rng.randint(1, MOST_IN_A_JOB)], rng)
        try:
            outcomes += trial.run()
        except AssertionError as failure:
            raise AssertionError(f"{model}, seed {seed}, {trial.options}, after {trial.thrown} "
                                 f"of {trial.faults}: {failure}") from failure
        assert trial.thrown, "a job ended before its first label"
        del waiting[:len(trial.thrown)]
    return outcomes


def run_alone(model, faults, seed):
    with MortalServer("DirtyCleanInterval 0") as cups, WebServer(cups) as web:
        return run(cups, web, model, faults, seed)


def run_side_by_side(rounds, seed):
    """A round is each fault once in each language, and each language has its own cupsd."""
    models = [*MODELS, *ASKED_TAPES]
    with ProcessPoolExecutor(len(models)) as pool:
        runs = [pool.submit(run_alone, model, FAULTS * rounds, seed) for model in models]
        return sum((each.result() for each in runs), Counter())
