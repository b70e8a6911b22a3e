/* add.h - sets up a CUPS queue. */
#ifndef DS_QUEUE_ADD_H
#define DS_QUEUE_ADD_H

#include "options/given.h"

typedef struct {
    const char *name, *device, *model;
    const ds_options *defaults;
    bool share;

    /* If not 0, nobody is there to read lpadmin's words or to give it a password, and it has this
     * long. */
    int unattended_seconds;
} new_queue;

/* Stores the name of the model's usual media in *assumed_media if the defaults name none, and else
 * NULL. */
bool queue_add(const new_queue *queue, const ds_report *report, const char **assumed_media,
               ds_error *err);

#endif
