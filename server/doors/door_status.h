/* door_status.h - the state of a real printer, for clients that ask for it all the time. */
#ifndef DS_SERVER_DOORS_DOOR_STATUS_H
#define DS_SERVER_DOORS_DOOR_STATUS_H

#include "queue/status.h"

/* The printer is asked at most every two seconds, and this waits as long for its answer. After that
 * it is STATUS_UNREACHABLE if CUPS has not reached it, and else as before, or STATUS_UNKNOWN. A
 * queue that is gone is STATUS_UNREACHABLE too. */
printer_status door_status(const char *printer);

/* The same, waiting for another time. */
printer_status door_status_within(const char *printer, int ms);

/* Waits for the questions that are open. */
void door_status_stop(void);

#endif
