/* request.h - the connection to CUPS, and the start of an IPP request. */
#ifndef DS_QUEUE_REQUEST_H
#define DS_QUEUE_REQUEST_H

#include <cups/cups.h>
#include <stdbool.h>

enum { QUEUE_PATIENCE_S = 10 };

/* This thread's connection, on which a call fails once CUPS has been silent for QUEUE_PATIENCE_S.
 * It is made again if it has broken, so the calls that send one document must share one result. */
http_t *queue_server(void);

/* Whether CUPS answers now, be it with a refusal. */
bool queue_server_answers(void);

/* With no queue, it is about the whole server. */
ipp_t *queue_request(ipp_op_t operation, const char *queue, const char *user);

#endif
