/* admin.h - what only an administrator of CUPS may ask of it. A refusal has the code "forbidden".
 */
#ifndef DS_QUEUE_ADMIN_H
#define DS_QUEUE_ADMIN_H

#include "base/buffer.h"

typedef struct {
    char uri[1024], make_and_model[256], id[1024];
} found_device;

typedef DS_ARRAY(found_device) found_devices;

/* Has CUPS search USB and the network, which takes some seconds. The caller frees the items. */
bool admin_find_devices(found_devices *devices, ds_error *err);

/* CUPS cancels the queue's jobs. */
bool admin_remove_queue(const char *name, ds_error *err);

bool admin_resume_queue(const char *name, ds_error *err);

bool admin_fail_forbidden(ds_error *err);

#endif
