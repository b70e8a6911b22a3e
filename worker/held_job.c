#include "worker/held_job.h"

#include <string.h>

#include "printer/models.h"
#include "queue/host.h"
#include "json/plan.h"

static const json_t *description(const held_job *held)
{
    return json_object_get(held->source.head, "job");
}

static size_t file_size(const held_job *held)
{
    return (size_t)wire_number(description(held), "file_size");
}

bool held_job_has_older(const held_job *held)
{
    return g_bytes_get_size(held->source.bytes) > file_size(held);
}

/* Only what came with the question is found: a name is never opened as a path. */
static bool read_sent(void *context, const char *name, ds_file_use use, ds_buffer *bytes,
                      bool *found, ds_error *err)
{
    const held_job *held = context;
    const char *markup = wire_text(description(held), "markup");
    gsize size = 0;
    const char *all = g_bytes_get_data(held->source.bytes, &size);
    bool is_draft = use == DS_FILE_TEMPLATE && markup && strcmp(name, WIRE_DRAFT) == 0;
    bool is_older =
        use == DS_FILE_OLDER_TABLE && held_job_has_older(held) && strcmp(name, WIRE_OLDER) == 0;

    if (is_draft)
        ds_buffer_add_text(bytes, markup);
    if (is_older)
        ds_buffer_add(bytes, all + file_size(held), size - file_size(held));
    *found = is_draft || is_older;
    return ds_buffer_check(bytes, err);
}

static void keep_problem(void *context, const ds_diagnostic *diagnostic)
{
    held_job *held = context;

    /* Each drawing of a file that passes through tells its faults again. */
    if (!held->is_planning)
        return;

    json_auto_t *object = json_of_diagnostic(&held->counts, diagnostic);

    json_object_del(object, "row");

    char *text = json_dumps(object, JSON_COMPACT);
    held_problem problem = {
        diagnostic->place.row, diagnostic->role == DS_SUMMARY ? DS_NOTE : diagnostic->level,
        diagnostic->code, g_string_chunk_insert_const(held->texts, text ? text : "{}")};
    g_array_append_val(held->problems, problem);
    free(text);
}

static bool read_options(held_job *held, json_t *more, ds_error *err)
{
    const json_t *all = json_object_get(description(held), "options");
    const char *name = "";
    json_t *text = NULL;

    for (size_t i = 0; i < json_array_size(all); i++) {
        const char *value = "";
        int origin = DS_FROM_JOB;

        json_unpack(json_array_get(all, i), "[ssi]", &name, &value, &origin);
        if (!ds_options_add(&held->options, name, value, (ds_origin)origin, err))
            return false;
    }
    json_object_foreach (more, name, text)
        if (!ds_options_add(&held->options, name, json_string_value(text), DS_FROM_JOB, err))
            return false;
    return true;
}

static bool plan(held_job *held, json_t *more, const ds_inspector *inspector, ds_error *err)
{
    ds_request *request = &held->request;
    const char *model = wire_text(description(held), "model");

    if (!ds_model_find(model, &request->model, err) || !read_options(held, more, err))
        return false;
    if (file_size(held) > 0 &&
        !ds_input_from_memory(&held->input, g_bytes_get_data(held->source.bytes, NULL),
                              file_size(held), request->scratch_folder, err))
        return false;
    held->input.name = wire_text(description(held), "name");
    if (!ds_job_open(&held->job, request, err))
        return false;
    if (ds_job_get_plan(held->job)->kind == DS_KIND_RAW)
        ds_note(&request->report, "raw-file", "the file is taken to be %s, and is sent as it is",
                request->model->language->title);
    ds_job_inspect(held->job, inspector);
    ds_job_lint_raw(held->job);
    return ds_job_plan(held->job, err);
}

held_job *held_job_new(const wire_message *question, json_t *more)
{
    return held_job_inspect(question, more, NULL);
}

held_job *held_job_inspect(const wire_message *question, json_t *more,
                           const ds_inspector *inspector)
{
    held_job *held = g_new0(held_job, 1);

    held->source = (wire_message){json_incref(question->head), g_bytes_ref(question->bytes)};
    held->problems = g_array_new(FALSE, FALSE, sizeof(held_problem));
    held->texts = g_string_chunk_new(4096);
    held->request = (ds_request){
        .options = &held->options,
        .input = &held->input,
        .options_were_typed = true,
        .files = {.read_path = read_sent, .context = held, .attachments = &held->attachments},
        .report = {keep_problem, held}};
    host_describe(&held->request);
    held->request.memory_path =
        host_memory_path(wire_text(description(held), "printer"), held->memory_path);
    held->is_planning = true;
    held->is_good = plan(held, more, inspector, &held->refusal);
    if (!held->is_good)
        keep_problem(held, &held->refusal);
    held->is_planning = false;
    json_decref(more);
    return held;
}

held_job *held_job_survey(const held_job *other, bool of_older, const char *markup, json_t *more)
{
    size_t start = of_older ? file_size(other) : 0;
    size_t size = of_older ? g_bytes_get_size(other->source.bytes) - start : file_size(other);
    json_t *job = json_copy((json_t *)description(other));
    wire_message question = {json_pack("{so}", "job", job),
                             g_bytes_new_from_bytes(other->source.bytes, start, size)};

    json_object_set_new(job, "file_size", json_integer((json_int_t)size));
    json_object_update_new(more, json_pack("{ss ss}", "rows", "1", "input", "table"));
    if (markup) {
        json_object_set_new(job, "markup", json_string(markup));
        json_object_set_new(more, "template", json_string(WIRE_DRAFT));
    }

    held_job *held = held_job_new(&question, more);
    wire_message_free(&question);
    return held;
}

ds_merge_parts held_job_table(const held_job *held)
{
    ds_merge_parts parts = held->job ? ds_job_get_parts(held->job) : (ds_merge_parts){0};

    return parts.products && parts.products->rows.file && parts.maker->index.file
               ? parts
               : (ds_merge_parts){0};
}

void held_job_free(held_job *held)
{
    if (!held)
        return;
    ds_job_close(held->job);
    ds_input_close(&held->input);
    ds_options_free(&held->options);
    ds_options_free(&held->attachments);
    wire_message_free(&held->source);
    g_array_unref(held->problems);
    g_string_chunk_free(held->texts);
    g_free(held);
}

json_t *held_problem_json(const held_problem *problem)
{
    json_t *object = json_loads(problem->text, 0, NULL);

    if (problem->row)
        json_object_set_new(object, "row", json_integer(problem->row));
    return object;
}

json_t *held_job_plan_json(const held_job *held, bool with_rows)
{
    json_t *diagnostics = json_array();
    json_t *object = json_pack("{so}", "diagnostics", diagnostics);

    for (guint i = 0; i < held->problems->len; i++) {
        const held_problem *problem = &g_array_index(held->problems, held_problem, i);

        if (with_rows || !problem->row)
            json_array_append_new(diagnostics, held_problem_json(problem));
    }
    plan_json_add(object, held->job ? ds_job_get_plan(held->job) : NULL);
    return object;
}
