#include "server/spooler.h"

#include <string.h>

#include "base/text.h"
#include "port/memory_file.h"
#include "queue/faults.h"
#include "queue/host.h"
#include "queue/jobs.h"
#include "queue/request.h"
#include "queue/submit.h"
#include "json/json.h"

static const char *no_password(const char *prompt, http_t *server, const char *method,
                               const char *resource, void *context)
{
    (void)prompt, (void)server, (void)method, (void)resource, (void)context;
    return NULL;
}

void spooler_prepare_thread(void)
{
    cupsSetPasswordCB2(no_password, NULL);
}

static gint waiting;

bool spooler_begin_wait(ds_error *err)
{
    enum { MOST_WAITING = 8 };

    if (g_atomic_int_add(&waiting, 1) < MOST_WAITING)
        return true;
    spooler_end_wait();
    ds_error_set(err, DS_FAULT_SYSTEM, "busy", NULL, "the server is busy; try again shortly");
    return false;
}

void spooler_end_wait(void)
{
    g_atomic_int_add(&waiting, -1);
}

static ipp_t *job_request(ipp_op_t operation, const char *printer, int id)
{
    ipp_t *request = queue_request(operation, printer, cupsUser());

    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", id);
    return request;
}

static ipp_status_t tell(ipp_t *request)
{
    ippDelete(cupsDoRequest(queue_server(), request, "/jobs/"));
    return cupsLastError();
}

/* It stays NULL if CUPS has no job with that number. */
static bool find_uuid(const char *printer, int id, char **uuid, ds_error *err)
{
    if (id == 0)
        return true;

    ipp_t *request = job_request(IPP_OP_GET_JOB_ATTRIBUTES, printer, id);

    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", NULL,
                 "job-uuid");

    ipp_t *job = cupsDoRequest(queue_server(), request, "/jobs/");
    *uuid = g_strdup(ippGetString(ippFindAttribute(job, "job-uuid", IPP_TAG_URI), 0, NULL));
    ippDelete(job);
    if (cupsLastError() > IPP_STATUS_OK_CONFLICTING &&
        cupsLastError() != IPP_STATUS_ERROR_NOT_FOUND)
        return ds_fail_system(err, "CUPS did not tell of the job: %s", cupsLastErrorString());
    return true;
}

bool spooler_submit(const char *printer, const char *title, json_t *marks, GBytes *head,
                    GBytes *file, int *id, char **uuid, ds_error *err)
{
    ds_options link = {0};
    char line[128];
    const char *name = NULL;
    json_t *value = NULL;
    bool ok = true;

    ds_text_copy_line(line, sizeof line, title);
    json_object_foreach (marks, name, value)
        ok = ok && ds_options_add(&link, name, json_string_value(value), DS_FROM_JOB, err);
    ok = ok && submit_upload(&(submission){printer, line, &link, true, head, file}, id, err);
    ds_options_free(&link);
    if (!ok)
        return false;
    ok = find_uuid(printer, *id, uuid, err);
    if (*uuid)
        return true;
    spooler_withdraw(printer, *id);
    if (ok)
        return ds_fail_system(err, "CUPS lost the job before it printed; send it again");
    return false;
}

void spooler_withdraw(const char *printer, int id)
{
    ipp_t *request = job_request(IPP_OP_CANCEL_JOB, printer, id);

    ippAddBoolean(request, IPP_TAG_OPERATION, "purge-job", 1);
    tell(request);
}

bool spooler_release(const char *printer, int id, const char *uuid, ds_error *err)
{
    g_autofree char *found = NULL;

    if (!find_uuid(printer, id, &found, err))
        return false;
    if (g_strcmp0(found, uuid) != 0)
        return true;

    /* These two mean that it has been released before. */
    ipp_status_t status = tell(job_request(IPP_OP_RELEASE_JOB, printer, id));
    if (status > IPP_STATUS_OK_CONFLICTING && status != IPP_STATUS_ERROR_NOT_POSSIBLE &&
        status != IPP_STATUS_ERROR_NOT_FOUND)
        return ds_fail_system(err, "CUPS did not start the job: %s", cupsLastErrorString());
    return true;
}

bool spooler_cancel(const char *printer, int id, const char *uuid, ds_error *err)
{
    g_autofree char *found = NULL;

    if (!find_uuid(printer, id, &found, err))
        return false;
    if (!found || g_strcmp0(found, uuid) != 0)
        return ds_fail(err, "conflict",
                       "CUPS no longer has the job, so there is nothing to cancel");
    if (tell(job_request(IPP_OP_CANCEL_JOB, printer, id)) > IPP_STATUS_OK_CONFLICTING)
        return ds_fail(err, "conflict", "CUPS did not cancel the job: %s", cupsLastErrorString());
    return true;
}

void spooler_tend_forecast(const char *printer)
{
    char path[PATH_MAX];

    if (host_memory_path(printer, path))
        ds_zpl_memory_tend(path, queue_unended_jobs);
}

static json_t *text_json(const char *text)
{
    return text ? json_bytes(text, strlen(text)) : json_string("");
}

static json_t *queue_json(const cups_dest_t *queue)
{
    const char *reasons =
        cupsGetOption("printer-state-reasons", queue->num_options, queue->options);
    const char *number = cupsGetOption("printer-state", queue->num_options, queue->options);
    json_t *faults = json_array();

    reasons = reasons ? reasons : "";
    for (const fault_name *name = fault_names; name < fault_names + fault_name_count; name++)
        if (strstr(reasons, name->reason))
            json_array_append_new(faults, json_string(name->words));

    bool is_away = strstr(reasons, "connecting-to-device") || strstr(reasons, "offline");
    const char *state = json_array_size(faults)       ? "fault"
                        : g_strcmp0(number, "5") == 0 ? "paused"
                        : is_away                     ? "connecting"
                        : g_strcmp0(number, "4") == 0 ? "printing"
                                                      : "idle";
    return json_pack("{so so so sb ss so}", "name", text_json(queue->name), "description",
                     text_json(cupsGetOption("printer-info", queue->num_options, queue->options)),
                     "device",
                     text_json(cupsGetOption("device-uri", queue->num_options, queue->options)),
                     "default", queue->is_default, "state", state, "faults", faults);
}

/* cupsGetDests would search the network too, so the names are asked of the server. */
bool spooler_queues(json_t **queues, ds_error *err)
{
    ipp_t *request = ippNewRequest(IPP_OP_CUPS_GET_PRINTERS);

    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", NULL,
                 "printer-name");

    ipp_t *answer = cupsDoRequest(queue_server(), request, "/");
    if (!answer)
        return ds_fail_system(err, "cannot reach the CUPS server; see that it is running");

    g_autofree char *usual = g_strdup(cupsGetDefault2(queue_server()));
    *queues = json_array();
    for (ipp_attribute_t *name = ippFindAttribute(answer, "printer-name", IPP_TAG_NAME); name;
         name = ippFindNextAttribute(answer, "printer-name", IPP_TAG_NAME)) {
        cups_dest_t *queue = cupsGetNamedDest(queue_server(), ippGetString(name, 0, NULL), NULL);

        if (!queue)
            continue;
        queue->is_default = g_strcmp0(queue->name, usual) == 0;
        json_array_append_new(*queues, queue_json(queue));
        cupsFreeDests(1, queue);
    }
    ippDelete(answer);
    return true;
}
