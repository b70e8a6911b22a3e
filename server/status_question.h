/* status_question.h - asks a printer for its status, with a job that a worker has checked. */
#ifndef DS_SERVER_STATUS_QUESTION_H
#define DS_SERVER_STATUS_QUESTION_H

#include "queue/queue.h"
#include "queue/status.h"
#include "json/wire.h"

/* Starts as {0}. */
typedef struct {
    bool only_reaches; /* may be set before asking */
    char queue[QUEUE_NAME_SIZE];
    ds_options options;
    wire_message packed; /* has a fault if the queue's options are wrong; nothing is then asked */
    printer_status status;
    bool has_problem; /* the printer cannot print, or there is none */
    ds_error problem;
} status_question;

/* Fails only if the worker gives no answer. */
bool status_question_ask(const char *printer, status_question *q, ds_error *err);

void status_question_free(status_question *q);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(status_question, status_question_free)

#endif
