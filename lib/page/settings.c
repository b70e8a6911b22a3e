#include "page/settings.h"

#include <stdio.h>

#include "base/text.h"
#include "base/value.h"

enum { MOST_CELLS_A_SIDE = 50 };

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
        if (!(i < 2 ? ds_value_distance : ds_value_size)(length, &box[i], err))
            return false;
    }
    return true;
}

static bool set_crop(ds_page_settings *settings, const char *value, ds_error *err)
{
    char columns[4];
    char rows[4];
    char end = 0;

    if (ds_value_is(value, "auto|on|true"))
        settings->crop = DS_CROP_AUTO;
    else if (ds_value_is(value, "off|false|no|none"))
        settings->crop = DS_CROP_OFF;
    else if (parse_box(value, settings->crop_box, err))
        settings->crop = DS_CROP_BOX;
    else if (sscanf(value, "%3[0-9]%*1[xX]%3[0-9]%c", columns, rows, &end) == 2 &&
             ds_value_integer(columns, 1, MOST_CELLS_A_SIDE, &settings->crop_columns, err) &&
             ds_value_integer(rows, 1, MOST_CELLS_A_SIDE, &settings->crop_rows, err))
        settings->crop = DS_CROP_GRID;
    else
        return ds_fail(err,
                       "%s is not a choice; use auto, off, a box as X,Y,WIDTH,HEIGHT from the top "
                       "left (10mm,10mm,100mm,150mm), or up to %d columns x rows of labels (3x7)",
                       DS_QUOTED(value), MOST_CELLS_A_SIDE);
    return true;
}

bool ds_page_settings_set(ds_page_settings *settings, const char *name, const char *value,
                          ds_error *err)
{
    int choice = 0;
    bool on = false;

    if (ds_text_equal(name, "crop"))
        return set_crop(settings, value, err);
    if (ds_text_equal(name, "halftone")) {
        if (!ds_value_choice(value, DS_HALFTONE_NAMES, &choice, err))
            return false;
        settings->halftone = (ds_halftone)choice;
    } else if (ds_text_equal(name, "print-scaling")) {
        if (!ds_value_choice(value, "auto|fit|fill|none|auto-fit", &choice, err))
            return false;
        settings->scaling = (ds_scaling)(choice % 4);
    } else if (!ds_value_switch(value, &on, err)) {
        return false;
    } else if (ds_text_equal(name, "repair")) {
        settings->no_repair = !on;
    } else if (on) {
        settings->scaling = DS_SCALE_FIT;
    }
    return true;
}
