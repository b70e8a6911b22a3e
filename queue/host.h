/* host.h - what a job takes from the machine: the library itself reads no environment. */
#ifndef DS_QUEUE_HOST_H
#define DS_QUEUE_HOST_H

#include <limits.h>

#include "input/request.h"

#define HOST_STATE_FOLDER "/var/lib/dotsnap"

const char *host_scratch_folder(void);

/* Under CUPS's own folder, which a filter may read whatever confines it. It holds the shop's
 * settings too. */
const char *host_template_folder(void);
const char *host_counter_folder(void);
const char *host_shelf_folder(void);

/* Where the filter keeps what outlasts a job, such as "journal". */
void host_state_folder(const char *name, char folder[PATH_MAX]);

/* The file of a queue's stored ZPL. Gives `path`, or NULL if no queue is named. */
const char *host_memory_path(const char *queue, char path[PATH_MAX]);

/* Call once, at the start. */
void host_prepare_process(void);

/* Sets the folders and the date. */
void host_describe(ds_request *request);

/* The `write` of a device, to standard output. */
bool host_write(void *unused, const void *bytes, size_t size, ds_error *err);

#endif
