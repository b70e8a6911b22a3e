#include "job/stored.h"

#include <errno.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "job/state.h"
#include "options/kept.h"
#include "port/memory_file.h"
#include "port/zpl_origin.h"
#include "port/zpl_ram.h"
#include "printer/zpl.h"

struct ds_stored {
    ds_zpl_memory *memory; /* as the job leaves it */
    ds_zpl_use use;
    GArray *before; /* for each file, a buffer of the ZPL that goes before it */
    char *digest;   /* of what it recalls; for a door's job, of all its ZPL */
};

static const char *option(const struct ds_job *job, const char *name)
{
    return ds_options_get(job->request.options, name);
}

static bool has_stored_before(const struct ds_job *job)
{
    return option(job, DS_KEPT_DIGEST) || option(job, DS_KEPT_ALREADY);
}

bool ds_stored_concerns(const struct ds_job *job, ds_kind kind)
{
    return job->request.memory_path && !option(job, DS_KEPT_FILES) &&
           (kind == DS_KIND_ZPL ||
            (kind == DS_KIND_RAW && job->request.model->language == &ds_zpl &&
             job->settings.input != DS_INPUT_RAW));
}

/* The keys are the memory's own. */
static GList *recalled_keys(const struct ds_stored *s)
{
    return g_list_sort(g_hash_table_get_keys(s->use.recalled->files), (GCompareFunc)strcmp);
}

static char *recalled_digest(const struct ds_stored *s)
{
    g_autoptr(GList) keys = recalled_keys(s);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);

    for (const GList *key = keys; key; key = key->next) {
        const ds_kept_file *file = g_hash_table_lookup(s->use.recalled->files, key->data);

        g_checksum_update(sum, g_bytes_get_data(file->zpl, NULL),
                          (gssize)g_bytes_get_size(file->zpl));
    }
    return g_strdup(g_checksum_get_string(sum));
}

static void free_buffer(void *buffer)
{
    ds_buffer_free(buffer);
}

static bool start(struct ds_job *job, ds_error *err)
{
    struct ds_stored *s = job->stored = g_new0(struct ds_stored, 1);

    s->use.recalled = ds_zpl_memory_new();
    s->before = g_array_new(FALSE, TRUE, sizeof(ds_buffer));
    g_array_set_clear_func(s->before, free_buffer);
    g_array_set_size(s->before, (guint)MAX(1, job->plan.file_count));
    return ds_zpl_memory_read(&s->memory, job->request.memory_path, job->request.cups_id,
                              job->request.unended_jobs, err);
}

void ds_stored_close(struct ds_stored *s)
{
    if (!s)
        return;
    ds_zpl_memory_free(s->memory);
    ds_zpl_memory_free(s->use.recalled);
    g_array_unref(s->before);
    g_free(s->digest);
    g_free(s);
}

static FILE *file_of(const struct ds_job *job)
{
    return job->content.text ? job->content.text : job->request.input->file;
}

/* What is changed in it does not reach the file. */
static bool map(FILE *file, bool may_change, GMappedFile **mapped, ds_error *err)
{
    rewind(file);
    *mapped = g_mapped_file_new_from_fd(fileno(file), may_change, NULL);
    return *mapped ? true : ds_fail_system(err, "cannot read the file: %s", strerror(errno));
}

bool ds_stored_learn(struct ds_job *whole, int index, const struct ds_job *member, ds_error *err)
{
    g_autoptr(GMappedFile) mapped = NULL;

    if (!ds_zpl_names_files(file_of(member)))
        return true;
    if ((!whole->stored && !start(whole, err)) || !map(file_of(member), false, &mapped, err))
        return false;

    struct ds_stored *s = whole->stored;
    g_autoptr(GBytes) zpl = g_mapped_file_get_bytes(mapped);
    return ds_zpl_file_learn(s->memory, zpl, &s->use, &g_array_index(s->before, ds_buffer, index),
                             err);
}

static bool is_supplied(void *keys, const ds_zpl_file *file, ds_effect effect)
{
    return effect != DS_DELETES && g_hash_table_contains(keys, file->key);
}

static bool note_supplied(void *keys, const ds_zpl_file *file, ds_effect effect)
{
    if (effect == DS_STORES)
        g_hash_table_add(keys, g_strdup(file->key));
    return is_supplied(keys, file, effect);
}

/* Gives false if the stored files must not reach a real printer. They may have come from anyone who
 * can reach a door. */
static bool spare_real_printer(const ds_buffer *before, uint8_t *zpl, size_t size)
{
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    bool is_harmless = ds_zpl_move_to_ram(before->bytes, before->size, note_supplied, keys);

    /* A format comes before the graphics that it recalls. */
    ds_zpl_move_to_ram(before->bytes, before->size, is_supplied, keys);
    ds_zpl_move_to_ram(zpl, size, is_supplied, keys);
    return is_harmless;
}

static void draw_instead(struct ds_job *job)
{
    job->content.kind = DS_KIND_ZPL;
    if (!job->settings.zpl_pitch)
        job->settings.zpl_pitch = job->request.model->pitch;
}

static bool replace_zpl(struct ds_job *job, const ds_buffer *before, const void *zpl, size_t size,
                        bool passes, ds_error *err)
{
    FILE *both = NULL;

    if (!ds_file_scratch(job->request.scratch_folder, before->size + size, &both, err))
        return false;
    if (passes) {
        ds_input_close(&job->all_bytes);
        job->all_bytes = (ds_input){both, job->request.input->name};
        job->request.input = &job->all_bytes;
    } else {
        ds_file_close(job->content.text);
        job->content.text = both;
    }
    return ds_file_write(fileno(both), before->bytes, before->size, err) &&
           ds_file_write(fileno(both), zpl, size, err);
}

static bool put_before(struct ds_job *job, const ds_buffer *before, bool passes, ds_error *err)
{
    g_autoptr(GMappedFile) mapped = NULL;

    if (!map(file_of(job), passes, &mapped, err))
        return false;

    uint8_t *zpl = (uint8_t *)g_mapped_file_get_contents(mapped);
    size_t size = g_mapped_file_get_length(mapped);
    if (passes && !spare_real_printer(before, zpl, size))
        draw_instead(job);
    return replace_zpl(job, before, zpl, size, passes, err);
}

bool ds_stored_supply(const struct ds_job *whole, int index, struct ds_job *member, ds_error *err)
{
    if (!whole->stored)
        return true;

    const ds_buffer *before = &g_array_index(whole->stored->before, ds_buffer, index);
    member->may_only_store = whole->stored->use.stores;
    return before->size == 0 || put_before(member, before, false, err);
}

static bool fail_as_changed(ds_error *err)
{
    return ds_fail(err, "zpl-changed",
                   "a stored format or graphic has been changed or deleted since the job was "
                   "sent, so its labels would differ; send it again as a new job");
}

static bool check_unchanged(const struct ds_job *job, ds_error *err)
{
    const struct ds_stored *s = job->stored;
    const char *earlier = option(job, DS_KEPT_DIGEST);
    g_autoptr(GList) keys = recalled_keys(s);

    if (earlier)
        return strcmp(s->digest, earlier) == 0 ? true : fail_as_changed(err);
    for (const GList *key = keys; key && job->request.is_restarted; key = key->next) {
        const ds_kept_file *file = g_hash_table_lookup(s->use.recalled->files, key->data);

        if (file->stored_by > job->request.cups_id)
            return ds_fail(err, "zpl-changed",
                           "the job recalls %s, which was stored after the job was sent; send it "
                           "again as a new job",
                           DS_QUOTED(key->data));
    }
    return true;
}

static char *digest_of(const void *zpl, size_t size)
{
    return g_compute_checksum_for_data(G_CHECKSUM_SHA256, zpl, size);
}

static bool make_anew(struct ds_job *job, const char *origin, size_t size, const char *expected,
                      ds_error *err)
{
    struct ds_stored *s = job->stored;
    bool passes = job->content.kind == DS_KIND_RAW;
    ds_zpl_job made = {0};
    bool ok = ds_zpl_origin_make(s->memory, origin, size, &made, err);

    s->digest = digest_of(made.bytes.bytes, made.bytes.size);
    job->may_only_store = job->plan.stores = made.stores && !has_stored_before(job);
    if (ok && expected && strcmp(expected, s->digest) != 0)
        ok = fail_as_changed(err);
    if (ok && passes && made.must_be_drawn)
        draw_instead(job);
    ok = ok && replace_zpl(job, &made.bytes, "", 0, passes, err);
    ds_buffer_free(&made.bytes);
    return ok;
}

/* If it has printed as the server foresaw, it can do so again whatever has been stored since. */
static bool open_doors_job(struct ds_job *job, size_t size, ds_error *err)
{
    const char *earlier = option(job, DS_KEPT_DIGEST);
    g_autoptr(GMappedFile) mapped = NULL;

    if (!map(job->request.input->file, false, &mapped, err))
        return false;

    const char *zpl = g_mapped_file_get_contents(mapped);
    size_t all = g_mapped_file_get_length(mapped);
    size = MIN(size, all);

    g_autofree char *foreseen = digest_of(zpl, size);
    if (!job->request.memory_path || g_strcmp0(earlier, foreseen) == 0)
        return replace_zpl(job, &(ds_buffer){0}, zpl, size, job->content.kind == DS_KIND_RAW, err);

    bool is_again = job->request.is_restarted || option(job, DS_KEPT_ALREADY);
    return start(job, err) &&
           make_anew(job, zpl + size, all - size, !earlier && is_again ? foreseen : earlier, err);
}

bool ds_stored_open(struct ds_job *job, ds_error *err)
{
    const char *size = option(job, DS_KEPT_FILES);
    bool is_one = ds_stored_concerns(job, job->content.kind);

    if (size && strcmp(size, DS_STANDS_ALONE) != 0 &&
        (job->content.kind == DS_KIND_ZPL || job->content.kind == DS_KIND_RAW))
        return open_doors_job(job, g_ascii_strtoull(size, NULL, 10), err);
    if (is_one && !ds_stored_learn(job, 0, job, err))
        return false;
    if (!job->stored)
        return true;
    job->stored->digest = recalled_digest(job->stored);
    job->may_only_store = job->plan.stores = job->stored->use.stores && !has_stored_before(job);

    const ds_buffer *before = &g_array_index(job->stored->before, ds_buffer, 0);
    return check_unchanged(job, err) &&
           (!is_one || before->size == 0 ||
            put_before(job, before, job->content.kind == DS_KIND_RAW, err));
}

/* Whether the job would be for nothing without the queue's memory. */
static bool is_only_for_queue(const struct ds_job *job)
{
    return job->plan.printed == 0 && job->content.kind != DS_KIND_RAW;
}

static bool fail_or_warn(const struct ds_job *job, bool fails, ds_error problem, ds_error *err)
{
    if (fails) {
        *err = problem;
        return false;
    }
    problem.level = DS_WARNING;
    ds_tell(&job->file_report, &problem);
    return true;
}

bool ds_stored_plan(struct ds_job *job, ds_error *err)
{
    if (!job->plan.stores)
        return true;
    if (job->stored->use.overflow.code)
        return fail_or_warn(job, is_only_for_queue(job), job->stored->use.overflow, err);
    if (job->plan.printed == 0)
        ds_note(&job->file_report, "zpl-stored",
                "the job has no label, and only stores or deletes formats or graphics for later "
                "jobs");
    return true;
}

bool ds_stored_pin(const struct ds_job *job, ds_options *again, ds_error *err)
{
    const char *digest = job->stored ? job->stored->digest : option(job, DS_KEPT_DIGEST);

    return !digest || ds_options_add(again, DS_KEPT_DIGEST, digest, DS_FROM_JOB, err);
}

bool ds_job_stored_is_outdated(const struct ds_job *job)
{
    return job && job->stored &&
           ds_zpl_memory_is_outdated(job->stored->memory, job->request.memory_path);
}

bool ds_job_forecast_stored(struct ds_job *job, int cups_id, bool is_promised, ds_error *err)
{
    return !job->plan.stores ||
           ds_zpl_memory_write(job->stored->memory, job->request.memory_path,
                               is_promised ? DS_WRITES_PROMISE : DS_WRITES_FORECAST, cups_id, err);
}

bool ds_job_store(struct ds_job *job, ds_error *err)
{
    const ds_request *request = &job->request;
    struct ds_stored *s = job->stored;
    ds_error problem;

    if (!s)
        return true;
    if (!job->plan.stores)
        g_hash_table_remove_all(s->memory->changed);
    if (ds_zpl_memory_write(s->memory, request->memory_path,
                            request->is_restarted ? DS_WRITES_FILES_AGAIN : DS_WRITES_FILES,
                            request->cups_id, &problem) ||
        g_hash_table_size(s->memory->changed) == 0)
        return true;
    /* Later jobs would recall an older file, if there is any. */
    return fail_or_warn(job, is_only_for_queue(job) || access(request->memory_path, F_OK) == 0,
                        problem, err);
}
