/* dotsnap: the command. It runs the same code as the CUPS filter. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "queue/host.h"
#include "queue/messages.h"

typedef struct {
    const char *name;
    const char *flags;
    bool (*run)(arguments *args, ds_error *err);
    const char *usage;
    const char *help;
    bool has_own_json; /* or else --json gives its result and the diagnostics */
} command;

#define JOB_USAGE "[-m MODEL | -d QUEUE] [-o NAME=VALUE]... [FILE...|-]"

static const command commands[] = {
    {"print", "doB", command_print,
     "[-d QUEUE] [-o NAME=VALUE]... [--changed-since OLD] [FILE...|-]",
     "Check a job, send it to CUPS, wait for it, and show its messages."},
    {"jobs", "JW", command_jobs, "[ID] [--json]", "Say what came out of each job, or of one."},
    {"reprint", "doW", command_reprint, "ID [-o labels=20-30,41] [-d QUEUE]",
     "Print a job's labels again, with the same serial numbers and dates."},
    {"preview", "mdoOB", command_preview, JOB_USAGE " --output OUT.png|OUT.pdf",
     "Save the dots that would be printed; several labels are OUT-0001.png and so on."},
    {"check", "mdoJEB", command_check, JOB_USAGE " [--json] [--each]",
     "List every problem that printing would meet, and a table's columns or a job's symbols."},
    {"render", "mdoB", command_render, JOB_USAGE, "Write the printer's bytes to standard output."},
    {"grade", "mDJF", command_grade, "[--dpi N | -m MODEL] [--json] FILE|-",
     "Read and measure the symbols in a picture or a printer stream.", true},
    {"templates", "JW", command_templates, "[--json] [show NAME | install FILE...]",
     "List the templates, show one's markup, or install your own and their images."},
    {"counters", "JW", command_counters, "[--json] [set NAME NEXT]",
     "List the counters that serial numbers go on from, or set one."},
    {"settings", "doJW", command_settings,
     "[-d QUEUE] [-o NAME=VALUE]... [--json] [unset NAME... | forget ID]",
     "Show or set the options of the shop or of one printer, which every job obeys."},
    {"backup", "W", command_backup, "FILE [DATA-FOLDER]", "Save the whole shop in one file."},
    {"restore", "W", command_restore, "FILE [DATA-FOLDER]", "Bring a shop back from such a file."},
    {"find-printers", "J", command_find_printers, "[--json]",
     "List the printers that CUPS finds, with the model that each seems to be."},
    {"add-printer", "moSW", command_add_printer,
     "NAME ADDRESS --model MODEL [--media SIZE] [--share] [-o NAME=VALUE]...",
     "Set up a CUPS queue; the options become its defaults. --share is for phones."},
    {"status", "dJ", command_status, "[-d QUEUE] [--json]", "Ask the printer whether it is ready."},
    {"calibrate", "mdoOJF", command_calibrate, "[-d QUEUE] [SCAN [--json]]",
     "Print the test label; or measure a scan of it, and say what reduction to store."},
    {"serve", "", NULL, "[--listen ADDRESS:PORT]",
     "Run the web app and its API; `dotsnap serve --help` has the other flags."},
    {"models", "J", command_models, "[--json]", "List the printer models."},
    {"options", "mJ", command_options, "[-m MODEL] [--json]",
     "List the job options; as JSON, with the types and choices that a form needs."},
};

/* Of one command, or of all. */
static void show_help(const command *only)
{
    puts("Usage:");
    for (const command *c = commands; c < commands + DS_COUNT(commands); c++)
        if (!only || c == only)
            printf("  dotsnap %s %s\n      %s\n", c->name, c->usage, c->help);
    if (!only || strchr(only->flags, 'o')) {
        putchar('\n');
        options_show_help();
    }
    puts("\nExit status: 0 done, 1 the input is at fault, 2 wrong usage, 3 the system or the "
         "printer failed.");
}

static bool run_with_json(const command *c, arguments *args, ds_error *err)
{
    args->result = json_object();

    bool ok = c->run(args, err);
    if (!ok)
        json_add_diagnostic(&args->writer, err);
    json_finish(&args->writer, args->result);
    return ok;
}

static bool run_command(const command *c, int argc, char **argv, ds_error *err)
{
    arguments args;
    bool ok = arguments_parse(&args, argc, argv, c->flags, err);

    if (!ok)
        ds_error_extend_hint(err, NULL, "%ssee `dotsnap %s --help`", err->hint[0] ? "; " : "",
                             c->name);
    else if (args.help)
        show_help(c);
    else if (args.json && !c->has_own_json)
        ok = run_with_json(c, &args, err);
    else
        ok = c->run(&args, err);
    ds_options_free(&args.options);
    return ok;
}

static bool run(int argc, char **argv, ds_error *err)
{
    if (argc < 2)
        return ds_fail_usage(err, "name a command; see `dotsnap --help`");
    if (strcmp(argv[1], "serve") == 0)
        return command_serve(argv + 1, err);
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
    host_prepare_process();

    bool ok = run(argc, argv, &err);

    if (ok && (fflush(stdout) != 0 || ferror(stdout)))
        ok = ds_fail_system(&err, "cannot write the output");
    if (ok)
        return EXIT_SUCCESS;
    fflush(stdout);
    fprintf(stderr, "dotsnap: %s\n", message_text(&err).text);
    return (int)err.fault;
}
