"""A web shop's page, on an origin of its own, prints through Browser Print."""
import functools
import http.server
import threading

import doors

PRINT = """
const [door, label, done] = arguments;
const post = (path, body) => fetch(door + path, {method: "POST", body: JSON.stringify(body)});
(async () => {
    await fetch(door + "/pstprnt", {method: "POST", mode: "no-cors", body: label}).catch(() => {});
    await fetch(door + "/", {method: "POST", mode: "no-cors", body: label}).catch(() => {});
    await post("/write", {device: {uid: "%s"}, data: label}).catch(() => {});
    const device = await (await fetch(door + "/default?type=printer")).json();
    await post("/write", {device, data: "~HI"});
    return (await post("/read", {device})).text();
})().then(done, (error) => done(error.name));
"""


def test_only_a_page_that_was_allowed_prints(chromium, web, cups, tmp_path):
    queue = cups.queue("tspl-203", doors.MEDIA, "AskStatus=off")
    cups.run("lpadmin", "-d", queue.name)
    files = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with (http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as shop,
          doors.opened(web, "raw", printer=queue.name, listen="127.0.0.1:0") as raw,
          doors.opened(web, "browser-print", listen=f"127.0.0.1:{raw.port}") as door):
        def try_to_print(code):
            return chromium.driver.execute_async_script(
                PRINT % queue.name, f"http://127.0.0.1:{raw.port}", doors.zpl(code).decode())

        threading.Thread(target=shop.serve_forever, args=[0.02], daemon=True).start()
        origin = f"http://127.0.0.1:{shop.server_port}"
        chromium.open(origin)
        assert try_to_print("NO") == "TypeError"
        assert door.jobs() == raw.jobs() == [] and origin in str(door.now()["strangers"])
        door.change(allow_origins=[origin])
        assert "dotsnap-203dpi" in try_to_print("YES")
        assert doors.codes(web, queue) == ["YES"]
        shop.shutdown()
