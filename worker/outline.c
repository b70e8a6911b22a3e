#include "worker/outline.h"

#include <string.h>

#include "table/workbook.h"

static bool go_to_first_row(ds_products *products)
{
    ds_error ignored;

    if (!ds_rows_rewind(&products->rows, &ignored))
        return false;
    while (ds_rows_next(&products->rows))
        if (products->rows.number > products->columns.heading_row)
            return true;
    return false;
}

json_t *outline_headings(ds_products *products)
{
    bool has_row = products && go_to_first_row(products);
    json_t *headings = json_array();

    for (int i = 0; products && i < DS_MOST_COLUMNS; i++) {
        const ds_columns *columns = &products->columns;
        const char *text = columns->heading_row && i < columns->count ? columns->headings[i] : "";
        const char *example = has_row ? ds_rows_cell(&products->rows, i) : "";

        if (*text || products->rows.filled[i] > 0)
            json_array_append_new(headings, json_pack("{si ss so so}", "index", i, "letter",
                                                      ds_column_letters(i).text, "text",
                                                      json_bytes(text, strlen(text)), "example",
                                                      json_bytes(example, strlen(example))));
    }
    return headings;
}

static void add_worksheet(void *worksheets, const char *name, int number)
{
    char digits[16];

    /* One that has no name goes by its number. */
    g_snprintf(digits, sizeof digits, "%d", number);
    name = *name ? name : digits;
    json_array_append_new(
        worksheets, json_pack("{so si}", "name", json_bytes(name, strlen(name)), "number", number));
}

static json_t *worksheets_json(const held_job *held)
{
    json_t *worksheets = json_array();
    ds_worksheet_choice choice = {.scratch_folder = held->request.scratch_folder,
                                  .meet = add_worksheet,
                                  .context = worksheets};
    ds_rows rows;
    ds_error told_by_the_plan;

    if (!held->input.file || !ds_workbook_opens(held->input.head, held->input.head_size))
        return worksheets;
    if (ds_rows_open(&rows, choice.scratch_folder, 0, &told_by_the_plan))
        ds_workbook_read(held->input.file, &choice, &rows, &told_by_the_plan);
    ds_rows_close(&rows);
    return worksheets;
}

json_t *outline_json(const held_job *held)
{
    ds_products *products = held->job ? ds_job_get_parts(held->job).products : NULL;
    int rows = 0;

    products = products && products->rows.file ? products : NULL;
    for (bool has_row = products && go_to_first_row(products); has_row;
         has_row = ds_rows_next(&products->rows))
        rows++;

    json_t *worksheets = worksheets_json(held);
    const char *first = wire_text(json_array_get(worksheets, 0), "name");
    const char *name = products && *products->rows.worksheet ? products->rows.worksheet
                       : first                               ? first
                                                             : "";
    return json_pack("{so so si so}", "headings", outline_headings(products), "worksheet",
                     json_bytes(name, strlen(name)), "rows", rows, "worksheets", worksheets);
}
