/* wrong_door.h - notes on a door what came that it cannot take, and which kind would take it. */
#ifndef DS_SERVER_DOORS_WRONG_DOOR_H
#define DS_SERVER_DOORS_WRONG_DOOR_H

#include "server/doors/door.h"

/* A request for which the door has no route. */
void wrong_door_note_request(door *d, const char *from, const char *method, const char *path);

typedef enum { WRONG_DOOR_NOT_HTTP, WRONG_DOOR_SECURE, WRONG_DOOR_PLAIN } wrong_connection;

void wrong_door_note_connection(door *d, const char *from, wrong_connection what);

#endif
