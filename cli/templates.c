#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "cli/commands.h"
#include "image/signature.h"
#include "image/svg.h"
#include "input/content.h"
#include "input/files.h"
#include "queue/host.h"
#include "json/catalogue.h"
#include "json/wire.h"

static void list(const char *folder)
{
    json_auto_t *listing = json_of_templates(folder);
    const json_t *templates = json_object_get(listing, "templates");

    for (size_t i = 0; i < json_array_size(templates); i++) {
        const json_t *each = json_array_get(templates, i);
        const char *title = wire_text(each, "title");

        printf("%-14s ", wire_text(each, "name"));
        if (wire_text(each, "description"))
            puts(wire_text(each, "description"));
        else
            printf("installed in %s%s%s\n", folder, title ? " as " : "",
                   title ? DS_QUOTED(title) : "");
    }
}

static bool show(arguments *args, const char *name, ds_error *err)
{
    const char *folder = host_template_folder();
    g_auto(ds_buffer) markup = {0};

    if (args->json)
        return json_object_update_new(args->result, json_of_template(folder, name, err)) == 0;
    if (!ds_files_load_template(&(ds_files){folder}, &args->options, name, &markup, &(bool){0},
                                err))
        return false;
    fwrite(ds_buffer_text(&markup), 1, markup.size, stdout);
    return true;
}

/* Whatever the user's umask, the filter must be able to read it. */
static bool copy_in(arguments *args, const char *name, const ds_buffer *bytes, ds_error *err)
{
    char path[PATH_MAX];

    umask(022);
    mkdir(host_template_folder(), 0755);
    snprintf(path, sizeof path, "%s/%s", host_template_folder(), name);

    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(ds_buffer_text(bytes), 1, bytes->size, file) == bytes->size;
    if (!file || fclose(file) != 0 || !written)
        return ds_fail_system(err, "cannot write %s: %s%s", path, strerror(errno),
                              errno == EACCES ? "; run this with sudo" : "");
    if (args->json)
        json_array_append_new(json_object_get(args->result, "installed"),
                              json_bytes(path, strlen(path)));
    else
        printf("installed %s\n", path);
    return true;
}

static bool check_file(arguments *args, const char *path, ds_buffer *bytes, ds_error *err)
{
    bool found = false;

    if (!ds_files_read(path, bytes, &found, err))
        return false;
    if (!found)
        return ds_fail(err, "file-not-found", "there is no such file; correct its name");
    if (ds_text_ends(path, ".label"))
        return ds_content_check_markup(bytes, path, host_scratch_folder(),
                                       &(ds_report){arguments_tell, args}, err);
    if (!ds_picture_opens(bytes->bytes, bytes->size) && !ds_svg_opens(bytes->bytes, bytes->size) &&
        !ds_text_ends(path, ".ttf") && !ds_text_ends(path, ".otf"))
        return ds_fail(err, "unknown-format",
                       "it is no image or font; a template's name must end in .label");
    return true;
}

static bool install(arguments *args, const char *path, ds_error *err)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    ds_buffer bytes = {0};
    bool ok = check_file(args, path, &bytes, err) && copy_in(args, name, &bytes, err);

    ds_buffer_free(&bytes);
    if (!ok)
        return ds_fail_in_file(err, path);
    return true;
}

bool command_templates(arguments *args, ds_error *err)
{
    const char *verb = args->word_count ? args->words[0] : "list";

    if (strcmp(verb, "list") == 0 && args->word_count <= 1) {
        if (args->json)
            json_object_update_new(args->result, json_of_templates(host_template_folder()));
        else
            list(host_template_folder());
        return true;
    }
    if (strcmp(verb, "show") == 0 && args->word_count == 2)
        return show(args, args->words[1], err);
    if (strcmp(verb, "install") != 0 || args->word_count < 2)
        return ds_fail_usage(err, "use `dotsnap templates`, `dotsnap templates show NAME` or "
                                  "`dotsnap templates install FILE...`");
    if (args->json)
        json_object_set_new(args->result, "installed", json_array());
    for (int i = 1; i < args->word_count; i++)
        if (!install(args, args->words[i], err))
            return false;
    return true;
}
