/* The routes of pictures and fonts, and of a template as one file with those that it names:
 *
 *   {"dotsnap design": 1, "markup": TEXT, "files": {NAME: BASE64}}
 */
#include <string.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "server/designs_files.h"
#include "server/handlers.h"
#include "server/template_folder.h"
#include "json/catalogue.h"
#include "json/template_head.h"

#define FORMAT_KEY "dotsnap design"

enum { FORMAT = 1 };

static bool replace_picture(exchange *x, ds_error *err)
{
    if (g_str_has_suffix(x->name, ".label"))
        return ds_fail(err, "bad-value", "a picture's name ends in .png, .jpg, .gif or .svg");
    if (!template_folder_check_name(x->name, err) || !design_file_check(x, x->name, x->body, err))
        return false;
    return design_file_is_refused(x) ||
           (template_folder_save(x->name, x->body, err) &&
            exchange_answer_json(x, 200, json_pack("{s[]}", "diagnostics")));
}

static bool add_picture(exchange *x, ds_error *err)
{
    const char *wanted = wire_text(x->query, "name");

    if (!wanted)
        return ds_fail(err, "bad-request", "the file has no name; give it as name=");
    if (!design_file_check(x, wanted, x->body, err))
        return false;
    if (design_file_is_refused(x))
        return true;

    g_autofree char *name = design_file_add(wanted, x->body, err);
    return name && exchange_answer_json(x, 201, json_pack("{ss}", "name", name));
}

static bool export_template(exchange *x, ds_error *err)
{
    g_autofree char *file = g_strconcat(x->name, ".label", NULL);
    json_auto_t *template = template_folder_check_name(file, err)
                                ? json_of_template(template_folder_path(), x->name, err)
                                : NULL;
    const json_t *names = json_object_get(template, "files");
    json_auto_t *files = json_object();

    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        g_auto(ds_buffer) bytes = {0};

        if (!ds_files_load(&(ds_files){template_folder_path()}, &(ds_options){0}, name,
                           DS_FILE_IMAGE, &bytes, err))
            return false;

        g_autofree char *encoded = g_base64_encode(bytes.bytes, bytes.size);
        json_object_set_new(files, name, json_string(encoded));
    }
    return template &&
           exchange_answer_json(x, 200,
                                json_pack("{si sO sO}", FORMAT_KEY, FORMAT, "markup",
                                          json_object_get(template, "markup"), "files", files));
}

static GBytes *decode(const json_t *encoded)
{
    gsize size = 0;
    guchar *bytes =
        g_base64_decode(json_is_string(encoded) ? json_string_value(encoded) : "", &size);

    return g_bytes_new_take(bytes, size);
}

/* Points one line at the names that its files have here. The parser says which files it names, and
 * a name is the last place where those letters stand in the line. */
static bool rename_in_line(GString *line, const json_t *names, ds_error *err)
{
    json_auto_t *head = json_of_template_head(line->str, line->len, err);
    const json_t *files = json_object_get(head, "files");

    for (size_t i = 0; i < json_array_size(files); i++) {
        const char *old = json_string_value(json_array_get(files, i));
        const char *place = g_strrstr(line->str, old);

        if (!place || !wire_text(names, old))
            continue;

        gssize start = place - line->str;
        g_string_insert(g_string_erase(line, start, (gssize)strlen(old)), start,
                        wire_text(names, old));
    }
    return head != NULL;
}

static char *rename_files(const char *markup, const json_t *names, ds_error *err)
{
    g_auto(GStrv) lines = g_strsplit(markup, "\n", 0);

    for (char **line = lines; *line; line++) {
        g_autoptr(GString) text = g_string_new(*line);

        if (!rename_in_line(text, names, err))
            return NULL;
        g_free(*line);
        *line = g_strdup(text->str);
    }
    return g_strjoinv("\n", lines);
}

/* Plain markup is an export with no files. */
static json_t *read_export(GBytes *body, ds_error *err)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(body, &size);
    json_auto_t *export = size > 0 && *bytes != '{' ? json_pack("{si ss% s{}}", FORMAT_KEY, FORMAT,
                                                                "markup", bytes, size, "files")
                                                    : json_loadb(bytes, size, 0, NULL);

    if (wire_number(export, FORMAT_KEY) == FORMAT && wire_text(export, "markup") &&
        json_is_object(json_object_get(export, "files")))
        return json_incref(export);
    ds_error_set(err, DS_FAULT_INPUT, "unknown-format", NULL,
                 "it is no design that this dotsnap can read; export it again");
    return NULL;
}

static bool check_export(exchange *x, const json_t *export, ds_error *err)
{
    const char *text = wire_text(export, "markup");
    g_autoptr(GBytes) markup = g_bytes_new(text, strlen(text));
    const char *name = NULL;
    json_t *encoded = NULL;

    if (!design_file_check(x, "imported.label", markup, err))
        return false;
    json_object_foreach (json_object_get(export, "files"), name, encoded) {
        g_autoptr(GBytes) bytes = decode(encoded);

        if (!design_file_is_refused(x) && !design_file_check(x, name, bytes, err))
            return false;
    }
    return true;
}

static bool unpack_template(exchange *x, ds_error *err)
{
    json_auto_t *export = read_export(x->body, err);
    json_auto_t *names = json_object();
    const char *wanted = NULL;
    json_t *encoded = NULL;

    if (!export || !check_export(x, export, err))
        return false;
    if (design_file_is_refused(x))
        return true;
    json_object_foreach (json_object_get(export, "files"), wanted, encoded) {
        g_autoptr(GBytes) bytes = decode(encoded);
        g_autofree char *name = design_file_add(wanted, bytes, err);

        if (!name)
            return false;
        json_object_set_new(names, wanted, json_string(name));
    }

    g_autofree char *markup = rename_files(wire_text(export, "markup"), names, err);
    json_auto_t *head = markup ? json_of_template_head(markup, strlen(markup), err) : NULL;
    return head &&
           exchange_answer_json(
               x, 200, json_pack("{ss ss*}", "markup", markup, "title", wire_text(head, "title")));
}

const route designs_export_routes[] = {
    {"PUT", "/pictures/*", replace_picture},
    {"POST", "/pictures", add_picture},
    {"GET", "/templates/*/export", export_template},
    {"POST", "/template-imports", unpack_template},
    {NULL},
};
