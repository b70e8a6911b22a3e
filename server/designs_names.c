#include "server/designs_names.h"

#include <string.h>

#include "base/text.h"
#include "server/designs_history.h"
#include "server/template_folder.h"
#include "json/catalogue.h"

enum { MOST_LETTERS = 40 };

char *names_simplify(const char *title, const char *otherwise)
{
    g_autofree char *ascii = g_str_to_ascii(title ? title : "", "C");
    g_autoptr(GString) name = g_string_new("");
    bool is_apart = false;

    for (const char *c = ascii; *c && name->len < MOST_LETTERS; c++) {
        if (!g_ascii_isalnum(*c)) {
            is_apart |= *c != '\'';
            continue;
        }
        if (is_apart && name->len > 0)
            g_string_append_c(name, '-');
        g_string_append_c(name, g_ascii_tolower(*c));
        is_apart = false;
    }
    return g_strdup(name->len > 0 ? name->str : otherwise);
}

static const json_t *find_name(const json_t *templates, const char *name)
{
    for (size_t i = 0; i < json_array_size(templates); i++)
        if (ds_text_equal(wire_text(json_array_get(templates, i), "name"), name))
            return json_array_get(templates, i);
    return NULL;
}

char *names_choose(const char *title, ds_error *err)
{
    json_auto_t *listing = json_of_templates(template_folder_path());
    json_t *taken = json_object_get(listing, "templates");
    json_auto_t *remembered = NULL;
    g_autofree char *simple = names_simplify(title, "label");

    if (!history_list_latest(&remembered, err))
        return NULL;
    json_array_extend(taken, remembered);

    bool is_built_in = json_is_true(json_object_get(find_name(taken, simple), "built_in"));
    g_autofree char *stem = g_strconcat(is_built_in ? "my-" : "", simple, NULL);
    char *name = g_strdup(stem);
    for (int number = 2; find_name(taken, name); number++) {
        g_free(name);
        name = g_strdup_printf("%s-%d", stem, number);
    }
    return name;
}

static bool is_titled(const json_t *template, const char *title)
{
    const char *own = wire_text(template, "title");

    return json_is_false(json_object_get(template, "built_in")) &&
           ds_text_same_name(own ? own : wire_text(template, "name"), title);
}

bool names_check_title(const char *title, const char *name, ds_error *err)
{
    json_auto_t *listing = json_of_templates(template_folder_path());
    const json_t *templates = json_object_get(listing, "templates");
    const char *holder = NULL;

    for (size_t i = 0; title && i < json_array_size(templates); i++) {
        if (!is_titled(json_array_get(templates, i), title))
            continue;
        holder = wire_text(json_array_get(templates, i), "name");
        if (g_strcmp0(holder, name) == 0)
            return true;
    }
    if (!holder)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "conflict", "template",
                 "the template %s has that title already; choose another", DS_QUOTED(holder));
    return false;
}
