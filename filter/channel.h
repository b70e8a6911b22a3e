/* channel.h - the filter's two ways to its backend: standard output, and CUPS's back channel. */
#ifndef DS_FILTER_CHANNEL_H
#define DS_FILTER_CHANNEL_H

#include <stdbool.h>

#include "base/cancel.h"
#include "printer/language.h"

/* Whether the queue's backend can bring an answer back. */
bool channel_is_two_way(void);

/* Sends a job's first bytes, which must be whole commands, and waits as channel_drain does.
 *
 * The socket backend reads its first block before it connects, and a cancel can end it as soon as
 * it has sent that. From then on it passes everything on. */
bool channel_open(ds_bytes bytes, ds_cancel cancel, ds_error *err);

/* Waits until the backend has reached the printer, and has passed on all that it was given. */
bool channel_drain(ds_cancel cancel, ds_error *err);

bool channel_is_lost(void);

/* Waits at most that long for bytes, and gives their number. */
size_t channel_receive(uint8_t *bytes, size_t room, double seconds);

#endif
