#include "server/list_browsing.h"

#include <limits.h>

#include "base/arith.h"

enum { MOST_ROWS_AT_ONCE = 500, MOST_COLUMNS = 1024 };

json_t *list_browse(order *o, json_t *ask)
{
    json_t *options = json_object_get(o->source, "options");
    const char *mends = wire_text(options, "mend");
    const char *shelf = wire_text(options, "track");

    order_browse(o);
    json_object_set_new(ask, "mend", json_string(mends ? mends : ""));
    if (shelf && *shelf) {
        json_object_set_new(ask, "shelf", json_string(shelf));
        g_clear_pointer(&o->older, g_free);
    }
    json_object_del(options, "mend");
    json_object_del(options, "track");
    json_object_del(options, "track-as-of");
    return ask;
}

static bool read_filter(const char *number, const json_t *wanted, json_t *filters)
{
    json_auto_t *texts = json_object();
    guint64 column = 0;

    for (size_t i = 0; i < json_array_size(wanted); i++)
        if (json_object_set(texts, json_string_value(json_array_get(wanted, i)), json_true()) != 0)
            return false;
    if (!json_is_array(wanted) ||
        !g_ascii_string_to_unsigned(number, 10, 1, MOST_COLUMNS, &column, NULL))
        return false;
    json_array_append_new(filters, json_pack("{si sO}", "column", (int)column - 1, "texts", texts));
    return true;
}

static bool read_filters(const char *text, json_t *ask, ds_error *err)
{
    json_auto_t *wanted = json_loads(text ? text : "{}", 0, NULL);
    json_t *filters = json_array();
    const char *number = NULL;
    json_t *texts = NULL;
    bool ok = json_is_object(wanted);

    json_object_foreach (wanted, number, texts)
        ok = ok && read_filter(number, texts, filters);
    json_object_set_new(ask, "filters", filters);
    if (!ok)
        return ds_fail(err, "bad-request",
                       "filter= cannot be read; give columns from 1 and their texts, as in "
                       "{\"7\": [\"Dairy\", \"Bread\"]}");
    return true;
}

bool list_read_terms(const json_t *given, json_t *ask, ds_error *err)
{
    static const char *const texts[] = {"search", "keep", "code", "show", "like"};
    static const struct {
        const char *name;
        int least, most, usual;
    } numbers[] = {{"offset", 0, INT_MAX},
                   {"limit", 0, MOST_ROWS_AT_ONCE, 100},
                   {"order", -MOST_COLUMNS, MOST_COLUMNS},
                   {"numbers", 0, 2},
                   {"follow", 1, INT_MAX},
                   {"values", 1, MOST_COLUMNS}};

    for (int i = 0; i < DS_COUNT(texts); i++)
        json_object_set(ask, texts[i], json_object_get(given, texts[i]));
    for (int i = 0; i < DS_COUNT(numbers); i++) {
        int number = numbers[i].usual;

        if (!exchange_read_number(given, numbers[i].name, numbers[i].least, numbers[i].most,
                                  &number, err))
            return false;
        json_object_set_new(ask, numbers[i].name, json_integer(number));
    }
    return read_filters(wire_text(given, "filter"), ask, err);
}
