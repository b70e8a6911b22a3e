#include "input/shop_file.h"

#include <errno.h>
#include <glib.h>
#include <string.h>

#include "options/spec.h"

#define FORMAT_KEY "dotsnap shop"

enum { FORMAT = 1 };

static bool are_options(json_t *options)
{
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (options, name, value)
        if (!json_is_string(value) || !ds_option_find(name) || strchr(name, '='))
            return false;
    return json_is_object(options);
}

static bool are_answers(json_t *answers)
{
    const char *text = NULL;
    json_t *headings = NULL;
    json_t *options = NULL;

    if (json_unpack(answers, "{ss so so s?s !}", "name", &text, "headings", &headings, "options",
                    &options, "digest", &text) != 0)
        return false;
    for (size_t i = 0; i < json_array_size(headings); i++)
        if (!json_is_string(json_array_get(headings, i)))
            return false;
    return json_is_array(headings) && are_options(options);
}

bool ds_shop_file_is_sound(json_t *shop)
{
    json_t *settings = NULL;
    json_t *printers = NULL;
    json_t *answers = NULL;
    const char *name = NULL;
    json_t *options = NULL;
    int format = 0;

    if (json_unpack(shop, "{si so so so !}", FORMAT_KEY, &format, "settings", &settings, "printers",
                    &printers, "answers", &answers) != 0 ||
        format != FORMAT)
        return false;
    json_object_foreach (printers, name, options)
        if (!are_options(options))
            return false;
    for (size_t i = 0; i < json_array_size(answers); i++)
        if (!are_answers(json_array_get(answers, i)))
            return false;
    return are_options(settings) && json_is_object(printers) && json_is_array(answers);
}

bool ds_shop_file_read(const char *folder, json_t **shop, ds_error *err)
{
    g_autofree char *path = folder ? g_build_filename(folder, DS_SHOP_FILE, NULL) : NULL;
    FILE *file = path ? fopen(path, "re") : NULL;

    if (!file && path && errno != ENOENT)
        return ds_fail_system(err, "cannot read the shop's settings %s: %s; let all users read it",
                              path, strerror(errno));
    if (!file) {
        *shop =
            json_pack("{si s{} s{} s[]}", FORMAT_KEY, FORMAT, "settings", "printers", "answers");
        return true;
    }

    json_auto_t *read = json_loadf(file, JSON_REJECT_DUPLICATES, NULL);
    fclose(file);
    if (!ds_shop_file_is_sound(read)) {
        ds_error_set(err, DS_FAULT_SYSTEM, "bad-settings", NULL,
                     "the shop's settings %s are damaged, or are from a later dotsnap; restore a "
                     "backup, or remove the file and set them again",
                     path);
        return false;
    }
    *shop = json_incref(read);
    return true;
}
