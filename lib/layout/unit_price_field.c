#include "layout/unit_price_field.h"

#include <string.h>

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

static void warn_of_size(const char *field, const char *size, const ds_report *report)
{
    ds_diagnostic warning;

    ds_error_set(&warning, DS_FAULT_INPUT, "unreadable-size", NULL,
                 "the unit price is left off, since the size %s cannot be read; write it as 500 g, "
                 "6 x 0.33 l or 10 pcs",
                 DS_QUOTED(size));
    warning.level = DS_WARNING;
    ds_place_in_field(&warning.place, field);
    ds_tell(report, &warning);
}

/* A price for 100 g needs no size. */
static void find_contents(const ds_fields *fields, const char *field, pack *p,
                          const ds_report *report)
{
    const char *size = p->price.per[0] ? p->price.per : fields->meaning(fields->context, field);

    p->has_contents = false;
    if (!size || !*size || strcmp(size, DS_PER_WEIGHT) == 0)
        return;

    ds_size_reading reading = ds_quantity_read(size, fields->locale, &p->contents);
    p->has_contents = reading == DS_QUANTITY;
    if (reading == DS_UNREADABLE_SIZE)
        warn_of_size(field, size, report);
}

/* "4.1p each", "£2.58 per kg" or "1 kg = 2,58 €". */
static bool add_in_words(const ds_fields *fields, ds_price price, int decimals, ds_buffer *out,
                         ds_error *err)
{
    const ds_locale *locale = fields->locale;
    bool is_english = ds_text_starts(locale->name, "en");
    bool is_german = ds_text_starts(locale->name, "de");
    char per[DS_PER_SIZE];

    memcpy(per, price.per, sizeof per);
    if (is_english || is_german)
        price.per[0] = '\0';
    if (is_german)
        ds_buffer_format(out, "%s%s = ", ds_is_digit(*per) ? "" : "1\u00A0", per);
    decimals = ds_money_as_on_shelves(&price.money, decimals, locale);
    if (!ds_field_add_price(fields, &price, decimals, out, err))
        return false;
    if (is_english && strcmp(per, ds_caption("piece", locale->name)) == 0)
        ds_buffer_add_text(out, " each");
    else if (is_english)
        ds_buffer_format(out, " per\u00A0%s", strcmp(per, "l") == 0 ? "litre" : per);
    return true;
}

/* British shelves give tenths of a penny. */
static int decimals_on_shelves(const ds_fields *fields, const ds_unit_price *unit)
{
    ds_money money = unit->price.money;

    ds_money_as_on_shelves(&money, unit->decimals, fields->locale);
    return money.amount != unit->price.money.amount ? money.currency.decimals + 1 : unit->decimals;
}

static bool add_ours(const ds_fields *fields, const pack *p, ds_buffer *out, ds_error *err)
{
    ds_unit_price unit;

    if (!p->has_contents ||
        !ds_unit_price_find(&p->price, &p->contents, fields->unit_price_per, fields->locale, &unit))
        return true;
    if (p->in_words)
        return add_in_words(fields, unit.price, decimals_on_shelves(fields, &unit), out, err);
    return ds_field_add_price(fields, &unit.price, unit.decimals, out, err);
}

static bool fail_differs(const ds_fields *fields, const pack *p, ds_error *err)
{
    ds_buffer ours = {0};

    if (add_ours(fields, p, &ours, err)) {
        ds_error_set(
            err, DS_FAULT_INPUT, "unit-price-differs", "column-unit_price",
            "the unit price is given as %s, but the price and the size make it %s; correct "
            "one of the three, or print the second",
            DS_QUOTED(ds_field_given(fields, "unit_price")), ds_buffer_text(&ours));
        ds_error_suggest(err, "none");
    }
    ds_buffer_free(&ours);
    return ds_fail_in_field(err, "unit_price");
}

static bool agrees(const ds_fields *fields, ds_price *own, pack p)
{
    const ds_locale *locale = fields->locale;

    if (!p.has_contents || ds_unit_price_check(own, &p.price, &p.contents, locale) != DS_DIFFERS)
        return true;
    /* A size that was only taken from the name is the weaker witness. */
    if (!p.price.per[0] && !ds_field_given(fields, "size") &&
        !ds_field_given(fields, "drained_weight"))
        return true;
    find_contents(fields, "size", &p, NULL);
    return p.has_contents && ds_unit_price_check(own, &p.price, &p.contents, locale) == DS_AGREES;
}

static bool add_own(const ds_fields *fields, const pack *p, ds_buffer *out, ds_error *err)
{
    const char *typed = ds_field_given(fields, "unit_price");
    ds_price own;
    ds_error ignored;

    if (!ds_field_read_price(fields, "unit_price", &own, &ignored)) {
        ds_buffer_add_text(out, typed);
        return true;
    }

    bool is_complete =
        own.per[0] && strpbrk(typed, "/=") && typed[strspn(typed, "0123456789., ")] != '/';
    if (!agrees(fields, &own, *p))
        return fail_differs(fields, p, err);
    if ((is_complete && !p->in_words) || !own.per[0]) {
        ds_buffer_add_text(out, typed);
        return true;
    }
    if (!own.money.currency.sign[0] && p->price.count > 0)
        own.money.currency = p->price.money.currency;
    if (p->in_words)
        return add_in_words(fields, own, ds_unit_price_decimals(&own.money), out, err);
    return ds_field_add_price(fields, &own, ds_unit_price_decimals(&own.money), out, err);
}

static bool add(const ds_fields *fields, const char *price, bool in_words, ds_buffer *out,
                const ds_report *report, ds_error *err)
{
    bool has_own = strcmp(price, "price") == 0 && ds_field_given(fields, "unit_price");
    const char *size = ds_field_given(fields, "drained_weight") ? "drained_weight" : "size";
    bool has_price = ds_field_given(fields, price);
    pack p = {.in_words = in_words};

    if (has_price && ds_field_read_price(fields, price, &p.price, err)) {
        ds_money *money = &p.price.money;

        money->amount = ds_decimal_round(money->amount, money->currency.decimals);
        find_contents(fields, size, &p, has_own ? NULL : report);
    } else if (has_price && !has_own && ds_field_given(fields, size)) {
        return false;
    }
    return has_own ? add_own(fields, &p, out, err) : add_ours(fields, &p, out, err);
}

bool ds_unit_price_field_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                             ds_error *err)
{
    return add(fields, "price", false, out, report, err);
}

bool ds_unit_price_words_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                             ds_error *err)
{
    return add(fields, "price", true, out, report, err);
}

bool ds_member_unit_price_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                              ds_error *err)
{
    return add(fields, "member_price", true, out, report, err);
}
