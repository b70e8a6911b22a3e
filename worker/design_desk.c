#include "worker/design_desk.h"

#include <string.h>

#include "base/file.h"
#include "base/value.h"
#include "fields/checks.h"
#include "markup/head.h"

/* They mean nothing without a table. */
#define OPTIONS_OF_A_LIST "mend|sheet|input|encoding|separator"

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

static void draw_sample(design_desk *desk, const char *markup, const char *const *fields)
{
    json_t *more = json_pack("{ss}", "sample", "on");
    ds_error err;

    for (; fields && *fields; fields += 2) {
        g_autofree char *name = g_strconcat("field-", fields[0], NULL);

        json_object_set_new(more, name, json_string(fields[1]));
    }

    held_job *held = open_job(desk, markup, false, more);
    keep_problems(desk, held);
    if (held->is_good &&
        !ds_job_draw_label(held->job, 1, &(ds_sink){ds_sight_take_sheet, desk->sight}, &err))
        take_diagnostic(desk, &err);
    held_job_free(held);
}

static int by_name(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

/* All of a design that bears on how a list is read, or on the job as a whole. */
static char *survey_key(const char *markup)
{
    g_auto(ds_draft) design = {0};
    GString *key = g_string_new("");
    ds_head head = {0};
    ds_error ignored;

    ds_draft_read(&design, markup, &ignored);
    DS_EACH_NODE (node, design.root)
        if (ds_node_is(node, DS_TAG_LABEL) || ds_node_is(node, DS_TAG_ASK))
            g_string_append_printf(key, "%s\n", g_strstrip(ds_part_of(node)->text));
    ds_head_read_text(&head, markup, strlen(markup), &ignored);
    g_ptr_array_sort(head.fields, by_name);
    for (guint i = 0; i < head.fields->len; i++)
        g_string_append_printf(key, "%s\n", (const char *)head.fields->pdata[i]);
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
    g_autofree char *key = survey_key(markup);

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

static bool load_template(ds_merge_parts parts, const char *markup, ds_errors *errors)
{
    ds_maker *maker = parts.maker;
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
    ds_values_take_from(&maker->values, parts.products);
    ds_maker_check_conditions(maker, errors);
    return errors->count == 0;
}

static void draw_row(design_desk *desk, const char *markup)
{
    ds_merge_parts parts = held_job_table(desk->survey);
    ds_step step = {.row = g_array_index(desk->rows, product_row, desk->drawn).mark, .count = 1};
    const ds_report *report = &desk->inspector.report;
    ds_ranges first = ds_ranges_only(1);
    ds_sink sink = {ds_sight_take_sheet, desk->sight};
    ds_error err;
    ds_errors errors = {report, &err};

    if (load_template(parts, markup, &errors)) {
        if (!ds_products_go_before(parts.products, step.row, &err) ||
            ds_products_next(parts.products, &err) == DS_ROW_BAD)
            ds_tell(report, &err);
        else
            ds_fields_check(&parts.maker->fields, report);
        ds_maker_template(parts.maker, &step, &(ds_picker){&first, &sink, 1}, report, &errors);
    }
    if (errors.count > 0)
        ds_tell(report, &err);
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
        draw_row(desk, markup);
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

/* The field that has taken the column, or else its heading as a name. NULL if it makes none. */
static char *field_for(const ds_columns *columns, int column)
{
    GString *name = g_string_new("");

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (columns->of[field] == column)
            return g_string_free(g_string_assign(name, ds_field_name(field)), FALSE);
    for (const char *c = ds_columns_heading(columns, column); *c; c++)
        if (g_ascii_isalnum(*c) || *c & 0x80 || strchr("_-. ", *c))
            g_string_append_c(name, *c);

    bool is_name = name->len > 0 && name->len < DS_FIELD_NAME_SIZE &&
                   (ds_is_letter(name->str[0]) || name->str[0] & 0x80) &&
                   ds_columns_headed(columns, name->str) == column;
    return g_string_free(name, !is_name);
}

static json_t *columns_json(const ds_columns *columns)
{
    json_t *all = json_array();

    for (int i = 0; i < columns->width; i++) {
        g_autofree char *field = field_for(columns, i);
        const char *heading = ds_columns_heading(columns, i);

        if (field)
            json_array_append_new(all, json_pack("{ss ss}", "field", g_strstrip(field), "title",
                                                 *heading ? heading : field));
    }
    return all;
}

void design_desk_describe(const design_desk *desk, json_t *result)
{
    json_object_set(result, "diagnostics", desk->diagnostics);
    if (!desk->rows)
        return;
    json_object_set_new(result, "row", row_json(desk));
    json_object_set_new(result, "columns",
                        columns_json(&held_job_table(desk->survey).products->columns));
}
