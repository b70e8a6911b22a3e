#include "server/doors/watch_list.h"

#include <string.h>

#include "server/list_exports.h"
#include "server/list_record.h"
#include "server/store.h"

enum { MOST_LOST_PERCENT = 20 };

#define BY_HAND "if it is right, give it to the list in the app"

typedef struct {
    int same, added, changed, removed;
} tally;

/* Calls a route as the app would. Takes over the query. */
static bool call(route_handler *route, const char *id, json_t *query, GBytes *bytes,
                 json_t **answer, ds_error *err)
{
    exchange x = {.name = g_strdup(id), .query = query, .body = g_bytes_ref(bytes)};
    bool ok = route(&x, err);

    if (ok)
        *answer = json_loadb(g_bytes_get_data(x.answer, NULL), g_bytes_get_size(x.answer), 0, NULL);
    if (ok && x.status != 200) {
        const json_t *all = json_object_get(*answer, "diagnostics");
        const char *cause = wire_text(json_array_get(all, json_array_size(all) - 1), "message");

        ok = ds_fail(err, "doubtful-export",
                     "the file cannot be read as the list (%s); export it again",
                     cause ? cause : "it has no table");
    }
    exchange_free(&x);
    return ok;
}

static int count_of(const json_t *worksheet, const char *kind)
{
    return wire_number(json_object_get(worksheet, kind), "count");
}

static bool is_a_price(const char *text)
{
    return text && strpbrk(text, "123456789");
}

/* Only the first changes are listed, and they stand for all. */
static int count_lost_prices(const json_t *worksheet)
{
    const json_t *first = json_object_get(json_object_get(worksheet, "changed"), "first");
    gint64 lost = 0;

    for (size_t i = 0; i < json_array_size(first); i++) {
        const json_t *each = json_array_get(first, i);

        lost += is_a_price(wire_text(each, "was")) && !is_a_price(wire_text(each, "now"));
    }
    return lost ? (int)(lost * count_of(worksheet, "changed") / (gint64)json_array_size(first)) : 0;
}

static bool is_too_many(int count, int of)
{
    return count > 1 && count > of * MOST_LOST_PERCENT / 100;
}

static bool check_changes(const json_t *list, const json_t *changes, tally *all, ds_error *err)
{
    const json_t *worksheets = json_object_get(changes, "worksheets");
    bool is_compared = true;

    if (json_is_true(json_object_get(changes, "is_other_kind")))
        return ds_fail(
            err, "doubtful-export",
            "the file lacks most of the list's headings, or all of its products; " BY_HAND);
    for (size_t i = 0; i < json_array_size(worksheets); i++) {
        const json_t *each = json_array_get(worksheets, i);
        int kept = wire_number(each, "same") + count_of(each, "changed");
        int removed = count_of(each, "removed");

        if (is_too_many(removed, kept + removed))
            return ds_fail(err, "doubtful-export",
                           "the file lacks %d of the list's %d products, so it may be only a "
                           "part; " BY_HAND,
                           removed, kept + removed);
        if (is_too_many(count_lost_prices(each), kept))
            return ds_fail(err, "doubtful-export",
                           "over a fifth of the products have a price of zero or none, and had "
                           "one before; " BY_HAND);
        if (g_strcmp0(wire_text(each, "worksheet"), list_sheet_name(list, NULL)) == 0)
            is_compared = json_is_true(json_object_get(each, "is_compared"));
        all->same += wire_number(each, "same");
        all->added += count_of(each, "added");
        all->changed += count_of(each, "changed");
        all->removed += removed;
    }
    if (!is_compared || all->same + all->changed == 0)
        return ds_fail(err, "doubtful-export",
                       "the file cannot be compared with the list, since one of them has a "
                       "question open; " BY_HAND);
    return true;
}

static bool ends_a_line(GBytes *file)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(file, &size);

    /* In UTF-16 a zero follows. */
    return size >= 2 && (bytes[size - 1] == '\n' || memcmp(bytes + size - 2, "\n", 2) == 0);
}

/* Whether a line of the older file starts with this one's last line, and goes on. */
static bool stops_within_old_line(GBytes *file, GBytes *older)
{
    gsize size = 0;
    gsize older_size = 0;
    const char *bytes = g_bytes_get_data(file, &size);
    const char *old = g_bytes_get_data(older, &older_size);
    const char *line = memrchr(bytes, '\n', size);
    size_t length = line ? (size_t)(bytes + size - line) : 0;
    const char *found = line ? memmem(old, older_size, line, length) : NULL;

    return found && found + length < old + older_size && !strchr("\r\n", found[length]);
}

/* A row that is cut short may have a price of 1 for one of 19.99. */
static bool check_end(const json_t *list, const char *ending, GBytes *bytes, ds_error *err)
{
    g_autoptr(GBytes) older = NULL;

    if (strcmp(ending, "short-row") == 0)
        return ds_fail(err, "doubtful-export",
                       "the file's last row has fewer cells than the others, so it may be cut "
                       "short; " BY_HAND);
    if (ends_a_line(bytes))
        return true;
    if (!store_get_file(wire_text(list, "file"), &older, err))
        return false;
    if (ends_a_line(older) &&
        (strcmp(ending, "short-cell") == 0 || stops_within_old_line(bytes, older)))
        return ds_fail(
            err, "doubtful-export",
            "the file stops in the middle of a line, unlike the export before; " BY_HAND);
    return true;
}

bool watch_list_feed(const char *id, const char *filename, GBytes *bytes, char **news,
                     ds_error *err)
{
    json_auto_t *list = NULL;
    json_auto_t *changes = NULL;
    json_auto_t *taken = NULL;
    tally all = {0};

    if (!call(list_try_export, id, json_pack("{ss}", "filename", filename), bytes, &changes, err) ||
        !list_find(id, &list, err))
        return false;
    if (json_is_true(json_object_get(changes, "is_same"))) {
        *news = g_strdup("The list has this export already.");
        return true;
    }
    if (!check_changes(list, changes, &all, err) ||
        !check_end(list, wire_text(changes, "ending"), bytes, err) ||
        !call(list_take_export, id,
              json_pack("{ss so}", "filename", filename, "version",
                        json_sprintf("%d", wire_number(changes, "version"))),
              bytes, &taken, err))
        return false;
    *news = g_strdup_printf("The list took it: %d changed, %d new, %d gone.", all.changed,
                            all.added, all.removed);
    return true;
}
