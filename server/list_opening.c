#include "server/list_opening.h"

#include <string.h>

#include "server/list_record.h"
#include "server/list_shelves.h"

/* The headings are all that is wanted, so no more than a row is laid out. */
static bool ask_outline(const order *o, json_t **result, ds_error *err)
{
    order brief = {NULL, json_deep_copy(o->source), g_strdup(o->file), NULL,
                   o->bytes ? g_bytes_ref(o->bytes) : NULL};
    json_t *options = json_object_get(brief.source, "options");
    wire_message answer = {0};

    order_browse(&brief);
    json_object_set_new(options, "rows", json_string("1"));
    json_object_del(options, "track");
    json_object_del(options, "mend");

    bool ok = order_ask(&brief, "outline", NULL, &answer, err);
    *result = json_incref(json_object_get(answer.head, "result"));
    wire_message_free(&answer);
    order_free(&brief);
    return ok;
}

static json_t *outline_in(const json_t *result)
{
    return json_pack("{sO sO sO sO}", "headings", json_object_get(result, "headings"), "worksheet",
                     json_object_get(result, "worksheet"), "worksheets",
                     json_object_get(result, "worksheets"), "rows",
                     json_object_get(result, "rows"));
}

bool list_outline_order(exchange *x, const order *o, json_t **outline, ds_error *err)
{
    json_auto_t *result = NULL;

    if (!ask_outline(o, &result, err))
        return false;

    const char *kind = wire_text(result, "kind");
    if (g_strcmp0(kind, "options") == 0)
        return ds_fail(err, "empty-job", "the file is empty; export the list again");
    if (kind && strcmp(kind, "table") != 0) {
        ds_error_set(err, DS_FAULT_INPUT, "not-a-list", "input",
                     "the file has no row of headings that dotsnap knows; print it as it is, or "
                     "say that it is a list");
        ds_error_suggest(err, "table");
        return false;
    }
    if (!kind || json_array_size(json_object_get(result, "headings")) == 0)
        return exchange_answer_json(x, 422, json_incref(result));
    if (wire_number(result, "rows") == 0 &&
        json_array_size(json_object_get(result, "worksheets")) < 2)
        return ds_fail(err, "empty-job",
                       "the file has headings, but no rows below them; export the list again");
    *outline = outline_in(result);
    return true;
}

bool list_outline(const json_t *list, const char *sheet, json_t **outline, ds_error *err)
{
    json_auto_t *result = NULL;
    json_t *options = json_copy(json_object_get(list, "options"));
    order o = {NULL, json_pack("{so ss*}", "options", options, "name", wire_text(list, "filename")),
               g_strdup(wire_text(list, "file"))};

    if (sheet && *sheet)
        json_object_set_new(options, "sheet", json_string(sheet));

    bool ok = ask_outline(&o, &result, err);
    order_free(&o);
    *outline = ok ? outline_in(result) : NULL;
    if (ok && !*outline)
        return ds_fail_system(err, "the list's file could not be read");
    return ok;
}

void list_take_outline(json_t *list, json_t *outline)
{
    json_auto_t *unsorted = json_incref(list_sheet(list, ""));
    json_auto_t *options = json_incref(json_object_get(list, "options"));

    json_object_set(list, "outline", outline);

    g_autofree char *name = g_strdup(list_sheet_name(list, NULL));
    json_object_update_new(list, json_pack("{s{} s{sO}}", "options", "sheets", name, unsorted));
    list_set_options(list, name, options);
    list_name_shelves(list);
}

bool list_open(const char *id, json_t **list, ds_error *err)
{
    json_auto_t *outline = NULL;
    bool is_saved = false;

    if (!list_find(id, list, err))
        return false;
    if (!json_is_null(json_object_get(*list, "outline")))
        return true;
    if (!list_outline(*list, NULL, &outline, err))
        return false;
    list_take_outline(*list, outline);
    if (!list_save(*list, &is_saved, err))
        return false;
    /* Else another request has done the same. */
    if (!is_saved)
        g_clear_pointer(list, json_decref);
    return is_saved || list_find(id, list, err);
}

bool list_edit(exchange *x, const char *version, list_editor *edit, void *context, json_t **list,
               ds_error *err)
{
    enum { MOST_TRIES = 50 };

    for (int i = 0; i < MOST_TRIES; i++) {
        bool is_changed = false;
        bool is_saved = false;

        g_clear_pointer(list, json_decref);
        if (!list_open(x->name, list, err) || !list_check_version(*list, version, err) ||
            !edit(x, *list, context, &is_changed, err) ||
            (is_changed && !list_save(*list, &is_saved, err)))
            return false;
        if (is_saved || !is_changed)
            return true;
    }
    return ds_fail(err, "busy", "the server is busy; try again shortly");
}
