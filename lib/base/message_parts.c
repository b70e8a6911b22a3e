#include "base/message_parts.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"

static const char before_hint[] = "; ";

/* Of the conversion that starts at a per cent sign, or else of the words up to the next one. */
static int piece_size(const char *at)
{
    return (int)(*at == '%' ? 2 + strspn(at + 1, "0123456789+-# .*hlz") : strcspn(at, "%"));
}

static bool is_value(const char *at)
{
    return at[0] == '%' && at[1] != '%';
}

/* Writes one conversion, and steps over its arguments. */
static void convert(char *text, size_t size, const char *conversion, va_list *arguments)
{
    va_list these;

    va_copy(these, *arguments);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    vsnprintf(text, size, conversion, these);
#pragma GCC diagnostic pop
    va_end(these);

    for (const char *star = strchr(conversion, '*'); star; star = strchr(star + 1, '*'))
        (void)va_arg(*arguments, int);
    /* NOLINTBEGIN(bugprone-branch-clone): the types differ. */
    if (strpbrk(conversion, "sp"))
        (void)va_arg(*arguments, const char *);
    else if (strpbrk(conversion, "efg"))
        (void)va_arg(*arguments, double);
    else if (strstr(conversion, "ll"))
        (void)va_arg(*arguments, long long);
    else if (strchr(conversion, 'l'))
        (void)va_arg(*arguments, long);
    else if (strchr(conversion, 'z'))
        (void)va_arg(*arguments, size_t);
    else
        (void)va_arg(*arguments, int);
    /* NOLINTEND(bugprone-branch-clone) */
}

void ds_message_fill(ds_diagnostic *d, const char *format, va_list arguments)
{
    /* Only the format is searched, so a semicolon in a user's text parts nothing. */
    const char *parting = strstr(format, before_hint);
    ds_message_parts *p = &d->parts;
    int used = 0;
    va_list rest;

    *p = (ds_message_parts){.format = format, .hint_start = DS_MESSAGE_SIZE};
    va_copy(rest, arguments);
    for (const char *at = format; *at; at += piece_size(at)) {
        char *end = d->message + used;
        int size = piece_size(at), room = DS_MESSAGE_SIZE - 1 - used;
        char conversion[16] = "";

        if (parting && parting >= at && parting < at + size)
            p->hint_start = (short)(used + (parting - at) + (int)strlen(before_hint));
        if (!is_value(at)) {
            used += size = ds_min(*at == '%' ? 1 : size, room);
            memcpy(end, at, (size_t)size);
            continue;
        }
        memcpy(conversion, at, (size_t)ds_min(size, sizeof conversion - 1));
        convert(end, (size_t)room + 1, conversion, &rest);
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

const char *ds_message_form(const ds_diagnostic *d, ds_message_part text)
{
    text[0] = '\0';
    for (const char *at = d->parts.format; at && *at; at += piece_size(at)) {
        if (is_value(at))
            ds_text_append(text, DS_MESSAGE_SIZE, "{}");
        else
            ds_text_append(text, DS_MESSAGE_SIZE, "%.*s", *at == '%' ? 1 : piece_size(at), at);
    }
    return text;
}

static const char *copy_part(ds_message_part text, const char *whole, int start, int size)
{
    snprintf(text, DS_MESSAGE_SIZE, "%.*s", size, whole + ds_min(start, (int)strlen(whole)));
    return text;
}

const char *ds_message_value(const ds_diagnostic *d, int index, ds_message_part text)
{
    const ds_message_parts *p = &d->parts;
    int start = p->values[index].start, size = p->values[index].size;

    if (start >= p->hint_start)
        return copy_part(text, d->hint, start - p->hint_start, size);
    return copy_part(text, d->message, start + p->prefix_size, size);
}

const char *ds_message_prefix(const ds_diagnostic *d, ds_message_part text)
{
    return copy_part(text, d->message, 0, d->parts.prefix_size);
}
