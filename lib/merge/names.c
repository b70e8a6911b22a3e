#include "merge/names.h"

#include "base/text.h"
#include "base/value.h"
#include "layout/condition.h"

typedef bool matcher(const char *typed, const char *name);

static const char *find_in_options(const ds_options *options, const char *typed, matcher *matches)
{
    for (int i = 0; i < options->count; i++) {
        const char *name = options->items[i].name;

        if ((ds_text_starts(name, "field-") || ds_text_starts(name, "column-")) &&
            matches(typed, strchr(name, '-') + 1))
            return strchr(name, '-') + 1;
    }
    return NULL;
}

static const char *find(const ds_values *values, const char *typed, matcher *matches)
{
    const ds_columns *columns = values->products ? &values->products->columns : NULL;

    for (int i = 0; columns && columns->heading_row && i < columns->count; i++) {
        const char *heading = columns->headings[i];

        if (heading && matches(typed, heading) && ds_field_find(heading) == DS_OWN_FIELD)
            return heading;
    }
    /* A user's own name is often close to one of the rarer fields, and no slip. */
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if ((ds_field_is(field, DS_BASIC | DS_UNIQUE) || ds_field_is_derived(field) ||
             ds_field_specs[field].harm == DS_UNSAFE ||
             ds_values_column(values, ds_field_ref_to(field)) != DS_NO_COLUMN) &&
            matches(typed, ds_field_name(field)))
            return ds_field_name(field);
    if (matches(typed, "today"))
        return "today";
    return find_in_options(values->options, typed, matches);
}

static bool same_but_for_number(const char *a, const char *b)
{
    char stems[2][DS_FIELD_NAME_SIZE];

    snprintf(stems[0], sizeof stems[0], "%.*s", (int)strcspn(a, "0123456789"), a);
    snprintf(stems[1], sizeof stems[1], "%.*s", (int)strcspn(b, "0123456789"), b);
    return ds_text_same_name(stems[0], stems[1]);
}

static int count_characters(const char *text)
{
    int count = 0;

    for (; *text; count++)
        ds_utf8_next(&text);
    return count;
}

/* Any two very short names are a slip apart, and address2 is no slip for address1. */
static bool is_near_miss(const char *typed, const char *name)
{
    enum { SHORTEST = 3 };

    return count_characters(typed) >= SHORTEST && ds_text_resembles(typed, name) &&
           !same_but_for_number(typed, name);
}

const char *ds_names_similar(const void *context, const char *name)
{
    return ds_field_find(name) != DS_OWN_FIELD || find(context, name, ds_text_same_name)
               ? NULL
               : find(context, name, is_near_miss);
}

typedef struct {
    const ds_values *values;
    ds_errors *errors;
} checking;

static bool check_condition(const ds_element *e, const void *context)
{
    const checking *c = context;
    const char *name = e->condition.subject;
    ds_choice_name subject;
    ds_diagnostic problem;

    if (!name || e->is_faulty || ds_value_is(name, DS_LABEL_SUBJECTS) || ds_date_field_rest(name) ||
        e->in_loop || e->tag == DS_TAG_EACH || e->condition.field != DS_OWN_FIELD ||
        find(c->values, name, ds_text_same_name))
        return false;

    const char *meant = find(c->values, name, is_near_miss);
    for (int i = 0; !meant && *(subject = ds_value_choice_name(DS_LABEL_SUBJECTS, i)).text; i++)
        meant = is_near_miss(name, subject.text) ? subject.text : NULL;
    if (meant)
        ds_error_set(&problem, DS_FAULT_INPUT, "unknown-field", NULL,
                     "there is no field %s to test; did you mean %s?", DS_QUOTED(name), meant);
    else
        ds_error_set(&problem, DS_FAULT_INPUT, "unknown-field", NULL,
                     "there is no field %s to test, so it counts as empty; give it as a column of "
                     "the table or with the option field-NAME=",
                     DS_QUOTED(name));
    problem.level = meant ? DS_ERROR : DS_WARNING;
    ds_element_place(e, &problem);
    ds_place_in_field(&problem.place, name);
    if (meant)
        ds_errors_add(c->errors, &problem);
    else
        ds_tell(c->errors->report, &problem);
    return ds_errors_are_enough(c->errors);
}

void ds_names_check_conditions(const ds_values *values, const ds_section *section,
                               ds_errors *errors)
{
    ds_section_any(section, check_condition, &(checking){values, errors});
}
