"""Every symbology, read back from the bytes sent by decoders that others wrote."""
import numpy as np
import pytest

import judges
import paper
from product import grade, label, labels, refusal, render, warnings

GTIN = "09506000134352"
LINEAR = [
    ("code128", "Ab-12 345", "Ab-12 345"),
    ("gs1-128", f"(01){GTIN[:-1]}(17)260930", f"01{GTIN}17260930"),
    ("itf14", "1540014128876", "15400141288763"),
    ("itf", "00123456", "00123456"),
    ("code39", "BIN-7/A", "BIN-7/A"),
    ("code93", "CODE-93", "CODE-93"),
    ("codabar", "A40156B", "A40156B"),
    ("databar", GTIN, f"01{GTIN}"),
    ("databar-expanded", f"(01){GTIN}(3103)000750", f"01{GTIN}3103000750"),
]
GRIDS = [
    ("qr", "Grüße, 世界", "Grüße, 世界"),
    ("datamatrix", "serial 0042", "serial 0042"),
    ("gs1-datamatrix", f"(01){GTIN}(10)AB(17)260930", f"01{GTIN}10AB\x1d17260930"),
    ("gs1-link", f"(17)260930(10)L/42(01){GTIN}",
     f"https://id.gs1.org/01/{GTIN}/10/L%2F42?17=260930"),
    ("gs1-link", GTIN[1:], f"https://id.gs1.org/01/{GTIN}"),
    ("pdf417", "stacked " * 9 + "rows", "stacked " * 9 + "rows"),
    ("aztec", "ticket 77", "ticket 77"),
]


@pytest.mark.parametrize("model", ["zpl-203", "zpl-300"])
@pytest.mark.parametrize("name, data, expected", LINEAR + GRIDS)
def test_symbol_reads_in_each_orientation(model, name, data, expected):
    is_grid = (name, data, expected) in GRIDS
    digits = "digits=off" if is_grid else ""
    tagged = labels("[next]\n".join(f"[{name} {digits} rotate={angle}] {data}\n"
                                    for angle in (0, 90, 180, 270)), model)
    alone = label(model=model, barcode=data, symbology=name, digits="off" if is_grid else "on")
    for turns, printed in [*enumerate(tagged), (0, alone)]:
        if is_grid:
            left, top, right, bottom = paper.ink_box(printed)
            found = judges.zxing(np.rot90(printed[top:bottom, left:right], turns))
            assert found.bytes.decode() == expected
        else:
            assert judges.zbar(printed) == [expected]


@pytest.mark.parametrize("data, kind", [("15400141288763", "ITF-14"), ("SKU-1", "Code 128"),
                                        ("0012345", "Code 128")])
def test_auto_takes_other_data_as_given(data, kind):
    (symbol,) = grade(render(barcode=data))
    assert (symbol["type"], symbol["data"]) == (kind, data)
    assert symbol["on_grid"] and symbol["quiet_ok"]
    assert ("symbology=ean8" in warnings(barcode=data)) == (len(data) == 7)


def test_itf14_has_bearers_and_whole_dot_widths():
    printed = label(barcode="15400141288763", digits="off", bar_reduction="1dot")
    left, top, right, bottom = paper.ink_box(printed)
    assert printed[top, left:right].all() and printed[bottom - 1, left:right].all()
    assert set(paper.runs(printed[top + 50])) == {3, 5, 9, 11}


@pytest.mark.parametrize("name, data, words", [
    ("auto", "4006381333932", "symbology=code128"),
    ("gs1-128", "(01)09506000134353", "expected 2"),
    ("gs1-128", f"(01){GTIN}(17)261330", "month"),
    ("gs1-128", "(9999)1", "AI"),
    ("gs1-128", "0109506000134352", "in brackets"),
    ("gs1-link", "(10)LOT", "needs a GTIN"),
    ("itf", "12345", "even number"),
    ("code39", "lower", "only capitals"),
    ("codabar", "12345", "A, B, C or D"),
    ("code128", "世界", "such as qr"),
])
def test_data_is_never_changed_to_fit(name, data, words):
    assert words in refusal(barcode=data, symbology=name)


@pytest.mark.parametrize("layout, item, amount, expected", [
    ("us", "12345", "28.75", "212345928752"),
    ("de-price", "1111", "2,39 €", "2211114002394"),
    ("de-weight", "1111", "6.870 kg", "2811111068708"),
    ("de-weight", "1111", "6870g", "2811111068708"),
    ("29 IIIII PPPP.P C", "7", "12.5", "2900007001254"),
])
def test_in_store_number_has_its_check_digits(layout, item, amount, expected):
    assert judges.zbar(label(barcode=item, in_store=layout, amount=amount)) == [expected]


@pytest.mark.parametrize("item, amount, words", [("123456", "1", "up to 5 digits"),
                                                 ("1", "100.00", "too large"),
                                                 ("1", "1.0005", "round it")])
def test_in_store_value_that_does_not_fit_is_refused(item, amount, words):
    assert words in refusal(barcode=item, in_store="us", amount=amount)
