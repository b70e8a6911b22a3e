#include "job/several.h"

#include <glib.h>
#include <string.h>

#include "job/documents.h"
#include "job/escpos.h"
#include "job/raw.h"
#include "job/stored.h"
#include "printer/escpos.h"
#include "printer/zpl.h"

/* Gives the problems of one file to the whole job. */
typedef struct {
    const struct ds_job *whole;
    const char *name;
    bool is_silent;
} voice;

typedef struct {
    struct ds_job job;
    ds_input input;
    voice voice;
} member;

void ds_keep_boxes_of_file(ds_page_settings *settings, int file)
{
    int kept = 0;

    for (int i = 0; i < settings->crop_box_count; i++)
        if (!settings->crop_boxes[i].file || settings->crop_boxes[i].file == file)
            settings->crop_boxes[kept++] = settings->crop_boxes[i];
    settings->crop_box_count = kept;
    if (kept == 0 && settings->crop == DS_CROP_BOX)
        settings->crop = DS_CROP_AUTO;
}

static void tell(void *context, const ds_diagnostic *diagnostic)
{
    const voice *v = context;
    ds_diagnostic placed = *diagnostic;

    ds_place_in_file(&placed.place, v->name);
    placed.place.is_among_files = true;
    if (!v->is_silent)
        ds_tell(&v->whole->report, &placed);
}

/* Close it whatever happens. */
static bool open_member(member **opened, const struct ds_job *whole, int index, bool is_silent,
                        ds_error *err)
{
    member *m = *opened = g_new0(member, 1);
    struct ds_job *job = &m->job;
    const ds_request *request = &job->request;

    m->voice = (voice){whole, whole->bundle.files.items[index].name, is_silent};
    job->request = whole->request;
    job->request.input = &m->input;
    job->settings = whole->settings;
    job->settings.labels = (ds_ranges){0};
    job->stock = whole->stock;
    job->report = job->file_report = (ds_report){tell, &m->voice};
    ds_keep_boxes_of_file(&job->settings.page, index + 1);
    return ds_bundle_get(&whole->bundle, index, request->scratch_folder, &m->input, err) &&
           ds_content_open(&job->content, &m->input, request->model, request->options,
                           &job->settings, request->scratch_folder, &job->file_report, err) &&
           ds_job_escpos_settle_kind(job, err) && ds_stored_supply(whole, index, job, err);
}

/* Gives `ok`, and an error the file's name. */
static bool close_member(member *m, bool ok, ds_error *err)
{
    if (!ok) {
        ds_place_in_file(&err->place, m->input.name);
        err->place.is_among_files = true;
    }
    ds_merge_close(m->job.merge);
    ds_zpl_glyphs_close(m->job.zpl_glyphs);
    ds_escpos_letters_close(m->job.escpos_letters);
    ds_plan_free(&m->job.plan);
    ds_content_close(&m->job.content);
    ds_input_close(&m->input);
    g_free(m);
    return ok;
}

static bool has_pages(ds_kind kind)
{
    return kind == DS_KIND_DOCUMENT || kind == DS_KIND_ZPL || kind == DS_KIND_ESCPOS ||
           kind == DS_KIND_RAW;
}

/* A file that is cut short would run into the next one, so each is checked by itself. */
static bool survey(struct ds_job *job, int index, ds_error *err)
{
    const ds_bundled_file *file = &job->bundle.files.items[index];
    ds_plan *plan = &job->plan.files[index];
    member *m = NULL;
    bool ok = open_member(&m, job, index, true, err);

    *plan = (ds_plan){ok, m->job.content.kind, .name = file->name};
    if (ok && plan->kind == DS_KIND_RAW)
        ok = ds_job_raw_plan(&m->job, err);
    else if (!ok && file->was_zipped && strcmp(err->code, "unknown-format") == 0)
        ok = true;
    return close_member(m, ok, err);
}

/* Beside labels, a ZIP may hold a manifest or a letter, which must not print as a price list. */
static void leave_out_strangers(struct ds_job *job)
{
    bool any_has_pages = false;

    for (int i = 0; i < job->plan.file_count; i++)
        any_has_pages |= job->plan.files[i].has_kind && has_pages(job->plan.files[i].kind);
    for (int i = 0; i < job->plan.file_count; i++)
        if (any_has_pages && job->bundle.files.items[i].was_zipped &&
            !has_pages(job->plan.files[i].kind))
            job->plan.files[i].has_kind = false;
}

static bool fail_for_one_list(const char *option, ds_error *err)
{
    return ds_fail_option(err, "conflicting-options", option,
                          "serial numbers and changes are kept for one list at a time; print each "
                          "file by itself");
}

/* Each file would start at the same number, or take the others' products for gone. */
static bool check_lists(const ds_settings *s, ds_error *err)
{
    const char *option = s->counter         ? "counter"
                         : s->track         ? "track"
                         : s->changed_since ? "changed-since"
                         : s->serial_start  ? "serial-start"
                         : s->serial_ranges ? "serial-ranges"
                         : s->serial_count  ? "serial-count"
                                            : NULL;

    return option ? fail_for_one_list(option, err) : true;
}

static void speak_of_files(const struct ds_job *job)
{
    for (int i = 0; i < job->plan.file_count; i++) {
        const ds_bundled_file *file = &job->bundle.files.items[i];
        voice named = {job, file->name};
        const ds_report *report = &(ds_report){tell, &named};

        if (!job->plan.files[i].has_kind)
            ds_refuse(report, "file-left-out", NULL, NULL,
                      "the file is no PDF, picture or ZPL, so the ZIP would print without it; take "
                      "it out of the ZIP");
        else if (file->twin >= 0)
            ds_warn(report, "same-file",
                    "the file is the same as %s, so its labels print twice; leave one of them out",
                    DS_QUOTED(job->bundle.files.items[file->twin].name));
    }
}

/* A file may recall what one before it stores. */
static bool learn_stored(struct ds_job *job, ds_error *err)
{
    bool ok = true;

    for (int i = 0; ok && i < job->plan.file_count; i++) {
        const ds_plan *file = &job->plan.files[i];
        member *m = NULL;

        if (!file->has_kind || !ds_stored_concerns(job, file->kind))
            continue;
        ok = open_member(&m, job, i, true, err) && ds_stored_learn(job, i, &m->job, err);
        ok = close_member(m, ok, err);
    }
    return ok;
}

bool ds_several_open(struct ds_job *job, ds_error *err)
{
    int count = job->bundle.files.count;
    int raw_files = 0;

    job->plan.files = calloc((size_t)count, sizeof(ds_plan));
    if (!job->plan.files)
        return ds_fail_memory(err);
    job->plan.file_count = count;
    for (int i = 0; i < count; i++)
        if (!survey(job, i, err))
            return false;
    leave_out_strangers(job);
    speak_of_files(job);
    for (const ds_plan *file = job->plan.files; file < job->plan.files + count; file++) {
        raw_files += file->has_kind && file->kind == DS_KIND_RAW;
        job->is_laid_out |= file->has_kind && !has_pages(file->kind);
    }
    job->content.kind = raw_files == count ? DS_KIND_RAW : DS_KIND_DOCUMENT;
    if (raw_files < count)
        return (!job->is_laid_out || check_lists(&job->settings, err)) && learn_stored(job, err);

    job->all_bytes = (ds_input){g_steal_pointer(&job->bundle.bytes), job->request.input->name};
    job->request.input = &job->all_bytes;
    job->plan.file_count = 0;
    return ds_input_read_head(&job->all_bytes, err);
}

/* Among other files, ZPL and ESC/POS are drawn even for a printer that speaks them. */
static bool find_source(member *m, const ds_source **source, ds_error *err)
{
    struct ds_job *job = &m->job;

    if (job->content.kind == DS_KIND_RAW && job->request.model->language == &ds_zpl &&
        job->settings.input != DS_INPUT_RAW) {
        job->content.kind = DS_KIND_ZPL;
        if (!job->settings.zpl_pitch)
            job->settings.zpl_pitch = job->stock.pitch;
    }
    if (job->content.kind == DS_KIND_RAW && job->request.model->language == &ds_escpos &&
        job->settings.input != DS_INPUT_RAW)
        job->content.kind = DS_KIND_ESCPOS;
    if (job->content.kind == DS_KIND_RAW || job->content.kind == DS_KIND_COMMAND)
        return ds_fail(err, "wrong-language",
                       "the file is for the printer itself, and cannot share a job with other "
                       "kinds; print it by itself");
    *source = ds_source_of(job->content.kind);
    job->plan = (ds_plan){true, job->content.kind, .name = m->input.name};
    return true;
}

static bool draw_file(struct ds_job *whole, int index, const ds_sink *sink, ds_error *err)
{
    const ds_source *source = NULL;
    member *m = NULL;
    bool ok = open_member(&m, whole, index, whole->stage == DS_PLANNED, err) &&
              find_source(m, &source, err);
    struct ds_job *job = &m->job;

    job->stage = ok && source->plan ? DS_PLANNING : whole->stage;
    if (ok && source->plan) {
        ok = source->plan(job, err);
        job->stage = DS_PLANNED;
    }
    if (ok && job->merge && ds_merge_get_parts(job->merge).maker->design.gives_numbers)
        ok = fail_for_one_list(NULL, err);
    ok = ok && source->draw(job, sink, err);
    if (whole->stage == DS_PLANNING) {
        if (job->content.kind == DS_KIND_DOCUMENT)
            ds_document_count_labels(job);
        if (job->plan.has_kind)
            whole->plan.files[index] = job->plan;
        whole->plan.labels += job->plan.labels;
        whole->plan.last_pulses |= job->plan.last_pulses;
        job->plan = (ds_plan){0};
    }
    return close_member(m, ok, err);
}

static bool draw(struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    for (int i = 0; i < job->plan.file_count; i++)
        if (job->plan.files[i].has_kind && !draw_file(job, i, sink, err))
            return false;
    return true;
}

/* A document's plan is borrowed, since only drawing all its pages would make it again. */
static bool draw_label(struct ds_job *whole, int number, const ds_sink *sink, ds_error *err)
{
    const ds_source *source = NULL;
    const ds_plan *kept = whole->plan.files;
    member *m = NULL;

    while (number > kept->labels)
        number -= (int)kept++->labels;

    bool ok = open_member(&m, whole, (int)(kept - whole->plan.files), true, err) &&
              find_source(m, &source, err);
    bool borrows = ok && !source->plan;
    m->job.stage = DS_PLANNING;
    if (borrows)
        m->job.plan = *kept;
    ok = ok && (borrows || source->plan(&m->job, err));
    m->job.stage = DS_PLANNED;
    ok = ok && source->draw_label(&m->job, number, sink, err);
    if (borrows)
        m->job.plan = (ds_plan){0};
    return close_member(m, ok, err);
}

const ds_source ds_several_source = {NULL, draw, draw_label};
