#include "base/file.h"
#include "base/text.h"
#include "columns/claims.h"
#include "columns/heading_row.h"
#include "columns/match.h"
#include "input/encoding.h"
#include "product/survey.h"
#include "tests/unit/test.h"

static ds_error err;
static ds_products products;
static ds_field_uses uses;

static bool never(const void *context, const char *heading)
{
    return false;
}

static bool read_csv(const char *text)
{
    FILE *file = NULL;

    ds_products_close(&products);
    memset(&products, 0, sizeof products);
    assert_true(ds_file_over(text, strlen(text), &file, &err));
    assert_true(ds_rows_open(&products.rows, NULL, 0, &err));

    bool ok = ds_csv_read(file, 0, &ds_known_fields, &products.rows, &err);
    ds_file_close(file);
    return ok && ds_rows_rewind(&products.rows, &err);
}

static bool read_products(const char *text)
{
    static ds_locale locale;
    ds_column_hints hints = {&(ds_options){0}, &uses, never, .locale = &ds_plain_locale};

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (ds_field_is(field, DS_BASIC))
            ds_field_uses_add(&uses, field);
    if (!read_csv(text))
        return false;
    locale = ds_plain_locale;
    products.rules = (ds_product_rules){.locale = &locale, .uses = &uses, .reads_gtins = true};
    if (!ds_columns_find_headings(&products.columns, &products.rows, &hints, &err) ||
        !ds_columns_match(&products.columns, &products.rows, &hints, NULL, &err))
        return false;
    ds_products_start(&products);
    return ds_products_survey(&products, &err) && ds_products_rewind(&products, &err);
}

/* Of the rows that are products, as "a|b". */
static const char *all_of(ds_field field)
{
    static char list[200];

    list[0] = '\0';
    assert_true(ds_products_rewind(&products, &err));
    for (ds_row_kind kind; (kind = ds_products_next(&products, &err)) != DS_ROW_END;)
        if (kind == DS_ROW_PRODUCT)
            ds_text_append(list, sizeof list, "%s%s", *list ? "|" : "",
                           products.row.cells[field].text ? products.row.cells[field].text : "?");
    return list;
}

TEST(csv_cells_are_found_whatever_parts_them)
{
    static const char *const cases[][2] = {
        {"a,b\n\n1,\"2,\"\"5\"\n", "1:a|b 3:1|2,\"5"},
        {"name;price\nMilk, whole;1,09", "1:name|price 2:Milk, whole|1,09"},
        {"sep=|\na|b;c", "1:a|b;c"},
        {"a\tb\n\"two\nlines\"\t12\" pizza\n \u00A0c \td", "1:a|b 2:two\nlines|12\" pizza 3:c|d"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        char shown[200] = "";

        assert_true(read_csv(cases[i][0]));
        while (ds_rows_next(&products.rows)) {
            ds_text_append(shown, sizeof shown, "%s%d:", *shown ? " " : "", products.rows.number);
            for (int j = 0; j < products.rows.count; j++)
                ds_text_append(shown, sizeof shown, "%s%s", j ? "|" : "", products.rows.cells[j]);
        }
        assert_string_equal(shown, cases[i][1]);
    }
}

TEST(an_open_quote_is_an_error_in_its_row)
{
    assert_false(read_csv("a,b\n1,2\n\"3,4\n5,6"));
    assert_string_equal(err.code, "open-quote");
    assert_int_equal(err.place.row, 3);
}

TEST(headings_are_known_in_any_case_and_with_any_accents)
{
    static const struct {
        const char *heading;
        ds_field field;
    } cases[] = {{"DÉSIGNATION", DS_FIELD_NAME},  {"De\u0301signation", DS_FIELD_NAME},
                 {"Ürün Adı", DS_FIELD_NAME},     {"Größe", DS_FIELD_SIZE},
                 {"Pojemność", DS_FIELD_SIZE},    {"ОБЪЁМ", DS_FIELD_SIZE},
                 {"Τιμή", DS_FIELD_PRICE},        {"Ціна", DS_FIELD_PRICE},
                 {"Preis (€)", DS_FIELD_PRICE},   {"ชื่อสินค้า", DS_FIELD_NAME},
                 {"JANコード", DS_FIELD_BARCODE}, {"Čárový kód", DS_FIELD_BARCODE},
                 {"Art.-Nr.", DS_FIELD_SKU}};

    for (int i = 0; i < DS_COUNT(cases); i++)
        if (ds_known_fields.meanings(cases[i].heading) != 1U << cases[i].field)
            fail_msg("%s", cases[i].heading);
}

TEST(headings_are_found_below_a_title_and_cells_counted_below_them)
{
    assert_true(read_products("Spring list,,\n\nEAN,Name,Price\n,Tea,1\n96385074,Milk,2"));
    assert_int_equal(products.columns.heading_row, 3);
    assert_int_equal(products.columns.of[DS_FIELD_BARCODE], 0);
    assert_int_equal(products.columns.filled[0], 1);
    assert_string_equal(all_of(DS_FIELD_NAME), "Tea|Milk");
}

TEST(two_columns_for_one_field_are_a_question_with_its_answers)
{
    assert_false(read_products("name,price,EAN,UPC\na,1,1,2"));
    assert_string_equal(err.code, "ambiguous-column");
    assert_string_equal(err.option, "column-barcode");
    assert_string_equal(err.suggestions[0], "C");
    assert_string_equal(err.suggestions[1], "D");
}

TEST(the_survey_learns_from_the_rows_above_the_total)
{
    assert_true(read_products("name;price;barcode;Menge\na;1,50 €;36000291452;1 kg\nb;2 €;;500 "
                              "g\nTotal;$3.50;36000291453;2"));
    assert_int_equal(products.rules.total_row, 4);
    assert_int_equal(products.rules.prices.decimal_mark, ',');
    assert_string_equal(products.rules.prices.currency.code, "EUR");
    assert_string_equal(all_of(DS_FIELD_BARCODE), "036000291452|");
    assert_string_equal(all_of(DS_FIELD_SIZE), "1 kg|500 g");
}

TEST(a_doubtful_column_without_units_is_no_size)
{
    assert_true(read_products("name,price,weight\na,1,12\nb,1,500 g\nc,1,7"));
    assert_string_equal(all_of(DS_FIELD_SIZE), "?|?|?");
}

TEST(a_variant_has_its_products_name_wherever_reading_starts)
{
    enum { ROWS = 5 };
    static const char *const names[ROWS] = {"", "Wax", "Wax", "Oil", "Oil"};
    ds_row_mark marks[ROWS];

    assert_true(read_products("Handle,Title,Price\nw,,1\nw,Wax,1\nw,,2\no,Oil,3\no,,4"));
    assert_int_equal(ds_products_next(&products, &err), DS_ROW_LAYOUT);
    for (int i = 0; i < ROWS; i++) {
        assert_int_not_equal(ds_products_next(&products, &err), DS_ROW_END);
        marks[i] = ds_products_mark(&products);
    }
    for (int round = 0; round < 60; round++) {
        int i = random_below(ROWS);

        assert_true(ds_products_go_to(&products, marks[i], &err));
        assert_int_equal(products.rows.number, i + 2);
        assert_string_equal(products.row.cells[DS_FIELD_NAME].text, names[i]);
    }
}

#define BYTES(text) text, sizeof(text) - 1

TEST(text_is_read_in_its_declared_encoding)
{
    static const struct {
        const char *bytes;
        size_t size;
        const char *named, *code_page;
        const char *text; /* or the error's code */
        int warnings;
    } cases[] = {
        {BYTES("\xEF\xBB\xBFé\r\n"), "koi8-r", NULL, "é\n"},
        {BYTES("\xFF\xFE\xE9\0\r\0"), NULL, NULL, "é\n"},
        {BYTES("\x04\x2F\0,\0\n"), NULL, NULL, "Я,\n"},
        {BYTES("é"), "windows-1251", NULL, "é"},
        {BYTES("\xE9"), "windows-1251", NULL, "й"},
        {BYTES("\xE9"), NULL, "windows-1251", "й", 1},
        {BYTES("\xE9\x1A"), NULL, NULL, "é", 1},
        {BYTES("\x81"), NULL, NULL, "bad-encoding"},
        {BYTES("\xE9"), "no-such", NULL, "bad-encoding"},
        {BYTES("\xEF\xBB\xBF\xE9"), NULL, NULL, "bad-encoding"},
        {BYTES("abc\0\0\0"), NULL, NULL, "unknown-format"},
    };
    static kept_records kept;

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_text_encoding encoding = {cases[i].named, cases[i].code_page};
        FILE *file = NULL;
        FILE *text = NULL;
        char read[16] = "";

        kept.count = 0;
        assert_true(ds_file_over(cases[i].bytes, cases[i].size, &file, &err));

        bool ok =
            ds_text_decode(file, NULL, &encoding, &text, &(ds_report){keep_record, &kept}, &err);
        assert_string_equal(ok ? (const char *)fgets(read, sizeof read, text) : err.code,
                            cases[i].text);
        assert_int_equal(kept.count, cases[i].warnings);
        ds_file_close(file);
        ds_file_close(text);
    }
}
