/* arguments.h - the command line after the subcommand's name. */
#ifndef DS_CLI_ARGUMENTS_H
#define DS_CLI_ARGUMENTS_H

#include <stdbool.h>

#include "job/options.h"

enum { MOST_WORDS = 32 };

typedef struct {
    const char *words[MOST_WORDS];
    int word_count;
    const char *file;
    const char *model;
    const char *queue;
    const char *output;
    const char *dpi;
    bool json;
    bool help;
    ds_options options;
} arguments;

/* `allowed` has the letter of each flag that the subcommand takes: m, d, o, O (--output), D
 * (--dpi), J (--json), F for a file, and W for several words. argv[0] is the subcommand's name. */
bool arguments_parse(arguments *args, int argc, char **argv, const char *allowed, ds_error *err);

#endif
