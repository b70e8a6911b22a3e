#include "queue/templates.h"

#include <dirent.h>
#include <string.h>

#include "base/text.h"

static int is_template(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && ds_text_ends(entry->d_name, ".label");
}

GPtrArray *templates_installed(const char *folder)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autofree struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_template, alphasort);

    for (int i = 0; i < count; i++) {
        const char *file = entries[i]->d_name;

        g_ptr_array_add(names, g_strndup(file, strlen(file) - strlen(".label")));
        free(entries[i]);
    }
    return names;
}

char *templates_describe(const ds_built_in_template *template)
{
    const char *comment = template->markup + strlen("[# ");

    return g_strndup(comment, strcspn(comment, "]"));
}
