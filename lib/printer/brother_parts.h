/* brother_parts.h - what Brother's QL and P-touch printers have in common. */
#ifndef DS_PRINTER_BROTHER_PARTS_H
#define DS_PRINTER_BROTHER_PARTS_H

#include "printer/language.h"

enum { DS_BROTHER_MOST_ROW_BYTES = 162, DS_BROTHER_PRINT = 0x0C, DS_BROTHER_PRINT_AND_FEED = 0x1A };

/* What the printer calls a roll's width. */
int ds_brother_width_mm(const ds_roll *roll);

typedef struct {
    uint8_t bytes[DS_BROTHER_MOST_ROW_BYTES];
} ds_brother_row;

/* A row spans the whole head, and runs from right to left. This puts a bitmap's row on the `width`
 * pins from `first_pin` on, and gives whether it has any ink. */
bool ds_brother_mirror(const ds_bitmap *dots, int y, int width, int first_pin, ds_brother_row *row);

/* `read_block` gives the faults and the roll that a block of 32 bytes tells of. */
ds_reply ds_brother_read_status(const uint8_t *reply, size_t size,
                                ds_status (*read_block)(const uint8_t *block), ds_status *status);

#endif
