/* settings.h - what a Zebra keeps from one format to the next, as the fewest commands that set it.
 * They are an array as in effects.h. */
#ifndef DS_PORT_SETTINGS_H
#define DS_PORT_SETTINGS_H

#include "port/effects.h"

/* Undoes all settings that move or change ink, but for the label's size. */
#define DS_ZPL_NEUTRAL "^XA^MUd,200,200^JMA^LH0,0^LS0^PON^PMN^LRN^FWN,0^CFA,9,5^CI0^BY2,3,10^XZ\n"

void ds_zpl_settings_add(GArray *settings, const ds_zpl_command *command);

/* Whether ^MCN is in force. */
bool ds_zpl_settings_keep_fields(const GArray *settings);

/* As a format that prints nothing, unless there are none. */
void ds_zpl_settings_write(const GArray *settings, ds_buffer *out);

/* Takes out what must not pass to another sender: the label's size, and the pitch that
 * dotsnap's own ZPL states. */
void ds_zpl_settings_share(GArray *settings);

/* A real Zebra keeps a job's size and origin, and would cut off the next one's ink. This writes a
 * format that puts back those which are in `settings` and not in `shared`, if there are any. */
void ds_zpl_settings_undo(const GArray *settings, const GArray *shared, int width_dots,
                          int length_dots, ds_buffer *out);

#endif
