#include "merge/notice.h"

#include "base/file.h"
#include "layout/plain.h"
#include "layout/section.h"
#include "merge/template.h"

enum { LINE_BYTES = 4096, LONGEST_WORD = 16 };

static const ds_ranges all;

static bool take_as_notice(void *context, ds_sheet *sheet, ds_error *err)
{
    const ds_sink *sink = context;

    sheet->is_notice = true;
    return sink->take(sink->context, sheet, err);
}

bool ds_notice_left_out(const ds_row_list *rows, const ds_stock *stock, int turns, ds_type *type,
                        const ds_sink *sink, int64_t *labels, ds_error *err)
{
    ds_sink as_notice = {take_as_notice, (void *)sink};
    ds_picker picker = {&all, sink ? &as_notice : NULL, 1};
    ds_buffer text = {0};
    FILE *file = NULL;

    if (rows->count == 0)
        return true;
    ds_buffer_format(&text, "NOT PRINTED: row%s ", rows->count == 1 ? "" : "s");
    for (const char *c = ds_buffer_text(&rows->text); *c; c++) {
        bool line_is_full = text.size > LINE_BYTES && text.size % LINE_BYTES < LONGEST_WORD;

        ds_buffer_add_byte(&text, *c == ' ' && line_is_full ? '\n' : *c);
    }

    bool ok = ds_buffer_check(&text, err) && ds_file_over(text.bytes, text.size, &file, err) &&
              ds_plain_print(file, stock, stock->is_tape ? stock->turns : turns,
                             &(ds_layout){.type = type}, &picker, NULL, err);
    *labels = picker.counted;
    ds_file_close(file);
    ds_buffer_free(&text);
    return ok;
}

bool ds_notice_refusal(const char *reason, const ds_stock *stock, const ds_sink *sink,
                       ds_error *err)
{
    ds_picker picker = {&all, sink, 1};
    ds_errors errors = {NULL, err};
    ds_template notice = {0};
    ds_layout layout = {.turns = stock->is_tape ? stock->turns : 0};
    bool ok =
        ds_template_add_markup(&notice, "[text bold size=fit max=12% lines=1] NOT PRINTED", err) &&
        ds_template_add_text(&notice, reason, err) && ds_type_open(&layout.type, err) &&
        ds_layout_section(&layout, notice.sections.items, &(ds_fields){0}, stock, &picker, NULL,
                          &errors);

    ds_type_close(layout.type);
    ds_layout_free(&layout);
    ds_template_free(&notice);
    return ok;
}
