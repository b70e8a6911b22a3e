"""Several files as one job, and packing slips."""
import io
import json
import subprocess

import pytest
from reportlab.lib.pagesizes import A4

import paper
from cups_server import wait_until
from parcels import ITEMS, LABEL, codes, label, page, pdf, slip, zipped, zpl
from product import dotsnap, labels, plan, refusal

STOCK = {"media": "4x6in"}
DAY = pdf(label("A1"), slip(1), label("A2"), slip(2))


@pytest.fixture
def save(tmp_path):
    def save(**files):
        paths = [tmp_path / name.replace("_", ".") for name in files]
        for path, data in zip(paths, files.values()):
            path.write_bytes(data)
        return paths
    return save


def run(command, paths, *words, model="tspl-203", **settings):
    return dotsnap(command, "-m", model, "-o", "media=4x6in", *words, *paths, **settings)


def printed(paths, *words, **settings):
    return codes(paper.printed(run("render", paths, *words, **settings).stdout))


@pytest.mark.parametrize("model", ["tspl-203", "zpl-203"])
def test_files_of_several_kinds_are_one_job_in_the_order_given(save, model):
    paths = save(z_pdf=pdf(label("Z1"), label("Z2")), m_zpl=zpl("M1"),
                 b_zip=zipped({"in.pdf": pdf(label("B1"))}), a_label=b"[barcode] TAG-1")
    assert printed(paths, model=model) == ["Z1", "Z2", "M1", "B1", "TAG-1"]


def test_copies_and_the_labels_numbers_run_through_the_files(save):
    paths = save(a_pdf=pdf(label("A1"), label("A2")), b_zpl=zpl("B1"))
    assert printed(paths, "-n", 2, "-o", "collate=true", "-o", "labels=3-5") == ["B1", "A1", "A2"]
    assert printed(paths, "-o", "page-ranges=1") == ["A1", "B1"]
    checked = json.loads(run("check", paths, "--json").stdout)
    assert [(each["label"], each["file"], each["page"]) for each in checked["pages"]] == [
        (1, 1, 1), (2, 1, 2), (3, 2, 1)]
    assert [each["labels"] for each in checked["files"]] == [2, 1]


def test_a_crop_box_belongs_to_its_file(save):
    paths = save(a_pdf=pdf(label("A1"), label("A2")), b_pdf=pdf(label("B1"), label("B2")))
    assert printed(paths, "-o", "crop=2/1:none") == ["A1", "A2", "B2"]


def test_files_in_the_printers_language_pass_through_together(save):
    sent = run("render", save(a_zpl=zpl("A1"), b_zpl=zpl("B1")), model="zpl-203").stdout
    assert zpl("A1") + zpl("B1") == sent
    cut = run("render", save(a_zpl=zpl("A1")[:-8], b_zpl=zpl("B1")), model="zpl-203", status=1)
    assert "a.zpl" in cut.stderr and cut.stdout == b""


def test_a_zip_prints_in_the_order_of_its_names_without_a_file_managers_clutter():
    day = zipped({"day/Label 10.pdf": pdf(label("L10")), "day/label 2.pdf": pdf(label("L2")),
                  "__MACOSX/day/._label 2.pdf": b"\0\5", "day\\Thumbs.db": b"\0", "day/": b""})
    assert codes(labels(day, **STOCK)) == ["L2", "L10"]


@pytest.mark.parametrize("name, data", [("manifest.csv", "Product,Price\nPostage,3.20\n"),
                                        ("index.html", "<html><body>Thanks</body></html>")])
def test_a_stranger_in_a_zip_is_neither_printed_nor_skipped_in_silence(name, data):
    day = zipped({"a.pdf": pdf(label("A1")), name: data})
    assert name in refusal(day, **STOCK)
    assert codes(labels(day, allow="file-left-out", **STOCK)) == ["A1"]


@pytest.mark.parametrize("data, words", [
    (zipped({"a.pdf": pdf(label("A1"))})[:-30], "ZIP file is cut short"),
    (zipped({"a.pdf": pdf(label("A1"))}).replace(b"a.pdf", b"a.pdf\1", 1), "damaged"),
    (zipped({}), "no files"),
    (zipped({"a.pdf": pdf(label("A1")), "b.pdf": b""}), "b.pdf: the file is empty"),
    (zipped({"a": zipped({"b": zipped({"c": zipped({"d.zpl": zpl("A")})})})}), "deep"),
    (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "as PDF")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_zip_is_refused_with_its_cause(data, words):
    assert words in refusal(data, **STOCK)


def test_a_fault_names_its_file_and_a_twin_is_pointed_out(save):
    one = pdf(label("A1"))
    assert "b.pdf: the document is cut short" in run(
        "check", save(a_pdf=one, b_pdf=one[:-99]), status=1).stderr
    assert "c.pdf: the file is the same as" in run("check", save(a_pdf=one, c_pdf=one)).stderr


def test_several_lists_never_share_serial_numbers(save):
    paths = save(a_label=b"[barcode] A{serial}", b_label=b"[barcode] B{serial}")
    assert "by itself" in run("check", paths, "-o", "serial-start=1", status=1).stderr


def test_slips_print_unless_they_are_to_be_skipped():
    assert codes(labels(DAY, **STOCK)) == ["A1", "", "A2", ""]
    assert codes(labels(DAY, slips="skip", **STOCK)) == ["A1", "A2"]
    assert plan(DAY, **STOCK)["slips"] == [{"page": 2}, {"page": 4}]
    skipped = plan(DAY, slips="skip", **STOCK)
    assert [each["page"] for each in skipped["dropped"] if each["kind"] == "packing-slip"] == [2, 4]
    assert plan(pdf(slip(1)), slips="skip", **STOCK)["labels"] == 0
    assert "no label" in refusal(pdf(slip(1)), crop="1:none", **STOCK)


UNTITLED = ["Order #1001", "Ship to", "A Buyer", "Items, Quantity", *ITEMS]
PAGES = [
    (True, slip(1, code="ORDER-1", bars=8)),
    (True, page(["Packing slip", "Qty, item", *ITEMS], size=LABEL)),
    (True, page(["LIEFERSCHEIN Nr. 4", *ITEMS])),
    (True, page([*UNTITLED, "Page 1 of 2"])),
    (True, page([*ITEMS, "Page 2 of 2"])),
    (False, page(ITEMS)),
    (False, page([*ITEMS, "Page 2 of 2"])),
    (False, page(["Commercial invoice and packing slip", *UNTITLED])),
    (False, page(["CN 23", *UNTITLED])),
    (False, page(UNTITLED)),
    (False, slip(1, code="TRACK123")),
    (False, page(["INVOICE", *UNTITLED])),
    (False, page(["Packing slip", "Commodity code 6912", *ITEMS])),
    (False, page(["A Buyer", "Packing slip in the box"], size=LABEL)),
    (True, page(["Packing slip", *ITEMS * 9])),
    (True, page(ITEMS)),
    (False, page(["Scanned on 3 May", "Page 3 of 3"])),
    (False, page(UNTITLED, size=LABEL)),
    (False, page([*ITEMS * 3, "Put the packing slip in the box."])),
]


def test_only_a_plain_slip_is_one_and_never_what_goes_on_the_parcel():
    found = plan(pdf(*(draw for _, draw in PAGES)), **STOCK)["slips"]
    assert [each["page"] for each in found] == [n for n, (it, _) in enumerate(PAGES, 1) if it]


@pytest.mark.parametrize("opening, count", [
    ("COMMERCIAL INVOICE", 2), ("EXPORT DECLARATION OF GOODS", 2),
    ("Put this label and the commercial invoice in a pouch, and seal it.", 1)])
def test_a_form_of_plain_text_beside_a_label_prints_and_instructions_do_not(opening, count):
    def draw(canvas):
        canvas.translate(40, 400)
        label("A1")(canvas)
        canvas.rect(0, 0, *LABEL)
        canvas.setPageSize(A4)
        for n, line in enumerate([opening, *[f"{item}, and {item}" for item in ITEMS * 3]]):
            canvas.drawString(0, -80 - 16 * n, line)

    assert codes(labels(pdf(draw), **STOCK)) == ["A1", ""][:count]


def test_a_pdf_has_its_text_whatever_bytes_its_head_holds():
    commented = DAY.replace(b"ReportLab", b"%! Writer", 1)
    assert b"%!" in commented[:1024]
    assert plan(commented, **STOCK)["slips"] == [{"page": 2}, {"page": 4}]


def test_printing_slips_alone_fails_if_the_office_does_not_take_them(cups, save):
    queue, office = cups.queue("zpl-203", "PageSize=4x6in"), cups.queue("zpl-203")
    cups.run("cupsreject", office.name)
    done = cups.dotsnap("print", "-d", queue.name, "-o", f"slips={office.name}",
                        *save(s_pdf=pdf(slip(1))), status=3)
    assert "did not take the packing slips" in done.stderr


def test_a_file_of_slips_alone_stops_none_of_the_files_of_lp(cups, save):
    queue, office = cups.queue("zpl-203", "PageSize=4x6in"), cups.queue("zpl-203")
    paths = save(s_pdf=pdf(slip(1)), a_pdf=pdf(label("A1")))
    assert codes(queue.lp(*paths, slips="skip").labels) == ["A1"]
    assert codes(queue.lp(*paths, slips=office.name).labels) == ["A1"]
    wait_until(lambda: not cups.run("lpstat", "-o", office.name))
    assert len(paper.printed(office.device.take())) == 1


def test_slips_go_to_the_office_once_even_if_labels_are_printed_again(cups, save):
    queue, office = cups.queue("zpl-203", "PageSize=4x6in"), cups.queue("zpl-203")
    cups.run("cupsdisable", office.name)
    paths = save(a_pdf=DAY, b_pdf=pdf(slip(3), label("B1")))
    done = cups.dotsnap("print", "-d", queue.name, "-o", f"slips={office.name}", *paths)
    assert codes(paper.printed(queue.device.take())) == ["A1", "A2", "B1"]
    cups.dotsnap("reprint", done.stdout.decode().split("job ")[-1].split()[0], "-o", "labels=3")
    assert codes(paper.printed(queue.device.take())) == ["B1"]

    (waiting,) = cups.run("lpstat", "-o", office.name).splitlines()
    number = int(waiting.split()[0].split("-")[1])
    texts = [subprocess.check_output(["pdftotext", path, "-"], text=True)
             for path in sorted(cups.root.glob(f"spool/d{number:05}-*"))]
    assert [line for text in texts for line in text.replace("\f", "").splitlines()
            if "slip" in line or "POST" in line] == [f"Packing slip {n}" for n in (1, 2, 3)]
    cups.run("cupsenable", office.name)
    wait_until(lambda: not cups.run("lpstat", "-o", office.name))
    assert len(paper.printed(office.device.take())) == 3


def test_lp_takes_a_zip_and_prints_nothing_if_the_office_is_unknown(cups, save):
    queue = cups.queue("zpl-203", "PageSize=4x6in")
    (day,) = save(day_zip=zipped({"a.pdf": DAY, "b.zpl": zpl("B1")}))
    assert codes(queue.lp(day, slips="skip").labels) == ["A1", "A2", "B1"]
    refused = queue.lp(day, slips="nowhere")
    assert refused.failed and "nowhere" in refused.status and refused.stream == b""


def test_the_api_takes_a_form_of_files_and_options(cups, web, save):
    queue = cups.queue("zpl-203", "PageSize=4x6in")
    day, more = save(day_pdf=DAY, more_zpl=zpl("M1"))

    def post(*fields):
        return json.loads(cups.run(
            "curl", "-s", "--noproxy", "*", "-H", f"Idempotency-Key: {len(fields)}",
            *(word for field in fields for word in ("-F", field)),
            f"{web.url.rstrip('/')}/api/v1/jobs?printer={queue.name}"))

    assert post(f"file=@{day}")["title"] == "day.pdf"
    assert codes(web.printed(queue)) == ["A1", "", "A2", ""]
    several = (f"file=@{more}", "slips=skip", f"file=@{day}")
    assert post(*several)["id"] == post(*several)["id"]
    assert codes(web.printed(queue)) == ["M1", "A1", "A2"]
    cut = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nHello'
    assert web.post("/jobs", cut, printer=queue.name, status=400, headers={
        "Content-Type": "multipart/form-data; boundary=x"}).codes == ["bad-request"]


def test_any_label_of_several_files_is_previewed_by_itself(web):
    day = zipped({"a.pdf": DAY, "b.zpl": zpl("B1"), "c.pdf": pdf(label("C1"))})
    whole = labels(day, "tspl-203", slips="skip", **STOCK)
    for number, expected in enumerate(whole, 1):
        png = web.post("/preview", day, model="tspl-203", slips="skip", label=number, **STOCK).data
        assert paper.same_ink(paper.from_png(io.BytesIO(png)), expected)
    assert len(whole) == 4


def test_four_short_labels_in_the_quarters_of_a_page_are_four():
    def draw(canvas):
        for n, (height, lines) in enumerate([(200, 3), (180, 6), (190, 7), (250, 11)]):
            canvas.saveState()
            canvas.translate(36 + 295 * (n % 2), 810 - 400 * (n // 2) - height)
            page([f"To: Buyer {n}, 17 Some Street, Town"] * lines, f"P{n}", 10,
                 (245, height))(canvas)
            canvas.rect(0, 0, 245, height)
            canvas.restoreState()
        canvas.setPageSize(A4)

    assert codes(labels(pdf(draw), **STOCK)) == ["P0", "P1", "P2", "P3"]


def test_large_letters_below_a_label_are_no_form_of_their_own():
    def draw(canvas):
        canvas.setPageSize(A4)
        canvas.translate(40, 100)
        canvas.scale(1.4, 1.4)
        page(["Sender 767347, Avenida Hidalgo 43, Industrial Zone"] * 4, "PARCEL-1",
             size=LABEL)(canvas)
        canvas.setPageSize(A4)
        canvas.setFont("Helvetica-Bold", 54)
        canvas.drawString(70, 90, "HEML1")
        canvas.setFont("Helvetica-Bold", 14)
        canvas.drawString(80, 0, "CP: 58210")

    assert codes(labels(pdf(draw), **STOCK)) == ["PARCEL-1"]


@pytest.mark.parametrize("lines, cuts", [(17, 1), (3, 2)])
def test_short_pages_are_one_receipt_only_if_they_are_full_of_lines(lines, cuts):
    paper_size = (227, 340)
    first = page(["Shop", *[f"Item number {n} ........ 1.49" for n in range(lines - 1)]],
                 size=paper_size)
    assert len(labels(pdf(first, page(["Total 99.00"], size=paper_size)), "escpos-80")) == cuts
