/* raw.h - the two doors that stand in for a Zebra: a raw port, and Browser Print. */
#ifndef DS_SERVER_DOORS_RAW_H
#define DS_SERVER_DOORS_RAW_H

#include "server/doors/door.h"

extern const door_kind raw_door, browser_print_door;

#endif
