/* commands.h - the subcommands of dotsnap. */
#ifndef DS_CLI_COMMANDS_H
#define DS_CLI_COMMANDS_H

#include <stdbool.h>

#include "cli/arguments.h"

bool command_render(arguments *args, ds_error *err);
bool command_preview(arguments *args, ds_error *err);
bool command_check(arguments *args, ds_error *err);
bool command_print(arguments *args, ds_error *err);
bool command_jobs(arguments *args, ds_error *err);
bool command_reprint(arguments *args, ds_error *err);
bool command_grade(arguments *args, ds_error *err);
bool command_templates(arguments *args, ds_error *err);
bool command_counters(arguments *args, ds_error *err);
bool command_models(arguments *args, ds_error *err);
bool command_options(arguments *args, ds_error *err);
bool command_add_printer(arguments *args, ds_error *err);
bool command_backup(arguments *args, ds_error *err);
bool command_restore(arguments *args, ds_error *err);
bool command_settings(arguments *args, ds_error *err);
bool command_find_printers(arguments *args, ds_error *err);
bool command_status(arguments *args, ds_error *err);
bool command_calibrate(arguments *args, ds_error *err);

/* Becomes the server, which reads the words after the first itself. */
bool command_serve(char **words, ds_error *err);

#endif
