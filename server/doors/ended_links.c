#include "server/doors/ended_links.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "server/doors/door_jobs.h"

enum { LOOK_MS = 200, MOST_WATCHED = 256 };

typedef struct {
    door *door;
    int socket;
    char *from;
} ended_link;

static GMutex lock;
static GCond changed;
static GQueue links; /* oldest first */
static GThread *watcher;
static bool is_stopping;

void ended_links_tell_loss(door *d, const char *from)
{
    ds_error why;

    ds_error_set(&why, DS_FAULT_INPUT, "damaged-file", NULL,
                 "the other program went on with a connection that had ended when its door was "
                 "changed or closed, so what it sent then was not printed; send it again");
    door_refuse(d, &(door_job){.from = from}, &why);
}

/* Bytes that come once both ways are shut reset the connection. */
static bool has_more_come(int socket)
{
    ssize_t size = recv(socket, &(char){0}, 1, MSG_DONTWAIT);
    int error = size < 0 ? errno : 0;

    if (size == 0)
        getsockopt(socket, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    return size > 0 || error == ECONNRESET;
}

/* poll() says of every such socket that it has hung up. */
static bool is_over(int socket)
{
    struct tcp_info info = {0};

    return getsockopt(socket, IPPROTO_TCP, TCP_INFO, &info, &(socklen_t){sizeof info}) != 0 ||
           info.tcpi_state == TCP_CLOSE;
}

/* False if it has been let go. */
static bool look_at(ended_link *link, bool is_last_look)
{
    bool ends = is_last_look || is_over(link->socket);

    if (has_more_come(link->socket))
        ended_links_tell_loss(link->door, link->from);
    else if (!ends)
        return true;
    close(link->socket);
    door_unref(link->door);
    g_free(link->from);
    g_free(link);
    return false;
}

static void *watch(void *unused)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    while (!is_stopping || links.length > 0) {
        for (guint left = links.length; left > 0; left--) {
            ended_link *link = g_queue_pop_head(&links);

            if (look_at(link, is_stopping || links.length >= MOST_WATCHED))
                g_queue_push_tail(&links, link);
        }
        if (links.length > 0)
            g_cond_wait_until(&changed, &lock,
                              g_get_monotonic_time() + LOOK_MS * G_TIME_SPAN_MILLISECOND);
        else if (!is_stopping)
            g_cond_wait(&changed, &lock);
    }
    return unused;
}

void ended_links_watch(door *d, int socket, const char *from)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    ended_link link = {door_ref(d), socket, g_strdup(from)};

    shutdown(socket, SHUT_RDWR);
    g_queue_push_tail(&links, g_memdup2(&link, sizeof link));
    if (!watcher)
        watcher = g_thread_new("ended", watch, NULL);
    g_cond_signal(&changed);
}

void ended_links_stop(void)
{
    g_mutex_lock(&lock);
    is_stopping = true;
    g_cond_signal(&changed);
    g_mutex_unlock(&lock);
    if (watcher)
        g_thread_join(g_steal_pointer(&watcher));
}
