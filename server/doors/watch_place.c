#include "server/doors/watch_place.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "queue/host.h"
#include "server/store.h"
#include "server/template_folder.h"

char *watch_parent;

static char *parent_path(void)
{
    return watch_parent ? g_canonicalize_filename(watch_parent, NULL)
                        : g_canonicalize_filename("dotsnap-folders", g_get_home_dir());
}

bool watch_place_find(const char *given, bool is_from_flag, char **path, ds_error *err)
{
    g_autofree char *parent = parent_path();
    g_autofree char *whole = g_canonicalize_filename(given, is_from_flag ? NULL : parent);
    g_autofree char *above = g_path_get_dirname(whole);
    g_autofree char *name = g_path_get_basename(whole);

    if (!is_from_flag &&
        (strcmp(above, parent) != 0 || !g_regex_match_simple("^\\w[\\w .-]{0,59}\\z", name, 0, 0)))
        return ds_fail(err, "bad-folder",
                       "the app can only watch a folder in %s; give a plain name such as labels, "
                       "and the folder is made there",
                       parent);
    *path = g_steal_pointer(&whole);
    return true;
}

/* A path that does not exist yet has its parent's links resolved. To be freed. */
static char *resolved(const char *path)
{
    char real[PATH_MAX];

    if (realpath(path, real))
        return g_strdup(real);

    g_autofree char *above = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    return realpath(above, real) ? g_build_filename(real, name, NULL) : g_strdup(path);
}

static bool overlap(const char *one, const char *other)
{
    g_autofree char *a = g_build_filename(one, "/", NULL);
    g_autofree char *b = g_build_filename(other, "/", NULL);

    return g_str_has_prefix(a, b) || g_str_has_prefix(b, a);
}

static bool check_apart(const char *path, ds_error *err)
{
    char shelves[PATH_MAX];
    char formats[PATH_MAX];
    char journal[PATH_MAX];
    g_autofree char *real = resolved(path);
    g_autofree char *data = g_path_get_dirname(store_path());
    const char *own[] = {
        data, template_folder_path(), template_folder_counters(), shelves, formats, journal};

    host_state_folder("shelves", shelves);
    host_state_folder("formats", formats);
    host_state_folder("journal", journal);
    for (int i = 0; i < DS_COUNT(own); i++) {
        g_autofree char *other = resolved(own[i]);

        if (overlap(real, other))
            return ds_fail(
                err, "bad-folder",
                "%s holds dotsnap's own files, or lies among them; choose another folder", path);
    }

    g_autofree char *name = g_path_get_basename(real);
    g_autofree char *beside = g_canonicalize_filename("../" WATCH_WORK, real);
    if (ds_value_is(name, WATCH_DONE "|" WATCH_REFUSED "|" WATCH_WORK) && access(beside, F_OK) == 0)
        return ds_fail(err, "bad-folder",
                       "%s is a part of another watched folder, whose files would print twice; "
                       "choose another folder",
                       path);
    return true;
}

bool watch_place_open(const char *path, bool is_from_flag, int *folder, ds_error *err)
{
    if (!check_apart(path, err))
        return false;

    /* The umask keeps it private, unless the parent has a default ACL, as the package's has. */
    if (g_mkdir_with_parents(path, 0777) == 0 && access(path, W_OK) == 0)
        *folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC | (is_from_flag ? 0 : O_NOFOLLOW));
    else
        *folder = -1;
    if (*folder >= 0)
        return true;

    const char *cause = errno == ENOTDIR ? "it is a file or a link" : g_strerror(errno);
    g_autofree char *parent = parent_path();
    return ds_fail(err, "bad-folder",
                   "the server cannot read and change %s (%s); use a plain folder in %s that the "
                   "user %s may write in",
                   path, cause, parent, g_get_user_name());
}
