#include "printer/brother_parts.h"

enum { STATUS_SIZE = 32 };

int ds_brother_width_mm(const ds_roll *roll)
{
    return roll->own_width_mm ? roll->own_width_mm : roll->width_um / 1000;
}

static unsigned reversed(unsigned byte)
{
    byte = (byte & 0x0F) << 4 | byte >> 4;
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

bool ds_brother_mirror(const ds_bitmap *dots, int y, int width, int first_pin, ds_brother_row *row)
{
    int end = y < dots->height ? ds_min(dots->width, width) : 0;
    bool has_ink = false;

    *row = (ds_brother_row){0};
    for (int x = 0; x < end; x += 8) {
        unsigned byte = ds_bitmap_row(dots, y)[x / 8] & 0xFF00U >> ds_min(8, end - x);
        int last_pin = first_pin + width - 1 - x;

        if (!byte)
            continue;

        unsigned pair = reversed(byte) << (7 - last_pin % 8);
        row->bytes[last_pin / 8] |= (uint8_t)pair;
        if (pair >> 8)
            row->bytes[last_pin / 8 - 1] |= (uint8_t)(pair >> 8);
        has_ink = true;
    }
    return has_ink;
}

/* The printer also sends a block unasked at each step of a label. The latest one counts. */
ds_reply ds_brother_read_status(const uint8_t *reply, size_t size,
                                ds_status (*read_block)(const uint8_t *block), ds_status *status)
{
    enum { PRINTED = 1, FAILED = 2 };
    ds_reply kind = DS_REPLY_PART;

    if (size % STATUS_SIZE != 0 && memcmp(reply, "\x80\x20\x42", size < 3 ? size : 3) == 0)
        return kind;
    for (size_t at = 0; at + STATUS_SIZE <= size; at++) {
        const uint8_t *block = reply + at;
        int receipts = status->receipts;

        if (memcmp(block, "\x80\x20\x42", 3) != 0)
            continue;
        *status = read_block(block);
        status->is_busy = block[19] == 1;
        status->is_whole = true;
        status->receipts = receipts + (block[18] == PRINTED);
        if (block[18] == FAILED && !status->faults)
            status->faults = DS_OTHER_FAULT;
        kind = block[18] == 0 || kind == DS_REPLY_ANSWER ? DS_REPLY_ANSWER : DS_REPLY_NEWS;
        at += STATUS_SIZE - 1;
    }
    return kind;
}
