#include "cli/jobs.h"

#include <glib.h>
#include <stdlib.h>
#include <time.h>

#include "base/text.h"
#include "base/value.h"
#include "cli/commands.h"
#include "json/account.h"

bool jobs_find(const char *word, json_t **job, ds_error *err)
{
    const char *hyphen = strrchr(word, '-');
    g_autofree char *queue = hyphen ? g_strndup(word, (gsize)(hyphen - word)) : NULL;
    guint64 id = 0;

    if (!g_ascii_string_to_unsigned(hyphen ? hyphen + 1 : word, 10, 1, INT_MAX, &id, NULL))
        return ds_fail_usage(err, "%s names no job; write it as labels-12, or as 12",
                             DS_QUOTED(word));
    *job = account_of_job(queue, (int)id, NULL);
    if (strcmp(account_text(*job, "state"), "unknown") == 0)
        return ds_fail(err, "not-found",
                       "there is no job %s that you may see; `dotsnap jobs` lists them",
                       DS_QUOTED(word));
    return true;
}

static void add_way_on(GString *words, const json_t *job)
{
    const char *printer = account_text(job, "printer");
    long long id = account_number(job, "cups_id");
    long long next = account_number(job, "next");
    bool has_doubt = json_is_array(json_object_get(job, "unsure"));

    if (ds_value_is(account_text(job, "code"), "damaged-file|limit|encrypted"))
        g_string_append(words, " The rest needs a better copy of the file.");
    else if (json_object_get(json_object_get(job, "again"), "track-as-of"))
        g_string_append(words,
                        " Printing the list again gives those that are missing or in doubt.");
    else if (!has_doubt)
        g_string_append_printf(words, " `dotsnap reprint %s-%lld -o labels=%lld-` prints the rest.",
                               printer, id, next);
    else
        g_string_append_printf(
            words, " `dotsnap reprint %s-%lld -o labels=%s` prints from the first that is missing.",
            printer, id, next > 0 ? "FIRST-" : "FIRST-LAST");
}

char *jobs_describe(const json_t *job)
{
    GString *words = g_string_new(account_text(job, "account"));
    const json_t *serials = json_object_get(job, "serials");
    const json_t *unsure = json_object_get(job, "unsure");
    bool confirms = json_is_integer(json_object_get(job, "printed"));

    if (json_is_object(serials))
        g_string_append_printf(words, " Its first serial number is %s, and its last %s.",
                               account_text(serials, "first"), account_text(serials, "last"));
    if (*account_text(job, "reprinted_by"))
        g_string_append_printf(words, " It has been printed again since, whole or in part, as %s.",
                               account_text(job, "reprinted_by"));
    else if (account_has_ended(job) && account_number(job, "sent") > 0 &&
             (account_number(job, "next") > 0 || (confirms && json_is_array(unsure))))
        add_way_on(words, job);
    if (strcmp(account_text(job, "state"), "failed") == 0 && *account_text(job, "message") &&
        strcmp(account_text(job, "code"), "printer-lost") != 0)
        g_string_append_printf(words, " The reason: %s", account_text(job, "message"));
    return g_string_free(words, FALSE);
}

typedef struct {
    char text[32];
} moment;

static moment moment_of(const json_t *object, const char *key)
{
    moment m = {""};
    struct tm local;

    if (account_number(object, key) > 0 &&
        localtime_r(&(time_t){(time_t)account_number(object, key)}, &local))
        strftime(m.text, sizeof m.text, "%Y-%m-%d %H:%M:%S", &local);
    return m;
}

static void show(const json_t *job, bool with_faults)
{
    const json_t *faults = json_object_get(job, "faults");
    g_autofree char *words = jobs_describe(job);
    char title[256];

    ds_text_copy_line(title, sizeof title, account_text(job, "title"));
    printf("%s-%lld  %s  %s  %s  %s\n    %s\n", account_text(job, "printer"),
           account_number(job, "cups_id"), moment_of(job, "created").text,
           account_text(job, "state"), account_text(job, "user"), title, words);
    for (size_t i = 0; with_faults && i < json_array_size(faults); i++) {
        const json_t *fault = json_array_get(faults, i);

        printf("    %s from %s%s%s\n", account_text(fault, "fault"), moment_of(fault, "began").text,
               account_number(fault, "ended") ? " to " : "", moment_of(fault, "ended").text);
    }
}

bool command_jobs(arguments *args, ds_error *err)
{
    enum { MOST_SHOWN = 50, MOST_LISTED = 1000 };
    json_auto_t *found = NULL;

    if (args->word_count > 1)
        return ds_fail_usage(err, "name one job, or none; see `dotsnap jobs --help`");
    if (args->word_count == 1 ? !jobs_find(args->words[0], &found, err)
                              : !accounts_list(args->json ? MOST_LISTED : MOST_SHOWN, &found, err))
        return false;
    if (args->json && args->word_count == 1)
        json_object_update(args->result, found);
    else if (args->json)
        json_object_set(args->result, "jobs", found);
    else if (args->word_count == 1)
        show(found, true);
    else if (json_array_size(found) == 0)
        puts("there are no jobs yet");
    for (size_t i = json_array_size(found); !args->json && i-- > 0;)
        show(json_array_get(found, i), false);
    return true;
}
