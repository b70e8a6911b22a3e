#include "worker/labelary.h"

#include "base/file.h"
#include "base/text.h"
#include "image/png.h"
#include "queue/host.h"
#include "worker/labelary_wish.h"
#include "worker/pictures.h"
#include "zpl/label.h"
#include "zpl/serial.h"
#include "zpl/zpl.h"
#include "json/json.h"

enum { MOST_LABELS = 10000, MOST_WARNINGS = 20 };

typedef struct {
    labelary_wish wish;
    GBytes *zpl;
    FILE *out;
    off_t offset; /* of the command that a warning is about */
    json_t *warnings;
    int listed;
} rendering;

static ds_zpl_glyphs *glyphs;

static void take_warning(void *context, const ds_diagnostic *warning)
{
    rendering *r = context;
    const char *command = (const char *)g_bytes_get_data(r->zpl, NULL) + r->offset;
    int most = (int)(g_bytes_get_size(r->zpl) - (gsize)r->offset);
    int length = 1;

    if (warning->level == DS_NOTE || json_array_size(r->warnings) == MOST_WARNINGS)
        return;
    while (length < most && !strchr("^~\r\n", command[length]))
        length++;

    g_autofree char *name = g_ascii_strup(command, ds_min(length, 3));
    json_array_append_new(r->warnings, json_pack("[I i o s]", (json_int_t)r->offset, length,
                                                 json_bytes(name, strlen(name)), warning->message));
}

static bool take_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    rendering *r = context;

    if (!ds_bitmap_turn(&sheet->dots, r->wish.turns, err))
        return false;
    if (r->wish.format == WISH_PDF)
        return label_pages_add(&r->wish.pages, &sheet->dots, err) &&
               picture_check_size(r->out, err);
    if (r->wish.format == WISH_JSON)
        return true;
    return (r->wish.is_grey ? ds_png_write_grey : ds_png_write)(r->out, &sheet->dots, sheet->pitch,
                                                                err);
}

static json_t *field_json(const ds_zpl_field *field, int serial_steps)
{
    ds_buffer data = {0};
    ds_buffer text = {0};

    ds_zpl_serial_data(field, serial_steps, &data);
    if (field->kind == DS_ZPL_TEXT)
        ds_zpl_decode(&field->charset, ds_buffer_text(&data), (int)data.size, &text, NULL);

    const ds_buffer *shown = field->kind == DS_ZPL_TEXT ? &text : &data;
    json_t *json = json_pack("{si si so}", "x", field->x, "y", field->y, "data",
                             json_bytes(ds_buffer_text(shown), shown->size));
    ds_buffer_free(&data);
    ds_buffer_free(&text);
    return json;
}

static bool list_fields(rendering *r, const ds_zpl_label *label, ds_error *err)
{
    json_auto_t *fields = json_array();

    for (int i = 0; i < label->format->fields.count; i++) {
        const ds_zpl_field *field = &label->format->fields.items[i];

        if (field->kind <= DS_ZPL_SYMBOL)
            json_array_append_new(fields, field_json(field, label->serial_steps));
    }
    fputs(r->listed++ ? ", {\"fields\": " : "{\"fields\": ", r->out);
    json_dumpf(fields, r->out, 0);
    fputc('}', r->out);
    return picture_check_size(r->out, err);
}

static bool take_label(void *context, const ds_zpl_label *label, const ds_report *report,
                       ds_error *err)
{
    rendering *r = context;

    if (r->wish.format == WISH_JSON && !list_fields(r, label, err))
        return false;
    return (r->wish.format == WISH_JSON && !report) ||
           ds_zpl_label_cut_to_stock(&r->wish.stock, label, glyphs, &r->offset,
                                     &(ds_sink){take_sheet, r}, report, err);
}

static bool open_fonts(ds_error *err)
{
    if (glyphs || ds_zpl_glyphs_open(&glyphs, err))
        return true;
    labelary_close();
    return false;
}

static bool check_count(const ds_zpl_source *source, ds_error *err)
{
    ds_zpl_count count;

    if (!ds_zpl_count_labels(source, &count, err))
        return false;
    if (count.labels > MOST_LABELS)
        return ds_fail(err, "too-large",
                       "the ZPL makes more than %d labels for one answer; send it in parts",
                       MOST_LABELS);
    return true;
}

static bool render(rendering *r, FILE *file, ds_zpl_count *count, ds_error *err)
{
    const labelary_wish *wish = &r->wish;
    ds_ranges one = ds_ranges_only(wish->index + 1);
    ds_request host = {0};
    ds_error later;

    host_describe(&host);

    ds_zpl_source source = {.file = file,
                            .pitch = wish->stock.pitch,
                            .wanted = wish->index < 0 ? NULL : &one,
                            .parts_copies = true,
                            .now = host.today,
                            .offset = &r->offset};
    if (!open_fonts(err) || (wish->index < 0 && !check_count(&source, err)))
        return false;
    r->wish.pages.pdf.file = r->out;
    if (wish->format == WISH_JSON)
        fputs("{\"labels\": [", r->out);

    bool ok = ds_zpl_visit(&source, (ds_zpl_visitor){take_label, r},
                           wish->lints ? &(ds_report){take_warning, r} : NULL, count, err);
    if (wish->format == WISH_JSON)
        fputs("]}", r->out);
    if (wish->format == WISH_PDF)
        ok &= label_pages_end(&r->wish.pages, ok ? err : &later);
    return ok;
}

int labelary_answer(const json_t *ask, GBytes *zpl, json_t *result, FILE *out)
{
    json_auto_t *warnings = json_array();
    rendering r = {.zpl = zpl, .out = out, .warnings = warnings};
    ds_zpl_count count = {0};
    FILE *file = NULL;
    ds_error err;
    bool ok = labelary_wish_read(ask, &r.wish, &err) &&
              ds_file_over(g_bytes_get_data(zpl, NULL), g_bytes_get_size(zpl), &file, &err) &&
              render(&r, file, &count, &err);

    ds_file_close(file);
    json_object_update_new(result, ok ? json_pack("{si sO*}", "count", count.labels, "warnings",
                                                  r.wish.lints ? warnings : NULL)
                                      : json_of_outcome(NULL, &err));
    return ok ? 0 : (int)err.fault;
}

void labelary_close(void)
{
    g_clear_pointer(&glyphs, ds_zpl_glyphs_close);
}
