#include "server/backup_archive.h"

#include <errno.h>
#include <ftw.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#include "base/arith.h"
#include "base/text.h"
#include "input/shop_file.h"
#include "queue/host.h"
#include "server/backup_database.h"

#define MANIFEST "backup.json"

enum { MOST_FILES = 10000, MOST_MANIFEST_MB = 16, MOST_UNPACKED_MB = 4096, LONGEST_NAME = 200 };

static const char *const parts[] = {"templates", "shelves"};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_t, zip_discard)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_file_t, zip_fclose)

static bool fail_scratch(const char *reason, ds_error *err)
{
    return ds_fail_system(err, "cannot write the backup's files in %s: %s; make room there",
                          host_scratch_folder(), reason);
}

static bool fail_damaged(ds_error *err)
{
    return ds_fail(err, "bad-backup",
                   "the file is damaged, or is no backup of dotsnap's; choose another");
}

static bool fail_too_large(ds_error *err)
{
    return ds_fail(err, "limit", "a backup may hold %d files, of %d MB together; delete some lists",
                   MOST_FILES, MOST_UNPACKED_MB);
}

bool archive_begin(archive *a, ds_error *err)
{
    a->folder = g_build_filename(host_scratch_folder(), "dotsnap-XXXXXX", NULL);
    if (!g_mkdtemp(a->folder)) {
        fail_scratch(g_strerror(errno), err);
        g_clear_pointer(&a->folder, g_free);
        return false;
    }
    for (int i = 0; i < DS_COUNT(parts); i++) {
        g_autofree char *path = archive_path(a, parts[i], NULL);

        if (mkdir(path, 0700) != 0)
            return fail_scratch(g_strerror(errno), err);
    }
    return true;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void archive_end(archive *a)
{
    if (a->folder)
        nftw(a->folder, remove_one, 2, FTW_DEPTH | FTW_PHYS);
    g_free(a->folder);
    json_decref(a->manifest);
}

char *archive_path(const archive *a, const char *part, const char *name)
{
    return g_build_filename(a->folder, part, name, NULL);
}

bool archive_takes_name(const char *name)
{
    return name && *name && *name != '.' && !strchr(name, '/') && strlen(name) <= LONGEST_NAME &&
           strcmp(name, DS_SHOP_FILE) != 0 && g_utf8_validate(name, -1, NULL);
}

bool archive_copy(FILE *from, FILE *to)
{
    char block[BUFSIZ];

    for (size_t size; (size = fread(block, 1, sizeof block, from)) > 0;)
        if (fwrite(block, 1, size, to) != size)
            return false;
    return !ferror(from) && fflush(to) == 0;
}

/* The names in the ZIP of all but the manifest. */
static bool list_entries(const json_t *manifest, GPtrArray *entries, ds_error *err)
{
    g_ptr_array_add(entries, g_strdup(ARCHIVE_LISTS));
    for (int part = 0; part < DS_COUNT(parts); part++) {
        const json_t *names = json_object_get(manifest, parts[part]);

        if (!json_is_array(names))
            return fail_damaged(err);
        for (size_t i = 0; i < json_array_size(names); i++) {
            const char *name = json_string_value(json_array_get(names, i));

            if (!archive_takes_name(name))
                return fail_damaged(err);
            if (entries->len == MOST_FILES)
                return fail_too_large(err);
            g_ptr_array_add(entries, g_build_filename(parts[part], name, NULL));
        }
    }
    return true;
}

/* Nothing is written that could not be restored. */
static bool add_entry(const archive *a, zip_t *zip, const char *name, gint64 *room, ds_error *err)
{
    g_autofree char *path = archive_path(a, name, NULL);
    struct stat status;

    if (stat(path, &status) != 0)
        return fail_scratch(g_strerror(errno), err);
    if ((*room -= status.st_size) < 0)
        return fail_too_large(err);

    zip_source_t *source = zip_source_file(zip, path, 0, 0);
    zip_int64_t index = source ? zip_file_add(zip, name, source, ZIP_FL_ENC_UTF_8) : -1;
    if (index < 0) {
        zip_source_free(source);
        return fail_scratch(zip_strerror(zip), err);
    }
    zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE, 1);
    return true;
}

bool archive_pack(const archive *a, FILE *out, ds_error *err)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *manifest = archive_path(a, MANIFEST, NULL);
    g_autofree char *path = archive_path(a, "backup.zip", NULL);
    g_autoptr(zip_t) zip = zip_open(path, ZIP_CREATE | ZIP_EXCL, NULL);
    gint64 room = (gint64)MOST_UNPACKED_MB << 20;

    if (!zip || json_dump_file(a->manifest, manifest, JSON_INDENT(2)) != 0)
        return fail_scratch(g_strerror(errno), err);
    if (!list_entries(a->manifest, entries, err) ||
        !add_entry(a, zip, MANIFEST, &(gint64){MOST_MANIFEST_MB << 20}, err))
        return false;
    for (guint i = 0; i < entries->len; i++)
        if (!add_entry(a, zip, entries->pdata[i], &room, err))
            return false;
    if (zip_close(zip) != 0)
        return fail_scratch(zip_strerror(zip), err);
    zip = NULL;

    FILE *packed = fopen(path, "rbe");
    bool ok = packed && archive_copy(packed, out);
    if (!ok)
        ds_error_set(err, DS_FAULT_SYSTEM, "system", NULL, "cannot write the backup: %s",
                     g_strerror(errno));
    if (packed)
        fclose(packed);
    return ok;
}

/* The size that the ZIP declares is refused at once if it is too much, and is then held to. */
static bool extract(const archive *a, zip_t *zip, const char *name, gint64 *room, ds_error *err)
{
    g_autofree char *path = archive_path(a, name, NULL);
    g_autoptr(zip_file_t) entry = zip_fopen(zip, name, 0);
    zip_stat_t declared;
    char block[BUFSIZ];
    zip_int64_t size = 0;

    if (!entry || zip_stat(zip, name, 0, &declared) != 0)
        return fail_damaged(err);
    if (declared.size > (guint64)*room)
        return fail_too_large(err);

    gint64 left = (gint64)declared.size;
    FILE *out = fopen(path, "wbxe");
    if (!out)
        return errno == EEXIST ? fail_damaged(err) : fail_scratch(g_strerror(errno), err);
    *room -= left;
    while ((size = zip_fread(entry, block, sizeof block)) > 0 && (left -= size) >= 0 &&
           !ferror(out))
        fwrite(block, 1, (size_t)size, out);

    bool is_written = !ferror(out);
    if (fclose(out) != 0 || !is_written)
        return fail_scratch(g_strerror(errno), err);
    return size == 0 && left == 0 ? true : fail_damaged(err);
}

static bool read_manifest(archive *a, zip_t *zip, ds_error *err)
{
    g_autofree char *path = archive_path(a, MANIFEST, NULL);

    if (!extract(a, zip, MANIFEST, &(gint64){MOST_MANIFEST_MB << 20}, err))
        return false;
    a->manifest = json_load_file(path, JSON_REJECT_DUPLICATES, NULL);

    int format = wire_number(a->manifest, ARCHIVE_FORMAT_KEY);
    if (format > BACKUP_FORMAT)
        return ds_fail(err, "bad-backup",
                       "the backup is from a later dotsnap; install that one to restore it");
    if (format != BACKUP_FORMAT || !wire_text(a->manifest, "made") ||
        !ds_shop_file_is_sound(json_object_get(a->manifest, "shop")) ||
        !json_is_array(json_object_get(a->manifest, "counters")) ||
        !json_is_array(json_object_get(a->manifest, "printers")))
        return fail_damaged(err);
    return true;
}

bool archive_unpack(archive *a, FILE *in, ds_error *err)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);
    int descriptor = dup(fileno(in));
    g_autoptr(zip_t) zip = zip_fdopen(descriptor, 0, NULL);
    gint64 room = (gint64)MOST_UNPACKED_MB << 20;

    if (!zip) {
        close(descriptor);
        return fail_damaged(err);
    }
    if (!read_manifest(a, zip, err) || !list_entries(a->manifest, entries, err))
        return false;
    for (guint i = 0; i < entries->len; i++)
        if (!extract(a, zip, entries->pdata[i], &room, err))
            return false;
    return true;
}

bool archive_describe(const archive *a, json_t **contents, ds_error *err)
{
    g_autofree char *path = archive_path(a, ARCHIVE_LISTS, NULL);
    const json_t *m = a->manifest;
    const json_t *shop = json_object_get(m, "shop");
    json_auto_t *lists = NULL;
    json_auto_t *doors = NULL;

    if (!database_name_lists(path, &lists, err) || !database_name_doors(path, &doors, err))
        return false;
    *contents = json_pack("{ss sO si sO sO sO sO si sO}", "made", wire_text(m, "made"), "settings",
                          json_object_get(shop, "settings"), "answers",
                          (int)json_array_size(json_object_get(shop, "answers")), "lists", lists,
                          "doors", doors, "templates", json_object_get(m, "templates"), "counters",
                          json_object_get(m, "counters"), "shelves",
                          (int)json_array_size(json_object_get(m, "shelves")), "printers",
                          json_object_get(m, "printers"));
    return true;
}
