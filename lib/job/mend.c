#include "job/mend.h"

#include "job/state.h"
#include "merge/row_plan.h"
#include "product/survey.h"
#include "table/mends.h"

/* A panel's ports make one label. Serial numbers follow from the rows before, a unique code is
 * checked against all others, and which of two rows is the repeat goes by their order. */
static bool rows_stand_alone(const ds_job *job, const ds_maker *maker)
{
    const ds_field_uses *uses = &maker->template.uses;

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (ds_field_is(field, DS_UNIQUE) && uses->needs[field])
            return false;
    return !uses->needs[DS_FIELD_PANEL_PORTS] && !job->settings.sort &&
           !job->settings.changed_since && !maker->shelf;
}

static bool survey_agrees(const ds_maker *maker, ds_products *products)
{
    ds_product_rules *rules = &products->rules;
    ds_product_rules before;
    ds_error told_by_a_new_job;

    memcpy(&before, rules, sizeof before);
    memcpy(rules, &maker->unsurveyed, sizeof before);
    ds_digests_close(&products->variants.namesakes);
    if (!ds_products_survey(products, &told_by_a_new_job))
        return false;
    /* These counts move with any price, and only their proportions matter. */
    before.neighbours = rules->neighbours;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): at worst, all is planned again. */
    return memcmp(&before, rules, sizeof before) == 0;
}

bool ds_job_mend(ds_job *job, const char *mends)
{
    ds_merge_parts parts = ds_job_get_parts(job);
    int filled[DS_MOST_COLUMNS];
    ds_error told_by_a_new_job;

    if (job->stage != DS_PLANNED || !parts.products || !rows_stand_alone(job, parts.maker))
        return false;

    ds_rows *rows = &parts.products->rows;
    ds_columns *columns = &parts.products->columns;
    memcpy(filled, rows->filled, sizeof filled);
    if (!ds_rows_mend(rows, mends, columns->count, &told_by_a_new_job))
        return false;
    for (int i = 0; i < DS_MOST_COLUMNS; i++) {
        bool was_empty = columns->filled[i] == 0;

        columns->filled[i] += rows->filled[i] - filled[i];
        if (was_empty != (columns->filled[i] == 0))
            return false;
    }
    return survey_agrees(parts.maker, parts.products);
}

bool ds_job_plan_rows(ds_job *job, const ds_row_mark *rows, int count, ds_error *err)
{
    ds_merge_parts parts = ds_job_get_parts(job);

    return ds_rows_plan_again(parts.maker, parts.products, rows, count, &job->plan.labels,
                              &job->file_report, err);
}
