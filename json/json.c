#include "json/json.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#include "base/message_parts.h"
#include "base/text.h"

static void write_value(json_t *value, size_t flags)
{
    json_dumpf(value, stdout, flags | JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));
    json_decref(value);
}

static void open_list(const json_writer *writer)
{
    putchar('{');
    write_value(json_string(writer->list), 0);
    fputs(": [", stdout);
}

void json_add_item(json_writer *writer, json_t *item)
{
    if (writer->items++ == 0)
        open_list(writer);
    else
        putchar(',');
    fputs("\n  ", stdout);
    write_value(item, 0);
}

void json_finish(json_writer *writer, json_t *rest)
{
    if (writer->items == 0)
        open_list(writer);
    fputs(json_object_size(rest) ? "],\n " : "]", stdout);
    write_value(rest, JSON_EMBED);
    puts("}");
}

static void set_text(json_t *object, const char *key, const char *text)
{
    if (*text)
        json_object_set_new(object, key, json_bytes(text, strlen(text)));
}

static void set_number(json_t *object, const char *key, int number)
{
    if (number)
        json_object_set_new(object, key, json_integer(number));
}

static void set_parts(json_t *object, const ds_diagnostic *d)
{
    ds_message_part text;

    set_text(object, "about", ds_message_prefix(d, text));
    if (d->parts.value_count == 0)
        return;

    json_t *values = json_array();
    set_text(object, "form", ds_message_form(d, text));
    for (int i = 0; i < d->parts.value_count; i++) {
        ds_message_value(d, i, text);
        json_array_append_new(values, json_bytes(text, strlen(text)));
    }
    json_object_set_new(object, "values", values);
}

json_t *json_of_diagnostic(json_writer *writer, const ds_diagnostic *d)
{
    static const char *const levels[] = {"note", "warning", "error"};
    bool sums_up = d->role == DS_SUMMARY && (d->level != DS_ERROR || writer->errors > 0);
    json_t *object =
        json_pack("{ss ss}", "level", levels[sums_up ? DS_NOTE : d->level], "code", d->code);

    writer->errors += d->level == DS_ERROR;
    set_text(object, "file", d->place.file);
    if (d->place.is_among_files)
        json_object_set_new(object, "among_files", json_true());
    set_number(object, "page", d->place.page);
    set_number(object, "row", d->place.row);
    set_number(object, "line", d->place.line);
    set_number(object, "column", d->place.column);
    set_text(object, "field", d->place.field);
    set_text(object, "message", d->message);
    set_text(object, "hint", d->hint);
    set_parts(object, d);
    set_text(object, "option", d->option);
    set_text(object, "allow", d->allow);
    if (d->suggestion_count > 0)
        json_object_set_new(object, "suggestions", json_array());
    for (int i = 0; i < d->suggestion_count; i++)
        json_array_append_new(json_object_get(object, "suggestions"),
                              json_string(d->suggestions[i]));
    return object;
}

void json_add_diagnostic(json_writer *writer, const ds_diagnostic *diagnostic)
{
    json_add_item(writer, json_of_diagnostic(writer, diagnostic));
}

json_t *json_of_outcome(json_t *rest, const ds_error *err)
{
    json_t *object = json_pack("{s[o*]}", "diagnostics",
                               err ? json_of_diagnostic(&(json_writer){0}, err) : NULL);

    json_object_update_new(object, rest);
    return object;
}

json_t *json_bytes(const char *bytes, size_t size)
{
    g_autofree char *copy = g_malloc0(size + 1);
    g_autoptr(GString) text = g_string_new("");

    memcpy(copy, bytes, size);
    for (const char *at = copy; at < copy + size;) {
        uint8_t first = (uint8_t)*at;
        uint32_t c = ds_utf8_next(&at);

        g_string_append_unichar(text, c == DS_BAD_CHARACTER ? first : c);
    }
    return json_stringn(text->str, text->len);
}

json_t *json_rounded(double number, int decimals)
{
    double scale = pow(10, decimals);

    return isfinite(number) ? json_real(nearbyint(number * scale) / scale) : json_null();
}
