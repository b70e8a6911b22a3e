/* spooler.h - what the server asks of CUPS. */
#ifndef DS_SERVER_SPOOLER_H
#define DS_SERVER_SPOOLER_H

#include "base/error.h"
#include "json/wire.h"

/* Keeps CUPS from asking a terminal for a password. Each thread calls it. */
void spooler_prepare_thread(void);

/* Only a few requests at a time may wait for a printer or for lpadmin. End a wait that began. */
bool spooler_begin_wait(ds_error *err);
void spooler_end_wait(void);

/* The job is held, and prints only once it is released. Its uuid is to be freed. CUPS keeps the
 * `marks` with it: an object of texts. */
bool spooler_submit(const char *printer, const char *title, json_t *marks, GBytes *head,
                    GBytes *file, int *id, char **uuid, ds_error *err);

/* Removes a job that has just been submitted, and leaves no trace of it. */
void spooler_withdraw(const char *printer, int id);

/* These leave alone a job that has the number but another uuid. */
bool spooler_release(const char *printer, int id, const char *uuid, ds_error *err);
bool spooler_cancel(const char *printer, int id, const char *uuid, ds_error *err);

/* Has the queue forget what its cancelled jobs would have stored (port/memory_file.h). */
void spooler_tend_forecast(const char *printer);

/* Each queue's "name", "description", "device", "default", "state" and "faults". */
bool spooler_queues(json_t **queues, ds_error *err);

#endif
