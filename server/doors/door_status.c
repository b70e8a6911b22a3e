#include "server/doors/door_status.h"

#include "base/text.h"
#include "server/spooler.h"
#include "server/status_question.h"

/* A printer that never answers keeps each question, and the labels behind it, waiting. So for a
 * while it is only reached. Clients wait for three seconds or more. */
enum { FRESH_MS = 2000, SILENT_MS = 60000, PATIENCE_MS = 2000, MOST_PRINTERS = 100 };

typedef struct {
    char *printer;
    printer_status status;
    gint64 asked_at, fresh_until, silent_until;
    GThread *asker; /* the latest */
    bool is_asking, only_reaches;
} known_status;

static known_status known[MOST_PRINTERS];
static GMutex lock;
static GCond answered;

static void *ask(void *context)
{
    known_status *k = context;
    g_auto(status_question) q = {.only_reaches = k->only_reaches};
    ds_error ignored;

    spooler_prepare_thread();
    status_question_ask(k->printer, &q, &ignored);
    if (q.has_problem && q.status.state == STATUS_UNKNOWN)
        q.status.state = STATUS_UNREACHABLE;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    k->status = q.status;
    k->fresh_until = g_get_monotonic_time() + FRESH_MS * G_TIME_SPAN_MILLISECOND;
    if (q.status.state == STATUS_SILENT && !q.only_reaches)
        k->silent_until = g_get_monotonic_time() + SILENT_MS * G_TIME_SPAN_MILLISECOND;
    k->is_asking = false;
    g_cond_broadcast(&answered);
    return NULL;
}

/* A client may name any printer, so the one that was longest not asked about makes room. */
static known_status *find(const char *printer)
{
    known_status *oldest = NULL;

    for (known_status *k = known; k < known + MOST_PRINTERS; k++) {
        if (k->printer && ds_text_equal(k->printer, printer))
            return k;
        if (!k->is_asking && (!oldest || k->fresh_until < oldest->fresh_until))
            oldest = k;
    }
    if (oldest) {
        g_free(oldest->printer);
        *oldest = (known_status){g_strdup(printer), .asker = oldest->asker};
    }
    return oldest;
}

printer_status door_status_within(const char *printer, int ms)
{
    gint64 now = g_get_monotonic_time();
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    known_status *k = find(printer);

    if (!k)
        return (printer_status){STATUS_UNKNOWN};
    if (!k->is_asking && now >= k->fresh_until) {
        g_clear_pointer(&k->asker, g_thread_join);
        k->is_asking = true;
        k->asked_at = now;
        k->only_reaches = now < k->silent_until;
        k->asker = g_thread_new("status", ask, k);
    }

    gint64 asked_at = k->asked_at;
    while (k->is_asking &&
           g_cond_wait_until(&answered, &lock, asked_at + ms * G_TIME_SPAN_MILLISECOND))
        continue;

    printer_status status = k->status;
    if (!k->is_asking || status.state == STATUS_UNREACHABLE)
        return status;
    g_clear_pointer(&locker, g_mutex_locker_free);
    if (!status_is_away(printer))
        return status;
    locker = g_mutex_locker_new(&lock);
    status = (printer_status){STATUS_UNREACHABLE};
    if (k->is_asking && k->asked_at == asked_at)
        k->status = status;
    return status;
}

printer_status door_status(const char *printer)
{
    return door_status_within(printer, PATIENCE_MS);
}

void door_status_stop(void)
{
    for (known_status *k = known; k < known + MOST_PRINTERS; k++) {
        g_clear_pointer(&k->asker, g_thread_join);
        g_clear_pointer(&k->printer, g_free);
    }
}
