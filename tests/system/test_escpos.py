"""ESC/POS as input, judged by what others' programs send and read."""
import base64
import re
import subprocess
import unicodedata
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest

import npm_judges
import paper
from product import EAN, SAMPLES, dotsnap, label, labels, plan, refusal, render, warnings
from tills import (CENTRE, CUT, DRAWER, LOGO, PICTURES, RESET, SYMBOLS, barcode, graphics, matrix,
                   page, raster, words)

STAR = "star-tsp100"
DOCUMENT = f"""^^^RECEIPT

{{width:*,2,10; border:line}}
Asparagus | 1| 1.00
Crème brûlée | 2| 2.00
-
"Carrot" | 3| 3.00
{{border:space; width:auto}}
^TOTAL | ^6.00
|Left
Right|

{{code:{EAN}; option:ean,3,60,nohri}}

{{code:https://example.com/r/1; option:qrcode,6}}

="""
RULES = {12 * column + dot for column in (0, 33, 36, 47) for dot in (5, 6)}
CLIENTS = """async (doc) => {
  const line = require("receiptline"), { ThermalPrinter } = require("node-thermal-printer");
  const as = (command, more) => line.transform(doc, { cpl: 48, command, ...more });
  const hex = (text) => Buffer.from(text, "binary").toString("hex");
  const p = new ThermalPrinter({ type: "epson", interface: "x", characterSet: "PC852_LATIN2" });
  p.openCashDrawer(); p.alignCenter(); p.setTextQuadArea(); p.println("Corner Shop");
  p.setTextNormal(); p.alignLeft(); p.drawLine(); p.leftRight("Green tea", "12.50");
  p.leftRight("Total", "12.50"); p.newLine(); p.alignCenter(); p.code128("No 17", { height: 60 });
  p.newLine(); p.printQR("Thanks", { cellSize: 6 }); p.beep(); p.cut();
  const turned = await require("receiptio").createPrint("-p escpos -v -c 48").end(doc).toArray();
  return { svg: as("svg"), escpos: hex(as("escpos")), generic: hex(as("generic")),
           flipped: hex(as("escpos", { upsideDown: true })), node: p.getBuffer().toString("hex"),
           landscape: Buffer.concat(turned).toString("hex") };
}"""
READ = """async (pictures) => {
  const zxing = require("zxing-wasm/reader");
  zxing.prepareZXingModule({ overrides: { wasmBinary: require("fs").readFileSync(
    require.resolve("zxing-wasm/reader/zxing_reader.wasm")) } });
  const all = [];
  for (const each of pictures)
    all.push((await zxing.readBarcodes(Buffer.from(each, "base64"), { textMode: "Plain" }))
      .map((found) => found.text));
  return all;
}"""


@pytest.fixture(scope="module")
def clients():
    made = npm_judges.node(CLIENTS, DOCUMENT)
    return {name: each if name == "svg" else bytes.fromhex(each) for name, each in made.items()}


def scanned(sheets):
    return npm_judges.node(READ, [
        base64.b64encode(paper.encoded(paper.picture(np.pad(each, 40)))).decode()
        for each in sheets])


def read(sheet):
    return subprocess.run(["tesseract", "-", "-", "--psm", "6"], capture_output=True, check=True,
                          input=paper.encoded(paper.picture(np.pad(sheet, 20))),
                          env={"OMP_THREAD_LIMIT": "1"}).stdout.decode()


def drawn(*receipts, model=STAR, **options):
    """Many in one job, each after a reset."""
    sheets = labels(b"".join(RESET + each + CUT for each in receipts), model, **options)
    assert len(sheets) == len(receipts)
    return sheets


def edges(sheet):
    """Left, top, right and bottom of the ink."""
    down, across = np.nonzero(sheet)
    return across.min(), down.min(), across.max() + 1, down.max() + 1


@pytest.mark.parametrize("dialect", ["escpos", "generic"])
def test_every_letter_is_in_the_cell_that_receiptlines_svg_gives_it(clients, dialect):
    sheet = label(clients[dialect], STAR)
    letters = 0
    for group in ElementTree.fromstring(clients["svg"]).iterfind(".//{*}g[@transform]"):
        bottom = int(re.findall(r"\d+", group.get("transform"))[1])
        texts = group.findall("{*}text")
        if not texts or group.find("{*}path") is not None:
            continue
        inked = np.zeros(576, bool)
        for text in texts:
            across, down = map(float, re.findall(r"[\d.]+", text.get("transform", "1,1")))
            size = int(text.get("font-size", 24)) / 24
            line = sheet[bottom - round(24 * size * down):bottom].any(axis=0)
            for span in text.iterfind("{*}tspan"):
                middle, half = round(float(span.get("x")) * across), round(6 * size * across)
                cell = slice(middle - half, middle + half)
                assert line[cell].any() == bool(span.text.strip()), (span.text, middle, bottom)
                inked[cell] = True
                letters += 1
        assert set(np.flatnonzero(sheet[bottom - 24:bottom].any(axis=0) & ~inked)) <= RULES
    assert letters >= 60


def test_receipts_of_real_clients_scan_and_read_on_other_printers(clients):
    printers = [(STAR, {}), ("starprnt-58", {}), ("brother-ql-800", {"media": "62mm"}),
                ("zpl-300", {"media": "102x152mm"})]
    sheets = [label(clients[name], model, **options) for model, options in printers
              for name in ("escpos", "flipped", "node")] + [label(clients["landscape"], STAR)]
    of_line = [EAN, "https://example.com/r/1"]
    assert list(map(sorted, scanned(sheets))) == (
        [of_line, of_line, ["No 17", "Thanks"]] * len(printers) + [of_line])
    assert re.search(r"Green tea +12\.50\s+Total +12\.50", read(sheets[5][40:95]))
    assert re.search(r"TOTAL +6\. ?00", read(np.rot90(sheets[-1], -1)[:280]))


def test_every_symbol_scans_at_every_scale():
    receipts = [CENTRE + command for command, _ in SYMBOLS.values()]
    for options in {}, {"model": "zpl-300", "media": "80mm"}:
        found = dict(zip(SYMBOLS, scanned(drawn(*receipts, **options))))
        assert found == {name: [text] for name, (_, text) in SYMBOLS.items()}


def test_a_shrunk_barcode_stays_on_whole_dots():
    for sheet in drawn(barcode(b"C", EAN.encode(), 4), model="starprnt-58", escpos_width=576):
        assert set(paper.runs(sheet[10])) <= {3, 6, 9, 12}
    picture = render(barcode=EAN, model="escpos-80", module_width="4dot")
    (piece,) = plan(picture, "starprnt-58")["pages"]
    assert [each["data"] for each in piece["symbols"]] == [EAN]
    assert set(paper.runs(label(picture, "starprnt-58")[40])) in ({2, 4, 6, 8}, {3, 6, 9, 12})


def test_every_kind_of_picture_comes_out_dot_for_dot():
    *plain, doubled, right = drawn(*PICTURES.values(), raster(LOGO, 3), b"\x1ba\2" + raster(LOGO))
    assert [name for name, sheet in zip(PICTURES, plain) if not paper.same_ink(sheet, LOGO)] == []
    assert paper.same_ink(doubled, LOGO.repeat(2, 0).repeat(2, 1))
    assert np.array_equal(right[:, -40:], LOGO)


@pytest.mark.parametrize("form", ["gs-v", "gs-l", "esc-star"])
def test_dotsnaps_own_escpos_comes_back_dot_for_dot(form):
    stream = render(SAMPLES / "receipt.label", "escpos-80", raster_format=form, copies=2)
    sent, again = paper.printed(stream), labels(stream, STAR)
    assert len(sent) == len(again) == 2 and all(map(np.array_equal, sent, again))


BLOCK = b"\xdb"
PLACES = [
    (BLOCK, (0, 0, 12, 24)), (b"\x1bM1" + BLOCK * 2, (0, 0, 18, 17)),
    (b"\x1d!\x21" + BLOCK, (0, 0, 36, 48)), (b"\x1b!\x31" + BLOCK, (0, 0, 18, 34)),
    (b"\x1bV\1\x1d!\x10" + BLOCK, (0, 0, 24, 24)), (b"\x1b \3" + BLOCK * 2, (0, 0, 27, 24)),
    (CENTRE + BLOCK * 2, (276, 0, 300, 24)), (b"\x1ba2" + BLOCK, (564, 0, 576, 24)),
    (b"\x1b{\1" + BLOCK, (564, 0, 576, 24)), (b"a\x1dT\0\t" + BLOCK, (96, 0, 108, 24)),
    (b"\x1bD\2\5\0\t\t" + BLOCK, (60, 0, 72, 24)),
    (b"\x1dL" + words(100) + b"\x1dW" + words(24) + BLOCK * 3, (100, 0, 124, 54)),
    (b"\x1b$" + words(200) + b"\x1b\\" + words(65536 - 50) + BLOCK, (150, 0, 162, 24)),
    (b"\x1dP\x1d\x1d\x1b$" + words(10) + b"\x1bJ\2\x1b$" + words(10) + BLOCK, (70, 14, 82, 38)),
    (b"\x1b3\x28\x1bd\2" + BLOCK, (0, 80, 12, 104)), (BLOCK * 49, (0, 0, 576, 54)),
    (b"\x1b-\2  ", (0, 22, 24, 24)), (b"\x1dB\1\x1b \2 ", (0, 0, 14, 24)),
    (b"\x1b=\2Welcome\x1b=\1\r" + BLOCK, (0, 0, 12, 24)),
    (b"\x1d:" + BLOCK + b"\x1d:\x1d^\2\0\0", (0, 0, 36, 24)),
    (b"\x1cC1\x1dB\1\x81\x40", (0, 0, 24, 24)),
    *((page((10, 20, 200, 100), turns, BLOCK), box) for turns, box in enumerate(
        [(10, 20, 22, 44), (10, 108, 34, 120), (198, 96, 210, 120), (186, 20, 210, 32)])),
    (page((0, 0, 200, 100), 0, b"gone\x18\x1d$" + words(50) + b"\x1b$\0\0" + BLOCK),
     (0, 30, 12, 54)),
]


def test_each_command_puts_its_cell_where_epson_says():
    sheets = drawn(*(command for command, _ in PLACES))
    assert [(command, edges(sheet)) for (command, _), sheet in zip(PLACES, sheets)] == PLACES


@pytest.mark.parametrize("model, media", [(STAR, "80mm"), ("starprnt-58", "58mm"),
                                          ("zpl-300", "80mm")])
def test_rules_join(model, media):
    box = "┌──┬─┐\n│  │ │\n├──┼─┤\n└──┴─┘\n".encode("cp437")
    (sheet,) = drawn(b"\x1b3\0" + box, model=model, media=media, escpos_width=576)
    left, top, right, bottom = edges(sheet)
    frame = sheet[top:bottom, left:right]
    assert frame[0].all() and frame[-1].all() and frame[:, 0].all() and frame[:, -1].all()


def test_the_arabic_set_has_its_own_percent_sign():
    arabic, latin = drawn(b"\x1bR\x11%", b"\x1bR\0%")
    assert arabic.any() and not np.array_equal(arabic, latin)


def test_every_way_to_write_a_letter_gives_the_same_cell():
    texts = [(b"\x1bt\x10\x80\xe9", "€é"), (b"\x1bt\x13\xd5\x82", "€é"), (b"\x9c\x82", "£é"),
             (b"\x1bt\x11" + "Чай".encode("cp866"), "Чай"), (b"\x1bR\2[~", "Äß"),
             (b"\x1bR\3#", "£"), (b"\x1bt4e\xec", "é"), (b"\x1bt\1\x95\xe9", "─♥"),
             ("Käse 2 €".encode(), "Käse 2 €"), (b"\x1cC1\x1bR\x08\\5", "¥5")]
    utf8 = b"\x1c(C\2\0000\2"
    sheets = drawn(*(each for given, text in texts for each in (given, utf8 + text.encode())))
    assert [text for (_, text), one, other in zip(texts, sheets[::2], sheets[1::2])
            if not paper.same_ink(one, other)] == []
    assert not paper.same_ink(sheets[0], sheets[4])
    unknown, known = drawn(b"\x1bt\x49" + "Чай".encode("cp1251"), texts[0][0], encoding="cp1251")
    assert paper.same_ink(unknown, sheets[6]) and paper.same_ink(known, sheets[0])


def row(columns):
    return b"Tea".ljust(columns - 1) + BLOCK + b"\n"


def test_columns_for_wider_paper_are_shrunk_and_prose_is_wrapped():
    for columns, right, bottom in (32, 384, 24), (42, 378, 18), (48, 384, 16):
        (sheet,) = drawn(row(columns), model="starprnt-58")
        assert edges(sheet)[2:] == (right, bottom)
    prose = RESET + b"Thank you for your visit, and come again " + BLOCK + b"\n"
    assert edges(label(prose, "starprnt-58"))[3] == 54
    assert "not 576 dots wide" in warnings(RESET + row(48), "starprnt-58")
    (unended,) = drawn(row(48)[:-1] * 2, model="starprnt-58")
    assert edges(unended)[2:] == (384, 36)


def test_on_labels_a_long_receipt_runs_on_and_a_nearly_fitting_one_shrinks():
    options = {"model": "zpl-203", "media": "58x40mm"}
    lines = RESET + (BLOCK + b"\n") * 25 + b"\n" + matrix(b"1", b"Tea", b"C\x08")
    sheets = labels(lines, **options)
    assert len(sheets) == plan(lines, **options)["labels"] == 4
    assert sum(each.sum() for each in sheets[:3]) == 25 * 12 * 24
    assert scanned(sheets[3:]) == [["Tea"]]
    assert paper.same_ink(label(lines, labels=4, **options), sheets[3])
    assert len(labels(RESET + (BLOCK + b"\n") * 12, **options)) == 1


def events(stream):
    found = re.findall(rb"\x1b\*r(?:D([12])|E(13))\0|(b\x48\0)", stream)
    return [f"pin{(2, 5)[int(pin) - 1]}" if pin else "cut" if cut else "ink"
            for pin, cut, _ in found]


def test_cuts_and_the_drawer_keep_their_places():
    """Star's raster mode names the cut before the rows that it follows."""
    stream = render(DRAWER + b"One\n" + CUT + CUT + b"Two\n\x1bp\1\1\1\x1bi" + DRAWER + b"Three\n",
                    STAR)
    assert events(stream) == ["pin2", "cut", "ink", "cut", "ink", "pin5", "pin2", "ink"]
    assert render(b"Tea\n" + CUT + DRAWER, "escpos-80", input="escpos").endswith(CUT + DRAWER)
    assert b"CASHDRAWER 0" in render(RESET + b"Tea\n" + DRAWER, "tspl-203")
    assert "has no socket" in warnings(RESET + b"Tea\n" + DRAWER, "zpl-203")
    assert "only opens a cash drawer" in refusal(DRAWER, "brother-ql-800")


def test_opening_only_the_drawer_is_a_job_by_every_way(cups, web):
    queue = cups.queue(STAR)
    assert events(queue.lp(data=DRAWER).stream) == ["pin2"]
    cups.dotsnap("print", "-d", queue.name, "-", data=DRAWER)
    assert events(queue.device.take()) == ["pin2"]
    made = web.post("/jobs", DRAWER, printer=queue.name, status=201).json
    assert web.get(f"/jobs/{made['id']}", wait=60)["state"] == "done"
    assert events(queue.device.take()) == ["pin2"]
    assert web.call("POST", "/jobs", RESET + CUT, 422, printer=queue.name).codes == ["empty-job"]


def test_it_passes_unchanged_to_its_own_printer_and_is_shown(clients, cups, tmp_path):
    data = clients["node"]
    assert render(data, "escpos-80") == data
    dotsnap("preview", "-m", "escpos-80", "--output", tmp_path / "a.png", "-", data=data)
    assert paper.same_ink(paper.from_png(tmp_path / "a.png"), label(data, STAR))
    logo = plan(RESET + b"\x1cp\1\0" + barcode(b"F", b"123"), "escpos-80")["diagnostics"]
    assert [(each["code"], each["level"]) for each in logo if each["code"] != "raw-file"] == [
        ("raw-preview", "note"), ("barcode-data", "warning")]
    (through_cups,) = cups.queue(STAR).lp(data=data).labels
    assert paper.same_ink(through_cups, label(data, STAR))


@pytest.mark.parametrize("command, code, cause", [
    (b"\x1cp\1\0", "escpos-missing", "FS p prints a picture"),
    (graphics(b"EAB\1\1"), "escpos-missing", "GS ( L prints a picture"),
    (b"\x1bt\x63\xe9", "escpos-characters", "code page 99"),
    (b"\x1c&\xb2\xe8", "escpos-characters", "whose two-byte text"),
    (b"\x1b\x1da\1", "escpos-command", "ESC 0x1D is not known"),
    (b"\x1bLTea", "escpos-command", "never printed"),
    (barcode(b"C", b"4006381333932"), "barcode-data", "check digit is wrong"),
    (barcode(b"F", b"123"), "barcode-data", "odd number"),
    (barcode(b"I", b"{B" + b"W" * 60), "barcode-data", "too long for the paper"),
    (raster(LOGO)[:-1], "unreadable-stream", "ends inside a command, GS v"),
    (graphics(b"p0\1\0011" + words(800, 800)), "unreadable-stream", "fewer dots"),
    (b"\x1bd\xff" * 30 + b"Tea", "limit", "25 m")])
def test_what_cannot_be_drawn_truly_is_refused_at_its_byte(command, code, cause):
    data = RESET + b"Tea\n" + command
    problem = plan(data, STAR, status=1)["diagnostics"][0]
    assert problem["code"] == code and cause in problem["message"]
    assert 6 <= int(re.match(r"byte (\d+): ", problem["message"])[1]) <= len(data)
    if code.startswith("escpos"):
        assert render(data, STAR, allow=f"{code},missing-glyph")


# The Epson pages that are not Arabic or Hebrew, each with the bytes that the library sends in it.
ENCODED = """() => {
  const load = (name) => (found => found.default ?? found)(require("@point-of-sale/" + name));
  const Encoder = load("receipt-printer-encoder"), pages = load("codepage-encoder");
  return pages.getEncodings().flatMap((name) => {
    const known = pages.getCodepoints(name, true).slice(128);
    const letters = [...new Set(known)].filter((code) => code >= 0xa0 && code != 0xfffd)
      .map((code) => String.fromCodePoint(code));
    if (/[\\u05d0\\u0627\\ufe8d]/.test(letters.join(""))) return [];
    try {
      const sent = new Encoder({ language: "esc-pos" }).codepage(name).text(letters[0]).encode();
      const page = sent[Buffer.from(sent).lastIndexOf("\\x1bt") + 2];
      return [[page, letters.map((each) => [pages.encode(each, name)[0], each])]];
    } catch { return []; }
  });
}"""


def test_every_letter_that_receipt_printer_encoder_sends_prints_as_itself():
    # No printer draws a control byte, and page 1's kanji take one cell where UTF-8's take two.
    pages = {number: [(byte, letter) for byte, letter in letters
                      if byte >= 128 and unicodedata.east_asian_width(letter) != "W"]
             for number, letters in npm_judges.node(ENCODED, None)}
    assert len(pages) == 36
    sent = drawn(*(b"\x1bt%c" % number + b"".join(b"o%c" % byte for byte, _ in letters)
                   for number, letters in pages.items()), allow="missing-glyph")
    meant = drawn(*("".join("o" + letter for _, letter in letters).encode()
                    for letters in pages.values()), allow="missing-glyph", encoding="utf-8")
    assert [n for n, *both in zip(pages, sent, meant) if not np.array_equal(*both)] == []


def test_node_thermal_printer_may_change_its_character_set_within_a_line():
    texts = ["Şiş 5 € Чай Μουσακάς", "é寿司 Ґ", "é김치 5", "é饺 5"]
    sent = npm_judges.node("""(texts) => texts.map((text) => {
      const { ThermalPrinter } = require("node-thermal-printer");
      const p = new ThermalPrinter({ type: "epson", interface: "x", characterSet: "PC437_USA" });
      p.println(text);
      return p.getBuffer().toString("hex");
    })""", texts)
    sheets = drawn(*map(bytes.fromhex, sent), *(each.encode() + b"\n" for each in texts),
                   allow="missing-glyph")
    assert list(map(np.array_equal, sheets[:4], sheets[4:])) == [True] * 4


def test_unknown_pages_are_told_once_with_one_that_works():
    (problem,) = plan(RESET + b"\x1btc\xe9\x1btd\xe9\x1bt\x10\x81", STAR, status=1)["diagnostics"]
    assert problem["hint"].startswith("set the till to Windows-1252")


def test_a_till_that_is_set_to_star_is_told_to_choose_epson():
    assert "set the till to Epson" in refusal(b"\x1b\x1dt\4\x1b\x1da\1Tea\n\x1bd\2", STAR)


def test_red_text_prints_white_on_black():
    reverse, *red = drawn(b"A\x1dB\1VOID\x1dB\0B\n", b"A\x1br\1VOID\x1br0B\n",
                          b"A\x1d(N\2\00002VOID\x1d(N\2\00001B\n")
    assert [np.array_equal(each, reverse) for each in red] == [True, True]


@pytest.mark.parametrize("columns", [32, 48])
def test_a_caption_that_is_centred_with_spaces_stays_under_its_logo(columns):
    logo = CENTRE + raster(np.ones((16, 160), bool)) + b"\x1ba\0\n"
    sheet = label(RESET + logo + b"Corner Shop".center(columns).rstrip() + b"\n" + CUT,
                  "tspl-203", media="58x40mm")
    below = edges(sheet)[1] + 20
    above, caption = edges(sheet[:below]), edges(sheet[below:])
    assert abs(above[0] + above[2] - caption[0] - caption[2]) / 2 <= 8


def test_a_width_that_is_too_small_never_cuts_a_picture():
    wide = RESET + raster(np.ones((8, 576), bool))
    assert "a part would be lost" in refusal(wide, "starprnt-58", escpos_width=384)
    assert "could not be read" in refusal(wide, "zpl-203", media="25x25mm")


@pytest.mark.parametrize("receipt, options, kind", [
    (raster(np.ones((8, 576), bool)), {}, "escpos"),
    (b"Total\x1b$" + words(480) + b"13.70\n", {}, "escpos"),
    (b"Tea".ljust(44) + b"3.90\n", {}, "escpos"),
    (barcode(b"I", b"{BORDER-00000417", 3), {}, "escpos"),
    (b"\x1br\1VOID\n", {}, "escpos"),
    (b"\x1br\0Tea\n", {}, "raw"),
    (b"Tea\n", {"escpos_width": 576}, "escpos"),
    (b"Tea\n", {"escpos_width": 384}, "raw"),
    (raster(np.ones((8, 576), bool)), {"input": "raw"}, "raw"),
    (raster(np.pad(np.ones((8, 384), bool), ((0, 0), (0, 192)))), {}, "raw"),
    (b"Tea".ljust(28) + b"3.90\nThank you for coming, and see you again soon\n", {}, "raw")],
    ids=range(11))
def test_a_receipt_for_wider_paper_is_drawn_even_for_an_escpos_printer(receipt, options, kind):
    assert plan(RESET + receipt + CUT, "escpos-58", **options)["kind"] == kind
