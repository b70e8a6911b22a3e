#include "layout/statement.h"

#include <string.h>

#include "base/text.h"

static size_t byte_of(const char *text, const ds_paragraph *paragraph, int glyph)
{
    const char *at = text;

    if (glyph >= paragraph->glyphs.count)
        return strlen(text);
    for (int i = 0; i < paragraph->glyphs.items[glyph].character; i++)
        ds_utf8_next(&at);
    return (size_t)(at - text);
}

/* Spaces stay outside the marks, as in the markup. */
static void add_bold(const char *text, size_t from, size_t to, ds_buffer *out)
{
    size_t first = from;
    size_t end = to;

    while (first < end && text[first] == ' ')
        first++;
    while (first < end && text[end - 1] == ' ')
        end--;
    ds_buffer_add(out, text + from, first - from);
    if (first < end) {
        ds_buffer_add_text(out, "**");
        ds_buffer_add(out, text + first, end - first);
        ds_buffer_add_text(out, "**");
    }
    ds_buffer_add(out, text + end, to - end);
}

void ds_wording_add(const ds_wording *wording, const ds_paragraph *paragraph, int first, int end,
                    ds_buffer *out)
{
    size_t from = byte_of(wording->text, paragraph, first);
    size_t to = byte_of(wording->text, paragraph, end);
    bool is_bold = false;

    for (int i = 0; from < to; i++) {
        bool is_last = i == wording->span_count || wording->spans[i].start >= to;
        size_t stop = is_last ? to : wording->spans[i].start;

        if (!is_last && wording->spans[i].bold == is_bold)
            continue;
        if (stop > from && is_bold)
            add_bold(wording->text, from, stop, out);
        else if (stop > from)
            ds_buffer_add(out, wording->text + from, stop - from);
        from = stop > from ? stop : from;
        is_bold = !is_bold;
    }
}

void ds_state_symbol(const ds_statement_watcher *watcher, const ds_element *element,
                     const ds_symbol *symbol)
{
    if (watcher->symbol)
        watcher->symbol(watcher->context, element, ds_symbol_spec(symbol)->name, symbol->data,
                        (size_t)symbol->data_size);
}

void ds_state_end(const ds_statement_watcher *watcher)
{
    if (watcher->end)
        watcher->end(watcher->context);
}
