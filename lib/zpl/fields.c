#include "zpl/fields.h"

#include <stdlib.h>

#include "base/text.h"
#include "scan/verify.h"
#include "zpl/serial.h"
#include "zpl/shapes.h"
#include "zpl/symbols.h"
#include "zpl/text.h"

/* A tenth more than 6 inches at 203 dpi. */
enum { LONG_LABEL_DOTS = 1340, MOST_SYMBOLS = 1000 };

typedef struct {
    const ds_report *report;
    off_t *offset;
    const ds_zpl_field *field;
} line_report;

typedef DS_ARRAY(int) index_list;

static void tell_with_line(void *context, const ds_diagnostic *diagnostic)
{
    const line_report *at = context;
    ds_diagnostic placed = *diagnostic;

    placed.place.line = at->field->line;
    if (at->offset)
        *at->offset = at->field->offset;
    ds_tell(at->report, &placed);
}

static bool draw_field(ds_zpl_canvas *canvas, const ds_zpl_label *label, const ds_zpl_field *field,
                       ds_error *err)
{
    ds_buffer data = {0};

    if (field->kind == DS_ZPL_GRAPHIC)
        return ds_zpl_graphic_draw(canvas, field, err);
    if (field->kind > DS_ZPL_SYMBOL)
        return ds_zpl_shape_draw(canvas, field, err);
    ds_zpl_serial_data(field, label->serial_steps, &data);

    bool ok = ds_buffer_check(&data, err) &&
              (field->kind == DS_ZPL_TEXT ? ds_zpl_text_draw : ds_zpl_symbol_draw)(
                  canvas, field, &data, label->format->pitch, err);
    ds_buffer_free(&data);
    return ok;
}

static bool reads_back(const ds_sheet *sheet, ds_placed_symbol *symbol)
{
    ds_sheet alone = *sheet;
    ds_error why_not;

    alone.symbols.items = symbol;
    alone.symbols.count = 1;
    if (ds_verify_sheet(&alone, &why_not))
        return true;
    symbol->inverse = true;
    return ds_verify_sheet(&alone, &why_not);
}

/* Carriers write SAMPLE across their test labels, and those are wanted even so. */
static void drop_spoilt_symbols(ds_zpl_canvas *canvas, const ds_zpl_field *fields,
                                const index_list *of_symbols, line_report *at)
{
    ds_sheet *sheet = &canvas->sheet;
    int kept = 0;

    for (int i = 0; i < of_symbols->count; i++) {
        ds_placed_symbol symbol = sheet->symbols.items[i];

        at->field = &fields[of_symbols->items[i]];
        if (reads_back(sheet, &symbol))
            sheet->symbols.items[kept++] = symbol;
        else
            ds_warn(canvas->report, "zpl-symbol-spoilt",
                    "the %s %s does not read back, since another field covers or crowds it or the "
                    "label's edge cuts it; move it clear",
                    ds_symbology_get((ds_symbology)symbol.symbology)->title,
                    DS_QUOTED(symbol.data));
    }
    sheet->symbols.count = kept;
}

int ds_zpl_fields_symbols(const ds_zpl_format *format)
{
    int count = 0;

    for (int i = 0; i < format->fields.count; i++)
        count += format->fields.items[i].kind == DS_ZPL_SYMBOL;
    return count;
}

bool ds_zpl_fields_draw(ds_zpl_canvas *canvas, const ds_zpl_label *label, ds_error *err)
{
    line_report at = {canvas->report, canvas->offset};
    ds_report with_line = {tell_with_line, &at};
    index_list of_symbols = {0};
    bool ok = true;

    if (ds_zpl_fields_symbols(label->format) > MOST_SYMBOLS)
        return ds_fail(err, "limit", "a label has more than %d barcodes; use fewer", MOST_SYMBOLS);

    canvas->report = at.report ? &with_line : NULL;
    canvas->next_x = canvas->x;
    canvas->next_y = canvas->y;
    for (int i = 0; ok && i < label->format->fields.count; i++) {
        const ds_zpl_field *field = &label->format->fields.items[i];

        at.field = field;
        ok = draw_field(canvas, label, field, err);
        if (ok && of_symbols.count < canvas->sheet.symbols.count && !DS_APPEND(&of_symbols, i))
            ok = ds_fail_memory(err);
    }
    if (ok && !canvas->is_unchecked)
        drop_spoilt_symbols(canvas, label->format->fields.items, &of_symbols, &at);
    canvas->report = at.report;
    free(of_symbols.items);
    return ok ? true : ds_fail_at_line(err, at.field->line);
}

ds_box ds_zpl_fields_reach(const ds_zpl_format *format)
{
    ds_box reach = {0};
    int rules_end = 0;

    for (int i = 0; i < format->fields.count; i++) {
        const ds_zpl_field *field = &format->fields.items[i];
        ds_box box = field->kind > DS_ZPL_SYMBOL ? ds_zpl_shape_box(field)
                                                 : ds_box_at(field->x, field->y, 1, 1);

        if (field->kind == DS_ZPL_BOX && 2 * field->shape.thickness >= field->shape.height) {
            rules_end = ds_max(rules_end, box.right);
            box.right = box.left + 1;
        }
        reach = ds_box_around(reach, box);
    }
    /* Rules are often made too long, for the printer to cut off. They tell of a large label only
     * if it is a long one too. */
    if (reach.bottom > LONG_LABEL_DOTS)
        reach.right = ds_max(reach.right, rules_end);
    return reach;
}
