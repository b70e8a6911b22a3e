/* send.h - hands a job to CUPS, as a parcel. */
#ifndef DS_CLI_SEND_H
#define DS_CLI_SEND_H

#include <stdbool.h>

#include "cli/local_job.h"

bool send_job(const local_job *local, int *id, ds_error *err);

#endif
