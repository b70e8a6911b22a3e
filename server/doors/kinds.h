/* kinds.h - the one table of the kinds of door. */
#ifndef DS_SERVER_DOORS_KINDS_H
#define DS_SERVER_DOORS_KINDS_H

#include "server/doors/door.h"

/* Up to a NULL. */
extern const door_kind *const door_kinds[];

/* NULL if there is none of that name. */
const door_kind *door_kind_find(const char *name);

#endif
