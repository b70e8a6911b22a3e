#include "cli/commands.h"
#include "cli/local_job.h"
#include "json/plan.h"

static void show_columns(const ds_merge_plan *plan)
{
    for (int i = 0; i < plan->columns.count; i++) {
        const ds_column_use *use = &plan->columns.items[i];

        printf("%s comes from column %s", use->field, use->letters);
        if (use->heading[0])
            printf(", \"%s\"", use->heading);
        putchar('\n');
    }
}

bool command_check(arguments *args, ds_error *err)
{
    local_job local;
    bool ok = local_job_open(&local, args, false, err);

    local.show_notes = true;
    if (ok)
        ds_job_lint_raw(local.job);
    ok = ok && local_job_check(&local, err);

    const ds_plan *plan = local.job ? ds_job_get_plan(local.job) : NULL;
    if (args->json)
        plan_json_add(args->result, plan);
    else if (plan)
        show_columns(&plan->merged);
    if (ok && plan && !args->json && plan->printed > 0)
        printf("%lld label%s would print on %s\n", (long long)plan->printed,
               plan->printed == 1 ? "" : "s", local.request.model->name);
    local_job_close(&local);
    return ok;
}
