/* epos.h - the door for tills that post Epson's ePOS-Print XML, and for Zebra's /pstprnt. */
#ifndef DS_SERVER_DOORS_EPOS_H
#define DS_SERVER_DOORS_EPOS_H

#include "server/doors/door.h"

extern const door_kind epos_door;

#endif
