#include "queue/add.h"

#include <limits.h>
#include <signal.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "input/files.h"
#include "options/read.h"
#include "options/spec.h"
#include "ppd/sizes.h"
#include "printer/models.h"
#include "printer/stock.h"
#include "queue/share.h"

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
    if (!ds_files_read(path, text, &found, err))
        return false;
    if (!found)
        return ds_fail_system(err, "%s is missing; install dotsnap again", path);
    return true;
}

/* A PPD's custom size cannot say that it is endless, or which roll it is cut from. */
static void name_page_size(const ds_model *model, ds_media media, char *option, size_t size)
{
    ds_choice_name listed = sizes_name(model, media);

    if (*listed.text)
        snprintf(option, size, "PageSize=%s", listed.text);
    else if (media.roll)
        snprintf(option, size, "PageSize=%s media-default=%s",
                 ds_roll_name(ds_roll_media(media.roll)).text, ds_roll_name(media).text);
    else if (media.length_um == 0 && !(model->traits & DS_RECEIPTS))
        snprintf(option, size, "media-default=%s", ds_roll_name(media).text);
    else
        snprintf(option, size, "PageSize=Custom.%gx%gmm", media.width_um / 1000.0,
                 (media.length_um ? media.length_um : DS_ROLL_PAGE_UM) / 1000.0);
}

/* In a session of its own, it has no terminal on which to ask. */
static void detach(void *seconds)
{
    sigset_t none;

    setsid();
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    alarm(*(unsigned *)seconds);
}

/* lpadmin knows how to ask for a password, and how to reach a remote server. */
static bool run_lpadmin(char **words, unsigned unattended_seconds, ds_error *err)
{
    GSpawnFlags flags = unattended_seconds ? G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL
                                           : G_SPAWN_CHILD_INHERITS_STDIN;
    g_autoptr(GError) error = NULL;
    int status = 0;

    if (!g_spawn_sync(NULL, words, NULL, flags, unattended_seconds ? detach : NULL,
                      &unattended_seconds, NULL, NULL, &status, &error))
        return ds_fail_system(err, "cannot run lpadmin: %s; install the package cups-client",
                              error->message);
    if (status != 0)
        return ds_fail_system(err,
                              "CUPS did not add the printer; see that it is running, and use sudo "
                              "or join the group lpadmin");
    return true;
}

/* lpadmin splits a value as lp does, so it goes in quotes. */
static char *default_word(const ds_option *option, const ds_option_spec *spec)
{
    GString *word = g_string_new(spec && !ds_option_is_family(spec) ? spec->name : option->name);

    g_string_append(word, "-default=\"");
    for (const char *c = option->value; *c; c++)
        g_string_append_printf(word, "%s%c", strchr("\"\\", *c) ? "\\" : "", *c == '\n' ? ' ' : *c);
    return g_string_free(g_string_append_c(word, '"'), FALSE);
}

static bool add(const new_queue *queue, const char *ppd, const char *page_size, ds_error *err)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *program = g_find_program_in_path("lpadmin");
    /* After a dropped connection, a retry would print the whole batch a second time. A
     * media-default from before would win over the new size. */
    const char *fixed[] = {program ? program : "/usr/sbin/lpadmin",
                           "-p",
                           queue->name,
                           "-E",
                           "-v",
                           queue->device,
                           "-P",
                           ppd,
                           "-o",
                           "printer-error-policy=abort-job",
                           "-R",
                           "media-default",
                           "-o",
                           page_size};

    for (int i = 0; i < DS_COUNT(fixed); i++)
        g_strv_builder_add(builder, fixed[i]);
    if (queue->share) {
        g_strv_builder_add(builder, "-o");
        g_strv_builder_add(builder, "printer-is-shared=true");
    }
    for (int i = 0; i < queue->defaults->count; i++) {
        const ds_option_spec *spec = ds_option_find(queue->defaults->items[i].name);
        g_autofree char *word = default_word(&queue->defaults->items[i], spec);

        if (spec && strcmp(spec->name, "media") == 0)
            continue;
        g_strv_builder_add(builder, "-o");
        g_strv_builder_add(builder, word);
    }

    g_auto(GStrv) words = g_strv_builder_end(builder);
    return run_lpadmin(words, (unsigned)queue->unattended_seconds, err);
}

static bool add_for_this_machine(const new_queue *queue, const ds_model *model, ds_media media,
                                 const char *ppd, ds_error *err)
{
    char page_size[128];

    name_page_size(model, media, page_size, sizeof page_size);
    return add(queue, ppd, page_size, err);
}

static bool add_to_share(const new_queue *queue, const ds_model *model, ds_media media,
                         const char *ppd_text, ds_error *err)
{
    char ppd[PATH_MAX] = "";
    char page_size[128];
    ds_choice_name size = {""};
    bool ok =
        share_write_ppd(ppd_text, model, media, ppd, &size, err) && share_list_size(size.text, err);

    snprintf(page_size, sizeof page_size, "PageSize=%s", size.text);
    ok = ok && add(queue, ppd, page_size, err);
    unlink(ppd);
    return ok;
}

/* As lpadmin has it. */
static bool is_queue_name(const char *name)
{
    for (const char *c = name; *c; c++)
        if ((uint8_t)*c <= ' ' || strchr("\x7F/\\?'\"#", *c))
            return false;
    return strlen(name) < 128;
}

bool queue_add(const new_queue *queue, const ds_report *report, const char **assumed_media,
               ds_error *err)
{
    const ds_model *model = NULL;
    char ppd[PATH_MAX];
    g_auto(ds_buffer) text = {0};
    ds_settings settings;
    ds_stock stock;

    if (!is_queue_name(queue->name))
        return ds_fail_usage(
            err,
            "%s cannot be a queue's name; use up to 127 letters, digits, hyphens and underscores",
            DS_QUOTED(queue->name));
    for (int i = 0; i <= queue->defaults->count; i++)
        if (strchr(i == 0 ? queue->device : queue->defaults->items[i - 1].name, '\n'))
            return ds_fail_usage(err, "a name has a line break in it; remove that");

    if (!ds_model_find(queue->model, &model, err) ||
        !ds_settings_read(&settings, queue->defaults, false, report, err) ||
        !ds_stock_make(model, settings.media, NULL, settings.head_pitch, &stock, err) ||
        !find_ppd(model, ppd, &text, err))
        return false;
    *assumed_media = settings.media.width_um ? NULL : model->media;
    return queue->share ? add_to_share(queue, model, stock.media, ds_buffer_text(&text), err)
                        : add_for_this_machine(queue, model, stock.media, ppd, err);
}
