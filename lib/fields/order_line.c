#include "fields/order_line.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "fields/items.h"

bool ds_order_read_money(const ds_fields *fields, ds_field field, ds_money *money, ds_error *err)
{
    ds_price price = {{.currency = fields->prices.currency}};

    if (ds_field_given(fields, field) && !ds_field_read_price(fields, field, &price, err))
        return false;
    *money = price.money;
    return true;
}

bool ds_order_discount(const ds_fields *fields, ds_money from, ds_money *discount, ds_error *err)
{
    const char *at = ds_field_given(fields, DS_FIELD_DISCOUNT);
    ds_decimal percent = 0;

    if (!at || !ds_text_ends(at, "%")) {
        if (!ds_order_read_money(fields, DS_FIELD_DISCOUNT, discount, err))
            return false;
        discount->amount = llabs(discount->amount);
        return true;
    }
    at += *at == '-';
    if (ds_decimal_scan(&at, &(char){'.'}, &percent) != DS_NUMBER || at[strspn(at, " %")] ||
        percent > 100 * DS_DECIMAL_ONE || from.amount < 0)
        return ds_fail(err, "bad-price",
                       "the discount %s cannot be taken off; give it as an amount",
                       DS_QUOTED(ds_field_given(fields, DS_FIELD_DISCOUNT)));
    *discount = from;
    discount->amount = ds_decimal_round(
        ds_multiply_divide(from.amount, percent, 100 * DS_DECIMAL_ONE), from.currency.decimals);
    return true;
}

bool ds_order_line_before_discount(const ds_fields *fields, ds_money *total, ds_error *err)
{
    const char *typed = ds_field_given(fields, DS_FIELD_QUANTITY)
                            ? ds_field_get(fields, DS_FIELD_QUANTITY).meaning
                            : "1";
    const char *at = typed + (*typed == '-');
    char mark = fields->prices.decimal_mark;
    ds_decimal quantity = 0;

    if (!ds_field_given(fields, DS_FIELD_PRICE))
        return ds_fail(
            err, "bad-price",
            "it has no price; give it a \"price\" or a \"total\", in whole units such as 4.50");
    if (ds_decimal_scan(&at, &mark, &quantity) != DS_NUMBER || *at)
        return ds_fail(err, "bad-price", "the quantity %s is no number; write it as 2 or 0.35",
                       DS_QUOTED(typed));
    if (!ds_order_read_money(fields, DS_FIELD_PRICE, total, err))
        return false;

    ds_decimal size = ds_multiply_divide(llabs(total->amount), quantity, DS_DECIMAL_ONE);
    if (size < 0 || size > 100000000 * DS_DECIMAL_ONE)
        return ds_fail(err, "bad-price", "the quantity times the price is too large; check both");
    size = ds_decimal_round(size, total->currency.decimals);
    total->amount = (total->amount < 0) != (*typed == '-') ? -size : size;
    return true;
}

static bool find_line_total(const ds_fields *fields, ds_money *total, ds_error *err)
{
    const ds_list *list = ds_list_around(fields);
    ds_money discount;

    if (ds_field_given(fields, DS_FIELD_TOTAL))
        return ds_order_read_money(fields, DS_FIELD_TOTAL, total, err);
    if (!ds_order_line_before_discount(fields, total, err))
        return false;
    if (list && ds_list_other_charge(list))
        return ds_fail(err, "total-unknown",
                       "its %s may change what it costs; give the item's total",
                       DS_QUOTED(ds_list_other_charge(list)));
    if (!ds_order_discount(fields, *total, &discount, err))
        return false;
    total->amount -= discount.amount;
    return true;
}

bool ds_order_line_total(const ds_fields *fields, ds_money *total, ds_error *err)
{
    if (find_line_total(fields, total, err))
        return true;
    if (ds_list_around(fields))
        ds_error_prefix(err, "item %d: ", ds_list_around(fields)->item + 1);
    return ds_fail_in_field(err, "items");
}
