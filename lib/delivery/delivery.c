#include "delivery/delivery.h"

#include "printer/models.h"

#include <math.h>

/* In seconds. A printer that has never answered holds up the first label only for a moment, and is
 * given the rest of its time after the last. */
#define FIRST_WAIT 0.3
#define ANSWER_WAIT 1.5
#define ASK_AGAIN_AFTER 2.0
#define LOOK_EVERY 0.5
#define BUSY_POLL 0.03
#define FAULT_POLL 0.25
#define LONG_SILENCE 10.0
#define CANCEL_WAIT 5.0

/* In hundredths of a mm a second. No printer is faster, so pacing slows none down. */
enum { TOP_SPEED = 35000 };

/* In micrometres a second, as on batteries. */
#define SLOWEST_TAPE 10000.0

ds_delivery ds_delivery_to(const ds_device *device, const ds_language *language, bool asks,
                           int speed, ds_cancel cancel)
{
    return (ds_delivery){.talk = {language, device},
                         .window = {device, device->start},
                         .cancel = cancel,
                         .asks = asks && device->receive,
                         .greeting = language->greeting,
                         .speed = speed ? speed : TOP_SPEED};
}

/* Half the window, so that the printer has work while the next order is on its way. */
int ds_delivery_most_copies(const ds_delivery *d, int labels)
{
    return d->talk.device->receive || d->talk.language->lockstep
               ? ds_max(1, DS_WINDOW / 2 / ds_max(1, labels))
               : DS_MOST_COPIES;
}

static bool listen_for(ds_delivery *d, double seconds)
{
    bool has_heard = ds_talk_listen(&d->talk, seconds);

    /* An answer within a label says nothing of its end. */
    d->talk.has_news &= !d->is_within_label;
    ds_window_learn(&d->window, &d->talk);
    return has_heard;
}

static bool ask(ds_delivery *d, ds_error *err)
{
    if (d->talk.questions == 0)
        ds_window_mark(&d->window);
    return ds_talk_ask(&d->talk, err);
}

/* One short step of waiting for an answer. Asking again also makes the backend notice a
 * connection that has dropped. */
static bool poll_printer(ds_delivery *d, ds_error *err)
{
    const ds_talk *t = &d->talk;
    double since = ds_talk_now(t) - t->asked_at;
    double pause = t->status.faults                                       ? FAULT_POLL
                   : d->window.sent_when_asked == d->window.progress.sent ? BUSY_POLL
                                                                          : 0;

    if (t->questions == 0 && since < pause) {
        listen_for(d, pause - since);
        return true;
    }
    if (t->questions > 0 && since >= ASK_AGAIN_AFTER && t->device->hear)
        t->device->hear(t->device->context, t->status.faults, true);
    if ((t->questions == 0 || since >= ASK_AGAIN_AFTER) && !ask(d, err))
        return false;
    listen_for(d, FAULT_POLL);
    return true;
}

/* What it has said so far was meant for an earlier job, and a fault of that may be over. */
static bool start_hearing(ds_delivery *d, ds_error *err)
{
    const ds_device *device = d->talk.device;
    uint8_t stale[sizeof d->talk.reply];

    d->talk.answers = false;
    if (!ds_talk_say(&d->talk, d->greeting, err))
        return false;
    device->receive(device->context, stale, sizeof stale, FIRST_WAIT);
    if (device->hear)
        device->hear(device->context, 0, false);
    return true;
}

bool ds_delivery_reach(ds_delivery *d, ds_error *err)
{
    return d->talk.is_open || !d->talk.device->open || ds_talk_say(&d->talk, d->greeting, err);
}

static bool start(ds_delivery *d, double seconds, ds_error *err)
{
    const ds_language *language = d->talk.language;
    const ds_device *device = d->talk.device;

    d->has_started = true;
    /* It has answered in an earlier run, so it is only busy with the labels of that. */
    d->talk.answers = d->asks && device->start.printed > 0;
    if (device->start.sent > 0 && language->drop_part.size > 0 &&
        !ds_talk_say(&d->talk, language->drop_part, err))
        return false;
    if (!d->asks)
        return ds_delivery_reach(d, err);
    if (d->talk.only_hears)
        return start_hearing(d, err);
    if (!ask(d, err))
        return false;
    /* What an earlier job left standing is then taken back. */
    if (!listen_for(d, seconds) && device->hear)
        device->hear(device->context, 0, false);
    return true;
}

bool ds_delivery_check_model(const ds_model **model, const char *told, ds_error *err)
{
    const ds_model *real = *model;

    if (told && !ds_model_find(told, &real, err))
        return false;
    if (real->pitch != (*model)->pitch || real->head_dots != (*model)->head_dots) {
        ds_error_set(err, DS_FAULT_SYSTEM, "wrong-model", NULL,
                     "the printer says that it is a %s %s, whose dots are not those of a %s; set "
                     "it up again with the model %s",
                     real->maker, real->title, (*model)->title, real->name);
        return false;
    }
    *model = real;
    return true;
}

static bool check_head(ds_delivery *d, ds_error *err)
{
    return !d->model || ds_delivery_check_model(&d->model, d->talk.status.model, err);
}

static bool check_roll(const ds_delivery *d, ds_media media, ds_error *err)
{
    const ds_status *status = &d->talk.status;
    ds_media loaded = status->loaded;

    if (!loaded.width_um || status->faults & (DS_PAPER_OUT | DS_HEAD_OPEN) ||
        ds_roll_suits(loaded, media))
        return true;
    ds_error_set(err, DS_FAULT_SYSTEM, "wrong-roll", "media",
                 "the job is for %s, but the printer has %s; change the %s, or print with media=%s",
                 ds_roll_name(media).text, ds_roll_name(loaded).text,
                 d->model && d->model->traits & DS_TAPE ? "tape" : "roll",
                 ds_roll_name(loaded).text);
    return false;
}

/* A printer that cannot be asked will never say that it is ready again, so the job cannot wait. */
static bool check_heard_fault(const ds_delivery *d, ds_error *err)
{
    unsigned faults = d->talk.only_hears ? d->talk.status.faults : 0;

    if (!faults)
        return true;
    if (faults & DS_HEAD_OPEN)
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-fault", NULL,
                     "the printer's cover is open; close it, and print the rest again");
    else if (faults & DS_PAPER_OUT)
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-fault", NULL,
                     "the printer has no tape; load a cassette, and print the rest again");
    else
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-fault", NULL,
                     "the printer has stopped; look at its lights and its cassette, and print the "
                     "rest again");
    return false;
}

/* Such a printer says nothing of a label but how it ended, and must be left alone until then. */
static bool goes_one_by_one(const ds_delivery *d)
{
    return d->talk.language->at_fault != DS_KEEPS_ALL;
}

static bool must_wait(const ds_delivery *d, int labels)
{
    const ds_talk *t = &d->talk;
    int64_t size = ds_window_size(&d->window);
    /* Its receipt for another job's label would pass for one of ours. */
    bool is_at_other_work = goes_one_by_one(d) && t->status.is_busy && !d->has_tried_receipt;

    return t->answers && !d->talk.only_hears &&
           (t->status.faults || is_at_other_work || t->questions > 0 ||
            (size > 0 && (size + labels > DS_WINDOW || ds_talk_now(t) > t->asked_at + LOOK_EVERY)));
}

static bool ask_and_wait(ds_delivery *d, ds_error *err)
{
    if (d->talk.questions == 0 && !ask(d, err))
        return false;
    while (d->talk.questions > 0 && ds_talk_now(&d->talk) < d->talk.asked_at + ANSWER_WAIT)
        listen_for(d, FAULT_POLL);
    return true;
}

static bool must_try_receipt(const ds_delivery *d)
{
    return !d->has_tried_receipt && !d->talk.only_hears && d->talk.answers &&
           d->talk.language->proof == DS_BY_RECEIPT;
}

/* Clones lack the command, so it is tried before any label hangs on it. A printer that was stopped
 * may still hold earlier labels. Their receipts come first, unless it stops again meanwhile. */
static bool try_receipt(ds_delivery *d, ds_error *err)
{
    ds_talk *t = &d->talk;
    ds_bytes request = t->language->ask_receipt;
    bool may_hold_labels = t->device->start.sent > 0 || t->has_had_fault;

    d->has_tried_receipt = true;
    if (d->window.progress.sent > d->window.progress.settled)
        return true;
    if (request.size > 0 && !ds_talk_say(t, request, err))
        return false;
    while (request.size > 0 && t->device->start.printed > 0 && t->receipts == 0 &&
           !t->status.faults && !ds_cancelled(d->cancel))
        if (!ds_talk_listen(t, ASK_AGAIN_AFTER) && !ask(d, err))
            return false;
    while (request.size > 0 && ds_talk_listen(t, may_hold_labels ? ANSWER_WAIT : FIRST_WAIT) &&
           may_hold_labels)
        continue;

    bool has_receipts = t->receipts > 0 || request.size == 0;
    t->receipts = 0;
    if (request.size > 0 && may_hold_labels && !ask_and_wait(d, err))
        return false;
    d->has_tried_receipt = !t->status.faults;
    ds_window_expect_proof(&d->window, has_receipts && d->has_tried_receipt);
    return true;
}

/* So that a cancel finds little in the buffers on the way. */
static double time_ahead(const ds_delivery *d)
{
    const ds_talk *t = &d->talk;
    bool is_paced = t->device->receive && (!t->answers || t->language->proof == DS_NO_PROOF);

    return is_paced ? d->free_at - ds_talk_now(t) - 1.0 : 0;
}

bool ds_delivery_wait(ds_delivery *d, ds_media media, int labels, ds_error *err)
{
    const ds_language *language = d->talk.language;

    if (!d->has_started) {
        d->talk.stage = language->dialogue ? DS_CLAIMING : DS_OUTSIDE_JOB;
        /* A printer with a dialogue needs its questions even if nobody hears the answers. */
        if (!d->asks && language->dialogue && !ds_talk_ask(&d->talk, err))
            return false;
        /* A wrong roll must be known before the first label. */
        if (!start(d, language->tells_roll ? ANSWER_WAIT : FIRST_WAIT, err))
            return false;
    } else if (d->asks) {
        listen_for(d, 0);
    }
    while (!ds_cancelled(d->cancel)) {
        if (!check_head(d, err) || !check_roll(d, media, err) || !check_heard_fault(d, err))
            return false;
        if (must_wait(d, labels)) {
            if (!poll_printer(d, err))
                return false;
        } else if (time_ahead(d) > 0) {
            listen_for(d, fmin(time_ahead(d), FAULT_POLL));
        } else if (!must_try_receipt(d)) {
            return true;
        } else if (!try_receipt(d, err)) {
            return false;
        }
    }
    return true;
}

void ds_delivery_add(ds_delivery *d, int copies, int across, int64_t um)
{
    if (d->talk.device->receive)
        d->free_at = fmax(d->free_at, ds_talk_now(&d->talk)) + (double)um / 10 / d->speed;
    d->latest_um = um;
    d->was_broken_off = false;
    ds_window_add(&d->window, copies, across, d->talk.answers);
}

bool ds_delivery_write(ds_delivery *d, const void *bytes, size_t size, ds_error *err)
{
    d->talk.is_open |= size > 0;
    return size == 0 || d->talk.device->write(d->talk.device->context, bytes, size, err);
}

static bool is_settled(const ds_delivery *d)
{
    return d->window.progress.settled == d->window.progress.sent;
}

/* Over USB it speaks as soon as it has the first label. Over a network it never does. */
static void try_hearing(ds_delivery *d)
{
    d->has_tried_receipt = true;
    ds_window_expect_proof(&d->window, ds_talk_listen(&d->talk, ASK_AGAIN_AFTER));
    ds_window_learn(&d->window, &d->talk);
}

/* Brother forbids questions while it prints. One that sends no receipt has left a doubt. */
static bool await_receipt(ds_delivery *d, ds_error *err)
{
    const ds_talk *t = &d->talk;
    ds_progress *progress = &d->window.progress;

    if (d->talk.only_hears && !d->has_tried_receipt)
        try_hearing(d);

    double since = ds_talk_now(t);
    while (progress->confirms && !is_settled(d) && !t->status.faults) {
        double patience = (ds_cancelled(d->cancel) ? CANCEL_WAIT : LONG_SILENCE) +
                          (t->language->chains ? (double)d->latest_um / SLOWEST_TAPE : 0);

        if (ds_talk_now(t) > fmax(fmax(since, t->heard_at), d->free_at) + patience)
            break;
        /* A zero is no command to it, but shows whether it is still there. */
        if (!listen_for(d, FAULT_POLL) && ds_talk_now(t) > since + ASK_AGAIN_AFTER &&
            !ds_talk_say(&d->talk, t->language->greeting, err))
            return false;
    }
    if (progress->confirms && !t->status.faults && !is_settled(d)) {
        ds_window_expect_proof(&d->window, progress->printed > 0);
        ds_window_settle(&d->window, progress->confirms ? progress->sent : 0, false);
        return d->talk.only_hears || ask(d, err);
    }
    return true;
}

static bool await_answer(ds_delivery *d, ds_error *err)
{
    const ds_talk *t = &d->talk;
    double since = ds_talk_now(t);

    if (t->stage == DS_CLAIMING)
        d->talk.stage = DS_INSIDE_JOB;
    if ((t->answers || t->stage == DS_INSIDE_JOB) && !ask(d, err))
        return false;
    while (t->answers &&
           (t->questions > 0 || (t->status.is_busy && !t->status.faults && !d->is_within_label)) &&
           !(ds_cancelled(d->cancel) && ds_talk_now(t) > since + CANCEL_WAIT))
        if (!poll_printer(d, err))
            return false;
    return true;
}

bool ds_delivery_pause(ds_delivery *d, ds_error *err)
{
    /* A label is finished after a cancel, and it is best finished soon. */
    bool asks = d->asks && d->window.progress.confirms && !ds_cancelled(d->cancel);

    d->is_within_label = true;

    bool ok = !asks || await_answer(d, err);
    d->is_within_label = false;
    d->was_broken_off = asks && d->talk.status.faults;
    return ok;
}

void ds_delivery_await_feed(ds_delivery *d)
{
    ds_talk *t = &d->talk;
    double end = ds_talk_now(t) + CANCEL_WAIT;

    if (t->language->proof != DS_BY_RECEIPT || !d->window.progress.confirms)
        return;
    while (t->receipts == 0 && !t->status.faults && ds_talk_now(t) < end)
        ds_talk_listen(t, FAULT_POLL);
    t->receipts = 0;
}

bool ds_delivery_close(ds_delivery *d, int labels, bool *is_lost, ds_error *err)
{
    const ds_language *language = d->talk.language;
    ds_progress *progress = &d->window.progress;

    *is_lost = false;
    if (!d->asks && language->dialogue) {
        d->talk.stage = DS_INSIDE_JOB;
        return ds_delivery_write(d, language->dialogue->after_label.bytes,
                                 language->dialogue->after_label.size, err);
    }
    if (!goes_one_by_one(d) || !d->asks)
        return !progress->confirms || labels == 0 || !d->asks ||
               ds_delivery_write(d, language->ask_receipt.bytes, language->ask_receipt.size, err);

    bool is_only_one = progress->sent - progress->settled == labels;
    /* A label that was broken off is lost, even if the fault is over by now. */
    if (!d->was_broken_off &&
        !(language->proof == DS_BY_RECEIPT ? await_receipt : await_answer)(d, err))
        return false;
    *is_lost = is_only_one && progress->confirms && d->talk.status.faults &&
               (labels == 0 || !is_settled(d));
    if (*is_lost)
        ds_window_take_back(&d->window);
    else if (progress->confirms && d->talk.status.faults)
        ds_window_settle(&d->window, progress->sent, false);
    return true;
}

/* They were never printed if it stood still from its last count until after it had dropped them. */
static bool drop_held_labels(ds_delivery *d, ds_error *err)
{
    ds_talk *t = &d->talk;
    bool was_counted = t->questions == 0 && t->status.faults && t->status.has_counts;

    d->has_dropped = true;
    if (!ds_talk_say(t, t->language->drop_held, err) || !ds_talk_ask(t, err))
        return false;
    ds_talk_listen(t, ANSWER_WAIT);
    t->has_news = false;
    if (was_counted && t->questions == 0 && t->status.faults && t->status.has_counts &&
        t->status.formats_held + t->status.labels_left == 0)
        ds_window_take_back(&d->window);
    return true;
}

static bool wind_down(ds_delivery *d, ds_error *err)
{
    const ds_talk *t = &d->talk;
    double end = ds_talk_now(t) + CANCEL_WAIT;

    if (!d->window.progress.confirms || is_settled(d) || goes_one_by_one(d))
        return true;
    if (!ask_and_wait(d, err))
        return false;
    while (!is_settled(d) && !t->status.faults && ds_window_size(&d->window) <= DS_WINDOW &&
           ds_talk_now(t) < end)
        if (!poll_printer(d, err))
            return false;

    bool holds_back = t->status.faults || ds_window_size(&d->window) > DS_WINDOW;
    return is_settled(d) || !holds_back || t->language->drop_held.size == 0 ||
           drop_held_labels(d, err);
}

/* A printer that confirms nothing answers before it prints, so it is asked again afterwards. */
static bool look_once_more(ds_delivery *d, ds_error *err)
{
    const ds_talk *t = &d->talk;

    while (ds_talk_now(t) < d->free_at && !ds_cancelled(d->cancel))
        listen_for(d, fmin(d->free_at - ds_talk_now(t), FAULT_POLL));
    return ask_and_wait(d, err);
}

bool ds_delivery_finish(ds_delivery *d, ds_error *err)
{
    const ds_talk *t = &d->talk;
    const ds_progress *progress = &d->window.progress;

    if (!d->asks || !d->has_started || d->talk.only_hears)
        return true;
    if (t->questions > 0 && !t->answers && !ds_cancelled(d->cancel))
        listen_for(d, t->asked_at + ANSWER_WAIT - ds_talk_now(t));
    if (t->answers && t->language->proof == DS_NO_PROOF && !look_once_more(d, err))
        return false;

    double since = ds_talk_now(t);
    while (t->answers && !ds_cancelled(d->cancel) && progress->sent > progress->settled &&
           (ds_window_size(&d->window) > 0 || t->status.faults)) {
        /* It may be waiting for a label to be taken, with the question behind that. */
        if (!t->status.faults && ds_talk_now(t) > fmax(since, t->heard_at) + LONG_SILENCE +
                                                      (double)ds_window_size(&d->window))
            return true;
        if (!poll_printer(d, err))
            return false;
    }
    return !t->answers || !ds_cancelled(d->cancel) || wind_down(d, err);
}

bool ds_delivery_end(ds_delivery *d, bool has_ended_job, ds_error *err)
{
    const ds_talk *t = &d->talk;

    /* Its maker warns against letting go of a lock that was never had. */
    if (t->stage != DS_OUTSIDE_JOB && !has_ended_job && !(t->status.faults & DS_IN_USE) &&
        !ds_talk_say(&d->talk, t->language->dialogue->release, err))
        return false;
    return !t->is_open || !t->device->drain || t->device->drain(t->device->context, err);
}

bool ds_delivery_ask_status(ds_delivery *d, bool *answers, ds_error *err)
{
    /* Even a greeting shows whether the printer can be reached. */
    bool ok = d->asks ? start(d, ANSWER_WAIT, err)
                      : ds_talk_say(&d->talk, d->talk.language->greeting, err);

    *answers = d->talk.answers;
    return ok && check_head(d, err);
}
