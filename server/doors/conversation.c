#include "server/doors/conversation.h"

#include "options/kept.h"
#include "port/zpl_halves.h"
#include "port/zpl_origin.h"
#include "queue/jobs.h"
#include "server/doors/door_jobs.h"
#include "server/doors/guard.h"
#include "server/doors/kept_zpl.h"

/* A sender that never reads is given no more than it could have. */
enum { MOST_UNREAD = 64 << 10, MOST_WAITING = 4096, ENOUGH_FOR_A_JOB = 256 << 10 };

typedef struct {
    ds_question question;
    int64_t jobs_before;
} waiting_question;

static void start_stream(conversation *c)
{
    ds_splitter_free(&c->splitter);
    c->splitter = (ds_splitter){c->printer.takes_text_as_receipt,
                                .receipts.are_drawn = !c->printer.speaks_escpos};
}

conversation *conversation_new(door *d, const real_printer *printer, const char *from)
{
    conversation *c = g_new0(conversation, 1);

    c->door = d;
    c->from = g_strdup(from);
    c->printer = *printer;
    start_stream(c);
    return c;
}

void conversation_free(conversation *c)
{
    if (!c)
        return;
    ds_buffer_free(&c->answers);
    ds_splitter_free(&c->splitter);
    ds_zpl_sender_free(&c->sender);
    ledger_free(&c->ledger);
    g_queue_clear_full(&c->waiting, g_free);
    g_free(c->from);
    g_free(c);
}

static void note_refusal(conversation *c, const ds_error *why)
{
    c->refusal = *why;
    c->has_refused = c->ledger.has_lost = true;
}

static void refuse(conversation *c, const ds_error *why)
{
    door_refuse(c->door, &(door_job){c->printer.name, .from = c->from}, why);
    note_refusal(c, why);
}

typedef enum { TAKEN, FAULTY, NOT_TAKEN } outcome;

/* Nothing is said of a faulty one that may be parted. */
static outcome submit(conversation *c, const ds_buffer *file, const char *drawn_as,
                      const char *kept, int formats, bool may_be_parted)
{
    g_autoptr(GBytes) bytes = g_bytes_new(file->bytes, file->size);
    json_auto_t *options = json_pack("{ss* ss*}", "input", drawn_as, DS_KEPT_FILES, kept);
    door_job job = {c->printer.name, .from = c->from, .bytes = bytes, .options = options,
                    .may_be_parted = may_be_parted};
    json_t *record = NULL;
    outcome result = TAKEN;
    ds_error why;

    if (file->size > 0 && !door_print(c->door, &job, &record, &why)) {
        result = door_may_retry(&why) ? NOT_TAKEN : FAULTY;
        if (may_be_parted && result == FAULTY)
            return result;
        note_refusal(c, &why);
    }
    ledger_add(&c->ledger, record, formats);
    return result;
}

typedef enum { WHOLE, MAY_BE_PARTED, ONLY_STORES } manner;

static outcome submit_made(conversation *c, const ds_zpl_sender *before, const ds_piece_sent *piece,
                           ds_zpl_job *job, manner how)
{
    g_autofree char *size = NULL;
    ds_error why;

    if (job->stores || (job->recalls && job->bytes.size > 0)) {
        size = g_strdup_printf("%zu", job->bytes.size);
        ds_zpl_origin_write(before, piece, how == ONLY_STORES, &job->bytes);
    }
    if (ds_buffer_check(&job->bytes, &why))
        return submit(c, &job->bytes, job->must_be_drawn ? "zpl" : NULL,
                      size ? size : DS_STANDS_ALONE, job->formats, how == MAY_BE_PARTED);
    refuse(c, &why);
    return NOT_TAKEN;
}

/* Formats are one job only by the chance of arriving together, so a bad one is refused alone, and
 * what came with it is still stored. */
static void submit_zpl(conversation *c, const ds_piece_sent *piece)
{
    ds_zpl_sender before = ds_zpl_sender_copy(&c->sender);
    ds_piece_sent halves[2];
    ds_zpl_job job = {0};
    ds_error why;
    bool may_be_parted =
        !c->takes_requests && !door_is_closing(c->door) && ds_zpl_piece_halve(piece, halves);
    bool ok = kept_zpl_make(c->printer.name, c->from, &c->sender, piece, &job, &why);
    bool prints = job.bytes.size > 0;
    outcome result =
        ok ? submit_made(c, &before, piece, &job, may_be_parted ? MAY_BE_PARTED : WHOLE) : FAULTY;

    ds_buffer_free(&job.bytes);
    c->has_recalled_unknown |= job.recalls_unknown && c->printer.speaks_zpl;
    if (!ok) {
        refuse(c, &why);
    } else if (result == FAULTY && may_be_parted) {
        ds_zpl_sender_free(&c->sender);
        c->sender = ds_zpl_sender_copy(&before);
        submit_zpl(c, &halves[0]);
        submit_zpl(c, &halves[1]);
    } else if (result == FAULTY && prints && job.stores) {
        ds_zpl_job only_stores = {.stores = true};

        result = submit_made(c, &before, piece, &only_stores, ONLY_STORES);
        ds_buffer_free(&only_stores.bytes);
    }
    if (result == NOT_TAKEN && job.stores)
        kept_zpl_promise(c->printer.name, &before, piece);
    ds_zpl_sender_free(&before);
}

void conversation_print(conversation *c)
{
    ds_piece_sent piece = {0};
    ds_error why;

    if (ds_splitter_ready(&c->splitter) == 0)
        return;
    c->sender.width_dots = c->printer.speaks_zpl ? c->printer.width_dots : 0;
    c->sender.length_dots = c->printer.length_dots;
    if (!kept_zpl_take(c->printer.name, c->from, &c->splitter, &c->sender, &piece, &why))
        refuse(c, &why);
    else if (piece.opening == DS_OPENS_ZPL)
        submit_zpl(c, &piece);
    else
        submit(c, &piece.bytes, piece.must_be_drawn ? "escpos" : NULL, NULL, 0, false);
    ds_buffer_free(&piece.bytes);
}

static void say(conversation *c, const ds_question *question, const ds_printer_state *state)
{
    if (!c->is_mute && c->answers.size < MOST_UNREAD)
        ds_answer(question, state, &c->answers);
}

static void look_at_jobs(conversation *c)
{
    ledger_update(&c->ledger);

    bool is_silent = c->ledger.is_unconfirmed && !c->has_recalled_unknown;
    if (is_silent)
        real_printer_note_silence(&c->printer);
    c->is_mute |= c->ledger.has_lost || (is_silent && c->has_promised);
}

/* Many programs send on one connection and ask on another, so one that has sent nothing is told of
 * the whole queue. */
static void say_what_is_printed(conversation *c, const ds_question *question)
{
    ds_printer_state state = real_printer_state(&c->printer);

    state.never_confirms |= c->ledger.is_unconfirmed;
    state.formats_held =
        c->ledger.jobs > 0 ? ledger_formats_held(&c->ledger) : queue_count_waiting(c->printer.name);
    c->has_promised = !state.never_confirms;
    say(c, question, &state);
}

bool conversation_tend(conversation *c)
{
    const waiting_question *first = NULL;

    if (c->waiting.length > 0)
        look_at_jobs(c);
    while ((first = g_queue_peek_head(&c->waiting)) && first->jobs_before <= c->ledger.ended) {
        say_what_is_printed(c, &first->question);
        g_free(g_queue_pop_head(&c->waiting));
    }
    if (c->wants_news) {
        ds_printer_state state = real_printer_state(&c->printer);

        if (state.faults != c->told_faults)
            say(c, &(ds_question){DS_ASKS_FOR_NEWS, 1}, &state);
        c->told_faults = state.faults;
    }
    return !c->is_mute && (c->waiting.length > 0 || c->wants_news);
}

/* Some programs open every job with ~JA, which on a printer that is running finds nothing left. */
static void answer_at_once(conversation *c, const ds_question *question)
{
    bool is_news = question->kind == DS_ASKS_FOR_NEWS;

    if (is_news)
        c->wants_news = question->number != 0;
    if (is_news ? !c->wants_news : question->kind == DS_ASKS_TO_CANCEL && !c->ledger.open.length)
        return;

    ds_printer_state state = real_printer_state(&c->printer);
    if (is_news)
        c->told_faults = state.faults;
    if (question->kind == DS_ASKS_TO_CANCEL && state.faults)
        ledger_withdraw_all(&c->ledger);
    say(c, question, &state);
}

static void answer(conversation *c, const ds_question *question)
{
    waiting_question later = {*question, c->ledger.jobs};

    if (question->kind == DS_ASKS_HOST_STATUS) {
        look_at_jobs(c);
        say_what_is_printed(c, question);
    } else if (question->kind != DS_ASKS_SENSOR && question->kind != DS_ASKS_FOR_ECHO) {
        answer_at_once(c, question);
    } else {
        c->is_mute |= c->waiting.length == MOST_WAITING;
        if (!c->is_mute)
            g_queue_push_tail(&c->waiting, g_memdup2(&later, sizeof later));
        conversation_tend(c);
    }
}

static bool read_on(conversation *c, ds_flow flow, ds_error *err)
{
    const ds_splitter *splitter = &c->splitter;
    ds_question question;

    do {
        if (!ds_splitter_next(&c->splitter, flow, &question, err))
            return false;
        if (question.kind || flow != DS_STILL_SENDING ||
            ds_splitter_ready(splitter) >= ENOUGH_FOR_A_JOB)
            conversation_print(c);
        if (question.kind)
            answer(c, &question);
    } while (question.kind);
    if (ds_splitter_held(splitter) > (size_t)DOOR_MOST_JOB_MB << 20)
        return ds_fail(err, "too-large", "the job is over the limit of %d MB; send it in parts",
                       DOOR_MOST_JOB_MB);
    return true;
}

bool conversation_hear(conversation *c, const void *bytes, size_t size, ds_flow flow)
{
    ds_error why;

    ds_buffer_add(&c->splitter.input, bytes, size);

    bool ok = read_on(c, flow, &why);
    if (ok && flow == DS_ALL_SENT)
        conversation_break_off(c);
    if (ok)
        return true;
    conversation_print(c);
    refuse(c, &why);
    start_stream(c);
    return false;
}

void conversation_break_off(conversation *c)
{
    ds_error why;

    c->splitter.receipts.is_over = true;
    conversation_print(c);
    if (ds_splitter_is_in_job(&c->splitter)) {
        ds_error_set(&why, DS_FAULT_INPUT, "damaged-file", NULL,
                     "the other program stopped in the middle of a label, a receipt or a file, so "
                     "that one was not printed; send it again");
        refuse(c, &why);
    }
    start_stream(c);
}

bool conversation_hear_all(conversation *c, GBytes *bytes, ds_error *err)
{
    bool had_lost = c->ledger.has_lost;

    c->takes_requests = true;
    c->has_refused = false;
    conversation_hear(c, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), DS_ALL_SENT);
    if (!c->has_refused)
        return true;
    /* Its caller tells the sender, which is more than silence would. */
    c->ledger.has_lost = had_lost;
    *err = c->refusal;
    return false;
}
