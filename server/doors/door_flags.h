/* door_flags.h - the flags of `dotsnap serve` that open doors, from the table of kinds. */
#ifndef DS_SERVER_DOORS_DOOR_FLAGS_H
#define DS_SERVER_DOORS_DOOR_FLAGS_H

#include "base/error.h"
#include "json/wire.h"

void door_flags_add(GOptionContext *parser);

/* After parsing: tells the guard whom to allow, and stores an array of the doors' settings. With
 * `wants_tls`, those that can speak it do. */
bool door_flags_read(bool wants_tls, json_t **doors, ds_error *err);

#endif
