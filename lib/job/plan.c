#include "job/plan.h"

#include <stdlib.h>

static void free_own(ds_plan *plan)
{
    free(plan->merged.columns.items);
    free(plan->merged.shelf.due.first.items);
    free(plan->merged.shelf.gone.first.items);
    free(plan->slips.items);
    ds_page_plan_free(&plan->pages);
}

void ds_plan_free(ds_plan *plan)
{
    for (int i = 0; i < plan->file_count; i++)
        free_own(&plan->files[i]);
    free(plan->files);
    free_own(plan);
    *plan = (ds_plan){0};
}
