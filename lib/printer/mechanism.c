#include "printer/mechanism.h"

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

enum {
    DARKNESS,
    SPEED,
    TRACKING,
    TRANSFER,
    FINISH,
    CUT_EVERY,
    FEED,
    DRAWER,
    OFFSET_X,
    OFFSET_Y,
    UPSIDE_DOWN,
    FORMAT
};
enum { SLOWEST = 1000, FASTEST = 40000, MOST_FEED_UM = 500000, MOST_FEED_DOTS = 8000 };

const char *const ds_raster_format_names[] = {"auto", "run-length", "z64",
                                              "gs-v", "gs-l",       "esc-star"};

static bool set_speed(ds_mechanism *m, const char *value, ds_error *err)
{
    const char *unit = value;
    double number = 0;
    bool has_number = ds_number_scan(&unit, &number);
    double speed = number * (ds_value_is(unit, "ips|in/s")    ? DS_SPEED_AN_INCH
                             : ds_value_is(unit, "mm/s|mmps") ? 100
                             : *unit                          ? 0
                                                              : 1);

    if (!has_number || speed < SLOWEST || speed > FASTEST)
        return ds_fail(err,
                       "%s is not a speed from 1 to 15 inches a second; give its unit, as in 4ips "
                       "or 100mm/s (a bare number is IPP's hundredths of a mm a second)",
                       DS_QUOTED(value));
    m->speed = ds_round(speed);
    return true;
}

static bool set_choice(ds_mechanism *m, int setting, const char *value, ds_error *err)
{
    static const char *const choices[] = {[TRACKING] = "gap|mark|continuous|web",
                                          [TRANSFER] = "direct|ribbon",
                                          [FINISH] = "tear|peel|cut",
                                          [DRAWER] = "off|on|pin5|false|true"};
    int choice = 0;

    if (!ds_value_choice(value, choices[setting], &choice, err))
        return false;
    if (setting == TRACKING)
        m->tracking = (ds_tracking)(choice % 3 + 1);
    else if (setting == TRANSFER)
        m->transfer = (ds_transfer)(choice + 1);
    else if (setting == FINISH)
        m->finish = (ds_finish)(choice + 1);
    else
        m->drawer = (ds_drawer)(choice % 3);
    return true;
}

static bool set_format(ds_mechanism *m, const char *value, ds_error *err)
{
    char names[80] = "";
    int choice = 0;

    for (int i = 0; i < DS_COUNT(ds_raster_format_names); i++)
        ds_text_append(names, sizeof names, "%s%s", i ? "|" : "", ds_raster_format_names[i]);
    if (!ds_value_choice(value, names, &choice, err))
        return false;
    m->format = (ds_raster_format)choice;
    return true;
}

bool ds_mechanism_set(ds_mechanism *mechanism, const char *name, const char *value, ds_error *err)
{
    ds_mechanism *m = mechanism;
    int setting = 0;

    if (!ds_value_choice(name,
                         "print-darkness|print-speed|media-tracking|print-method|finish|cut-every|"
                         "feed|drawer|offset-x|offset-y|upside-down|raster-format",
                         &setting, err))
        return false;
    switch (setting) {
    case DARKNESS:
        m->has_darkness = true;
        return ds_value_integer(value, -100, 100, &m->darkness, err);
    case SPEED:
        return set_speed(m, value, err);
    case CUT_EVERY:
        m->cut_every = DS_CUT_EACH_JOB;
        return ds_text_equal(value, "job") ||
               ds_value_integer(value, 1, 9999, &m->cut_every, err) ||
               ds_fail(err, "%s, nor job", err->text);
    case FEED:
        return ds_value_distance(value, &m->feed, err) &&
               (m->feed.amount <= (m->feed.unit == DS_LENGTH_UM ? MOST_FEED_UM : MOST_FEED_DOTS) ||
                ds_fail(err, "%s is over the limit of 500 mm", DS_QUOTED(value)));
    case OFFSET_X:
    case OFFSET_Y:
        return ds_length_parse(value, setting == OFFSET_X ? &m->offset_x : &m->offset_y, err);
    case UPSIDE_DOWN:
        return ds_value_switch(value, &m->upside_down, err);
    case FORMAT:
        return set_format(m, value, err);
    default:
        return set_choice(m, setting, value, err);
    }
}

int ds_mechanism_darkness(const ds_mechanism *mechanism, int least, int middle, int most)
{
    return middle +
           ds_divide_nearest((int64_t)mechanism->darkness *
                                 (mechanism->darkness < 0 ? middle - least : most - middle),
                             100);
}

int ds_mechanism_speed(const ds_mechanism *mechanism, int least, int most)
{
    return ds_clamp(ds_divide_nearest(mechanism->speed, DS_SPEED_AN_INCH), least, most);
}
