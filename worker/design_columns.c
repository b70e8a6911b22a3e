#include "worker/design_columns.h"

#include <glib.h>
#include <string.h>

#include "markup/runs.h"

/* The field that has taken the column, or else its heading as a name. NULL if it makes none. */
static char *field_for(const ds_columns *columns, int column)
{
    GString *name = g_string_new("");

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (columns->of[field] == column)
            return g_string_free(g_string_assign(name, ds_field_name(field)), FALSE);
    for (const char *c = ds_columns_heading(columns, column); *c; c++)
        if (g_ascii_isalnum(*c) || *c & 0x80 || strchr("_-. ", *c))
            g_string_append_c(name, *c);

    bool is_name = name->len > 0 && name->len < DS_FIELD_NAME_SIZE &&
                   (ds_is_letter(name->str[0]) || name->str[0] & 0x80) &&
                   ds_columns_headed(columns, name->str) == column;
    return g_string_free(name, !is_name);
}

json_t *design_columns_json(const ds_columns *columns)
{
    json_t *all = json_array();

    for (int i = 0; i < columns->width; i++) {
        g_autofree char *field = field_for(columns, i);
        const char *heading = ds_columns_heading(columns, i);

        if (field)
            json_array_append_new(all, json_pack("{ss ss}", "field", g_strstrip(field), "title",
                                                 *heading ? heading : field));
    }
    return all;
}
