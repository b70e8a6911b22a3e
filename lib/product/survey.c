#include "product/survey.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/check_digit.h"
#include "base/text.h"
#include "product/row_shape.h"
#include "product/row_size.h"
#include "value/name_size.h"
#include "value/unit_price.h"

typedef struct {
    int marks[2]; /* prices that are sure to have a decimal point, and a decimal comma */
    ds_currency currency;
    bool mixed;
} evidence;

typedef struct {
    evidence all, above_total;
    ds_price_neighbours neighbours;
    bool has_product, trims_skus;
    double sum_of_codes;
    int total_row;
    int names, names_with_size;
    int garments[DS_POSSIBLE_GARMENT + 1]; /* at DS_NO_GARMENT, the sizes that are sure measures */
    unsigned by_the_ounce, telling_attributes;
    int codes, gtins;
    int rows_by_cells[DS_MOST_COLUMNS + 1];
    int unrestorable_row; /* the first whose short code no zeros make valid */
} survey;

static bool is_numeric(const char *text)
{
    return !text[strspn(text, "0123456789.,' E+")];
}

/* Spreadsheets sum the barcodes too, and one such sum in ten has a right check digit. */
static bool reads_as_total(const ds_products *p, const char *code, double codes_above)
{
    const char *word = ds_product_text(&p->row, DS_FIELD_NAME);

    if (is_numeric(word)) {
        word = "";
        for (int i = 0; i < p->rows.count && !*word; i++)
            word = p->rows.cells[i];
    }
    return is_numeric(code) &&
           (!*code || !ds_gtin_valid(code) || strtod(code, NULL) == codes_above) &&
           ds_text_is_listed("total", word);
}

static bool is_worked_out(const ds_product *row, const char *text)
{
    return (uintptr_t)text - (uintptr_t)row->rooms < sizeof row->rooms;
}

static void count_prices(const ds_products *products, evidence *e)
{
    static const ds_field prices[] = {DS_FIELD_PRICE, DS_FIELD_WAS_PRICE, DS_FIELD_DEPOSIT};
    static const ds_price_style open = {.decimal_mark = '.'};
    ds_error ignored;

    for (int i = 0; i < DS_COUNT(prices); i++) {
        const char *text = products->row.cells[prices[i]].text;
        const char *value = products->row.cells[prices[i]].value;
        ds_price price;

        if (!text || !*text || !ds_price_parse(value, &open, &price, &ignored))
            continue;

        /* Only what was typed shows the mark: not a stored number, nor one in cents. */
        ds_money money = price.money;
        if (money.decimal_mark && ds_text_starts(value, text) &&
            !is_worked_out(&products->row, text) && (products->rows.separator || text == value))
            e->marks[money.decimal_mark == ',']++;
        if (money.currency.sign[0]) {
            e->mixed |= e->currency.sign[0] && strcmp(e->currency.sign, money.currency.sign) != 0;
            money.currency.decimals = ds_max(money.currency.decimals, e->currency.decimals);
            e->currency = money.currency;
        }
    }
}

static void look_at_size(const ds_products *p, survey *s)
{
    const char *name = ds_product_text(&p->row, DS_FIELD_NAME);
    const char *size = ds_product_text(&p->row, DS_FIELD_SIZE);
    char room[DS_CELL_ROOM];
    ds_quantity q;
    bool is_readable = false;

    if (p->columns.of[DS_FIELD_SIZE] == DS_NO_COLUMN) {
        is_readable = ds_name_size_find(name, p->rules.locale, room, sizeof room, &q);
        s->names += *name != '\0';
        s->names_with_size += is_readable;
    } else if (*size) {
        ds_garment_size garment = ds_garment_size_of(size);

        is_readable = ds_quantity_read(size, p->rules.locale, &q) == DS_QUANTITY;
        s->garments[garment] += is_readable || garment != DS_NO_GARMENT;
    }
    if (is_readable && q.unit->dimension <= DS_VOLUME && ds_is_priced_by_the_ounce(q.unit))
        s->by_the_ounce |= 1U << q.unit->dimension;
}

static void conclude_sizes(const survey *s, const ds_columns *columns, ds_product_rules *rules)
{
    int measures = s->garments[DS_NO_GARMENT];
    int garments = s->garments[DS_GARMENT];

    /* One bucket of 10 l among the tools is no list of groceries. */
    rules->names_have_sizes = !columns->is_chosen[DS_FIELD_SIZE] && !rules->size_is_given &&
                              s->names_with_size > 0 && 3 * s->names_with_size >= s->names;
    if (garments > measures || (measures == 0 && (columns->of[DS_FIELD_COLOUR] != DS_NO_COLUMN ||
                                                  s->garments[DS_LIKELY_GARMENT])))
        rules->garments = DS_MOSTLY_GARMENTS;
    else
        rules->garments = garments > 0 ? DS_SOME_GARMENTS : DS_NO_GARMENTS;
    /* An American shop must compare all sizes of a commodity by one unit. */
    rules->by_the_ounce = rules->locale->units == DS_UNITS_US ? s->by_the_ounce : 0;
}

static void look_at_product(const ds_products *p, survey *s)
{
    const char *code = ds_product_text(&p->row, DS_FIELD_BARCODE);

    if (!s->has_product || !reads_as_total(p, code, s->sum_of_codes)) {
        s->has_product = true;
        s->total_row = 0;
        s->sum_of_codes += strtod(code, NULL);
        if (strchr(ds_product_text(&p->row, DS_FIELD_SKU), '.'))
            s->trims_skus &= ds_code_has_idle_decimal(ds_product_text(&p->row, DS_FIELD_SKU));
    } else if (!s->total_row) {
        s->total_row = p->rows.number;
        s->above_total = s->all;
    }
    count_prices(p, &s->all);
    look_at_size(p, s);
    if (p->variants.namesakes.slots)
        s->telling_attributes |= ds_variants_meet(&p->variants, &p->columns, &p->rows, &p->row);
    ds_row_count_neighbours(&p->columns, &p->rows, &s->neighbours);
    s->rows_by_cells[p->rows.count]++;
    s->codes += *code != '\0';
    s->gtins += *code && ds_code_kind_of(code) < DS_CODE_REMARK;
}

static bool has_unrestorable_code(const ds_products *p)
{
    char room[DS_CODE_SIZE];
    const char *code = NULL;
    ds_error ignored;

    if (*ds_rows_cell(&p->rows, p->columns.of[DS_FIELD_SYMBOLOGY]) ||
        !ds_cell_code(ds_product_text(&p->row, DS_FIELD_BARCODE), room, &code, &ignored))
        return false;
    return ds_code_is_short(code) && !ds_code_restore(code, room);
}

/* Of the counts that are equally common, the one that the headings have. */
static int usual_cells(const survey *s, int headings)
{
    int usual = headings;

    for (int count = 1; count <= DS_MOST_COLUMNS; count++)
        if (s->rows_by_cells[count] > s->rows_by_cells[usual])
            usual = count;
    return usual;
}

/* The rest of the column outranks the locale, which is mostly about how to write. */
static void conclude_style(const evidence *e, ds_price_style *style)
{
    style->mark_was_seen = !e->marks[0] != !e->marks[1];
    if (style->mark_was_seen)
        style->decimal_mark = e->marks[0] ? '.' : ',';
    if (!style->currency.sign[0] && !e->mixed)
        style->currency = e->currency;
}

bool ds_products_survey(ds_products *products, ds_error *err)
{
    ds_product_rules *rules = &products->rules;
    survey s = {.trims_skus = true, .unrestorable_row = INT_MAX};
    ds_error ignored;

    if (!ds_products_rewind(products, err))
        return false;
    if (rules->uses->needs[DS_FIELD_ATTRIBUTE] &&
        products->columns.of[DS_FIELD_ATTRIBUTE] != DS_NO_COLUMN &&
        !ds_digests_open(&products->variants.namesakes, (size_t)products->rows.total, err))
        return false;
    for (ds_row_kind kind; (kind = ds_products_next(products, &ignored)) != DS_ROW_END;) {
        if (s.unrestorable_row == INT_MAX && has_unrestorable_code(products))
            s.unrestorable_row = products->rows.number;
        if (kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD)
            look_at_product(products, &s);
    }
    rules->total_row = s.total_row;
    rules->trims_skus = s.trims_skus;
    rules->restores_zeros = s.unrestorable_row >= (s.total_row ? s.total_row : INT_MAX);
    rules->has_gtins = s.gtins > 0 && 2 * s.gtins >= s.codes;
    rules->neighbours = s.neighbours;
    rules->usual_cells = usual_cells(&s, products->columns.count);
    conclude_style(s.total_row ? &s.above_total : &s.all, &rules->prices);
    conclude_sizes(&s, &products->columns, rules);
    rules->telling_attributes = s.telling_attributes;
    return true;
}
