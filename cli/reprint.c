/* The journal keeps no files, so a job's file and options come back from CUPS. */
#include <cups/cups.h>

#include "base/cleanup.h"
#include "base/file.h"
#include "base/ranges.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/jobs.h"
#include "cli/submit.h"
#include "input/packed_job.h"
#include "options/reprint.h"
#include "options/spec.h"
#include "queue/request.h"
#include "queue/submit.h"
#include "json/account.h"

typedef struct {
    const json_t *job;
    ds_input input;
    ds_options options;
} original;

static ipp_t *request_about(const json_t *job, ipp_op_t operation)
{
    ipp_t *request = queue_request(operation, account_text(job, "printer"), cupsUser());

    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id",
                  (int)account_number(job, "cups_id"));
    return request;
}

static bool fail_gone(const json_t *job, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    ds_error_set(err, DS_FAULT_INPUT, "not-found", NULL,
                 "CUPS no longer has that job's file, or will not give it to you; print the file "
                 "with the same options, and");
    json_object_foreach (json_object_get(job, "again"), name, value)
        ds_error_extend_hint(err, NULL, " -o %s=%s", name, json_string_value(value));
    ds_error_extend_hint(err, NULL, " -o labels=FIRST-LAST");
    return false;
}

/* As cupsd writes them for a filter. */
static char *value_of(ipp_attribute_t *attribute)
{
    GString *value = g_string_new("");
    char other[4096];

    if (!ippGetString(attribute, 0, NULL)) {
        ippAttributeString(attribute, other, sizeof other);
        g_string_append(value, other);
    }
    for (int i = 0; i < ippGetCount(attribute) && ippGetString(attribute, i, NULL); i++)
        g_string_append_printf(value, "%s%s", i ? "," : "", ippGetString(attribute, i, NULL));
    return g_string_free(value, FALSE);
}

static int number_in(ipp_t *answer, const char *name)
{
    return ippGetInteger(ippFindAttribute(answer, name, IPP_TAG_INTEGER), 0);
}

static bool fetch_options(original *o, ds_error *err)
{
    ipp_t *answer =
        cupsDoRequest(queue_server(), request_about(o->job, IPP_OP_GET_JOB_ATTRIBUTES), "/");
    const char *uuid = ippGetString(ippFindAttribute(answer, "job-uuid", IPP_TAG_URI), 0, NULL);
    bool ok = g_strcmp0(uuid, account_text(o->job, "uuid")) == 0 || fail_gone(o->job, err);

    if (ok && number_in(answer, "number-of-documents") > 1)
        ok = ds_fail(err, "conflicting-options",
                     "the job has several files; print the one that you want by itself");
    for (ipp_attribute_t *a = ippFirstAttribute(answer); ok && a; a = ippNextAttribute(answer)) {
        g_autofree char *value =
            ippGetName(a) && ds_option_find(ippGetName(a)) ? value_of(a) : NULL;

        ok = !value || ds_options_add(&o->options, ippGetName(a), value, DS_FROM_JOB, err);
    }
    ippDelete(answer);
    return ok;
}

static bool fetch_file(original *o, ds_error *err)
{
    const char *folder = host_scratch_folder();
    ipp_t *request = request_about(o->job, IPP_OP_CUPS_GET_DOCUMENT);
    FILE *file = NULL;

    if (!ds_file_scratch(folder, DS_UNKNOWN_SIZE, &file, err))
        return false;
    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "document-number", 1);
    ippDelete(cupsDoIORequest(queue_server(), request, "/", -1, fileno(file)));

    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", fileno(file));
    bool ok = (cupsLastError() <= IPP_STATUS_OK_CONFLICTING || fail_gone(o->job, err)) &&
              ds_input_open(&o->input, path, folder, err) &&
              ds_packed_job_unpack(&o->input, &o->options, folder, err);
    fclose(file);
    return ok;
}

static bool choose_labels(original *o, const ds_options *typed, ds_error *err)
{
    const char *wanted = ds_options_get(typed, "labels");
    g_auto(ds_buffer) ranges = {0};
    const char *name = NULL;
    json_t *value = NULL;

    if (typed->count > (wanted != NULL))
        return ds_fail_usage(err, "a reprint has the job's own options, and takes only labels=");
    json_object_foreach (json_object_get(o->job, "again"), name, value)
        if (!ds_options_add(&o->options, name, json_string_value(value), DS_FROM_JOB, err))
            return false;
    if (!ds_options_add(&o->options, "x-reprint-of", account_text(o->job, "uuid"), DS_FROM_JOB,
                        err) ||
        !ds_options_add(&o->options, DS_DRAWER_SHUT, "true", DS_FROM_JOB, err))
        return false;
    return !wanted ||
           (ds_ranges_within(wanted, ds_options_get(&o->options, "labels"), &ranges, err) &&
            ds_options_add(&o->options, "labels", ds_buffer_text(&ranges), DS_FROM_JOB, err));
}

static bool send_again(const original *o, const char *queue, ds_error *err)
{
    g_auto(ds_buffer) packed = {0};
    int id = 0;

    ds_packed_job_write_head(&o->options, &(ds_options){0}, &packed);

    g_autoptr(GBytes) head = g_bytes_new_static(packed.bytes, packed.size);
    submission job = {queue, account_text(o->job, "title"), &o->options, .head = head,
                      .file = o->input.file};
    return ds_buffer_check(&packed, err) && submit_upload(&job, &id, err) &&
           submit_see_through(queue, id, 0, err);
}

bool command_reprint(arguments *args, ds_error *err)
{
    json_auto_t *job = NULL;

    if (args->word_count != 1)
        return ds_fail_usage(err, "name one job, as in labels-12; `dotsnap jobs` lists them");
    if (!jobs_find(args->words[0], &job, err))
        return false;
    if (!account_has_ended(job))
        return ds_fail(err, "conflict",
                       "the job has not ended, so its labels would print twice; wait for it, or "
                       "cancel it first");

    original o = {job};
    bool ok = fetch_options(&o, err) && fetch_file(&o, err) &&
              choose_labels(&o, &args->options, err) &&
              send_again(&o, args->queue ? args->queue : account_text(job, "printer"), err);
    ds_input_close(&o.input);
    ds_options_free(&o.options);
    return ok;
}
