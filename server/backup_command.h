/* backup_command.h - what `dotsnap backup` and `dotsnap restore` become. */
#ifndef DS_SERVER_BACKUP_COMMAND_H
#define DS_SERVER_BACKUP_COMMAND_H

#include "base/error.h"

/* The command has opened the file. With no folder for the data, that is the service's if there is
 * one, and else the user's own. */
bool backup_command(bool restores, int descriptor, const char *data, ds_error *err);

#endif
