/* bartender.h - the header that programs write for BarTender's Commander, above a table:
 *
 *     %BTW% /AF="\\server\labels\box.btw" /D="%Trigger File Name%" /PRN="packing" /R=3 /P /DD
 *     %END%
 */
#ifndef DS_INPUT_BARTENDER_H
#define DS_INPUT_BARTENDER_H

#include <stddef.h>

#include "base/error.h"

typedef struct {
    char design[DS_NAME_SIZE]; /* without its folder and ending; may be empty */
    int copies;                /* 0 if it does not say */
    size_t table_start;        /* in bytes */
} ds_bartender;

bool ds_bartender_is_header(const char *bytes, size_t size);

/* Refuses a header that asks for more than to print the table below it. */
bool ds_bartender_read(const char *bytes, size_t size, ds_bartender *header, ds_error *err);

#endif
