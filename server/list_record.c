#include "server/list_record.h"

#include <string.h>

#include "base/text.h"
#include "server/store.h"

bool list_find(const char *id, json_t **list, ds_error *err)
{
    if (!store_get("SELECT * FROM lists WHERE id = ?", json_pack("[s]", id), list, err))
        return false;
    if (!*list)
        return ds_fail(err, "not-found", "there is no such list; it may have been deleted");
    return true;
}

bool list_check_version(const json_t *list, const char *version, ds_error *err)
{
    g_autofree char *own = g_strdup_printf("%d", wire_number(list, "version"));

    if (version && strcmp(version, own) != 0)
        return ds_fail(
            err, "conflict",
            "the list has been changed meanwhile; look at it as it is now, and try again");
    return true;
}

bool list_save(json_t *list, bool *is_saved, ds_error *err)
{
    json_auto_t *saved = NULL;
    bool ok = store_get(
        "UPDATE lists SET name = ?1->>'name', filename = ?1->>'filename', file = ?1->>'file',"
        " older = ?1->>'older', updated = ?1->>'updated', options_json = ?1->>'options',"
        " outline_json = ?1->>'outline', sheets_json = ?1->>'sheets',"
        " earlier_json = ?1->>'earlier', version = version + 1,"
        /* Only a newer export settles one that was refused. */
        " refused_export_json = iif(?1->>'older' = file AND ?1->>'file' != file, NULL, "
        "refused_export_json)"
        " WHERE id = ?1->>'id' AND version = ?1->>'version' "
        " RETURNING version, refused_export_json",
        json_pack("[O]", list), &saved, err);

    *is_saved = saved != NULL;
    json_object_update(list, saved);
    return ok;
}

const char *list_sheet_name(const json_t *list, const char *wanted)
{
    const json_t *outline = json_object_get(list, "outline");
    const json_t *worksheets = json_object_get(outline, "worksheets");
    const char *usual = wire_text(outline, "worksheet");
    const char *found = NULL;

    wanted = wanted ? wanted : wire_text(json_object_get(list, "options"), "sheet");
    if (!usual || !*usual || !wanted || !*wanted)
        return usual ? usual : "";
    for (size_t i = 0; i < json_array_size(worksheets); i++) {
        const char *name = wire_text(json_array_get(worksheets, i), "name");
        g_autofree char *number =
            g_strdup_printf("%d", wire_number(json_array_get(worksheets, i), "number"));

        if (strcmp(name, wanted) == 0)
            return name;
        if (!found && (ds_text_same_name(name, wanted) || strcmp(number, wanted) == 0))
            found = name;
    }
    return found ? found : wanted;
}

json_t *list_sheet(json_t *list, const char *name)
{
    json_t *sheets = json_object_get(list, "sheets");

    if (!json_object_get(sheets, name))
        json_object_set_new(sheets, name, json_object());

    json_t *sheet = json_object_get(sheets, name);
    json_object_update_missing_new(sheet, json_pack("{s{} s[]}", "options", "corrections"));
    return sheet;
}

void list_set_options(json_t *list, const char *sheet, json_t *patch)
{
    json_t *answers = json_object_get(list_sheet(list, sheet), "options");
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (patch, name, value) {
        json_t *options =
            ds_text_starts(name, "column-") ? answers : json_object_get(list, "options");

        if (json_is_null(value))
            json_object_del(options, name);
        else
            json_object_set(options, name, value);
    }
}

void list_correct(json_t *sheet, const char *cell, const char *text)
{
    json_t *corrections = json_object_get(sheet, "corrections");

    for (size_t i = json_array_size(corrections); i > 0; i--)
        if (g_strcmp0(wire_text(json_array_get(corrections, i - 1), "cell"), cell) == 0)
            json_array_remove(corrections, i - 1);
    if (text)
        json_array_append_new(corrections, json_pack("{ss ss}", "cell", cell, "text", text));
}

json_t *list_options(json_t *list, const char *sheet)
{
    json_t *options = json_copy(json_object_get(list, "options"));

    json_object_update(options, json_object_get(list_sheet(list, sheet), "options"));
    return options;
}
