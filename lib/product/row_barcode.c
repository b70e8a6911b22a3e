#include "product/row_barcode.h"

#include <string.h>

/* Where the heading names other codes too, ten digits may be a UPC that has lost its zeros. */
static bool read_isbn(ds_product *product, const ds_heading *heading, ds_error *err)
{
    const char **code = &product->cells[DS_FIELD_BARCODE].text;
    bool is_mixed = strstr(heading->text, "upc") || strstr(heading->text, "gtin");
    char ean[DS_CODE_SIZE];
    char upc[DS_CODE_SIZE];
    ds_isbn_reading reading = ds_isbn_to_ean(*code, ean);

    if (reading == DS_MISTYPED_ISBN && !is_mixed)
        return ds_fail(err, "check-digit",
                       "the ISBN %s has a wrong check digit; compare it with the book",
                       DS_QUOTED(*code));
    if (reading != DS_VALID_ISBN || (is_mixed && strlen(*code) < 10))
        return true;
    if (is_mixed && ds_code_is_short(*code) && ds_code_restore(*code, upc))
        return ds_fail(err, "ambiguous-barcode",
                       "%s is valid both as an ISBN and as a UPC that has lost its zeros; write it "
                       "as %s or %s",
                       DS_QUOTED(*code), ean, upc);
    *code = memcpy(product->code, ean, sizeof ean);
    return true;
}

/* A column of item numbers serves only where it holds a GTIN. */
static bool is_only_an_item_number(const ds_columns *columns, const ds_product *product)
{
    const ds_cell *cell = &product->cells[DS_FIELD_BARCODE];

    return !columns->is_chosen[DS_FIELD_BARCODE] && cell->column != DS_NO_COLUMN &&
           !columns->all[cell->column].claims.weights[DS_FIELD_BARCODE] &&
           columns->all[cell->column].claims.weights[DS_FIELD_SKU] &&
           ds_code_kind_of(cell->text) != DS_CODE_GTIN;
}

bool ds_row_barcode_read(const ds_columns *columns, const ds_rows *rows,
                         const ds_product_rules *rules, ds_product *product, ds_error *err)
{
    const char **code = &product->cells[DS_FIELD_BARCODE].text;
    const ds_heading *heading =
        ds_columns_meaning(columns, product->cells[DS_FIELD_BARCODE].column);

    if (!ds_cell_code(*code, product->code, code, err)) {
        if (rows->separator)
            ds_error_extend_hint(err, NULL, " (or send the XLSX)");
        return false;
    }
    if (!**code || **code == '#' || !rules->reads_gtins ||
        ds_product_has(product, DS_FIELD_SYMBOLOGY))
        return true;
    if (ds_heading_says(heading, DS_SENSE(ISBN)) && !read_isbn(product, heading, err))
        return false;
    product->zeros_restored =
        rules->restores_zeros && ds_code_is_short(*code) && ds_code_restore(*code, product->code);
    if (product->zeros_restored)
        *code = product->code;
    if (is_only_an_item_number(columns, product))
        ds_product_set(product, DS_FIELD_BARCODE, "");
    return !**code || !rules->has_gtins || ds_code_check_among_gtins(*code, err);
}
