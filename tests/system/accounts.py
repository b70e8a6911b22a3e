"""Jobs on a stand-in, and their record held against the labels that came out."""
import json
import re
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from product import BUILD, flags, render
from stand_in import StandIn
from stand_in_languages import ALL_MODELS, digests

NUMBERED = "[text] {serial}\n"
WINDOW = 10
PATIENCE_S = 40


def span(first, last):
    return list(range(first, last + 1))


def doubted(account):
    return {number for doubt in account["doubts"] for number in span(*doubt)}


def try_each(check, cases, at_once):
    """Nearly all of a case's time is waiting, so several run at once."""
    with ThreadPoolExecutor(at_once) as pool:
        runs = [(case, pool.submit(check, case)) for case in cases]
    failed = [(case, run.exception()) for case, run in runs if run.exception()]
    if failed:
        raise AssertionError("\n".join(f"{case}: {why}" for case, why in failed)) from failed[0][1]


def side_by_side(cases):
    """Makes one test of a function of a cupsd and a case, which must have a queue of its own."""
    return lambda check: lambda cups: try_each(lambda case: check(cups, case), cases, len(cases))


def hold_to_paper(account, planned, out, confirms=True):
    """`planned` and `out` are digests. A label that the record does not name, as in doubt or as
    never sent, came out once. One in doubt came out at most once, and one never sent did not."""
    sent = span(1, (account["next"] or len(planned) + 1) - 1)
    sure = [number for number in sent if number not in doubted(account)]
    came, numbers = Counter(out), {digest: n for n, digest in reversed([*enumerate(planned, 1)])}
    story = f"{[numbers.get(each, '?') for each in out]} came out, and the record is {account}"
    assert not came - Counter(planned), f"a label came twice, or is a stranger: {story}"
    assert not came - Counter(planned[n - 1] for n in sent), f"one is not known as sent: {story}"
    assert not Counter(planned[n - 1] for n in sure) - came, f"one is missing unnamed: {story}"
    assert account["labels"] in (len(planned), None) and doubted(account) <= set(sent), story
    assert account["state"] != "done" or account["next"] is None, story
    doubts = account["doubts"]
    assert account["unsure"] == ([doubts[0][0], doubts[-1][1]] if doubts else None), story
    if not confirms:
        assert not account["printed"], story
    elif account["printed"] is not None:
        assert account["printed"] == len(sure), story


class Station:
    """A queue with a stand-in. Its jobs are known by CUPS's names for them."""

    def __init__(self, cups, model="zpl-203", policy="abort-job", **printer):
        self.cups, self.model, self.media = cups, model, ALL_MODELS[model].media
        self.printer = StandIn(model, **printer)
        self.queue = cups.queue(model, f"printer-error-policy={policy}", device=self.printer)

    def plan(self, data=NUMBERED, **options):
        return digests(self.model, render(data, self.model, **{"media": self.media, **options}))

    def submit(self, *files, data=NUMBERED, **options):
        return self.queue.submit(*files, data=data, **{"media": self.media, **options})

    def start_print(self, data=NUMBERED, **options):
        """`dotsnap print`, left running."""
        source = self.cups.root / f"{self.queue.name}.label"
        source.write_text(data)
        return subprocess.Popen(
            [BUILD / "dotsnap", "print", "-d", self.queue.name,
             *flags({"media": self.media, **options}), source],
            env=self.cups.env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def jobs(self):
        listing = self.cups.run("lpstat", "-W", "all", "-o", self.queue.name)
        return sorted(re.findall(r"^\S+", listing, re.M), key=lambda job: int(job.split("-")[-1]))

    def reprint(self, job, **options):
        self.cups.dotsnap("reprint", job, *flags(options))
        return self.jobs()[-1]

    def account(self, job):
        return json.loads(self.cups.dotsnap("jobs", job, "--json").stdout)

    def wait(self, condition, job=None):
        deadline = time.monotonic() + PATIENCE_S
        while not (result := condition()):
            assert time.monotonic() < deadline, ("gave up waiting", self.printer,
                                                 job and self.account(job))
            time.sleep(0.05)
        return result

    def wait_for(self, job, **values):
        def matching():
            account = self.account(job)
            return account.items() >= values.items() and account

        return self.wait(matching, job)

    def is_over(self, job):
        waiting = self.queue.details(job, "not-completed")
        return not waiting or "job-completed-with-errors" in waiting

    def finish(self, job):
        """The record, once CUPS and the printer have no more to do."""
        self.wait(lambda: self.printer.is_at_rest() and self.is_over(job)
                  and not self.cups.filters(self.queue) and self.printer.is_at_rest(), job)
        account = self.account(job)
        assert account["state"] in ("done", "cancelled", "failed"), account
        return account

    def judge(self, job, planned):
        account = self.finish(job)
        hold_to_paper(account, planned, self.printer.out, self.printer.language.confirms)
        assert not self.printer.complaints, self.printer.complaints
        return account

    def numbers(self, planned):
        """Of the labels that came out, where all that were planned differ."""
        return [planned.index(each) + 1 if each in planned else None for each in self.printer.out]
