/* host.h - what a job takes from the machine: the library itself reads no environment. */
#ifndef DS_QUEUE_HOST_H
#define DS_QUEUE_HOST_H

#include "job/job.h"

const char *host_scratch_folder(void);

/* Under CUPS's own folder, which a filter may read whatever confines it. */
const char *host_template_folder(void);

/* Each page needs the same few megabytes, which the C library would else give back to the system
 * and have cleared again. Call once, at the start. */
void host_keep_memory(void);

/* Sets the folders and the date. */
void host_describe(ds_job *job);

#endif
