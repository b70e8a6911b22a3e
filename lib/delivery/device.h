/* device.h - where a job's bytes go, and who hears what became of its labels. */
#ifndef DS_DELIVERY_DEVICE_H
#define DS_DELIVERY_DEVICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "printer/language.h"

/* Labels are numbered from 1 as they leave the printer. */
typedef struct {
    int64_t labels;  /* that the job has; 0 if that is not known yet */
    int64_t sent;    /* the last that may have reached the printer */
    int64_t settled; /* each up to this one has come out, or has been told as a doubt */
    int64_t printed; /* how many of those have come out */
    bool confirms;   /* the printer tells what has come out */
} ds_progress;

/* All but `write` may be NULL. */
typedef struct {
    /* Writes all the bytes, and may wait. */
    bool (*write)(void *context, const void *bytes, size_t size, ds_error *err);
    void *context;

    /* Only for a printer at the other end, rather than a file. The first waits at most so long for
     * bytes, and gives their number. The second writes the job's first bytes, and the third writes
     * none; both then wait until the printer has been reached, and has been handed all. */
    size_t (*receive)(void *context, uint8_t *bytes, size_t room, double seconds);
    bool (*open)(void *context, ds_bytes first, ds_error *err);
    bool (*drain)(void *context, ds_error *err);
    double (*now)(void *context); /* in seconds */

    ds_progress start; /* where an earlier run of the job ended, with all settled that was sent */

    /* The job is planned, and has its serial numbers. */
    bool (*begin)(void *context, const ds_progress *progress, ds_error *err);
    /* Told before any label that it counts as sent is written. No label after `limit` will be sent
     * before the printer has been heard again; that is 0 if the printer does not answer. */
    void (*advance)(void *context, const ds_progress *progress, int64_t limit);
    /* These labels have come out; or else they may or may not have. */
    void (*settle)(void *context, int64_t first, int64_t last, bool are_sure);
    /* Told of each answer; and with `is_silent`, when one that is due has not come. */
    void (*hear)(void *context, unsigned faults, bool is_silent);
    /* Told of each answer that says which roll is loaded. */
    void (*see_roll)(void *context, ds_media loaded);
} ds_device;

#endif
