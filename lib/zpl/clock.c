#include "zpl/clock.h"

#include "base/text.h"

static void set_marks(ds_zpl_state *s, const ds_zpl_command *c)
{
    for (int i = 0; i < DS_ZPL_CLOCKS; i++) {
        char mark = *ds_zpl_rest(c, i);

        if (mark && mark != c->delimiter && !ds_is_space(mark))
            s->field.clock_marks[i] = mark;
        else if (i == 0)
            s->field.clock_marks[i] = '%';
    }
}

static int offset_at(const ds_zpl_command *c, int index)
{
    return ds_zpl_integer(c, index, 0, -32000, 32000);
}

static void set_offset(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->clock.offsets[ds_zpl_integer(c, 0, 2, 2, DS_ZPL_CLOCKS) - 1] =
        (ds_zpl_clock_offset){offset_at(c, 1), offset_at(c, 2), offset_at(c, 3),
                              offset_at(c, 4), offset_at(c, 5), offset_at(c, 6)};
}

static void set_language(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->clock.is_foreign = ds_zpl_number(c, 1, 1) != 1;
}

static void set_time(ds_zpl_state *s, const ds_zpl_command *c)
{
    struct tm *now = &s->clock.now;
    char half = ds_zpl_letter(c, 6, 'M');

    now->tm_mon = ds_zpl_integer(c, 0, now->tm_mon + 1, 1, 12) - 1;
    now->tm_mday = ds_zpl_integer(c, 1, now->tm_mday, 1, 31);
    now->tm_year = ds_zpl_integer(c, 2, now->tm_year + 1900, 1900, 2097) - 1900;
    now->tm_hour = ds_zpl_integer(c, 3, now->tm_hour, 0, 23);
    now->tm_min = ds_zpl_integer(c, 4, now->tm_min, 0, 59);
    now->tm_sec = ds_zpl_integer(c, 5, now->tm_sec, 0, 59);
    if (half != 'M')
        now->tm_hour = now->tm_hour % 12 + (half == 'P' ? 12 : 0);
}

const ds_zpl_action ds_zpl_clock_actions[] = {
    {"^FC", set_marks}, {"^SL", set_language}, {"^SO", set_offset}, {"^ST", set_time}, {""},
};

/* NULL if that is no day of the calendar. */
static GDateTime *read_clock(const ds_zpl_clock *clock, int which)
{
    const struct tm *now = &clock->now;
    const ds_zpl_clock_offset *o = &clock->offsets[which];
    g_autoptr(GDateTime) time =
        g_date_time_new_utc(now->tm_year + 1900, now->tm_mon + 1, now->tm_mday, now->tm_hour,
                            now->tm_min, ds_min(59, now->tm_sec));

    if (!time)
        return NULL;
    return g_date_time_add_full(time, o->years, o->months, o->days, o->hours, o->minutes,
                                o->seconds);
}

/* The letters mean what they do to strftime. GLib lacks its two kinds of week. */
static void add_part(GDateTime *time, char letter, GString *data)
{
    int days_into_week = (g_date_time_get_day_of_week(time) - (letter == 'W')) % 7;
    g_autofree char *text =
        letter == 'U' || letter == 'W'
            ? g_strdup_printf("%02d", (g_date_time_get_day_of_year(time) + 6 - days_into_week) / 7)
            : g_date_time_format(time, (char[]){'%', letter, '\0'});

    g_string_append(data, text ? text : "");
}

static bool fill_in(const ds_zpl_state *s, ds_zpl_field *field, ds_error *err)
{
    g_autoptr(GString) data = g_string_new("");

    for (int i = 0; i < field->data_size; i++) {
        const char *mark =
            field->data[i] ? memchr(field->clock_marks, field->data[i], DS_ZPL_CLOCKS) : NULL;
        char letter = field->data[i + 1];

        if (!mark || !letter || !strchr("aAbBdHIjmMpSUWwyY", letter)) {
            g_string_append_c(data, field->data[i]);
            continue;
        }

        g_autoptr(GDateTime) time = read_clock(&s->clock, (int)(mark - field->clock_marks));
        if (!time)
            return ds_fail(err, "zpl-data",
                           "the clock of ^FC shows no day of the calendar; correct ^ST or ^SO");
        if (s->clock.is_foreign && strchr("aAbB", letter))
            ds_warn(
                s->report, "zpl-command",
                "the language of ^SL is not followed, so days and months have their English names; "
                "write them as numbers");
        add_part(time, letter, data);
        i++;
    }
    if (data->len > DS_ZPL_MOST_DATA)
        return ds_fail(err, "limit", "a field has more than %d bytes of data; shorten it",
                       DS_ZPL_MOST_DATA);
    g_free(field->data);
    field->data = g_memdup2(data->str, data->len + 1);
    field->data_size = (int)data->len;
    field->clock_marks[0] = '\0';
    return true;
}

bool ds_zpl_fill_in_dates(ds_zpl_state *state, ds_error *err)
{
    /* What only counts or measures labels is not told the time. */
    if (state->clock.now.tm_year == 0)
        return true;
    for (int i = 0; i < state->format.fields.count; i++) {
        ds_zpl_field *field = &state->format.fields.items[i];

        if (!field->data || !field->clock_marks[0])
            continue;
        state->line = field->line;
        if (!fill_in(state, field, err))
            return false;
    }
    return true;
}
