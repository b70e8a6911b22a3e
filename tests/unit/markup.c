#include "markup/markup.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/text.h"
#include "markup/line.h"
#include "tests/unit/test.h"

static ds_error err;
static kept_records kept;
static const ds_report report = {keep_record, &kept};

static ds_element *parsed(const char *line)
{
    ds_errors errors = {NULL, &err};
    ds_element *element = ds_markup_parse_line(line, NULL, 1, &errors);

    assert_int_equal(errors.count, 0);
    return element;
}

static ds_markup markup_of(const char *text)
{
    ds_markup markup = {.name = "a.label"};

    assert_true(ds_file_over(text, strlen(text), &markup.file, &err));
    return markup;
}

static void close_markup(ds_markup *markup)
{
    ds_markup_free(markup);
    ds_file_close(markup->file);
}

/* As "code@line:column ...". */
static const char *errors_in(const char *text)
{
    static char list[4000];
    ds_markup markup = markup_of(text);
    ds_errors errors = {&report, &err};
    ds_section section;

    kept.count = 0;
    list[0] = '\0';
    while (ds_markup_next(&markup, &section, &errors))
        ds_section_free(&section);
    if (errors.count > 0)
        keep_record(&kept, &err);
    for (int i = 0; i < kept.count; i++)
        ds_text_append(list, sizeof list, "%s%s@%d:%d", i ? " " : "", kept.items[i].code,
                       kept.items[i].place.line, kept.items[i].place.column);
    close_markup(&markup);
    return list;
}

TEST(content_is_parsed_into_literals_and_fields)
{
    static const char *const cases[][2] = {
        {"a {name} b", "a <name> b"},    {"{Lot No}{today+1:%d.%m.}", "<Lot No><today+1:%d.%m.>"},
        {"{{name}} [[x]", "{name} [x]"}, {"{\"a\":{\"b\":1}}", "{\"a\":{\"b\":1}}"},
        {"{} {1} {a", "{} {1} {a"},      {"{{{größe}", "{<größe>"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        char *text = strdup(cases[i][0]);
        char shown[80] = "";
        ds_runs runs;

        assert_true(ds_runs_parse(&runs, text, &err));
        for (const ds_run *run = runs.list.items; run < runs.list.items + runs.list.count; run++)
            ds_text_append(shown, sizeof shown, run->kind == DS_RUN_FIELD ? "<%.*s>" : "%.*s",
                           (int)run->size, run->text);
        assert_string_equal(shown, cases[i][1]);
        ds_runs_free(&runs);
        free(text);
    }
}

TEST(a_tags_settings_fill_its_element)
{
    ds_element *e =
        parsed("  [TEXT bold size=9 font=“Liberation Serif” width=50% at=1mm,2dot]  Crème {name} ");

    assert_int_equal(e->tag, DS_TAG_TEXT);
    assert_true(e->look.bold && !e->look.italic);
    assert_int_equal(e->look.size.length.amount, 3175);
    assert_string_equal(e->look.font, "Liberation Serif");
    assert_int_equal(e->width.permille, 500);
    assert_int_equal(e->y.length.unit, DS_LENGTH_DOTS);
    assert_int_equal(e->content.list.items[1].offset, 6);
    assert_true(ds_element_uses(e, DS_FIELD_NAME) && !ds_element_uses(e, DS_FIELD_PRICE));
    ds_elements_free(e);
}

TEST(a_symbologys_name_is_a_barcode_with_the_jobs_options_as_settings)
{
    ds_element *e = parsed("[qr error-correction=H amount={price}] a");

    assert_int_equal(e->tag, DS_TAG_BARCODE);
    assert_int_equal(e->symbology, DS_QR);
    assert_string_equal(e->symbol_settings[0].option->name, "error-correction");
    assert_true(ds_element_uses(e, DS_FIELD_PRICE));
    ds_elements_free(e);
}

TEST(a_condition_has_a_subject_a_relation_and_a_value)
{
    ds_element *e = parsed("[if not \"Lot No\"]");
    ds_element *other = parsed("[if price >= 1.5]");

    assert_true(e->condition.negated && !e->condition.relation);
    assert_string_equal(e->condition.subject, "Lot No");
    assert_string_equal(other->condition.relation, ">=");
    assert_string_equal(other->condition.value, "1.5");
    ds_elements_free(e);
    ds_elements_free(other);
}

TEST(every_error_is_found_and_none_leads_to_others)
{
    static const char *const cases[][2] = {
        {"[text] a\n[row]\n[if a]\n[else]\n[end]\n[end]", ""},
        {"[text blod size=big] a\n[barcdoe] 1",
         "unknown-setting@1:7 bad-setting@1:12 unknown-tag@2:1"},
        {"[colum]\n[text] a\n[/column]", "unknown-tag@1:1 unknown-tag@3:1"},
        {"[text Oat drink barista]", "unknown-setting@1:7"},
        {"[row]\n[text] a\n[next]\n[text] b", "markup-structure@3:1"},
        {"[row]\n[if a]\n[text] a", "markup-structure@1:1 markup-structure@2:1"},
        {"[text] a\n[end]\n[else]\n[label]",
         "markup-structure@2:1 markup-structure@3:1 markup-structure@4:1"},
        {"[text font=\"a] b\n[rule] c\n[if]\n[end]",
         "markup-syntax@1:7 markup-syntax@2:8 markup-syntax@3:1"},
        {"[text] a\n[data]\n[nonsense]", ""},
    };

    for (int i = 0; i < DS_COUNT(cases); i++)
        assert_string_equal(errors_in(cases[i][0]), cases[i][1]);
}

TEST(a_flood_of_errors_ends_at_the_limit)
{
    char text[2000] = "";

    for (int i = 0; i < 3 * DS_MOST_ERRORS; i++)
        ds_text_append(text, sizeof text, "[end]\n");
    errors_in(text);
    assert_int_equal(kept.count, DS_MOST_ERRORS + 1);
    assert_string_equal(kept.items[0].place.file, "a.label");
    assert_string_equal(err.code, "limit");
}

TEST(a_section_can_be_read_again_from_its_mark)
{
    enum { SECTIONS = 4 };
    static const int lines[SECTIONS][2] = {{1, 0}, {5, 4}, {9, 4}, {12, 11}};
    ds_markup markup =
        markup_of("[text] a\n[next]\n[# note]\n[label bold]\n[text] b\n[cut]\n[drawer]\n\n[text] "
                  "c\n[next]\n[label italic]\n[text] d");
    ds_errors errors = {NULL, &err};
    ds_markup_mark marks[SECTIONS];
    ds_section section;

    for (int i = 0; i < SECTIONS; i++) {
        marks[i] = ds_markup_here(&markup);
        assert_true(ds_markup_next(&markup, &section, &errors));
        ds_section_free(&section);
    }
    assert_false(ds_markup_next(&markup, &section, &errors));
    for (int round = 0; round < 40; round++) {
        int i = random_below(SECTIONS);

        assert_true(ds_markup_go_to(&markup, marks[i], &err));
        assert_true(ds_markup_next(&markup, &section, &errors));
        assert_int_equal(section.first->line, lines[i][0]);
        assert_int_equal(section.label->line, lines[i][1]);
        assert_int_equal(section.cut && section.drawer, i == 1);
        ds_section_free(&section);
    }
    close_markup(&markup);
}
