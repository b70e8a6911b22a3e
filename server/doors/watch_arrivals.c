#include "server/doors/watch_arrivals.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdalign.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "base/text.h"
#include "base/value.h"
#include "server/doors/watch_place.h"

/* How many times the usual rest is asked of a file whose writer is unknown, and of an empty one. */
enum { UNKNOWN_RESTS = 5, EMPTY_RESTS = 20 };

typedef enum { WRITER_UNKNOWN, WRITER_AT_WORK, WRITER_DONE } writer;

typedef struct {
    const char *name; /* its key in the table */
    struct stat status;
    gint64 since;   /* when that last changed; 0 until it has been listed */
    guint64 notice; /* the number of the last, which orders files of the same time */
    guint listing;  /* the last that found it */
    writer writer;
    bool is_open;
} entry;

struct arrivals {
    int folder, notices;
    gint64 settle_us;
    json_t *left;
    GHashTable *entries;
    guint64 notice_count;
    guint listing;
    struct {
        uint32_t cookie;
        entry entry;
    } renamed;
};

static bool is_download(const char *name)
{
    const char *dot = strrchr(name, '.');

    return dot && ds_value_is(dot + 1, "part|partial|crdownload|download|opdownload|filepart");
}

/* A stream of a Windows file becomes a file of its own. Some systems write its colon as U+F03A. */
static bool is_stream(const char *name)
{
    return g_regex_match_simple(
        "(:|\xEF\x80\xBA)(Zone\\.Identifier|SmartScreen|encryptable|mshield|"
        "AFP_\\w+|com\\.(apple|dropbox)\\.[\\w.]+|\\$DATA)\\z",
        name, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

/* Hidden files, Office's locks, what programs write on their way to the real file or to say that it
 * is whole, shortcuts, and what systems keep about files. */
static bool is_passed_over(const char *name)
{
    const char *dot = strrchr(name, '.');

    return *name == '.' || *name == '~' || ds_text_ends(name, "~") || is_download(name) ||
           (dot && ds_value_is(dot + 1, "tmp|temp|swp|lock|lck|flag|flg|done|ok|ready|rdy|sem|md5|"
                                        "sha1|sha256|lnk|url|webloc|desktop")) ||
           ds_value_is(name, "Thumbs.db|ehthumbs.db|desktop.ini|Icon\r|_SUCCESS|" WATCH_DONE
                             "|" WATCH_REFUSED) ||
           ds_text_ends(name, WATCH_REASON_ENDING) || is_stream(name);
}

/* A name need not be UTF-8, which JSON must be. To be freed. */
static char *left_key(const char *name)
{
    return g_uri_escape_string(name, NULL, FALSE);
}

static json_t *left_stamp(const struct stat *status)
{
    return json_pack("[III]", (json_int_t)status->st_size, (json_int_t)status->st_mtim.tv_sec,
                     (json_int_t)status->st_mtim.tv_nsec);
}

static void stop_leaving(arrivals *a, const char *name)
{
    g_autofree char *key = left_key(name);

    json_object_del(a->left, key);
}

static bool is_left(arrivals *a, const entry *e)
{
    g_autofree char *key = left_key(e->name);
    json_auto_t *stamp = left_stamp(&e->status);

    if (json_equal(json_object_get(a->left, key), stamp))
        return true;
    json_object_del(a->left, key);
    return false;
}

typedef void file_visitor(void *context, const char *name, const struct stat *status);

static bool visit_files(int folder, file_visitor *visit, void *context)
{
    DIR *files = fdopendir(openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    struct stat status;

    if (!files)
        return false;
    for (const struct dirent *each; (each = readdir(files));)
        if (fstatat(folder, each->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
            !S_ISDIR(status.st_mode))
            visit(context, each->d_name, &status);
    closedir(files);
    return true;
}

static void add_present(void *present, const char *name, const struct stat *status)
{
    g_autofree char *key = left_key(name);

    if (!is_passed_over(name))
        json_object_set_new(present, key, left_stamp(status));
}

json_t *arrivals_present(int folder)
{
    json_t *present = json_object();

    visit_files(folder, add_present, present);
    return present;
}

arrivals *arrivals_open(int folder, gint64 settle_us, json_t *left)
{
    arrivals *a = g_new(arrivals, 1);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", folder);

    *a = (arrivals){folder, inotify_init1(IN_NONBLOCK | IN_CLOEXEC), settle_us, json_incref(left),
                    g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    /* If this fails, every writer is unknown. */
    inotify_add_watch(a->notices, path,
                      IN_OPEN | IN_MODIFY | IN_CLOSE | IN_MOVE | IN_DELETE | IN_EXCL_UNLINK);
    return a;
}

void arrivals_free(arrivals *a)
{
    if (!a)
        return;
    close(a->notices);
    json_decref(a->left);
    g_hash_table_unref(a->entries);
    g_free(a);
}

static entry *entry_of(arrivals *a, const char *name)
{
    entry *e = g_hash_table_lookup(a->entries, name);

    if (!e) {
        char *key = g_strdup(name);

        e = g_new0(entry, 1);
        e->name = key;
        g_hash_table_insert(a->entries, key, e);
    }
    return e;
}

static void take_notice(arrivals *a, const struct inotify_event *notice)
{
    entry *e = entry_of(a, notice->name);

    if (notice->mask & (IN_MOVED_FROM | IN_DELETE)) {
        a->renamed.cookie = notice->cookie;
        a->renamed.entry = *e;
        stop_leaving(a, notice->name);
        g_hash_table_remove(a->entries, notice->name);
        return;
    }
    if (notice->mask & (IN_OPEN | IN_CLOSE))
        e->is_open = notice->mask & IN_OPEN;
    if (notice->mask & (IN_OPEN | IN_CLOSE_NOWRITE))
        return;
    if (notice->mask & IN_MOVED_TO) {
        bool is_known = a->renamed.cookie == notice->cookie;

        e->writer = is_known ? a->renamed.entry.writer : WRITER_DONE;
        e->is_open = is_known && a->renamed.entry.is_open;
        stop_leaving(a, notice->name);
    } else if (notice->mask & IN_CLOSE_WRITE) {
        e->writer = WRITER_DONE;
    } else if (e->writer != WRITER_AT_WORK) {
        /* Setting a file's time is told as a change too, and no closing follows that. */
        e->writer = e->is_open ? WRITER_AT_WORK : WRITER_UNKNOWN;
    }
    e->notice = ++a->notice_count;
    e->since = 0;
}

static void read_notices(arrivals *a)
{
    alignas(struct inotify_event) char bytes[8192];

    for (ssize_t size; (size = read(a->notices, bytes, sizeof bytes)) > 0;)
        for (const char *at = bytes; at < bytes + size;) {
            const struct inotify_event *notice = (const void *)at;

            if (notice->mask & IN_Q_OVERFLOW)
                g_hash_table_remove_all(a->entries);
            else if (notice->len > 0 && !(notice->mask & IN_ISDIR))
                take_notice(a, notice);
            at += sizeof *notice + notice->len;
        }
}

static int compare_times(struct timespec a, struct timespec b)
{
    return a.tv_sec != b.tv_sec ? (a.tv_sec > b.tv_sec) - (a.tv_sec < b.tv_sec)
                                : (a.tv_nsec > b.tv_nsec) - (a.tv_nsec < b.tv_nsec);
}

bool arrivals_is_unchanged(const struct stat *before, const struct stat *after)
{
    return before->st_size == after->st_size && compare_times(before->st_mtim, after->st_mtim) == 0;
}

bool arrivals_has_writer(int folder, const char *name)
{
    struct statfs disk;
    struct stat status;

    /* These deny a lease whenever their server has granted none. */
    if (fstatfs(folder, &disk) != 0 || (unsigned)disk.f_type == NFS_SUPER_MAGIC ||
        (unsigned)disk.f_type == CIFS_SUPER_MAGIC || (unsigned)disk.f_type == SMB2_SUPER_MAGIC)
        return false;
    if (fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) != 0 || !S_ISREG(status.st_mode))
        return false;

    int file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return errno == EWOULDBLOCK;

    /* Whoever opens the file during the lease has a signal sent here, and this one is ignored. */
    bool is_denied = fcntl(file, F_SETSIG, SIGURG) == 0 && fcntl(file, F_SETLEASE, F_RDLCK) != 0 &&
                     errno == EAGAIN;
    fcntl(file, F_SETLEASE, F_UNLCK);
    close(file);
    return is_denied;
}

static void note_listed(void *context, const char *name, const struct stat *status)
{
    arrivals *a = context;
    entry *e = entry_of(a, name);

    if (e->since && !arrivals_is_unchanged(&e->status, status) && e->writer == WRITER_DONE)
        e->writer = WRITER_UNKNOWN;
    if (!e->since || !arrivals_is_unchanged(&e->status, status))
        e->since = g_get_monotonic_time();
    e->status = *status;
    e->listing = a->listing;
}

static gboolean is_gone(void *name, void *item, void *context)
{
    const entry *e = item;
    arrivals *a = context;

    if (e->listing != a->listing)
        stop_leaving(a, name);
    return e->listing != a->listing;
}

/* Writing and renaming both set the time of change, and no program can choose it. */
static int compare_entries(const void *one, const void *other)
{
    const entry *a = *(entry *const *)one;
    const entry *b = *(entry *const *)other;
    int by_time = compare_times(a->status.st_ctim, b->status.st_ctim);

    if (by_time != 0)
        return by_time;
    return a->notice != b->notice ? (a->notice > b->notice ? 1 : -1) : strcmp(a->name, b->name);
}

static void clear_arrival(void *item)
{
    g_free(((arrival *)item)->name);
}

GArray *arrivals_due(arrivals *a)
{
    GArray *due = g_array_new(FALSE, FALSE, sizeof(arrival));
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    bool has_download = false;
    GHashTableIter each;

    g_array_set_clear_func(due, clear_arrival);
    read_notices(a);
    a->listing++;
    if (!visit_files(a->folder, note_listed, a))
        return due;
    g_hash_table_foreach_remove(a->entries, is_gone, a);
    g_hash_table_iter_init(&each, a->entries);
    for (void *item; g_hash_table_iter_next(&each, NULL, &item);) {
        const entry *e = item;

        has_download |= is_download(e->name);
        if (!is_passed_over(e->name) && !is_left(a, e) && e->writer != WRITER_AT_WORK)
            g_ptr_array_add(waiting, item);
    }
    g_ptr_array_sort(waiting, compare_entries);
    for (guint i = 0; i < waiting->len; i++) {
        const entry *e = waiting->pdata[i];
        gint64 rests = (g_get_monotonic_time() - e->since) / a->settle_us;

        /* Firefox keeps a download's place with an empty file. */
        if (S_ISREG(e->status.st_mode) && e->status.st_size == 0 &&
            (has_download || e->is_open || rests < EMPTY_RESTS))
            continue;
        /* Later files wait for this one, which soon is either due or changed. */
        if (rests < (e->writer == WRITER_DONE && !e->is_open ? 1 : UNKNOWN_RESTS))
            break;
        g_array_append_vals(due, &(arrival){g_strdup(e->name), e->status}, 1);
    }
    return due;
}

bool arrivals_is_whole(arrivals *a, const arrival *file)
{
    struct stat status;

    read_notices(a);

    const entry *e = g_hash_table_lookup(a->entries, file->name);
    return e && e->since && fstatat(a->folder, file->name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
           arrivals_is_unchanged(&file->status, &status) &&
           !arrivals_has_writer(a->folder, file->name);
}
