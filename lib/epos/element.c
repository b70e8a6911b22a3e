#include "epos/element.h"

#include <string.h>

#include "base/value.h"

const char *ds_epos_attribute(const ds_epos_element *e, const char *name)
{
    for (char **pair = e->attributes; *pair; pair += 2)
        if (strcmp(pair[0], name) == 0)
            return pair[1];
    return NULL;
}

static int missing(ds_epos_element *e, const char *name, int otherwise)
{
    if (otherwise != DS_EPOS_NEEDED)
        return otherwise;
    DS_EPOS_FAIL(e, "bad-value", "the element %s has no %s; give it one", e->name, name);
    return 0;
}

static void fail_in_attribute(ds_epos_element *e, const char *name)
{
    ds_error_prefix(e->err, "the %s of the element %s: ", name, e->name);
    e->has_failed = true;
}

int ds_epos_number(ds_epos_element *e, const char *name, int least, int most, int otherwise)
{
    const char *text = ds_epos_attribute(e, name);
    int number = least;

    if (!text)
        return missing(e, name, otherwise);
    if (e->has_failed || ds_value_integer(text, least, most, &number, e->err))
        return number;
    fail_in_attribute(e, name);
    return least;
}

int ds_epos_choice(ds_epos_element *e, const char *name, const char *choices, int otherwise)
{
    const char *text = ds_epos_attribute(e, name);
    int index = 0;

    if (!text)
        return missing(e, name, otherwise);
    if (e->has_failed || ds_value_choice(text, choices, &index, e->err))
        return index;
    fail_in_attribute(e, name);
    return 0;
}

int ds_epos_switch(ds_epos_element *e, const char *name)
{
    int choice = ds_epos_choice(e, name, "false|true|0|1", DS_EPOS_ABSENT);

    return choice < 0 ? choice : choice % 2;
}

void ds_epos_set(ds_epos_element *e, int prefix, int letter, int value)
{
    if (value >= 0)
        DS_ADD(e->out, (uint8_t)prefix, (uint8_t)letter, (uint8_t)value);
}

void ds_epos_end_line(ds_epos_element *e)
{
    if (e->is_in_line && !e->is_in_page)
        DS_ADD(e->out, '\n');
    e->is_in_line = false;
}

void ds_epos_align(ds_epos_element *e)
{
    int align = ds_epos_choice(e, "align", "left|center|right", DS_EPOS_ABSENT);

    ds_epos_set(e, DS_ESC, 'a', align);
    e->align = align < 0 ? e->align : align;
}
