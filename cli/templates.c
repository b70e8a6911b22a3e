#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "base/text_file.h"
#include "cli/commands.h"
#include "image/picture.h"
#include "job/files.h"
#include "label/markup.h"
#include "queue/host.h"

static int is_template(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && ds_text_ends(entry->d_name, ".label");
}

static void list(void)
{
    struct dirent **entries = NULL;
    int count = scandir(host_template_folder(), &entries, is_template, alphasort);

    for (int i = 0; i < ds_built_in_template_count; i++) {
        /* Each opens with a comment that says what it is. */
        const char *comment = ds_built_in_templates[i].markup + strlen("[# ");

        printf("%-14s %.*s\n", ds_built_in_templates[i].name, (int)strcspn(comment, "]"), comment);
    }
    for (int i = 0; i < count; i++) {
        printf("%-14.*s installed in %s\n", (int)(strlen(entries[i]->d_name) - strlen(".label")),
               entries[i]->d_name, host_template_folder());
        free(entries[i]);
    }
    free(entries);
}

static bool show(const char *name, ds_error *err)
{
    ds_job job = {.options = &(ds_options){0}};
    ds_buffer markup = {0};
    bool built_in = false;

    host_describe(&job);

    bool ok = ds_files_load_template(&job, name, &markup, &built_in, err);
    fwrite(ds_buffer_text(&markup), 1, markup.size, stdout);
    ds_buffer_free(&markup);
    return ok;
}

static bool parses(const ds_buffer *bytes, ds_error *err)
{
    FILE *file = NULL;
    ds_markup markup = {0};
    bool ok =
        ds_file_scratch_with(host_scratch_folder(), bytes, &file, err) &&
        ds_text_file_decode(file, &(ds_text_encoding){.scratch_folder = host_scratch_folder()},
                            &markup.file, err);

    for (bool got = true; ok && got;) {
        ds_section section;

        ok = ds_markup_next(&markup, &section, &got, err);
        ds_section_free(&section);
    }
    ds_markup_free(&markup);
    ds_file_close(markup.file);
    ds_file_close(file);
    return ok;
}

/* Whatever the user's umask, the filter must be able to read it. */
static bool copy_in(const char *name, const ds_buffer *bytes, ds_error *err)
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
    printf("installed %s\n", path);
    return true;
}

static bool install(const char *path, ds_error *err)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    ds_buffer bytes = {0};
    bool found = false;
    bool ok =
        ds_files_read(path, &bytes, &found, err) &&
        (found || ds_fail(err, "there is no such file")) &&
        (ds_text_ends(name, ".label")
             ? parses(&bytes, err)
             : ds_picture_opens(bytes.bytes, bytes.size) ||
                   ds_fail(err, "it is no image, and a template's name must end in .label")) &&
        copy_in(name, &bytes, err);

    ds_buffer_free(&bytes);
    return ok || ds_fail_again(err, "%s: %s", path, err->text);
}

bool command_templates(arguments *args, ds_error *err)
{
    const char *verb = args->word_count ? args->words[0] : "list";

    if (strcmp(verb, "list") == 0 && args->word_count <= 1) {
        list();
        return true;
    }
    if (strcmp(verb, "show") == 0 && args->word_count == 2)
        return show(args->words[1], err);
    if (strcmp(verb, "install") != 0 || args->word_count < 2)
        return ds_fail_usage(err, "use `dotsnap templates`, `dotsnap templates show NAME` or "
                                  "`dotsnap templates install FILE...`");
    for (int i = 1; i < args->word_count; i++)
        if (!install(args->words[i], err))
            return false;
    return true;
}
