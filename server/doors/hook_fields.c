#include "server/doors/hook_fields.h"

#include <string.h>

#include "base/text.h"
#include "fields/field.h"

enum { MOST_BODY_KB = 1024, MOST_FIELDS = 100, MOST_VALUE_BYTES = 8000 };

static bool is_field_name(const char *name)
{
    return g_regex_match_simple("^\\pL[\\w.-]{0,63}\\z", name, 0, 0);
}

bool hook_fields_check(json_t *mapping, ds_error *err)
{
    const char *field = NULL;
    json_t *paths = NULL;

    if (!exchange_check_texts(mapping, "fields", err))
        return false;
    json_object_foreach (mapping, field, paths)
        if (!is_field_name(field) ||
            !g_regex_match_simple("^[^|?]+(\\|[^|?]+)*\\??\\z", json_string_value(paths), 0, 0))
            return ds_fail(err, "bad-request",
                           "the field %s is not mapped rightly; give a name such as price, and a "
                           "path such as product.price",
                           DS_QUOTED(field));
    return true;
}

/* Numbers get quotes first, so that 1.10 and a code of 20 digits stay as they were written. */
static bool read_json(const char *whole, json_t *values, ds_error *err)
{
    const char *text = whole;
    g_autoptr(GString) quoted = g_string_new("");
    json_error_t fault;

    for (bool is_in_text = false; *text;) {
        size_t digits =
            is_in_text || !strchr("-0123456789", *text) ? 0 : strspn(text, "0123456789+-.eE");
        size_t length = digits ? digits : *text == '\\' && text[1] ? 2 : 1;

        is_in_text ^= *text == '"';
        g_string_append(quoted, digits ? "\"" : "");
        g_string_append_len(quoted, text, (gssize)length);
        g_string_append(quoted, digits ? "\"" : "");
        text += length;
    }

    json_auto_t *object = json_loads(quoted->str, JSON_REJECT_DUPLICATES, &fault);
    if (!object)
        return ds_fail(err, "bad-request",
                       "the request %s is faulty JSON in line %d; put double quotes around each "
                       "name and text, and close each bracket once (%s)",
                       DS_QUOTED(whole), fault.line, fault.text);
    if (json_object_update(values, object) != 0)
        return ds_fail(err, "bad-request",
                       "the request is a list, and a hook prints one label; send a JSON object");
    return true;
}

/* PHP and jQuery write a.b as a[b]. */
static bool read_form(const char *text, json_t *values, ds_error *err)
{
    g_autoptr(GError) error = NULL;
    GUriParamsIter each;
    char *name = NULL;
    char *value = NULL;

    g_uri_params_iter_init(&each, text, -1, "&", G_URI_PARAMS_WWW_FORM);
    while (g_uri_params_iter_next(&each, &name, &value, &error)) {
        g_autoptr(GString) path = g_string_new(g_strdelimit(name, "[", '.'));

        g_string_replace(path, "]", "", 0);
        json_object_set_new(values, path->str, json_string(value));
        g_free(name);
        g_free(value);
    }
    if (error)
        return ds_fail(err, "bad-request",
                       "the request is neither JSON nor a form; send one of them, in UTF-8");
    return true;
}

static bool read_body(const exchange *x, json_t *values, ds_error *err)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(x->body, &size);

    if (size > (gsize)MOST_BODY_KB << 10)
        return ds_fail(err, "too-large", "the request is over the limit of %d KB", MOST_BODY_KB);
    if (size == 0)
        return true;
    if (!g_utf8_validate_len(bytes, size, NULL))
        return ds_fail(err, "bad-request",
                       "the request is neither JSON nor a form; send one of them, in UTF-8");

    /* Its type is not asked, since curl and wget call everything a form. */
    g_autofree char *copy = g_strndup(bytes, size);
    const char *text = g_strstrip(g_str_has_prefix(copy, "\xEF\xBB\xBF") ? copy + 3 : copy);
    return *text == '{' || *text == '[' ? read_json(text, values, err)
                                        : read_form(text, values, err);
}

static const json_t *follow(const json_t *values, const char *path)
{
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    guint64 place = 0;

    if (json_object_get(values, path))
        return json_object_get(values, path);
    for (char **step = steps; *step; step++)
        values = json_is_array(values) &&
                         g_ascii_string_to_unsigned(*step, 10, 0, G_MAXINT, &place, NULL)
                     ? json_array_get(values, (size_t)place)
                     : json_object_get(values, *step);
    return values;
}

/* NULL for what is no plain value. */
static const char *text_of(const json_t *value)
{
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    return json_is_null(value) ? "" : json_string_value(value);
}

static bool is_filled(const char *text)
{
    return text && text[strspn(text, " \t\r\n")];
}

static bool add_cell(hook_row *row, const char *heading, const char *text, ds_error *err)
{
    g_autofree char *bare = g_strstrip(g_strdup(text));

    if (strlen(bare) > MOST_VALUE_BYTES || json_object_size(row->cells) == MOST_FIELDS)
        return ds_fail(err, "too-large",
                       "with %s, the request has over %d values, or one of over %d bytes; send "
                       "only those that the label needs",
                       DS_QUOTED(heading), MOST_FIELDS, MOST_VALUE_BYTES);
    json_object_set_new(row->cells, heading, json_string(bare));
    return true;
}

static void set_option(hook_row *row, const char *family, const char *field, const char *value)
{
    g_autofree char *option = g_strconcat(family, field, NULL);

    json_object_set_new(row->options, option, json_string(value));
}

/* It gets no cell, since a name beside an empty price would be read as a section's title. Whether
 * a basic field may be missing is for the table's checks to say. */
static void leave_empty(hook_row *row, const char *field)
{
    if (is_field_name(field) && !ds_field_is(ds_field_find(field), DS_BASIC) &&
        json_object_size(row->options) < MOST_FIELDS)
        set_option(row, "field-", field, "");
}

/* Takes what it uses out of `others`. */
static bool map_field(const json_t *values, const char *field, const char *paths, json_t *others,
                      hook_row *row, ds_error *err)
{
    g_auto(GStrv) choices = g_strsplit_set(paths, "|?", -1);

    json_object_del(others, field);
    for (char **path = choices; *path && *g_strstrip(*path); path++) {
        const json_t *value = follow(values, *path);
        const char *text = text_of(value);

        if (value && !text)
            return ds_fail(err, "missing-value",
                           "the request has several values at %s; map the field %s to one of them",
                           DS_QUOTED(*path), field);
        if (!is_filled(text))
            continue;
        json_object_del(others, *path);
        if (ds_field_find(field) != DS_OWN_FIELD)
            set_option(row, "column-", field, field);
        return add_cell(row, field, text, err);
    }
    if (!g_str_has_suffix(paths, "?"))
        return ds_fail(err, "missing-value",
                       "the request has no value at %s for the field %s; mend the hook's fields, "
                       "or end the path with ? if it may be empty",
                       DS_QUOTED(paths), field);
    if (ds_field_is(ds_field_find(field), DS_BASIC))
        set_option(row, "column-", field, "none");
    leave_empty(row, field);
    return true;
}

/* The paths that lead to plain values, the shortest first. A list's first item stands for all. */
static void list_paths(json_t *values, char *names, size_t size)
{
    enum { ROOM_FOR_ONE = 100 };
    json_auto_t *deeper = json_object();
    const char *path = NULL;
    json_t *value = NULL;

    json_object_foreach (values, path, value) {
        const char *name = NULL;
        json_t *inner = NULL;
        bool holds_more =
            json_object_size(value) + json_array_size(value) > 0 && strlen(path) < ROOM_FOR_ONE;
        json_auto_t *parts = json_is_array(value)
                                 ? json_pack("{sO*}", "0", json_array_get(value, 0))
                                 : json_incref(value);

        if (strlen(names) + ROOM_FOR_ONE > size) {
            ds_text_append(names, size, " and more");
            return;
        }
        if (!holds_more) {
            ds_text_append(names, size, "%s%s%s", *names ? ", " : "", DS_QUOTED(path),
                           is_filled(text_of(value)) ? "" : " (empty)");
            continue;
        }
        json_object_foreach (parts, name, inner) {
            g_autofree char *longer = g_strconcat(path, ".", name, NULL);

            json_object_set(deeper, longer, inner);
        }
    }
    if (json_object_size(deeper) > 0)
        list_paths(deeper, names, size);
}

static void tell_what_came(json_t *values, ds_diagnostic *remark)
{
    char names[400] = "";

    list_paths(values, names, sizeof names);
    ds_error_set(remark, DS_FAULT_INPUT, "missing-value", NULL, "the request had %s",
                 *names ? names : "no values");
}

bool hook_fields_read(const exchange *x, json_t *mapping, bool takes_others, hook_row *row,
                      ds_error *err)
{
    json_auto_t *values = json_copy(x->query);
    const char *name = NULL;
    json_t *value = NULL;

    *row = (hook_row){json_object(), json_pack("{ss}", "input", "table")};
    if (!read_body(x, values, err))
        return false;
    tell_what_came(values, &row->remark);

    json_auto_t *others = takes_others ? json_copy(values) : json_object();
    json_object_foreach (mapping, name, value)
        if (!map_field(values, name, json_string_value(value), others, row, err))
            return false;
    json_object_foreach (others, name, value) {
        const char *text = text_of(value);

        if (text && !is_filled(text))
            leave_empty(row, name);
        else if (text && *name && !add_cell(row, name, text, err))
            return false;
    }
    if (json_object_size(row->cells) == 0)
        return ds_fail(err, "missing-value",
                       "the request has no plain values; send some, or map the hook's fields");
    return true;
}

void hook_row_free(hook_row *row)
{
    json_decref(row->cells);
    json_decref(row->options);
}
