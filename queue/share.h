/* share.h - what makes a queue show phones and driverless clients the label that it really has.
 *
 * They offer a queue's ready media, which cupsd takes to be those of its PPD's sizes that are in
 * the server's one list, ReadyPaperSizes. */
#ifndef DS_QUEUE_SHARE_H
#define DS_QUEUE_SHARE_H

#include <limits.h>
#include <stdbool.h>

#include "printer/model.h"

/* Writes the PPD again with only that size and its stand-in, into a scratch file that the caller
 * removes. */
bool share_write_ppd(const char *ppd, const ds_model *model, ds_media media, char path[PATH_MAX],
                     ds_choice_name *size, ds_error *err);

/* Adds the size to the server's list if it is not there, and waits until the server has read it. */
bool share_list_size(const char *size, ds_error *err);

#endif
