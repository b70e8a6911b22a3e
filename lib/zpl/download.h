/* download.h - what can be told of a command that stores a file, without decoding a picture. */
#ifndef DS_ZPL_DOWNLOAD_H
#define DS_ZPL_DOWNLOAD_H

#include "zpl/command.h"

/* The name that a command's first parameter gives, without its device and extension. */
ds_zpl_word ds_zpl_stored_name(const ds_zpl_command *command);

/* Fails if a file's last command is a ~DG or ~DY whose data has not ended. A printer would wait for
 * the rest, and whatever labels followed are lost. */
bool ds_zpl_check_last_command(const ds_zpl_command *command, ds_error *err);

#endif
