#include "value/unit_price.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "value/captions.h"

#define SPACE "\u00A0"

typedef struct {
    char words[DS_PER_SIZE];
    ds_quantity quantity;
} base;

static base base_of(const char *words, const char *meaning, const ds_locale *locale)
{
    base b = {""};

    ds_text_append(b.words, sizeof b.words, "%s", words);
    ds_quantity_read(meaning, locale, &b.quantity);
    return b;
}

static const char *usual_measure(const ds_unit *given, ds_units country)
{
    static const char *const metric[] = {"kg", "l", "m", "m²"};
    static const char *const per_100[] = {"100" SPACE "g", "100" SPACE "ml", "m", "m²"};
    static const char *const us[] = {"oz", "fl" SPACE "oz", "ft", "sq" SPACE "ft"};

    if (country == DS_UNITS_US ||
        (country == DS_UNITS_AS_GIVEN && given->traits & DS_UNIT_CUSTOMARY)) {
        if (given == ds_unit_find("lb") || given == ds_unit_find("kg"))
            return "lb";
        return given == ds_unit_find("gal") ? "gal" : us[given->dimension];
    }
    return (country == DS_UNITS_PER_100 ? per_100 : metric)[given->dimension];
}

bool ds_is_priced_by_the_ounce(const ds_unit *unit)
{
    return ds_text_ends(usual_measure(unit, DS_UNITS_US), "oz");
}

static base usual_base(const ds_quantity *contents, const ds_locale *locale)
{
    const ds_unit *unit = contents->unit;
    char sheets[DS_PER_SIZE] = "100" SPACE;

    /* The price of a pint is right whichever pint it is. */
    if (contents->is_doubtful) {
        ds_choice_name name = ds_value_choice_name(unit->names, 0);

        return base_of(name.text, name.text, locale);
    }
    if (unit->dimension == DS_PIECES)
        return base_of(ds_caption("piece", locale->name), "pcs", locale);
    if (unit->dimension == DS_WASHES)
        return base_of(ds_caption("wash", locale->name), "wash", locale);
    if (unit->dimension == DS_SHEETS) {
        ds_text_append(sheets, sizeof sheets, "%s", ds_caption("sheets", locale->name));
        return base_of(sheets, "100 sheets", locale);
    }

    const char *measure = usual_measure(unit, locale->units);
    return base_of(measure, measure, locale);
}

static bool converts(const ds_quantity *a, const ds_quantity *b)
{
    return a->unit->dimension == b->unit->dimension && a->is_doubtful == b->is_doubtful;
}

/* Below zero if it is too large. Rounding down to millionths cannot change which way a half goes.
 */
static ds_decimal cost_of(const ds_quantity *amount, const ds_price *price,
                          const ds_quantity *contents)
{
    ds_decimal all = ds_multiply_divide(price->money.amount, amount->size, contents->size);

    return all < 0 || all >= 1000000 * DS_DECIMAL_ONE * DS_DECIMAL_ONE ? -1 : all / price->count;
}

bool ds_unit_price_find(const ds_price *price, const ds_quantity *contents, const char *per,
                        const ds_locale *locale, ds_unit_price *found)
{
    base b = base_of(per ? per : "", per ? per : "", locale);

    if (price->money.amount < 0)
        return false;
    if (!per || !ds_is_quantity(per) || !converts(&b.quantity, contents))
        b = usual_base(contents, locale);
    *found = (ds_unit_price){{price->money, 1}, price->money.currency.decimals};
    memcpy(found->price.per, b.words, sizeof b.words);

    ds_decimal each = found->price.money.amount = cost_of(&b.quantity, price, contents);
    /* US rules ask for tenths of a cent under a dollar; elsewhere they keep a digit from
     * vanishing. */
    if (each < (locale->units == DS_UNITS_US ? 100 : 5) * ds_decimal_unit(found->decimals))
        found->decimals++;
    return each >= 0;
}

int ds_unit_price_decimals(const ds_money *own)
{
    int decimals = own->currency.decimals;

    /* Longer tails come from a formula. */
    for (int more = 1; more <= 2 && own->amount % ds_decimal_unit(decimals) != 0; more++)
        if (own->amount % ds_decimal_unit(decimals + more) == 0)
            return decimals + more;
    return decimals;
}

static ds_agreement check_per(const char *per, const ds_money *own, const ds_price *price,
                              const ds_quantity *contents, const ds_locale *locale)
{
    ds_quantity amount;

    if (ds_quantity_read(per, locale, &amount) != DS_QUANTITY || !converts(&amount, contents))
        return DS_NOT_COMPARABLE;

    ds_decimal ours = cost_of(&amount, price, contents);
    ds_decimal slack = ds_decimal_unit(ds_unit_price_decimals(own)) + ours / 200;
    return ours >= 0 && llabs(own->amount - ours) <= slack ? DS_AGREES : DS_DIFFERS;
}

ds_agreement ds_unit_price_check(ds_price *own, const ds_price *price, const ds_quantity *contents,
                                 const ds_locale *locale)
{
    static const char *const others[] = {"kg",
                                         "100" SPACE "g",
                                         "l",
                                         "100" SPACE "ml",
                                         "75" SPACE "cl",
                                         "lb",
                                         "oz",
                                         "fl" SPACE "oz",
                                         "qt",
                                         "gal",
                                         "100" SPACE "pcs"};
    ds_unit_price usual;

    if (price->money.amount < 0)
        return DS_NOT_COMPARABLE;
    if (own->per[0])
        return check_per(own->per, &own->money, price, contents, locale);
    if (ds_unit_price_find(price, contents, NULL, locale, &usual) &&
        llabs(own->money.amount - usual.price.money.amount) <=
            ds_decimal_unit(ds_unit_price_decimals(&own->money)) + own->money.amount / 200) {
        memcpy(own->per, usual.price.per, sizeof own->per);
        return DS_AGREES;
    }
    for (int i = 0; i < DS_COUNT(others); i++) {
        if (check_per(others[i], &own->money, price, contents, locale) == DS_AGREES) {
            snprintf(own->per, sizeof own->per, "%s", others[i]);
            return DS_AGREES;
        }
    }
    return DS_DIFFERS;
}
