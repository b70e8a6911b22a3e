"""Eight clients send labels through a door. Each must arrive once, in order for its client."""
import contextlib
import json
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import doors
import till
from cups_server import Server, wait_until
from web_load import megabytes
from web_server import WebServer

CLIENTS = 8


@contextlib.contextmanager
def folder_sender(web, queue):
    with doors.opened(web, "watch", printer=queue.name, folder="in", settle_seconds=0.1) as door:
        def send(client, codes):
            for code in codes:
                Path(door.shown["addresses"][0], f"{code}.txt").write_text(f"[code128] {code}")

        yield send


@contextlib.contextmanager
def hook_sender(web, queue):
    with doors.opened(web, "hook", printer=queue.name, listen="127.0.0.1:0",
                      options={"template": "bin"}) as door:
        def send(client, codes):
            for code in codes:
                answer = door.request("POST", f"/hooks/{door.shown['secret']}", f"location={code}")
                assert answer.status in (201, 202)

        yield send


@contextlib.contextmanager
def epos_sender(web, queue):
    patient = f"{till.SERVICE}&timeout=60000"
    with doors.opened(web, "epos", printer=queue.name, listen="127.0.0.1:0") as door:
        def send(client, codes):
            for code in codes:
                assert till.send(door, till.numbered(code), None, patient).success

        yield send


# By a door's name: a context manager that takes the server and the queue, opens the door, and gives
# send(client, codes). That sends a label with each code as its barcode, in turn.
SENDERS = {"epos": epos_sender, "watch": folder_sender, "hook": hook_sender}


def add_sender(name, kind, send):
    @contextlib.contextmanager
    def sender(web, queue):
        own = {} if kind == "browser-print" else {"printer": queue.name}
        with doors.opened(web, kind, listen="127.0.0.1:0", options={"input": "zpl"}, **own) as door:
            yield lambda client, codes: send(door, queue, map(doors.zpl, codes))

    SENDERS[name] = sender


def connect_for_each(door, queue, labels):
    for label in labels:
        with door.connect() as link:
            link.sendall(label)


def ask_after_each(door, queue, labels):
    with door.connect() as link:
        for label in labels:
            link.sendall(label + b"~HI")
            assert link.recv(100)


def write_each(door, queue, labels):
    for label in labels:
        body = json.dumps({"device": {"uid": queue.name}, "data": label.decode()})
        assert door.request("POST", "/write", body).status == 200


def post_each(door, queue, labels):
    for label in labels:
        assert door.request("POST", "/pstprnt", label).status == 200


add_sender("raw", "raw", connect_for_each)
add_sender("raw, kept open", "raw", ask_after_each)
add_sender("browser-print", "browser-print", write_each)
add_sender("pstprnt", "raw", post_each)


def run(web, sender, count):
    """Gives the seconds that it took, and the server's megabytes after each fifth of the labels."""
    queue = web.cups.queue("zpl-203", doors.MEDIA, "AskStatus=off")
    sent = [[f"C{client}N{n:04}" for n in range(client, count, CLIENTS)]
            for client in range(CLIENTS)]
    step = -(-len(sent[0]) // 5)
    memory, start = [], time.monotonic()
    with sender(web, queue) as send, ThreadPoolExecutor(CLIENTS) as clients:
        for first in range(0, len(sent[0]), step):
            list(clients.map(send, range(CLIENTS), [own[first:first + step] for own in sent]))
            due = sum(len(own[:first + step]) for own in sent)
            wait_until(lambda: web.call("GET", f"/jobs/{due}", status=None).status == 200
                       and not web.cups.run("lpstat", "-o", queue.name), 600)
            memory.append(megabytes(web.process.pid))
        seconds = time.monotonic() - start
    arrived = doors.codes(web, queue)
    assert len(arrived) == count
    assert [[code for code in arrived if code.startswith(f"C{client}N")]
            for client in range(CLIENTS)] == sent
    return seconds, memory


def doors_under_load(count=1000):
    for name, sender in SENDERS.items():
        with Server() as cups, WebServer(cups) as web:
            seconds, memory = run(web, sender, count)
        print(f"{name}: {count:,} labels from {CLIENTS} clients, each once and in order, in "
              f"{seconds:.1f} s; the server's MB: {', '.join(f'{each:.1f}' for each in memory)}")
