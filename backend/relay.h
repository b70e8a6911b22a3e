/* relay.h - passes a job to its port, and the printer's answers to the filter. */
#ifndef DS_BACKEND_RELAY_H
#define DS_BACKEND_RELAY_H

#include <stdbool.h>

/* A filter that is cancelled still finishes its label. From now on, SIGTERM ends the relay only if
 * the port takes nothing more. */
void relay_outlast_cancel(void);

/* Runs until the input ends. Returns false if the port has gone. */
bool relay_run(int input, int port);

#endif
