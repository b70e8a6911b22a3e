#include "server/list_order.h"

#include "server/list_record.h"
#include "server/store.h"

/* Of all that the list gives to a worksheet's labels. */
static json_t *digest_of(json_t *list, const char *sheet)
{
    g_autofree char *mends = wire_mends(json_object_get(list_sheet(list, sheet), "corrections"));
    json_auto_t *given =
        json_pack("[ss?o]", wire_text(list, "file"), mends, list_options(list, sheet));
    g_autofree char *digest = store_hash_json(given);

    return json_string(digest);
}

bool list_order_take(const char *id, const json_t *given, json_t **source, char **file,
                     char **older, ds_error *err)
{
    json_auto_t *list = NULL;

    if (!list_find(id, &list, err) || !list_check_version(list, wire_text(given, "version"), err))
        return false;

    const char *wanted = wire_text(given, "sheet");
    const char *name = list_sheet_name(list, wanted);
    const json_t *sheet = list_sheet(list, name);
    g_autofree char *mends = wire_mends(json_object_get(sheet, "corrections"));
    if (mends && wanted && json_is_null(json_object_get(list, "outline")) &&
        g_strcmp0(wanted, wire_text(json_object_get(list, "options"), "sheet")) != 0)
        return ds_fail(err, "conflict",
                       "it is not known yet which worksheet the list's corrections are for; open "
                       "the list once");

    json_t *options = list_options(list, name);
    if (mends)
        json_object_set_new(options, "mend", json_string(mends));
    /* Left to itself, another template might take another worksheet. */
    if (*name && (mends || json_object_size(json_object_get(sheet, "options")) > 0))
        json_object_set_new(options, "sheet", json_string(name));
    *file = g_strdup(wire_text(list, "file"));
    *older = g_strdup(wire_text(list, "older"));
    *source = json_pack("{so ss* ss*}", "options", options, "name", wire_text(list, "filename"),
                        "title", wire_text(list, "name"));
    json_object_set_new(*source, "list",
                        json_pack("{si ss so}", "id", wire_number(list, "id"), "worksheet", name,
                                  "digest", digest_of(list, name)));
    return true;
}

json_t *list_order_origin(const json_t *origin)
{
    const char *sheet = wire_text(origin, "worksheet");
    g_autofree char *id = g_strdup_printf("%d", wire_number(origin, "id"));
    json_auto_t *list = NULL;
    ds_error ignored;

    if (!sheet)
        return json_null();

    json_auto_t *digest = list_find(id, &list, &ignored) ? digest_of(list, sheet) : NULL;
    return json_pack("{si ss ss}", "id", wire_number(origin, "id"), "worksheet", sheet, "state",
                     !digest                                                 ? "gone"
                     : json_equal(digest, json_object_get(origin, "digest")) ? "same"
                                                                             : "changed");
}

bool list_order_note_printer(const json_t *source, ds_error *err)
{
    return store_run("UPDATE lists SET printer = ?1->>'printer' WHERE id = ?1->>'$.list.id'",
                     json_pack("[O]", source), NULL, err);
}
