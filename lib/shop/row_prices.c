#include "shop/row_prices.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "shop/sale.h"
#include "table/cells.h"
#include "value/captions.h"
#include "value/quantity.h"

typedef struct {
    const ds_columns *columns;
    const ds_rows *rows;
    const ds_product_rules *rules;
    ds_product *product;
    ds_currency currency;  /* that the row names, if it does */
    char per[DS_PER_SIZE]; /* the amount that it is sold by, if it says so */
} row;

static const ds_price_style any_style = {.decimal_mark = '.'};

static const char *side_cell(const row *r, ds_side_column column)
{
    const char *text = ds_rows_cell(r->rows, r->columns->side[column]);

    return ds_cell_means_nothing(text) ? "" : text;
}

static bool has_amount(const row *r, int column)
{
    return !ds_cell_means_nothing(ds_rows_cell(r->rows, column)) &&
           !ds_cell_is_zero(ds_rows_value(r->rows, column));
}

static bool is_a_measure(const char *text, const ds_locale *locale, bool needs_weight)
{
    ds_quantity q;

    return *text && strlen(text) < DS_PER_SIZE &&
           ds_quantity_read(text, locale, &q) == DS_QUANTITY &&
           (!needs_weight ||
            (q.unit->dimension == DS_WEIGHT && !(q.unit->traits & DS_UNIT_SMALL && !q.has_amount)));
}

/* Some countries sell by the pound or by 100 g, and there only the row or the job can tell. */
static const char *unit_of_weighed_goods(const row *r)
{
    const ds_product_rules *rules = r->rules;
    const char *unit = side_cell(r, DS_SIZE_UNIT_COLUMN);

    if (!strpbrk(unit, "0123456789") && is_a_measure(unit, rules->locale, true))
        return unit;
    if (rules->unit_price_per && is_a_measure(rules->unit_price_per, rules->locale, true))
        return rules->unit_price_per;
    if (rules->locale->units == DS_UNITS_US)
        return "lb";
    return rules->locale->units == DS_UNITS_METRIC ? "kg" : DS_PER_WEIGHT;
}

/* The "100 g" of "per 100 g"; NULL if the text has no such word. */
static const char *after_per(const char *text)
{
    static const char *const words[] = {"per ", "pro ", "je ", "par ", "por ", "au ",
                                        "le ",  "al ",  "za ", "за ",  "pr. ", "/"};

    for (int i = 0; i < DS_COUNT(words); i++)
        if (ds_text_starts(text, words[i]))
            return text + strlen(words[i]);
    return NULL;
}

static void find_per(row *r)
{
    const char *per = side_cell(r, DS_PRICE_PER_COLUMN);
    const char *unit = side_cell(r, DS_SIZE_UNIT_COLUMN);
    const char *worded = after_per(*per ? per : unit);

    if (worded)
        per = worded;

    if (*per && strlen(per) <= 4 && !per[strspn(per, "0123456789")] && strtol(per, NULL, 10) > 1) {
        ds_text_append(r->per, sizeof r->per, "%s %s", per,
                       ds_unit_find(unit) ? unit : ds_caption("piece", r->rules->locale->name));
    } else if (is_a_measure(per, r->rules->locale, false)) {
        ds_text_append(r->per, sizeof r->per, "%s", per);
    } else if (ds_cell_means_yes(side_cell(r, DS_BY_WEIGHT_COLUMN)) ||
               ds_text_equal(per, DS_PER_WEIGHT)) {
        r->product->is_by_weight = true;
        ds_text_append(r->per, sizeof r->per, "%s", unit_of_weighed_goods(r));
    }
}

static bool find_currency(row *r, ds_error *err)
{
    const char *cell = side_cell(r, DS_CURRENCY_COLUMN);

    if (!*cell || ds_currency_parse(cell, &r->currency, err))
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "wrong-currency", NULL,
                 "the row's currency %s is not known; write its three-letter code, such as EUR",
                 DS_QUOTED(cell));
    return false;
}

static bool check_currency(const ds_currency *stated, const ds_currency *other, const char *whose,
                           ds_error *err)
{
    if (!stated->sign[0] || !other->sign[0] || ds_currencies_match(stated, other))
        return true;
    return ds_fail_option(err, "wrong-currency", "currency",
                          "the table says %s, which is not %s currency, %s; correct it, or change "
                          "currency=",
                          stated->is_only_a_sign ? stated->sign : stated->code, whose,
                          other->is_only_a_sign ? other->sign : other->code);
}

static int decimals_of(const ds_currency *stated, const ds_currency *jobs)
{
    if (stated->sign[0])
        return stated->decimals;
    return jobs->sign[0] ? jobs->decimals : 2;
}

static bool write_cents(const char *cell, int decimals, char *room, ds_error *err)
{
    size_t whole = strspn(cell, "0123456789");
    long long parts = DS_DECIMAL_ONE / ds_decimal_unit(decimals);
    long long cents = strtoll(cell, NULL, 10);

    if (whole == 0 || whole > 12 || (cell[whole] && strcmp(cell + whole, ".0") != 0))
        return ds_fail(err, "bad-price",
                       "the heading says cents, but %s is no whole number; correct one of them",
                       DS_QUOTED(cell));
    /* Four decimals cannot be taken for thousands. */
    snprintf(room, DS_PRODUCT_TEXT_SIZE, "%lld.%04lld", cents / parts,
             cents % parts * (10000 / parts));
    return true;
}

/* Adds to the cell what it leaves to its heading and its row. */
static bool complete(const row *r, ds_field field, const ds_heading *heading, ds_error *err)
{
    const char **value = &r->product->values[field];
    const char *per = heading->amount[0] || field == DS_FIELD_UNIT_PRICE ? heading->amount : r->per;
    const ds_currency *currency = r->currency.sign[0] ? &r->currency : &heading->currency;
    const ds_currency *jobs = &r->rules->prices.currency;
    bool in_cents = ds_heading_says(heading, DS_SAYS_CENTS);
    char *room = r->product->rooms[field];
    ds_price typed;
    ds_error ignored;

    if ((!in_cents && !*per && !currency->sign[0]) || strlen(*value) > DS_PRODUCT_TEXT_SIZE / 2 ||
        !ds_price_parse(*value, &any_style, &typed, &ignored))
        return true;

    const ds_currency *own = &typed.money.currency;
    if (!check_currency(currency, jobs, "the job's", err) ||
        !check_currency(&r->currency, own, "the price's", err))
        return false;
    if (!in_cents || own->sign[0])
        snprintf(room, DS_PRODUCT_TEXT_SIZE, "%s", *value);
    else if (!write_cents(*value, decimals_of(currency, jobs), room, err))
        return false;
    /* A heading's currency is not printed, unless the decimals hang on it. */
    if (!own->sign[0] && !jobs->sign[0] && !typed.per[0] && currency->sign[0] &&
        (currency == &r->currency || currency->decimals != 2))
        ds_text_append(room, DS_PRODUCT_TEXT_SIZE, " %s",
                       currency->is_only_a_sign ? currency->sign : currency->code);
    if (*per && !typed.per[0] && typed.count == 1 && field != DS_FIELD_DEPOSIT)
        ds_text_append(room, DS_PRODUCT_TEXT_SIZE, "/%s", per);
    *value = room;
    return true;
}

/* Tills write "variable" for a price that is keyed in at each sale. */
static bool is_no_price(const char *cell)
{
    return ds_cell_means_nothing(cell) || ds_text_equal(cell, "variable");
}

static bool read_money(const row *r, ds_field field, int column, ds_error *err)
{
    ds_product *p = r->product;
    const char *text = ds_rows_cell(r->rows, column);

    /* A former price or a deposit of nothing is none. */
    bool is_empty = field == DS_FIELD_PRICE ? is_no_price(ds_rows_value(r->rows, column))
                                            : !has_amount(r, column);
    if (column == DS_NO_COLUMN || is_empty) {
        p->fields[field] = p->values[field] = column == DS_NO_COLUMN ? NULL : "";
        return true;
    }
    p->fields[field] = text;
    p->values[field] = ds_rows_value(r->rows, column);
    if (!complete(r, field, ds_columns_meaning(r->columns, column), err))
        return ds_fail_in_field(err, ds_field_name(field));
    return true;
}

/* Some lists repeat the price where there is no sale. */
static bool compare_with_regular(const row *r, bool *is_lower, ds_error *err)
{
    const ds_product *p = r->product;
    ds_price_style style = r->rules->prices;
    ds_price sale;
    ds_price regular;
    ds_error ignored;

    *is_lower = true;
    if (!ds_price_parse(p->values[DS_FIELD_PRICE], &style, &sale, &ignored) ||
        !ds_price_parse(p->values[DS_FIELD_WAS_PRICE], &style, &regular, &ignored))
        return true;

    ds_decimal each = sale.money.amount / sale.count;
    *is_lower = each < regular.money.amount / regular.count;
    if (each <= regular.money.amount / regular.count)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "ambiguous-price", "column-price",
                 "the sale price %s is above the regular one, %s; correct it, or print one column "
                 "whatever the other says",
                 DS_QUOTED(p->fields[DS_FIELD_PRICE]), DS_QUOTED(p->fields[DS_FIELD_WAS_PRICE]));
    ds_error_suggest(err, ds_column_letters(r->columns->side[DS_SALE_PRICE_COLUMN]).text);
    ds_error_suggest(err, ds_column_letters(r->columns->of[DS_FIELD_PRICE]).text);
    return false;
}

static bool read_sale(const row *r, int regular, ds_error *err)
{
    int sale = r->columns->side[DS_SALE_PRICE_COLUMN];
    bool *is_on = &r->product->is_on_sale;

    if (sale == DS_NO_COLUMN || !has_amount(r, sale))
        return true;
    if (!ds_sale_is_on(r->columns, r->rows, r->rules, is_on, err))
        return false;
    return !*is_on ||
           (read_money(r, DS_FIELD_PRICE, sale, err) &&
            read_money(r, DS_FIELD_WAS_PRICE, regular, err) && compare_with_regular(r, is_on, err));
}

static bool check_tax(const row *r, ds_error *err)
{
    int price = r->columns->of[DS_FIELD_PRICE];

    if (r->columns->is_price_chosen || price == DS_NO_COLUMN ||
        !ds_cell_means_no(side_cell(r, DS_TAX_INCLUDED_COLUMN)))
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "before-tax", "column-price",
                 "the row says that its price does not include tax; add a column with tax, or else "
                 "print this one as it is");
    ds_error_suggest(err, ds_column_letters(price).text);
    return false;
}

bool ds_row_prices_read(const ds_columns *columns, const ds_rows *rows,
                        const ds_product_rules *rules, ds_product *product, ds_error *err)
{
    row r = {columns, rows, rules, product};
    int price = columns->of[DS_FIELD_PRICE];
    int unit_price = columns->of[DS_FIELD_UNIT_PRICE];
    ds_error ignored;

    if (columns->fallback[DS_FIELD_PRICE] != DS_NO_COLUMN && !has_amount(&r, price))
        price = columns->fallback[DS_FIELD_PRICE];
    product->is_on_sale = product->is_by_weight = false;
    find_per(&r);
    if (!check_tax(&r, err) || !find_currency(&r, err) || !read_sale(&r, price, err))
        return ds_fail_in_field(err, "price");
    if (!product->is_on_sale &&
        !(read_money(&r, DS_FIELD_PRICE, price, err) &&
          read_money(&r, DS_FIELD_WAS_PRICE, columns->of[DS_FIELD_WAS_PRICE], err)))
        return false;
    if (!read_money(&r, DS_FIELD_DEPOSIT, columns->of[DS_FIELD_DEPOSIT], err) ||
        !read_money(&r, DS_FIELD_UNIT_PRICE, unit_price, err))
        return false;
    /* In a sale, nothing tells which of the two prices the file's unit price belongs to. */
    if (unit_price != DS_NO_COLUMN &&
        (product->is_on_sale || !ds_cell_check(ds_rows_cell(rows, unit_price), &ignored)))
        product->fields[DS_FIELD_UNIT_PRICE] = product->values[DS_FIELD_UNIT_PRICE] = "";
    return true;
}
