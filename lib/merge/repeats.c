#include "merge/repeats.h"

#include "base/hash.h"

enum { PRICE_BITS = 24 };

/* Whether it helps a shopper to tell which product this is. */
static bool is_naming(ds_field field)
{
    ds_field_type type = ds_field_specs[field].type;

    return type != DS_MONEY && type != DS_PERCENT && type != DS_CODE && type != DS_BARCODE;
}

static bool is_not_naming(ds_field_ref field, const void *context)
{
    (void)context;
    return !is_naming(field.id);
}

static bool add_value(ds_field_ref field, const void *context)
{
    ds_repeats *r = *(ds_repeats *const *)context;
    const char *text = is_naming(field.id) ? ds_values_get(&r->maker->values, field).text : NULL;

    r->shows_sku |= field.id == DS_FIELD_SKU;
    if (text)
        r->words = ds_hash_text(r->words, text);
    return false;
}

/* A text that has a price in it too counts by its other fields. */
static void take_text(void *context, const ds_element *element, const char *text)
{
    ds_repeats *r = context;

    if (ds_element_any_field(element, is_not_naming, NULL)) {
        ds_element_any_field(element, add_value, &r);
    } else {
        r->words = ds_hash_text(r->words, text);
        r->is_cut |= strstr(text, "\u2026") != NULL;
    }
}

static bool must_be_unique(const ds_maker *maker, ds_field field)
{
    const ds_field_uses *uses = &maker->template.uses;

    return ds_field_is(field, DS_UNIQUE) &&
           (uses->encodes[field] || (field == DS_FIELD_SSCC && uses->names[field])) &&
           (maker->values.given[field] || ds_columns_have(&maker->values.products->columns, field));
}

bool ds_repeats_open(ds_repeats *r, ds_maker *maker, ds_products *products, const bool *is_shown,
                     ds_error *err)
{
    size_t rows = (size_t)products->rows.total;
    size_t codes = 0;

    *r = (ds_repeats){maker, products, is_shown};
    if (must_be_unique(maker, DS_FIELD_SSCC) &&
        maker->setup.settings->serial_each == DS_SERIAL_A_COPY)
        return ds_fail_option(err, "conflicting-options", "serial-each",
                              "the table has SSCCs of its own, so its copies cannot have one each; "
                              "give each pallet a row, or ignore them with column-sscc=none");
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        codes += must_be_unique(maker, field) ? rows : 0;
    if (codes > 0 && !ds_digests_open(&r->codes, codes, err))
        return false;
    if (maker->template.uses.needs[DS_FIELD_BARCODE] &&
        maker->template.uses.needs[DS_FIELD_PRICE] && !maker->values.given[DS_FIELD_BARCODE] &&
        ds_columns_have(&products->columns, DS_FIELD_BARCODE) &&
        !ds_digests_open(&r->barcodes, rows, err))
        return false;
    if (!maker->template.uses.names[DS_FIELD_NAME] ||
        products->columns.of[DS_FIELD_NAME] == DS_NO_COLUMN)
        return true;
    maker->layout.statements = (ds_statement_watcher){.text = take_text, .context = r};
    return ds_digests_open(&r->labels, rows, err);
}

void ds_repeats_start_row(ds_repeats *r)
{
    const char *code =
        r->barcodes.slots ? ds_product_text(&r->products->row, DS_FIELD_BARCODE) : "";

    /* A UPC is the EAN that has a zero before it. */
    code += strspn(code, "0");
    r->barcode = *code ? ds_hash_text(0, code) : 0;
    r->words = ds_hash("", 0);
    r->shows_sku = r->is_cut = false;
}

static void check_code(const ds_repeats *r, ds_field field, const ds_report *report)
{
    const char *code = ds_field_given(&r->maker->fields, field);
    uint64_t digest = ds_hash(&field, sizeof field);

    for (const char *c = code; c && *c; c++)
        if (*c != ' ' || field != DS_FIELD_SSCC)
            digest = ds_hash_more(digest, c, 1);

    uint64_t *first = code ? ds_digests_at(&r->codes, digest) : NULL;
    if (first && *first)
        ds_refuse(report, "code-repeated", NULL, NULL,
                  "%s is in row %d too, so two labels would scan alike; give each its whole code",
                  DS_QUOTED(code), (int)*first);
    else if (first)
        *first = (uint64_t)r->products->rows.number;
}

static uint64_t price_digest(const ds_repeats *r)
{
    const ds_fields *fields = &r->maker->fields;
    ds_price price;
    ds_error only_words;

    if (!fields->uses->needs[DS_FIELD_PRICE] || !ds_field_given(fields, DS_FIELD_PRICE) ||
        !ds_field_read_price(fields, DS_FIELD_PRICE, &price, &only_words))
        return 0;
    return ds_hash_text(
               ds_hash(&(ds_decimal){price.money.amount / price.count}, sizeof(ds_decimal)),
               price.per) >>
               (64 - PRICE_BITS) |
           1;
}

static void check_barcode(const ds_repeats *r, const ds_report *report)
{
    uint64_t price = r->barcode ? price_digest(r) : 0;
    uint64_t *first = price ? ds_digests_at(&r->barcodes, r->barcode) : NULL;

    if (first && !*first)
        *first = (uint64_t)r->products->rows.number << PRICE_BITS | price;
    else if (first && (*first & ((1U << PRICE_BITS) - 1)) != price)
        ds_warn(report, "barcode-shared",
                "row %d has the same barcode and another price, and a till rings only one; "
                "correct the barcode or the price",
                (int)(*first >> PRICE_BITS));
}

/* Whether a column has short words that the label leaves off, or cuts off. */
static bool may_tell_apart(const ds_repeats *r, int column)
{
    const ds_columns *columns = &r->products->columns;
    const ds_column *c = &columns->all[column];

    if (r->is_shown[column])
        return r->is_cut &&
               (column == columns->of[DS_FIELD_NAME] || column == columns->of[DS_FIELD_VARIANT] ||
                ds_columns_fill(columns, DS_FIELD_OPTION, column));
    return ds_profile_mostly(&c->cells, c->cells.words) &&
           !ds_profile_mostly(&c->cells, c->cells.prose) && !c->is_known &&
           !ds_heading_says(&c->meaning, DS_SENSE(COST) | DS_SENSE(CODE) | DS_SENSE(TAX));
}

typedef struct {
    int row;
    int telling_column; /* or DS_NO_COLUMN */
    bool sku, barcode;
} difference;

static bool compare_with(const ds_repeats *r, int64_t offset, difference *d, ds_error *err)
{
    const ds_columns *columns = &r->products->columns;
    ds_rows *rows = &r->products->rows;
    ds_row_mark here = ds_products_mark(r->products);
    uint64_t digests[DS_MOST_COLUMNS];

    for (int i = 0; i < columns->width; i++)
        digests[i] = ds_hash_text(0, ds_rows_cell(rows, i));
    if (!ds_rows_go_to(rows, offset, err) || !ds_rows_next(rows))
        return ds_fail_system(err, "cannot read the spooled table");
    *d = (difference){rows->number, DS_NO_COLUMN};
    for (int i = columns->width - 1; i >= 0; i--) {
        if (digests[i] == ds_hash_text(0, ds_rows_cell(rows, i)))
            continue;
        d->sku |= i == columns->of[DS_FIELD_SKU];
        d->barcode |=
            i == columns->of[DS_FIELD_BARCODE] && r->maker->template.uses.needs[DS_FIELD_BARCODE];
        d->telling_column = may_tell_apart(r, i) ? i : d->telling_column;
    }
    return ds_products_go_to(r->products, here, err);
}

static void refuse_twin(const ds_repeats *r, const difference *d, bool prices_differ,
                        const ds_report *report)
{
    const char *what = prices_differ ? "price" : "barcode";
    const char *name = ds_product_text(&r->products->row, DS_FIELD_NAME);

    if (d->telling_column != DS_NO_COLUMN && !r->is_shown[d->telling_column] &&
        r->maker->template.uses.needs[DS_FIELD_VARIANT])
        ds_refuse(
            report, "labels-alike", "column-variant", ds_column_letters(d->telling_column).text,
            "%s would read like row %d, which has another %s; tell them apart, as by printing %s",
            DS_QUOTED(name), d->row, what,
            ds_columns_title(&r->products->columns, d->telling_column).text);
    else
        ds_refuse(report, "labels-alike", NULL, NULL,
                  "%s would read like row %d, which has another %s; %s", DS_QUOTED(name), d->row,
                  what,
                  r->is_cut ? "shorten their names, so that what differs has room"
                            : "add what differs to their names");
}

bool ds_repeats_check_row(ds_repeats *r, const ds_report *report, ds_error *err)
{
    for (ds_field field = 0; r->codes.slots && field < DS_FIELD_COUNT; field++)
        if (must_be_unique(r->maker, field))
            check_code(r, field, report);
    check_barcode(r, report);
    if (!r->labels.slots || !ds_product_has(&r->products->row, DS_FIELD_NAME))
        return true;

    uint64_t price = price_digest(r);
    uint64_t *first = ds_digests_at(&r->labels, r->words);
    uint64_t first_price = *first & ((1U << PRICE_BITS) - 1);
    bool prices_differ = price && first_price && price != first_price;
    difference d;

    if (!*first || (price && !first_price)) {
        *first = (uint64_t)(r->products->rows.offset + 1) << PRICE_BITS | price;
        return true;
    }
    if (!compare_with(r, (int64_t)(*first >> PRICE_BITS) - 1, &d, err))
        return false;

    /* Item numbers tell a clerk which is which, but are no excuse for leaving off a variant. */
    bool has_lost_words = d.telling_column != DS_NO_COLUMN;
    bool is_told_by_sku = r->shows_sku && d.sku;
    if (prices_differ ? has_lost_words || !is_told_by_sku
                      : d.barcode && has_lost_words && !is_told_by_sku)
        refuse_twin(r, &d, prices_differ, report);
    return true;
}

void ds_repeats_close(ds_repeats *r)
{
    if (r->maker)
        r->maker->layout.statements = (ds_statement_watcher){0};
    ds_digests_close(&r->codes);
    ds_digests_close(&r->labels);
    ds_digests_close(&r->barcodes);
}
