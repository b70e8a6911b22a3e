#include "server/backup_command.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "server/backup_restore.h"
#include "server/backup_write.h"
#include "server/settings.h"
#include "server/spooler.h"
#include "server/store.h"
#include "server/template_folder.h"

#define SERVICE_FOLDER "/var/lib/dotsnap-web"

static char *find_data(void)
{
    char *own = g_build_filename(g_get_user_data_dir(), "dotsnap", NULL);
    bool is_services = access(SERVICE_FOLDER, F_OK) == 0 &&
                       (access(SERVICE_FOLDER, W_OK) == 0 || access(own, F_OK) != 0);

    if (!is_services)
        return own;
    g_free(own);
    return g_strdup(SERVICE_FOLDER);
}

/* Root works as the server's user, who must be able to change what it writes. */
static bool become_owner(const char *data, ds_error *err)
{
    struct stat status;

    if (stat(data, &status) != 0 || status.st_uid == geteuid())
        return true;

    const struct passwd *owner = getpwuid(status.st_uid);
    if (!owner || initgroups(owner->pw_name, owner->pw_gid) != 0 || setgid(owner->pw_gid) != 0 ||
        setuid(owner->pw_uid) != 0)
        return ds_fail_system(err, "the shop in %s is another user's; use sudo", data);
    return true;
}

/* A backup of the wrong folder would lack every list, and look whole. */
static bool check_has_database(const char *data, ds_error *err)
{
    g_autofree char *path = g_build_filename(data, STORE_FILE, NULL);

    if (access(path, F_OK) != 0)
        return ds_fail_usage(err,
                             "no server has kept its lists in %s; name its data folder after the "
                             "file, or run `dotsnap serve` once",
                             data);
    return true;
}

static void show_count(const json_t *contents, const char *key, const char *what)
{
    const json_t *value = json_object_get(contents, key);

    printf("  %s: %zu\n", what,
           json_is_integer(value) ? (size_t)json_integer_value(value)
                                  : json_array_size(value) + json_object_size(value));
}

static void show(const char *verb, const json_t *contents)
{
    const json_t *counters = json_object_get(contents, "counters");
    const json_t *printers = json_object_get(contents, "printers");

    printf("%s the shop of %s, with the lists in %s\n", verb,
           DS_QUOTED(wire_text(contents, "made")), store_path());
    show_count(contents, "settings", "settings");
    show_count(contents, "answers", "exports with answers");
    show_count(contents, "lists", "lists");
    show_count(contents, "templates", "designs and pictures");
    show_count(contents, "shelves", "shelves");
    for (size_t i = 0; i < json_array_size(counters); i++)
        printf("  the counter %s: next %s\n", wire_text(json_array_get(counters, i), "name"),
               wire_text(json_array_get(counters, i), "next"));
    for (size_t i = 0; i < json_array_size(printers); i++) {
        const char *fate = wire_text(json_array_get(printers, i), "fate");

        printf("  the printer %s%s%s\n", DS_QUOTED(wire_text(json_array_get(printers, i), "name")),
               fate ? ": " : "", fate ? fate : "");
    }
    if (wire_text(contents, "earlier_shop"))
        printf("the shop as it was before is in %s\n", wire_text(contents, "earlier_shop"));
}

bool backup_command(bool restores, int descriptor, const char *given_data, ds_error *err)
{
    g_autofree char *data = given_data ? g_strdup(given_data) : find_data();
    json_auto_t *contents = NULL;

    spooler_prepare_thread();
    if (!become_owner(data, err) || (!restores && !check_has_database(data, err)) ||
        !store_open(data, err) || !settings_move_from_database(err))
        return false;
    template_folder_find();

    FILE *file = fdopen(descriptor, restores ? "rb" : "wb");
    if (!file || fcntl(descriptor, F_SETFD, FD_CLOEXEC) != 0)
        return ds_fail_system(err, "cannot use the backup's file: %s", g_strerror(errno));

    bool ok = restores ? backup_restore(&(restore_request){file}, &contents, err)
                       : backup_write(file, &contents, err);
    fclose(file);
    if (ok)
        show(restores ? "restored" : "saved", contents);
    return ok;
}
