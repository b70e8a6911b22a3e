#include "server/exchange.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "json/json.h"

enum { MOST_JSON_MB = 16 };

void exchange_free(exchange *x)
{
    g_free(x->name);
    g_free(x->cookie);
    g_free(x->version);
    json_decref(x->query);
    json_decref(x->headers);
    json_decref(x->answer_headers);
    g_bytes_unref(x->body);
    g_bytes_unref(x->answer);
    if (x->door)
        x->leave_door(x->door);
}

bool exchange_add_parameter(exchange *x, const char *name, const char *value, ds_error *err)
{
    const char *earlier = wire_text(x->query, name);

    if (earlier && strcmp(name, "where") != 0 && strcmp(name, "mend") != 0)
        return ds_fail(err, "conflicting-options", "%s is given twice; give it once",
                       DS_QUOTED(name));
    json_object_set_new(x->query, name,
                        earlier ? json_sprintf("%s\n%s", earlier, value) : json_string(value));
    return true;
}

bool exchange_matches(exchange *x, const char *pattern, const char *path)
{
    size_t start = strcspn(pattern, "*");

    if (!pattern[start])
        return strcmp(pattern, path) == 0;
    if (strncmp(pattern, path, start) != 0)
        return false;

    size_t length = strcspn(path + start, "/");
    if (length == 0 || strcmp(pattern + start + 1, path + start + length) != 0)
        return false;
    x->name = g_strndup(path + start, length);
    return true;
}

bool exchange_answer_bytes(exchange *x, const char *type, GBytes *bytes)
{
    g_bytes_unref(x->answer);
    x->status = 200;
    x->type = type;
    x->answer = bytes;
    return true;
}

bool exchange_answer_json(exchange *x, unsigned status, json_t *value)
{
    char *text = json_dumps(value, JSON_REAL_PRECISION(12));

    exchange_answer_bytes(x, "application/json",
                          g_bytes_new_with_free_func(text, text ? strlen(text) : 0, free, text));
    x->status = text ? status : 500;
    json_decref(value);
    return true;
}

bool exchange_answer_done(exchange *x)
{
    return exchange_answer_json(x, 200, json_object());
}

void exchange_set_header(exchange *x, const char *name, const char *value)
{
    x->answer_headers = x->answer_headers ? x->answer_headers : json_object();
    json_object_set_new(x->answer_headers, name, json_string(value));
}

void exchange_set_version(exchange *x, const char *version)
{
    g_free(x->version);
    x->version = g_strdup_printf("\"%s\"", version);
}

bool exchange_check_version(const exchange *x, const char *version, ds_error *err)
{
    const char *wanted = wire_text(x->headers, "if-match");
    g_autofree char *quoted = g_strdup_printf("\"%s\"", version);

    if (wanted && strcmp(wanted, "*") != 0 && !strstr(wanted, quoted))
        return ds_fail(err, "stale",
                       "someone else has changed this in the meantime; look at it again");
    return true;
}

unsigned exchange_status_of(int fault)
{
    return fault == 0 ? 200 : fault == DS_FAULT_INPUT || fault == DS_FAULT_USAGE ? 422 : 500;
}

unsigned exchange_status_of_code(const char *code, int fault)
{
    static const struct {
        const char *code;
        unsigned status;
    } statuses[] = {{"bad-request", 400}, {"unauthorized", 401}, {"forbidden", 403},
                    {"not-found", 404},   {"conflict", 409},     {"stale", 412},
                    {"too-large", 413},   {"too-often", 429},    {"busy", 503}};

    for (int i = 0; i < DS_COUNT(statuses); i++)
        if (strcmp(code, statuses[i].code) == 0)
            return statuses[i].status;
    return exchange_status_of(fault);
}

void exchange_answer_error(exchange *x, const ds_error *err)
{
    if (x->answer_error) {
        x->answer_error(x, err);
        return;
    }
    exchange_answer_json(x, exchange_status_of_code(err->code, (int)err->fault),
                         json_pack("{sn si s{} s[o]}", "kind", "labels", 0, "columns",
                                   "diagnostics", json_of_diagnostic(&(json_writer){0}, err)));
}

bool exchange_read_object(const exchange *x, json_t **object, ds_error *err)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(x->body, &size);

    if (size > (gsize)MOST_JSON_MB << 20)
        return ds_fail(err, "too-large", "the JSON is over the limit of %d MB", MOST_JSON_MB);
    *object = size ? json_loadb(bytes, size, JSON_REJECT_DUPLICATES, NULL) : json_object();
    if (!json_is_object(*object))
        return ds_fail(err, "bad-request",
                       "the body is not what this route takes; send a JSON object");
    return true;
}

bool exchange_read_number(const json_t *texts, const char *name, int least, int most, int *number,
                          ds_error *err)
{
    const char *text = wire_text(texts, name);

    if (!text || ds_value_integer(text, least, most, number, err))
        return true;
    ds_error_prefix(err, "%s: ", name);
    return false;
}

bool exchange_check_texts(json_t *object, const char *what, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    if (!json_is_object(object))
        return ds_fail(err, "bad-request", "%s must be an object of texts", what);
    json_object_foreach (object, name, value)
        if (!json_is_string(value) || !*name || strchr(name, '='))
            return ds_fail(err, "bad-request",
                           "in %s, %s is not a name with a text; put its value in quotes", what,
                           DS_QUOTED(name));
    return true;
}
