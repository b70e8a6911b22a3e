#include "server/doors/hook_errands.h"

#include <time.h>

#include "server/store.h"

#define ERRAND "key, created, job_json"

bool errand_store(const door *d, const door_job *job, json_t **errand, ds_error *err)
{
    gsize size = 0;
    const guchar *bytes = g_bytes_get_data(job->bytes, &size);
    g_autofree char *file = g_base64_encode(bytes, size);

    return store_get("INSERT INTO hook_errands (door, key, created, job_json)"
                     " VALUES (?, lower(hex(randomblob(16))), unixepoch(), ?) RETURNING " ERRAND,
                     json_pack("[i{ss ss* ss* sO* ss*}]", d->id, "file", file, "title",
                               job->subject, "from", job->from, "options", job->options, "remark",
                               job->remark),
                     errand, err);
}

bool errands_left(const door *d, json_t **errands, ds_error *err)
{
    return store_run("SELECT " ERRAND " FROM hook_errands WHERE door = ? ORDER BY id",
                     json_pack("[i]", d->id), errands, err);
}

errand_outcome errand_print(door *d, const json_t *errand, const char *markup, json_t **record,
                            ds_error *err)
{
    const json_t *stored = json_object_get(errand, "job");
    gsize size = 0;
    guchar *file = g_base64_decode(wire_text(stored, "file"), &size);
    g_autoptr(GBytes) bytes = g_bytes_new_take(file, size);
    door_job job = {.subject = wire_text(stored, "title"),
                    .from = wire_text(stored, "from"),
                    .bytes = bytes,
                    .options = json_object_get(stored, "options"),
                    .remark = wire_text(stored, "remark"),
                    .key = wire_text(errand, "key"),
                    .is_kept = true};
    bool ok = false;
    ds_error ignored;

    /* It must not pass one that is kept already. */
    if (door_will_open_again(d))
        return ERRAND_KEPT;
    /* A picture has no options, and fills no template. */
    job.markup = job.options ? markup : NULL;
    if (time(NULL) - json_integer_value(json_object_get(errand, "created")) < STORE_JOB_SECONDS) {
        ok = door_print(d, &job, record, err);
        if (!ok && door_may_retry(err) && door_will_open_again(d))
            return ERRAND_KEPT;
    } else {
        ds_error_set(err, DS_FAULT_INPUT, "bad-request", NULL,
                     "the server stopped while it had this request, too long ago to know whether "
                     "it printed; if its label is missing, send it again");
        door_refuse(d, &job, err);
    }
    store_run("DELETE FROM hook_errands WHERE key = ?", json_pack("[s]", job.key), NULL, &ignored);
    return ok ? ERRAND_PRINTED : ERRAND_REFUSED;
}
