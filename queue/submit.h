/* submit.h - hands a job to CUPS, and sees it through. */
#ifndef DS_QUEUE_SUBMIT_H
#define DS_QUEUE_SUBMIT_H

#include <glib.h>
#include <stdio.h>

#include "options/given.h"

typedef struct {
    const char *queue;
    const char *name;          /* may be NULL */
    const ds_options *options; /* of which CUPS gets those that it acts on; may be NULL */
    bool is_held;

    /* These are sent in turn, and any may be NULL. The head is that of a packed job. */
    GBytes *head, *bytes;
    FILE *file;
} submission;

/* Fails with "busy" if CUPS has as many jobs as it takes. */
bool submit_upload(const submission *job, int *id, ds_error *err);

/* Adds a document to a job that has been made. cupsLastErrorString says why it failed. */
bool submit_document(const submission *job, int id, const char *format, bool is_last);

/* Fails unless CUPS has the queue that slips= names. */
bool submit_check_slips_queue(const char *queue, bool must_be_shared, ds_error *err);

typedef struct {
    int state; /* an ipp_pstate_t */
    char reasons[512];
    char message[DS_MESSAGE_SIZE];
    int jobs; /* that have not ended */
} queue_condition;

queue_condition submit_ask_queue(const char *queue);

typedef struct {
    int job_state; /* an ipp_jstate_t */
    queue_condition queue;
    int sent;
    char message[DS_MESSAGE_SIZE];
} job_progress;

/* Is called 20 times a second while a job is under way. If it fails, so does the wait. */
typedef bool submit_watcher(void *context, int polls, const job_progress *now, ds_error *err);

/* Waits until the job is done or held, and fails if it ends otherwise or its queue is paused. */
bool submit_wait(const char *queue, int id, submit_watcher *watch, void *context, job_progress *now,
                 ds_error *err);

#endif
