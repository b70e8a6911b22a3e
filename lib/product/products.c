#include "product/products.h"

#include <string.h>

#include "columns/claims.h"
#include "product/row_barcode.h"
#include "product/row_lines.h"
#include "product/row_prices.h"
#include "product/row_shape.h"
#include "product/row_size.h"
#include "table/cells.h"

void ds_products_start(ds_products *products)
{
    ds_field *matched = products->matched;

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (products->columns.of[field] != DS_NO_COLUMN)
            *matched++ = field;
    *matched = DS_OWN_FIELD;
}

bool ds_products_rewind(ds_products *products, ds_error *err)
{
    products->variants.named_at = -1;
    return ds_rows_rewind(&products->rows, err);
}

void ds_products_close(ds_products *products)
{
    ds_rows_close(&products->rows);
    ds_columns_free(&products->columns);
    ds_variants_free(&products->variants);
    ds_buffer_free(&products->ticked[0]);
    ds_buffer_free(&products->ticked[1]);
    ds_buffer_free(&products->lines);
}

static ds_cell read_cell(ds_products *p, ds_field field)
{
    ds_field_type type = ds_field_specs[field].type;
    int column = p->columns.of[field];

    if (field == DS_FIELD_TEXT && ds_row_has_lines(&p->columns)) {
        ds_row_lines_read(&p->columns, &p->rows, &p->rules, &p->lines);
        return (ds_cell){ds_buffer_text(&p->lines), ds_buffer_text(&p->lines), column};
    }
    for (int i = 0; i < p->columns.more[field].count && ds_cell_is_blank(&p->rows, column, type);
         i++)
        if (!ds_cell_is_blank(&p->rows, p->columns.more[field].items[i], type))
            column = p->columns.more[field].items[i];

    const char *text =
        type == DS_BARCODE ? ds_code_cell(&p->rows, column) : ds_rows_cell(&p->rows, column);
    /* A product may well be named None. */
    if (field == DS_FIELD_NAME ? strcmp(text, "NULL") == 0
                               : type != DS_TEXT && ds_cell_means_nothing(text))
        return (ds_cell){"", "", column};
    if (type == DS_CODE && p->rules.trims_skus && ds_code_has_idle_decimal(text)) {
        snprintf(p->row.rooms[field], DS_CELL_ROOM, "%.*s", (int)strlen(text) - 2, text);
        return (ds_cell){p->row.rooms[field], p->row.rooms[field], column};
    }

    const char *value = ds_rows_value(&p->rows, column);
    return (ds_cell){field == DS_FIELD_COPIES ? value : text, value, column};
}

/* Any mark but a no declares the allergen that heads its column. */
static void read_allergen_ticks(ds_products *p)
{
    static const ds_field lists[] = {DS_FIELD_ALLERGENS, DS_FIELD_MAY_CONTAIN};

    for (int i = 0; i < 2; i++) {
        ds_buffer *list = &p->ticked[i];

        ds_buffer_truncate(list, 0);
        ds_buffer_add_text(list, ds_product_text(&p->row, lists[i]));
        for (int n = 0, column;
             (column = ds_columns_nth(&p->columns, DS_FIELD_ALLERGEN_TICK, n)) != DS_NO_COLUMN;
             n++) {
            const char *cell = ds_rows_cell(&p->rows, column);

            if (!ds_cell_means_nothing(cell) && !ds_cell_means_no(cell) &&
                ds_text_is_listed("traces", cell) == i)
                ds_buffer_format(list, "%s%s", list->size ? ", " : "",
                                 ds_columns_heading(&p->columns, column));
        }
        ds_product_set(&p->row, lists[i], ds_buffer_text(list));
    }
}

/* An export gives a product's further pictures, parts and categories a row each, and an order's
 * further items. */
static bool is_part_of_another(const ds_products *p, bool has_name)
{
    const ds_product *row = &p->row;

    if (p->rules.uses->needs[DS_FIELD_ADDRESS] && row->cells[DS_FIELD_ORDER_STATUS].text)
        return !ds_product_has(row, DS_FIELD_ORDER_STATUS) &&
               !ds_product_has(row, DS_FIELD_ADDRESS);
    if (ds_row_type_of(ds_product_text(row, DS_FIELD_ROW_TYPE)) == DS_PICTURE_ROW)
        return true;
    return !has_name && (p->columns.is_export || row->cells[DS_FIELD_HANDLE].text) &&
           !ds_product_has(row, DS_FIELD_PRICE) && !ds_product_has(row, DS_FIELD_BARCODE) &&
           (!ds_product_has(row, DS_FIELD_SKU) ||
            (p->columns.is_export && !ds_product_has(row, DS_FIELD_VARIANT)));
}

static ds_row_kind classify(const ds_products *p)
{
    const ds_rows *rows = &p->rows;
    const ds_cell *cells = p->row.cells;
    const char *code = ds_product_text(&p->row, DS_FIELD_BARCODE);
    int texts = 0;
    int repeats = 0;

    for (int i = 0; i < rows->count; i++) {
        texts += *rows->cells[i] != '\0';
        repeats +=
            *rows->cells[i] && strcmp(rows->cells[i], ds_columns_heading(&p->columns, i)) == 0;
    }
    if (rows->number <= p->columns.heading_row || repeats == texts)
        return DS_ROW_LAYOUT;

    /* A section may bring its own heading for the prices. */
    const char *price = ds_product_text(&p->row, DS_FIELD_PRICE);
    if (!*code && !strpbrk(price, "0123456789") && ds_claims_of_cell(price).weights[DS_FIELD_PRICE])
        return DS_ROW_NOTE;

    bool has_code =
        strpbrk(code, "0123456789") &&
        strspn(code, "0123456789 -") * 2 >= strcspn(code, "+") * (strchr(code, ' ') ? 2 : 0);
    return texts == 1 && cells[DS_FIELD_PRICE].text &&
                   (cells[DS_FIELD_NAME].text || cells[DS_FIELD_BARCODE].text) && !has_code
               ? DS_ROW_NOTE
               : DS_ROW_PRODUCT;
}

ds_row_kind ds_products_next(ds_products *products, ds_error *err)
{
    ds_products *p = products;
    ds_product *row = &p->row;

    if (!ds_rows_next(&p->rows))
        return DS_ROW_END;

    bool is_parent = ds_row_is_parent(&p->columns, &p->rows);
    memset(row->cells, 0, sizeof row->cells);
    for (const ds_field *field = p->matched; *field != DS_OWN_FIELD; field++)
        row->cells[*field] = read_cell(p, *field);
    row->zeros_restored = false;

    ds_row_kind kind = classify(p);
    bool has_name = ds_product_has(row, DS_FIELD_NAME);
    if (kind == DS_ROW_LAYOUT)
        return kind;
    ds_variants_inherit(&p->variants, &p->columns, &p->rows, row);
    ds_row_size_read(&p->columns, &p->rows, &p->rules, row);
    ds_variants_describe(&p->variants, &p->columns, &p->rows, &p->rules, row);
    if (is_parent || is_part_of_another(p, has_name))
        return DS_ROW_PART;
    if (kind != DS_ROW_PRODUCT)
        return kind;
    if (p->rules.total_row && p->rows.number >= p->rules.total_row)
        return DS_ROW_TOTAL;
    if (row->cells[DS_FIELD_ALLERGEN_TICK].text)
        read_allergen_ticks(p);
    if (!ds_row_check_shape(&p->columns, &p->rows, &p->rules, err))
        return DS_ROW_BAD;
    if (!ds_row_prices_read(&p->columns, &p->rules, row, err) &&
        p->rules.uses->needs[DS_FIELD_PRICE])
        return DS_ROW_BAD;
    if (row->cells[DS_FIELD_BARCODE].text &&
        !ds_row_barcode_read(&p->columns, &p->rows, &p->rules, row, err) &&
        p->rules.uses->needs[DS_FIELD_BARCODE]) {
        ds_place_in_field(&err->place, "barcode");
        return DS_ROW_BAD;
    }
    row->cells[DS_FIELD_BARCODE].value = row->cells[DS_FIELD_BARCODE].text;
    return DS_ROW_PRODUCT;
}

const char *ds_product_as_printed(const ds_products *products, ds_field field, int column)
{
    const ds_cell *cell = &products->row.cells[field];

    if (!ds_field_is(field, DS_BASIC) || products->columns.of[field] != column)
        return NULL;
    return ds_field_is(field, DS_WRITTEN) ? cell->value : cell->text;
}

static bool read_at(ds_products *products, int64_t offset, ds_error *err)
{
    ds_error ignored;

    if (!ds_rows_go_to(&products->rows, offset, err))
        return false;
    if (ds_products_next(products, &ignored) == DS_ROW_END)
        return ds_fail_system(err, "cannot read the spooled table");
    return true;
}

bool ds_products_go_before(ds_products *products, ds_row_mark mark, ds_error *err)
{
    if (mark.named_at < 0) {
        products->variants.named_at = -1;
    } else if (mark.named_at != products->variants.named_at && mark.named_at != mark.offset) {
        if (!read_at(products, mark.named_at, err))
            return false;
    }
    return ds_rows_go_to(&products->rows, mark.offset, err);
}

bool ds_products_go_to(ds_products *products, ds_row_mark mark, ds_error *err)
{
    return ds_products_go_before(products, mark, err) && read_at(products, mark.offset, err);
}
