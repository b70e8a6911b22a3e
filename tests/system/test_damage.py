"""A damaged file is refused, an odd one is read, and neither reaches beyond its folder."""
import io
import random
import re
import struct
import zipfile

import pytest
from PIL import Image

import paper
from pages import pdf
from product import EAN, dotsnap, flags, job, plan, render
from stated import assert_states
from tables import ods, product_list, xls, xlsx


def fault(source, **options):
    (only,) = [each for each in plan(source, status=1, **options)["diagnostics"]
               if each["level"] == "error"]
    return only


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("table, row", [
    ('Name|Price|EAN\n"Big pizza|7.99|1\nTea|1.99|2\nPizza 12"|3.49|3\n', 2),
    ('Name|Price|EAN\nTea|1.99|2\n"Big pizza|7.99|1\nPizza 12"|3.49|3\n', 3),
    ('Name|Price\n"Big pizza|7.99\n\nPizza 12"|3.49\n', 2),
    ('Name|Price\n"Big pizza|7.99\n"Small pizza|3.49\n', 2),
    ('Name|Price\n"Big pizza|7.99\n"Oat drink, plain"|3.49\n', 2),
    ('Name|Brand|Price\nTea|"|1.99\nJam|"|2.49\n', 2),
    ('Name|Price|Size\n"Big pizza|7.99|\nPizza|3.49|12"\n', 2),
    ('Name|Price|Size\nTea|1.99|"big\nPizza|3.49|12"\n', 2),
    ('Name|Price|EAN|Note\n"Big pizza|7.99\nTea|1.99|2\nPizza 12"|3.49\n', 2),
    ('Name|Price|EAN\n"Big pizza|7.99\nPizza 12"|3.49|3\n', 2),
    ('Name| Price\n"Big pizza| 7.99\nPizza 12"| 3.49\n', 2),
    ('Name|Brand\n"Big pizza|Joe\nTea|Leaf\nPizza"|Joe\n', 2),
    ('Name|Price|"Size\nTea|1.99|big\nPizza|3.49|12"\nJam|2.49|big\n', 1)])
def test_stray_quotes_that_join_rows_are_refused_by_row(table, row, separator):
    error = fault(table.replace("|", separator), input="table")
    assert (error["code"], error["row"]) == ("open-quote", row)


@pytest.mark.parametrize("cell", [
    "1 Main St\nSpringfield, IL", "1 Main St, Apt 2\nSpringfield, IL", "Main St,Rear\nBonn,DE",
    "c/o Ann, Bo, Cy\nFlat 2, Floor 3, Rear\nBonn, NRW, DE", "Bottle\n0,5 l", "1\n2\n3",
    '<p style=""font:Arial,Helvetica"">Hot, dark</p>\n<ul>\n<li>1,000 g</li>\n</ul>\n'])
@pytest.mark.parametrize("headings, row", [
    ("Name,Notes", '{},"{}"'), ("Name,Notes,Price", '{},"{}",1.99'),
    ("Name,Price,Notes", '{},1.99,"{}" '), ('Name,"Own\nnotes","More\nnotes"', '{},"{}","a\nb"')])
def test_a_cell_of_several_lines_is_one_cell(headings, row, cell):
    table = "\n".join([headings, row.format("Tea", cell), row.format("Jam", cell)])
    assert_states(table, "{name}", "Tea | Jam")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("rows", [4, 2000])
@pytest.mark.parametrize("zeros, rest", [(512, False), (512, True), (1, True)])
def test_zeros_in_a_list_are_damage(encoding, rows, zeros, rest):
    text = product_list(rows)[0].replace("a", "ä", 2).replace("näme", "name")
    at = len(text) * 3 // 4
    error = fault((text[:at] + "\0" * zeros + text[at:] * rest).encode(encoding))
    assert (error["code"], error["line"]) == ("damaged-file", text[:at].count("\n") + 1)


def test_zeros_may_pad_a_file_after_its_end_mark():
    assert_states("Name,Price\nTea,1\n\x1a" + "\0" * 99, "{name}", "Tea")
    assert fault("Name,Price\nTea,1\n\x1a\0\0Jam,2\n")["code"] == "damaged-file"


def stock(count):
    rng = random.Random(count)
    return [["name", "price", "notes", *(f"week {n}" for n in range(100 if count < 9 else 0))],
            *([f"Tea {n}", n + 1.5, rng.randbytes(600 if count < 9 else 9).hex(),
               *range(1, 101 if count < 9 else 0)] for n in range(count))]


def stored(book):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(file, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name))
    return file.getvalue()


@pytest.mark.parametrize("filling", [bytes(512), b""], ids=["zeroed", "missing"])
@pytest.mark.parametrize("save, count", [(xls, 100), (xls, 5), (xlsx, 100), (ods, 100)])
def test_no_lost_sector_of_a_workbook_changes_its_labels(save, count, filling, tmp_path):
    (tmp_path / "a.label").write_text("[text] {name} {price}")
    options = {"template": tmp_path / "a.label", "media": "30x8mm"}
    book = save(A=stock(count))
    for at in range(512, len(book), 512):
        damaged = book[:at] + filling + book[at + 512:]
        # Only what pads an old workbook, or a part that nobody reads, can go unnoticed.
        if damaged != book and (save is not xlsx or not filling or not in_unread_part(book, at)):
            assert fault(damaged, **options)["code"] in ("damaged-file", "unknown-format"), at
        else:
            assert render(damaged, **options) == render(book, **options), at


def in_unread_part(book, at):
    parts = zipfile.ZipFile(io.BytesIO(book)).infolist()
    return all(part.filename.startswith(("docProps", "xl/theme"))
               for part, after in zip(parts, parts[1:] + [None])
               if part.header_offset < at + 512 and (not after or at < after.header_offset))


def test_a_workbook_is_held_to_its_checksum_though_its_end_is_not_needed():
    book = stored(ods(A=[["name", "price"], ["Tea", 1.25]], B=stock(2000)))
    assert_states(book, "{price}", "1.25")
    assert fault(book.replace(b'"1.25"', b'"7.25"'))["code"] == "damaged-file"


def test_an_old_workbook_has_every_sector_that_its_table_puts_in_a_chain():
    book = xls(A=[["name", "price"], ["Tea", 1]])
    (table,) = struct.unpack_from("<I", book, 76)
    at = 512 * (table + 1) + 4 * (len(book) // 512 - 1)
    assert fault(book[:at] + struct.pack("<i", -2) + book[at + 4:])["code"] == "damaged-file"
    # Some programs mark more sectors as the table's own than they write.
    assert_states(book[:at] + struct.pack("<i", -3) + book[at + 4:], "{name}", "Tea")


def test_a_cell_that_names_a_text_which_is_not_there_is_damage():
    book = xls(A=[["name", "price"], ["Tea", 1]])
    counts = struct.pack("<II", 3, 3)
    assert book.count(counts) == 1
    assert_states(book.replace(counts, struct.pack("<II", 9, 9)), "{name}", "Tea")
    assert fault(book.replace(counts, struct.pack("<II", 2, 2)))["code"] == "damaged-file"


@pytest.mark.parametrize("table, options", [
    (f"Name,Price,EAN\nTea,1.99,{EAN}\n[Text] marker,2.49,{EAN}\n", {}),
    ("Spring list\nName;Price\n[image] frame;2\n[data] cable;3\n", {}),
    ('Name,Price,Notes\nTea,1,"Green\n[data]\n[b]"\n', {}),
    ("Ding,Geld\n[Text] marker,2\n", {"column_name": "A", "column_price": "B"})])
def test_a_name_that_looks_like_a_tag_leaves_a_list_a_list(table, options):
    assert render(table, **options) == render(table, input="table", **options)


@pytest.mark.parametrize("markup", [
    "Name, Price\n[rule]\nTea, 1.99\n", "[table]\nName | Price\nTea | 1.99\n[end]\n",
    "[text] {name}, {price}\n[data]\nName,Price\nTea,1.99\n", f"Barcode\n[barcode] {EAN}\n"])
def test_headings_leave_markup_markup(markup):
    assert render(markup) == render(markup, input="markup")


@pytest.mark.parametrize("space", [b"\n\t", b" ", b"\r\n\r\n", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("text", ['"Name"\t"Price"\nCrème\t1.99\n', "sep=|\nName|Price\nCrème|1.99",
                                  '[{"name": "Crème", "price": 1.99}]'])
def test_space_before_a_byte_order_mark_is_passed_over(space, text):
    assert_states(space + text.encode("utf-8-sig"), "{name} {price}", "Crème 1.99")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_lines_before_a_byte_order_mark_count_as_rows(encoding):
    assert fault(b"\r\n\t" + "Name,Price\nTea,-1\n".encode(encoding))["row"] == 3


def picture(path, width):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(paper.encoded(Image.new("L", (width, 10), 0)))


@pytest.fixture
def shop(tmp_path):
    """Each picture is known by its width. The command runs in the top folder."""
    for name, width in {"secret.png": 11, "lists/own.png": 12, "lists/sub/own.png": 13,
                        "design/own.png": 14, "design/logo.png": 15, "lists2/a.png": 16}.items():
        picture(tmp_path / name, width)
    (tmp_path / "lists/out.png").symlink_to("../secret.png")
    (tmp_path / "lists/up").symlink_to("../lists2")
    (tmp_path / "lists/in.png").symlink_to("sub/own.png")
    return tmp_path


def with_photo(shop, cell, markup="[image] {photo}"):
    (shop / "design/a.label").write_text(markup)
    (shop / "lists/a.csv").write_text(f"name,photo\nTea,{cell}\n")
    return [*flags({"template": shop / "design/a.label"}), shop / "lists/a.csv"]


def width_of_pictures(stream):
    return paper.printed(stream)[0].sum() / 10


@pytest.mark.parametrize("markup, cell, width", [
    ("[image] {photo}", "own.png", 12), ("[image] {photo}", "sub/own.png", 13),
    ("[image] {photo}", "in.png", 13), ("[image] sub/{photo}.png", "own", 13),
    ("[image] ../secret.png\n[image] logo.png", "", 11 + 15),
    ("[image] own.png\n[image] {photo}", "own.png", 14 + 12)])
def test_a_cells_picture_is_beside_the_list_and_a_templates_beside_the_template(
        cups, shop, markup, cell, width):
    words = with_photo(shop, cell, markup)
    stream = dotsnap("render", "-m", "zpl-203", *words, cwd=shop).stdout
    assert width_of_pictures(stream) == width
    queue = cups.queue()
    cups.dotsnap("print", "-d", queue.name, *words)
    assert queue.device.take() == stream


@pytest.mark.parametrize("markup, cell", [
    *(("[image] {photo}", cell) for cell in [
        "TOP/secret.png", "TOP/lists/own.png", "../secret.png", "sub/../own.png", "out.png",
        "up/a.png"]),
    ("[image] sub/{photo}.png", "../../secret"), ("[image] .{photo}", "./secret.png"),
    ("[image] ../secret.png\n[image] {photo}", "../secret.png")])
def test_a_cell_names_no_picture_elsewhere(cups, shop, markup, cell):
    words = with_photo(shop, cell.replace("TOP", str(shop)), markup)
    for command in ["check"], ["render"], ["preview", "--output", shop / "a.png"]:
        said = dotsnap(*command, "-m", "zpl-203", *words, cwd=shop, status=1).stderr
        assert "row 2" in said and "leads elsewhere" in said
    assert "leads elsewhere" in cups.dotsnap("print", "-d", cups.queue().name, *words,
                                             status=1).stderr


def test_a_field_finds_nothing_in_the_current_folder_or_the_templates(shop):
    for cell in "secret.png", "logo.png":
        *options, table = with_photo(shop, cell)
        for source in [table], ["-"], ["-o", f"field-photo={cell}", "-o", f"barcode={EAN}"]:
            assert "not beside the list" in dotsnap(
                "render", *options, *source, data=table.read_bytes(), cwd=shop, status=1).stderr


def test_a_cell_names_an_installed_picture_but_no_link_out_of_their_folder(cups, web, shop):
    picture(cups.root / "etc/dotsnap/mark.png", 17)
    picture(cups.root / "etc/secret.png", 18)
    (cups.root / "etc/dotsnap/link.png").symlink_to("../secret.png")
    job = "[image] {{photo}}\n[data]\nname,photo\nTea,{}\n".format
    assert width_of_pictures(cups.queue().lp(data=job("mark.png")).stream) == 17
    assert width_of_pictures(web.post("/render", job("mark.png")).data) == 17
    for cell in "link.png", shop / "secret.png", "../dotsnap/mark.png":
        assert "leads elsewhere" in cups.queue().lp(data=job(cell)).status
        assert web.post("/render", job(cell), status=422).codes == ["picture-elsewhere"]
    assert web.post("/render", job("own.png"), status=422,
                    filename=shop / "lists/a.label").codes == ["file-not-found"]


def test_a_picture_that_a_chosen_page_loses_stops_the_job():
    document = paper.encoded(Image.new("L", (400, 300), 0), "PDF")
    huge = re.sub(rb"/Width \d+\n/Height \d+",
                  lambda found: b"/Width 999999999/Height 9".ljust(len(found[0])), document)
    assert render(document, page_ranges="1")
    assert "may lack it" in job("render", huge, status=1, page_ranges="1").stderr


def test_large_pages_are_whole_and_one_past_the_limit_is_refused():
    def document(side):
        return pdf([lambda canvas: canvas.rect(9, 9, 72, 36, stroke=0, fill=1),
                    lambda canvas: canvas.rect(9, 9, 36, 36, stroke=0, fill=1)], (side, side))

    areas = [dots.sum() for dots in paper.printed(render(document(1300)))]
    assert areas == pytest.approx([203.2 * 101.6, 101.6 * 101.6], rel=0.03)
    assert fault(document(3500))["code"] == "limit"
