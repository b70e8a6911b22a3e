#include "server/list_shown.h"

#include "base/value.h"
#include "server/list_record.h"
#include "server/list_shelves.h"
#include "server/store.h"

static json_t *folders_of(const json_t *list)
{
    json_auto_t *row = NULL;
    ds_error ignored;

    store_get("SELECT json_group_array(settings_json->>'name') AS names_json FROM doors"
              " WHERE settings_json->>'list' = ?",
              json_pack("[i]", wire_number(list, "id")), &row, &ignored);
    return row ? json_incref(json_object_get(row, "names")) : json_array();
}

json_t *list_summary(json_t *list, const char *sheet)
{
    static const char *const own[] = {"id",      "name",    "filename", "file",
                                      "updated", "version", "printer"};
    const char *name = list_sheet_name(list, sheet);
    const json_t *outline = json_object_get(list, "outline");
    const json_t *worksheets = json_object_get(outline, "worksheets");
    const char *shelf = wire_text(json_object_get(list, "options"), "track");
    json_t *names = json_array();

    shelf = shelf && *shelf ? shelf : wire_text(list_sheet(list, name), "shelf");
    for (size_t i = 0; i < json_array_size(worksheets); i++)
        json_array_append(names, json_object_get(json_array_get(worksheets, i), "name"));

    json_t *shown = json_pack(
        "{sb so ss so sO? ss? so}", "has_older", wire_text(list, "older") != NULL, "options",
        list_options(list, name), "worksheet", name, "worksheets", names, "rows",
        json_object_get(outline, "rows"), "shelf", shelf, "printed", list_shelf_stamp(shelf));
    for (size_t i = 0; i < G_N_ELEMENTS(own); i++)
        json_object_set(shown, own[i], json_object_get(list, own[i]));
    json_object_update_new(shown,
                           json_pack("{so sO?}", "folders", folders_of(list), "refused_export",
                                     json_object_get(list, "refused_export")));
    return shown;
}

json_t *list_corrections_shown(const json_t *corrections, const char *states)
{
    json_t *shown = json_array();

    for (size_t i = 0; i < json_array_size(corrections); i++) {
        json_auto_t *each = json_copy(json_array_get(corrections, i));

        json_object_update_missing_new(each, json_pack("{ss}", "state", "kept"));
        json_object_del(each, "product");
        json_object_del(each, "index");
        if (ds_value_is(wire_text(each, "state"), states))
            json_array_append(shown, each);
    }
    return shown;
}

static json_t *heading_set(const json_t *headings)
{
    json_t *set = json_object();

    for (size_t i = 0; i < json_array_size(headings); i++)
        json_object_set(set, wire_text(json_array_get(headings, i), "text"), json_true());
    json_object_del(set, "");
    return set;
}

/* An export may gain or lose a column. */
static bool are_alike(const json_t *headings, const json_t *others)
{
    json_auto_t *both = heading_set(headings);
    json_auto_t *second = heading_set(others);
    size_t sum = json_object_size(both) + json_object_size(second);

    json_object_update(both, second);

    size_t shared = sum - json_object_size(both);
    return shared > 0 && 3 * shared >= 2 * json_object_size(both);
}

static bool find_alike(const json_t *list, json_t *alike, ds_error *err)
{
    json_auto_t *others = NULL;

    if (!store_run("SELECT id, name, outline_json->'headings' AS headings_json FROM lists"
                   " WHERE id != ? ORDER BY updated DESC, id DESC",
                   json_pack("[i]", wire_number(list, "id")), &others, err))
        return false;
    for (size_t i = 0; i < json_array_size(others); i++) {
        json_t *other = json_array_get(others, i);

        if (are_alike(json_object_get(json_object_get(list, "outline"), "headings"),
                      json_object_get(other, "headings")))
            json_array_append(alike, other);
        json_object_del(other, "headings");
    }
    return true;
}

bool list_answer(exchange *x, json_t *list, unsigned status, ds_error *err)
{
    json_auto_t *shown = list_summary(list, wire_text(x->query, "sheet"));
    json_t *sheet = list_sheet(list, wire_text(shown, "worksheet"));
    const json_t *corrections = json_object_get(sheet, "corrections");
    json_t *mends = json_object();
    json_t *alike = json_array();

    for (size_t i = 0; i < json_array_size(corrections); i++) {
        const json_t *each = json_array_get(corrections, i);

        if (!wire_text(each, "state"))
            json_object_set(mends, wire_text(each, "cell"), json_object_get(each, "text"));
    }
    json_object_update_new(
        shown, json_pack("{so so so sO* ss?}", "mends", mends, "same_headings", alike, "unsettled",
                         list_corrections_shown(corrections, "asks|waits"), "gone_names",
                         json_object_get(sheet, "gone_names"), "older_filename",
                         wire_text(json_object_get(list, "earlier"), "filename")));
    return find_alike(list, alike, err) && exchange_answer_json(x, status, json_incref(shown));
}
