#include <glib.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/commands.h"
#include "merge/counter.h"
#include "queue/host.h"
#include "json/counters.h"

static void show(const json_t *counters)
{
    for (size_t i = 0; i < json_array_size(counters); i++) {
        const json_t *counter = json_array_get(counters, i);

        printf("%-14s next %s\n", json_string_value(json_object_get(counter, "name")),
               json_string_value(json_object_get(counter, "next")));
    }
}

/* Filters run in the group lp. */
static void make_folder(const char *folder)
{
    const struct group *lp = getgrnam("lp");

    if (access(folder, F_OK) == 0)
        return;
    umask(022);
    if (g_mkdir_with_parents(folder, 0755) == 0 && lp && chown(folder, (uid_t)-1, lp->gr_gid) == 0)
        chmod(folder, 02775);
}

static bool replace(void *context, char next[DS_SERIAL_SIZE], ds_error *err)
{
    arguments *args = context;
    const char *number = args->words[2];
    const ds_report report = {arguments_tell, args};

    (void)err;
    if (strlen(number) < strlen(next) ||
        (strlen(number) == strlen(next) && strcmp(number, next) < 0))
        ds_warn(&report, "counter-lowered",
                "the counter stood at %s, so numbers from %s on will be given again", next, number);
    snprintf(next, DS_SERIAL_SIZE, "%s", number);
    return true;
}

static bool run(arguments *args, json_t *counters, ds_error *err)
{
    const char *verb = args->word_count ? args->words[0] : "list";

    if (strcmp(verb, "list") == 0 && args->word_count <= 1)
        return json_add_counters(counters, host_counter_folder(), err);
    if (strcmp(verb, "set") != 0 || args->word_count != 3)
        return ds_fail_usage(err, "use `dotsnap counters` or `dotsnap counters set NAME NEXT`");
    if (!ds_counter_check_name(args->words[1], err) || !ds_serial_check(args->words[2], err))
        return false;
    make_folder(host_counter_folder());
    return ds_counter_change(host_counter_folder(), args->words[1], replace, args, err) &&
           json_add_counter(counters, host_counter_folder(), args->words[1], err);
}

bool command_counters(arguments *args, ds_error *err)
{
    json_auto_t *counters = json_array();
    bool ok = run(args, counters, err);

    if (args->json)
        json_object_set(args->result, "counters", counters);
    else if (ok && json_array_size(counters) == 0)
        puts("there are no counters yet; a job with counter=NAME starts one");
    else
        show(counters);
    return ok;
}
