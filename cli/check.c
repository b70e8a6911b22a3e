#include "cli/commands.h"
#include "cli/local_job.h"
#include "json/each.h"
#include "json/plan.h"

static void show_columns(const ds_merge_plan *plan)
{
    for (int i = 0; i < plan->columns.count; i++) {
        const ds_column_use *use = &plan->columns.items[i];

        if (use->field[0])
            printf("%s comes from column %s", use->field, use->letters);
        else
            printf("nothing comes from column %s", use->letters);
        if (use->heading[0])
            printf(", \"%s\"", use->heading);
        puts(use->is_unshown ? ", but the design does not show it" : "");
    }
}

static void show_shelf_labels(const ds_shelf_labels *labels, const char *what)
{
    for (int i = 0; i < labels->first.count; i++) {
        const ds_shelf_label *label = &labels->first.items[i];

        if (label->row)
            printf("due on %s: row %d, %s", label->day, label->row,
                   *label->name ? label->name : label->key);
        else
            printf("left the list: %s", label->key);
        printf("%s%s\n", *label->price ? ", at " : "", label->price);
    }
    if (labels->total > labels->first.count)
        printf("%lld more %s\n", (long long)(labels->total - labels->first.count), what);
}

static void show_plan(const ds_merge_plan *plan)
{
    show_columns(plan);
    show_shelf_labels(&plan->shelf.due, "fall due");
    show_shelf_labels(&plan->shelf.gone, "have left the list");
}

static void show_part(const char *before, const json_t *text)
{
    g_autofree char *line = g_strdup(json_string_value(text));

    ds_text_make_line(line);
    printf("%s%s", before, line);
}

static void show_each(const json_t *each)
{
    for (size_t i = 0; i < json_array_size(each); i++) {
        const json_t *texts = json_object_get(json_array_get(each, i), "texts");
        const json_t *symbols = json_object_get(json_array_get(each, i), "symbols");

        printf("label %zu:", i + 1);
        for (size_t j = 0; j < json_array_size(texts); j++)
            show_part(j ? " | " : " ", json_array_get(texts, j));
        for (size_t j = 0; j < json_array_size(symbols); j++) {
            show_part(" | ", json_object_get(json_array_get(symbols, j), "symbology"));
            show_part(" ", json_object_get(json_array_get(symbols, j), "data"));
        }
        putchar('\n');
    }
}

bool command_check(arguments *args, ds_error *err)
{
    json_t *each = args->each ? json_array() : NULL;
    local_job local;
    bool ok = local_job_open(&local, args, false, err);

    local.show_notes = true;
    if (ok)
        ds_job_lint_raw(local.job);
    ok = ok && local_job_check(&local, err) && (!each || each_json_fill(each, local.job, err));

    const ds_plan *plan = local.job ? ds_job_get_plan(local.job) : NULL;
    if (args->json)
        plan_json_add(args->result, plan);
    else if (plan)
        show_plan(&plan->merged);
    if (each && args->json)
        json_object_set(args->result, "each", each);
    else
        show_each(each);
    json_decref(each);
    if (ok && plan && !args->json && plan->printed > 0)
        printf("%lld label%s would print on %s\n", (long long)plan->printed,
               plan->printed == 1 ? "" : "s", local.request.model->name);
    local_job_close(&local);
    return ok;
}
