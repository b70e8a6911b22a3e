/* Printers may not answer ~HS while they have a fault, and old ones do not know ~HQES, so both
 * are asked. */
#include "printer/zpl_status.h"

#include <stdlib.h>

enum { STX = 2, ETX = 3, REPLY_SIZE = 4096 };

static int number_in(const char *frame, int index)
{
    enum { MOST = 99999999 };

    while (index-- > 0 && frame)
        frame = strchr(frame + 1, ',');

    long number = frame ? strtol(frame + 1, NULL, 10) : 0;
    return number < 0 || number > MOST ? MOST : (int)number;
}

static bool field_is_set(const char *frame, int index)
{
    return number_in(frame, index) == 1;
}

static int count_fields(const char *frame)
{
    int count = 1;

    for (; *frame && *frame != ETX; frame++)
        count += *frame == ',';
    return *frame ? count : 0;
}

static unsigned read_errors(const char *text)
{
    static const unsigned long bits[][2] = {{1, DS_PAPER_OUT},    {2, DS_RIBBON_OUT},
                                            {4, DS_HEAD_OPEN},    {0x1008, DS_JAMMED},
                                            {0x10000, DS_PAUSED}, {0x80080, DS_OTHER_FAULT}};
    unsigned long word = 0;
    unsigned faults = 0;
    char *end = NULL;

    for (int i = 0; i < 3; i++, text = end)
        word = strtoul(text, &end, 16);
    for (int i = 0; i < DS_COUNT(bits); i++)
        faults |= word & bits[i][0] ? (unsigned)bits[i][1] : 0;
    return faults;
}

ds_reply ds_zpl_read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    char text[REPLY_SIZE] = "";
    unsigned parts[3] = {0};
    int first_frames = 0;
    int reports = 0;

    for (size_t from = size < REPLY_SIZE ? 0 : size - REPLY_SIZE + 1, to = 0; from < size; from++)
        text[to++] = (char)(reply[from] ? reply[from] : ' ');
    /* The first two frames of ~HS have 12 and 11 fields. A later reply replaces an earlier one. */
    for (const char *frame = text; (frame = strchr(frame, STX)); frame++) {
        if (count_fields(frame) == 12) {
            parts[0] = (field_is_set(frame, 1) ? DS_PAPER_OUT : 0U) |
                       (field_is_set(frame, 2) ? DS_PAUSED : 0U);
            status->formats_held = number_in(frame, 4);
            first_frames += number_in(frame, 8) != DS_ZPL_UNCONFIRMED;
        }
        if (count_fields(frame) == 11) {
            parts[1] = (field_is_set(frame, 2) ? DS_HEAD_OPEN : 0U) |
                       (field_is_set(frame, 3) && field_is_set(frame, 4) ? DS_RIBBON_OUT : 0U);
            status->labels_left = number_in(frame, 8);
            status->has_counts = first_frames > 0;
            status->answers++;
        }
    }
    for (const char *line = text; (line = strstr(line, "ERRORS:")) && strchr(line, '\n'); line++) {
        parts[2] = read_errors(line + strlen("ERRORS:"));
        reports++;
    }
    status->is_whole = reports > 0 && reports >= status->answers;
    status->answers = ds_max(status->answers, reports);
    status->faults = parts[0] | parts[1] | parts[2];
    return status->answers > 0 ? DS_REPLY_ANSWER : DS_REPLY_PART;
}
