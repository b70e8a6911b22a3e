#include "queue/jobs.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "queue/request.h"

static const char *const wanted[] = {"job-id",
                                     "job-state",
                                     "job-uuid",
                                     "job-printer-uri",
                                     "job-originating-user-name",
                                     "job-name",
                                     "job-printer-state-message",
                                     "job-media-sheets-completed",
                                     "number-of-documents",
                                     "time-at-creation",
                                     "time-at-completed",
                                     QUEUE_HOLDER};

static void take(queue_job *job, ipp_attribute_t *attribute)
{
    const char *name = ippGetName(attribute);
    const char *text = ippGetString(attribute, 0, NULL);
    int number = ippGetInteger(attribute, 0);

    text = text ? text : "";
    if (strcmp(name, "job-id") == 0)
        job->id = number;
    else if (strcmp(name, "job-state") == 0)
        job->state = number;
    else if (strcmp(name, "job-media-sheets-completed") == 0)
        job->sent = number;
    else if (strcmp(name, "number-of-documents") == 0)
        job->files = number;
    else if (strcmp(name, "time-at-creation") == 0)
        job->created = number;
    else if (strcmp(name, "time-at-completed") == 0)
        job->ended = number;
    else if (strcmp(name, "job-uuid") == 0)
        ds_text_copy_line(job->uuid, sizeof job->uuid, text);
    else if (strcmp(name, "job-originating-user-name") == 0)
        ds_text_copy_line(job->user, sizeof job->user, text);
    else if (strcmp(name, QUEUE_HOLDER) == 0)
        ds_text_copy_line(job->holder, sizeof job->holder, text);
    else if (strcmp(name, "job-name") == 0)
        ds_text_copy_line(job->title, sizeof job->title, text);
    else if (strcmp(name, "job-printer-state-message") == 0)
        ds_text_copy_line(job->message, sizeof job->message, text);
    else if (strcmp(name, "job-printer-uri") == 0 && strrchr(text, '/')) {
        g_autofree char *plain = g_uri_unescape_string(strrchr(text, '/') + 1, NULL);

        ds_text_copy_line(job->printer, sizeof job->printer, plain ? plain : "");
    }
}

bool queue_find_jobs(int id, queue_jobs *jobs)
{
    ipp_t *request =
        queue_request(id ? IPP_OP_GET_JOB_ATTRIBUTES : IPP_OP_GET_JOBS, NULL, cupsUser());
    bool is_new = true;
    bool ok = true;

    if (id)
        ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", id);
    ippAddStrings(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes",
                  DS_COUNT(wanted), NULL, wanted);

    ipp_t *answer = cupsDoRequest(queue_server(), request, "/");
    for (ipp_attribute_t *a = ippFirstAttribute(answer); a && ok; a = ippNextAttribute(answer)) {
        bool is_of_job = ippGetGroupTag(a) == IPP_TAG_JOB && ippGetName(a);

        if (is_of_job && is_new)
            ok = DS_APPEND(jobs, (queue_job){0});
        if (is_of_job && ok)
            take(&jobs->items[jobs->count - 1], a);
        is_new = !is_of_job;
    }
    ippDelete(answer);
    return ok && (cupsLastError() <= IPP_STATUS_OK_CONFLICTING ||
                  cupsLastError() == IPP_STATUS_ERROR_NOT_FOUND);
}

GHashTable *queue_unended_jobs(void)
{
    ipp_t *request = queue_request(IPP_OP_GET_JOBS, NULL, cupsUser());

    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", NULL,
                 "job-id");

    ipp_t *answer = cupsDoRequest(queue_server(), request, "/");
    GHashTable *ids = cupsLastError() <= IPP_STATUS_OK_CONFLICTING
                          ? g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL)
                          : NULL;
    for (ipp_attribute_t *id = ippFindAttribute(answer, "job-id", IPP_TAG_INTEGER); id && ids;
         id = ippFindNextAttribute(answer, "job-id", IPP_TAG_INTEGER))
        g_hash_table_add(ids, g_memdup2(&(int){ippGetInteger(id, 0)}, sizeof(int)));
    ippDelete(answer);
    return ids;
}

int queue_count_waiting(const char *queue)
{
    ipp_t *request = queue_request(IPP_OP_GET_JOBS, queue, cupsUser());
    int count = 0;

    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", NULL,
                 "job-state");

    ipp_t *answer = cupsDoRequest(queue_server(), request, "/");
    for (ipp_attribute_t *state = ippFindAttribute(answer, "job-state", IPP_TAG_ENUM); state;
         state = ippFindNextAttribute(answer, "job-state", IPP_TAG_ENUM))
        count += ippGetInteger(state, 0) < IPP_JSTATE_STOPPED;
    ippDelete(answer);
    return count;
}
