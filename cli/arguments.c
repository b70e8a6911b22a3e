#include "cli/arguments.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "queue/messages.h"

static const struct option flags[] = {
    {"model", required_argument, NULL, 'm'},  {"destination", required_argument, NULL, 'd'},
    {"option", required_argument, NULL, 'o'}, {"output", required_argument, NULL, 'O'},
    {"dpi", required_argument, NULL, 'D'},    {"json", no_argument, NULL, 'J'},
    {"each", no_argument, NULL, 'E'},         {"changed-since", required_argument, NULL, 'C'},
    {"media", required_argument, NULL, 'M'},  {"share", no_argument, NULL, 'S'},
    {"help", no_argument, NULL, 'h'},         {0},
};

static const char *flag_name(int letter)
{
    const struct option *flag = flags;

    while (flag->name && flag->val != letter)
        flag++;
    return flag->name;
}

/* Conditions add up, as the lines of one value. Of any other two, neither is surely the one meant.
 */
static bool add_once(ds_options *options, const char *name, const char *value, ds_error *err)
{
    const char *earlier = ds_options_get_named(options, "", name);
    ds_buffer both = {0};

    if (!earlier || strcmp(earlier, value) == 0)
        return ds_options_add(options, name, value, DS_FROM_JOB, err);
    if (!ds_text_equal(name, "where"))
        return ds_fail_option(err, "conflicting-options", name,
                              "%s is given twice, as %s and as %s; give only one of them",
                              DS_QUOTED(name), DS_QUOTED(earlier), DS_QUOTED(value));
    ds_buffer_format(&both, "%s\n%s", earlier, value);

    bool ok = ds_buffer_check(&both, err) &&
              ds_options_add(options, name, ds_buffer_text(&both), DS_FROM_JOB, err);
    ds_buffer_free(&both);
    return ok;
}

/* A bare name has the value "true", as in CUPS. */
static bool add_pair(ds_options *options, const char *pair, ds_error *err)
{
    size_t length = strcspn(pair, "=");
    char *name = strndup(pair, length);

    if (!name)
        return ds_fail_memory(err);

    bool ok = add_once(options, name, pair[length] ? pair + length + 1 : "true", err);
    free(name);
    return ok;
}

static bool take_flag(arguments *args, int letter, const char *value, ds_error *err)
{
    switch (letter) {
    case 'm':
        args->model = value;
        break;
    case 'd':
        args->queue = value;
        break;
    case 'O':
        args->output = value;
        break;
    case 'D':
        args->dpi = value;
        break;
    case 'J':
        args->json = true;
        break;
    case 'E':
        args->each = true;
        break;
    case 'S':
        args->share = true;
        break;
    case 'C':
        return add_once(&args->options, "changed-since", value, err);
    case 'M':
        return add_once(&args->options, "media", value, err);
    case 'n':
        return add_once(&args->options, "copies", value, err);
    default:
        return add_pair(&args->options, value, err);
    }
    return true;
}

bool arguments_parse(arguments *args, int argc, char **argv, const char *allowed, ds_error *err)
{
    int letter = 0;

    *args = (arguments){.writer = {"diagnostics"}};
    while ((letter = getopt_long(argc, argv, ":m:d:o:n:h", flags, NULL)) != -1) {
        int kind = strchr("nCM", letter) ? 'o' : letter;

        if (letter == ':')
            return ds_fail_usage(err, "%s needs a value after it", argv[optind - 1]);
        if (letter == '?')
            return optopt ? ds_fail_usage(err, "there is no flag -%c", optopt)
                          : ds_fail_usage(err, "there is no flag %s", argv[optind - 1]);
        if (letter == 'h')
            args->help = true;
        else if (!strchr(allowed, kind))
            return ds_fail_usage(err, "%s does not take --%s", argv[0], flag_name(kind));
        else if (!take_flag(args, letter, optarg, err))
            return false;
    }
    for (; optind < argc && strchr(allowed, 'W') && args->word_count < MOST_WORDS; optind++)
        args->words[args->word_count++] = argv[optind];
    if (optind < argc && strpbrk(allowed, "FB")) {
        args->file = argv[optind];
        args->files = argv + optind;
        args->file_count = strchr(allowed, 'B') ? argc - optind : 1;
        optind += args->file_count;
    }
    if (optind < argc)
        return ds_fail_usage(err, "%s is one word too many; quote any value that has spaces",
                             DS_QUOTED(argv[optind]));
    if (args->model && args->queue)
        return ds_fail_usage(err, "give either -m or -d: a queue has its own model");
    return true;
}

void arguments_tell(void *context, const ds_diagnostic *diagnostic)
{
    arguments *args = context;

    if (args->json)
        json_add_diagnostic(&args->writer, diagnostic);
    else if (diagnostic->level != DS_NOTE && diagnostic->role != DS_DETAIL)
        fprintf(stderr, "dotsnap: %s%s\n", diagnostic->level == DS_WARNING ? "warning: " : "",
                message_text(diagnostic).text);
}
