#include "merge/tally.h"

#include "base/text.h"

enum { FEW_ROWS_BYTES = 60, MANY_ROWS_BYTES = 280 };

static const struct {
    ds_level level;
    const char *code, *field;
    const char *of_one, *of_all;
    bool is_always_told; /* though it is only a note, since the labels are not what the rows say */
} fates[DS_ROW_LISTS] = {
    [DS_ROWS_BAD] = {DS_WARNING, NULL, NULL, NULL, "left out as bad"},
    [DS_ROWS_NO_NAME] = {DS_WARNING, "no-name", "name", "it has no name", "without a name"},
    [DS_ROWS_NO_BARCODE] = {DS_WARNING, "no-barcode", "barcode", "it has no barcode",
                            "without a barcode"},
    [DS_ROWS_UNCODED] = {DS_NOTE, "no-barcode", "barcode", "it has no barcode",
                         "without a barcode"},
    [DS_ROWS_NO_PRICE] = {DS_WARNING, "no-price", "price", "it has no price", "without a price"},
    [DS_ROWS_BY_USUAL_WEIGHT] = {DS_NOTE, "by-weight", "price",
                                 "it is sold by the market's usual weight", "sold by weight"},
    [DS_ROWS_BY_SOME_WEIGHT] =
        {DS_WARNING, "by-weight", "price",
         "it is sold by weight, and the table does not say by which; unit-price-per= names it",
         "sold by a weight that is not named"},
    [DS_ROWS_PARTS] = {DS_NOTE, "row-is-part", NULL,
                       "it is left out as the parent or a part of another row",
                       "left out as the parent or a part of another row"},
    [DS_ROWS_HIDDEN] = {DS_NOTE, "row-is-hidden", NULL,
                        "it is left out, since the workbook hides it", "left out as hidden", true},
    [DS_ROWS_ZEROS] = {DS_NOTE, "zeros-restored", "barcode",
                       "its barcode had lost its leading zeros, which are put back",
                       "with lost leading zeros put back", true},
    [DS_ROWS_ON_SALE] = {DS_NOTE, "sale-price", "price",
                         "it prints at the sale price, not the regular one",
                         "at the sale price, not the regular one"},
    [DS_ROWS_NOTES] = {DS_WARNING, "row-is-note", NULL, "it is left out as a heading or a note",
                       "left out as a heading or a note"},
    [DS_ROWS_TOTALS] = {DS_NOTE, "row-is-total", NULL, "it is left out as a closing total",
                        "left out as a closing total", true},
    [DS_ROWS_NO_COPIES] = {DS_NOTE, "no-copies", "copies", "it has 0 copies", "with 0 copies"}};

void ds_tally_add(ds_tally *t, ds_row_fate fate, int row, const ds_report *report)
{
    ds_row_list_add(&t->lists[fate], row);
    if (!fates[fate].code)
        return;

    ds_diagnostic detail = {.level = fates[fate].level,
                            .code = fates[fate].code,
                            .place = {.row = row},
                            .role = DS_DETAIL};
    ds_text_copy_line(detail.message, sizeof detail.message, fates[fate].of_one);
    ds_place_in_field(&detail.place, fates[fate].field);
    ds_tell(report, &detail);
}

void ds_tally_refuse(const ds_tally *t, ds_error *err)
{
    const ds_row_list *bad = &t->lists[DS_ROWS_BAD];

    ds_error_set(err, DS_FAULT_INPUT, "bad-rows", NULL,
                 "%d of %d rows cannot be printed, so none was: %s; correct %s", bad->count,
                 t->picked, ds_row_list_words(bad, MANY_ROWS_BYTES).text,
                 bad->count == 1 ? "it" : "them");
    err->role = DS_SUMMARY;
    if (t->labels > 0) {
        ds_error_extend_hint(err, "on-error", ", or print the rest");
        ds_error_suggest(err, "skip");
    }
}

void ds_tally_sum_up(const ds_tally *t, bool compared, int warnings_not_shown,
                     const ds_report *report)
{
    ds_diagnostic summary = {.level = DS_NOTE, .code = "summary", .role = DS_SUMMARY};
    char *line = summary.message;
    size_t size = sizeof summary.message;

    ds_text_append(line, size, "%lld label%s from %d row%s", (long long)t->labels,
                   t->labels == 1 ? "" : "s", t->picked, t->picked == 1 ? "" : "s");
    if (compared)
        ds_text_append(line, size, "; %d unchanged", t->unchanged);
    for (int i = 0; i < DS_ROW_LISTS; i++) {
        if (t->lists[i].count == 0)
            continue;
        ds_text_append(line, size, "; %d %s (%s)", t->lists[i].count, fates[i].of_all,
                       ds_row_list_words(&t->lists[i], FEW_ROWS_BYTES).text);
        if (fates[i].level == DS_WARNING || fates[i].is_always_told)
            summary.level = DS_WARNING;
    }
    if (warnings_not_shown > 0) {
        ds_text_append(line, size, "; %d more warnings are not shown", warnings_not_shown);
        summary.level = DS_WARNING;
    }
    ds_tell(report, &summary);
}

void ds_tally_free(ds_tally *t)
{
    for (int i = 0; i < DS_ROW_LISTS; i++)
        ds_buffer_free(&t->lists[i].text);
}
