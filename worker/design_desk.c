#include "worker/design_desk.h"

#include <string.h>

#include "base/file.h"
#include "base/value.h"
#include "design/hard_rows.h"
#include "fields/checks.h"
#include "markup/head.h"
#include "worker/design_columns.h"

/* They mean nothing without a table. */
#define OPTIONS_OF_A_LIST "mend|sheet|input|encoding|separator"

enum { MOST_SAMPLE_JOBS = 2 * DS_HARD_ROWS };

typedef struct {
    int number;
    ds_row_mark mark;
} product_row;

static void forget_survey(design_desk *desk)
{
    g_clear_pointer(&desk->survey, held_job_free);
    g_clear_pointer(&desk->surveyed_for, g_free);
    g_clear_pointer(&desk->rows, g_array_unref);
}

void design_desk_free(design_desk *desk)
{
    forget_survey(desk);
    g_clear_pointer(&desk->samples, g_hash_table_unref);
    wire_message_free(&desk->source);
    json_decref(desk->diagnostics);
    *desk = (design_desk){0};
}

/* Takes it over. Each is kept once. */
static void keep(design_desk *desk, json_t *diagnostic)
{
    json_auto_t *owned = diagnostic;
    const char *level = wire_text(owned, "level");

    if (g_strcmp0(wire_text(owned, "file"), WIRE_DRAFT) == 0)
        json_object_del(owned, "file");
    for (size_t i = 0; i < json_array_size(desk->diagnostics); i++)
        if (json_equal(json_array_get(desk->diagnostics, i), owned))
            return;
    desk->sight->errors += g_strcmp0(level, "error") == 0;
    desk->sight->warnings += g_strcmp0(level, "warning") == 0;
    json_array_append(desk->diagnostics, owned);
}

static void take_diagnostic(void *desk, const ds_diagnostic *diagnostic)
{
    keep(desk, json_of_diagnostic(&(json_writer){0}, diagnostic));
}

static void take_label(void *context, const ds_seen_label *label)
{
    ds_sight_take_label(((design_desk *)context)->sight, label);
}

static void take_element(void *context, const ds_seen_element *element)
{
    ds_sight_take_element(((design_desk *)context)->sight, element);
}

void design_desk_open(design_desk *desk, const wire_message *question)
{
    design_desk_free(desk);
    desk->source = (wire_message){json_incref(question->head), g_bytes_ref(question->bytes)};
    desk->samples =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)held_job_free);
    desk->inspector = (ds_inspector){take_label, take_element, desk, {take_diagnostic, desk}};
}

static const json_t *job_of(const design_desk *desk)
{
    return json_object_get(desk->source.head, "job");
}

/* Takes over `more`. */
static held_job *open_job(design_desk *desk, const char *markup, bool with_list, json_t *more)
{
    json_t *job = json_deep_copy(job_of(desk));
    json_t *options = json_object_get(job, "options");
    wire_message question = {json_pack("{so}", "job", job),
                             with_list ? g_bytes_ref(desk->source.bytes) : g_bytes_new(NULL, 0)};

    for (size_t i = json_array_size(options); i > 0 && !with_list; i--) {
        const char *name = json_string_value(json_array_get(json_array_get(options, i - 1), 0));

        if (ds_value_is(name, OPTIONS_OF_A_LIST) || g_str_has_prefix(name, "column-"))
            json_array_remove(options, i - 1);
    }
    if (!with_list)
        json_object_del(job, "file_size");
    json_object_set_new(job, "markup", json_string(markup));
    json_object_set_new(more, "template", json_string(WIRE_DRAFT));

    held_job *held = held_job_inspect(&question, more, &desk->inspector);
    wire_message_free(&question);
    return held;
}

static void keep_problems(design_desk *desk, const held_job *held)
{
    for (guint i = 0; i < held->problems->len; i++)
        keep(desk, held_problem_json(&g_array_index(held->problems, held_problem, i)));
}

static int by_name(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

/* All of a design that bears on how a list is read, or on the job as a whole. */
static char *head_key(const char *markup)
{
    g_auto(ds_draft) design = {0};
    GString *key = g_string_new("");
    ds_head head = {0};
    ds_error ignored;

    ds_draft_read(&design, markup, &ignored);
    DS_EACH_NODE (node, design.root)
        if (ds_node_is(node, DS_TAG_LABEL) || ds_node_element(node)->declares)
            g_string_append_printf(key, "%s\n", g_strstrip(ds_part_of(node)->text));
    ds_head_read_text(&head, markup, strlen(markup), &ignored);
    g_ptr_array_sort(head.fields, by_name);
    for (guint i = 0; i < head.fields->len; i++)
        g_string_append_printf(key, "%s\n", (const char *)head.fields->pdata[i]);
    g_string_append(key, design.data ? "[data]" : "");
    ds_head_free(&head);
    return g_string_free(key, FALSE);
}

static GArray *read_rows(ds_products *products)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(product_row));
    ds_error ignored;
    ds_row_kind kind = ds_products_rewind(products, &ignored) ? DS_ROW_LAYOUT : DS_ROW_END;

    for (; kind != DS_ROW_END; kind = ds_products_next(products, &ignored))
        if (kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD)
            g_array_append_vals(
                rows, &(product_row){products->rows.number, ds_products_mark(products)}, 1);
    if (rows->len == 0)
        g_clear_pointer(&rows, g_array_unref);
    return rows;
}

static void survey(design_desk *desk, const char *markup)
{
    g_autofree char *key = head_key(markup);

    /* A survey that failed may have failed for any line of the markup. */
    if (desk->rows && strcmp(key, desk->surveyed_for) == 0 &&
        !ds_job_is_outdated(desk->survey->job))
        return;
    forget_survey(desk);
    desk->surveyed_for = g_steal_pointer(&key);
    desk->survey =
        open_job(desk, markup, true, json_pack("{ss ss}", "rows", "1", "input", "table"));

    ds_products *products = held_job_table(desk->survey).products;
    desk->rows = products ? read_rows(products) : NULL;
}

/* The first product from the wanted row on, or else the last. */
static guint find_row(const design_desk *desk)
{
    guint low = 0;
    guint high = desk->rows->len - 1;

    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (g_array_index(desk->rows, product_row, middle).number < desk->wanted_row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool load_template(ds_maker *maker, const ds_products *products, const char *markup,
                          ds_errors *errors)
{
    FILE *file = NULL;
    ds_error err;

    if (!ds_file_over(markup, strlen(markup), &file, &err))
        return ds_errors_fail(errors, &err);
    ds_template_free(&maker->template);
    maker->template = (ds_template){.markup = {file}};
    memset(maker->layout.steady, 0, sizeof maker->layout.steady);
    ds_maker_load(maker, errors);
    maker->template.markup.file = NULL;
    ds_file_close(file);
    ds_values_take_from(&maker->values, products);
    ds_maker_check_conditions(maker, errors);
    return errors->count == 0;
}

/* Draws other markup with a job that was planned for the same head. The row may be NULL. */
static void redraw(design_desk *desk, const held_job *held, const char *markup,
                   const product_row *row)
{
    ds_merge_parts parts = ds_job_get_parts(held->job);
    const ds_report *report = &desk->inspector.report;
    ds_step step = {.count = ds_maker_serials(parts.maker)};
    ds_ranges first = ds_ranges_only(1);
    ds_sink sink = {ds_sight_take_sheet, desk->sight};
    ds_error err;
    ds_errors errors = {report, &err};

    if (load_template(parts.maker, row ? parts.products : NULL, markup, &errors)) {
        if (row && (!ds_products_go_before(parts.products, row->mark, &err) ||
                    ds_products_next(parts.products, &err) == DS_ROW_BAD))
            ds_tell(report, &err);
        else if (row)
            ds_fields_check(&parts.maker->fields, report);
        ds_maker_template(parts.maker, &step, &(ds_picker){&first, &sink, 1}, report, &errors);
    }
    if (errors.count > 0)
        ds_tell(report, &err);
}

static json_t *sample_options(const char *const *fields)
{
    json_t *options = json_pack("{ss}", "sample", "on");

    for (; fields && *fields; fields += 2) {
        g_autofree char *name = g_strconcat("field-", fields[0], NULL);

        json_object_set_new(options, name, json_string(fields[1]));
    }
    return options;
}

static void draw_sample(design_desk *desk, const char *markup, const char *const *fields)
{
    g_autofree char *head = head_key(markup);
    g_autofree char *values = fields ? g_strjoinv("\n", (char **)fields) : NULL;
    g_autofree char *key = g_strconcat(head, "\f", values, NULL);
    held_job *held = g_hash_table_lookup(desk->samples, key);
    ds_error err;

    if (!held || !held->is_good || ds_job_is_outdated(held->job)) {
        if (g_hash_table_size(desk->samples) == MOST_SAMPLE_JOBS)
            g_hash_table_remove_all(desk->samples);
        held = open_job(desk, markup, false, sample_options(fields));
        g_hash_table_replace(desk->samples, g_strdup(key), held);
    }
    keep_problems(desk, held);
    if (!held->is_good)
        return;
    if (!held_job_table(held).products) {
        redraw(desk, held, markup, NULL);
        return;
    }
    /* The markup has a table of its own, which the next markup may not share. */
    if (!ds_job_draw_label(held->job, 1, &(ds_sink){ds_sight_take_sheet, desk->sight}, &err))
        take_diagnostic(desk, &err);
    g_hash_table_remove(desk->samples, key);
}

void design_desk_draw(void *context, const char *markup, const char *const *fields, ds_sight *sight)
{
    design_desk *desk = context;
    bool has_list = !fields && wire_number(job_of(desk), "file_size") > 0;

    markup = *markup ? markup : "\n";
    desk->sight = sight;
    json_decref(desk->diagnostics);
    desk->diagnostics = json_array();
    if (has_list)
        survey(desk, markup);
    if (has_list && desk->rows) {
        desk->drawn = find_row(desk);
        redraw(desk, desk->survey, markup, &g_array_index(desk->rows, product_row, desk->drawn));
    } else {
        if (has_list)
            keep_problems(desk, desk->survey);
        draw_sample(desk, markup, fields);
    }
    desk->sight = NULL;
}

static json_t *row_json(const design_desk *desk)
{
    const product_row *row = &g_array_index(desk->rows, product_row, desk->drawn);
    json_t *object = json_pack("{si si si}", "number", row->number, "place", (int)desk->drawn + 1,
                               "count", (int)desk->rows->len);

    if (desk->drawn > 0)
        json_object_set_new(object, "previous", json_integer(row[-1].number));
    if (desk->drawn + 1 < desk->rows->len)
        json_object_set_new(object, "next", json_integer(row[1].number));
    return object;
}

void design_desk_describe(const design_desk *desk, json_t *result)
{
    json_object_set(result, "diagnostics", desk->diagnostics);
    if (!desk->rows)
        return;
    json_object_set_new(result, "row", row_json(desk));
    json_object_set_new(result, "columns",
                        design_columns_json(&held_job_table(desk->survey).products->columns));
}
