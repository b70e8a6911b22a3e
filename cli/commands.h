/* commands.h - the subcommands of dotsnap. */
#ifndef DS_CLI_COMMANDS_H
#define DS_CLI_COMMANDS_H

#include <stdbool.h>

#include "cli/arguments.h"
#include "job/job.h"

bool command_render(arguments *args, ds_error *err);
bool command_preview(arguments *args, ds_error *err);
bool command_check(arguments *args, ds_error *err);
bool command_print(arguments *args, ds_error *err);
bool command_grade(arguments *args, ds_error *err);
bool command_templates(arguments *args, ds_error *err);
bool command_models(arguments *args, ds_error *err);
bool command_add_printer(arguments *args, ds_error *err);
bool command_status(arguments *args, ds_error *err);
bool command_calibrate(arguments *args, ds_error *err);

/* Saves a job's labels as PNG files or as one PDF, by the path's ending. */
bool preview_save(const ds_job *job, const char *path, ds_error *err);

#endif
