#include "columns/match.h"

#include <stdlib.h>

#include "base/value.h"
#include "columns/answers.h"
#include "columns/bare_words.h"
#include "columns/claims.h"
#include "columns/exports.h"
#include "columns/missing.h"
#include "columns/remarks.h"
#include "columns/weigh_goods.h"
#include "columns/weigh_money.h"

/* For the fields whose cells say more than whether they are of the right type. */
static void (*const weighers[DS_FIELD_COUNT])(ds_contest *contest) = {
    [DS_FIELD_NAME] = ds_weigh_name,
    [DS_FIELD_UNIT] = ds_weigh_unit,
    [DS_FIELD_SIZE] = ds_weigh_size,
    [DS_FIELD_PRICE] = ds_weigh_price,
    [DS_FIELD_BARCODE] = ds_weigh_barcode,
    [DS_FIELD_SKU] = ds_weigh_sku,
    [DS_FIELD_SALE_PRICE] = ds_weigh_sale_price,
    [DS_FIELD_WAS_PRICE] = ds_weigh_former_price,
    [DS_FIELD_UNIT_PRICE] = ds_weigh_unit_price,
    [DS_FIELD_DISCOUNT_PERCENT] = ds_weigh_discount,
    [DS_FIELD_DISCOUNT_AMOUNT] = ds_weigh_discount,
    [DS_FIELD_DISCOUNT] = ds_weigh_discount,
    [DS_FIELD_SALE_END] = ds_weigh_sale_end,
    [DS_FIELD_OFFER] = ds_weigh_offer,
    [DS_FIELD_VALID_UNTIL] = ds_weigh_last_day,
    [DS_FIELD_USE_BY] = ds_weigh_last_day,
    [DS_FIELD_CLASS] = ds_weigh_class,
    [DS_FIELD_ALLERGEN_TICK] = ds_weigh_allergen_ticks};

static void count_cells(ds_columns *columns, ds_rows *rows)
{
    ds_error met_again_later;

    memcpy(columns->filled, rows->filled, sizeof columns->filled);
    ds_rows_rewind(rows, &met_again_later);
    while (ds_rows_next(rows) && rows->number <= columns->heading_row)
        for (int i = 0; i < rows->count; i++)
            columns->filled[i] -= *rows->cells[i] != '\0';
}

static void profile_cells(ds_columns *columns, ds_rows *rows)
{
    int met[DS_MOST_COLUMNS] = {0};

    DS_EACH_ROW (columns, rows) {
        bool wants_more = false;

        for (int i = 0; i < columns->width; i++) {
            ds_profile_add(&columns->all[i].cells, rows, i);
            met[i] += *ds_rows_cell(rows, i) != '\0';
            wants_more |=
                columns->all[i].cells.seen < DS_PROFILED_CELLS && met[i] < columns->filled[i];
        }
        if (!wants_more)
            break;
    }
}

/* A parcel never goes to a mix of the buyer's address and another. */
static void drop_billing_address(ds_columns *columns)
{
    bool has_shipping = false;

    for (int i = 0; i < columns->width; i++)
        for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
            has_shipping |= ds_field_is(field, DS_OF_ADDRESS) &&
                            columns->all[i].claims.weights[field] >= DS_SURE + DS_POSSIBLE;
    for (int i = 0; i < columns->width && has_shipping; i++)
        if (ds_party_of(ds_columns_heading(columns, i), &columns->all[i].meaning) == DS_FOR_BILLING)
            columns->all[i].claims = (ds_heading_claims){{0}};
}

static bool read_columns(ds_columns *columns, ds_rows *rows, ds_error *err)
{
    int width = DS_MOST_COLUMNS;

    count_cells(columns, rows);
    while (width > columns->count && columns->filled[width - 1] == 0)
        width--;
    columns->all = calloc((size_t)width + 1, sizeof *columns->all);
    if (!columns->all)
        return ds_fail_memory(err);
    columns->width = width;
    for (int i = 0; i < width; i++) {
        columns->all[i].meaning = ds_heading_read(ds_columns_heading(columns, i));
        columns->all[i].claims =
            ds_claims_of(ds_columns_heading(columns, i), &columns->all[i].meaning);
    }
    ds_exports_recognise(columns);
    drop_billing_address(columns);
    profile_cells(columns, rows);
    return true;
}

/* A queue's default may name a column that only some lists have. */
static bool apply_choices(ds_columns *columns, const ds_column_hints *hints, ds_error *err)
{
    for (const ds_option *o = hints->options->items;
         o && o < hints->options->items + hints->options->count; o++) {
        if (!ds_text_starts(o->name, "column-"))
            continue;

        const char *name = o->name + strlen("column-");
        ds_field field = ds_field_find(name);
        int column = DS_NO_COLUMN;

        if (ds_options_get_named(hints->options, "column-", name) != o->value)
            continue;
        if (*o->value && !ds_value_is(o->value, "none|off") &&
            !ds_columns_locate(columns, o->value, &column, err) &&
            (o->origin == DS_FROM_JOB || ds_field_is(field, DS_BASIC))) {
            ds_error_prefix(err, "column-%s: ", name);
            ds_columns_name_option(err, name);
            return false;
        }
        if (field != DS_OWN_FIELD) {
            columns->of[field] = column;
            columns->is_chosen[field] = true;
        }
    }
    return true;
}

static bool is_figure(ds_field field)
{
    ds_field_type type = ds_field_specs[field].type;

    return type == DS_MONEY || type == DS_PERCENT || field == DS_FIELD_PRICE_PER ||
           field == DS_FIELD_PRICE_COUNT;
}

/* One figure is not two things, and what is surely one thing raises no question about another. */
static bool is_spoken_for(const ds_contest *c, int column)
{
    const ds_heading_claims *claims = &c->columns->all[column].claims;
    bool is_weak = claims->is_doubtful[c->field] || c->field == DS_FIELD_OTHER_CHARGE;

    if (column == c->columns->of[DS_FIELD_NAME] &&
        (c->field == DS_FIELD_VARIANT || c->field == DS_FIELD_ATTRIBUTE ||
         c->field == DS_FIELD_BRAND))
        return true;
    for (ds_field other = 0; other < DS_FIELD_COUNT; other++) {
        if (other == c->field)
            continue;
        if (ds_columns_fill(c->columns, other, column) &&
            (is_weak ? c->hints->uses->needs[other]
                     : is_figure(other) && is_figure(c->field) && c->columns->of[other] == column))
            return true;
        if (is_weak && claims->weights[other] >= DS_LIKELY && !claims->is_doubtful[other] &&
            c->hints->uses->needs[other] && !(is_figure(other) && is_figure(c->field)))
            return true;
    }
    return false;
}

/* A sure heading over other cells stays, so that its rows are refused, but gives way to any other.
 */
static void gather(ds_contest *c)
{
    const ds_field_spec *spec = &ds_field_specs[c->field];

    c->count = 0;
    for (int i = 0; i < c->columns->width; i++) {
        const ds_column *column = &c->columns->all[i];
        const ds_profile *cells = &column->cells;
        ds_claim claim = {i, column->claims.weights[c->field],
                          column->claims.is_doubtful[c->field]};

        if (claim.weight == 0 || is_spoken_for(c, i) || (claim.is_doubtful && cells->seen == 0))
            continue;
        /* A bare "Offer" is weighed cell by cell. */
        if (cells->seen > 0 && !ds_profile_suits(cells, spec->type) &&
            !(c->field == DS_FIELD_SALE_PRICE && claim.weight == DS_POSSIBLE)) {
            if (claim.is_doubtful || claim.weight <= DS_POSSIBLE || spec->type == DS_ROW_KIND ||
                c->field == DS_FIELD_PRICE_COUNT ||
                (cells->ticks == cells->seen && !(spec->traits & DS_BASIC)))
                continue;
            claim.weight = cells->money > 0 ? claim.weight : 1;
        }
        c->claims[c->count++] = claim;
    }
}

static bool is_filled(const ds_contest *c, const ds_claim *claim)
{
    return c->columns->filled[claim->column] > 0;
}

static bool has_values(const ds_contest *c, const ds_claim *claim)
{
    return ds_claim_column(c, claim)->cells.seen > 0;
}

static bool is_shown(const ds_contest *c, const ds_claim *claim)
{
    return !c->rows->is_column_hidden[claim->column];
}

static bool matters(const ds_columns *columns, const ds_field_uses *uses, ds_field field)
{
    if (ds_field_is(field, DS_OF_SALE) && !ds_columns_have_sale(columns))
        return uses->names[field];
    return uses->needs[field] ||
           (ds_field_is(field, DS_WITH_INGREDIENTS) && uses->names[DS_FIELD_INGREDIENTS]);
}

/* A heading that is less than sure needs dates below it. */
static ds_field date_in(const ds_columns *columns, int i)
{
    const ds_column *column = &columns->all[i];
    const ds_heading_claims *claims = &column->claims;
    bool has_dates = ds_profile_mostly(&column->cells, column->cells.dates);
    ds_field best = DS_OWN_FIELD;
    int most = 0;

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        if (!ds_field_dates_goods(field))
            continue;
        if (columns->is_chosen[field] && columns->of[field] == i)
            return field;
        if (claims->weights[field] > most &&
            (has_dates || (claims->weights[field] >= DS_SURE && !claims->is_doubtful[field]))) {
            best = field;
            most = claims->weights[field];
        }
    }
    return best;
}

bool ds_columns_match(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                      const ds_report *report, ds_error *err)
{
    ds_contest c = {columns, rows, hints};
    const json_t *answered_in[DS_FIELD_COUNT] = {NULL};

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        columns->of[field] = DS_NO_COLUMN;
    if (!read_columns(columns, rows, err) || !apply_choices(columns, hints, err) ||
        !ds_answers_recall(columns, hints, answered_in, err))
        return false;
    for (c.field = 0; c.field < DS_FIELD_COUNT; c.field++) {
        if (columns->is_chosen[c.field] && !answered_in[c.field])
            continue;
        c.matters = matters(columns, hints->uses, c.field);
        gather(&c);
        ds_contest_prefer(&c, is_filled);
        ds_contest_prefer(&c, has_values);
        if (!ds_field_is(c.field, DS_JOINED))
            ds_contest_prefer(&c, is_shown);
        if (weighers[c.field])
            weighers[c.field](&c);
        if (c.field == DS_FIELD_BARCODE)
            ds_contest_prefer(&c, has_values);
        if (answered_in[c.field] ? !ds_answers_confirm(&c, answered_in[c.field], err)
                                 : !ds_contest_settle(&c, report, err))
            return false;
    }
    for (int i = 0; i < columns->width; i++)
        columns->all[i].date = hints->is_hand_labeller ? date_in(columns, i) : DS_OWN_FIELD;
    if (!ds_bare_words_find(columns, rows, hints, err))
        return false;
    ds_answers_tell(columns, report);
    ds_remarks_check(columns, rows, hints->uses, report);
    return ds_columns_check_missing(columns, hints, report, err);
}
