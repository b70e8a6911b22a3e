#include "fields/taxes.h"

#include <jansson.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "fields/items.h"
#include "fields/order_line.h"
#include "value/money_text.h"

enum { MOST_RATES = 16, NO_RATE = -1 };

#define WHOLE (100 * DS_DECIMAL_ONE)
#define LARGEST_SUM (INT64_C(100000000000) * DS_DECIMAL_ONE)

typedef struct {
    ds_decimal rate, sum; /* the rate in per cent */
} band;

typedef struct {
    band bands[MOST_RATES];
    int count;
    ds_decimal unrated, all;
    int first_unrated_item;
    ds_currency currency;
} banded_order;

bool ds_prices_include_tax(const ds_locale *locale)
{
    return strcmp(locale->name, "en") != 0 && !ds_text_ends(locale->name, "_US") &&
           !ds_text_ends(locale->name, "_CA");
}

/* 19, "19 %" or 0.19. A till's letter for a rate is no rate. */
static ds_decimal rate_in(const ds_fields *fields, ds_field field)
{
    const char *at = ds_field_get(fields, field).meaning;
    char mark = '.';
    ds_decimal rate = 0;

    if (!at || ds_decimal_scan(&at, &mark, &rate) != DS_NUMBER || rate > WHOLE ||
        at[strspn(at, " %")])
        return NO_RATE;
    return rate < DS_DECIMAL_ONE && !strchr(at, '%') ? 100 * rate : rate;
}

static ds_decimal rate_of(const ds_fields *fields)
{
    return rate_in(fields, DS_FIELD_TAX_RATE);
}

/* A bare "vat" holds rates if one of them could not be the amount. */
static ds_field field_with_rates(const ds_fields *fields)
{
    ds_item_fields items;
    ds_error told_elsewhere;
    bool ok = ds_order_items_open(&items, fields, &told_elsewhere);
    bool is_rate = false;

    while (ok && !is_rate && ds_list_next(&items.list)) {
        const char *text = ds_field_given(&items.fields, DS_FIELD_TAX);
        ds_money line;
        ds_money tax;

        is_rate = text && rate_of(&items.fields) == NO_RATE &&
                  (ds_text_ends(text, "%") ||
                   (ds_order_line_total(&items.fields, &line, &told_elsewhere) &&
                    ds_order_read_money(&items.fields, DS_FIELD_TAX, &tax, &told_elsewhere) &&
                    line.amount > 0 && tax.amount > line.amount / 2));
    }
    ds_list_free(&items.list);
    return is_rate ? DS_FIELD_TAX : DS_FIELD_TAX_RATE;
}

/* amount * part / whole, to the currency's last place. */
static ds_decimal share(const banded_order *order, ds_decimal amount, int64_t part, int64_t whole)
{
    ds_decimal size = ds_decimal_round(ds_multiply_divide(llabs(amount), llabs(part), whole),
                                       order->currency.decimals);

    return (amount < 0) != (part < 0) ? -size : size;
}

static bool add_to_band(banded_order *order, ds_decimal rate, ds_money money, ds_error *err)
{
    ds_decimal amount = ds_decimal_round(money.amount, money.currency.decimals);
    int i = 0;

    while (i < order->count && order->bands[i].rate != rate)
        i++;
    if (i == MOST_RATES)
        return ds_fail(err, "limit", "the order is over the limit of %d rates of tax; check them",
                       MOST_RATES);
    if (rate != NO_RATE && i == order->count)
        order->bands[order->count++].rate = rate;

    ds_decimal *sum = rate == NO_RATE ? &order->unrated : &order->bands[i].sum;
    *sum += amount;
    order->all += amount;
    if (llabs(*sum) > LARGEST_SUM || llabs(order->all) > LARGEST_SUM)
        return ds_fail(err, "bad-price", "the order's sum is too large; check its amounts");
    return true;
}

/* Each band bears its share of a discount on the whole order. The last takes up the rounding. */
static void take_off(banded_order *order, ds_decimal discount)
{
    ds_decimal left = discount;

    for (int i = 0; i < order->count && order->all >= discount && discount > 0; i++) {
        bool is_last = i + 1 == order->count && order->unrated == 0;
        ds_decimal part = is_last ? left : share(order, order->bands[i].sum, discount, order->all);

        order->bands[i].sum -= part;
        left -= part;
    }
    order->unrated -= left;
    order->all -= discount;
}

static int by_rate(const void *a, const void *b)
{
    return ((const band *)a)->rate > ((const band *)b)->rate ? 1 : -1;
}

static bool sort_into_bands(const ds_fields *fields, banded_order *order, ds_error *err)
{
    static const ds_field charges[] = {DS_FIELD_SERVICE, DS_FIELD_DELIVERY, DS_FIELD_TIP};
    ds_field rates = field_with_rates(fields);
    ds_item_fields items;
    ds_money money;
    bool ok = ds_order_items_open(&items, fields, err);

    *order = (banded_order){.currency = fields->prices.currency};
    while (ok && ds_list_next(&items.list)) {
        ds_decimal rate = rate_in(&items.fields, rates);

        ok =
            ds_order_line_total(&items.fields, &money, err) && add_to_band(order, rate, money, err);
        if (ok && !order->currency.sign[0])
            order->currency = money.currency;
        if (ok && rate == NO_RATE && money.amount != 0 && !order->first_unrated_item)
            order->first_unrated_item = items.list.item + 1;
    }
    ds_list_free(&items.list);
    if (!ok || !ds_order_discount(fields, (ds_money){order->all, order->currency}, &money, err))
        return false;
    take_off(order, money.amount);
    for (int i = 0; i < DS_COUNT(charges); i++)
        if (!ds_order_read_money(fields, charges[i], &money, err) ||
            (money.amount != 0 &&
             !add_to_band(order, charges[i] == DS_FIELD_TIP ? NO_RATE : rate_of(fields), money,
                          err)))
            return false;
    qsort(order->bands, (size_t)order->count, sizeof(band), by_rate);
    return true;
}

static ds_decimal tax_of(const banded_order *order, band b, bool is_included)
{
    return share(order, b.sum, b.rate, is_included ? WHOLE + b.rate : WHOLE);
}

bool ds_taxes_on_top(const ds_fields *fields, ds_decimal *tax, ds_error *err)
{
    banded_order order;

    *tax = 0;
    if (!sort_into_bands(fields, &order, err))
        return false;
    for (int i = 0; i < order.count; i++)
        *tax += tax_of(&order, order.bands[i], false);
    return true;
}

static bool write_rate(const ds_fields *fields, ds_decimal rate, ds_money_text *written,
                       ds_error *err)
{
    if (!ds_money_write(&(ds_money){rate}, ds_decimal_places(rate), fields->locale, written, err))
        return false;
    ds_text_append(written->text, sizeof written->text, "%s%%",
                   ds_text_starts(fields->locale->name, "en") ? "" : "\u00A0");
    return true;
}

bool ds_tax_rate_add(const ds_fields *fields, const ds_filling *to)
{
    ds_money_text written;

    if (rate_of(fields) == NO_RATE)
        return ds_fill_text(to, ds_field_given(fields, DS_FIELD_TAX_RATE));
    return write_rate(fields, rate_of(fields), &written, to->err) && ds_fill_text(to, written.text);
}

static bool set_amount(json_t *line, const char *key, const ds_fields *fields, ds_money money,
                       ds_error *err)
{
    ds_money_text written;

    if (!ds_money_write(&money, money.currency.decimals, fields->locale, &written, err))
        return false;
    json_object_set_new(line, key, json_string(written.text));
    return true;
}

static bool add_line(json_t *lines, const ds_fields *fields, const banded_order *order, band b,
                     bool is_included, ds_error *err)
{
    ds_money_text rate = {""};
    ds_decimal tax = b.rate == NO_RATE ? 0 : tax_of(order, b, is_included);
    ds_decimal net = is_included ? b.sum - tax : b.sum;

    if (b.rate != NO_RATE && !write_rate(fields, b.rate, &rate, err))
        return false;

    json_t *line = json_pack("{ss ss ss}", "rate", rate.text, "net", "", "levy", "");
    json_array_append_new(lines, line);
    return set_amount(line, "gross", fields, (ds_money){net + tax, order->currency}, err) &&
           (b.rate == NO_RATE ||
            (set_amount(line, "net", fields, (ds_money){net, order->currency}, err) &&
             set_amount(line, "levy", fields, (ds_money){tax, order->currency}, err)));
}

/* A till may round each line, so it may be off by a coin for each. */
static void check_against_till(const ds_fields *fields, const banded_order *order, ds_money own,
                               bool is_included, const ds_filling *to)
{
    enum { MOST_COINS = 10 };
    ds_decimal tax = 0;

    for (int i = 0; i < order->count; i++)
        tax += tax_of(order, order->bands[i], is_included);
    if (order->first_unrated_item)
        ds_warn(to->report, "no-tax-rate",
                "item %d has no rate of tax, so the receipt lists its amount apart; give every "
                "item a tax_rate",
                order->first_unrated_item);
    else if (order->unrated == 0 && ds_field_given(fields, DS_FIELD_TAX) &&
             llabs(tax - own.amount) > MOST_COINS * ds_decimal_unit(order->currency.decimals))
        ds_refuse(to->report, "total-differs", NULL, NULL,
                  "the tax %s is not what the items' rates come to; check the order",
                  DS_QUOTED(ds_field_given(fields, DS_FIELD_TAX)));
}

bool ds_tax_by_rate_add(const ds_fields *fields, const ds_filling *to)
{
    banded_order order;
    ds_money total;
    ds_money tax;

    if (!sort_into_bands(fields, &order, to->err) ||
        !ds_order_read_money(fields, DS_FIELD_TOTAL, &total, to->err) ||
        !ds_order_read_money(fields, DS_FIELD_TAX, &tax, to->err))
        return false;
    if (order.count == 0)
        return true;

    bool is_included =
        !ds_field_given(fields, DS_FIELD_TOTAL) ||
        llabs(ds_decimal_round(total.amount, total.currency.decimals)) <= llabs(order.all);
    json_auto_t *lines = json_array();
    for (int i = 0; i < order.count; i++)
        if (!add_line(lines, fields, &order, order.bands[i], is_included, to->err))
            return false;
    if (order.unrated != 0 &&
        !add_line(lines, fields, &order, (band){NO_RATE, order.unrated}, is_included, to->err))
        return false;
    check_against_till(fields, &order, tax, is_included, to);

    g_autofree char *text = json_dumps(lines, JSON_COMPACT);
    return text ? ds_fill_text(to, text) : ds_fail_memory(to->err);
}
