/* lockstep.h - delivery to a printer that must answer each command before it takes the next.
 *
 * An order counts as sent only from the cue at which it may mark the paper. A fault before that is
 * waited out, and the order begins again. After it, the copies that the printer has not counted are
 * in doubt, and are never sent again. Either way the printer is brought out of its job. */
#ifndef DS_DELIVERY_LOCKSTEP_H
#define DS_DELIVERY_LOCKSTEP_H

#include <stdbool.h>

#include "delivery/delivery.h"
#include "printer/lockstep.h"

/* Starts as zeros. */
typedef struct {
    const ds_model *model; /* as the printer has told it */
    unsigned faults;       /* that it last stopped for */
    int setbacks;          /* since a label last came out */
} ds_lockstep_state;

typedef struct {
    const uint8_t *bytes;
    size_t size;
    const ds_script *script;
    int copies, across;
    double length_mm; /* of each */
} ds_scripted_order;

/* Before an order is written: asks the printer what it is, once, and changes *model to that. Fails
 * if it is silent, or if sheets for *model would not be true on it. */
bool ds_lockstep_meet(ds_delivery *delivery, ds_lockstep_state *state, const ds_model **model,
                      ds_error *err);

/* Ends when each copy has come out or is in doubt, or when the job is cancelled before the first.
 */
bool ds_lockstep_send(ds_delivery *delivery, ds_lockstep_state *state,
                      const ds_scripted_order *order, ds_error *err);

/* As ds_delivery_ask_status. */
bool ds_lockstep_ask_status(ds_delivery *delivery, const ds_model *model, bool *answers,
                            ds_error *err);

#endif
