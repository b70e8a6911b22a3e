#include "queue/host.h"

#include <glib.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

static const char *variable(const char *name, const char *otherwise)
{
    const char *value = getenv(name);

    return value && *value ? value : otherwise;
}

const char *host_scratch_folder(void)
{
    return variable("TMPDIR", "/tmp");
}

static const char system_root[] = "/etc/cups";

/* A private cupsd keeps its root beside its socket. */
static const char *server_root(char room[PATH_MAX / 2])
{
    const char *server = variable("CUPS_SERVER", "");
    g_autofree char *home = g_path_get_dirname(server);

    snprintf(room, PATH_MAX / 2, "%s/etc/dotsnap", home);
    if (*variable("CUPS_SERVERROOT", "") || *server != '/' || access(room, F_OK) != 0)
        return variable("CUPS_SERVERROOT", system_root);
    *strrchr(room, '/') = '\0';
    return room;
}

const char *host_template_folder(void)
{
    static _Thread_local char folder[PATH_MAX];
    char room[PATH_MAX / 2];

    snprintf(folder, sizeof folder, "%s/dotsnap", server_root(room));
    return folder;
}

/* A cupsd with a root of its own has its own state too. Where nobody has made the folder, its
 * cache is the one place that its filters can write to. */
void host_state_folder(const char *name, char folder[PATH_MAX])
{
    char room[PATH_MAX / 2];
    const char *root = server_root(room);

    if (strcmp(root, system_root) == 0)
        snprintf(folder, PATH_MAX, HOST_STATE_FOLDER "/%s", name);
    else
        snprintf(folder, PATH_MAX, "%s/dotsnap/%s", root, name);
    if (strcmp(root, system_root) != 0 && access(folder, F_OK) != 0 && getenv("CUPS_CACHEDIR"))
        snprintf(folder, PATH_MAX, "%s/dotsnap-%s", variable("CUPS_CACHEDIR", ""), name);
}

const char *host_counter_folder(void)
{
    static char folder[PATH_MAX];

    host_state_folder("counters", folder);
    return folder;
}

const char *host_shelf_folder(void)
{
    static char folder[PATH_MAX];

    host_state_folder("shelves", folder);
    return folder;
}

/* CUPS ignores the case of a queue's name. */
const char *host_memory_path(const char *queue, char path[PATH_MAX])
{
    if (!queue || !*queue)
        return NULL;

    g_autofree char *lower = g_ascii_strdown(queue, -1);
    g_autofree char *name = g_strconcat("/", g_strdelimit(lower, "/", '#'), ".db", NULL);
    host_state_folder("formats", path);
    g_strlcat(path, name, PATH_MAX);
    return path;
}

void host_prepare_process(void)
{
    /* A parent that ignores it passes that on, and children's exit statuses are then lost. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
#ifdef M_TRIM_THRESHOLD
    /* Each page needs the same few megabytes, which the C library would else give back to the
     * system and have cleared again. */
    enum { LARGEST_KEPT = 32 << 20 };

    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT / 8);
    mallopt(M_TRIM_THRESHOLD, LARGEST_KEPT);
#endif
}

void host_describe(ds_request *request)
{
    request->scratch_folder = host_scratch_folder();
    request->files.template_folder = host_template_folder();
    request->files.counter_folder = host_counter_folder();
    request->files.shelf_folder = host_shelf_folder();
    localtime_r(&(time_t){time(NULL)}, &request->today);
}

bool host_write(void *unused, const void *bytes, size_t size, ds_error *err)
{
    (void)unused;
    return ds_file_write(STDOUT_FILENO, bytes, size, err);
}
