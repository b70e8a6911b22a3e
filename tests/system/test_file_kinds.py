"""What kind of file a job has, where it looks like another."""
import gzip
import random

import pytest

from product import dotsnap, plan, refusal, render


@pytest.mark.parametrize("text", [
    "~Tamarind paste~\n2.99", "^XA is the start of a label\nShelf 4", "~SD cards~", "~HS code 0901",
    "^FX rates", "~DG Foods Ltd", "<new> Oat drink", "<b>Sale</b>", "{not JSON}", "II* class",
    "Send ^XA^FDa^FS^XZ to test it", "Note\n^XA^FDa^FS^XZ is a label", "Use\n^XA\n^XZ",
    "\x1b[1mBold on a terminal\x1b[0m"])
@pytest.mark.parametrize("model", ["zpl-203", "escpos-80"])
def test_prose_is_text(text, model):
    assert plan(text, model)["kind"] == "text"


@pytest.mark.parametrize("model, data", [
    ("zpl-203", b"^XA^FO9,9^FDa^FS^XZ"), ("zpl-203", b"\xef\xbb\xbf\r\n^xa\r\n^fda^fs^xz"),
    ("zpl-203", b"~TA000~JSN^XA^XZ"), ("zpl-203", b"~JSN\n^XA\n^FDa^FS\n^XZ"),
    ("zpl-203", b"~SD20"), ("zpl-203", b"^FX a comment\n^XA^FDa^FS^XZ"),
    ("zpl-203", b"; order 4711\r\n^XA^FDa^FS^XZ"), ("zpl-203", b'"^XA^FDa^FS^XZ"\r\n'),
    ("zpl-203", b"<xpml><page quantity='0'></xpml>^XA^FDa^FS^XZ<xpml><end/></xpml>"),
    pytest.param("zpl-203", b"# label\n^XA^FX" + b"x" * 5000 + b"^FS^FDa^FS^XZ", id="long"),
    ("zpl-203", b"~DGR:A.GRF,1,1,FF"),
    ("escpos-80", b"\x1bE\x01Corner Shop\n\x1dVA\x03"), ("escpos-80", b"\x1d!\x11Large\n"),
    ("escpos-80", b"Corner Shop\n\x1bE\x01Total 6.83\n"),
    ("escpos-80", b"\x1c.\x1bt\x10Total\n"), ("escpos-80", b"Corner Shop\nTotal 6.83\n\x1dV\x01")])
def test_a_printers_job_passes_through_and_elsewhere_is_drawn_or_refused_by_name(model, data):
    assert render(data, model) == data
    if b"^fd" in data.lower():
        assert plan(data, "tspl-203")["kind"] == "zpl"
    elif model == "escpos-80":
        assert plan(data, "tspl-203")["kind"] == "escpos"
    else:
        assert "ZPL" in refusal(data, "tspl-203")


@pytest.mark.parametrize("table", ["name,note\nTea,^XA^FDa^FS^XZ\n",
                                   'note,name\n"^XA^FDa^FS^XZ",Tea\n'])
def test_a_table_with_zpl_in_a_cell_is_no_zpl(table):
    assert plan(table, "tspl-203", input="auto", template="barcode-only", barcode="code128",
                column_barcode="name")["kind"] == "table"


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("words", ["", "; order\r\n"])
def test_zpl_in_utf16_gives_the_label_of_utf8(encoding, words):
    label = "^XA%s^FO9,9^A0N,30^FDGröße 5 €^FS^XZ\r\n"
    assert render((words + label % "").encode(encoding), "tspl-203") == render(
        (label % "^CI28").encode(), "tspl-203")


@pytest.mark.parametrize("data, name", [
    (b"<xpml><page quantity='0'></xpml>SIZE 58 mm, 40 mm\r\nCLS\r\nPRINT 1\r\n", "<xpml>"),
    (b"<html><body><h1>Order 12</h1></body></html>", "HTML"),
    ("\n<!DOCTYPE html>\n<p>Order".encode("utf-16"), "HTML"),
    (b"<table><tr><td>name</td><td>price</td></tr></table>", "HTML"),
    (b'<?xml version="1.0"?>\n<items/>', "XML"), (b"<items><item>a</item></items>", "XML"),
    (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "SVG"), (b"{\\rtf1\\ansi Oat}", "RTF"),
    (gzip.compress(b"name,price"), "gzip"),
    (bytes(random.Random(1).choices(b"\x01\x02\x03\x7fabcdef", k=500)), "no kind"),
], ids=range(10))
def test_other_files_get_a_message_and_never_print_their_source(cups, data, name):
    assert name in refusal(data, "tspl-203")
    refused = cups.queue().lp(data=data)
    assert refused.stream == b"" and name in refused.status


def test_a_job_in_a_pjl_wrapper_is_refused_or_passed_through_by_cups_itself(cups):
    data = b"\x1b%-12345X@PJL ENTER LANGUAGE=PCL\r\n"
    assert "PJL" in refusal(data, "tspl-203")
    assert cups.queue().lp(data=data).stream == data


def test_source_prints_if_it_is_asked_for():
    assert plan("<html></html>", input="text")["kind"] == "text"


def test_a_repeated_option_is_combined_or_refused():
    table = "name,aisle,brand,price\nA,2,X,1\nB,2,Y,1\nC,3,X,1"
    both = dotsnap("render", "-o", "where=aisle:2", "-o", "where=brand:X", "-", data=table)
    assert both.stdout == render(table, where="name:A")
    twice = dotsnap("render", "-o", "currency=EUR", "-o", "Currency=USD", "-", data=table, status=1)
    assert 'given twice, as "EUR" and as "USD"' in twice.stderr
    assert dotsnap("render", "-o", "copies=2", "-o", "copies=2", "-", data=table).stdout == render(
        table, copies=2)
