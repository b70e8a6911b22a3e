#include "base/diagnostic_text.h"

#include "base/text.h"

static void write_place(const ds_diagnostic *d, ds_diagnostic_line *line)
{
    const ds_place *place = &d->place;
    /* With both a row and a line, the file is the one that the line is in. */
    bool row_first = place->row && place->line;

    if (row_first)
        ds_text_append(line->text, sizeof line->text, "row %d: ", place->row);
    if (place->file[0] &&
        (place->is_among_files || d->level == DS_ERROR || (d->level == DS_WARNING && place->line)))
        ds_text_append(line->text, sizeof line->text, "%s: ", place->file);
    if (place->page)
        ds_text_append(line->text, sizeof line->text, "page %d: ", place->page);
    if (place->row && !row_first)
        ds_text_append(line->text, sizeof line->text, "row %d: ", place->row);
    if (d->level == DS_NOTE)
        return;
    if (place->line && place->column)
        ds_text_append(line->text, sizeof line->text, "line %d, column %d: ", place->line,
                       place->column);
    else if (place->line)
        ds_text_append(line->text, sizeof line->text, "line %d: ", place->line);
}

ds_diagnostic_line ds_diagnostic_text(const ds_diagnostic *d, const char *before_option)
{
    ds_diagnostic_line line = {""};

    write_place(d, &line);
    ds_text_append(line.text, sizeof line.text, "%s%s%s", d->message, d->hint[0] ? "; " : "",
                   d->hint);
    for (int i = 0; i < d->suggestion_count; i++)
        ds_text_append(line.text, sizeof line.text, " %s %s%s=%s", i == 0 ? "with" : "or",
                       before_option, d->option, d->suggestions[i]);
    if (d->allow[0] && d->level == DS_ERROR)
        ds_text_append(line.text, sizeof line.text, "%sprint it even so with %sallow=%s",
                       d->hint[0] ? ", or " : "; ", before_option, d->allow);
    ds_text_make_line(line.text);
    return line;
}
