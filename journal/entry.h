/* entry.h - writes the record of one file of a job. */
#ifndef DS_JOURNAL_ENTRY_H
#define DS_JOURNAL_ENTRY_H

#include <stdbool.h>

#include "base/cancel.h"
#include "journal/database.h"
#include "options/given.h"

typedef struct {
    const char *uuid;
    /* When CUPS last ended the job, or 0. A user's restart has a new one, and so a new record. */
    int64_t round;
    const char *run; /* the same for the files of a job, and another each time that it is started */
    int cups_id;
    const char *printer, *user, *title;
    const char *reprint_of; /* the uuid of the job whose labels it has; may be NULL */
} journal_job;

/* All zeros can be closed. */
typedef struct {
    const char *folder;
    sqlite3 *database;
    bool
        must_wait; /* an earlier file of the job was stopped short, so this one has no record yet */
    int64_t id;
    int running;      /* its file */
    int64_t reserved; /* labels that its row counts as sent */
    int64_t reserved_at, stride;
} journal_entry;

/* Finds the record that an earlier run has left, once that run has ended, or else makes one. Gives
 * where to go on, and adds the options that make the labels the same. */
bool journal_entry_open(journal_entry *entry, const char *folder, const journal_job *job,
                        ds_cancel cancel, ds_progress *start, ds_options *again, ds_error *err);

typedef struct {
    const char *kind;
    int64_t labels; /* 0 if not known */
    const char *first_serial, *last_serial;
    const ds_options *again;
} journal_plan;

bool journal_entry_plan(journal_entry *entry, const journal_plan *plan, ds_error *err);

/* These follow the calls of a ds_device. */
bool journal_entry_advance(journal_entry *entry, const ds_progress *progress, int64_t limit,
                           ds_error *err);
bool journal_entry_doubt(journal_entry *entry, int64_t first, int64_t last, ds_error *err);
bool journal_entry_fault(journal_entry *entry, const char *fault, bool begins, ds_error *err);

/* The state is done, cancelled, failed or interrupted. The problem may be NULL. */
bool journal_entry_end(journal_entry *entry, const char *state, const ds_progress *progress,
                       const ds_error *problem, ds_error *err);

void journal_entry_close(journal_entry *entry);

#endif
