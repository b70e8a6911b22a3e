#include "server/order.h"

#include <string.h>

#include "base/cleanup.h"
#include "base/ranges.h"
#include "base/value.h"
#include "options/kept.h"
#include "options/reprint.h"
#include "options/settings.h"
#include "options/spec.h"
#include "printer/models.h"
#include "queue/queue.h"
#include "queue/shop.h"
#include "server/job_records.h"
#include "server/list_order.h"
#include "server/pool.h"
#include "server/spooler.h"
#include "server/store.h"
#include "server/template_folder.h"

/* Every other parameter is an option of the job. */
#define OWN_PARAMETERS                                                                             \
    "printer|model|filename|title|subject|list|upload|job|markup|label|row|file|page|format|from|" \
    "labels|" LIST_PARAMETERS

void order_free(order *o)
{
    json_decref(o->given);
    json_decref(o->source);
    g_free(o->file);
    g_free(o->older);
    g_bytes_unref(o->bytes);
}

static json_t *options_of(const order *o)
{
    return json_object_get(o->source, "options");
}

static bool find_stored(const exchange *x, const char *kind, const char *sql, json_t **row,
                        ds_error *err)
{
    if (!store_get(sql, json_pack("[s]", wire_text(x->query, kind)), row, err))
        return false;
    if (!*row)
        return ds_fail(err, "not-found", "the server has no such %s; it may have been deleted",
                       kind);
    return true;
}

static bool take_stored(order *o, const exchange *x, ds_error *err)
{
    json_auto_t *row = NULL;

    if (wire_text(x->query, "list"))
        return list_order_take(wire_text(x->query, "list"), o->given, &o->source, &o->file,
                               &o->older, err);

    bool ok =
        wire_text(x->query, "job")
            ? find_stored(x, "job", "SELECT file, source_json, door_json FROM jobs WHERE id = ?",
                          &row, err)
            : find_stored(x, "upload",
                          "SELECT hash AS file, '{\"options\": {}}' AS source_json"
                          " FROM files WHERE hash = ?",
                          &row, err);
    o->file = g_strdup(wire_text(row, "file"));
    o->source = json_incref(json_object_get(row, "source"));
    json_object_del(o->source, "resumed_by");
    if (json_is_object(json_object_get(row, "door")))
        json_object_set_new(options_of(o), DS_KEPT_ALREADY, json_string("true"));
    if (ok && !o->file)
        return ds_fail(err, "not-found",
                       "the job did not come through the server, which thus lacks its file; print "
                       "it again from where it came");
    return ok;
}

static bool find_file(order *o, const exchange *x, ds_error *err)
{
    int stored = (wire_text(x->query, "list") != NULL) + (wire_text(x->query, "job") != NULL) +
                 (wire_text(x->query, "upload") != NULL);
    json_auto_t *body = NULL;

    if (stored > 1)
        return ds_fail(err, "bad-request", "give only one of list=, upload= and job=");
    if (stored == 0) {
        o->bytes = g_bytes_ref(x->body);
        o->file = store_hash(o->bytes);
        o->source = json_pack("{s{}}", "options");
        return true;
    }
    if (!exchange_read_object(x, &body, err) || !exchange_check_texts(body, "the body", err))
        return false;
    json_object_update(o->given, body);
    return take_stored(o, x, err);
}

static void copy_given(order *o, const char *from, const char *to)
{
    if (wire_text(o->given, from))
        json_object_set(o->source, to, json_object_get(o->given, from));
}

/* What makes an earlier job's labels come out the same. It is kept apart from the options, so that
 * a bare job= of the new job prints anew. */
static bool pin(order *o, const char *id, ds_error *err)
{
    json_auto_t *record = NULL;

    if (!job_record_find(id, &record, err))
        return false;

    json_auto_t *account = job_record_account(record);
    json_t *again = json_object();
    const char *name = NULL;
    json_t *value = NULL;

    /* A job that never reached the filter has only those that it was given. */
    json_object_update(again, json_object_get(o->source, "again"));
    json_object_update(again, json_object_get(account, "again"));
    json_object_foreach (o->given, name, value)
        json_object_del(again, name);
    json_object_set_new(again, "x-reprint-of", json_string(job_record_uuid(record)));
    if (!json_object_get(o->source, "part_of") && g_strcmp0(wire_text(o->given, "from"), "1") != 0)
        json_object_set(o->source, "part_of", json_object_get(record, "id"));
    json_object_set_new(o->source, "again", again);
    return true;
}

/* An earlier job's rows are no longer due, so even a job that prints anew chooses as that one did.
 * Nor may it take another stored format for that one's, or store an old one again. */
static bool pin_only_choices(order *o, const char *id, ds_error *err)
{
    json_auto_t *record = NULL;

    json_object_del(o->source, "again");
    if (!id)
        return true;
    if (!job_record_find(id, &record, err))
        return false;

    json_auto_t *account = job_record_account(record);
    const json_t *again = json_object_get(account, "again");
    bool chooses_anew = wire_text(o->given, "track") || wire_text(o->given, "track-as-of");
    json_object_set_new(o->source, "again",
                        json_pack("{ss* ss*}", "track-as-of",
                                  chooses_anew ? NULL : wire_text(again, "track-as-of"),
                                  DS_KEPT_DIGEST, wire_text(again, DS_KEPT_DIGEST)));
    return true;
}

/* from= and labels= count an earlier job's own labels, which may be a choice already. */
static bool pick_labels(order *o, const char *job, ds_error *err)
{
    const char *outer = job ? wire_text(options_of(o), "labels") : NULL;
    const char *inner = wire_text(o->given, "labels");
    int from = 0;

    if (!exchange_read_number(o->given, "from", 1, DS_MOST_LABELS, &from, err))
        return false;
    if (from && inner)
        return ds_fail(err, "conflicting-options", "give either from= or labels=");
    if (!from && !inner)
        return pin_only_choices(o, job, err);
    if (job && !pin(o, job, err))
        return false;
    if (from == 1)
        return true;

    g_autofree char *wanted = inner ? g_strdup(inner) : g_strdup_printf("%d-", from);
    g_auto(ds_buffer) within = {0};
    if (outer && !ds_ranges_within(wanted, outer, &within, err))
        return false;
    json_object_set_new(options_of(o), "labels",
                        json_string(outer ? ds_buffer_text(&within) : wanted));
    return true;
}

bool order_read(order *o, const exchange *x, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    o->given = json_copy(x->query);
    if (!exchange_check_texts(o->given, "the query", err) || !find_file(o, x, err))
        return false;
    if (wire_text(o->given, "printer") && wire_text(o->given, "model"))
        return ds_fail(err, "bad-request", "give either printer= or model=: a printer has its own");
    if (wire_text(o->given, "model"))
        json_object_del(o->source, "printer");
    copy_given(o, "printer", "printer");
    copy_given(o, "model", "model");
    copy_given(o, "filename", "name");
    if (wire_text(o->given, "title"))
        json_object_del(o->source, "subject");
    copy_given(o, "title", "title");
    copy_given(o, "subject", "subject");
    copy_given(o, "markup", "markup");
    json_object_foreach (o->given, name, value)
        if (!ds_value_is(name, OWN_PARAMETERS))
            json_object_set(options_of(o), name, value);
    if (wire_text(o->given, "markup"))
        json_object_set_new(options_of(o), "template", json_string(WIRE_DRAFT));
    if (wire_text(o->given, "drawer"))
        json_object_del(options_of(o), DS_DRAWER_SHUT);
    else if (wire_text(x->query, "job"))
        json_object_set_new(options_of(o), DS_DRAWER_SHUT, json_string("true"));
    return pick_labels(o, wire_text(x->query, "job"), err);
}

void order_browse(order *o)
{
    json_object_update_new(options_of(o),
                           json_pack("{ss ss}", "on-error", "skip", "strict", "off"));
    json_object_del(options_of(o), "page-ranges");
    json_object_del(options_of(o), "labels");
}

bool order_load(order *o, ds_error *err)
{
    return o->bytes ? true : store_get_file(o->file, &o->bytes, err);
}

typedef struct {
    order *order;
    json_t *job;
} loading;

static bool load_files(void *context, GBytes **bytes, ds_error *err)
{
    const loading *l = context;
    order *o = l->order;
    GBytes *older = NULL;

    if (!order_load(o, err) || (o->older && !store_get_file(o->older, &older, err)))
        return false;
    json_object_set_new(l->job, "file_size", json_integer((json_int_t)g_bytes_get_size(o->bytes)));
    if (!older) {
        *bytes = g_bytes_ref(o->bytes);
        return true;
    }

    GByteArray *both = g_bytes_unref_to_array(older);
    g_byte_array_prepend(both, g_bytes_get_data(o->bytes, NULL), (guint)g_bytes_get_size(o->bytes));
    *bytes = g_byte_array_free_to_bytes(both);
    return true;
}

/* CUPS adds facts such as the time of the last change, which would make each job look new. */
static void add_defaults(json_t *job, const ds_model *model, const ds_options *options)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option *option = &options->items[i];

        if (ds_option_find(option->name))
            json_array_append_new(
                json_object_get(job, "options"),
                json_pack("[ssi]", option->name, option->value, (int)option->origin));
    }
    json_object_set_new(job, "model", json_string(model->name));
}

static bool add_queue(const char *printer, json_t *job, ds_error *err)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    bool ok = queue_fetch(printer, found, &model, &options, err);

    if (ok)
        add_defaults(job, model, &options);
    ds_options_free(&options);
    return ok;
}

static void add_options(json_t *job, json_t *options)
{
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (options, name, value)
        json_array_append_new(json_object_get(job, "options"),
                              json_pack("[sOi]", name, value, DS_FROM_JOB));
}

static bool describe(const order *o, json_t *job, ds_error *err)
{
    const char *printer = wire_text(o->source, "printer");
    json_auto_t *settings = NULL;

    if ((printer && !add_queue(printer, job, err)) ||
        !shop_read_beneath(printer, options_of(o), &settings, err))
        return false;
    /* A door has seen to it. */
    if (!wire_text(options_of(o), DS_KEPT_FILES))
        spooler_tend_forecast(printer);
    add_options(job, settings);
    add_options(job, options_of(o));
    add_options(job, json_object_get(o->source, "again"));
    return true;
}

/* Whether its labels depend on what has been printed before. */
static bool has_memory(const json_t *job)
{
    const json_t *options = json_object_get(job, "options");

    for (size_t i = 0; i < json_array_size(options); i++)
        if (ds_value_is(json_string_value(json_array_get(json_array_get(options, i), 0)),
                        "counter|track"))
            return true;
    return false;
}

bool order_ask(order *o, const char *task, json_t *ask, wire_message *answer, ds_error *err)
{
    const char *model = wire_text(o->source, "model");
    json_auto_t *asked = ask;
    json_auto_t *job =
        json_pack("{ss s[] ss* ss* ss*}", "model", model ? model : ds_models[0].name, "options",
                  "printer", wire_text(o->source, "printer"), "name", wire_text(o->source, "name"),
                  "markup", wire_text(o->source, "markup"));

    if (!describe(o, job, err))
        return false;

    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    /* A label may show the time, which must be right in what a printer gets. */
    int minute = strcmp(task, "render") == 0 ? (int)(g_date_time_to_unix(now) / 60) : 0;
    /* A designer's job has no markup, and a worker holds it in another way. */
    json_auto_t *identity =
        json_pack("[Obss?oii]", job, strcmp(task, "design") == 0, o->file, o->older,
                  template_folder_stamp(has_memory(job)), g_date_time_get_day_of_year(now), minute);
    g_autofree char *key = store_hash_json(identity);
    return pool_ask(&(pool_question){task, asked, job, key, load_files, &(loading){o, job}}, answer,
                    err);
}

bool order_pack_command(const ds_model *model, const ds_options *defaults, GBytes *command,
                        wire_message *answer, ds_error *err)
{
    json_auto_t *job = json_pack("{s[]}", "options");

    add_defaults(job, model, defaults);

    g_autofree char *file = store_hash(command);
    json_auto_t *identity = json_pack("[Os]", job, file);
    g_autofree char *key = store_hash_json(identity);
    return pool_ask(&(pool_question){"pack", NULL, job, key, load_files,
                                     &(loading){&(order){.bytes = command}, job}},
                    answer, err);
}

bool order_relay(exchange *x, const wire_message *answer)
{
    return exchange_answer_json(x, exchange_status_of(wire_number(answer->head, "fault")),
                                json_incref(json_object_get(answer->head, "result")));
}
