#include "queue/awaited.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <unistd.h>

/* A process's number means nothing on another machine, or in another container. */
static char *name_this_place(void)
{
    g_autofree char *processes = g_file_read_link("/proc/self/ns/pid", NULL);
    g_autofree char *boot = NULL;

    if (!processes || !g_file_get_contents("/proc/sys/kernel/random/boot_id", &boot, NULL, NULL))
        return g_uuid_string_random();

    g_autofree char *both = g_strconcat(boot, processes, NULL);
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, both, -1);
}

char *awaited_value(int seconds)
{
    g_autofree char *place = name_this_place();

    return g_strdup_printf("%d_%d_%s", seconds, (int)getpid(), place);
}

static int number_in(const char *text)
{
    gint64 number = 0;

    g_ascii_string_to_signed(text, 10, 0, G_MAXINT, &number, NULL);
    return (int)number;
}

awaited awaited_read(const ds_options *options)
{
    enum { SECONDS, PROCESS, PLACE, PARTS };
    const char *value = ds_options_get(options, AWAITED_OPTION);
    const char *created = ds_options_get(options, "time-at-creation");
    g_auto(GStrv) parts = g_strsplit(value ? value : "", "_", PARTS);

    if (!created || g_strv_length(parts) < PARTS)
        return (awaited){0};

    g_autofree char *place = name_this_place();
    return (awaited){(time_t)g_ascii_strtoll(created, NULL, 10) + number_in(parts[SECONDS]),
                     g_str_equal(place, parts[PLACE]) ? number_in(parts[PROCESS]) : 0};
}

bool awaited_is_over(const awaited *a)
{
    return (a->last_second && time(NULL) > a->last_second) ||
           (a->process && kill(a->process, 0) != 0 && errno == ESRCH);
}
