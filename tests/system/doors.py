"""Doors of a running server, and what has come through them."""
import contextlib
import http.client
import socket

from cups_server import wait_until
from judges import zbar
from web_server import Answer

MEDIA = "PageSize=58x40mm"


def zpl(code):
    """A label whose barcode says which it is."""
    return f"^XA^PW440^LL300^FO30,40^BY2^BCN,80^FD{code}^FS^XZ".encode()


class Door:
    """`shown` is the door as the API gave it."""

    def __init__(self, web, shown):
        self.web, self.shown, self.id, self.port = web, shown, shown["id"], shown["port"]

    def now(self):
        (found,) = [each for each in self.web.get("/doors")["doors"] if each["id"] == self.id]
        return found

    def change(self, status=200, **settings):
        return self.web.call("PATCH", f"/doors/{self.id}", settings, status)

    def close(self):
        self.web.call("DELETE", f"/doors/{self.id}")

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), timeout=60)

    def request(self, method, path, body=b"", headers=None):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, 60)) as link:
            link.request(method, path, body, headers or {})
            return Answer(link.getresponse())

    def jobs(self, count=0):
        """Its jobs, oldest first, once there are so many."""
        def own():
            return [job for job in reversed(self.web.get("/jobs", limit=500)["jobs"])
                    if job["door"] and job["door"]["id"] == self.id]

        wait_until(lambda: len(own()) >= count)
        return own()


@contextlib.contextmanager
def opened(web, kind, **settings):
    """Most kinds need printer=QUEUE.name and listen="127.0.0.1:0"."""
    door = Door(web, web.post("/doors", {"kind": kind, **settings}, status=201).json)
    try:
        yield door
    finally:
        door.close()


def flagged(web):
    """The doors that the server's flags opened."""
    return [Door(web, each) for each in web.get("/doors")["doors"] if not each["stored"]]


def codes(web, queue):
    """What the barcodes say on the labels that have reached the printer."""
    return [code for label in web.printed(queue) for code in zbar(label)]
