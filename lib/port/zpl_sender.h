/* zpl_sender.h - the settings of one sender of ZPL, and those that all of a queue's senders share.
 */
#ifndef DS_PORT_ZPL_SENDER_H
#define DS_PORT_ZPL_SENDER_H

#include "port/memory.h"

/* What one sender has set, as ZPL. It starts as zeros but for the size, and then takes over what
 * the queue has been set to outside any label; another sender who comes between two of its jobs
 * does not disturb it. */
typedef struct {
    int width_dots, length_dots; /* of a real Zebra's labels; zeros if the ZPL is drawn */
    bool has_begun;
    ds_buffer settings;
    ds_buffer background; /* the fields that ^MCN keeps */
} ds_zpl_sender;

/* What the queue has been set to outside any label. */
GArray *ds_zpl_shared_settings(ds_zpl_memory *memory);

/* Takes that over, and then the habits, which may be NULL. Does nothing if it has begun. */
void ds_zpl_sender_begin(ds_zpl_sender *sender, ds_zpl_memory *memory, const char *habits);

ds_zpl_sender ds_zpl_sender_copy(const ds_zpl_sender *sender);
void ds_zpl_sender_free(ds_zpl_sender *sender);

/* What a client's next connection goes on from: all its settings but the label's size, and what the
 * queue was set to then. The text is to be freed, and is empty if the two are the same. */
char *ds_zpl_habits_of(const ds_zpl_sender *sender, ds_zpl_memory *memory);

#endif
