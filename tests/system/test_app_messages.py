"""The app has a clerk's words for every message and option."""
import collections
import json
import re

import pytest

from app_words import command_line_words, in_app
from pages import pdf
from product import EAN, SAMPLES, dotsnap, flags, listed_codes
from tables import xlsx
from test_project import SOURCES

LITERAL = r'(?:"(?:[^"\\\n]|\\.)*"\s*)+'
CONVERSION = r"%(?!%)[-+#0-9.*hlz]*[a-zA-Z]"
SAY = """
import { answersOf } from "./messages/answers";
import { wordsOf } from "./messages/words";
const answer = given.map((each) => {
  const words = wordsOf(each);
  const { buttons } = answersOf(each, words, { takesAnswers: true, headings: [] });
  return { ...words, text: [words.what, words.todo, ...buttons.map((b) => b.title)].join(" ") };
});"""


def form_of(literal):
    text = "".join(re.findall(r'"((?:[^"\\\n]|\\.)*)"', literal)).replace('\\"', '"')
    return "%".join(re.sub(CONVERSION, "{}", part) for part in text.split("%%"))


def code_of(path):
    return re.sub(r"'\\?.'|/\*.*?\*/", "", path.read_text(), flags=re.S)


@pytest.fixture(scope="module")
def options():
    return json.loads(dotsnap("options", "--json").stdout)["options"]


@pytest.fixture(scope="module")
def unfit(options):
    return lambda text: command_line_words(text, [each["name"] for each in options])


@pytest.fixture(scope="module")
def catalogue():
    return in_app('import { CATALOGUE as answer } from "./messages/words";')


def wordings(catalogue):
    """Each key, or None for a code's own words, with all that is shown for it."""
    for code, entry in catalogue.items():
        entry = {"say": entry} if isinstance(entry, str) else entry
        for key, words in [(None, entry), *entry.get("causes", {}).items()]:
            words = {"say": words} if isinstance(words, str) else words
            offers = [each for each in words.get("offers", []) if each != "larger"]
            yield (code, key,
                   " ".join([words["say"], *words.get("buttons", []),
                             *(each["title"] for each in offers)]),
                   [each.get("sets", {}) for each in offers])


def test_every_code_has_words_and_no_other(catalogue):
    assert sorted(catalogue) == sorted(listed_codes())


def test_the_words_are_a_clerks_and_use_only_values_that_they_name(catalogue, unfit):
    for code, key, text, sets in wordings(catalogue):
        named = {"field", "option", *re.findall(r"\{(\w+)\}", key or "")}
        used = re.findall(r"\{(?:\w+:)?(\w+)\}", text + json.dumps(sets))
        assert set(used) <= named, (code, key)
        assert unfit(re.sub(r"\{[\w:]+\}", "x", text)) == [], (code, key)


def test_every_cause_opens_a_message_that_there_is(catalogue):
    """If this fails, a message has changed: give its key in web/messages/causes the new opening."""
    forms = [form_of(each) for path in SOURCES for each in re.findall(LITERAL, code_of(path))]
    assert [(code, key) for code, key, _, _ in wordings(catalogue) if key and not any(
        form.startswith(re.sub(r"\{\w*\}", "{}", key)) for form in forms)] == []


@pytest.fixture(scope="module")
def sourced():
    """Each message that a call makes, with the app's words for it."""
    call = (r"ds_(?:(?:fail|fail_option|refuse|warn\w*|note)\([^,]+|(?:error_set|say)\([^,]+,[^,]+)"
            r',\s*"([a-z0-9-]+)",|ds_fail_(usage|system)\([^,]+,')
    rest = rf'\s*(?:(?:"[\w-]*"|[^",;]+),\s*){{0,2}}({LITERAL})'
    made = []
    for path in SOURCES:
        for code, fault, literal in re.findall(f"(?:{call}){rest}", code_of(path)):
            form = form_of(literal)
            message, _, hint = form.replace("{}", "7").partition("; ")
            made.append(dict(level="warning", code=code or fault, message=message, hint=hint,
                             form=form, values=["7"] * form.count("{}")))
    assert len(made) > 500
    return list(zip(made, in_app(SAY, made)))


def test_every_message_of_the_sources_comes_out_in_a_clerks_words(sourced, unfit):
    assert [(each["form"], said["text"]) for each, said in sourced
            if unfit(said["text"]) or not said["what"]] == []


def test_words_for_a_codes_only_message_are_not_said_of_a_second_one(sourced, catalogue):
    """If this fails, a code has gained a cause: give the old one a key in place of `always`."""
    forms = collections.defaultdict(set)
    for each, said in sourced:
        if said["cause"] == each["code"] + " " and not catalogue[each["code"]].get("isBroad"):
            forms[each["code"]].add(each["form"])
    assert len(forms) > 10
    assert {code: some for code, some in forms.items() if len(some) > 1} == {}


def shelf(*rows, headings="Product,Price,EAN"):
    return "\n".join([headings, f"Tea,1.99,{EAN}" + "," * (headings.count(",") - 2), *rows, ""])


def page(canvas):
    canvas.rect(20, 20, 240, 380)
    canvas.drawString(40, 300, "Ship to")


# What is given, with its options; the code that it provokes; and facts that must reach the clerk.
BAD = [
    (shelf("Milk,2.50,4006381333932"), {}, "check-digit", ["“4006381333932”", "in 2", "for 1"]),
    (shelf("Milk,2.50,4006381333932"), {}, "bad-rows", ["1 of 2", "row 3", "Print the others"]),
    (shelf("Milk,2.50,4.00638E+12"), {}, "lost-digits", ["“4.00638E+12”"]),
    (shelf("Milk,2.50,40063813339O1"), {}, "barcode-data", ["“40063813339O1”"]),
    (shelf("Milk,cheap; =very,"), {}, "bad-price", ["“cheap; =very”"]),
    (shelf('Milk,"12"" pizza",'), {}, "bad-price", ['“12" pizza”']),
    (shelf("Milk,0,"), {}, "zero-price", ["Print it anyway"]),
    (shelf("Milk,-2,"), {}, "bad-price", ["“-2”"]),
    (shelf("Milk,#REF!,"), {}, "cell-error", ["“#REF!”"]),
    (shelf("Milk,$2.50,"), {"currency": "EUR"}, "wrong-currency", ["$", "€", "Open Settings"]),
    (shelf("Milk,2,50,4006381333948"), {}, "shifted-row", []),
    (shelf('"Milk,2.50,'), {}, "open-quote", []),
    (shelf("Milk,,4006381333948"), {}, "no-price", []),
    (shelf("Milk,2.50,,many", headings="Product,Price,EAN,Copies"), {}, "bad-copies", ["“many”"]),
    (shelf("Milk,2.50,,big", headings="Product,Price,EAN,Size"), {}, "unreadable-size", ["“big”"]),
    (shelf("Milk,2.50,,3.10", headings="Product,Price,EAN,Sale price"), {}, "ambiguous-price",
     ["“3.10”", "“2.50”"]),
    (shelf("Milk,2.50,,5", headings="Product,Price,EAN,Discount"), {}, "sale-unused",
     ["“Discount”", "it is an amount"]),
    ("Product,Price,Price\nTea,1.99,2.99\n", {}, "ambiguous-column", ["price", "Use column C"]),
    ("Product,Cost,EAN\nTea,1.99,\n", {}, "missing-column", ["“Cost”"]),
    (f"Product,EAN\nTea,{EAN}\n", {}, "no-price-column", ["Print it anyway"]),
    ("Price,Aisle\n1.99,7\n", {"input": "table"}, "missing-column", ["names"]),
    ("Product,Price\nTea,1.99\nTea,2.99\n", {}, "labels-alike", ["“Tea”", "row 2", "price"]),
    ("Product,Price\n", {"input": "table"}, "empty-job", []),
    (shelf(), {"where": "Product:Milk"}, "no-row-picked", []),
    (shelf(), {"column-price": "Retail"}, "unknown-column", ["“Retail”"]),
    (shelf(), {"template": "gone"}, "unknown-template", ["“gone”"]),
    (shelf(), {"media": "20x10mm"}, "no-room", ["width", "17.5 mm"]),
    (shelf(), {"copies": "lots"}, "bad-option", ["Copies: ", "“lots”"]),
    (shelf(), {"offset-x": "far"}, "bad-option", ["Move right: ", "“far”"]),
    (shelf(), {"locale": "xx"}, "bad-option", ["Language and country: ", "“xx”"]),
    (shelf(), {"symbology": "bars"}, "bad-option", ["Kind of barcode: ", "“bars”"]),
    (shelf(), {"crop": "some"}, "bad-option", ["“some”"]),
    (shelf(), {"media": "300x40mm"}, "media-size", ["300.0 mm"]),
    (shelf(), {"across": 3}, "label-too-wide", ["3 labels"]),
    (shelf(), {"drawer": "on"}, "setting-ignored", ["“Cash drawer”"]),
    (shelf(), {"page-ranges": "7"}, "empty-range", []),
    (shelf(), {"module-width": "3dot", "magnification": 100}, "conflicting-options",
     ["“Thinnest bar”", "“Barcode size”"]),
    (shelf("Käse,2.50,").encode("cp1252"), {}, "encoding-assumed", ["“Käse”"]),
    (xlsx(Tea=[["Product", "Price"], ["Tea", 2]], Wine=[["Product", "Price"], ["Rioja", 9]]), {},
     "other-sheets", ["“Tea”"]),
    (xlsx(Tea=[["Product", "Price"], ["Tea", 2]]), {"sheet": "Wine"}, "unknown-sheet", ["“Wine”"]),
    (SAMPLES / "address.csv", {"template": "shelf"}, "address-list", ["Print address labels"]),
    ("Name,Ingredients,Use by\nSoup,water,2001-02-03\n", {"template": "food", "media": "60x60mm"},
     "date-passed", ["“2001-02-03”"]),
    ("Name,Ingredients,Use by\nSoup,water,31/02/2071\n", {"template": "food", "media": "60x60mm"},
     "bad-date-cell", ["“31/02/2071”"]),
    (b"", {"barcode": "Ask at the counter for the key to the store"}, "barcode-too-large",
     ["Use a QR code"]),
    (b"", {"barcode": "12345", "symbology": "ean13"}, "barcode-data", ["“12345”", "5 digits"]),
    (b"", {"barcode": "9638507"}, "symbology-assumed", ["“9638507”", "It is an EAN-8"]),
    (b"", {}, "empty-job", []),
    ("[label]\n[text font=Nowhere] Tea\n", {}, "missing-font", ["“Nowhere”"]),
    ("[label]\n[txet] Tea\n", {}, "unknown-tag", ["“txet”"]),
    ("[label]\n[text size=huge] Tea\n", {}, "bad-setting", ["“huge”"]),
    ("[label]\n[text] {my_note}\n", {}, "unknown-field", ["“my note”"]),
    ("[label]\n[text at=90mm,90mm] Tea\n", {}, "no-room", []),
    ("[label]\n[row]\n", {}, "markup-structure", []),
    ("[label]\n[text] \U000E0FF0\U00050000\n", {}, "missing-glyph", []),
    (pdf([page], (288, 432)), {}, "page-scaled", [" % to fit"]),
    (pdf([page], (288, 432)), {"page-ranges": "4"}, "empty-range", ["Print all pages"]),
    (pdf([page], (288, 432))[:600], {}, "damaged-file", []),
    (b"\x1f\x8b\x08\0\0\0\0\0", {}, "unknown-format", ["gzip"]),
    (bytes(range(1, 256)) * 3 + b"\0", {}, "unknown-format", []),
    (SAMPLES / "shipping.zpl", {"input": "zpl"}, "page-scaled", [" % to fit"]),
    ("^XA^FO9,9^FDTea^FS^QQ1^XZ", {"input": "zpl"}, "zpl-command", []),
    ("^XA^XFR:GONE.ZPL^XZ", {"input": "zpl"}, "zpl-missing", []),
]


@pytest.fixture(scope="module")
def provoked():
    found = []
    for source, given, _, _ in BAD:
        data = source.read_bytes() if hasattr(source, "read_bytes") else source
        done = dotsnap("check", "--json", "-m", "zpl-203", *flags({"media": "58x40mm", **given}),
                       *(["-"] if data or not given else []), data=data, status=None)
        found.append(json.loads(done.stdout)["diagnostics"])
    said = iter(in_app(SAY, sum(found, [])))
    return [[(each, next(said)) for each in some] for some in found]


@pytest.mark.parametrize("index", range(len(BAD)), ids=[each[2] for each in BAD])
def test_a_bad_input_is_explained_with_its_facts(provoked, unfit, index):
    code, facts = BAD[index][2:]
    texts = [said["text"] for each, said in provoked[index] if each["code"] == code]
    assert texts, provoked[index]
    assert [fact for fact in facts if fact not in texts[0]] == [], texts[0]
    assert [word for _, said in provoked[index] if said["tone"] != "silent"
            for word in unfit(said["text"])] == []


def test_a_form_and_its_values_make_the_message_again(provoked):
    with_values = [each for some in provoked for each, _ in some if "form" in each]
    assert len(with_values) > 30
    for each in with_values:
        values = iter(each["values"])
        what, _, todo = [re.sub("{}", lambda _: next(values), part)
                         for part in each["form"].partition("; ")]
        assert each["message"].startswith(each.get("about", "") + what)
        assert each.get("hint", "").startswith(todo) and list(values) == []


def test_every_option_is_worded_or_left_out(options, unfit):
    words, left_out = in_app("""
        import { LEFT_OUT, OPTION_NAMES, choicesOf, optionWords } from "./messages/options";
        const specOf = (name) => given.find((each) => each.name === name);
        const answer = [Object.fromEntries(OPTION_NAMES.filter(optionWords).map((name) =>
          [name, { ...optionWords(name), list: choicesOf(specOf(name)) }])), LEFT_OUT];""", options)
    assert sorted([*words, *left_out]) == sorted(each["name"] for each in options)
    assert unfit(" ".join(left_out.values())) == []
    for spec in options:
        if own := words.get(spec["name"]):
            titles = dict(own["list"])
            assert own["title"] and own["help"].endswith(".")
            assert unfit(" ".join([own["title"], own["help"], *titles.values()])) == []
            if spec["type"] in ("choice", "switch"):
                assert set(titles) == {each["value"] for each in spec["choices"]}, spec["name"]
            else:
                assert titles or spec["type"] in ("length", "integer") or (
                    {"example", "isDate", "isAnswer"} & set(own)), spec["name"]


def test_the_library_takes_every_value_that_a_list_offers(options):
    lists = in_app("""
        import { choicesOf, optionWords } from "./messages/options";
        const answer = given.filter(({ name, type }) => type !== "choice" && optionWords(name))
          .map((spec) => [spec.name, choicesOf(spec).map(([value]) => value)]);""", options)
    for index in range(max(len(values) for _, values in lists)):
        chosen = {name: values[index] for name, values in lists
                  if index < len(values) and name != "magnification"}
        done = dotsnap("check", "--json", "-m", "zpl-203", *flags(chosen), "-", data="Tea\n",
                       status=None)
        assert [each for each in json.loads(done.stdout)["diagnostics"]
                if each["code"] in ("bad-option", "bad-encoding", "system")] == []
