#include "product/row_shape.h"

#include <string.h>

static const char digits[] = "0123456789";

/* As in 1,99 or 1,299.00. */
static bool price_goes_on(const ds_rows *rows, int price)
{
    const char *cell = ds_rows_cell(rows, price);
    const char *next = ds_rows_cell(rows, price + 1);
    size_t size = strspn(next, digits);

    if (rows->separator != ',' || !strpbrk(cell, digits) || strchr(cell, ','))
        return false;
    if (strchr(cell, '.'))
        return size == 2 && strlen(strchr(cell, '.')) == 4;
    return size >= 1 && size <= 3;
}

/* A stray separator at the end of a row does no harm if nothing can have moved into the price, or
 * nothing is there. */
static bool price_is_in_place(const ds_columns *columns, const ds_rows *rows)
{
    int price = columns->of[DS_FIELD_PRICE];
    int barcode = columns->of[DS_FIELD_BARCODE];
    int last = rows->count - 1;

    while (last > 0 && !*rows->cells[last])
        last--;
    if (last < price)
        return true;
    if (barcode > price && ds_code_kind_of(ds_rows_cell(rows, barcode)) == DS_CODE_GTIN)
        return true;
    return price <= 1 && !price_goes_on(rows, price);
}

static bool is_small_number(const char *cell)
{
    return *cell && strlen(cell) <= 4 && !cell[strspn(cell, digits)];
}

static bool has_cents(const char *cell)
{
    size_t whole = strspn(cell, digits);

    return whole > 0 && cell[whole] == '.' && strspn(cell + whole + 1, digits) == 2 &&
           !cell[whole + 3];
}

void ds_row_count_neighbours(const ds_columns *columns, const ds_rows *rows,
                             ds_price_neighbours *neighbours)
{
    int price = columns->of[DS_FIELD_PRICE];
    const char *next = ds_rows_cell(rows, price + 1);

    if (price == DS_NO_COLUMN || !strchr(ds_rows_cell(rows, price), '.'))
        return;
    neighbours->rows++;
    neighbours->small_numbers += is_small_number(next);
    neighbours->decimals += strchr(next, '.') != NULL;
}

/* A row that lacks its last cell has room for one too many. Its price is then a whole number, and
 * the next column holds what it holds in no sound row: the cents, or the price itself. */
static bool price_has_moved(const ds_columns *columns, const ds_rows *rows,
                            ds_price_neighbours usual)
{
    int price = columns->of[DS_FIELD_PRICE];
    const ds_heading *heading = ds_columns_meaning(columns, price + 1);
    const char *next = ds_rows_cell(rows, price + 1);

    if (rows->separator != ',' || usual.rows == 0 || !is_small_number(ds_rows_cell(rows, price)))
        return false;
    if (strlen(next) == 2 && is_small_number(next))
        return usual.small_numbers == 0 &&
               (usual.rows > 1 || !heading->senses || price + 1 == columns->of[DS_FIELD_BARCODE]);
    return has_cents(next) && usual.decimals == 0 && usual.small_numbers > 0 &&
           !(heading->senses & ~DS_SENSE(QUANTITY));
}

bool ds_row_check_shape(const ds_columns *columns, const ds_rows *rows,
                        const ds_product_rules *rules, ds_error *err)
{
    int price = columns->of[DS_FIELD_PRICE];
    const char *next = ds_rows_cell(rows, price + 1);
    int expected = columns->count;
    bool is_shifted = false;

    if (!rows->separator || !columns->heading_row)
        return true;
    for (int i = columns->count; i < rows->count && rows->separator == ','; i++)
        is_shifted |= *rows->cells[i] != '\0';
    if (rows->count > columns->count)
        is_shifted |= price_goes_on(rows, price) &&
                      (strspn(next, digits) == 2 || (strspn(next, digits) == 3 && next[3] == '.'));
    if (!is_shifted && rules->usual_cells > 0 && rows->count > rules->usual_cells) {
        expected = rules->usual_cells;
        is_shifted = rows->count > columns->count
                         ? !price_is_in_place(columns, rows)
                         : price_goes_on(rows, price) && !price_is_in_place(columns, rows) &&
                               strchr(next, '.');
    }
    if (!is_shifted && price_has_moved(columns, rows, rules->neighbours) &&
        !columns->is_chosen[DS_FIELD_PRICE]) {
        ds_error_set(err, DS_FAULT_INPUT, "shifted-row", "column-price",
                     "its price %s and the next cell, %s, look as if a comma had parted one cell; "
                     "put quotes around any name or price that has a comma in it, or else say that "
                     "the column is right",
                     DS_QUOTED(ds_rows_cell(rows, price)), DS_QUOTED(next));
        ds_error_suggest(err, ds_column_letters(price).text);
        return false;
    }
    if (!is_shifted)
        return true;

    bool by_headings = expected == columns->count;
    return ds_fail(
        err, "shifted-row",
        "it has %d cells %s %d%s; put quotes around any name or price that has a %s in it",
        rows->count, by_headings ? "under" : "where the other rows have", expected,
        by_headings ? " headings" : "", rows->separator == ',' ? "comma" : "separator");
}
