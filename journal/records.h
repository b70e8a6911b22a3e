/* records.h - reads the records of the jobs that the user may see: their own, or an
 * administrator's all. */
#ifndef DS_JOURNAL_RECORDS_H
#define DS_JOURNAL_RECORDS_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* What is 0 or empty matches all. */
typedef struct {
    const char *uuid, *printer;
    int cups_id;
    int64_t since;
    int most;
} journal_wish;

/* A list, newest first, with a record for each file of a job. */
bool journal_records(const char *folder, const journal_wish *wish, json_t **records, ds_error *err);

#endif
