/* job_records.h - the server's record of each job, joined to the job's account.
 *
 * CUPS gives its numbers again once its spool has been emptied, so only a uuid ties a record to a
 * job. A job that came by another way has a record too, with no file. One that a door refused
 * has the number 0, and never has a uuid. */
#ifndef DS_SERVER_JOB_RECORDS_H
#define DS_SERVER_JOB_RECORDS_H

#include "base/error.h"
#include "json/wire.h"

/* The columns that the functions here need of a record. */
#define JOB_RECORD                                                                                 \
    "id, printer, title, kind, labels, created, cups_id, uuid, released, request, outcome_json,"   \
    " door_json, file NOT NULL AS stored, json_extract(source_json, '$.resumed_by') AS "           \
    "resumed_by,"                                                                                  \
    " json_extract(source_json, '$.part_of') AS part_of, source_json->'list' AS list_json"

bool job_record_find(const char *id, json_t **record, ds_error *err);

/* Gives records to the jobs that have come from lp and phones. */
bool job_records_catch_up(ds_error *err);

/* For when the store has been replaced, and may lack any of them. */
void job_records_start_over(void);

/* NULL if the record is from format 1, and CUPS has no job that it can be shown to belong to. */
const char *job_record_uuid(json_t *record);

/* The account as it stands, which is kept once the job has ended, since CUPS forgets. */
json_t *job_record_account(json_t *record);

/* The same once the job has ended, the time is up, this thread's client has left or `gives_up` is
 * true. That may be NULL. */
json_t *job_record_await(json_t *record, int seconds, bool (*gives_up)(const void *context),
                         const void *context);

/* The account that was kept, or else one that knows nothing. It asks nobody. */
json_t *job_record_kept_account(const json_t *record);

/* What the API shows. Takes over `account`. */
json_t *job_record_show(const json_t *record, json_t *account);

#endif
