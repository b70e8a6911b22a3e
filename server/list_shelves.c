#include "server/list_shelves.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "queue/host.h"
#include "server/list_record.h"
#include "server/store.h"

/* Not the list's number, which another server on the machine may have too. */
static void name_shelf(json_t *sheet)
{
    json_object_update_missing_new(
        sheet,
        json_pack("{so}", "shelf", json_sprintf("list-%08x%08x", g_random_int(), g_random_int())));
}

void list_name_shelves(json_t *list)
{
    const json_t *worksheets = json_object_get(json_object_get(list, "outline"), "worksheets");

    name_shelf(list_sheet(list, list_sheet_name(list, "")));
    for (size_t i = 0; i < json_array_size(worksheets); i++)
        name_shelf(list_sheet(list, wire_text(json_array_get(worksheets, i), "name")));
}

/* NULL for what is no shelf's name. */
static char *path_of(const char *name, const char *ending)
{
    char folder[PATH_MAX];

    if (!name || !g_regex_match_simple("^[A-Za-z0-9_-]+\\z", name, 0, 0))
        return NULL;

    g_autofree char *lower = g_ascii_strdown(name, -1);
    host_state_folder("shelves", folder);
    return g_strconcat(folder, "/", lower, ending, NULL);
}

json_t *list_shelf_stamp(const char *name)
{
    g_autofree char *path = path_of(name, ".db");
    struct stat status;

    if (!path || stat(path, &status) != 0)
        return json_null();
    return json_sprintf("%lld.%09ld", (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

static bool remove_file(const char *name, const char *ending)
{
    g_autofree char *path = path_of(name, ending);

    return !path || unlink(path) == 0 || errno == ENOENT;
}

/* A job that waits, starts again or is printed again reads the memory as it first did. */
bool list_sweep_shelves(ds_error *err)
{
    json_auto_t *spent = NULL;
    bool ok = store_run("SELECT name FROM spent_shelves WHERE name NOT IN (SELECT"
                        " coalesce(source_json->>'$.options.track', '') FROM jobs)",
                        NULL, &spent, err);

    for (size_t i = 0; ok && i < json_array_size(spent); i++) {
        const char *name = wire_text(json_array_get(spent, i), "name");

        if (remove_file(name, ".db-journal") && remove_file(name, ".db"))
            ok = store_run("DELETE FROM spent_shelves WHERE name = ?", json_pack("[s]", name), NULL,
                           err);
    }
    return ok;
}

bool list_delete(const json_t *list, ds_error *err)
{
    return store_run("DELETE FROM lists WHERE id = ?", json_pack("[i]", wire_number(list, "id")),
                     NULL, err) &&
           store_run("INSERT OR IGNORE INTO spent_shelves SELECT value->>'shelf' FROM json_each(?)"
                     " WHERE value->>'shelf' NOT NULL",
                     json_pack("[O]", json_object_get(list, "sheets")), NULL, err) &&
           store_run("DELETE FROM files WHERE hash IN (?, ?) AND hash NOT IN"
                     " (SELECT file FROM lists UNION SELECT file FROM jobs WHERE file NOT NULL"
                     " UNION SELECT older FROM lists WHERE older NOT NULL)",
                     json_pack("[ss?]", wire_text(list, "file"), wire_text(list, "older")), NULL,
                     err) &&
           list_sweep_shelves(err);
}
