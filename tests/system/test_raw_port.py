"""The raw port, /pstprnt and Browser Print, as other programs use them."""
import contextlib
import json
import socket

import pytest

import doors
import judges
import paper
import paper_more
from accounts import Station, try_each
from cups_server import wait_until
from doors import zpl
from npm_judges import node
from product import EAN
from web_server import WebServer

ANY = "127.0.0.1:0"
FORMAT = b"^XA^DFE:SHIP.ZPL^FS^FO20,20^XGE:BAR.GRF,8,8^FS^FO30,80^BCN,80^FN2^FS^XZ"
RECALL = b"^XA^XFE:SHIP.ZPL^FS^FN2^FD12345678^FS^XZ"
# For clients whose port is fixed.
REDIRECT = """const net = require("net"), connect = net.Socket.prototype.connect;
    net.Socket.prototype.connect = function (given) {
        const [options, done] = Array.isArray(given) ? given : [given, arguments[1]];
        return connect.call(this, {...options, host: "127.0.0.1", port}, done ?? (() => {}));
    };"""


def raw_door(web, queue, **settings):
    return doors.opened(web, "raw", printer=queue.name, listen=ANY, **settings)


def send(door, data):
    """Gives all that is answered, once the door has seen to it."""
    with door.connect() as link:
        link.sendall(data)
        link.shutdown(socket.SHUT_WR)
        return link.makefile("rb").read()


def host_status(link):
    link.sendall(b"~HS")
    return link.recv(200).split(b",")


@pytest.fixture(scope="module")
def queue(cups):
    """Its ZPL is drawn."""
    return cups.queue("tspl-203", doors.MEDIA, "AskStatus=off")


@pytest.fixture
def door(web, queue):
    with raw_door(web, queue) as door:
        yield door
    assert web.printed(queue) == []


def test_labels_print_while_the_connection_stays_open(web, queue, door):
    with door.connect() as link:
        for count, code in enumerate(["A1", "A2"], 1):
            link.sendall(zpl(code) + b"\r\n")
            door.jobs(count)
            assert doors.codes(web, queue) == [code]
    assert len(door.jobs()) == 2


def test_connections_keep_their_order_though_nobody_waits_for_them(web, queue, door):
    for n in range(5):
        with door.connect() as link:
            link.sendall(b"^XA^FX" + b"x" * (2 << 20) * (n == 0) + b"^XZ" + zpl(n))
    door.jobs(5)
    assert doors.codes(web, queue) == list("01234")


def test_questions_and_settings_make_no_job(door):
    answers = send(door, b'~HI^XA^PR4^XZ! U1 getvar "head.latch"\r\n! U1 getvar "x"\r\n^XA^HH^XZ')
    assert answers.startswith(b'\2dotsnap-203dpi,V84.20.18Z,8,16384KB\3\r\n"ok""?"\2  464 ')
    assert send(door, b"") == b"" and door.jobs() == []


def test_a_stream_that_is_cut_short_prints_its_whole_labels_and_shows_the_rest(web, queue, door):
    send(door, zpl("W1") + zpl("W2") + zpl("W3")[:-9])
    assert doors.codes(web, queue) == ["W1", "W2"]
    assert [(job["state"], job["code"]) for job in door.jobs()][-1] == ("failed", "damaged-file")


def test_probes_make_no_job_and_json_is_answered(web, queue, door):
    for probe in b"\r\n", b"@PJL INFO ID\r\n", b"\x1b%-12345X":
        assert send(door, probe) == b""
    answer = send(door, b'{}{"device.friendly_name":null,"x":null}' + zpl("J1"))
    assert json.loads(answer) == {"device.friendly_name": queue.name, "x": None}
    assert doors.codes(web, queue) == ["J1"] and len(door.jobs()) == 1


def test_a_bad_format_is_refused_alone(web, queue, door):
    send(door, b"; order\r\n" + zpl("G1") + b"^XA^XFE:NOPE.ZPL^FS^XZ" + zpl("G2") + zpl("G3"))
    assert doors.codes(web, queue) == ["G1", "G2", "G3"]
    assert [job["code"] for job in door.jobs() if job["state"] == "failed"] == ["zpl-missing"]


def test_a_refusal_names_a_setting_of_the_till_and_no_option(door):
    send(door, b"\x1b\x1dt\4\x1b\x1da\1Tea\n\x1bd\2")
    assert door.jobs()[-1]["message"].endswith("; set the till to Epson (ESC/POS)")
    send(door, b"\x1b@\x1btc\xe9\n\x1dV\0")
    assert door.jobs()[-1]["message"].endswith("or its language's Windows page")


def test_a_real_zebra_is_not_left_with_a_labels_size(web, cups):
    zebra, small = cups.queue("zpl-203", doors.MEDIA), b"^XA^PW200^LL99^FO1,1^FDa^FS^XZ"
    with raw_door(web, zebra) as door:
        send(door, small)
    wait_until(lambda: not cups.run("lpstat", "-o", zebra.name))
    assert zebra.device.take() == small + b"\n^XA^PW464^LL320^XZ"


def test_a_labels_settings_hold_for_its_clients_next_connection_and_no_others(web, cups):
    zebra, label = cups.queue("zpl-203", doors.MEDIA, "AskStatus=off"), b"^XA^FO9,9^FDZo\xeb^FS^XZ"
    first = label.replace(b"^FO", b"^CI27^FO")
    with raw_door(web, zebra) as door:
        send(door, first)
        send(door, label)
        assert door.request("POST", "/pstprnt", label).status == 200
        with socket.create_connection(("127.0.0.1", door.port), 60, ("127.0.0.2", 0)) as other:
            other.sendall(label)
        wait_until(lambda: [job["state"] for job in door.jobs()] == ["done"] * 4)
    assert zebra.device.take().split() == [first, *[b"^XA^CI27^XZ" + label] * 2, label]


def test_a_labels_settings_outlast_a_restart_and_go_with_their_printer(cups):
    zebra, label = cups.queue("zpl-203", "AskStatus=off"), "^XA^FO9,9^FDŁódź^FS^XZ".encode()
    first, kept = label.replace(b"^FO", b"^CI28^LH9,9^FO"), b"^XA^CI28^LH9,9^XZ"

    def printed(queue, data):
        send(doors.flagged(web)[0], data)
        wait_until(lambda: not cups.run("lpstat", "-o", queue.name))
        return queue.device.take()

    with WebServer(cups, "--raw", f"{zebra.name}={ANY}") as web:
        assert printed(zebra, first).startswith(first)
        web.process.kill()
        web.process.wait()
        web.start()
        assert printed(zebra, label).startswith(kept + label)
        web.call("DELETE", f"/printers/{zebra.name}")
        anew = cups.queue("zpl-203", "AskStatus=off", name=zebra.name)
        assert printed(anew, label).strip() == label


@pytest.mark.parametrize("model", ["tspl-203", "zpl-203"])
def test_jobs_names_a_waiting_label_by_its_barcode_which_cups_never_gets(web, cups, model):
    queue = cups.queue(model, doors.MEDIA, "AskStatus=off")
    cups.run("cupsdisable", queue.name)
    with raw_door(web, queue) as door:
        send(door, zpl("PARCEL7"))
        assert door.jobs()[0]["title"] == '1 label: "PARCEL7"'
        listed = cups.dotsnap("jobs", "--json").stdout
        assert json.loads(listed)["jobs"][0]["title"] == "1 label"
        assert "PARCEL7" not in str(listed)
        cups.run("cancel", "-a", queue.name)


def test_a_job_that_failed_for_its_roll_names_no_line_and_leaves_the_buffer(web, cups):
    real = Station(cups, "brother-ql-800")
    real.queue.configure("PageSize=DK-11201")
    with raw_door(web, real.queue) as door:
        send(door, zpl("A1"))
        wait_until(lambda: door.jobs()[0]["state"] == "failed")
        assert door.jobs()[0]["message"].startswith("the job is for DK-11201")
        wait_until(lambda: send(door, b"~HS").split(b",")[4] == b"000")
        assert cups.run("lpstat", "-o", real.queue.name)


def test_plain_text_is_a_receipt_in_the_code_page_that_the_queue_was_left_with(web, cups):
    epson = cups.queue("escpos-80", "AskStatus=off")

    def printed(count):
        wait_until(lambda: [job["state"] for job in door.jobs()] == ["done"] * count)
        return epson.device.take()

    with raw_door(web, epson) as door:
        send(door, b"\x1b@\x1bt\x10")
        with door.connect() as link:
            link.sendall(b"Tea 2.00 \x80\n")
            assert printed(1) == b"\x1b@\x1bt\x10Tea 2.00 \x80\n"
            link.sendall(zpl("R1"))
            assert judges.zbar(*paper.printed(printed(2))) == ["R1"]
        send(door, "Größe 5 €\n".encode())
        in_utf8 = printed(3)
        send(door, b"\x1d(E\3\0\1IN" + "Größe 5 €\n".encode("cp1252"))
        assert printed(4) == in_utf8
        send(door, b"[barcode] " + EAN.encode() + b"\n")
        assert judges.zbar(*paper.printed(printed(5))) == [EAN]
        send(door, f"name,price,barcode\nTea,2.00,{EAN}\n".encode())
        assert judges.zbar(*paper.printed(printed(6))) == [EAN]


def test_any_other_file_prints_at_the_close(web, queue, door):
    send(door, b"~HS\r\n[barcode] " + EAN.encode())
    assert doors.codes(web, queue) == [EAN]


@pytest.mark.parametrize("opening", [
    b"POST /pstprnt HTTP/1.1\r\nHost: localhost\r\nOrigin: http://shop.example\r\n",
    b"POST / HTTP/1.1\r\nHost: localhost\r\n", b"\x16\3\1\2\0", b"\0\3\0\x08\x21\x12\xa4\x42"])
def test_nothing_that_a_web_page_can_send_is_taken_for_a_job(door, opening):
    with contextlib.suppress(OSError):
        answer = send(door, opening + b"Content-Length: %d\r\n\r\n" % len(zpl(1)) + zpl(1))
        assert answer[:11] in (b"", b"HTTP/1.1 40")
    assert door.jobs() == []


@pytest.mark.parametrize("kind", ["raw", "epos"])
def test_pstprnt_prints_its_body_or_says_why_not(web, queue, kind):
    with doors.opened(web, kind, printer=queue.name, listen=ANY) as door:
        assert door.request("POST", "/pstprnt", zpl("P1")).status == 200
        assert door.request("POST", "/pstprnt", b"^XA^XFNONE^XZ").codes == ["zpl-missing"]
    assert doors.codes(web, queue) == ["P1"]


def test_a_queue_keeps_what_was_stored_across_connections_and_a_restart(cups):
    drawn, zebra = cups.queue("tspl-203", doors.MEDIA, "AskStatus=off"), cups.queue("zpl-203")
    with WebServer(cups, "--raw", f"{drawn.name}={ANY}", "--raw", f"{zebra.name}={ANY}") as web:
        for door in doors.flagged(web):
            send(door, b"~DGE:BAR.GRF,2,1,FFFF")
            send(door, b"^XA^LH8,0^XZ" + FORMAT)
            wait_until(lambda: {job["state"] for job in door.jobs()} == {"done"})
            assert [job["labels"] for job in door.jobs()] == [0, 0]
        web.process.terminate()
        web.process.wait()
        web.start()
        for door in doors.flagged(web):
            send(door, RECALL)
            send(door, b"^XA^ID*:*.*^XZ")
        (label,) = web.printed(drawn)
        assert judges.zxing(label).text == "12345678" and label[:50].sum() == 64 * 16
        wait_until(lambda: not cups.run("lpstat", "-o", zebra.name))
        first = b"^XA^LH8,0^XZ" + FORMAT + b"~DGE:BAR.GRF,2,1,FFFF" + RECALL
        deletions = b"^XA^IDR:BAR.GRF^FS^XZ^XA^IDR:SHIP.ZPL^FS^XZ"
        assert zebra.device.take().replace(b"\n", b"") == first.replace(b"E:", b"R:") + deletions

        door = doors.flagged(web)[0]
        web.post("/jobs", job=door.jobs()[2]["id"], status=201)
        assert paper.same_ink(*web.printed(drawn), label)
        send(door, RECALL)
        assert door.jobs()[-1]["code"] == "zpl-missing"


def test_a_format_that_only_the_printer_may_hold_is_passed_on_but_not_confirmed(web, cups):
    real = Station(cups, "zpl-203")
    with raw_door(web, real.queue) as door, door.connect() as link:
        host_status(link)
        for count, data in enumerate([FORMAT + RECALL, RECALL.replace(b"SHIP", b"NOPE")], 1):
            link.sendall(data)
            wait_until(lambda count=count: door.jobs(count)[-1]["state"] == "done")
            assert len(host_status(link)) > 8
        assert [job["account"] for job in door.jobs()] == [
            "1 label came out.", "1 label sent, not confirmed."]
        assert len(host_status(link)) > 8


def test_a_wide_receipt_is_shrunk_for_a_narrow_escpos_printer(web, cups):
    narrow = cups.queue("escpos-58", "AskStatus=off")
    wide = b"\x1b@\x1dv0\0\x48\0\x10\0" + (b"\xff" + bytes(70) + b"\xff") * 16 + b"\x1dV\0"
    with raw_door(web, narrow) as door:
        send(door, wide)
    (shrunk,) = web.printed(narrow)
    left, _, right, _ = paper.ink_box(shrunk)
    assert left < 8 and 376 < right <= 384
    cups.run("lp", "-d", narrow.name, data=wide)
    assert paper.same_ink(*web.printed(narrow), shrunk)
    for option in "input=raw", "raw":
        cups.run("lp", "-d", narrow.name, "-o", option, data=wide)
        wait_until(lambda: not cups.run("lpstat", "-o", narrow.name))
        assert narrow.device.take() == wide


def test_nothing_that_would_change_the_real_printer_reaches_it(web, cups):
    zebra, epson = cups.queue("zpl-203"), cups.queue("escpos-80", "AskStatus=off")
    with raw_door(web, zebra) as door:
        send(door, b"~JR^XA^ND1,P,10.0.0.9^FO1,1^FDa^FS^JUS^XZ")
        send(door, b'^XA^FO1,1^FD~JR^FS\n! U1 setvar "ip.addr" "1"\n^XZ')
    with raw_door(web, epson) as door:
        send(door, b"\x1b@\x1d(E\3\0\1INTea\n\x1dV\1")
        send(door, b"\x1b@Milk\n\x1dV\1")
    wait_until(lambda: not cups.run("lpstat", "-o", f"{zebra.name},{epson.name}"))
    zpl_sent, escpos_sent = zebra.device.take(), epson.device.take()
    assert b"^XA^FO1,1^FDa^FS^XZ" in zpl_sent and b"^GFA" in zpl_sent
    assert not [each for each in (b"~JR", b"^ND", b"^JU", b"setvar") if each in zpl_sent]
    assert b"\x1dv0" in escpos_sent and b"Milk" in escpos_sent and b"\x1d(E" not in escpos_sent


def test_cups_own_socket_backend_prints_there(web, cups, queue, door):
    cups.run("lpadmin", "-p", "plain", "-E", "-v", f"socket://127.0.0.1:{door.port}/?snmp=false")
    cups.run("lp", "-d", "plain", "-o", "raw", data=zpl("S1") + zpl("S2"))
    wait_until(lambda: not cups.run("lpstat", "-o", "plain"))
    assert doors.codes(web, queue) == ["S1", "S2"]


def test_the_counts_hold_a_label_until_it_is_out_and_a_refusal_is_never_counted(web, cups):
    real = Station(cups, roll=0)
    with raw_door(web, real.queue) as door, door.connect() as link:
        link.sendall(zpl(1) + b"^XA^MD0^XZ")
        wait_until(lambda: host_status(link)[1] == b"1")
        assert host_status(link)[4] == b"002" and send(door, b"~HS").split(b",")[4] == b"001"
        real.printer.mend()
        wait_until(lambda: host_status(link)[4] == b"000")
        assert len(real.printer.out) == 1
        link.sendall(b"^XA^FO1,1^FDa^FS^PQ99999999^XZ")
        assert host_status(link) == [b""]


def test_a_cancel_takes_back_what_waits_for_paper(web, cups):
    real = Station(cups, roll=0)
    with raw_door(web, real.queue) as door, door.connect() as link:
        link.sendall(zpl(1))
        wait_until(lambda: host_status(link)[1] == b"1")
        link.sendall(b"~JA")
        assert host_status(link) == [b""] and door.jobs()[0]["state"] == "cancelled"
        real.printer.mend()
        assert real.printer.is_at_rest() and real.printer.out == []


class ThroughDoor:
    def __init__(self, door):
        self.uri = f"socket://127.0.0.1:{door.port}/?snmp=false"

    def close(self):
        pass


def test_a_second_queue_that_points_at_the_door_keeps_its_promise(web, cups):
    def check(case):
        model, real_model, confirms = case
        real = Station(cups, real_model, roll=2 if confirms else 99, is_silent=not confirms)
        with raw_door(web, real.queue, options={"media": "58mm"}) as door:
            front = Station(cups, model)
            front.queue = cups.queue(model, device=ThroughDoor(door))
            wait_until(lambda: not confirms or send(door, b"~HS").split(b",")[8] == b"000")
            job = front.submit(serial_count=4, finish="cut")
            if confirms:
                real.wait(lambda: real.printer.fault and (front.account(job)["faults"]
                                                          or front.account(job)["ended"]))
                assert (front.account(job)["printed"] or 0) <= len(real.printer.out) == 2
                real.printer.mend()
            account = front.wait_for(job, state="done")
            real.wait(lambda: len(real.printer.out) >= 4 and real.printer.is_at_rest())
            # ESC/POS does without receipts if the first answer takes more than a moment.
            assert account["printed"] in ([None] if not confirms else [4] if model == "zpl-203"
                                          else [4, None]), account
            assert len(set(real.printer.out)) == len(real.printer.out) == 4

    try_each(check, [("zpl-203", "tspl-203", True), ("escpos-80", "escpos-80", True),
                     ("zpl-203", "zpl-203", False), ("escpos-80", "zpl-203", False)], 4)


def test_node_thermal_printer_prints_a_receipt_on_a_printer_of_another_language(web, cups):
    star = cups.queue("star-tsp100", "AskStatus=off")
    with raw_door(web, star) as door:
        assert node("""async ([port, code]) => {
            const { ThermalPrinter } = require("node-thermal-printer");
            const till = new ThermalPrinter({type: "epson", interface: `tcp://127.0.0.1:${port}`});
            const isThere = await till.isPrinterConnected();
            till.leftRight("Tea", "1.99");
            till.printQR(code, { cellSize: 6 });
            till.cut();
            await till.execute();
            return isThere;
        }""", [door.port, "receipt 41"])
        wait_until(lambda: [job["state"] for job in door.jobs()] == ["done"])
        (receipt,) = paper_more.star(star.device.take())
        assert judges.zbar(receipt) == ["receipt 41"]


def test_receiptio_hears_of_success_only_when_the_receipt_is_out(web, cups):
    real = Station(cups, roll=1)
    with raw_door(web, real.queue, options={"media": "80mm"}) as door:
        assert node("""async (port) => {""" + REDIRECT + """
            const options = "-d 127.0.0.1 -p generic -t 20";
            const print = () => require("receiptio").print("Tea | 1.99", options);
            return [await print(), await print()];
        }""", door.port) == ["success", "paperempty"]
        assert len(real.printer.out) == 1
        real.printer.mend()


def test_the_wrapper_of_browser_print_shares_a_raw_port_and_sees_paper_out(web, cups, queue, door):
    empty = Station(cups)
    empty.printer.fail("paper")
    cups.run("lpadmin", "-d", queue.name)
    with doors.opened(web, "browser-print", listen=f"127.0.0.1:{door.port}") as shared:
        default, states = node("""async ([port, names, label]) => {""" + REDIRECT + """
            const zebra = new (require("zebra-browser-print-wrapper").default)(), states = [];
            const usual = await zebra.getDefaultPrinter();
            for (const name of names) {
                zebra.setPrinter((await zebra.getAvailablePrinters()).find((d) => d.name == name));
                states.push(await zebra.checkPrinterStatus());
            }
            zebra.setPrinter(usual);
            await zebra.print(label);
            return [usual.name, states];
        }""", [door.port, [queue.name, empty.queue.name], zpl("B1").decode()])
        assert default == queue.name
        assert states == [{"isReadyToPrint": True, "errors": ""},
                          {"isReadyToPrint": False, "errors": "Paper out"}]
        form = (b'--cut\r\nContent-Disposition: form-data; name="json"\r\n\r\n%s\r\n--cut\r\n'
                b'Content-Disposition: form-data; name="blob"; filename="blob"\r\n\r\n%s\r\n'
                b"--cut--\r\n" % (json.dumps({"device": {"uid": queue.name}}).encode(), zpl("B2")))
        assert shared.request("POST", "/write", form,
                              {"Content-Type": "multipart/form-data; boundary=cut"}).status == 200
        assert shared.request("POST", "/write", '{"device": {"uid": "no"}, "data": "a"}').codes
        door.request("POST", "/pstprnt", zpl("B3"))
        assert [job["state"] == "failed" for job in shared.jobs()] == [False, False, True]
    send(door, zpl("B4"))
    assert doors.codes(web, queue) == ["B1", "B2", "B3", "B4"]
