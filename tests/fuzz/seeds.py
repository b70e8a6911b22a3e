"""seeds.py FOLDER: writes the fuzzers' first inputs into FOLDER/KIND, and their dictionary."""
import base64
import json
import re
import struct
import sys
import zlib
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "system"))
import carriers  # noqa: E402
import paper  # noqa: E402
import till  # noqa: E402
import tills  # noqa: E402
from product import EAN, SAMPLES, TOP, label, render  # noqa: E402
from scripted_printer import DIALECTS, answer  # noqa: E402
from tables import xls  # noqa: E402

DATA = {"auto": f"{EAN}+12", "ean13": EAN, "ean8": "96385074", "upca": "03600029145+52250",
        "upce": "0123456", "isbn": "0-201-37962-7", "issn": "0317-8471", "ismn": "M-2306-7118-7",
        "code128": "Ab12", "gs1-128": "(17)260301", "itf14": f"0{EAN}", "itf": "123456",
        "code39": "A-1", "code93": "a1", "codabar": "A1234B", "databar": f"0{EAN}",
        "databar-expanded": "(10)A", "qr": "dots", "datamatrix": "dots",
        "gs1-datamatrix": f"(01)0{EAN}", "gs1-link": EAN, "pdf417": "dots", "aztec": "dots"}


def packed(options, data):
    pairs = "".join(pair + "\0" for pair in options.split())
    return f"%dotsnap parcel 1\n{pairs}\0".encode() + data


def options():
    yield from (f"zpl-203\nsymbology={name}\nbarcode={data}" for name, data in DATA.items())
    for text in (
            f"tspl-300 barcode={EAN} module-width=0.33mm bar-height=8mm offset-x=-1mm "
            "print-speed=4ips finish=cut cut-every=2 copies=3 head-pitch=12dpmm",
            "escpos-80 media=80mm barcode=A{serial} serial-start=007 serial-count=4 drawer=on "
            "raster-format=gs-l page-ranges=1-2,4 output-order=reverse landscape feed=3mm",
            "epl2-203 barcode=123 in-store=de-weight amount=0,870kg media=40x30mm across=2 "
            "print-darkness=30 media-tracking=gap upside-down=on error-label=on",
            "zpl-300 template=sale field-name=Tea field-price=1,99 field-was_price=2.49€ "
            f"field-size=6x0.33l barcode={EAN} locale=de_DE currency=EUR unit-price-per=100ml "
            "today=2026-01-31 raster-format=z64 crop=1,2,30,40mm"):
        yield text.replace(" ", "\n")


def markup():
    fields = f"field-name=Tea field-price=1.99 barcode={EAN} media=58mm"
    yield from (packed(fields, each.read_bytes()) for each in sorted(SAMPLES.rglob("*.label")))
    yield ("[row border]\n[text rotate=90 size=fit] {today+1m:%d.%b} שלום ไทย\n"
           "[qr at=9mm,1mm] a\n[end]")
    yield "Plain\ttext\n\nwith   columns\fand a second label"
    yield ("[if not x>1]\n[image width=50%] data:image/gif;base64,"
           "R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAkQBADs=\n[else]\n[rule]\n[end]\n[cut]")
    yield packed("field-days=36h field-d=270115 allergen-words=egg serial-ranges=A..B-08..10", (
        b"[label shape=round x-height=1mm]\n[text rich whole balanced bold-words={d}] **a** *egg*"
        b" {today+{days}} {d:%d.%m} {index} {serial}\n[table]\na | b\n[rule]\nc | d\n[end]\n"
        b"[box at=1mm,1mm width=9mm height=9mm radius=2mm over]\n"
        b"[line at=1mm,1mm width=9mm height=9mm rising over=white]"))


def tables():
    rows = f"name,price,size,ean,sku,copies\nTea,1.99,2 x 250 g,{EAN},1.0,2\nTotal,1.99,,,,\n"
    yield rows
    yield packed("on-error=skip where=sku:1.0 column-brand=A template=shelf-2d", rows.encode())
    yield 'sep=;\r\nName;Preis;Inhalt;Pfand\r\n"Käse";"1.234,50 €";0,75 l;,25\r\n'.encode("utf-16")
    yield ("Handle\tTitle\tOption1 Value\tVariant Price\tVariant Barcode\n"
           "t\tTé\tS\t1\t'36000291452\nt\t\tM\t2\t4.00638E+12\n").encode("cp1252")
    yield packed("sort=-price,name where=price>1;name!=a|b barcode-fallback=sku", rows.encode())
    yield from (packed(f"template={each.stem} media=100x150mm", each.read_bytes())
                for each in sorted([*SAMPLES.glob("*.csv"), *SAMPLES.glob("*.json")])
                if each.stem != "products")
    yield '{"name": "T\\u00e9", "price": 1.5e0, "a": {"b": [1, null]}}\n{"name": "B", "price": "2"}'


def workbooks():
    yield xls({"B2": "0.00 [$€]", "A3": "d mmm yy", "C3": '"A"00000'}, [3],
              A=[["name", "price", "barcode"], ["Crème", 1.99, int(EAN)], [46000, 2, 42]])
    yield xls(A=[["Spring list"]], B=[["name", "price", "notes"], ["Łódź", True, "Чай " * 1100]])
    yield ('xl/workbook.xml\n<w><workbookPr date1904="0"/><sheet name="a" r:id="1"/>'
           '<sheet name="b" r:id="1" state="hidden"/></w>\f'
           'xl/_rels/workbook.xml.rels\n<r><Relationship Id="1" Target="s"/></r>\f'
           'xl/styles.xml\n<s><numFmt numFmtId="164" formatCode="0.00 [$€]"/><cellXfs>'
           '<xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></s>\f'
           "xl/sharedStrings.xml\n<s><si><t>name</t></si><si><t>T_x000A_ea</t><rPh/></si></s>\f"
           'xl/s\n<s><row r="1"><c t="s"><v>0</v></c><c r="B1" t="inlineStr"><t>price</t></c></row>'
           '<row><c t="s"><v>1</v></c><c s="1"><f/><v>1.99</v></c>'
           '<c s="0"><v>46000</v></c></row></s>')
    yield ('content.xml\n<d><style name="h"><table-properties display="false"/></style>'
           '<table name="a"><table-row><table-cell><p>name</p></table-cell><table-cell><p>price</p>'
           '</table-cell></table-row><table-row number-rows-repeated="2"><table-cell><annotation/>'
           '<p>T<s c="2"/>ea</p></table-cell><table-cell value-type="currency" currency="EUR" '
           'value="2" number-columns-repeated="2"><p>2</p></table-cell></table-row></table></d>')


def cups_raster(dots, bits, compressed):
    lines = np.packbits(dots, axis=1) if bits == 1 else dots.astype(np.uint8) * 255
    header = bytearray(1796)
    struct.pack_into(">2I", header, 276, 203, 203)
    struct.pack_into(">8I", header, 372, dots.shape[1], len(dots), 0,
                     bits, bits, lines.shape[1], 0, 3)
    if not compressed:
        return b"RaS3" + header + lines.tobytes()
    return b"RaS2" + header + b"".join(b"\0" + b"".join(bytes([0, byte]) for byte in line)
                                       for line in lines)


def rasters():
    for kind in "ean8", "code128", "qr", "datamatrix", "aztec":
        dots = label(barcode=DATA[kind], symbology=kind, media="26x10mm", module_width="2dot")
        yield cups_raster(dots, 1, kind == "ean8")
        yield from (paper.encoded(paper.picture(dots), form) for form in ("PNG", "GIF"))
    yield paper.encoded(paper.picture(dots), "JPEG")
    yield cups_raster(np.eye(16, dtype=bool), 8, False)
    yield (b"UNIRAST\0" + struct.pack(">I4B8x3I8x", 1, 24, 1, 0, 0, 16, 16, 300)
           + b"\x0f\x0f\x20\x40\x60")


def repair():
    for number, data in enumerate(DATA.values()):
        yield (bytes([number, number % 2 * 2, 100, 20 + 3 * number, 100, 255, 220, 150, 0])
               + data.encode() + bytes([0, 120, 120, 30, 3, 128]))


def streams():
    for model, form in [("zpl-203", "auto"), ("zpl-203", "z64"), ("tspl-203", "auto"),
                        ("epl2-203", "auto"), ("escpos-58", "gs-v"), ("escpos-58", "gs-l"),
                        ("escpos-58", "esc-star")]:
        yield render("[rule]", model, media="8x8mm", raster_format=form)
    for model in DIALECTS:
        stream = render("[rule]", model, media="DK-11219")
        yield stream[:700] + b"\x1a" if model.startswith("brother") else stream
    for model in "brother-pt-p750w", "brother-pt-p900w", "dymo-labelmanager-pnp":
        yield render("[rule]", model, media="6x12mm", copies=2)
    yield b"\x1b@\x1bia\x01M\x02g\0\x05\xfe\xff\x01\x80\x01Z\x1a"
    yield b"\x1b" * 20 + b"D\x02\x17\x87\x07\x1bf\x01\x02\x1bE"
    yield "! 0 200 200 8 1\r\nEG 1 2 0 0 F00F\r\nPRINT\r\n"
    yield ("~DGR:A.GRF,8,2,JF8H01:F0F0^XA^LH1,1^FO0,0^XGR:A.GRF,1,1^FS"
           "^GFA,8,8,2,:B64://+AAYAB8PA=:0E9D^XZ")
    for model in "niimbot-b1", "niimbot-b21", "niimbot-d11s":
        yield render("[rule]", model, media="8x8mm", copies=2)


def status():
    yield b"UU\xdd\n" + bytes(13) + b"\xd0\xaa\xaaUU\xb3\n" + bytes(10) + b"\xb9\xaa\xaa"
    yield from (answer(question, "paper") for question in (b"~HS", b"\x10", b"\x1b", b"\n"))
    yield from (reply("paper") for _, reply in DIALECTS.values())
    yield b"Cmd error: ?\r\n"
    yield b"ERRORS: 1 00000000 00000005\r\n"


def zpl():
    yield from (carrier(1)[0] for carrier in carriers.CARRIERS)
    for field in ("^BEN,40^FD400638133393", "^B8R,40^FD9638507", "^BUI,40,Y,Y^FD03600029145",
                  "^B9B,40^FD1230000045", "^BAN,40^FDA)B", "^BKN,N,40,Y,N,A,B^FD123",
                  "^B2N,40,Y,N,Y^FD123", "^B3N,Y,40^SN0099,1,Y", "^BCN,40,Y,N,Y,U^FD12",
                  "^BCN,40,Y,N,N,D^FD(01)04006381333931(10)A>8(21)1", "^BC^FD>93334>512>6a><",
                  "^BQ,2,3^FDD0102FF,LM,N12,B0002ab", "^BXN,3,200,18,8,,~,2^FD~1101~d029~~",
                  "^B7R,3,1,,,Y^FDa\\&b", "^B0N,2,N,102^FDa", "^BD3^FD001276AB1 2Ca",
                  "^A0R,30^FB90,3,-2,J,9^FDa b\\&ccccccccc", "^CI28^TBN,90,40^FDשלום 漢 é",
                  "^CI6,65,66^ADI^FR^FH^FD[_81^SFAd,11", "^GS^FDAC^FS^FT^AG^FVa", "^GC50,3,W",
                  "^GE60,30,2", "^GD40,50,4,B,L", "^GFB,4,4,2,abcd", "^GFA,8,8,2,JF8H01:!,",
                  "^BEN,40^FD1^FS^FO250,40^BS^FD12", "^BRN,3,2,2^FD1|10A#21B", "^BRR,8^FD425261|1",
                  "^BRN,6,2,1,,4^FD10A#21B", "^BRN,12,1,1,9^FD10A|21B", "^B1N,Y^FD0-9", "^BI^FD1",
                  "^BMN,D,,Y,N,Y^FD12", "^BPN,Y^FD1A", "^BL^FDa", "^BT^FD123456", "^B4N,4,A^FDa1",
                  "^BBN,9,Y,6,2^FDabc", "^BFN,4,9^FDa", "^B5^FD12345678901", "^GE9,70,3",
                  "^BZN,9,Y,N,3^FD01234567094987654321", "^FPV^FDab", "^FPR,2^FB9,3^FDab c",
                  "^ST1,2,2030^SO2,1,1^SL,2^FC%,{^FD%A{j%U"):
        yield f"^XA^FO40,40{field}^FS^PQ2,0,1^XZ"
    yield "^XA^MUm^JMB^PMY^LRY^LS1^LT1^MCN^FT5,5,1^GB9,9,1,B,4^XZ^XA^CC+~CD;+FO1;1+FDa+XZ"
    yield "~DYR:A,A,G,2,1,FF81^XA^ILA^FO9,9^IMA^FS^FO1,1^XGA,9,3^FS^IDR:*.*^XZ~EG"
    yield "\x02^FO1,1^FDa\x0f\x03"
    png = paper.encoded(paper.picture(carriers.logo()))
    for data in png, png.hex().encode(), b":Z64:" + base64.b64encode(zlib.compress(png)):
        yield b"~DYR:A,P,P,%d,,%s^XA^FO1,1^XGA.PNG^FS^XZ" % (len(png), data)


def epos():
    yield from map(till.envelope, [*till.SYMBOLS, till.EVERYTHING, till.receipt(np.eye(13) > 0)])
    yield till.envelope("<pulse/>", "job-1")


def edits():
    design = ("[# a]\r\n[label gap=1mm]\n[if a] [# b]\n [text size='9' bold] {a}[[\n[else]\n"
              "[row bold rotate=90]\n[qr] x\n[price] 1\n[end]\n[end]\n[table]\na | b\n[end]\n"
              "[box at=9%,9dot width=9mm]\n[sample a] 1\n[cut]\n[data]\na")
    words = [{"text": "[a{\n}"}, {"field": "today+{d}:%d"}]
    for op, more in [
            ("set", {"tag": "price", "settings": {"size": None, "font": 'a"]', "strike": True}}),
            ("content", {"content": words}), ("place", {"id": 7, "x": 1, "y": 2.5}),
            ("insert", {"tag": "text", "content": words, "before": 8}), ("remove", {}),
            ("move", {"parent": 6, "before": 8}), ("duplicate", {"ids": [6, 14], "dx": 1}),
            ("copy", {"ids": [7, 12]}), ("paste", {"clipboard": "[if b]\n[rule]\n[end]"}),
            ("when", {"conditions": [{"subject": "b", "relation": "<", "value": "2"}]}),
            ("group", {"ids": [4, 6, 14], "tag": "row"}), ("ungroup", {"id": 11}),
            ("label", {"settings": {"canvas": True}}), ("sample", {"name": "a", "value": "1\n2"}),
            ("ask", {"name": "a", "settings": {"required": True}}), ("plain", {})]:
        yield json.dumps([{"op": op, "id": 4, "ids": [4], **more}]) + "\n" + design
    yield '[{"op": "plain"}]\n' + (SAMPLES / "templates/clothing.label").read_text()


def port():
    yield from zpl()
    yield from streams()
    yield ('~HS~HQES! U1 getvar "head.latch"\r\n~DGE:A.GRF,2,1,FF00^XA^DFE:F.ZPL^FS^XGE:A.GRF^FS'
           "^FN1^FS^XZ^XA^MUm^LH1,1^MCN^XFE:F.ZPL^FN1^FDa^FS^ISR:I.GRF,Y^XZ~HI~CC++XA+CD;"
           "+ILR:I.GRF+FO1;1+FD^+FS+XZ~JA+XA+IDE:*.*+HH+XZ")
    yield (b"\x10\x04\x02\x1b@\x1da\xff\x1dIB\x1bt\x02\x1cq\x01\x01\0\x01\0abcdefgh"
           b"Tea\n\x1dV\x01\x1dr\x01\x1cp\x01\0\x1d(H\x06\x0000abcd\x1bp\0\x01\x01")


def words():
    """Every short string in the parsers, so that keywords need not be found by chance."""
    for path in sorted((TOP / "lib").rglob("*.c")):
        for text in re.findall(r'"([\w|^~ -]+)"', path.read_text(), re.A):
            yield from (word for word in text.split("|") if 1 < len(word) < 25 and " " not in word)


def escpos():
    """Each is given thrice, since its size chooses the printer."""
    for job in [*tills.EVERYTHING, *(command for command, _ in tills.SYMBOLS.values())]:
        yield from (job + b"\n" * more for more in range(3))


def write(folder):
    for kind in (options, markup, tables, workbooks, rasters, repair, streams, status, zpl, epos,
                 edits, escpos, port):
        (folder / kind.__name__).mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(kind()):
            (folder / kind.__name__ / f"seed-{number}").write_bytes(
                seed.encode() if isinstance(seed, str) else seed)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in sorted(set(words()))))


if __name__ == "__main__":
    write(Path(sys.argv[1]))
