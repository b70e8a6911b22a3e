/* status.h - asks a printer, through its queue, whether it is ready. */
#ifndef DS_QUEUE_STATUS_H
#define DS_QUEUE_STATUS_H

#include "base/error.h"

typedef enum {
    STATUS_UNKNOWN,
    STATUS_READY,
    STATUS_PRINTING,
    STATUS_SILENT,
    STATUS_FAULTY,
    STATUS_PAUSED,
    STATUS_UNREACHABLE
} printer_state;

/* Starts as {0}. */
typedef struct {
    printer_state state;
    unsigned faults;
    char roll[64]; /* that it says is loaded, as a value of media=; or empty */
} printer_status;

/* The title and the file of the job that puts the question. */
#define STATUS_TITLE "dotsnap's question about the status"
#define STATUS_COMMAND "#CUPS-COMMAND\nReportStatus\n"

/* With this option, that job only sees whether the printer can be reached. */
#define STATUS_ONLY_REACH "x-only-reach"

/* What its message starts with if the printer has named its roll. */
#define STATUS_ROLL "the printer is loaded with "

/* Hands that job to CUPS. */
typedef bool status_sender(void *context, int *id, ds_error *err);

/* Sends the job only if the queue is idle. Fails, with the status filled in, if the printer cannot
 * print. */
bool status_ask(const char *queue, status_sender *send, void *context, printer_status *status,
                ds_error *err);

/* Whether CUPS is trying in vain to reach the printer. It takes half a second to be sure. */
bool status_is_away(const char *queue);

#endif
