/* watch.h - a watched folder: each file that arrives is printed, or is given to a stored list. */
#ifndef DS_SERVER_DOORS_WATCH_H
#define DS_SERVER_DOORS_WATCH_H

#include "server/doors/door.h"

extern const door_kind watch_door;

#endif
