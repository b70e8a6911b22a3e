#include "server/doors/watch_claims.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "input/files.h"
#include "server/doors/watch_arrivals.h"
#include "server/doors/watch_place.h"
#include "server/store.h"

/* Leaves room in a name for a time, a number and the reason's ending. */
enum { MOST_STEM_BYTES = 190, MOST_ENDING_BYTES = 12 };

static int open_folder(int parent, const char *name)
{
    return openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

/* Whoever may use the watched folder may use this too, whatever the server's umask. A share that
 * has no owners denies it, and does not need it. */
static bool share_like(int folder, int made, mode_t bits)
{
    struct stat status;

    return fstat(folder, &status) == 0 && fchmod(made, status.st_mode & bits) == 0 &&
           fchown(made, (uid_t)-1, status.st_gid) == 0;
}

static bool open_shared(const claims *c, const char *name, int *folder, ds_error *err)
{
    bool is_new = mkdirat(c->folder, name, 0777) == 0;

    *folder = open_folder(c->folder, name);
    if (*folder < 0)
        return ds_fail(
            err, "bad-folder",
            "files cannot move on to %s (%s); see that it is a plain folder, or delete it", name,
            g_strerror(errno));
    if (is_new)
        share_like(c->folder, *folder, 0777);
    return true;
}

static bool make_shared(const claims *c, const char *name, ds_error *err)
{
    int folder = -1;

    if (!open_shared(c, name, &folder, err))
        return false;
    close(folder);
    return true;
}

bool claims_open(claims *c, int folder, const char *path, ds_error *err)
{
    *c = (claims){folder, -1, -1};
    mkdirat(folder, WATCH_WORK, 0700);
    c->work = open_folder(folder, WATCH_WORK);
    if (c->work >= 0)
        c->lock = openat(c->work, "lock", O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    if (c->lock >= 0 && flock(c->lock, LOCK_EX | LOCK_NB) == 0)
        return make_shared(c, WATCH_DONE, err) && make_shared(c, WATCH_REFUSED, err);
    if (errno == EWOULDBLOCK)
        return ds_fail(err, "bad-folder",
                       "%s is watched already, by another door or server; choose another folder",
                       path);
    return ds_fail(err, "bad-folder",
                   "the server cannot work in %s/" WATCH_WORK " (%s); let the user %s write there",
                   path, g_strerror(errno), g_get_user_name());
}

/* The holder stays if the file is still in it. */
static void let_go(claims *c)
{
    if (!c->key)
        return;
    close(c->holder);
    unlinkat(c->work, c->key, AT_REMOVEDIR);
    g_clear_pointer(&c->key, g_free);
    g_clear_pointer(&c->name, g_free);
}

void claims_close(claims *c)
{
    let_go(c);
    close(c->lock);
    close(c->work);
    close(c->folder);
    *c = (claims){-1, -1, -1};
}

static GPtrArray *names_in(int folder)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    DIR *files = fdopendir(open_folder(folder, "."));

    if (!files)
        return names;
    for (const struct dirent *each; (each = readdir(files));)
        if (*each->d_name != '.')
            g_ptr_array_add(names, g_strdup(each->d_name));
    closedir(files);
    return names;
}

bool claims_resume(claims *c)
{
    g_autoptr(GPtrArray) keys = names_in(c->work);

    for (guint i = 0; i < keys->len; i++) {
        c->holder = open_folder(c->work, keys->pdata[i]);
        if (c->holder < 0)
            continue;
        c->key = g_strdup(keys->pdata[i]);

        g_autoptr(GPtrArray) names = names_in(c->holder);
        if (names->len > 0) {
            c->name = g_strdup(names->pdata[0]);
            return true;
        }
        let_go(c);
    }
    return false;
}

bool claims_take(claims *c, const char *name, const char *mark, ds_error *err)
{
    g_autofree char *unique = g_uuid_string_random();

    c->key = g_strdup_printf("%s_%lld_%s", mark, (long long)time(NULL), unique);
    c->name = g_strdup(name);
    c->holder = mkdirat(c->work, c->key, 0700) == 0 ? open_folder(c->work, c->key) : -1;
    if (c->holder < 0 || renameat(c->folder, name, c->holder, name) != 0) {
        ds_error_set(err, DS_FAULT_INPUT, "bad-folder", NULL,
                     "%s cannot be moved (%s), so it waits; close it, or let the user %s change "
                     "the folder",
                     DS_QUOTED(name), g_strerror(errno), g_get_user_name());
        let_go(c);
        return false;
    }
    /* Else a power cut could put back a file that has printed. */
    fsync(c->holder);
    fsync(c->work);
    fsync(c->folder);
    return true;
}

bool claims_check_known(const claims *c, const char *mark, ds_error *err)
{
    g_auto(GStrv) parts = g_strsplit(c->key, "_", 3);

    if (g_strv_length(parts) == 3 && strcmp(parts[0], mark) == 0 &&
        time(NULL) - g_ascii_strtoll(parts[1], NULL, 10) < STORE_JOB_SECONDS)
        return true;
    return ds_fail(err, "bad-folder",
                   "a server stopped while it had this file, and no record says whether it "
                   "printed; if its labels are missing, move it back into the folder");
}

bool claims_read(const claims *c, GBytes **bytes, ds_error *err)
{
    struct stat status;
    ds_buffer contents = {0};

    if (fstatat(c->holder, c->name, &status, AT_SYMLINK_NOFOLLOW) == 0 && !S_ISREG(status.st_mode))
        return ds_fail(err, "cannot-open",
                       "this is a link or a special file, which is never followed; put the file "
                       "itself in the folder");

    int descriptor = openat(c->holder, c->name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "rb");
    if (!file)
        return ds_fail(err, "cannot-open",
                       "the server cannot read the file (%s); save or copy it into the folder "
                       "anew, and let others read it",
                       g_strerror(errno));

    bool ok = ds_file_read(file, (size_t)DS_MOST_FILE_MB << 20, &contents, err);
    fclose(file);
    *bytes = g_bytes_new_with_free_func(contents.bytes, contents.size, free, contents.bytes);
    if (ok && contents.size == 0)
        return ds_fail(err, "empty-job", "the file is empty; save it again");
    return ok;
}

static bool is_free(int folder, const char *name)
{
    g_autofree char *reason = g_strconcat(name, WATCH_REASON_ENDING, NULL);
    struct stat status;

    return fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) != 0 &&
           fstatat(folder, reason, &status, AT_SYMLINK_NOFOLLOW) != 0;
}

/* A name that is taken gets the time before its ending. To be freed. */
static char *free_name(int folder, const char *name)
{
    const char *dot = strrchr(name, '.');
    const char *ending = dot && strlen(dot) <= MOST_ENDING_BYTES ? dot : name + strlen(name);
    int length = (int)MIN(ending - name, MOST_STEM_BYTES);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *moment = g_date_time_format(now, "%Y-%m-%d %H.%M.%S");

    while (length > 0 && (name[length] & 0xC0) == 0x80)
        length--;

    char *chosen = g_strdup_printf("%.*s%s", length, name, ending);
    for (int number = 1; !is_free(folder, chosen); number++) {
        g_free(chosen);
        chosen = g_strdup_printf("%.*s %s-%d%s", length, name, moment, number, ending);
    }
    return chosen;
}

static bool write_reason(const claims *c, int folder, const char *name, const char *reason,
                         ds_error *err)
{
    g_autofree char *beside = g_strconcat(name, WATCH_REASON_ENDING, NULL);
    int file = openat(folder, beside, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);

    if (file < 0)
        return ds_fail_system(err, "cannot write in " WATCH_REFUSED ": %s", g_strerror(errno));
    share_like(c->folder, file, 0666);

    bool ok = ds_file_write(file, reason, strlen(reason), err);
    close(file);
    if (!ok)
        unlinkat(folder, beside, 0);
    return ok;
}

bool claims_finish(claims *c, const char *reason, ds_error *err)
{
    int folder = -1;

    if (!open_shared(c, reason ? WATCH_REFUSED : WATCH_DONE, &folder, err))
        return false;

    g_autofree char *name = free_name(folder, c->name);
    bool ok = !reason || write_reason(c, folder, name, reason, err);
    if (ok && renameat(c->holder, c->name, folder, name) != 0 && errno != ENOENT)
        ok = ds_fail_system(err, "%s cannot move on: %s", DS_QUOTED(name), g_strerror(errno));
    close(folder);
    if (ok)
        let_go(c);
    return ok;
}

void claims_sweep(const claims *c, int days)
{
    int done = open_folder(c->folder, WATCH_DONE);
    g_autoptr(GPtrArray) names = names_in(done);
    struct stat status;

    /* Moving a file sets its time of change. */
    for (guint i = 0; i < names->len; i++)
        if (fstatat(done, names->pdata[i], &status, AT_SYMLINK_NOFOLLOW) == 0 &&
            S_ISREG(status.st_mode) && time(NULL) - status.st_ctime > (time_t)days * 86400)
            unlinkat(done, names->pdata[i], 0);
    close(done);
}
