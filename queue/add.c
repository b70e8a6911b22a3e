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
#include "queue/address.h"
#include "queue/admin.h"
#include "queue/jobs.h"
#include "queue/queue.h"
#include "queue/share.h"
#include "queue/submit.h"

/* CUPS kills a cancelled job's filter after 30 seconds. */
enum { MOST_CANCEL_S = 35, CANCEL_POLL_US = 50000 };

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
static bool run_lpadmin(GStrvBuilder *command, unsigned unattended_seconds, ds_error *err)
{
    g_auto(GStrv) words = g_strv_builder_end(command);
    g_auto(GStrv) in_english = g_environ_setenv(g_get_environ(), "LC_ALL", "C", TRUE);
    g_autoptr(GError) error = NULL;
    g_autofree char *said = NULL;
    int status = 0;
    bool has_run = unattended_seconds
                       ? g_spawn_sync(NULL, words, in_english, G_SPAWN_STDOUT_TO_DEV_NULL, detach,
                                      &unattended_seconds, NULL, &said, &status, &error)
                       : g_spawn_sync(NULL, words, NULL, G_SPAWN_CHILD_INHERITS_STDIN, NULL, NULL,
                                      NULL, NULL, &status, &error);

    if (!has_run)
        return ds_fail_system(err, "cannot run lpadmin: %s; install the package cups-client",
                              error->message);
    if (status == 0)
        return true;
    if (!said)
        return ds_fail_system(err,
                              "CUPS did not set up the printer; see that it is running, and use "
                              "sudo or join the group lpadmin");
    if (strstr(said, "Forbidden") || strstr(said, "Unauthorized"))
        return admin_fail_forbidden(err);

    const char *reason = g_strrstr(g_strchomp(said), "lpadmin: ");
    return ds_fail_system(err, "CUPS did not set up the printer: %s",
                          reason ? reason + strlen("lpadmin: ") : "it does not answer");
}

/* Such a job is no longer listed, but counts for its queue until its filter and backend end. */
static bool has_cancelled_job(const char *queue)
{
    queue_jobs active = {0};
    bool answers = queue_find_jobs(0, &active);
    int listed = 0;

    for (int i = 0; i < active.count; i++)
        listed += ds_text_equal(active.items[i].printer, queue);
    free(active.items);
    return answers && submit_ask_queue(queue).jobs > listed;
}

/* At a new address or PPD, CUPS starts the queue's job afresh, even one that was cancelled. */
static bool await_cancelled_job(const char *queue, ds_error *err)
{
    gint64 deadline = g_get_monotonic_time() + MOST_CANCEL_S * G_TIME_SPAN_SECOND;

    while (has_cancelled_job(queue)) {
        if (g_get_monotonic_time() > deadline)
            return ds_fail_system(err, "a cancelled job is still stopping; try again shortly");
        g_usleep(CANCEL_POLL_US);
    }
    return true;
}

static void add_pair(GStrvBuilder *command, const char *flag, const char *value)
{
    g_strv_builder_add_many(command, flag, value, NULL);
}

static GStrvBuilder *lpadmin_command(const char *queue)
{
    GStrvBuilder *command = g_strv_builder_new();
    g_autofree char *program = g_find_program_in_path("lpadmin");

    g_strv_builder_add(command, program ? program : "/usr/sbin/lpadmin");
    add_pair(command, "-p", queue);
    return command;
}

static bool add_device(GStrvBuilder *command, const char *address, const ds_model *model,
                       ds_error *err)
{
    g_autofree char *uri = NULL;

    if (!address_to_uri(address, &uri, err))
        return false;
    if (strchr(uri, '\n'))
        return ds_fail_usage(err, "the address has a line break in it; remove that");

    g_autofree char *whole = address_for_model(uri, model);
    add_pair(command, "-v", whole);
    return address_check(whole, model, err);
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

/* Runs the command with the model's PPD, in which that media is chosen. */
static bool install(GStrvBuilder *command, const ds_model *model, ds_media media, bool share,
                    int unattended_seconds, ds_error *err)
{
    char usual[PATH_MAX];
    char shared[PATH_MAX] = "";
    char page_size[128];
    g_auto(ds_buffer) text = {0};
    ds_choice_name size = {""};
    bool ok = find_ppd(model, usual, &text, err);

    if (ok && share) {
        ok = share_write_ppd(ds_buffer_text(&text), model, media, shared, &size, err) &&
             share_list_size(size.text, err);
        snprintf(page_size, sizeof page_size, "PageSize=%s", size.text);
    } else {
        name_page_size(model, media, page_size, sizeof page_size);
    }
    add_pair(command, "-P", share ? shared : usual);
    /* One from before would win over the new size. */
    add_pair(command, "-R", "media-default");
    add_pair(command, "-o", page_size);
    ok = ok && run_lpadmin(command, (unsigned)unattended_seconds, err);
    if (*shared)
        unlink(shared);
    return ok;
}

static bool is_media(const ds_option_spec *spec)
{
    return spec && strcmp(spec->name, "media") == 0;
}

static bool add_defaults(GStrvBuilder *command, const ds_options *defaults, ds_error *err)
{
    for (int i = 0; i < defaults->count; i++) {
        const ds_option *option = &defaults->items[i];
        const ds_option_spec *spec = ds_option_find(option->name);
        g_autofree char *word = default_word(option, spec);

        if (strchr(option->name, '\n'))
            return ds_fail_usage(err, "a name has a line break in it; remove that");
        if (!is_media(spec))
            add_pair(command, "-o", word);
    }
    return true;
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
    g_autoptr(GStrvBuilder) command = lpadmin_command(queue->name);
    const ds_model *model = NULL;
    ds_settings settings;
    ds_stock stock;

    if (!is_queue_name(queue->name))
        return ds_fail_usage(
            err,
            "%s cannot be a queue's name; use up to 127 letters, digits, hyphens and underscores",
            DS_QUOTED(queue->name));
    g_strv_builder_add(command, "-E");
    /* After a dropped connection, a retry would print the whole batch a second time. */
    add_pair(command, "-o", "printer-error-policy=abort-job");
    if (queue->share)
        add_pair(command, "-o", "printer-is-shared=true");
    if (!ds_model_find(queue->model, &model, err) ||
        !add_device(command, queue->device, model, err) ||
        !add_defaults(command, queue->defaults, err) ||
        !ds_settings_read(&settings, queue->defaults, false, report, err) ||
        !ds_stock_make(model, settings.media, NULL, settings.head_pitch, &stock, err))
        return false;
    *assumed_media = settings.media.width_um ? NULL : model->media;
    return await_cancelled_job(queue->name, err) &&
           install(command, model, stock.media, queue->share, queue->unattended_seconds, err);
}

/* A new PPD has none of the old one's choices. */
static void keep_choices(GStrvBuilder *command, const ds_options *options)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option *option = &options->items[i];
        const ds_option_spec *spec = ds_option_find(option->name);
        g_autofree char *word = g_strdup_printf("%s=%s", option->name, option->value);

        if (option->origin == DS_FROM_PPD && spec && !is_media(spec))
            add_pair(command, "-o", word);
    }
}

static bool change(const queue_changes *changes, ds_options *options, ds_error *err)
{
    g_autoptr(GStrvBuilder) command = lpadmin_command(changes->name);
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_settings settings;
    ds_stock stock;
    ds_error ignored;

    if (!queue_fetch(changes->name, found, &model, options, err) ||
        (changes->model && !ds_model_find(changes->model, &model, err)))
        return false;

    /* The address that it has may not suit such a model. */
    const char *device = !changes->device && changes->model && model->language->lockstep
                             ? ds_options_get(options, "device-uri")
                             : changes->device;
    if (device && !add_device(command, device, model, err))
        return false;
    if (!changes->model && !changes->media)
        return run_lpadmin(command, (unsigned)changes->unattended_seconds, err);

    /* A bad default of another kind does not stand in the way. */
    ds_settings_read(&settings, options, false, NULL, &ignored);
    keep_choices(command, options);
    return (!changes->media || ds_roll_parse_media(changes->media, &settings.media, err)) &&
           ds_stock_make(model, settings.media, settings.queue_media.roll, 0, &stock, err) &&
           install(command, model, stock.media, queue_is_for_phones(options),
                   changes->unattended_seconds, err);
}

bool queue_change(const queue_changes *changes, ds_error *err)
{
    ds_options options = {0};
    bool ok = await_cancelled_job(changes->name, err) && change(changes, &options, err);

    ds_options_free(&options);
    return ok;
}

bool queue_set_media(const char *queue, const char *media, int unattended_seconds, ds_error *err)
{
    return queue_change(
        &(queue_changes){queue, .media = media, .unattended_seconds = unattended_seconds}, err);
}
