#include "job/files.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>

#include "base/base64.h"
#include "base/file.h"
#include "base/text.h"

const ds_template ds_built_in_templates[] = {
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
        return ds_fail(err, "cannot open %s: %s", path, strerror(errno));

    bool ok = ds_file_read(file, (size_t)DS_MOST_FILE_MB << 20, bytes, err);
    fclose(file);
    return ok || ds_fail_again(err, "%s: %s", path, err->text);
}

static bool find_outside(const ds_job *job, const char *name, const char *ending, ds_buffer *bytes,
                         bool *found, ds_error *err)
{
    char path[PATH_MAX];

    /* A template's bare name never means a file that happens to be in the current folder. */
    if (job->read_path && (!*ending || strpbrk(name, "/.")) &&
        !job->read_path(job->context, name, bytes, found, err))
        return false;
    if (*found || !job->template_folder || strchr(name, '/') || name[0] == '.')
        return true;
    snprintf(path, sizeof path, "%s/%s%s", job->template_folder, name,
             ds_text_ends(name, ending) ? "" : ending);
    return ds_files_read(path, bytes, found, err);
}

static bool find(const ds_job *job, const char *name, const char *ending, ds_buffer *bytes,
                 bool *found, ds_error *err)
{
    ds_buffer option = {0};
    ds_buffer encoded = {0};

    /* Options' names ignore case and end at an equals sign, so the file's name is in
     * hexadecimal. */
    ds_buffer_add_text(&option, "attached-");
    for (const char *c = name; *c; c++)
        ds_buffer_format(&option, "%02x", (unsigned)(uint8_t)*c);

    const char *attached = ds_options_get(job->options, ds_buffer_text(&option));
    *found = attached;
    bool ok = attached ? ds_base64_decode(attached, strlen(attached), bytes) ||
                             ds_fail(err, "a file inside the job is damaged; send it again")
                       : find_outside(job, name, ending, bytes, found, err);
    if (ok && *found && job->attachments) {
        ds_base64_encode(bytes->bytes, bytes->size, &encoded);
        ok = ds_buffer_check(&encoded, err) &&
             ds_options_add(job->attachments, ds_buffer_text(&option), ds_buffer_text(&encoded),
                            DS_FROM_JOB, err);
    }
    ds_buffer_free(&option);
    ds_buffer_free(&encoded);
    return ok;
}

bool ds_files_load(const ds_job *job, const char *name, const char *kind, ds_buffer *bytes,
                   ds_error *err)
{
    bool found = false;

    if (!find(job, name, "", bytes, &found, err))
        return false;
    if (!found && job->read_path)
        return ds_fail(err, "the %s %s is not there, nor in %s; correct its name", kind,
                       DS_QUOTED(name), job->template_folder);
    return found ||
           ds_fail(err,
                   "the %s %s is not installed, and CUPS cannot read your files; print with "
                   "`dotsnap print`, which sends it along, or use `dotsnap templates install`",
                   kind, DS_QUOTED(name));
}

bool ds_files_load_template(const ds_job *job, const char *name, ds_buffer *bytes, bool *built_in,
                            ds_error *err)
{
    char names[200] = "";
    bool found = false;

    if (!find(job, name, ".label", bytes, &found, err))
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
    return ds_fail(err,
                   "there is no template %s; use %sone that `dotsnap templates install` has "
                   "installed, or a path with `dotsnap print`",
                   DS_QUOTED(name), names);
}
