"""Choosing and ordering rows, and JSON as rows."""
import json

import pytest

import judges
import paper
from product import EAN, label, labels, plan, refusal, render, warnings
from stated import assert_states, printed

STOCK = ("name,aisle,brand,price,arrived\n"
         "A,10,X,2.50,03.01.2027\nB,2,Y,10.00,20.12.2026\nC,2,x,0.99,01.02.2027\nD,,Z,2.5,\n")


@pytest.mark.parametrize("sort, expected", [
    ("aisle", "B | C | A | D"), ("aisle,price", "C | B | A | D"), ("-price", "B | A | D | C"),
    ("Brand,-name", "C | A | B | D"), ("arrived", "B | A | C | D")])
def test_rows_are_sorted_naturally(sort, expected):
    assert_states(STOCK, "{name}", expected, sort=sort)


def test_numbers_inside_words_sort_by_their_value():
    assert_states("name,bin\nA,R10-1\nB,R2-10\nC,r2-9\n", "{name}", "C | B | A", sort="bin")


@pytest.mark.parametrize("where, expected", [
    ("aisle:2|10", "A | B | C"), ("aisle:2,10", "A | B | C"), ("aisle:2;brand:x", "C"),
    ("price<2.5", "C"), ("price>=2.50;price<10", "A | D"), ("aisle!=2", "A | D"),
    ("arrived>2027-01-01", "A | C"), ("price=2.5", "A | D")])
def test_rows_are_picked_by_lists_and_comparisons(where, expected):
    assert_states(STOCK, "{name}", expected, where=where)


def test_sorting_by_a_column_that_is_not_there_is_refused():
    assert '"shelf"' in refusal(STOCK, sort="shelf")


def test_a_row_with_no_barcode_may_print_another_field():
    table = f"name,price,sku,barcode\nA,1,LS-M,\nB,1,12345678,\nC,1,X,{EAN}\n"
    assert "barcode-fallback=sku" in warnings(table)
    found = [judges.zxing(dots) for dots in labels(table, barcode_fallback="sku", strict="on")]
    assert [(each.text, each.format.name) for each in found] == [
        ("LS-M", "Code128"), ("12345678", "Code128"), (EAN, "EAN13")]


def test_json_in_every_form_prints_as_the_csv_does():
    rows = [{"name": 'Tea "é"', "price": 1.5, "barcode": EAN}, {"price": "2,00", "name": "Jam"}]
    expected = render(f'name,price,barcode\n"Tea ""é""",1.50,{EAN}\nJam,2.00,\n')
    for text in (json.dumps(rows), json.dumps(rows, indent=2), "\n".join(map(json.dumps, rows)),
                 json.dumps({"products": rows}), "\ufeff" + json.dumps(rows)):
        assert render(text) == expected


def test_an_empty_list_prints_no_label():
    assert plan("[ ]\n", status=1)["diagnostics"][0]["code"] == "empty-job"


def test_a_json_number_is_never_taken_for_thousands():
    assert_states('[{"name": "A", "price": 1.299}]', "{price}", "KWD\u00a01.299", currency="KWD")


@pytest.mark.parametrize("text, line", [
    ('[{"name": "A"},\n{"name": "B",}]', 2), ('[{"name": "A"},\n{"name": "B"}', 2),
    ('{"name": "A"}\n7', 2), ('{"name": "A", "name": "B"}', 1)])
def test_faulty_json_is_refused_at_its_line(text, line):
    (found,) = plan(text, status=1)["diagnostics"]
    assert (found["code"], found["line"]) == ("bad-json", line)


ITEMS = [{"name": "Tea", "quantity": 3, "price": 0.335}, {"name": "Jam", "price": 2, "discount": 1}]


def order(**more):
    return json.dumps({"shop": "S", "items": ITEMS, **more})


def test_a_loop_prints_each_item_and_sees_the_order_too():
    looped = printed(order(), "[each items]\n[text size=8pt] {shop} {name}\n[end]").stdout
    assert looped == printed(order(), "[text size=8pt] S Tea\n[text size=8pt] S Jam").stdout


def test_an_order_is_added_up():
    items = [{"name": "Tea", "quantity": 3, "price": 1.1},
             {"name": "Jam", "price": 2, "discount": 1}]
    template = "[text] <{subtotal} {deduction} {order_total}>\n[each items]\n[end]"
    for discount in 0.3, -0.3:
        assert_states(json.dumps({"items": items, "discount": discount}), template,
                      "4.30 −0.30 4.00")


def test_a_total_in_doubt_is_refused():
    assert "not the sum" in refusal(order(total=9), "escpos-80", template="receipt")
    assert "give its total" in refusal(order(tax=0.2), "escpos-80", template="receipt")


@pytest.mark.parametrize("item, more, named", [
    ({"modifiers": [{"price": 1}]}, {}, 'item 1: its "modifiers"'), ({"tax": 0.3}, {}, "a tax"),
    ({}, {"coupons": [{"amount": 1}]}, '"coupons"'), ({}, {"sales_tax": 1}, "a tax")])
def test_no_total_is_made_up_beside_an_amount_that_may_count(item, more, named):
    text = json.dumps({"items": [{"name": "Tea", "price": 2, **item}], **more})
    assert named in refusal(text, "escpos-80", template="receipt")


def test_charges_count_towards_the_total():
    text = json.dumps({"items": [{"name": "Tea", "count": 3, "price": 2}], "tip": 1,
                       "service_charge": 0.5, "delivery_fee": 2})
    assert_states(text, "[text] <{order_total}>\n[each items]\n[end]", "9.50")


def test_loops_within_loops_meet_a_limit():
    many = json.dumps({"shop": "S", "items": [{"name": "a"}] * 200})
    template = "[each items]\n" * 4 + "[text] {name}\n" + "[end]\n" * 4
    assert "over 30000 elements" in printed(many, template, status=1).stderr


def test_the_names_on_a_bill_line_up():
    line = "[row]\n[text] {}\n[text] {}\n[price] 3.60\n[end]\n"
    dots = label(line.format(2, "H is a long name") + line.format(12, "H"), "escpos-80")
    halves = dots[:len(dots) // 2 - 2], dots[len(dots) // 2:]
    first_gap = [paper.ink_box(half[:, 40:])[0] for half in halves]
    assert first_gap[0] == first_gap[1] < 30
