#include "server/list_order.h"

#include "server/store.h"

bool list_order_take(const char *id, const json_t *given, json_t **source, char **file,
                     char **older, ds_error *err)
{
    g_autoptr(GString) lines = g_string_new("");
    json_auto_t *list = NULL;
    const char *cell = NULL;
    json_t *text = NULL;

    (void)given;
    if (!store_get("SELECT * FROM lists WHERE id = ?", json_pack("[s]", id), &list, err))
        return false;
    if (!list)
        return ds_fail(err, "not-found", "there is no such list; it may have been deleted");

    json_t *options = json_copy(json_object_get(list, "options"));
    *file = g_strdup(wire_text(list, "file"));
    *older = g_strdup(wire_text(list, "older"));
    *source = json_pack("{so ss* ss*}", "options", options, "name", wire_text(list, "filename"),
                        "title", wire_text(list, "name"));
    json_object_foreach (json_object_get(list, "mends"), cell, text)
        g_string_append_printf(lines, "%s:%s\n", cell, json_string_value(text));
    if (lines->len > 0)
        json_object_set_new(options, "mend", json_string(lines->str));
    return true;
}
