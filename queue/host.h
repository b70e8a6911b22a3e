/* host.h - what a job takes from the machine: the library itself reads no environment. */
#ifndef DS_QUEUE_HOST_H
#define DS_QUEUE_HOST_H

#include "input/request.h"

const char *host_scratch_folder(void);

/* Under CUPS's own folder, which a filter may read whatever confines it. */
const char *host_template_folder(void);
const char *host_counter_folder(void);

/* Call once, at the start. */
void host_prepare_process(void);

/* Sets the folders and the date. */
void host_describe(ds_request *request);

/* The `write` of a device, to standard output. */
bool host_write(void *unused, const void *bytes, size_t size, ds_error *err);

#endif
