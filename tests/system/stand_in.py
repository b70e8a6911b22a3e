"""A printer on loopback with a roll, a buffer, a speed and true status, which can be made to fail.

It is kinder than a real one in one way: half a label is forgotten when its connection ends.
"""
import contextlib
import math
import select
import socket
import struct
import threading
import time
from collections import deque
from concurrent.futures import Future

from stand_in_languages import ALL_MODELS, Format


def in_its_thread(method):
    def call(self, *arguments):
        if threading.current_thread() is self.thread:
            return method(self, *arguments)
        done = Future()
        self.orders.append(lambda: done.set_result(method(self, *arguments)))
        self.bell.send(b"!")
        return done.result(30)

    return call


class StandIn:
    """`out` has a digest for each label that came out, and `idle` the seconds between them in
    which it had nothing to print. `complaints` says what it was sent against its manual.

    `roll` counts the labels until the fault `ending`, and `room` the formats in its buffer.
    `speed` is in labels a second, and the `delay` of its answers in seconds. `script` maps a
    count of labels to what it does when they have come out.
    """

    def __init__(self, model, roll=math.inf, room=40, speed=400, delay=0, script=(),
                 ending="paper", is_silent=False, answers_hs_in_fault=True):
        self.roll, self.room, self.speed, self.delay = roll, room, speed, delay
        self.is_silent, self.answers_hs_in_fault = is_silent, answers_hs_in_fault
        self.ending, self.script = ending, dict(script)
        self.language = ALL_MODELS[model].language(self)
        self.out, self.complaints, self.idle = [], [], 0
        self.fault = self.connection = self.listener = self.due = self.rested = None
        self.is_lingering = self.is_discarding = self.is_closed = self.has_read_all = False
        self.unread, self.held, self.replies, self.orders = deque(), deque(), deque(), deque()
        self.inherited = []
        # This keeps the port while the printer is off.
        self.address = socket.socket()
        self.address.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self.address.bind(("127.0.0.1", 0))
        self.uri = f"socket://127.0.0.1:{self.address.getsockname()[1]}/?snmp=false"
        self.bell, self.ear = socket.socketpair()
        self.thread = threading.Thread(target=self.run, daemon=True)
        self.thread.start()
        self.switch_on()

    @in_its_thread
    def switch_on(self):
        self.listener = socket.create_server(self.address.getsockname())
        self.listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)

    @in_its_thread
    def switch_off(self):
        self.drop_connection()
        self.held.clear()
        self.due, self.is_discarding = None, False
        if self.listener:
            self.listener.close()
        self.listener = None

    @in_its_thread
    def lose_power(self):
        self.switch_off()
        self.switch_on()

    @in_its_thread
    def drop_connection(self):
        if self.connection:
            self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            self.hang_up()

    @in_its_thread
    def fail(self, fault):
        self.fault, self.due = fault, None

    @in_its_thread
    def end_roll(self):
        self.roll, self.is_lingering = 0, False

    @in_its_thread
    def mend(self, roll=math.inf):
        """Loads a roll, closes the head, and ends any silence or lingering."""
        self.fault, self.roll, self.is_lingering, self.is_silent = None, roll, False, False

    @in_its_thread
    def linger(self):
        """It stays busy with its next label, as a slow printer would, so a test need not hurry."""
        self.is_lingering, self.due = True, None

    @in_its_thread
    def fall_silent(self):
        self.is_silent = True

    @in_its_thread
    def is_at_rest(self):
        return not (self.connection or self.held
                    or self.listener and select.select([self.listener], [], [], 0)[0])

    def close(self):
        self.switch_off()
        self.is_closed = True
        self.bell.close()
        self.thread.join()
        self.ear.close()
        self.address.close()

    def __repr__(self):
        return (f"<{len(self.out)} out, {len(self.held)} held, fault {self.fault}, "
                f"not understood {self.language.commands.rest[:40]}>")

    def is_full(self):
        return sum(isinstance(each, Format) for each in self.held) >= self.room

    def holds_only_this_connection(self):
        return not any(each is self.held[0] for each in self.inherited)

    def drop_held(self):
        """The label under the head is finished."""
        current = [Format(self.held[0].digest, 1)] if self.due else []
        self.held = deque(current)

    def hang_up(self):
        self.connection.close()
        self.connection, self.has_read_all, self.inherited = None, False, list(self.held)
        self.unread.clear()
        self.replies.clear()
        self.language.begin()

    def say(self, reply):
        if reply and self.connection and not self.is_silent:
            self.replies.append((time.monotonic() + self.delay, reply))

    def run(self):
        while not self.is_closed:
            self.listen()
            while self.orders:
                self.orders.popleft()()
            while self.print_on() or self.take_in():
                pass
            while self.replies and self.replies[0][0] <= time.monotonic():
                with contextlib.suppress(ConnectionError):
                    self.connection.sendall(self.replies.popleft()[1])
            if self.has_read_all and not self.replies:
                self.hang_up()

    def listen(self):
        wants_more = not (self.unread or self.has_read_all or self.is_full())
        source = (wants_more and self.connection) if self.connection else self.listener
        times = [when for when in (self.due, self.replies and self.replies[0][0]) if when]
        ready, _, _ = select.select([self.ear, *filter(None, [source])], [], [],
                                    max(0, min(times) - time.monotonic()) if times else None)
        if self.ear in ready:
            self.ear.recv(4096)
        if source not in ready:
            return
        if source is self.listener:
            self.connection, _ = self.listener.accept()
            self.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return
        data = b""
        with contextlib.suppress(ConnectionError):
            data = self.connection.recv(4096)
        self.has_read_all = not data
        self.unread += self.language.read(data)

    def take_in(self):
        """Takes one thing into the buffer. When that is full, even a question has to wait."""
        if not self.unread or self.is_full():
            return False
        item = self.unread.popleft()
        if isinstance(item, Format):
            if not self.is_discarding:
                self.held.append(item)
        elif item.name in self.language.in_turn:
            self.held.append(item)
        else:
            self.say(self.language.obey(item))
        return True

    def print_on(self):
        """Takes one step, if one can be taken now."""
        if not self.held or (not self.language.discards if self.fault else self.is_lingering):
            return False
        first = self.held[0]
        if not isinstance(first, Format):
            self.say(self.language.obey(self.held.popleft()))
        elif not first.copies:
            self.held.popleft()
        elif self.fault:
            self.held = deque(each for each in self.held if not isinstance(each, Format))
            self.is_discarding = self.language.needs_reset
            self.say(self.language.tell("failed"))
        elif not self.roll:
            # The end of a roll is found only by trying to print on it.
            self.fault = self.ending
        elif not self.due:
            self.begin_label()
        elif self.due <= time.monotonic():
            self.end_label(first)
        else:
            return False
        return True

    def begin_label(self):
        now = time.monotonic()
        self.idle += now - (self.rested or now)
        self.due, self.rested = now + 1 / self.speed, None
        self.say(self.language.tell("begun"))

    def end_label(self, batch):
        self.out.append(batch.digest)
        self.roll -= 1
        batch.copies -= 1
        if not batch.copies:
            self.held.popleft()
        has_more = any(isinstance(each, Format) for each in self.held)
        self.due, self.rested = None, None if has_more else time.monotonic()
        self.say(self.language.tell("printed"))
        if act := self.script.pop(len(self.out), None):
            act(self)
