"""Round labels, figures, text over pictures, SVG and font files."""
import base64
import shutil
import subprocess

import numpy as np
import pytest

import judges
import paper
from product import dotsnap, label, labels, refusal, render

SVG = ('<svg xmlns="http://www.w3.org/2000/svg" width="20mm" height="10mm" viewBox="0 0 20 10">'
       "{}</svg>")
BLACK = SVG.format('<rect width="20" height="10"/>')


def inline(svg):
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()


def size(dots):
    left, top, right, bottom = paper.ink_box(dots)
    return right - left, bottom - top


@pytest.mark.parametrize("start, options", [("[label shape=round]", {}),
                                            ("", {"label_shape": "round"})])
def test_a_round_label_keeps_its_ink_inside_the_circle(start, options):
    dots = label(f"{start}\n[text invert size=fit] Strawberry jam\n[qr] jam", media="40x40mm",
                 **options)
    y, x = np.nonzero(dots)
    assert 120 < np.hypot(x - 160, y - 160).max() < 160
    assert judges.zbar(dots) == ["jam"]


ROUND_ROLLS = [("brother-ql-800", "DK-11207"), ("brother-ql-800", "DK-11218"),
               ("brother-ql-800", "DK-11219"), ("dymo-labelwriter-450", "30854"),
               ("dymo-labelwriter-450", "30886"), ("zpl-203", "DK-11207")]
FILLED = "[space invert]"


@pytest.mark.parametrize("model, roll", ROUND_ROLLS)
def test_a_round_roll_is_laid_out_round_unless_the_job_or_the_label_says(model, roll):
    def sent(start="", **options):
        return render(start + FILLED, model, media=roll, **options)

    assert sent() == sent("[label shape=round]\n") == sent(label_shape="round")
    assert sent() == sent("[label shape=round]\n", label_shape="square")
    assert sent() != sent("[label shape=square]\n") == sent(label_shape="square")


def test_a_square_roll_is_laid_out_square():
    assert render(FILLED, "brother-ql-800", media="DK-11221") == render(
        FILLED, "brother-ql-800", media="DK-11221", label_shape="square")


@pytest.mark.parametrize("source, options", [
    ("Plum jam with a little rum. " * 30, {}), ("Jam", {}), ("Jam    2.50\n" * 20, {}),
    (None, {"barcode": "4006381333931", "magnification": "200%"}),
    (None, {"barcode": "jam", "symbology": "qr", "module_width": "3mm"}),
    (None, {"barcode": "PLUM-JAM-1", "landscape": "on"})])
def test_plain_text_and_a_lone_barcode_stay_inside_a_round_roll(source, options):
    for dots in labels(source, media="DK-11207", **options):
        y, x = np.nonzero(dots)
        assert np.hypot(x - 232, y - 232).max() < 216
        assert abs(y.min() + y.max() - 464) < 24
        assert source or judges.zbar(dots) == [options["barcode"]]


def test_a_barcode_that_fits_only_the_square_around_a_round_label_is_refused():
    options = {"barcode": "4006381333931", "media": "32x32mm"}
    assert judges.zbar(label(**options)) == ["4006381333931"]
    assert "inside the round label" in refusal(label_shape="round", **options)


def test_a_box_is_where_and_as_large_as_asked():
    dots = label("[box at=5mm,4mm width=20mm height=10mm]", media="50x30mm")
    assert tuple(paper.ink_box(dots)) == (40, 32, 200, 112)
    assert dots[32, 40] and not dots[45:100, 55:185].any()
    assert not label("[box at=5mm,4mm width=20mm height=10mm radius=2mm]", media="50x30mm")[32, 40]


def test_a_line_falls_or_rises():
    line = "[line at=5mm,5mm width=20mm height=10mm size=0.5mm{}]"
    falling, rising = (label(line.format(word), media="50x30mm") for word in ("", " rising"))
    assert falling[60, 80] and not falling[100, 80]
    assert rising[100, 80] and not rising[60, 80]


def test_text_lies_over_a_picture_only_if_it_says_so():
    markup = f"[image at=2mm,2mm] {inline(BLACK)}\n[text at=4mm,4mm {{}}] Sale"
    words = label("[text at=4mm,4mm] Sale")
    ground = label(f"[image at=2mm,2mm] {inline(BLACK)}")
    assert "over" in refusal(markup.format(""))
    assert (label(markup.format("over=white")) == ground & ~words).all()
    cleared = label(markup.format("over=cleared"))
    assert cleared[words].all() and cleared.sum() < (ground & ~words).sum()


def test_nothing_may_spoil_a_symbol():
    refusal("[qr at=2mm,2mm width=20mm] a\n[box at=4mm,4mm width=14mm height=14mm invert over]")


@pytest.mark.parametrize("model, dots_a_mm", [("zpl-203", 8), ("zpl-300", 300 / 25.4)])
def test_an_svg_has_its_own_size_on_every_head(model, dots_a_mm):
    assert size(label(f"[image] {inline(BLACK)}", model)) == pytest.approx(
        (20 * dots_a_mm, 10 * dots_a_mm), abs=1.5)


def test_an_svg_opens_no_file(tmp_path):
    (tmp_path / "secret.png").write_bytes(paper.encoded(paper.picture(np.ones((9, 9), bool))))
    dot = '<rect width="1" height="1"/>'
    (tmp_path / "logo.svg").write_text(SVG.format(
        dot + f'<image width="9" height="9" href="file://{tmp_path}/secret.png"/>'
        '<image x="9" width="9" height="9" href="secret.png"/>'))
    (tmp_path / "a.label").write_text("[image] logo.svg")
    assert size(label(tmp_path / "a.label")) == (8, 8)


def test_a_damaged_svg_or_font_is_refused_at_its_line(tmp_path):
    assert "line 1" in refusal(f"[image] {inline(BLACK[:-9])}")
    (tmp_path / "shop.ttf").write_text("no font")
    (tmp_path / "a.label").write_text("[text font=shop.ttf] a")
    assert "line 1" in refusal(tmp_path / "a.label")


def test_a_font_file_travels_with_its_template(cups, tmp_path):
    found = subprocess.check_output(["fc-match", "-f", "%{file}", "Liberation Serif"], text=True)
    shutil.copy(found, tmp_path / "shop.ttf")
    (tmp_path / "a.label").write_text("[text font=shop.ttf] {name}")
    (tmp_path / "a.csv").write_text("name\nGreen tea\n")
    queue = cups.queue()
    cups.dotsnap("print", "-d", queue.name, "-o", "media=58x40mm", "-o",
                 f"template={tmp_path}/a.label", tmp_path / "a.csv")
    (dots,) = paper.printed(queue.device.take())
    assert paper.same_ink(dots, label("[text font=serif] Green tea", media="58x40mm"))
    assert queue.lp(data=f"[text font={tmp_path}/shop.ttf] a").failed


def test_balanced_lines_are_of_like_length():
    text = "[text size=12pt{}] Organic wholemeal spaghetti no 5"
    plain, balanced = (size(label(text.format(word), media="58x40mm"))
                       for word in ("", " balanced"))
    assert balanced[0] < plain[0] * 0.8 and abs(balanced[1] - plain[1]) < 9


def test_a_text_with_only_a_common_word_in_brackets_stays_text():
    assert b'"text"' in dotsnap("check", "--json", "-", data="[box] 7 of 9\n").stdout


@pytest.mark.parametrize("text, settings, shown", [
    ("abcdefghijklmnopqrstuvwxyz", "lines=1 ellipsis=end", "abcdefgh…"),
    ("abcdefghijklmnopqrstuvwxyz", "lines=1 ellipsis=middle", "abcd…wxyz"),
    ("Teapot with a lid, red", "lines=1 ellipsis=middle", "Teapo…red"),
    ("Teapot with a lid, dark red", "lines=2 ellipsis=middle", "Teapot   …dark red"),
    ("Teapot", "lines=1 ellipsis=middle", "Teapot"),
    ("אבגדהוזחטסעפצקרשת", "lines=1 ellipsis=middle", "אבגד…קרשת")])
def test_a_text_is_cut_where_its_ellipsis_is_asked_for(text, settings, shown):
    tag = "[text font=mono size=20dots width=110dots {}] {}"
    assert (label(tag.format(settings, text)) == label(tag.format("", shown))).all()


def test_a_text_is_the_same_whatever_was_set_before_it():
    texts = ["[text] Oat milk", "[text bold] Oat milk", "[text rich] **Oat** milk",
             "[text rich] Oat **milk**", "[text rich] Oat *milk*", "[text font=serif] Oat milk",
             "[text size=30dots] Oat milk", "[text size=542dots] O", "[text size=30dots] O",
             "[text lines=1 width=9mm ellipsis=middle] Oat milk",
             "[text lines=1 width=9mm] Oat milk"]
    together = labels("\n[next]\n".join(texts * 2))
    for text, first, again in zip(texts, together, together[len(texts):]):
        assert (label(text) == first).all() and (first == again).all()


def test_more_texts_than_are_remembered_print_as_they_do_alone():
    names = [f"Tea towel {n} of the finest cotton, with a loop" for n in range(1500)]
    options = {"template": "shelf", "media": "58x30mm"}
    some = labels("name,price\n" + "".join(f'"{name}",1\n' for name in names),
                  page_ranges="1,1500", **options)
    for dots, name in zip(some, (names[0], names[-1]), strict=True):
        assert (dots == label(f'name,price\n"{name}",1\n', **options)).all()


def test_amazons_labels_keep_the_end_of_a_long_title():
    title = "Cotton tea towel with a hanging loop, " * 5
    table = f'fnsku,name\nX001ABCDEF,"{title}green"\nX001ABCDEF,"{title}yellow"\n'
    green, yellow = labels(table, template="fnsku", media="50x25mm")
    assert (green != yellow).any()


LONG_CODE = "[code128 module-width=0.25mm bar-height=6mm] tea-towel-1"


@pytest.mark.parametrize("row, stacked", [
    (f"{LONG_CODE}\n[price] 1299.00", None), (f"[price] 1299.00\n{LONG_CODE}", None),
    (f"[price] 1299.00\n{LONG_CODE}\n{LONG_CODE}", None),
    (f"[column width=50%]\n{LONG_CODE}\n[end]\n[text width=30%] Tea towel of cotton",
     f"{LONG_CODE}\n[text] Tea towel of cotton"),
    (f"[column]\n[row]\n[price] 1299.00\n{LONG_CODE}\n[end]\n[end]\n[price] 5.00",
     f"[price] 1299.00\n{LONG_CODE}\n[price] 5.00")])
def test_a_row_that_is_too_narrow_for_its_barcode_wraps(row, stacked):
    wrapped = label(f"[row]\n{row}\n[end]", media="50x40mm")
    assert (wrapped == label(stacked or row, media="50x40mm")).all()
    assert size(label(f"[row]\n{row}\n[end]", media="104x40mm"))[1] < size(wrapped)[1]


def test_a_shelf_label_gives_a_long_code_its_whole_width():
    table = "name,price,sku,barcode\nTea towel,4.50,T-1,tea-towel-green\n"
    dots = label(table, template="shelf", media="58x40mm")
    assert judges.zbar(dots) == ["tea-towel-green"]
    assert not dots[:, :12].any() and not dots[:, -12:].any()
    assert "at least" in refusal(table, template="shelf", media="54x40mm")
