/* conversation.h - one program's talk with what it takes for a printer: its bytes become jobs, and
 * its questions are answered. One thread at a time may use it. */
#ifndef DS_SERVER_DOORS_CONVERSATION_H
#define DS_SERVER_DOORS_CONVERSATION_H

#include "port/zpl_job.h"
#include "server/doors/ledger.h"
#include "server/doors/real_printer.h"

typedef struct {
    ds_buffer answers; /* the owner sends them, and takes them out */

    /* It was asked whether all had been printed, and all had not. A printer has no words for that,
     * so it answers nothing more, and the owner hangs up. */
    bool is_mute;

    door *door;
    char *from;
    real_printer printer;
    ds_splitter splitter;
    ds_zpl_sender sender;
    ledger ledger;
    GQueue waiting;    /* the questions that are answered when the jobs before them are printed */
    bool has_promised; /* an answer has said that the printer tells what it has printed */
    bool wants_news;
    unsigned told_faults;
    bool takes_requests; /* each of which is one job, since its sender hears of a refusal */
    bool has_refused;
    ds_error refusal;          /* the latest */
    bool has_recalled_unknown; /* such a job is unconfirmed though the printer answers */
} conversation;

/* The door must outlive it. */
conversation *conversation_new(door *d, const real_printer *printer, const char *from);
void conversation_free(conversation *c);

/* False if nothing more can be made of the stream. Jobs then shows why. */
bool conversation_hear(conversation *c, const void *bytes, size_t size, ds_flow flow);

/* Prints what is whole. Until then, formats that follow each other gather into one job. */
void conversation_print(conversation *c);

/* The same for a stream that broke off. What had begun is refused. */
void conversation_break_off(conversation *c);

/* For bytes that are whole in themselves, such as a request's. More may follow. Fails if any of
 * them were refused. */
bool conversation_hear_all(conversation *c, GBytes *bytes, ds_error *err);

/* Adds the answers that have become due. True if more will. */
bool conversation_tend(conversation *c);

#endif
