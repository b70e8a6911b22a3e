"""A client of Labelary's routes, and what they cost."""
import os
from pathlib import Path

import carriers
from cups_server import Server
from npm_judges import node
from web_server import Answer, WebServer

LABEL = "8dpmm/labels/4x6/0/"

# Its start, and the first labels, are left out of its time.
THEIRS = """async ([first, programs]) => {
    const {api} = await require('zpl-renderer-js').ready;
    const draw = async all => {
        for (const zpl of all)
            if (!await api.zplToBase64Async(zpl, 101.6, 152.4, 8)) throw Error('no label');
    };
    await draw(first);
    const before = process.cpuUsage();
    await draw(programs);
    const {user, system} = process.cpuUsage(before);
    return (user + system) / 1000;
}"""


def ask(web, zpl, path=LABEL, headers=None, status=200):
    """Without any ZPL it is a GET."""
    connection = web.connect()
    try:
        connection.request("GET" if zpl is None else "POST", f"/v1/printers/{path}",
                           zpl.encode() if isinstance(zpl, str) else zpl, headers or {})
        answer = Answer(connection.getresponse())
    finally:
        connection.close()
    assert answer.status == status, answer.data[:500]
    return answer


def cpu_ms(web):
    """Of the server and its workers, with the threads and the workers that have ended."""
    ticks = sum(int(field) for process in (web.process.pid, *web.workers())
                for field in Path(f"/proc/{process}/stat").read_text().split()[13:17])
    return 1000 * ticks / os.sysconf("SC_CLK_TCK")


def labelary(count=3000, their_count=60):
    """Each request has a label and a connection of its own."""
    programs = [carriers.CARRIERS[n % len(carriers.CARRIERS)](n)[0] for n in range(count + 6)]
    first, programs = programs[:6], programs[6:]
    assert len(set(programs)) == count
    with Server() as cups, WebServer(cups) as web:
        for zpl in first:
            ask(web, zpl)
        before = cpu_ms(web)
        size = sum(len(ask(web, zpl).data) for zpl in programs)
        ours = (cpu_ms(web) - before) / count
    theirs = node(THEIRS, [first, programs[:their_count]]) / their_count
    print(f"a carrier label from Labelary's route, of {size / count / 1000:.0f} kB: {ours:.2f} ms "
          f"of CPU, against zpl-renderer-js's {theirs:.0f} ms; 1/{theirs / ours:.0f}  "
          f"target 1/100: {'met' if 100 * ours <= theirs else 'MISSED'}")
