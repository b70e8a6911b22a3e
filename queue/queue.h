/* queue.h - what a CUPS queue knows: its model and its defaults. For the filter and the command. */
#ifndef DS_QUEUE_QUEUE_H
#define DS_QUEUE_QUEUE_H

#include <stdbool.h>

#include "options/given.h"
#include "printer/model.h"

/* Reads the model, and the defaults that lpadmin or a settings dialog stored in the PPD. */
bool queue_read_ppd(const char *path, const ds_model **model, ds_options *options, ds_error *err);

/* Whether the options are from the PPD of a queue that was set up to be shared. */
bool queue_is_for_phones(const ds_options *options);

enum { QUEUE_NAME_SIZE = 256 };

/* Asks the server for a queue's `-default` options, and adds the user's own from lpoptions.
 * With no name it takes the default queue. Stores the queue's name in `found`. */
bool queue_fetch_defaults(const char *name, char found[QUEUE_NAME_SIZE], ds_options *options,
                          ds_error *err);

/* The same, and then the queue's PPD. */
bool queue_fetch(const char *name, char found[QUEUE_NAME_SIZE], const ds_model **model,
                 ds_options *options, ds_error *err);

#endif
