#include "fields/weighed.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "value/quantity.h"

/* The size knows the unit of its heading. */
static ds_measure weight_of(const ds_fields *fields)
{
    const char *size = ds_field_get(fields, DS_FIELD_SIZE).meaning;
    ds_measure weight = ds_field_measure(
        fields, ds_field_given(fields, DS_FIELD_WEIGHT) ? DS_FIELD_WEIGHT : DS_FIELD_SIZE, "");

    if (ds_field_given(fields, DS_FIELD_SIZE) && size && *size)
        ds_text_copy_line(weight.text, sizeof weight.text, size);
    return weight;
}

/* rate->per is empty if the row has no price by weight. */
static bool find_rate(const ds_fields *fields, ds_price *rate, ds_error *err)
{
    static const ds_field rates[] = {DS_FIELD_PRICE, DS_FIELD_PER_KG, DS_FIELD_UNIT_PRICE};

    *rate = (ds_price){0};
    for (int i = 0; i < DS_COUNT(rates) && !rate->per[0]; i++) {
        if (!ds_field_given(fields, rates[i]))
            continue;
        if (!ds_field_read_price(fields, rates[i], rate, err))
            return false;
        if (!rate->per[0] && rates[i] == DS_FIELD_PER_KG)
            strcpy(rate->per, "kg");
    }
    return true;
}

static bool multiply(const ds_fields *fields, const ds_price *rate, ds_price *price, ds_error *err)
{
    const ds_locale *locale = fields->locale;
    ds_measure measure = weight_of(fields);
    const char *text = measure.text;
    ds_quantity weight;
    ds_quantity per;

    if (ds_quantity_read(text, locale, &weight) != DS_QUANTITY || !weight.has_amount ||
        ds_quantity_read(rate->per, locale, &per) != DS_QUANTITY ||
        weight.unit->dimension != per.unit->dimension || per.size <= 0 || rate->money.amount < 0) {
        ds_error_set(
            err, DS_FAULT_INPUT, "unreadable-size", NULL,
            "the weight %s and a price per %s give no price; write them as 0.312 kg and 24.90/kg",
            DS_QUOTED(text), rate->per);
        return ds_fail_in_field(err, "weight");
    }

    ds_decimal exact = ds_multiply_divide(rate->money.amount, weight.size, per.size);
    if (exact < 0)
        return ds_fail(err, "bad-price", "the weight times the price is too large; check both");
    *price = (ds_price){rate->money, 1};
    price->money.amount = ds_decimal_round(exact, rate->money.currency.decimals);
    return true;
}

/* price->count is 0 if there is none. */
static bool find_pack_price(const ds_fields *fields, ds_price *price, ds_error *err)
{
    ds_price rate;
    ds_price own = {0};

    *price = own;
    if (!find_rate(fields, &rate, err))
        return false;
    if (ds_field_given(fields, DS_FIELD_PRICE) &&
        !ds_field_read_price(fields, DS_FIELD_PRICE, &own, err))
        return false;

    bool has_own = own.count > 0 && !own.per[0];
    if (!rate.per[0] || !*weight_of(fields).text) {
        *price = has_own ? own : *price;
        return true;
    }
    if (!multiply(fields, &rate, price, err))
        return false;
    if (has_own && llabs(own.money.amount - price->money.amount) >
                       ds_decimal_unit(own.money.currency.decimals) + own.money.amount / 200) {
        ds_error_set(
            err, DS_FAULT_INPUT, "unit-price-differs", NULL,
            "the price %s is not the weight times the price by weight; correct one of the three",
            DS_QUOTED(ds_field_given(fields, DS_FIELD_PRICE)));
        return ds_fail_in_field(err, "price");
    }
    *price = has_own ? own : *price;
    return true;
}

bool ds_net_weight_add(const ds_fields *fields, const ds_filling *to)
{
    return ds_fill_text(to, weight_of(fields).text);
}

bool ds_nutrition_per_add(const ds_fields *fields, const ds_filling *to)
{
    ds_quantity size;
    bool is_liquid =
        ds_quantity_read(weight_of(fields).text, fields->locale, &size) == DS_QUANTITY &&
        size.unit->dimension == DS_VOLUME;

    return ds_fill_text(to, is_liquid ? "100 ml" : "100 g");
}

bool ds_price_by_weight_add(const ds_fields *fields, const ds_filling *to)
{
    ds_price rate;

    return find_rate(fields, &rate, to->err) && (!rate.per[0] || ds_fill_price(fields, to, &rate));
}

bool ds_pack_price_add(const ds_fields *fields, const ds_filling *to)
{
    ds_price price;

    return find_pack_price(fields, &price, to->err) &&
           (price.count == 0 || ds_fill_price(fields, to, &price));
}

bool ds_in_store_amount_add(const ds_fields *fields, const ds_filling *to)
{
    ds_price price;

    if (strchr(fields->encoding->in_store, 'W'))
        return ds_net_weight_add(fields, to);
    if (!find_pack_price(fields, &price, to->err))
        return false;
    /* With six decimals, no locale can misread it. */
    if (price.count > 0)
        ds_buffer_format(to->out, "%lld.%06lld", (long long)(price.money.amount / DS_DECIMAL_ONE),
                         (long long)(price.money.amount % DS_DECIMAL_ONE));
    return true;
}
