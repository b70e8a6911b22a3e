#include "columns/cells.h"

#include <string.h>

#include "base/hash.h"
#include "columns/codes.h"
#include "table/cells.h"
#include "value/quantity.h"

ds_decimal ds_cell_amount(const ds_columns *columns, const ds_rows *rows, int column)
{
    static const ds_price_style any = {.decimal_mark = '.'};
    const char *value = ds_rows_value(rows, column);
    ds_price price;
    ds_error no_money;

    if (!strpbrk(value, "123456789") || !ds_price_parse(value, &any, &price, &no_money))
        return 0;
    return price.money.amount / price.count /
           (ds_heading_says(ds_columns_meaning(columns, column), DS_SENSE(CENTS)) ? 100 : 1);
}

static bool is_bare_number(const char *text)
{
    return *text && !text[strspn(text, "0123456789.,/x ")] && ds_is_digit(text[strlen(text) - 1]);
}

const char *ds_size_cell(const ds_columns *columns, const ds_rows *rows, int column, bool as_value,
                         char room[DS_CELL_ROOM])
{
    const char *cell = as_value ? ds_rows_value(rows, column) : ds_rows_cell(rows, column);
    const char *unit = ds_columns_meaning(columns, column)->amount;

    if (ds_cell_means_nothing(cell))
        return "";
    if (!is_bare_number(cell))
        return cell;
    if (!*unit && column != columns->of[DS_FIELD_UNIT])
        unit = ds_rows_cell(rows, columns->of[DS_FIELD_UNIT]);
    /* A weight is not counted in the pieces that the goods are sold by. */
    if (column >= 0 && columns->all[column].claims.weights[DS_FIELD_WEIGHT] && ds_unit_find(unit) &&
        ds_unit_find(unit)->dimension >= DS_PIECES)
        return cell;
    if (ds_cell_means_nothing(unit) || strlen(cell) + strlen(unit) + 4 > DS_CELL_ROOM)
        return cell;
    room[0] = '\0';
    ds_text_append(room, DS_CELL_ROOM, "%s %s%s", cell, ds_is_digit(*unit) ? "x " : "", unit);
    return room;
}

bool ds_cell_is_blank(const ds_rows *rows, int column, ds_field_type type)
{
    const char *cell = ds_rows_cell(rows, column);

    if (type == DS_TEXT)
        return !*cell;
    return ds_cell_means_nothing(cell) || (type == DS_BARCODE && strcmp(cell, "0") == 0) ||
           ((type == DS_MONEY || type == DS_PERCENT) &&
            ds_cell_is_zero(ds_rows_value(rows, column)));
}

/* A UPC and its EAN, or an ISBN in either form, are the same code. 0 if its digits are lost. */
static uint64_t code_in(const ds_columns *columns, const ds_rows *rows, int column)
{
    char room[DS_CODE_SIZE];
    char ean[DS_CODE_SIZE];
    const char *code = NULL;
    ds_error told_with_its_row;

    if (!ds_cell_code(ds_code_cell(rows, column), room, &code, &told_with_its_row))
        return 0;
    if (ds_heading_says(ds_columns_meaning(columns, column), DS_SENSE(ISBN)) &&
        ds_isbn_to_ean(code, ean) == DS_VALID_ISBN)
        code = ean;
    code += strspn(code, "0");
    return ds_hash(code, strlen(code));
}

static bool read_size(const ds_columns *columns, const ds_rows *rows, int column, ds_quantity *size)
{
    char room[DS_CELL_ROOM];

    return ds_quantity_read(ds_size_cell(columns, rows, column, true, room), &ds_plain_locale,
                            size) == DS_QUANTITY;
}

bool ds_cells_differ(const ds_columns *columns, const ds_rows *rows, ds_field_type type, int one,
                     int other)
{
    const int pair[] = {one, other};
    ds_quantity sizes[2];
    uint64_t codes[2];

    if (type == DS_MONEY || type == DS_AMOUNT)
        return ds_cell_amount(columns, rows, one) != ds_cell_amount(columns, rows, other);
    if (type == DS_BARCODE) {
        for (int i = 0; i < 2; i++)
            codes[i] = code_in(columns, rows, pair[i]);
        return codes[0] && codes[1] && codes[0] != codes[1];
    }
    /* 500 g and 10 pcs may both be true. */
    if (type == DS_MEASURE)
        return read_size(columns, rows, one, &sizes[0]) &&
               read_size(columns, rows, other, &sizes[1]) &&
               sizes[0].unit->dimension == sizes[1].unit->dimension &&
               !ds_quantities_agree(&sizes[0], &sizes[1]);
    return !ds_text_same_words(ds_rows_value(rows, one), ds_rows_value(rows, other));
}
