/* The routes of backups. */
#include "base/file.h"
#include "queue/host.h"
#include "server/backup_restore.h"
#include "server/backup_write.h"
#include "server/doors/doors.h"
#include "server/handlers.h"
#include "server/job_records.h"

enum { MOST_MB = 200 };

/* One at a time, which bounds the room that they take. */
static bool alone(exchange *x, bool (*work)(exchange *x, FILE *scratch, ds_error *err),
                  ds_error *err)
{
    static GMutex lock;
    FILE *scratch = NULL;

    if (!g_mutex_trylock(&lock))
        return ds_fail(err, "busy", "another backup is being made or restored; try again shortly");

    bool ok = ds_file_scratch(host_scratch_folder(), DS_UNKNOWN_SIZE, &scratch, err) &&
              work(x, scratch, err);
    ds_file_close(scratch);
    g_mutex_unlock(&lock);
    return ok;
}

static bool download(exchange *x, FILE *scratch, ds_error *err)
{
    if (!backup_write(scratch, NULL, err))
        return false;
    if (ftello(scratch) > (off_t)MOST_MB << 20)
        return ds_fail(err, "limit",
                       "the backup is over the app's limit of %d MB; delete some lists, or run "
                       "`dotsnap backup`",
                       MOST_MB);

    g_autoptr(GMappedFile) file = g_mapped_file_new_from_fd(fileno(scratch), FALSE, NULL);
    if (!file)
        return ds_fail_memory(err);
    return exchange_answer_bytes(x, "application/zip", g_mapped_file_get_bytes(file));
}

static bool upload(exchange *x, FILE *scratch, ds_error *err)
{
    restore_request request = {scratch, g_str_has_suffix(x->path, "/check"), .is_from_app = true};
    json_auto_t *contents = NULL;

    return ds_file_write(fileno(scratch), g_bytes_get_data(x->body, NULL),
                         g_bytes_get_size(x->body), err) &&
           backup_restore(&request, &contents, err) &&
           exchange_answer_json(x, 200, json_incref(contents));
}

static bool backup_get(exchange *x, ds_error *err)
{
    return alone(x, download, err);
}

static bool backup_put(exchange *x, ds_error *err)
{
    bool ok = alone(x, upload, err);

    job_records_start_over();
    doors_follow_store();
    return ok;
}

const route backup_routes[] = {
    {"GET", "/backup", backup_get},
    {"POST", "/restore", backup_put, .most_body_mb = MOST_MB},
    {"POST", "/restore/check", backup_put, .most_body_mb = MOST_MB},
    {NULL},
};
