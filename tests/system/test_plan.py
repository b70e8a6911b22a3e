"""What `check` says that it understood, and problems as records."""
import json
import os

import pytest
from reportlab.lib.units import mm

import pages
from product import EAN, SAMPLES, dotsnap, job, labels, plan, refusal, render, warnings

SMALL = {"media": "58x40mm"}
GERMAN = f"Artikel;VK brutto;EAN\nTee;1,99;{EAN}\nMilch;0,99;4006381333932\nBrot;2,50;\n"


def places(told, level, *keys):
    return [tuple(each.get(key) for key in keys) for each in told["diagnostics"]
            if each["level"] == level]


def test_a_table_is_told_with_its_columns_and_each_problem_in_its_place():
    told = plan(GERMAN, status=1)
    assert (told["kind"], told["labels"]) == ("table", 2)
    assert told["columns"] == {"name": "Artikel", "price": "VK brutto", "barcode": "EAN"}
    assert places(told, "error", "code", "row", "field", "option") == [
        ("check-digit", 3, "barcode", "symbology")]
    assert places(told, "warning", "code", "row") == [("no-barcode", 4)]
    assert places(told, "note", "option", "suggestions") == [("on-error", ["skip"])]
    assert 'price comes from column B, "VK brutto"' in job("check", GERMAN,
                                                           status=1).stdout.decode()


def test_rows_that_are_skipped_are_warnings():
    told = plan(GERMAN, on_error="skip", copies=2)
    assert places(told, "error") == [] and ("check-digit", 3) in places(told, "warning", "code",
                                                                        "row")
    assert told["labels"] == len(labels(GERMAN, on_error="skip", copies=2)) == 5


@pytest.mark.parametrize("source, options, kind, count", [
    (None, {"barcode": EAN, "copies": 3}, "options", 3), ("a\fb", {}, "text", 2),
    (SAMPLES / "book.label", {}, "markup", 1), (SAMPLES / "page.ps", {}, "document", 1),
    (SAMPLES / "products.csv", {"page_ranges": "2-3"}, "table", 2), ("^XA^XZ", {}, "raw", None)])
def test_each_kind_of_file_is_named_and_its_labels_counted(source, options, kind, count):
    told = plan(source, **options)
    assert (told["kind"], told["labels"]) == (kind, count)


@pytest.mark.parametrize("words, status, code", [
    (["no-such-file"], 1, "cannot-open"), (["-m", "zpl-9"], 2, "unknown-model"),
    (["-o", "copies=0"], 1, "bad-option"), (["-o", b"barcode=\xff\n\"", "-o", "symbology=ean8"], 1,
                                            "barcode-data")])
def test_a_job_that_cannot_even_start_is_one_object_too(words, status, code):
    words = [os.fsdecode(word) for word in words]
    told = json.loads(dotsnap("check", "--json", *words, status=status).stdout)
    assert places(told, "error", "code") == [(code,)]


def test_a_document_is_told_label_by_label():
    def draw(canvas):
        for x in 52, 157:
            for y in 75, 222:
                pages.draw_symbol(canvas, "code128", f"{x}-{y}", 0.4, x * mm, y * mm)

    told = plan(pages.pdf([draw, draw], (210 * mm, 297 * mm)), crop="2x2", page_ranges=2)
    assert [(each["label"], each["page"], each["scale"]) for each in told["pages"]] == [
        (n, 2, 1) for n in (1, 2, 3, 4)]
    for each in told["pages"]:
        (symbol,), box = each["symbols"], each["box"]
        x, y = map(int, symbol["data"].split("-"))
        assert 0 < x - box["x"] < box["width"] and 0 < 297 - y - box["y"] < box["height"]
        assert (symbol["repaired"], symbol["module_dots"]) == (True, 3)


def test_markup_reports_all_its_errors_at_once(cups):
    markup = "[text blod] {nmae} {x}\n[barcdoe] 1\n[next]\n[ean13] 4006381333932\n[end]"
    assert sorted(places(plan(markup, status=1), "error", "line", "column", "code")) == [
        (1, 7, "unknown-setting"), (1, 13, "unknown-field"), (1, 20, "unknown-field"),
        (2, 1, "unknown-tag"), (4, 9, "check-digit"), (5, 1, "markup-structure")]
    assert cups.queue().lp(data=markup).status.count("line ") == 6


ROWS = "name,price,promo\n" + "Tea,1,yes\nMilk,2,\n" * 20


@pytest.mark.parametrize("lines, level, code", [
    ("[text] {nmae}", "error", "unknown-field"),
    ("[ean13] 4006381333932", "error", "check-digit"),
    ("[image] missing.png", "error", "file-not-found"),
    ("[text] {name} {today:%Q}", "error", "bad-date"),
    ("[text at=90mm,1mm] {name}", "error", "no-room"),
    ("[text blod] {name}", "error", "unknown-setting"),
    ("[if was_prise]\n[end]", "error", "unknown-field"),
    ("[if prmo]\n[end]", "error", "unknown-field"),
    ("[if flavour]\n[end]", "warning", "unknown-field"),
    ("[text font=Nonesuch] {name}", "warning", "missing-font"),
    ("[text lines=1] " + "long " * 40, "warning", "text-cut")])
def test_a_fault_of_the_template_is_told_once_at_its_line(lines, level, code, tmp_path):
    path = tmp_path / "mine.label"
    path.write_text(f"[text] {{name}}\n{lines}\n")
    told = plan(ROWS, status=level == "error", template=path, **SMALL)
    assert places(told, level, "code", "file", "line", "row") == [(code, str(path), 2, None)]
    assert job("render", ROWS, status=level == "error", template=path,
               **SMALL).stderr.count("\n") == 1


def test_a_fault_in_one_branch_is_told_once_and_spoils_only_its_rows():
    markup = "[text] {name}\n[if promo]\n[text] {nmae}\n[end]\n[data]\n" + ROWS
    assert places(plan(markup, status=1), "error", "line", "row") == [(3, None)]
    assert "20 labels from 40 rows" in warnings(markup, on_error="skip")


def test_a_field_that_is_known_or_given_is_no_slip():
    markup = ("[text] a\n[if was_price]\n[end]\n[if Lot-No]\n[end]\n[if saving]\n[end]\n"
              "[if ŁÓDŹ]\n[end]\n[if name]\n[end]\n[data]\nname,łódź,price\na,b,1")
    assert warnings(markup, field_lot_no="") == ""
    assert "counts as empty" in warnings("[text] a\n[if line2]\n[end]", field_line1="a")


def test_a_rows_problems_are_each_told_once():
    markup = ("[price] {price}\n[text] {unit_price}\n[barcode] {barcode}\n[data]\n"
              f"price,size,barcode\n1,1 l,{EAN}\nfree,1 l,4006381333932")
    assert places(plan(markup, status=1), "error", "row", "line", "field") == [
        (7, 1, "price"), (7, 3, "barcode")]


LACKS_A_BARCODE = f"name,price,barcode\nTea,1,\nJam,2,{EAN}"


@pytest.mark.parametrize("source, options", [
    (LACKS_A_BARCODE, {}), ("[text] Crème".encode("cp1252"), {}),
    (None, {"barcode": EAN, "flavour": "mint"}), ("[code128] A", {"offset_y": "-4mm"}),
    (pages.pdf([lambda canvas: canvas.rect(9, 9, 99, 99),
                lambda canvas: canvas.rect(9, 9, 570, 800)], (595, 842)), {})], ids=range(5))
def test_strict_refuses_a_job_with_any_warning_before_it_prints(source, options):
    assert warnings(source, **options) != ""
    assert "strict=on refuses" in refusal(source, strict="on", **options)
    assert places(plan(source, status=1, strict="on", **options), "error", "code") == [("strict",)]


def test_strict_prints_a_clean_job_and_says_why_not_through_lp(cups):
    for path in SAMPLES / "products.csv", SAMPLES / "page.ps":
        assert render(path, strict="on") == render(path)
    refused = cups.queue().lp(data=LACKS_A_BARCODE, strict="on")
    assert refused.stream == b"" and "without a barcode (row 2)" in refused.status


def test_models_templates_and_options_come_as_json():
    def told(command):
        return {each["name"]: each
                for each in json.loads(dotsnap(command, "--json").stdout)[command]}

    models = told("models")
    assert list(models) == [line.split()[0]
                            for line in dotsnap("models").stdout.decode().splitlines()[1:]]
    assert (models["zpl-203"]["dpi"], models["zpl-203"]["language"]) == (203.2, "ZPL")
    assert [models[name]["basis"] for name in ("zpl-203", "tsc-te200", "godex-g500", "hp-ke103")
            ] == ["generic", "maker", "others", "assumed"]
    assert b"HP KE103 (width assumed)\n" in dotsnap("models").stdout
    assert told("templates")["sale"]["built_in"]
    options = told("options")
    assert (options["copies"]["least"], options["copies"]["most"]) == (1, 9999)
    assert [each["value"] for each in options["finish"]["choices"]] == ["tear", "peel", "cut"]


def test_a_small_job_needs_no_temporary_file():
    env = dict(os.environ, TMPDIR="/nonexistent")
    for data, words in [(GERMAN, ["-o", "on-error=skip"]), ("Tea", ["-o", f"barcode={EAN}"])]:
        assert dotsnap("render", *words, "-", data=data, env=env).stdout


def test_check_names_the_columns_that_offers_and_orders_use():
    def check(table, *words):
        return dotsnap("check", *words, "-", data=table).stdout.decode()

    offer = "Name,Price,Offer,Valid from\nTea,1.99,3 for 2,2099-01-01\n"
    assert "sale_start comes from column D" in check(offer, "-o", "template=promo")
    said = check('{"order": "12", "items": [{"name": "Tea", "price": "1.99"}]}',
                 "-m", "escpos-80", "-o", "template=receipt")
    assert "items comes" in said and "name comes" not in said and "barcode" not in said
