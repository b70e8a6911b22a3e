/* request.h - the start of an IPP request to CUPS. */
#ifndef DS_QUEUE_REQUEST_H
#define DS_QUEUE_REQUEST_H

#include <cups/cups.h>

/* With no queue, it is about the whole server. */
ipp_t *queue_request(ipp_op_t operation, const char *queue, const char *user);

#endif
