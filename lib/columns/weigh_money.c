#include "columns/weigh_money.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "columns/cells.h"
#include "columns/claims.h"
#include "columns/weigh_goods.h"
#include "table/cells.h"

/* Of a column's amounts beside those of a price. */
typedef struct {
    int higher, taxed; /* of which by no more than any country's tax */
    int same, lower, halved;
    int none;
} comparison;

static comparison compare(const ds_contest *c, int column, int price_column)
{
    comparison k = {0};

    DS_EACH_ROW (c->columns, c->rows) {
        ds_decimal price = ds_cell_amount(c->columns, c->rows, price_column);
        ds_decimal amount = ds_cell_amount(c->columns, c->rows, column);

        if (price <= 0)
            continue;
        ++*(amount <= 0      ? &k.none
            : amount > price ? &k.higher
            : amount < price ? &k.lower
                             : &k.same);
        k.taxed += amount > price && amount - price < price / 3;
        k.halved += amount > 0 && amount <= price / 2;
    }
    return k;
}

static const ds_heading *meaning(const ds_contest *c, const ds_claim *claim)
{
    return &ds_claim_column(c, claim)->meaning;
}

/* Odoo's price_unit is a price, and Clover's "Price Unit" is a unit. */
static bool is_no_unit(const ds_contest *c, const ds_claim *claim)
{
    return !ds_claim_column(c, claim)->claims.weights[DS_FIELD_PRICE_PER];
}

static bool is_in_jobs_currency(const ds_contest *c, const ds_claim *claim)
{
    const ds_currency *named = &meaning(c, claim)->currency;

    return !c->hints->currency.sign[0] || !named->sign[0] ||
           ds_currencies_match(named, &c->hints->currency);
}

static bool is_of_a_piece(const ds_contest *c, const ds_claim *claim)
{
    return !meaning(c, claim)->amount[0];
}

static bool is_sale(const ds_contest *c, const ds_claim *claim)
{
    return ds_price_kind_of(meaning(c, claim)) == DS_SALE_PRICE &&
           !ds_claim_column(c, claim)->is_known;
}

/* Beside a price and a size, "Unit price" is the price of a kilogram, and is checked as one. */
static bool is_no_unit_price(const ds_contest *c, const ds_claim *claim)
{
    if (!ds_claim_column(c, claim)->claims.weights[DS_FIELD_UNIT_PRICE])
        return true;
    if (c->columns->of[DS_FIELD_SIZE] != DS_NO_COLUMN || !is_of_a_piece(c, claim))
        return false;
    DS_EACH_ROW (c->columns, c->rows)
        if (strchr(ds_rows_cell(c->rows, claim->column), '/'))
            return false;
    return true;
}

/* Where one says "with tax" and another does not, the other may be without it. */
static void weigh_tax(ds_contest *c)
{
    ds_claim *gross = NULL;
    bool is_ever_lower = false;

    DS_EACH_CLAIM (claim, c)
        if (!claim->is_doubtful && ds_heading_includes_tax(meaning(c, claim)) &&
            (!gross || claim->weight > gross->weight))
            gross = claim;
    if (!gross)
        return;
    DS_EACH_CLAIM (claim, c)
        if (!is_ever_lower && !ds_heading_includes_tax(meaning(c, claim)))
            is_ever_lower = compare(c, claim->column, gross->column).higher > 0;
    DS_EACH_CLAIM (claim, c)
        if (ds_heading_includes_tax(meaning(c, claim)) && !is_ever_lower)
            claim->weight += DS_CLEAR_LEAD;
    DS_EACH_CLAIM (claim, c)
        if (!ds_heading_includes_tax(meaning(c, claim)) && !ds_claim_column(c, claim)->is_known)
            claim->weight = ds_min(claim->weight, gross->weight);
}

/* A bare "Price VAT" is the price with tax if its amounts are. */
static void settle_price_with_tax(ds_contest *c, const ds_claim *leader)
{
    DS_EACH_CLAIM (claim, c) {
        const ds_heading *h = meaning(c, claim);
        comparison k =
            claim->is_doubtful && ds_heading_says(h, DS_SENSE(TAX)) && !h->has_unknown_word
                ? compare(c, claim->column, leader->column)
                : (comparison){0};

        if (k.taxed > 0 && k.taxed == k.higher && k.lower == 0)
            *claim = (ds_claim){claim->column, leader->weight + DS_CLEAR_LEAD};
    }
}

/* "Price + VAT" may be the sum, and so may a total beside a column of tax. */
static void enter_sums_with_tax(ds_contest *c, const ds_claim *leader)
{
    bool has_tax = false;

    for (int i = 0; i < c->columns->width; i++)
        has_tax |= ds_heading_says(&c->columns->all[i].meaning, DS_SENSE(TAX));
    for (int i = 0; i < c->columns->width && has_tax; i++) {
        const ds_heading *h = &c->columns->all[i].meaning;
        bool is_sum = strchr(ds_columns_heading(c->columns, i), '+')
                          ? ds_price_kind_of(h) == DS_TRADE_PRICE &&
                                !ds_heading_says(h, DS_SENSE(COST)) &&
                                ds_price_weight(h) == ds_price_weight(meaning(c, leader))
                          : ds_text_is_listed("total", h->text);
        comparison k =
            is_sum && i != leader->column ? compare(c, i, leader->column) : (comparison){0};

        if (2 * k.taxed > k.higher + k.lower)
            *ds_contest_enter(c, i) = (ds_claim){i, leader->weight, .is_doubtful = true};
    }
}

/* With no heading for it, the price is where the amounts have a currency, or else in the only
 * column of amounts, if that has cents or its heading has a currency. */
static void enter_price_by_cells(ds_contest *c)
{
    int with_amounts = 0;

    for (int i = 0; i < c->columns->width; i++) {
        const ds_profile *cells = &c->columns->all[i].cells;

        with_amounts += ds_profile_mostly(cells, cells->with_cents) ||
                        (ds_profile_mostly(cells, cells->money - cells->gtins) &&
                         *ds_columns_heading(c->columns, i));
    }
    for (int i = 0; i < c->columns->width; i++) {
        const ds_column *column = &c->columns->all[i];
        const ds_profile *cells = &column->cells;
        bool is_headed = *ds_columns_heading(c->columns, i);
        bool is_the_one =
            with_amounts == 1 &&
            (is_headed ? column->meaning.currency.sign[0] && ds_profile_mostly(cells, cells->money)
                       : ds_profile_mostly(cells, cells->with_cents));

        if (ds_column_is_unknown(column) &&
            (is_the_one || ds_profile_mostly(cells, cells->with_sign)))
            *ds_contest_enter(c, i) = (ds_claim){i, DS_BY_CELLS, is_headed && !is_the_one};
    }
}

void ds_weigh_price(ds_contest *c)
{
    bool has_own = false;
    bool has_quantity = false;

    for (int i = 0; i < c->columns->width; i++)
        has_quantity |= ds_heading_says(&c->columns->all[i].meaning, DS_SENSE(QUANTITY));
    ds_contest_prefer(c, is_no_unit);
    DS_EACH_CLAIM (claim, c) {
        claim->is_out = !is_no_unit(c, claim) && ds_claim_column(c, claim)->cells.money == 0;
        /* Beside a quantity, an "Amount" is for all of it. */
        claim->is_doubtful |= claim->weight == DS_POSSIBLE && has_quantity;
        has_own |= !claim->is_doubtful && !is_sale(c, claim) &&
                   claim->weight > DS_RECOMMENDED_PRICE &&
                   ds_claim_column(c, claim)->cells.money > 0;
    }
    /* With no other price of the shop's own, "Sale price" is simply what it sells for. */
    DS_EACH_CLAIM (claim, c)
        claim->is_out = has_own && is_sale(c, claim);
    if (has_own)
        ds_contest_prefer(c, is_no_unit_price);
    ds_contest_prefer(c, is_of_a_piece);
    ds_contest_prefer(c, is_in_jobs_currency);
    weigh_tax(c);

    ds_claim *leader = ds_contest_leader(c);
    if (!leader) {
        enter_price_by_cells(c);
        return;
    }
    DS_EACH_CLAIM (claim, c) {
        int says = ds_price_weight(meaning(c, claim));

        /* A row with no new price keeps its present one, and a regular price that is never the
         * lower one is the former price. */
        claim->is_fallback = says >= DS_REGULAR_PRICE && claim->weight >= DS_REGULAR_PRICE &&
                             ds_heading_says(meaning(c, leader), DS_SENSE(NEW));
        if (claim != leader && says == DS_REGULAR_PRICE &&
            compare(c, claim->column, leader->column).lower == 0)
            *claim =
                (ds_claim){claim->column, DS_BY_CELLS, claim->is_doubtful, .is_fallback = true};
    }
    if (ds_heading_includes_tax(meaning(c, leader)))
        return;
    settle_price_with_tax(c, leader);
    enter_sums_with_tax(c, leader);
}

/* A bare "Offer" may as well hold a yes, words, or the amount off. */
static void weigh_bare_offer(const ds_contest *c, ds_claim *claim, int price)
{
    const ds_column *column = ds_claim_column(c, claim);
    const ds_field_uses *uses = c->hints->uses;
    int prices = 0;
    int amounts = 0;
    int others = 0;

    DS_EACH_ROW (c->columns, c->rows) {
        const char *cell = ds_rows_cell(c->rows, claim->column);
        const char *after_number = cell + strspn(cell, "0123456789");
        ds_decimal regular = ds_cell_amount(c->columns, c->rows, price);
        ds_decimal offer = ds_cell_amount(c->columns, c->rows, claim->column);

        if (regular == 0 || ds_cell_is_blank(c->rows, claim->column, DS_MONEY))
            continue;
        /* A template that shows offers has a place for "3 for 4.00". */
        if ((uses->needs[DS_FIELD_OFFER] && after_number > cell && *after_number &&
             strchr(" /", *after_number) && strpbrk(after_number, "0123456789")) ||
            offer <= 0 || strcmp(cell, "1") == 0 || (offer > regular && !strpbrk(cell, ".,")))
            others++;
        else
            ++*(offer <= regular && offer > regular / 2 ? &prices : &amounts);
    }
    claim->is_out = prices + amounts == 0 ||
                    (uses->needs[DS_FIELD_SALT] && column->claims.weights[DS_FIELD_SALT]);
    claim->is_doubtful = prices <= amounts || others > 0;
}

void ds_weigh_sale_price(ds_contest *c)
{
    int price = c->columns->of[DS_FIELD_PRICE];

    DS_EACH_CLAIM (claim, c) {
        if (price == DS_NO_COLUMN ||
            (c->rows->is_column_hidden[claim->column] && !c->rows->is_column_hidden[price]))
            claim->is_out = true;
        else if (claim->weight < DS_LIKELY)
            weigh_bare_offer(c, claim, price);
    }
    ds_contest_prefer(c, is_of_a_piece);
    ds_contest_prefer(c, is_in_jobs_currency);
    weigh_tax(c);

    /* Whatever its heading, amounts a little under the price in only some rows look like a sale. */
    for (int i = price + 1;
         price != DS_NO_COLUMN && c->matters && i <= price + 2 && i < c->columns->width; i++) {
        const ds_column *column = &c->columns->all[i];
        comparison k = ds_column_is_unknown(column) &&
                               ds_profile_mostly(&column->cells, column->cells.with_cents)
                           ? compare(c, i, price)
                           : (comparison){0};

        if (k.lower > 0 && k.none >= k.lower && k.higher + k.halved == 0)
            *ds_contest_enter(c, i) = (ds_claim){i, DS_BY_CELLS, .is_doubtful = true};
    }
}

void ds_weigh_former_price(ds_contest *c)
{
    int price = c->columns->of[DS_FIELD_PRICE];

    DS_EACH_CLAIM (claim, c) {
        comparison k = claim->weight < DS_LIKELY ? compare(c, claim->column, price)
                                                 : (comparison){.higher = 1};

        claim->is_out = k.higher == 0 || k.lower > 0;
    }
    ds_contest_prefer(c, is_of_a_piece);
    ds_contest_prefer(c, is_in_jobs_currency);
    weigh_tax(c);
}

void ds_weigh_unit_price(ds_contest *c)
{
    DS_EACH_CLAIM (claim, c) {
        claim->is_out = claim->weight < DS_LIKELY && is_no_unit_price(c, claim);
        /* The prices of a kilogram and of 100 g are both true. */
        claim->weight -=
            claim->weight == DS_LIKELY && claim != ds_contest_next(c, NULL) ? DS_CLEAR_LEAD : 0;
    }
}

/* Whether a discount, in per cent or as an amount, mostly leads from one column to another. */
static bool leads_to(const ds_contest *c, int discount, int from, int to)
{
    int fitting = 0;
    int seen = 0;

    DS_EACH_ROW (c->columns, c->rows) {
        const char *cell = ds_rows_cell(c->rows, discount);
        ds_decimal before = ds_cell_amount(c->columns, c->rows, from);
        ds_decimal fall = before - ds_cell_amount(c->columns, c->rows, to);
        ds_decimal off = 0;

        cell += strcspn(cell, "0123456789");
        if (ds_decimal_scan(&cell, &(char){'.'}, &off) != DS_NUMBER || off == 0 || before <= 0 ||
            fall == before)
            continue;

        double share = 100.0 * (double)fall / (double)before * DS_DECIMAL_ONE;
        fitting += fall > 0 && (llabs(fall - off) < DS_DECIMAL_ONE / 50 ||
                                llabs((ds_decimal)share - off) < DS_DECIMAL_ONE ||
                                llabs((ds_decimal)share / 100 - off) < DS_DECIMAL_ONE / 100);
        if (++seen == DS_PROFILED_CELLS)
            break;
    }
    return 2 * fitting > seen;
}

/* It comes off the price, unless it has done so already or may be the supplier's. */
static void weigh_one_discount(const ds_contest *c, ds_claim *claim, int price)
{
    const ds_columns *columns = c->columns;
    const ds_profile *cells = &ds_claim_column(c, claim)->cells;
    bool has_unit = c->field != DS_FIELD_DISCOUNT ||
                    columns->of[DS_FIELD_DISCOUNT_MODE] != DS_NO_COLUMN ||
                    cells->percents + cells->with_sign == cells->seen;

    claim->is_doubtful |= !has_unit ||
                          ds_price_weight(ds_columns_meaning(columns, price)) == DS_CURRENT_PRICE ||
                          ds_columns_have(columns, DS_FIELD_WAS_PRICE);
    for (int i = 0; i < columns->width && !claim->is_out; i++) {
        const ds_column *other = &columns->all[i];
        bool is_trade = ds_price_kind_of(&other->meaning) == DS_TRADE_PRICE;

        if (i == price || i == claim->column || other->cells.money == 0 ||
            (!ds_price_kind_of(&other->meaning) && !ds_column_is_unknown(other)))
            continue;
        claim->is_out =
            (!is_trade && leads_to(c, claim->column, i, price)) ||
            (i == columns->of[DS_FIELD_SALE_PRICE] && leads_to(c, claim->column, price, i));
        claim->is_doubtful |= is_trade && ((i + 1 == claim->column && price > i) ||
                                           leads_to(c, claim->column, price, i));
    }
}

void ds_weigh_discount(ds_contest *c)
{
    const ds_columns *columns = c->columns;
    int price = columns->of[DS_FIELD_PRICE];
    bool is_answered =
        c->field == DS_FIELD_DISCOUNT && (columns->is_chosen[DS_FIELD_DISCOUNT_PERCENT] ||
                                          columns->is_chosen[DS_FIELD_DISCOUNT_AMOUNT]);

    /* An order's discount is an amount. */
    if (price == DS_NO_COLUMN || !c->hints->uses->needs[DS_FIELD_PRICE])
        return;
    /* A bare "Offer" may hold per cent, and so may a few cells under any unknown heading. */
    for (int i = 0; i < columns->width && c->field == DS_FIELD_DISCOUNT_PERCENT; i++) {
        const ds_column *column = &columns->all[i];
        bool is_offer = column->claims.weights[DS_FIELD_SALE_PRICE] == DS_POSSIBLE &&
                        !c->hints->uses->needs[DS_FIELD_OFFER];

        if (column->cells.percents > 0 &&
            (is_offer || (column->cells.reductions > 0 && ds_column_is_unknown(column)) ||
             (i == price + 1 && ds_column_is_unknown(column) &&
              2 * columns->filled[i] <= columns->filled[price])))
            *ds_contest_enter(c, i) = (ds_claim){i, DS_BY_CELLS, .is_doubtful = true};
    }
    DS_EACH_CLAIM (claim, c) {
        if (ds_claim_column(c, claim)->cells.seen > 0 && !ds_claim_column(c, claim)->is_known)
            weigh_one_discount(c, claim, price);
        claim->is_out |= is_answered && claim->is_doubtful;
    }
}

/* A column of dates belongs to the sale if it follows its price, or is empty wherever that is. */
void ds_weigh_sale_end(ds_contest *c)
{
    const ds_columns *columns = c->columns;
    int sale = columns->of[DS_FIELD_SALE_PRICE];

    if (!c->matters || sale == DS_NO_COLUMN || ds_contest_leader(c) ||
        columns->of[DS_FIELD_SALE_PERIOD] != DS_NO_COLUMN)
        return;
    for (int i = 0; i < columns->width; i++) {
        const ds_column *column = &columns->all[i];
        const uint8_t *weights = column->claims.weights;
        bool follows = i > sale && i <= sale + 2;

        if (column->cells.dates == 0 || i == columns->of[DS_FIELD_SALE_START] ||
            weights[DS_FIELD_BEST_BEFORE] || weights[DS_FIELD_USE_BY] >= DS_SURE ||
            weights[DS_FIELD_MADE_ON] || weights[DS_FIELD_DATE])
            continue;
        if (follows || (columns->filled[i] <= columns->filled[sale] &&
                        columns->filled[sale] < columns->filled[columns->of[DS_FIELD_PRICE]]))
            *ds_contest_enter(c, i) = (ds_claim){i, DS_BY_CELLS, .is_doubtful = true};
    }
}
