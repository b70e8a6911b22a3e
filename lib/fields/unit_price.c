#include "fields/unit_price.h"

#include <string.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "value/captions.h"
#include "value/money_text.h"
#include "value/unit_price.h"

/* What the row says of one pack. */
typedef struct {
    ds_price price;
    ds_quantity contents;
    bool has_contents;
    bool in_words; /* as a shelf says it */
} pack;

static void warn_of_size(ds_field field, const char *size, const ds_report *report)
{
    ds_diagnostic warning;

    ds_error_set(&warning, DS_FAULT_INPUT, "unreadable-size", NULL,
                 "the unit price is left off, since the size %s cannot be read; write it as 500 g, "
                 "6 x 0.33 l or 10 pcs",
                 DS_QUOTED(size));
    warning.level = DS_WARNING;
    ds_place_in_field(&warning.place, ds_field_name(field));
    ds_tell(report, &warning);
}

/* A price for 100 g needs no size. */
static void find_contents(const ds_fields *fields, ds_field field, pack *p, const ds_report *report)
{
    const char *size = p->price.per[0] ? p->price.per : ds_field_get(fields, field).meaning;

    p->has_contents = false;
    if (!size || !*size || strcmp(size, DS_PER_WEIGHT) == 0)
        return;

    ds_size_reading reading = ds_quantity_read(size, fields->locale, &p->contents);
    p->has_contents = reading == DS_QUANTITY;
    if (reading == DS_UNREADABLE_SIZE)
        warn_of_size(field, size, report);
}

/* "4.1p each", "£2.58 per kg" or "1 kg = 2,58 €". */
static bool add_in_words(const ds_fields *fields, ds_price price, int decimals,
                         const ds_filling *to)
{
    const ds_locale *locale = fields->locale;
    bool is_english = ds_text_starts(locale->name, "en");
    bool is_german = ds_text_starts(locale->name, "de");
    char per[DS_PER_SIZE];

    memcpy(per, price.per, sizeof per);
    if (is_english || is_german)
        price.per[0] = '\0';
    if (is_german)
        ds_buffer_format(to->out, "%s%s = ", ds_is_digit(*per) ? "" : "1\u00A0", per);
    decimals = ds_money_as_on_shelves(&price.money, decimals, locale);
    if (!ds_fill_price_to(fields, to, &price, decimals))
        return false;
    if (is_english && strcmp(per, ds_caption("piece", locale->name)) == 0)
        ds_buffer_add_text(to->out, " each");
    else if (is_english)
        ds_buffer_format(to->out, " per\u00A0%s", strcmp(per, "l") == 0 ? "litre" : per);
    return true;
}

/* British shelves give tenths of a penny. */
static int decimals_on_shelves(const ds_fields *fields, const ds_unit_price *unit)
{
    ds_money money = unit->price.money;

    ds_money_as_on_shelves(&money, unit->decimals, fields->locale);
    return money.amount != unit->price.money.amount ? money.currency.decimals + 1 : unit->decimals;
}

/* NULL leaves it to the size. Loose goods keep the pound that they are sold by. */
static const char *unit_to_compare_by(const ds_fields *fields, const pack *p)
{
    ds_dimension dimension = p->contents.unit->dimension;

    if (fields->unit_price_per || p->price.per[0] || !(fields->by_the_ounce & 1U << dimension))
        return fields->unit_price_per;
    return dimension == DS_WEIGHT ? "oz" : "fl\u00A0oz";
}

static bool add_ours(const ds_fields *fields, const pack *p, const ds_filling *to)
{
    ds_unit_price unit;

    if (!p->has_contents ||
        !ds_unit_price_find(&p->price, &p->contents, unit_to_compare_by(fields, p), fields->locale,
                            &unit))
        return true;
    if (p->in_words)
        return add_in_words(fields, unit.price, decimals_on_shelves(fields, &unit), to);
    return ds_fill_price_to(fields, to, &unit.price, unit.decimals);
}

static bool fail_differs(const ds_fields *fields, const pack *p, ds_error *err)
{
    g_auto(ds_buffer) ours = {0};

    if (add_ours(fields, p, &(ds_filling){.out = &ours, .err = err})) {
        ds_error_set(
            err, DS_FAULT_INPUT, "unit-price-differs", "column-unit_price",
            "the unit price is given as %s, but the price and the size make it %s; correct "
            "one of the three, or print the second",
            DS_QUOTED(ds_field_given(fields, DS_FIELD_UNIT_PRICE)), ds_buffer_text(&ours));
        ds_error_suggest(err, "none");
    }
    return ds_fail_in_field(err, "unit_price");
}

static bool agrees(const ds_fields *fields, ds_price *own, pack p)
{
    const ds_locale *locale = fields->locale;

    if (!p.has_contents || ds_unit_price_check(own, &p.price, &p.contents, locale) != DS_DIFFERS)
        return true;
    /* A size that was only taken from the name is the weaker witness. */
    if (!p.price.per[0] && !ds_field_given(fields, DS_FIELD_SIZE) &&
        !ds_field_given(fields, DS_FIELD_DRAINED_WEIGHT))
        return true;
    find_contents(fields, DS_FIELD_SIZE, &p, NULL);
    return p.has_contents && ds_unit_price_check(own, &p.price, &p.contents, locale) == DS_AGREES;
}

static bool add_own(const ds_fields *fields, const pack *p, const ds_filling *to)
{
    const char *typed = ds_field_given(fields, DS_FIELD_UNIT_PRICE);
    ds_price own;
    ds_error ignored;

    if (!ds_field_read_price(fields, DS_FIELD_UNIT_PRICE, &own, &ignored))
        return ds_fill_text(to, typed);

    bool is_complete =
        own.per[0] && strpbrk(typed, "/=") && typed[strspn(typed, "0123456789., ")] != '/';
    if (!agrees(fields, &own, *p))
        return fail_differs(fields, p, to->err);
    if ((is_complete && !p->in_words) || !own.per[0])
        return ds_fill_text(to, typed);
    if (!own.money.currency.sign[0] && p->price.count > 0)
        own.money.currency = p->price.money.currency;
    if (p->in_words)
        return add_in_words(fields, own, ds_unit_price_decimals(&own.money), to);
    return ds_fill_price_to(fields, to, &own, ds_unit_price_decimals(&own.money));
}

bool ds_unit_price_add(const ds_fields *fields, const ds_filling *to)
{
    ds_field price = *ds_field_sources(to->field);
    ds_field size =
        ds_field_given(fields, DS_FIELD_DRAINED_WEIGHT) ? DS_FIELD_DRAINED_WEIGHT : DS_FIELD_SIZE;
    bool has_own = price == DS_FIELD_PRICE && ds_field_given(fields, DS_FIELD_UNIT_PRICE);
    bool has_price = ds_field_given(fields, price);
    pack p = {.in_words = to->field != DS_FIELD_UNIT_PRICE};

    if (has_price && ds_field_read_price(fields, price, &p.price, to->err)) {
        ds_money *money = &p.price.money;

        money->amount = ds_decimal_round(money->amount, money->currency.decimals);
        find_contents(fields, size, &p, has_own ? NULL : to->report);
    } else if (has_price && !has_own && ds_field_given(fields, size)) {
        return false;
    }
    return has_own ? add_own(fields, &p, to) : add_ours(fields, &p, to);
}
