#include "worker/language.h"

#include <string.h>

#include "base/file.h"
#include "fields/derive.h"
#include "fields/groups.h"
#include "image/picture.h"
#include "image/signature.h"
#include "image/svg.h"
#include "input/content.h"
#include "markup/element_settings.h"
#include "markup/markup.h"
#include "queue/host.h"
#include "type/fonts.h"
#include "type/icons.h"
#include "json/json.h"

static json_t *words_json(const char *list)
{
    g_auto(GStrv) words = g_strsplit(list ? list : "", "|", 0);
    json_t *all = json_array();

    for (char **word = words; *word; word++)
        json_array_append_new(all, json_string(*word));
    return all;
}

static bool is_same(const char *typed, const char *name)
{
    return strcmp(typed, name) == 0;
}

static json_t *tag_json(const ds_tag_spec *tag)
{
    const char *role = tag->role == DS_HAS_CONTENT   ? "content"
                       : tag->role == DS_IS_FILLER   ? "filler"
                       : tag->role == DS_OPENS_BLOCK ? "block"
                                                     : "other";
    json_t *settings = json_array();
    ds_setting_form form;

    for (int i = 0; (form = ds_element_setting_form(i)).name; i++)
        if (form.groups & tag->settings)
            json_array_append_new(settings,
                                  json_pack("{ss sb so}", "name", form.name, "flag", form.is_flag,
                                            "choices", words_json(form.choices)));
    return json_pack("{ss ss sb so}", "name", tag->name, "role", role, "symbol",
                     (tag->settings & DS_SETS_SYMBOL) != 0, "settings", settings);
}

static json_t *field_groups_json(void)
{
    json_t *groups = json_array();
    json_t *fields = NULL;
    const char *open = NULL;

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        const char *title = ds_field_group(field);

        if (!title)
            continue;
        if (title != open)
            json_array_append_new(groups, json_pack("{ss so}", "title", open = title, "fields",
                                                    fields = json_array()));
        json_array_append_new(fields, json_pack("{ss ss}", "name", ds_field_name(field), "title",
                                                ds_field_specs[field].title));
    }
    return groups;
}

static int compare_names(const void *a, const void *b)
{
    return g_ascii_strcasecmp(*(char *const *)a, *(char *const *)b);
}

static json_t *fonts_json(void)
{
    static const char *const usual[][2] = {
        {"sans", "Plain"}, {"condensed", "Narrow"}, {"serif", "Serif"}, {"mono", "Typewriter"}};
    g_autoptr(GPtrArray) families = ds_type_list_families();
    json_t *fonts = json_array();

    for (int i = 0; i < DS_COUNT(usual); i++)
        json_array_append_new(fonts,
                              json_pack("{ss ss}", "name", usual[i][0], "title", usual[i][1]));
    g_ptr_array_sort(families, compare_names);
    for (unsigned i = 0; i < families->len; i++)
        json_array_append_new(
            fonts, json_pack("{ss ss}", "name", families->pdata[i], "title", families->pdata[i]));
    return fonts;
}

static void add_icon(void *icons, const char *name, const char *text, bool is_common)
{
    json_array_append_new(icons,
                          json_pack("{ss ss sb}", "name", name, "text", text, "common", is_common));
}

/* Without their font there are none, and a label that has one says what to install. */
static json_t *icons_json(void)
{
    json_t *icons = json_array();
    ds_type *type = NULL;
    ds_error ignored;

    if (ds_type_open(&type, &ignored))
        ds_icons_list(type, add_icon, icons, &ignored);
    ds_type_close(type);
    return icons;
}

json_t *language_json(void)
{
    json_t *tags = json_array();
    json_t *fields = json_array();
    json_t *derived = json_object();
    json_t *titles = json_object();
    char list[2000];

    ds_tags_list(list, sizeof list);

    g_auto(GStrv) names = g_strsplit(list, ", ", 0);
    for (char **name = names; *name; name++) {
        ds_found_tag found = ds_tag_find(*name, is_same);

        if (found.name)
            json_array_append_new(tags, tag_json(ds_tag_get(found.tag)));
    }
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        const ds_field_spec *spec = &ds_field_specs[field];

        json_object_set_new(titles, spec->name, json_string(spec->title));
        if (spec->traits & DS_BASIC)
            json_array_append_new(fields, json_string(spec->name));
        if (ds_field_is_derived(field))
            json_object_set_new(derived, spec->name,
                                words_json(spec->sources ? spec->sources : ""));
    }
    return json_pack("{so so so so so so so}", "tags", tags, "field_titles", titles, "fields",
                     fields, "derived_fields", derived, "field_groups", field_groups_json(),
                     "fonts", fonts_json(), "icons", icons_json());
}

static void keep_error(void *all, const ds_diagnostic *diagnostic)
{
    if (diagnostic->level == DS_ERROR)
        json_array_append_new(all, json_of_diagnostic(&(json_writer){0}, diagnostic));
}

static bool check_picture(const ds_buffer *bytes, ds_error *err)
{
    FILE *file = NULL;
    ds_grey grey = {0};

    if (ds_svg_opens(bytes->bytes, bytes->size))
        return true;
    if (!ds_picture_opens(bytes->bytes, bytes->size))
        return ds_fail(err, "unknown-format", "it is no PNG, JPEG, GIF or SVG; save it as one");

    bool ok =
        ds_file_over(bytes->bytes, bytes->size, &file, err) && ds_picture_read(file, &grey, err);
    ds_grey_free(&grey);
    ds_file_close(file);
    return ok;
}

json_t *language_check(GBytes *file, const char *name, bool is_picture)
{
    json_t *all = json_array();
    ds_buffer bytes = {0};
    ds_error err;

    ds_buffer_add(&bytes, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    if (!(is_picture ? check_picture(&bytes, &err)
                     : ds_content_check_markup(&bytes, name, host_scratch_folder(),
                                               &(ds_report){keep_error, all}, &err)))
        keep_error(all, &err);
    ds_buffer_free(&bytes);
    return all;
}
