/* niimbot_packet.h - the frame of all that a Niimbot is sent and says: 55 55, a code, a length, the
 * data, the XOR of those three, and AA AA. Numbers have their higher byte first. */
#ifndef DS_PRINTER_NIIMBOT_PACKET_H
#define DS_PRINTER_NIIMBOT_PACKET_H

#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

enum {
    DS_NIIMBOT_START_JOB = 0x01,
    DS_NIIMBOT_START_PAGE = 0x03,
    DS_NIIMBOT_PAGE_SIZE = 0x13,
    DS_NIIMBOT_COPIES = 0x15,
    DS_NIIMBOT_CLEAR = 0x20,
    DS_NIIMBOT_DENSITY = 0x21,
    DS_NIIMBOT_STOCK = 0x23,
    DS_NIIMBOT_ROW_OF_PLACES = 0x83,
    DS_NIIMBOT_WHITE_ROWS = 0x84,
    DS_NIIMBOT_ROW_OF_BITS = 0x85,
    DS_NIIMBOT_CHECK_ROW = 0x86,
    DS_NIIMBOT_PROGRESS = 0xA3,
    DS_NIIMBOT_HEARTBEAT = 0xDC,
    DS_NIIMBOT_END_PAGE = 0xE3,
    DS_NIIMBOT_END_JOB = 0xF3,
};

enum {
    DS_NIIMBOT_WAKE = 0x03, /* stands before the packet that connects, and no other */
    DS_NIIMBOT_FRAME_BYTES = 7,
    DS_NIIMBOT_ROW_HEAD_BYTES = 6, /* its number, three counts of dots, and its repeats */
};

typedef struct {
    int code;
    const uint8_t *data;
    int size;
} ds_niimbot_packet;

void ds_niimbot_packet_add(ds_buffer *out, ds_niimbot_packet packet);

typedef enum { DS_NIIMBOT_WHOLE, DS_NIIMBOT_PART, DS_NIIMBOT_BROKEN } ds_niimbot_frame;

/* Reads the packet that the bytes start with. */
ds_niimbot_frame ds_niimbot_packet_read(const uint8_t *bytes, size_t size,
                                        ds_niimbot_packet *packet);

/* The two bytes from there on; 0 if the packet is shorter. */
static inline int ds_niimbot_number(ds_niimbot_packet packet, int at)
{
    return at + 2 <= packet.size ? packet.data[at] << 8 | packet.data[at + 1] : 0;
}

#endif
