#include "server/backup_restore.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "merge/counter.h"
#include "queue/host.h"
#include "queue/shop.h"
#include "server/backup_archive.h"
#include "server/backup_database.h"
#include "server/backup_printers.h"
#include "server/backup_swap.h"
#include "server/backup_write.h"
#include "server/store.h"
#include "server/template_folder.h"

/* Parts a number at what counts in it: its last digits, or else its last letters. */
static char **split_number(const char *number)
{
    return g_regex_split_simple(strpbrk(number, G_CSET_DIGITS) ? "0*([0-9]+)(?=[^0-9]*\\z)"
                                                               : "([A-Za-z]+)(?=[^A-Za-z]*\\z)",
                                number, 0, 0);
}

/* A counter that has gone over to another series, as from A-0100 to B-0001, is not behind. */
static bool is_behind(const char *present, const char *saved)
{
    g_auto(GStrv) a = split_number(present);
    g_auto(GStrv) b = split_number(saved);

    if (g_strv_length(a) < 2 || g_strv_length(b) < 2)
        return !*present;
    return strcmp(a[0], b[0]) == 0 && g_strcmp0(a[2], b[2]) == 0 &&
           (strlen(a[1]) == strlen(b[1]) ? strcmp(a[1], b[1]) < 0 : strlen(a[1]) < strlen(b[1]));
}

static bool advance(void *saved, char next[DS_SERIAL_SIZE], ds_error *err)
{
    (void)err;
    if (is_behind(next, saved))
        g_strlcpy(next, saved, DS_SERIAL_SIZE);
    return true;
}

/* Each is left as it will be afterwards. */
static bool plan_counters(json_t *counters, ds_error *err)
{
    for (size_t i = 0; i < json_array_size(counters); i++) {
        json_t *counter = json_array_get(counters, i);
        const char *name = NULL;
        const char *saved = NULL;
        char next[DS_SERIAL_SIZE];

        if (json_unpack(counter, "{ss ss !}", "name", &name, "next", &saved) != 0 ||
            !ds_counter_check_name(name, err) || !ds_serial_check(saved, err))
            return ds_fail(err, "bad-backup", "a counter in the backup is damaged; choose another");
        if (!ds_counter_peek(template_folder_counters(), name, next, err))
            return false;
        if (!is_behind(next, saved))
            json_object_set_new(counter, "next", json_string(next));
    }
    return true;
}

static bool advance_counters(const json_t *counters, ds_error *err)
{
    for (size_t i = 0; i < json_array_size(counters); i++)
        if (!ds_counter_change(template_folder_counters(),
                               wire_text(json_array_get(counters, i), "name"), advance,
                               (char *)wire_text(json_array_get(counters, i), "next"), err))
            return false;
    return true;
}

static const char *name_in(const archive *a, const char *part, size_t i)
{
    return json_string_value(json_array_get(json_object_get(a->manifest, part), i));
}

static bool check_shelves(const archive *a, ds_error *err)
{
    for (size_t i = 0; name_in(a, "shelves", i); i++) {
        g_autofree char *path = archive_path(a, "shelves", name_in(a, "shelves", i));

        if (!g_str_has_suffix(path, ".db") || database_shelf_time(path) < 0)
            return ds_fail(err, "bad-backup", "a shelf in the backup is damaged; choose another");
    }
    return true;
}

/* What hangs on a shelf does not go back with the lists, so the later memory of it stays. */
static bool prepare_shelves(const archive *a, file_swap *swap, ds_error *err)
{
    char folder[PATH_MAX];
    const char *name = NULL;

    host_state_folder("shelves", folder);
    for (size_t i = 0; (name = name_in(a, "shelves", i)); i++) {
        g_autofree char *saved = archive_path(a, "shelves", name);
        g_autofree char *present = g_build_filename(folder, name, NULL);

        if (database_shelf_time(saved) > database_shelf_time(present) &&
            !swap_prepare(swap, saved, folder, name, 0664, err))
            return false;
    }
    return true;
}

static bool prepare_templates(const archive *a, file_swap *swap, ds_error *err)
{
    g_autofree char *store = archive_path(a, DS_SHOP_FILE, NULL);
    const char *name = NULL;

    for (size_t i = 0; (name = name_in(a, "templates", i)); i++) {
        g_autofree char *saved = archive_path(a, "templates", name);

        if (!swap_prepare(swap, saved, template_folder_path(), name, 0644, err))
            return false;
    }
    if (json_dump_file(json_object_get(a->manifest, "shop"), store, JSON_INDENT(2)) != 0)
        return ds_fail_system(err, "cannot write %s: %s", store, g_strerror(errno));
    return swap_prepare(swap, store, template_folder_path(), DS_SHOP_FILE, 0644, err);
}

/* The way back from restoring the wrong file. A shop that is too damaged for a backup has none. */
static void save_present_shop(json_t *contents)
{
    g_autofree char *folder = g_path_get_dirname(store_path());
    g_autofree char *path = g_build_filename(folder, "before-restore.zip", NULL);
    g_autofree char *draft = g_strconcat(path, ".new", NULL);
    FILE *out = fopen(draft, "wbe");
    ds_error ignored;

    if (out && backup_write(out, NULL, &ignored) && fsync(fileno(out)) == 0 &&
        rename(draft, path) == 0)
        json_object_set_new(contents, "earlier_shop", json_string(path));
    ds_file_close(out);
    unlink(draft);
}

static bool replace(const archive *a, const char *lists, ds_error *err)
{
    const json_t *printers = json_object_get(a->manifest, "printers");
    g_auto(shop_change) change = SHOP_NO_CHANGE;
    g_auto(file_swap) swap = {0};
    g_autoptr(sqlite3) pending = NULL;
    size_t printers_done = 0;

    /* Adding a printer may change the store, so that comes before the lock. */
    swap.is_kept = printers_import(printers, &printers_done, err) && shop_lock(&change, err) &&
                   prepare_templates(a, &swap, err) && prepare_shelves(a, &swap, err) &&
                   database_import_lists(lists, &pending, err) &&
                   advance_counters(json_object_get(a->manifest, "counters"), err) &&
                   swap_make(&swap, err) && database_commit(pending, err);
    if (!swap.is_kept)
        printers_take_back(printers, printers_done);
    return swap.is_kept;
}

bool backup_restore(const restore_request *request, json_t **contents, ds_error *err)
{
    g_auto(archive) a = {0};
    json_auto_t *present = NULL;

    if (!archive_begin(&a, err) || !archive_unpack(&a, request->in, err))
        return false;

    g_autofree char *lists = archive_path(&a, ARCHIVE_LISTS, NULL);
    if (!database_check_lists(lists, err) || !check_shelves(&a, err) ||
        !plan_counters(json_object_get(a.manifest, "counters"), err) ||
        !printers_plan(json_object_get(a.manifest, "printers"), !request->is_from_app, err) ||
        !store_get("SELECT count(*) AS replaced_lists FROM lists", NULL, &present, err) ||
        !archive_describe(&a, contents, err))
        return false;
    json_object_update(*contents, present);
    if (request->is_trial)
        return true;
    save_present_shop(*contents);
    if (!replace(&a, lists, err))
        return false;
    printers_take_sizes(json_object_get(a.manifest, "printers"),
                        json_object_get(a.manifest, "shop"));
    return true;
}
