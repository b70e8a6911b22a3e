#include "job/raw.h"

#include "base/cleanup.h"
#include "base/file.h"
#include "escpos/command.h"
#include "job/left_out.h"
#include "job/zpl.h"
#include "options/reprint.h"
#include "output/chooser.h"
#include "output/output.h"
#include "port/settings.h"
#include "printer/escpos.h"
#include "printer/zpl.h"
#include "zpl/formats.h"

typedef struct {
    const struct ds_job *job;
    ds_chooser chooser;
    ds_delivery *delivery; /* NULL while planning */
    bool disturbs_status, recalls_unknown;
    ds_left_out missed;
    int64_t needed; /* the first label that is left out, though later ones build on it */
} passage;

static bool goes_by_formats(const struct ds_job *job)
{
    return job->request.model->language == &ds_zpl && job->settings.input != DS_INPUT_RAW;
}

/* Up to the file's end if `end` is negative. The file is left where it was. */
static bool copy(FILE *file, off_t start, off_t end, ds_delivery *delivery, ds_error *err)
{
    off_t before = ftello(file);
    uint8_t block[65536];
    bool ok = true;

    fseeko(file, start, SEEK_SET);
    for (size_t size = 1; ok && size > 0 && start != end; start += (off_t)size) {
        bool is_rest = end >= 0 && end - start < (off_t)sizeof block;

        size = fread(block, 1, is_rest ? (size_t)(end - start) : sizeof block, file);
        ok = ds_delivery_write(delivery, block, size, err);
    }
    if (ferror(file) || fseeko(file, before, SEEK_SET) != 0)
        return ds_fail_system(err, "cannot read the file");
    return ok;
}

static bool catch_up(passage *p, ds_error *err)
{
    g_auto(ds_buffer) settings = {0};
    const GArray *downloads = p->missed.downloads;
    bool ok = true;

    for (guint i = 0; ok && i < downloads->len; i++)
        ok = copy(p->job->request.input->file, g_array_index(downloads, ds_download, i).start,
                  g_array_index(downloads, ds_download, i).end, p->delivery, err);
    ds_zpl_settings_write(p->missed.settings, &settings);
    ds_left_out_clear(&p->missed);
    if (!ok || settings.size == 0)
        return ok;
    ds_delivery_add(p->delivery, 0, 1, 0);
    return ds_buffer_check(&settings, err) &&
           ds_delivery_write(p->delivery, settings.bytes, settings.size, err);
}

/* Only a choice of some of its copies changes a format. */
static bool send_part(passage *p, const ds_zpl_part *part, int labels, ds_error *err)
{
    enum { SHORT_LABEL_UM = 25000 };
    FILE *file = p->job->request.input->file;
    ds_delivery *delivery = p->delivery;
    char quantity[16];

    if (!ds_delivery_wait(delivery, (ds_media){0}, labels, err))
        return false;
    if (ds_cancelled(delivery->cancel))
        return true;
    if (labels == 0 ? !ds_left_out_add(&p->missed, file, part, true, err)
                    : p->missed.settings && !catch_up(p, err))
        return false;
    if (part->is_format)
        ds_delivery_add(delivery, labels, 1, (int64_t)labels * SHORT_LABEL_UM);
    if (labels == part->labels)
        return copy(file, part->start, part->end, delivery, err);
    if (part->quantity_prefix)
        snprintf(quantity, sizeof quantity, "%cPQ%d", part->quantity_prefix, labels);
    else
        snprintf(quantity, sizeof quantity, "%d", labels);
    return copy(file, part->start, part->quantity_start, delivery, err) &&
           ds_delivery_write(delivery, quantity, strlen(quantity), err) &&
           copy(file, part->quantity_end, part->end, delivery, err);
}

static bool leave_out(passage *p, const ds_zpl_part *part, int64_t first, ds_error *err)
{
    if (part->passes_on && !p->delivery && !p->needed)
        p->needed = first;
    return part->passes_on || !p->delivery ||
           ds_left_out_add(&p->missed, p->job->request.input->file, part, false, err);
}

static bool pass_part(passage *p, const ds_zpl_part *part, ds_error *err)
{
    int64_t first = p->chooser.counted + 1;

    if (first + part->labels > DS_MOST_LABELS + 1)
        return ds_fail(err, "limit", "the job has more than %d labels; lower its ^PQ or its copies",
                       DS_MOST_LABELS);

    int labels = ds_chooser_count(&p->chooser, part->labels);
    p->disturbs_status |= part->disturbs_status;
    p->recalls_unknown |= part->recalls_unknown;
    if (labels == 0 && part->labels > 0)
        return leave_out(p, part, first, err);
    if (labels > 0 && p->needed)
        return ds_fail_option(err, "conflicting-options", "input",
                              "the later labels build on label %lld, so it cannot be left out; "
                              "choose it too, or have them drawn with input=zpl",
                              (long long)p->needed);

    bool lacks_first = ds_ranges_count(p->chooser.wanted, first, first + labels - 1) < labels;
    if (lacks_first && part->recalls_unknown)
        return ds_fail_option(err, "conflicting-options", "labels",
                              "the labels %lld to %lld recall a format that the queue lacks and "
                              "that may number them; choose them all, or send the format first",
                              (long long)first, (long long)p->chooser.counted);
    if (lacks_first && part->has_serials)
        return ds_fail_option(
            err, "conflicting-options", "input",
            "the printer itself numbers the labels %lld to %lld, so they cannot be parted; "
            "choose them all, or have them drawn with input=zpl",
            (long long)first, (long long)p->chooser.counted);
    return !p->delivery || send_part(p, part, labels, err);
}

static bool pass_formats(passage *p, ds_error *err)
{
    ds_cancel cancel = p->job->request.cancel;
    g_autoptr(GHashTable) stored = ds_zpl_stored_formats_new();
    bool ok = true;

    for (int i = 0; ok && i < p->job->settings.copies && !ds_cancelled(cancel); i++) {
        ds_zpl_reader reader;
        ds_zpl_part part = {.is_format = true};

        ds_zpl_reader_start(&reader, p->job->request.input->file);
        while (ok && part.is_format && !ds_cancelled(cancel))
            ok = ds_zpl_next_part(&reader, stored, &part, err) &&
                 (part.start == part.end || pass_part(p, &part, err));
        ds_zpl_reader_free(&reader);
    }
    ds_left_out_clear(&p->missed);
    return ok;
}

static bool replay(const struct ds_job *job, ds_chooser *chooser, ds_error *err)
{
    for (int i = 0; i < job->settings.copies && !ds_cancelled(job->request.cancel); i++)
        if (!ds_job_show_raw(job, &(ds_sink){ds_chooser_take, chooser}, err))
            return false;
    return true;
}

bool ds_job_raw_replay(const struct ds_job *job, int64_t done, const ds_sink *sink, ds_error *err)
{
    return replay(job, &(ds_chooser){sink, &job->settings.labels, done}, err);
}

static bool check_width(void *context, ds_sheet *sheet, ds_error *err)
{
    const ds_model *model = ((const struct ds_job *)context)->request.model;

    if (sheet->dots.width >= model->head_dots + 8)
        return ds_fail(err, "wrong-language",
                       "the file was made for a wider head than that of %s; make it again for "
                       "this model",
                       model->name);
    return true;
}

static bool plan_replay(struct ds_job *job, ds_error *err)
{
    ds_chooser chooser = {&(ds_sink){check_width, job}, &job->settings.labels};

    if (!replay(job, &chooser, err))
        return false;
    job->plan.printed = chooser.chosen;
    if (chooser.counted == 0)
        return ds_fail(err, "unreadable-stream", "the %s job has no label; capture it again",
                       job->request.model->language->title);
    return chooser.chosen > 0 || ds_output_fail_none_chosen(chooser.counted, err);
}

/* Whether it is ESC/POS after which the printer can be asked for a receipt: whole commands, none of
 * which is a question, since its answer would pass for ours. */
static bool may_be_confirmed(const struct ds_job *job)
{
    enum { MOST_BYTES = 4 << 20 };
    FILE *file = job->request.input->file;
    ds_buffer all = {0};
    ds_escpos_command command;
    ds_error too_large;
    size_t at = 0;

    if (job->request.model->language != &ds_escpos || job->settings.input == DS_INPUT_RAW)
        return false;
    rewind(file);

    bool ok = ds_file_read(file, MOST_BYTES, &all, &too_large);
    /* A printer finds this one even among a picture's dots. */
    ok = ok && all.size > 0 && !memmem(all.bytes, all.size, "\x10\x04", 2);
    for (; ok && at < all.size; at += command.size)
        ok = ds_escpos_frame(all.bytes + at, all.size - at, &command) &&
             command.class != DS_ESCPOS_QUESTION && command.class != DS_ESCPOS_UNKNOWN;
    ds_buffer_free(&all);
    return ok;
}

bool ds_job_raw_plan(struct ds_job *job, ds_error *err)
{
    passage p = {job, {NULL, &job->settings.labels}};

    if (job->request.model->language->lockstep)
        return plan_replay(job, err);
    if (!goes_by_formats(job) && job->settings.labels.count > 0)
        return ds_fail_option(err, "conflicting-options", "labels",
                              "the file goes to the printer as it is, so its labels cannot be "
                              "told apart; leave labels= off");
    if (!goes_by_formats(job))
        return true;
    if (!pass_formats(&p, err))
        return false;
    job->plan.printed = p.chooser.chosen;
    /* A printer that lacks a format prints nothing, and answers as if it had printed. */
    job->is_never_asked = p.disturbs_status || p.recalls_unknown;
    return p.chooser.chosen > 0 || p.chooser.counted == 0 ||
           ds_output_fail_none_chosen(p.chooser.counted, err);
}

static bool copy_without_pulses(FILE *file, ds_delivery *delivery, ds_error *err)
{
    enum { MOST_BYTES = 64 << 20 };
    ds_buffer all = {0};
    ds_escpos_command command;
    size_t from = 0;

    rewind(file);

    bool ok = ds_file_read(file, MOST_BYTES, &all, err);
    for (size_t at = 0;
         ok && at < all.size && ds_escpos_frame(all.bytes + at, all.size - at, &command);
         at += command.size) {
        if (command.class != DS_ESCPOS_DRAWER)
            continue;
        ok = at == from || ds_delivery_write(delivery, all.bytes + from, at - from, err);
        from = at + command.size;
    }
    ok = ok &&
         (from == all.size || ds_delivery_write(delivery, all.bytes + from, all.size - from, err));
    ds_buffer_free(&all);
    return ok;
}

static bool copy_whole(const struct ds_job *job, ds_delivery *delivery, ds_error *err)
{
    const ds_request *request = &job->request;

    return request->model->language == &ds_escpos &&
                   ds_options_get(request->options, DS_DRAWER_SHUT)
               ? copy_without_pulses(request->input->file, delivery, err)
               : copy(request->input->file, 0, -1, delivery, err);
}

/* Each copy stands for a label, so that a job that is started again repeats none. */
static bool pass_whole(const struct ds_job *job, ds_delivery *delivery, ds_error *err)
{
    ds_window *window = &delivery->window;
    bool is_asked = may_be_confirmed(job);
    bool is_lost = false;

    while (window->progress.sent < job->settings.copies && !ds_cancelled(delivery->cancel)) {
        if (is_asked && !ds_delivery_wait(delivery, (ds_media){0}, 1, err))
            return false;
        if (ds_cancelled(delivery->cancel))
            break;
        ds_delivery_add(delivery, 1, 1, 0);
        if (!copy_whole(job, delivery, err) ||
            (is_asked && !ds_delivery_close(delivery, 1, &is_lost, err)))
            return false;
    }
    return true;
}

bool ds_job_raw_print(const struct ds_job *job, ds_delivery *delivery, ds_error *err)
{
    passage p = {job, {NULL, &job->settings.labels, delivery->window.progress.sent}, delivery};

    delivery->greeting = (ds_bytes){"", 0};
    return (goes_by_formats(job) ? pass_formats(&p, err) : pass_whole(job, delivery, err)) &&
           ds_delivery_finish(delivery, err) && ds_delivery_end(delivery, true, err);
}

bool ds_job_raw_draw(const struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    const ds_ranges *wanted = &job->settings.labels;
    ds_chooser chooser = {sink, wanted};
    int rounds = wanted->count > 0 ? job->settings.copies : 1;
    bool ok = true;

    for (int i = 0; ok && i < rounds && chooser.counted < ds_ranges_last(wanted); i++)
        ok = ds_job_show_raw(job, &(ds_sink){ds_chooser_take, &chooser}, err);
    return ok;
}
