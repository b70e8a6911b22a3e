"""A design is edited and drawn in one answer, and what is drawn is what prints."""
import base64
import io

import numpy as np
import pytest
from PIL import Image

from judges import zbar
from product import EAN, SAMPLES
from tables import product_list

OPTIONS = {"media": "58x40mm", "currency": "EUR"}
STACK = ("[# mine]\n[text bold] {name}\n[row]\n  [if was_price]\n    [price strike] {was_price}\n"
         "  [end]\n  [price] {price}\n[end]\n[barcode] {barcode}\n")
LIST = (f"Name,Price,Was,EAN,Shelf no\nTea,1.99,,{EAN},7\nJam,\"2.50\",3.00,9520000000011,8\n"
        "Wrong,1.00,,4006381333932,9\n")


def edit(web, markup, *edits, options=OPTIONS, status=200, **more):
    order = {"markup": markup, "edits": edits, "options": options, **more}
    return web.post("/design", order, status=status).json


def dots(png):
    return np.array(Image.open(io.BytesIO(png)).convert("1"))


def picture(design):
    return dots(base64.b64decode(design["picture"]["png"]))


def problems(design):
    return [each["code"] for each in design["diagnostics"] if each["level"] != "note"]


def add_list(web, text, **query):
    return web.post("/lists", text, status=201, **query).json["id"]


@pytest.mark.parametrize("model", ["zpl-203", "escpos-58"])
def test_an_element_that_leaves_a_stack_lies_where_it_was_put(web, model):
    markup = "[row]\n[if not x]\n[box invert width=5mm height=5mm]\n[end]\n[end]"
    place = {"op": "place", "id": 3, "x": 30, "y": 12.5, "width": 10, "height": 4}
    design = edit(web, markup, place, options={"model": model, "media": "58x40mm"})
    (element,) = design["elements"]
    assert element["box"] == {"x": 30, "y": 12.5, "width": 10, "height": 4}
    assert (element["was"], element["conditions"]) == (3, [{"subject": "x", "negated": True}])
    rows, columns = np.nonzero(~picture(design))
    left = design["picture"]["box"]["x"] * 8
    assert (columns.min() + left, columns.max() + left) == (240, 319)
    assert (rows.min(), rows.max()) == (100, 131)


def test_each_row_is_drawn_as_it_prints_whatever_was_drawn_before(web):
    products = add_list(web, LIST)
    markup = STACK
    for row, change in [(2, {"op": "set", "id": 2, "settings": {"italic": True}}),
                        (3, {"op": "insert", "tag": "text", "content": [{"field": "Shelf no"}]}),
                        (2, {"op": "label", "settings": {"media": "58x60mm"}}),
                        (3, {"op": "set", "id": 3, "settings": {"size": "7pt"}})]:
        design = edit(web, markup, change, list=products, row=row)
        markup = design["markup"]
        printed = web.post("/preview", list=products, row=row, markup=markup, **OPTIONS).data
        assert np.array_equal(picture(design), dots(printed))
        assert [each["printed"] for each in design["elements"] if each["conditions"]] == [row == 3]
    assert design["row"] == {"number": 3, "place": 2, "count": 3, "previous": 2, "next": 4}
    assert {"field": "Shelf no", "title": "Shelf no"} in design["columns"]
    assert problems(design) == []
    assert problems(edit(web, markup, list=products, row=4)) == ["check-digit"]


def test_the_sample_is_drawn_as_it_prints_whatever_was_drawn_before(web):
    markup = STACK
    for change in [{"op": "set", "id": 2, "settings": {"size": "7pt"}},
                   {"op": "set", "id": 2, "settings": {"size": "14pt"}},
                   {"op": "sample", "name": "name", "value": "Jam"},
                   {"op": "sample", "name": "name", "value": "Honey"}]:
        design = edit(web, markup, change)
        markup = design["markup"]
        printed = web.post("/preview", markup=markup, sample="on", label=1, **OPTIONS).data
        assert np.array_equal(picture(design), dots(printed))


def test_a_picture_shows_the_next_number_once_some_have_printed(web, cups):
    queue = cups.queue("zpl-203", "PageSize=58x40mm")
    markup = "[label counter=drawn serial-start=1001 serial-each=copy]\n[code128] A{serial}"
    products = add_list(web, LIST)

    def shown():
        pictures = [*(picture(edit(web, markup, **order)) for order in ({}, {"list": products})),
                    dots(web.post("/preview", markup=markup, label=1, **OPTIONS).data)]
        return [code for each in pictures for code in zbar(~each)]

    assert shown() == ["A1001"] * 3
    web.post("/jobs", markup=markup, copies=2, printer=queue.name, status=201)
    assert len(web.printed(queue)) == 2
    assert shown() == ["A1003"] * 3


def test_a_faulty_design_still_has_its_tree_and_its_picture(web):
    design = edit(web, "[text] Good\n[text blod] Bad\n[row]\n")
    assert [(each["line"], each["code"]) for each in design["diagnostics"]] == [
        (2, "unknown-setting"), (3, "markup-structure")]
    assert [each["id"] for each in design["elements"]] == [1, 2, 3] and not picture(design).all()
    refusal = edit(web, design["markup"], {"op": "insert", "tag": "rule"}, status=422)
    assert (problems(refusal), refusal["diagnostics"][0]["line"]) == (["bad-edit"], 3)


def test_words_on_a_symbol_are_drawn_and_refused(web):
    box = "at=5mm,5mm width=40mm height=20mm"
    design = edit(web, f"[label canvas]\n[barcode {box}] {EAN}\n[text {box}] Over it\n")
    assert problems(design) == ["overlap"] and not picture(design).all()


def test_a_name_that_reaches_the_price_is_refused_in_its_own_row(web):
    products = add_list(web, "Name,Price\nTea,1.99\nChicken and mushroom pie,12.90\n")
    markup = ("[label canvas]\n[text at=2mm,2mm width=54mm height=7mm size=14pt] {name}\n"
              "[price at=38mm,2mm width=18mm height=6mm] {price}\n")
    trial = web.post("/design/trial", {"markup": markup, "list": products, "options": OPTIONS}).json
    assert [(each["row"], each["prints"]) for each in trial["worst"]] == [(3, False)]
    assert problems(edit(web, markup, list=products, row=3)) == ["overlap"]


@pytest.mark.parametrize("order", [("A", "B", "C", "D"), ("C", "D", "B", "A")])
@pytest.mark.parametrize("turn", [0, 90])
def test_what_leaves_a_stack_leaves_the_others_where_they_were(web, order, turn):
    def texts(design):
        return {each["content"][0]["text"]: each for each in design["elements"] if each["content"]}

    design = edit(web, f"[label canvas]\n[column at=2mm,2mm width=40mm height=36mm rotate={turn}]\n"
                  "[text] A\n[row]\n[text size=20pt] B\n[text] C\n[end]\n[text] D\n[end]\n")
    boxes = {name: each["box"] for name, each in texts(design).items()}
    for name in order:
        place = {"op": "place", "id": texts(design)[name]["id"], **boxes[name]}
        design = edit(web, design["markup"], place)
        for other, each in texts(design).items():
            assert each["box"] == pytest.approx(boxes[other], abs=0.13)
    assert [each["tag"] for each in design["elements"]] == ["text"] * 4


def test_a_design_grows_from_nothing_and_is_pasted_into_another(web):
    words = [{"text": "[end] {a}\n\"2\""}]
    design = edit(web, "", {"op": "insert", "tag": "text", "content": words, "settings": {
        "at": "2mm,3mm", "width": "30mm", "height": "12mm"}})
    (text,) = design["elements"]
    assert (problems(design), text["content"], design["made"]) == ([], words, [text["id"]])
    assert text["ink"]["height"] > 1.8 * text["type_pt"] * 25.4 / 72
    clipboard = edit(web, design["markup"], {"op": "copy", "ids": design["made"]})["clipboard"]
    other = edit(web, "", {"op": "paste", "clipboard": clipboard, "dx": 5})
    assert np.array_equal(picture(other), np.roll(picture(design), 40, axis=1))


def test_ungrouping_leaves_everything_where_it_was(web):
    markup = ("[label canvas]\n[column at=9mm,4mm width=40mm height=20mm size=12pt bold "
              "align=right]\n[text] One\n[text] Two\n[end]\n")
    design = edit(web, markup, {"op": "ungroup", "id": 2})
    assert [each["is_placed"] for each in design["elements"]] == [True, True]
    assert np.array_equal(picture(design), picture(edit(web, markup)))


def test_a_trial_gives_the_worst_rows(web):
    table = product_list(40)[0].splitlines()
    for row in range(5, 20):
        table[row] = table[row].replace(product_list(40)[1][row - 1], "4006381333932")
    table[30] = "Long " * 60 + table[30].lstrip('"')
    order = {"markup": "[text lines=1] {name}\n[barcode] {barcode}", "options": OPTIONS,
             "list": add_list(web, "\n".join(table))}
    trial = web.post("/design/trial", order).json
    assert (trial["rows"], trial["refused"], trial["warned"]) == (40, 15, 1)
    assert [(each["row"], each["prints"]) for each in trial["worst"]] == [
        *((row, False) for row in range(6, 15)), (31, True)]
    assert trial["worst"][0]["problems"][0]["code"] == "check-digit"


@pytest.mark.parametrize("name, media, table, least_placed", [
    ("shelf", "58x40mm", "products", 4), ("shelf", "100x38mm", "products", 3),
    ("sale", "58x40mm", "promo", 2), ("food", "58x60mm", "food", 1),
    ("address", "89x36mm", "address", 1), ("jewellery", "56x13mm", "jewellery", 2)])
def test_a_plain_design_says_what_its_template_says(web, name, media, table, least_placed):
    """The rows here are none of those that the boxes were chosen by."""
    template = (SAMPLES / f"templates/{name}.label").read_text()
    options = {**OPTIONS, "media": media}
    plain = edit(web, template, {"op": "plain", "media": media})
    outer = [each for each in plain["elements"] if not each["parent"]]
    assert plain["settings"]["canvas"] and plain["settings"]["media"] == media
    assert all(each["is_placed"] for each in outer) and len(outer) >= least_placed
    assert "label-" not in plain["markup"] and "roll]" not in plain["markup"]

    def said(design):
        return {str(each["content"]): each.get("type_pt", 1) for each in design["elements"]
                if each["printed"] and each["content"]}

    products, row = add_list(web, SAMPLES / f"{table}.csv", template=name), 1
    while row:
        was, now = (edit(web, markup, options=options, list=products, row=row)
                    for markup in (template, plain["markup"]))
        assert problems(now) == problems(was) and said(now).keys() == said(was).keys()
        assert all(said(now)[words] >= 0.7 * size for words, size in said(was).items()), row
        row = was["row"].get("next")


def test_a_plain_food_label_holds_the_ingredients_that_its_template_holds(web):
    template = (SAMPLES / "templates/food.label").read_text()
    plain = edit(web, template, {"op": "plain", "media": "58x60mm"})["markup"]
    options = {**OPTIONS, "media": "58x60mm", "field-ingredients": "salt, beet juice, " * 68}
    assert [problems(edit(web, each, options=options)) for each in (template, plain)] == [[], []]
