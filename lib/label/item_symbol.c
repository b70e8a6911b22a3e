#include <stdlib.h>

#include "dots/draw.h"
#include "label/item.h"

/* Bars of this height scan without aiming. */
enum { GOOD_BAR_HEIGHT_UM = 7000 };

typedef struct {
    ds_symbol symbol;
    ds_symbol_settings settings;
    ds_room room;
    ds_fit fit;
} barcode;

static ds_room room_of(const ds_scene *scene, const ds_item *item, int width, int height)
{
    return (ds_room){scene->pitch, width, height, item->turns % 2};
}

/* The tag wins over the job. Values with fields in them are filled into `filled`. */
static bool read_settings(const ds_scene *scene, const ds_element *e, ds_buffer filled[],
                          ds_symbol_settings *settings, ds_error *err)
{
    const char *own = scene->fields->get(scene->fields->context, "symbology");

    *settings = *scene->labeller->symbol_settings;
    settings->encoding.decimal_mark = scene->fields->market.decimal_mark;
    if (e->symbology != DS_AUTO)
        settings->encoding.symbology = e->symbology;
    else if (own && *own && ds_fields_mentioned(e->content, "barcode") &&
             !ds_symbology_parse(own, &settings->encoding.symbology, err))
        return ds_fail_again(err, "symbology %s", err->text);
    for (int i = 0; i < e->symbol_setting_count; i++) {
        const char *value = e->symbol_settings[i].value;

        if (strchr(value, '{')) {
            if (!ds_fields_fill(scene->fields, value, false, &filled[i], &value, scene->report,
                                err))
                return false;
            value = ds_buffer_text(&filled[i]);
        }
        if (*value && !ds_symbol_settings_set(settings, e->symbol_settings[i].name, value, err))
            return false;
    }
    return true;
}

static bool bind(ds_scene *scene, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;
    ds_buffer filled[DS_MOST_SYMBOL_SETTINGS] = {{0}};
    int width = ds_size_is_set(e->width) ? ds_scene_dots(scene, e->width, scene->width)
                                         : scene->width * 9 / 10;

    if (!*content)
        return *e->content || ds_fail(err, "the barcode has no data; write it after the ]");

    barcode *b = item->state = malloc(sizeof *b);
    bool ok = (b || ds_fail_memory(err)) && read_settings(scene, e, filled, &b->settings, err) &&
              ds_fit_encode(&b->symbol, content, &b->settings, room_of(scene, item, width, 0),
                            scene->report, err);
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
static ds_fit cut_to(const ds_scene *scene, const barcode *b, ds_fit fit, int bar_height)
{
    if (b->settings.bar_height.unit == DS_LENGTH_UNSET)
        fit.bar_height = ds_max(ds_min(fit.bar_height, bar_height),
                                ds_shape_least_bar_height(&b->symbol, &fit, scene->pitch));
    return fit;
}

static int most_bar_height(const ds_scene *scene, const ds_item *item)
{
    return ds_size_is_set(item->element->most)
               ? ds_scene_dots(scene, item->element->most, scene->height)
               : DS_UNBOUNDED;
}

static ds_need widths(ds_scene *scene, ds_item *item, int height)
{
    const barcode *b = item->state;
    ds_room room = room_of(scene, item, DS_UNBOUNDED, height);

    return ds_need_of(ds_fit_smallest(&b->symbol, &b->settings, room).width, fit_in(b, room).width,
                      0, 0, 0);
}

static ds_need heights(ds_scene *scene, ds_item *item, int width)
{
    const barcode *b = item->state;
    ds_room room = room_of(scene, item, width, DS_UNBOUNDED);
    ds_fit smallest = ds_fit_smallest(&b->symbol, &b->settings, room);
    ds_fit full = fit_in(b, room);
    ds_fit good = cut_to(scene, b, full, ds_dots_nearest(GOOD_BAR_HEIGHT_UM, scene->pitch));

    full = cut_to(scene, b, full, most_bar_height(scene, item));
    good.bar_height = ds_min(good.bar_height, full.bar_height);
    return ds_need_of(ds_min(ds_fit_height(&smallest), ds_fit_height(&full)), ds_fit_height(&good),
                      0, 0, ds_fit_height(&full));
}

static bool settle(ds_scene *scene, ds_item *item, int width, int height, ds_error *err)
{
    barcode *b = item->state;

    b->room = room_of(scene, item, width, height);
    if (!ds_fit_symbol(&b->symbol, &b->settings, b->room, &b->fit, NULL, err))
        return false;
    b->fit = cut_to(scene, b, b->fit, most_bar_height(scene, item));
    item->content_width = b->fit.width;
    item->content_height = ds_fit_height(&b->fit);
    return true;
}

static void remark(const ds_scene *scene, const ds_item *item, const ds_report *report)
{
    const barcode *b = item->state;
    ds_fit again;
    ds_error ignored;

    ds_fit_symbol(&b->symbol, &b->settings, b->room, &again, report, &ignored);
    ds_fit_describe(&b->symbol, &b->fit, scene->pitch, report);
}

static bool draw(ds_scene *scene, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    const barcode *b = item->state;

    return ds_draw_symbol(sheet, x, y, &b->symbol, &b->fit, scene->labeller->type, err);
}

const ds_item_kind ds_symbol_item = {bind, free, widths, heights, settle, remark, draw};
