#include "table/xls_records.h"

#include <glib.h>
#include <string.h>

#include "table/compound_file.h"

enum { HEAD_SIZE = 4, CONTINUATION = 0x3C };
enum { IS_WIDE = 1, HAS_SPELLING = 4, HAS_RUNS = 8 };

/* No record has the type 0, which is what a lost sector reads as. */
bool ds_xls_next_record(ds_xls_cursor *c)
{
    if (c->end > c->stream->size || c->stream->size - c->end < HEAD_SIZE)
        return false;

    const uint8_t *head = c->stream->bytes + c->end;
    c->type = ds_little_16(head);
    c->at = c->end + HEAD_SIZE;
    c->end = c->at + ds_little_16(head + 2);
    return c->type != 0 && c->end <= c->stream->size;
}

bool ds_xls_has_hole(const ds_xls_cursor *c)
{
    /* The rest of the sector may lie in the next record's head. */
    static const uint8_t zeros[512 - HEAD_SIZE];

    return memmem(c->stream->bytes + c->at, c->end - c->at, zeros, sizeof zeros) != NULL;
}

const uint8_t *ds_xls_take(ds_xls_cursor *c, size_t size)
{
    if (size > c->end - c->at)
        return NULL;
    c->at += size;
    return c->stream->bytes + c->at - size;
}

static bool enter_continuation(ds_xls_cursor *c)
{
    ds_xls_cursor next = *c;

    if (!ds_xls_next_record(&next) || next.type != CONTINUATION || ds_xls_has_hole(&next))
        return false;
    *c = next;
    return true;
}

bool ds_xls_has_more(ds_xls_cursor *c)
{
    while (c->at == c->end)
        if (!enter_continuation(c))
            return false;
    return true;
}

/* A narrow character is the low byte of a wide one, whatever code page the workbook names. Each
 * continuation says anew how wide its characters are. */
static bool take_characters(ds_xls_cursor *c, bool is_wide, GArray *characters)
{
    for (guint i = 0; i < characters->len;) {
        const uint8_t *bytes = ds_xls_take(c, is_wide ? 2 : 1);

        if (bytes)
            g_array_index(characters, gunichar2, i++) =
                (gunichar2)(is_wide ? ds_little_16(bytes) : *bytes);
        else if (enter_continuation(c) && (bytes = ds_xls_take(c, 1)))
            is_wide = *bytes & IS_WIDE;
        else
            return false;
    }
    return true;
}

static bool skip(ds_xls_cursor *c, uint64_t size)
{
    while (size > c->end - c->at) {
        size -= c->end - c->at;
        if (!enter_continuation(c))
            return false;
    }
    c->at += (size_t)size;
    return true;
}

char *ds_xls_take_text(ds_xls_cursor *c, size_t length_size)
{
    static const uint8_t none[4];
    const uint8_t *length = ds_xls_take(c, length_size);

    if (!length)
        return NULL;

    /* Some programs end a record after the length of an empty text. */
    size_t count = length_size == 1 ? *length : ds_little_16(length);
    const uint8_t *flags = ds_xls_take(c, 1);
    if (!flags)
        return count == 0 ? g_strdup("") : NULL;

    const uint8_t *runs = *flags & HAS_RUNS ? ds_xls_take(c, 2) : none;
    const uint8_t *spelling = *flags & HAS_SPELLING ? ds_xls_take(c, 4) : none;
    g_autoptr(GArray) characters = g_array_new(TRUE, FALSE, sizeof(gunichar2));
    g_array_set_size(characters, (guint)count);
    if (!runs || !spelling || !take_characters(c, *flags & IS_WIDE, characters) ||
        !skip(c, 4 * (uint64_t)ds_little_16(runs) + ds_little_32(spelling)))
        return NULL;
    return g_utf16_to_utf8(&g_array_index(characters, gunichar2, 0), -1, NULL, NULL, NULL);
}
