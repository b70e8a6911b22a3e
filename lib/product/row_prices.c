#include "product/row_prices.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/value.h"
#include "product/sale.h"
#include "product/terms.h"
#include "table/cells.h"

/* Tills write "variable" for a price that is keyed in at each sale, and 0 for no other amount. */
static bool complete_amounts(const ds_terms *r, ds_error *err)
{
    static const ds_field amounts[][2] = {
        {DS_FIELD_PRICE, DS_FIELD_PRICE_COUNT},     {DS_FIELD_WAS_PRICE, DS_FIELD_PRICE_COUNT},
        {DS_FIELD_SALE_PRICE, DS_FIELD_SALE_COUNT}, {DS_FIELD_DEPOSIT, DS_OWN_FIELD},
        {DS_FIELD_UNIT_PRICE, DS_OWN_FIELD},        {DS_FIELD_ECO_FEE, DS_OWN_FIELD},
        {DS_FIELD_SURCHARGE, DS_OWN_FIELD},         {DS_FIELD_DISCOUNT_AMOUNT, DS_OWN_FIELD},
        {DS_FIELD_MEMBER_PRICE, DS_OWN_FIELD},      {DS_FIELD_LOWEST_PRICE, DS_OWN_FIELD}};

    for (int i = 0; i < DS_COUNT(amounts); i++) {
        ds_field field = amounts[i][0];
        const char *value = r->product->cells[field].value;

        if (!value || !*value)
            continue;
        if (field == DS_FIELD_PRICE ? ds_text_equal(value, "variable") : ds_cell_is_zero(value))
            ds_product_set(r->product, field, "");
        else if (!ds_terms_complete(r, field, amounts[i][1], err) &&
                 (field == DS_FIELD_PRICE || r->rules->uses->needs[field]))
            return ds_fail_in_field(err, ds_field_name(field));
    }
    return true;
}

static bool read_price(const ds_terms *r, ds_field field, ds_price *price, ds_error *err)
{
    return ds_cell_check(r->product->cells[field].text, err) &&
           ds_price_parse(r->product->cells[field].value, &r->rules->prices, price, err);
}

/* It is kept in the room of the field that changed it, with decimals that no locale can misread. */
static bool change_price(const ds_terms *r, ds_field cause, ds_price price, ds_decimal change,
                         ds_error *err)
{
    const ds_currency *currency = &price.money.currency;
    ds_decimal amount = ds_decimal_round(price.money.amount + change, currency->decimals);
    char *room = r->product->rooms[cause];

    if (amount < 0)
        return ds_fail(err, "bad-price", "%s takes the price below zero; correct it",
                       DS_QUOTED(r->product->cells[cause].text));
    room[0] = '\0';
    if (price.count > 1)
        ds_text_append(room, DS_CELL_ROOM, "%d for ", price.count);
    ds_text_append(room, DS_CELL_ROOM, "%lld.%06lld", (long long)(amount / DS_DECIMAL_ONE),
                   (long long)(amount % DS_DECIMAL_ONE));
    if (currency->sign[0])
        ds_text_append(room, DS_CELL_ROOM, " %s",
                       currency->is_only_a_sign ? currency->sign : currency->code);
    if (price.per[0])
        ds_text_append(room, DS_CELL_ROOM, "/%s", price.per);
    ds_product_set(r->product, DS_FIELD_PRICE, room);
    return true;
}

static bool add_surcharge(const ds_terms *r, ds_error *err)
{
    const char *value = r->product->cells[DS_FIELD_SURCHARGE].value;
    ds_price price;
    ds_money more;

    if (!ds_product_has(r->product, DS_FIELD_SURCHARGE) ||
        !ds_product_has(r->product, DS_FIELD_PRICE))
        return true;
    return read_price(r, DS_FIELD_PRICE, &price, err) &&
           ds_money_parse(value + (*value == '+'), &r->rules->prices, &more, err) &&
           change_price(r, DS_FIELD_SURCHARGE, price, more.amount, err);
}

/* Some lists repeat the price where there is no sale. */
static bool apply_sale_price(const ds_terms *r, ds_error *err)
{
    ds_product *p = r->product;
    ds_price sale = {.count = 1};
    ds_price regular = {.count = 1};
    ds_error told_later;
    bool are_prices = read_price(r, DS_FIELD_SALE_PRICE, &sale, &told_later) &&
                      ds_product_has(p, DS_FIELD_PRICE) &&
                      read_price(r, DS_FIELD_PRICE, &regular, &told_later);
    ds_decimal fall =
        are_prices ? regular.money.amount / regular.count - sale.money.amount / sale.count : 1;

    if (strtol(ds_product_text(p, DS_FIELD_PRICE_COUNT), NULL, 10) > 1 && sale.count == 1 &&
        !p->cells[DS_FIELD_SALE_COUNT].text)
        return ds_fail_option(err, "ambiguous-price", "column-sale_count",
                              "the sale price %s may be for one or for %d; write it as %d/%s, or "
                              "add a Sale Qty column",
                              DS_QUOTED(p->cells[DS_FIELD_SALE_PRICE].text), regular.count,
                              regular.count, p->cells[DS_FIELD_SALE_PRICE].text);
    if (fall < 0) {
        ds_error_set(err, DS_FAULT_INPUT, "ambiguous-price", "column-sale_price",
                     "the sale price %s is above the regular one, %s; correct it, print it as the "
                     "price with column-price=%s, or leave the sales off",
                     DS_QUOTED(p->cells[DS_FIELD_SALE_PRICE].text),
                     DS_QUOTED(p->cells[DS_FIELD_PRICE].text),
                     ds_column_letters(p->cells[DS_FIELD_SALE_PRICE].column).text);
        ds_error_suggest(err, "none");
        return false;
    }
    p->is_on_sale = fall > 0;
    if (p->is_on_sale) {
        p->cells[DS_FIELD_WAS_PRICE] = p->cells[DS_FIELD_PRICE];
        p->cells[DS_FIELD_PRICE] = p->cells[DS_FIELD_SALE_PRICE];
    }
    return true;
}

/* The one that the row has, or DS_OWN_FIELD. */
static ds_field discount_of(const ds_product *p)
{
    static const ds_field discounts[] = {DS_FIELD_DISCOUNT_PERCENT, DS_FIELD_DISCOUNT_AMOUNT,
                                         DS_FIELD_DISCOUNT};

    for (int i = 0; i < DS_COUNT(discounts); i++)
        if (ds_product_has(p, discounts[i]) && !ds_cell_is_zero(p->cells[discounts[i]].value) &&
            !ds_cell_means_no(p->cells[discounts[i]].text))
            return discounts[i];
    return DS_OWN_FIELD;
}

static bool fail_discount(const char *text, ds_error *err)
{
    return ds_fail(
        err, "ambiguous-price",
        "the discount %s is not clear; write it as 10%%, or as an amount with its currency's sign",
        DS_QUOTED(text));
}

static bool find_reduction(const ds_terms *r, ds_field field, const ds_price *price,
                           ds_decimal *off, ds_error *err)
{
    const ds_cell *cell = &r->product->cells[field];
    const char *mode = ds_product_text(r->product, DS_FIELD_DISCOUNT_MODE);
    const char *digits = cell->text + strspn(cell->text, "-% ");
    bool has_sign = strchr(cell->text, '%');
    ds_money money;

    if (has_sign || field == DS_FIELD_DISCOUNT_PERCENT ||
        (field == DS_FIELD_DISCOUNT && (*mode == '%' || ds_text_is_listed("percent", mode)))) {
        /* With no sign, 0.1 is as often a tenth. */
        if (ds_decimal_scan(&digits, &(char){digits[strcspn(digits, ".,")]}, off) != DS_NUMBER ||
            (*digits && !ds_value_is(digits + strspn(digits, " "), "%|% off")) ||
            *off > 100 * DS_DECIMAL_ONE || (!has_sign && !*mode && *off < DS_DECIMAL_ONE))
            return fail_discount(cell->text, err);
        *off = ds_multiply_divide(price->money.amount, *off, 100 * DS_DECIMAL_ONE);
        return true;
    }
    if (!ds_money_parse(cell->value, &r->rules->prices, &money, err))
        return false;
    if (field == DS_FIELD_DISCOUNT && !ds_text_is_listed("amount", mode) &&
        !cell->text[strspn(cell->text, "0123456789.,- ")])
        return fail_discount(cell->text, err);
    *off = llabs(money.amount);
    return true;
}

static bool apply_discount(const ds_terms *r, ds_field field, ds_error *err)
{
    ds_product *p = r->product;
    ds_decimal off = 0;
    ds_price price;

    if (!read_price(r, DS_FIELD_PRICE, &price, err) || price.money.amount < 0)
        return true;
    if (!find_reduction(r, field, &price, &off, err))
        return false;
    p->is_on_sale = true;
    p->cells[DS_FIELD_WAS_PRICE] = p->cells[DS_FIELD_PRICE];
    return change_price(r, field, price, -off, err);
}

/* An offer's last day is its sale's, and a sale that is not on has none to show. */
static void settle_last_day(const ds_terms *r)
{
    ds_product *p = r->product;
    bool is_the_sales = r->columns->of[DS_FIELD_VALID_UNTIL] == r->columns->of[DS_FIELD_SALE_END];

    if (p->is_on_sale && !ds_product_has(p, DS_FIELD_VALID_UNTIL) &&
        !r->columns->is_chosen[DS_FIELD_VALID_UNTIL] && !ds_cell_is_zero(ds_sale_last_day(p)))
        ds_product_set(p, DS_FIELD_VALID_UNTIL, ds_sale_last_day(p));
    else if (!p->is_on_sale && is_the_sales && !ds_product_has(p, DS_FIELD_MEMBER_PRICE) &&
             (!ds_product_has(p, DS_FIELD_OFFER) ||
              p->cells[DS_FIELD_OFFER].column == p->cells[DS_FIELD_SALE_PRICE].column))
        ds_product_set(p, DS_FIELD_VALID_UNTIL, "");
}

/* Like a sale, an offer is left off until its first day. */
static bool hold_back_later_offers(const ds_terms *r, ds_error *err)
{
    static const ds_field offers[] = {DS_FIELD_OFFER, DS_FIELD_MEMBER_PRICE};
    bool has_offer = false;
    bool has_begun = true;

    for (int i = 0; i < DS_COUNT(offers); i++)
        has_offer |= r->rules->uses->needs[offers[i]] && ds_product_has(r->product, offers[i]);
    if (has_offer && !ds_sale_has_begun(r->product, r->rules, &has_begun, err))
        return false;
    for (int i = 0; i < DS_COUNT(offers) && !has_begun; i++)
        ds_product_set(r->product, offers[i], "");
    if (!has_begun)
        ds_product_set(r->product, DS_FIELD_VALID_UNTIL, "");
    return true;
}

static bool apply_sale(const ds_terms *r, ds_error *err)
{
    ds_product *p = r->product;
    bool has_sale_price = ds_product_has(p, DS_FIELD_SALE_PRICE);
    ds_field discount = ds_product_has(p, DS_FIELD_PRICE) ? discount_of(p) : DS_OWN_FIELD;
    bool is_on = false;

    if (!hold_back_later_offers(r, err))
        return false;
    if (!has_sale_price && discount == DS_OWN_FIELD)
        return true;
    if (!ds_sale_is_on(p, r->rules, &is_on, err) ||
        (is_on && !(has_sale_price ? apply_sale_price(r, err) : apply_discount(r, discount, err))))
        return false;
    settle_last_day(r);
    return true;
}

/* Takes off the words of a price such as "4.49 incl. VAT". Gives whether they say it has no tax. */
static bool take_off_tax_words(ds_cell *cell, char room[DS_CELL_ROOM])
{
    const char *text = cell->value ? cell->value : "";

    for (const char *space = strchr(text, ' '); space && space - text < DS_CELL_ROOM / 4;
         space = strchr(space + 1, ' ')) {
        if (!ds_is_letter(space[1]) && space[1] != '(' && space[1] != '+')
            continue;

        ds_heading words = ds_heading_read(space);
        if (!ds_heading_says(&words, DS_SENSE(TAX)) || words.has_unknown_word ||
            words.currency.sign[0] ||
            ds_heading_includes_tax(&words) == ds_heading_excludes_tax(&words))
            continue;
        snprintf(room, DS_CELL_ROOM, "%.*s", (int)(space - text), text);
        cell->text = cell->value = room;
        return ds_heading_excludes_tax(&words);
    }
    return false;
}

static bool check_tax(const ds_terms *r, ds_error *err)
{
    ds_product *p = r->product;
    int price = r->columns->of[DS_FIELD_PRICE];
    bool lacks_tax =
        take_off_tax_words(&p->cells[DS_FIELD_PRICE], p->rooms[DS_FIELD_TAX_INCLUDED]) ||
        ds_cell_means_no(ds_product_text(p, DS_FIELD_TAX_INCLUDED));

    if (r->columns->is_chosen[DS_FIELD_PRICE] || price == DS_NO_COLUMN || !lacks_tax)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "before-tax", "column-price",
                 "the row says that its price does not include tax; add a column with tax, or else "
                 "print this one as it is");
    ds_error_suggest(err, ds_column_letters(price).text);
    return false;
}

bool ds_row_prices_read(const ds_columns *columns, const ds_product_rules *rules,
                        ds_product *product, ds_error *err)
{
    ds_terms r = {columns, rules, product};
    ds_error ignored;

    product->is_on_sale = false;
    /* Beside "Price each", loose goods have only their "Price per kg". */
    if (!ds_product_has(product, DS_FIELD_PRICE) && ds_product_has(product, DS_FIELD_UNIT_PRICE) &&
        !ds_product_has(product, DS_FIELD_SIZE) && !rules->uses->needs[DS_FIELD_PACK_PRICE] &&
        ds_columns_meaning(columns, product->cells[DS_FIELD_UNIT_PRICE].column)->amount[0]) {
        product->cells[DS_FIELD_PRICE] = product->cells[DS_FIELD_UNIT_PRICE];
        ds_product_set(product, DS_FIELD_UNIT_PRICE, "");
    }
    if (!ds_terms_find(&r, err) || !check_tax(&r, err) || !complete_amounts(&r, err) ||
        !add_surcharge(&r, err) || !apply_sale(&r, err))
        return ds_fail_in_field(err, "price");
    /* In a sale, nothing tells which of the two prices the file's unit price belongs to. */
    if (ds_product_has(product, DS_FIELD_UNIT_PRICE) &&
        (product->is_on_sale || !ds_cell_check(product->cells[DS_FIELD_UNIT_PRICE].text, &ignored)))
        ds_product_set(product, DS_FIELD_UNIT_PRICE, "");
    return true;
}
