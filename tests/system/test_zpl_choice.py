"""Some of a file's labels, passed to a Zebra, look as they do in the whole file."""
import numpy as np
import pytest

from product import labels, refusal, render

DRAWN = {"input": "zpl", "media": "50x30mm"}
LOGO = "~DGR:BAR.GRF,4,2,FFFF0F0F\n"


def form(fields, head=""):
    return f"^XA{head}^FO20,20{fields}^FS^XZ\n"


def words(head=""):
    return form("^FDCrème", head)


def logo():
    return form("^XGR:BAR.GRF,8,8")


@pytest.mark.parametrize("zpl", [
    words("^CI28^CF0,40^LH30,40") + words() + words(),
    words("^LH30,40") + "^XA^LH5,90^XZ" + words() + words(),
    LOGO + logo() * 3,
    LOGO + logo() + "~DGR:BAR.GRF,4,2,00FFF000" + logo() * 2,
    form("^FDa", LOGO) + logo() * 2,
], ids=["settings", "set again", "download", "replaced", "inside a format"])
@pytest.mark.parametrize("chosen, numbers", [("2-", [2, 3]), ("3", [3]), ("1,3", [1, 3])])
def test_what_earlier_labels_set_or_download_still_holds(zpl, chosen, numbers):
    whole = labels(zpl, **DRAWN)
    assert np.array_equal(labels(render(zpl, labels=chosen), **DRAWN),
                          [whole[number - 1] for number in numbers])


def test_a_download_that_is_deleted_again_is_not_sent():
    each = LOGO + logo() + "^XA^IDR:BAR.GRF^XZ"
    assert render(each * 3, labels="3").count(b"~DG") == 1


@pytest.mark.parametrize("first", [words("^MCN"), form("^FDa^FS^ISR:B.GRF,Y"), words("^CD;")])
def test_a_label_that_later_ones_build_on_cannot_be_left_out(first):
    assert "build on label 1" in refusal(first + words() * 2, labels="2-")
    assert render(words() + first, labels="1").count(b"^XA") == 1


@pytest.mark.parametrize("stored, own, count", [
    ("", "^XFA^PQ5", 5), ("^PQ5", "^XFA", 5), ("^PQ9", "^XFA^PQ4", 4), ("^PQ5", "^PQ9^XFA", 5),
    ("^PQ5", "^XFB", 5)])
def test_the_copies_of_a_stored_format_are_counted_and_can_be_parted(stored, own, count):
    zpl = f"^XA^DFB^XFA^XZ^XA^DFA^FO20,20^FDa^FS{stored}^XZ^XA{own}^XZ"
    assert len(labels(zpl, **DRAWN)) == count
    assert len(labels(render(zpl, labels="3-"), **DRAWN)) == count - 2


def test_a_stored_format_that_may_number_its_copies_is_not_parted():
    five = "^XA^XFA^PQ5^XZ"
    assert "itself numbers" in refusal("^XA^DFA^FO9,9^SN1^FS^XZ" + five, labels="3-5")
    assert "the queue lacks" in refusal(five, labels="3-5")
