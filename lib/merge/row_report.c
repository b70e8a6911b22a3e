#include "merge/row_report.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/hash.h"
#include "options/allow.h"

void ds_row_report_start(ds_row_report *r, int row)
{
    r->row = row;
    r->is_bad = false;
    r->failed_count = 0;
    r->last_message = 0;
}

void ds_row_report_flush(ds_row_report *r)
{
    if (r->errors == 0)
        return;
    r->last_error.level = r->skips_bad_rows ? DS_WARNING : DS_ERROR;
    ds_tell(r->report, &r->last_error);
}

/* Row 0 is none. */
static void tell(ds_row_report *r, const ds_diagnostic *diagnostic, int row)
{
    ds_diagnostic placed = *diagnostic;

    placed.place.row = row;
    if (placed.level == DS_ERROR) {
        ds_row_report_flush(r);
        r->last_error = placed;
        r->errors++;
        r->row_errors += row > 0;
        return;
    }
    if (row > 0 &&
        (placed.level == DS_NOTE ? ++r->notes > 1 : ++r->warnings > DS_MOST_ROW_WARNINGS))
        placed.role = DS_DETAIL;
    ds_tell(r->report, &placed);
}

/* One bad price also spoils the unit price and the saving. */
static bool has_failed_before(ds_row_report *r, const char *field)
{
    uint64_t hash = ds_hash(field, strlen(field));

    for (int i = 0; i < r->failed_count; i++)
        if (r->failed_fields[i] == hash)
            return true;
    if (r->failed_count < DS_COUNT(r->failed_fields))
        r->failed_fields[r->failed_count++] = hash;
    return false;
}

void ds_row_report_cell(ds_row_report *r, const ds_error *error)
{
    uint64_t message = ds_hash(error->message, strlen(error->message));

    if (r->only_template || message == r->last_message)
        return;
    r->last_message = message;
    if (error->level != DS_ERROR || !error->place.field[0] ||
        !has_failed_before(r, error->place.field))
        tell(r, error, r->row);
}

/* False if there is no room to keep it. */
static bool keep(ds_row_report *r, const ds_diagnostic *problem)
{
    int i = 0;

    while (i < r->shared.count && strcmp(r->shared.items[i].problem.message, problem->message) != 0)
        i++;
    if (i == r->shared.count &&
        (i == DS_MOST_ERRORS || !DS_APPEND(&r->shared, (ds_shared_problem){*problem})))
        return false;

    ds_shared_problem *shared = &r->shared.items[i];
    bool has_row = shared->rows.count > 0 && shared->rows.items[shared->rows.count - 1] == r->row;
    return problem->of_template || has_row ? true : DS_APPEND(&shared->rows, r->row);
}

void ds_row_report_layout(void *context, const ds_diagnostic *told)
{
    ds_row_report *r = context;

    /* The other notes describe each symbol, which would be too much for a list. */
    if (told->level == DS_NOTE && strcmp(told->code, "link-as-qr") != 0)
        return;

    ds_diagnostic settled = *told;
    const ds_diagnostic *diagnostic = &settled;
    const char *field = settled.place.field;
    bool is_refusal = ds_allow_settle(r->allowed, &settled);

    r->is_bad |= settled.level == DS_ERROR;
    if (r->only_template && !settled.of_template)
        return;

    bool may_be_templates =
        diagnostic->of_template ||
        (diagnostic->level == DS_ERROR &&
         (*field ? !ds_field_varies(r->fields, (ds_field_ref){ds_field_find(field), field})
                 : !is_refusal));
    if (may_be_templates && keep(r, diagnostic))
        return;
    ds_row_report_cell(r, diagnostic);
}

void ds_row_report_end(ds_row_report *r, bool refused)
{
    r->skips_bad_rows &= !refused;
    for (int i = 0; i < r->shared.count; i++) {
        ds_shared_problem *shared = &r->shared.items[i];

        /* What no row has room for is the template's fault too. */
        if (shared->problem.of_template ||
            (shared->rows.count >= r->rows_laid_out && r->rows_laid_out > 1))
            tell(r, &shared->problem, 0);
        else
            for (int j = 0; j < shared->rows.count; j++)
                tell(r, &shared->problem, shared->rows.items[j]);
        free(shared->rows.items);
    }
    free(r->shared.items);
    r->shared.items = NULL;
    r->shared.count = 0;
}
