#include "fields/cables.h"

#include <glib.h>
#include <jansson.h>
#include <math.h>

#include "base/arith.h"
#include "base/serial_number.h"
#include "base/text.h"
#include "base/value.h"
#include "fields/lengths.h"

enum { FACE_UM = 3800, OVERLAP_UM = 8000 };

static bool read_length(const ds_fields *fields, ds_field field, int least_mm, int most_mm, int *um,
                        ds_error *err)
{
    if (!ds_field_length(fields, field, um, err))
        return false;
    if (*um >= least_mm * 1000 && *um <= most_mm * 1000)
        return true;

    g_autofree char *what = g_ascii_strdown(ds_field_specs[field].title, -1);
    ds_error_set(err, DS_FAULT_INPUT, "bad-value", NULL,
                 "the %s is %g mm, and must be from %d to %d mm; check it and its unit", what,
                 *um / 1000.0, least_mm, most_mm);
    return ds_fail_in_field(err, ds_field_name(field));
}

static bool read_girth(const ds_fields *fields, int *um, ds_error *err)
{
    if (!read_length(fields, DS_FIELD_CABLE_DIAMETER, 1, 100, um, err))
        return false;
    *um = ds_round(*um * M_PI);
    return true;
}

static bool fill_list(const ds_filling *to, const json_t *list)
{
    g_autofree char *text = json_dumps(list, JSON_COMPACT);

    return text ? ds_fill_text(to, text) : ds_fail_memory(to->err);
}

bool ds_cable_girth_add(const ds_fields *fields, const ds_filling *to)
{
    int girth = 0;

    return read_girth(fields, &girth, to->err) && ds_fill_text(to, ds_length_write(girth).text);
}

bool ds_cable_faces_add(const ds_fields *fields, const ds_filling *to)
{
    json_auto_t *list = json_array();
    int girth = 0;

    if (!read_girth(fields, &girth, to->err))
        return false;

    int around = ds_max(1, ds_divide_nearest(girth, FACE_UM));
    int width = ds_divide_nearest(girth, around);
    for (int i = 0; i < around + ds_divide_up(OVERLAP_UM, width); i++)
        json_array_append_new(list, json_pack("{ss}", "face_width", ds_length_write(width).text));
    return fill_list(to, list);
}

/* An empty field leaves the count as it is. */
static bool read_count(const ds_fields *fields, ds_field field, int *count, ds_error *err)
{
    const char *text = ds_field_given(fields, field);

    if (text && !ds_value_integer(text, 1, DS_MOST_PORTS, count, err))
        return ds_fail_in_field(err, ds_field_name(field));
    return true;
}

/* One a line; or on a single line, between commas or semicolons. */
static GStrv read_names(const ds_fields *fields)
{
    const char *given = ds_field_given(fields, DS_FIELD_PORT_NAMES);
    g_autofree char *text = g_strchomp(g_strdup(given ? given : ""));
    GStrv names = g_strsplit(text, strchr(text, '\n') ? "\n" : strchr(text, ';') ? ";" : ",", 0);

    for (char **name = names; *name; name++)
        g_strstrip(*name);
    return names;
}

bool ds_panel_ports_add(const ds_fields *fields, const ds_filling *to)
{
    const char *first = ds_field_given(fields, DS_FIELD_FIRST_PORT);
    g_auto(GStrv) names = read_names(fields);
    json_auto_t *list = json_array();
    int name_count = (int)g_strv_length(names);
    int count = name_count ? ds_min(name_count, DS_MOST_PORTS) : DS_USUAL_PORTS;
    int group = 0;
    int pitch = 0;
    int gap = 0;

    if (!read_count(fields, DS_FIELD_PORTS, &count, to->err) ||
        !read_count(fields, DS_FIELD_GROUP_PORTS, &group, to->err) ||
        !read_length(fields, DS_FIELD_PORT_PITCH, 3, 200, &pitch, to->err) ||
        !ds_field_length(fields, DS_FIELD_GROUP_GAP, &gap, to->err))
        return false;
    if (name_count > count)
        return ds_fail(to->err, "bad-value",
                       "there are %d names for %d ports; give more ports, or fewer names",
                       name_count, count);
    if (gap > 0 && group == 0)
        return ds_fail(
            to->err, "bad-value",
            "there is a gap between groups of ports, but no group; say how many ports each has");
    for (int i = 0; i < count; i++) {
        char number[DS_SERIAL_SIZE] = "";

        if (name_count == 0 && !(ds_serial_check(first ? first : "1", to->err) &&
                                 ds_serial_add(first ? first : "1", i, number, to->err)))
            return ds_fail_in_field(to->err, ds_field_name(DS_FIELD_FIRST_PORT));
        json_array_append_new(
            list, json_pack("{ss ss}", "port", i < name_count ? names[i] : number, "gap_before",
                            gap > 0 && i > 0 && i % group == 0 ? ds_length_write(gap).text : ""));
    }
    return fill_list(to, list);
}
