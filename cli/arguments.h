/* arguments.h - the command line after the subcommand's name. */
#ifndef DS_CLI_ARGUMENTS_H
#define DS_CLI_ARGUMENTS_H

#include <stdbool.h>

#include "options/given.h"
#include "json/json.h"

enum { MOST_WORDS = 32 };

typedef struct {
    const char *words[MOST_WORDS];
    int word_count;
    const char *file; /* the first, if there are several */
    char **files;
    int file_count;
    const char *model;
    const char *queue;
    const char *output;
    const char *dpi;
    bool share;
    bool json, each;
    bool help;
    ds_options options;

    /* With --json: the diagnostics as they come, and what else the command has to say. */
    json_writer writer;
    json_t *result;
} arguments;

/* `allowed` has the letter of each flag that the subcommand takes: m, d, o, O (--output), D
 * (--dpi), J (--json), F for a file, B for several files, and W for several words. argv[0] is the
 * subcommand's name. */
bool arguments_parse(arguments *args, int argc, char **argv, const char *allowed, ds_error *err);

/* The `take` of a report whose context is the arguments. As text, it leaves out notes and details.
 */
void arguments_tell(void *context, const ds_diagnostic *diagnostic);

#endif
