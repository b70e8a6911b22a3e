#include "table/columns.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

enum { ROWS_SEARCHED = 30 };

typedef struct {
    char text[4];
} letters;

static letters letters_of(int column)
{
    letters l = {""};
    int length = 1 + (column >= 26) + (column >= 26 * 27);

    for (column++; length > 0; column = (column - 1) / 26)
        l.text[--length] = (char)('A' + (column - 1) % 26);
    return l;
}

void ds_columns_free(ds_columns *columns)
{
    for (int i = 0; i < columns->count; i++)
        free(columns->headings[i]);
    memset(columns, 0, sizeof *columns);
}

int ds_columns_headed(const ds_columns *columns, const char *heading)
{
    for (int i = 0; i < columns->count; i++)
        if (*columns->headings[i] && ds_text_same_name(columns->headings[i], heading))
            return i;
    return DS_NO_COLUMN;
}

static void list_columns(const ds_columns *columns, char *list, size_t size)
{
    for (int i = 0; i < columns->count && strlen(list) + 60 < size; i++)
        if (columns->filled[i] > 0)
            ds_text_append(list, size, "%s%s %.30s", *list ? ", " : "", letters_of(i).text,
                           columns->headings[i]);
}

bool ds_columns_locate(const ds_columns *columns, const char *name, int *column, ds_error *err)
{
    char list[500] = "";

    *column = columns->heading_row ? ds_columns_headed(columns, name) : DS_NO_COLUMN;
    for (int i = 0; i < DS_MOST_COLUMNS && *column == DS_NO_COLUMN; i++)
        if ((i < columns->count || columns->filled[i]) && ds_text_equal(name, letters_of(i).text))
            *column = i;
    if (*column != DS_NO_COLUMN)
        return true;
    list_columns(columns, list, sizeof list);
    return ds_fail(err, "the table has no column %s; give a heading or a letter: %s",
                   DS_QUOTED(name), list);
}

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
            if (ds_text_equal(name, letters_of(i).text) && *rows->cells[i])
                any |= !ds_is_digit(*rows->cells[i]) &&
                       strspn(rows->cells[i] + strcspn(rows->cells[i], "0123456789"),
                              "0123456789.,") < 2;
    }
    return any;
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
    return true;
}

static bool count_cells(ds_columns *columns, ds_rows *rows, ds_error *err)
{
    if (!ds_rows_rewind(rows, err))
        return false;
    while (ds_rows_next(rows))
        for (int i = 0; i < rows->count && rows->number > columns->heading_row; i++)
            columns->filled[i] += *rows->cells[i] != '\0';
    return true;
}

/* The best-ranked column. An empty one gives way to any other; a tie is told in *rival. */
static int best_column(const ds_columns *columns, const ds_heading *headings, ds_field field,
                       int *rival)
{
    int best = DS_NO_COLUMN;
    int best_rank = 0;

    *rival = DS_NO_COLUMN;
    for (int i = 0; i < columns->count && columns->heading_row; i++) {
        int rank = i == columns->sale_price ? 0 : ds_heading_rank(&headings[i], field);

        /* The very name beats the same with something in brackets. */
        rank =
            2 * rank + (rank == 3 && ds_text_same_name(columns->headings[i], ds_field_name(field)));
        rank += rank > 0 && columns->filled[i] > 0 ? 10 : 0;
        if (rank > best_rank) {
            best = i;
            best_rank = rank;
            *rival = DS_NO_COLUMN;
        } else if (rank == best_rank && rank > 10 && *rival == DS_NO_COLUMN) {
            *rival = i;
        }
    }
    return best;
}

static bool assign(ds_columns *columns, const ds_heading *headings, ds_field field,
                   const ds_column_hints *hints, ds_error *err)
{
    const char *name = ds_field_name(field);
    const char *chosen = hints->chosen(hints->context, name);
    int *column = &columns->of[field];
    int rival = DS_NO_COLUMN;

    *column = DS_NO_COLUMN;
    if (chosen)
        return (ds_value_is(chosen, "none|off") || !*chosen) ||
               ds_columns_locate(columns, chosen, column, err) ||
               ds_fail(err, "column-%s: %s", name, err->text);
    *column = best_column(columns, headings, field, &rival);
    if (rival == DS_NO_COLUMN || !hints->is_used(hints->context, name))
        return true;
    return ds_fail(err,
                   "both %s (%d cells filled) and %s (%d) could be the %s; say which with -o "
                   "column-%s=%s or -o column-%s=%s",
                   DS_QUOTED(columns->headings[*column]), columns->filled[*column],
                   DS_QUOTED(columns->headings[rival]), columns->filled[rival], name, name,
                   letters_of(*column).text, name, letters_of(rival).text);
}

static int headed_like(const ds_columns *columns, const ds_heading *headings, const char *names)
{
    for (int i = 0; i < columns->count && columns->heading_row; i++)
        if (ds_value_is(headings[i].text, names))
            return i;
    return DS_NO_COLUMN;
}

static bool is_missing(const ds_columns *columns, const ds_column_hints *hints, ds_field field)
{
    return columns->of[field] == DS_NO_COLUMN &&
           !hints->chosen(hints->context, ds_field_name(field)) &&
           hints->is_used(hints->context, ds_field_name(field));
}

static bool speaks_of_money(const char *heading)
{
    static const char *const words[] = {"price", "preis", "prix", "precio", "prezzo",
                                        "preco", "prijs", "pris", "cena",   "cost"};

    for (int i = 0; i < DS_COUNT(words); i++)
        if (strstr(heading, words[i]))
            return true;
    return false;
}

static bool check_essentials(const ds_columns *columns, const ds_heading *headings,
                             const ds_column_hints *hints, const ds_report *report, ds_error *err)
{
    char list[500] = "";

    list_columns(columns, list, sizeof list);
    if (is_missing(columns, hints, DS_FIELD_NAME) &&
        (columns->of[DS_FIELD_BARCODE] == DS_NO_COLUMN || columns->count > 2))
        return ds_fail(
            err,
            "%s; say which column is which, by heading or letter, as in -o column-name=B -o "
            "column-price=C -o column-barcode=A (or =none). The columns %s %s",
            columns->heading_row ? "no heading stands for the products' names"
                                 : "the table has no row of headings that dotsnap knows",
            columns->heading_row ? "are" : "start with", list);
    if (!is_missing(columns, hints, DS_FIELD_PRICE))
        return true;
    for (int i = 0; i < columns->count && columns->heading_row; i++)
        if (headings[i].before_tax && columns->filled[i] > 0 && speaks_of_money(headings[i].text))
            return ds_fail(err,
                           "%s is a cost, a price before tax or a unit price, and no column has "
                           "the shelf price; add one, or give -o column-price=%s to print it even "
                           "so, or -o column-price=none",
                           DS_QUOTED(columns->headings[i]), letters_of(i).text);
    ds_warn(report, "no heading stands for a price, so the labels have none; -o column-price= "
                    "names its column");
    return true;
}

bool ds_columns_assign(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                       const ds_report *report, ds_error *err)
{
    ds_heading *headings = calloc((size_t)columns->count + 1, sizeof *headings);
    bool ok = (headings || ds_fail_memory(err)) && count_cells(columns, rows, err);

    for (int i = 0; ok && i < columns->count; i++)
        headings[i] = ds_heading_read(columns->headings[i]);
    if (ok) {
        bool has_regular = !hints->chosen(hints->context, "price") &&
                           headed_like(columns, headings, "regularprice") != DS_NO_COLUMN &&
                           headed_like(columns, headings, "price") == DS_NO_COLUMN;

        columns->sale_price =
            has_regular ? headed_like(columns, headings, "saleprice") : DS_NO_COLUMN;
        columns->handle = headed_like(columns, headings, "handle|urlhandle");
        for (int i = 0; i < DS_MOST_VARIANT_COLUMNS; i++)
            columns->variant[i] =
                headed_like(columns, headings,
                            (const char *[]){"option1value", "option2value", "option3value"}[i]);
    }
    for (int field = 0; ok && field < DS_FIELD_COUNT; field++)
        ok = assign(columns, headings, (ds_field)field, hints, err);
    ok = ok && check_essentials(columns, headings, hints, report, err);
    free(headings);
    return ok;
}
