/* A sheet is as wide as the head. Red counts as white, since it is to a scanner's red light. */
#include "printer/brother_read.h"

#include "printer/brother_parts.h"
#include "printer/canvas.h"
#include "printer/cursor.h"

enum { MOST_ROW_BYTES = 255, NARROW_TAPE_HEAD_DOTS = 128, PACKBITS = 2 };

static const char title[] = "Brother";

typedef struct {
    ds_cursor in;
    const ds_sink *sink;
    ds_canvas canvas;
    bool is_packed, is_tape;
} reader;

/* Gives the size of the row. */
static int unpack(ds_cursor packed, uint8_t row[MOST_ROW_BYTES])
{
    int size = 0;

    while (packed.at < packed.end) {
        int code = ds_cursor_number(&packed, 1);
        int count = code < 128 ? code + 1 : code > 128 ? 257 - code : 0;
        int repeated = code > 128 ? ds_cursor_number(&packed, 1) : 0;

        for (; count > 0 && size < MOST_ROW_BYTES; count--)
            row[size++] = (uint8_t)(code > 128 ? repeated : ds_cursor_number(&packed, 1));
    }
    return size;
}

static bool read_row(reader *r, bool is_black, int size, ds_error *err)
{
    uint8_t row[MOST_ROW_BYTES] = {0};
    uint8_t mirrored[MOST_ROW_BYTES] = {0};
    const uint8_t *bytes = ds_cursor_take(&r->in, (uint64_t)size);

    if (size > MOST_ROW_BYTES)
        return ds_cursor_refuse(&r->in, title, 'G', 0, err);
    if (!bytes || !is_black)
        return true;
    if (r->is_packed)
        size = unpack((ds_cursor){bytes, bytes + size}, row);
    else
        memcpy(row, bytes, (size_t)size);
    for (int x = 0; x < 8 * size; x++)
        if (ds_row_get(row, x))
            ds_row_set(mirrored, 8 * size - 1 - x);
    return ds_canvas_add_row(&r->canvas, 0, mirrored, size, err);
}

/* Of what follows ESC i and that letter; -1 if it is unknown. Brother's own driver sends U and k.
 */
static int setting_size(int command)
{
    static const char *const by_size[] = {"S", "a!MAKD", "d", "k", [10] = "z", [15] = "U"};

    for (int size = 0; size < DS_COUNT(by_size) && command; size++)
        if (by_size[size] && strchr(by_size[size], command))
            return size;
    return -1;
}

static bool read_setting(reader *r, ds_error *err)
{
    enum { TWICE_THE_ROWS = 0x40 };
    int command = ds_cursor_number(&r->in, 1);

    if (command == '@')
        return true;
    if (command != 'i')
        return ds_cursor_refuse(&r->in, title, DS_ESC, command, err);
    command = ds_cursor_number(&r->in, 1);
    if (setting_size(command) < 0)
        return ds_cursor_refuse(&r->in, title, 'i', command, err);

    const uint8_t *value = ds_cursor_take(&r->in, (uint64_t)setting_size(command));
    if (value && command == 'K' && *value & TWICE_THE_ROWS)
        return ds_fail(err, "unreadable-stream",
                       "the job has 600 dpi along the feed, which cannot be read; print it at 300");
    return true;
}

static ds_pitch pitch_of(const reader *r)
{
    if (!r->is_tape)
        return DS_PITCH_300_DPI;
    return DS_PITCH_180_DPI * (r->canvas.width > NARROW_TAPE_HEAD_DOTS ? 2 : 1);
}

static bool obey(reader *r, int command, ds_error *err)
{
    switch (command) {
    case 0:
        return true;
    case DS_ESC:
        return read_setting(r, err);
    case 'M':
        r->is_packed = ds_cursor_number(&r->in, 1) == PACKBITS;
        return true;
    case 'g':
    case 'w': {
        bool is_black = ds_cursor_number(&r->in, 1) != 2;

        return read_row(r, is_black, ds_cursor_number(&r->in, 1), err);
    }
    case 'G':
        r->is_tape = true;
        return read_row(r, true, ds_cursor_number(&r->in, 2), err);
    case 'Z':
        ds_canvas_add_white(&r->canvas, 1);
        return true;
    case DS_BROTHER_PRINT:
    case DS_BROTHER_PRINT_AND_FEED:
        return ds_canvas_end_label(&r->canvas, pitch_of(r), r->sink, err);
    default:
        return ds_cursor_refuse(&r->in, title, command, 0, err);
    }
}

static bool opens_either(const uint8_t *bytes, size_t size)
{
    size_t at = 0;

    while (at < size && bytes[at] == 0)
        at++;
    if (size - at >= 2 && memcmp(bytes + at, "\x1B@", 2) == 0)
        at += 2;
    return size - at >= 3 && memcmp(bytes + at, "\x1Bi", 2) == 0 && bytes[at + 2] &&
           strchr("aSz!MKdD", bytes[at + 2]);
}

/* Only the command for a row tells it from a QL's. */
bool ds_ptouch_opens_job(const uint8_t *bytes, size_t size)
{
    reader r = {.in = {bytes, bytes + size}};
    ds_error ignored;
    int command = 0;

    if (!opens_either(bytes, size))
        return false;
    do {
        command = ds_cursor_number(&r.in, 1);
        if (command == DS_ESC)
            read_setting(&r, &ignored);
        else if (command == 'M')
            ds_cursor_take(&r.in, 1);
    } while (!r.in.cut_short && (command == 0 || strchr("\x1BMZ\f", command)));
    return command == 'G';
}

bool ds_brother_opens_job(const uint8_t *bytes, size_t size)
{
    return opens_either(bytes, size) && !ds_ptouch_opens_job(bytes, size);
}

bool ds_brother_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                         ds_error *err)
{
    (void)pitch;
    reader r = {.in = {bytes, bytes + size}, .sink = sink};
    bool ok = true;

    while (ok && r.in.at < r.in.end)
        ok = obey(&r, ds_cursor_number(&r.in, 1), err);
    r.in.cut_short |= r.canvas.height > 0;
    ds_canvas_clear(&r.canvas);
    return ok && ds_cursor_check(&r.in, title, err);
}
