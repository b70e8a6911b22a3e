#include "job/stored.h"

#include <errno.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "job/state.h"
#include "options/kept.h"
#include "port/memory_file.h"
#include "port/zpl_job.h"
#include "printer/zpl.h"

/* As a job carries them: each file's key, drive and ZPL. */
#define CARRIED_TYPE "a(ayyay)"
#define CARRIED_MARK "v1:"

struct ds_stored {
    ds_zpl_memory *memory; /* as the job leaves it */
    ds_zpl_use use;
    GArray *before; /* for each file, a buffer of the ZPL that goes before it */
    bool has_written;
};

static const char *option(const struct ds_job *job, const char *name)
{
    return ds_options_get(job->request.options, name);
}

static ds_turn turn_of(const struct ds_job *job)
{
    return (ds_turn){job->request.sent_at, job->request.cups_id};
}

bool ds_stored_concerns(const struct ds_job *job, ds_kind kind)
{
    return job->request.memory_path &&
           g_strcmp0(option(job, DS_KEPT_FILES), DS_STANDS_ALONE) != 0 &&
           (kind == DS_KIND_ZPL ||
            (kind == DS_KIND_RAW && job->request.model->language == &ds_zpl &&
             job->settings.input != DS_INPUT_RAW));
}

/* The keys are the memory's own. */
static GList *recalled_keys(const struct ds_stored *s)
{
    return g_list_sort(g_hash_table_get_keys(s->use.recalled->files), (GCompareFunc)strcmp);
}

static char *recalled_as_text(const struct ds_stored *s)
{
    g_autoptr(GList) keys = recalled_keys(s);
    GVariantBuilder files;

    g_variant_builder_init(&files, G_VARIANT_TYPE(CARRIED_TYPE));
    for (const GList *key = keys; key; key = key->next) {
        const ds_kept_file *file = g_hash_table_lookup(s->use.recalled->files, key->data);

        g_variant_builder_add(&files, "(^ayy@ay)", key->data, file->drive,
                              g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, file->zpl, TRUE));
    }

    g_autoptr(GVariant) all = g_variant_ref_sink(g_variant_builder_end(&files));
    g_autofree char *text = g_base64_encode(g_variant_get_data(all), g_variant_get_size(all));
    return g_strconcat(CARRIED_MARK, text, NULL);
}

static char *recalled_digest(const struct ds_stored *s)
{
    g_autofree char *text = recalled_as_text(s);

    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

/* A job ahead of this one in CUPS had not stored its files yet when these were packed. */
static bool take_carried(const struct ds_job *job, const char *text, ds_error *err)
{
    ds_zpl_memory *memory = job->stored->memory;
    gsize size = 0;

    if (!ds_text_starts(text, CARRIED_MARK))
        return ds_fail(err, "damaged-file", "a file inside the job is damaged; send it again");

    guchar *bytes = g_base64_decode(text + strlen(CARRIED_MARK), &size);
    g_autoptr(GVariant) all = g_variant_ref_sink(
        g_variant_new_from_data(G_VARIANT_TYPE(CARRIED_TYPE), bytes, size, FALSE, g_free, bytes));
    bool ok = true;
    for (gsize i = 0; ok && i < g_variant_n_children(all); i++) {
        g_autoptr(GVariant) zpl = NULL;
        g_autofree char *key = NULL;
        ds_kept_file file = {0};

        g_variant_get_child(all, i, "(^ayy@ay)", &key, &file.drive, &zpl);

        const ds_kept_file *queues = ds_zpl_memory_find(memory, key);
        file.zpl = g_variant_get_data_as_bytes(zpl);
        if (!queues || !queues->stored_in.job || ds_turn_is_later(queues->stored_in, turn_of(job)))
            ok = ds_zpl_memory_restore(memory, key, &file, err);
        g_bytes_unref(file.zpl);
    }
    g_hash_table_remove_all(memory->changed);
    return ok;
}

static void free_buffer(void *buffer)
{
    ds_buffer_free(buffer);
}

static bool start(struct ds_job *job, ds_error *err)
{
    struct ds_stored *s = job->stored = g_new0(struct ds_stored, 1);
    const char *carried = option(job, DS_KEPT_FILES);

    s->use.recalled = ds_zpl_memory_new();
    s->before = g_array_new(FALSE, TRUE, sizeof(ds_buffer));
    g_array_set_clear_func(s->before, free_buffer);
    g_array_set_size(s->before, (guint)MAX(1, job->plan.file_count));
    return ds_zpl_memory_read(&s->memory, job->request.memory_path, err) &&
           (!carried || take_carried(job, carried, err));
}

void ds_stored_close(struct ds_stored *s)
{
    if (!s)
        return;
    ds_zpl_memory_free(s->memory);
    ds_zpl_memory_free(s->use.recalled);
    g_array_unref(s->before);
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

static bool put_before(struct ds_job *job, const ds_buffer *before, bool passes, ds_error *err)
{
    g_autoptr(GMappedFile) mapped = NULL;
    FILE *both = NULL;

    if (!map(file_of(job), passes, &mapped, err))
        return false;

    uint8_t *zpl = (uint8_t *)g_mapped_file_get_contents(mapped);
    size_t size = g_mapped_file_get_length(mapped);
    if (passes && !spare_real_printer(before, zpl, size))
        draw_instead(job);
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

bool ds_stored_supply(const struct ds_job *whole, int index, struct ds_job *member, ds_error *err)
{
    if (!whole->stored)
        return true;

    const ds_buffer *before = &g_array_index(whole->stored->before, ds_buffer, index);
    member->may_only_store = whole->stored->use.stores;
    return before->size == 0 || put_before(member, before, false, err);
}

static bool check_unchanged(const struct ds_job *job, ds_error *err)
{
    const struct ds_stored *s = job->stored;
    const char *earlier = option(job, DS_KEPT_DIGEST);
    g_autofree char *digest = earlier ? recalled_digest(s) : NULL;
    g_autoptr(GList) keys = recalled_keys(s);

    if (earlier && strcmp(digest, earlier) != 0)
        return ds_fail(err, "zpl-changed",
                       "a stored format or graphic has been changed or deleted since the job first "
                       "printed, so its labels would differ; send it again as a new job");
    for (const GList *key = keys; key && !earlier; key = key->next) {
        const ds_kept_file *file = g_hash_table_lookup(s->use.recalled->files, key->data);

        if (ds_turn_is_later(file->stored_in, turn_of(job)))
            return ds_fail(err, "zpl-changed",
                           "the job recalls %s, which was stored after the job was sent; send it "
                           "again as a new job",
                           DS_QUOTED(key->data));
    }
    return true;
}

bool ds_stored_open(struct ds_job *job, ds_error *err)
{
    bool is_one = ds_stored_concerns(job, job->content.kind);

    if (is_one && !ds_stored_learn(job, 0, job, err))
        return false;
    if (!job->stored)
        return true;
    job->may_only_store = job->plan.stores =
        job->stored->use.stores && !option(job, DS_KEPT_DIGEST);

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
    g_autofree char *digest = job->stored ? recalled_digest(job->stored) : NULL;

    return !digest || ds_options_add(again, DS_KEPT_DIGEST, digest, DS_FROM_JOB, err);
}

bool ds_job_carry_stored(const struct ds_job *job, ds_options *attachments, ds_error *err)
{
    g_autofree char *text = job->stored ? recalled_as_text(job->stored) : NULL;

    return !text || ds_options_add(attachments, DS_KEPT_FILES, text, DS_FROM_JOB, err);
}

bool ds_job_stored_is_outdated(const struct ds_job *job)
{
    return job && job->stored &&
           (job->stored->has_written ||
            ds_zpl_memory_is_outdated(job->stored->memory, job->request.memory_path));
}

bool ds_job_store(struct ds_job *job, ds_error *err)
{
    const char *path = job->request.memory_path;
    struct ds_stored *s = job->stored;
    bool is_overtaken = false;
    ds_error problem;

    if (!s)
        return true;
    if (!job->plan.stores || option(job, DS_KEPT_FILES))
        g_hash_table_remove_all(s->memory->changed);
    s->has_written = g_hash_table_size(s->memory->changed) > 0;
    /* Later jobs would recall an older file, if there is any. */
    if (!ds_zpl_memory_write(s->memory, path, turn_of(job), &is_overtaken, &problem) &&
        s->has_written)
        return fail_or_warn(job, is_only_for_queue(job) || access(path, F_OK) == 0, problem, err);
    if (is_overtaken)
        ds_warn(&job->file_report, "zpl-changed",
                "a job that was sent later has stored a format or graphic of the same name, and "
                "that one is kept");
    return true;
}
