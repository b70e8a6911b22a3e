/* ledger.h - which of one sender's jobs have been printed, for the answers that say so. */
#ifndef DS_SERVER_DOORS_LEDGER_H
#define DS_SERVER_DOORS_LEDGER_H

#include "json/wire.h"

/* Starts as zeros. */
typedef struct {
    GQueue open;     /* the jobs that have not been seen to end, oldest first */
    int64_t formats; /* that have been sent, printing or not */
    int64_t jobs, ended;
    bool has_lost;       /* a job was refused or cancelled, or left a label in doubt */
    bool is_unconfirmed; /* a job went to a printer that does not tell what it has printed */
} ledger;

void ledger_free(ledger *l);

/* Takes over the record, which is NULL for formats that print nothing. */
void ledger_add(ledger *l, json_t *record, int formats);

/* Notes the jobs that have ended. */
void ledger_update(ledger *l);

/* All from the first of the oldest open job. */
int ledger_formats_held(const ledger *l);

void ledger_withdraw_all(ledger *l);

#endif
