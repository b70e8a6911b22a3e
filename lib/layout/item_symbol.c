#include <stdlib.h>

#include "base/text.h"
#include "dots/draw.h"
#include "layout/kinds.h"
#include "layout/statement.h"
#include "options/spec.h"

/* Bars of this height scan without aiming. */
enum { GOOD_BAR_HEIGHT_UM = 7000 };

typedef struct {
    ds_symbol symbol;
    ds_symbol_settings settings;
    ds_room room;
    ds_fit fit;
} barcode;

static ds_room room_of(const ds_label *label, const ds_item *item, int width, int height)
{
    return (ds_room){label->pitch, width, height, item->turns % 2};
}

static bool take_rows_symbology(const ds_label *label, const ds_element *e, ds_encoding *encoding,
                                ds_error *err)
{
    const char *own = ds_field_given(label->fields, DS_FIELD_SYMBOLOGY);

    if (!own || !ds_runs_use(&e->content, DS_FIELD_BARCODE) ||
        ds_symbology_parse(own, &encoding->symbology, err))
        return true;
    ds_error_prefix(err, "symbology ");
    return ds_fail_in_field(err, "symbology");
}

/* The tag wins over the job. Values with fields in them are filled into `filled`. */
static bool read_settings(const ds_label *label, const ds_element *e, ds_buffer filled[],
                          ds_symbol_settings *settings, ds_error *err)
{

    *settings = *label->layout->symbol_settings;
    settings->encoding.decimal_mark = label->fields->prices.decimal_mark;
    if (e->symbology != DS_AUTO)
        settings->encoding.symbology = e->symbology;
    else if (!take_rows_symbology(label, e, &settings->encoding, err))
        return false;
    for (int i = 0; i < e->symbol_setting_count; i++) {
        const char *value = e->symbol_settings[i].value;
        const ds_run *failed = NULL;

        if (!value) {
            bool is_amount = ds_text_equal(e->symbol_settings[i].option->name, "amount");

            if (!ds_fields_fill(label->fields, &e->symbol_settings[i].runs,
                                is_amount ? DS_FOR_SUMS : DS_AS_TYPED, &filled[i], &failed,
                                label->report, err))
                return false;
            value = ds_buffer_text(&filled[i]);
        }
        if (*value && !ds_option_set_for_symbol(e->symbol_settings[i].option, value, settings, err))
            return false;
    }
    return true;
}

static bool bind(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;
    ds_buffer filled[DS_MOST_SYMBOL_SETTINGS] = {{0}};
    int width = ds_size_is_set(e->width) ? ds_label_dots(label, e->width, label->width)
                                         : label->width * 9 / 10;

    if (e->content.written_size == 0)
        return ds_fail(err, "empty-element", "the barcode has no data; write it after the ]");
    if (!*content)
        return true;

    barcode *b = item->state = malloc(sizeof *b);
    if (!b)
        return ds_fail_memory(err);

    bool ok = read_settings(label, e, filled, &b->settings, err) &&
              ds_fit_encode(&b->symbol, content, &b->settings, room_of(label, item, width, 0),
                            label->report, err);
    for (int i = 0; i < e->symbol_setting_count; i++)
        ds_buffer_free(&filled[i]);
    /* A 2D code fills the size that it is given: fitting goes down from the largest module. */
    if (ok && !ds_symbol_is_linear(&b->symbol) &&
        (ds_size_is_set(e->width) || ds_size_is_set(e->height)) &&
        b->settings.module_width.unit == DS_LENGTH_UNSET && !b->settings.magnification_permille)
        b->settings.module_width =
            (ds_length){.unit = DS_LENGTH_UM, .amount = ds_symbol_spec(&b->symbol)->max_um};
    return ok;
}

/* The best fit in a room, or the smallest if there is none. */
static ds_fit fit_in(const barcode *b, ds_room room)
{
    ds_fit fit;
    ds_error ignored;

    return ds_fit_symbol(&b->symbol, &b->settings, room, &fit, NULL, &ignored)
               ? fit
               : ds_fit_smallest(&b->symbol, &b->settings, room);
}

/* Only bars whose height nobody has set are cut. */
static ds_fit cut_to(const ds_label *label, const barcode *b, ds_fit fit, int bar_height)
{
    if (b->settings.bar_height.unit == DS_LENGTH_UNSET)
        fit.bar_height = ds_max(ds_min(fit.bar_height, bar_height),
                                ds_shape_least_bar_height(&b->symbol, &fit, label->pitch));
    return fit;
}

static int most_bar_height(const ds_label *label, const ds_item *item)
{
    return ds_size_is_set(item->element->most)
               ? ds_label_dots(label, item->element->most, label->height)
               : DS_UNBOUNDED;
}

static ds_need widths(ds_label *label, ds_item *item, int height)
{
    const barcode *b = item->state;
    ds_room room = room_of(label, item, DS_UNBOUNDED, height);

    return ds_need_of(ds_fit_smallest(&b->symbol, &b->settings, room).width, fit_in(b, room).width,
                      0, 0, 0);
}

static ds_need heights(ds_label *label, ds_item *item, int width)
{
    const barcode *b = item->state;
    ds_room room = room_of(label, item, width, DS_UNBOUNDED);
    ds_fit smallest = ds_fit_smallest(&b->symbol, &b->settings, room);
    ds_fit full = fit_in(b, room);
    ds_fit good = cut_to(label, b, full, ds_dots_nearest(GOOD_BAR_HEIGHT_UM, label->pitch));

    full = cut_to(label, b, full, most_bar_height(label, item));
    good.bar_height = ds_min(good.bar_height, full.bar_height);
    return ds_need_of(ds_min(ds_fit_height(&smallest), ds_fit_height(&full)), ds_fit_height(&good),
                      0, 0, ds_fit_height(&full));
}

static bool settle(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    barcode *b = item->state;

    b->room = room_of(label, item, width, height);
    if (!ds_fit_symbol(&b->symbol, &b->settings, b->room, &b->fit, NULL, err))
        return false;
    b->fit = cut_to(label, b, b->fit, most_bar_height(label, item));
    item->content_width = b->fit.width;
    item->content_height = ds_fit_height(&b->fit);
    return true;
}

static void remark(const ds_label *label, const ds_item *item, const ds_report *report)
{
    const barcode *b = item->state;
    ds_fit again;
    ds_error ignored;

    ds_fit_symbol(&b->symbol, &b->settings, b->room, &again, report, &ignored);
    ds_fit_describe(&b->symbol, &b->fit, label->pitch, report);
}

static bool draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    const barcode *b = item->state;

    return ds_draw_symbol(sheet, x, y, &b->symbol, &b->fit, label->layout->type, err);
}

static bool tell(const ds_label *label, const ds_item *item, ds_error *err)
{
    const barcode *b = item->state;

    (void)err;
    ds_state_symbol(&label->layout->statements, item->element, &b->symbol);
    return true;
}

const ds_item_kind ds_symbol_item = {bind, free, widths, heights, settle, remark, draw, tell};
