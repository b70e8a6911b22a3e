/* The routes of stored lists: a file, the one before it, the user's choices and mended cells. */
#include <string.h>

#include "base/text.h"
#include "server/handlers.h"
#include "server/order.h"
#include "server/store.h"

#define SHOWN                                                                                      \
    "id, name, filename, file, options_json, updated,"                                             \
    " iif(older IS NULL, 'false', 'true') AS has_older_json"

static bool lists_all(exchange *x, ds_error *err)
{
    json_t *rows = NULL;

    return store_run("SELECT " SHOWN " FROM lists ORDER BY updated DESC, id DESC", NULL, &rows,
                     err) &&
           exchange_answer_json(x, 200, json_pack("{so}", "lists", rows));
}

static bool find(const exchange *x, json_t **list, ds_error *err)
{
    if (!store_get("SELECT " SHOWN ", mends_json, headings FROM lists WHERE id = ?",
                   json_pack("[s]", x->name), list, err))
        return false;
    if (!*list)
        return ds_fail(err, "not-found", "there is no such list; it may have been deleted");
    return true;
}

static bool lists_get(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;
    json_t *alike = NULL;

    if (!find(x, &list, err) ||
        !store_run("SELECT id, name FROM lists WHERE headings = ? AND id != ?"
                   " ORDER BY updated DESC, id DESC",
                   json_pack("[s?s]", wire_text(list, "headings"), x->name), &alike, err))
        return false;
    json_object_del(list, "headings");
    json_object_set_new(list, "same_headings", alike);
    return exchange_answer_json(x, 200, json_incref(list));
}

/* NULL for a table without headings, which says nothing of the next file. */
static char *hash_headings(const json_t *headings)
{
    json_auto_t *texts = json_object();

    for (size_t i = 0; i < json_array_size(headings); i++) {
        const json_t *heading = json_array_get(headings, i);

        if (json_string_length(json_object_get(heading, "text")) > 0)
            json_object_set(texts, wire_text(heading, "letter"), json_object_get(heading, "text"));
    }
    return json_object_size(texts) > 0 ? store_hash_json(texts) : NULL;
}

/* Stores the request's file, and gives its "file", "filename" and "headings", and the "options"
 * that were last chosen for those. *facts stays NULL if a worker's refusal is the answer. */
static bool take_file(exchange *x, order *o, json_t **facts, ds_error *err)
{
    wire_message answer = {0};
    json_auto_t *choices = NULL;

    if (!order_read(o, x, err))
        return false;
    order_browse(o);
    /* The headings are all that is wanted, so no more than a row is laid out. */
    json_object_set_new(json_object_get(o->source, "options"), "rows", json_string("1"));

    bool ok = order_ask(o, "rows", json_object(), &answer, err);
    const json_t *result = json_object_get(answer.head, "result");
    const char *kind = wire_text(result, "kind");
    const json_t *all = json_object_get(result, "headings");
    g_autofree char *headings = hash_headings(all);
    bool is_table = g_strcmp0(kind, "table") == 0 && json_array_size(all) > 0;

    if (ok && kind && strcmp(kind, "table") != 0) {
        ok = ds_fail_option(err, "not-a-list", "input",
                            "the file has no row of headings that dotsnap knows; print it as it "
                            "is, or say that it is a list");
        ds_error_suggest(err, "table");
    } else if (ok && !is_table) {
        exchange_answer_json(x, 422, json_incref((json_t *)result));
    }
    wire_message_free(&answer);
    if (!ok || !is_table)
        return ok;
    if (!order_load(o, err) || !store_put_file(o->file, o->bytes, err) ||
        !store_get("SELECT options_json FROM choices WHERE headings = ?",
                   json_pack("[s?]", headings), &choices, err))
        return false;
    *facts = json_pack("{ss ss? ss? so}", "file", o->file, "filename", wire_text(o->source, "name"),
                       "headings", headings, "options",
                       choices ? json_incref(json_object_get(choices, "options")) : json_object());
    return true;
}

/* The request's own options, without those that browsing has added. */
static json_t *chosen_options(const order *o, const json_t *facts)
{
    json_t *options = json_object_get(facts, "options");
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (json_object_get(o->source, "options"), name, value)
        if (json_object_get(o->given, name))
            json_object_set(options, name, json_object_get(o->given, name));
    return options;
}

static bool lists_add(exchange *x, ds_error *err)
{
    order o = {0};
    json_auto_t *facts = NULL;
    json_auto_t *added = NULL;
    bool ok = take_file(x, &o, &facts, err);

    if (ok && facts) {
        const char *filename = wire_text(facts, "filename");
        const char *title = wire_text(o.source, "title");
        const char *name = title ? title : filename;

        ok = store_get("INSERT INTO lists VALUES (NULL, ?, ?, ?, NULL, ?, ?, '{}', unixepoch())"
                       " RETURNING id",
                       json_pack("[ss?ss?O]", name ? name : "List", filename, o.file,
                                 wire_text(facts, "headings"), chosen_options(&o, facts)),
                       &added, err);
    }
    order_free(&o);
    if (!added)
        return ok;
    x->name = g_strdup_printf("%d", wire_number(added, "id"));
    ok = lists_get(x, err);
    x->status = 201;
    return ok;
}

/* Mends name rows by number, and choices name columns by letter, so neither outlives its file's
 * shape. The same file again changes nothing, lest a retry lose the older one. */
static bool lists_replace_file(exchange *x, ds_error *err)
{
    order o = {0};
    json_auto_t *list = NULL;
    json_auto_t *facts = NULL;

    if (!find(x, &list, err))
        return false;
    json_object_update_missing_new(x->query, json_pack("{ss}", "input", "table"));

    bool ok = take_file(x, &o, &facts, err);
    order_free(&o);
    if (!facts)
        return ok;
    return store_run("UPDATE lists SET older = file, file = ?1, filename = ?2, mends_json = '{}',"
                     " options_json = iif(headings IS ?3, options_json,"
                     " json_patch(?4, json_object('template', options_json ->> 'template',"
                     " 'track', options_json ->> 'track', 'input', 'table'))),"
                     " headings = ?3, updated = unixepoch() WHERE id = ?5 AND file != ?1",
                     json_pack("[ss?s?Os]", wire_text(facts, "file"), wire_text(facts, "filename"),
                               wire_text(facts, "headings"), json_object_get(facts, "options"),
                               x->name),
                     NULL, err) &&
           lists_get(x, err);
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
                              !json_is_string(value) || strchr(json_string_value(value), '\n')))
            return ds_fail(err, "bad-request",
                           "%s is no mend; name a cell such as C12, and give one line of text",
                           DS_QUOTED(name));
    }
    return patch ? exchange_check_texts(texts, of_cells ? "mends" : "options", err) : true;
}

static bool lists_change(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;
    json_auto_t *patch = NULL;

    if (!find(x, &list, err) || !exchange_read_object(x, &patch, err))
        return false;

    json_t *options = json_object_get(patch, "options");
    json_t *mends = json_object_get(patch, "mends");
    const char *file = wire_text(patch, "file");
    if (file && strcmp(file, wire_text(list, "file")) != 0)
        return ds_fail(err, "conflict", "the list has a newer file by now; open it again");
    if (!check_patch(options, false, err) || !check_patch(mends, true, err) ||
        !store_run("UPDATE lists SET name = coalesce(?, name),"
                   " options_json = json_patch(options_json, coalesce(?, '{}')),"
                   " mends_json = json_patch(mends_json, coalesce(?, '{}')) WHERE id = ?",
                   json_pack("[s?O?O?s]", wire_text(patch, "name"), options, mends, x->name), NULL,
                   err))
        return false;
    /* Those that are removed here choose rows or a day, and would spoil the next file unseen. */
    if (options &&
        !store_run("REPLACE INTO choices SELECT headings, json_remove(options_json, '$.where',"
                   " '$.rows', '$.mend', '$.today', '$.copies', '$.page-ranges', '$.page-set',"
                   " '$.on-error', '$.track') FROM lists WHERE id = ? AND headings NOT NULL",
                   json_pack("[s]", x->name), NULL, err))
        return false;
    return lists_get(x, err);
}

static bool lists_delete(exchange *x, ds_error *err)
{
    json_auto_t *list = NULL;

    return find(x, &list, err) &&
           store_run("DELETE FROM lists WHERE id = ?", json_pack("[s]", x->name), NULL, err) &&
           exchange_answer_done(x);
}

const route lists_routes[] = {
    {"GET", "/lists", lists_all},
    {"POST", "/lists", lists_add},
    {"GET", "/lists/*", lists_get},
    {"PATCH", "/lists/*", lists_change},
    {"DELETE", "/lists/*", lists_delete},
    {"PUT", "/lists/*/file", lists_replace_file},
    {NULL},
};
