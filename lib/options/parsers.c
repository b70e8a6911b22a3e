#include "options/parsers.h"

#include <glib.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/serial_number.h"
#include "base/text.h"
#include "base/value.h"
#include "options/settings.h"
#include "printer/rolls.h"
#include "value/dates.h"
#include "value/quantity.h"

enum { MOST_CELLS_A_SIDE = 50 };
enum { SLOWEST = 1000, FASTEST = 40000, MOST_FEED_UM = 500000, MOST_FEED_DOTS = 8000 };

static bool keep(const char *value, void *member)
{
    *(const char **)member = *value ? value : NULL;
    return true;
}

bool ds_parse_symbology(const char *value, void *member, ds_error *err)
{
    return ds_symbology_parse(value, member, err);
}

bool ds_parse_module_width(const char *value, void *member, ds_error *err)
{
    ds_symbol_settings *settings = member;

    settings->magnification_permille = 0;
    return ds_value_size(value, &settings->module_width, err);
}

bool ds_parse_magnification(const char *value, void *member, ds_error *err)
{
    ds_symbol_settings *settings = member;
    const char *end = value;
    double percent = 0;

    if (!ds_number_scan(&end, &percent) || (*end && strcmp(end, "%") != 0) || percent < 10 ||
        percent > 1000)
        return ds_fail(err, "bad-value",
                       "%s is not a percentage from 10 to 1000; EAN/UPC may be from 76 to 200, and "
                       "100 is its nominal size",
                       DS_QUOTED(value));
    settings->magnification_permille = ds_round(percent * 10);
    settings->module_width = (ds_length){0};
    return true;
}

bool ds_parse_digits(const char *value, void *member, ds_error *err)
{
    bool shown = true;
    bool ok = ds_value_switch(value, &shown, err);

    *(bool *)member = !shown;
    return ok;
}

bool ds_parse_link_domain(const char *value, void *member, ds_error *err)
{
    if (!*value || strpbrk(value, " ?#"))
        return ds_fail(err, "bad-value", "%s is no web address; write it as https://example.com",
                       DS_QUOTED(value));
    return keep(value, member);
}

bool ds_parse_in_store(const char *value, void *member, ds_error *err)
{
    return ds_in_store_layout(value, member, err);
}

bool ds_parse_barcode(const char *value, void *member, ds_error *err)
{
    if (!*value)
        return ds_fail(err, "bad-value",
                       "it is empty; give the number, as in barcode=4006381333931");
    return keep(value, member);
}

bool ds_parse_serial_start(const char *value, void *member, ds_error *err)
{
    return ds_serial_check(value, err) && keep(value, member);
}

bool ds_parse_today(const char *value, void *member, ds_error *err)
{
    return ds_date_parse(value, member, err);
}

bool ds_parse_currency(const char *value, void *member, ds_error *err)
{
    return ds_currency_parse(value, member, err);
}

bool ds_parse_locale(const char *value, void *member, ds_error *err)
{
    return ds_locale_find(value, member, err);
}

bool ds_parse_unit(const char *value, void *member, ds_error *err)
{
    if (!ds_is_quantity(value))
        return ds_fail(err, "bad-value", "%s is not a quantity; write it as 100g, kg, l or lb",
                       DS_QUOTED(value));
    return keep(value, member);
}

bool ds_parse_where(const char *value, void *member, ds_error *err)
{
    for (const char *line = value; *line; line += *line == '\n') {
        if (strcspn(line, ":<>=") >= strcspn(line, "\n"))
            return ds_fail(err, "bad-value",
                           "%s has no colon; write it as HEADING:VALUE, as in aisle:7, or compare, "
                           "as in price<2",
                           DS_QUOTED(line));
        line += strcspn(line, "\n");
    }
    return keep(value, member);
}

/* Lengths without a unit take the last one's, or else millimetres. */
static bool parse_box(const char *value, ds_length box[4], ds_error *err)
{
    char parts[4][24];
    char end = 0;

    if (sscanf(value, "%23[^,],%23[^,],%23[^,],%23[^,]%c", parts[0], parts[1], parts[2], parts[3],
               &end) != 4)
        return false;

    const char *unit = parts[3] + strspn(parts[3], "0123456789. ");
    for (int i = 0; i < 4; i++) {
        char length[48];
        const char *part = parts[i] + strspn(parts[i], " ");
        bool bare = !part[strspn(part, "0123456789.")];

        snprintf(length, sizeof length, "%s%s", part, !bare ? "" : *unit ? unit : "mm");
        if (i < 2 ? !ds_value_distance(length, &box[i], err) : !ds_value_size(length, &box[i], err))
            return false;
    }
    return true;
}

/* X,Y,W,H, PAGE:X,Y,W,H or PAGE:none. */
static bool parse_box_of_page(char *value, ds_crop_box *box, ds_error *err)
{
    char *colon = strchr(value, ':');

    *box = (ds_crop_box){0};
    if (!colon)
        return parse_box(value, box->at, err);
    *colon = 0;

    char *slash = strchr(value, '/');
    if (slash) {
        *slash = 0;
        if (!ds_value_integer(g_strstrip(value), 1, INT_MAX, &box->file, err))
            return false;
        value = slash + 1;
    }
    return ds_value_integer(g_strstrip(value), 1, INT_MAX, &box->page, err) &&
           (ds_value_is(g_strstrip(colon + 1), "none") || parse_box(colon + 1, box->at, err));
}

static bool parse_boxes(const char *value, ds_page_settings *settings, ds_error *err)
{
    g_auto(GStrv) boxes = g_strsplit(value, ";", DS_MOST_CROP_BOXES);

    settings->crop_box_count = (int)g_strv_length(boxes);
    for (int i = 0; i < settings->crop_box_count; i++)
        if (!parse_box_of_page(boxes[i], &settings->crop_boxes[i], err))
            return false;
    return settings->crop_box_count > 0;
}

bool ds_parse_crop(const char *value, void *member, ds_error *err)
{
    ds_page_settings *settings = member;
    char columns[4];
    char rows[4];
    char end = 0;

    if (ds_value_is(value, "auto|on|true"))
        settings->crop = DS_CROP_AUTO;
    else if (ds_value_is(value, "off|false|no|none"))
        settings->crop = DS_CROP_OFF;
    else if (parse_boxes(value, settings, err))
        settings->crop = DS_CROP_BOX;
    else if (sscanf(value, "%3[0-9]%*1[xX]%3[0-9]%c", columns, rows, &end) == 2 &&
             ds_value_integer(columns, 1, MOST_CELLS_A_SIDE, &settings->crop_columns, err) &&
             ds_value_integer(rows, 1, MOST_CELLS_A_SIDE, &settings->crop_rows, err))
        settings->crop = DS_CROP_GRID;
    else
        return ds_fail(err, "bad-value",
                       "%s is not a choice; use auto, off, a box as X,Y,WIDTH,HEIGHT from the top "
                       "left (10mm,10mm,100mm,150mm), up to %d boxes with semicolons between them, "
                       "a box for one page (2:10,10,100,150 or 2:none), or up to %d columns x rows "
                       "of labels (3x7)",
                       DS_QUOTED(value), DS_MOST_CROP_BOXES, MOST_CELLS_A_SIDE);
    return true;
}

bool ds_parse_fit_to_page(const char *value, void *member, ds_error *err)
{
    bool on = false;
    bool ok = ds_value_switch(value, &on, err);

    if (on)
        *(ds_scaling *)member = DS_SCALE_FIT;
    return ok;
}

bool ds_parse_number_up(const char *value, void *member, ds_error *err)
{
    int choice = 0;

    return ds_value_choice(value, DS_NUMBERS_UP, &choice, err) &&
           ds_value_integer(value, 1, 16, member, err);
}

bool ds_parse_darkness(const char *value, void *member, ds_error *err)
{
    ds_mechanism *mechanism = member;

    mechanism->has_darkness = true;
    return ds_value_integer(value, -DS_MOST_DARKNESS, DS_MOST_DARKNESS, &mechanism->darkness, err);
}

bool ds_parse_speed(const char *value, void *member, ds_error *err)
{
    const char *unit = value;
    double speed = 0;

    if (!ds_number_scan(&unit, &speed) || (*unit && !ds_value_is(unit, "ips|in/s|mm/s|mmps")))
        speed = 0;
    else if (*unit)
        speed *= ds_value_is(unit, "ips|in/s") ? DS_SPEED_AN_INCH : 100;
    if (speed < SLOWEST || speed > FASTEST)
        return ds_fail(err, "bad-value",
                       "%s is not a speed from 1 to 15 inches a second; give its unit, as in 4ips "
                       "or 100mm/s (a bare number is IPP's hundredths of a mm a second)",
                       DS_QUOTED(value));
    *(int *)member = ds_round(speed);
    return true;
}

bool ds_parse_cut_every(const char *value, void *member, ds_error *err)
{
    if (ds_text_equal(value, "job"))
        *(int *)member = DS_CUT_EACH_JOB;
    else if (!ds_value_integer(value, 1, DS_MOST_COPIES, member, err))
        return ds_fail(err, "bad-value", "%s, nor job", err->message);
    return true;
}

bool ds_parse_feed(const char *value, void *member, ds_error *err)
{
    ds_length *feed = member;

    if (!ds_value_distance(value, feed, err))
        return false;
    if (feed->amount > (feed->unit == DS_LENGTH_UM ? MOST_FEED_UM : MOST_FEED_DOTS))
        return ds_fail(err, "bad-value", "%s is over the limit of 500 mm; feed less",
                       DS_QUOTED(value));
    return true;
}

bool ds_parse_media(const char *value, void *member, ds_error *err)
{
    return ds_roll_parse_media(value, member, err);
}

bool ds_parse_pitch(const char *value, void *member, ds_error *err)
{
    return ds_pitch_parse(value, member, err);
}

bool ds_parse_document_handling(const char *value, void *member, ds_error *err)
{
    (void)err;
    *(bool *)member |= !ds_text_equal(value, "separate-documents-uncollated-copies");
    return true;
}

bool ds_parse_ranges(const char *value, void *member, ds_error *err)
{
    return ds_ranges_parse(value, member, err);
}

bool ds_parse_orientation(const char *value, void *member, ds_error *err)
{
    /* IPP's landscape is a quarter turn anticlockwise. */
    static const int turns[] = {0, 3, 1, 2, 0};
    int choice = 0;

    if (!ds_value_choice(value, DS_ORIENTATIONS, &choice, err))
        return false;
    *(int *)member = turns[choice % DS_COUNT(turns)];
    return true;
}

bool ds_parse_landscape(const char *value, void *member, ds_error *err)
{
    bool on = false;

    if (!ds_value_switch(value, &on, err))
        return false;
    return on ? ds_parse_orientation("landscape", member, err) : true;
}

void ds_list_symbologies(const ds_model *model, ds_buffer *presets)
{
    (void)model;
    for (int i = 0; i < DS_SYMBOLOGY_COUNT; i++)
        ds_buffer_format(presets, "%s%s", i ? "|" : "", ds_symbology_get((ds_symbology)i)->name);
}

/* The sizes at which this head can print EAN/UPC. */
void ds_list_module_widths(const ds_model *model, ds_buffer *presets)
{
    const ds_symbology_spec *ean = ds_symbology_get(DS_EAN13);
    int least = ds_dots_ceil(ean->min_um, model->pitch);

    for (int dots = least; dots <= ds_dots_floor(ean->max_um, model->pitch); dots++)
        ds_buffer_format(presets, "%s%ddot/%d dots (%.3f mm)", dots > least ? "|" : "", dots, dots,
                         ds_mm(dots, model->pitch));
}

void ds_list_raster_formats(const ds_model *model, ds_buffer *presets)
{
    ds_buffer_add_text(presets, model->language->formats);
}
