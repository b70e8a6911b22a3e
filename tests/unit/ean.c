#include <stdio.h>

#include "base/arith.h"
#include "symbol/ean.h"
#include "symbol/ean_decode.h"
#include "symbol/encode.h"
#include "tests/unit/test.h"

static ds_error err;
static ds_symbol symbol, read;

TEST(every_upce_expands_and_suppresses_to_its_own_number)
{
    int standard = 0;

    for (int number = 0; number < 1000000; number++) {
        char six[16], gtin[DS_GTIN_SIZE], printed[DS_GTIN_SIZE], again[DS_GTIN_SIZE];

        snprintf(six, sizeof six, "%06d", number);
        ds_upce_expand(six, gtin);
        assert_true(ds_upce_suppress(gtin, printed));
        ds_upce_expand(printed + 1, again);
        assert_string_equal(again, gtin);
        standard += memcmp(printed + 1, six, 6) == 0;
    }
    /* By last digit: all of 0 to 2, 70 % of 3, and 90 % of 4 to 9. */
    assert_int_equal(standard, 300000 + 70000 + 540000);
}

static bool decode(double growth, int changed, double change, double *decodability)
{
    double widths[DS_MOST_RETAIL_ELEMENTS + 2] = {20};

    for (int i = 0; i < symbol.element_count; i++)
        widths[i + 1] = symbol.elements[i] + (i % 2 ? -growth : growth);
    widths[symbol.element_count + 1] = 20;
    widths[changed + 1] += change;
    widths[changed + 2] -= change;
    return ds_ean_decode(widths + 1, symbol.element_count + 1, &read, decodability);
}

TEST(decodability_falls_with_bar_growth)
{
    double decodability = 0;

    ds_ean_encode(&symbol, DS_EAN13, "4006381333931", "");
    assert_true(decode(0.25, 0, 0, &decodability));
    assert_float_equal(decodability, 0.433, 0.001);
    assert_int_equal(ds_decodability_grade(decodability), 2);
}

TEST(an_edge_moved_by_a_module_never_reads_as_another_number)
{
    double decodability = 0;

    ds_ean_encode(&symbol, DS_EAN13, "4006381333931", "");
    for (int i = 0; i < symbol.element_count - 1; i++)
        if (symbol.elements[i + 1] > 1)
            assert_false(decode(0, i, 1, &decodability));
}

TEST(captions_keep_the_hyphens_that_were_typed)
{
    static const struct {
        ds_symbology kind;
        const char *typed, *caption;
    } cases[] = {
        {DS_ISBN, "0-8044-2957-X", "ISBN 978-0-8044-2957-3"},
        {DS_ISBN, "978 0 306 40615+52495", "ISBN 978-0-306-40615-7"},
        {DS_ISBN, "9780306406157", "ISBN 9780306406157"},
        {DS_ISSN, "9772434561006", "ISSN 2434-561X"},
        {DS_ISMN, "M-2306-7118-7", "ISMN 979-0-2306-7118-7"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        assert_true(
            ds_symbol_encode(&symbol, cases[i].typed, &(ds_encoding){cases[i].kind}, NULL, &err));
        assert_string_equal(symbol.caption, cases[i].caption);
    }
}
