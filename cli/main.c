/* dotsnap: the command. It runs the same code as the CUPS filter. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "cli/commands.h"
#include "job/option_table.h"
#include "queue/host.h"

typedef struct {
    const char *name;
    const char *flags;
    bool (*run)(arguments *args, ds_error *err);
    const char *usage;
    const char *help;
} command;

#define JOB_USAGE "[-m MODEL | -d QUEUE] [-o NAME=VALUE]... [FILE|-]"

static const command commands[] = {
    {"print", "doF", command_print, "[-d QUEUE] [-o NAME=VALUE]... [--changed-since OLD] [FILE|-]",
     "Check a job, send it to CUPS, wait for it, and show its messages."},
    {"preview", "mdoOF", command_preview, JOB_USAGE " --output OUT.png|OUT.pdf",
     "Save the dots that would be printed; several labels are OUT-0001.png and so on."},
    {"check", "mdoF", command_check, JOB_USAGE,
     "List every problem that printing would meet and, but for a table, the symbols."},
    {"render", "mdoF", command_render, JOB_USAGE, "Write the printer's bytes to standard output."},
    {"grade", "mDJF", command_grade, "[--dpi N | -m MODEL] [--json] FILE|-",
     "Read and measure the symbols in a picture or a printer stream."},
    {"templates", "W", command_templates, "[show NAME | install FILE...]",
     "List the templates, show one's markup, or install your own and their images."},
    {"add-printer", "moW", command_add_printer,
     "NAME URI --model MODEL [--media SIZE] [-o NAME=VALUE]...",
     "Set up a CUPS queue; the options become its defaults."},
    {"status", "d", command_status, "[-d QUEUE]", "Ask the printer whether it is ready."},
    {"calibrate", "mdoOF", command_calibrate, "[-d QUEUE] [SCAN]",
     "Print the test label; or measure a scan of it, and say what reduction to store."},
    {"models", "", command_models, "", "List the printer models."},
};

static void show_options(void)
{
    puts("\nOptions, the same as for lp. Lengths take mm, in, mil, pt or dot.");
    for (int i = 0; i < ds_option_spec_count; i++) {
        const ds_option_spec *spec = &ds_option_specs[i];
        if (!spec->help)
            continue;

        int used = printf("  -o %s=%s", spec->name, spec->value_hint);

        printf("%*s%s\n", ds_max(2, 38 - used), "", spec->help);
    }
}

/* Of one command, or of all. */
static void show_help(const command *only)
{
    puts("Usage:");
    for (const command *c = commands; c < commands + DS_COUNT(commands); c++)
        if (!only || c == only)
            printf("  dotsnap %s %s\n      %s\n", c->name, c->usage, c->help);
    if (!only || strchr(only->flags, 'o'))
        show_options();
    puts("\nExit status: 0 done, 1 the input is at fault, 2 wrong usage, 3 the system or the "
         "printer failed.");
}

static bool run_command(const command *c, int argc, char **argv, ds_error *err)
{
    arguments args;
    bool ok = arguments_parse(&args, argc, argv, c->flags, err);

    if (!ok)
        ds_error_set(err, err->fault, "%s; see `dotsnap %s --help`", err->text, c->name);
    else if (args.help)
        show_help(c);
    else
        ok = c->run(&args, err);
    ds_options_free(&args.options);
    return ok;
}

static bool run(int argc, char **argv, ds_error *err)
{
    if (argc < 2)
        return ds_fail_usage(err, "name a command; see `dotsnap --help`");
    for (int i = 0; i < DS_COUNT(commands); i++)
        if (strcmp(argv[1], commands[i].name) == 0)
            return run_command(&commands[i], argc - 1, argv + 1, err);

    if (ds_value_is(argv[1], "--help|-h|help"))
        show_help(NULL);
    else if (ds_value_is(argv[1], "--version"))
        puts(PACKAGE_STRING);
    else
        return ds_fail_usage(err, "there is no command %s; see `dotsnap --help`",
                             DS_QUOTED(argv[1]));
    return true;
}

int main(int argc, char **argv)
{
    ds_error err;
    host_keep_memory();

    bool ok = run(argc, argv, &err);

    if (ok && (fflush(stdout) != 0 || ferror(stdout)))
        ok = ds_fail_system(&err, "cannot write the output");
    if (ok)
        return EXIT_SUCCESS;
    fflush(stdout);
    fprintf(stderr, "dotsnap: %s\n", err.text);
    return (int)err.fault;
}
