#include "filter/refused_jobs.h"

#include <cups/cups.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "queue/request.h"

/* MaxJobs is 500 unless it was changed. */
enum { KEPT_PER_USER = 10, KEPT_PER_SERVER = 100, TIMEOUT_S = 5 };

typedef DS_ARRAY(int) job_ids;

/* The user's own on a queue, or with no queue everybody's on the server. */
static job_ids list_stopped(http_t *server, const char *queue, const char *user)
{
    static const char *const wanted[] = {"job-id", "job-state"};
    ipp_t *request = queue_request(IPP_OP_GET_JOBS, queue, user);
    job_ids ids = {0};

    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "which-jobs", NULL,
                 "processing-stopped");
    ippAddBoolean(request, IPP_TAG_OPERATION, "my-jobs", queue ? 1 : 0);
    ippAddStrings(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", 2, NULL,
                  wanted);

    ipp_t *response = cupsDoRequest(server, request, "/");
    ipp_attribute_t *id = ippFindAttribute(response, "job-id", IPP_TAG_INTEGER);
    while (id && DS_APPEND(&ids, ippGetInteger(id, 0)))
        id = ippFindNextAttribute(response, "job-id", IPP_TAG_INTEGER);
    ippDelete(response);
    return ids;
}

static void cancel(http_t *server, const char *queue, int job_id, const char *user)
{
    ipp_t *request = queue_request(IPP_OP_CANCEL_JOB, queue, user);

    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", job_id);
    ippDelete(cupsDoRequest(server, request, "/jobs/"));
}

void refused_jobs_limit(const char *queue, int job_id, const char *user, bool forwarded)
{
    /* Run by hand or by cupsfilter, there is no server whose job this is. */
    if (!getenv("CUPS_SERVER") || !getenv("DEVICE_URI"))
        return;

    http_t *server = httpConnect2(cupsServer(), ippPort(), NULL, AF_UNSPEC, cupsEncryption(), 1,
                                  TIMEOUT_S * 1000, NULL);
    if (!server)
        return;
    httpSetTimeout(server, TIMEOUT_S, NULL, NULL);

    job_ids own = list_stopped(server, queue, user);
    for (int i = 0; i <= own.count - KEPT_PER_USER; i++)
        cancel(server, queue, own.items[i], user);

    job_ids all = list_stopped(server, NULL, user);
    if (forwarded || all.count >= KEPT_PER_SERVER)
        cancel(server, queue, job_id, user);
    free(own.items);
    free(all.items);
    httpClose(server);
}
