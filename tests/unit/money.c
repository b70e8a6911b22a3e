#include "base/arith.h"
#include "label/unit_price.h"
#include "tests/unit/test.h"

static ds_error err;

static ds_market market_of(const char *locale, const char *currency)
{
    ds_market market = {0};

    assert_true(ds_locale_find(locale, &market.locale, &err));
    assert_true(!currency || ds_currency_parse(currency, &market.currency, &err));
    return market;
}

TEST(prices_are_read_in_any_style_and_written_in_the_markets)
{
    static const char *const cases[][4] = {
        {"1.299,5 €", "en", NULL, "€1,299.50"},
        {"1 299,50", "de_DE.UTF-8", "EUR", "1.299,50\u00A0€"},
        {"1'299.50", "de-CH", "CHF", "CHF\u00A01’299.50"},
        {"12,-", "sv", "SEK", "12,00\u00A0kr"},
        {"($.5)", "en_US", NULL, "\u2212$0.50"},
        {"1980", "ja", "jpy", "¥1,980"},
        {"0.250", "en", "KWD", "KWD\u00A00.250"},
        {"1,23,456.00", "en_IN", "INR", "₹123,456.00"},
        {"1.98999999999", "en", NULL, "1.99"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_market market = market_of(cases[i][1], cases[i][2]);
        char text[DS_MONEY_TEXT_SIZE];
        ds_money money;

        assert_true(ds_money_parse(cases[i][0], &market, &money, &err));
        ds_money_format(&money, money.currency.decimals, market.locale, text);
        assert_string_equal(text, cases[i][3]);
    }
}

TEST(what_is_not_clearly_a_price_is_refused)
{
    static const char *const cases[] = {"",   "1,299", "1.2.3", "2 for 3",       "1,99 / 2,49",
                                        "$1", "1e5",   "99c",   "12345678901234"};
    ds_market market = market_of("de", "EUR");
    ds_money money;

    for (int i = 0; i < DS_COUNT(cases); i++)
        assert_false(ds_money_parse(cases[i], &market, &money, &err));
}

TEST(unit_prices_are_exact_and_in_the_markets_unit)
{
    static const char *const cases[][4] = {
        {"1.29", "500 g", "en", "2.58/\u2060kg"},
        {"12.90", "0,75 l", "en", "17.20/\u2060l"},
        {"3.49", "6 x 330 ml", "en", "1.76/\u2060l"},
        {"3.49", "330ml×6", "en_AU", "0.18/\u2060100\u00A0ml"},
        {"2.99", "12 oz", "en_US", "0.249/\u2060oz"},
        {"2.99", "12 oz", "en_GB", "8.79/\u2060kg"},
        {"3.79", "10 pcs", "de", "0,38/\u2060Stück"},
        {"2.01", "2 kg", "en", "1.01/\u2060kg"},
        {"3.00", "1.500 g", "en", "2.00/\u2060kg"},
        {"3.00", "1,500 kg", "en", "2.00/\u2060kg"},
        {"1.00", "300-400 g", "en", NULL},
        {"1.00", "0 g", "en", NULL},
        {"1.00", "12", "en", NULL},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_market market = market_of(cases[i][2], NULL);
        char text[DS_UNIT_PRICE_SIZE];
        ds_money price;

        assert_true(ds_money_parse(cases[i][0], &market, &price, &err));
        assert_int_equal(ds_unit_price(&price, cases[i][1], NULL, market.locale, text),
                         cases[i][3] != NULL);
        if (cases[i][3])
            assert_string_equal(text, cases[i][3]);
    }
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
