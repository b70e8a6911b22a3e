"""PostScript is a program: its errors are refusals, however its prologue handles them."""
import pytest

import pages
from product import job, label, labels, refusal

HEAD = "%!PS-Adobe-3.0\n<</PageSize[144 72]>>setpagedevice\n"
PAGE = "9 9 50 50 rectfill showpage\n"
ERROR_PAGE = "/Courier 12 selectfont 9 9 moveto(ERROR)show showpage"
HANDLER = f"errordict/handleerror{{{ERROR_PAGE} quit}}put\n"


@pytest.mark.parametrize("program", [
    HANDLER + "misspelt",
    HANDLER + "{misspelt}stopped{handleerror}if",
    f"{{misspelt}}stopped{{(%%[ Error: undefined in misspelt ]%%)= flush {ERROR_PAGE}}}if"],
    ids=["installed", "called", "its own"])
def test_error_page_is_a_refusal_that_names_the_error(program):
    assert "undefined in misspelt" in refusal(HEAD + program)


def test_pages_before_an_error_are_the_only_labels():
    done = job("render", HEAD + HANDLER + PAGE + "9 9 9 9 rectfill misspelt", status=1)
    assert "page 2" in done.stderr
    assert done.stdout == job("render", HEAD + PAGE).stdout


def test_error_that_the_program_expects_is_none():
    assert label(HEAD + HANDLER + "mark{misspelt}stopped cleartomark\n" + PAGE).any()


@pytest.mark.parametrize("mark, offset", [(b"/SetTransfer", 30), (b"%%Page: 3", 0)])
def test_a_drivers_file_that_is_cut_short_is_refused(mark, offset):
    document = pages.pdf([lambda canvas: canvas.rect(9, 9, 50, 50)] * 3, (144, 72))
    whole = pages.run("gs", "-q", "-dSAFER", "-sDEVICE=ps2write", "-o", "-", "-", data=document)
    assert len(labels(whole)) == 3
    assert "cut short" in refusal(whole[:whole.index(mark) + offset])


def test_end_mark_is_not_needed_once_the_promised_pages_are_there():
    assert len(labels(HEAD + "%%Pages: 2\n" + 2 * PAGE)) == 2


def test_copies_that_the_program_asks_for_print():
    assert len(labels(HEAD + "/#copies 3 def\n" + PAGE)) == 3


def test_error_is_found_after_a_flood_of_messages():
    assert "undefined in misspelt" in refusal(HEAD + "30000{(a line of chatter)=}repeat misspelt")
