/* delivery.h - hands a job's labels to the printer, so that each comes out once.
 *
 * An order is a sheet with its copies, or a format. For each: wait, add it, write it, close it. */
#ifndef DS_DELIVERY_DELIVERY_H
#define DS_DELIVERY_DELIVERY_H

#include <stdbool.h>

#include "base/cancel.h"
#include "delivery/window.h"
#include "printer/model.h"

typedef struct {
    ds_talk talk;
    ds_window window;
    ds_cancel cancel;
    const ds_model *model; /* that the job is made for; may be NULL */
    bool asks;
    ds_bytes greeting; /* opens a job that asks nothing */
    int speed;         /* in hundredths of a mm a second, at which it is taken to print */

    bool has_started, has_tried_receipt;
    bool is_within_label, was_broken_off;
    int64_t latest_um; /* the paper that the latest order takes */
    bool has_dropped;  /* the printer was told to drop what it held */
    double free_at;    /* when a printer that tells nothing should have printed all */
} ds_delivery;

/* `speed` is 0 if the job sets none. */
ds_delivery ds_delivery_to(const ds_device *device, const ds_language *language, bool asks,
                           int speed, ds_cancel cancel);

/* How many copies of a sheet with so many labels one order may have. */
int ds_delivery_most_copies(const ds_delivery *delivery, int labels);

/* Sets *model to the one that the printer has `told` of, if any. Fails if its head differs. */
bool ds_delivery_check_model(const ds_model **model, const char *told, ds_error *err);

/* Waits until the printer has no fault and has room for so many labels, or the job is cancelled.
 * Fails if it is lost, is another model, or has another roll than `media`. */
bool ds_delivery_wait(ds_delivery *delivery, ds_media media, int labels, ds_error *err);

/* Waits only until the printer has been reached, or the job is cancelled. */
bool ds_delivery_reach(ds_delivery *delivery, ds_error *err);

/* Each copy has `across` labels. `um` is the paper that the order takes. */
void ds_delivery_add(ds_delivery *delivery, int copies, int across, int64_t um);

bool ds_delivery_write(ds_delivery *delivery, const void *bytes, size_t size, ds_error *err);

/* Between two parts of a label: waits until the printer has taken in the first. If it has stopped,
 * the label `was_broken_off`, and the rest is not to be written. */
bool ds_delivery_pause(ds_delivery *delivery, ds_error *err);

/* After a page that only feeds the tape out, whose receipt must not be left for the next job. */
void ds_delivery_await_feed(ds_delivery *delivery);

/* Sets *is_lost if the printer has discarded the order, which must then be sent again. */
bool ds_delivery_close(ds_delivery *delivery, int labels, bool *is_lost, ds_error *err);

/* After the last order, however the job ends: waits until all is accounted for, or the printer has
 * long been silent. After a cancel it waits only briefly, and has the printer drop what it can. */
bool ds_delivery_finish(ds_delivery *delivery, ds_error *err);

/* After the job's last bytes: lets go of the printer. */
bool ds_delivery_end(ds_delivery *delivery, bool has_ended_job, ds_error *err);

/* Asks once, for the device to hear. Sets *answers. */
bool ds_delivery_ask_status(ds_delivery *delivery, bool *answers, ds_error *err);

#endif
