#include "printer/niimbot_packet.h"

#include <string.h>

enum { HEAD = 0x55, TAIL = 0xAA, DATA_AT = 4 };

static uint8_t checksum(const uint8_t *bytes, size_t size)
{
    uint8_t sum = 0;

    for (size_t i = 0; i < size; i++)
        sum ^= bytes[i];
    return sum;
}

void ds_niimbot_packet_add(ds_buffer *out, ds_niimbot_packet packet)
{
    size_t size = (size_t)packet.size;
    uint8_t *bytes = ds_buffer_extend(out, size + DS_NIIMBOT_FRAME_BYTES);

    if (!bytes)
        return;
    bytes[0] = bytes[1] = HEAD;
    bytes[2] = (uint8_t)packet.code;
    bytes[3] = (uint8_t)size;
    memcpy(bytes + DATA_AT, packet.data, size);
    bytes[DATA_AT + size] = checksum(bytes + 2, size + 2);
    bytes[DATA_AT + size + 1] = bytes[DATA_AT + size + 2] = TAIL;
}

ds_niimbot_frame ds_niimbot_packet_read(const uint8_t *bytes, size_t size,
                                        ds_niimbot_packet *packet)
{
    if ((size > 0 && bytes[0] != HEAD) || (size > 1 && bytes[1] != HEAD) ||
        (size > 2 && bytes[2] == HEAD))
        return DS_NIIMBOT_BROKEN;
    if (size < DS_NIIMBOT_FRAME_BYTES || size < (size_t)bytes[3] + DS_NIIMBOT_FRAME_BYTES)
        return DS_NIIMBOT_PART;

    size_t length = bytes[3];
    const uint8_t *tail = bytes + DATA_AT + length + 1;

    *packet = (ds_niimbot_packet){bytes[2], bytes + DATA_AT, (int)length};
    return checksum(bytes + 2, length + 3) == 0 && tail[0] == TAIL && tail[1] == TAIL
               ? DS_NIIMBOT_WHOLE
               : DS_NIIMBOT_BROKEN;
}
