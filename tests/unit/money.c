#include "fields/compare.h"
#include "tests/unit/test.h"
#include "value/dates.h"
#include "value/money_text.h"
#include "value/unit_price.h"

static ds_error err;

static ds_locale locale_of(const char *name)
{
    ds_locale locale;

    assert_true(ds_locale_find(name, &locale, &err) && ds_locale_open(&locale, &err));
    ds_locale_close(&locale);
    return locale;
}

static ds_price_style style_of(const char *currency)
{
    ds_price_style style = {0};

    if (currency)
        assert_true(ds_currency_parse(currency, &style.currency, &err));
    return style;
}

static ds_money_text written(const ds_money *money, int decimals, const char *locale_name)
{
    ds_locale locale = locale_of(locale_name);
    ds_money_text text;

    assert_true(ds_money_write(money, decimals, &locale, &text, &err));
    ds_locale_close(&locale);
    return text;
}

TEST(prices_are_read_in_any_style_and_written_in_the_locales)
{
    static const char *const cases[][4] = {
        {"1.299,5 €", "en", NULL, "€1,299.50"},
        {"1 299,50", "de_DE.UTF-8", "EUR", "1.299,50\u00A0€"},
        {"1'299.50", "de-CH", "CHF", "CHF\u00A01’299.50"},
        {"12,-", "sv", "SEK", "12,00\u00A0kr"},
        {"($.5)", "en_US", NULL, "\u2212$0.50"},
        {"1980", "ja", "jpy", "¥1,980"},
        {"0.250", "en", "KWD", "KWD\u00A00.250"},
        {"1,23,456.00", "en_IN", "INR", "₹1,23,456.00"},
        {"12345678", "hi", "INR", "₹1,23,45,678.00"},
        {"1.98999999999", "en", NULL, "1.99"},
        {"1299.5", "fr", NULL, "1\u202F299,50"},
        {"-2", "nl", "EUR", "€\u00A0\u22122,00"},
        {"2", "pt", "EUR", "2,00\u00A0€"},
        {"2", "pt_BR", "BRL", "R$\u00A02,00"},
        {"5.9", "he", "ILS", "₪\u00A05.90"},
        {"5.9", "ar_EG", NULL, "5.90"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_price_style style = style_of(cases[i][2]);
        ds_money money;

        assert_true(ds_money_parse(cases[i][0], &style, &money, &err));
        assert_string_equal(written(&money, money.currency.decimals, cases[i][1]).text,
                            cases[i][3]);
    }
}

TEST(plain_english_writes_amounts_as_icu_does)
{
    for (int i = 0; i < 300; i++) {
        ds_money money = {(random_below(INT32_MAX) - INT32_MAX / 8) *
                              (INT64_C(1) << random_below(28)),
                          style_of((const char *[]){"USD", "SEK", NULL}[i % 3]).currency};
        int decimals = random_below(5);

        assert_string_equal(written(&money, decimals, "en").text,
                            written(&money, decimals, "en_US").text);
    }
}

TEST(a_price_comes_in_parts_for_raised_cents)
{
    ds_money money = {-1299500000, style_of("EUR").currency};
    ds_money_text text = written(&money, 2, "de");

    assert_string_equal(text.before, "\u2212");
    assert_string_equal(text.whole, "1.299");
    assert_string_equal(text.mark, ",");
    assert_string_equal(text.fraction, "50");
    assert_string_equal(text.after, "€");
}

TEST(what_is_not_clearly_a_price_is_refused)
{
    static const char *const cases[] = {"",   "1,299", "1.2.3", "2 for 3",       "1,99 / 2,49",
                                        "$1", "1e5",   "99c",   "12345678901234"};
    ds_price_style style = style_of("EUR");
    ds_money money;

    for (int i = 0; i < DS_COUNT(cases); i++)
        assert_false(ds_money_parse(cases[i], &style, &money, &err));
}

TEST(a_country_that_differs_from_its_language_has_its_own_decimal_mark)
{
    assert_int_equal(locale_of("es").decimal_mark, ',');
    assert_int_equal(locale_of("es_AR").decimal_mark, ',');
    assert_int_equal(locale_of("es_PE").decimal_mark, '.');
    assert_int_equal(ds_plain_locale.decimal_mark, 0);
}

TEST(unit_prices_are_exact_and_in_the_countrys_unit)
{
    static const char *const cases[][5] = {
        {"1.29", "500 g", "en", "2.58", "kg"},
        {"12.90", "0,75 l", "en", "17.20", "l"},
        {"3.49", "6 x 330 ml", "en", "1.76", "l"},
        {"3.49", "330ml×6", "en_AU", "0.18", "100\u00A0ml"},
        {"2.99", "12 oz", "en_US", "0.249", "oz"},
        {"2.99", "12 oz", "en_GB", "8.79", "kg"},
        {"3.79", "10 pcs", "de", "0,38", "Stück"},
        {"2.01", "2 kg", "en", "1.01", "kg"},
        {"3.00", "1.500 g", "en", "2.00", "kg"},
        {"3.00", "1,500 kg", "en", "2.00", "kg"},
        {"1.65", "4 pints", "en_GB", "0.73", "l"},
        {"1.65", "4 pints", "en_US", "0.026", "fl\u00A0oz"},
        {"1.65", "4 pints", "en", "0.41", "pint"},
        {"2.79", "1/2 gal", "en_US", "5.58", "gal"},
        {"3.00", "1½ lb", "en_US", "2.00", "lb"},
        {"7.49", "1 lb 4 oz", "en_US", "5.99", "lb"},
        {"9.99", "6/12 oz", "en_US", "0.139", "oz"},
        {"8.99", "12 pk 12 fl oz", "en_US", "0.062", "fl\u00A0oz"},
        {"4.00", "Net Wt. 16 oz (454 g)", "en_US", "0.250", "oz"},
        {"3.49", "1 dozen", "en_US", "0.291", "item"},
        {"3.99", "120 sq. ft.", "en_US", "0.033", "sq\u00A0ft"},
        {"29.99", "1,000 ft", "en_US", "0.030", "ft"},
        {"99.00", "2,000 lb", "en_US", "0.050", "lb"},
        {"5.99", "20 WL", "de", "0,30", "WL"},
        {"4.95", "8 x 150 Blatt", "de", "0,41", "100\u00A0Blatt"},
        {"0.89", "0,33-l-Dose", "de", "2,70", "l"},
        {"1.99", "20 Btl. à 2,25 g", "de", "44,22", "kg"},
        {"3.00", "6er-Pack", "de", "0,50", "Stück"},
        {"2.00", "500 g (4 x 125 g) ℮", "en", "4.00", "kg"},
        {"20.00", "2,5 m2", "de", "8,00", "m²"},
        {"1.00", "1 000 г", "ru", "1,00", "kg"},
        {"1.00", "1,000 kg", "en_GB", NULL},
        {"1.00", "4 pack 500 g", "en", NULL},
        {"1.00", "1 oz (Pack of 2)", "en", NULL},
        {"1.00", "250/500 g", "en", NULL},
        {"1.00", "50 x 100 cm", "en", NULL},
        {"1.00", "300-400 g", "en", NULL},
        {"1.00", "0 g", "en", NULL},
        {"1.00", "12", "en", NULL},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_price_style style = {0};
        ds_unit_price unit = {0};
        ds_locale locale = locale_of(cases[i][2]);
        ds_quantity contents;
        ds_price price;

        assert_true(ds_price_parse(cases[i][0], &style, &price, &err));
        assert_int_equal(ds_quantity_read(cases[i][1], &locale, &contents) == DS_QUANTITY &&
                             ds_unit_price_find(&price, &contents, NULL, &locale, &unit),
                         cases[i][3] != NULL);
        if (cases[i][3]) {
            assert_string_equal(written(&unit.price.money, unit.decimals, cases[i][2]).text,
                                cases[i][3]);
            assert_string_equal(unit.price.per, cases[i][4]);
        }
    }
}

TEST(dates_have_the_locales_names)
{
    static const char *const cases[][3] = {
        {"en", ":%a %e %b", "Fri 25 Dec"},
        {"en", "+2m", "2027-02-25"},
        {"de", "+3:%A, %d. %B %Y", "Montag, 28. Dezember 2026"},
        {"de_AT", "+2w:%-d. %B", "8. Jänner"},
        {"pl", ":%d %B", "25 grudnia"},
        {"pl", ":%B %Y", "grudzień 2026"},
        {"th", ":%B %Y", "ธันวาคม 2026"},
        {"es_US", "", "12/25/2026"},
        {"de", "", "25.12.2026"},
        {"nl", "", "25-12-2026"},
        {"en_SG", "", "25/12/2026"},
        {"ja", "", "2026/12/25"},
        {"en_CA", "", "2026-12-25"},
        {"en_XX", "", "2026-12-25"},
    };
    struct tm today;

    assert_true(ds_date_parse("2026-12-25", &today, &err));
    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_locale locale = locale_of(cases[i][0]);
        ds_buffer text = {0};

        assert_true(ds_date_write(today, cases[i][1], &locale, &text, &err));
        assert_string_equal(ds_buffer_text(&text), cases[i][2]);
        ds_buffer_free(&text);
        ds_locale_close(&locale);
    }
}

TEST(amounts_are_equal_as_amounts_and_codes_as_text)
{
    static const struct {
        const char *field, *value, *wanted;
        bool same;
    } cases[] = {{"price", "2.00", "2", true},       {"price", "2,00 €", "2", true},
                 {"price", "CHF 2.50", "2.5", true}, {"price", "2.01", "2", false},
                 {"price", "free", "0", false},      {"weight", "2.0", "2", true},
                 {"aisle", "007", "7", false},       {"aisle", "R2", "2", false},
                 {"aisle", "-2", "2", false},        {"sku", "12.10", "12.1", false},
                 {"city", "Łódź", "ŁÓDŹ", true},     {"city", "Lodz", "Łódź", false}};

    for (int i = 0; i < DS_COUNT(cases); i++)
        assert_int_equal(ds_field_has_value(ds_field_find(cases[i].field), cases[i].value,
                                            cases[i].wanted, &(ds_price_style){0}),
                         cases[i].same);
}

TEST(long_multiplication_agrees_with_the_short_kind)
{
    for (int i = 0; i < 10000; i++) {
        int64_t a = random_below(INT32_MAX), b = random_below(INT32_MAX / 4),
                c = 1 + random_below(99999);

        assert_int_equal(ds_multiply_divide(a, b, c), a * b / c);
        assert_int_equal(ds_multiply_divide(a << 20, b << 30, (b + 1) << 30),
                         (a << 20) - ((a << 20) + b) / (b + 1));
    }
}
