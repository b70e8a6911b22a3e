/* exchange.h - a command to a printer that goes in lockstep, and its answer. */
#ifndef DS_DELIVERY_EXCHANGE_H
#define DS_DELIVERY_EXCHANGE_H

#include <stdbool.h>

#include "base/cancel.h"
#include "delivery/talk.h"
#include "printer/lockstep.h"

/* Gives the next answer, waiting until `end` at most; its kind is DS_ANSWER_NONE if none came. */
ds_answer ds_exchange_next(ds_talk *talk, const ds_model *model, double end);

/* Passes over all that the printer says until then, and over any half answer. */
void ds_exchange_rest(ds_talk *talk, const ds_model *model, double seconds);

/* Asks, and gives the answer, or the fault or refusal that came instead. Unless the question is
 * optional, it is put several times to a printer that is silent or busy. */
bool ds_exchange_ask(ds_talk *talk, const ds_model *model, const ds_question *question,
                     ds_cancel cancel, ds_answer *answer, ds_error *err);

#endif
