/* What it takes to print a job's labels again, and to say which they were. */
#include "job/job.h"
#include "job/state.h"
#include "job/stored.h"
#include "merge/counter.h"

static ds_maker *maker_of(const ds_job *job)
{
    return ds_job_get_parts(job).maker;
}

/* The label of the plan that is the nth of all, whatever labels= chooses; 0 for a notice. */
static int64_t planned_label(const void *context, int64_t n)
{
    const ds_job *job = context;
    const ds_settings *settings = &job->settings;
    bool is_reversed = settings->order == DS_LAST_LABEL_FIRST;
    int64_t count = job->plan.merged.chosen;
    int64_t place = n - 1 - (is_reversed ? job->plan.merged.notices : 0);

    if (place < 0 || place >= count * settings->copies)
        return 0;
    place = settings->collate ? place % count : place / settings->copies;
    return ds_ranges_nth(&settings->pages, is_reversed ? count - place : place + 1);
}

static ds_leaving labels_of(const ds_job *job)
{
    int64_t count = job->plan.merged.chosen * job->settings.copies + job->plan.merged.notices;

    return (ds_leaving){count, &job->settings.labels, planned_label, job};
}

static bool pin_shelf(const ds_job *job, ds_shelf *shelf, ds_options *again, ds_error *err)
{
    ds_leaving labels = labels_of(job);
    char mark[24];

    /* Started again with no record of the mark, the job would number other rows. */
    if (job->request.has_no_journal)
        return ds_fail_system(err, "track= needs the journal of jobs, which cannot be written; "
                                   "mend that, or print the whole list without track=");
    snprintf(mark, sizeof mark, "%lld", (long long)ds_shelf_mark(shelf));
    return ds_shelf_prepare(shelf, &labels, err) &&
           ds_options_add(again, "track-as-of", mark, DS_FROM_JOB, err);
}

/* The design may have been changed by then. */
static bool pin_numbering(const ds_settings *settings, ds_options *again, ds_error *err)
{
    char step[16];

    snprintf(step, sizeof step, "%d", settings->serial_step);
    return ds_options_add(again, "serial-step", step, DS_FROM_JOB, err) &&
           ds_options_add(again, "serial-each",
                          settings->serial_each == DS_SERIAL_A_COPY ? "copy" : "label", DS_FROM_JOB,
                          err);
}

bool ds_job_pin(const ds_job *job, ds_options *again, ds_error *err)
{
    const ds_maker *maker = maker_of(job);
    bool may_show_dates = job->content.kind == DS_KIND_ZPL || job->plan.file_count > 0;
    char today[32];

    if (ds_job_slips_queue(job) && !ds_options_add(again, "slips", "skip", DS_FROM_JOB, err))
        return false;
    if (!ds_stored_pin(job, again, err))
        return false;
    if (!maker && (!may_show_dates || job->settings.today.tm_year))
        return true;
    if (maker && maker->shelf && !pin_shelf(job, maker->shelf, again, err))
        return false;
    if (maker && maker->design.gives_numbers && !pin_numbering(&job->settings, again, err))
        return false;
    strftime(today, sizeof today, "%Y-%m-%dT%H:%M",
             maker ? &maker->fields.today : &job->request.today);
    return ds_options_add(again, "today", today, DS_FROM_JOB, err) &&
           (!maker || !job->settings.counter ||
            (ds_options_add(again, "serial-start", maker->serials.start, DS_FROM_JOB, err) &&
             ds_options_add(again, "counter", "", DS_FROM_JOB, err)));
}

bool ds_job_is_outdated(const ds_job *job)
{
    const ds_maker *maker = maker_of(job);
    char next[DS_SERIAL_SIZE];
    ds_error ignored;

    return maker && job->settings.counter &&
           (!ds_counter_peek(job->request.files.counter_folder, job->settings.counter, next,
                             &ignored) ||
            (*next && strcmp(next, maker->serials.start) != 0));
}

int64_t ds_job_planned_label(const ds_job *job, int64_t n)
{
    return planned_label(job, ds_ranges_nth(&job->settings.labels, n));
}

/* From the nth label on, or back, past any notices. */
static bool find_serial(const ds_job *job, int64_t n, int direction, char serial[DS_SERIAL_SIZE],
                        ds_error *err)
{
    ds_maker *maker = maker_of(job);
    int64_t number = 0;
    ds_step step;

    while (n >= 1 && n <= job->plan.printed && !ds_job_planned_label(job, n))
        n += direction;
    return n < 1 || n > job->plan.printed ||
           (ds_label_index_find(&maker->index, ds_job_planned_label(job, n), &number, err) &&
            ds_label_index_get(&maker->index, number, &step, err) &&
            ds_serial_write(&maker->serials, step.serial, serial, err));
}

bool ds_job_serials(const ds_job *job, char first[DS_SERIAL_SIZE], char last[DS_SERIAL_SIZE],
                    ds_error *err)
{
    const ds_settings *s = &job->settings;
    const ds_maker *maker = maker_of(job);
    bool is_a_run = s->counter || s->serial_start || s->serial_count || s->serial_ranges;

    *first = *last = '\0';
    return !maker || !is_a_run || maker->serials_used == 0 ||
           (find_serial(job, 1, 1, first, err) &&
            find_serial(job, job->plan.printed, -1, last, err));
}

bool ds_job_remember(ds_job *job, int64_t first, int64_t last, bool are_sure, ds_error *err)
{
    const ds_maker *maker = maker_of(job);
    ds_leaving labels = labels_of(job);

    return !maker || !maker->shelf ||
           ds_shelf_remember(maker->shelf, &labels, first, last, are_sure, err);
}
