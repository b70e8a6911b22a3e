/* wider_tape.h - a queue has the tape that was last heard of, and a job that is refused for that
 * would never reach the printer to hear of a wider one. */
#ifndef DS_SERVER_WIDER_TAPE_H
#define DS_SERVER_WIDER_TAPE_H

#include "server/order.h"

/* As order_ask, but a refusal stands only once the printer has been asked for its tape. */
bool wider_tape_ask(order *o, const char *task, json_t *ask, wire_message *answer, ds_error *err);

#endif
