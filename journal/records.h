/* records.h - reads the records of the jobs that the user may see: their own, or an
 * administrator's all. */
#ifndef DS_JOURNAL_RECORDS_H
#define DS_JOURNAL_RECORDS_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

enum { JOURNAL_MOST_NEWS = 10000 };

/* What is 0 or empty matches all. */
typedef struct {
    const char *uuid, *printer;
    int cups_id;
    int64_t since;
    int most;

    /* Unless it is 0, this asks for a part of the news: `most` jobs, with all their records, of
     * those that are open or have changed since then. Each record has the "part_end" that is the
     * next part's `after`. Only the latest JOURNAL_MOST_NEWS records are looked through. */
    int64_t changed_since, after;
} journal_wish;

/* A list, newest first, with a record for each file of a job. */
bool journal_records(const char *folder, const journal_wish *wish, json_t **records, ds_error *err);

#endif
