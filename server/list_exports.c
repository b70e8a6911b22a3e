#include "server/list_exports.h"

#include <string.h>
#include <time.h>

#include "base/arith.h"
#include "base/text.h"
#include "server/list_opening.h"
#include "server/list_record.h"
#include "server/list_shelves.h"
#include "server/list_shown.h"
#include "server/store.h"

typedef struct {
    order order;    /* of the export that is to be taken */
    json_t *chosen; /* the options that came with it; null removes one */
    json_t *merged; /* a list of that export, whose choices and corrections come too; or NULL */
    bool is_taken, goes_back;
    json_t *result; /* the worker's */
} export;

static void export_free(export *e)
{
    order_free(&e->order);
    json_decref(e->chosen);
    json_decref(e->merged);
    json_decref(e->result);
}

/* These go by the places of rows, labels or cells, which are others in another export. */
static void forget_places(json_t *options)
{
    static const char *const names[] = {"rows", "mend", "labels", "page-ranges"};

    for (int i = 0; i < DS_COUNT(names); i++)
        json_object_del(options, names[i]);
}

/* Those that the list will have, for all of its worksheets. */
static json_t *options_after(const export *e, const json_t *list)
{
    json_t *options = json_copy(json_object_get(list, "options"));
    const char *name = NULL;
    json_t *value = NULL;

    forget_places(options);
    json_object_update(options, json_object_get(e->merged, "options"));
    json_object_foreach (e->chosen, name, value)
        if (json_is_null(value))
            json_object_del(options, name);
        else if (!ds_text_starts(name, "column-"))
            json_object_set(options, name, value);
    return options;
}

/* Sets e->result, unless a refusal of the file is the answer. */
static bool compare(exchange *x, export *e, const json_t *list, ds_error *err)
{
    json_t *options = options_after(e, list);
    json_auto_t *outline = NULL;
    wire_message answer = {0};
    order *o = &e->order;

    json_object_del(options, "sheet");
    json_object_del(options, "track");
    json_object_del(options, "where");
    json_object_update_missing_new(options, json_pack("{ss ss}", "input", "table", "rows", "1"));
    json_object_set_new(o->source, "options", options);
    g_clear_pointer(&e->result, json_decref);
    if (!list_outline_order(x, o, &outline, err) || !outline)
        return x->answer != NULL;
    g_free(o->older);
    o->older = g_strdup(wire_text(list, "file"));
    order_browse(o);

    bool ok = order_ask(o, "export",
                        json_pack("{sO sO sb sb}", "outline", json_object_get(list, "outline"),
                                  "sheets", json_object_get(list, "sheets"), "goes_back",
                                  e->goes_back, "is_taken", e->is_taken),
                        &answer, err);
    if (ok && wire_number(answer.head, "fault"))
        order_relay(x, &answer);
    else if (ok)
        e->result = json_incref(json_object_get(answer.head, "result"));
    wire_message_free(&answer);
    return ok;
}

/* Both are about the list's file as it is now. */
static void join_sheets(json_t *list, json_t *sheets)
{
    const char *name = NULL;
    json_t *other = NULL;

    json_object_foreach (sheets, name, other) {
        const json_t *corrections = json_object_get(other, "corrections");

        list_set_options(list, name, json_object_get(other, "options"));
        for (size_t i = 0; i < json_array_size(corrections); i++) {
            const json_t *each = json_array_get(corrections, i);

            if (!wire_text(each, "state"))
                list_correct(list_sheet(list, name), wire_text(each, "cell"),
                             wire_text(each, "text"));
        }
    }
}

/* A correction that the earlier export had gives way only to a later one that is in force. */
static void restore_correction(json_t *sheet, json_t *earlier)
{
    json_t *corrections = json_object_get(sheet, "corrections");
    const char *cell = wire_text(earlier, "cell");

    if (!cell || g_strcmp0(wire_text(earlier, "state"), "agreed") == 0)
        return;
    for (size_t i = 0; i < json_array_size(corrections); i++) {
        json_t *later = json_array_get(corrections, i);
        const char *state = wire_text(later, "state");

        if (g_strcmp0(wire_text(later, "cell"), cell) != 0)
            continue;
        if (!state)
            return;
        /* It was made for the export that is dropped, and may be of use if that comes again. */
        if (strcmp(state, "asks") == 0 &&
            !json_equal(json_object_get(later, "text"), json_object_get(earlier, "text"))) {
            json_object_del(later, "cell");
            json_object_set_new(later, "state", json_string("waits"));
        }
    }
    list_correct(sheet, cell, NULL);
    json_array_append(corrections, earlier);
}

static void restore_sheets(json_t *list, json_t *sheets)
{
    const char *name = NULL;
    json_t *earlier = NULL;

    json_object_foreach (sheets, name, earlier) {
        const json_t *corrections = json_object_get(earlier, "corrections");

        list_set_options(list, name, json_object_get(earlier, "options"));
        for (size_t i = 0; i < json_array_size(corrections); i++)
            restore_correction(list_sheet(list, name), json_array_get(corrections, i));
    }
}

static json_t *snapshot_of(json_t *list)
{
    json_t *sheets = json_object();
    const char *name = NULL;
    json_t *sheet = NULL;

    json_object_foreach (json_object_get(list, "sheets"), name, sheet)
        json_object_set_new(sheets, name,
                            json_pack("{sO* sO*}", "options", json_object_get(sheet, "options"),
                                      "corrections", json_object_get(sheet, "corrections")));
    return json_pack("{sO sO so}", "filename", json_object_get(list, "filename"), "options",
                     json_object_get(list, "options"), "sheets", sheets);
}

static bool has_worksheet(const json_t *list, const char *name)
{
    const json_t *worksheets = json_object_get(json_object_get(list, "outline"), "worksheets");

    for (size_t i = 0; i < json_array_size(worksheets); i++)
        if (strcmp(wire_text(json_array_get(worksheets, i), "name"), name) == 0)
            return true;
    return false;
}

/* A condition or an order may name a column by its letter. */
static bool columns_have_moved(const json_t *before, const json_t *after)
{
    const json_t *headings = json_object_get(before, "headings");

    for (size_t i = 0; i < json_array_size(headings); i++)
        if (g_strcmp0(wire_text(json_array_get(headings, i), "text"),
                      wire_text(json_array_get(json_object_get(after, "headings"), i), "text")) !=
            0)
            return true;
    return false;
}

static void take(const export *e, json_t *list)
{
    json_auto_t *earlier = json_incref(json_object_get(list, "earlier"));
    json_t *outline = json_object_get(e->result, "outline");
    json_t *options = options_after(e, list);

    if (columns_have_moved(json_object_get(list, "outline"), outline)) {
        json_object_del(options, "where");
        json_object_del(options, "sort");
    }
    json_object_update_missing_new(options, json_pack("{ss}", "input", "table"));
    /* A list that nobody has named goes by its file. */
    if (wire_text(e->order.source, "name") &&
        json_equal(json_object_get(list, "name"), json_object_get(list, "filename")))
        json_object_set(list, "name", json_object_get(e->order.source, "name"));
    json_object_update_new(
        list, json_pack("{so? sO? ss ss? so sO sO sI}", "earlier",
                        e->goes_back ? NULL : snapshot_of(list), "older",
                        e->goes_back ? NULL : json_object_get(list, "file"), "file", e->order.file,
                        "filename", wire_text(e->order.source, "name"), "options", options,
                        "outline", outline, "sheets", json_object_get(e->result, "sheets"),
                        "updated", (json_int_t)time(NULL)));
    if (!has_worksheet(list, list_sheet_name(list, NULL)))
        json_object_del(options, "sheet");
    if (e->goes_back) {
        json_object_update_missing(options, json_object_get(earlier, "options"));
        restore_sheets(list, json_object_get(earlier, "sheets"));
    }
    join_sheets(list, json_object_get(e->merged, "sheets"));

    g_autofree char *sheet = g_strdup(list_sheet_name(list, wire_text(e->chosen, "sheet")));
    list_set_options(list, sheet, e->chosen);
    list_name_shelves(list);
}

/* The same file again changes nothing, lest a retry lose the older one. */
static bool replace(exchange *x, json_t *list, void *context, bool *is_changed, ds_error *err)
{
    export *e = context;

    if (strcmp(e->order.file, wire_text(list, "file")) == 0) {
        *is_changed = e->merged != NULL;
        json_object_update(json_object_get(list, "options"), json_object_get(e->merged, "options"));
        join_sheets(list, json_object_get(e->merged, "sheets"));
        return true;
    }
    if (!compare(x, e, list, err) || !e->result)
        return x->answer != NULL;
    if (!order_load(&e->order, err) || !store_put_file(e->order.file, e->order.bytes, err))
        return false;
    take(e, list);
    *is_changed = true;
    return true;
}

static bool read_export(exchange *x, export *e, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    e->chosen = json_object();
    if (!order_read(&e->order, x, err))
        return false;
    json_object_foreach (json_object_get(e->order.source, "options"), name, value)
        if (json_object_get(e->order.given, name))
            json_object_set(e->chosen, name, json_string_length(value) ? value : json_null());

    const char *merges = wire_text(e->order.given, "merges");
    if (merges && !list_open(merges, &e->merged, err))
        return false;
    if (merges && (strcmp(wire_text(e->merged, "file"), e->order.file) != 0 ||
                   wire_number(e->merged, "id") == g_ascii_strtod(x->name, NULL)))
        return ds_fail(err, "conflict", "merges= must name another list, which has this very file");
    return true;
}

bool list_take_export(exchange *x, ds_error *err)
{
    export e = {.is_taken = true};
    json_auto_t *list = NULL;
    bool ok = read_export(x, &e, err) &&
              list_edit(x, wire_text(e.order.given, "version"), replace, &e, &list, err);

    if (ok && !x->answer)
        ok = (!e.merged || list_delete(e.merged, err)) && list_answer(x, list, 200, err);
    export_free(&e);
    return ok;
}

static json_t *changes_shown(const export *e, const json_t *list)
{
    json_t *changes = json_object_get(e->result, "changes");

    for (size_t i = 0; i < json_array_size(changes); i++) {
        json_t *each = json_array_get(changes, i);

        json_object_set_new(
            each, "corrections",
            list_corrections_shown(json_object_get(each, "corrections"), "kept|agreed|asks|waits"));
    }
    return json_pack("{sO sb sO sO sO}", "version", json_object_get(list, "version"), "is_same",
                     strcmp(e->order.file, wire_text(list, "file")) == 0, "is_other_kind",
                     json_object_get(e->result, "is_other_kind"), "ending",
                     json_object_get(e->result, "ending"), "worksheets", changes);
}

bool list_try_export(exchange *x, ds_error *err)
{
    export e = {0};
    json_auto_t *list = NULL;
    bool ok =
        read_export(x, &e, err) && list_open(x->name, &list, err) && compare(x, &e, list, err);

    if (ok && e.result)
        exchange_answer_json(x, 200, changes_shown(&e, list));
    export_free(&e);
    return ok;
}

static bool go_back(exchange *x, json_t *list, void *context, bool *is_changed, ds_error *err)
{
    const char *filename = wire_text(json_object_get(list, "earlier"), "filename");
    export e = {{NULL, json_pack("{ss*}", "name", filename), g_strdup(wire_text(list, "older"))},
                .is_taken = true,
                .goes_back = true};
    bool ok = e.order.file ? replace(x, list, &e, is_changed, err)
                           : ds_fail(err, "conflict", "the list has no export before this one");

    (void)context;
    export_free(&e);
    return ok;
}

bool list_undo_export(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;

    return list_edit(x, wire_text(x->query, "version"), go_back, NULL, &list, err) &&
           (x->answer || list_answer(x, list, 200, err));
}
