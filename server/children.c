#include "server/children.h"

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_MEMORY_MB = 3000, MOST_SCRATCH_MB = 2000 };

int child_seconds = 120;

char *child_find(const char *name, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : installed);
    g_autofree char *beside = g_build_filename(folder, name, NULL);

    if (g_file_test(beside, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&beside);
    return g_build_filename(installed, name, NULL);
}

static void limit(int resource, rlim_t megabytes)
{
    setrlimit((__rlimit_resource_t)resource, &(struct rlimit){megabytes << 20, megabytes << 20});
}

static void confine(void *unused)
{
    sigset_t none;

    (void)unused;
    setpgid(0, 0);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_FSIZE, MOST_SCRATCH_MB);
#ifndef __SANITIZE_ADDRESS__ /* which reserves terabytes of addresses */
    limit(RLIMIT_AS, MOST_MEMORY_MB);
#endif
}

bool child_start_worker(child *c, ds_error *err)
{
    g_autofree char *program = child_find("dotsnap-worker", DS_LIBEXEC_FOLDER);
    g_autoptr(GError) error = NULL;
    int ends[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return ds_fail_system(err, "cannot start %s: %s", program, g_strerror(errno));

    bool ok =
        g_spawn_async_with_fds(NULL, (char *[]){program, NULL}, NULL, G_SPAWN_DO_NOT_REAP_CHILD,
                               confine, NULL, &c->id, ends[1], -1, -1, &error);
    close(ends[1]);
    c->socket = ends[0];
    if (ok)
        return true;
    close(ends[0]);
    c->id = 0;
    return ds_fail_system(err, "cannot start %s: %s", program, error->message);
}

void child_kill(child *c)
{
    if (!c->id)
        return;
    kill(-c->id, SIGKILL);
    close(c->socket);
    while (waitpid(c->id, NULL, 0) < 0 && errno == EINTR)
        continue;
    c->id = 0;
}

gint64 child_deadline(void)
{
    return g_get_monotonic_time() + child_seconds * G_TIME_SPAN_SECOND;
}

bool child_fail(gint64 deadline, ds_error *err)
{
    if (g_get_monotonic_time() >= deadline)
        return ds_fail(err, "limit",
                       "the work is over the server's limit of %d seconds; send the file in parts",
                       child_seconds);
    return ds_fail_system(err,
                          "the process that read the file ended without an answer; try again, and "
                          "if the file is very large, send it in parts");
}
