#include "product/variants.h"

#include <string.h>

#include "base/arith.h"
#include "base/hash.h"
#include "table/cells.h"

enum { MOST_ATTRIBUTES = 4, BITS_AN_ATTRIBUTE = 14, LONGEST_ATTRIBUTE = 48 };

static const char *cell_of(const ds_columns *columns, const ds_rows *rows, ds_field field)
{
    return ds_rows_cell(rows, columns->of[field]);
}

static bool has_options(const ds_columns *columns, const ds_rows *rows)
{
    bool any = *cell_of(columns, rows, DS_FIELD_VARIANT);

    for (int n = 0; !any && ds_columns_nth(columns, DS_FIELD_OPTION, n) != DS_NO_COLUMN; n++)
        any = *ds_rows_cell(rows, ds_columns_nth(columns, DS_FIELD_OPTION, n));
    return any;
}

static ds_row_type type_of(const ds_columns *columns, const ds_rows *rows)
{
    return columns->of[DS_FIELD_ROW_TYPE] == DS_NO_COLUMN
               ? DS_UNKNOWN_ROW
               : ds_row_type_of(cell_of(columns, rows, DS_FIELD_ROW_TYPE));
}

bool ds_row_is_parent(const ds_columns *columns, ds_rows *rows)
{
    ds_row_type type = type_of(columns, rows);
    bool has_no_price =
        columns->of[DS_FIELD_PRICE] != DS_NO_COLUMN && !*cell_of(columns, rows, DS_FIELD_PRICE);
    bool has_variants = columns->of[DS_FIELD_VARIANT] != DS_NO_COLUMN ||
                        columns->of[DS_FIELD_OPTION] != DS_NO_COLUMN;
    int64_t offset = rows->offset;
    ds_error met_again_later;

    if (type == DS_PARENT_ROW)
        return has_no_price || columns->of[DS_FIELD_PRICE] == DS_NO_COLUMN;
    if (!*cell_of(columns, rows, DS_FIELD_NAME) ||
        !(type == DS_PRODUCT_ROW ||
          (type == DS_UNKNOWN_ROW && has_variants && has_no_price && !has_options(columns, rows))))
        return false;

    bool has_next = ds_rows_next(rows);
    while (has_next && type_of(columns, rows) == DS_PICTURE_ROW)
        has_next = ds_rows_next(rows);

    bool is_parent = has_next && !*cell_of(columns, rows, DS_FIELD_PARENT) &&
                     (type_of(columns, rows) == DS_VARIANT_ROW ||
                      (type == DS_UNKNOWN_ROW && !*cell_of(columns, rows, DS_FIELD_NAME) &&
                       has_options(columns, rows)));
    return ds_rows_go_to(rows, offset, &met_again_later) && ds_rows_next(rows) && is_parent;
}

static size_t keep(ds_variants *v, const char *text)
{
    size_t at = v->texts.size;

    ds_buffer_add(&v->texts, text, strlen(text) + 1);
    return v->texts.failed ? 0 : at;
}

static void remember(ds_variants *v, const ds_product *product, int64_t offset)
{
    v->named_at = offset;
    ds_buffer_truncate(&v->texts, 0);
    ds_buffer_add_byte(&v->texts, 0);
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        const ds_cell *cell = &product->cells[field];
        bool is_kept = cell->text && *cell->text &&
                       (ds_field_is(field, DS_INHERITED | DS_OF_PARENT) ||
                        field == DS_FIELD_HANDLE || field == DS_FIELD_SKU);

        v->kept[field].text = is_kept ? keep(v, cell->text) : 0;
        v->kept[field].value =
            is_kept && cell->value != cell->text ? keep(v, cell->value) : v->kept[field].text;
        v->kept[field].column = cell->column;
    }
}

static bool is_heir(const ds_variants *v, const ds_columns *columns, const ds_rows *rows,
                    const ds_product *product)
{
    const char *texts = ds_buffer_text(&v->texts);

    if (v->named_at < 0)
        return false;
    if (ds_product_has(product, DS_FIELD_PARENT))
        return strcmp(ds_product_text(product, DS_FIELD_PARENT),
                      texts + v->kept[DS_FIELD_SKU].text) == 0;
    if (ds_product_has(product, DS_FIELD_HANDLE))
        return strcmp(ds_product_text(product, DS_FIELD_HANDLE),
                      texts + v->kept[DS_FIELD_HANDLE].text) == 0;
    return type_of(columns, rows) == DS_VARIANT_ROW ||
           (columns->of[DS_FIELD_HANDLE] == DS_NO_COLUMN && has_options(columns, rows));
}

void ds_variants_inherit(ds_variants *v, const ds_columns *columns, const ds_rows *rows,
                         ds_product *product)
{
    const int *of = columns->of;

    if (of[DS_FIELD_HANDLE] == DS_NO_COLUMN && of[DS_FIELD_ROW_TYPE] == DS_NO_COLUMN &&
        of[DS_FIELD_PARENT] == DS_NO_COLUMN && of[DS_FIELD_VARIANT] == DS_NO_COLUMN &&
        of[DS_FIELD_OPTION] == DS_NO_COLUMN)
        return;

    bool is_variant = type_of(columns, rows) == DS_VARIANT_ROW;
    if (ds_product_has(product, DS_FIELD_NAME) && !is_variant)
        remember(v, product, rows->offset);
    if ((ds_product_has(product, DS_FIELD_NAME) && !is_variant) ||
        !is_heir(v, columns, rows, product))
        return;

    /* A variant with a price of its own has no part in its parent's sale. */
    unsigned traits =
        DS_INHERITED | (is_variant && !ds_product_has(product, DS_FIELD_PRICE) ? DS_OF_PARENT : 0);
    const char *texts = ds_buffer_text(&v->texts);
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (ds_field_is(field, traits) && v->kept[field].text && !ds_product_has(product, field))
            product->cells[field] = (ds_cell){texts + v->kept[field].text,
                                              texts + v->kept[field].value, v->kept[field].column};
}

static uint64_t namesake_digest(const ds_product *product)
{
    static const ds_field parts[] = {DS_FIELD_NAME, DS_FIELD_SIZE, DS_FIELD_VARIANT,
                                     DS_FIELD_BRAND};
    uint64_t digest = ds_hash("", 0);

    for (int i = 0; i < DS_COUNT(parts); i++)
        digest = ds_hash_text(digest, ds_product_text(product, parts[i]));
    return digest;
}

/* A namesake's number has a digest of each attribute of the first row, and above those a bit for
 * each one in which a later row differs. */
static unsigned differing_attributes(uint64_t number)
{
    return (unsigned)(number >> MOST_ATTRIBUTES * BITS_AN_ATTRIBUTE) &
           ((1U << MOST_ATTRIBUTES) - 1);
}

unsigned ds_variants_meet(const ds_variants *v, const ds_columns *columns, const ds_rows *rows,
                          const ds_product *product)
{
    const uint64_t mask = (1U << BITS_AN_ATTRIBUTE) - 1;
    uint64_t *number = ds_digests_at(&v->namesakes, namesake_digest(product));
    uint64_t first = *number;

    *number |= UINT64_C(1) << 63;
    for (int n = 0; n < MOST_ATTRIBUTES; n++) {
        const char *cell = ds_rows_cell(rows, ds_columns_nth(columns, DS_FIELD_ATTRIBUTE, n));
        uint64_t digest = ds_hash_text(0, cell) % mask;

        if (!first)
            *number |= digest << n * BITS_AN_ATTRIBUTE;
        else if (digest != (first >> n * BITS_AN_ATTRIBUTE & mask))
            *number |= UINT64_C(1) << (MOST_ATTRIBUTES * BITS_AN_ATTRIBUTE + n);
    }
    return differing_attributes(*number);
}

/* Whether a text has these words, so that "S" is not in "Socks". */
static bool has_words(const char *text, const char *words)
{
    for (const char *at = text; (at = strstr(at, words)); at++)
        if ((at == text || strchr(" (,-/", at[-1])) && strchr(" ),/", at[strlen(words)]))
            return true;
    return false;
}

static void add_part(ds_buffer *wording, const char *part, const ds_product *product)
{
    /* Wix gives a colour as "#ffffff:white". */
    part = *part == '#' && strchr(part, ':') ? strchr(part, ':') + 1 : part;
    if (!ds_cell_means_nothing(part) && !ds_text_is_listed("no_variant", part) &&
        !has_words(ds_product_text(product, DS_FIELD_NAME), part) &&
        !has_words(ds_buffer_text(wording), part) &&
        strcmp(part, ds_product_text(product, DS_FIELD_SIZE)) != 0)
        ds_buffer_format(wording, "%s%s", wording->size ? ", " : "", part);
}

void ds_variants_describe(ds_variants *v, const ds_columns *columns, const ds_rows *rows,
                          const ds_product_rules *rules, ds_product *product)
{
    ds_row_type type = type_of(columns, rows);

    if (columns->is_export &&
        ds_text_is_listed("no_variant", ds_product_text(product, DS_FIELD_VARIANT)))
        ds_product_set(product, DS_FIELD_VARIANT, "");
    if (columns->of[DS_FIELD_OPTION] == DS_NO_COLUMN && !rules->telling_attributes)
        return;
    ds_buffer_truncate(&v->wording, 0);
    ds_buffer_add_text(&v->wording, ds_product_text(product, DS_FIELD_VARIANT));
    /* A product's own row lists all the options that its variants have. */
    for (int n = 0; (type == DS_UNKNOWN_ROW || type == DS_VARIANT_ROW) &&
                    ds_columns_nth(columns, DS_FIELD_OPTION, n) != DS_NO_COLUMN;
         n++)
        add_part(&v->wording, ds_rows_cell(rows, ds_columns_nth(columns, DS_FIELD_OPTION, n)),
                 product);
    ds_product_set(product, DS_FIELD_VARIANT, ds_buffer_text(&v->wording));

    unsigned differing =
        rules->telling_attributes
            ? differing_attributes(*ds_digests_at(&v->namesakes, namesake_digest(product)))
            : 0;
    for (int n = 0; n < MOST_ATTRIBUTES; n++) {
        const char *cell = ds_rows_cell(rows, ds_columns_nth(columns, DS_FIELD_ATTRIBUTE, n));

        if (differing >> n & 1 && strlen(cell) <= LONGEST_ATTRIBUTE)
            add_part(&v->wording, cell, product);
    }
    ds_product_set(product, DS_FIELD_VARIANT, ds_buffer_text(&v->wording));
}

void ds_variants_free(ds_variants *variants)
{
    ds_buffer_free(&variants->texts);
    ds_buffer_free(&variants->wording);
    ds_digests_close(&variants->namesakes);
}
