"""A Niimbot on a pseudo-terminal, which shares no code with dotsnap's.

It answers in pieces, and complains of whatever a real one is said to take amiss. The terminal is
left as a new one is, and belongs to the group dialout, as a real port does.
"""
import os
import select
import shutil
import threading
import time
from collections import namedtuple

from paper_more import NIIMBOT_ROWS, niimbot_frame, niimbot_packets, niimbot_page

Kind = namedtuple("Kind", "id generation version start size")
KINDS = {"niimbot-b1": Kind(4096, 3, 204, 7, 6), "niimbot-b21": Kind(768, 1, 0, 1, 4),
         "niimbot-b21s": Kind(777, 3, 203, 1, 4), "niimbot-b21-pro": Kind(785, 3, 302, 9, 13),
         "niimbot-d110": Kind(2304, 2, 0, 1, 4), "niimbot-d110-m": Kind(2320, 3, 213, 7, 6),
         "niimbot-d110-m-v4": Kind(2320, 3, 301, 9, 13), "niimbot-d11": Kind(512, 2, 0, 1, 4),
         "niimbot-d11s": Kind(512, 1, 0, 1, 2), "niimbot-d11-h": Kind(528, 3, 302, 9, 13),
         "stranger": Kind(4098, 3, 204, 7, 6)}
COVER, PAPER, BATTERY, BAD_DATA, HOT, BUSY, WRONG_PAPER, TAG = 1, 2, 3, 6, 7, 9, 0x10, 0x14
PLAIN_ANSWERS = {0x21: 0x31, 0x23: 0x33, 0x20: 0x30, 0x03: 0x04}
LABEL_S = 0.05


class Niimbot:
    """`script` has what happens to it when so many labels are out. With `tells_late`, a fault
    shows only once a page has been sent. `path` is there only while it is plugged in."""

    def __init__(self, model, path, fault=0, script=(), tells_late=False, is_on=True,
                 is_plugged=True):
        self.kind, self.fault, self.script = KINDS[model], fault, dict(script)
        self.tells_late, self.is_on = tells_late, is_on
        self.out, self.complaints, self.heard = [], [], []
        self.is_plugged, self.is_stuck, self.drops_next = False, False, False
        self.path, self.uri, self.thread = path, f"dotsnap-serial:{path}", None
        self.forget()
        if is_plugged:
            self.plug()

    def plug(self):
        self.close()
        self.forget()
        self.is_plugged = True
        self.line, self.port = os.openpty()
        if os.geteuid() == 0:
            shutil.chown(os.ttyname(self.port), group="dialout")
        os.chmod(self.port, 0o660)
        self.path.symlink_to(os.ttyname(self.port))
        self.thread = threading.Thread(target=self.run, daemon=True)
        self.thread.start()

    def __repr__(self):
        return f"{len(self.out)} out, last heard {bytes(self.heard[-20:]).hex(' ')}"

    def forget(self):
        self.in_job, self.page, self.waiting, self.done, self.due = False, None, [], 0, 0

    def switch_off(self):
        self.is_on = False
        self.forget()

    def unplug(self):
        self.is_plugged = False

    def close(self):
        self.unplug()
        if self.thread:
            self.thread.join()

    def run(self):
        unread = b""
        try:
            while self.is_plugged:
                if select.select([self.line], [], [], 0.02)[0]:
                    packets, unread = niimbot_packets(unread + os.read(self.line, 65536))
                    for code, data in packets:
                        if self.is_on:
                            self.obey(code, data)
                self.print_on()
        except Exception as failure:
            self.complaints.append(repr(failure))
        self.path.unlink()
        os.close(self.line)
        os.close(self.port)

    def say(self, code, data=b"\1"):
        frame = niimbot_frame(code, data)
        os.write(self.line, frame[:3])
        time.sleep(0.001)
        os.write(self.line, frame[3:])

    def print_on(self):
        if not self.waiting or self.is_stuck or time.monotonic() < self.due:
            return
        if self.fault:
            self.waiting = []
            self.say(0xDB, bytes([self.fault]))
            return
        self.out.append(self.waiting.pop())
        self.done, self.due = self.done + 1, time.monotonic() + LABEL_S
        if self.kind.size == 2:
            self.say(0xE0, self.done.to_bytes(2, "big"))
        self.script.pop(len(self.out), lambda printer: None)(self)

    def tell_of_itself(self, code):
        kind = self.kind
        if code == 0xC1:
            self.say(0xC2, bytes([kind.generation]))
        elif code == 0x40:
            self.say(0x48, kind.id.to_bytes(2, "big")[:1 if kind.id == 512 else 2])
        elif code == 0xA5:
            self.say(0xB5, bytes(11) + bytes(divmod(kind.version, 100)))
        elif kind.id in (512, 2304):
            self.say(0xDD, bytes(8) + bytes([self.fault != COVER, 4]))
        else:
            self.say(0xDD, bytes(9) + bytes([self.fault == COVER, 4, self.fault == PAPER, 1]))

    def obey(self, code, data):
        self.heard.append(code)
        if self.drops_next:
            self.drops_next = False
        elif code in (0xC1, 0x40, 0xA5, 0xDC):
            self.tell_of_itself(code)
        elif code == 0xDA:
            self.page, self.waiting = None, []
            self.say(0xD0)
        elif code == 0xF3:
            self.end_job()
        elif code == 0x01:
            self.start_job(data)
        elif code in PLAIN_ANSWERS:
            self.say(PLAIN_ANSWERS[code])
        elif code == 0xA3:
            # Its percentages are stale, and two bytes are those that a terminal meddles with.
            if self.kind.size != 2:
                self.say(0xB3, self.done.to_bytes(2, "big") + b"\x64\x64\x0d\x13\0\1\0\0")
        elif self.in_job:
            self.add_to_page(code, data)

    def start_job(self, data):
        assert len(data) == self.kind.start, "another model's sequence"
        if self.in_job or (self.fault and not self.tells_late):
            self.say(0xDB, bytes([BUSY if self.in_job else self.fault]))
            return
        self.in_job, self.done = True, 0
        self.total = int.from_bytes(data[:2], "big") if len(data) > 1 else None
        self.say(0x02)
        self.drops_next = self.kind.start == 9

    def end_job(self):
        assert self.page is None, "the job ends inside a page"
        if self.waiting:
            assert self.kind.id == 768, "the job ends before its label is out"
            self.say(0xF4, b"\0")
            return
        self.in_job = False
        self.say(0xF4)
        self.drops_next = self.kind.start == 9

    def add_to_page(self, code, data):
        if code == 0x13:
            assert len(data) == self.kind.size, "another model's sequence"
            self.page = []
        self.page.append((code, data))
        if code == 0xE3:
            labels, self.page = niimbot_page(self.page), None
            assert self.total in (None, len(labels)), "not as many labels as the job began with"
            self.waiting += labels
            self.due = time.monotonic() + LABEL_S
        if code not in NIIMBOT_ROWS:
            self.say({0x13: 0x14, 0x15: 0x16, 0x86: 0xD3, 0xE3: 0xE4}[code])
