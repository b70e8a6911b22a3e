#include "job/tally.h"

#include "base/file.h"
#include "base/text.h"
#include "label/plain.h"

enum { FEW_ROWS_BYTES = 60 };

void ds_tally_bad_row(ds_tally *t, int row, const char *problem, const ds_report *report)
{
    ds_row_list_add(&t->lists[DS_ROWS_BAD], row);
    ds_say(report, DS_PROBLEM, "row %d: %s", row, problem);
    if (!*t->details || strlen(t->details) + strlen(problem) + 20 < sizeof t->details)
        ds_text_append(t->details, sizeof t->details, " | row %d: %s", row, problem);
}

bool ds_tally_judge(const ds_tally *t, const ds_settings *settings, ds_error *err)
{
    const ds_row_list *bad = &t->lists[DS_ROWS_BAD];

    if (bad->count > 0 && (!settings->skip_bad_rows || t->labels == 0))
        return ds_fail(err, "%d of %d rows cannot be printed, so none was: %s. Correct %s%s%s",
                       bad->count, t->picked, ds_row_list_words(bad, 280).text,
                       bad->count == 1 ? "it" : "them",
                       t->labels ? ", or give on-error=skip to print the rest" : "", t->details);
    if (t->product_rows == 0)
        return ds_fail(err, "the table has no rows below its headings; add one for each label");
    return t->picked > 0 || ds_fail(err, "no row has %s; check where=", DS_QUOTED(settings->where));
}

void ds_tally_sum_up(const ds_tally *t, const ds_source *source)
{
    static const char *const remarks[DS_ROW_LISTS] = {
        [DS_ROWS_BAD] = "left out as bad",
        [DS_ROWS_NO_NAME] = "without a name",
        [DS_ROWS_NO_BARCODE] = "without a barcode",
        [DS_ROWS_NO_PRICE] = "without a price",
        [DS_ROWS_ZEROS] = "with lost leading zeros put back",
        [DS_ROWS_ON_SALE] = "at the sale price, not the regular one",
        [DS_ROWS_NOTES] = "left out as a heading or a note",
        [DS_ROWS_TOTALS] = "left out as a closing total",
        [DS_ROWS_NO_COPIES] = "with 0 copies"};
    const ds_report *report = source->job->report;
    char line[DS_MESSAGE_SIZE] = "";
    ds_level level = DS_NOTE;

    ds_text_append(line, sizeof line, "%lld label%s from %d row%s", (long long)t->labels,
                   t->labels == 1 ? "" : "s", t->picked, t->picked == 1 ? "" : "s");
    if (source->settings->changed_since)
        ds_text_append(line, sizeof line, "; %d unchanged", t->unchanged);
    for (int i = 0; i < DS_ROW_LISTS; i++) {
        if (t->lists[i].count > 0) {
            ds_text_append(line, sizeof line, "; %d %s (%s)", t->lists[i].count, remarks[i],
                           ds_row_list_words(&t->lists[i], FEW_ROWS_BYTES).text);
            level = i == DS_ROWS_NO_COPIES ? level : DS_WARNING;
        }
    }
    if (t->warnings > DS_MOST_ROW_WARNINGS)
        ds_text_append(line, sizeof line, "; %d more warnings are not shown",
                       t->warnings - DS_MOST_ROW_WARNINGS);
    ds_say(report, level == DS_WARNING ? DS_SUMMARY : level, "%s", line);
}

bool ds_tally_print_left_out(const ds_tally *t, const ds_source *source, ds_type *type,
                             ds_error *err)
{
    ds_buffer text = {0};
    FILE *file = NULL;

    if (t->lists[DS_ROWS_BAD].count == 0)
        return true;
    ds_buffer_format(&text, "NOT PRINTED: row%s ", t->lists[DS_ROWS_BAD].count == 1 ? "" : "s");
    for (const char *c = ds_buffer_text(&t->lists[DS_ROWS_BAD].text); *c; c++)
        ds_buffer_add_byte(&text,
                           *c == ' ' && text.size % 4096 < 16 && text.size > 4096 ? '\n' : *c);

    bool ok =
        ds_file_scratch_with(source->job->scratch_folder, &text, &file, err) &&
        ds_plain_print(file, source->stock, source->settings->turns, type, source->sink, NULL, err);
    ds_buffer_free(&text);
    ds_file_close(file);
    return ok;
}

void ds_tally_free(ds_tally *t)
{
    for (int i = 0; i < DS_ROW_LISTS; i++)
        ds_buffer_free(&t->lists[i].text);
}
