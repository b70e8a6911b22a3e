"""`dotsnap serve` on a free loopback port, in front of a private cupsd."""
import http.client
import json
import re
import ssl
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import jsonschema

import paper
from cups_server import wait_until
from product import BUILD, dotsnap

OPENAPI = json.loads((BUILD / "web-app/openapi.json").read_text())


def hold_to_description(method, path, answer):
    (route,) = [operations for pattern, operations in OPENAPI["paths"].items()
                if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", pattern), path)]
    described = (OPENAPI["components"]["responses"]["Refusal"] if answer.status >= 400
                 else route[method.lower()]["responses"][str(answer.status)])
    form = described["content"][answer.headers["Content-Type"]]
    if "schema" in form:
        schema = {**form["schema"], "components": OPENAPI["components"]}
        jsonschema.Draft202012Validator(schema).validate(answer.json)


class Answer:
    def __init__(self, response):
        self.status, self.headers, self.data = response.status, response.headers, response.read()

    @property
    def json(self):
        return json.loads(self.data)

    @property
    def codes(self):
        return [each["code"] for each in self.json["diagnostics"] if each["level"] == "error"]


class WebServer:
    def __init__(self, cups, *flags):
        self.cups, self.flags = cups, flags
        self.folder = Path(tempfile.mkdtemp(dir=cups.root))
        self.env = dict(cups.env, CUPS_SERVERROOT=str(cups.root / "etc"))
        self.store = cups.root / "etc/dotsnap/shop.json"
        self.tls = self.other_shop = None

    def command(self, *words, **settings):
        return dotsnap("serve", "--data", self.folder, *words, env=self.env, **settings)

    def start(self):
        with open(self.folder / "log", "a") as log:
            self.process = subprocess.Popen(
                [BUILD / "dotsnap", "serve", "--data", self.folder, "--listen", "127.0.0.1:0",
                 *self.flags], env=self.env, stdout=subprocess.PIPE, stderr=log, text=True)
        with self.process.stdout as said:
            line = said.readline()
        assert line, (self.folder / "log").read_text()
        self.url = line.split()[-1]
        self.port = urlsplit(self.url).port

    def trust(self, certificate):
        self.tls = ssl.create_default_context(cafile=certificate)

    def swap_shop(self):
        """The store is the cupsd's, but each server is to have a shop of its own."""
        present = self.store.read_bytes() if self.store.exists() else None
        self.store.unlink(missing_ok=True)
        if self.other_shop:
            self.store.write_bytes(self.other_shop)
        self.other_shop = present

    def __enter__(self):
        self.swap_shop()
        self.start()
        return self

    def __exit__(self, *failure):
        self.process.terminate()
        self.process.wait()
        self.swap_shop()
        assert (self.process.returncode, (self.folder / "log").read_text()) == (0, "")

    def workers(self):
        return [int(each) for path in Path(f"/proc/{self.process.pid}/task").glob("*/children")
                for each in path.read_text().split()]

    def connect(self):
        if self.tls:
            return http.client.HTTPSConnection("127.0.0.1", self.port, context=self.tls)
        return http.client.HTTPConnection("127.0.0.1", self.port)

    def call(self, method, path, body=b"", status=200, headers=None, **query):
        """Every answer is held to the OpenAPI description. A dictionary goes as JSON, and in the
        query bar_height stands for bar-height."""
        body = json.dumps(body) if isinstance(body, dict) else body
        body = body.read_bytes() if isinstance(body, Path) else body
        query = urlencode({name.replace("_", "-"): value for name, value in query.items()})
        connection = self.connect()
        try:
            connection.request(method, f"/api/v1{path}?{query}",
                               body.encode() if isinstance(body, str) else body, headers or {})
            answer = Answer(connection.getresponse())
        finally:
            connection.close()
        assert status in (None, answer.status), (answer.status, answer.data[:2000])
        hold_to_description(method, path, answer)
        return answer

    def get(self, path, **query):
        return self.call("GET", path, **query).json

    def post(self, path, body=b"", **query):
        return self.call("POST", path, body, **query)

    def printed(self, queue):
        """The labels that have reached the printer, once its queue is empty."""
        wait_until(lambda: not self.cups.run("lpstat", "-o", queue.name))
        return paper.printed(queue.device.take())
