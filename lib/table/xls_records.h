/* xls_records.h - the records of an Excel 97-2003 workbook's stream, and their texts (MS-XLS). */
#ifndef DS_TABLE_XLS_RECORDS_H
#define DS_TABLE_XLS_RECORDS_H

#include <stdbool.h>

#include "base/buffer.h"

/* Starts as {stream, .end = where the first record is}. */
typedef struct {
    const ds_buffer *stream;
    size_t at, end; /* what is left of the record in hand */
    uint32_t type;
} ds_xls_cursor;

/* False if no whole record follows. */
bool ds_xls_next_record(ds_xls_cursor *c);

/* Whether the rest of the record has a sector's worth of zeros in a row, as no cell or text has. */
bool ds_xls_has_hole(const ds_xls_cursor *c);

/* The record's next bytes; NULL if it has fewer left. */
const uint8_t *ds_xls_take(ds_xls_cursor *c, size_t size);

/* Whether anything is left. A record that is used up gives way to its continuation. */
bool ds_xls_has_more(ds_xls_cursor *c);

/* Reads a text whose length takes one or two bytes, and which may run on through continuations.
 * It is in UTF-8, for g_free; NULL if it is damaged. */
char *ds_xls_take_text(ds_xls_cursor *c, size_t length_size);

#endif
