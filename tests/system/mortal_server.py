"""A private cupsd that can be restarted or killed, as can the filters that it has started."""
import contextlib
import os
import select
import signal
import subprocess
from pathlib import Path

from cups_server import Server


class Process:
    """Held by a descriptor, since a process's number is given again when it has ended."""

    def __init__(self, number):
        self.number = number
        self.handle = os.fdopen(os.pidfd_open(number), "rb", buffering=0)
        self.name = Path(f"/proc/{number}/comm").read_text().strip()
        self.queue = Path(f"/proc/{number}/cmdline").read_text().partition("\0")[0]

    def kill(self):
        with contextlib.suppress(ProcessLookupError):
            signal.pidfd_send_signal(self.handle.fileno(), signal.SIGKILL)

    def has_ended(self):
        return bool(select.select([self.handle], [], [], 0)[0])


class MortalServer(Server):
    def __init__(self, *configuration):
        super().__init__(*configuration)
        self.orphans = []

    def __exit__(self, *failure):
        self.kill_children()
        super().__exit__(*failure)

    def kill_children(self):
        for each in self.orphans + self.children():
            each.kill()

    def children(self):
        found, number = [], self.process.pid
        for child in Path(f"/proc/{number}/task/{number}/children").read_text().split():
            with contextlib.suppress(ProcessLookupError, FileNotFoundError):
                found.append(Process(int(child)))
        return found

    def filters(self, queue):
        return [each for each in self.children() + self.orphans if not each.has_ended()
                and (each.name, each.queue) == ("dotsnap-filter", queue.name)]

    def kill_filter(self, queue):
        for each in self.filters(queue):
            each.kill()

    def start_after(self, ending, with_children=False):
        self.orphans = [each for each in self.orphans if not each.has_ended()] + self.children()
        self.process.send_signal(ending)
        for each in self.orphans if with_children else ():
            each.kill()
        self.process.wait()
        self.process = subprocess.Popen(self.process.args)
        self.__enter__()

    def restart(self):
        self.start_after(signal.SIGTERM)

    def crash(self):
        """Its filters and backends live on beside the next cupsd's."""
        self.start_after(signal.SIGKILL)

    def lose_power(self):
        self.start_after(signal.SIGKILL, with_children=True)
