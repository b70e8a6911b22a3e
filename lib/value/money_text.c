#include "value/money_text.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "value/captions.h"

#define SPACE "\u00A0"
#define PENCE "p"
#define CENTS "¢"
#define NO_BREAK "\u2060"
#define RIGHT_TO_LEFT "\u200F"

/* Signs that are words, such as kr and zł, always have a space beside them. */
static bool is_word(const char *sign)
{
    char last = sign[strlen(sign) - 1];

    return (ds_is_letter(last) || last == '.' || ds_is_letter(sign[0])) && !strchr(sign, '$');
}

static void copy_part(char *part, size_t size, const char *start, const char *end)
{
    size_t length = (size_t)ds_min((int)(end - start), (int)size - 1);

    memcpy(part, start, length);
    part[length] = '\0';
}

static void split_digits(const char *digits, const char *end, int decimals, ds_money_text *written)
{
    const char *fraction = end - decimals;
    const char *mark = fraction;

    while (decimals > 0 && !ds_is_digit(mark[-1]))
        mark--;
    copy_part(written->whole, sizeof written->whole, digits, mark);
    copy_part(written->mark, sizeof written->mark, mark, fraction);
    copy_part(written->fraction, sizeof written->fraction, fraction, end);
}

/* The parts are set from left to right, so a sign that ends a right-to-left amount comes first. */
static void place_sign(const char *pattern, const char *digits, const char *sign,
                       ds_money_text *written)
{
    const char *place = strstr(pattern, DS_SIGN_PLACE);
    const char *minus = strstr(pattern, DS_MINUS);
    bool follows = place > digits && !ds_text_starts(pattern, RIGHT_TO_LEFT);

    if (!*sign || follows) {
        DS_TEXT_ADD(written->before, minus ? DS_MINUS : "");
        DS_TEXT_ADD(written->after, sign);
        return;
    }

    bool spaced = is_word(sign) || place > digits || ds_text_starts(place, DS_SIGN_PLACE SPACE);
    bool minus_first = minus && minus < place;
    DS_TEXT_ADD(written->before, minus_first ? DS_MINUS : "", sign, spaced ? SPACE : "",
                minus && !minus_first ? DS_MINUS : "");
}

int ds_money_as_on_shelves(ds_money *money, int decimals, const ds_locale *locale)
{
    ds_decimal amount = ds_decimal_round(money->amount, decimals);
    const char *sign = money->currency.sign;
    bool pence = strcmp(sign, "£") == 0 && ds_text_starts(locale->name, "en");
    bool cents = strcmp(sign, "$") == 0 && locale->units == DS_UNITS_US;

    if ((!pence && !cents) || amount <= 0 || amount >= DS_DECIMAL_ONE || decimals < 2)
        return decimals;
    money->amount = 100 * amount;
    snprintf(money->currency.sign, sizeof money->currency.sign, "%s", pence ? PENCE : CENTS);
    return money->amount % DS_DECIMAL_ONE ? decimals - 2 : 0;
}

static bool is_small_change(const char *sign)
{
    return strcmp(sign, PENCE) == 0 || strcmp(sign, CENTS) == 0;
}

bool ds_money_write(const ds_money *money, int decimals, ds_locale *locale, ds_money_text *written,
                    ds_error *err)
{
    char pattern[DS_MONEY_TEXT_SIZE];

    if (!ds_locale_write_amount(locale, ds_decimal_round(money->amount, decimals), decimals,
                                pattern, sizeof pattern, err))
        return false;

    const char *digits = pattern + strcspn(pattern, "0123456789");
    const char *end = pattern + strlen(pattern);
    while (!ds_is_digit(end[-1]))
        end--;
    *written = (ds_money_text){""};
    split_digits(digits, end, decimals, written);
    if (is_small_change(money->currency.sign))
        DS_TEXT_ADD(written->after, money->currency.sign);
    else
        place_sign(pattern, digits, money->currency.sign, written);
    DS_TEXT_ADD(written->text, written->before, written->whole, written->mark, written->fraction,
                written->after[0] && !is_small_change(written->after) ? SPACE : "", written->after);
    return true;
}

bool ds_price_write(const ds_price *price, int decimals, ds_locale *locale, ds_money_text *written,
                    ds_error *err)
{
    char count[24] = "";
    char per[DS_PER_SIZE + 8] = "";
    ds_money_text bare;

    if (!ds_money_write(&price->money, decimals, locale, &bare, err))
        return false;
    if (price->count > 1)
        ds_text_append(count, sizeof count, "%d" SPACE "%s" SPACE, price->count,
                       ds_caption("multi_buy", locale->name));
    if (strcmp(price->per, DS_PER_WEIGHT) == 0)
        ds_text_append(per, sizeof per, SPACE "%s", ds_caption("by_weight", locale->name));
    else if (price->per[0])
        ds_text_append(per, sizeof per, "/" NO_BREAK "%s", price->per);
    *written = bare;
    written->text[0] = written->before[0] = '\0';
    DS_TEXT_ADD(written->text, count, bare.text, per);
    DS_TEXT_ADD(written->before, count, bare.before);
    DS_TEXT_ADD(written->after, per);
    return true;
}
