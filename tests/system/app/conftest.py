"""What the tests of the app share: Chromium, a server and a queue."""
import pytest

from browser import DESK, Browser
from web_server import WebServer


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("downloads")) as browser:
        yield browser


@pytest.fixture(scope="module")
def queue(cups):
    return cups.queue("zpl-203", "PageSize=58x40mm", "currency-default=EUR")


@pytest.fixture
def web(cups, queue):
    with WebServer(cups) as server:
        yield server


@pytest.fixture
def app(chromium, web):
    chromium.resize(DESK)
    chromium.open(web.url)
    yield chromium
    chromium.open("about:blank")
    assert chromium.faults() == []


@pytest.fixture
def give(app, tmp_path):
    def give(data, name="prices.csv", button="Choose a file"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        app.give(button, tmp_path / name)
    return give


@pytest.fixture
def arrived(app, web, queue):
    """The labels of the next job that the app sends."""
    jobs = []

    def count_own():
        return sum(job["stored"] for job in web.get("/jobs")["jobs"])

    def arrived():
        jobs.append(app.until(lambda: count_own() > len(jobs), "a job"))
        return web.printed(queue)
    return arrived
