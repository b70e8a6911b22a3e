/* talk.h - questions to a printer, and its answers.
 *
 * Answers do not say which question they are for. So no label is sent while a question to a printer
 * that answers is open, and all open questions are then about the same labels. */
#ifndef DS_DELIVERY_TALK_H
#define DS_DELIVERY_TALK_H

#include <stdbool.h>

#include "delivery/device.h"

/* Starts with its first two members. */
typedef struct {
    const ds_language *language;
    const ds_device *device;
    bool only_hears;   /* the printer knows no question, but tells unasked how each label goes */
    bool ignores_roll; /* what this model says of it means nothing */

    bool is_open;                                              /* bytes have been written */
    bool answers;                                              /* it has done so in this job */
    bool refuses;                                              /* it does not know the question */
    enum { DS_OUTSIDE_JOB, DS_CLAIMING, DS_INSIDE_JOB } stage; /* of a dialogue */
    int questions;                                             /* that are open */
    double asked_at, heard_at;

    ds_status status;
    bool has_had_fault;
    bool has_news;      /* an answer has come since this was last cleared */
    int receipts;       /* that have not been matched with a label yet */
    bool has_forgotten; /* it left questions unanswered without a fault, as when switched off */

    uint8_t reply[4096];
    size_t reply_size;
} ds_talk;

static inline double ds_talk_now(const ds_talk *talk)
{
    return talk->device->now ? talk->device->now(talk->device->context) : 0;
}

/* The first bytes of a job must be whole commands, and short. */
bool ds_talk_say(ds_talk *talk, ds_bytes bytes, ds_error *err);

bool ds_talk_ask(ds_talk *talk, ds_error *err);

/* Waits at most so long for a reply, and gives whether one came. */
bool ds_talk_listen(ds_talk *talk, double seconds);

#endif
