#include "columns/answers.h"

#include <glib.h>

#include "base/arith.h"
#include "base/value.h"

#define PREFIX "column-"

static int count_alike(const json_t *headings, const char *heading)
{
    int count = 0;

    for (size_t i = 0; i < json_array_size(headings); i++)
        count += ds_text_same_name(json_string_value(json_array_get(headings, i)), heading);
    return count;
}

/* Such as Column1, Column2 and Column3, which any program may write over any cells. */
static bool are_placeholders(const json_t *headings)
{
    const char *first = json_string_value(json_array_get(headings, 0));
    bool are_letters = true;
    bool are_numbered = true;

    for (size_t i = 0; i < json_array_size(headings); i++) {
        const char *heading = json_string_value(json_array_get(headings, i));
        size_t stem = strcspn(heading, G_CSET_DIGITS);

        are_letters &= ds_text_equal(heading, ds_column_letters((int)i).text);
        are_numbered &= heading[stem] && strncmp(heading, first, stem) == 0;
    }
    return are_letters || are_numbered;
}

int ds_answers_count_added(const json_t *export, const json_t *headings)
{
    const json_t *known = json_object_get(export, "headings");
    int count = (int)json_array_size(known);
    int added = (int)json_array_size(headings) - count;

    if (added < 0 || added > ds_max(1, count / 4) || are_placeholders(known))
        return -1;
    for (size_t i = 0; i < json_array_size(known); i++) {
        const char *heading = json_string_value(json_array_get(known, i));

        if (count_alike(headings, heading) < count_alike(known, heading))
            return -1;
    }
    return added;
}

bool ds_answer_is_none(const char *answer)
{
    return !*answer || ds_value_is(answer, "none|off");
}

static bool is_weighty(ds_field field)
{
    const ds_field_spec *spec = &ds_field_specs[field];

    return spec->type == DS_MONEY || spec->type == DS_PERCENT || spec->harm == DS_UNSAFE ||
           ds_field_is(field, DS_OF_SALE);
}

bool ds_answer_is_for_one_file(const char *option, const char *answer)
{
    return ds_text_starts(option, PREFIX) && ds_answer_is_none(answer) &&
           is_weighty(ds_field_find(option + strlen(PREFIX)));
}

static json_t *headings_of(const ds_columns *columns)
{
    json_t *headings = json_array();

    for (int i = 0; i < columns->count; i++)
        if (*ds_columns_heading(columns, i))
            json_array_append_new(headings, json_string(ds_columns_heading(columns, i)));
    return headings;
}

/* The same headings over cells of another kind are another export's. */
static bool suits_cells(const ds_columns *columns, const json_t *headings, json_t *answers)
{
    const char *option = NULL;
    json_t *value = NULL;

    json_object_foreach (answers, option, value) {
        const char *heading = json_string_value(value);

        if (!ds_text_starts(option, PREFIX) || ds_answer_is_none(heading))
            continue;
        if (count_alike(headings, heading) != 1)
            return false;

        ds_field field = ds_field_find(option + strlen(PREFIX));
        const ds_profile *cells = &columns->all[ds_columns_headed(columns, heading)].cells;
        if (field != DS_OWN_FIELD && cells->seen > 0 &&
            !ds_profile_suits(cells, ds_field_specs[field].type))
            return false;
    }
    return true;
}

static bool is_taken_by_an_option(const ds_columns *columns, const json_t *const *answered_in,
                                  int column)
{
    for (ds_field field = 0; column != DS_NO_COLUMN && field < DS_FIELD_COUNT; field++)
        if (columns->is_chosen[field] && !answered_in[field] && columns->of[field] == column)
            return true;
    return false;
}

static bool use(ds_columns *columns, const ds_options *options, const json_t *export,
                const json_t **answered_in, ds_error *err)
{
    const char *option = NULL;
    json_t *value = NULL;

    json_object_foreach (json_object_get(export, "options"), option, value) {
        if (!ds_text_starts(option, PREFIX))
            continue;

        const char *name = option + strlen(PREFIX);
        const char *heading = json_string_value(value);
        ds_field field = ds_field_find(name);
        int column =
            ds_answer_is_none(heading) ? DS_NO_COLUMN : ds_columns_headed(columns, heading);

        if (ds_options_get_named(options, PREFIX, name) ||
            ds_options_get_named(&columns->remembered, PREFIX, name) ||
            (field != DS_OWN_FIELD && columns->is_chosen[field]) ||
            is_taken_by_an_option(columns, answered_in, column))
            continue;
        if (!ds_options_add(&columns->remembered, option, heading, DS_FROM_JOB, err))
            return false;
        if (field != DS_OWN_FIELD) {
            columns->of[field] = column;
            columns->is_chosen[field] = true;
            answered_in[field] = export;
        }
    }
    return true;
}

bool ds_answers_recall(ds_columns *columns, const ds_column_hints *hints,
                       const json_t *answered_in[DS_FIELD_COUNT], ds_error *err)
{
    json_auto_t *headings = headings_of(columns);

    for (size_t i = 0; i < json_array_size(hints->answers); i++) {
        const json_t *export = json_array_get(hints->answers, i);

        if (ds_answers_count_added(export, headings) >= 0 &&
            suits_cells(columns, headings, json_object_get(export, "options")) &&
            !use(columns, hints->options, export, answered_in, err))
            return false;
    }
    return true;
}

/* Where a column was chosen, only a heading can put that in doubt; where none was, cells can. */
static int find_newcomer(const ds_contest *c, const json_t *export)
{
    bool has_column = c->columns->of[c->field] != DS_NO_COLUMN;

    for (const ds_claim *claim = c->claims; claim < c->claims + c->count; claim++) {
        const ds_heading_claims *claims = &ds_claim_column(c, claim)->claims;

        if (c->columns->filled[claim->column] > 0 &&
            (!has_column || (claims->weights[c->field] && !claims->is_doubtful[c->field])) &&
            count_alike(json_object_get(export, "headings"),
                        ds_columns_heading(c->columns, claim->column)) == 0)
            return claim->column;
    }
    return DS_NO_COLUMN;
}

/* Of a doubtful column, "none" says what it is not, and that holds for the next file too. */
static bool confirm_leaving_out(ds_contest *c, ds_error *err)
{
    const ds_claim *leader = ds_contest_leader(c);

    if (!c->matters || !is_weighty(c->field) || !leader ||
        ds_claim_column(c, leader)->cells.seen == 0)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "ambiguous-column", NULL,
                 "%s has the %s, and was left out of an earlier file; say whether it prints now",
                 ds_columns_title(c->columns, leader->column).text, ds_field_name(c->field));
    return ds_columns_offer(err, ds_field_name(c->field), leader->column);
}

bool ds_answers_confirm(ds_contest *c, const json_t *export, ds_error *err)
{
    int answered = c->columns->of[c->field];
    int newcomer = c->matters ? find_newcomer(c, export) : DS_NO_COLUMN;

    if (newcomer == DS_NO_COLUMN)
        return answered != DS_NO_COLUMN || confirm_leaving_out(c, err);
    ds_error_set(err, DS_FAULT_INPUT, "ambiguous-column", NULL,
                 "%s could be the %s, and was not there when you chose %s; say which",
                 ds_columns_title(c->columns, newcomer).text, ds_field_name(c->field),
                 answered == DS_NO_COLUMN ? "none" : ds_columns_title(c->columns, answered).text);
    ds_columns_name_option(err, ds_field_name(c->field));
    ds_error_suggest(err, answered == DS_NO_COLUMN ? "none" : ds_column_letters(answered).text);
    ds_error_suggest(err, ds_column_letters(newcomer).text);
    return false;
}

void ds_answers_tell(const ds_columns *columns, const ds_report *report)
{
    for (int i = 0; i < columns->remembered.count; i++) {
        const ds_option *answer = &columns->remembered.items[i];
        const char *field = answer->name + strlen(PREFIX);

        if (ds_answer_is_none(answer->value))
            ds_say(report, DS_NOTE, "remembered-answer", answer->name,
                   "no column is the %s, as was answered for these headings before", field);
        else
            ds_say(report, DS_NOTE, "remembered-answer", answer->name,
                   "%s is the %s, as was answered for these headings before",
                   DS_QUOTED(answer->value), field);
    }
}
