#include "fields/order.h"

#include <stdlib.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "fields/items.h"
#include "fields/order_line.h"
#include "fields/taxes.h"
#include "value/money_text.h"

static bool any_item_has_tax(const ds_fields *fields)
{
    ds_item_fields items;
    ds_error told_elsewhere;
    ds_money tax = {0};
    bool ok = ds_order_items_open(&items, fields, &told_elsewhere);

    while (ok && tax.amount == 0 && ds_list_next(&items.list))
        ok = ds_order_read_money(&items.fields, DS_FIELD_TAX, &tax, &told_elsewhere);
    ds_list_free(&items.list);
    return tax.amount != 0;
}

static bool add_charges(const ds_fields *fields, ds_money *sum, ds_error *err)
{
    static const ds_field charges[] = {DS_FIELD_SERVICE, DS_FIELD_DELIVERY, DS_FIELD_TIP};

    for (int i = 0; i < DS_COUNT(charges); i++) {
        ds_money charge;

        if (!ds_order_read_money(fields, charges[i], &charge, err))
            return false;
        if (__builtin_add_overflow(sum->amount,
                                   ds_decimal_round(charge.amount, charge.currency.decimals),
                                   &sum->amount))
            return ds_fail(err, "bad-price", "the order's sum is too large; check its amounts");
    }
    return true;
}

static bool find_subtotal(const ds_fields *fields, ds_money *sum, ds_error *err)
{
    ds_item_fields items;
    bool ok = ds_order_items_open(&items, fields, err);

    *sum = (ds_money){.currency = fields->prices.currency};
    while (ok && ds_list_next(&items.list)) {
        ds_money line;

        ok = ds_order_line_total(&items.fields, &line, err);
        if (ok && sum->currency.sign[0] && line.currency.sign[0] &&
            !ds_currencies_match(&line.currency, &sum->currency))
            ok = ds_fail(err, "bad-price",
                         "the items have different currencies; give them all in one");
        if (ok && __builtin_add_overflow(sum->amount,
                                         ds_decimal_round(line.amount, line.currency.decimals),
                                         &sum->amount))
            ok = ds_fail(err, "bad-price", "the items' sum is too large; check their prices");
        if (ok && !sum->currency.sign[0])
            sum->currency = line.currency;
    }
    ds_list_free(&items.list);
    return ok;
}

static bool add_money(const ds_fields *fields, ds_money money, const ds_filling *to)
{
    return ds_fill_price(fields, to, &(ds_price){money, 1});
}

bool ds_line_total_add(const ds_fields *fields, const ds_filling *to)
{
    ds_money total;

    return ds_order_line_total(fields, &total, to->err) && add_money(fields, total, to);
}

bool ds_deduction_add(const ds_fields *fields, const ds_filling *to)
{
    const char *given = ds_field_given(fields, DS_FIELD_DISCOUNT);
    ds_money from = {0};
    ds_money discount;

    if (given && ds_text_ends(given, "%") &&
        !(ds_list_around(fields) ? ds_order_line_before_discount : find_subtotal)(fields, &from,
                                                                                  to->err))
        return false;
    if (!ds_order_discount(fields, from, &discount, to->err))
        return false;
    discount.amount = -discount.amount;
    return discount.amount ? add_money(fields, discount, to) : true;
}

/* Where cash is rounded, as it is to 5 cents or to a whole crown. */
static ds_decimal smallest_coin(ds_currency currency)
{
    return (ds_value_is(currency.code, "SEK|NOK|DKK|CZK|INR") ? 100 : 10) *
           ds_decimal_unit(currency.decimals);
}

/* Prints the total, and checks the change against it. */
static bool add_total(const ds_fields *fields, ds_money total, const ds_filling *to)
{
    ds_money paid;
    ds_money change;
    ds_error only_words;

    if (ds_field_given(fields, DS_FIELD_PAID) && ds_field_given(fields, DS_FIELD_CHANGE) &&
        ds_order_read_money(fields, DS_FIELD_PAID, &paid, &only_words) &&
        ds_order_read_money(fields, DS_FIELD_CHANGE, &change, &only_words) &&
        llabs(paid.amount - total.amount - llabs(change.amount)) >
            smallest_coin(total.currency) / 2)
        ds_refuse(to->report, "total-differs", NULL, NULL,
                  "the change %s is not what was paid less the total; check the order",
                  DS_QUOTED(ds_field_given(fields, DS_FIELD_CHANGE)));
    return add_money(fields, total, to);
}

bool ds_subtotal_add(const ds_fields *fields, const ds_filling *to)
{
    ds_money sum;

    return find_subtotal(fields, &sum, to->err) && add_money(fields, sum, to);
}

bool ds_order_total_add(const ds_fields *fields, const ds_filling *to)
{
    ds_money sum;
    ds_money discount;
    ds_money tax;
    ds_money own;
    ds_decimal on_top = 0;

    if (!find_subtotal(fields, &sum, to->err) ||
        !ds_order_discount(fields, sum, &discount, to->err) ||
        !add_charges(fields, &sum, to->err) ||
        !ds_order_read_money(fields, DS_FIELD_TAX, &tax, to->err) ||
        !ds_order_read_money(fields, DS_FIELD_TOTAL, &own, to->err))
        return false;
    sum.amount -= discount.amount;
    if (!ds_taxes_on_top(fields, &on_top, to->err))
        return false;
    if (!ds_field_given(fields, DS_FIELD_TOTAL) &&
        (tax.amount != 0 || any_item_has_tax(fields) ||
         (on_top != 0 && !ds_prices_include_tax(fields->locale))))
        return ds_fail(to->err, "total-unknown",
                       "the order has a tax but no total, and its prices may or may not include "
                       "that; give its total");
    if (!ds_field_given(fields, DS_FIELD_TOTAL) && ds_field_given(fields, DS_FIELD_OTHER_CHARGE))
        return ds_fail(to->err, "total-unknown",
                       "the order's %s may change what it costs; give its total",
                       DS_QUOTED(ds_field_heading(fields, DS_FIELD_OTHER_CHARGE)));
    if (!ds_field_given(fields, DS_FIELD_TOTAL))
        return add_total(fields, sum, to);

    own.amount = ds_decimal_round(own.amount, own.currency.decimals);
    if (own.amount != sum.amount && own.amount - tax.amount != sum.amount &&
        (tax.amount != 0 || own.amount - on_top != sum.amount))
        ds_refuse(to->report, "total-differs", NULL, NULL,
                  "the total %s is not the sum of the items, less any discount and with or without "
                  "the tax; check the order",
                  DS_QUOTED(ds_field_given(fields, DS_FIELD_TOTAL)));
    return add_total(fields, own, to);
}

bool ds_quantity_add(const ds_fields *fields, const ds_filling *to)
{
    ds_field_value given = ds_field_get(fields, DS_FIELD_QUANTITY);
    const char *typed = given.meaning ? given.meaning : "";
    const char *at = typed + (*typed == '-');
    char mark = fields->prices.decimal_mark;
    ds_money bare = {0};
    ds_money_text written;

    if (ds_decimal_scan(&at, &mark, &bare.amount) != DS_NUMBER || *at)
        return ds_fill_text(to, given.text);
    bare.amount *= *typed == '-' ? -1 : 1;
    return ds_money_write(&bare, ds_decimal_places(bare.amount), fields->locale, &written,
                          to->err) &&
           ds_fill_text(to, written.text);
}
