/* The routes of stored lists. */
#include <string.h>

#include "base/text.h"
#include "server/answers.h"
#include "server/handlers.h"
#include "server/list_browsing.h"
#include "server/list_exports.h"
#include "server/list_opening.h"
#include "server/list_record.h"
#include "server/list_shelves.h"
#include "server/list_shown.h"
#include "server/store.h"

static bool lists_all(exchange *x, ds_error *err)
{
    json_auto_t *rows = NULL;
    json_auto_t *lists = json_array();

    if (!list_sweep_shelves(err) ||
        !store_run("SELECT * FROM lists ORDER BY updated DESC, id DESC", NULL, &rows, err))
        return false;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        g_autofree char *id = g_strdup_printf("%d", wire_number(row, "id"));
        json_auto_t *opened = NULL;
        ds_error told_when_it_is_opened;
        bool is_opened = json_is_null(json_object_get(row, "outline")) &&
                         list_open(id, &opened, &told_when_it_is_opened);

        json_array_append_new(lists, list_summary(is_opened ? opened : row, NULL));
    }
    return exchange_answer_json(x, 200, json_pack("{sO}", "lists", lists));
}

static bool lists_get(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;

    return list_open(x->name, &list, err) && list_answer(x, list, 200, err);
}

static bool insert(exchange *x, order *o, json_t *outline, ds_error *err)
{
    const char *filename = wire_text(o->source, "name");
    const char *title = wire_text(o->source, "title");
    json_auto_t *options = NULL;
    json_auto_t *added = NULL;
    const char *name = NULL;
    json_t *value = NULL;

    if (!order_load(o, err) || !store_put_file(o->file, o->bytes, err) ||
        !answers_offer(json_object_get(outline, "headings"), &options, err))
        return false;
    json_object_foreach (json_object_get(o->source, "options"), name, value)
        if (json_object_get(o->given, name))
            json_object_set(options, name, json_object_get(o->given, name));

    json_auto_t *list =
        json_pack("{ss ss? ss sO s{}}", "name",
                  title      ? title
                  : filename ? filename
                             : "List",
                  "filename", filename, "file", o->file, "options", options, "sheets");
    list_take_outline(list, outline);
    return store_get("INSERT INTO lists (name, filename, file, options_json, outline_json,"
                     " sheets_json, updated) VALUES (?1->>'name', ?1->>'filename', ?1->>'file',"
                     " ?1->>'options', ?1->>'outline', ?1->>'sheets', unixepoch()) RETURNING *",
                     json_pack("[O]", list), &added, err) &&
           list_answer(x, added, 201, err);
}

static bool lists_add(exchange *x, ds_error *err)
{
    order o = {0};
    json_auto_t *outline = NULL;
    bool ok = order_read(&o, x, err) && list_outline_order(x, &o, &outline, err) &&
              (!outline || insert(x, &o, outline, err));

    order_free(&o);
    return ok;
}

/* In a patch, null removes a member. */
static bool check_patch(json_t *patch, bool of_cells, ds_error *err)
{
    json_auto_t *texts = json_copy(patch);
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (patch, name, value) {
        if (json_is_null(value))
            json_object_del(texts, name);
        else if (of_cells && (!g_regex_match_simple("^[A-Z]{1,3}[1-9][0-9]{0,6}\\z", name, 0, 0) ||
                              !json_is_string(value)))
            return ds_fail(err, "bad-request",
                           "%s is no mend; name a cell such as C12, and give its text",
                           DS_QUOTED(name));
    }
    return patch ? exchange_check_texts(texts, of_cells ? "mends" : "options", err) : true;
}

static bool apply(exchange *x, json_t *list, void *context, bool *is_changed, ds_error *err)
{
    json_t *patch = context;
    json_t *options = json_object_get(patch, "options");
    const char *file = wire_text(patch, "file");
    const char *wanted = wire_text(x->query, "sheet");
    const char *cell = NULL;
    json_t *text = NULL;

    if (file && strcmp(file, wire_text(list, "file")) != 0)
        return ds_fail(err, "conflict", "the list has a newer file by now; open it again");

    g_autofree char *name =
        g_strdup(list_sheet_name(list, wanted ? wanted : wire_text(options, "sheet")));
    json_t *sheet = list_sheet(list, name);
    if (wire_text(patch, "name"))
        json_object_set(list, "name", json_object_get(patch, "name"));
    list_set_options(list, name, options);
    json_object_foreach (json_object_get(patch, "mends"), cell, text)
        list_correct(sheet, cell, json_string_value(text));
    /* Those that wait are the ones with no cell. */
    if (json_is_true(json_object_get(patch, "forget_waiting")))
        list_correct(sheet, NULL, NULL);
    *is_changed = true;
    return true;
}

/* The list has the options already, so a worksheet that cannot be read is not this call's fault. */
static void remember(const exchange *x, const json_t *list, const json_t *options)
{
    const char *sheet = list_sheet_name(list, wire_text(x->query, "sheet"));
    json_auto_t *outline = NULL;
    ds_error ignored;

    if (strcmp(sheet, list_sheet_name(list, "")) == 0)
        outline = json_incref(json_object_get(list, "outline"));
    else if (!list_outline(list, sheet, &outline, &ignored))
        return;
    answers_remember(wire_text(list, "name"), json_object_get(outline, "headings"), options);
}

static bool lists_change(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;
    json_auto_t *patch = NULL;

    if (!exchange_read_object(x, &patch, err))
        return false;

    json_t *options = json_object_get(patch, "options");
    if (!check_patch(options, false, err) ||
        !check_patch(json_object_get(patch, "mends"), true, err) ||
        !list_edit(x, wire_text(x->query, "version"), apply, patch, &list, err))
        return false;
    if (options)
        remember(x, list, options);
    return list_answer(x, list, 200, err);
}

static bool lists_delete(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;

    return list_find(x->name, &list, err) &&
           list_check_version(list, wire_text(x->query, "version"), err) &&
           list_delete(list, err) && exchange_answer_done(x);
}

static bool teach_shelf(exchange *x, const char *fact, ds_error *err)
{
    json_auto_t *list = NULL;
    wire_message answer = {0};
    order o = {0};

    if (!list_open(x->name, &list, err))
        return false;

    json_auto_t *shown = list_summary(list, wire_text(x->query, "sheet"));
    if (!wire_text(shown, "shelf"))
        return ds_fail(err, "not-found", "the list has no such worksheet");
    json_object_update_new(
        x->query, json_pack("{ss ss}", "list", x->name, "track", wire_text(shown, "shelf")));

    bool ok =
        order_read(&o, x, err) &&
        order_ask(&o, "shelf", list_browse(&o, json_pack("{ss}", "fact", fact)), &answer, err) &&
        (wire_number(answer.head, "fault") ? order_relay(x, &answer)
                                           : list_answer(x, list, 200, err));
    wire_message_free(&answer);
    order_free(&o);
    return ok;
}

static bool lists_hang(exchange *x, ds_error *err)
{
    return teach_shelf(x, "hanging", err);
}

static bool lists_take_down(exchange *x, ds_error *err)
{
    return teach_shelf(x, "taken-down", err);
}

const route lists_routes[] = {
    {"GET", "/lists", lists_all, ROUTE_FOR_PRINTING},
    {"POST", "/lists", lists_add},
    {"GET", "/lists/*", lists_get, ROUTE_FOR_PRINTING},
    {"PATCH", "/lists/*", lists_change},
    {"DELETE", "/lists/*", lists_delete},
    {"POST", "/lists/*/changes", list_try_export},
    {"PUT", "/lists/*/file", list_take_export},
    {"POST", "/lists/*/undo", list_undo_export},
    {"POST", "/lists/*/hanging", lists_hang},
    {"POST", "/lists/*/taken-down", lists_take_down, ROUTE_FOR_PRINTING},
    {NULL},
};
