#include "delivery/lockstep.h"

#include <math.h>

#include "delivery/exchange.h"

/* In seconds. */
#define POLL_EVERY 0.1
#define ASK_AGAIN_AFTER 2.0
#define RETRY_AFTER 1.0
#define PATIENCE 4.0
#define PATIENCE_IN_PAGE 10.0

/* A printer that fails twice running would spoil every label of the job. */
enum { MOST_SETBACKS = 2, SLOWEST_MM_A_SECOND = 10 };

typedef enum { DONE, FAULTY, REFUSED, SILENT, STUCK, CANCELLED } outcome;

/* One attempt at an order. */
typedef struct {
    ds_delivery *delivery;
    ds_lockstep_state *state;
    const ds_scripted_order *order;
    bool has_burnt;
    int counted;
    outcome outcome;
} attempt;

static void hear(const ds_delivery *d, unsigned faults, bool is_silent)
{
    if (d->talk.device->hear)
        d->talk.device->hear(d->talk.device->context, faults, is_silent);
}

static bool ask(ds_delivery *d, const ds_model *model, const ds_question *question,
                ds_answer *answer, ds_error *err)
{
    return ds_exchange_ask(&d->talk, model, question, d->cancel, answer, err);
}

static bool abandon(ds_delivery *d, const ds_model *model, bool *is_heard, ds_error *err)
{
    const ds_lockstep *lockstep = d->talk.language->lockstep;
    ds_answer answer;

    for (int i = 0; i < DS_COUNT(lockstep->abandon); i++) {
        if (!ask(d, model, &lockstep->abandon[i], &answer, err))
            return false;
        *is_heard |= answer.kind != DS_ANSWER_NONE;
    }
    return true;
}

static bool fail_silent(const ds_delivery *d, ds_error *err)
{
    if (d->window.progress.sent == d->talk.device->start.sent)
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-unreachable", NULL,
                     "the printer does not answer; see that it is on and charged, that no phone is "
                     "connected to it, and that the address is its own");
    else
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-lost", NULL,
                     "the printer has stopped answering; switch it on");
    return false;
}

static bool adopt(const ds_delivery *d, const int *told, int count, const ds_model **model,
                  ds_error *err)
{
    int number = 0;
    const char *name = d->talk.language->lockstep->recognise(*model, told, count, &number);

    if (!name && d->asks) {
        ds_error_set(err, DS_FAULT_SYSTEM, "wrong-model", "ask-status",
                     "the printer calls itself model number %d, which is not known; to try it as "
                     "%s all the same, print with ask-status=off",
                     number, (*model)->name);
        return false;
    }
    return ds_delivery_check_model(model, name, err);
}

/* *last is a plain answer if the printer has told all that is needed, and *model is then true. */
static bool interview(ds_delivery *d, const ds_model **model, ds_answer *last, ds_error *err)
{
    const ds_lockstep *lockstep = d->talk.language->lockstep;
    int told[DS_MOST_QUESTIONS] = {0};
    int count = 0;

    for (const ds_question *next; (next = lockstep->next_question(told, count)); count++) {
        if (!ask(d, *model, next, last, err))
            return false;
        if (last->kind == DS_ANSWER_FAULT || (last->kind == DS_ANSWER_NONE && !next->is_optional))
            return true;
        told[count] = last->kind == DS_ANSWER_PLAIN ? last->value : DS_NOT_TOLD;
    }
    last->kind = DS_ANSWER_PLAIN;
    return adopt(d, told, count, model, err);
}

/* What a printer says of its condition is not always right, so it only prolongs a fault that the
 * printer has stopped for. Whether that is over shows when the order is tried again. */
static bool wait_out(ds_delivery *d, const ds_model *model, unsigned faults, ds_error *err)
{
    ds_answer condition = {.faults = faults};

    while (condition.faults && !ds_cancelled(d->cancel)) {
        hear(d, condition.faults, false);
        ds_exchange_rest(&d->talk, model, RETRY_AFTER);
        if (!ask(d, model, &d->talk.language->lockstep->condition, &condition, err))
            return false;
    }
    return true;
}

bool ds_lockstep_meet(ds_delivery *d, ds_lockstep_state *state, const ds_model **model,
                      ds_error *err)
{
    while (!state->model && !ds_cancelled(d->cancel)) {
        ds_answer last = {0};

        if (!interview(d, model, &last, err) || !wait_out(d, *model, last.faults, err))
            return false;
        if (last.kind == DS_ANSWER_NONE && !ds_cancelled(d->cancel)) {
            hear(d, 0, true);
            return fail_silent(d, err);
        }
        if (last.kind != DS_ANSWER_PLAIN)
            continue;
        state->model = *model;
        ds_window_expect_proof(&d->window, true);
        /* An earlier run of the job may have been killed inside a page. */
        if (d->talk.device->start.sent > 0 && !abandon(d, *model, &(bool){false}, err))
            return false;
    }
    return true;
}

static bool say(const attempt *a, size_t start, size_t end, ds_error *err)
{
    return ds_delivery_write(a->delivery, a->order->bytes + start, end - start, err);
}

static void count_copies(attempt *a, int copies)
{
    ds_window *window = &a->delivery->window;

    if (copies <= a->counted || copies > a->order->copies)
        return;
    a->counted = copies;
    a->state->setbacks = 0;
    ds_window_settle(
        window, window->progress.sent - (int64_t)(a->order->copies - copies) * a->order->across,
        true);
}

/* Whether the answer ends the cue, for good or ill. */
static bool take(attempt *a, const ds_cue *cue, ds_answer answer)
{
    bool is_own = answer.code == cue->answer;

    if (is_own && cue->kind == DS_CUE_COUNTED)
        count_copies(a, answer.value);
    if (answer.kind == DS_ANSWER_FAULT || answer.kind == DS_ANSWER_REFUSAL) {
        a->outcome = answer.kind == DS_ANSWER_FAULT ? FAULTY : REFUSED;
        a->state->faults = answer.faults;
        return true;
    }
    if (cue->kind == DS_CUE_COUNTED)
        return a->counted == a->order->copies;
    return is_own && (cue->kind == DS_CUE_ANSWERED || answer.value);
}

static double patience(const attempt *a)
{
    const ds_scripted_order *order = a->order;

    if (!a->has_burnt)
        return PATIENCE;
    return PATIENCE_IN_PAGE + (order->copies - a->counted) * order->length_mm / SLOWEST_MM_A_SECOND;
}

/* A command is said again after "not yet", and a poll after silence too, which makes the backend
 * notice a line that has dropped. A yes proves nothing after silence: a printer that has been
 * switched off and on agrees to end any job. */
static bool play_cue(attempt *a, const ds_cue *cue, ds_error *err)
{
    ds_talk *talk = &a->delivery->talk;
    double heard_at = ds_talk_now(talk);
    double give_up_at = heard_at + patience(a);
    double say_at = heard_at;

    while (ds_talk_now(talk) < give_up_at) {
        if (ds_talk_now(talk) >= say_at) {
            if (!say(a, cue->start, cue->end, err))
                return false;
            say_at = cue->kind == DS_CUE_COUNTED ? ds_talk_now(talk) + ASK_AGAIN_AFTER : INFINITY;
        }

        ds_answer answer = ds_exchange_next(talk, a->state->model, fmin(say_at, give_up_at));
        if (answer.kind == DS_ANSWER_NONE)
            continue;
        if (take(a, cue, answer))
            return true;
        heard_at = ds_talk_now(talk);
        /* Inside a page, "busy" comes unasked, and to end a page twice might print it twice. */
        if (answer.code == cue->answer ||
            (answer.kind == DS_ANSWER_BUSY && !(a->has_burnt && cue->kind == DS_CUE_ANSWERED)))
            say_at = heard_at + POLL_EVERY;
    }
    a->outcome = ds_talk_now(talk) - heard_at > ASK_AGAIN_AFTER ? SILENT : STUCK;
    return true;
}

static void begin_to_burn(attempt *a)
{
    ds_delivery *d = a->delivery;

    if (ds_cancelled(d->cancel)) {
        a->outcome = CANCELLED;
        return;
    }
    a->has_burnt = true;
    hear(d, 0, false);
    ds_window_add(&d->window, a->order->copies, a->order->across, true);
}

static bool play(attempt *a, ds_error *err)
{
    const ds_script *script = a->order->script;
    size_t at = 0;

    ds_exchange_rest(&a->delivery->talk, a->state->model, 0);
    for (int i = 0; i < script->cues.count && a->outcome == DONE; i++) {
        const ds_cue *cue = &script->cues.items[i];

        if (!say(a, at, cue->start, err))
            return false;
        at = cue->end;
        if (cue->kind != DS_CUE_BURN && !play_cue(a, cue, err))
            return false;
        if (cue->kind == DS_CUE_BURN && !a->has_burnt)
            begin_to_burn(a);
    }
    if (a->outcome != DONE)
        return true;
    count_copies(a, a->order->copies);
    return say(a, at, a->order->size, err);
}

static bool fail_repeatedly(const attempt *a, ds_error *err)
{
    if (a->outcome == REFUSED)
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-fault", "media",
                     "the printer refuses the label; see that media= and media-tracking= are those "
                     "of its roll");
    else
        ds_error_set(err, DS_FAULT_SYSTEM, "printer-fault", NULL,
                     "the printer fails at label after label; look at its roll and its lid, switch "
                     "it off and on, and print what is missing");
    return false;
}

/* After an attempt that did not reach its end. */
static bool recover(attempt *a, ds_error *err)
{
    ds_delivery *d = a->delivery;
    ds_lockstep_state *state = a->state;
    bool is_heard = a->outcome != SILENT;

    if (a->outcome == FAULTY || a->outcome == SILENT)
        hear(d, a->outcome == FAULTY ? state->faults : 0, a->outcome == SILENT);
    ds_window_settle(&d->window, d->window.progress.sent, false);
    if (!abandon(d, state->model, &is_heard, err))
        return false;
    if (ds_cancelled(d->cancel))
        return true;
    if (!is_heard)
        return fail_silent(d, err);

    bool is_setback = a->has_burnt ? a->counted < a->order->copies : a->outcome != FAULTY;
    return !is_setback || ++state->setbacks < MOST_SETBACKS || fail_repeatedly(a, err);
}

bool ds_lockstep_send(ds_delivery *d, ds_lockstep_state *state, const ds_scripted_order *order,
                      ds_error *err)
{
    for (bool has_burnt = false; !has_burnt && !ds_cancelled(d->cancel);) {
        attempt a = {d, state, order};

        if (!wait_out(d, state->model, state->faults, err))
            return false;
        if (ds_cancelled(d->cancel))
            break;
        state->faults = 0;
        if (!play(&a, err) || (a.outcome != DONE && !recover(&a, err)))
            return false;
        has_burnt = a.has_burnt;
    }
    return true;
}

bool ds_lockstep_ask_status(ds_delivery *d, const ds_model *model, bool *answers, ds_error *err)
{
    ds_answer last = {0};

    if (!interview(d, &model, &last, err))
        return false;
    *answers = last.kind != DS_ANSWER_NONE;
    if (last.kind == DS_ANSWER_PLAIN &&
        !ask(d, model, &d->talk.language->lockstep->condition, &last, err))
        return false;
    hear(d, last.faults, false);
    return true;
}
