#include "fields/offers.h"

#include <string.h>

#include "base/text.h"
#include "table/cells.h"

void ds_offer_check(const ds_fields *fields, ds_field field, const ds_report *report)
{
    ds_price offer;
    ds_price price;
    ds_error told_elsewhere;
    const char *text = ds_field_get(fields, field).meaning;

    /* As in "Any 3 for £4". */
    text += field == DS_FIELD_OFFER ? strcspn(text, "0123456789") : 0;
    if (ds_field_given(fields, DS_FIELD_PRICE) &&
        ds_field_read_price(fields, DS_FIELD_PRICE, &price, &told_elsewhere) &&
        ds_price_parse(text, &fields->prices, &offer, &told_elsewhere) && !price.per[0] &&
        !offer.per[0] &&
        (field != DS_FIELD_OFFER || (offer.count > 1 && offer.count != price.count)) &&
        offer.money.amount / offer.count >= price.money.amount / price.count)
        ds_refuse(report, "offer-dearer", NULL, NULL,
                  "the offer %s is no cheaper than the price %s; check both",
                  DS_QUOTED(ds_field_given(fields, field)),
                  DS_QUOTED(ds_field_given(fields, DS_FIELD_PRICE)));
}

bool ds_saving_add(const ds_fields *fields, const ds_filling *to)
{
    /* The EU counts a reduction from the lowest price of the 30 days before it. */
    ds_field former =
        ds_field_given(fields, DS_FIELD_LOWEST_PRICE) ? DS_FIELD_LOWEST_PRICE : DS_FIELD_WAS_PRICE;
    ds_price old;
    ds_price now;

    if (!ds_field_given(fields, former) || !ds_field_given(fields, DS_FIELD_PRICE))
        return true;
    if (!ds_field_read_price(fields, former, &old, to->err) ||
        !ds_field_read_price(fields, DS_FIELD_PRICE, &now, to->err))
        return false;

    /* What as many as the price buys would have cost. A saving must not be overstated. */
    ds_decimal before =
        old.money.amount > 0 ? ds_multiply_divide(old.money.amount, now.count, old.count) : 0;
    ds_price saving = now;
    saving.count = 1;
    saving.money.amount = before - now.money.amount;
    saving.money.amount -= saving.money.amount % ds_decimal_unit(now.money.currency.decimals);
    if (before <= 0 || saving.money.amount <= 0 || !ds_text_same_name(old.per, now.per))
        return true;
    if (to->field != DS_FIELD_SAVING_PERCENT)
        return ds_fill_price(fields, to, to->field == DS_FIELD_SAVING ? &saving : &old);

    long long percent = ds_multiply_divide(before - now.money.amount, 100, before);
    if (percent > 0)
        ds_buffer_format(to->out, "%lld", percent);
    return true;
}

/* "3 for 2" and the like are words, but "2/$5" is a price. */
bool ds_offer_text_add(const ds_fields *fields, const ds_filling *to)
{
    const char *offer = ds_field_given(fields, DS_FIELD_OFFER);
    ds_price price;
    ds_error only_words;

    if (!offer || ds_cell_means_yes(offer) || ds_cell_means_no(offer) ||
        ds_cell_means_nothing(offer))
        return true;
    if (!ds_field_read_price(fields, DS_FIELD_OFFER, &price, &only_words))
        return ds_fill_text(to, offer);
    /* The price of one is a sale price, which the label shows anyway. */
    return price.count == 1 || ds_fill_price(fields, to, &price);
}
