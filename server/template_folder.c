#include "server/template_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "input/files.h"
#include "queue/host.h"

/* Found once, since the functions that give them write to static memory. */
static const char *templates, *counters;

void template_folder_find(void)
{
    templates = host_template_folder();
    counters = host_counter_folder();
}

const char *template_folder_path(void)
{
    return templates;
}

const char *template_folder_counters(void)
{
    return counters;
}

static void add_stamps(json_t *stamps, const char *folder)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

    for (const char *name; files && (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        struct stat status;

        if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
            json_object_set_new(stamps, path,
                                json_pack("[III]", (json_int_t)status.st_ino,
                                          (json_int_t)status.st_ctim.tv_sec,
                                          (json_int_t)status.st_ctim.tv_nsec));
    }
}

json_t *template_folder_stamp(bool with_memory)
{
    json_t *stamps = json_object();

    add_stamps(stamps, templates);
    if (with_memory) {
        char shelves[PATH_MAX];

        host_state_folder("shelves", shelves);
        add_stamps(stamps, counters);
        add_stamps(stamps, shelves);
    }
    return stamps;
}

bool template_folder_check_name(const char *name, ds_error *err)
{
    if (!g_regex_match_simple(
            "^[\\pL\\pN][\\pL\\pN_-]{0,59}\\.(label|png|jpe?g|gif|svg|ttf|otf)\\z", name, 0, 0))
        return ds_fail(err, "bad-value",
                       "%s cannot be saved under that name; use up to 60 letters, digits, hyphens "
                       "and underscores",
                       DS_QUOTED(name));
    return true;
}

bool template_folder_load(const char *name, GBytes **bytes, gint64 *changed, ds_error *err)
{
    g_autofree char *path = g_build_filename(templates, name, NULL);
    g_auto(ds_buffer) file = {0};
    struct stat status;
    bool found = false;

    if (!ds_files_read(path, &file, &found, err))
        return false;
    *bytes = found ? g_bytes_new(ds_buffer_text(&file), file.size) : NULL;
    if (changed)
        *changed = stat(path, &status) == 0 ? status.st_mtime : 0;
    return true;
}

static bool fail_to_change(const char *reason, ds_error *err)
{
    return ds_fail(err, "forbidden",
                   "the server cannot change %s: %s; let its user write to that folder", templates,
                   reason);
}

static void sync_folder(void)
{
    int descriptor = open(templates, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (descriptor < 0)
        return;
    fsync(descriptor);
    close(descriptor);
}

/* Whatever the umask, the filter must be able to read it. */
bool template_folder_save(const char *name, GBytes *bytes, ds_error *err)
{
    g_autofree char *path = g_build_filename(templates, name, NULL);
    g_autoptr(GError) error = NULL;

    if (mkdir(templates, 0755) == 0)
        chmod(templates, 0755);
    if (!g_file_set_contents_full(
            path, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
            G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0644, &error))
        return fail_to_change(error->message, err);
    chmod(path, 0644);
    sync_folder();
    return true;
}

bool template_folder_delete(const char *name, ds_error *err)
{
    g_autofree char *path = g_build_filename(templates, name, NULL);

    if (unlink(path) != 0) {
        if (errno == ENOENT)
            return ds_fail(err, "not-found", "%s is not installed", DS_QUOTED(name));
        return fail_to_change(g_strerror(errno), err);
    }
    sync_folder();
    return true;
}
