#include "table/compound_file.h"

#include <string.h>

#include "base/text.h"

enum {
    HEADER_SIZE = 512,
    SECTOR_SHIFT_AT = 30,
    DIRECTORY_AT = 48,
    SMALL_TABLE_AT = 60,
    MORE_TABLE_SECTORS_AT = 68,
    TABLE_SECTORS_AT = 76,

    ENTRY_SIZE = 128,
    ENTRY_TYPE_AT = 66,
    ENTRY_START_AT = 116,
    ENTRY_BYTES_AT = 120,

    SMALL_SECTOR_SIZE = 64,
    LEAST_LARGE_STREAM = 4096,
};

#define FIRST_MARK UINT32_C(0xFFFFFFFA) /* from here on, numbers are marks and not sectors */
#define CHAIN_END UINT32_C(0xFFFFFFFE)
#define UNUSED UINT32_C(0xFFFFFFFF)

/* Sectors, and the table that gives the next for each. */
typedef struct {
    const uint8_t *bytes;
    size_t size, sector_size;
    ds_buffer table;
} space;

static bool add_sector(const space *s, uint32_t sector, ds_buffer *to)
{
    uint64_t at = (uint64_t)sector * s->sector_size;

    /* What holds more than there is goes round in a circle. */
    if (at >= s->size || to->size > s->size)
        return false;
    ds_buffer_add(to, s->bytes + at,
                  (size_t)(s->size - at < s->sector_size ? s->size - at : s->sector_size));
    return !to->failed;
}

static bool add_chain(const space *s, uint32_t sector, ds_buffer *to)
{
    for (; sector < FIRST_MARK; sector = ds_little_32(s->table.bytes + 4 * (size_t)sector))
        if (sector >= s->table.size / 4 || !add_sector(s, sector, to))
            return false;
    return true;
}

static bool read_table(const uint8_t *header, space *s)
{
    ds_buffer list = {0};
    uint32_t more = ds_little_32(header + MORE_TABLE_SECTORS_AT);
    bool ok = true;

    ds_buffer_add(&list, header + TABLE_SECTORS_AT, HEADER_SIZE - TABLE_SECTORS_AT);
    while (ok && more < FIRST_MARK) {
        size_t full = list.size + s->sector_size;

        /* Each sector of the list ends with the number of the next. */
        ok = add_sector(s, more, &list) && list.size == full;
        more = ok ? ds_little_32(list.bytes + full - 4) : FIRST_MARK;
        ds_buffer_truncate(&list, list.size - (ok ? 4 : 0));
    }
    for (size_t at = 0; ok && at + 4 <= list.size; at += 4)
        if (ds_little_32(list.bytes + at) < FIRST_MARK)
            ok = add_sector(s, ds_little_32(list.bytes + at), &s->table);
    ds_buffer_free(&list);
    return ok;
}

/* Whether a chain has the sector after the last, so that one is missing somewhere. Some programs
 * fill up their table with other marks than the one for unused sectors, which then say nothing. */
static bool lacks_a_sector(const space *s)
{
    size_t after_last = 4 * ((s->size + s->sector_size - 1) / s->sector_size);

    if (!s->table.bytes || after_last + 4 > s->table.size ||
        ds_little_32(s->table.bytes + s->table.size - 4) != UNUSED)
        return false;

    uint32_t next = ds_little_32(s->table.bytes + after_last);
    return next < FIRST_MARK || next == CHAIN_END;
}

static const uint8_t *find_entry(const ds_buffer *directory, const char *name)
{
    for (size_t at = 0; at + ENTRY_SIZE <= directory->size; at += ENTRY_SIZE) {
        size_t same = 0;

        while (ds_lower((int)ds_little_16(directory->bytes + at + 2 * same)) ==
               ds_lower(name[same]))
            if (!name[same++])
                return directory->bytes + at;
    }
    return NULL;
}

/* Small streams lie in small sectors, inside the stream of the directory's first entry. */
static bool add_small_chain(const uint8_t *header, const space *large, const uint8_t *first_entry,
                            uint32_t start, ds_buffer *stream)
{
    ds_buffer sectors = {0};
    space small = {.sector_size = SMALL_SECTOR_SIZE};
    bool ok = add_chain(large, ds_little_32(first_entry + ENTRY_START_AT), &sectors) &&
              add_chain(large, ds_little_32(header + SMALL_TABLE_AT), &small.table);

    small.bytes = sectors.bytes;
    small.size = sectors.size;
    ok = ok && add_chain(&small, start, stream);
    ds_buffer_free(&sectors);
    ds_buffer_free(&small.table);
    return ok;
}

bool ds_compound_file_stream(const ds_buffer *file, const char *name, ds_buffer *stream,
                             bool *is_damaged)
{
    const uint8_t *header = file->bytes;
    uint32_t shift = file->size >= HEADER_SIZE ? ds_little_16(header + SECTOR_SHIFT_AT) : 9;

    *is_damaged = shift == 9 || shift == 12;
    if (!*is_damaged || file->size <= 1U << shift)
        return false;

    space large = {header + (1U << shift), file->size - (1U << shift), 1U << shift};
    ds_buffer directory = {0};
    bool ok = read_table(header, &large) && !lacks_a_sector(&large) &&
              add_chain(&large, ds_little_32(header + DIRECTORY_AT), &directory) &&
              directory.size >= ENTRY_SIZE && directory.bytes[ENTRY_TYPE_AT] != 0;
    const uint8_t *entry = ok ? find_entry(&directory, name) : NULL;

    if (entry) {
        uint32_t start = ds_little_32(entry + ENTRY_START_AT);
        uint32_t size = ds_little_32(entry + ENTRY_BYTES_AT);

        ok = size < LEAST_LARGE_STREAM
                 ? add_small_chain(header, &large, directory.bytes, start, stream)
                 : add_chain(&large, start, stream);
        ok = ok && stream->size >= size;
    }
    ds_buffer_free(&directory);
    ds_buffer_free(&large.table);
    *is_damaged = !ok;
    return ok && entry;
}
