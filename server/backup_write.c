#include "server/backup_write.h"

#include <dirent.h>
#include <errno.h>
#include <unistd.h>

#include "base/text.h"
#include "queue/host.h"
#include "queue/shop.h"
#include "server/backup_archive.h"
#include "server/backup_database.h"
#include "server/backup_printers.h"
#include "server/template_folder.h"
#include "json/counters.h"

static bool check_readable(const char *folder, ds_error *err)
{
    if (access(folder, R_OK | X_OK) != 0 && errno != ENOENT)
        return ds_fail_system(err, "cannot read %s: %s", folder, g_strerror(errno));
    return true;
}

static bool link_template(const char *template, const char *path, ds_error *err)
{
    g_autofree char *whole = g_canonicalize_filename(template, NULL);

    if (access(whole, R_OK) != 0 || symlink(whole, path) != 0)
        return ds_fail_system(err, "cannot copy %s: %s", template, g_strerror(errno));
    return true;
}

static bool gather(archive *a, const char *part, const char *folder, const char *ending,
                   bool (*take)(const char *from, const char *to, ds_error *err), ds_error *err)
{
    g_autofree struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    bool ok = check_readable(folder, err);
    json_t *names = json_array();

    json_object_set_new(a->manifest, part, names);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        g_autofree char *from = g_build_filename(folder, name, NULL);
        g_autofree char *to = archive_path(a, part, name);
        bool belongs = *name != '.' && strcmp(name, DS_SHOP_FILE) != 0 &&
                       g_str_has_suffix(name, ending) && g_file_test(from, G_FILE_TEST_IS_REGULAR);

        if (ok && belongs && !archive_takes_name(name))
            ok = ds_fail_system(err, "a backup cannot hold the name of %s; rename the file", from);
        if (ok && belongs) {
            ok = take(from, to, err);
            json_array_append_new(names, json_string(name));
        }
        free(entries[i]);
    }
    return ok;
}

/* The counters come last, so that they are past every number on the shelves. */
bool backup_write(FILE *out, json_t **contents, ds_error *err)
{
    g_auto(archive) a = {0};
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *made = g_date_time_format(now, "%FT%TZ");
    json_t *shop = NULL;
    char shelves[PATH_MAX];

    if (!archive_begin(&a, err) || !shop_read(&shop, err))
        return false;

    g_autofree char *lists = archive_path(&a, ARCHIVE_LISTS, NULL);
    a.manifest = json_pack("{si ss so s[] s[]}", ARCHIVE_FORMAT_KEY, BACKUP_FORMAT, "made", made,
                           "shop", shop, "printers", "counters");
    host_state_folder("shelves", shelves);
    return printers_export(json_object_get(a.manifest, "printers"), err) &&
           database_export_lists(lists, err) &&
           gather(&a, "templates", template_folder_path(), "", link_template, err) &&
           gather(&a, "shelves", shelves, ".db", database_export_shelf, err) &&
           check_readable(template_folder_counters(), err) &&
           json_add_counters(json_object_get(a.manifest, "counters"), template_folder_counters(),
                             err) &&
           archive_pack(&a, out, err) && (contents ? archive_describe(&a, contents, err) : true);
}
