#include "value/money.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

/* Where several have one sign, the first is what the sign alone means. */
static const char *const signs[][2] = {
    {"EUR", "€"},   {"USD", "$"},    {"GBP", "£"},    {"JPY", "¥"},    {"CNY", "¥"},
    {"CAD", "$"},   {"AUD", "$"},    {"NZD", "$"},    {"MXN", "$"},    {"CLP", "$"},
    {"ARS", "$"},   {"COP", "$"},    {"SGD", "$"},    {"HKD", "$"},    {"TWD", "$"},
    {"BRL", "R$"},  {"SEK", "kr"},   {"NOK", "kr"},   {"DKK", "kr."},  {"ISK", "kr"},
    {"PLN", "zł"},  {"CZK", "Kč"},   {"HUF", "Ft"},   {"RON", "lei"},  {"RUB", "₽"},
    {"UAH", "₴"},   {"TRY", "₺"},    {"ILS", "₪"},    {"INR", "₹"},    {"THB", "฿"},
    {"KRW", "₩"},   {"VND", "₫"},    {"PHP", "₱"},    {"IDR", "Rp"},   {"ZAR", "R"},
    {"MYR", "RM"},  {"NGN", "₦"},    {"CHF", "CHF"},  {"CHF", "Fr."},  {"JPY", "円"},
    {"JPY", "￥"},  {"CNY", "元"},   {"USD", "US$"},  {"RUB", "руб."}, {"UAH", "грн"},
    {"BGN", "лв."}, {"THB", "บาท"},  {"EUR", "Euro"}, {"TRY", "TL"},   {"TND", "TND"},
    {"TND", "DT"},  {"KWD", "KWD"},  {"KWD", "KD"},   {"BHD", "BHD"},  {"OMR", "OMR"},
    {"JOD", "JOD"}, {"AED", "AED"},  {"SAR", "SAR"},  {"MAD", "MAD"},  {"EGP", "EGP"},
    {"KES", "KES"}, {"XOF", "FCFA"}, {"XAF", "FCFA"}, {"VND", "đ"},    {"VND", "VNĐ"},
};

/* ISO 4217, but for the forint and the rupiah, whose cents are not in use. */
static int decimals_of(const char *code)
{
    if (!*code)
        return 2;
    if (strstr("BHD|IQD|JOD|KWD|LYD|OMR|TND", code))
        return 3;
    return strstr("BIF|CLP|DJF|GNF|HUF|IDR|ISK|JPY|KMF|KRW|PYG|RWF|UGX|VND|VUV|XAF|XOF|XPF", code)
               ? 0
               : 2;
}

static bool same_sign(const char *a, const char *b)
{
    size_t a_size = strlen(a) - ds_text_ends(a, ".");
    size_t b_size = strlen(b) - ds_text_ends(b, ".");

    return a_size == b_size && (ds_text_starts(a, b) || ds_text_starts(b, a));
}

static bool is_code(const char *text)
{
    return strlen(text) == 3 && ds_is_letter(text[0]) && ds_is_letter(text[1]) &&
           ds_is_letter(text[2]);
}

bool ds_currency_find(const char *text, ds_currency *currency)
{
    *currency = (ds_currency){0};
    for (int i = 0; i < DS_COUNT(signs) && !currency->sign[0]; i++) {
        if (ds_text_equal(text, signs[i][0]) ||
            (ds_lower(*text) == ds_lower(*signs[i][1]) && same_sign(text, signs[i][1]))) {
            currency->is_only_a_sign = !ds_text_equal(text, signs[i][0]);
            snprintf(currency->code, sizeof currency->code, "%s", signs[i][0]);
            snprintf(currency->sign, sizeof currency->sign, "%s", signs[i][1]);
        }
    }
    currency->decimals = decimals_of(currency->code);
    return currency->sign[0];
}

static void use_code(const char *text, ds_currency *currency)
{
    for (int i = 0; i < 3; i++)
        currency->code[i] = currency->sign[i] = (char)(ds_lower(text[i]) - 'a' + 'A');
    currency->decimals = decimals_of(currency->code);
}

bool ds_currency_parse(const char *text, ds_currency *currency, ds_error *err)
{
    if (ds_currency_find(text, currency))
        return true;
    if (!is_code(text))
        return ds_fail(err, "bad-value",
                       "%s is no currency; give its three-letter code, such as EUR, USD or JPY",
                       DS_QUOTED(text));
    use_code(text, currency);
    return true;
}

static bool is_sign_of(const char *sign, const ds_currency *currency)
{
    for (int i = 0; i < DS_COUNT(signs); i++)
        if (strcmp(currency->code, signs[i][0]) == 0 && same_sign(sign, signs[i][1]))
            return true;
    return ds_text_equal(sign, currency->code);
}

bool ds_currencies_match(const ds_currency *named, const ds_currency *jobs)
{
    if (named->is_only_a_sign || jobs->is_only_a_sign)
        return is_sign_of(named->sign, jobs) || is_sign_of(jobs->sign, named);
    return strcmp(named->code, jobs->code) == 0;
}

/* Sorts what stands around the digits into a minus and a currency's sign. */
static void read_affix(const char *from, const char *to, char sign[DS_SIGN_SIZE + 2],
                       bool *negative)
{
    while (from < to) {
        const char *start = from;
        uint32_t c = ds_utf8_next(&from);

        if (c == '-' || c == 0x2212 || c == 0x2013 || c == '(')
            *negative = true;
        else if (c != ' ' && c != 0xA0 && c != 0x202F && c != ')' && c != 0x200E && c != 0x200F)
            ds_text_append(sign, DS_SIGN_SIZE + 2, "%.*s", (int)(from - start), start);
    }
}

static bool settle_currency(const char *text, const char *sign, const ds_price_style *style,
                            ds_currency *currency, ds_error *err)
{
    bool named = style->currency.sign[0];

    *currency = named ? style->currency : (ds_currency){.decimals = 2};
    if (!*sign || (named && is_sign_of(sign, currency)))
        return true;
    if (!ds_currency_find(sign, currency)) {
        if (!is_code(sign) || strspn(sign, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != 3)
            return ds_fail(err, "bad-price",
                           "%s is not a price; write only the amount and its currency, as in 1.99",
                           DS_QUOTED(text));
        use_code(sign, currency);
    }
    if (named)
        return ds_fail_option(
            err, "wrong-currency", "currency",
            "the price %s is not in the job's currency, %s; correct it, or change currency=",
            DS_QUOTED(text), style->currency.sign);
    return true;
}

/* Dinars have three decimals and yen have none, which settles most numbers like 1.250. */
static char assumed_mark(const char *digits, const ds_price_style *style,
                         const ds_currency *currency)
{
    char seen = digits[strcspn(digits, ".,")];

    if (style->mark_was_seen)
        return style->decimal_mark;
    if (currency->decimals == 3)
        return (char)(seen == '.' || seen == style->decimal_mark ? seen : 0);
    if (currency->decimals == 0 && style->currency.sign[0])
        return seen == ',' ? '.' : ',';
    return style->decimal_mark;
}

/* Some programs export 1.99 as 1.99E+00. False if that is beyond any price. */
static bool take_exponent(const char **text, ds_decimal *amount)
{
    const char *at = *text;
    char *end = NULL;

    if (ds_lower(at[0]) != 'e' || (at[1] != '+' && at[1] != '-') || !ds_is_digit(at[2]))
        return true;

    long exponent = strtol(at + 1, &end, 10);
    if (exponent < -DS_DECIMAL_PLACES || exponent > DS_DECIMAL_PLACES ||
        *amount >= 10 * DS_DECIMAL_ONE)
        return false;
    for (; exponent > 0; exponent--)
        *amount *= 10;
    for (; exponent < 0; exponent++)
        *amount /= 10;
    *text = end;
    return true;
}

/* Turns the sign of pence or cents into that of their currency. */
static bool is_hundredths(char sign[DS_SIGN_SIZE + 2], const ds_price_style *style)
{
    bool is_euro = strcmp(style->currency.code, "EUR") == 0;
    const char *whole = NULL;

    if (strcmp(sign, "p") == 0)
        whole = "£";
    else if (strcmp(sign, "¢") == 0)
        whole = is_euro ? "€" : "$";
    else if (is_euro && ds_value_is(sign, "ct|ct.|cent"))
        whole = "€";
    if (whole)
        snprintf(sign, DS_SIGN_SIZE + 2, "%s", whole);
    return whole != NULL;
}

static bool fail_no_price(const char *text, ds_error *err)
{
    return ds_fail(err, "bad-price", "%s is not a price; write an amount, as in 1.99",
                   DS_QUOTED(text));
}

bool ds_money_parse(const char *text, const ds_price_style *style, ds_money *money, ds_error *err)
{
    const char *digits = text + strcspn(text, "0123456789");
    char sign[DS_SIGN_SIZE + 2] = "";
    bool negative = false;

    /* ".99", but not "kr.99". */
    if (digits > text && strchr(".,", digits[-1]) &&
        (digits == text + 1 || !ds_is_letter(digits[-2])))
        digits--;

    const char *end = digits;
    money->decimal_mark = 0;
    ds_number_reading reading = ds_decimal_scan(&end, &money->decimal_mark, &money->amount);
    if (reading == DS_AMBIGUOUS_NUMBER && ds_lower(*end) == 'e' && end[1] && strchr("+-", end[1]))
        reading = ds_decimal_scan(&(const char *){digits}, &(char){digits[1]}, &money->amount);
    if (reading == DS_NOT_A_NUMBER ||
        (reading == DS_NUMBER && !take_exponent(&end, &money->amount)))
        return fail_no_price(text, err);

    /* Swedes write 59:90. */
    if (*end == ':' && strspn(end + 1, "0123456789") == 2 && !money->decimal_mark &&
        (strstr(text, "kr") || strcmp(style->currency.code, "SEK") == 0)) {
        money->amount += strtol(end + 1, NULL, 10) * (DS_DECIMAL_ONE / 100);
        end += 3;
    }
    /* "12,-" is twelve. */
    if (*end && strchr(".,:", *end) && (end[1] == '-' || ds_text_starts(end + 1, "\u2013")))
        end += 1 + strspn(end + 1, "-\u2013");
    read_affix(text, digits, sign, &negative);

    bool follows = !*sign;
    read_affix(end, end + strlen(end), sign, &negative);

    int64_t parts = follows && is_hundredths(sign, style) ? 100 : 1;
    if (!settle_currency(text, sign, style, &money->currency, err))
        return false;
    if (reading == DS_AMBIGUOUS_NUMBER &&
        ds_decimal_scan(&(const char *){digits},
                        &(char){assumed_mark(digits, style, &money->currency)},
                        &money->amount) != DS_NUMBER)
        return ds_fail_option(
            err, "ambiguous-price", "locale",
            "the price %s could have decimals or thousands; say which with locale= (en "
            "for 1,299.00 or de for 1.299,00)",
            DS_QUOTED(text));
    money->amount = money->amount / parts * (negative ? -1 : 1);
    /* A yen sign may be a yuan's, and forints are sometimes written with cents. */
    if (!style->currency.sign[0] && money->currency.decimals == 0 &&
        money->amount % DS_DECIMAL_ONE != 0)
        money->currency.decimals = 2;
    return true;
}
