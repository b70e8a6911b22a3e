#include "base/message_parts.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/format.h"
#include "base/text.h"

const char *ds_message_form(const ds_diagnostic *d, ds_message_part text)
{
    text[0] = '\0';
    for (const char *at = d->parts.format; at && *at; at += ds_format_piece_size(at)) {
        if (ds_format_is_value(at))
            ds_text_append(text, DS_MESSAGE_SIZE, "{}");
        else
            ds_text_append(text, DS_MESSAGE_SIZE, "%.*s", *at == '%' ? 1 : ds_format_piece_size(at),
                           at);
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
