/* dotsnap-worker: reads users' files for the server, which thus outlives whatever they do. It
 * answers the questions of wire.h on standard input until that closes. */
#include <string.h>
#include <unistd.h>

#include "epos/epos.h"
#include "input/packed_job.h"
#include "job/calibration.h"
#include "job/stored.h"
#include "queue/host.h"
#include "worker/design.h"
#include "worker/design_trial.h"
#include "worker/export.h"
#include "worker/labelary.h"
#include "worker/language.h"
#include "worker/memory.h"
#include "worker/outline.h"
#include "worker/pictures.h"
#include "json/printer.h"

typedef struct {
    memory *memory;
    design_desk *desk;
    const json_t *ask;
    json_t *result;
    FILE *out;
} task;

static bool tell_plan(task *t, ds_error *err)
{
    (void)err;
    json_object_update_new(t->result, held_job_plan_json(t->memory->held, true));
    return true;
}

static bool tell_rows(task *t, ds_error *err)
{
    return memory_tell_rows(t->memory, t->ask, t->result, err);
}

static bool teach_shelf(task *t, ds_error *err)
{
    return memory_teach_shelf(t->memory, t->ask, err);
}

static bool forecast(task *t, ds_error *err)
{
    return ds_job_forecast_stored(t->memory->held->job, wire_number(t->ask, "cups_id"),
                                  json_is_true(json_object_get(t->ask, "is_promised")), err);
}

static bool tell_outline(task *t, ds_error *err)
{
    tell_plan(t, err);
    json_object_update_new(t->result, outline_json(t->memory->held));
    return true;
}

static bool take_export(task *t, ds_error *err)
{
    return export_take(t->memory->held, t->ask, t->result, err);
}

static bool tell_trial(task *t, ds_error *err)
{
    (void)err;
    json_object_update_new(t->result, design_trial_json(t->memory->held, memory_rows(t->memory)));
    return true;
}

static bool draw_label(task *t, ds_error *err)
{
    int number = wire_number(t->ask, "label");
    int row_number = wire_number(t->ask, "row");

    if (row_number) {
        const listed_row *row = listing_find(memory_rows(t->memory), row_number);

        if (!row || !row->label) {
            ds_error_set(err, DS_FAULT_INPUT, "empty-range", NULL, "the row has no label");
            return ds_fail_in_row(err, row_number);
        }
        number = row->label;
    }
    return picture_of_label(t->memory->held, number, t->out, t->result, err);
}

static bool draw_sheet(task *t, ds_error *err)
{
    return picture_of_first_sheet(t->memory->held, t->out, t->result, err);
}

static bool draw_proof(task *t, ds_error *err)
{
    return picture_proof(t->memory->held, t->out, err);
}

static bool draw_page(task *t, ds_error *err)
{
    return picture_of_page(t->memory->held, wire_number(t->ask, "file"),
                           wire_number(t->ask, "page"), t->out, t->result, err);
}

static bool write_out(void *out, const void *bytes, size_t size, ds_error *err)
{
    if (fwrite(bytes, 1, size, out) != size)
        return ds_fail_memory(err);
    return picture_check_size(out, err);
}

static bool render(task *t, ds_error *err)
{
    return ds_job_print(t->memory->held->job, &(ds_device){.write = write_out, .context = t->out},
                        err);
}

/* What the file itself would do beside printing, which the server allows to only some senders. */
static json_t *powers_of(const held_job *held)
{
    ds_kind kind = ds_job_get_plan(held->job)->kind;
    const ds_maker *maker = kind == DS_KIND_MARKUP ? ds_job_get_parts(held->job).maker : NULL;

    return json_pack("{ss* ss*}", "passes_as",
                     kind == DS_KIND_RAW ? held->request.model->language->title : NULL, "counter",
                     maker ? maker->setup.settings->counter : NULL);
}

/* Those of single rows too, which the plan leaves out. */
static json_t *first_warnings(const held_job *held)
{
    enum { MOST = 5 };
    json_t *some = json_array();

    for (guint i = 0; i < held->problems->len && json_array_size(some) < MOST; i++) {
        json_auto_t *each = held_problem_json(&g_array_index(held->problems, held_problem, i));

        if (g_strcmp0(wire_text(each, "level"), "warning") == 0)
            json_array_append(some, each);
    }
    return some;
}

/* What goes to CUPS before the job's file. */
static bool pack(task *t, ds_error *err)
{
    held_job *held = t->memory->held;
    ds_buffer head = {0};

    json_object_update_new(t->result, held_job_plan_json(held, false));
    json_object_update_new(t->result, powers_of(held));
    json_object_set_new(t->result, "warnings", first_warnings(held));
    ds_packed_job_write_head(&held->options, &held->attachments, &head);

    bool ok = ds_buffer_check(&head, err) && write_out(t->out, head.bytes, head.size, err);
    ds_buffer_free(&head);
    return ok;
}

static const struct {
    const char *name;
    bool needs_good_job;
    bool (*run)(task *t, ds_error *err);
} tasks[] = {{"check", false, tell_plan},    {"rows", false, tell_rows},
             {"page", false, draw_page},     {"label", true, draw_label},
             {"proof", true, draw_proof},    {"render", true, render},
             {"pack", true, pack},           {"sheet", true, draw_sheet},
             {"shelf", true, teach_shelf},   {"outline", false, tell_outline},
             {"export", false, take_export}, {"trial", false, tell_trial},
             {"forecast", true, forecast}};

/* Gives the answer's fault. */
static int run_on_job(task *t, const char *name)
{
    const held_job *held = t->memory->held;
    ds_error err;

    for (int i = 0; held && i < DS_COUNT(tasks); i++) {
        if (strcmp(name, tasks[i].name) != 0)
            continue;
        if (tasks[i].needs_good_job && !held->is_good) {
            tell_plan(t, &err);
            return (int)held->refusal.fault;
        }
        if (tasks[i].run(t, &err))
            return 0;
        json_object_clear(t->result);
        json_object_update_new(t->result, held_job_plan_json(held, false));
        json_array_append_new(json_object_get(t->result, "diagnostics"),
                              json_of_diagnostic(&(json_writer){0}, &err));
        return (int)err.fault;
    }
    return DS_FAULT_SYSTEM;
}

static int calibrate(task *t, GBytes *bytes)
{
    ds_input scan;
    ds_growth growth;
    ds_error err;
    bool ok = ds_input_from_memory(&scan, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                   host_scratch_folder(), &err) &&
              ds_calibration_measure(&scan, "the file", &growth, &err);

    ds_input_close(&scan);
    json_object_update_new(
        t->result, json_of_outcome(ok ? json_of_calibration(&growth) : NULL, ok ? NULL : &err));
    return ok ? 0 : (int)err.fault;
}

/* The answer has no bytes if the request only asks for the status. */
static int translate_epos(task *t, GBytes *xml)
{
    ds_epos_request request;
    ds_error err;
    bool ok = ds_epos_read(g_bytes_get_data(xml, NULL), g_bytes_get_size(xml), &request, &err) &&
              (!(request.prints || request.opens_drawer) ||
               write_out(t->out, request.commands.bytes, request.commands.size, &err));

    ds_buffer_free(&request.commands);
    json_object_update_new(t->result,
                           ok ? json_pack("{ss sb}", "id", request.id, "prints", request.prints)
                              : json_of_outcome(NULL, &err));
    return ok ? 0 : (int)err.fault;
}

static int edit_design(task *t, const wire_message *question)
{
    ds_error err;

    if (json_object_get(question->head, "job")) {
        memory_free(t->memory);
        design_desk_open(t->desk, question);
    }
    if (design_answer(t->desk, t->ask, t->result, t->out, &err))
        return 0;
    json_object_update_new(t->result, json_of_outcome(NULL, &err));
    return (int)err.fault;
}

/* A design may name a counter that the server knows nothing of, and printing moves that on. */
static void prepare(task *t, const wire_message *question)
{
    const held_job *held = t->memory->held;

    if (json_object_get(question->head, "job"))
        design_desk_free(t->desk);
    if (json_object_get(question->head, "job") || !held ||
        !(ds_job_stored_is_outdated(held->job) ||
          (held->is_good && ds_job_is_outdated(held->job)))) {
        memory_prepare(t->memory, question);
        return;
    }

    wire_message anew = {json_copy(question->head), g_bytes_ref(held->source.bytes)};
    json_object_set(anew.head, "job", json_object_get(held->source.head, "job"));
    memory_prepare(t->memory, &anew);
    wire_message_free(&anew);
}

static int run(task *t, const wire_message *question)
{
    const char *name = wire_text(question->head, "task");

    if (strcmp(name, "language") == 0) {
        json_object_update_new(t->result, language_json());
        return 0;
    }
    if (strcmp(name, "labelary") == 0)
        return labelary_answer(t->ask, question->bytes, t->result, t->out);
    if (strcmp(name, "epos") == 0)
        return translate_epos(t, question->bytes);
    if (strcmp(name, "calibration") == 0)
        return calibrate(t, question->bytes);
    if (strcmp(name, "template") == 0 || strcmp(name, "picture") == 0) {
        json_t *errors = language_check(question->bytes, wire_text(t->ask, "name"),
                                        strcmp(name, "picture") == 0);
        bool has_errors = json_array_size(errors) > 0;

        json_object_set_new(t->result, "diagnostics", errors);
        return has_errors ? DS_FAULT_INPUT : 0;
    }
    if (strcmp(name, "design") == 0)
        return edit_design(t, question);
    prepare(t, question);
    return run_on_job(t, name);
}

static bool answer(memory *m, design_desk *desk, const wire_message *question)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&bytes, &size);

    if (!out)
        return false;

    task t = {m, desk, json_object_get(question->head, "ask"), json_object(), out};
    int fault = run(&t, question);
    bool ok = fclose(out) == 0;
    wire_message reply = {json_pack("{si so}", "fault", fault, "result", t.result),
                          g_bytes_new_with_free_func(bytes, fault ? 0 : size, free, bytes)};

    ok = ok && wire_send(STDIN_FILENO, &reply, 0);
    wire_message_free(&reply);
    return ok;
}

int main(void)
{
    memory m = {0};
    design_desk desk = {0};
    wire_message question = {0};

    host_prepare_process();
    while (wire_receive(STDIN_FILENO, &question, 0) && answer(&m, &desk, &question))
        wire_message_free(&question);
    wire_message_free(&question);
    memory_free(&m);
    design_desk_free(&desk);
    labelary_close();
    return 0;
}
