"""A design carries its questions, its sample and its numbering."""
import io
import json
import os

import pytest

import paper
from judges import zbar
from product import SAMPLES, dotsnap, flags, plan
from stated import checked, errors, texts

ASKS = """[label title="Joe's ""deli"" ]"]
[ask cook title="Who cooked" required]
[ask keep default="Cold" choices="Cold|Frozen"]
[ask remark]
[text] {cook} {keep}{remark}
[sample cook] {Ann}
"""
TAGS = """[label media=50x15mm counter={} serial-start=1001 serial-each=copy]
[code128] {{serial}}
"""


def numbers(printed):
    return " ".join(text for dots in printed for text in zbar(dots))


@pytest.mark.parametrize("source, options, expected", [
    (ASKS, {"field_cook": "Bo"}, [["Bo Cold"]]),
    (ASKS, {"field_cook": "Bo", "field_keep": "Frozen", "field_remark": "!"}, [["Bo Frozen!"]]),
    (ASKS, {"sample": "on", "field_remark": ""}, [["{Ann} Cold"]]),
    (ASKS + "[data]\ncook,keep\nBo,Warm\nCy,\n", {"sample": "on"}, [["Bo Warm"], ["Cy Cold"]]),
    ("[text] {name} {lot}\n[sample lot] 7", {"sample": "on"}, [["Oat drink, barista 7"]])])
def test_a_field_comes_from_the_row_the_job_the_sample_or_the_default(source, options, expected):
    assert texts(source, **options) == expected


@pytest.mark.parametrize("source, options, words", [
    (ASKS, {}, "Who cooked"), (ASKS, {"field_cook": " "}, "Who cooked"),
    (ASKS, {"field_cook": "Bo", "field_keep": "Warm"}, "Cold, Frozen"),
    (ASKS + "[data]\ncook,keep\nBo,Cold\n,Cold\n", {}, "Who cooked")])
def test_a_question_without_a_good_answer_refuses_the_job(source, options, words):
    first = errors(source, **options)[0]
    assert first["code"] == "unanswered" and words in json.dumps(first)


@pytest.mark.parametrize("line", ["[ask] me", "[sample]", "[sample size=3]", "[icon] x",
                                  "[ellipse]", "[simple a=b]"])
def test_the_new_tags_leave_a_plain_text_plain(line):
    assert plan(f"Dear all\n{line}\n")["kind"] == "text"


@pytest.mark.parametrize("name", sorted(path.stem for path in SAMPLES.glob("templates/*.label")))
def test_a_template_prints_its_sample_only_when_asked(name):
    answer = plan(template=name, sample="on", currency="EUR")
    assert answer["labels"] == 1
    assert [each for each in answer["diagnostics"] if each["level"] != "note"] == []
    assert plan(template=name, status=1)["diagnostics"]


def test_a_design_counts_on_and_the_job_has_the_last_word(tmp_path):
    def run(source=TAGS.format("assets"), **options):
        return dotsnap("render", *flags(options), "-", data=source,
                       env=dict(os.environ, CUPS_SERVERROOT=str(tmp_path)))

    def take(**options):
        return numbers(paper.printed(run(**options).stdout))

    assert take(copies=3) == "1001 1002 1003"
    assert take(source=TAGS.format("assets") + "[data]\nname,copies\nA,2\n") == "1004 1005"
    assert take(copies=2, serial_each="label") == "1006 1006"
    assert take(counter="", serial_start=7, copies=2) == "7 8"
    assert take(counter="other") == "1001"
    assert take(serial_ranges="A..B") == "A B"
    assert "counts on" in run(serial_start=7).stderr
    run(TAGS.format("assets").replace("{serial}", "none"), copies=2)
    assert take() == "1008"


def test_numbering_that_would_be_lost_is_refused(tmp_path):
    late = "[label]\n[text] {serial}\n[next]\n[label counter=a]\n[text] {serial}"
    assert [each["code"] for each in errors(late)] == ["markup-structure"]
    assert checked("[label serial-each=both]\n[text] x", status=1)
    (path := tmp_path / "tags.label").write_text(TAGS.format("several"))
    assert "each file by itself" in dotsnap("check", path, path, status=1).stderr


def test_lp_the_command_and_a_reprint_share_a_designs_counter(cups):
    queue, design = cups.queue(), TAGS.format("design-lp")
    job = queue.submit("-n", "2", data=design)
    assert numbers(queue.finish(job).labels) == "1001 1002"
    cups.dotsnap("print", "-d", queue.name, "-o", "copies=3", "-", data=design)
    assert numbers(paper.printed(queue.device.take())) == "1003 1004 1005"
    cups.dotsnap("reprint", job, "-o", "labels=2-")
    assert numbers(paper.printed(queue.device.take())) == "1002"
    assert numbers(queue.lp(data=design).labels) == "1006"


def test_the_api_shows_the_next_number_and_prints_it(web, cups):
    def shown():
        picture = web.post("/preview", design, label=1, printer=queue.name, copies=2).data
        return numbers([paper.from_png(io.BytesIO(picture))])

    queue, design = cups.queue(), TAGS.format("design-api")
    assert shown() == shown() == "1001"
    job = web.post("/jobs", design, status=201, printer=queue.name, copies=2).json
    assert numbers(web.printed(queue)) == "1001 1002"
    web.post("/jobs", status=201, job=job["id"], labels="2")
    assert numbers(web.printed(queue)) == "1002"
    assert shown() == "1003"
