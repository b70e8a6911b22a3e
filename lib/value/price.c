#include "value/price.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "value/quantity.h"

enum { LONGEST_PRICE = 96 };

static bool is_piece(const char *text)
{
    ds_quantity q;

    return ds_value_is(text, "pack|pk") ||
           (ds_quantity_read(text, &ds_plain_locale, &q) == DS_QUANTITY &&
            q.unit->dimension == DS_PIECES && q.size == DS_DECIMAL_ONE);
}

static bool take_per(const char *text, ds_price *price)
{
    text += strspn(text, " ");
    if (is_piece(text))
        return true;
    if (strlen(text) >= DS_PER_SIZE || !(ds_is_quantity(text) || strcmp(text, DS_PER_WEIGHT) == 0))
        return false;
    snprintf(price->per, sizeof price->per, "%s", text);
    return true;
}

/* Cuts off the end of "1.99/kg", "1.99 per 100 g" or "1.99 each". */
static void split_per(char *text, ds_price *price)
{
    static const char *const joints[] = {"/",    " per ", " pro ", " je ", " par ", " por ",
                                         " le ", " al ",  " za ",  " за ", " pr. ", " a "};
    char *space = strrchr(text, ' ');

    for (int i = 0; i < DS_COUNT(joints); i++) {
        char *joint = strcasestr(text, joints[i]);

        if (joint && take_per(joint + strlen(joints[i]), price)) {
            *joint = '\0';
            return;
        }
    }
    if (space && ds_value_is(space + 1, "each|ea|ea."))
        *space = '\0';
}

/* Gives the money of "4/$5", "2 for 3.50" or "1 kg = 2,58 €", or else the whole text. */
static const char *split_count(char *text, ds_price *price)
{
    static const char *const joints[] = {"/",      " for ", " für ", " pour ", " por ",
                                         " voor ", " för ", " per ", " za "};
    size_t digits = strspn(text, "0123456789");
    char *equals = strchr(text, '=');

    if (equals) {
        *equals = '\0';
        if (take_per(g_strchomp(text), price))
            return equals + 1;
        *equals = '=';
    }
    for (int i = 0; i < DS_COUNT(joints) && digits > 0 && digits <= 2; i++) {
        const char *joint = text + digits + (i == 0 ? strspn(text + digits, " ") : 0);
        int count = (int)strtol(text, NULL, 10);

        if (count < 2 || !ds_text_starts(joint, joints[i]))
            continue;
        /* "3 for 2" is an offer, and 4/5 may be a date. */
        const char *money = joint + strlen(joints[i]);
        if (money[strspn(money, "0123456789 ")]) {
            price->count = count;
            return money;
        }
    }
    return text;
}

static bool parse(const char *text, const ds_price_style *style, ds_price *price, ds_error *err)
{
    char copy[LONGEST_PRICE];
    ds_error of_part;

    *price = (ds_price){.count = 1};

    /* The French write 2€50. */
    const char *euro = text + strspn(text, "0123456789");
    if (euro > text && ds_text_starts(euro, "€") && strspn(euro + 3, "0123456789") == 2 &&
        !euro[5]) {
        snprintf(copy, sizeof copy, "%.*s,%s €", (int)(euro - text), text, euro + 3);
        return ds_money_parse(copy, style, &price->money, err);
    }
    if (!strpbrk(text, "/ =") || strlen(text) >= sizeof copy)
        return ds_money_parse(text, style, &price->money, err);
    snprintf(copy, sizeof copy, "%s", text);
    split_per(copy, price);

    const char *money = split_count(copy, price);
    if (ds_money_parse(money, style, &price->money, &of_part))
        return true;
    *err = of_part;
    /* The message then quotes all of it. */
    if (strcmp(of_part.code, "bad-price") == 0)
        ds_money_parse(text, style, &price->money, err);
    return false;
}

bool ds_price_parse(const char *text, const ds_price_style *style, ds_price *price, ds_error *err)
{
    /* Japanese and Chinese keyboards type digits of full width, which open with these bytes. */
    char *narrow = strstr(text, "\xEF\xBC") ? g_utf8_normalize(text, -1, G_NORMALIZE_NFKC) : NULL;
    bool ok = parse(narrow ? narrow : text, style, price, err);

    g_free(narrow);
    return ok;
}
