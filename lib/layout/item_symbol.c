#include <glib.h>
#include <stdlib.h>

#include "base/text.h"
#include "dots/draw.h"
#include "layout/kinds.h"
#include "layout/link.h"
#include "layout/statement.h"
#include "options/spec.h"

/* Bars of this height scan without aiming. */
enum { GOOD_BAR_HEIGHT_UM = 7000 };

typedef struct {
    ds_symbol symbol;
    ds_symbol_settings settings;
    ds_room room;
    ds_fit fit;
    bool fills_height;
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

/* The tag, and its box, win over the job. Values with fields in them are filled into `filled`. */
static bool read_settings(const ds_label *label, const ds_element *e, bool is_boxed,
                          ds_buffer filled[], ds_symbol_settings *settings, ds_error *err)
{

    *settings = *label->layout->symbol_settings;
    if (is_boxed) {
        settings->module_width = settings->bar_height = (ds_length){0};
        settings->magnification_permille = 0;
    }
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

/* The most room that there could be along the symbol. */
static int most_length(const ds_label *label, const ds_item *item)
{
    const ds_element *e = item->element;
    ds_size given = e->turns % 2 ? e->height : e->width;

    if (ds_size_is_set(given) && !given.permille)
        return ds_label_dots(label, given, 0);
    return (item->turns - label->turns) % 2 ? label->sheet_height : label->sheet_width;
}

static bool could_fit(const ds_label *label, const ds_item *item, const char *content)
{
    barcode *b = item->state;
    ds_room room = room_of(label, item, most_length(label, item), 0);
    ds_error ignored;

    return ds_fit_encode(&b->symbol, content, &b->settings, room, NULL, &ignored) &&
           ds_fit_smallest(&b->symbol, &b->settings, room).width <= room.width_dots;
}

/* A 2D code fills any size that it is given, and bars fill a box: fitting goes down from the
 * largest module. */
static void fill_given_size(const ds_item *item)
{
    const ds_element *e = item->element;
    barcode *b = item->state;
    bool is_linear = ds_symbol_is_linear(&b->symbol);

    b->fills_height = item->is_boxed && is_linear && b->settings.bar_height.unit == DS_LENGTH_UNSET;
    if ((is_linear ? item->is_boxed : ds_size_is_set(e->width) || ds_size_is_set(e->height)) &&
        b->settings.module_width.unit == DS_LENGTH_UNSET && !b->settings.magnification_permille)
        b->settings.module_width =
            (ds_length){.unit = DS_LENGTH_UM, .amount = ds_symbol_spec(&b->symbol)->max_um};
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

    if (item->is_boxed && e->turns % 2)
        width = ds_label_dots(label, e->height, label->height);

    bool ok = read_settings(label, e, item->is_boxed, filled, &b->settings, err);
    if (ok && ds_link_may_become_qr(content, &b->settings) && !could_fit(label, item, content))
        ds_link_choose_qr(content, &b->settings, label->report);
    ok = ok && ds_fit_encode(&b->symbol, content, &b->settings, room_of(label, item, width, 0),
                             label->report, err);
    for (int i = 0; i < e->symbol_setting_count; i++)
        ds_buffer_free(&filled[i]);
    if (ok)
        fill_given_size(item);
    return ok;
}

bool ds_symbol_item_become_qr(ds_label *label, ds_item *item)
{
    barcode *b = item->state;
    ds_error too_long;

    if (!ds_link_may_become_qr(b->symbol.data, &b->settings))
        return false;

    g_autofree char *link = g_strdup(b->symbol.data);
    label->speaker = item->element;
    ds_link_choose_qr(link, &b->settings, label->report);
    /* Whatever Code 128 can hold, a QR code can. */
    ds_fit_encode(&b->symbol, link, &b->settings, room_of(label, item, 0, 0), NULL, &too_long);
    fill_given_size(item);
    return true;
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
    if (!ds_fit_symbol(&b->symbol, &b->settings, b->room, &b->fit, NULL, err)) {
        if (item->is_boxed)
            ds_error_extend_hint(err, NULL, ", or make its box larger");
        return false;
    }
    if (b->fills_height)
        b->fit.bar_height = height - b->fit.above - b->fit.below;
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

ds_seen_symbol ds_symbol_item_describe(const ds_label *label, const ds_item *item)
{
    const barcode *b = item->state;
    const ds_symbology_spec *spec = ds_symbol_spec(&b->symbol);
    const ds_fit *fit = &b->fit;
    int least = ds_dots_ceil(spec->min_um, label->pitch);

    return (ds_seen_symbol){
        spec->name,
        ds_symbol_is_linear(&b->symbol),
        {0, 0, fit->width, ds_fit_height(fit)},
        {fit->quiet_left, fit->above, fit->width - fit->quiet_right, fit->above + fit->bar_height},
        (fit->width + fit->grid.module_dots - 1) / fit->grid.module_dots,
        fit->grid.module_dots,
        least,
        ds_max(least, ds_dots_floor(spec->max_um, label->pitch))};
}

const ds_item_kind ds_symbol_item = {bind, free, widths, heights, settle, remark, draw, tell};
