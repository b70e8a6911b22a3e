#include "input/files.h"

#include <errno.h>
#include <glib.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/arith.h"
#include "base/base64.h"
#include "base/file.h"
#include "base/text.h"

const ds_built_in_template ds_built_in_templates[] = {
#include "templates.inc"
};
const int ds_built_in_template_count = DS_COUNT(ds_built_in_templates);

bool ds_files_read(const char *path, ds_buffer *bytes, bool *found, ds_error *err)
{
    struct stat status;

    *found = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    if (!*found)
        return true;

    FILE *file = fopen(path, "rbe");
    if (!file)
        return ds_fail(err, "cannot-open", "cannot open %s: %s", path, strerror(errno));

    bool ok = ds_file_read(file, (size_t)DS_MOST_FILE_MB << 20, bytes, err);
    fclose(file);
    if (!ok)
        return ds_fail_in_file(err, path);
    return true;
}

static bool fail_out_of_bounds(const char *name, ds_error *err)
{
    return ds_fail(err, "picture-elsewhere",
                   "a field may name only a picture that is beside the list or installed, and %s "
                   "leads elsewhere; copy the picture there, and give its name without a path",
                   DS_QUOTED(name));
}

static bool climbs(const char *name)
{
    g_autofree char *enclosed = g_strconcat("/", name, "/", NULL);

    return name[0] == '/' || strstr(enclosed, "/../");
}

/* Links are followed as long as they end in the folder, or below it. */
static bool read_within(const char *folder, const char *name, ds_buffer *bytes, bool *found,
                        ds_error *err)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char real_folder[PATH_MAX];
    char real_path[PATH_MAX];

    if (!realpath(folder, real_folder) || !realpath(path, real_path))
        return true;

    g_autofree char *inside = g_build_filename(real_folder, "/", NULL);
    if (!g_str_has_prefix(real_path, inside))
        return fail_out_of_bounds(name, err);
    return ds_files_read(real_path, bytes, found, err);
}

/* Nothing lies beside a list that comes on a descriptor, whichever name that is given. */
static bool read_beside_list(const char *list, const char *name, ds_buffer *bytes, bool *found,
                             ds_error *err)
{
    if (!list || strcmp(list, "-") == 0 || strcmp(list, "/dev/stdin") == 0 ||
        g_str_has_prefix(list, "/dev/fd/") || g_str_has_prefix(list, "/proc/"))
        return true;

    g_autofree char *folder = g_path_get_dirname(list);
    return read_within(folder, name, bytes, found, err);
}

static bool find_outside(const ds_files *files, const char *name, ds_file_use use, ds_buffer *bytes,
                         bool *found, ds_error *err)
{
    const char *ending = use == DS_FILE_TEMPLATE && !ds_text_ends(name, ".label") ? ".label" : "";
    /* A template's bare name never means a file that happens to be in the current folder. */
    bool is_path = use != DS_FILE_TEMPLATE || strpbrk(name, "/.");
    char path[PATH_MAX];

    if (use == DS_FILE_FIELD_IMAGE) {
        if (!read_beside_list(files->list_path, name, bytes, found, err))
            return false;
    } else if (files->read_path && is_path &&
               !files->read_path(files->context, name, use, bytes, found, err)) {
        return false;
    }
    if (*found || !files->template_folder || strchr(name, '/') || name[0] == '.')
        return true;
    if (use == DS_FILE_FIELD_IMAGE)
        return read_within(files->template_folder, name, bytes, found, err);
    snprintf(path, sizeof path, "%s/%s%s", files->template_folder, name, ending);
    return ds_files_read(path, bytes, found, err);
}

static bool attach(ds_options *attachments, const char *option, const ds_buffer *bytes,
                   ds_error *err)
{
    ds_buffer encoded = {0};

    ds_base64_encode(bytes->bytes, bytes->size, &encoded);

    bool ok = ds_buffer_check(&encoded, err) &&
              ds_options_add(attachments, option, ds_buffer_text(&encoded), DS_FROM_JOB, err);
    ds_buffer_free(&encoded);
    return ok;
}

/* Options' names ignore case and end at an equals sign, so the file's name is in hexadecimal. A
 * zero sets a field's picture apart from one of the template's that has the same name. */
static char *option_for(const char *name, ds_file_use use)
{
    GString *option = g_string_new(use == DS_FILE_FIELD_IMAGE ? "attached-00" : "attached-");

    for (const char *c = name; *c; c++)
        g_string_append_printf(option, "%02x", (unsigned)(uint8_t)*c);
    return g_string_free(option, FALSE);
}

static bool find(const ds_files *files, const ds_options *options, const char *name,
                 ds_file_use use, ds_buffer *bytes, bool *found, ds_error *err)
{
    g_autofree char *option = option_for(name, use);
    const char *attached = ds_options_get(options, option);
    bool ok = true;

    /* A job from dotsnap 0.1 carries all its pictures alike. */
    if (!attached && use == DS_FILE_FIELD_IMAGE) {
        g_autofree char *plain = option_for(name, DS_FILE_IMAGE);

        attached = ds_options_get(options, plain);
    }
    *found = attached != NULL;
    if (!attached)
        ok = find_outside(files, name, use, bytes, found, err);
    else if (!ds_base64_decode(attached, strlen(attached), bytes))
        ok = ds_fail(err, "damaged-file", "a file inside the job is damaged; send it again");
    if (ok && *found && files->attachments)
        ok = attach(files->attachments, option, bytes, err);
    return ok;
}

bool ds_files_load(const ds_files *files, const ds_options *options, const char *name,
                   ds_file_use use, ds_buffer *bytes, ds_error *err)
{
    const char *kind = use == DS_FILE_OLDER_TABLE ? "older table"
                       : ds_text_ends(name, "tf") ? "font"
                                                  : "image";
    bool found = false;

    if (use == DS_FILE_FIELD_IMAGE && climbs(name))
        return fail_out_of_bounds(name, err);
    if (!find(files, options, name, use, bytes, &found, err))
        return false;
    if (found)
        return true;
    if (files->read_path && use == DS_FILE_FIELD_IMAGE)
        return ds_fail(err, "file-not-found",
                       "the image %s is not beside the list's file, nor among the installed files; "
                       "put it there, or correct its name",
                       DS_QUOTED(name));
    if (files->read_path)
        return ds_fail(err, "file-not-found",
                       "the %s %s is not there, nor among the installed files; correct its name",
                       kind, DS_QUOTED(name));
    return ds_fail(err, "file-not-installed",
                   "the %s %s is not installed, and CUPS cannot read your files; send it along "
                   "with the job, or install it",
                   kind, DS_QUOTED(name));
}

bool ds_files_load_template(const ds_files *files, const ds_options *options, const char *name,
                            ds_buffer *bytes, bool *built_in, ds_error *err)
{
    char names[200] = "";
    bool found = false;

    if (!find(files, options, name, DS_FILE_TEMPLATE, bytes, &found, err))
        return false;
    *built_in = !found;
    for (int i = 0; !found && i < ds_built_in_template_count; i++) {
        found = ds_text_equal(name, ds_built_in_templates[i].name);
        if (found)
            ds_buffer_add_text(bytes, ds_built_in_templates[i].markup);
        ds_text_append(names, sizeof names, "%s, ", ds_built_in_templates[i].name);
    }
    if (found)
        return ds_buffer_check(bytes, err);
    return ds_fail_option(
        err, "unknown-template", "template",
        "there is no template %s; use %sor one of your own that is installed or sent along",
        DS_QUOTED(name), names);
}
