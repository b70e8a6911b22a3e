"""Bold allergens, whole ingredients, dates and prices by weight."""
import io

import openpyxl
import pytest

import judges
import paper
from product import label, plan, refusal
from stated import assert_states, printed, texts
from tables import rezipped, zipped

RICH = "[text rich] {ingredients}"


def dots_of(table, template=RICH, **options):
    (only,) = paper.printed(printed(table, template, **options).stdout)
    return only


def row(ingredients):
    return f'name,ingredients\nBread,"{ingredients}"\n'


def test_stars_make_words_bold_and_italic():
    for face, marked in ("bold", "**milk**"), ("italic", "*milk*"), ("bold italic", "***milk***"):
        assert (label(f"[text rich] {marked}") == label(f"[text {face}] milk")).all()


@pytest.mark.parametrize("text", ["milk*, eggs* (*organic)", "2*3*4", "5 * 3 * 2", "**open"])
def test_a_star_that_marks_nothing_is_printed(text):
    assert (dots_of(row(text)) == dots_of(row(text), "[text] {ingredients}")).all()


def test_stars_count_only_in_rich_text_and_nothing_else_in_a_value_does():
    assert_states(row("**milk**"), "{ingredients}", "**milk**")
    value = "[qr] a {name} | b"
    assert (dots_of(row(value)) == dots_of(row(value), "[text] {ingredients}")).all()


@pytest.mark.parametrize("words, text, marked", [
    ("milk,egg", "Flour, MILK, eggs", "Flour, **MILK**, **eggs**"),
    ("Weizen,Ei", "Hartweizengrieß, Speisesalz, Eigelb",
     "**Hartweizengrieß**, Speisesalz, **Eigelb**"),
    ("Ei", "Eisbergsalat, Hühnerei, Ei", "Eisbergsalat, **Hühnerei**, **Ei**"),
    ("cashew nuts", "oil, cashew nuts", "oil, **cashew nuts**")])
def test_listed_allergens_are_bold(words, text, marked):
    assert (dots_of(row(text), allergen_words=words) == dots_of(row(marked))).all()
    assert (dots_of(row(text)) != dots_of(row(marked))).any()


def test_an_allergen_that_the_ingredients_lack_is_stated_after_them():
    table = "name,ingredients,allergens\nBread,Wheat flour,wheat; sesame\n"
    assert "Contains: sesame" in texts(table, template="food", strict="on")[0]


def test_the_bold_of_a_workbook_cell_is_kept():
    book = openpyxl.Workbook()
    for cells in ["name", "ingredients"], ["Bread", "MARK"]:
        book.active.append(cells)
    saved = io.BytesIO()
    book.save(saved)
    runs = '<r><t xml:space="preserve">Flour, </t></r><r><rPr><b/></rPr><t>milk</t></r>'
    xlsx = rezipped(saved, "<t>MARK</t>", runs)
    ods = zipped("content.xml", (
        '<d><style:style style:name="T1" style:family="text"><style:text-properties '
        'fo:font-weight="bold"/></style:style><table:table table:name="a">' + "".join(
            "<table:table-row>" + "".join(
                f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>" for cell in cells)
            + "</table:table-row>" for cells in [
                ["name", "ingredients"],
                ["Bread", 'Flour, <text:span text:style-name="T1">milk</text:span>']])
        + "</table:table></d>"))
    for workbook in xlsx, ods:
        assert (dots_of(workbook) == dots_of(row("Flour, **milk**"))).all()
        assert_states(workbook, "{ingredients}", "Flour, milk")


@pytest.mark.parametrize("mend", ["A2:Loaf", "A3:Loaf"], ids=["its own row", "another row"])
def test_a_mend_leaves_the_bold_words_of_a_workbook(mend):
    book = openpyxl.Workbook()
    for cells in ["name", "ingredients"], ["Bread", "MARK"], ["Roll", "Water"]:
        book.active.append(cells)
    saved = io.BytesIO()
    book.save(saved)
    runs = '<r><t xml:space="preserve">Flour, </t></r><r><rPr><b/></rPr><t>water</t></r>'
    mended = dots_of(rezipped(saved, "<t>MARK</t>", runs), mend=mend, rows="2")
    assert (mended == dots_of(row("Flour, **water**"))).all()
    assert (mended != dots_of(row("Flour, water"))).any()


@pytest.mark.parametrize("tag", ["[text whole lines=1] {name}", "[text lines=1] {ingredients}"])
def test_whole_text_and_ingredients_are_never_cut(tag):
    long = "flour, water, " * 40 + "sesame"
    done = printed(f'name,ingredients\n"{long}","{long}"\n', tag, status=1)
    assert done.stdout == b"" and "row 2" in done.stderr


@pytest.mark.parametrize("font", ["sans", "condensed", "serif"])
def test_an_x_height_is_kept_or_the_label_is_refused(font):
    _, top, _, bottom = paper.ink_box(label(f"[text font={font} size=5pt x-height=1.2mm] xzx"))
    assert 1.2 * 8 <= bottom - top <= 1.2 * 8 + 2
    table = row("flour, water, " * 24)
    label(table, template="food", media="58x40mm")
    assert "row 2" in refusal(table, template="food", media="58x40mm", x_height="2mm")


def test_a_table_lines_up_its_columns():
    dots = label("[table size=10pt]\nH | HHH | HHHHH\nHHHH | H | H\n[end]", media="56x20mm")
    _, top, _, bottom = paper.ink_box(dots)
    # The last column is as wide as its widest cell, so the one before it ends at one place.
    ends = [paper.ink_box(line[None, :330])[2] for line in (dots[top + 2], dots[bottom - 2])]
    assert 250 < ends[0] == ends[1] < 330


def test_nutrition_is_per_100_ml_of_a_drink():
    assert_states("name,size\nA,500 g\nB,0.33 l\nC,\n", "{nutrition_per}", "100 g | 100 ml | 100 g")


def test_use_by_follows_the_shelf_life_of_each_row():
    table = "name,shelf life\nA,2\nB,36 h\nC,1 week\nD,3.0\n"
    assert_states(table, "{use_by:%d.%m. %H:%M}",
                  "01.03. 14:30 | 01.03. 02:30 | 06.03. 14:30 | 02.03. 14:30",
                  today="2027-02-27T14:30")
    assert_states("name,days\nA,2\n", "{today+{days}}", "2027-03-01", today="2027-02-27")


def test_a_date_column_is_read_in_any_spelling():
    cells = ["2027-01-15", "15.01.2027", "15/01/27", "15 Jan 2027", "270115", "20270115"]
    table = "name,best before\n" + "".join(f"A,{cell}\n" for cell in cells)
    assert_states(table, "{best_before:%y%m%d}", " | ".join(["270115"] * len(cells)))


@pytest.mark.parametrize("cell", ["1/2/2027", "soon", "2027-02-30"])
def test_a_date_in_doubt_is_refused(cell):
    markup = f"[text] {{use_by:%d.%m.}}\n[data]\nname,use by\nA,{cell}\n"
    found = plan(markup, status=1)["diagnostics"][0]
    assert (found["code"], found["row"]) == ("bad-date-cell", 4)


def test_a_machines_date_is_written_for_shoppers_and_any_other_as_typed():
    table = "name,mhd\nA,270115\nB,2027-01-15\nC,01/2027\nD,see lid\n"
    assert_states(table, "{best_before_text}", "15.01.2027 | 15.01.2027 | 01/2027 | see lid",
                  locale="de", today="2026-12-01")


def test_weight_times_price_goes_into_the_price_and_the_barcode():
    table = "name,weight,price per kg,plu\nRoll,0.312 kg,24.90,1111\n"
    assert_states(table, "{pack_price}", "7.77")
    for pattern, body in ("de-price", "221111600777"), ("de-weight", "281111600312"):
        (read,) = judges.zbar(label(table, template="food", in_store=pattern))
        assert read[:6] == body[:6] and read[7:12] == body[7:]


def test_a_price_that_its_weight_contradicts_is_refused():
    table = "name,weight,price per kg,price\nRoll,0.312 kg,24.90,5.00\n"
    assert "row 2" in refusal(table, template="food")


@pytest.mark.parametrize("heading, expected", [
    ("Shelf life (hours)", "01.03.27"), ("Shelf life in weeks", "06.11.27"),
    ("Haltbarkeit (Monate)", "27.02.30"), ("Life (days)", "04.04.27")])
def test_a_shelf_life_is_in_the_unit_of_its_heading(heading, expected):
    assert_states(f"name,{heading}\nA,36\n", "{use_by:%d.%m.%y}", expected,
                  today="2027-02-27T14:30")


def test_a_shelf_life_counts_from_the_day_of_making():
    assert_states("name,made on,shelf life\nA,2027-02-25,3\nB,,3\n", "{use_by}",
                  "2027-02-28 | 2027-03-02", today="2027-02-27")


@pytest.mark.parametrize("cell", ["31/02/2027", "46390", "050127", "280127"])
def test_a_use_by_date_that_cannot_be_or_is_in_doubt_is_refused(cell):
    assert "row 2" in refusal(f"name,use by\nA,{cell}\n", template="food", today="2026-12-01")


def test_a_date_that_has_passed_is_refused():
    assert "passed" in refusal("name,use by\nA,03.01.2026\n", template="food", today="2026-12-01")


@pytest.mark.parametrize("allergens, others", [
    ("Contains eggs and wheat", ""), ("Ei/Gluten; Milk", "Milk"), ("none", "")])
def test_an_allergen_that_bold_type_cannot_show_is_stated(allergens, others):
    table = f'name,ingredients,Allergy advice\nA,"Egg, wheat, Vollei",{allergens}\n'
    assert_states(table, "{other_allergens}", others)


def test_traces_are_printed_and_a_second_column_of_allergens_is_asked_about():
    table = "name,ingredients,allergens,{}\nA,Egg,egg,nuts\n"
    assert (label(table.format("May contain"), template="food", strict="on").sum()
            > label(table.format("x"), template="food").sum())
    assert '"Allergens 2"' in refusal(table.format("Allergens 2"), template="food")


def test_a_bold_cell_is_bold_until_a_run_says_otherwise():
    book = openpyxl.Workbook()
    for cells in ["name", "ingredients"], ["Bread", "MARK"]:
        book.active.append(cells)
    book.active["B2"].font = openpyxl.styles.Font(bold=True)
    saved = io.BytesIO()
    book.save(saved)
    assert (dots_of(saved.getvalue()) == dots_of(row("**MARK**"))).all()
    runs = '<r><t>Wheat</t></r><r><rPr><sz val="11"/></rPr><t>, salt</t></r>'
    assert (dots_of(rezipped(saved, "<t>MARK</t>", runs)) == dots_of(row("**Wheat**, salt"))).all()


def test_bare_numbers_take_the_units_of_their_headings():
    table = ("name,Weight (kg),Price per kg,Energy (kJ),Energy (kcal),Salt\n"
             "A,0.250,12.90,1000,240,1\n")
    assert_states(table, "{pack_price} {energy_text} {salt_text}", "3.23 1000 kJ / 240 kcal 1 g")
    assert "no unit" in refusal("name,energy\nA,800\n", template="food")


@pytest.mark.parametrize("headings, suggestions", [("Origin,Kitchen traces", ["E", "none"]),
                                                   ("May contain,Kitchen traces", None)])
def test_a_column_of_allergens_that_does_not_print_is_offered_only_for_an_empty_field(
        headings, suggestions):
    told = plan(f"Name,Price,Ingredients,{headings}\nScone,1.00,Nut flour,Nut,Egg\n",
                status=1, template="food", media="58x40mm", currency="EUR")["diagnostics"]
    assert [each.get("suggestions") for each in told if each["code"] == "column-unused"] == [
        suggestions]


@pytest.mark.parametrize("allergens, is_refused", [
    ("", True), (" ", True), ("-", True), ("?", True), ("n/a", True), ("NULL", True),
    ("None", False), ("mleko", False)])
def test_a_blank_does_not_say_that_unknown_ingredients_have_no_allergens(allergens, is_refused):
    polish = "mąka pszenna, mleko, jaja"
    for source, options in [
            (f'Name,Ingredients,Allergens\nP,"{polish}",{allergens}\n', {}),
            (None, {"field_name": "P", "field_ingredients": polish, "field_allergens": allergens})]:
        options.update(template="food", media="58x40mm")
        if is_refused:
            assert "allow=allergens-unknown" in refusal(source, **options)
        else:
            assert label(source, **options).any()


@pytest.mark.parametrize("text, words", [
    ("Mąka pszenna, jaja, twaróg", "jaja"), ("Vetemjöl, smör, ägg", "jaja"),
    ("Vetemjöl, smör, ägg", "none"), ("Mąka pszenna**, jaja**, sól. ** ekologiczne", "")])
def test_a_job_s_words_or_a_footnote_do_not_make_a_language_known(text, words):
    assert "allow=allergens-unknown" in refusal(row(text), template="food", media="58x40mm",
                                                allergen_words=words)


def test_what_is_known_is_bold_in_any_language_that_prints():
    def food(text, **options):
        return dots_of(row(text), RICH + "\n{other_allergens}", **options)

    assert (food("Mel, vann, salt, egg, **melk**")
            == food("Mel, vann, salt, **egg**, **melk**")).all()
    assert (food("Sól, jaja", allergen_words="jaja", allow="allergens-unknown")
            == food("Sól, **jaja**")).all()
