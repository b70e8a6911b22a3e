"""A private cupsd whose queues print to listeners on loopback."""
import contextlib
import itertools
import os
import re
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import paper
from product import BUILD, TOP, dotsnap, flags

QUESTION = re.compile(rb"~HS~HQES\n|\x10\x04\x02\x10\x04\x04|\x1b!\?\r\n|\n\^ee\n")
ALL_PRINTED = (b"\x02030,0,0,0320,000,0,0,0,000,0,0,0\x03\r\n"
               b"\x02000,0,0,0,0,2,4,0,00000000,1,000\x03\r\n\x021234,0\x03\r\n"
               b"ERRORS: 0 00000000 00000000\r\n")


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return result


class Device:
    """A network printer that takes everything. It answers only a ZPL job's questions."""

    def __init__(self):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.uri = f"socket://127.0.0.1:{self.listener.getsockname()[1]}/?snmp=false"
        self.received = bytearray()
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        while True:
            try:
                connection, _ = self.listener.accept()
            except OSError:
                return
            with connection:
                self.serve(connection)

    def serve(self, connection):
        asked = len(self.received)
        while data := connection.recv(65536):
            self.received += data
            while (found := self.received.find(b"~HS~HQES\n", asked)) >= 0:
                asked = found + 1
                with contextlib.suppress(ConnectionError):
                    connection.sendall(ALL_PRINTED)

    def take(self):
        data, self.received = bytes(self.received), bytearray()
        return QUESTION.sub(b"", data)

    def close(self):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()


class SilentDevice(Device):
    def serve(self, connection):
        while data := connection.recv(65536):
            self.received += data


@contextlib.contextmanager
def switched_off():
    """The address of a printer that takes no connection."""
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{port.getsockname()[1]}"


class Job:
    def __init__(self, name, failed, status, stream):
        self.name, self.failed, self.status, self.stream = name, failed, status, stream

    @property
    def labels(self):
        assert not self.failed, self.status
        return paper.printed(self.stream)


class Queue:
    def __init__(self, server, name, device):
        self.server, self.name, self.device = server, name, device

    def submit(self, *words, data=b"\n", **options):
        reply = self.server.run("lp", "-d", self.name, *flags(options), *words,
                                data=data.encode() if isinstance(data, str) else data)
        return re.search(r"request id is (\S+)", reply)[1]

    def details(self, name, which="all"):
        listing = self.server.run("lpstat", "-l", "-W", which, "-o", self.name)
        found = re.search(rf"^{name} .*\n(\t.*\n)*", listing, re.M)
        return found[0] if found else ""

    def finish(self, name):
        def has_ended():
            waiting = self.details(name, "not-completed")
            return not waiting or "job-completed-with-errors" in waiting

        wait_until(has_ended)
        wait_until(lambda: "now printing" not in self.server.run("lpstat", "-p", self.name))
        details = self.details(name)
        status = re.search(r"Status: (.*)", details)
        return Job(name, bool(re.search("with-errors|job-canceled", details)),
                   status[1] if status else "", self.device.take())

    def lp(self, *words, data=b"\n", **options):
        return self.finish(self.submit(*words, data=data, **options))

    def configure(self, *options):
        self.server.run("lpadmin", "-p", self.name, *(w for o in options for w in ("-o", o)))


class Server:
    def __init__(self, *configuration):
        self.root = Path(tempfile.mkdtemp(prefix="dotsnap-", dir="/tmp"))
        self.env = dict(os.environ, CUPS_SERVER=str(self.root / "sock"), HOME=str(self.root),
                        PATH=os.environ["PATH"] + ":/usr/sbin", LC_ALL="C.UTF-8")
        self.process = subprocess.Popen([TOP / "scripts/private-cupsd.sh", self.root, BUILD,
                                         *configuration])
        self.devices = []
        self.numbers = itertools.count(1)

    def __enter__(self):
        wait_until(lambda: "is running" in self.run("lpstat", "-r", check=False))
        return self

    def __exit__(self, *failure):
        self.process.terminate()
        self.process.wait()
        for device in self.devices:
            device.close()
        log = (self.root / "error_log").read_text(errors="replace")
        shutil.rmtree(self.root)
        assert not re.search("Sanitizer|runtime error|crashed on signal", log), log[-3000:]

    def run(self, *words, data=b"", check=True):
        done = subprocess.run(list(map(str, words)), input=data, env=self.env, capture_output=True)
        assert not check or done.returncode == 0, done.stderr
        return done.stdout.decode()

    def dotsnap(self, *words, **settings):
        return dotsnap(*words, env=self.env, **settings)

    def offer(self, *devices):
        """Its search finds these, each a URI, a make and model, and a device ID; nothing real."""
        lines = "".join(f'direct {uri} "{title}" "{title}" "{id}"\n' for uri, title, id in devices)
        self.run(TOP / "samples/web/finder.sh", self.root, data=lines.encode())

    def queue(self, model="zpl-203", *options, device=None, ppd=None, name=None):
        queue = Queue(self, name or f"q{next(self.numbers)}", device or Device())
        self.devices.append(queue.device)
        self.run("lpadmin", "-p", queue.name, "-E", "-v", queue.device.uri,
                 "-P", ppd or BUILD / f"ppds/dotsnap-{model}.ppd")
        if options:
            queue.configure(*options)
        return queue
