#include "shop/heading_row.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "shop/price_heading.h"
#include "value/quantity.h"

enum { ROWS_SEARCHED = 30, LONGEST_QUALIFIER = 24 };

static bool keep_headings(ds_columns *columns, const ds_rows *rows)
{
    ds_columns_free(columns);
    for (; columns->count < rows->count; columns->count++)
        if (!(columns->headings[columns->count] = strdup(rows->cells[columns->count])))
            return false;
    return true;
}

/* Where the user gave letters, a first row with no digits in their columns is the headings. */
static bool heads_lettered_columns(const ds_rows *rows, const ds_column_hints *hints)
{
    bool any = false;

    for (int field = DS_FIELD_PRICE; field <= DS_FIELD_BARCODE; field++) {
        const char *name = hints->chosen(hints->context, ds_field_name((ds_field)field));

        for (int i = 0; name && i < rows->count; i++)
            if (ds_text_equal(name, ds_column_letters(i).text) && *rows->cells[i])
                any |= !ds_is_digit(*rows->cells[i]) &&
                       strspn(rows->cells[i] + strcspn(rows->cells[i], "0123456789"),
                              "0123456789.,") < 2;
    }
    return any;
}

/* Words such as "net", "gross" or "€", with one of them under a price. */
static bool qualifies_headings(const ds_columns *columns, const ds_rows *rows)
{
    bool is_under_price = false;

    for (int i = 0; i < rows->count; i++) {
        if (!*rows->cells[i])
            continue;
        if (strpbrk(rows->cells[i], "0123456789") || strlen(rows->cells[i]) > LONGEST_QUALIFIER)
            return false;

        ds_heading word = ds_heading_read(rows->cells[i]);
        if (word.has_strange_word && !ds_is_quantity(rows->cells[i]))
            return false;
        is_under_price |= i < columns->count &&
                          (word.currency.sign[0] || word.senses > ds_sense_bit(DS_SAYS_NOTHING)) &&
                          ds_heading_fields(columns->headings[i]) & 1U << DS_FIELD_PRICE;
    }
    return is_under_price;
}

/* A heading that is merged over several columns stands in the first of them. */
static bool join_second_row(ds_columns *columns, const ds_rows *rows)
{
    for (; columns->count < rows->count; columns->count++)
        if (!(columns->headings[columns->count] = strdup("")))
            return false;
    for (int i = rows->count - 1; i >= 0; i--) {
        char *joined = NULL;
        int above = i;

        if (!*rows->cells[i])
            continue;
        while (above > 0 && !*columns->headings[above] && *rows->cells[above - 1])
            above--;
        if (asprintf(&joined, "%s (%s)", columns->headings[above], rows->cells[i]) < 0)
            return false;
        free(columns->headings[i]);
        columns->headings[i] = joined;
    }
    columns->heading_row = rows->number;
    return true;
}

static bool read_around_headings(ds_columns *columns, ds_rows *rows, ds_error *err)
{
    if (!ds_rows_rewind(rows, err))
        return false;
    while (ds_rows_next(rows) && rows->number < columns->heading_row) {
        for (int i = 0; i < rows->count; i++) {
            ds_heading title = ds_heading_read(rows->cells[i]);

            if (ds_title_excludes_tax(&title))
                columns->net_title_row = rows->number;
        }
    }
    if (ds_rows_next(rows) && qualifies_headings(columns, rows) && !join_second_row(columns, rows))
        return ds_fail_memory(err);
    return true;
}

bool ds_columns_find_headings(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                              ds_error *err)
{
    int best = 0;

    if (!ds_rows_rewind(rows, err))
        return false;
    for (int seen = 0; seen < ROWS_SEARCHED && ds_rows_next(rows); seen++) {
        int score = seen == 0 && heads_lettered_columns(rows, hints);
        int texts = 0;
        bool has_numbers = false;

        for (int i = 0; i < rows->count; i++) {
            const char *cell = rows->cells[i];

            texts += *cell != '\0';
            has_numbers |= strspn(cell, "0123456789.,") > 2 && !cell[strspn(cell, "0123456789.,")];
            score += *cell && (ds_heading_fields(cell) || hints->is_named(hints->context, cell));
        }
        /* Among numbers, one such word is a product's; alone in its row, it may be a title. */
        score = has_numbers && score < 2 ? 0 : 2 * score + (score > 0 && texts > 1);
        if (score <= best && seen > 0)
            continue;
        if (!keep_headings(columns, rows))
            return ds_fail_memory(err);
        columns->heading_row = score > 0 ? rows->number : 0;
        best = score;
    }
    return !columns->heading_row || read_around_headings(columns, rows, err);
}
