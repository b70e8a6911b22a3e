#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/format.h"
#include "base/text.h"

static const char before_hint[] = "; ";

static void write_message(ds_diagnostic *d, const char *format, va_list arguments)
{
    /* Only the format is searched, so a semicolon in a user's text parts nothing. */
    const char *parting = strstr(format, before_hint);
    ds_message_parts *p = &d->parts;
    int used = 0;
    va_list rest;

    *p = (ds_message_parts){.format = format, .hint_start = DS_MESSAGE_SIZE};
    va_copy(rest, arguments);
    for (const char *at = format; *at; at += ds_format_piece_size(at)) {
        char *end = d->message + used;
        int size = ds_format_piece_size(at), room = DS_MESSAGE_SIZE - 1 - used;
        char conversion[16] = "";

        if (parting && parting >= at && parting < at + size)
            p->hint_start = (short)(used + (parting - at) + (int)strlen(before_hint));
        if (!ds_format_is_value(at)) {
            used += size = ds_min(*at == '%' ? 1 : size, room);
            memcpy(end, at, (size_t)size);
            continue;
        }
        memcpy(conversion, at, (size_t)ds_min(size, sizeof conversion - 1));
        ds_format_convert(end, (size_t)room + 1, conversion, &rest);
        ds_text_make_line(end);
        if (p->value_count < DS_MOST_VALUES) {
            p->values[p->value_count].start = (short)used;
            p->values[p->value_count++].size = (short)strlen(end);
        }
        used += (int)strlen(end);
    }
    va_end(rest);
    d->message[used] = '\0';
    if (p->hint_start <= used) {
        memcpy(d->hint, d->message + p->hint_start, (size_t)(used - p->hint_start) + 1);
        d->message[p->hint_start - (int)strlen(before_hint)] = '\0';
    }
}

__attribute__((format(printf, 5, 0))) static void fill(ds_diagnostic *d, ds_level level,
                                                       const char *code, const char *option,
                                                       const char *format, va_list arguments)
{
    ds_diagnostic made = {.level = level, .fault = DS_FAULT_INPUT, .code = code};

    write_message(&made, format, arguments);
    if (option)
        ds_text_copy_line(made.option, sizeof made.option, option);
    *d = made;
}

void ds_error_set(ds_error *err, ds_fault fault, const char *code, const char *option,
                  const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    fill(err, DS_ERROR, code, option, format, arguments);
    va_end(arguments);
    err->fault = fault;
}

void ds_error_prefix(ds_error *err, const char *format, ...)
{
    char text[DS_MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ds_text_make_line(text);
    err->parts.prefix_size =
        (short)ds_min(err->parts.prefix_size + (int)strlen(text), DS_MESSAGE_SIZE - 1);
    ds_text_append(text, sizeof text, "%s", err->message);
    ds_text_copy_line(err->message, sizeof err->message, text);
}

void ds_error_extend_hint(ds_error *err, const char *option, const char *format, ...)
{
    size_t used = strlen(err->hint);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(err->hint + used, sizeof err->hint - used, format, arguments);
    va_end(arguments);
    ds_text_make_line(err->hint);
    if (option)
        ds_text_copy_line(err->option, sizeof err->option, option);
}

void ds_error_suggest(ds_error *err, const char *value)
{
    if (err->suggestion_count < DS_MOST_SUGGESTIONS)
        ds_text_copy_line(err->suggestions[err->suggestion_count++], sizeof *err->suggestions,
                          value);
}

void ds_place_in_file(ds_place *place, const char *name)
{
    if (name && !place->file[0])
        ds_text_copy_line(place->file, sizeof place->file, name);
}

void ds_place_in_field(ds_place *place, const char *name)
{
    if (name && !place->field[0])
        ds_text_copy_line(place->field, sizeof place->field, name);
}

void ds_tell(const ds_report *report, const ds_diagnostic *diagnostic)
{
    if (report)
        report->take(report->context, diagnostic);
}

void ds_say(const ds_report *report, ds_level level, const char *code, const char *option,
            const char *format, ...)
{
    ds_diagnostic diagnostic;
    va_list arguments;

    if (!report)
        return;
    va_start(arguments, format);
    fill(&diagnostic, level, code, option, format, arguments);
    va_end(arguments);
    ds_tell(report, &diagnostic);
}

void ds_warn_suggesting(const ds_report *report, const char *code, const char *option,
                        const char *value, const char *format, ...)
{
    ds_diagnostic diagnostic;
    va_list arguments;

    if (!report)
        return;
    va_start(arguments, format);
    fill(&diagnostic, DS_WARNING, code, option, format, arguments);
    va_end(arguments);
    ds_error_suggest(&diagnostic, value);
    ds_tell(report, &diagnostic);
}

void ds_refuse_for(const ds_report *report, const ds_error *error)
{
    ds_error refusal = *error;

    refusal.allowance = DS_MAY_BE_ALLOWED;
    ds_tell(report, &refusal);
}

void ds_refuse(const ds_report *report, const char *code, const char *option, const char *value,
               const char *format, ...)
{
    ds_error error;
    va_list arguments;

    if (!report)
        return;
    va_start(arguments, format);
    fill(&error, DS_ERROR, code, option, format, arguments);
    va_end(arguments);
    if (value)
        ds_error_suggest(&error, value);
    ds_refuse_for(report, &error);
}

void ds_errors_add(ds_errors *errors, const ds_error *error)
{
    if (errors->count > DS_MOST_ERRORS)
        return;
    if (errors->count++ > 0)
        ds_tell(errors->report, errors->last);
    if (errors->count > DS_MOST_ERRORS)
        ds_error_set(
            errors->last, DS_FAULT_INPUT, "limit", NULL,
            "there are more errors than the limit of %d that are listed; correct those first",
            DS_MOST_ERRORS);
    else
        *errors->last = *error;
}

bool ds_errors_are_enough(const ds_errors *errors)
{
    return errors->count > 0 &&
           (errors->last->fault != DS_FAULT_INPUT || strcmp(errors->last->code, "limit") == 0);
}
