/* add.h - sets up a CUPS queue, or corrects one. */
#ifndef DS_QUEUE_ADD_H
#define DS_QUEUE_ADD_H

#include "options/given.h"

typedef struct {
    const char *name, *device, *model; /* the device may be a bare address */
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

/* Corrects the queue of that name. What is NULL stays as it is, and so do its defaults, the other
 * choices in its PPD, its sharing and a pause. */
typedef struct {
    const char *name, *device, *model, *media;
    int unattended_seconds;
} queue_changes;

bool queue_change(const queue_changes *changes, ds_error *err);

bool queue_set_media(const char *queue, const char *media, int unattended_seconds, ds_error *err);

#endif
