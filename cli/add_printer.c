#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "cli/commands.h"
#include "job/files.h"
#include "job/option_table.h"
#include "printer/stock.h"

enum { MOST_DEFAULTS = 64, ROLL_PAGE_UM = 297000 };

/* In a build folder, the PPDs lie beside the program. */
static bool find_ppd(const ds_model *model, char path[PATH_MAX], ds_buffer *text, ds_error *err)
{
    char program[PATH_MAX / 2] = "";
    bool found = false;

    if (readlink("/proc/self/exe", program, sizeof program - 1) > 0 && strrchr(program, '/'))
        *strrchr(program, '/') = '\0';
    snprintf(path, PATH_MAX, "%s/ppds/dotsnap-%s.ppd", program, model->name);
    if (access(path, R_OK) != 0)
        snprintf(path, PATH_MAX, "%s/dotsnap-%s.ppd", DS_PPD_FOLDER, model->name);
    return ds_files_read(path, text, &found, err) &&
           (found || ds_fail_system(err, "%s is missing; install dotsnap again", path));
}

static void name_page_size(const ds_model *model, ds_media media, const char *ppd, char *option,
                           size_t size)
{
    char name[64];
    char line[96];

    if (media.length_um == 0 && !(model->traits & DS_RECEIPTS)) {
        snprintf(option, size, "media-default=%gmm", media.width_um / 1000.0);
        return;
    }
    snprintf(name, sizeof name, "%gx%gmm", media.width_um / 1000.0,
             (media.length_um ? media.length_um : ROLL_PAGE_UM) / 1000.0);
    snprintf(line, sizeof line, "*PageSize %s/", name);
    if (!strstr(ppd, line)) {
        snprintf(line, sizeof line, "*PageSize %gx%g/", media.width_um / 25400.0,
                 media.length_um / 25400.0);
        if (strstr(ppd, line))
            snprintf(name, sizeof name, "%gx%g", media.width_um / 25400.0,
                     media.length_um / 25400.0);
    }
    snprintf(option, size, "PageSize=%s%s", strstr(ppd, line) ? "" : "Custom.", name);
}

/* lpadmin knows how to ask for a password, and how to reach a remote server. */
static bool run_lpadmin(char **words, ds_error *err)
{
    pid_t child = 0;
    int status = 0;
    int failure = posix_spawnp(&child, "lpadmin", NULL, NULL, words, environ);

    if (failure == ENOENT)
        failure = posix_spawn(&child, "/usr/sbin/lpadmin", NULL, NULL, words, environ);
    if (failure)
        return ds_fail_system(err, "cannot run lpadmin: %s; install the package cups-client",
                              strerror(failure));
    return (waitpid(child, &status, 0) == child && status == 0) ||
           ds_fail_system(err, "CUPS did not add the printer; see that it is running, and use sudo "
                               "or join the group lpadmin");
}

static bool add(const arguments *args, const char *ppd, const char *page_size, ds_error *err)
{
    ds_buffer text = {0};
    char *words[2 * MOST_DEFAULTS + 16] = {NULL};
    int count = 0;

    /* After a dropped connection, a retry would print the whole batch a second time. */
    ds_buffer_format(
        &text, "lpadmin\n-p\n%s\n-E\n-v\n%s\n-P\n%s\n-o\nprinter-error-policy=abort-job\n-o\n%s\n",
        args->words[0], args->words[1], ppd, page_size);
    for (int i = 0; i < args->options.count; i++) {
        const ds_option *option = &args->options.items[i];
        const ds_option_spec *spec = ds_option_find(option->name);

        if (spec && strcmp(spec->name, "media") == 0)
            continue;
        ds_buffer_format(&text, "-o\n%s-default=\"", spec && spec->set ? spec->name : option->name);
        for (const char *c = option->value; *c; c++)
            ds_buffer_format(&text, "%s%c", strchr("\"\\", *c) ? "\\" : "", *c == '\n' ? ' ' : *c);
        ds_buffer_add_text(&text, "\"\n");
    }
    for (char *word = (char *)text.bytes, *rest = NULL;
         !text.failed && (word = strtok_r(word, "\n", &rest)); word = NULL)
        words[count++] = word;

    bool ok = ds_buffer_check(&text, err) && run_lpadmin(words, err);
    ds_buffer_free(&text);
    return ok;
}

bool command_add_printer(arguments *args, ds_error *err)
{
    const ds_model *model = NULL;
    char ppd[PATH_MAX];
    char page_size[128];
    ds_buffer text = {0};
    ds_settings settings;
    ds_stock stock;

    if (args->word_count != 2 || !args->model || !strchr(args->words[1], ':') || !*args->words[0] ||
        args->options.count > MOST_DEFAULTS)
        return ds_fail_usage(err,
                             "give a name, a device and a model, as in: dotsnap add-printer labels "
                             "socket://printer.example:9100 "
                             "--model zpl-203 --media 58x40mm. `sudo lpinfo -v` lists the devices");
    for (int i = 0; i < args->options.count + 2; i++)
        if (strchr(i < 2 ? args->words[i] : args->options.items[i - 2].name, '\n'))
            return ds_fail_usage(err, "a name has a line break in it; remove that");

    bool ok = ds_model_find(args->model, &model, err) &&
              ds_settings_read(&settings, &args->options, err) &&
              (settings.media.width_um || ds_media_parse(model->media, &settings.media, err)) &&
              ds_stock_make(model, settings.media, settings.head_pitch, &stock, err) &&
              find_ppd(model, ppd, &text, err);
    if (ok)
        name_page_size(model, settings.media, ds_buffer_text(&text), page_size, sizeof page_size);
    ds_buffer_free(&text);
    if (!ok || !add(args, ppd, page_size, err))
        return false;
    printf("Added %s. Try: dotsnap calibrate -d %s\n", args->words[0], args->words[0]);
    return true;
}
